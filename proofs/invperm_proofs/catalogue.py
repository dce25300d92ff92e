"""All the claims and proofs of one run: a paper's, its lemmas, and a user's file."""

import re
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from itertools import accumulate
from pathlib import Path

from invperm_proofs.claims_file import blamed_on, read_claims
from invperm_proofs.kernel.plan import Plan
from invperm_proofs.library.named_patterns import for_a_pattern
from invperm_proofs.python_mistakes import carets
from invperm_proofs.unused import unused_steps
from invperm_spec.claims import Claim, Result
from invperm_spec.collection import Collection
from invperm_spec.language.nodes import Place, SpecError
from invperm_spec.papers import Paper
from invperm_spec.scripts import Script
from invperm_spec.tactics import in_steps

# "Theorem 9", "thm9", "Lemma~2": these stand for the ids thm-9 and lem-2.
_CITATION = re.compile(r"(thm|theorem|lem|lemma|fig|figure)[\s.~_-]*(\d+)(\.\S+)?", re.IGNORECASE)
_KINDS = {"t": "thm", "l": "lem", "f": "fig"}


def _cited_id(selector: str) -> str:
    if cited := _CITATION.fullmatch(selector.strip()):
        return f"{_KINDS[cited[1][0].lower()]}-{cited[2]}{cited[3] or ''}"
    return selector


class BadId(SpecError):
    """A claim or a proof was stated under an id that it cannot have."""

    id = ""

    def of(self, name: str) -> "BadId":
        self.id = name
        return self


