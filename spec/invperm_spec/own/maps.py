"""A bijection or an injection: a claim for each of its laws, and the count that follows."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from invperm_spec.arrows import Arrow, shifted
from invperm_spec.claims import Claim, check_id
from invperm_spec.collection import current
from invperm_spec.families import Family, Shared, integers
from invperm_spec.language import Bool, Int, all_of, cases, implies
from invperm_spec.language.nodes import Node, Place, SpecError, Var
from invperm_spec.language.terms import IntLike, caller, term_of
from invperm_spec.own.functions import Function, of_either, of_terms
from invperm_spec.rules import by_bijection, by_injection, rewrite, termwise
from invperm_spec.scripts import Hint, Script, Step, cite, qed
from invperm_spec.statements import Statement, every

Statistic: TypeAlias = Callable[[Any], IntLike]
# The letter of a second member. Any other is primed.
_NEXT = {"p": "sigma", "a": "b", "w": "v"}
_LAWS = ("image", "size", "keeps", "undone")
_PARTS = (*_LAWS, *(f"inverse.{law}" for law in _LAWS), "injective", "onto", "count")


@dataclass(frozen=True)
class Parts:
    """The claims about a map, for `proof` and `cite`: `.image` is the claim ID.image.

    `map` is the map itself, for use in other statements.
    """

    id: str
    map: Function
    claims: tuple[Claim, ...]
    inverse: "Parts | None" = None

    def __getattr__(self, part: str) -> Claim:
        if part not in _PARTS:
            raise AttributeError(part)
        parts = {claim.id.removeprefix(f"{self.id}."): claim for claim in self.claims}
        if part not in parts:
            raise SpecError(f"{self.id} has no part {part}, only {', '.join(parts)}")
        return parts[part]

    def __repr__(self) -> str:
        return "\n".join(map(repr, self.claims))


@dataclass(frozen=True)
class _Side:
    """One direction, on the members of size `first` or more. `kept` are the two statistics."""

    id: str
    arrow: Arrow
    var: Var
    first: int
    kept: tuple[Function, Function] | None
    back: Function | None

    def concerns(self, *members: Any) -> list[Bool]:
        source = self.arrow.source
        return [source.size(a) >= self.first for a in members if self.first > source.first]

    def guarded(self, a: Any, law: Bool) -> Node:
        return (implies(guard[0], law) if (guard := self.concerns(a)) else law).node

    def laws(self) -> Iterator[tuple[str, str, Statement]]:
        arrow, a = self.arrow, term_of(self.var)
        laws = [
            ("image", f"lands in {arrow.target.name}", arrow.lands(a)),
            ("size", _change(arrow.shift), arrow.keeps_size(a)),
        ]
        if self.kept:
            here, there = self.kept
            laws.append(("keeps", "keeps the statistic", there(arrow.map(a)) == here(a)))
        if self.back:
            laws.append(("undone", "is undone", self.back(arrow.map(a)) == a))
        for name, words, law in laws:
            yield name, words, arrow.statement([self.var], self.guarded(a, law), total=True)

    def injective(self) -> Statement:
        other = Var(_NEXT.get(self.var.name, self.var.name), self.var.sort)
        a, b, f = term_of(self.var), term_of(other), self.arrow.map
        body = implies(all_of(*self.concerns(a, b), f(a) == f(b)), a == b)
        return self.arrow.statement([self.var, other], body.node, total=True)

    def preimages(self, b: Any) -> Int:
        arrow = self.arrow
        size = shifted(arrow.target.size(b), -arrow.shift)
        return arrow.source.count(size, _named(self.var, lambda a: arrow.map(a) == b))

    def cited(self, a: Any) -> list[Hint]:
        return [cite(f"{self.id}.{name}", a) for name, _, _ in self.laws()]

    def count(self, n: Int, k: Int | None) -> Int:
        source, kept = self.arrow.source, self.kept
        if kept is None:
            return source.count(n)
        return source.count(n, _named(self.var, lambda a: kept[0](a) == k))


def _named(var: Var, function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """With its parameter printed as the user's is."""
    function.parameter_names = [var.name]  # type: ignore[attr-defined]
    return function


