"""Theorem 8: the coin walk is a bijection from even fountains to the tables of I(321)."""

from invperm_proofs.library.paper.thm_8_even_fountains import coin_walk, first_path, path_stacks
from invperm_proofs.library.paper.thm_8_even_fountains import piles
from invperm_proofs.library.paper.thm_8_even_fountains.coin_walk import OPAQUE, at, knowing
from invperm_proofs.library.paper.thm_8_even_fountains.first_path import WHOLE, tail
from invperm_proofs.library.shorthand import one_if
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, by_injection, by_only_member, cite, proof, qed, rewrite, step
from invperm_spec import termwise
from invperm_spec import Bool, Int, Seq, all_of, count, forall, iff, implies, larger, sequence
from invperm_spec import total
from invperm_spec import after_first_path, avoiders, coin, depth, drop, even_fountains
from invperm_spec import follows_first_path, front, fronted, is_fountain, is_stack, non_negative
from invperm_spec import only_zeros_separate, part, path_diagonal, path_length, path_row
from invperm_spec import permutation, pile, splits_as_table, table, touches, walk
from invperm_spec.paper.thm_8_even_fountains import without_last_two
from invperm_spec.scripts import Hint, Steps


@proof("thm-8.count")
def _(k: Int) -> Steps:
    def there(f: Seq) -> list[Hint]:
        back = rewrite(walk(f), table(permutation(walk(f))), pile)
        return [cite("thm-8.into", f), cite(piles.pile_of_walk, f), back]

    def back(p: Seq) -> list[Hint]:
        t = table(p)
        return [
            cite(path_stacks.of_avoider, p),
            cite(piles.walk_of_pile, t),
            rewrite(walk(pile(t)), t, permutation),
        ]

    walked = by_bijection(
        lambda f: permutation(walk(f)), lambda p: pile(table(p)), by=there, back=back
    )
    yield step("walk", even_fountains.count(k) == avoiders(321).count(k), by=[walked], hide=True)
    yield qed(by=[cite("thm-5.count", k)])


@proof("thm-8.into")
def _(f: Seq) -> Steps:
    yield qed(
        by=[cite(coin_walk.walking, f), cite(path_stacks.decoding, walk(f)), cite(piles.sizes, f)],
        hide=True,
    )


@proof("thm-8.one-each")
def _(p: Seq) -> Steps:
    t = table(p)
    only = by_only_member(
        pile(t),
        by=lambda f: [cite(piles.pile_of_walk, f), rewrite(walk(f), t, pile)],
        back=[cite(path_stacks.of_avoider, p), cite(piles.walk_of_pile, t)],
    )
    yield qed(by=[only], hide=True)


@proof("thm-8.proof.defined")
def _(f: Seq) -> Steps:
    yield step(
        "lengths",
        forall(1, f.length, lambda i: path_length(f, i) == larger(2 * walk(f)[i] - 1, 0)),
        by=lambda i: [cite(coin_walk.span, f, i, 1)],
        hide=OPAQUE,
    )
    yield qed(by=[cite(piles.sizes, f)])


@proof("thm-8.proof.moves")
def _(f: Seq, i: Int) -> Steps:
    last = path_length(f, i)

    def later(s: Int, rise: int) -> Int:
        return count(s + 1, last, lambda t: path_row(f, i, t) - path_row(f, i, t - 1) == rise)

    def tally(s: Int) -> Bool:
        down = path_diagonal(f, i, last) - path_diagonal(f, i, s)
        return (later(s, -1) == down) & (later(s, 1) == last - s - down)

    each = yield step(
        "tally",
        forall(1, last, tally),
        induction="down",
        by=lambda s: [cite(coin_walk.moving, f, i, s)],
        hide=OPAQUE,
    )
    ends = [cite(coin_walk.moving, f, i, t) for t in (1, last)]
    yield qed(by=[each(1), cite(coin_walk.span, f, i, 1), *ends], hide=OPAQUE)


@proof("thm-8.proof.subdiagonal")
def _(f: Seq) -> Steps:
    yield qed(by=[cite(coin_walk.walking, f)])


@proof("thm-8.proof.zeros")
def _(f: Seq, i: Int, j: Int) -> Steps:
    yield qed(
        by=[
            cite(coin_walk.walking, f),
            cite(first_path.starts, walk(f)),
            cite(coin_walk.span, f, i, 2 * j),
            cite(coin_walk.stacked, f, i + 1, 2 * j),
        ],
        hide=knowing(front),
    )


@proof("thm-8.proof.bottom")
def _(f: Seq, i: Int) -> Steps:
    bottom, others = count(2, path_length(f, i), lambda t: path_row(f, i, t) == 0), walk(f)[i] - 1
    red = by_injection(
        lambda t: t // 2, lambda c: 2 * c + 1, of=bottom <= total(1, others, lambda c: 1)
    )
    yield qed(
        by=[cite(coin_walk.span, f, i, 1), red, cite(finite_sums.constant, 1, others, 1)],
        hide=OPAQUE,
    )


