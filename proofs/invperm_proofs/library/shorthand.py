"""Helpers for many subjects: a bijection restricted to a subset, and 1 or 0 for a condition."""

from collections.abc import Callable, Sequence

from invperm_spec import by_bijection, cite, rewrite
from invperm_spec import Bool, Int, Seq, cases
from invperm_spec.claims import Claim
from invperm_spec.scripts import Hint, Rule


def by_restriction(
    forward: Callable[[Seq], Seq],
    backward: Callable[[Seq], Seq],
    there: Sequence[Claim | str],
    back: Sequence[Claim | str],
    condition: Callable[[Seq], Bool] | None,
    lemmas: Sequence[Claim | str],
    of: Bool | None = None,
) -> Rule:
    """A bijection, restricted to the members whose image meets the condition.

    The claims `there` and `back` say what its two maps do. The lemmas say that a member belongs to
    the first set exactly when its image meets the condition.
    """

    def going(a: Seq) -> list[Hint]:
        return [cite(lemma, a) for lemma in (*there, *lemmas)]

    def returning(b: Seq) -> list[Hint]:
        a = backward(b)
        kept = [rewrite(b, forward(a), condition)] if condition else []
        return [*(cite(lemma, b) for lemma in back), *(cite(lemma, a) for lemma in lemmas), *kept]

    return by_bijection(forward, backward, by=going, back=returning, of=of)


def one_if(condition: Bool) -> Int:
    return cases((condition, 1), otherwise=0)
