"""Theorem 9: I_k(123) and subdiagonal sequences."""

from collections.abc import Callable

from invperm_proofs.library.integers import triangular_numbers
from invperm_proofs.library.paper.thm_9_subdiagonal import avoid_123, decreasing_runs
from invperm_proofs.library.permutations import splitting
from invperm_proofs.library.tables import table_entries
from invperm_spec import by_bijection, by_fibres, cite, inductive_hypothesis, proof, qed, rewrite
from invperm_spec import step, termwise
from invperm_spec import Bool, Int, Seq, all_of, cases, coefficient, count, exists, forall
from invperm_spec import forall_ordered, implies, total, x
from invperm_spec import avoiders, avoids, count_by_length, decreases_off_diagonal
from invperm_spec import decreasing_tables, diagonal, indecomposable, infinity_past, inv
from invperm_spec import is_no_concatenation, is_permutation, occurrence, part, permutation
from invperm_spec import permutations_or_empty, splits, table, triangular
from invperm_spec.objects import named_permutations
from invperm_spec.scripts import Hint, Steps


@proof("thm-9.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)

    def off(i: Int) -> Bool:
        return ~diagonal(t, i)

    only_if = yield step(
        "only-if",
        forall_ordered(
            1, n, lambda i, j: implies(all_of(avoids(p, 123), off(i), off(j)), t[i] > t[j])
        ),
        by=lambda i, j: [cite(table_entries.ends, p, j), cite(table_entries.descent, p, i, j)],
    )
    following = yield step(
        "next",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                off(j), exists(i + 1, j, lambda m: off(m) & forall(i + 1, m - 1, lambda s: ~off(s)))
            ),
        ),
        induction="down",
        by=lambda i: [t[i + 1]],
    )
    between = yield step(
        "between",
        forall_ordered(
            1, n, lambda i, j: forall(i + 1, j - 1, lambda m: implies(~off(m), p[m] > p[j]))
        ),
        by=lambda i, j, m: [cite(table_entries.ends, p, m)],
    )
    successive = yield step(
        "successive",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                (t[i] > t[j]) & forall(i + 1, j - 1, lambda s: ~off(s)), p[i] > p[j]
            ),
        ),
        by=lambda i, j: [between(i, j), cite(table_entries.ascent, p, i, j)],
    )
    falls = yield step(
        "falls",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(all_of(decreases_off_diagonal(t), off(i), off(j)), p[i] > p[j]),
        ),
        induction="down",
        by=lambda i, j: [inductive_hypothesis(), following(i, j), successive(i)],
    )
    occurrences = yield step(
        "occurrence",
        forall_ordered(
            1, n, lambda i, j, k: implies(occurrence(p, 123, i, j, k), ~decreases_off_diagonal(t))
        ),
        by=lambda i, j, k: [falls(i, j), cite("thm-9.proof.ascent", p, i, j, k)],
    )
    yield qed(by=[only_if, occurrences])


@proof("thm-9.proof.lengths")
def _(p: Seq) -> Steps:
    n = p.length

    def ends_from(a: Int) -> Int:
        return count(a, n, lambda m: splits(p, m))

    two = yield step(
        "two",
        forall(
            1,
            n,
            lambda a: (
                (ends_from(a) <= 2)
                & ((ends_from(a) <= 1) | exists(a, n - 1, lambda m: splits(p, m)))
            ),
        ),
        induction="down",
        by=lambda a: [p[a], p[a + 1], p[n], ends_from(a + 1)],
    )
    yield qed(by=[two(1), cite("lem-1", p)])


@proof("thm-9.indecomposable")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(splitting.split, p)])


@proof("thm-9.finite")
def _(p: Seq) -> Steps:
    yield qed(by=[cite("thm-9.proof.lengths", p)])


@proof("thm-9.proof.diagonal")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p)])


@proof("thm-9.proof.decreasing")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p), cite(table_entries.descent, p)])


@proof("thm-9.proof.ascent")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p)])


@proof("thm-9.proof.between")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p), cite(table_entries.descent, p)])


@proof("thm-9.proof.converse")
def _(p: Seq) -> Steps:
    yield qed(by=[cite("thm-9.structure", p), cite(table_entries.ends, p)])


@proof("thm-9.proof.decomposable")
def _(p: Seq, m: Int) -> Steps:
    n = p.length
    runs = forall(1, n - 1, lambda i: implies(i != m, p[i] > p[i + 1]))
    only_if = yield step(
        "only-if",
        forall(1, n - 1, lambda i: implies(avoids(p, 123) & (i != m), p[i] > p[i + 1])),
        by=[p[1], p[n]],
    )
    falls = yield step(
        "falls",
        forall_ordered(1, n, lambda i, j: implies(runs & ((j <= m) | (i > m)), p[i] > p[j])),
        induction="down",
    )
    converse = yield step("if", implies(runs, avoids(p, 123)), by=[falls])
    yield qed(by=[only_if, converse])


