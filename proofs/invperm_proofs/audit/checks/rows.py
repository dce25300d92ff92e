"""From an audit's tracks and faults to the rows of a report."""

from collections.abc import Sequence
from dataclasses import replace

from invperm_proofs.audit.checks.maps import Direction
from invperm_proofs.audit.checks.tracks import Track
from invperm_proofs.audit.subject.calls import Call, Fault
from invperm_proofs.evidence import Counterexample, Evidence, Outcome
from invperm_proofs.report import Row
from invperm_spec.claims import Claim

_LONGEST_VALUE = 160


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}…"


def _input(call: Call) -> str:
    return ", ".join(f"{name} = {shortened(repr(value))}" for name, value in call.named.items())


def _evidence(tracks: Sequence[Track], outcome: Outcome = "held") -> tuple[Evidence, ...]:
    return tuple(
        Evidence("exhaustive", outcome, {track.parameter: track.reached}, track.judged)
        for track in tracks
        if track.kind == "exhaustive" and track.reached is not None
    )


def _swept(tracks: Sequence[Track]) -> tuple[dict[str, int], list[str]]:
    """For each class, the k up to which none was left out; and the sizes that were only sampled."""
    dense = {t.about: t.reached for t in tracks if t.kind == "sweep" and t.reached is not None}
    sampled = []
    for track in tracks:
        if track.kind == "large" and track.reached is not None:
            first = track.sizes[0]
            if track.about:
                # Its own first steps are steps of 1.
                close = max(k for i, k in enumerate(track.sizes) if k == first + i)
                dense[track.about] = max(dense.get(track.about, 0), min(close, track.reached))
                first = dense[track.about] + 1
            else:
                first = max(t.reached or 0 for t in tracks if t.kind == "exhaustive") + 1
            if first <= track.reached:
                sizes = f"{track.parameter} from {first} to {track.reached}"
                sampled.append(f"{track.about} with {sizes}" if track.about else sizes)
    return dense, list(dict.fromkeys(sampled))


def passed(
    claim: Claim, operation: str, tracks: Sequence[Track], fuzzed: Sequence[Evidence]
) -> Row:
    evidence = _evidence(tracks)
    reach = [f"every {name} ≤ {size}" for e in evidence for name, size in e.bound.items()]
    large = [track for track in tracks if track.kind == "large" and track.reached is not None]
    extra: dict[str, object] = {"operation": operation}
    flags = [f"stopped early: {t.stopped}" for t in tracks if t.stopped and t.kind != "sweep"]
    if causes := {t.stopped_by for t in tracks if t.kind == "large" and t.stopped_by}:
        extra["large_stopped_by"] = sorted(causes)
    if large:
        dense, sampled = _swept(tracks)
        # Of the tracks that ended early, the one that got least far is what all of them reached.
        largest = max(track.reached or 0 for track in large)
        least = min((track.reached or 0 for track in large if track.stopped), default=largest)
        parameter = large[0].parameter
        notes = [f"some only to {least}"] if least < largest else []
        if not dense:
            notes.insert(0, "a sample")
        elif sampled:
            notes.insert(0, f"at every k to {min(dense.values())} or more")
            flags.append(f"only sampled: {', '.join(sampled)}")
        else:
            notes.insert(0, "at every k")
        reach.append(f"built cases to {parameter} = {largest} ({'; '.join(notes)})")
        extra |= {"sampled": sampled, **({"swept": dense} if dense else {})}
        extra["large"] = {"bound": {parameter: largest}, "cases": sum(t.judged for t in large)}
    return Row(
        claim.id,
        "claim",
        "checked",
        claim.text,
        claim,
        evidence=(*evidence, *fuzzed),
        verdict=f"true for {', and '.join(reach)}",
        flags=tuple(dict.fromkeys(flags)),
        seconds=sum(track.seconds for track in tracks),
        extra={**extra, "reach": ", ".join(reach)},
    )


def partly(row: Row, covered: Sequence[str], declined: Sequence[str]) -> Row:
    """The row of an operation that declined some inputs."""

    def some(items: Sequence[str]) -> str:
        more = f" and {len(items) - 6} more" if len(items) > 6 else ""
        return ", ".join(items[:6]) + more

    flag = f"does not cover {some(declined)}"
    if 0 < len(covered) < len(declined):
        flag = f"covers only {some(covered)}; {flag}"
    return replace(
        row,
        verdict=f"{row.verdict}, where it answers",
        flags=(*row.flags, flag),
        extra={
            **row.extra,
            "reach": f"{row.extra['reach']}, where it answers",
            "not_covered": list(declined),
        },
    )


