"""Theorem 21: I_k(123, 132, 213) and Pascal's triangle by diagonals."""

from invperm_proofs.library.bijections.with_partitions import by_theorem_3
from invperm_proofs.library.integers import binomials, triangular_numbers
from invperm_proofs.library.paper import thm_13_almost_triangular, thm_15_gorenstein
from invperm_proofs.library.paper.thm_21_pascal_diagonals import coverings, pascal_walk
from invperm_proofs.library.paper.thm_21_pascal_diagonals.coverings import geometric_power
from invperm_proofs.library.paper.thm_21_pascal_diagonals.coverings import shifted_power
from invperm_proofs.library.partitions import raised_triangles
from invperm_proofs.library.partitions.raised_triangles import by_raising
from invperm_proofs.library.patterns import avoid_132
from invperm_proofs.library.sequences import subsets
from invperm_proofs.library.sequences.subsets import chosen
from invperm_spec import cite, claim, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, cases, coefficient, every, forall, iff, implies
from invperm_spec import least, total, x
from invperm_spec import almost_triangular, almost_triangular_partitions, almost_triangular_with
from invperm_spec import avoiders, binomial, corner, corners_on_one_diagonal, diagonal, gorenstein
from invperm_spec import has_diagonal_constant, infinity_past, integers, misses_no_two_adjacent
from invperm_spec import part, parts_of, places, raised, selections, table, triangular, weight
from invperm_spec.paper.thm_13_almost_triangular import raised_places
from invperm_spec.paper.thm_21_pascal_diagonals import over_runs
from invperm_spec.scripts import Steps


