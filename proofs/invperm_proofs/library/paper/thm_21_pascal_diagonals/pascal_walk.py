"""Where the walk along the diagonals of Pascal's triangle is, after k steps."""

from invperm_proofs.library.integers import triangular_numbers
from invperm_proofs.library.shorthand import one_if
from invperm_proofs.library.sums import finite_sums
from invperm_spec import cite, claim, proof, qed, step, termwise
from invperm_spec import Int, all_of, cases, count, every, forall, implies, larger, total
from invperm_spec import diagonal_walk, integers, is_on_walk, read_before, triangular
from invperm_spec.objects.pascal import read_at
from invperm_spec.scripts import Steps

before = claim(
    "aux.walk.before",
    "T(n + m − 2) + n − 1 binomials are read before C(n, m).",
    every(
        integers(0),
        integers(0),
        lambda n, m: implies(is_on_walk(n, m), read_before(n, m) == triangular(n + m - 2) + n - 1),
    ),
)


@proof(before)
def _(n: Int, m: Int) -> Steps:
    def on_diagonal(d: Int) -> Int:
        return count(0, n + m, lambda a: is_on_walk(a, d - a) & ((d < n + m) | (a < n)))

    def last(d: Int) -> Int:
        """The largest upper argument that is read earlier."""
        return cases((d < n + m, d), otherwise=n - 1)

    def corner_entry(d: Int) -> Int:
        return one_if((d == 2) & (n >= 2))

    each = yield step(
        "diagonals",
        forall(0, n + m, lambda d: on_diagonal(d) == corner_entry(d) + larger(last(d) - 1, 0)),
        by=lambda d: [
            termwise(
                on_diagonal(d) == corner_entry(d) + total(2, last(d), lambda a: 1),
                offsets=(0, 1, 0),
            ),
            cite(finite_sums.constant, 2, last(d), 1),
        ],
    )
    yield step(
        "sum",
        read_before(n, m) == one_if(n >= 2) + total(1, n + m - 2, lambda i: i) + larger(n - 2, 0),
        by=[termwise(offsets=(0, 2, 1, n + m), by=lambda d: [each(d)])],
    )
    yield qed(by=[cite(triangular_numbers.gauss, n + m - 2)])


position = claim(
    "aux.walk.position",
    "The walk is at (n, m) after T(n + m − 2) + n − 1 others.",
    every(
        integers(0),
        integers(0),
        integers(0),
        lambda k, n, m: implies(
            is_on_walk(n, m) & (k == triangular(n + m - 2) + n - 1),
            (diagonal_walk(k)[1] == n) & (diagonal_walk(k)[2] == m),
        ),
    ),
)


@proof(position)
def _(k: Int, n: Int, m: Int) -> Steps:
    hidden = [triangular, read_before]
    yield step(
        "read",
        all_of(n <= k + 1, m <= k + 1, read_at(n, m, k)),
        by=[cite(before, n, m), cite(triangular_numbers.stepped, n + m - 2)],
    )
    yield step(
        "alone",
        forall(0, k + 1, lambda a, b: implies(read_at(a, b, k), (a == n) & (b == m))),
        by=lambda a, b: [
            cite(before, a, b),
            cite(triangular_numbers.monotone, a + b - 2, n + m - 2),
            cite(triangular_numbers.monotone, n + m - 2, a + b - 2),
            cite(triangular_numbers.stepped, a + b - 1),
            cite(triangular_numbers.stepped, n + m - 1),
            cite(triangular_numbers.monotone, a + b - 1, n + m - 2),
            cite(triangular_numbers.monotone, n + m - 1, a + b - 2),
        ],
        hide=hidden,
    )
    yield qed(hide=hidden)
