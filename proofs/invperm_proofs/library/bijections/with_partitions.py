"""The bijection of Theorem 3, and its restriction to the avoiders of further patterns."""

from collections.abc import Callable, Generator

from invperm_proofs.library.patterns import avoid_132
from invperm_proofs.library.permutations import splitting
from invperm_proofs.library.shorthand import by_restriction
from invperm_proofs.library.tables import trailing_zeros
from invperm_proofs.library.tables.trailing_zeros import permutation_of, trimmed_table
from invperm_spec import cite, claim, proof, qed, rewrite, step
from invperm_spec import Bool, Seq, all_of, every, forall, iff, implies
from invperm_spec import avoiders, avoids, inv, is_partition, non_negative, padded, partitions
from invperm_spec import table, trimmed, weakly_decreasing, weight
from invperm_spec.claims import Claim
from invperm_spec.scripts import Rule, Step, Steps

# On I(132) the two maps are those of Theorem 3.
partition_of, avoider_of = trimmed_table, permutation_of

there = claim(
    "aux.partition.of-avoider",
    "The trimmed table of a member of I_k(132) is a partition of k, from which it is recovered.",
    every(
        avoiders(132),
        lambda p: all_of(
            is_partition(partition_of(p)),
            weight(partition_of(p)) == inv(p),
            avoider_of(partition_of(p)) == p,
        ),
    ),
)


@proof(there)
def _(p: Seq) -> Steps:
    rho = partition_of(p)
    yield step(
        "partition",
        is_partition(rho),
        by=[cite(avoid_132.sorted_table, p), cite("text.subdiagonal.into", p)],
    )
    yield step("non-empty", p.length >= 1)
    yield qed(by=[cite(splitting.tightness, p), cite(trailing_zeros.restoring, p)], hide=True)


back = claim(
    "aux.partition.to-avoider",
    "A partition of k is the trimmed table of a member of I_k(132).",
    every(
        partitions,
        lambda rho: all_of(
            avoiders(132).includes(avoider_of(rho)),
            inv(avoider_of(rho)) == weight(rho),
            partition_of(avoider_of(rho)) == rho,
        ),
    ),
)


@proof(back)
def _(rho: Seq) -> Steps:
    z, p = padded(rho), avoider_of(rho)
    yield step("sign", non_negative(rho))
    yield step("falls", weakly_decreasing(z))
    yield step(
        "trimmed",
        trimmed(z) == rho,
        by=[cite(trailing_zeros.padding, rho), rho[rho.length], z[rho.length]],
    )
    yield qed(
        by=[
            cite(trailing_zeros.padding, rho),
            cite(trailing_zeros.decoding, rho),
            rewrite(table(p), z, weakly_decreasing, trimmed),
            cite("thm-3.structure", p),
        ],
        hide=True,
    )


def by_theorem_3(
    condition: Callable[[Seq], Bool] | None = None,
    *lemmas: Claim,
    of: Bool | None = None,
) -> Rule:
    """A count of 132-avoiders equals a count of the partitions that meet the condition.

    Cited at a member of I(132), the lemmas must say that it belongs to the first set exactly when
    its partition meets the condition.
    """
    return by_restriction(partition_of, avoider_of, [there], [back], condition, lemmas, of)


def ignores_zeros(condition: Callable[[Seq], Bool], p: Seq) -> Generator[Step, Step, Step]:
    """Steps to show that a condition on non-zero entries survives the trimming of a table."""
    t, rho = table(p), partition_of(p)
    kept = yield step(
        "kept",
        forall(1, p.length, lambda i: implies(t[i] != 0, (i <= rho.length) & (rho[i] == t[i]))),
    )
    return (yield step("trimmed", iff(condition(t), condition(rho)), by=[kept]))


def in_partitions(
    pattern: int, text: str, condition: Callable[[Seq], Bool], structure: str
) -> Claim:
    """A lemma for `by_theorem_3`, from one that puts the condition on the table."""
    lemma = claim(
        f"aux.partition.{pattern}",
        f"A member of I(132) avoids {pattern} exactly when its partition {text}.",
        every(avoiders(132), lambda p: iff(avoids(p, pattern), condition(partition_of(p)))),
    )

    @proof(lemma)
    def _(p: Seq) -> Steps:
        same = yield from ignores_zeros(condition, p)
        yield step("non-empty", p.length >= 1)
        yield qed(by=[same, cite(structure, p)])

    return lemma
