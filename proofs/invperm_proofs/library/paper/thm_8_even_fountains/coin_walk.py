"""The coin walk, place by place: each path takes the highest coin that is left at each place.

So a fountain is the stack of its paths.
"""

from typing import Any

from invperm_proofs.library.shorthand import one_if
from invperm_proofs.library.sums import finite_sums
from invperm_spec import cite, claim, induction_on, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, cases, count, every, forall, forall_ordered, iff
from invperm_spec import implies, larger, least, total
from invperm_spec import all_integers, coin, depth, even_fountains, front, has_coin_for_path
from invperm_spec import integers, is_fountain, is_stack, part, path_diagonal, path_length, path_row
from invperm_spec import rests_on_two_coins, splits_as_table, top_diagonal, visited, walk
from invperm_spec.language.definitions import Definition
from invperm_spec.objects.stacks import crosses, edge
from invperm_spec.scripts import Hint, Steps

OPAQUE: list[Definition[Any]] = [
    is_fountain,
    is_stack,
    has_coin_for_path,
    visited,
    top_diagonal,
    front,
    walk,
    depth,
    path_length,
]


def knowing(*definitions: object) -> list[Definition[Any]]:
    """Hide all that the walk is made of, but for these."""
    return [d for d in OPAQUE if d not in definitions]


slope = claim(
    "aux.coins.slope",
    "Each diagonal of a fountain ends further right than the one before, and within the base.",
    every(
        even_fountains,
        integers(1),
        lambda f, e: forall(
            1,
            e,
            lambda d: (d + part(f, d) <= e + part(f, e)) & (part(f, d) >= one_if(d <= f.length)),
        ),
    ),
)


@proof(slope)
def _(f: Seq, e: Int) -> Steps:
    near = yield step(
        "next",
        forall(
            1,
            e,
            lambda d: (part(f, d) <= part(f, d + 1) + 1) & (part(f, d) >= one_if(d <= f.length)),
        ),
        by=lambda d: [rests_on_two_coins(f, d, part(f, d) - 1)],
    )
    yield qed(induction="down", by=lambda d: [near(d)])


column = claim(
    "aux.coins.column",
    "The coins of a fountain at one place are those from the top down, and none is past the base.",
    every(
        even_fountains,
        integers(1),
        all_integers,
        lambda f, x, d: (
            iff(coin(f, d, x - 2 * d), (top_diagonal(f, x) <= d) & (2 * d <= x))
            & implies(coin(f, d, x - 2 * d), x <= 2 * f.length)
        ),
    ),
)


@proof(column)
def _(f: Seq, x: Int, d: Int) -> Steps:
    yield qed(by=[cite(slope, f, d, top_diagonal(f, x)), cite(slope, f, f.length + 1, d)])


