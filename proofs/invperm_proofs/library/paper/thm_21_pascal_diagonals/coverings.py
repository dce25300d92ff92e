"""Selections that miss no two adjacent places, and the series that counts their runs."""

from invperm_proofs.library.sequences.subsets import by_first_entry, chosen, starts_with
from invperm_proofs.library.shorthand import one_if
from invperm_spec import by_only_member, cite, claim, induction_on, proof, qed, step, termwise
from invperm_spec import Int, coefficient, every, forall, implies, sequence, total, x
from invperm_spec import all_integers, binomial, integers, misses_no_two_adjacent
from invperm_spec.scripts import Steps

covering = claim(
    "aux.selection.covering",
    "C(s + 1, r − s) selections of s places out of r miss no two adjacent places.",
    every(
        integers(0),
        all_integers,
        lambda r, s: chosen(r, s, misses_no_two_adjacent) == binomial(s + 1, r - s),
    ),
)


@proof(covering)
def _(r: Int, s: Int) -> Steps:
    """A selection starts with 1, or with 0 and then 1."""

    def starting(v: int, n: Int, m: Int) -> Int:
        return chosen(n, m, misses_no_two_adjacent, starts_with(v))

    whole = chosen(r, s, misses_no_two_adjacent)
    split = yield step(
        "split", implies(r >= 1, whole == starting(1, r, s) + starting(0, r, s)), by=[termwise()]
    )
    taken = yield step(
        "taken",
        forall(1, r, lambda n: starting(1, n, s) == chosen(n - 1, s - 1, misses_no_two_adjacent)),
        by=[by_first_entry(1)],
    )
    missed = yield step(
        "missed",
        implies(r >= 2, starting(0, r, s) == starting(1, r - 1, s)),
        by=[by_first_entry(0)],
    )
    zero = one_if(s == 0)
    empty = yield step(
        "empty", implies(r == 0, whole == zero), by=[by_only_member(sequence(0, lambda i: 0))]
    )
    single = yield step(
        "single",
        implies(r == 1, starting(0, r, s) == chosen(r - 1, s, misses_no_two_adjacent)),
        by=[by_first_entry(0)],
    )
    yield qed(
        by=[
            split,
            taken(r),
            taken(r - 1),
            missed,
            empty,
            single,
            cite(covering, r - 1, s - 1),
            cite(covering, r - 2, s - 1),
            cite(covering, r - 1, s),
        ]
    )


def geometric_power(e: Int, m: Int) -> Int:
    return coefficient(m, 1 / (1 - x) ** e)


def shifted_power(e: Int, m: Int) -> Int:
    return coefficient(m, (x / (1 - x)) ** e)


geometric = claim(
    "aux.geometric.binomial",
    "For e ≥ 1, the coefficient of x^m in (1 − x)^−e is C(m + e − 1, e − 1).",
    every(
        integers(1),
        all_integers,
        lambda e, m: geometric_power(e, m) == binomial(m + e - 1, e - 1),
    ),
)


@proof(geometric)
def _(e: Int, m: Int) -> Steps:
    def up_to(end: Int) -> Int:
        return total(0, end, lambda j: geometric_power(e - 1, j))

    yield induction_on(e, m)
    yield step(
        "last-term",
        implies(m >= 0, up_to(m) == up_to(m - 1) + geometric_power(e - 1, m)),
        by=[termwise(offsets=(0, 0, m))],
    )
    yield qed(by=[cite(geometric, e - 1, m), cite(geometric, e, m - 1)])


shifted = claim(
    "aux.geometric.shift",
    "(x / (1 − x))^e is x^e times (1 − x)^−e.",
    every(
        integers(0),
        all_integers,
        lambda e, m: shifted_power(e, m) == geometric_power(e, m - e),
    ),
)


@proof(shifted)
def _(e: Int, m: Int) -> Steps:
    yield step(
        "factor",
        implies(
            e >= 1,
            total(0, m - 1, lambda j: shifted_power(e - 1, j))
            == total(0, m - e, lambda j: geometric_power(e - 1, j)),
        ),
        by=[termwise(offsets=(0, e - 1), by=lambda j: [cite(shifted, e - 1, j)])],
    )
