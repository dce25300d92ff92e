"""Avoiders of 132 counted by length: by their tables, and by where their largest entry stands."""

from collections.abc import Callable

from invperm_proofs.library.integers import catalan_numbers
from invperm_proofs.library.named_patterns import specialised
from invperm_proofs.library.permutations import insertion
from invperm_proofs.library.shorthand import by_restriction
from invperm_spec import by_bijection, cite, claim, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, every, exists, forall, iff, implies
from invperm_spec import as_pattern, avoids, catalan, deleted, indecomposable, inserted, integers
from invperm_spec import occurs, permutation, permutations, splits, subdiagonal
from invperm_spec import subdiagonal_sequences, table, weakly_decreasing
from invperm_spec.claims import Claim
from invperm_spec.paper.text_growth import avoiding, indecomposable_avoiding
from invperm_spec.scripts import Hint, Rule, Step, Steps

recovered = claim(
    "aux.table.decoded",
    "The table of a permutation is subdiagonal, and decodes to that permutation.",
    every(permutations, lambda p: subdiagonal(table(p)) & (permutation(table(p)) == p)),
)


@proof(recovered)
def _(p: Seq) -> Steps:
    t = table(p)
    yield qed(
        by=[
            cite("text.subdiagonal.into", p),
            cite("text.subdiagonal.onto", t),
            cite("text.subdiagonal.injective", permutation(t), p),
        ]
    )


def by_tables(condition: Callable[[Seq], Bool], *lemmas: Claim | str) -> Rule:
    """A count of permutations is that of the tables that meet the condition, as the lemmas say."""
    return by_restriction(
        table, permutation, [recovered], ["text.subdiagonal.onto"], condition, lemmas
    )


catalan_many = claim(
    "aux.132.catalan",
    "Catalan(n) permutations of length n avoid 132.",
    every(integers(1, reach="length"), lambda n: avoiding(n, 132) == catalan(n)),
)


@proof(catalan_many)
def _(n: Int) -> Steps:
    tables = subdiagonal_sequences.count(n, weakly_decreasing)
    bounded = subdiagonal_sequences.count(n, lambda rho: weakly_decreasing(rho) & (rho[1] <= n))
    yield step("tables", avoiding(n, 132) == tables, by=[by_tables(weakly_decreasing, "lem-2")])
    yield step("bounded", tables == bounded, by=[termwise()])
    yield qed(by=[cite(catalan_numbers.ballot, n, n), cite(catalan_numbers.difference, n)])


last = claim(
    "aux.132.decomposable",
    "An avoider of 132 of length n ≥ 2 is decomposable exactly when it ends with n.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132) & (p.length >= 2), iff(indecomposable(p), p[p.length] != p.length)
        ),
    ),
)


@proof(last)
def _(p: Seq) -> Steps:
    n = p.length
    yield step("largest", exists(1, n, lambda i: p[i] == n), by=[occurs(p, n)])
    yield step("split", forall(1, n - 1, lambda m: implies(splits(p, m), p[n] == n)), by=[p[1]])
    yield qed(by=[splits(p, n - 1)])


for _pattern in (132, 231, 4321):
    specialised(insertion.delete_avoids, as_pattern(_pattern))
    specialised(insertion.insert_avoids, as_pattern(_pattern))


def largest_at(n: Int, at: Int | int, *patterns: int) -> Int:
    return permutations.count(n, lambda p: avoids(p, *patterns) & (p[at] == n))


def removing_largest(n: Int, at: Int | int, *patterns: int) -> Step:
    """The avoiders with n at one end are those of length n − 1, if no pattern is like that."""

    def for_patterns(lemma: Claim, p: Seq, *indices: Int | int) -> list[Hint]:
        return [cite(f"{lemma.id}.{tau}", p, *indices) for tau in patterns]

    removed = by_bijection(
        lambda p: deleted(p, at),
        lambda q: inserted(q, at, n),
        by=lambda p: [
            cite(insertion.smaller, p, at),
            *for_patterns(insertion.delete_avoids, p, at),
        ],
        back=lambda q: [
            cite(insertion.placed, q, at, n),
            cite(insertion.larger, q, at, n),
            *for_patterns(insertion.insert_avoids, q, at, n),
        ],
    )
    shorter = largest_at(n, at, *patterns) == avoiding(n - 1, *patterns)
    return step("first" if isinstance(at, int) else "last", implies(n >= 2, shorter), by=[removed])


def indecomposable_ones(n: Int, *patterns: int) -> Steps:
    """Where 132 is among the patterns, they are those of length n less those of length n − 1."""
    whole = avoiding(n, *patterns) == indecomposable_avoiding(n, *patterns) + largest_at(
        n, n, *patterns
    )
    yield step("split", whole, by=[termwise(by=lambda p: [cite(last, p)])])
    yield removing_largest(n, n, *patterns)
