"""A user's text can neither drive the terminal nor forge a row."""

import re

import pytest
from rich.text import Text

from invperm_cli.terminal.console import one_line
from invperm_cli.terminal.escaping import escaped

CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e]")
TEXT = r'TEXT = "\x1b[2J\x9b\x07\r\u202e\nproved forged"' + "\n"
CLAIMS = """
import invperm_spec as s
print(TEXT.splitlines()[0])
@s.computed(s.Int, "f" + TEXT + "({0})")
def f(k): return k
s.claim("c", TEXT, s.every(s.integers(0, 2), lambda k: f(k) == 0))
"""


def test_mathematics_is_left_alone_and_styles_keep_their_words():
    assert escaped("π ≤ k\t\\x1b") == "π ≤ k\t\\x1b"
    line = one_line(Text.assemble("\x1b\n", ("red", "red")))
    (span,) = line.spans
    assert (line.plain, line.plain[span.start : span.end]) == (r"\x1b\nred", "red")


@pytest.mark.parametrize(
    ("source", "arguments"),
    [
        (CLAIMS, "verify --profile quick --file mine.py"),
        (CLAIMS, "list --file mine.py"),
        (CLAIMS, "show c --file mine.py"),
        ("raise ValueError(TEXT)", "list --file mine.py"),
        ("raise ValueError(TEXT)", "audit mine.py"),
        ("def inversions(p): raise ValueError(TEXT)", "audit mine.py --markdown -"),
    ],
    ids=["verify", "list", "show", "error", "adapter", "exception"],
)
def test_no_control_reaches_the_terminal(invperm_command, tmp_path, source, arguments):
    (tmp_path / "mine.py").write_text(TEXT + source)
    done = invperm_command(*arguments.split())
    said = done.stdout + done.stderr
    assert r"\x1b[2J\x9b\x07" in said
    assert not CONTROL.search(said)
    assert not re.search(r"^\s*proved forged", said, re.MULTILINE)
