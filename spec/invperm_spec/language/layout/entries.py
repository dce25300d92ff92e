"""How entries are written: one by one, by letters, or with zeros past the ends."""

from collections.abc import Hashable, Iterable, Sequence

from invperm_spec.language.layout.arithmetic import constant, number
from invperm_spec.language.layout.letters import show_name
from invperm_spec.language.layout.notation import says
from invperm_spec.language.nodes import Node, substitute, variable

_LONGEST_WRITTEN_OUT = 4
_PADDED = "part({0}, {1})"


def chosen(node: Node) -> Node:
    """The case that applies, if the conditions only compare constants."""
    while node.op == "ite" and node.args[0].op == "==":
        left, right = map(constant, node.args[0].args)
        if left is None or right is None:
            break
        node = node.args[1 if left == right else 2]
    return node


def written_out(node: Node) -> list[Node] | None:
    """The entries of a short sequence of fixed length."""
    length = constant(node.args[2]) if node.op == "seq" else None
    if length is None or length > _LONGEST_WRITTEN_OUT:
        return None
    var, entry = node.args[0], node.args[3]
    return [chosen(substitute(entry, {var: number(i)})) for i in range(1, length + 1)]


def position(node: Node) -> int | None:
    """Which entry of its first argument the term is, if that is fixed."""
    return constant(node.args[1]) if node.op == "at" else {"first": 1, "second": 2}.get(node.op)


def roles(node: Node, among: Iterable[Node]) -> list[str]:
    """What the definitions that it is passed to call it."""
    return [
        parameter.data
        for user in among
        if user.op == "call"
        for parameter, argument in zip(user.data.parameters, user.args, strict=True)
        if argument is node
    ]


def sides_of(pair: Node, among: Iterable[Node] = ()) -> Node:
    """Two variables for the items of a pair: (a, b) if it is called `ab`, and otherwise (ℓ, r)."""
    names = [*[pair.data] * (pair.op == "var"), *roles(pair, among)]
    two = (n for n in names if n.isalpha() and len(show_name(n)) == len({*n}) == 2)
    letters: Sequence[str] = next(two, ("ell", "r"))
    return Node("pair", "pair", tuple(variable(letter, "sequence") for letter in letters))


def is_padded(node: Node) -> bool:
    """Whether it is an entry that is 0 past the ends."""
    return says(node, _PADDED)


def _spelling(node: Node) -> Hashable:
    own = node.data if node.op in ("var", "const", "call") else None
    return (node.op, own, *map(_spelling, node.args))


def reads_both_ways(nodes: Sequence[Node]) -> bool:
    """Whether ρ_i and part(ρ, i) both occur, so that one notation cannot serve for the two."""
    padded = {tuple(map(_spelling, node.args)) for node in nodes if is_padded(node)}
    strict = (tuple(map(_spelling, node.args)) for node in nodes if node.op == "at")
    return bool(padded) and not padded.isdisjoint(strict)
