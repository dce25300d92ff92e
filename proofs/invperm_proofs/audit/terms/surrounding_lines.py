"""The lines above and below the terms. Only what could hold no term is set aside."""

import re
from collections.abc import Sequence

from invperm_proofs.audit.terms import equations, series
from invperm_proofs.audit.terms.cells import consecutive, is_pattern
from invperm_proofs.audit.terms.model import Choices, Text
from invperm_proofs.audit.terms.text import ERROR_CELL

_PROMPT = re.compile(
    r"\s*(?:sage:|>>>|\.{3,4}:|In ?\[[0-9]+\] ?:=?|(?:\([0-9:]+\) )?(?:gap|gp|julia|brk) ?>"
    r"|[?>$](?= |$)|\(%i[0-9]+\))\s*"
)
_OUTPUT = re.compile(r"\s*(?:Out ?\[[0-9]+\](?://\w+)? ?[=:]|%[0-9]+ ?=|\(%o[0-9]+\))\s*")
_BRACKETED_ROW = re.compile(
    r"\s*\[(?:n ?=)? *([0-9]+|n ?[\\/] ?k)\][ |:]\s*([-0-9\[][-0-9\s,;.\[\]]*)"
)
# What programs write around a number, or around a list.
_NUMBER_TYPE = re.compile(
    r"\b(?:(?:np|numpy)\.u?int[0-9]+|Integer|mpz|ZZ)\(([-0-9]+)\)|\b([0-9]+)L\b"
)
_LIST_TYPE = re.compile(
    r"\b(?:(?:np\.|numpy\.)?array|[Vv]ec(?:tor|small)?|[Ll]ist|[Mm]atrix|c|BigInt|Int64|Any)"
    r"(?=[(\[][(\[\s]*[-0-9])|,?\s*dtype=\w+(?=\))"
    r"|(?<=defaultdict\()<class '\w+'>, "
)
_PRINTED = re.compile(
    r"(?:[^:=]*:?=\s*)?(?:[\[({][-0-9\s,;.:>()\[\]{}]*|[-0-9]+\s*[,\])}][-0-9\s,;.\])}]*)"
)
_WORD = re.compile(r"[^\W\d_]{2,}")
_NUMBER = r"(?<![\w.:/^-])-?[0-9]+(?:\.[0-9]+)?(?![\w/^-]|[.:][0-9.])"
# Dates, times and versions are none.
_ANY_NUMBER = r"(?<![\w.:/-])[0-9]+(?![0-9]|[-/:][0-9]|\.[0-9]+\.[0-9])"
_RUN = re.compile(rf"{_NUMBER}(?:[\s,;|&\"]+{_NUMBER})+")
# A bracket that stays open, or a labelled list of one term.
_OPENS_A_LIST = re.compile(
    r"(?:^|[:=\s])[\[({][\s\[({]*(?:-?[0-9]+\s*,?\s*)?$|[:=]\s*[\[{]\s*-?[0-9]+\s*[\]}];?\s*$"
)
_LEAD = r"[\s,;|&\"'=*(\[{]*"
_SPOILT = re.compile(
    rf"{_LEAD}(?:{ERROR_CELL}|#{{3}}|(?i:nan|n/?a|null|none|inf|err(?:or)?:?[0-9]*)(?:$|\s*[,;|&]|\s+[0-9])"
    r"|[Ol?]+[\s,;|&]+[0-9]+\s*$|[^\w\s]{1,2}\s*[0-9])"
)
# A term that someone was not sure of, and the start of a list after a word.
_HEDGED = re.compile(
    r"(?i)\W*(?:(?:about|approx\w*|ca|circa|maybe|perhaps|at least|at most|\w+ than)\W+[0-9]+"
    r"|(?:counts?|terms?|values?)(?: +[0-9]+){2,})\W*"
)
_DATE = re.compile(r"[\s\"]*(?:[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}([./])[0-9]{1,2}\1[0-9]{4})\b")
_NUMBERED = re.compile(
    r"[\s\"]*[0-9]+(?:(?:st|nd|rd|th|D|[.)]) +[^\W\d_]{2}| (?:terms|values|rows|entries)\b)"
)
_FOOTER = re.compile(
    r"\s*(?:(?i:(?:cpu |wall )?times? ?[:=]|\*\*\* +last result|(?:table|figure) [0-9]+[.:])"
    r"|\([0-9]+ rows?\)|Name: )"
)
# A title is short, and this much of a longer line tells what it is.
_HEAD = 2_000


def _with_row_labels(lines: Sequence[Text]) -> Sequence[Text]:
    """The OEIS writes the row for n = 2 as `[2] 1, 1;`, which becomes `2: 1, 1`."""
    rows = {line: match for line in lines if (match := _BRACKETED_ROW.fullmatch(line.text))}
    labels = [match[1] for match in rows.values() if match[1].isdigit()]
    cells = [match[2].strip() for match in rows.values()]
    # R numbers its lines likewise. It has no commas, and steps by 1 only with one number a line.
    if len(labels) < 2 or all(map(str.isdigit, cells)):
        return lines
    if not consecutive(labels) and not any("," in text for text in cells):
        return lines

    def rewritten(match: re.Match[str]) -> str:
        row = match[2] if match[1].isdigit() else re.sub(r"[\[\]]", " ", match[2])
        return f"{match[1]}: {row}"

    return [Text(line.line, rewritten(rows[line])) if line in rows else line for line in lines]


