"""The pigeonhole principle, which spares a proof that each value of a permutation occurs."""

from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_injection, cite, claim, proof, step
from invperm_spec import Seq, cases, every, forall, forall_ordered, implies, total
from invperm_spec import integer_sequences, is_permutation, occurs
from invperm_spec.scripts import Steps

distinct = claim(
    "aux.permutation.distinct",
    "A sequence of n distinct entries between 1 and n is a permutation.",
    every(
        integer_sequences,
        lambda p: implies(
            forall(1, p.length, lambda i: (p[i] >= 1) & (p[i] <= p.length))
            & forall_ordered(1, p.length, lambda i, j: p[i] != p[j]),
            is_permutation(p),
        ),
    ),
)


@proof(distinct)
def _(p: Seq) -> Steps:
    n = p.length
    squeezed = total(1, n, lambda i: 1) <= total(1, n - 1, lambda i: 1)
    missed = yield step(
        "missed",
        forall(1, n, lambda v: implies(~occurs(p, v), squeezed)),
        by=lambda v: [by_injection(lambda i: cases((p[i] > v, p[i] - 1), otherwise=p[i]))],
    )
    yield step(
        "onto",
        forall(1, n, lambda v: occurs(p, v)),
        by=lambda v: [missed(v), *(cite(finite_sums.constant, 1, m, 1) for m in (n, n - 1))],
    )
