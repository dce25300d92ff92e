"""Phrases that every report shares."""

from collections.abc import Iterable

from invperm_cli.terminal.escaping import escaped
from invperm_proofs.engines.replay import show_witness
from invperm_proofs.evidence import OPEN_ENDED, RANDOM, Counterexample, Evidence
from invperm_proofs.report import Report, Row, tally
from invperm_spec.language.layout import show_literal

_LONGEST_VALUE = 300


def bounds(evidence: Evidence) -> str:
    if evidence.engine == "z3-unbounded":
        return "every size" if evidence.outcome == "held" else ""
    # Sizes up to 0 are no evidence, unless they are all that the statement is about.
    whole = evidence.engine == "exhaustive" and evidence.outcome == "held"
    if not whole and 0 in evidence.bound.values():
        return ""
    if evidence.least:
        return " ".join(f"{n}~{low}..{evidence.bound[n]}" for n, low in evidence.least.items())
    sign = "~" if evidence.engine in RANDOM else "≤"
    return " ".join(f"{name}{sign}{limit}" for name, limit in evidence.bound.items())


def _remark(evidence: Evidence) -> str:
    if evidence.counterexample and evidence.reason:
        return f"({evidence.outcome}; {evidence.reason})"
    if evidence.engine in OPEN_ENDED and evidence.reason:
        return f"({evidence.reason})"
    return "" if evidence.outcome == "held" else f"({evidence.outcome})"


def evidence_line(evidence: Iterable[Evidence]) -> str:
    phrases = (" ".join(filter(None, [e.engine, bounds(e), _remark(e)])) for e in evidence)
    return escaped("; ".join(phrases))


def _value(value: object) -> str:
    text = show_literal(value)
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}…"


def _objects(found: Counterexample) -> str:
    doubt = " (not known to be the smallest)" if found.witness and not found.smallest else ""
    return show_witness(found.witness) + doubt


def witness(found: Counterexample | None) -> str:
    """The counterexample, with the two sides where they are numbers or sequences."""
    if found is None:
        return "none: the printed form cannot be evaluated"
    images = (f"{image.name} = {_value(image.value)}" for image in found.images)
    where = ", ".join([_objects(found) or "the example itself", *images])
    if found.sides is None or isinstance(found.sides[0], bool):
        return where
    return f"{where}, where the two sides are {' and '.join(map(_value, found.sides))}"


def erratum_witness(row: Row) -> str:
    """What refutes the printed form, in the paper's own quantities if the erratum names them."""
    erratum = row.claim.erratum if row.claim else None
    if not (erratum and erratum.shown and row.counterexample):
        return witness(row.counterexample)
    return ": ".join(filter(None, [_objects(row.counterexample), erratum.shown]))


def found_by(row: Row) -> str:
    """The check of an audit that found the row's fault."""
    if row.counterexample and not row.counterexample.smallest:
        return f"{row.extra['found_by']}; the input is not known to be the smallest"
    return str(row.extra["found_by"])


def details(row: Row) -> list[str]:
    """What a reader needs in order to act on a row."""
    lines = [row.verdict] if row.verdict else []
    if row.status == "erratum" and row.claim and (erratum := row.claim.erratum):
        lines += [
            f"printed: {erratum.printed}",
            f"witness: {erratum_witness(row)}",
            f"correction: {erratum.correction}",
        ]
    elif row.counterexample:
        lines += [f"witness: {witness(row.counterexample)}", f"fails: {row.counterexample.failed}"]
    if "found_by" in row.extra:
        lines.append(f"found by: {row.extra['found_by']}")
    return [*map(escaped, lines), *notes(row)]


def notes(row: Row) -> list[str]:
    lines = [*(f"advice: {line}" for line in row.advice), *(f"note: {flag}" for flag in row.flags)]
    if "same_fault_as" in row.extra:
        lines.append(f"note: it runs the code that fails {row.extra['same_fault_as']}")
    return list(map(escaped, lines))


def tally_line(report: Report) -> str:
    total = len(report.claims)
    parts = [
        f"{n} {'errata' if status == 'erratum' and n > 1 else status}"
        for status, n in tally(report.claims).items()
    ]
    return f"{total} claim{'s' * (total != 1)}: {', '.join(parts)}"
