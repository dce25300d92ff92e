"""Theorem 8: the coin walk from even fountains to the tables of I_k(321)."""

from collections.abc import Callable
from dataclasses import replace

from invperm_spec import (
    Bool,
    Erratum,
    Int,
    Result,
    Seq,
    Statement,
    after_first_path,
    all_of,
    avoiders,
    cases,
    coin,
    count,
    drop,
    even_fountains,
    every,
    falls_slowly,
    forall,
    forall_ordered,
    has_no_spare_zero,
    iff,
    implies,
    infinity_past,
    integers,
    inv,
    is_fountain,
    larger,
    only_zeros_separate,
    path_diagonal,
    path_length,
    path_row,
    permutation,
    polyominoes,
    red_coins,
    sequence,
    subdiagonal,
    table,
    table_321_conditions,
    total,
    touches,
    walk,
    weight,
)
from invperm_spec.paper.kinds import EMPTY, bijective

thm_8 = Result(
    "thm-8",
    "even fountains",
    "Section 2, Theorem 8",
    "parallelo",
    ("thm-5", "lem-6"),
    states=("count",),
)
thm_8.part(
    "count",
    "There are as many even fountains of size k as polyominoes with k cells.",
    every(integers(), lambda k: even_fountains.count(k) == polyominoes.count(k)),
    note='Both sets are finite, so this says that a bijection exists; the paper leaves "with k '
    'cells" unsaid. That the coin walk gives one is thm-8.into with thm-8.one-each.',
)
thm_8.part(
    "into",
    "The walk takes an even fountain of size k to the table of a member of I_k(321).",
    every(
        even_fountains,
        lambda f: all_of(
            avoiders(321).includes(permutation(walk(f))),
            table(permutation(walk(f))) == walk(f),
            inv(permutation(walk(f))) == red_coins(f),
        ),
    ),
    note=EMPTY,
)
thm_8.part(
    "one-each",
    "The table of each member of I_k(321) is the walk of exactly one even fountain of size k.",
    every(
        # Listed no further, since each case walks every fountain of its size.
        replace(avoiders(321), last=8),
        lambda p: even_fountains.count(inv(p), lambda f: walk(f) == table(p)) == 1,
    ),
    note=EMPTY,
)
bijective(thm_8, "even_fountain", name="walk", note=EMPTY)
bijective(thm_8, "polyomino_to_even_fountain", note="The polyominoes are those with k cells.")


def _each_path(conclusion: Callable[[Seq, Int], Bool]) -> Statement:
    return every(
        even_fountains,
        lambda f: forall(1, f.length, lambda i: implies(walk(f)[i] > 0, conclusion(f, i))),
    )


def _each_adjacent_pair(conclusion: Callable[[Seq, Int], Bool]) -> Statement:
    return _each_path(lambda f, i: implies(walk(f)[i + 1] > 0, conclusion(f, i)))


def _moves(f: Seq, i: Int, rise: int) -> Int:
    return count(2, path_length(f, i), lambda t: path_row(f, i, t) - path_row(f, i, t - 1) == rise)


