"""The running text on trivial pairs and their supersets."""

from invperm_spec import cite, claim, proof, qed, termwise
from invperm_spec import Seq, count, every, implies, total
from invperm_spec import avoids, inv, is_permutation, permutations
from invperm_spec.scripts import Hint, Steps


@proof("text.pairs.erdos-szekeres")
def _(p: Seq) -> Steps:
    yield qed(by=[p[i] for i in range(1, 6)])


short = claim(
    "aux.321.short",
    "An avoider of 321 with at most 4 entries has at most 4 inversions.",
    every(permutations, lambda p: implies(avoids(p, 321) & (p.length <= 4), inv(p) <= 4)),
)


@proof(short)
def _(p: Seq) -> Steps:
    columns = [
        total(j, p.length, lambda b: count(1, b - 1, lambda a: p[a] > p[b])) for j in range(1, 6)
    ]
    cells = [
        count(i, j - 1, lambda a, j=j: p[a] > p[j]) for j in range(1, 5) for i in range(1, j + 1)
    ]
    yield qed(by=[*columns, *cells], hide=[is_permutation])


@proof("text.pairs.decay")
def _() -> Steps:
    def too_short(p: Seq) -> list[Hint]:
        lemmas = ("aux.indecomposable.non-empty", "text.pairs.erdos-szekeres", "aux.321.short")
        return [cite(lemma, p) for lemma in lemmas]

    yield qed(by=[termwise(by=too_short)], hide=True)