@proof("thm-8.proof.no-return")
def _(f: Seq, i: Int) -> Steps:
    last = path_length(f, i)

    def level(t: Int) -> Int:
        return i + (t - 1) // 2 - path_diagonal(f, i, t)

    rises = yield step(
        "levels",
        forall(1, last, lambda s: forall(s, last, lambda t: level(s) <= level(t))),
        induction="down",
        by=lambda s: [cite(coin_walk.moving, f, i, s)],
        hide=OPAQUE,
    )
    yield qed(by=lambda s, t: [rises(s, t)], hide=OPAQUE)


@proof("thm-8.proof.zigzag")
def _(f: Seq, i: Int, s: Int, t: Int) -> Steps:
    yield qed(
        by=[cite("thm-8.proof.no-return", f, i, s, t), cite(coin_walk.moving, f, i, s)], hide=OPAQUE
    )


def _two_paths(f: Seq, i: Int | int, x: Int) -> Steps:
    """Path i + 1 ends after path i, and lies just under it at x and x + 1."""
    rho = walk(f)
    yield step("later", implies(rho[i] > 0, rho[i] <= rho[i + 1]), by=[cite(coin_walk.walking, f)])
    yield qed(
        by=[cite(coin_walk.span, f, i, x), *at(f, i + 1, x), *at(f, i + 1, x + 1)],
        hide=knowing(front),
    )


@proof("thm-8.proof.base-case")
def _(f: Seq, i: Int) -> Steps:
    yield from _two_paths(f, i, 2 * i + 2)


@proof("thm-8.proof.shadow")
def _(f: Seq, i: Int, t: Int) -> Steps:
    yield from _two_paths(f, i, 2 * i + t - 1)


@proof("thm-8.proof.longest")
def _(f: Seq, t: Int) -> Steps:
    yield qed(by=[*at(f, 1, t + 2), *at(f, 2, t + 2), *at(f, 2, t + 3)], hide=knowing(front))


@proof("thm-8.proof.falls-slowly")
def _(f: Seq) -> Steps:
    yield qed(by=[cite(coin_walk.walking, f)])


@proof("thm-8.proof.conditions")
def _(f: Seq) -> Steps:
    yield step("sign", non_negative(walk(f)), by=[cite(coin_walk.walking, f)])
    yield qed(by=[cite(coin_walk.walking, f), cite(path_stacks.meaning, walk(f))])


@proof("thm-8.proof.recursion")
def _(f: Seq) -> Steps:
    rest = after_first_path(f)
    yield step("empty", implies(f.length == 0, (rest.length == 0) & is_fountain(rest)))
    yield qed(
        by=[
            cite(first_path.remaining, f),
            cite(coin_walk.walking, f),
            cite(coin_walk.walking, rest),
            cite(piles.injective, rest, f),
        ],
        hide=WHOLE,
    )


@proof("thm-8.proof.one-path")
def _(f: Seq, g: Seq) -> Steps:
    rests, n = (after_first_path(f), after_first_path(g)), f.length
    known = [cite(lemma, h) for h in (f, g) for lemma in (first_path.remaining, coin_walk.walking)]
    known += [cite(piles.injective, *rests), *(cite(coin_walk.walking, rest) for rest in rests)]
    z = n - rests[0].length
    yield step(
        "walks",
        implies(
            all_of(n == g.length, walk(f)[1] == walk(g)[1], rests[0] == rests[1]),
            forall(1, n + 1, lambda i: walk(f)[i] == walk(g)[i]),
        ),
        by=lambda i: [*known, *(walk(rest)[i - z] for rest in rests)],
        hide=WHOLE,
    )
    yield qed(
        by=[cite(coin_walk.walking, f), cite(coin_walk.walking, g), cite(piles.injective, f, g)],
        hide=WHOLE,
    )


@proof("thm-8.proof.placement")
def _(f: Seq, t: Int) -> Steps:
    below = cite(coin_walk.column, f, t + 2, path_diagonal(f, 1, t) + 1)
    yield qed(by=[*at(f, 1, t + 1), *at(f, 1, t + 2), below], hide=knowing(front))


@proof("thm-8.proof.suffix")
def _(p: Seq, j: Int) -> Steps:
    t, rest = table(p), drop(table(p), j - 1)
    yield step("length", t.length == p.length)
    yield step(
        "tail",
        implies(only_zeros_separate(t, 1, j), tail(t) == rest),
        by=[cite("text.subdiagonal.into", p)],
    )
    yield qed(
        by=[
            cite(path_stacks.of_avoider, p),
            cite(first_path.shedding, t),
            rewrite(rest, tail(t), is_stack, lambda s: follows_first_path(t, s)),
            cite(first_path.shifting, t, rest, 1),
            cite(path_stacks.decoding, rest),
        ]
    )


