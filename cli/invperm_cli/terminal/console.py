"""Writing to the terminal: colour and progress where it has them, ASCII where it needs it."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, redirect_stderr

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.text import Span, Text

from invperm_cli.terminal.escaping import Escaping, escaped, unescaped


class _Console(Console):
    def on_broken_pipe(self) -> None:
        # Rich would exit with 1, which here means "refuted".
        raise BrokenPipeError


def one_line(line: Text) -> Text:
    """Escaped, in the same styles."""
    plain = line.plain

    def moved(offset: int) -> int:
        return len(escaped(plain[:offset]))

    spans = [Span(moved(start), moved(end), style) for start, end, style in line.spans]
    return Text(escaped(plain), line.style, spans=spans)


def say(lines: Iterable[Text], *, error: bool = False) -> None:
    stream = unescaped(sys.stderr if error else sys.stdout)
    console = _Console(file=stream, highlight=False, markup=False, emoji=False, soft_wrap=True)
    for line in lines:
        console.print(one_line(line))


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int, str], None]]:
    """On standard error: a bar on a terminal, and otherwise a line for each quarter."""
    console = Console(file=unescaped(sys.stderr))
    if not console.is_terminal:

        def log(done: int, total: int, name: str) -> None:
            if total >= 40 and 4 * done // total > 4 * (done - 1) // total:
                print(f"{description}: {done}/{total}", file=sys.stderr, flush=True)

        yield log
        return
    columns = (
        BarColumn(),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
    )
    # The bar puts a stream of its own in place, through which a claims file's prints then pass.
    with (
        Progress(*columns, console=console, transient=True) as bar,
        redirect_stderr(Escaping(sys.stderr)),
    ):
        task = bar.add_task(description, total=None)
        yield lambda done, total, name: bar.update(
            task, completed=done, total=total, description=name
        )
