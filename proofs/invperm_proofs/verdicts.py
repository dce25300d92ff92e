"""From evidence to statuses. A status is computed here on each run, and never declared."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from invperm_proofs.advice.conventions import before_the_first
from invperm_proofs.advice.explanations import errata_cited, is_absurd, why_unproved
from invperm_proofs.advice.unprovable import why_only_checked
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.engines.replay import show_witness
from invperm_proofs.evidence import Evidence
from invperm_proofs.examine import Findings
from invperm_proofs.kernel.theorems import is_proved, theorems
from invperm_proofs.report import Row, RowKind, Status
from invperm_proofs.results import result_row
from invperm_proofs.vacuity import assertions
from invperm_spec.claims import Claim
from invperm_spec.language.layout import show

_WITHIN_BOUNDS = "true within bounds"


def _has_a_case(found: Findings) -> bool:
    """Whether anything met the hypotheses."""
    return any(e.met or e.outcome in ("held", "refuted") for e in found.evidence)


def _vacuity(claim: Claim, found: Findings) -> str | None:
    if not _has_a_case(found):
        return "no case met the hypotheses"
    met = frozenset().union(*(evidence.met for evidence in found.evidence))
    for number, assertion in enumerate(assertions(claim.statement.body)):
        if met and number not in met:
            return f"no case met the hypotheses of its part {show(assertion.formula)}"
    return None


def _without_proof(claim: Claim, found: Findings) -> tuple[Status, str]:
    outcomes = {evidence.outcome for evidence in found.evidence}
    if "refuted" in outcomes:
        return "refuted", "false"
    if found.interrupted:
        return "inconclusive", found.interrupted
    for evidence in found.evidence:
        if evidence.outcome == "gave up":
            return "inconclusive", f"{evidence.engine} gave up: {evidence.reason}"
    if vacuity := _vacuity(claim, found):
        return "inconclusive", vacuity
    return "checked", _WITHIN_BOUNDS


def _with_erratum(row: Row, claim: Claim, found: Findings) -> Row:
    erratum = claim.erratum
    if erratum is None or row.status not in ("proved", "checked"):
        return row
    if erratum.statement is None:
        verdict = f"the printed form cannot be evaluated; the correction is {row.status}"
        return replace(row, status="erratum", corrected=row.status, verdict=verdict)
    searched = found.printed.counterexample if found.printed else None
    smallest = searched if searched and searched.smallest else None
    if found.replayed is None or (smallest and smallest.witness != erratum.witness):
        instead = f"; the smallest is {show_witness(smallest.witness)}" if smallest else ""
        verdict = f"the recorded erratum no longer reproduces with its witness{instead}"
        return replace(row, status="refuted", verdict=verdict)
    verdict = f"false as printed; the correction is {row.status}"
    witness = replace(found.replayed, smallest=smallest is not None)
    return replace(
        row, status="erratum", corrected=row.status, counterexample=witness, verdict=verdict
    )


class _Judge:
    def __init__(self, catalogue: Catalogue, findings: Mapping[str, Findings]) -> None:
        self.catalogue = catalogue
        self.findings = findings
        self._own = frozenset(catalogue.own)
        self._theorems = theorems(f.certificate for f in findings.values() if f.certificate)

    def _with_proof(self, row: Row, found: Findings) -> Row:
        owner = self.catalogue.steps.get(row.id)
        claim, whole = self.catalogue.claims[row.id], self.findings[owner or row.id]
        if (certificate := whole.certificate) is None:
            if owner and row.status == "checked":
                verdict = f"{_WITHIN_BOUNDS}, but its proof was not checked: {whole.interrupted}"
                return replace(row, status="inconclusive", verdict=verdict)
            return row
        by_name = {f"{owner}.proof.{i.name}": i for i in certificate.inferences}
        inference = by_name[row.id] if owner else certificate.inferences[-1]
        offered = self.catalogue.has_script(owner or row.id)
        if row.id in self._own:
            row = replace(
                row,
                flags=tuple(errata_cited(self.catalogue, inference)),
                extra={"follows": inference.follows},
                advice=(whole.advice or {}).get(inference.name, ()),
            )
        if not owner:
            cites = (name for i in certificate.inferences for name in i.cites + i.cites_printed)
            row = replace(row, uses=tuple(dict.fromkeys(cites)))
        if row.status == "refuted":
            return row
        if is_proved(claim, self._theorems):
            # A step of a proof by contradiction has no case by design, but then its claim has one.
            if not (_has_a_case(found) or _has_a_case(whole)):
                return row
            vacuity = _vacuity(claim, found) if row.id in self._own else None
            if vacuity and not is_absurd(self.catalogue, owner, inference):
                row = replace(row, flags=(*row.flags, vacuity))
            proof = Evidence(
                "z3-unbounded", "held", cases=1 if owner else len(certificate.problems)
            )
            evidence = (*row.evidence, proof)
            return replace(row, status="proved", verdict="proved for every size", evidence=evidence)
        why = why_unproved(inference, certificate, self._theorems)
        if row.status != "checked":
            if is_absurd(self.catalogue, owner, inference) and not _has_a_case(found):
                return replace(row, verdict=f"no counterexample was found to test it on; {why}")
            if offered and not inference.follows:
                return replace(row, verdict=f"{row.verdict}; {why}")
            return row
        if not claim.statement.symbolic:
            why = why_only_checked(claim.statement)
        elif not (offered or inference.follows):
            why = "no proof is given, and z3 finds none by itself"
        row = replace(row, verdict=f"{_WITHIN_BOUNDS}, but {why}")
        if offered and not owner:
            failed = Evidence("z3-unbounded", "gave up", reason=why)
            return replace(row, status="inconclusive", evidence=(*row.evidence, failed))
        return row

    def row(self, name: str) -> Row:
        catalogue, found = self.catalogue, self.findings[name]
        claim, result = catalogue.claims[name], catalogue.result_of(name)
        kind: RowKind = "part" if result else "lemma" if name in catalogue.lemmas else "claim"
        status, verdict = _without_proof(claim, found)
        row = Row(
            name,
            "step" if name in catalogue.steps or (result and claim.is_step) else kind,
            status,
            claim.text,
            claim,
            parent=result.id if result else catalogue.steps.get(name),
            where=result.where if result else "",
            evidence=found.evidence,
            counterexample=next(
                (e.counterexample for e in found.evidence if e.counterexample), None
            ),
            verdict=verdict,
            seconds=found.seconds,
        )
        row = self._with_proof(row, found)
        if found.suspect:
            doubt = f"z3 does not rule out {show_witness(found.suspect)}, too large to evaluate"
            row = replace(row, flags=(*row.flags, doubt))
        if row.counterexample and name in self._own:
            notes = dict.fromkeys(before_the_first(claim.statement, row.counterexample.witness))
            row = replace(row, advice=(*row.advice, *notes))
        return _with_erratum(row, claim, found)


def judge(
    catalogue: Catalogue, names: Sequence[str], findings: Mapping[str, Findings]
) -> tuple[Row, ...]:
    """A row for each claim, led by its result's row when the whole result was checked."""
    rows = {row.id: row for row in map(_Judge(catalogue, findings).row, names)}
    ordered: dict[str, Row] = {}
    for name, row in rows.items():
        result = catalogue.result_of(name)
        if result and result.id not in ordered and all(c.id in rows for c in result.claims):
            ordered[result.id] = result_row(result, [rows[claim.id] for claim in result.claims])
        ordered[name] = row
    return tuple(ordered.values())
