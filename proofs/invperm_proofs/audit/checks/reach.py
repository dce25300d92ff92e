"""A fixed reach: how far an audit looks when it reads no clock."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Self

from invperm_proofs.audit.subject.calls import AuditError
from invperm_spec.subject import OPERATIONS

_FULL = "full"


@dataclass(frozen=True)
class FixedReach:
    """The largest size for each operation that is named, and for the rest. None is no limit."""

    rest: int | None = None
    named: Mapping[str, int | None] = field(default_factory=dict)

    @classmethod
    def read(cls, words: Iterable[str]) -> Self:
        """Each word is SIZE or OPERATION=SIZE, where SIZE is a number or "full"."""
        sizes: dict[str, int | None] = {}
        for word in words:
            name, _, size = map(str.strip, word.rpartition("="))
            if name and name not in OPERATIONS:
                hint = "".join(
                    f"; did you mean {c}?" for c in get_close_matches(name, OPERATIONS, 1)
                )
                raise AuditError(f"the reach {word!r} names no operation{hint}")
            if name in sizes:
                raise AuditError(f"the reach of {name or 'all operations'} is given twice")
            if size == _FULL:
                sizes[name] = None
            elif size.isdecimal():
                sizes[name] = int(size)
            else:
                raise AuditError(f"a reach is {_FULL}, a size or OPERATION=SIZE, not {word!r}")
        return cls(sizes.pop("", None), sizes)

    def of(self, operation: str) -> int | None:
        return self.named.get(operation, self.rest)

    def words(self) -> list[str]:
        """As `read` takes them."""

        def written(size: int | None) -> str:
            return _FULL if size is None else str(size)

        return [written(self.rest), *(f"{n}={written(s)}" for n, s in sorted(self.named.items()))]
