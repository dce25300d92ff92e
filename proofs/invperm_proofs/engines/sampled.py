"""Members of a user's family, drawn by the family's own sampler."""

from random import Random
from typing import Any

from invperm_proofs.engines.meter import Interrupted, Meter, Unaffordable
from invperm_spec.families import Family


class Sampled:
    """A family that is `generated` has no other way to its large members."""

    def __init__(self, family: Family, meter: Meter, listed: int) -> None:
        sampler = family.sampler(listed, meter.spend) if family.sampler else None
        self.generated = bool(sampler and sampler.runs_python)
        self._draw: Any = meter.watched(sampler) if sampler and self.generated else sampler
        self._listed = listed
        self._largest = sampler.largest if sampler else listed

    def draw(self, size: int, rng: Random) -> Any:
        if self.generated and size > self._largest > self._listed:
            size = rng.randint(self._listed + 1, self._largest)
        # Other members grow out of these.
        if not self._draw or size > self._largest or not (self.generated or rng.random() < 0.6):
            return None
        try:
            return self._draw(size, rng)
        except (Interrupted, Unaffordable):
            self._largest = size - 1
            return None