def _moves_on(f: Seq, i: Int, x: Int) -> Bool:
    here = front(f, i, x)
    return all_of(
        here >= 1,
        here <= x // 2 + 1,
        implies(x < 2 * i, here == x // 2 + 1),
        here <= front(f, i, x + 1),
        front(f, i, x + 1) <= here + 1,
    )


def _takes_front(f: Seq, i: Int, x: Int) -> Bool:
    here = front(f, i, x)
    goes_on = (visited(f, i, x - 1) > 0) & ((x % 2 == 0) | (here == front(f, i, x - 1)))
    arrives = ((x == 2 * i) & (here == i)) | ((x > 2 * i) & goes_on)
    return (visited(f, i, x) == cases((arrives, here), otherwise=0)) & (2 * visited(f, i, x) <= x)


def _from_front(f: Seq, i: Int, x: Int) -> Bool:
    return forall(
        0, x + 1, lambda d: iff(has_coin_for_path(f, i, d, x), (front(f, i, x) <= d) & (2 * d <= x))
    )


invariant = claim(
    "aux.coins.invariant",
    "Path i finds the coins from the front down, and follows it until it falls from a red coin.",
    every(
        even_fountains,
        integers(1),
        integers(1),
        lambda f, i, x: _from_front(f, i, x) & _moves_on(f, i, x) & _takes_front(f, i, x),
    ),
)


@proof(invariant)
def _(f: Seq, i: Int, x: Int) -> Steps:
    yield induction_on(i, x)
    before, behind = cite(invariant, f, i - 1, x), cite(invariant, f, i, x - 1)
    first = yield step(
        "fountain",
        all_of(
            top_diagonal(f, x) >= 1,
            top_diagonal(f, x) <= x // 2 + 1,
            top_diagonal(f, x) <= top_diagonal(f, x + 1),
            top_diagonal(f, x + 1) <= top_diagonal(f, x) + 1,
        ),
        by=[cite(slope, f, top_diagonal(f, x) + 1, top_diagonal(f, x))],
    )
    removed = yield step(
        "removed",
        forall(
            0,
            x + 1,
            lambda d: iff(
                has_coin_for_path(f, i, d, x),
                ((i == 1) & coin(f, d, x - 2 * d))
                | all_of(i > 1, has_coin_for_path(f, i - 1, d, x), visited(f, i - 1, x) != d),
            ),
        ),
    )
    left = yield step(
        "left", _from_front(f, i, x), by=lambda d: [removed(d), cite(column, f, x, d), before]
    )
    moves = yield step(
        "front",
        _moves_on(f, i, x),
        by=[
            first,
            before,
            behind,
            cite(invariant, f, i - 1, x + 1),
            cite(invariant, f, i - 1, x - 1),
        ],
        hide=knowing(front),
    )
    d = visited(f, i, x - 1)
    rule = yield step(
        "rule",
        visited(f, i, x)
        == cases(
            (x < 2 * i, 0),
            (x == 2 * i, cases((has_coin_for_path(f, i, i, x), i), otherwise=0)),
            (d == 0, 0),
            (has_coin_for_path(f, i, d, x), d),
            ((x % 2 == 0) & has_coin_for_path(f, i, d + 1, x), d + 1),
            otherwise=0,
        ),
    )
    takes = yield step(
        "path", _takes_front(f, i, x), by=[rule, left(i), left(d), left(d + 1), behind], hide=OPAQUE
    )
    yield qed(by=[left, moves, takes])


span = claim(
    "aux.coins.span",
    "Path i removes the front coin at the 2ρ_i − 1 places from 2i, which are within the base.",
    every(
        even_fountains,
        integers(1),
        integers(1),
        lambda f, i, x: all_of(
            walk(f).length == f.length + 1,
            part(walk(f), i) >= 0,
            implies(i <= f.length + 1, i + part(walk(f), i) <= f.length + 1),
            visited(f, i, x) == cases((crosses(walk(f), i, x), front(f, i, x)), otherwise=0),
            path_length(f, i) == larger(2 * part(walk(f), i) - 1, 0),
        ),
    ),
)


@proof(span)
def _(f: Seq, i: Int, x: Int) -> Steps:
    n = f.length
    end, far = least(i, n, lambda c: visited(f, i, 2 * c) <= 0), x + 2 * n
    inside = yield step(
        "inside",
        forall(1, far + 1, lambda y: implies(visited(f, i, y) > 0, y <= 2 * n)),
        by=lambda y: [
            cite(invariant, f, i, y),
            has_coin_for_path(f, i, visited(f, i, y), y),
            cite(column, f, y, visited(f, i, y)),
        ],
        hide=knowing(has_coin_for_path),
    )
    unbroken = yield step(
        "unbroken",
        forall(1, far, lambda y: iff(visited(f, i, y) > 0, (2 * i <= y) & (y <= 2 * end - 2))),
        induction="up",
        by=lambda y: [
            inside(y),
            inside(y + 1),
            cite(invariant, f, i, y),
            cite(invariant, f, i, y + 1),
            visited(f, i, 2 * ((y + 1) // 2)),
        ],
        hide=OPAQUE,
    )
    reds = count(i, n, lambda c: visited(f, i, 2 * c) > 0)
    red = yield step(
        "red",
        part(walk(f), i) == end - i,
        by=[
            termwise(reds == total(i, end - 1, lambda c: 1), by=lambda c: [unbroken(2 * c)]),
            cite(finite_sums.constant, i, end - 1, 1),
        ],
    )
    coins = yield step(
        "coins",
        path_length(f, i) == larger(2 * (end - i) - 1, 0),
        by=[
            termwise(
                path_length(f, i) == total(2 * i, 2 * end - 2, lambda y: 1),
                by=lambda y: [unbroken(y)],
            ),
            cite(finite_sums.constant, 2 * i, 2 * end - 2, 1),
        ],
    )
    length = yield step("length", walk(f).length == n + 1)
    yield qed(by=[length, red, coins, unbroken(x), cite(invariant, f, i, x)])


stacked = claim(
    "aux.coins.stacked",
    "Path i finds one coin at a place for each path from i on that crosses it.",
    every(
        even_fountains,
        integers(1),
        integers(1),
        lambda f, i, x: front(f, i, x) == edge(walk(f), i, x),
    ),
)


@proof(stacked)
def _(f: Seq, i: Int, x: Int) -> Steps:
    yield induction_on(f.length - i)
    yield step(
        "none-left",
        implies(i > f.length, front(f, i, x) == x // 2 + 1),
        by=[
            cite(invariant, f, i, x),
            has_coin_for_path(f, i, x // 2, x),
            cite(column, f, x, x // 2),
        ],
    )
    yield step(
        "no-path",
        implies(i > f.length, depth(walk(f), i, x) == 0),
        by=[cite(span, f, i, x), depth(walk(f), i + 1, x)],
    )
    yield qed(
        by=[cite(stacked, f, i + 1, x), cite(span, f, i, x), cite(invariant, f, i, x)],
        hide=knowing(front, depth),
    )


def at(f: Seq, i: Int | int, x: Int | int) -> list[Hint]:
    """All that is known of path i at place x."""
    return [cite(lemma, f, i, x) for lemma in (invariant, span)]


walking = claim(
    "aux.coins.stack",
    "The walk of a fountain is a stack.",
    every(even_fountains, lambda f: is_stack(walk(f)) & (walk(f).length == f.length + 1)),
)


@proof(walking)
def _(f: Seq) -> Steps:
    n, rho = f.length, walk(f)
    length = yield step("length", rho.length == n + 1)
    fits = yield step(
        "fits",
        forall(1, n + 1, lambda i: (rho[i] >= 0) & (i + rho[i] <= n + 1)),
        by=lambda i: [cite(span, f, i, 1)],
    )
    rising = yield step(
        "rising",
        forall(
            1,
            n + 1,
            lambda j: forall(
                1,
                j - 1,
                lambda i: forall(
                    i, i + rho[i] - 1, lambda c: front(f, j, 2 * c + 1) == front(f, j, 2 * c)
                ),
            ),
        ),
        induction="up",
        by=lambda j, i, c: [length, *at(f, j - 1, 2 * c), *at(f, j - 1, 2 * c + 1)],
    )
    later = yield step(
        "later",
        forall_ordered(
            1, n + 1, lambda i, j: implies((rho[i] > 0) & (rho[j] > 0), i + rho[i] < j + rho[j])
        ),
        by=lambda i, j: [
            rising(j, i, j + rho[j] - 1),
            *at(f, j, 2 * (j + rho[j] - 1)),
            *at(f, j, 2 * (j + rho[j]) - 1),
        ],
        hide=OPAQUE,
    )
    covered = yield step(
        "covered",
        forall(1, n, lambda c: ~splits_as_table(rho, c)),
        by=lambda c: [
            length,
            cite(stacked, f, 1, 2 * c),
            cite(column, f, 2 * c, c),
            cite(slope, f, c, c),
            termwise(
                depth(rho, 1, 2 * c) <= total(1, c, lambda j: one_if(~splits_as_table(rho, c)))
            ),
            cite(finite_sums.constant, 1, c, one_if(~splits_as_table(rho, c))),
        ],
    )
    yield qed(by=[length, fits, later, covered])


def _on_path(f: Seq, i: Int, t: Int) -> Bool:
    d, r = path_diagonal(f, i, t), path_row(f, i, t)
    onward = path_diagonal(f, i, t + 1)
    return implies(
        t <= path_length(f, i),
        all_of(
            coin(f, d, r),
            d + r <= f.length,
            implies(t == 1, d == i),
            implies(t < path_length(f, i), (onward == d) | ((onward == d + 1) & (t % 2 == 0))),
        ),
    )


moving = claim(
    "aux.coins.path",
    "A path starts at its bottom coin, stays on coins, and moves up or, from a black coin, down.",
    every(even_fountains, integers(1), integers(1), _on_path),
)


@proof(moving)
def _(f: Seq, i: Int, t: Int) -> Steps:
    x, d = 2 * i + t - 1, path_diagonal(f, i, t)
    yield qed(
        by=[
            *at(f, i, x),
            *at(f, i, x + 1),
            has_coin_for_path(f, i, d, x),
            cite(slope, f, f.length + 1, d),
        ],
        hide=knowing(has_coin_for_path),
    )
