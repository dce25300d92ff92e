"""mutmut's mutants of a module, each applied to the running process."""

import ast
import difflib
import importlib
from dataclasses import dataclass
from pathlib import Path

import libcst
from mutmut.mutation.file_mutation import Mutation, create_mutations, deep_replace


@dataclass(frozen=True)
class Mutant:
    module: str
    file: Path
    # Of the innermost statement, or of its head if it has a body.
    lines: range
    # "message" within a raise, "guard" in the test that leads straight to one, or else "logic".
    kind: str
    mutation: Mutation

    @property
    def function(self):
        return self.mutation.contained_by_top_level_function

    def _source(self, mutated):
        tree = self.function
        if mutated:
            tree = deep_replace(tree, self.mutation.original_node, self.mutation.mutated_node)
        return libcst.Module([tree]).code

    def diff(self):
        lines = difflib.unified_diff(*(self._source(m).splitlines() for m in (False, True)), n=0)
        return [line for line in list(lines)[2:] if not line.startswith("@@")]

    @property
    def label(self):
        """The function, and what is put for what."""
        nodes = self.mutation.original_node, self.mutation.mutated_node
        old, new = (" ".join(libcst.Module([]).code_for_node(node).split()) for node in nodes)
        return f"{self.function.name.value}: {old}  =>  {new}"

    def apply(self):
        """Swap the function's code in place, so that every name bound to it sees the mutant."""
        names = vars(importlib.import_module(self.module))
        scope = {}
        exec(compile(self._source(mutated=True), str(self.file), "exec"), names, scope)
        new = scope[self.function.name.value]
        owners = [names, *(vars(value) for value in names.values() if isinstance(value, type))]
        namesakes = (
            found
            for owner in owners
            if (code := getattr(found := owner.get(new.__name__), "__code__", None))
            and code.co_filename == str(self.file)
            and code.co_firstlineno <= self.lines[0]
        )
        old = max(namesakes, key=lambda function: function.__code__.co_firstlineno)
        old.__code__, old.__defaults__ = new.__code__, new.__defaults__
        old.__kwdefaults__ = new.__kwdefaults__


def _place(tree, line):
    statement = max(
        (n for n in ast.walk(tree) if isinstance(n, ast.stmt) and n.lineno <= line <= n.end_lineno),
        key=lambda node: node.lineno,
    )
    body = getattr(statement, "body", None)
    # A default value takes effect wherever its function runs.
    whole = not body or isinstance(statement, ast.FunctionDef)
    lines = range(statement.lineno, statement.end_lineno + 1 if whole else body[0].lineno)
    if isinstance(statement, ast.Raise):
        return lines, "message"
    guards = isinstance(statement, ast.If) and isinstance(body[0], ast.Raise)
    return lines, "guard" if guards else "logic"


def mutants_of(module):
    """Those that `mutmut run` makes: in functions and methods that have no decorator."""
    file = Path(importlib.import_module(module).__file__)
    source = file.read_text(encoding="utf-8")
    tree = ast.parse(source)
    return [
        Mutant(module, file, *_place(tree, mutation.source_span.start_line), mutation)
        for mutation in create_mutations(file.name, source)[1]
        if isinstance(mutation.contained_by_top_level_function, libcst.FunctionDef)
    ]
