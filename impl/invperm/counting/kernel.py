"""The compiled steps of the search: extend prefixes by one entry, and add up equal states.

The states are those of `invperm.prefixes`, simplified further so that more of them are equal.
A state is a run of 16-bit words: its holes, then its threats in sorted order. A threat is its
shape (a row of `shapes`), then low and high for each entry, from the smallest entry up.

Each state owns a run of cells: cell b counts its prefixes that have b inversions left to spend.
A cell is a row of digits in base 2³², lowest first.

Everything compiled is in this file, because numba's cache notices changes to no other.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from invperm.counting.batches import Digits, Indices, Words
from invperm.counting.jit import Compiled, inlined, prefetch

Sums = NDArray[np.uint64]
Rows = NDArray[np.int32]

# Columns of `shapes`. From POSITION on, they give the position of each entry, smallest first.
LENGTH, FIRST, TAIL, INVERSIONS, POSITION = range(5)
# Shapes are sorted by length, and these three are always present.
SINGLE, ASCENT, DESCENT = range(3)
# Columns of a tally's `entries`. A state's words end where those of the next begin.
WORDS_AT, CELLS_AT, CELLS, HASH = range(4)
# Two cells whose highest digits are below this have a sum with no more digits.
HALF = 1 << 31
_AHEAD, _WORDS_IN_LINE = 8, 32


@inlined
def _tighten(rows: Rows, i: int, length: int, room: int) -> bool:
    """Narrow the bounds of threat i, and tell whether its entries fit below rank `room`."""
    low = -1
    for v in range(length):
        low = max(low + 1, rows[i, 1 + 2 * v])
        rows[i, 1 + 2 * v] = low
    high = room + 1
    fits = True
    for v in range(length - 1, -1, -1):
        high = min(high - 1, rows[i, 2 + 2 * v])
        rows[i, 2 + 2 * v] = high
        fits &= rows[i, 1 + 2 * v] < high
    return fits


@inlined
def _unpack(shapes: Rows, words: Words, at: int, stop: int, threats: Rows) -> int:
    """Write a state's threats as rows, and return their number."""
    size = 0
    while at < stop:
        width = 1 + 2 * shapes[words[at], LENGTH]
        for w in range(width):
            threats[size, w] = words[at + w]
        size += 1
        at += width
    return size


@inlined
def _mark_doomed(
    shapes: Rows, threats: Rows, number: int, holes: int, ranks: int, doomed: Indices
) -> None:
    """Mark the ranks that finish a pattern, or leave a hole that would."""
    for rank in range(ranks):
        doomed[rank] = False
    for i in range(number):
        shape = threats[i, 0]
        if shape > DESCENT:
            continue
        first = shapes[shape, FIRST]
        for rank in range(threats[i, 1 + 2 * first], min(threats[i, 2 + 2 * first], ranks)):
            if shape == SINGLE:
                doomed[rank] = True
                continue
            low, high = threats[i, 3 - 2 * first], threats[i, 4 - 2 * first]
            low, high = low - (low > rank), high - (high > rank)
            if shape == ASCENT:
                doomed[rank] |= max(low, rank) < min(high, holes - 1)
            else:
                doomed[rank] |= low < min(high, rank)


@inlined
def _advance(shapes: Rows, threats: Rows, number: int, rank: int, rows: Rows) -> int:
    """Write the threats that follow from placing `rank`, and return their number."""
    size = 0
    for i in range(number):
        shape = threats[i, 0]
        length, first = shapes[shape, LENGTH], shapes[shape, FIRST]
        rows[size, 0] = shape
        for w in range(1, 1 + 2 * length):
            rows[size, w] = threats[i, w] - (threats[i, w] > rank)
        size += 1
        if threats[i, 1 + 2 * first] <= rank < threats[i, 2 + 2 * first]:
            rows[size, 0] = shapes[shape, TAIL]
            for v in range(first):
                rows[size, 1 + 2 * v] = rows[size - 1, 1 + 2 * v]
                rows[size, 2 + 2 * v] = min(rows[size - 1, 2 + 2 * v], rank)
            for v in range(first + 1, length):
                rows[size, 2 * v - 1] = max(rows[size - 1, 1 + 2 * v], rank)
                rows[size, 2 * v] = rows[size - 1, 2 + 2 * v]
            size += 1
    return size


