"""Whether a file's own indices step by 1."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from invperm_proofs.audit.checks.rows import shortened
from invperm_proofs.audit.terms.model import Index, Term
from invperm_proofs.evidence import Counterexample, Evidence
from invperm_proofs.report import Row


class _Problem(NamedTuple):
    witness: dict[str, object]
    text: str
    gap: bool = False


def _steps(terms: Sequence[Term], one: str = "index", many: str = "indices") -> list[_Problem]:
    problems = []
    for before, term in pairwise(sorted(terms, key=lambda term: term.k)):
        if term.k == before.k:
            text = f"the {one} {term.k} is repeated, on lines {before.line} and {term.line}"
            problems.append(_Problem({"k": term.k}, text))
        elif term.k > before.k + 1:
            first, last = before.k + 1, term.k - 1
            which = f"{one} {first} is" if first == last else f"{many} {first} to {last} are"
            text = f"the {which} missing, before line {term.line}"
            problems.append(_Problem({"k": first}, text, gap=True))
    return problems


def _of_a_sequence(terms: Sequence[Term]) -> list[_Problem]:
    return _steps(terms) or [
        _Problem({"k": b.k}, f"the index {b.k} follows {a.k}, on line {b.line}")
        for a, b in pairwise(terms)
        if b.k < a.k
    ]


def _of_a_table(terms: Sequence[Term]) -> Iterator[_Problem]:
    """A row may start late and end early, as published ones do."""
    ordered = sorted(terms, key=lambda term: term.n or 0)
    rows = [list(row) for _, row in groupby(ordered, key=lambda term: term.n)]
    for witness, text, gap in _steps([r[0]._replace(k=r[0].n or 0) for r in rows], "row", "rows"):
        yield _Problem({"n": witness["k"]}, text, gap)
    for row in rows:
        for witness, text, gap in _steps(row):
            yield _Problem({"n": row[0].n, **witness}, f"for n = {row[0].n}, {text}", gap)


def indices_row(name: str, terms: Sequence[Term], index: Index, *, gaps: bool) -> Row:
    text = "No index is repeated." if gaps else "The indices step by 1."
    is_table = terms[0].n is not None
    if is_table:
        problems = list(_of_a_table(terms))
    else:
        problems = [p._replace(witness={index: p.witness["k"]}) for p in _of_a_sequence(terms)]
    problems = [p for p in problems if not gaps or "repeated" in p.text]
    ks, ns = [term.k for term in terms], [term.n or 0 for term in terms]
    bound: dict[str, int] = {"n": max(ns), "k": max(ks)} if is_table else {index: max(ks)}
    if not problems:
        verdict = f"they run from {min(ks)} to {max(ks)}"
        if is_table:
            verdict = f"n runs from {min(ns)} to {max(ns)}, and k from {min(ks)} to {max(ks)}"
        evidence = Evidence("exhaustive", "held", bound, len(terms))
        if gaps:
            verdict += "; gaps are allowed"
        return Row(name, "claim", "checked", text, evidence=(evidence,), verdict=verdict)
    first, *others = problems
    found = Counterexample(first.witness, shortened(first.text))
    flags = [problem.text for problem in others[:4]]
    if len(others) > 4:
        flags.append(f"and {len(others) - 4} more")
    if all(p.gap for p in problems):
        flags.append("if the terms are a selection, pass --allow-gaps")
    at = {name: value for name, value in first.witness.items() if isinstance(value, int)}
    return Row(
        name,
        "claim",
        "refuted",
        text,
        evidence=(Evidence("exhaustive", "refuted", at, len(terms), found),),
        counterexample=found,
        verdict=first.text,
        flags=tuple(flags),
    )
