"""The JUnit report: a refuted claim is a failure, and an inconclusive one an error."""

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from invperm_cli.reports.wording import details, evidence_line
from invperm_proofs.report import Report

_PROBLEMS = {"refuted": "failure", "inconclusive": "error"}


def _legal(text: str) -> str:
    """XML 1.0 has no way to write most control characters."""
    return re.sub("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]", "\ufffd", text)


def as_junit(report: Report) -> str:
    rows = report.claims
    totals = {
        "tests": str(len(rows)),
        "failures": str(sum(row.status == "refuted" for row in rows)),
        "errors": str(sum(row.status == "inconclusive" for row in rows)),
        "time": f"{sum(row.seconds for row in rows):.3f}",
    }
    root = Element("testsuites", totals)
    suite = SubElement(root, "testsuite", {"name": "invperm", "skipped": "0", **totals})
    for row in rows:
        names = {"classname": _legal(row.parent or "invperm"), "name": _legal(row.id)}
        case = SubElement(suite, "testcase", names, time=f"{row.seconds:.3f}")
        text = _legal("\n".join([row.text, *details(row), evidence_line(row.evidence)]))
        if row.status in _PROBLEMS:
            message = _legal("; ".join(details(row)))
            SubElement(case, _PROBLEMS[row.status], type=row.status, message=message).text = text
        else:
            SubElement(case, "system-out").text = f"{row.status}\n{text}"
    indent(root)
    xml: bytes = tostring(root, encoding="us-ascii", xml_declaration=True)
    return xml.decode() + "\n"
