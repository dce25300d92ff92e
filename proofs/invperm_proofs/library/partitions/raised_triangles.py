"""An almost triangular partition of k is r − 1, …, 1, 0 with s places raised; k fixes r and s."""

from invperm_proofs.library.integers import triangular_numbers
from invperm_proofs.library.sequences import subsets
from invperm_proofs.library.sequences.subsets import Condition
from invperm_spec import by_bijection, cite, claim, mirrored, proof, qed, rewrite, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, cases, every, forall, implies, total
from invperm_spec import all_integers, almost_triangular_partitions, almost_triangular_with
from invperm_spec import integers, is_partition, part, partitions, parts_of, places, raised
from invperm_spec import selection_of, selections, triangular, weight
from invperm_spec.claims import Claim
from invperm_spec.paper.thm_13_almost_triangular import raised_places
from invperm_spec.scripts import Hint, Rule, Steps

row = claim(
    "aux.places.bounds",
    "Of the r(k) places, between 1 and all are raised; but k = 0 has no places.",
    every(
        integers(0),
        lambda k: all_of(
            places(k) <= k,
            raised_places(k) <= places(k),
            implies(k >= 1, raised_places(k) >= 1),
            implies(k == 0, (places(k) == 0) & (raised_places(k) == 0)),
        ),
    ),
)


@proof(row)
def _(k: Int) -> Steps:
    r = places(k)
    yield step("found", (r >= 0) & (r <= k), by=[cite(triangular_numbers.stepped, k)])
    yield qed(by=[cite(triangular_numbers.stepped, r)], hide=[triangular])


unique = claim(
    "aux.places.unique",
    "If k lies in T(r − 1) + 1..T(r), then r(k) is r.",
    every(
        all_integers,
        integers(1),
        lambda k, r: implies(
            (triangular(r - 1) < k) & (k <= triangular(r - 1) + r), (k >= 1) & (places(k) == r)
        ),
    ),
)


@proof(unique)
def _(k: Int, r: Int) -> Steps:
    yield qed(
        by=[
            cite(row, k),
            cite(triangular_numbers.stepped, r),
            cite(triangular_numbers.stepped, places(k)),
            cite(triangular_numbers.monotone, r - 1, places(k) - 1),
            cite(triangular_numbers.monotone, places(k) - 1, r - 1),
        ]
    )


entries = claim(
    "aux.raised.parts",
    "Place i of r holds r − i, or one more if it is raised; only the last can hold no part.",
    every(
        selections,
        lambda b: all_of(
            parts_of(b).length
            == b.length - cases((b.length >= 1, 1 - part(b, b.length)), otherwise=0),
            forall(1, b.length, lambda i: part(parts_of(b), i) == b.length - i + b[i]),
        ),
    ),
)


@proof(entries)
def _(b: Seq) -> Steps:
    yield qed(by=[raised(b)[b.length], raised(b)[b.length - 1]])


raised_sum = claim(
    "aux.raised.weight",
    "Raising s of r places gives the sum T(r − 1) + s.",
    every(selections, lambda b: weight(parts_of(b)) == triangular(b.length - 1) + weight(b)),
)


@proof(raised_sum)
def _(b: Seq) -> Steps:
    r = b.length
    yield step(
        "sums",
        weight(parts_of(b)) == total(1, r - 1, lambda i: i) + weight(b),
        by=[termwise(offsets=(0, mirrored(r), 0), by=lambda i: [cite(entries, b)])],
    )
    yield qed(by=[cite(triangular_numbers.gauss, r - 1), cite(triangular_numbers.stepped, r)])


back = claim(
    "aux.raised.partition",
    "Raising some place, if there is any, gives an almost triangular partition that shows which.",
    every(
        selections,
        lambda b: implies(
            (weight(b) >= 1) | (b.length == 0),
            almost_triangular_partitions.includes(parts_of(b))
            & (selection_of(parts_of(b), b.length) == b),
        ),
    ),
)


