"""Formulas that are read together: their variables are introduced, and repeated terms named."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from invperm_spec.language.layout import entries, notation
from invperm_spec.language.layout.boxes import COLON, COMMA, Box, listed, plain, relation, row, text
from invperm_spec.language.layout.conjunctions import equivalents, written
from invperm_spec.language.layout.letters import (
    NUMBERS,
    SEQUENCES,
    primed,
    show_name,
    unused,
    wishes_of,
)
from invperm_spec.language.layout.namesakes import Primes, Use, primes_in, used, with_primes
from invperm_spec.language.layout.printer import Printer
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import (
    Binder,
    Call,
    Choice,
    Coefficient,
    Indeterminate,
    Infinite,
    Length,
    Node,
    OverFamily,
    OverRange,
    PairOf,
    PythonCall,
    Side,
    Var,
    as_var,
    substitute,
)
from invperm_spec.language.prefix import indices_of, peel
from invperm_spec.language.terms import term_of

if TYPE_CHECKING:
    from invperm_spec.families import Family

Domain = tuple[Var, "Family"]
# In characters: a repeated number is named from this width on, and a sequence whatever its width.
_WORTH_NAMING = 22
# So is a narrower number, once its repeats fill this much.
_TIRING = 150
_MOST_NAMED = 6


class Passage(NamedTuple):
    """`scope` reads after "For all", and `where` defines letters. `symbols` need defining too,
    under the same `primes`.
    """

    scope: Box | None
    formulas: tuple[Box, ...]
    where: tuple[Box, ...]
    symbols: tuple[object, ...]
    primes: tuple[tuple[object, int], ...] = ()

    @property
    def sentence(self) -> Box:
        scope = [text("For all "), self.scope, COLON] if self.scope else []
        where = [COMMA, text("where "), listed(self.where)] if self.where else []
        return row(*scope, listed(self.formulas), *where)


def _shown(node: Node) -> Sequence[Node]:
    """The children that are printed."""
    match node:
        case Infinite():
            return ()
        case Coefficient():
            return node.k, node.series
        case Choice(form="abs"):
            return (node.otherwise,)
        case Choice(form="min" | "max"):
            return node.then, node.otherwise
        case OverFamily():
            return node.size, node.body
        case OverRange():
            return node.low, node.high, node.body
    return node.args


def _nodes(roots: Iterable[Node]) -> Iterator[Node]:
    """Each once, in the order of reading."""
    seen: set[Node] = set()
    stack = list(roots)[::-1]
    while stack:
        if (node := stack.pop()) not in seen:
            seen.add(node)
            yield node
            stack += _shown(node)[::-1]


def _printer(
    variables: Iterable[Var],
    formulas: Sequence[Node],
    *,
    abbreviate: bool,
    primes: Primes | None = None,
) -> Printer:
    printer = Printer(abbreviate=abbreviate)
    printer.primes = primes or primes_in(formulas)
    nodes = list(_nodes(formulas))
    free = frozenset().union(*(formula.free for formula in formulas))
    shown = (node for node in nodes if isinstance(node, Var) and node in free)
    for var in dict.fromkeys([*variables, *shown]):
        taken = printer.taken
        printer.letters[var] = (
            primed(show_name(var.name), taken)
            if var.name.strip("_")
            else unused(wishes_of(var), taken)
        )
    templates = (used(node).notation for node in nodes if isinstance(node, Use))
    printer.reserved = set(filter(None, map(notation.function_letter, templates)))
    printer.reserved |= {node.op for node in nodes if isinstance(node, Indeterminate)}
    return printer


def _occurrences(printer: Printer, formulas: Sequence[Node]) -> Counter[int]:
    """How often each term is written, if a repeated sequence is written out only once."""
    counts: Counter[int] = Counter()
    stack = list(formulas)
    while stack:
        node = stack.pop()
        if node.args and node.sort != "condition" and printer.letters.keys() >= node.free:
            counts[printer.meaning(node)] += 1
            if _is_worth_naming(printer, node, counts[printer.meaning(node)]):
                continue
        children = _shown(node)
        if node.op == "and":
            terms = [term for item in printer.gathered(node.args) for term in written(item)]
            children = equivalents(node.args, printer.same) or terms
        if isinstance(node, OverRange):
            # 1 ≤ i < j ≤ n has its upper limit once.
            run = printer.run(node)
            children = run.low, run.high, run.body
        stack += children
    return counts


def _is_worth_naming(printer: Printer, node: Node, times: int) -> bool:
    if times < 2 or node.op == "infinity" or not node.free:
        return False
    if isinstance(node, Length):
        return isinstance(node.sequence, Var)
    if isinstance(node, PairOf | Side):
        return False
    if node.sort != "integer":
        return True
    if not isinstance(node, Call | PythonCall | Choice | Binder):
        return False
    width = len(plain(printer.box(node)))
    return width >= _WORTH_NAMING or width * times >= _TIRING


def _wishes(node: Node, nodes: Sequence[Node], printer: Printer) -> list[str]:
    """A sequence is called what the definitions that it is passed to call it."""
    if node.sort == "integer":
        return ["n", *NUMBERS] if isinstance(node, Length) else list(NUMBERS)
    roles = [
        show_name(parameter.name)
        for user in nodes
        if isinstance(user, Call)
        for parameter, argument in zip(user.definition.parameters, user.args, strict=True)
        if printer.same(argument, node)
    ]
    letters = [role for role in roles if len(role) == 1]
    return [*(letter.replace("π", "σ") for letter in letters), *SEQUENCES]


def _items(node: Node) -> list[str]:
    """Names for the entries of a call that always has so many: those of their bound variables."""
    terms = entries.written_out(node.definition.body) if isinstance(node, Call) else None
    return [term.var.name if isinstance(term, OverRange) else "_" for term in terms or ()]


def _name_items(printer: Printer, nodes: Sequence[Node]) -> list[Node]:
    """ "Where (n, m) = walk(k)", for what is read entry by entry."""
    bound = {show_name(node.var.name) for node in nodes if isinstance(node, Binder)}
    named: list[Node] = []
    for whole in (node.args[0] for node in nodes if entries.position(node)):
        if whole.op == "pair" or not printer.letters.keys() >= whole.free:
            continue
        if whole.sort == "pair":
            wishes = [wishes_of(as_var(side)) for side in entries.sides_of(whole, nodes).args]
        else:
            wishes = [
                list(NUMBERS) if name == "_" else [show_name(name), *NUMBERS]
                for name in _items(whole)
            ]
        if len(wishes) > 1 and (meaning := printer.meaning(whole)) not in printer.items:
            printer.items[meaning] = ()
            for wished in wishes:
                printer.items[meaning] += (unused(wished, printer.taken | bound),)
            named.append(whole)
    return named


def _name_repeats(printer: Printer, formulas: Sequence[Node]) -> list[Node]:
    counts, nodes = _occurrences(printer, formulas), list(_nodes(formulas))
    # A bound variable keeps its letter, and the term takes another.
    bound = {show_name(node.var.name) for node in nodes if isinstance(node, Binder)}
    named = _name_items(printer, nodes)
    for node in nodes:
        if not (node.args and node.sort != "condition" and printer.letters.keys() >= node.free):
            continue
        meaning = printer.meaning(node)
        has_letter = meaning in printer.named or meaning in printer.items
        if not has_letter and _is_worth_naming(printer, node, counts[meaning]):
            letter = unused(_wishes(node, nodes, printer), printer.taken | bound)
            # Only the first length, which is n, reads better as a letter.
            if (node.op != "length" or letter == "n") and len(named) < _MOST_NAMED:
                printer.named[meaning] = letter
                named.append(node)
    # What is used by others comes first.
    return sorted(named, key=lambda node: len(list(_nodes([node]))))


def _scope(printer: Printer, domains: Sequence[Domain]) -> Box:
    groups: list[tuple[list[Var], Family]] = []
    for var, family in domains:
        if groups and groups[-1][1] is family and family.shape != "integer":
            groups[-1][0].append(var)
        else:
            groups.append(([var], family))
    boxes = []
    for variables, family in groups:
        letters = listed(map(printer.box, variables))
        if family.shape == "integer":
            condition = family.includes(term_of(variables[0])).node
            bounded = condition.op != "const"
            boxes.append(printer.box(condition) if bounded else row(text("integers "), letters))
            continue
        # S_n is not written here, and the noun needs no entry.
        if not family.notation:
            printer.symbols[notation.Members(family)] = None
        elif notation.is_symbol(family.name):
            printer.symbols[family] = None
        if notation.is_symbol(family.name):
            boxes.append(
                row(letters, relation("∈"), notation.filled(family.name, 0, lambda *_: row()))
            )
        elif any(len(var.name) > 2 and plain(printer.box(var)) in family.name for var in variables):
            # "All fountains fountain" would stutter, and a witness needs the variable's own name.
            boxes.append(row(letters, relation("∈"), "{", text(family.name), "}"))
        else:
            boxes.append(notation.around_noun(family.name, letters))
    parts = boxes[:1]
    for before, box in pairwise(boxes):
        # An aside, as in "permutations π, the empty one too", ends as it began.
        aside = ", the " in plain(before)
        parts += text(", and " if aside else " and "), box
    return row(*parts)


def _where(printer: Printer, node: Node) -> Box:
    name = printer.by_items(node) if printer.meaning(node) in printer.items else printer.box(node)
    return row(name, relation("="), printer.unnamed(node)[0] if node.args else printer.box(node))


def passage(
    domains: Sequence[Domain],
    formulas: Sequence[Node],
    *,
    parameters: Sequence[Var] = (),
    abbreviate: bool = True,
    primes: Primes | None = None,
) -> Passage:
    """`parameters` are free variables that keep their letters, as those of a definition do."""
    sides = {var: entries.sides_of(var) for var in parameters if var.sort == "pair"}
    formulas = [substitute(formula, sides) for formula in formulas]
    parameters = [var for var in parameters if var not in sides]
    # A witness names these, and their scope runs to the end.
    leading = indices_of(peel(formulas[0])[0]) if len(formulas) == 1 else []
    variables = [*(var for var, _ in domains), *parameters, *leading]
    printer = _printer(variables, formulas, abbreviate=abbreviate, primes=primes)
    printer.permutations = {var for var, family in domains if family.shape == "permutation"}
    printer.padded = not entries.reads_both_ways(list(_nodes(formulas)))
    printer.tuples = bool(parameters or sides)
    named = _name_repeats(printer, formulas)
    # In the order of reading, but for the families: what is said of them matters more.
    printer.symbols.clear()
    boxes = tuple(map(printer.box, formulas))
    where = tuple(_where(printer, node) for node in named)
    scope = _scope(printer, domains) if domains else None
    return Passage(scope, boxes, where, tuple(printer.symbols), tuple(printer.primes.items()))


def layout(node: Node, within: Node | None = None) -> Box:
    """One term by itself, with nothing in it named. It has its primes from the formula `within`."""
    primes = primes_in([within]) if within else None
    return _printer((), [node], abbreviate=True, primes=primes).box(node)


def show(node: Node, within: Node | None = None) -> str:
    return plain(layout(node, within))


def _size_of(family: "Family") -> Var:
    return Var(family.parameter if len(family.parameter) == 1 else "k")


def described(family: "Family") -> str:
    """The members of one size in words, though the family may have a symbol."""
    size = _size_of(family)
    return plain(_printer([size], [], abbreviate=False).in_words(family, size))


def set_of(family: "Family", *, sized: bool = True, primes: Primes | None = None) -> Passage:
    """Two formulas: the family's members, of one size or of any, and the set that they are."""
    size = _size_of(family)
    var = Var(parameter_names(family.root.includes)[0], family.sort)
    member = entries.sides_of(var) if family.sort == "pair" else var
    conditions = family.includes(term_of(member))
    if sized:
        conditions &= family.size(term_of(member)) == term_of(size)
    printer = _printer(
        [size] if sized else [], [member, conditions.node], abbreviate=False, primes=primes
    )
    printer.padded = not entries.reads_both_ways(list(_nodes([conditions.node])))
    name = with_primes(family.name, printer.primes.get(family, 0))
    head = printer.members(family, size) if sized else text(name)
    if not family.notation:
        head = row("{", head, "}")
    body = row("{", printer.box(member), COLON, printer.box(conditions.node), "}")
    return Passage(None, (head, body), (), tuple(printer.symbols))