def _change(shift: int) -> str:
    verb = "raises" if shift > 0 else "lowers"
    return f"{verb} the size by {abs(shift)}" if shift else "keeps the size"


class _Correspondence:
    """`reverse` is the target's side. It has a map only in a bijection with an inverse."""

    def __init__(self, forward: _Side, reverse: _Side, *, onto: bool) -> None:
        self.forward, self.reverse, self.onto = forward, reverse, onto
        self.shift = forward.arrow.shift

    def _sizes(self, n: Int, k: Int | None) -> tuple[Int, Int]:
        return self.forward.count(n, k), self.reverse.count(shifted(n, self.shift), k)

    def count(self) -> Statement:
        def compared(n: Int, k: Int | None = None) -> Bool:
            a, b = self._sizes(n, k)
            return a == b if self.onto else a <= b

        arrow = self.forward.arrow
        reach = Shared(((arrow.source, 0), (arrow.target, -self.shift)))
        sizes = integers(self.forward.first, reach=reach)
        if self.forward.kept:
            return every(sizes, integers(), lambda n, k: compared(n, k))
        return every(sizes, compared)

    def surjective(self) -> Statement:
        """It looks as far as both families are listed."""
        arrow, var = self.forward.arrow, self.reverse.var
        reach = Shared(((arrow.source, self.shift), (arrow.target, 0)))
        target = replace(arrow.target, reach=reach, listing=arrow.target.members)
        body = self.reverse.guarded(term_of(var), self.forward.preimages(term_of(var)) >= 1)
        return Statement((var,), (target,), body, total=True)

    def injective_as_undone(self, a: Any, b: Any) -> Iterator[Step]:
        side = self.forward
        assert side.back
        f = side.arrow.map
        undone = [cite(f"{side.id}.undone", member) for member in (a, b)]
        # These may be needed to show that the inverse is defined at the image.
        laws = [replace(cite(f"{side.id}.{law}", a), optional=True) for law in ("image", "size")]
        yield qed(by=[*undone, *laws, rewrite(f(a), f(b), side.back)], hide=True)

    def _counted(self, n: Int, k: Int | None = None) -> Iterator[Step]:
        there, back = self.forward, self.reverse
        f, (a_n, b_n) = there.arrow.map, self._sizes(n, k)
        if self.onto and there.back:
            rule = by_bijection(f, there.back, by=there.cited, back=back.cited)
            yield qed(by=[rule], hide=True)
            return

        def one_to_one(a: Any, other: Any) -> list[Hint]:
            return [*there.cited(a), cite(f"{there.id}.injective", a, other)]

        rules = [by_injection(f, by=one_to_one, of=a_n <= b_n)]
        if self.onto:
            rules += self._at_least(n, k, a_n, b_n)
        yield qed(by=rules, hide=True)

    def _at_least(self, n: Int, k: Int | None, a_n: Int, b_n: Int) -> list[Any]:
        """Each b has a preimage a, and the pair (b, a) is told by a."""
        there, kept = self.forward, self.forward.kept
        f, target = there.arrow.map, there.arrow.target

        def fibre(b: Any) -> Int:
            preimages = there.preimages(b)
            return cases((kept[1](b) == k, preimages), otherwise=0) if kept else preimages

        def told(b: Any, a: Any, _: Any, other: Any) -> list[Hint]:
            alike = [rewrite(b, f(a), kept[1])] if kept else []
            return [*there.cited(a), rewrite(a, other, f), *alike]

        pairs = target.total(shifted(n, self.shift), fibre)
        return [
            termwise(b_n <= pairs, by=lambda b: [cite(f"{there.id}.onto", b)]),
            by_injection(lambda _, a: a, by=told, of=pairs <= a_n),
        ]

    def counted(self) -> Script:
        if self.forward.kept:
            return lambda n, k: self._counted(n, k)
        return self._counted

    def stated(self, text: str, place: Place) -> Parts:
        there, back = self.forward, self.reverse

        def claim(name: str, words: str, statement: Statement, script: Script | None) -> Claim:
            return Claim(name, words, statement, place, derivation=script)

        def laws(side: _Side, who: str) -> list[Claim]:
            return [
                claim(f"{side.id}.{name}", f"The {who} {words}.", statement, None)
                for name, words, statement in side.laws()
            ]

        claims = laws(there, "map")
        injective = there.injective()
        script = self.injective_as_undone if there.back and injective.symbolic else None
        claims.append(claim(f"{there.id}.injective", "The map is one to one.", injective, script))
        inverse = None
        if self.onto and there.back:
            inverse = Parts(back.id, there.back, tuple(laws(back, "inverse")))
            claims += inverse.claims
        elif self.onto:
            words = f"The map is onto {there.arrow.target.name}."
            claims.append(claim(f"{there.id}.onto", words, self.surjective(), None))
        claims.append(claim(f"{there.id}.count", text, self.count(), self.counted()))
        if current().replaces:
            for part in _PARTS:
                current().forget(f"{there.id}.{part}")
        for made in claims:
            current().state(made)
        assert isinstance(there.arrow.map, Function)
        return Parts(there.id, there.arrow.map, tuple(claims), inverse)


