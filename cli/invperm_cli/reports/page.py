"""The HTML report: one page, which needs no network and no script."""

import re
import shlex
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from invperm_cli.pictures.picture import PAGE_LIMIT
from invperm_cli.pictures.witnesses import Figure, constants, figures
from invperm_cli.reports import graph, wording
from invperm_cli.reports.argument import Argument, argument
from invperm_cli.reports.faults import each_fault_once
from invperm_cli.reports.headline import headline, title, usual_bounds
from invperm_cli.reports.mathml import mathml
from invperm_cli.reports.outline import Group, outline
from invperm_cli.reports.paper_report import PaperReport
from invperm_cli.reports.prose import prose
from invperm_cli.reports.status_words import TROUBLE, established, remarks, status_in_words
from invperm_cli.reports.summary_table import LAST_K, summary_table
from invperm_proofs.evidence import OPEN_ENDED, RANDOM
from invperm_proofs.report import STATUSES, Row, tally
from invperm_spec.glossary import Entry, glossary
from invperm_spec.language.layout import Box, Passage, layout, listed, plain
from invperm_spec.language.nodes import walk
from invperm_spec.papers import Paper
from invperm_spec.statements import Statement, conjoined

_LONGEST_FAILURE = 200


def _figures(row: Row) -> list[Figure]:
    """Drawings of a row's witness. A worked example's correction is drawn too."""
    if row.counterexample is None:
        return []
    witness, claim = row.counterexample.witness, row.claim
    if not (row.status == "erratum" and claim and claim.erratum):
        return figures(claim.statement if claim else None, witness, row.counterexample.images)
    printed = figures(claim.erratum.printed_form, witness)
    corrected = [] if witness else constants(claim.statement)
    return printed + [
        figure._replace(caption=f"The correction, {figure.caption}")
        for figure in corrected
        if figure not in printed
    ]


def _svg(figure: Figure) -> Markup:
    svg = figure.picture.draw().svg(figure.caption)
    # HTML knows the namespace, and the page then holds no address but its links.
    return Markup(svg.replace(' xmlns="http://www.w3.org/2000/svg"', "", 1))


def _passages(rows: Iterable[Row]) -> list[Passage]:
    claims = [row.claim for row in rows if row.claim]
    printed = [claim.erratum.printed_form for claim in claims if claim.erratum]
    return [s.passage for s in (*(claim.statement for claim in claims), *printed) if s]


def _statements(group: Group) -> list[Statement]:
    return conjoined(row.claim.statement for row in group.theorem if row.claim)


def _nearest_definitions(group: Group) -> list[Entry]:
    return glossary((statement.passage for statement in _statements(group)), depth=2)


def _failed(row: Row) -> Box | None:
    """The formula whose text the counterexample gives as false, unless it would fill the card."""
    claim, found = row.claim, row.counterexample
    if not (claim and found) or len(found.failed) > _LONGEST_FAILURE:
        return None
    printed = claim.erratum.printed_form if claim.erratum and row.status == "erratum" else None
    conditions = (n for n in walk((printed or claim.statement).body) if n.sort == "condition")
    return next((box for box in map(layout, conditions) if plain(box) == found.failed), None)


def _place(row: Row, paper: Paper) -> str:
    if (result := paper.result_of(row.id)) and result.id in paper.conjectures:
        return f"Conjecture on {paper.conjectures[result.id]}"
    name = row.where.rpartition(", ")[2]
    return f"Proof of {name}" if row.kind == "step" else name


def _by_topic(rows: Iterable[Row]) -> dict[str, list[Row]]:
    topics: dict[str, list[Row]] = {}
    for row in rows:
        topics.setdefault(".".join(row.id.split(".")[:2]), []).append(row)
    return dict(sorted(topics.items()))


def _arguments(report: PaperReport) -> dict[str, Argument]:
    """The proofs that hold, and the users' own whether they hold or not."""
    shown = (row for row in report.claims if established(row) == "proved" or "follows" in row.extra)
    return {row.id: argument(plan) for row in shown if (plan := report.script(row.id))}


def _trouble(report: PaperReport) -> list[Row]:
    rows = [row for row in each_fault_once(report) if row.kind != "result"]
    return [row for status in TROUBLE for row in rows if row.status == status]


def _command(report: PaperReport, *ids: str) -> str:
    if given := report.extra.get("reproduce"):
        return str(given)
    file = ["--file", str(report.extra["file"])] if report.extra.get("file") else []
    options = ["--profile", report.profile, "--seed", str(report.seed), *file]
    return shlex.join(["invperm", "verify", *ids, *options])


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("invperm_cli.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(
        mathml=mathml,
        plain=plain,
        prose=prose,
        svg=_svg,
        figures=_figures,
        definitions=lambda rows: glossary(_passages(rows)),
        nearest_definitions=_nearest_definitions,
        statements=_statements,
        failed=_failed,
        place=_place,
        by_topic=_by_topic,
        listed=listed,
        established=established,
        status_in_words=status_in_words,
        remarks=remarks,
        citations=graph.citations,
        tally=tally,
        details=wording.details,
        found_by=wording.found_by,
        evidence_line=wording.evidence_line,
        tally_line=wording.tally_line,
        witness=wording.witness,
        erratum_witness=wording.erratum_witness,
    )
    # A text that is only the formula again is left out.
    environment.tests["worded"] = re.compile("[a-z]{3}").search
    environment.globals.update(
        STATUSES=STATUSES,
        TROUBLE=TROUBLE,
        RANDOM=RANDOM,
        OPEN_ENDED=OPEN_ENDED,
        PAGE_LIMIT=PAGE_LIMIT,
        LAST_K=LAST_K,
    )
    return environment


def as_fragment(report: PaperReport) -> str:
    """A table of the rows, to stand inside another page."""
    return _environment().get_template("fragment.html").render(report=report)


def as_html(report: PaperReport) -> str:
    groups = outline(report)
    arguments = _arguments(report)
    definitions = glossary(
        [*_passages(report.rows), *(text for a in arguments.values() for text in a.passages)]
    )
    template = _environment().get_template("page.html")
    return template.render(
        report=report,
        paper=report.paper,
        version=version("invperm"),
        title=title(report),
        headline=headline(report),
        trouble=_trouble(report),
        usual_bounds=usual_bounds(report),
        groups=groups,
        known={group.id for group in groups} | {row.id for row in report.rows},
        statuses={row.id: row.status for row in report.rows},
        overview=graph.overview(groups, report.paper.table),
        table=summary_table(report),
        definitions=definitions,
        numbers={entry.equation: number for number, entry in enumerate(definitions, 1)},
        arguments=arguments,
        command=lambda *ids: _command(report, *ids),
    )
