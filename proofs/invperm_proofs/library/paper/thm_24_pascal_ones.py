"""Theorem 24: I_k(123, 132, 213, 231) and the ones of Pascal's triangle."""

from invperm_proofs.library.bijections.with_partitions import by_theorem_3
from invperm_proofs.library.integers import binomials, triangular_numbers
from invperm_proofs.library.paper import thm_13_almost_triangular, thm_15_gorenstein
from invperm_proofs.library.paper import thm_18_distinct_parts, thm_20_one_partition
from invperm_proofs.library.paper.thm_21_pascal_diagonals import thm_21
from invperm_proofs.library.partitions import raised_triangles
from invperm_proofs.library.partitions.raised_triangles import by_raising
from invperm_proofs.library.sequences import subsets
from invperm_proofs.library.sequences.subsets import chosen, first_places
from invperm_proofs.library.shorthand import one_if
from invperm_proofs.library.tables import table_entries
from invperm_spec import by_only_member, cite, claim, mirrored, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, cases, coefficient, every, forall, forall_ordered, iff
from invperm_spec import implies, total, x
from invperm_spec import almost_triangular, almost_triangular_partitions, avoiders, avoids, binomial
from invperm_spec import diagonal, distinct_parts, gorenstein, infinity_past, integers
from invperm_spec import misses_no_two_adjacent, part, pascal, places, table, triangular
from invperm_spec import weakly_decreasing, weight
from invperm_spec.paper.thm_13_almost_triangular import raised_places
from invperm_spec.scripts import Steps


