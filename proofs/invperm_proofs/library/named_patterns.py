"""A lemma about a variable pattern, stated and proved anew for one that is written out.

`aux.delete.avoids.1342` is `aux.delete.avoids` with `avoids(p, 1342)` for `avoids(p, tau)`. To the
solver those two differ, and `aux.contains.written-out.1342` says that they agree. Nothing here is
trusted: the kernel checks these scripts like any others.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

from invperm_proofs.library.patterns import containment
from invperm_proofs.library.patterns.containment import from_an_occurrence
from invperm_proofs.library.permutations import pigeonhole
from invperm_spec import cite, claim, proof, qed, rewrite, step
from invperm_spec import Bool, Int, Seq, SpecError, all_of, cases, every, forall_ordered, iff
from invperm_spec import implies, sequence
from invperm_spec import Statement, as_pattern, contains, contains_permutation, integer_sequences
from invperm_spec import is_permutation, patterns
from invperm_spec.claims import Claim
from invperm_spec.collection import Collection, collecting, current
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import BoolConst, Junction, Node, is_call_of, substitute
from invperm_spec.language.prefix import indices_of, peel
from invperm_spec.language.terms import connect, node_of
from invperm_spec.objects.patterns import Pattern, extends, in_order, show_pattern
from invperm_spec.scripts import Hint, Steps

# One digit for each entry. Not far beyond that, the solver gives up.
LONGEST = 9
_WRITTEN_OUT = "aux.contains.written-out"


def _taking(names: list[str], function: Callable[..., Any]) -> Callable[..., Any]:
    vars(function)["parameter_names"] = names
    return function


def _written_out(pattern: Pattern) -> None:
    name, tau = show_pattern(pattern), Seq(node_of(pattern))
    k = len(pattern)
    if any(made.id == f"{_WRITTEN_OUT}.{name}" for made in current().claims):
        return
    indices = [f"i{a}" for a in range(1, k + 1)]

    agree = claim(
        f"{_WRITTEN_OUT}.{name}",
        f"To contain {name} is to contain the variable pattern that has this value.",
        every(integer_sequences, lambda p: iff(contains(p, pattern), contains(p, tau))),
    )

    @proof(agree)
    def _(p: Seq) -> Steps:
        def listed(*at: Int) -> list[Hint]:
            s = sequence(
                len(at), lambda a: cases(*((a == b, i) for b, i in enumerate(at, 1)), otherwise=0)
            )
            return [cite(containment.witnessed, p, tau, s)]

        def read(s: Seq) -> list[Hint]:
            return [p[s[a]] for a in range(1, len(pattern) + 1)]

        def begun(*at: Int) -> Bool:
            """If an occurrence begins at these indices, the variable pattern is contained."""
            ordered = [in_order(p, pattern, at[:a]) for a in range(1, len(at) + 1)]
            return implies(all_of(*ordered, extends(p, pattern, at)), contains(p, tau))

        def for_indices(a: int, function: Callable[..., Any]) -> Callable[..., Any]:
            return _taking(indices[:a], lambda *at: function(*at))

        def beginnings(a: int) -> Bool:
            return forall_ordered(1, p.length, for_indices(a, begun))

        longer = yield step(f"first-{k}", beginnings(k), by=for_indices(k, listed), alone=True)
        for a in range(k - 1, 0, -1):
            hints = for_indices(a, lambda *at, longer=longer: [longer(*at)])
            longer = yield step(
                f"first-{a}", beginnings(a), by=hints, alone=True, hide=[contains_permutation]
            )
        there = yield step(
            "there",
            implies(contains(p, pattern), contains(p, tau)),
            by=[longer, p[1]],
            alone=True,
            hide=[contains_permutation],
        )
        back = yield step(
            "back",
            implies(contains(p, tau), contains(p, pattern)),
            by=[from_an_occurrence(p, tau, contains(p, pattern), read)],
            alone=True,
        )
        yield qed(by=[there, back], alone=True, hide=True)


def _containments(node: Node) -> Iterator[Node]:
    if is_call_of(node, contains_permutation):
        yield node
    for arg in node.args:
        yield from _containments(arg)


def _value(pattern: Node) -> Pattern:
    return tuple(Evaluator().value(pattern, {}))


def _worked_out(node: Node) -> Node:
    """With its patterns written out, and without the cases that do not apply to them."""
    if is_call_of(node, contains_permutation):
        return contains(Seq(node.args[0]), _value(node.args[1])).node
    if not node.free:
        return node_of(Evaluator().value(node, {}))
    args = tuple(map(_worked_out, node.args))
    if isinstance(node, Junction):
        decisive = node.op == "or"
        if any(isinstance(arg, BoolConst) and arg.value == decisive for arg in args):
            return node_of(decisive)
        return connect(node.op, *(Bool(arg) for arg in args if arg.op != "const")).node
    return node.with_args(args)


def specialised(lemma: Claim, pattern: Pattern) -> None:
    """State and prove the lemma for this pattern."""
    general, name, tau = lemma.statement, show_pattern(pattern), Seq(node_of(pattern))
    *objects, variable = general.variables
    is_admitted = general.families[-1].includes(tau)
    if not Evaluator().value(is_admitted.node, {}):
        raise SpecError(f"{lemma.id} is about {general.families[-1].name}, and {name} is none")
    body = substitute(general.body, {variable: tau.node})
    for named in dict.fromkeys(_value(call.args[1]) for call in _containments(body)):
        _written_out(named)
    statement = Statement(tuple(objects), general.families[:-1], _worked_out(body))
    variables = [*objects, *indices_of(peel(body)[0])]

    def script(*terms: Any) -> Steps:
        hints: list[Hint] = [cite(lemma, *terms[: len(objects)], tau, *terms[len(objects) :])]
        at_terms = {var: term.node for var, term in zip(variables, terms, strict=True)}
        yield step("pattern", is_admitted, by=[cite(pigeonhole.distinct, tau)])
        for number, call in enumerate(_containments(body)):
            whole, image = (Seq(substitute(arg, at_terms)) for arg in call.args)
            value = _value(image.node)
            hints.append(cite(f"{_WRITTEN_OUT}.{show_pattern(value)}", whole))
            if image.node.op != "const":
                yield step(f"image-{number}", image == value, alone=True, hide=[is_permutation])
                hints.append(rewrite(image, value, partial(contains, whole)))
        yield qed(by=hints, hide=True)

    made = claim(f"{lemma.id}.{name}", f"{lemma.text} Here τ is {name}.", statement)
    proof(made)(_taking([var.name for var in variables], script))


def is_about_a_pattern(lemma: Claim) -> bool:
    families = lemma.statement.families
    return bool(families) and families[-1].parameter == patterns.parameter


def for_a_pattern(name: str, library: Iterable[Claim]) -> Collection | None:
    """If the id is a lemma's and then a pattern: that lemma, and those that it needs."""
    head, _, written = name.rpartition(".")
    if not written.isdecimal():
        return None
    lemma = next((c for c in library if c.id == head and is_about_a_pattern(c)), None)
    if not lemma and head != _WRITTEN_OUT:
        return None
    if len(written) > LONGEST:
        raise SpecError(f"a lemma is made for a pattern of at most {LONGEST} entries")
    pattern = as_pattern(written)
    with collecting() as made:
        if lemma:
            specialised(lemma, pattern)
        else:
            _written_out(pattern)
    return made
