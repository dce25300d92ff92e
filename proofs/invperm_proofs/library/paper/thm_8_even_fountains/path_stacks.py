"""A table of I(321) as a stack of paths: path i crosses the places from 2i to 2(i + ρ_i − 1).

Paths that start later end later, and lie underneath. How many cross each place determines ρ.
"""

from invperm_proofs.library.permutations import splitting
from invperm_proofs.library.shorthand import one_if
from invperm_spec import cite, claim, induction_on, inductive_hypothesis, proof, qed, rewrite, step
from invperm_spec import termwise
from invperm_spec import Bool, Int, Seq, all_of, every, forall, forall_ordered, greatest, iff
from invperm_spec import implies, least, smaller
from invperm_spec import avoiders, depth, falls_slowly, has_no_spare_zero, integers, inv, is_stack
from invperm_spec import non_negative, only_zeros_separate, part, path_ends_at, permutation
from invperm_spec import permutations, sequences, splits_as_table, stacks, subdiagonal, table
from invperm_spec import table_321_conditions, weight
from invperm_spec.objects.stacks import edge
from invperm_spec.scripts import Steps

meaning = claim(
    "aux.stack.conditions",
    "The stacks are (0) and the tables with no spare zero that meet the conditions of Lemma 6.",
    every(
        sequences,
        lambda rho: implies(
            subdiagonal(rho) & (rho.length >= 1),
            iff(
                is_stack(rho),
                has_no_spare_zero(rho) & ((rho.length == 1) | table_321_conditions(rho)),
            ),
        ),
    ),
)


@proof(meaning)
def _(rho: Seq) -> Steps:
    n = rho.length

    def last_to(m: Int) -> Int:
        return greatest(1, m, lambda i: rho[i] > 0)

    def first_past(m: Int) -> Int:
        return least(m + 1, n, lambda j: rho[j] > 0)

    gaps = yield step(
        "gaps",
        implies(
            is_stack(rho),
            forall_ordered(
                1, n, lambda i, j: implies(only_zeros_separate(rho, i, j), j - i <= rho[i])
            ),
        ),
        by=lambda i, j: [splits_as_table(rho, j - 1)],
    )
    there = yield step(
        "there",
        implies(is_stack(rho) & (n > 1), has_no_spare_zero(rho) & table_321_conditions(rho)),
        by=[gaps, splits_as_table(rho, 1), splits_as_table(rho, n - 1)],
    )
    later = yield step(
        "later",
        forall(
            1,
            n,
            lambda j: forall(
                1,
                j - 1,
                lambda i: implies(
                    all_of(falls_slowly(rho), rho[i] > 0, rho[j] > 0), i + rho[i] < j + rho[j]
                ),
            ),
        ),
        induction="up",
        by=lambda j, i: [
            inductive_hypothesis(last_to(j - 1), i),
            only_zeros_separate(rho, last_to(j - 1), j),
        ],
    )
    covered = yield step(
        "covered",
        implies(
            has_no_spare_zero(rho) & table_321_conditions(rho),
            forall(1, n - 1, lambda m: ~splits_as_table(rho, m)),
        ),
        by=lambda m: [only_zeros_separate(rho, last_to(m), first_past(m))],
    )
    yield qed(by=[there, later, covered])


stepping = claim(
    "aux.stack.step",
    "The depth rises by one where a path starts, and falls by one after a path ends.",
    every(
        stacks,
        integers(1),
        integers(1),
        lambda rho, i, c: all_of(
            depth(rho, i, 2 * c)
            == depth(rho, i, 2 * c - 1) + one_if((c >= i) & (part(rho, c) > 0)),
            depth(rho, i, 2 * c + 1) == depth(rho, i, 2 * c) - one_if(path_ends_at(rho, i, c)),
        ),
    ),
)


@proof(stepping)
def _(rho: Seq, i: Int, c: Int) -> Steps:
    yield induction_on(rho.length - i)
    here = (part(rho, i) > 0) & (i + part(rho, i) == c + 1)
    yield step(
        "one-end",
        iff(path_ends_at(rho, i, c), here | path_ends_at(rho, i + 1, c))
        & ~(here & path_ends_at(rho, i + 1, c)),
    )
    yield step("past", implies(i > rho.length, ~path_ends_at(rho, i, c)))
    yield qed(by=[cite(stepping, rho, i + 1, c)])


shape = claim(
    "aux.stack.edge",
    "The edge moves on by at most one diagonal a place, and has a coin just where a fountain must.",
    every(
        stacks,
        integers(1),
        integers(1),
        lambda rho, i, x: all_of(
            edge(rho, i, x) <= edge(rho, i, x + 1),
            edge(rho, i, x + 1) <= edge(rho, i, x) + 1,
            depth(rho, i, x) >= 0,
            implies((x < 2 * i) | (x >= 2 * rho.length - 1), depth(rho, i, x) == 0),
            implies((i == 1) & (x % 2 == 0) & (x < 2 * rho.length), depth(rho, i, x) >= 1),
        ),
    ),
)


