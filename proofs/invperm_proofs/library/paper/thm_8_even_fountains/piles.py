"""The fountain that a stack piles up. The walk and the pile undo each other."""

from invperm_proofs.library.paper.thm_8_even_fountains import coin_walk, path_stacks
from invperm_proofs.library.paper.thm_8_even_fountains.coin_walk import OPAQUE, knowing
from invperm_proofs.library.paper.thm_8_even_fountains.path_stacks import same_depths
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, cite, claim, proof, qed, rewrite, step, termwise
from invperm_spec import Int, Seq, all_of, count, every, forall, iff, implies, least, smaller, total
from invperm_spec import all_integers, coin, depth, even_fountains, has_coin_for_path, integers
from invperm_spec import is_fountain, is_stack, path_length, pile, red_coins, rests_on_two_coins
from invperm_spec import stacks, visited, walk, weight
from invperm_spec.objects.stacks import edge
from invperm_spec.scripts import Hint, Steps

piled = claim(
    "aux.stack.coins",
    "The coins of the pile at a place are those from the edge down.",
    every(
        stacks,
        integers(1),
        all_integers,
        lambda rho, x, d: iff(coin(pile(rho), d, x - 2 * d), (edge(rho, 1, x) <= d) & (2 * d <= x)),
    ),
)


@proof(piled)
def _(rho: Seq, x: Int, d: Int) -> Steps:
    top = 2 * d + pile(rho)[d]
    yield qed(
        by=[
            cite(path_stacks.monotone, rho, 1, x, top),
            cite(path_stacks.monotone, rho, 1, x, 1),
            *(cite(path_stacks.shape, rho, 1, y) for y in (1, x)),
        ]
    )


standing = claim(
    "aux.stack.fountain",
    "The pile is a fountain.",
    every(stacks, lambda rho: is_fountain(pile(rho)) & (pile(rho).length == rho.length - 1)),
)


@proof(standing)
def _(rho: Seq) -> Steps:
    f, n = pile(rho), rho.length - 1
    base = yield step("base", f.length == n)
    bottom = yield step(
        "bottom",
        forall(1, n, lambda d: coin(f, d, 0)),
        by=lambda d: [cite(piled, rho, 2 * d, d), cite(path_stacks.shape, rho, 1, 2 * d)],
        hide=[is_stack, depth, pile],
    )
    resting = yield step(
        "resting",
        forall(1, n, lambda d: forall(1, f[d] - 1, lambda r: coin(f, d + 1, r - 1))),
        by=lambda d, r: [
            base,
            cite(piled, rho, 2 * d + r, d),
            cite(piled, rho, 2 * d + r + 1, d + 1),
            cite(path_stacks.shape, rho, 1, 2 * d + r),
        ],
    )
    supports = yield step(
        "supports",
        forall(1, n, lambda d: forall(1, f[d] - 1, lambda r: rests_on_two_coins(f, d, r))),
        by=lambda d, r: [base, resting(d, r)],
    )
    yield qed(by=[base, bottom, supports])


def taker(f: Seq, d: Int, r: Int) -> Int:
    return least(1, f.length, lambda i: visited(f, i, 2 * d + r) == d)


taken = claim(
    "aux.coins.taken",
    "The paths remove coins only, and each coin once.",
    every(
        even_fountains,
        integers(1),
        integers(),
        lambda f, d, r: (
            iff(coin(f, d, r), taker(f, d, r) <= f.length)
            & forall(
                1, f.length, lambda i: implies(visited(f, i, 2 * d + r) == d, i == taker(f, d, r))
            )
        ),
    ),
)


@proof(taken)
def _(f: Seq, d: Int, r: Int) -> Steps:
    n, x, first = f.length, 2 * d + r, taker(f, d, r)
    once = yield step(
        "once",
        forall(1, n, lambda i: implies(visited(f, i, x) == d, coin(f, d, r) & (i == first))),
        by=lambda i: [cite(coin_walk.invariant, f, i, x), has_coin_for_path(f, i, d, x)],
        hide=knowing(has_coin_for_path),
    )
    yield qed(
        by=[
            once,
            cite(coin_walk.invariant, f, n + 1, x),
            has_coin_for_path(f, n + 1, d, x),
            cite(coin_walk.column, f, x, d),
        ],
        hide=knowing(has_coin_for_path),
    )


sizes = claim(
    "aux.coins.sizes",
    "The paths have as many coins as the fountain, and as many red ones.",
    every(
        even_fountains,
        lambda f: (
            (weight(walk(f)) == red_coins(f))
            & (total(1, f.length, lambda i: path_length(f, i)) == weight(f))
        ),
    ),
)