@inlined
def _least_cost(shapes: Rows, rows: Rows, i: int) -> int:
    """A lower bound on the inversions needed to carry out threat i."""
    shape = rows[i, 0]
    between = 0
    # Each value between the two entries of an inversion makes another inversion with one of them.
    for u in range(1, shapes[shape, LENGTH]):
        for v in range(u):
            if shapes[shape, POSITION + u] < shapes[shape, POSITION + v]:
                between = max(between, rows[i, 1 + 2 * u] - rows[i, 2 + 2 * v] + 1 - (u - v))
    return int(shapes[shape, INVERSIONS] + between)


@inlined
def _inside(rows: Rows, i: int, u: int, j: int, v: int) -> bool:
    """Whether the range of entry u of threat i lies in that of entry v of threat j."""
    return bool(
        (rows[j, 1 + 2 * v] <= rows[i, 1 + 2 * u]) & (rows[i, 2 + 2 * u] <= rows[j, 2 + 2 * v])
    )


@inlined
def _covers(shapes: Rows, rows: Rows, wide: int, narrow: int) -> bool:
    """Whether carrying out threat `narrow` is seen to carry out threat `wide` too."""
    shape, other = rows[narrow, 0], rows[wide, 0]
    length = shapes[shape, LENGTH]
    covers = False
    if other == shape:
        covers = True
        for v in range(length):
            covers &= _inside(rows, narrow, v, wide, v)
    elif ASCENT <= other <= DESCENT:
        for u in range(1, length):
            for v in range(u):
                ascent = shapes[shape, POSITION + v] < shapes[shape, POSITION + u]
                covers |= (
                    (ascent == (other == ASCENT))
                    & _inside(rows, narrow, v, wide, 0)
                    & _inside(rows, narrow, u, wide, 1)
                )
    return covers


@inlined
def _precedes(shapes: Rows, rows: Rows, i: int, j: int) -> bool:
    w = 0
    while w < 2 * shapes[rows[i, 0], LENGTH] and rows[i, w] == rows[j, w]:
        w += 1
    return bool(rows[i, w] < rows[j, w])


@inlined
def _forced_inversions(rows: Rows, size: int, holes: int, forced: Indices) -> int:
    """A lower bound on the inversions to come: pairs of holes that must not ascend."""
    for x in range(holes):
        forced[x] = 0
    total = 0
    for i in range(size):
        if rows[i, 0] == ASCENT:
            for x in range(rows[i, 1], min(rows[i, 2], holes)):
                more = min(rows[i, 4], holes) - max(rows[i, 3], x + 1) - forced[x]
                if more > 0:
                    forced[x] += more
                    total += more
    return total


@inlined
def _simplify(shapes: Rows, rows: Rows, size: int, room: int, budget: int, kept: Indices) -> int:
    """List in `kept`, sorted, the threats that can happen and that no other covers."""
    limit = room
    for i in range(size):
        # A forbidden value above the holes can never be passed, for it would become one.
        if rows[i, 0] == SINGLE and rows[i, 1] < rows[i, 2]:
            limit = min(limit, rows[i, 1])
    number = 0
    for i in range(size):
        length = shapes[rows[i, 0], LENGTH]
        if not _tighten(rows, i, length, room if length == 1 else limit):
            continue
        if _least_cost(shapes, rows, i) > budget:
            continue
        j = 0
        while j < number and not _covers(shapes, rows, kept[j], i):
            j += 1
        if j < number:
            continue
        place = 0
        for j in range(number):
            if not _covers(shapes, rows, i, kept[j]):
                kept[place] = kept[j]
                place += 1
        number = place + 1
        while place and _precedes(shapes, rows, i, kept[place - 1]):
            kept[place] = kept[place - 1]
            place -= 1
        kept[place] = i
    return number


