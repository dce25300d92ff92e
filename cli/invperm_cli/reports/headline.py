"""The verdict in words. It says no more than the rows do."""

from collections import Counter
from statistics import mode

from invperm_cli.pictures.picture import counted
from invperm_cli.reports.faults import is_consequence
from invperm_cli.reports.paper_report import PaperReport
from invperm_cli.reports.status_words import errata_of

_ENGINES = {"exhaustive": "listing every object", "z3-bounded": "z3 at fixed sizes"}


def _claims(number: int, singular: str, plural: str) -> str:
    return f"1 claim {singular}" if number == 1 else f"{number:,} claims {plural}"


def title(report: PaperReport) -> str | None:
    """What was judged, if not the paper: others' faults must not stand under its title."""
    if str(report.extra.get("reproduce")).startswith("invperm audit"):
        return f"Audit of {report.subject}"
    return f"Claims of {file}" if (file := report.extra.get("file")) else None


def _results(report: PaperReport) -> str:
    """What became of the lemmas, theorems and conjectures that were examined in whole."""
    rows = [row for row in report.rows if row.theorem]
    conjectures = sum(row.id in report.paper.conjectures for row in rows)
    kinds = [(len(rows) - conjectures, "result"), (conjectures, "conjecture")]
    subject = " and ".join(counted(number, kind) for number, kind in kinds if number)
    proved = sum((row.corrected or row.status) == "proved" for row in rows)
    corrected = sum(row.status == "erratum" for row in rows)
    if len(rows) == 1:
        how = "is proved for every size" if proved else "holds as far as it was checked"
        proviso = ", after a correction" if corrected else ""
        return f"The {subject[2:]} examined {how}{proviso}."
    proviso = f", {corrected} of them after a correction" if corrected else ""
    if proved in (0, len(rows)):
        how = "are proved for every size" if proved else "hold as far as they were checked"
        return f"The {subject} {how}{proviso}."
    return (
        f"The {subject} hold as far as checked{proviso}; "
        f"{proved} {'is' if proved == 1 else 'are'} proved for every size."
    )


def _errors(report: PaperReport) -> str:
    found = errata_of(report.errors)
    heavy = sum(not erratum.is_minor for erratum in found)
    if not found:
        return ""
    if len(found) == 1:
        return f" 1 {'error' if heavy else 'minor slip'} was found."
    verb = "changes" if heavy < 2 else "change"
    return f" Of the {len(found)} errors found, {heavy or 'none'} {verb} a value or an argument."


def headline(report: PaperReport) -> str:
    counts = Counter(row.status for row in report.claims)
    worse = " This is worse than the baseline." if report.regressed else ""
    trouble = [
        _claims(counts[status], f"is {status}", f"are {status}")
        for status in ("refuted", "inconclusive")
        if counts[status]
    ]
    if repeats := sum(map(is_consequence, report.claims)):
        trouble[0] += f", by {counted(counts['refuted'] - repeats, 'fault')}"
    twice = len(report.errata) - len(report.errors)
    errata = _claims(counts["erratum"] - twice, "needs a correction", "need a correction")
    if in_proofs := sum(row.kind == "step" for row in report.errors):
        errata += f" ({in_proofs} in the steps of proofs)"
    stated = any(row.theorem for row in report.rows)
    if trouble:
        troubled = [row for row in report.claims if row.status in ("refuted", "inconclusive")]
        if stated and all(row.is_conformance for row in troubled):
            where = "Among the tests of the implementation and of published terms"
            return f"{where}, {' and '.join(trouble)}. {_results(report)}{worse}"
        if counts["erratum"]:
            trouble.append(errata)
        return f"{'; '.join(trouble)}.{worse}"
    if stated:
        return _results(report) + _errors(report) + worse
    if counts["erratum"]:
        return f"{errata}; with the corrections, this run found no counterexample.{worse}"
    if counts["checked"]:
        return f"No counterexample was found within the bounds stated.{worse}"
    if counts["proved"]:
        return f"Every claim examined is proved for every size.{worse}"
    return f"No claim was examined.{worse}"


def usual_bounds(report: PaperReport) -> str:
    """The commonest bound on the length and on the weight, by engine; empty if there is none."""
    standing = [row for row in report.claims if row.status != "refuted"]
    evidence = [e for row in standing for e in row.evidence if e.outcome == "held"]
    phrases = []
    for engine, words in _ENGINES.items():
        bounds = [e.bound for e in evidence if e.engine == engine]
        usual = [
            f"{name} ≤ {mode(reached)}"
            for name in "nk"
            if (reached := [bound[name] for bound in bounds if name in bound])
        ]
        if usual:
            phrases.append(f"{' and '.join(usual)} for {words}")
    return "; ".join(phrases)
