"""Terms told apart by what they mean, and never by a name or a printed form."""

from collections.abc import Hashable, Sequence
from types import CellType, FunctionType, MethodType

from invperm_spec.language.nodes import Binder, Call, Node, PythonCall, Var, label


def _is_filled(cell: CellType) -> bool:
    try:
        return cell.cell_contents is not cell
    except ValueError:
        return False


def _python(value: object, inside: tuple[object, ...] = ()) -> Hashable:
    """A function that is written anew is the same if its code and what it captured are."""
    if isinstance(value, tuple):
        return tuple(_python(item, inside) for item in value)
    if not isinstance(value, FunctionType):
        plain = isinstance(value, int | str | MethodType)
        return type(value), value if plain else id(value)
    if value in inside:
        return inside.index(value)
    cells = [cell.cell_contents for cell in value.__closure__ or () if _is_filled(cell)]
    captured = (*(value.__defaults__ or ()), *(value.__kwdefaults__ or {}).values(), *cells)
    return value.__code__, *(_python(item, (*inside, value)) for item in captured)


class Meanings:
    """Numbers terms, alike where they differ only in names and in which copy they are."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}
        self._definitions: dict[object, Hashable] = {}

    def of(self, root: Node, parameters: Sequence[Node] = ()) -> int:
        return self._visit(root, tuple(parameters), {})

    def _visit(self, node: Node, bound: tuple[Node, ...], done: dict[Node, int]) -> int:
        if node not in done:
            inside, known = ((*bound, node.var), {}) if isinstance(node, Binder) else (bound, done)
            parts = [self._visit(arg, inside, known) for arg in node.args]
            key = (node.op, node.sort, self._label(node, bound), *parts)
            done[node] = self._numbers.setdefault(key, len(self._numbers))
        return done[node]

    def _label(self, node: Node, bound: tuple[Node, ...]) -> Hashable:
        if isinstance(node, Var) and node in bound:
            return bound[::-1].index(node)
        if isinstance(node, PythonCall):
            return _python(node.computed.function)
        if isinstance(node, Call):
            if (callee := node.definition) not in self._definitions:
                self._definitions[callee] = "itself"
                self._definitions[callee] = self.of(callee.body, callee.parameters)
            return self._definitions[callee]
        return label(node)