@proof(shape)
def _(rho: Seq, i: Int, x: Int) -> Steps:
    n, c = rho.length, x // 2
    over = least(1, c, lambda j: j + part(rho, j) > c)
    yield step("sign", depth(rho, i, x) >= 0, by=[termwise()])
    yield step(
        "outside", implies((x < 2 * i) | (x >= 2 * n - 1), depth(rho, i, x) == 0), by=[termwise()]
    )
    yield step(
        "covered",
        implies((i == 1) & (x % 2 == 0) & (x < 2 * n), depth(rho, i, x) >= 1),
        by=[splits_as_table(rho, c), termwise(offsets=(over, 0))],
    )
    yield qed(by=[cite(stepping, rho, i, (x + 1) // 2)], hide=[is_stack, path_ends_at, depth])


monotone = claim(
    "aux.stack.monotone",
    "The edge never moves back.",
    every(
        stacks,
        integers(1),
        integers(1),
        lambda rho, i, y: forall(1, y, lambda x: edge(rho, i, x) <= edge(rho, i, y)),
    ),
)


@proof(monotone)
def _(rho: Seq, i: Int) -> Steps:
    yield qed(induction="down", by=lambda x: [cite(shape, rho, i, x)])


def same_depths(rho: Seq, sigma: Seq, i: Int | int) -> Bool:
    return forall(1, 2 * rho.length + 1, lambda x: depth(rho, i, x) == depth(sigma, i, x))


determined = claim(
    "aux.stack.determined",
    "Two stacks of one length with the same depths are equal.",
    every(
        stacks,
        stacks,
        lambda rho, sigma: implies(
            (rho.length == sigma.length) & same_depths(rho, sigma, 1), rho == sigma
        ),
    ),
)


@proof(determined)
def _(rho: Seq, sigma: Seq) -> Steps:
    n = rho.length
    given = (n == sigma.length) & same_depths(rho, sigma, 1)

    def first_end(i: Int) -> Int:
        return i + smaller(rho[i], sigma[i]) - 1

    first = yield step(
        "first-path",
        forall(
            1,
            n,
            lambda i: implies((n == sigma.length) & same_depths(rho, sigma, i), rho[i] == sigma[i]),
        ),
        by=lambda i: [cite(stepping, s, i, c) for s in (rho, sigma) for c in (i, first_end(i))],
    )
    peeled = yield step(
        "peeled",
        forall(
            1,
            n,
            lambda i: implies(
                (n == sigma.length) & (rho[i] == sigma[i]) & same_depths(rho, sigma, i),
                same_depths(rho, sigma, i + 1),
            ),
        ),
        by=lambda i, x: [depth(rho, i, x), depth(sigma, i, x)],
    )
    each = yield step(
        "each",
        forall(1, n, lambda i: implies(given, same_depths(rho, sigma, i))),
        induction="up",
        by=lambda i, x: [first(i - 1), peeled(i - 1, x)],
        hide=[is_stack, depth],
    )
    yield step(
        "entries",
        implies(given, forall(1, n, lambda i: rho[i] == sigma[i])),
        by=lambda i: [first(i), each(i)],
    )
    yield qed()


avoiding = claim(
    "aux.stack.avoider",
    "The stacks are the tables of I(321).",
    every(permutations, lambda p: iff(avoiders(321).includes(p), is_stack(table(p)))),
)


@proof(avoiding)
def _(p: Seq) -> Steps:
    t, into = table(p), cite("text.subdiagonal.into", p)
    yield step("sign", non_negative(t) & (p.length >= 1), by=[into])
    yield step("single", implies(p.length == 1, avoiders(321).includes(p) & has_no_spare_zero(t)))
    yield qed(
        by=[into, cite(meaning, t), cite(splitting.tightness, p), cite("lem-6.conditions", p)]
    )


decoding = claim(
    "aux.stack.decoded",
    "A stack with sum k is the table of a member of I_k(321).",
    every(
        stacks,
        lambda rho: all_of(
            avoiders(321).includes(permutation(rho)),
            table(permutation(rho)) == rho,
            inv(permutation(rho)) == weight(rho),
        ),
    ),
)


@proof(decoding)
def _(rho: Seq) -> Steps:
    p = permutation(rho)
    yield qed(
        by=[
            cite("text.subdiagonal.onto", rho),
            cite("text.subdiagonal.sum", p),
            cite(avoiding, p),
            rewrite(table(p), rho, is_stack, weight),
        ]
    )


of_avoider = claim(
    "aux.stack.of-avoider",
    "The table of a member of I_k(321) is a stack with sum k, and gives it back.",
    every(
        avoiders(321),
        lambda p: all_of(
            is_stack(table(p)), weight(table(p)) == inv(p), permutation(table(p)) == p
        ),
    ),
)


@proof(of_avoider)
def _(p: Seq) -> Steps:
    yield step("non-empty", p.length >= 1)
    yield qed(
        by=[
            cite(avoiding, p),
            cite("text.subdiagonal.sum", p),
            cite("text.subdiagonal.onto", table(p)),
            cite("text.subdiagonal.injective", permutation(table(p)), p),
        ]
    )