@proof("thm-8.proof.prepend-zeros")
def _(f: Seq, ell: Int, v: Int) -> Steps:
    rho = fronted(v, ell, walk(f))
    yield step(
        "first", (rho[1] == v) & (rho.length == f.length + ell + 2), by=[cite(coin_walk.walking, f)]
    )
    only = by_only_member(
        pile(rho),
        by=lambda g: [
            cite(first_path.extending, g, f),
            cite(coin_walk.walking, g),
            cite(piles.pile_of_walk, g),
            rewrite(walk(g), rho, is_stack, pile),
        ],
        back=[
            cite(piles.walk_of_pile, rho),
            cite(first_path.extending, pile(rho), f),
            cite(first_path.shifting, rho, walk(f), 1),
            cite(piles.sizes, f),
        ],
    )
    yield qed(
        by=[cite(coin_walk.walking, f), cite(first_path.fronting, walk(f), v, ell), only],
        hide=[*WHOLE, follows_first_path, fronted],
    )


@proof("thm-8.proof.prepend")
def _(f: Seq, v: Int) -> Steps:
    yield step(
        "first", walk(f)[1] >= 1, by=[cite(coin_walk.walking, f), splits_as_table(walk(f), 1)]
    )
    yield qed(by=[cite("thm-8.proof.prepend-zeros", f, 0, v)])


@proof("thm-8.proof.shorten")
def _(f: Seq) -> Steps:
    n, rho, rest = f.length, walk(f), after_first_path(f)
    sigma = sequence(n + 1, lambda i: rho[i] - one_if(i == 1))
    g, end, given = pile(sigma), 2 * rho[1], (rho[1] > 1) & (part(rho, 2) > 0)

    def cut(d: Int, r: Int) -> Bool:
        return touches(f, 1, d, r) & (2 * d + r >= end - 1)

    def shown(m: Int) -> list[Hint]:
        return [cite(coin_walk.walking, f), splits_as_table(rho, m), rho[2]]

    covered = yield step(
        "covered", implies(given, forall(1, n, lambda m: ~splits_as_table(sigma, m))), by=shown
    )
    shorter = yield step(
        "shorter", implies(given, is_stack(sigma)), by=[cite(coin_walk.walking, f), covered]
    )
    piling: list[Hint] = [shorter, cite(piles.walk_of_pile, sigma), cite(coin_walk.walking, f)]
    coins = yield step(
        "coins",
        implies(
            given,
            forall(
                1,
                n,
                lambda d: forall(
                    0, f[d] + g[d], lambda r: iff(coin(g, d, r), coin(f, d, r) & ~cut(d, r))
                ),
            ),
        ),
        by=lambda d, r: [
            shorter,
            cite(coin_walk.span, f, 1, 2 * d + r),
            cite(coin_walk.stacked, f, 1, 2 * d + r),
            cite(piles.coins_of, f, 2 * d + r, d),
            cite(piles.piled, sigma, 2 * d + r, d),
            termwise(
                depth(sigma, 1, 2 * d + r) + one_if((2 * d + r >= end - 1) & (2 * d + r <= end))
                == depth(rho, 1, 2 * d + r),
                offsets=(0, 1, 0),
            ),
        ],
        hide=[*knowing(depth), pile],
    )

    def counted(d: Int) -> list[Hint]:
        rows = (g[d] - 1, g[d], g[d] + 1, g[d] + 2, end - 2 * d, end - 1 - 2 * d)
        return [
            *piling,
            *(coins(d, r) for r in rows),
            *(cite(coin_walk.moving, f, 1, t) for t in (end - 2, end - 1)),
            *(cite(coin_walk.slope, h, d, d) for h in (f, g)),
            *(cite(coin_walk.span, f, 1, 2 * d + r) for r in rows[1:4]),
            *(
                count(t, path_length(f, 1), lambda t: path_diagonal(f, 1, t) == d)
                for t in (end - 2, end - 1, end)
            ),
        ]

    heights = yield step(
        "heights",
        implies(given, forall(1, n, lambda d: without_last_two(f)[d] == g[d])),
        by=counted,
        hide=WHOLE,
    )
    same_rest = yield step(
        "rest",
        implies(given, follows_first_path(walk(g), walk(rest))),
        by=[*piling, cite(first_path.remaining, f)],
        hide=WHOLE,
    )
    yield qed(
        by=[
            *piling,
            heights,
            same_rest,
            cite(coin_walk.span, f, 1, 1),
            cite(first_path.remaining, f),
            cite(first_path.leaving, g, rest),
            rewrite(g, without_last_two(f), is_fountain, lambda h: walk(h)[1], after_first_path),
        ],
        hide=[*WHOLE, follows_first_path],
    )
