"""The report files that `verify` and `audit` write."""

import os
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from invperm_cli.errors import InputError
from invperm_cli.terminal.escaping import escaped_lines
from invperm_cli.terminal.stopping import stop_if_signalled

if TYPE_CHECKING:
    from invperm_cli.reports.paper_report import PaperReport

F = TypeVar("F", bound=Callable[..., object])
FORMATS = {
    "json": "a JSON report",
    "junit": "a JUnit XML report",
    "html": "an HTML report",
    "markdown": "a Markdown summary",
}
# Stands among the paths for the log of GitHub Actions. No real path has a null character.
_LOG = "\0annotations"


def output_options(command: F) -> F:
    """Adds an option for each format, as the keyword argument of its name."""
    for name, title in reversed(FORMATS.items()):
        text = f"Write {title}; - is standard output."
        command = click.option(f"--{name}", metavar="PATH", help=text)(command)
    return command


def _render(name: str, report: "PaperReport") -> str:
    if name == "json":
        from invperm_cli.reports.records import as_json

        return as_json(report)
    if name == "junit":
        from invperm_cli.reports.junit import as_junit

        return as_junit(report)
    if name == "markdown":
        from invperm_cli.reports.markdown import as_markdown

        return as_markdown(report)
    from invperm_cli.reports.page import as_html

    return escaped_lines(as_html(report))


@dataclass(frozen=True)
class Outputs:
    """Checks the paths when it is made, so that a long run is not lost to a wrong one.

    `inputs` are the files that the run reads, which no report may overwrite.
    """

    paths: dict[str, str | None]
    inputs: tuple[Path | None, ...] = ()

    def __post_init__(self) -> None:
        taken = {os.path.realpath(file): "an input" for file in self.inputs if file}
        for name, path in self.paths.items():
            if path is None:
                continue
            real = path if path == "-" else os.path.realpath(path)
            if real in taken:
                raise InputError(f"--{name} {path} is also {taken[real]}")
            taken[real] = f"given to --{name}"
            if path != "-" and (cause := _unwritable(Path(path))):
                raise InputError(f"cannot write {path}: {cause}")

    @property
    def take_stdout(self) -> bool:
        """If so, the summary belongs on standard error."""
        return "-" in self.paths.values()

    def render(self, report: "PaperReport") -> dict[str, bytes]:
        """What `save` writes: the contents of each path, and on GitHub Actions the annotations."""
        contents = {
            path: _render(name, report).encode(errors="replace")
            for name, path in self.paths.items()
            if path is not None
        }
        if os.environ.get("GITHUB_ACTIONS") == "true":
            from invperm_cli.reports.annotations import as_annotations

            contents[_LOG] = as_annotations(report).encode(errors="replace")
        return contents

    def _deliver(self, path: str, data: bytes) -> None:
        if path != _LOG:
            write_to(path, data)
            return
        # The runner reads both streams, as UTF-8.
        stream = sys.stderr if self.take_stdout else sys.stdout
        stream.flush()
        stream.buffer.write(data)

    def save(self, contents: dict[str, bytes]) -> None:
        """A failure is raised as the command ends, so it costs no other report, nor the summary."""
        stop_if_signalled()
        failures: list[Exception] = []
        for path, data in contents.items():
            try:
                self._deliver(path, data)
            except (InputError, OSError) as error:
                failures.append(error)

        def fail() -> None:
            if len(failures) > 1:
                raise InputError("; ".join(map(str, failures)))
            if failures:
                raise failures[0]

        if context := click.get_current_context(silent=True):
            context.call_on_close(fail)
        else:
            fail()


def write_to(path: str, data: bytes) -> None:
    if path == "-":
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        return
    try:
        if path == os.environ.get("GITHUB_STEP_SUMMARY"):
            # The other commands of the step write to it too.
            with open(path, "ab") as summary:
                summary.write(b"\n" + data)
        elif not _replaced(Path(path), data):
            Path(path).write_bytes(data)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error


def _replaced(path: Path, data: bytes) -> bool:
    """Write in one step, so that a full disk or a signal leaves the earlier file whole.

    False where that cannot be done: for a link, a device, a mounted file or a closed folder.
    """
    if path.is_symlink() or (path.exists() and (not path.is_file() or path.stat().st_nlink > 1)):
        return False
    partial = path.with_name(f".invperm-{os.getpid()}.partial")
    try:
        partial.write_bytes(data)
        with suppress(OSError):
            shutil.copymode(path, partial)
        try:
            partial.replace(path)
        except OSError:
            return False
    except OSError:
        if os.access(path.parent, os.W_OK):
            raise
        return False
    finally:
        with suppress(OSError):
            partial.unlink()
    return True


def _unwritable(path: Path) -> str | None:
    if os.path.isdir(path):
        return "it is a folder"
    if not os.path.isdir(path.parent):
        return f"the folder {path.parent} does not exist"
    if not os.access(path if os.path.exists(path) else path.parent, os.W_OK):
        return "permission denied"
    return None