class Catalogue:
    """Raises SpecError, with file and line, for any mistake that shows without checking.

    `warnings` are for what is legal, but is unlikely to be meant. Given `only` some ids, the user's
    other claims may be cited, but have no steps, and a mistake in their proofs does not show.
    """

    def __init__(
        self,
        paper: Paper,
        file: Path | None = None,
        own: Collection | None = None,
        only: Sequence[str] = (),
    ) -> None:
        self.paper = paper
        self.file = file
        self.only = only
        self.results = {result.id: result for result in paper.results}
        self.claims: dict[str, Claim] = {}
        self._labels = {result.label: result.id for result in paper.results if result.label}
        self._scripts: dict[str, tuple[Callable[[], Script], Place]] = {}
        self._plans: dict[str, Plan] = {}
        # The ids that begin with each id or head of one.
        self._beneath: dict[str, list[str]] = {}
        # The user's claims and the claims that the user proves, each followed by its steps.
        self.own: list[str] = []
        self.steps: dict[str, str] = {}
        for result in paper.results:
            for claim in result.claims:
                self._state(claim)
        self.lemmas = frozenset(claim.id for claim in paper.library.claims)
        self._shipped = frozenset(self.claims) | self.lemmas
        self._add(paper.library, self._lookup_shipped)
        self.read = read_claims(file) if file else None
        self.stated = own = self.read.stated if self.read else own or Collection()
        proved_by_user = self._add(own, self.lookup)
        self._proofs_asked = dict.fromkeys([*(claim.id for claim in own.claims), *proved_by_user])
        heads = [f"{selector}." for selector in self.selectors(only)] or [""]
        for name in self._proofs_asked:
            if any(f"{name}.".startswith(head) or head.startswith(f"{name}.") for head in heads):
                self.own.append(name)
                self._add_steps(name)
        if file and not self.own:
            raise SpecError(f"{file} states no claim: call claim(id, text, statement)")
        places = [o.place for plan in self._plans.values() for o in plan.obligations]
        places += [place for _, _, place in own.scripts]
        self.warnings = list(unused_steps(self.read, places)) if self.read else []
        self.warnings += carets(self.read.source, str(file)) if self.read else []

    def _state(self, claim: Claim) -> None:
        if claim.id in self.claims or claim.id in self.results or claim.id in self._labels:
            raise BadId(f"the id {claim.id!r} is taken", claim.place).of(claim.id)
        self.claims[claim.id] = claim
        for head in accumulate(claim.id.split("."), "{}.{}".format):
            self._beneath.setdefault(head, []).append(claim.id)

    def _make(self, name: str) -> None:
        """A lemma for a written-out pattern joins the library when it is first named."""
        if name in self._shipped:
            return
        if not (collection := for_a_pattern(name, self.paper.library.claims)):
            return
        new = {claim.id for claim in collection.claims} - self._shipped
        self.lemmas |= new
        self._shipped |= new
        claims = [claim for claim in collection.claims if claim.id in new]
        scripts = [script for script in collection.scripts if script[0] in new]
        self._add(Collection(claims, scripts), self._lookup_shipped)

    def _add(self, collection: Collection, lookup: Callable[[str], Claim]) -> list[str]:
        """Returns the ids of the claims that it has scripts for."""
        for claim in collection.claims:
            self._state(claim)
        names = []
        for given, script, place in collection.scripts:
            try:
                name = lookup(given).id
            except SpecError as error:
                raise BadId(error.cause, place).of(given) from error
            if name in self._scripts:
                raise BadId(f"{name} has a proof already", place).of(given)
            self._scripts[name] = script, place
            names.append(name)
        return names

    def _add_steps(self, name: str) -> None:
        for obligation in self._plan(name).obligations[:-1]:
            step = f"{name}.proof.{obligation.name}"
            self._state(Claim(step, f"Step of {name}.", obligation.statement, obligation.place))
            self.steps[step] = name
            self.own.append(step)

    def _plan(self, name: str) -> Plan:
        if name not in self._plans:
            claim = self.claims[name]
            script, place = self._scripts.get(name, (None, claim.place))
            users = name in self._proofs_asked
            lookup = self.lookup if users else self._lookup_shipped
            with blamed_on(place):
                for used in claim.uses:
                    lookup(used)
                steps = in_steps(claim, script()) if script else claim.derivation
                self._plans[name] = Plan(claim, steps, lookup, steps_are_claims=users)
        return self._plans[name]

    def has_script(self, name: str) -> bool:
        return name in self._scripts

    def script(self, name: str) -> Script | None:
        return self._scripts[name][0]() if name in self._scripts else None

    def citable(self) -> list[Claim]:
        """The claims that ship with a proof."""
        shipped = (name for name in self._scripts if name not in self._proofs_asked)
        return [self.claims[name] for name in shipped]

    def has_plan(self, name: str) -> bool:
        """A user's claim without a script is put to the solver as it stands."""
        return name in self._scripts or name in self._proofs_asked

    def plan(self, name: str) -> Plan | None:
        return self._plan(name) if self.has_plan(name) else None

    def with_cited(self, names: Iterable[str]) -> list[str]:
        """The claims that have a proof to check, among these and all that their proofs cite."""
        found: dict[str, None] = {}
        waiting = [self.steps.get(name, name) for name in names]
        for name in waiting:
            if name not in found and (proof := self.plan(name)):
                found[name] = None
                waiting += proof.cites
        return list(found)

    def result_of(self, name: str) -> Result | None:
        return self.paper.result_of(name)

    def canonical(self, selector: str) -> str:
        """With the id in place of a TeX label, or of a name such as "Theorem 9"."""
        if selector in self._beneath:
            return selector
        head, dot, tail = _cited_id(selector).partition(".")
        return self._labels.get(head, head) + dot + tail

    def selectors(self, words: Iterable[str]) -> list[str]:
        """Ids from the words of a command line, where `Theorem 9` may be two of them."""
        joined: list[str] = []
        for word in words:
            pair = f"{joined[-1]} {word}" if joined and joined[-1] not in self._beneath else ""
            if _CITATION.fullmatch(pair):
                joined[-1] = pair
            else:
                joined.append(word)
        return list(map(self.canonical, joined))

    def _under(self, selector: str) -> list[str]:
        self._make(selector)
        if not (found := self._beneath.get(name := self.canonical(selector))):
            known = [*self.results, *self._labels, *self.claims]
            twin = {"thm": "lem", "lem": "thm"}.get(name[:3], "") + name[3:]
            close = [twin] if twin in self.results else get_close_matches(name.lower(), known, n=3)
            hint = (
                f"did you mean {' or '.join(close)}?" if close else "`invperm list` shows them all"
            )
            raise SpecError(f"no claim has the id {selector!r}; {hint}")
        return found

    def select(self, selectors: Iterable[str] = ()) -> list[str]:
        """An id selects its parts too. With none given: the user's file, or else everything."""
        chosen = {name for selector in self.selectors(selectors) for name in self._under(selector)}
        order = dict.fromkeys([*self.own, *self.claims])
        return [name for name in order if name in chosen] if chosen else self.own or list(order)

    def lookup(self, name: str) -> Claim:
        """One claim to cite. A result whose parts all lie under its first stands for that one."""
        return self.claims[name] if name in self.claims else self._lookup_shipped(name)

    def _lookup_shipped(self, name: str) -> Claim:
        """No id of a user's changes what a name means in the paper and the library."""
        head, dot, tail = name.partition(".")
        self._make(name)
        names = self._beneath.get(name := self._labels.get(head, head) + dot + tail, [])
        found = [other for other in names if other in self._shipped] or self._under(name)
        if name in found:
            return self.claims[name]
        parts = [other for other in found if not self.claims[other].is_step] or found
        if not all(f"{other}.".startswith(f"{parts[0]}.") for other in parts):
            raise SpecError(f"{name} has several parts; name one of {', '.join(parts)}")
        return self.claims[parts[0]]
