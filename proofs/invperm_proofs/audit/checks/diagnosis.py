"""Names for faults. A convention is named only if it explains every small case that is tried."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from math import ulp
from typing import Any, NamedTuple

from invperm_proofs.audit.subject.calls import Call, Fault, Subject, comparable
from invperm_spec.builders.avoiders import Ints, inverted
from invperm_spec.objects import quick
from invperm_spec.objects.pattern_sets import avoiders_of_size
from invperm_spec.objects.patterns import show_pattern, standardised
from invperm_spec.objects.quick import contains_permutation
from invperm_spec.subject import OPERATIONS

Arguments = tuple[Any, ...]
# Small arguments, each with the right answer.
Probes = Sequence[tuple[Arguments, Any]]
# A guess may hand the subject what it never expected, and is not worth a long wait.
_PATIENCE = 1.0
_PERMUTATIONS = ("p", "q", "pattern", "patterns")
_GIVE_PERMUTATIONS = (
    "from_",
    "inverse",
    "reverse",
    "compl",
    "components",
    "generate",
    "direct",
    "skew",
)


class Guess(NamedTuple):
    """`case` turns arguments and their right answer into those of the convention."""

    name: str
    case: Callable[[Arguments, Any], tuple[Arguments, Any]]


def _lowered(value: Any) -> Any:
    return tuple(map(_lowered, value)) if isinstance(value, tuple) else value - 1


def _zero_based(operation: str) -> Iterator[Guess]:
    parameters = OPERATIONS[operation].parameters

    def lowered(arguments: Arguments) -> Arguments:
        pairs = zip(parameters, arguments, strict=True)
        return tuple(_lowered(a) if name in _PERMUTATIONS else a for name, a in pairs)

    name = "0-based values: it {} permutations of 0..n − 1, and the protocol's are of 1..n"
    if operation.startswith(_GIVE_PERMUTATIONS):
        yield Guess(name.format("gives"), lambda a, right: (a, _lowered(right)))
        yield Guess(name.format("takes and gives"), lambda a, right: (lowered(a), _lowered(right)))
    yield Guess(name.format("takes"), lambda a, right: (lowered(a), right))


def _larger_before(p: Ints) -> Ints:
    return tuple(sum(u > v for u in p[:i]) for i, v in enumerate(p))


def _smaller_after(p: Ints) -> Ints:
    return tuple(sum(u < v for u in p[i:]) for i, v in enumerate(p))


_VECTORS: dict[str, Callable[[Ints], Ints]] = {
    "for each value, the larger entries before it": lambda p: _smaller_after(inverted(p)),
    "for each position, the larger entries before it": _larger_before,
    "for each value, the smaller entries after it": lambda p: _larger_before(inverted(p)),
}


def _tables(operation: str) -> Iterator[Guess]:
    def guess(name: str, table: Callable[[Ints], Any]) -> Guess:
        if operation.startswith("from_"):
            return Guess(name, lambda _, p: ((table(p),), p))
        return Guess(name, lambda a, _: (a, table(a[0])))

    dropped = "a dropped last zero: the protocol's table has all n entries, 231 → 1,1,0"
    yield guess(dropped, lambda p: _smaller_after(p)[:-1])
    yield guess(
        dropped.replace("a dropped last zero", "dropped last zeros"),
        lambda p: quick.trimmed(_smaller_after(p)),
    )
    for counted, vector in _VECTORS.items():
        example = ",".join(map(str, vector((2, 3, 1))))
        name = f"the other inversion vector (231 → {example}, not 1,1,0): it counts, {counted}"
        yield guess(name, vector)
        yield guess(f"{name}; and a dropped last zero", lambda p, v=vector: v(p)[:-1])  # type: ignore[misc]


def _adjacent(p: Ints, pattern: Ints) -> bool:
    return any(standardised(p[i : i + len(pattern)]) == pattern for i in range(len(p) + 1))


_INVERSE = "the inverse pattern is tested, which involutions hide: 3124 contains 312 and avoids 231"
_CONTAINS = (
    Guess(_INVERSE, lambda a, _: (a, contains_permutation(a[0], inverted(a[1])))),
    Guess("the answer is negated: it says whether p avoids the pattern", lambda a, r: (a, not r)),
    Guess("the arguments are swapped: the pattern comes second", lambda a, r: (a[::-1], r)),
    Guess("only adjacent entries are tried as an occurrence", lambda a, _: (a, _adjacent(*a))),
)


def _avoiders(operation: str, k: int, patterns: tuple[Ints, ...]) -> Any:
    members: Any = avoiders_of_size.function(k, patterns)
    return len(members) if operation == "count" else tuple(sorted(members))


def _classes(operation: str) -> Iterator[Guess]:
    yield Guess(_INVERSE, lambda a, _: (a, _avoiders(operation, a[0], tuple(map(inverted, a[1])))))

    def shifted(by: int) -> Guess:
        def case(a: Arguments, _: object) -> tuple[Arguments, Any]:
            k = max(a[0], 1 - by)
            return (k, a[1]), _avoiders(operation, k + by, a[1])

        other = f"k {'+' if by > 0 else '−'} {abs(by)}"
        return Guess(f"a shifted index: its answer at k is the right one at {other}", case)

    yield from map(shifted, (1, -1, 2, -2))


def _guesses(operation: str) -> Iterator[Guess]:
    if operation.endswith(("inversion_table", "subdiagonal")):
        yield from _tables(operation)
    elif operation == "contains":
        yield from _CONTAINS
    elif operation in ("count", "generate"):
        yield from _classes(operation)
    elif operation.endswith("partition"):
        name = "increasing parts: the protocol writes the largest part first"
        if operation.startswith("to_"):
            yield Guess(name, lambda a, right: (a, right[::-1]))
        else:
            yield Guess(name, lambda a, right: ((a[0][::-1],), right))
    yield from _zero_based(operation)


def class_probes(call: Call) -> Probes:
    """For `count` and `generate`: the class at fault, and two that tell the conventions apart."""
    classes = dict.fromkeys([call.arguments[1], ((2, 3, 1),), ((1, 3, 2),)])
    return [((k, s), _avoiders(call.operation, k, s)) for s in classes for k in range(1, 5)]


def _explains(guess: Guess, operation: str, probes: Probes, subject: Subject) -> bool:
    answered = False
    for probe in probes:
        arguments, predicted = guess.case(*probe)
        answer = subject.ask(call := Call(operation, arguments), _PATIENCE)
        if answer.kind == "unsupported":
            continue
        if answer.kind != "result" or comparable(call, answer.value) != predicted:
            return False
        answered = True
    return answered


def _shown(permutations: Sequence[Ints]) -> str:
    words = [show_pattern(p)[:60] or "()" for p in permutations]
    more = f" and {len(words) - 3} more" if len(words) > 3 else ""
    return ", ".join(words[:3]) + more


def _listing(expected: tuple[Ints, ...], actual: tuple[Ints, ...]) -> str:
    repeated = [p for p, times in Counter(actual).items() if times > 1]
    missing, foreign = sorted({*expected} - {*actual}), sorted({*actual} - {*expected})
    facts = "; ".join(
        f"{word} {_shown(found)}"
        for word, found in (("repeats", repeated), ("lacks", missing), ("wrongly lists", foreign))
        if found
    )
    if repeated and missing and len(actual) == len(expected):
        return f"the count is right, but a duplicate hides a missing object: it {facts}"
    return f"it {facts}"


def _through_a_float(expected: int, actual: int) -> bool:
    if not (2**53 < expected < 2**1023 and 0 < actual < 2**1023):
        return False
    nearest, error = float(expected), abs(expected - actual)
    # As it is printed in the fewest digits, or in the 17 that always suffice.
    if actual in (int(Decimal(repr(nearest))), int(Decimal(f"{nearest:.17g}"))):
        return True
    # Errors add up in a recurrence. Where doubles are sparse, a slip seldom lands on one.
    close = error <= ulp(nearest) or (ulp(nearest) > 1000 and error * 10**12 <= expected)
    return close and int(float(actual)) == actual


def arithmetic(expected: int, actual: int) -> str:
    """How a large number went wrong, if in a familiar way."""
    for bits in (64, 32, 16, 128):
        wraps = (expected - actual) % 2**bits == 0 and abs(actual) < 2**bits
        clamps = actual in (2 ** (bits - 1) - 1, 2**bits - 1, -(2 ** (bits - 1)))
        if expected >= 2 ** (bits - 1) and (wraps or clamps):
            return f"overflow of a {bits}-bit integer"
    if _through_a_float(expected, actual):
        return "rounding: the number seems to have passed through a float"
    return ""


def _in_the_answer(fault: Fault) -> str:
    expected, answer = fault.expected, fault.answer
    if answer.kind != "result":
        floats = re.search(r"wrong form: expected an integer, got -?[0-9]+[.e]", answer.value)
        return "a float, where an exact integer is needed" if floats else ""
    if isinstance(expected, int):
        return arithmetic(expected, answer.value)
    if fault.call.operation == "generate" and isinstance(expected, tuple):
        return _listing(expected, answer.value)
    return ""


def diagnose(fault: Fault, probes: Probes, subject: Subject) -> list[str]:
    """All that can be said of a fault, the likeliest cause first. No probe is an edge case."""
    operation, arguments = fault.call
    if fault.answer.reused and (fault.answer.kind == "error" or operation == "generate"):
        return ["one list is reused for every object: hand out a copy, or a tuple"]
    found = [fault.diagnosis or _in_the_answer(fault)]
    if not _explains(Guess("", lambda a, right: (a, right)), operation, probes, subject):
        for guess in _guesses(operation):
            if _explains(guess, operation, probes, subject):
                return [guess.name]
    elif operation in ("count", "generate"):
        if arguments[0] == 0:
            found.insert(0, "k = 0: I_0 holds the permutation 1, unless a pattern is 1 itself")
    elif () in arguments or arguments[0] == ((), ()):
        empty = OPERATIONS[operation].parameters[0] in ("p", "t")
        found.insert(0, "the empty permutation" if empty else "k = 0: the empty object")
        found[0] += " is mishandled, though the other small cases are right"
    return list(filter(None, found))