@proof(back)
def _(b: Seq) -> Steps:
    rho, r, shape = parts_of(b), b.length, cite(entries, b)
    yield step("partition", is_partition(rho), by=[shape])
    yield step(
        "places",
        implies(r >= 1, almost_triangular_with(rho, r)),
        by=[shape, cite(subsets.bounds, b)],
    )
    yield qed(by=[shape])


with_places = claim(
    "aux.raised.with-places",
    "An almost triangular partition with r places raises a non-empty selection of them.",
    every(
        partitions,
        lambda rho: forall(
            1,
            rho.length + 1,
            lambda r: implies(
                almost_triangular_with(rho, r),
                all_of(
                    selections.includes(selection_of(rho, r)),
                    parts_of(selection_of(rho, r)) == rho,
                    weight(selection_of(rho, r)) == weight(rho) - triangular(r - 1),
                    weight(rho) > triangular(r - 1),
                    weight(rho) <= triangular(r - 1) + r,
                ),
            ),
        ),
    ),
)


@proof(with_places)
def _(rho: Seq, r: Int) -> Steps:
    b = selection_of(rho, r)
    zero_one = yield step("zero-one", selections.includes(b))
    some = yield step(
        "some",
        forall(1, r, lambda i: implies(part(rho, i) == r + 1 - i, weight(b) >= 1)),
        by=lambda i: [cite(subsets.bounds, b), b[i]],
    )
    yield step(
        "length",
        parts_of(b).length == rho.length,
        by=[zero_one, cite(entries, b), rho[rho.length], rho[r - 1], rho[r]],
    )
    yield step("parts", parts_of(b) == rho, by=[cite(entries, b)])
    yield step("non-empty", weight(b) >= 1, by=[some])
    yield qed(
        by=[
            cite(raised_sum, b),
            cite(subsets.bounds, b),
            rewrite(rho, parts_of(b), weight),
        ],
        hide=[parts_of, triangular, almost_triangular_with, is_partition],
    )


def _selection(rho: Seq) -> Seq:
    return selection_of(rho, places(weight(rho)))


there = claim(
    "aux.raised.selection",
    "An almost triangular partition of k raises k − T(r − 1) of r = r(k) places.",
    every(
        almost_triangular_partitions,
        lambda rho: all_of(
            selections.includes(_selection(rho)),
            weight(_selection(rho)) == raised_places(weight(rho)),
            parts_of(_selection(rho)) == rho,
        ),
    ),
)


@proof(there)
def _(rho: Seq) -> Steps:
    k, n = weight(rho), rho.length
    r = places(k)
    yield step(
        "determined",
        forall(1, n + 1, lambda m: implies(almost_triangular_with(rho, m), m == r)),
        by=lambda m: [cite(with_places, rho, m), cite(unique, k, m)],
    )
    yield step("places", (n == 0) | all_of(r >= 1, r <= n + 1, almost_triangular_with(rho, r)))
    yield step(
        "empty",
        implies(
            n == 0,
            all_of(k == 0, r == 0, weight(_selection(rho)) == 0, parts_of(_selection(rho)) == rho),
        ),
        by=[cite(row, k)],
    )
    yield qed(
        by=[cite(with_places, rho, r), cite(row, k), _selection(rho).length],
        hide=[parts_of, triangular, places, almost_triangular_with, is_partition],
    )


def by_raising(
    k: Int, condition: Condition | None = None, *lemmas: Claim, of: Bool | None = None
) -> Rule:
    """A count of the almost triangular partitions of k that meet the condition equals a count of
    the selections of k − T(r − 1) places out of r = r(k).

    Cited at a selection, the lemmas must say that it belongs to the second set exactly when its
    partition meets the condition.
    """
    r = places(k)

    def about(b: Seq) -> list[Hint]:
        return [cite(row, k), *(cite(lemma, b) for lemma in lemmas)]

    def going(rho: Seq) -> list[Hint]:
        b = selection_of(rho, r)
        kept = [rewrite(rho, parts_of(b), condition)] if condition else []
        return [cite(there, rho), *about(b), *kept]

    return by_bijection(
        lambda rho: selection_of(rho, r),
        parts_of,
        by=going,
        back=lambda b: [cite(back, b), cite(raised_sum, b), *about(b)],
        of=of,
    )
