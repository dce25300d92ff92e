"""Taking the first path off a fountain, and putting one on."""

from invperm_proofs.library.paper.thm_8_even_fountains import coin_walk, piles
from invperm_proofs.library.paper.thm_8_even_fountains.piles import SEALED
from invperm_proofs.library.sums import finite_sums
from invperm_spec import cite, claim, proof, qed, rewrite, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, every, forall, iff, implies, larger, least, total
from invperm_spec import after_first_path, coin, depth, drop, even_fountains, follows_first_path
from invperm_spec import front, fronted, integers, is_fountain, is_stack, left_on, part, pile
from invperm_spec import red_coins, splits_as_table, stacks, staggered, subdiagonal, touches, walk
from invperm_spec import weight
from invperm_spec.scripts import Hint, Steps

# The definitions to hide in arguments about whole fountains.
WHOLE = [*SEALED, after_first_path, weight, red_coins]


def fits(v: Int, ell: Int | int, sigma: Seq) -> Bool:
    return (ell < v) & (v <= ell + larger(sigma[1], 1))


starts = claim(
    "aux.stack.starts",
    "A stack other than (0) starts with a path, which reaches over the zeros after it.",
    every(
        stacks,
        lambda rho: (
            all_of(rho.length >= 1, rho[1] >= 0, iff(rho[1] > 0, rho.length > 1))
            & forall(
                1,
                rho.length - 1,
                lambda i: forall(
                    i,
                    rho.length - 1,
                    lambda j: implies(
                        (rho[i] > 0) & forall(i + 1, j, lambda m: rho[m] == 0),
                        (j < i + rho[i]) & (depth(rho, i + 1, 2 * j) == 0),
                    ),
                ),
            )
        ),
    ),
)


@proof(starts)
def _(rho: Seq) -> Steps:
    n = rho.length

    def reaches(i: Int, j: Int) -> Bool:
        zeros = (rho[i] > 0) & forall(i + 1, j, lambda m: rho[m] == 0)
        return implies(zeros, (j < i + rho[i]) & (depth(rho, i + 1, 2 * j) == 0))

    yield step(
        "zeros",
        forall(1, n - 1, lambda i: forall(i, n - 1, lambda j: reaches(i, j))),
        by=lambda i, j: [splits_as_table(rho, j), termwise(depth(rho, i + 1, 2 * j) == 0)],
    )
    yield qed(by=[splits_as_table(rho, 1)], hide=[depth, staggered])


def _next_start(rho: Seq) -> Int:
    return least(2, rho.length - 1, lambda j: rho[j] > 0)


def tail(rho: Seq) -> Seq:
    """Without the first value and its zeros."""
    return drop(rho, _next_start(rho) - 1)


shedding = claim(
    "aux.stack.tail",
    "Without its first value and the zeros after it, a stack is a stack.",
    every(
        stacks,
        lambda rho: implies(
            rho.length >= 2, is_stack(tail(rho)) & follows_first_path(rho, tail(rho))
        ),
    ),
)


@proof(shedding)
def _(rho: Seq) -> Steps:
    sigma, z = tail(rho), _next_start(rho) - 1

    def shown(m: Int) -> list[Hint]:
        over = least(1, m + z, lambda i: i + rho[i] > m + z)
        return [splits_as_table(rho, m + z), sigma[over - z], sigma[1]]

    covered = yield step(
        "covered", forall(1, sigma.length - 1, lambda m: ~splits_as_table(sigma, m)), by=shown
    )
    yield qed(by=[covered])


shifting = claim(
    "aux.stack.follows",
    "Under the first path lies the stack that follows it, moved right past the zeros.",
    every(
        stacks,
        stacks,
        integers(1),
        lambda rho, sigma, x: implies(
            follows_first_path(rho, sigma),
            (weight(rho) == rho[1] + weight(sigma))
            & (depth(rho, 2, x) == depth(sigma, 1, x - 2 * (rho.length - sigma.length)))
            & implies(x <= 2 * (rho.length - sigma.length), depth(rho, 2, x) == 0),
        ),
    ),
)


@proof(shifting)
def _(rho: Seq, sigma: Seq, x: Int) -> Steps:
    z, given = rho.length - sigma.length, follows_first_path(rho, sigma)
    for name, equation, offsets in (
        ("sum", weight(rho) == rho[1] + weight(sigma), (0, 1, z)),
        ("depth", depth(rho, 2, x) == depth(sigma, 1, x - 2 * z), (0, z)),
        ("zeros", implies(x <= 2 * z, depth(rho, 2, x) == 0), ()),
    ):
        yield step(name, implies(given, equation), by=[termwise(offsets=offsets)])
    yield qed()


fronting = claim(
    "aux.stack.fronted",
    "Before ℓ zeros and a stack goes any v from ℓ + 1 to ℓ + σ_1; before ℓ zeros and (0), ℓ + 1.",
    every(
        stacks,
        integers(1),
        integers(),
        lambda sigma, v, ell: (
            iff(is_stack(fronted(v, ell, sigma)), fits(v, ell, sigma))
            & follows_first_path(fronted(v, ell, sigma), sigma)
        ),
    ),
)


