"""The trimmed tables of I(321) of the form a…a 0…0 b, with m entries a and z zeros.

Lemma 6 asks that z < a and b ≥ a − z. So with sum k, the number ma + a − z is any of a + 1, …, k.
"""

from invperm_proofs.library.integers import arithmetic, binomials
from invperm_proofs.library.shorthand import one_if
from invperm_proofs.library.sums import finite_sums
from invperm_proofs.library.tables import tables_321
from invperm_spec import by_bijection, by_only_member, cite, claim, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, cases, count, every, forall, forall_ordered
from invperm_spec import implies, sequence, total
from invperm_spec import binomial, integers, is_trimmed_table, level, only_zeros_separate, part
from invperm_spec import plateau, plateau_and_one, trimmed_tables, weight
from invperm_spec.scripts import Hint, Steps


def shape(rho: Seq) -> tuple[Int, Int, Int]:
    return part(rho, 1), level(rho), rho.length - 1 - level(rho)


def _fits(k: Int, a: Int, m: Int, z: Int) -> Bool:
    return m * a + a - z <= k


def _area(rho: Seq, a: Int, m: Int) -> list[Hint]:
    """The sum of a plateau is ma and its last entry."""
    n = rho.length
    return [
        termwise(weight(rho) == total(1, m, lambda i: a) + rho[n], offsets=(0, 0, n)),
        cite(finite_sums.constant, 1, m, a),
    ]


def _is_table(k: Int, a: Int, m: Int, z: Int) -> Bool:
    rho = plateau(k, a, m, z)
    return implies(
        _fits(k, a, m, z),
        all_of(is_trimmed_table(rho), plateau_and_one(rho), weight(rho) == k, level(rho) == m),
    )


built = claim(
    "aux.plateau.table",
    "If z < a and b ≥ a − z, then a…a 0…0 b is a trimmed table of I(321), and shows its m.",
    every(
        integers(),
        lambda k: forall(1, k, lambda a, m: forall(0, a - 1, lambda z: _is_table(k, a, m, z))),
    ),
)


@proof(built)
def _(k: Int, a: Int, m: Int, z: Int) -> Steps:
    rho, fits = plateau(k, a, m, z), _fits(k, a, m, z)
    yield step(
        "neighbours",
        forall_ordered(
            1,
            rho.length,
            lambda i, j: implies(
                only_zeros_separate(rho, i, j),
                ((j <= m) & (j == i + 1)) | ((i == m) & (j == rho.length)),
            ),
        ),
        by=lambda i: [rho[i + 1]],
    )
    yield step("table", implies(fits, is_trimmed_table(rho)))
    yield step("plateau", plateau_and_one(rho))
    yield step("level", level(rho) == m, by=[rho[m]])
    yield step("sum", weight(rho) == k, by=_area(rho, a, m))
    yield qed()


def _is_plateau(rho: Seq) -> Bool:
    k, (a, m, z) = weight(rho), shape(rho)
    return implies(
        plateau_and_one(rho) & (rho.length >= 2),
        all_of(m >= 1, z >= 0, z < a, _fits(k, a, m, z), rho == plateau(k, a, m, z)),
    )


shaped = claim(
    "aux.plateau.shape",
    "A plateau and one more entry that is a trimmed table of I(321) has z < a and b ≥ a − z.",
    every(trimmed_tables, _is_plateau),
)


@proof(shaped)
def _(rho: Seq) -> Steps:
    n, (a, m, z) = rho.length, shape(rho)
    given = plateau_and_one(rho) & (n >= 2)
    last = yield step(
        "last", implies(given, all_of(m >= 1, m < n, only_zeros_separate(rho, m, n))), by=[rho[1]]
    )
    entries = yield step(
        "entries",
        forall(1, n - 1, lambda i: implies(given, rho[i] == cases((i <= m, a), otherwise=0))),
        by=[last, rho[1]],
    )
    gap = yield step("gap", implies(given, (z < a) & (rho[n] >= a - z)), by=[last, entries(m)])
    area = yield step(
        "sum", implies(given, weight(rho) == m * a + rho[n]), by=[last, entries, *_area(rho, a, m)]
    )
    yield qed(by=[last, entries, gap, area])


def _shapes(k: Int) -> Int:
    return total(1, k, lambda a, m: count(0, a - 1, lambda z: _fits(k, a, m, z)))


shapes = claim(
    "aux.plateau.shapes",
    "There are C(k, 2) choices of a, m and z.",
    every(integers(), lambda k: _shapes(k) == binomial(k, 2)),
)


@proof(shapes)
def _(k: Int) -> Steps:
    def after(a: Int) -> Int:
        return total(a + 1, k, lambda c: 1)

    def divided(a: Int, c: Int) -> tuple[Int, Int, Int]:
        return a, (c - 1) // a, a - 1 - (c - 1) % a

    quotient = yield step(
        "quotient",
        forall_ordered(1, k, lambda a, c: ((c - 1) // a >= 1) & ((c - 1) // a <= k)),
    )
    yield step(
        "pairs",
        _shapes(k) == total(1, k, after),
        by=[
            by_bijection(
                lambda a, m, z: (a, m * a + a - z),
                divided,
                by=lambda a, m, z: [
                    cite(arithmetic.hook, m, a),
                    cite(arithmetic.unique, m * a + a - z - 1, a, m),
                ],
                back=lambda a, c: [quotient(a, c)],
            )
        ],
    )
    yield step(
        "countdown",
        total(1, k, after) == total(1, k, lambda a: k - a),
        by=[termwise(by=lambda a: [cite(finite_sums.constant, a + 1, k, 1)])],
    )
    yield qed(by=[cite(binomials.countdown, k, 0)])


counted = claim(
    "aux.plateau.count",
    "C(k, 2) + 1 trimmed tables of I(321) with sum k are a plateau and one more entry.",
    every(integers(), lambda k: trimmed_tables.count(k, plateau_and_one) == binomial(k, 2) + 1),
)


@proof(counted)
def _(k: Int) -> Steps:
    short = trimmed_tables.count(k, lambda rho: rho.length <= 1)
    long = trimmed_tables.count(k, lambda rho: plateau_and_one(rho) & (rho.length >= 2))
    single = sequence(one_if(k >= 1), lambda _: k)

    def about(rho: Seq) -> list[Hint]:
        a, m, _ = shape(rho)
        return [cite(tables_321.finite, rho), cite(shaped, rho), cite(arithmetic.hook, m, a)]

    yield step("split", trimmed_tables.count(k, plateau_and_one) == short + long, by=[termwise()])
    member = yield step(
        "single",
        is_trimmed_table(single) & (weight(single) == k),
        by=[termwise(weight(single) == k, offsets=(0, 1))],
    )
    yield step(
        "short",
        short == 1,
        by=[member, by_only_member(single, by=lambda rho: [cite(tables_321.finite, rho)])],
    )
    yield step(
        "long",
        long == _shapes(k),
        by=[
            by_bijection(
                shape,
                lambda a, m, z: plateau(k, a, m, z),
                by=about,
                back=lambda a, m, z: [cite(built, k, a, m, z)],
            )
        ],
    )
    yield qed(by=[cite(shapes, k)])
