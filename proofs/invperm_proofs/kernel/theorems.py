"""Theorems, and the one function that says what is proved."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import InitVar, dataclass, field

from invperm_proofs.kernel.certify import Certificate, Inference
from invperm_proofs.kernel.digests import digest
from invperm_spec.claims import Claim


class NotProved(Exception):
    """The certificate and the theorems given do not make a theorem."""


@dataclass(frozen=True, eq=False)
class Theorem:
    """That the statement with this `digest` holds: the certificate's claim, or one `step` of it.

    Its `inferences` all follow, and record where each premise came from. It `cites` theorems
    that were `known` before it was made, so no circle of citations gives one.
    """

    certificate: InitVar[Certificate]
    step: InitVar[str | None]
    known: InitVar[Mapping[str, "Theorem"]]
    id: str = field(init=False)
    digest: str = field(init=False)
    inferences: tuple[Inference, ...] = field(init=False, repr=False)
    cites: tuple["Theorem", ...] = field(init=False, repr=False)

    def __post_init__(
        self, certificate: Certificate, step: str | None, known: Mapping[str, "Theorem"]
    ) -> None:
        if type(certificate) is not Certificate:
            raise TypeError("only a certificate that the kernel made gives a theorem")
        name, own, inferences = certificate.claim, certificate.digest, certificate.inferences
        if step is not None:
            inferences = _leading_to(step, inferences)
            name, own = f"{name}.proof.{step}", inferences[-1].digest if inferences else ""
        if not own or not all(inference.follows for inference in inferences):
            raise NotProved(name)
        cites = []
        for origin in (origin for inference in inferences for origin in inference.origins):
            if origin.kind == "printed form":
                raise NotProved(name)
            if origin.kind == "claim":
                cites.append(_cited(known, origin.name, origin.digest))
            # The induction is complete only with the whole proof.
            if origin.kind == "induction" and step is not None:
                cites.append(_cited(known, certificate.claim, certificate.digest))
        vars(self).update(
            id=name, digest=own, inferences=inferences, cites=tuple(dict.fromkeys(cites))
        )


def _cited(known: Mapping[str, Theorem], name: str, wanted: str) -> Theorem:
    theorem = known.get(name)
    if type(theorem) is not Theorem or theorem.digest != wanted:
        raise NotProved(name)
    return theorem


def _leading_to(step: str, inferences: tuple[Inference, ...]) -> tuple[Inference, ...]:
    """The step's inference, after those of the steps that it rests on."""
    needed = {step}
    for inference in reversed(inferences):
        if inference.name in needed:
            needed.update(inference.steps)
    return tuple(inference for inference in inferences if inference.name in needed)


def theorems(certificates: Iterable[Certificate]) -> dict[str, Theorem]:
    """All that the certificates prove, by id, each after what it cites."""
    known: dict[str, Theorem] = {}
    given = list(certificates)
    queue = list(given)
    waiting: defaultdict[str, list[Certificate]] = defaultdict(list)
    for certificate in queue:
        try:
            known[certificate.claim] = Theorem(certificate, None, known)
        except NotProved as lack:
            waiting[lack.args[0]].append(certificate)
        else:
            queue += waiting.pop(certificate.claim, [])
    # A step is not cited from outside its proof, so its status does not depend on the order.
    steps = []
    for certificate in given:
        for inference in certificate.inferences[:-1]:
            with suppress(NotProved):
                steps.append(Theorem(certificate, inference.name, known))
    return known | {theorem.id: theorem for theorem in steps}


def is_proved(claim: Claim, known: Mapping[str, Theorem]) -> bool:
    """Whether the kernel has made a theorem of this very statement."""
    theorem = known.get(claim.id)
    return type(theorem) is Theorem and theorem.digest == digest(claim.statement)