@proof("thm-24.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    falling = forall(1, n - 2, lambda i: diagonal(t, i))
    yield step(
        "only-if",
        forall(1, n - 2, lambda i: implies(avoids(p, 123, 132, 213, 231), diagonal(t, i))),
        by=lambda i: [cite(table_entries.ends, p, i), p[n], p[n - 1]],
    )
    yield step(
        "if",
        forall_ordered(1, n, lambda i, j, k: implies(falling, (p[i] > p[j]) & (p[i] > p[k]))),
        by=lambda i: [cite(table_entries.ends, p, i)],
    )


@proof("thm-24.proof.smallest")
def _() -> Steps:
    yield qed()


@proof("thm-24.proof.sums")
def _(rho: Seq) -> Steps:
    n, top = rho.length, part(rho, 1)
    run = yield step("run", forall(1, n, lambda i: rho[i] == top + 1 - i), induction="up")
    ends = yield step(
        "ends", (top == n) | (top == n + 1), by=[run(n), cite("thm-24.proof.smallest", rho)]
    )
    yield step(
        "sum",
        weight(rho) + (top - n) == total(1, top, lambda i: i),
        by=[ends, termwise(offsets=(mirrored(top + 1), 1, 0), by=lambda i: [run(top + 1 - i)])],
    )
    yield qed(by=[cite(triangular_numbers.gauss, top)])


def _nearly_full(k: Int) -> Bool:
    """At most one place is not raised."""
    return raised_places(k) >= places(k) - 1


nearly_triangular = claim(
    "aux.places.nearly-full",
    "At k = T(n) and k = T(n) − 1 at most one place is not raised, and r(k) is n unless k = 0.",
    every(
        integers(0),
        integers(0),
        lambda k, n: implies(
            (k == triangular(n)) | (k == triangular(n) - 1),
            _nearly_full(k) & ((places(k) == n) | ((k == 0) & (n == 1))),
        ),
    ),
)


@proof(nearly_triangular)
def _(k: Int, n: Int) -> Steps:
    yield qed(
        by=[
            cite(raised_triangles.unique, k, n),
            cite(raised_triangles.row, k),
            cite(triangular_numbers.stepped, n),
        ]
    )


entries = claim(
    "aux.pascal.ones",
    "Read by rows, Pascal's triangle has a 1 where at most one place is not raised, and else more.",
    every(
        integers(0),
        lambda k: (pascal(k) >= 1) & iff(pascal(k) == 1, _nearly_full(k)),
    ),
)


@proof(entries)
def _(k: Int) -> Steps:
    r = places(k)
    row = places(k + 1) - 1
    yield qed(
        by=[
            cite(raised_triangles.row, k),
            cite(triangular_numbers.stepped, r),
            cite(raised_triangles.unique, k + 1, r),
            cite(raised_triangles.unique, k + 1, r + 1),
            cite(binomials.sign, row, k - triangular(row)),
        ],
        hide=[triangular, places, binomial],
    )


@proof("thm-24.proof.ones")
def _(k: Int) -> Steps:
    yield step(
        "only-there",
        forall(
            0,
            k + 1,
            lambda n: implies((k == triangular(n)) | (k == triangular(n) - 1), _nearly_full(k)),
        ),
        by=lambda n: [cite(nearly_triangular, k, n)],
    )
    yield qed(
        by=[
            cite(entries, k),
            cite(raised_triangles.row, k),
            cite(triangular_numbers.stepped, places(k)),
        ],
        hide=[triangular, places, binomial],
    )


count_by_places = claim(
    "aux.four.count",
    "I_k(123, 132, 213, 231) has one member if at most one place is not raised, and else none.",
    every(
        integers(0),
        lambda k: avoiders(123, 132, 213, 231).count(k) == one_if(_nearly_full(k)),
    ),
)


@proof(count_by_places)
def _(k: Int) -> Steps:
    r, s = places(k), raised_places(k)
    only = first_places(r, s)

    def run(rho: Seq) -> Bool:
        return distinct_parts(rho) & gorenstein(rho)

    runs, selected = (
        almost_triangular_partitions.count(k, run),
        chosen(r, s, weakly_decreasing, misses_no_two_adjacent),
    )
    lemmas = (thm_13_almost_triangular.parts, thm_15_gorenstein.parts, thm_18_distinct_parts.parts)
    yield step(
        "partitions",
        avoiders(123, 132, 213, 231).count(k) == runs,
        by=[by_theorem_3(lambda rho: almost_triangular(rho) & run(rho), *lemmas)],
        hide=True,
    )
    yield step(
        "selections",
        runs == selected,
        by=[by_raising(k, run, thm_20_one_partition.distinct, thm_21.gorenstein_selections)],
        hide=True,
    )
    yield step(
        "first-places",
        selected == one_if(_nearly_full(k)),
        by=[
            cite(raised_triangles.row, k),
            by_only_member(
                only,
                by=lambda b: [cite(subsets.first, b), b[r - 1], b[r]],
                back=[cite(subsets.first_weight, r, s)],
            ),
        ],
        hide=[triangular, places],
    )
    yield qed()


@proof("thm-24.count")
def _(k: Int) -> Steps:
    yield qed(by=[cite(count_by_places, k), cite(entries, k)])


@proof("thm-24.gf")
def _(k: Int) -> Steps:
    r, s, last = places(k), raised_places(k), infinity_past(k)

    def term(i: Int) -> Int:
        return coefficient(k, x ** (i * (i + 1) // 2) + x ** ((i + 1) * (i + 4) // 2))

    one = one_if(_nearly_full(k))
    index = cases((s == r, r), otherwise=r - 2)
    exponents = yield step(
        "exponents",
        forall(
            0,
            last,
            lambda i: (
                (i * (i + 1) // 2 == triangular(i))
                & ((i + 1) * (i + 4) // 2 == triangular(i + 2) - 1)
            ),
        ),
    )
    terms = yield step(
        "terms",
        forall(0, last, lambda i: term(i) == cases((i == index, one), otherwise=0)),
        by=lambda i: [
            exponents(i),
            cite(raised_triangles.row, k),
            *(cite(nearly_triangular, k, n) for n in (i, i + 2)),
            cite(triangular_numbers.stepped, r),
        ],
        hide=[triangular, places],
    )
    whole = yield step(
        "sum",
        total(0, last, term) == one,
        by=[cite(raised_triangles.row, k), termwise(offsets=(0, index), by=lambda i: [terms(i)])],
    )
    yield qed(by=[whole, cite(count_by_places, k)])
