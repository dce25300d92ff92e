"""The subject's basic operations, held against the definitions."""

from dataclasses import replace

from invperm_spec import subject
from invperm_spec.claims import Result
from invperm_spec.families import integers
from invperm_spec.objects.pattern_sets import (
    avoiders_of_size,
    in_order,
    pattern_sets_and_others,
)
from invperm_spec.objects.patterns import contains
from invperm_spec.objects.permutations import (
    complement,
    direct_sum,
    indecomposable,
    inv,
    inverse,
    permutations_or_empty,
    reverse_complement,
    skew_sum,
    summands,
)
from invperm_spec.objects.sequences import reverse
from invperm_spec.objects.tables import table
from invperm_spec.paper.kinds import listed_as
from invperm_spec.statements import every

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
