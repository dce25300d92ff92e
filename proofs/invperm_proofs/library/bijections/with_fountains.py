"""The bijection of Theorem 4, and what a fountain lacks of the full triangle."""

from collections.abc import Callable

from invperm_proofs.library.permutations import symmetries
from invperm_proofs.library.shorthand import by_restriction
from invperm_proofs.library.sums import finite_sums
from invperm_spec import cite, claim, mirrored, proof, qed, rewrite, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, count, every, forall, total
from invperm_spec import avoiders, below, fountain, fountains, inv, is_fountain, is_permutation
from invperm_spec import missing, non_negative, part, permutation, permutations, positive, red_coins
from invperm_spec import rests_on_two_coins, reverse, subdiagonal, table, weakly_decreasing, weight
from invperm_spec.claims import Claim
from invperm_spec.paper.thm_4_fountains import missing_table, permutation_of
from invperm_spec.scripts import Rule, Steps

coins = claim(
    "aux.fountain.coins",
    "A permutation leaves as many coins as it has inversions.",
    every(permutations, lambda p: weight(fountain(p)) == inv(p)),
)


@proof(coins)
def _(p: Seq) -> Steps:
    n, q, f = p.length, reverse(p), fountain(p)

    def above(j: Int) -> Int:
        return count(1, j - 1, lambda i: p[i] > p[j])

    def earlier(j: Int) -> Int:
        return below(q, n + 2 - j, n, q[n + 1 - j])

    pairs = yield step(
        "pairs",
        forall(1, n, lambda j: earlier(j) + above(j) == j - 1),
        by=lambda j: [
            termwise(
                earlier(j) + above(j) == total(1, j - 1, lambda i: 1),
                offsets=(mirrored(n + 1), 0, 0),
            ),
            cite(finite_sums.constant, 1, j - 1, 1),
        ],
    )
    diagonals = yield step(
        "diagonals", forall(2, n, lambda j: f[n + 1 - j] == above(j)), by=lambda j: [pairs(j)]
    )
    yield qed(by=[termwise(offsets=(mirrored(n + 1), 0), by=lambda j: [diagonals(j)])])


lacking = claim(
    "aux.fountain.missing",
    "What the diagonals of a fountain lack is a partition, perhaps with trailing zeros.",
    every(fountains, lambda f: weakly_decreasing(missing(f)) & non_negative(missing(f))),
)


@proof(lacking)
def _(f: Seq) -> Steps:
    n = f.length
    rests = yield step(
        "rests",
        forall(1, n, lambda i: (f[i] >= 1) & (f[i] <= part(f, i + 1) + 1)),
        by=lambda i: [rests_on_two_coins(f, i, f[i] - 1), f[i], f[i + 1]],
    )
    yield step(
        "fits", forall(1, n, lambda i: f[i] <= n + 1 - i), induction="down", by=lambda i: [rests(i)]
    )
    yield qed()


there = claim(
    "aux.fountain.of-avoider",
    "A member of I(231) is recovered from its fountain.",
    every(avoiders(231), lambda p: permutation_of(fountain(p)) == p),
)


@proof(there)
def _(p: Seq) -> Steps:
    q, z = reverse(p), missing_table(fountain(p))
    yield step("non-empty", p.length >= 1)
    same = yield step(
        "table",
        (z == table(q)) & subdiagonal(z),
        by=[cite(symmetries.reversal, p), cite("text.subdiagonal.into", q)],
        hide=[is_permutation],
    )
    decodes = yield step(
        "decoded",
        permutation(z) == q,
        by=[
            same,
            cite(symmetries.reversal, p),
            cite("text.subdiagonal.onto", z),
            cite("text.subdiagonal.injective", permutation(z), q),
        ],
        hide=True,
    )
    yield qed(by=[decodes])


back = claim(
    "aux.fountain.to-avoider",
    "A fountain of k coins is that of a member of I_k(231).",
    every(
        fountains,
        lambda f: all_of(
            avoiders(231).includes(permutation_of(f)),
            inv(permutation_of(f)) == weight(f),
            fountain(permutation_of(f)) == f,
        ),
    ),
)


@proof(back)
def _(f: Seq) -> Steps:
    z, p = missing_table(f), permutation_of(f)
    q = permutation(z)
    yield step("subdiagonal", subdiagonal(z), by=[cite(lacking, f), cite(fountain_bounds, f)])
    yield step("twice", reverse(p) == q)
    tabled = yield step(
        "table",
        is_permutation(p) & (table(reverse(p)) == z),
        by=[
            cite("text.subdiagonal.onto", z),
            cite(symmetries.reversal, q),
            rewrite(reverse(p), q, table),
        ],
        hide=True,
    )
    same = yield step("fountain", fountain(p) == f, by=[tabled])
    yield qed(
        by=[
            tabled,
            same,
            rewrite(f, fountain(p), is_fountain, weight),
            cite("thm-4.structure", p),
            cite(coins, p),
        ],
        hide=True,
    )


def by_theorem_4(condition: Callable[[Seq], Bool] | None = None, *lemmas: Claim) -> Rule:
    """A count of 231-avoiders equals a count of the fountains that meet the condition.

    Cited at a member of I(231), the lemmas must say that it belongs to the first set exactly when
    its fountain meets the condition.
    """
    going: list[Claim | str] = ["thm-4.proof.coins", there]
    return by_restriction(fountain, permutation_of, going, [back], condition, lemmas)


fountain_bounds = claim(
    "aux.fountain.finite",
    "A fountain's base is at most its red coins, which are at least half of all its coins.",
    every(
        fountains,
        lambda f: all_of(
            f.length <= red_coins(f),
            red_coins(f) <= weight(f),
            weight(f) <= 2 * red_coins(f),
            forall(1, f.length, lambda i: (f[i] >= 1) & (f[i] <= weight(f))),
        ),
    ),
)


@proof(fountain_bounds)
def _(f: Seq) -> Steps:
    yield step("base", positive(f))
    yield qed(
        by=[
            termwise(total(1, f.length, lambda i: 1) <= red_coins(f)),
            termwise(red_coins(f) <= weight(f)),
            termwise(weight(f) <= 2 * red_coins(f)),
            cite(finite_sums.constant, 1, f.length, 1),
            cite(finite_sums.bounds, f),
        ]
    )
