"""Formulas and sentences as LaTeX, in ASCII, which needs no package but amsmath."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby

from invperm_cli.reports.breaks import SPACE, atoms, broken, nesting, sized, typeset_width
from invperm_cli.reports.prose import parsed
from invperm_spec.language.layout import GREEK, Box, row

_SIGNS = {
    **{letter: f"\\{name} " for name, letter in GREEK.items()},
    **{"≤": r"\le ", "≥": r"\ge ", "≠": r"\ne ", "∈": r"\in ", "∉": r"\notin ", "−": "-"},
    **{"∀": r"\forall\, ", "∃": r"\exists\, ", "∧": r"\wedge ", "∨": r"\vee ", "¬": r"\neg "},
    **{"⟹": r"\implies ", "⟺": r"\iff ", "⇔": r"\Leftrightarrow ", "→": r"\to ", "↦": r"\mapsto "},
    **{"·": r"\cdot ", "×": r"\times ", "⊕": r"\oplus ", "⊖": r"\ominus ", "∞": r"\infty "},
    **{"⌊": r"\lfloor ", "⌋": r"\rfloor ", "Σ": r"\sum ", "Π": r"\prod "},
    **{"≺": r"\prec ", "⟨": r"\langle ", "⟩": r"\rangle "},
    **{"√": r"\surd ", "…": r"\ldots "},
    **{"′": "{}'", "²": "{}^2", "³": "{}^3", "₂": "{}_2", "|": "|", "<": "<", ">": ">"},
    **{"\\": r"\backslash ", "~": r"\sim ", "^": r"\hat{}", "#": r"\#", "{": r"\{", "}": r"\}"},
}
_LARGE = {"sum": r"\sum", "product": r"\prod", "continued": r"\mathop{\mathrm{K}}"}
_ACCENTS = {
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0308": '"',
    "\u030b": "H",
}
_PUNCTUATION = {"–": "--", "—": "---", "“": "``", "”": "''", "‘": "`", "’": "'"}
# In characters of text, across the page of the article class.
_WIDTH = 62


def _character(c: str) -> str:
    """In text. One that LaTeX may lack is written by its number."""
    if c in "#$%&_":
        return f"\\{c}"
    if c in _SIGNS:
        return f"${_SIGNS[c].strip()}$"
    if c.isspace():
        return " "
    if c.isascii() and c.isprintable():
        return c
    base, *marks = list(unicodedata.normalize("NFD", c))
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return _PUNCTUATION.get(c, f"(U+{ord(c):04X})")


def _text(words: str) -> str:
    return "".join(map(_character, words))


def _symbols(text: str) -> str:
    """In mathematics."""
    return "".join(
        _SIGNS.get(c) or (c if re.fullmatch(r"[0-9A-Za-z()\[\],;:=+*/!.'-]", c) else _words(c))
        for c in text.replace(", ", ",")
    )


def _words(text: str) -> str:
    return f"\\text{{{_text(text)}}}"


def _atom(box: Box) -> str:
    content = box.content
    match box.kind:
        case "name" if content.isascii() and content.isalpha() and len(content) > 1:
            return f"\\operatorname{{{content}}}"
        case "name" if len(content.rstrip("'")) > 1:
            return f"\\textup{{{_text(content)}}}"
        case "tall":
            return f"\\Big{'l' if nesting(box) > 0 else 'r'}{_symbols(content)}"
        case "relation" if content.isalpha():
            return f"\\mathrel{{{_words(content)}}}"
        case "relation" if content in ("∧", "∨", ":="):
            # These part whole phrases, so they need more room than a space between words.
            return f"\\;{_symbols(content)}\\;"
        case "sub" | "sup":
            base = math(content[0])
            # TeX refuses two scripts of a kind on one base.
            base = f"{{{base}}}" if content[0].kind != "name" or "'" in base else base.strip()
            return f"{base}{'_' if box.kind == 'sub' else '^'}{{{math(content[1])}}}"
        case "sum" | "product" | "continued":
            limits = zip("_^", map(math, content), strict=True)
            scripts = "".join(f"{sign}{{{limit}}}" for sign, limit in limits if limit)
            return _LARGE[box.kind] + scripts
        case "binomial" | "fraction":
            command = "\\binom" if box.kind == "binomial" else "\\frac"
            return f"{command}{{{math(content[0])}}}{{{math(content[1])}}}"
        case "cases":
            pairs = zip(content[::2], content[1::2], strict=True)
            rows = " \\\\{}\n".join(f"{_cell(value)} & {_cell(when)}" for value, when in pairs)
            return f"\\begin{{cases}}\n{rows}\n\\end{{cases}}"
    return _symbols(content)


def _cell(box: Box) -> str:
    lines = [math(row(*line)) for line in broken(list(atoms(box)), _WIDTH * 0.6, typeset_width)]
    if len(lines) == 1:
        return lines[0]
    return "\\begin{array}[t]{@{}l@{}}" + " \\\\ \\quad{}".join(lines) + "\\end{array}"


def _runs(box: Box) -> list[tuple[bool, list[Box]]]:
    """The stretches of words and of mathematics. A space between signs is TeX's own business."""
    line = list(atoms(box))
    padded = [row(), *line, row()]
    kept = [
        atom
        for before, atom, after in zip(padded, line, padded[2:], strict=False)
        if atom != SPACE or "text" in (before.kind, after.kind)
    ]
    return [(words, list(run)) for words, run in groupby(kept, lambda atom: atom.kind == "text")]


def math(box: Box) -> str:
    return "".join(
        _words("".join(atom.content for atom in run)) if words else "".join(map(_atom, run))
        for words, run in _runs(box)
    ).strip()


def _between_dollars(run: Sequence[Box]) -> str:
    """A relation next to words keeps its spacing only with something on that side."""
    before, after = ("{}" if atom.kind == "relation" else "" for atom in (run[0], run[-1]))
    return f"${before}{math(row(*run))}{after}$"


def inline(box: Box) -> str:
    """As part of a paragraph, which TeX breaks into lines."""
    return "".join(
        _text("".join(atom.content for atom in run)) if words else _between_dollars(run)
        for words, run in _runs(box)
    )


def sentence(text: str) -> str:
    return inline(parsed(text))


def display(box: Box, stop: str) -> str:
    lines: Sequence[str] = [math(row(*line)) for line in broken(sized(box), _WIDTH, typeset_width)]
    if len(lines) == 1:
        return f"\\[\n  {lines[0]}{stop}\n\\]"
    return "\\begin{multline*}\n  " + " \\\\{}\n  ".join(lines) + f"{stop}\n\\end{{multline*}}"
