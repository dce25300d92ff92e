"""Theorem 13: I_k(132, 123) and almost triangular partitions."""

from collections.abc import Callable

from invperm_proofs.library.bijections.with_partitions import by_theorem_3, partition_of
from invperm_proofs.library.integers import binomials, triangular_numbers
from invperm_proofs.library.partitions import raised_triangles
from invperm_proofs.library.partitions.raised_triangles import by_raising
from invperm_proofs.library.patterns import avoid_132
from invperm_proofs.library.permutations import smaller_entries, splitting
from invperm_proofs.library.sequences import subsets
from invperm_proofs.library.sequences.subsets import chosen
from invperm_spec import cite, claim, proof, qed, step, termwise
from invperm_spec import Int, Seq, cases, coefficient, every, forall, forall_ordered, iff, implies
from invperm_spec import total, x
from invperm_spec import almost_triangular, almost_triangular_partitions, almost_triangular_with
from invperm_spec import avoiders, avoids, binomial, infinity_past, integers, part, places, table
from invperm_spec import triangular
from invperm_spec.paper.thm_13_almost_triangular import raised_places
from invperm_spec.scripts import Steps


@proof("thm-13.proof.all-but-one")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    yield step(
        "entry",
        forall(1, n, lambda i: implies(avoids(p, 132, 123), t[i] >= n - i - 1)),
        by=lambda i: [cite(smaller_entries.all_but_one, p, i + 1, n, p[i])],
    )
    yield step(
        "two-larger",
        forall_ordered(
            1, n, lambda i, j, k: implies((p[i] < p[j]) & (p[i] < p[k]), t[i] < n - i - 1)
        ),
        by=lambda i: [cite(smaller_entries.all_but_one, p, i + 1, n, p[i])],
    )


@proof("thm-13.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    high = forall(1, n, lambda i: t[i] >= n - i - 1)
    shape = [cite(splitting.tightness, p), cite("text.subdiagonal.into", p)]
    yield step(
        "only-if",
        implies(high, almost_triangular(t)),
        by=[*shape, almost_triangular_with(t, n - 1)],
    )
    yield step("empty", implies(t[1] == 0, high), by=[*shape, cite(avoid_132.sorted_table, p)])
    yield step(
        "if", forall(1, n + 1, lambda r: implies(almost_triangular_with(t, r), high)), by=shape
    )
    yield qed(by=[cite("thm-13.proof.all-but-one", p)])


parts = claim(
    "aux.partition.123",
    "A member of I(132) avoids 123 exactly when its partition is almost triangular.",
    every(avoiders(132), lambda p: iff(avoids(p, 123), almost_triangular(partition_of(p)))),
)


@proof(parts)
def _(p: Seq) -> Steps:
    n, t, rho = p.length, table(p), partition_of(p)
    kept = yield step("kept", forall(1, n + 1, lambda i: part(rho, i) == part(t, i)))
    shorter = yield step("shorter", (rho.length <= n) & (t.length == n))
    same = yield step(
        "places",
        forall(
            1, n + 1, lambda r: iff(almost_triangular_with(t, r), almost_triangular_with(rho, r))
        ),
        by=[kept, shorter],
    )
    few = yield step(
        "few",
        forall(1, n + 1, lambda r: implies(almost_triangular_with(rho, r), r <= rho.length + 1)),
        by=lambda r: [rho[r - 1]],
    )
    yield qed(by=[kept(1), shorter, same, few, cite("thm-13.structure", p)])


@proof("thm-13.proof.places")
def _(rho: Seq, r: Int) -> Steps:
    yield qed(
        by=[cite(raised_triangles.with_places, rho, r), cite(triangular_numbers.doubled, r - 1)]
    )


by_selections = claim(
    "aux.raised.count",
    "There are C(r, k − T(r − 1)) almost triangular partitions of k ≥ 0, with r = r(k).",
    every(
        integers(0),
        lambda k: almost_triangular_partitions.count(k) == binomial(places(k), raised_places(k)),
    ),
)


@proof(by_selections)
def _(k: Int) -> Steps:
    r, s = places(k), raised_places(k)
    yield step(
        "selections",
        almost_triangular_partitions.count(k) == chosen(r, s),
        by=[by_raising(k)],
        hide=True,
    )
    yield qed(by=[cite(subsets.subsets, r, s)])


@proof("thm-13.proof.binomial")
def _(k: Int) -> Steps:
    yield qed(by=[cite(by_selections, k)])


from_zero = claim(
    "aux.132-123.count",
    "The count of Theorem 13 holds at k = 0 too, as C(0, 0).",
    every(
        integers(0), lambda k: avoiders(132, 123).count(k) == binomial(places(k), raised_places(k))
    ),
)


@proof(from_zero)
def _(k: Int) -> Steps:
    yield step(
        "partitions",
        avoiders(132, 123).count(k) == almost_triangular_partitions.count(k),
        by=[by_theorem_3(almost_triangular, parts)],
        hide=True,
    )
    yield qed(by=[cite(by_selections, k)])


@proof("thm-13.count")
def _(k: Int) -> Steps:
    yield qed(by=[cite(from_zero, k)])


def _by_rows(k: Int, power: Int, begin: Callable[[Int], Int], lower: int) -> Steps:
    """With row n at x^begin(n) = x^(T(n − 1) − lower), only row r(k) has the power k − lower."""
    r, s = places(k), raised_places(k)
    last = infinity_past(r + 2)

    def row(n: Int) -> Int:
        return coefficient(power, x ** begin(n) * ((x + 1) ** n - 1))

    entry = cases((k >= 1, binomial(r, s)), otherwise=0)
    start = yield step("start", forall(1, last, lambda n: begin(n) == triangular(n - 1) - lower))
    rows = yield step(
        "rows",
        forall(1, last, lambda n: row(n) == cases((n == r, entry), otherwise=0)),
        by=lambda n: [
            start(n),
            cite(raised_triangles.unique, k, n),
            cite(binomials.sign, n, k - triangular(n - 1)),
            cite(raised_triangles.row, k),
        ],
        hide=[triangular, places, binomial],
    )
    whole = yield step(
        "sum",
        total(1, last, row) == entry,
        by=[cite(raised_triangles.row, k), termwise(offsets=(0, r), by=lambda n: [rows(n)])],
    )
    yield qed(by=[whole, cite(from_zero, k), cite(raised_triangles.row, k)])


@proof("thm-13.gf")
def _(k: Int) -> Steps:
    yield from _by_rows(k, k, lambda n: n * (n - 1) // 2, 0)


@proof("thm-13.printed-series")
def _(k: Int) -> Steps:
    yield from _by_rows(k + 1, k, lambda n: (n - 2) * (n + 1) // 2, 1)