thm_8.step(
    "defined",
    "The walk always finds a coin after a black one, and in the end removes every coin.",
    every(
        even_fountains,
        lambda f: (
            forall(1, f.length, lambda i: path_length(f, i) == larger(2 * walk(f)[i] - 1, 0))
            & (total(1, f.length, lambda i: path_length(f, i)) == weight(f))
        ),
    ),
)
thm_8.step(
    "moves",
    "A path moves up, and down, at most as often as there are bottom coins to its right.",
    _each_path(lambda f, i: (_moves(f, i, 1) <= f.length - i) & (_moves(f, i, -1) <= f.length - i)),
)
thm_8.step(
    "subdiagonal", "So ρ is subdiagonal.", every(even_fountains, lambda f: subdiagonal(walk(f)))
)
thm_8.step(
    "zeros",
    "The bottom coin of a zero lies on the nearest path to its left.",
    _each_path(
        lambda f, i: forall(
            i + 1,
            f.length,
            lambda j: implies(forall(i + 1, j, lambda m: walk(f)[m] == 0), touches(f, i, j, 0)),
        )
    ),
)
thm_8.step(
    "bottom",
    "A path with x red coins touches at most x − 1 further bottom coins.",
    _each_path(
        lambda f, i: count(2, path_length(f, i), lambda t: path_row(f, i, t) == 0) <= walk(f)[i] - 1
    ),
)
thm_8.step(
    "no-return",
    "Once above a red row, a path never goes below it.",
    _each_path(
        lambda f, i: forall_ordered(
            1, path_length(f, i), lambda s, t: path_row(f, i, t) >= path_row(f, i, s) // 2 * 2
        )
    ),
)
thm_8.step(
    "zigzag",
    "A path zigzags in the two lowest rows up to its last bottom coin.",
    _each_path(
        lambda f, i: forall_ordered(
            1,
            path_length(f, i),
            lambda s, t: implies(path_row(f, i, t) == 0, path_row(f, i, s) == (s - 1) % 2),
        )
    ),
)


thm_8.step(
    "base-case",
    "If ρ_i > 1 and ρ_(i+1) ≠ 0, then P starts with two steps up and Q with one.",
    _each_adjacent_pair(
        lambda f, i: implies(walk(f)[i] > 1, touches(f, i, i, 2) & touches(f, i + 1, i + 1, 1))
    ),
    note="ρ_i > 1 is in force: the induction is over P's red coins after the first.",
)
thm_8.step(
    "shadow",
    "Q touches the black coin below and right of each red coin of P but the first.",
    _each_adjacent_pair(
        lambda f, i: forall(
            2,
            path_length(f, i),
            lambda t: implies(
                path_row(f, i, t) % 2 == 0,
                touches(f, i + 1, path_diagonal(f, i, t) + 1, path_row(f, i, t) - 1),
            ),
        )
    ),
)
thm_8.step(
    "falls-slowly",
    "Across k zeros a value falls by at most k.",
    every(even_fountains, lambda f: falls_slowly(walk(f))),
)
thm_8.step(
    "conditions",
    "So a non-empty fountain gives a sequence that meets Lemma 6 and has no spare zero.",
    every(
        even_fountains,
        lambda f: implies(f.length > 0, table_321_conditions(walk(f)) & has_no_spare_zero(walk(f))),
    ),
)
thm_8.step(
    "recursion",
    "The first path leaves a fountain, whose walk is the rest of ρ.",
    every(
        even_fountains,
        lambda f: (
            is_fountain(after_first_path(f))
            & (walk(after_first_path(f)) == drop(walk(f), f.length - after_first_path(f).length))
        ),
    ),
)


def _one_path(*, same_start: bool) -> Statement:
    return every(
        even_fountains,
        even_fountains,
        lambda f, g: implies(
            all_of(
                *([f.length == g.length] if same_start else []),
                walk(f)[1] == walk(g)[1],
                after_first_path(f) == after_first_path(g),
            ),
            f == g,
        ),
    )


thm_8.step(
    "one-path",
    "Only one path of a given length and starting coin can be added to the left of a fountain.",
    _one_path(same_start=True),
    Erratum(
        "misprint",
        "only one path of a given length can be added to the left of a fountain",
        "of a given length and starting coin",
        _one_path(same_start=False),
        {"f": (3, 2, 1), "g": (2, 1, 2, 1)},
        "The argument stands: the zeros of ρ fix the starting coin.",
        lambda f, g: ("both add a path of length ", walk(f)[1], " to ", after_first_path(f)),
    ),
)


def _turns_up_if_supported(f: Seq, t: Int) -> Bool:
    diagonal, row = path_diagonal(f, 1, t), path_row(f, 1, t)
    left_behind = coin(f, diagonal + 1, row - 1) & ~touches(f, 1, diagonal + 1, row - 1)
    return implies(row % 2 == 1, iff(path_row(f, 1, t + 1) > row, left_behind))