@Compiled
def extend(
    shapes: Rows,
    room: int,
    indecomposable: bool,
    words: Words,
    word_starts: Indices,
    cells: Digits,
    cell_starts: Indices,
    complete: Sums,
) -> tuple[Words, Indices, Indices, Indices]:
    """Place one more entry in every way, leaving `room` values unused.

    Adds the prefixes that are now permutations to `complete`. Returns the children's words and
    word starts, and where the parent's cells that each inherits start and stop.
    """
    most_words = longest = 0
    for state in range(len(word_starts) - 1):
        width = word_starts[state + 1] - word_starts[state]
        longest = max(longest, width)
        most_words += 2 * width * (cell_starts[state + 1] - cell_starts[state])
    # A threat has at least three words and at most two successors.
    rows = np.empty((longest, 1 + 2 * (shapes.shape[1] - POSITION)), np.int32)
    threats = np.empty_like(rows)
    kept = np.empty(longest, np.int64)
    forced, doomed = np.empty(room + 1, np.int64), np.empty(room + 1, np.int64)
    out = np.empty(most_words, np.uint16)
    out_starts = np.empty(len(cells) + 1, np.int64)
    starts, stops = np.empty(len(cells), np.int64), np.empty(len(cells), np.int64)
    children = at = out_starts[0] = 0

    for state in range(len(word_starts) - 1):
        begin, end = word_starts[state], word_starts[state + 1]
        start, stop = cell_starts[state], cell_starts[state + 1]
        before, ranks = int(words[begin]), min(stop - start, room + 1)
        number = _unpack(shapes, words, begin + 1, end, threats)
        _mark_doomed(shapes, threats, number, before, ranks, doomed)
        for rank in range(ranks):
            if doomed[rank]:
                continue
            holes = max(before - 1, rank)
            budget = stop - start - 1 - rank
            # Past the holes, the old threats force more and more, of a budget that falls.
            if rank >= before and _forced_inversions(threats, number, rank, forced) > budget:
                break
            size = _advance(shapes, threats, number, rank, rows)
            if _forced_inversions(rows, size, holes, forced) > budget:
                continue
            if holes == 0:
                for b in range(budget + 1):
                    for digit in range(cells.shape[1]):
                        complete[b, digit] += cells[start + rank + b, digit]
                if indecomposable:
                    continue
            out[at] = holes
            at += 1
            for j in range(_simplify(shapes, rows, size, room, budget, kept)):
                i = kept[j]
                for w in range(1 + 2 * shapes[rows[i, 0], LENGTH]):
                    out[at] = rows[i, w]
                    at += 1
            starts[children], stops[children] = start + rank, stop
            children += 1
            out_starts[children] = at
    return out[:at], out_starts[: children + 1], starts[:children], stops[:children]


