"""What a subject offers, and what it declines."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches

from invperm_proofs.audit.checks.budgets import CORE
from invperm_proofs.audit.checks.counts import class_name
from invperm_proofs.audit.checks.tracks import Track
from invperm_proofs.audit.subject.calls import Answer, Call
from invperm_spec.objects.patterns import show_pattern
from invperm_spec.subject import OPERATIONS


def near_misses(names: Iterable[str]) -> list[str]:
    """A hint for each name that is close to that of an absent operation."""
    names = list(names)
    absent = [name for name in OPERATIONS if name not in names]
    return [
        f"{name} is no operation; did you mean {close}?"
        for name in names
        if name not in OPERATIONS
        for close in get_close_matches(name.lower(), absent, n=1, cutoff=0.74)
    ]


def _group(call: Call) -> tuple[str, int]:
    """The patterns that a call is about, and its size."""
    first, *rest = call.arguments
    if call.operation in ("count", "generate"):
        return class_name(rest[0]), first
    if call.operation == "contains":
        long = len(rest[0]) > 4
        name = f"patterns of length {len(rest[0])}" if long else show_pattern(rest[0])
        return name or "the empty pattern", len(first)
    return "", len(first[0] if first and isinstance(first[0], tuple) else first)


def coverage(operation: str, answers: Mapping[Call, Answer]) -> tuple[list[str], list[str]]:
    """The patterns that were answered for, and the inputs that were declined."""
    answered: dict[str, None] = {}
    declined: dict[str, set[int]] = {}
    own = [(call, answer) for call, answer in answers.items() if call.operation == operation]
    if all(answer.kind != "unsupported" for _, answer in own):
        return [], []
    for call, answer in own:
        name, size = _group(call)
        if answer.kind == "unsupported":
            declined.setdefault(name, set()).add(size)
        else:
            answered[name] = None
    measure = "k" if operation in ("count", "generate") else "length"

    def described(name: str) -> str:
        if name not in answered:
            return name or "any input"
        low, high = min(declined[name]), max(declined[name])
        sizes = f"= {low}" if low == high else f"from {low} to {high}"
        return f"{name or 'inputs'} with {measure} {sizes}"

    def in_order(names: Iterable[str]) -> list[str]:
        return sorted(names, key=lambda name: (len(name), name))

    partly_first = sorted(in_order(declined), key=lambda name: name not in answered)
    return in_order(filter(None, answered)), list(map(described, partly_first))


def too_little(operation: str, tracks: Sequence[Track], answers: Mapping[Call, Answer]) -> str:
    """Why an operation that declines some inputs has shown next to nothing, if so."""
    kinds = [answer.kind for call, answer in answers.items() if call.operation == operation]
    answered, first = kinds.count("result"), tracks[0]
    reach = max(track.reached or 0 for track in tracks)
    if reach <= CORE or (first.reached or 0) < first.required:
        return f"it answers only for {first.parameter} ≤ {first.reached or 0}"
    # To keep to a few patterns is to decline most inputs, and is in order.
    by_pattern = any("pattern" in name for name in OPERATIONS[operation].parameters)
    early = first.first_declined is not None and first.first_declined <= CORE + 1
    if answered <= CORE + 1 or (early and not by_pattern and first.judged < first.declined):
        return f"it answers only {answered:,} of {len(kinds):,} inputs"
    return ""