def thin(row: Row, cause: str) -> Row:
    """The row of an operation that declined nearly every input."""
    return replace(
        row,
        status="inconclusive",
        verdict=f"too little is covered: {cause}",
        extra={**row.extra, "too_little": True},
    )


def unfinished(claim: Claim, operation: str, track: Track) -> Row:
    """The row of a claim whose listing was stopped before the size that a pass requires."""
    return Row(
        claim.id,
        "claim",
        "inconclusive",
        claim.text,
        claim,
        evidence=tuple(e.stopped(track.stopped) for e in _evidence([track])),
        verdict=f"it did not get through {track.parameter} = {track.unfinished}, and a pass needs "
        f"every {track.parameter} ≤ {track.required}: {track.stopped}",
        seconds=track.seconds,
        extra={"operation": operation, "unfinished": True},
    )


def one_way(row: Row, direction: Direction) -> Row:
    """Without the other direction, less than the paper's claim was checked."""
    text = (
        f"{direction.operation} sends {direction.source.name} to {direction.target.name}, "
        "keeps the size, and is one to one."
    )
    return replace(row, text=text, claim=None)


def which_map(claim: Claim, row: Row, direction: Direction, paste: str) -> Row:
    """The row of a `.map` claim, from that of a direction that holds. `paste` is its departure."""
    row = replace(row, id=claim.id, seconds=0.0, evidence=row.evidence[:1], flags=())
    departure = direction.departure or direction.large_departure
    if departure is None:
        text = f"{direction.operation} is the inverse of the map that the paper describes."
        extra = {**row.extra, "papers_map": True}
        if direction.forward:
            return replace(row, text=claim.text, claim=claim, extra=extra)
        return replace(row, text=text, claim=None, extra=extra)
    row = replace(
        row,
        text=f"{direction.operation} is a bijection, though not the one that the paper describes.",
        claim=None,
        verdict=f"a valid bijection, but not the paper's: they differ at {_input(departure)}",
        extra={**row.extra, "papers_map": False, "call": paste},
    )
    if direction.departure or direction.undone:
        return row
    verdict = (
        f"the paper's map on every listed object, but not at {_input(departure)}; "
        "without the other direction, nothing shows it to be one to one at that size"
    )
    return replace(row, status="inconclusive", text=claim.text, verdict=verdict)


def _first_difference(expected: object, actual: object) -> str:
    if not (isinstance(expected, tuple) and isinstance(actual, tuple)) or len(expected) < 20:
        return ""
    for i, (a, b) in enumerate(zip(expected, actual, strict=False), 1):
        if a != b:
            return shortened(f"entry {i} is {b}, not {a}")
    return f"it has {len(actual)} entries, not {len(expected)}"


def failed(
    claim: Claim,
    fault: Fault,
    tracks: Sequence[Track],
    diagnoses: Sequence[str],
    paste: str,
    *,
    found_by: str,
    smallest: bool,
) -> Row:
    answer, late = fault.answer, fault.answer.kind == "timeout"
    answered = answer.kind == "result"
    expected = fault.expected if isinstance(fault.expected, str) else repr(fault.expected)
    actual = shortened(repr(answer.value)) if answered else f"it {answer.value}"
    if answered and fault.call.operation != "generate":
        actual += "".join(f"; {d}" for d in [_first_difference(fault.expected, answer.value)] if d)
    if answer.kind == "unsupported":
        actual = "it declined the call"
    diagnosis = "; ".join(diagnoses)
    instead = f"gave {actual}" if answered else actual
    found = Counterexample(
        fault.call.named,
        f"{paste} should give {shortened(expected)}, but {instead}",
        (answer.value, fault.expected) if answered else None,
        smallest,
    )
    return Row(
        claim.id,
        "claim",
        "inconclusive" if late else "refuted",
        claim.text,
        claim,
        evidence=_evidence(tracks),
        counterexample=found,
        verdict=diagnosis or ("a wrong answer" if answered else actual),
        seconds=sum(track.seconds for track in tracks),
        extra={
            "operation": fault.call.operation,
            "input": _input(fault.call),
            "expected": shortened(expected),
            "actual": actual,
            **({"diagnosis": diagnosis} if diagnosis else {}),
            "found_by": found_by,
            "call": paste,
        },
    )
