"""Claims and proof scripts from outside the paper, gathered as their file runs."""

import atexit
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from types import FunctionType

from invperm_spec.captures import as_of_now, rebuilt
from invperm_spec.claims import Claim, check_id
from invperm_spec.language.nodes import Place, SpecError
from invperm_spec.language.terms import Bool, caller
from invperm_spec.scripts import Script
from invperm_spec.statements import Statement, as_statement


@dataclass
class Collection:
    """In a file an id is used once. In a notebook, a second use `replaces` the first."""

    claims: list[Claim] = field(default_factory=list)
    scripts: list[tuple[str, Callable[[], Script], Place]] = field(default_factory=list)
    replaces: bool = False
    checked: bool = False

    def state(self, claim: Claim) -> None:
        if self.replaces and any(old.id == claim.id for old in self.claims):
            self.forget(claim.id)
        self.claims.append(claim)

    def prove(self, name: str, script: Callable[[], Script], place: Place) -> None:
        if self.replaces:
            self.scripts = [old for old in self.scripts if old[0] != name]
        self.scripts.append((name, script, place))

    def forget(self, name: str) -> None:
        """The claim goes, and with it the proof that was written for it."""
        self.claims = [old for old in self.claims if old.id != name]
        self.scripts = [old for old in self.scripts if old[0] != name]


_open: list[Collection] = [Collection(replaces=True)]
# Python removes this before it exits.
_MAIN = getattr(sys.modules.get("__main__"), "__file__", None)


def current() -> Collection:
    return _open[-1]


@atexit.register
def _say_how_to_check() -> None:
    """`python mine.py` would end in silence, which looks like success."""
    stated, main = _open[0], _MAIN
    if not main or stated.checked or hasattr(sys, "last_value") or sys.flags.interactive:
        return
    places = [*(claim.place for claim in stated.claims), *(place for *_, place in stated.scripts)]
    # Other programs, such as pytest, may import claims for their own ends.
    if any(Path(place.file).is_relative_to(Path(main).parent) for place in places):
        print(
            "Nothing was checked: running this file only states its claims.\n"
            f"Run `invperm verify --file {sys.argv[0]}`, or call invperm_cli.check() in it.",
            file=sys.stderr,
        )


@contextmanager
def collecting() -> Iterator[Collection]:
    _open.append(Collection())
    try:
        yield _open[-1]
    finally:
        _open.pop()


def _id(claim: str | Claim) -> str:
    name = claim.id if isinstance(claim, Claim) else claim
    check_id(name)
    return name


def claim(
    id: str,
    text: str,
    statement: Statement | Bool,
    *,
    uses: Sequence[str | Claim] = (),
    examples: Iterable[object] = (),
) -> Claim:
    """State a claim. The claims it `uses` are cited at its own objects, where they fit.

    The `examples` are checked in every run: see `Claim.pin`.
    """
    if isinstance(uses, str | Claim):
        raise SpecError("uses is a list of claims or ids")
    made = Claim(id, text, as_statement(statement), caller(), tuple(map(_id, uses)))
    if not isinstance(examples, Iterable) or isinstance(examples, str | Mapping):
        raise SpecError("examples is a list, as in examples=[(3, 1, 2)]")
    try:
        made.pin(*examples)
    except SpecError as error:
        raise SpecError(f"{error.cause}; examples is a list, as in examples=[(3, 1, 2)]") from None
    current().state(made)
    return made


# A status is computed, never declared, so a conjecture is treated like any other claim.
conjecture = claim


def _frozen_script(script: Script) -> Callable[[], Script]:
    """A script runs after its file has ended, and should still see a loop variable as it is now."""
    if isinstance(script, partial):
        inner = _frozen_script(script.func)
        return lambda: partial(inner(), *script.args, **script.keywords)
    if not isinstance(script, FunctionType):
        raise SpecError("a proof is a function that yields steps")
    known, closed = dict(script.__globals__), as_of_now(script)

    def frozen() -> Script:
        live = script.__globals__
        names = live | known
        if any(live.get(name) is not value for name, value in known.items() if name != "_"):
            # A variable of the file has moved on, and the file's other functions may read it too.
            for name, value in known.items():
                if isinstance(value, FunctionType) and value.__globals__ is live:
                    names[name] = rebuilt(value, names, value.__closure__)
        return rebuilt(closed, names, closed.__closure__)

    return frozen


def proof(of: str | Claim) -> Callable[[Script], Script]:
    """Offer a script as the proof of a claim.

    It takes the claim's objects, and as many of its leading ∀ variables as it wants fixed.
    """
    if callable(of):
        raise SpecError("write @proof(claim), naming the claim that it proves")
    name, place = _id(of), caller()

    def register(script: Script) -> Script:
        current().prove(name, _frozen_script(script), place)
        return script

    return register
