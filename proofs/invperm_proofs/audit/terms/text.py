"""From the bytes of a file to its lines, less the comments and the rules."""

import codecs
import re

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms.model import Text

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The full-width forms of East Asian keyboards, what word processors put in, and drawn boxes.
_PLAIN = {
    **{0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)},
    **dict.fromkeys(range(0x2500, 0x2580), "-"),
    **dict.fromkeys(map(ord, "\u2502\u2503\u2551"), "|"),
    **dict.fromkeys(map(ord, "\u2212\u2013"), "-"),
    **dict.fromkeys(map(ord, "\u201c\u201d"), '"'),
    **dict.fromkeys(map(ord, "\u2018\u2019"), "'"),
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060"), ""),
    **dict.fromkeys(map(ord, "\u2026\u22ef\u22ee\u22f1"), "..."),
    0x3001: ",",
}
# How a spreadsheet shows a failed formula, in any language.
ERROR_CELL = r"#(?:N/[A-Z]\b|NV\b|[A-Z¡¿][^\sa-z#!?]*[!?](?! [A-Za-z]{2}))"
_COMMENT = re.compile(rf"\s*(?:(?!{ERROR_CELL})#|//|%(?![0-9]+ ?=|[A-Za-z] ))")
_AT_THE_END = re.compile(rf"\s(?:(?!{ERROR_CELL})#(?!#)|// ).*")
_RULE = re.compile(r"[-|:=+_*,;\"\s]*|\s*(?:```|~~~)\w*\s*")
_DOTS = r"[.·](?:[ \u00a0\u2009][.·]){2,5}"
# After a comma or a plus, alone on a line, or at the very end. Elsewhere each may be a blank cell.
_SPACED_DOTS = re.compile(
    rf"(?m)([,+] ?|^ *(?={_DOTS} *$)|(?={_DOTS}[\s\])}}]*\Z)){_DOTS}(?= *(?:[,;\])}}]|$))"
)
_HASHES = re.compile(r"\s*#{3,}\s*")


def encoding_of(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with a byte-order mark or none. The first four bytes tell."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise AuditError("it is a workbook or an archive; save it as CSV")
    encoding = next((name for mark, name in _BOMS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return encoding


def decoded(data: bytes) -> str:
    """In its Unicode encoding, or else in a legacy code page."""
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeError:
        # Digits are the same in every code page, so a wrong guess can only spoil a title.
        text = data.decode(encoding, errors="replace")
        if encoding == "utf-8" and not data.startswith(codecs.BOM_UTF8):
            text = data.decode("cp1252", errors="replace")
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if "\0" in text:
        raise AuditError("it is not a text file")
    return re.sub(r"\r+\n|\r", "\n", text)


def plain(text: str) -> str:
    """Without a terminal's colours, and with ASCII for what only looks different."""
    text = re.sub(r"\x1b\[[0-9;]*m", "", text)
    text = text if text.isascii() else text.translate(_PLAIN)
    return _SPACED_DOTS.sub(r"\1...", text) if re.search(_DOTS, text) else text


def split_lines(text: str) -> tuple[list[Text], list[int]]:
    """The lines that hold something, and the numbers of those that are comments."""
    raw = text.split("\n")
    lines: list[tuple[int, list[str]]] = []
    comments = []
    one_column = not re.search(r"(?m)^\W*[0-9]+[ \t,;|]+[-0-9]", text)

    def too_wide(i: int) -> bool:
        """A spreadsheet shows a number that is too wide as #####, which is no banner."""
        near = raw[max(i - 1, 0) : i + 2]
        return one_column and not any(_COMMENT.match(s) and not _HASHES.fullmatch(s) for s in near)

    for i, line in enumerate(raw):
        if _COMMENT.match(line) and not (_HASHES.fullmatch(line) and too_wide(i)):
            comments.append(i + 1)
        elif not _RULE.fullmatch(line := _AT_THE_END.sub("", line)):
            # Mathematica and GAP break a long number with a backslash.
            if lines and re.fullmatch(r"[0-9, ]\\", (parts := lines[-1][1])[-1][-2:]):
                parts[-1:] = parts[-1][:-1], line.lstrip()
            else:
                lines.append((i + 1, [line]))
    return [Text(number, "".join(parts)) for number, parts in lines], comments
