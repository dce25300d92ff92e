"""Lemma 1: inversions against length and components."""

from invperm_proofs.library.permutations import splitting
from invperm_proofs.library.tables import table_entries
from invperm_spec import cite, inductive_hypothesis, proof, qed, step
from invperm_spec import Int, Seq, count, forall, implies, larger, total
from invperm_spec import splits, table
from invperm_spec.scripts import Steps


@proof("lem-1")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)

    def ends_from(r: Int) -> Int:
        return count(r, n, lambda m: splits(p, m))

    fewer = yield step(
        "fewer",
        forall(1, n + 1, lambda r: forall(r, n + 1, lambda s: ends_from(s) <= ends_from(r))),
        induction="down",
    )

    def reach(a: Int, r: Int) -> Int:
        return larger(larger(r, a + 1), a + t[a])

    # The entries before a are inverted with nothing past r; the rest must bridge each later gap.
    bridge = yield step(
        "bridge",
        forall(
            1,
            n + 1,
            lambda a: forall(
                a,
                n + 1,
                lambda r: implies(
                    forall(1, a - 1, lambda i: i + t[i] <= r),
                    n + 1 - r - ends_from(r) <= total(a, n, lambda i: t[i]),
                ),
            ),
        ),
        induction="down",
        by=lambda a, r: [
            inductive_hypothesis(a + 1, reach(a, r)),
            fewer(r, reach(a, r)),
            cite(splitting.split, p, a),
            cite(table_entries.ends, p, a),
        ],
    )
    yield qed(by=[bridge(1, 1), cite("text.subdiagonal.sum", p)])