def _statistics(keeps: object, source: Family, target: Family) -> tuple[Function, Function] | None:
    if keeps is None:
        return None
    both = keeps if isinstance(keeps, tuple) else (keeps, keeps)
    if len(both) != 2:
        raise SpecError("keeps is one statistic, or a pair: the source's and the target's")
    return (
        of_terms(both[0], source.sort, "integer", "statistic"),
        of_terms(both[1], target.sort, "integer", "statistic"),
    )


def _sides(
    id: str,
    source: Family,
    target: Family,
    maps: tuple[object, object],
    shift: int,
    keeps: object,
    first: int | None,
) -> tuple[_Side, _Side]:
    check_id(id)
    for family in (source, target):
        if not isinstance(family, Family) or family.shape in ("integer", "other"):
            raise SpecError(
                "write (id, text, source, target, map), with families of sequences or of pairs"
            )
    if type(shift) is not int or not (first is None or type(first) is int):
        raise SpecError("shift and first are plain numbers")
    first = max(source.first, target.first - shift if first is None else first)
    f = of_either(maps[0], source.sort, target.sort, "map", "f")
    g = None if maps[1] is None else of_either(maps[1], target.sort, source.sort, "inverse", "g")
    kept = _statistics(keeps, source, target)
    b = g.var if g else Var("sigma" if target.shape == "permutation" else "b", target.sort)
    return (
        _Side(id, Arrow(source, target, f, shift), f.var, first, kept, g),
        _Side(
            f"{id}.inverse",
            Arrow(target, source, g or _no_inverse, -shift),
            b,
            first + shift,
            kept and (kept[1], kept[0]),
            f,
        ),
    )


def _no_inverse(_: object) -> Any:
    raise SpecError("the map was given no inverse")


def bijection(
    id: str,
    text: str,
    source: Family,
    target: Family,
    map: Callable[..., object],
    inverse: Callable[..., object] | None = None,
    *,
    shift: int = 0,
    keeps: Statistic | tuple[Statistic, Statistic] | None = None,
    first: int | None = None,
) -> Parts:
    """State that the map matches the source's members of each size n with the target's of size
    n + shift, from n = `first` on: by default, from where both families have begun.

    Each map is a definition, a function of terms, or plain Python on tuples. `keeps` is a
    statistic that the map preserves, by which the count is then refined.
    """
    sides = _sides(id, source, target, (map, inverse), shift, keeps, first)
    return _Correspondence(*sides, onto=True).stated(text, caller())


def injection(
    id: str,
    text: str,
    source: Family,
    target: Family,
    map: Callable[..., object],
    inverse: Callable[..., object] | None = None,
    *,
    shift: int = 0,
    keeps: Statistic | tuple[Statistic, Statistic] | None = None,
    first: int | None = None,
) -> Parts:
    """As `bijection`, but the map need not be onto, and `inverse` is applied to its images only."""
    sides = _sides(id, source, target, (map, inverse), shift, keeps, first)
    return _Correspondence(*sides, onto=False).stated(text, caller())
