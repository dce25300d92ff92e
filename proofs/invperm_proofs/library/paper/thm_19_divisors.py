"""Theorem 19: I_k(132, 321), equal parts and divisors."""

from invperm_proofs.library.bijections.with_partitions import by_theorem_3, in_partitions
from invperm_proofs.library.integers import arithmetic
from invperm_proofs.library.patterns import avoid_132
from invperm_proofs.library.patterns.avoid_132 import sorted_and_subdiagonal
from invperm_proofs.library.sums import finite_sums
from invperm_proofs.library.tables import table_entries
from invperm_spec import by_bijection, cite, claim, proof, qed, step, termwise
from invperm_spec import Int, Seq, every, forall, forall_ordered, implies, sequence, total
from invperm_spec import contains, equal_partitions, equal_parts, number_of_divisors, occurrence
from invperm_spec import part, table, weight
from invperm_spec.scripts import Steps


@proof("thm-19.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    yield step(
        "occurrence",
        forall_ordered(1, n, lambda i, j, k: implies(occurrence(p, 321, i, j, k), ~equal_parts(t))),
        by=lambda i, j: [cite(table_entries.descent, p, i, j), cite(table_entries.ends, p, j)],
    )
    fall = yield step(
        "fall",
        forall(1, n - 1, lambda m: implies((p[m] > p[m + 1]) & (t[m + 1] != 0), contains(p, 321))),
        by=lambda m: [cite(table_entries.ends, p, m + 1)],
    )
    yield step(
        "unequal-parts",
        forall_ordered(1, n, lambda i, j: implies((t[i] != t[j]) & (t[j] != 0), contains(p, 321))),
        by=lambda i, j: [fall, cite(avoid_132.level_end, p, i, j), *sorted_and_subdiagonal(p)],
    )


@proof("thm-19.proof.occurrence")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p), cite(table_entries.adjacent, p)])


@proof("thm-19.proof.different")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p), cite(table_entries.descent, p)])


@proof("thm-19.proof.adjacent")
def _(rho: Seq) -> Steps:
    level = forall(1, rho.length - 1, lambda j: rho[j] == rho[j + 1])
    yield step(
        "first", forall(1, rho.length, lambda i: implies(level, rho[i] == rho[1])), induction="up"
    )


parts = in_partitions(321, "has equal parts", equal_parts, "thm-19.structure")


@proof("thm-19.count")
def _() -> Steps:
    yield qed(by=[by_theorem_3(equal_parts, parts)])


rectangle = claim(
    "aux.equal-parts.divisor",
    "The number of equal parts divides their sum, and each of them is the quotient.",
    every(
        equal_partitions,
        lambda rho: implies(
            rho.length >= 1,
            (weight(rho) % rho.length == 0)
            & forall(1, rho.length, lambda i: rho[i] == weight(rho) // rho.length),
        ),
    ),
)


@proof(rectangle)
def _(rho: Seq) -> Steps:
    n, a = rho.length, part(rho, 1)
    level = yield step("level", forall(1, n, lambda i: rho[i] == a))
    area = yield step(
        "area",
        weight(rho) == n * a,
        by=[termwise(weight(rho) == total(1, n, lambda i: a)), cite(finite_sums.constant, 1, n, a)],
    )
    divides = yield step(
        "divides",
        implies(n >= 1, (weight(rho) % n == 0) & (weight(rho) // n == a)),
        by=[area, cite(arithmetic.unique, weight(rho), n, a)],
    )
    yield qed(by=[level, divides])


@proof("thm-19.divisors")
def _(k: Int) -> Steps:
    def shared(d: Int) -> Seq:
        return sequence(d, lambda i: k // d)

    exact = yield step(
        "exact",
        forall(1, k, lambda d: implies(k % d == 0, (k // d >= 1) & (d * (k // d) == k))),
    )
    sums = yield step(
        "sums",
        forall(1, k, lambda d: implies(k % d == 0, weight(shared(d)) == k)),
        by=lambda d: [
            exact(d),
            termwise(weight(shared(d)) == total(1, d, lambda i: k // d)),
            cite(finite_sums.constant, 1, d, k // d),
        ],
    )
    yield step(
        "partitions",
        equal_partitions.count(k) == number_of_divisors(k),
        by=[
            by_bijection(
                lambda rho: rho.length,
                shared,
                by=lambda rho: [cite(rectangle, rho), cite(finite_sums.bounds, rho)],
                back=lambda d: [exact(d), sums(d)],
            )
        ],
    )
    yield qed(by=[cite("thm-19.count", k)])
