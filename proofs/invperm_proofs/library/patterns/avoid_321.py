"""The avoiders of 321, in which the entries with a non-zero table entry increase."""

from collections.abc import Callable

from invperm_spec import cite, claim, proof, qed, step
from invperm_spec import Bool, Int, Seq, all_of, every, exists, forall, forall_ordered, iff, implies
from invperm_spec import avoids, below, is_permutation, left_to_right_maximum, permutations, splits
from invperm_spec import table
from invperm_spec.claims import Claim
from invperm_spec.scripts import Direction, Steps


def _tall_increase(p: Seq) -> Bool:
    t = table(p)
    return forall_ordered(1, p.length, lambda i, j: implies((t[i] > 0) & (t[j] > 0), p[i] < p[j]))


tall = claim(
    "aux.321.tall",
    "A permutation avoids 321 exactly when the entries with a non-zero table entry increase.",
    every(permutations, lambda p: iff(avoids(p, 321), _tall_increase(p))),
)


@proof(tall)
def _(p: Seq) -> Steps:
    yield qed(by=[cite("aux.table.ends", p)])


def _nearest(
    name: str, text: str, statement: Callable[[Seq, Int, Int], Bool], induction: Direction
) -> Claim:
    made = claim(
        name,
        text,
        every(permutations, lambda p: forall(1, p.length, lambda a, b: statement(table(p), a, b))),
    )

    @proof(made)
    def _(p: Seq) -> Steps:
        yield qed(induction=induction, by=lambda a: [cite("aux.table.ends", p, a)])

    return made


first_tall = _nearest(
    "aux.table.first",
    "If the table is non-zero at b ≥ a, it has a first non-zero entry from a on.",
    lambda t, a, b: implies(
        (a <= b) & (t[b] > 0),
        exists(a, b, lambda j: (t[j] > 0) & forall(a, j - 1, lambda m: t[m] == 0)),
    ),
    "down",
)
last_tall = _nearest(
    "aux.table.last",
    "If the table is non-zero at b ≤ a, it has a last non-zero entry up to a.",
    lambda t, a, b: implies(
        (b <= a) & (t[b] > 0),
        exists(b, a, lambda i: (t[i] > 0) & forall(i + 1, a, lambda m: t[m] == 0)),
    ),
    "up",
)

long_gap = claim(
    "aux.321.gap",
    "An avoider of 321 splits after m if only zeros follow ρ_i > 0 up to m, and at least ρ_i.",
    every(
        permutations,
        lambda p: forall_ordered(
            1,
            p.length,
            lambda i, m: implies(
                all_of(
                    avoids(p, 321),
                    table(p)[i] > 0,
                    table(p)[i] <= m - i,
                    forall(i + 1, m, lambda j: table(p)[j] == 0),
                ),
                splits(p, m),
            ),
        ),
    ),
)


@proof(long_gap)
def _(p: Seq, i: Int, m: Int) -> Steps:
    yield step("maximum", left_to_right_maximum(p, i), by=[cite("aux.table.ends", p, i)])
    low = yield step(
        "low",
        forall(1, m, lambda j: p[j] <= m),
        by=lambda j: [cite("aux.table.maximum", p, i), cite("aux.table.maximum", p, j)],
        hide=[is_permutation, below],
    )
    yield qed(by=[low, cite("aux.split", p, m)], alone=True, hide=True)
