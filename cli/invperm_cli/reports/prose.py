"""Sentences with a little mathematics in them, as HTML."""

import re

from markupsafe import Markup, escape

_BRACKETED = r"\((?P<round>(?:[^()]|\([^()]*\))+)\)|\{(?P<curly>(?:[^{}]|\{[^{}]*\})+)\}"
# A subscript hangs on a single letter or a bracket, so that `to_partition` is left alone.
_SCRIPT = re.compile(
    r"(?:(?<=\S)\^|(?:(?<=\b[^\W\d_])|(?<=[*)]))_)"
    rf"(?:{_BRACKETED}|(?P<short>\d+|[^\W_](?!\w)))"
)


def prose(text: str) -> Markup:
    """Escape the text, and raise or lower the scripts of `I_k`, `4^n` and `π_(j + 1)`."""
    parts, done = [], 0
    for match in _SCRIPT.finditer(text):
        wrapper = Markup("<sup>{}</sup>" if match[0][0] == "^" else "<sub>{}</sub>")
        script = prose(match["short"] or match["round"] or match["curly"])
        parts += [escape(text[done : match.start()]), wrapper.format(script)]
        done = match.end()
    return Markup().join([*parts, text[done:]])
