"""The running text on sums and components."""

from invperm_proofs.library.permutations import direct_sums, splitting
from invperm_spec import cite, proof, qed, rewrite, step
from invperm_spec import Seq, forall, implies, least
from invperm_spec import components, direct_sum, indecomposable, is_permutation, pattern_of, sliced
from invperm_spec import splits
from invperm_spec.scripts import Steps


@proof("text.components.finite")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(splitting.one_component, p), cite("lem-1", p)])


@proof("text.components.sum")
def _(p: Seq, q: Seq) -> Steps:
    yield qed(by=[cite(direct_sums.direct_permutation, p, q)])


@proof("text.components.factors")
def _(p: Seq) -> Steps:
    end = least(1, p.length, lambda m: splits(p, m))
    first, rest = sliced(p, 1, end), pattern_of(sliced(p, end + 1, p.length))
    last = yield step(
        "end", (end >= 1) & (end <= p.length) & splits(p, end), by=[splits(p, p.length)]
    )
    yield step(
        "factors",
        is_permutation(first) & is_permutation(rest) & (p == direct_sum(first, rest)),
        by=[cite(splitting.into_summands, p, end)],
    )
    pairs = yield step(
        "pairs",
        forall(
            1,
            end - 1,
            lambda m: forall(
                1,
                m,
                lambda i: forall(m + 1, p.length, lambda j: implies(splits(first, m), p[i] < p[j])),
            ),
        ),
        by=lambda m, i, j: [last, first[i], first[j]],
    )
    yield step(
        "earlier",
        forall(1, end - 1, lambda m: ~splits(first, m)),
        by=lambda m: [last, pairs(m), splits(p, m)],
    )
    yield step("first", indecomposable(first), hide=[is_permutation, direct_sum, splits])
    yield qed(
        by=[
            cite(splitting.one_component, first),
            cite(direct_sums.direct_components, first, rest),
            rewrite(p, direct_sum(first, rest), components),
        ],
        hide=True,
    )
