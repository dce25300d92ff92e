"""Theorem 7: a(n, m) counts the trimmed tables that start with m and go on with sum n."""

from invperm_proofs.library.permutations import splitting
from invperm_proofs.library.sums import finite_sums
from invperm_proofs.library.tables import tables_321, trailing_zeros
from invperm_spec import by_bijection, by_fibres, by_only_member, cite, claim, proof, qed, rewrite
from invperm_spec import step, termwise
from invperm_spec import Bool, Int, Seq, all_of, cases, every, forall, forall_ordered, greatest, iff
from invperm_spec import implies, sequence, total
from invperm_spec import advanced, drop, falls_slowly, integer_sequences, integers, is_trimmed_table
from invperm_spec import joined, least_next, non_negative, only_zeros_separate, part, sequences
from invperm_spec import short_gaps, table_321_conditions, trimmed_tables, weight
from invperm_spec.objects.recurrences import a
from invperm_spec.scripts import Hidden, Hint, Steps


def _starting(n: Int, m: Int) -> Int:
    return trimmed_tables.count(n + m, lambda rho: part(rho, 1) == m)


def _after(m: Int, rho: Seq) -> Seq:
    return joined(sequence(1, lambda _: m), rho)


def _before(m: Int, v: Int | int, tau: Seq) -> Seq:
    """With m and v in place of its first entry."""
    return sequence(tau.length + 1, lambda i: cases((i == 1, m), (i == 2, v), otherwise=tau[i - 1]))


_undoing = claim(
    "aux.321.before",
    "A trimmed table that starts with v may follow any m ≤ v; a longer one, v + 1 and a zero.",
    every(
        trimmed_tables,
        integers(1),
        integers(),
        lambda tau, m, v: implies(
            cases((v > 0, v), otherwise=m - 1) == part(tau, 1),
            implies(
                (v >= m) | ((v == 0) & (tau.length >= 2)),
                is_trimmed_table(_before(m, v, tau))
                & (weight(_before(m, v, tau)) == weight(tau) + cases((v > 0, m), otherwise=1))
                & (advanced(_before(m, v, tau)) == tau),
            ),
        ),
    ),
)


@proof(_undoing)
def _(tau: Seq, m: Int, v: Int) -> Steps:
    rho = _before(m, v, tau)
    yield step("sign", non_negative(rho))
    yield qed(
        by=[
            cite(tables_321.finite, tau),
            cite(tables_321.advancing, rho),
            rewrite(tau, advanced(rho), is_trimmed_table, weight),
        ]
    )


starting = claim(
    "aux.321.starting",
    "a(n, m) trimmed tables start with m and go on with sum n.",
    every(integers(1), lambda k: forall(1, k, lambda m: _starting(k - m, m) == a(k - m, m))),
)


@proof(starting)
def _(k: Int, m: Int) -> Steps:
    n = k - m
    opaque: Hidden = [is_trimmed_table, weight, non_negative, a]
    zero_next = trimmed_tables.count(k, lambda rho: (part(rho, 1) == m) & (part(rho, 2) == 0))
    other_next = trimmed_tables.count(k, lambda rho: (part(rho, 1) == m) & (part(rho, 2) != 0))
    single = sequence(1, lambda _: m)

    def apart(rho: Seq) -> list[Hint]:
        return [
            cite(tables_321.finite, rho),
            cite(tables_321.advancing, rho),
            cite(tables_321.finite, advanced(rho)),
        ]

    alone = yield step(
        "single",
        is_trimmed_table(single) & (weight(single) == m),
        by=[termwise(weight(single) == m, offsets=(0, 1))],
    )
    nothing_left = yield step(
        "nothing-left",
        implies(n == 0, _starting(n, m) == 1),
        by=[alone, by_only_member(single, by=lambda rho: [cite(tables_321.finite, rho)])],
    )
    split = yield step("split", _starting(n, m) == zero_next + other_next, by=[termwise()])
    zero = yield step(
        "zero",
        implies(n >= 1, zero_next == cases((m >= 2, _starting(n, m - 1)), otherwise=0)),
        by=[
            by_bijection(
                advanced,
                lambda tau: _before(m, 0, tau),
                by=apart,
                back=lambda tau: [cite(tables_321.finite, tau), cite(_undoing, tau, m, 0)],
            )
        ],
        hide=opaque,
    )
    listed = total(m, n, lambda i: _starting(n - i, i))
    other = yield step(
        "non-zero",
        other_next == listed,
        by=[
            by_bijection(
                lambda rho: (part(rho, 2), advanced(rho)),
                lambda i, tau: _before(m, i, tau),
                by=apart,
                back=lambda i, tau: [cite(_undoing, tau, m, i)],
            )
        ],
        hide=opaque,
    )
    known = yield step(
        "known",
        listed == total(m, n, lambda i: a(n - i, i)),
        by=[termwise(by=lambda i: [cite(starting, n, i)])],
    )
    yield qed(by=[nothing_left, split, zero, other, known, cite(starting, k - 1, m - 1)])


@proof("thm-7.recurrence")
def _(k: Int) -> Steps:
    empty = sequence(0, lambda _: 0)
    listed = total(1, k, lambda i: _starting(k - i, i))
    yield step("empty", is_trimmed_table(empty) & (weight(empty) == 0))
    yield step(
        "none",
        implies(k == 0, trimmed_tables.count(k) == 1),
        by=[by_only_member(empty, by=lambda rho: [cite(tables_321.finite, rho)])],
    )
    yield step(
        "first-entry",
        implies(k >= 1, trimmed_tables.count(k) == listed),
        by=[by_fibres(lambda rho: part(rho, 1), by=lambda rho: [cite(tables_321.finite, rho)])],
    )
    yield step(
        "known",
        listed == total(1, k, lambda i: a(k - i, i)),
        by=[termwise(by=lambda i: [cite(starting, k, i)])],
    )
    yield qed(by=[cite(tables_321.counting, k)])


