"""The kinds of claim that recur: a count, an OEIS entry, a bijection."""

from collections.abc import Callable

from invperm_spec import subject
from invperm_spec.arrows import Arrow
from invperm_spec.claims import Erratum, Kind, Result
from invperm_spec.families import Family, Reach, integers
from invperm_spec.language import Seq, all_of
from invperm_spec.language.nodes import variable
from invperm_spec.language.terms import Int, IntLike, node_of
from invperm_spec.objects.patterns import as_pattern
from invperm_spec.objects.permutations import avoiders
from invperm_spec.published import oeis, published
from invperm_spec.statements import Statement, every

Formula = Callable[[Int], IntLike]
FAR = "The same at larger k, as a test of the implementation's count."
CONTRADICTION = "Part of a proof by contradiction: checked without the hypotheses it does not use."
# No formula may count these classes, and past this the search starts by compiling itself.
SEARCHED_TO = 40
EMPTY = "At k = 0 the permutation 1 is matched with the empty object, by convention."


def counts(patterns: tuple[int, ...], formula: Formula, first: int = 0) -> Statement:
    """|I_k(patterns)|, found by listing, is formula(k)."""
    return every(integers(first), lambda k: avoiders(*patterns).count(k) == formula(k))


def miscounted(
    kind: Kind,
    printed: str,
    correction: str,
    patterns: tuple[int, ...],
    formula: Formula,
    k: int,
    consequence: str = Erratum.consequence,
    gist: str = "",
) -> Erratum:
    """The paper has |I_k(patterns)| = formula(k), which first fails at k."""
    size = f"|I_{k}({', '.join(map(str, patterns))})| = "
    return Erratum(
        kind,
        printed,
        correction,
        counts(patterns, formula),
        {"k": k},
        consequence,
        lambda k: (size, avoiders(*patterns).count(k), ", not ", Int(node_of(formula(k)))),
        gist=gist,
    )


def subject_counts(patterns: tuple[int, ...], formula: Formula, ks: Family) -> Statement:
    return every(ks, lambda k: subject.count(k, tuple(map(as_pattern, patterns))) == formula(k))


def counted(
    result: Result,
    name: str,
    text: str,
    patterns: tuple[int, ...],
    formula: Formula,
    erratum: Erratum | None = None,
    *,
    first: int = 0,
    far: Reach | int | None = "terms",
    note: str = "",
) -> None:
    result.part(name, text, counts(patterns, formula, first), erratum, note=note)
    if far:
        ks = integers(first, far) if isinstance(far, int) else integers(first, reach=far)
        result.part(f"{name}.far", FAR, subject_counts(patterns, formula, ks))


def listed_as(
    result: Result, patterns: tuple[int, ...], entry: str, *, shift: int = 0, name: str = "oeis"
) -> None:
    """|I_k(patterns)| is the entry's term of index k − shift."""
    first, last = min(published(entry)) + shift, max(published(entry)) + shift

    def term(k: Int) -> Int:
        return oeis(entry, k - shift if shift else k)

    text = f"The count at k is {entry}({f'k − {shift}' if shift else 'k'}), from k = {first}."
    note = "The entry has no term for k = 0." if first else ""
    result.part(name, text, counts(patterns, term, first), note=note)
    result.part(f"{name}.far", FAR, subject_counts(patterns, term, integers(first, last)))


def _round_trip(
    source: Family, target: Family, there: subject.Operation[Seq], back: subject.Operation[Seq]
) -> Statement:
    a = Seq(variable(there.parameters[0], "sequence"))
    arrow = Arrow(source, target, there)
    laws = all_of(arrow.lands(a), arrow.keeps_size(a), back(there(a)) == a)
    return arrow.statement([a.node], laws.node)


def bijective(result: Result, which: str, *, name: str = "bijection", note: str = "") -> None:
    b = subject.BIJECTIONS[which]
    for side, there, back, source, target in (
        ("forward", b.forward, b.backward, b.source, b.target),
        ("backward", b.backward, b.forward, b.target, b.source),
    ):
        result.part(
            f"{name}.{side}",
            f"{there.name} sends {source.name} to {target.name}, keeps the size, "
            f"and is undone by {back.name}.",
            _round_trip(source, target, there, back),
            note=note,
        )
    a = Seq(variable(b.forward.parameters[0], "sequence"))
    statement = Arrow(b.source, b.target, b.forward).statement(
        [a.node], b.is_papers(a, b.forward(a)).node
    )
    result.part(f"{name}.map", f"{b.forward.name} is the map that the paper describes.", statement)
