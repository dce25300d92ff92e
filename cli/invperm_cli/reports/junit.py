"""The JUnit report: a refuted or regressed claim is a failure, and an inconclusive one an error."""

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from invperm_cli.reports.failures import place_of, regressions
from invperm_cli.reports.wording import details, evidence_line
from invperm_proofs.report import Report

_PROBLEMS = {"refuted": "failure", "inconclusive": "error"}


def _legal(text: str) -> str:
    """XML 1.0 has no way to write most control characters."""
    return re.sub("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]", "\ufffd", text)


def _case(suite: Element, parent: str, name: str, seconds: float) -> Element:
    names = {"classname": _legal(parent), "name": _legal(name)}
    return SubElement(suite, "testcase", names, time=f"{seconds:.3f}")


def _problem(case: Element, tag: str, kind: str, lines: list[str], text: str) -> None:
    SubElement(case, tag, type=kind, message=_legal("; ".join(lines))).text = _legal(text)


def as_junit(report: Report) -> str:
    worse = regressions(report)
    root = Element("testsuites")
    suite = SubElement(root, "testsuite", name="invperm", skipped="0")
    for row in report.claims:
        case = _case(suite, row.parent or "invperm", row.id, row.seconds)
        if place := place_of(row, report):
            case.attrib |= {"file": _legal(place.file), "line": str(place.line)}
        regression = worse.pop(row.id, None)
        lines = [*filter(None, [regression]), *details(row)]
        text = "\n".join([row.text, *lines, evidence_line(row.evidence)])
        if regression and row.status != "refuted":
            _problem(case, "failure", "regressed", lines, text)
        elif row.status in _PROBLEMS:
            _problem(case, _PROBLEMS[row.status], row.status, lines, text)
        else:
            SubElement(case, "system-out").text = _legal(f"{row.status}\n{text}")
    # A claim that vanished, or a whole result, has no case of its own so far.
    for name, regression in worse.items():
        _problem(
            _case(suite, "baseline", name, 0), "failure", "regressed", [regression], regression
        )
    for element in (root, suite):
        element.attrib |= {
            "tests": str(len(suite)),
            "failures": str(len(suite.findall("*/failure"))),
            "errors": str(len(suite.findall("*/error"))),
            "time": f"{sum(row.seconds for row in report.claims):.3f}",
        }
    indent(root)
    xml: bytes = tostring(root, encoding="us-ascii", xml_declaration=True)
    return xml.decode() + "\n"