def _unprompted(line: Text) -> tuple[Text, bool]:
    """Without a prompt, and whether it is a command: one that does not merely spell out terms."""
    text = line.text
    if text.lstrip()[:1].isdigit() and ")" not in text and "L" not in text:
        return line, False
    text = _LIST_TYPE.sub("", _NUMBER_TYPE.sub(r"\1\2", text))
    if prompt := _PROMPT.match(text):
        text = text[prompt.end() :]
        spelt = _PRINTED.fullmatch(text[:_HEAD]) or re.fullmatch(r"[0-9][-0-9\s]*", text)
        if not (spelt or series.begins(text)):
            return line, True
    elif numbers := re.fullmatch(r"\s*\[[0-9]+\]((?: +[0-9]+)+)\s*", text):
        # R opens each line of a vector with a position.
        text = ", ".join(numbers[1].split()) + ","
    elif output := _OUTPUT.match(text):
        text = text[output.end() :]
    return Text(line.line, text), False


def _is_a_name(digits: str) -> bool:
    """A pattern, or a year."""
    return is_pattern(digits) or bool(re.fullmatch("(19|20)[0-9]{2}", digits))


def _opens_a_title(text: str) -> bool:
    """Of a line that starts with a number, as "132 avoiders by inversions" does."""
    match = re.match(rf"{_LEAD}([0-9][0-9, ]*?)[)}}.:]?([ -]+)[^\W\d_]{{2}}", text)
    if not match:
        return bool(_DATE.match(text) or _NUMBERED.match(text))
    first, *others = re.findall("[0-9]+", match[1])
    if others:
        return all(map(is_pattern, [first, *others]))
    if _NUMBERED.match(text):
        return True
    return _is_a_name(first) or match[2] == "-" or len(_WORD.findall(text)) > 1


def _holds_a_list(text: str, below: str) -> bool:
    if _OPENS_A_LIST.search(text):
        return True
    if re.search(r"[:=]\s*-?[0-9]+,\s*$", text) and re.match(r"\s*-?[0-9]", below):
        return True
    for run in _RUN.finditer(text):
        numbers = re.findall(_NUMBER, run[0])
        before, after = text[: run.start()], text[run.end() :]
        said = len(_WORD.findall(before)) > 1 or "..." in after
        if all(map(is_pattern, numbers)) or (said and consecutive(numbers) and below):
            continue
        last = not re.search(r"\w", after)
        labelled = re.search(r"[:=][\s\[({]*$", before) or (not below and last)
        if len(numbers) > 3 or (last and (len(numbers) > 2 or labelled)):
            return True
    return False


def is_title(text: str, below: str = "") -> bool:
    """Whether a line above the terms could hold none. `below` is the next line."""
    text, below = text[:_HEAD], below[:_HEAD]
    # The header that pandas gives to a series without a name.
    if text.strip() == ",0" and below.startswith("0,"):
        return True
    # A formula, such as F(x) = 1 + x F(x)^2, is no series of terms.
    formula = below and re.search(r"[A-NP-Za-z]\(|/", text.rpartition("=")[2])
    if re.fullmatch(r"(?i)\W*offset\W+[0-9]+(?:, ?[0-9]+)?\W*", text):
        return True
    if (
        (series.begins(text) and not formula)
        or equations.begins(text, below)
        or _holds_a_list(text, below)
    ):
        return False
    if re.match(rf"{_LEAD}[+-]?[0-9]", text):
        return _opens_a_title(text)
    return not (_SPOILT.match(text) or _HEDGED.fullmatch(text))


def is_footer(text: str) -> bool:
    """Below the terms, a single word may be a spoilt term, and a number one more of them."""
    text = text[:_HEAD]
    if _FOOTER.match(text):
        return True
    numbers = [number for number in re.findall(_ANY_NUMBER, text) if not _is_a_name(number)]
    wordy = len(_WORD.findall(text)) > 1 and not re.match(rf"{_LEAD}[0-9]", text)
    return wordy and not numbers and is_title(text)


def _is_header(text: str, choices: Choices) -> bool:
    """Whether it has the names that the options give to the columns of the indices."""
    names = [name for name in (choices.n_column, choices.k_column) if name and not name.isdigit()]
    cells = (rf"(?i)(?:^|[\s,;|&\"]){re.escape(name)}(?:$|[\s,;|&\"])" for name in names)
    return bool(names) and all(re.search(cell, text[:_HEAD]) for cell in cells)


def split_off_surroundings(
    lines: Sequence[Text], choices: Choices
) -> tuple[list[Text], list[Text], list[Text]]:
    """The titles, the lines that must be read, and the other lines that hold no term."""
    cleaned = [_unprompted(line) for line in _with_row_labels(lines)]
    commands = [line for line, is_command in cleaned if is_command]
    rest = [line for line, is_command in cleaned if not is_command and line.text.strip()]
    start, end = 0, len(rest)
    while start < end and is_title(
        rest[start].text, rest[start + 1].text if start + 1 < end else ""
    ):
        start += 1
    # A record with several words can look like a title, but none stands below the header.
    start = max((i + 1 for i in range(start) if _is_header(rest[i].text, choices)), default=start)
    while end > start + 1 and is_footer(rest[end - 1].text):
        end -= 1
    return rest[:start], rest[start:end], commands + rest[end:]