@proof(fronting)
def _(sigma: Seq, v: Int, ell: Int) -> Steps:
    rho, z = fronted(v, ell, sigma), ell + 1

    def shown(m: Int) -> list[Hint]:
        over = least(1, m - z, lambda i: i + sigma[i] > m - z)
        return [splits_as_table(sigma, m - z), rho[over + z], rho[1]]

    first = yield step("first", iff(sigma[1] > 0, sigma.length > 1), by=[splits_as_table(sigma, 1)])
    needed = yield step(
        "needed",
        implies(is_stack(rho), fits(v, ell, sigma)),
        by=[splits_as_table(rho, z), rho[1], rho[z + 1]],
    )
    covered = yield step(
        "covered",
        implies(ell < v, forall(1, rho.length - 1, lambda m: ~splits_as_table(rho, m))),
        by=shown,
    )
    enough = yield step(
        "enough", implies(fits(v, ell, sigma), subdiagonal(rho) & staggered(rho)), by=[first]
    )
    yield qed(by=[needed, covered, enough])


leaving = claim(
    "aux.coins.leaves",
    "The first path leaves the fountain whose walk follows it.",
    every(
        even_fountains,
        even_fountains,
        lambda f, g: implies(follows_first_path(walk(f), walk(g)), after_first_path(f) == g),
    ),
)


@proof(leaving)
def _(f: Seq, g: Seq) -> Steps:
    n, z, given = f.length, f.length - g.length, follows_first_path(walk(f), walk(g))
    sealed = [*SEALED, follows_first_path, weight]

    def compared(d: Int, r: Int) -> list[Hint]:
        x = 2 * d + r
        return [
            cite(shifting, walk(f), walk(g), x),
            cite(piles.coins_of, f, x, d),
            cite(piles.coins_of, g, x - 2 * z, d - z),
            cite(coin_walk.stacked, f, 1, x),
            cite(coin_walk.stacked, f, 2, x),
            cite(coin_walk.span, f, 1, x),
        ]

    base = yield step(
        "base", implies(given, z >= 1), by=[cite(coin_walk.walking, f), cite(coin_walk.walking, g)]
    )
    coins = yield step(
        "coins",
        implies(
            given,
            forall(
                1,
                n,
                lambda d: forall(
                    0,
                    part(f, d) + part(g, d - z),
                    lambda r: iff(coin(g, d - z, r), coin(f, d, r) & ~touches(f, 1, d, r)),
                ),
            ),
        ),
        by=lambda d, r: [
            cite(coin_walk.walking, f),
            cite(coin_walk.walking, g),
            cite(coin_walk.invariant, f, 1, 2 * d + r),
            *compared(d, r),
        ],
        hide=[d for d in sealed if d is not front],
    )
    heights = yield step(
        "heights",
        implies(
            given,
            forall(
                1, n, lambda d: (left_on(f, d) == part(g, d - z)) & iff(left_on(f, d) > 0, d > z)
            ),
        ),
        by=lambda d: [
            cite(coin_walk.slope, f, d, d),
            cite(coin_walk.slope, g, d - z, d - z),
            termwise(
                left_on(f, d) == total(0, part(g, d - z) - 1, lambda r: 1),
                by=lambda r: [coins(d, r)],
            ),
            cite(finite_sums.constant, 0, part(g, d - z) - 1, 1),
        ],
    )
    yield qed(by=[base, heights, heights(z + 1)])


remaining = claim(
    "aux.coins.rest",
    "What the first path leaves is a fountain, whose walk follows the first path.",
    every(
        even_fountains,
        lambda f: implies(
            f.length >= 1,
            is_fountain(after_first_path(f))
            & follows_first_path(walk(f), walk(after_first_path(f))),
        ),
    ),
)


@proof(remaining)
def _(f: Seq) -> Steps:
    sigma = tail(walk(f))
    g = pile(sigma)
    yield qed(
        by=[
            cite(coin_walk.walking, f),
            cite(shedding, walk(f)),
            cite(piles.walk_of_pile, sigma),
            rewrite(walk(g), sigma, lambda s: follows_first_path(walk(f), s)),
            cite(leaving, f, g),
            rewrite(
                g, after_first_path(f), is_fountain, lambda h: follows_first_path(walk(f), walk(h))
            ),
        ],
        hide=[*WHOLE, follows_first_path, drop],
    )


extending = claim(
    "aux.coins.extended",
    "The first path of g leaves f exactly when the walk of g is an entry, zeros, and that of f.",
    every(
        even_fountains,
        even_fountains,
        lambda g, f: implies(
            g.length > f.length,
            iff(
                after_first_path(g) == f,
                walk(g) == fronted(walk(g)[1], g.length - f.length - 1, walk(f)),
            ),
        ),
    ),
)


@proof(extending)
def _(g: Seq, f: Seq) -> Steps:
    z = g.length - f.length
    rho = fronted(walk(g)[1], z - 1, walk(f))
    lengths = yield step(
        "lengths", (walk(f).length == f.length + 1) & (walk(g).length == g.length + 1)
    )
    there = yield step(
        "there", implies((z >= 1) & follows_first_path(walk(g), walk(f)), walk(g) == rho)
    )
    back = yield step(
        "back",
        implies((z >= 1) & (walk(g) == rho), follows_first_path(walk(g), walk(f))),
        by=[lengths],
    )
    yield qed(
        by=[
            there,
            back,
            cite(leaving, g, f),
            cite(remaining, g),
            rewrite(after_first_path(g), f, lambda h: follows_first_path(walk(g), walk(h))),
        ],
        hide=[*WHOLE, follows_first_path, fronted],
    )