@proof("thm-9.count")
def _() -> Steps:
    def there(p: Seq) -> list[Hint]:
        return [
            cite(avoid_123.encoded, p),
            cite("thm-9.indecomposable", p),
            cite(splitting.non_empty, p),
        ]

    def back(rho: Seq) -> list[Hint]:
        return [
            cite(avoid_123.decoding, rho),
            cite("thm-9.indecomposable", permutation(rho)),
            rewrite(table(permutation(rho)), rho, is_no_concatenation),
        ]

    yield qed(by=[by_bijection(table, permutation, by=there, back=back)])


@proof("thm-9.recurrence")
def _(k: Int) -> Steps:
    yield qed(by=lambda n: [cite(avoid_123.by_length, n, k)])


@proof("thm-9.proof.meaning")
def _(k: Int, n: Int, m: Int) -> Steps:
    listed = decreasing_tables.count(
        k, lambda rho: (rho.length == n) & forall(1, n, lambda i: diagonal(rho, i) | (rho[i] < m))
    )
    same = termwise(avoid_123.tables(n, m, k) == listed)
    yield qed(by=[cite(avoid_123.recurrence, n, m, k), same])


@proof("thm-9.total")
def _(k: Int) -> Steps:
    def at_length(n: Int) -> list[Hint]:
        none = termwise(
            cases((n > k + 2, count_by_length(n, k, 123)), otherwise=0) == 0,
            by=lambda p: [cite("thm-9.finite", p)],
        )
        return [cite(avoid_123.by_length, n, k), none]

    yield qed(by=[termwise(by=at_length)])


@proof("thm-9.proof.square")
def _(k: Int) -> Steps:
    last = infinity_past(k + 4)
    square = coefficient(k, total(0, infinity_past(k), lambda i: x ** triangular(i)) ** 2)

    def of_length(n: Int, kind: Callable[[Seq], Bool]) -> Int:
        return permutations_or_empty.count(
            n, lambda p: all_of(inv(p) == k, avoids(p, 123), kind(p))
        )

    whole = total(1, last, lambda n: of_length(n, indecomposable))
    sums = total(1, last, lambda n: of_length(n, lambda p: ~indecomposable(p)))
    kinds = yield step(
        "kinds",
        total(1, last, lambda n: count_by_length(n, k, 123)) == whole + sums,
        by=[
            termwise(
                by=lambda n: [
                    termwise(
                        count_by_length(n, k, 123)
                        == of_length(n, indecomposable) + of_length(n, lambda p: ~indecomposable(p))
                    )
                ]
            )
        ],
    )
    lengths = yield step(
        "lengths",
        avoiders(123).count(k) == whole,
        by=[
            by_fibres(
                lambda p: p.length,
                by=lambda p: [cite(splitting.non_empty, p), cite("thm-9.finite", p)],
            )
        ],
    )

    def summands(n: Int, p: Seq) -> list[Hint]:
        a, b = p[1], n - p[1]
        return [
            cite(decreasing_runs.decomposable, p),
            cite(decreasing_runs.inversions, a, b),
            rewrite(p, named_permutations.two_runs(a, b), inv),
            *(cite(triangular_numbers.stepped, i) for i in (a, b, a - 1, b - 1)),
        ]

    def summed(j: Int, a: Int, b: Int) -> list[Hint]:
        return [
            *(
                cite(lemma, a + 1, b + 1)
                for lemma in (decreasing_runs.member, decreasing_runs.inversions)
            ),
            *(cite(triangular_numbers.stepped, i) for i in (a, b)),
        ]

    pairs = yield step(
        "pairs",
        sums == square,
        by=[
            by_bijection(
                lambda n, p: (triangular(part(p, 1) - 1), part(p, 1) - 1, n - part(p, 1) - 1),
                lambda j, a, b: (a + b + 2, named_permutations.two_runs(a + 1, b + 1)),
                by=summands,
                back=summed,
            )
        ],
        hide=[triangular, inv, is_permutation, indecomposable],
    )
    yield qed(by=[kinds, lengths, pairs])


@proof("thm-9.subtraction")
def _(k: Int) -> Steps:
    yield qed(by=[cite("thm-9.total", k), cite("thm-9.proof.square", k)])
