"""Hints as Python, in the names that the user's file has."""

from collections.abc import Mapping, Sequence
from types import ModuleType

import invperm_spec
from invperm_proofs.advice.lemmas import Citation
from invperm_spec.language.nodes import At, Call, Const, Length, Node, Var, as_var

_SIGNS = ("+", "-", "*", "//", "%")


class Code:
    """`names` are the file's globals, and `variables` what the script calls its parameters."""

    def __init__(self, names: Mapping[str, object], variables: Mapping[Var, str]) -> None:
        self._names = names
        self._variables = variables

    def name(self, thing: object) -> str | None:
        """What the file calls it, or else its public name."""
        modules = {n: m for n, m in self._names.items() if isinstance(m, ModuleType)}
        scopes = {"": self._names} | {f"{n}.": vars(module) for n, module in modules.items()}
        for prefix, names in [*scopes.items(), ("invperm_spec.", vars(invperm_spec))]:
            if name := next((name for name, value in names.items() if value is thing), None):
                return prefix + name
        return None

    def needs_import(self, text: str) -> bool:
        return "invperm_spec." in text and "invperm_spec" not in self._names

    def term(self, node: Node) -> str | None:
        """None for what cannot be written, or is not worth writing, in a hint."""
        if isinstance(node, Var):
            return self._variables.get(node)
        if isinstance(node, Const):
            return repr(node.value)
        if not (isinstance(node, Call | Length | At) or node.op in _SIGNS):
            return None
        if len(args := list(filter(None, map(self.term, node.args)))) < len(node.args):
            return None
        if isinstance(node, Call):
            callee = node.definition
            if not callee.is_ours and self.name(callee) is None:
                # One of the script's own. An index that it has named is written without arguments.
                return f"{callee.name}({', '.join(args)})"
            if callee.notation == callee.name:
                return callee.name
            return (name := self.name(callee)) and f"{name}({', '.join(args)})"
        if isinstance(node, Length | At):
            read = f"[{args[1]}]" if isinstance(node, At) else ".length"
            return None if isinstance(node.sequence, Const) else args[0] + read
        a, b = (f"({t})" if n.op in _SIGNS else t for n, t in zip(node.args, args, strict=True))
        return f"{a} {node.op} {b}"

    def hints(self, citations: Sequence[Citation], leading: Sequence[Node]) -> str:
        """A value for `by`: a list, or a function of the leading variables if it needs them."""
        cite = self.name(invperm_spec.cite)
        calls = (
            ", ".join([f'"{c.lemma.id}"', *(str(self.term(arg)) for arg in c.arguments)])
            for c in citations
        )
        listed = f"[{', '.join(f'{cite}({call})' for call in calls)}]"
        if all(arg.free.isdisjoint(leading) for c in citations for arg in c.arguments):
            return listed
        return f"lambda {', '.join(self._variables[as_var(var)] for var in leading)}: {listed}"
