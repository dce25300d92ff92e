"""Mix-ups of Python and the language, told from an error's traceback or from the source."""

import ast
import re
import traceback
from inspect import CO_GENERATOR
from itertools import pairwise
from types import FrameType

from invperm_spec.language.terms import Term

_FROM_1 = "; in a formula positions start at 1, and the last entry is p[p.length]"
_FROM_0 = (
    "; a Python function gets a plain tuple, indexed from 0: "
    "the entry at position i is p[i - 1], and the length is len(p)"
)
TOO_DEEP = (
    "the formula is too large: it may join 300 conditions or cases, and nest 90 deep; "
    "write a range with forall, exists, total or count"
)
_DECORATE = (
    "to run it on plain values, put @computed(Int), @computed(Bool) or @computed(Seq) above it"
)


def _is_ours(frame: FrameType) -> bool:
    name = str(frame.f_globals.get("__name__"))
    return name.partition(".")[0] in ("invperm_spec", "invperm_proofs", "invperm_cli")


def _is_compiled(frame: FrameType) -> bool:
    """Whether it is a formula, as the evaluator runs it."""
    return frame.f_code.co_filename == "<string>" and "perform" in frame.f_globals


def _takes_terms(frame: FrameType) -> bool:
    code = frame.f_code
    values = (frame.f_locals.get(name) for name in code.co_varnames[: code.co_argcount])
    plain = code.co_name.isidentifier() and not code.co_flags & CO_GENERATOR
    return plain and any(isinstance(value, Term) for value in values)


def is_too_deep(error: BaseException) -> bool:
    """Whether it was a formula that was too much for Python, and no function of the user's."""
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        return error.filename == "<string>" and _is_ours(frames[-1])
    return isinstance(error, RecursionError) and sum(map(_is_ours, frames)) > 0.9 * len(frames)


def mend(error: BaseException) -> str:
    """What to add to the error's own words."""
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    said = getattr(error, "cause", str(error))
    if "; in a formula" in said or "@computed(Int)" in said:
        return ""
    if re.match(r"index (0|-\d+) is out of range", said):
        return _FROM_1
    if any(map(_is_compiled, frames)):
        indexes = isinstance(error, IndexError) and "tuple" in said
        return _FROM_0 if indexes or "'tuple' object has no attribute 'length'" in said else ""
    if not isinstance(error, TypeError | AttributeError) and not re.match(r"Python|len\(\)", said):
        return ""
    for outer, frame in pairwise(frames):
        if not (_is_ours(outer) or _is_ours(frame)) and _takes_terms(frame):
            name = frame.f_code.co_name
            return f". {name} is a plain Python function, called on a symbolic term: {_DECORATE}"
    if re.search(r"\b(Int|Seq|Bool|Pair)\b", said) and isinstance(
        error, TypeError | AttributeError
    ):
        return f". That is a symbolic term; move this code to a function, and {_DECORATE}"
    return ""


def carets(source: str, file: str) -> list[str]:
    """A warning for each `^` that looks like a power. On plain numbers it raises no error."""
    found = (n for n in ast.walk(ast.parse(source)) if isinstance(n, ast.BinOp))
    lines = {
        node.lineno
        for node in found
        if isinstance(node.op, ast.BitXor)
        and any(
            isinstance(side, ast.Constant) and side.value not in (0, 1)
            for operand in (node.left, node.right)
            for side in ast.walk(operand)
        )
    }
    warning = "`^` is Python's exclusive or; write `**` for a power"
    return [f"{file}:{line}: {warning}" for line in sorted(lines)]
