"""Claims as pytest items."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import pytest

from invperm_cli.pytest_plugin.suites import Audited, Suite, suites_for
from invperm_cli.reports.audit import finding, notices
from invperm_cli.reports.wording import details, evidence_line
from invperm_cli.terminal.escaping import escaped
from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms.text import decoded
from invperm_spec.language.nodes import SpecError

# As pytest prints a node id: after an outcome, from another folder, or before a message.
_AS_PRINTED = re.compile(
    r"(?:X?FAIL(?:ED)? +)?(?:\S*[/\\])?(invperm-\w+::.+?)(?: +(?:- |X?FAIL).*)?"
)


class ClaimFailed(Exception):
    """The one failure that a known-failures file excuses."""


def _known_failures(file: Path, suites: list[Suite]) -> dict[str, str]:
    """The reason given for each node id. A claim's bare id stands for it in every suite."""
    try:
        text = decoded(file.read_bytes())
    except OSError as error:
        raise AuditError(f"cannot read {file}: {error.strerror}") from error
    except AuditError as error:
        raise AuditError(f"cannot read {file}: {error}") from error
    nodes: dict[str, list[str]] = {}
    for suite in suites:
        for name in suite.names:
            node = f"{suite.title}::{name}"
            nodes[node] = [node]
            nodes.setdefault(name, []).append(node)
    known: dict[str, str] = {}
    for number, line in enumerate(text.split("\n"), 1):
        name, _, reason = map(str.strip, line.partition("#"))
        if name not in nodes and (printed := _AS_PRINTED.fullmatch(name)):
            name = printed[1]
        if name and name not in nodes:
            hint = "".join(f"; did you mean {c}?" for c in get_close_matches(name, nodes, n=1))
            raise SpecError(f"{file}:{number}: no test of this run has the id {name!r}{hint}")
        known |= dict.fromkeys(nodes.get(name, ()), escaped(reason or f"listed in {file.name}"))
    return known


class ClaimItem(pytest.Item):
    def __init__(self, *, suite: Suite, known: str | None, **rest: Any) -> None:
        super().__init__(**rest)
        self._suite = suite
        self._known = known
        file, self._line = suite.places[self.name]
        self._file = self.config.invocation_params.dir / file
        # Properties, since only pytest's older JUnit format has attributes for a file and a line.
        self.user_properties += [("file", self.location[0]), ("line", self._line)]
        self.add_marker("invperm")
        if known:
            self.add_marker(pytest.mark.xfail(reason=known, raises=ClaimFailed, strict=True))

    def runtest(self) -> None:
        row = self._suite.outcome(self.name)
        if isinstance(row, str):
            if self._known:
                pytest.fail(f"listed as a known failure, but {row}", pytrace=False)
            pytest.skip(row)
        self.user_properties += [("status", row.status), ("verdict", row.verdict)]
        self.user_properties += [("advice", line) for line in row.advice]
        self.user_properties += [("statistics", e.statistics) for e in row.evidence if e.statistics]
        if isinstance(self._suite, Audited) and row.status == "checked":
            operation = str(row.extra["operation"])
            self.user_properties += [("operation", operation), ("reach", row.extra["reach"])]
            self.user_properties += [("note", flag) for flag in row.flags]
            self.user_properties += [
                ("notice", s) for s in notices(self._suite.accepted(operation))
            ]
        lines = finding(row) if "operation" in row.extra else [row.text, *details(row)]
        text = "\n".join(map(escaped, [*lines, evidence_line(row.evidence)])).rstrip()
        if row.status in ("refuted", "inconclusive"):
            raise ClaimFailed(f"{row.status}: {text}")
        self.add_report_section("call", "invperm", f"{row.status}: {text}")

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, ClaimFailed):
            return str(excinfo.value)
        if isinstance(excinfo.value, SpecError | AuditError):
            return escaped(str(excinfo.value))
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self._file, self._line - 1, f"claim {self.name}"


class ClaimCollector(pytest.Collector):
    def __init__(self, *, suite: Suite, known: dict[str, str], **rest: Any) -> None:
        super().__init__(**rest)
        self._suite = suite
        self._known = known

    def collect(self) -> Iterator[ClaimItem]:
        for name in self._suite.names:
            yield ClaimItem.from_parent(
                self,
                name=name,
                suite=self._suite,
                known=self._known.get(f"{self._suite.title}::{name}"),
            )


class ClaimTests:
    """The hooks, registered only when an option asks for claims."""

    def __init__(self) -> None:
        self._suites: list[Suite] = []

    # Before xdist starts its workers, so that bad input is reported once and plainly.
    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionstart(self, session: pytest.Session) -> None:
        file = session.config.getoption("invperm_known_failures")
        try:
            self._suites = list(suites_for(session.config))
            self._known = _known_failures(Path(file), self._suites) if file else {}
        except (SpecError, AuditError) as error:
            raise pytest.UsageError(escaped(str(error))) from error

    # Before -k, -m and --deselect choose among the items.
    @pytest.hookimpl(tryfirst=True)
    def pytest_collection_modifyitems(
        self, session: pytest.Session, items: list[pytest.Item]
    ) -> None:
        for suite in self._suites:
            collector = ClaimCollector.from_parent(
                session,
                name=suite.title,
                nodeid=suite.title,
                path=session.path / suite.title,
                suite=suite,
                known=self._known,
            )
            items.extend(session.genitems(collector))

    @pytest.hookimpl(tryfirst=True)
    def pytest_report_teststatus(self, report: pytest.TestReport) -> tuple[str, str, str] | None:
        reach = dict(getattr(report, "user_properties", ())).get("reach")
        ours = reach and report.nodeid.startswith("invperm-") and report.when == "call"
        return ("passed", ".", f"PASSED ({reach})") if ours and report.passed else None

    # Last, so that the claims' statistics follow those that hypothesis prints of other tests.
    @pytest.hookimpl(trylast=True)
    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        """Made from the test reports alone, since under xdist no claim runs in this process."""
        self._print_statistics(terminalreporter)
        self._print_reach(terminalreporter)

    def _print_statistics(self, terminalreporter: Any) -> None:
        for reports in terminalreporter.stats.values():
            for report in reports:
                statistics = dict(getattr(report, "user_properties", ())).get("statistics")
                if statistics and report.when == "call" and report.nodeid.startswith("invperm-"):
                    terminalreporter.line(f"{report.nodeid}:\n\n{statistics}\n\n")

    def _print_reach(self, terminalreporter: Any) -> None:
        """A pass is only as good as its reach."""
        order = [f"{suite.title}::{name}" for suite in self._suites for name in suite.names]
        passed = {report.nodeid: report for report in terminalreporter.stats.get("passed", ())}
        said: dict[tuple[str, str], list[str]] = {}
        for report in (passed[node] for node in order if node in passed):
            if operation := (found := dict(report.user_properties)).get("operation"):
                head = f"{operation}: {found['reach']}"
                lines = said.setdefault((report.nodeid.partition("::")[0], operation), [head])
                lines += [f"    {v}" for k, v in report.user_properties if k in ("note", "notice")]
        if said:
            terminalreporter.section("how far invperm looked")
        for lines in said.values():
            for line in list(dict.fromkeys(lines))[:8]:
                terminalreporter.line(escaped(line))
