"""Lemmas that close a gap, chosen by the vocabulary that they share with it."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, product, takewhile
from math import log
from typing import NamedTuple

from invperm_proofs.advice.questions import LARGE, SMALL, Context
from invperm_proofs.kernel.instances import cited
from invperm_proofs.library.named_patterns import for_a_pattern, is_about_a_pattern
from invperm_spec.claims import Claim
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import Call, Node, OverFamily, SpecError, walk
from invperm_spec.language.prefix import indices_of, peel
from invperm_spec.objects.patterns import Containment, show_pattern

_TRIED_ALONE = 12
_TRIED_TOGETHER = (4, 12)
_INSTANCES = 3
_PATTERNS = 2


class Citation(NamedTuple):
    lemma: Claim
    arguments: tuple[Node, ...]

    @property
    def formula(self) -> Node:
        return cited(self.lemma.statement, self.arguments)


def _subterms(roots: Iterable[Node]) -> list[Node]:
    """As written, without the bodies of definitions."""
    found = list(seen := dict.fromkeys(roots))
    for node in found:
        found += [arg for arg in dict.fromkeys(node.args) if arg not in seen]
        seen.update(dict.fromkeys(node.args))
    return found


def _word(node: Node) -> object:
    """What a term is about, if it is more than logic and linear arithmetic."""
    if isinstance(node, OverFamily):
        return node.family.name
    if isinstance(node, Call):
        return node.definition
    return node.op if node.op in ("sum", "count", "//", "%", "**") else None


def _vocabulary(nodes: Iterable[Node]) -> dict[object, None]:
    return dict.fromkeys(filter(None, map(_word, nodes)))


def _matches(lemma: Claim, terms: Sequence[Node]) -> Iterator[dict[Node, Node]]:
    """What stands in a term where a like term of the lemma has its variables."""
    own = [node for node in _subterms([lemma.statement.body]) if _word(node)]
    for term, pattern in product(terms, own):
        if _word(term) == _word(pattern) and len(term.args) == len(pattern.args):
            pairs = zip(pattern.args, term.args, strict=True)
            yield {var: arg for var, arg in pairs if var.op == "var" and var.sort == arg.sort}


def _instances(
    lemma: Claim, terms: Sequence[Node], can_write: Callable[[Node], bool]
) -> list[tuple[Node, ...]]:
    """Its objects, and its leading indices as far as the proof has terms in their places."""
    objects, indices = lemma.statement.variables, indices_of(peel(lemma.statement.body)[0])
    found = [m for m in _matches(lemma, terms) if m and all(map(can_write, m.values()))]
    found.sort(key=lambda match: -len(match))
    first = {var: term for match in reversed(found) for var, term in match.items()}
    in_play = [term for term in terms if term.op == "var" and can_write(term)]
    meanings = Meanings()
    instances: dict[tuple[int, ...], tuple[Node, ...]] = {}
    for match in [*(first | match for match in found), {}]:
        given = [match[var] for var in takewhile(match.__contains__, indices)]
        choices = (
            [match[var]] if var in match else [t for t in in_play if t.sort == var.sort]
            for var in objects
        )
        for chosen in islice(product(*choices), _INSTANCES):
            instances[tuple(map(meanings.of, (*chosen, *given)))] = (*chosen, *given)
    return list(instances.values())[:_INSTANCES]


def _with_patterns(library: Sequence[Claim], near: dict[object, None]) -> Iterator[Claim]:
    """The library, and its lemmas about any pattern at the patterns that the proof names."""
    patterns = [word.pattern for word in near if isinstance(word, Containment)][:_PATTERNS]
    for lemma in library:
        yield lemma
        own = _vocabulary(_subterms([lemma.statement.body]))
        if is_about_a_pattern(lemma) and any(word in near for word in own):
            for name in (f"{lemma.id}.{show_pattern(pattern)}" for pattern in patterns):
                with suppress(SpecError):
                    made = for_a_pattern(name, library)
                    yield from (c for c in (made.claims if made else ()) if c.id == name)


def candidates(
    library: Sequence[Claim], context: Context, goal: Node, can_write: Callable[[Node], bool]
) -> list[Citation]:
    """The likeliest first: those about the goal's rare words, and about little else."""
    terms = _subterms([goal, *context.facts[::-1]])
    in_goal, near = _vocabulary(_subterms([goal])), _vocabulary(terms)
    beneath = _vocabulary(n for root in (goal, *context.facts) for n in walk(root))
    library = list({c.id: c for c in _with_patterns(library, near)}.values())
    words = {lemma: _vocabulary(_subterms([lemma.statement.body])) for lemma in library}
    frequency = Counter(word for own in words.values() for word in own)

    def worth(word: object) -> float:
        share = 2 if word in in_goal else 1 if word in near else 0.2 if word in beneath else -0.7
        return share * log(1 + len(library) / frequency[word])

    scored: list[tuple[float, Citation]] = []
    for lemma, own in words.items():
        if not any(word in near for word in own):
            continue
        # What it assumes of its objects counts against it too, where the proof has no such word.
        assumed = _vocabulary(_subterms(lemma.statement.membership))
        score = sum(map(worth, own)) - 3 * sum(word not in beneath for word in assumed)
        for rank, arguments in enumerate(_instances(lemma, terms, can_write)):
            scored.append(
                (score - rank - len(lemma.statement.variables), Citation(lemma, arguments))
            )
    return [citation for _, citation in sorted(scored, key=lambda pair: -pair[0])]


def closing(context: Context, goal: Node, likely: Sequence[Citation]) -> Iterator[list[Citation]]:
    """Lists of citations from which the goal follows, with none to spare."""

    def suffice(citations: Sequence[Citation], units: int) -> bool:
        return context.given(*(c.formula for c in citations)).shows(goal, units, routine=False)

    yield from ([citation] for citation in likely[:_TRIED_ALONE] if suffice([citation], SMALL))
    for number in _TRIED_TOGETHER:
        if len(kept := list(likely[:number])) > 1 and suffice(kept, LARGE):
            # They are found, so leaving out the idle ones is not charged for.
            for citation in kept[::-1]:
                left, context.effort.left = context.effort.left, LARGE
                if suffice(rest := [c for c in kept if c is not citation], SMALL):
                    kept = rest
                context.effort.left = left
            if kept:
                yield kept
