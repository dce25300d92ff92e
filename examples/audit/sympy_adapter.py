"""sympy's permutations as a subject: `invperm audit sympy_adapter.py`.

sympy counts from 0, and its inversion vector leaves out the last entry, which is always 0.
"""

from sympy.combinatorics import Permutation
from sympy.functions.combinatorial.numbers import partition
from sympy.utilities.iterables import partitions


def _theirs(p):
    return Permutation([value - 1 for value in p])


def _ours(permutation):
    return [value + 1 for value in permutation.array_form]


def inversions(p):
    return _theirs(p).inversions()


def inversion_table(p):
    return [*_theirs(p).inversion_vector(), 0] if p else []


def from_inversion_table(t):
    return _ours(Permutation.from_inversion_vector(t[:-1])) if t else []


def inverse(p):
    return _ours(~_theirs(p))


def from_partition(parts):
    length = max((i + part for i, part in enumerate(parts, 1)), default=1)
    return from_inversion_table([*parts, *[0] * (length - len(parts))])


def _only_132(patterns):
    if patterns != ((1, 3, 2),):
        raise NotImplementedError("sympy knows partitions, but no patterns")


def count(k, patterns):
    _only_132(patterns)
    return partition(k)


def generate(k, patterns):
    _only_132(patterns)
    for times in partitions(k):
        yield from_partition([p for p in sorted(times, reverse=True) for _ in range(times[p])])