@Compiled
def hash_states(words: Words, word_starts: Indices, hashes: Indices) -> None:
    """63 bits, the same on every machine. The low ones choose a slot and the high ones a shard."""
    for state in range(len(hashes)):
        code = np.uint64(0)
        for w in range(word_starts[state], word_starts[state + 1]):
            code = (code + np.uint64(words[np.uint64(w)] + 1)) * np.uint64(0x9E3779B97F4A7C15)
        code = (code ^ (code >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)
        hashes[state] = (code ^ (code >> np.uint64(32))) >> np.uint64(1)


@Compiled
def sort_by_owner(hashes: Indices, parts: Indices, order: Indices, ends: Indices) -> None:
    """List the places of the hashes by part: a hash names a shard s, which is in parts[s].

    `ends` comes as zeros, and is left with where each part ends in `order`.
    """
    for i in range(len(hashes)):
        ends[parts[(hashes[i] >> 32) * len(parts) >> 31]] += 1
    at = 0
    for part in range(len(ends)):
        at, ends[part] = at + ends[part], at
    for i in range(len(hashes)):
        part = parts[(hashes[i] >> 32) * len(parts) >> 31]
        order[ends[part]] = i
        ends[part] += 1


@inlined
def _copy(source: Any, begin: int, target: Any, at: int, size: int) -> None:
    # Unsigned indices cannot count from the end, so that the loop is vectorised.
    for i in range(size):
        target[np.uint64(at + i)] = source[np.uint64(begin + i)]


@inlined
def _add_cells(source: Digits, begin: int, target: Digits, at: int, size: int, digits: int) -> bool:
    """Add `size` cells, in flat arrays, and tell whether a highest digit has reached HALF."""
    highest = np.uint32(0)
    if digits == 1:
        for i in range(size):
            digit = np.uint32(target[np.uint64(at + i)] + source[np.uint64(begin + i)])
            target[np.uint64(at + i)] = digit
            highest = np.uint32(highest | digit)
    else:
        for b in range(size):
            total = np.uint64(0)
            for i in range(digits):
                to, of = np.uint64((at + b) * digits + i), np.uint64((begin + b) * digits + i)
                total = (total >> np.uint64(32)) + np.uint64(target[to]) + np.uint64(source[of])
                target[to] = np.uint32(total)
            highest = np.uint32(highest | total)
    return bool(highest >= HALF)


@Compiled
def index(entries: Indices, slots: Rows) -> None:
    """Fill an empty hash table. A slot holds the number of a state plus one, or else 0."""
    for state in range(len(entries)):
        slot = entries[state, HASH] & (len(slots) - 1)
        while slots[slot]:
            slot = (slot + 1) & (len(slots) - 1)
        slots[slot] = state + 1


@Compiled
def add(
    slots: Rows,
    entries: Indices,
    known: Words,
    sums: Digits,
    states: int,
    used: int,
    words: Words,
    word_starts: Indices,
    cells: Digits,
    starts: Indices,
    stops: Indices,
    hashes: Indices,
    chosen: Indices,
) -> tuple[int, int, int, bool]:
    """For each chosen i, add the cells starts[i]:stops[i] to those of state i in a tally.

    It has `states` states and `used` cells, then zeros enough for all. Returns those two anew,
    how many states were added, and whether it stopped because the sums need another digit.
    """
    digits, source, target = sums.shape[1], cells.reshape(-1), sums.reshape(-1)
    mask = len(slots) - 1
    for place in range(len(chosen)):
        # What a child needs is far off in memory, and found in three steps: begin each early.
        if place + 3 * _AHEAD < len(chosen):
            i = chosen[place + 3 * _AHEAD]
            prefetch(words, word_starts[i])
            prefetch(source, starts[i] * digits)
            prefetch(slots, hashes[i] & mask)
            state = slots[hashes[chosen[place + 2 * _AHEAD]] & mask] - 1
            prefetch(entries, state * (HASH + 1))
            state = slots[hashes[chosen[place + _AHEAD]] & mask] - 1
            prefetch(known, entries[state, WORDS_AT])
            prefetch(known, entries[state, WORDS_AT] + _WORDS_IN_LINE)
            prefetch(target, entries[state, CELLS_AT] * digits)
        i = chosen[place]
        code, begin, width = hashes[i], word_starts[i], word_starts[i + 1] - word_starts[i]
        slot = code & mask
        while slots[slot]:
            state = slots[slot] - 1
            at = entries[state, WORDS_AT]
            if entries[state, HASH] == code and entries[state + 1, WORDS_AT] - at == width:
                same = True
                for w in range(width):
                    same &= known[np.uint64(at + w)] == words[np.uint64(begin + w)]
                if same:
                    break
            slot = (slot + 1) & mask
        if not slots[slot]:
            _copy(words, begin, known, entries[states, WORDS_AT], width)
            entries[states, HASH] = code
            entries[states + 1, WORDS_AT] = entries[states, WORDS_AT] + width
            states += 1
            slots[slot] = states
        state, size = slots[slot] - 1, stops[i] - starts[i]
        at, had = entries[state, CELLS_AT], entries[state, CELLS]
        if size > had:
            # The longer run goes at the end. The old one is waste until the tally is emptied.
            _copy(target, at * digits, target, used * digits, had * digits)
            at = entries[state, CELLS_AT] = used
            entries[state, CELLS] = size
            used += size
        if _add_cells(source, starts[i], target, at, size, digits):
            return states, used, place + 1, True
    return states, used, len(chosen), False


@Compiled
def gather(
    entries: Indices, known: Words, sums: Digits, chosen: Indices
) -> tuple[Words, Indices, Digits, Indices]:
    """Some states of a tally, laid end to end."""
    word_starts = np.empty(len(chosen) + 1, np.int64)
    cell_starts = np.empty(len(chosen) + 1, np.int64)
    word_starts[0] = cell_starts[0] = 0
    for i in range(len(chosen)):
        state = chosen[i]
        width = entries[state + 1, WORDS_AT] - entries[state, WORDS_AT]
        word_starts[i + 1] = word_starts[i] + width
        cell_starts[i + 1] = cell_starts[i] + entries[state, CELLS]
    digits = sums.shape[1]
    words, cells = (
        np.empty(word_starts[-1], np.uint16),
        np.empty((cell_starts[-1], digits), np.uint32),
    )
    source, target = sums.reshape(-1), cells.reshape(-1)
    for i in range(len(chosen)):
        state, width = chosen[i], word_starts[i + 1] - word_starts[i]
        _copy(known, entries[state, WORDS_AT], words, word_starts[i], width)
        size = entries[state, CELLS] * digits
        _copy(source, entries[state, CELLS_AT] * digits, target, cell_starts[i] * digits, size)
    return words, word_starts, cells, cell_starts
