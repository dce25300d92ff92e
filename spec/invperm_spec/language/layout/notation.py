"""The notations that definitions and families declare."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from invperm_spec.language.layout.boxes import Box, row, text
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import Call, Node, Not, PythonCall, SubjectCall

if TYPE_CHECKING:
    from invperm_spec.families import Family
    from invperm_spec.language.definitions import Definition

_HOLE = r"\{\d\}"
_TOKEN = re.compile(rf"_?{_HOLE}|[^\W_]+(?:[-_][^\W_]+)*|[<>!=:]=|=>|.")
_DENIALS = {
    " contains ": " avoids ",
    " is ": " is not ",
    " has a ": " has no ",
    " ∈ ": " ∉ ",
    " can be ": " cannot be ",
    " splits ": " does not split ",
    " skew-splits ": " does not skew-split ",
    " occurs ": " does not occur ",
}
_SIGNS = "∈∉⊕⊖≺="
# What stands around the verb of a single clause: "{0} is a peak of {1}".
_SUBJECT = rf"{_HOLE}|\({_HOLE}(?:, {_HOLE})+\)"
_LINK = r"(?:of|in|on|to|by|with|after|as)"
_PREDICATE = rf"{_HOLE}|{_LINK} {_HOLE}|(?:an? )?[\w-]+(?: {_LINK} {_HOLE})?"


class Avoiders(NamedTuple):
    """The symbol I(patterns), which the printer writes for three conjuncts or more."""

    patterns: tuple[str, ...]


class Members(NamedTuple):
    """The symbol of a family as a whole, where the size of its members plays no part."""

    family: "Family"


class Padded(NamedTuple):
    """The symbol ρ_i, where it stands for the definition that is 0 past the ends."""

    definition: "Definition[Any]"


def _our_notation(node: Node) -> str | None:
    return node.definition.notation if isinstance(node, Call) and node.definition.is_ours else None


def says(node: Node, template: str) -> bool:
    """Whether it calls our definition of that notation. A user's may mean anything."""
    return _our_notation(node) == template


def takes_patterns(node: Node) -> bool:
    """Whether it calls a function of ours whose last argument is a set of patterns."""
    if isinstance(node, PythonCall):
        computed = node.computed
        return computed.is_ours and parameter_names(computed.function)[-1:] == ["patterns"]
    return isinstance(node, SubjectCall) and node.operation.parameters[-1] == "patterns"


def is_fenced(template: str) -> bool:
    """Whether it has brackets of its own, as #{chains of ρ} and ⟨i, j⟩ have."""
    return bool(re.fullmatch(r"#\{[^{}]*\}|⟨[^⟨⟩]*⟩", re.sub(_HOLE, "", template)))


def in_words(template: str) -> bool:
    """Whether it is a phrase, such as "{0} is a fountain", and so needs brackets inside a term."""
    return bool({" ", "="} & set(re.sub(r"\((?:[^()]|\([^()]*\))*\)|\|.*\|", "", template)))


def negated(template: str, *, ours: bool) -> str | None:
    """Only one clause can be denied by a word. A user's phrase must plainly be no more."""
    if re.search(r"\b(and|or|no|not|but)\b", template):
        return None
    for said, denied in _DENIALS.items():
        subject, verb, rest = template.partition(said)
        if verb and re.fullmatch(_SUBJECT, subject) and (ours or re.fullmatch(_PREDICATE, rest)):
            return subject + denied + rest
    return None


def forbidden_pattern(node: Node) -> str | None:
    """The pattern, if the condition is that a sequence avoids one."""
    if not (isinstance(node, Not) and (template := _our_notation(node.operand))):
        return None
    found = re.fullmatch(r"\{0\} contains (\d+)", template)
    return found[1] if found else None


def function_letter(template: str) -> str | None:
    """The letter of d({0}), which no variable beside it should have."""
    found = re.match(r"(\w)(?:\(|_\{)", template)
    return found[1] if found else None


def filled(template: str, arity: int, argument: Callable[[int, bool], Box]) -> Box:
    """{0} is an argument and _{0} a subscript. A `fenced` argument needs no brackets."""
    parts: list[Box] = []
    tokens = _TOKEN.findall(template)
    phrase = in_words(template)
    for i, token in enumerate(tokens):
        before, after = "".join(tokens[max(i - 2, 0) : i]), "".join(tokens[i + 1 : i + 2])
        if re.fullmatch(f"_?{_HOLE}", token) and (index := int(token[-2])) < arity:
            if token[0] == "_" and parts:
                parts.append(Box("sub", (parts.pop(), argument(index, True))))
            else:
                fenced = before.endswith(("(", "⟨", "|", ", ", "; ")) and after in tuple(",;)⟩|")
                parts.append(argument(index, fenced))
        elif token.isdigit():
            parts.append(Box("number", token))
        elif token[0].isalnum():
            word = phrase and after != "(" and (len(token) > 1 or token == "a")
            parts.append(Box("text" if word else "name", token))
        elif token in _SIGNS:
            parts.append(Box("relation", token))
        elif token != " ":
            parts.append(Box("sign", token))
        elif not {"".join(tokens[i - 1 : i]), after} & set(_SIGNS):
            parts.append(text(" "))
    return row(*parts)


def around_noun(name: str, inserted: Box) -> Box:
    """ "partitions ρ into equal parts": a family's name, with something put after its noun."""
    clause = re.search(r",| (?:into|that|with|of|whose|decreasing|avoiding) ", name)
    cut = clause.start() if clause else len(name)
    return row(text(f"{name[:cut]} "), inserted, text(name[cut:]))


def is_symbol(name: str) -> bool:
    """Whether a family's name is a symbol, as I(231) is, and no noun."""
    return bool(re.fullmatch(r"[A-Z](\(.*\))?", name))
