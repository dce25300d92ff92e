"""The running text on trivial pairs and their supersets."""

from invperm_proofs.library.patterns import avoid_321
from invperm_proofs.library.permutations import splitting
from invperm_spec import cite, proof, qed, termwise
from invperm_spec import Seq
from invperm_spec.scripts import Hint, Steps


@proof("text.pairs.erdos-szekeres")
def _(p: Seq) -> Steps:
    yield qed(by=[p[i] for i in range(1, 6)])


@proof("text.pairs.decay")
def _() -> Steps:
    def too_short(p: Seq) -> list[Hint]:
        lemmas = (splitting.non_empty, "text.pairs.erdos-szekeres", avoid_321.short)
        return [cite(lemma, p) for lemma in lemmas]

    yield qed(by=[termwise(by=too_short)])
