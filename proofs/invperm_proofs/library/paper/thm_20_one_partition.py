"""Theorem 20: I_k(123, 132, 231) has one member."""

from invperm_proofs.library.bijections.with_partitions import by_theorem_3
from invperm_proofs.library.paper import thm_13_almost_triangular, thm_18_distinct_parts
from invperm_proofs.library.partitions import raised_triangles
from invperm_proofs.library.partitions.raised_triangles import by_raising
from invperm_proofs.library.sequences import subsets
from invperm_proofs.library.sequences.subsets import chosen
from invperm_spec import cite, claim, proof, qed, step
from invperm_spec import Bool, Int, Seq, all_of, every, forall, forall_ordered, iff, implies
from invperm_spec import almost_triangular, almost_triangular_partitions, diagonal, distinct_parts
from invperm_spec import parts_of, places, selections, table, weakly_decreasing
from invperm_spec.paper.thm_13_almost_triangular import raised_places
from invperm_spec.scripts import Steps


@proof("thm-20.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    high = forall(1, n, lambda i: t[i] >= n - i - 1)
    front = forall(1, n - 2, lambda i: implies(diagonal(t, i + 1), diagonal(t, i)))
    bounds = cite("text.subdiagonal.into", p)
    yield step("only-if", implies(high & distinct_parts(t), front), by=[bounds])
    yield step(
        "if",
        forall_ordered(1, n, lambda i, j: implies(all_of(high, front, t[i] != 0), t[i] != t[j])),
        by=[bounds],
    )
    yield qed(by=[cite("thm-13.proof.all-but-one", p), cite("thm-18.structure", p)])


@proof("thm-20.proof.increments")
def _() -> Steps:
    yield qed()


@proof("thm-20.proof.partitions")
def _() -> Steps:
    def both(rho: Seq) -> Bool:
        return almost_triangular(rho) & distinct_parts(rho)

    yield qed(by=[by_theorem_3(both, thm_13_almost_triangular.parts, thm_18_distinct_parts.parts)])


distinct = claim(
    "aux.raised.distinct",
    "The parts are distinct exactly when the raised places are those of the largest parts.",
    every(selections, lambda b: iff(distinct_parts(parts_of(b)), weakly_decreasing(b))),
)


@proof(distinct)
def _(b: Seq) -> Steps:
    rho, shape = parts_of(b), cite(raised_triangles.entries, b)
    yield step(
        "duplicate",
        forall(1, b.length - 1, lambda i: implies(distinct_parts(rho), b[i] >= b[i + 1])),
        by=lambda i: [shape, rho[i], rho[i + 1]],
    )
    yield step(
        "falling",
        forall_ordered(1, rho.length, lambda i, j: implies(weakly_decreasing(b), rho[i] > rho[j])),
        by=lambda i, j: [shape, b[i + 1]],
    )
    yield qed()


@proof("thm-20.count")
def _(k: Int) -> Steps:
    r, s = places(k), raised_places(k)
    yield step(
        "selections",
        almost_triangular_partitions.count(k, distinct_parts) == chosen(r, s, weakly_decreasing),
        by=[by_raising(k, distinct_parts, distinct)],
        hide=True,
    )
    yield qed(
        by=[
            cite("thm-20.proof.partitions", k),
            cite(raised_triangles.row, k),
            cite(subsets.only_first, r, s),
        ]
    )
