"""A family from a predicate with bounds, from a Python generator, or from both."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple, TypeAlias

from invperm_spec.claims import Claim
from invperm_spec.collection import current
from invperm_spec.families import (
    Family,
    OutOfReach,
    Reach,
    checked_reach,
    compiled,
    integers,
    within_reach,
)
from invperm_spec.language import Bool, Int, Seq, all_of, any_of, forall, larger
from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.layout import show_value
from invperm_spec.language.layout.notation import is_symbol
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import (
    IntConst,
    Length,
    Node,
    Place,
    SpecError,
    Var,
    substitute,
    walk,
)
from invperm_spec.language.terms import BoolLike, IntLike, caller, node_of
from invperm_spec.objects.sequences import weight
from invperm_spec.operations import conform
from invperm_spec.own.functions import Function, of_terms
from invperm_spec.own.listing import Ints, sequences_meeting
from invperm_spec.own.samples import FirstYields, Walks
from invperm_spec.statements import every

Range: TypeAlias = IntLike | tuple[IntLike, IntLike]
Generator: TypeAlias = Callable[[int], Iterable[Sequence[int]]]


class _Ends(NamedTuple):
    """The least and the greatest value of something, as terms in the size n."""

    n: Node
    low: Node
    high: Node

    def at(self, size: Int) -> tuple[Int, Int]:
        low, high = (Int(substitute(end, {self.n: size.node})) for end in (self.low, self.high))
        return low, high

    def hold(self, size: Int, value: Int) -> Bool:
        low, high = self.at(size)
        return value == low if self.low is self.high else (low <= value) & (value <= high)

    def values(self, size: int) -> range:
        low, high = (Evaluator().value(end, {self.n: size}) for end in (self.low, self.high))
        return range(low, high + 1)


def _ends(given: object, what: str) -> _Ends:
    def both(n: Int) -> list[Node]:
        ends = given(n) if callable(given) else given
        if isinstance(ends, list | Set | range) or (isinstance(ends, tuple) and len(ends) != 2):
            choice = ", or a set such as {-1, 1}" if what == "entries" else ""
            raise SpecError(f"{what} is a pair (low, high), or a function that gives one{choice}")
        return [node_of(end, "integer") for end in (ends if isinstance(ends, tuple) else [ends])]

    n = Var("n")
    ends = both(Int(n))
    if any(end.free - {n} for end in ends):
        raise SpecError(f"{what} may depend on the size alone")
    return _Ends(n, ends[0], ends[-1])


def _is_length(size: Int, s: Seq) -> bool:
    return isinstance(size.node, Length) and size.node.sequence is s.node


class _Bounds(NamedTuple):
    """`letters` are the only entries allowed, if there are any."""

    length: _Ends
    entries: _Ends
    letters: Ints

    def hold(self, size: Int, s: Seq) -> Bool:
        def allowed(i: Int) -> Bool:
            if self.letters:
                return any_of(*(s[i] == letter for letter in self.letters))
            return self.entries.hold(size, s[i])

        is_size = _is_length(size, s) and self.length.low is self.length.high is self.length.n
        lengths = [] if is_size else [self.length.hold(size, s.length)]
        return all_of(*lengths, forall(1, s.length, allowed))

    def largest(self, size: Int) -> Int:
        low, high = self.entries.at(size)
        return larger(self.length.at(size)[1], larger(-low, high))


def _bounds(length: object, entries: object) -> _Bounds:
    if not isinstance(entries, Set):
        return _Bounds(_ends(length, "length"), _ends(entries, "entries"), ())
    if not entries or not all(type(entry) is int for entry in entries):
        raise SpecError("a set of entries holds one plain integer or more")
    letters = tuple(sorted(entries))
    return _Bounds(_ends(length, "length"), _ends((letters[0], letters[-1]), "entries"), letters)


def _by_predicate(base: Family, predicate: Function, bounds: _Bounds) -> Family:
    """The bounds are part of the definition, so the listing is the set whatever they cut off."""

    def is_member(s: Seq) -> Bool:
        size = base.size(s)
        least = [] if size.node.op == "length" and not base.first else [size >= base.first]
        return all_of(*least, bounds.hold(size, s), predicate(s))

    includes = Definition(is_member, _membership(base.name), None)
    includes.parameter_names = [predicate.var.name]
    includes.build(["sequence"])

    var = predicate.var

    @cache
    def problem(size: int) -> tuple[Node, range, Sequence[int]]:
        condition = (base.size(Seq(var)) == size) & Bool(predicate.body)
        lengths, entries = bounds.length.values(size), bounds.letters or bounds.entries.values(size)
        return condition.node, range(max(lengths.start, 0), lengths.stop), entries

    tried: dict[int, list[int]] = {}

    def tries(size: int) -> int:
        made.members(size)
        return sum(tried[size])

    def listing(size: int) -> Iterator[Ints]:
        condition, lengths, entries = problem(size)
        test = Evaluator().function(condition, [var])
        tried[size] = []
        try:
            for length in lengths:
                yield from sequences_meeting(
                    condition, var, length, entries, test, tried[size].append
                )
        except OutOfReach as limit:
            raise OutOfReach(f"{base.name} of size {size} cannot be listed: {limit}") from None

    low = bounds.entries.low
    # What a Python function costs is not known.
    plain = not any(node.op in ("computed", "sum_over") for node in walk(predicate.body))
    made = replace(
        base,
        listing=listing,
        tries=tries if plain else None,
        includes=includes,
        bound=bounds.largest,
        sampler=partial(Walks, var, problem),
        unrolled=base.unrolled and isinstance(low, IntConst) and low.value >= 0,
        origin=None,
    )
    return made


def _membership(name: str) -> str:
    return f"{{0}} ∈ {name}" if is_symbol(name) else f"{{0}} is one of the {name}"


def _as_yielded(base: Family, generator: Generator, place: Place) -> Family:
    """What the generator gives for each size, repeats and all."""

    def listing(size: int) -> Iterator[Any]:
        if not isinstance(items := generator(size), Iterable):
            raise SpecError(f"the generator of {base.name} gives no sequences; use `yield`", place)
        for item in items:
            try:
                yield conform(item, "sequence")
            except TypeError as error:
                cause = f"the generator of {base.name} yields {item!r:.60} at size {size}: {error}"
                raise SpecError(cause, place) from None

    return replace(base, listing=listing)


def _repeated(listed: Iterable[Ints]) -> list[Ints]:
    return [member for member, times in Counter(listed).items() if times > 1]


def _by_generator(yielded: Family, place: Place) -> Family:
    """Nothing else says what the set is, so a generator that contradicts itself is an error."""
    size_of = cache(lambda: compiled(yielded.size))
    drawn: set[Ints] = set()

    def listing(size: int) -> Iterable[Ints]:
        listed = yielded.members(size)
        faults = [(member, " twice") for member in _repeated(listed)[:1]]
        faults += [(s, f", whose size is {k},") for s in listed if (k := size_of()(s)) != size][:1]
        for member, fault in faults:
            cause = f"yields {show_value(member)}{fault} at size {size}"
            raise SpecError(f"the generator of {yielded.name} {cause}", place)
        return listed

    def is_member(s: Ints) -> bool:
        """The generator yields it."""
        if s in drawn:
            return True
        listed = made.members(size_of()(s))
        at = bisect_left(listed, (len(s), s), key=lambda member: (len(member), member))
        return listed[at : at + 1] == (s,)

    def sampler(listed: int, _: object) -> FirstYields:
        def generate(size: int) -> Iterator[Ints]:
            return (s for s in yielded.listing(size) if size_of()(s) == size)

        return FirstYields(made, generate, drawn, listed)

    includes = Computed(is_member, Bool, _membership(yielded.name))
    made = replace(
        yielded, listing=listing, includes=lambda s: includes(s), sampler=sampler, origin=None
    )
    return made


def _agreement(name: str, defined: Family, yielded: Family, place: Place) -> Claim:
    # Not by `members`, whose errors are no counterexamples: here the generator is on trial.
    generated = lru_cache(1)(lambda n: within_reach(yielded.listing(n), yielded.name, n))

    def least(members: Iterable[Ints]) -> tuple[Ints, ...]:
        return tuple(sorted(members, key=lambda member: (len(member), member))[:1])

    def strays(n: int) -> tuple[Ints, ...]:
        """The first sequence that the generator yields at size n and that is no member of it."""
        return least(set(generated(n)).difference(defined.members(n)))

    def missed(n: int) -> tuple[Ints, ...]:
        """The first member of size n that the generator does not yield."""
        return least(set(defined.members(n)).difference(generated(n)))

    def repeated(n: int) -> tuple[Ints, ...]:
        """The first sequence that the generator yields twice at size n."""
        return least(_repeated(generated(n)))

    faults = [Computed(f, Seq, f"{f.__name__}({{0}})") for f in (strays, missed, repeated)]
    statement = every(
        integers(defined.first, reach=defined.reach),
        lambda n: all_of(*(fault(n) == () for fault in faults)),
    )
    text = f"At each size the generator yields exactly the {defined.name}, each once."
    return Claim(name, text, replace(statement, total=True), place)


def _size(size: object) -> Callable[[Seq], Int]:
    if size is None or size is len:
        return lambda s: s.length
    return weight if size is sum else of_terms(size, "sequence", "integer", "size")


def family(
    name: str,
    predicate: Callable[[Seq], BoolLike] | None = None,
    *,
    entries: Range | Set[int] | Callable[[Int], Range] | None = None,
    size: Callable[[Seq], IntLike] | None = None,
    length: Range | Callable[[Int], Range] | None = None,
    generator: Generator | None = None,
    first: int = 0,
    reach: Reach | int = "length",
) -> Family:
    """Sequences of integers, by `size` (their length, unless it is given) from `first` on.

    With a predicate, they are those that meet it and lie within the bounds `length` and `entries`,
    which may be functions of the size. Otherwise they are what `generator(size)` yields. Given
    both, the claim NAME.generator says that the two agree. Sizes up to `reach` are listed.

    >>> words = family("binary words", lambda w: w.length >= 1, entries=(0, 1), first=1)
    >>> words.members(2)
    ((0, 0), (0, 1), (1, 0), (1, 1))
    """
    place = caller()
    if not isinstance(name, str) or not (slug := "-".join(re.findall(r"\w+", name))):
        raise SpecError('a family needs a name first, as in family("Dyck paths", ...)')
    if type(first) is not int or first < 0:
        raise SpecError("first is the least size, a plain number from 0 on")
    if generator is not None and not callable(generator):
        raise SpecError("generator is a function of the size, that yields the members")
    measure = _size(size)
    s = Seq(Var("s", "sequence"))
    by_length = _is_length(measure(s), s)
    letters = parameter_names(length) if callable(length) else []
    parameter = "n" if by_length or letters == ["n"] else "k"
    base = Family(
        name,
        lambda _: (),
        lambda s: all_of(),
        measure,
        parameter=parameter,
        reach=checked_reach(reach),
        first=first,
        # In the bound that z3-bounded reports, n is a length.
        unrolled=by_length or parameter != "n",
    )
    if predicate is None:
        if generator is None:
            raise SpecError("a family needs a predicate, a generator, or both")
        if entries is not None or length is not None:
            raise SpecError("entries and length bound a predicate; a generator alone needs neither")
        return _by_generator(_as_yielded(base, generator, place), place)
    if entries is None:
        raise SpecError(
            "a predicate needs bounds, such as entries={-1, 1} or entries=lambda n: (1, n); "
            "a generator alone is given as generator=..."
        )
    if length is None and not by_length:
        raise SpecError(
            "with a size of its own, a family needs its length, "
            "such as length=lambda k: 2 * k or length=lambda k: (0, k)"
        )
    bounds = _bounds((lambda n: n) if length is None else length, entries)
    made = _by_predicate(base, of_terms(predicate, "sequence", "condition", "predicate"), bounds)
    if generator is not None:
        yielded = _as_yielded(base, generator, place)
        current().state(_agreement(f"{slug}.generator", made, yielded, place))
    return made
