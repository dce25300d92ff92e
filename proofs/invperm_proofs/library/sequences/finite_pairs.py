"""The lemmas that bound a family, for both items of a pair: with them, pairs can be counted."""

from dataclasses import replace
from itertools import product

from invperm_proofs.kernel.instances import cited
from invperm_proofs.library.bijections import with_fountains
from invperm_proofs.library.sums import finite_sums
from invperm_spec import cite, claim, proof, qed
from invperm_spec import Bool, Pair, all_of, every
from invperm_spec import compositions, integer_sequence_pairs, weight
from invperm_spec.claims import Claim
from invperm_spec.objects.pairs import for_pairs
from invperm_spec.paper import text_components
from invperm_spec.scripts import Steps

# The lemmas ask nothing of a pair, and are tried on pairs of compositions.
_any_pairs = replace(
    integer_sequence_pairs,
    listing=lambda k: (
        ab for i in range(k + 1) for ab in product(*map(compositions.members, (i, k - i)))
    ),
    size=lambda ab: weight(ab.item(1)) + weight(ab.item(2)),
    origin=None,
)


def _state_for_pairs(lemma: Claim) -> None:
    both = claim(
        for_pairs(lemma.id),
        f"{lemma.id}, for each item of a pair.",
        every(_any_pairs, lambda ab: all_of(*(Bool(cited(lemma.statement, [s.node])) for s in ab))),
    )

    @proof(both)
    def _(ab: Pair) -> Steps:
        yield qed(by=[cite(lemma, s) for s in ab])


_finite = next(c for c in text_components.sums.claims if c.id == "text.components.finite")
for _lemma in (finite_sums.bounds, with_fountains.fountain_bounds, _finite):
    _state_for_pairs(_lemma)