@proof(sizes)
def _(f: Seq) -> Steps:
    n = f.length

    by_path = total(1, n, lambda i: count(i, n, lambda c: visited(f, i, 2 * c) > 0))
    red = total(1, n, lambda d: total(0, (f[d] - 1) // 2, lambda h: 1))
    every_coin = total(1, n, lambda d: total(0, f[d] - 1, lambda r: 1))

    def removed(i: Int, x: Int) -> list[Hint]:
        d = visited(f, i, x)
        return [cite(coin_walk.invariant, f, i, x), cite(taken, f, d, x - 2 * d)]

    def found(d: Int, r: Int) -> list[Hint]:
        x = 2 * d + r
        return [
            cite(taken, f, d, r),
            cite(coin_walk.column, f, x, d),
            cite(coin_walk.invariant, f, taker(f, d, r), x),
        ]

    def rows(d: Int, last: Int) -> list[Hint]:
        return [cite(coin_walk.slope, f, d, d), cite(finite_sums.constant, 0, last, 1)]

    yield step(
        "red",
        by_path == red,
        by=[
            by_bijection(
                lambda i, c: (visited(f, i, 2 * c), c - visited(f, i, 2 * c)),
                lambda d, h: (taker(f, d, 2 * h), d + h),
                by=lambda i, c: removed(i, 2 * c),
                back=lambda d, h: found(d, 2 * h),
            )
        ],
        hide=OPAQUE,
    )
    yield step(
        "all",
        total(1, n, lambda i: path_length(f, i)) == every_coin,
        by=[
            by_bijection(
                lambda i, x: (visited(f, i, x), x - 2 * visited(f, i, x)),
                lambda d, r: (taker(f, d, r), 2 * d + r),
                by=removed,
                back=found,
            )
        ],
        hide=OPAQUE,
    )
    yield qed(
        by=[
            termwise(weight(walk(f)) == by_path),
            termwise(red == red_coins(f), by=lambda d: rows(d, (f[d] - 1) // 2)),
            termwise(every_coin == weight(f), by=lambda d: rows(d, f[d] - 1)),
        ],
        hide=knowing(walk),
    )


# The definitions to hide in arguments that need only which coins a pile has.
SEALED = [*OPAQUE, pile]

coins_of = claim(
    "aux.coins.of-walk",
    "The coins of a fountain are those from the edge of its walk down.",
    every(
        even_fountains,
        integers(1),
        all_integers,
        lambda f, x, d: iff(coin(f, d, x - 2 * d), (edge(walk(f), 1, x) <= d) & (2 * d <= x)),
    ),
)


@proof(coins_of)
def _(f: Seq, x: Int, d: Int) -> Steps:
    yield qed(by=[cite(coin_walk.column, f, x, d), cite(coin_walk.stacked, f, 1, x)])


pile_of_walk = claim(
    "aux.coins.pile-of-walk",
    "A fountain is the pile of its walk.",
    every(even_fountains, lambda f: pile(walk(f)) == f),
)


@proof(pile_of_walk)
def _(f: Seq) -> Steps:
    rho = walk(f)
    g = pile(rho)

    def parting(d: Int) -> list[Hint]:
        x = 2 * d + smaller(f[d], g[d])
        return [
            cite(coins_of, f, x, d),
            cite(piled, rho, x, d),
            cite(coin_walk.slope, f, d, d),
            cite(coin_walk.slope, g, d, d),
        ]

    yield step(
        "base",
        is_stack(rho) & is_fountain(g) & (g.length == f.length),
        by=[cite(coin_walk.walking, f), cite(standing, rho)],
        hide=SEALED,
    )
    yield step("heights", forall(1, f.length, lambda d: g[d] == f[d]), by=parting, hide=SEALED)
    yield qed(hide=SEALED)


walk_of_pile = claim(
    "aux.coins.walk-of-pile",
    "A stack is the walk of its pile, which is a fountain of that size.",
    every(
        stacks,
        lambda rho: all_of(
            is_fountain(pile(rho)),
            pile(rho).length == rho.length - 1,
            walk(pile(rho)) == rho,
            red_coins(pile(rho)) == weight(rho),
        ),
    ),
)


@proof(walk_of_pile)
def _(rho: Seq) -> Steps:
    f = pile(rho)
    sigma = walk(f)

    def parting(x: Int) -> list[Hint]:
        d = smaller(edge(rho, 1, x), edge(sigma, 1, x))
        signs = [cite(path_stacks.shape, s, 1, x) for s in (rho, sigma)]
        return [cite(coins_of, f, x, d), cite(piled, rho, x, d), *signs]

    yield step(
        "base",
        all_of(
            is_fountain(f), is_stack(sigma), f.length == rho.length - 1, sigma.length == rho.length
        ),
        by=[cite(coin_walk.walking, f), cite(standing, rho)],
    )
    yield step("depths", same_depths(sigma, rho, 1), by=parting, hide=SEALED)
    yield qed(
        by=[cite(path_stacks.determined, sigma, rho), cite(sizes, f), rewrite(sigma, rho, weight)],
        hide=[*SEALED, weight, red_coins],
    )


injective = claim(
    "aux.coins.injective",
    "Two fountains are equal exactly when their walks are.",
    every(even_fountains, even_fountains, lambda f, g: iff(walk(f) == walk(g), f == g)),
)


@proof(injective)
def _(f: Seq, g: Seq) -> Steps:
    rewritten = [rewrite(walk(f), walk(g), pile), rewrite(f, g, walk)]
    yield qed(by=[cite(pile_of_walk, f), cite(pile_of_walk, g), *rewritten])