thm_8.step(
    "placement",
    "After a black coin the first path goes up exactly when the slot below right is the rest's.",
    every(
        even_fountains,
        lambda f: implies(
            f.length >= 1, forall(1, path_length(f, 1) - 1, lambda t: _turns_up_if_supported(f, t))
        ),
    ),
)


def _suffix_belongs(p: Seq, j: Int) -> Bool:
    rest = permutation(drop(table(p), j - 1))
    return avoiders(321).includes(rest) & (inv(rest) == inv(p) - table(p)[1])


thm_8.step(
    "suffix",
    "Removing the first value ℓ and its zeros leaves a table of I_(k−ℓ)(321).",
    every(
        avoiders(321),
        lambda p: forall(
            2,
            p.length,
            lambda j: implies(only_zeros_separate(table(p), 1, j), _suffix_belongs(p, j)),
        ),
    ),
)


def _extensions(f: Seq, v: Int, ell: Int | int) -> Int:
    """The fountains whose walk is v, then ℓ zeros, then that of f."""
    return even_fountains.count(
        red_coins(f) + v,
        lambda g: all_of(walk(g)[1] == v, g.length == f.length + 1 + ell, after_first_path(g) == f),
    )


# Only these are listed, since each case lists the fountains of a larger size.
_small = replace(even_fountains, last=4)


def _fits_up_to_first_value(f: Seq) -> Bool:
    return forall(
        1,
        walk(f)[1] + 1,
        lambda v: _extensions(f, v, 0) == cases((v <= walk(f)[1], 1), otherwise=0),
    )


thm_8.step(
    "prepend",
    "A path of each length from 1 to ρ_1, and not one more, fits next to a non-empty fountain.",
    every(_small, lambda f: implies(f.length >= 1, _fits_up_to_first_value(f))),
    Erratum(
        "edge case",
        "only paths of length 1 to ρ_1 need to be prepended",
        "to 1 on the empty fountain, which has ρ_1 = 0",
        every(_small, _fits_up_to_first_value),
        {"f": (), "v": 1},
        shows=lambda f, v: ("ρ_1 = ", walk(f)[1], ", and yet a path of length ", v, " fits"),
    ),
)
thm_8.step(
    "prepend-zeros",
    "With ℓ zeros the lengths are those without, plus ℓ; on the empty fountain, just ℓ + 1.",
    every(
        _small,
        lambda f: forall(
            0,
            infinity_past(2),
            lambda ell: forall(
                1,
                infinity_past(walk(f)[1] + ell + 1),
                lambda v: (
                    _extensions(f, v, ell)
                    == cases(((ell < v) & (v <= ell + larger(walk(f)[1], 1)), 1), otherwise=0)
                ),
            ),
        ),
    ),
)


def without_last_two(f: Seq) -> Seq:
    """Each is the top of its diagonal once the other is gone."""
    last = path_length(f, 1)
    return sequence(
        f.length,
        lambda i: f[i] - count(last - 1, last, lambda t: path_diagonal(f, 1, t) == i),
    )


thm_8.step(
    "shorten",
    "Taking two coins off the end of a new path leaves a fountain, with a path one shorter.",
    every(
        even_fountains,
        lambda f: implies(
            (walk(f)[1] > 1) & (walk(f)[2] > 0),
            all_of(
                is_fountain(without_last_two(f)),
                walk(without_last_two(f))[1] == walk(f)[1] - 1,
                after_first_path(without_last_two(f)) == after_first_path(f),
            ),
        ),
    ),
)
thm_8.step(
    "longest",
    "The longest new path has a red coin above and left of each black coin of P.",
    every(
        even_fountains,
        lambda f: implies(
            (f.length >= 2) & (walk(f)[1] == walk(f)[2]),
            forall(
                1,
                path_length(f, 2),
                lambda t: implies(
                    path_row(f, 2, t) % 2 == 1,
                    touches(f, 1, path_diagonal(f, 2, t) - 1, path_row(f, 2, t) + 1),
                ),
            ),
        ),
    ),
    note="It has a new bottom coin as well.",
)