@proof("thm-21.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    shape = [cite("thm-13.proof.all-but-one", p), cite("text.subdiagonal.into", p)]
    covered = forall(1, n - 1, lambda i: diagonal(t, i) | diagonal(t, i + 1))
    yield step("only-if", implies(has_diagonal_constant(t, n), covered), by=shape)
    yield step(
        "if", forall(1, n, lambda i: implies(covered & corner(t, i), diagonal(t, i))), by=shape
    )
    yield qed(by=[cite(avoid_132.descents, p)])


@proof("thm-21.proof.corners")
def _() -> Steps:
    yield qed()


@proof("thm-21.proof.partitions")
def _() -> Steps:
    def both(rho: Seq) -> Bool:
        return almost_triangular(rho) & gorenstein(rho)

    yield qed(by=[by_theorem_3(both, thm_13_almost_triangular.parts, thm_15_gorenstein.parts)])


@proof("thm-21.proof.construction")
def _(b: Seq) -> Steps:
    r, rho = b.length, raised(b)
    some = least(1, r, lambda i: b[i] == 1)
    found = yield step(
        "some", all_of(some >= 1, some <= r, b[some] == 1), by=[cite(subsets.bounds, b)]
    )
    yield step("places", almost_triangular_with(rho, r), by=[rho[some]])
    yield step(
        "two-missed",
        forall(1, r - 1, lambda a: implies(corners_on_one_diagonal(rho), b[a] + b[a + 1] >= 1)),
        by=lambda a: [
            found,
            cite("thm-21.proof.corners", b, a),
            cite("thm-21.proof.corners", b, some),
        ],
    )
    yield step(
        "corners-raised",
        forall(
            1, r, lambda a: implies(misses_no_two_adjacent(b) & corner(rho, a), rho[a] + a == r + 1)
        ),
    )


gorenstein_selections = claim(
    "aux.raised.gorenstein",
    "The partition is Gorenstein exactly when no two adjacent places are missed.",
    every(
        selections,
        lambda b: implies(
            (weight(b) >= 1) | (b.length == 0),
            iff(gorenstein(parts_of(b)), misses_no_two_adjacent(b)),
        ),
    ),
)


@proof(gorenstein_selections)
def _(b: Seq) -> Steps:
    rho, padded = parts_of(b), raised(b)
    yield step(
        "corners",
        forall(
            1,
            b.length,
            lambda i: (
                iff(corner(padded, i), (i <= rho.length) & corner(rho, i))
                & (part(rho, i) == padded[i])
            ),
        ),
        by=lambda i: [cite(raised_triangles.entries, b), b[i + 1]],
    )
    aligned = yield step(
        "aligned",
        iff(corners_on_one_diagonal(rho), corners_on_one_diagonal(padded)),
        by=[cite(raised_triangles.entries, b)],
    )
    empty = yield step(
        "empty", implies(b.length == 0, corners_on_one_diagonal(padded) & misses_no_two_adjacent(b))
    )
    yield qed(
        by=[
            aligned,
            empty,
            cite(raised_triangles.back, b),
            cite("lem-14.corners", rho),
            cite("thm-21.proof.construction", b),
        ]
    )


@proof("thm-21.proof.binomial")
def _(r: Int, s: Int) -> Steps:
    yield qed(by=[cite(coverings.covering, r, s)])


@proof("thm-21.proof.offset")
def _() -> Steps:
    yield qed(by=[cite(coverings.covering, 1, 0), termwise(weight(raised((0,))) == 0)])


@proof("thm-21.proof.runs")
def _(r: Int, s: Int) -> Steps:
    yield qed(
        by=[cite(coverings.covering, r, s), cite(coverings.geometric, r - s + 1, 2 * s + 1 - r)]
    )


@proof("thm-21.proof.product")
def _(r: Int, s: Int) -> Steps:
    e = r - s - 1

    def up_to(power: Int, end: Int) -> Int:
        return total(0, end, lambda j: geometric_power(power, j))

    first = yield step(
        "first-run",
        forall(0, s, lambda i: total(0, i, lambda j: shifted_power(e, j)) == up_to(e, i - e)),
        by=lambda i: [termwise(offsets=(0, e), by=lambda j: [cite(coverings.shifted, e, j)])],
    )
    last = yield step(
        "last-run",
        over_runs(r, s) == up_to(e + 1, s - e),
        by=[termwise(offsets=(0, e), by=lambda i: [first(i)])],
    )
    yield qed(by=[last, cite("thm-21.proof.runs", r, s)])


@proof("thm-21.proof.order")
def _(k: Int) -> Steps:
    r, s = places(k), raised_places(k)
    yield qed(by=[cite(raised_triangles.row, k), cite(pascal_walk.position, k, s + 1, r - s)])


@proof("thm-21.proof.diagonal")
def _(k: Int) -> Steps:
    yield qed(
        by=[
            cite("thm-21.proof.order", k),
            cite(raised_triangles.row, k),
            cite(triangular_numbers.stepped, places(k)),
        ]
    )


@proof("thm-21.proof.start")
def _(d: Int) -> Steps:
    k = binomial(d - 1, 2)
    yield qed(
        by=[
            cite(binomials.edges, d - 1),
            cite(triangular_numbers.stepped, d - 2),
            cite(pascal_walk.position, 1 + k, 2, d - 2),
            cite(pascal_walk.position, k, d - 1, 0),
        ]
    )


count_by_places = claim(
    "aux.123-132-213.count",
    "With s of r places raised, |I_k(123, 132, 213)| is C(s + 1, r − s).",
    every(
        integers(0),
        lambda k: (
            avoiders(123, 132, 213).count(k)
            == binomial(raised_places(k) + 1, places(k) - raised_places(k))
        ),
    ),
)


@proof(count_by_places)
def _(k: Int) -> Steps:
    r, s = places(k), raised_places(k)
    yield step(
        "selections",
        almost_triangular_partitions.count(k, gorenstein) == chosen(r, s, misses_no_two_adjacent),
        by=[by_raising(k, gorenstein, gorenstein_selections)],
        hide=True,
    )
    yield qed(by=[cite("thm-21.proof.partitions", k), cite(coverings.covering, r, s)])


@proof("thm-21.count")
def _(k: Int) -> Steps:
    yield qed(
        by=[
            cite(count_by_places, k),
            cite("thm-21.proof.order", k),
            cite(pascal_walk.position, k, 1, 1),
            cite(raised_triangles.row, k),
            cite(triangular_numbers.stepped, 0),
            cite(binomials.edges, 1),
        ]
    )


@proof("thm-21.gf")
def _(k: Int) -> Steps:
    r, s = places(k), raised_places(k)
    last, hidden = infinity_past(r + 3), [triangular, places, binomial]

    def term(d: Int) -> Int:
        inner = total(2, d, lambda n: binomial(n, d - n) * x ** (n - 2))
        return coefficient(k, x ** (1 + binomial(d - 1, 2)) * inner)

    entry = cases((k >= 2, binomial(s + 1, r - s)), otherwise=0)
    row = yield step(
        "row",
        all_of(
            s <= r, iff(k >= 1, s >= 1), iff(k >= 2, r >= 2), implies(k <= 1, (r == k) & (s == k))
        ),
        by=[cite(raised_triangles.row, k), cite(triangular_numbers.stepped, r)],
    )
    terms = yield step(
        "diagonals",
        forall(3, last, lambda d: term(d) == cases((d == r + 1, entry), otherwise=0)),
        by=lambda d: [
            cite(binomials.edges, d - 1),
            cite(raised_triangles.unique, k, d - 1),
            termwise(offsets=(0, s + 1)),
        ],
        hide=hidden,
    )
    whole = yield step(
        "sum",
        total(3, last, term) == entry,
        by=[row, termwise(offsets=(0, r + 1), by=lambda d: [terms(d)])],
    )
    yield qed(by=[row, whole, cite(count_by_places, k), cite(binomials.sign, s + 1, r - s)])
