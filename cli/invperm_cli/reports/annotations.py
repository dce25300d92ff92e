"""Annotations for GitHub Actions, which shows each beside its line of the source."""

from invperm_cli.reports.failures import failures
from invperm_cli.terminal.escaping import escaped
from invperm_proofs.report import Report

# As the runner decodes a workflow command's message and its properties.
_MESSAGE = str.maketrans({"%": "%25", "\n": "%0A"})
_PROPERTY = _MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def as_annotations(report: Report) -> str:
    commands = []
    for failure in failures(report):
        properties = failure.place._asdict() if failure.place else {}
        properties["title"] = f"{failure.id} is {failure.kind}"
        written = (f"{k}={escaped(str(v)).translate(_PROPERTY)}" for k, v in properties.items())
        message = "\n".join(failure.lines).translate(_MESSAGE)
        commands.append(f"::error {','.join(written)}::{message}\n")
    return "".join(commands)