@proof("thm-7.quadratic")
def _(n: Int, m: Int) -> Steps:
    yield qed(by=[total(m - 1, n, lambda i: a(n - i, i))])


@proof("thm-7.proof.trailing-zeros")
def _(p: Seq) -> Steps:
    yield step("non-empty", p.length >= 1)
    yield qed(by=[cite(splitting.tightness, p), cite(trailing_zeros.restoring, p)])


_headed = claim(
    "aux.321.headed",
    "With m in front, a non-empty sequence is a trimmed table as the conditions and its end say.",
    every(
        integers(1),
        integer_sequences,
        lambda m, rho: implies(
            rho.length >= 1,
            (weight(_after(m, rho)) == m + weight(rho))
            & iff(
                is_trimmed_table(_after(m, rho)),
                all_of(
                    non_negative(rho), rho[rho.length] > 0, table_321_conditions(_after(m, rho))
                ),
            ),
        ),
    ),
)


@proof(_headed)
def _(m: Int, rho: Seq) -> Steps:
    sigma = _after(m, rho)
    yield step("entries", forall(1, rho.length, lambda i: rho[i] == sigma[i + 1]))
    yield qed(
        by=[termwise(weight(sigma) == m + weight(rho), offsets=(0, 1, 1))],
        hide=[falls_slowly, short_gaps],
    )


@proof("thm-7.proof.meaning")
def _(m: Int, n: Int) -> Steps:
    def goes_on(rho: Seq) -> Bool:
        return all_of(weight(rho) == n, rho[rho.length] > 0, table_321_conditions(_after(m, rho)))

    def there(sigma: Seq) -> list[Hint]:
        rest = drop(sigma, 1)
        return [
            cite(tables_321.finite, sigma),
            cite(_headed, m, rest),
            rewrite(sigma, _after(m, rest), is_trimmed_table, weight),
        ]

    listed = total(n + 1, 2 * n + m, lambda s: sequences.count(s, goes_on))
    yield step(
        "rest",
        _starting(n, m) == listed,
        by=[
            by_bijection(
                lambda sigma: (n + sigma.length - 1, drop(sigma, 1)),
                lambda s, rho: _after(m, rho),
                by=there,
                back=lambda s, rho: [cite(_headed, m, rho)],
            )
        ],
    )
    yield qed(by=[cite(starting, n + m, m)])


_appending = claim(
    "aux.321.appended",
    "One more entry keeps the conditions exactly when it is zero, or at least a positive m.",
    every(
        sequences,
        sequences,
        lambda rho, longer: implies(
            (longer.length == rho.length + 1)
            & forall(1, rho.length, lambda i: longer[i] == rho[i]),
            iff(
                falls_slowly(longer) & short_gaps(longer),
                all_of(
                    falls_slowly(rho),
                    short_gaps(rho),
                    (longer[longer.length] == 0)
                    | ((least_next(rho) >= 1) & (longer[longer.length] >= least_next(rho))),
                ),
            ),
        ),
    ),
)


@proof(_appending)
def _(rho: Seq, longer: Seq) -> Steps:
    n, last = rho.length, greatest(1, rho.length, lambda i: rho[i] > 0)
    given = (longer.length == n + 1) & forall(1, n, lambda i: longer[i] == rho[i])
    old = yield step(
        "old",
        implies(
            given,
            forall_ordered(
                1,
                n,
                lambda i, j: iff(only_zeros_separate(longer, i, j), only_zeros_separate(rho, i, j)),
            ),
        ),
    )
    new = yield step(
        "new",
        implies(
            given,
            forall(
                1,
                n,
                lambda i: iff(
                    only_zeros_separate(longer, i, n + 1), (i == last) & (longer[n + 1] > 0)
                ),
            ),
        ),
    )
    yield qed(by=[old, new, new(last)], hide=[only_zeros_separate])


_CONDITIONS: Hidden = [falls_slowly, short_gaps, non_negative, weight, least_next]


def _extended(rho: Seq, v: Int) -> Seq:
    return joined(rho, sequence(1, lambda _: v))


@proof("thm-7.proof.append-zero")
@proof("thm-7.proof.m-is-1")
def _(rho: Seq) -> Steps:
    zero, last = joined(rho, (0,)), greatest(1, rho.length, lambda i: rho[i] > 0)
    ends = [_extended(s, weight(s) + 1) for s in (rho, zero)]
    sums = [cite(finite_sums.bounds, s) for s in (rho, zero)]
    yield step("sign", all_of(*map(non_negative, (zero, *ends))), by=sums)
    yield step(
        "lowered",
        implies(part(rho, 1) != 0, least_next(zero) == least_next(rho) - 1)
        & implies(rho.length == 0, least_next(rho) == 1),
        by=[zero[1], zero[last]],
    )
    yield step(
        "room",
        all_of(*((weight(s) >= 0) & (least_next(s) <= weight(s) + 1) for s in (rho, zero))),
        by=sums,
    )
    pairs = ((rho, ends[0]), (rho, zero), (zero, ends[1]))
    yield qed(by=[cite(_appending, *pair) for pair in pairs], hide=_CONDITIONS)


@proof("thm-7.proof.append")
def _(rho: Seq, i: Int) -> Steps:
    ends = [_extended(rho, v) for v in (i, weight(rho) + 1)]
    yield step("sign", all_of(*map(non_negative, ends)))
    yield qed(by=[cite(_appending, rho, longer) for longer in ends])
