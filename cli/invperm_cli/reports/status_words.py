"""A result's status as a referee would put it: "proved for k ≥ 1", "proved as corrected"."""

from collections.abc import Sequence

from invperm_cli.reports.outline import Group
from invperm_proofs.report import Row
from invperm_spec.claims import Erratum

TROUBLE = ("refuted", "inconclusive")


def established(row: Row) -> str:
    """The status of the claim as we state it, be that a correction or not."""
    return row.corrected or row.status


def errata_of(rows: Sequence[Row]) -> list[Erratum]:
    claims = (row.claim for row in rows if row.status == "erratum" and row.claim)
    return [claim.erratum for claim in claims if claim.erratum]


def _reach(rows: Sequence[Row]) -> str:
    """The least length and weight to which the unproved claims were listed."""
    unproved = [row for row in rows if established(row) != "proved"]
    bounds = [e.bound for row in unproved for e in row.evidence if e.engine == "exhaustive"]
    reached = {name: [bound[name] for bound in bounds if name in bound] for name in "kn"}
    limits = [f"{name} ≤ {min(found)}" for name, found in reached.items() if found]
    return f" to {', '.join(limits)}" if limits else ""


def _proviso(errata: Sequence[Erratum]) -> str:
    if not errata:
        return ""
    from_1 = all(e.kind == "edge case" and e.correction.startswith("for k ≥ 1") for e in errata)
    return " for k ≥ 1" if from_1 else " as corrected"


def status_in_words(group: Group) -> str:
    """Of the mathematics alone. See `remarks` for the printed proof and the implementation."""
    if group.status in TROUBLE or not group.summary:
        return group.status
    parts = group.mathematics or group.rows
    proviso = _proviso(errata_of(parts))
    if established(group.summary) == "proved":
        return f"proved{proviso}"
    if group.theorem and all(established(row) == "proved" for row in group.theorem):
        return f"proved{proviso}, its remarks checked"
    reach = _reach(parts)
    return f"checked{proviso},{reach}" if proviso and reach else f"checked{proviso}{reach}"


def remarks(group: Group) -> list[str]:
    said = []
    if summary := group.summary:
        if summary.proof_status in TROUBLE:
            said.append(f"a step is {summary.proof_status}")
        elif any(not (e.is_minor or e.same_as) for e in errata_of(group.steps)):
            said.append("gap in the printed proof")
        if summary.conformance_status in TROUBLE and group.mathematics:
            said.append(f"a test of our code is {summary.conformance_status}")
    return said
