"""Theorem 22: I_k(132, 213, 231) and odd divisors."""

from invperm_proofs.library.bijections import with_partitions
from invperm_proofs.library.bijections.with_partitions import by_theorem_3, partition_of
from invperm_proofs.library.integers import arithmetic, triangular_numbers
from invperm_proofs.library.paper import thm_15_gorenstein, thm_18_distinct_parts
from invperm_proofs.library.partitions import corners
from invperm_proofs.library.patterns import avoid_132
from invperm_proofs.library.patterns.avoid_132 import sorted_and_subdiagonal
from invperm_proofs.library.permutations import splitting
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, cite, claim, proof, qed, step
from invperm_spec import Int, Seq, all_of, cases, every, forall, forall_ordered, iff, implies
from invperm_spec import larger, sequence, total
from invperm_spec import avoiders, avoids, consecutive, diagonal_constant, distinct_parts
from invperm_spec import gorenstein, has_diagonal_constant, integers, part, partitions, table
from invperm_spec import triangular
from invperm_spec.scripts import Hint, Steps


@proof("thm-22.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    yield step(
        "only-if",
        forall(
            1,
            n - 1,
            lambda i: implies(
                all_of(has_diagonal_constant(t, n), distinct_parts(t), t[i + 1] > 0),
                t[i] == t[i + 1] + 1,
            ),
        ),
        by=lambda i: [
            cite(avoid_132.sorted_table, p, i, i + 1),
            cite(avoid_132.sorted_table, p, i + 1, i + 2),
            cite("text.subdiagonal.into", p),
        ],
    )
    level = yield step(
        "level",
        forall_ordered(
            1, n, lambda i, j: implies(consecutive(t) & (t[j] > 0), t[i] + i == t[j] + j)
        ),
        induction="down",
        by=lambda i, j: [cite(avoid_132.sorted_table, p, i + 1, j)],
    )
    yield step(
        "if",
        implies(consecutive(t), has_diagonal_constant(t, n) & distinct_parts(t)),
        by=[level, cite(splitting.tightness, p), *sorted_and_subdiagonal(p)],
    )
    yield qed(by=[cite(avoid_132.descents, p), cite("thm-18.structure", p)])


parts = claim(
    "aux.partition.213.231",
    "A member of I(132) avoids 213 and 231 exactly when its partition is a run.",
    every(avoiders(132), lambda p: iff(avoids(p, 213, 231), consecutive(partition_of(p)))),
)


@proof(parts)
def _(p: Seq) -> Steps:
    yield qed(
        by=[
            cite(thm_15_gorenstein.parts, p),
            cite(thm_18_distinct_parts.parts, p),
            cite(with_partitions.there, p),
            cite("thm-22.proof.run", partition_of(p)),
        ]
    )


slope = claim(
    "aux.run.slope",
    "In a run, ρ_i + i is the same at every part.",
    every(
        partitions,
        lambda rho: forall(
            1, rho.length, lambda i: implies(consecutive(rho), rho[i] + i == diagonal_constant(rho))
        ),
    ),
)


@proof(slope)
def _() -> Steps:
    yield qed(induction="down")


@proof("thm-22.proof.run")
def _(rho: Seq) -> Steps:
    n, aligned = rho.length, has_diagonal_constant(rho, diagonal_constant(rho))
    yield step(
        "only-if",
        forall(
            1, n - 1, lambda i: implies(aligned & distinct_parts(rho), rho[i] == rho[i + 1] + 1)
        ),
        by=lambda i: [part(rho, i + 2)],
    )
    yield step(
        "if", implies(consecutive(rho), aligned & distinct_parts(rho)), by=[cite(slope, rho)]
    )
    yield qed(
        by=[cite(corners.constant, rho, diagonal_constant(rho))],
        hide=[gorenstein, distinct_parts, has_diagonal_constant],
    )


@proof("thm-22.proof.ends")
def _(rho: Seq) -> Steps:
    n = rho.length
    tails = yield step(
        "tails",
        forall(
            1,
            n,
            lambda a: implies(
                consecutive(rho),
                total(a, n, lambda i: rho[i]) == triangular(rho[a]) - triangular(rho[n] - 1),
            ),
        ),
        induction="down",
        by=lambda a: [cite(triangular_numbers.stepped, rho[a]), total(a + 1, n, lambda i: rho[i])],
        hide=[triangular],
    )
    yield qed(by=[tails(1)])


def _run_between(a: Int, b: Int) -> Seq:
    """a, a − 1, …, b + 1"""
    return sequence(a - b, lambda i: a + 1 - i)


def _ordered(a: Int, b: Int) -> list[Hint]:
    return [cite(triangular_numbers.monotone, a, b), cite(triangular_numbers.monotone, b, a)]


@proof("thm-22.proof.runs")
def _(k: Int) -> Steps:
    def there(rho: Seq) -> list[Hint]:
        return [
            cite("thm-22.proof.ends", rho),
            cite(finite_sums.bounds, rho),
            cite(slope, rho),
            cite(slope, rho, 1),
        ]

    yield qed(
        by=[
            by_bijection(
                lambda rho: (part(rho, 1), part(rho, rho.length) - 1),
                _run_between,
                by=there,
                back=lambda a, b: [*_ordered(a, b), cite("thm-22.proof.ends", _run_between(a, b))],
            )
        ],
        hide=[triangular],
    )


def _ends_for(d: Int, q: Int) -> tuple[Int, Int]:
    """The a and b of the d integers around q, once those around 0 have cancelled."""
    half = d // 2
    return q + half, larger(q - half - 1, half - q)


centred = claim(
    "aux.triangular.centred",
    "For odd d, the d integers around q add up to dq, and to a difference T(a) − T(b).",
    every(
        integers(1),
        integers(1),
        lambda d, q: implies(
            d % 2 == 1, triangular(_ends_for(d, q)[0]) - triangular(_ends_for(d, q)[1]) == d * q
        ),
    ),
)


@proof(centred)
def _(d: Int, q: Int) -> Steps:
    h = d // 2
    yield step("odd", implies(d % 2 == 1, d * q == 2 * (h * q) + q))
    yield qed(
        by=[cite(triangular_numbers.doubled, m) for m in (q + h, q - h - 1, h - q)],
        hide=[triangular],
    )


@proof("thm-22.proof.differences")
def _(k: Int) -> Steps:
    def odd_factor(a: Int, b: Int) -> Int:
        """Of a − b and a + b + 1, whose product is 2k, just one is odd."""
        return cases(((a - b) % 2 == 1, a - b), otherwise=a + b + 1)

    def product(d: Int, q: Int) -> list[Hint]:
        return [cite(centred, d, q), cite(arithmetic.exact, k, d, q)]

    def there(a: Int, b: Int) -> list[Hint]:
        d = odd_factor(a, b)
        return [cite(triangular_numbers.monotone, a, b), *product(d, a - d // 2)]

    yield qed(
        by=[
            by_bijection(
                odd_factor,
                lambda d: _ends_for(d, k // d),
                by=there,
                back=lambda d: product(d, k // d),
            )
        ],
        hide=[triangular],
    )


@proof("thm-22.count")
def _(k: Int) -> Steps:
    runs = avoiders(132, 213, 231).count(k) == partitions.count(k, consecutive)
    yield qed(
        by=[
            by_theorem_3(consecutive, parts, of=runs),
            cite("thm-22.proof.runs", k),
            cite("thm-22.proof.differences", k),
        ]
    )
