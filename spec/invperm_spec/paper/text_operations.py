"""The subject's basic operations, held against the definitions."""

from dataclasses import replace

from invperm_spec import (
    Result,
    avoiders_of_size,
    complement,
    contains,
    direct_sum,
    every,
    in_order,
    indecomposable,
    integers,
    inv,
    inverse,
    pattern_sets_and_others,
    permutations_or_empty,
    reverse,
    reverse_complement,
    skew_sum,
    subject,
    summands,
    table,
)
from invperm_spec.paper.kinds import listed_as

operations = Result("text.operations", "operations match the definitions", "Sections 1 and 2")
_anything = permutations_or_empty

for operation, meaning in (
    (subject.inversions, inv),
    (subject.inversion_table, table),
    (subject.is_indecomposable, indecomposable),
    (subject.components, summands),
    (subject.inverse, inverse),
    (subject.reverse, reverse),
    (subject.complement, complement),
    (subject.reverse_complement, reverse_complement),
):
    operations.part(
        operation.name,
        f"{operation.name} agrees with its definition.",
        every(_anything, lambda p, f=operation, g=meaning: f(p) == g(p)),
    )
for binary, meaning in ((subject.direct_sum, direct_sum), (subject.skew_sum, skew_sum)):
    operations.part(
        binary.name,
        f"{binary.name} agrees with its definition.",
        every(_anything, _anything, lambda p, q, f=binary, g=meaning: f(p, q) == g(p, q)),
    )
operations.part(
    "from_inversion_table",
    "from_inversion_table undoes the inversion table.",
    every(_anything, lambda p: subject.from_inversion_table(table(p)) == p),
)
operations.part(
    "contains",
    "contains agrees with its definition.",
    every(
        _anything,
        replace(_anything, name="patterns, the empty one too", parameter="pattern", last=4),
        lambda p, tau: subject.contains(p, tau) == contains(p, tau),
    ),
)


operations.part(
    "count",
    "count is the size of I_k(patterns).",
    every(
        integers(),
        pattern_sets_and_others,
        lambda k, patterns: subject.count(k, patterns) == avoiders_of_size(k, patterns).length,
    ),
)
operations.part(
    "generate",
    "generate lists each member of I_k(patterns) once, in any order.",
    every(
        integers(),
        pattern_sets_and_others,
        lambda k, patterns: (
            in_order(subject.generate(k, patterns)) == in_order(avoiders_of_size(k, patterns))
        ),
    ),
)
listed_as(operations, (), "A007075", name="total")
