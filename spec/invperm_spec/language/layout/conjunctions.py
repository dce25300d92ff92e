"""Conjuncts that read as one: 1 ≤ i < n, π avoids 132, 321, and σ ∈ I(231)."""

from collections.abc import Callable, Collection, Sequence
from itertools import combinations, takewhile
from math import comb
from typing import NamedTuple

from invperm_spec.language.layout.notation import Avoiders, forbidden_pattern, says
from invperm_spec.language.nodes import Call, Comparison, Const, Node
from invperm_spec.language.operators import OPERATORS

Same = Callable[[Node, Node], bool]
_TURNED = {"<": ">", "≤": "≥", ">": "<", "≥": "≤", "=": "=", "≠": "≠"}
_DENIED = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠", "≠": "="}
_PERMUTATION, _INDECOMPOSABLE = "{0} is a permutation", "{0} is indecomposable"


class Chain(NamedTuple):
    terms: tuple[Node, ...]
    signs: tuple[str, ...]

    @property
    def turned(self) -> "Chain":
        return Chain(self.terms[::-1], tuple(_TURNED[sign] for sign in self.signs[::-1]))


class Membership(NamedTuple):
    """That the subject avoids the patterns, and perhaps that it lies in I, or in I_k."""

    subject: Node
    patterns: tuple[str, ...]
    indecomposable: bool
    inversions: Node | None
    symbols: tuple[object, ...]


def sides(comparison: Comparison) -> Chain:
    """As it was written."""
    chain = Chain(comparison.args, (OPERATORS[comparison.op].sign,))
    return chain.turned if comparison.turned else chain


def denied(comparison: Comparison) -> Chain:
    chain = sides(comparison)
    return Chain(chain.terms, (_DENIED[chain.signs[0]],))


def _linked(chain: Chain, link: Chain, same: Same) -> Chain | None:
    if set(chain.signs + link.signs) == {"="} and same(chain.terms[0], link.terms[0]):
        return Chain(chain.terms + link.terms[1:], chain.signs + link.signs)
    for a, b in ((chain, link), (chain.turned, link), (chain, link.turned)):
        signs = set(a.signs + b.signs)
        shared = not isinstance(a.terms[-1], Const) and same(a.terms[-1], b.terms[0])
        if shared and (signs <= {"<", "≤"} or signs <= {">", "≥"} or signs == {"="}):
            return Chain(a.terms + b.terms[1:], a.signs + b.signs)
    return None


def _in_order(conjuncts: Sequence[Node], same: Same) -> tuple[Chain, list[Node]] | None:
    """The leading strict comparisons as one chain, if they put all of their terms in one order."""
    strict = list(takewhile(lambda c: c.op == "<", conjuncts))
    if len(strict) < 3:
        return None
    terms: list[Node] = []

    def place(term: Node) -> int:
        if not any(same(term, known) for known in terms):
            terms.append(term)
        return next(i for i, known in enumerate(terms) if same(term, known))

    below = set()
    for comparison in strict:
        below.add((place(comparison.args[0]), place(comparison.args[1])))
        # One order takes a comparison for each two terms.
        if comb(len(terms), 2) > len(strict):
            return None
    order = sorted(range(len(terms)), key=lambda i: sum(larger == i for _, larger in below))
    if below != set(combinations(order, 2)):
        return None
    return Chain(tuple(terms[i] for i in order), ("<",) * (len(terms) - 1)), strict


def equivalents(conjuncts: Sequence[Node], same: Same) -> list[Node]:
    """A, B and C, if the conjuncts are A ⟺ B and A ⟺ C, or A ⟺ C and B ⟺ C."""
    if len(conjuncts) > 1 and all(c.op == "iff" for c in conjuncts):
        lefts, rights = zip(*(c.args for c in conjuncts), strict=True)
        if all(same(left, lefts[0]) for left in lefts):
            return [lefts[0], *rights]
        if all(same(right, rights[0]) for right in rights):
            return [*lefts, rights[0]]
    return []


def _subject(node: Node) -> Node | None:
    if forbidden_pattern(node):
        return node.args[0].args[0]
    return node.args[0] if says(node, _PERMUTATION) or says(node, _INDECOMPOSABLE) else None


def _membership(
    subject: Node, conjuncts: Sequence[Node], same: Same, permutations: Collection[Node] | None
) -> tuple[Membership, list[Node]]:
    """What the conjuncts say of one sequence, and which of them that takes up."""
    about = [c for c in conjuncts if (other := _subject(c)) and same(other, subject)]
    avoided = [c for c in about if forbidden_pattern(c)]
    patterns = tuple(dict.fromkeys(filter(None, map(forbidden_pattern, avoided))))
    symbols = tuple(call.definition for c in avoided if isinstance(call := c.args[0], Call))
    if not (
        permutations is not None
        and avoided
        and any(says(c, _INDECOMPOSABLE) for c in about)
        and (subject in permutations or any(says(c, _PERMUTATION) for c in about))
    ):
        return Membership(subject, patterns, False, None, symbols), avoided
    sizes = [
        c
        for c in conjuncts
        if isinstance(c, Comparison)
        and c.op == "=="
        and says(c.left, "inv({0})")
        and same(c.left.args[0], subject)
    ]
    k = sizes[0].right if sizes else None
    return Membership(subject, patterns, True, k, (Avoiders(patterns),)), [*about, *sizes[:1]]


def gathered(
    conjuncts: Sequence[Node], same: Same, permutations: Collection[Node] | None
) -> list[Chain | Membership | Node]:
    """`permutations` are the variables known to be such; with None, I(…) is spelt out."""
    items: list[Chain | Membership | Node] = []
    waiting = [c for i, c in enumerate(conjuncts) if not any(same(c, d) for d in conjuncts[:i])]
    while waiting:
        first = waiting[0]
        taken = [first]
        last = items[-1] if items else None
        if (subject := _subject(first)) and first in (
            found := _membership(subject, waiting, same, permutations)
        )[1]:
            items.append(found[0])
            taken = found[1]
        elif ordered := _in_order(waiting, same):
            items.append(ordered[0])
            taken = ordered[1]
        elif not isinstance(first, Comparison) or first.op == "!=" or first.left.op == "%":
            items.append(first)
        elif isinstance(last, Chain) and (longer := _linked(last, sides(first), same)):
            items[-1] = longer
        else:
            items.append(sides(first))
        waiting = [conjunct for conjunct in waiting if conjunct not in taken]
    return items


def written(item: Chain | Membership | Node) -> Sequence[Node]:
    """The terms that appear in it."""
    if isinstance(item, Membership):
        return [item.subject, *filter(None, [item.inversions])]
    return item.terms if isinstance(item, Chain) else [item]
