"""Permuta as a subject: `invperm audit permuta_adapter.py`.

Permuta counts from 0, and `Perm` accepts 1-based values without a word, so each is lowered here.
"""

from permuta import Av, Perm


def _theirs(p):
    return Perm(value - 1 for value in p)


def _ours(perm):
    return [value + 1 for value in perm]


def inversions(p):
    return _theirs(p).count_inversions()


def inversion_table(p):
    return _theirs(p).rank_encoding()


def contains(p, pattern):
    return _theirs(p).contains(_theirs(pattern))


def is_indecomposable(p):
    # For Permuta the empty permutation is not decomposable; for the paper it is neither.
    return bool(p) and not _theirs(p).is_sum_decomposable()


def components(p):
    return [_ours(component) for component in _theirs(p).sum_decomposition()]


def inverse(p):
    return _ours(_theirs(p).inverse())


def reverse(p):
    return _ours(_theirs(p).reverse())


def complement(p):
    return _ours(_theirs(p).complement())


def reverse_complement(p):
    return _ours(_theirs(p).reverse_complement())


def direct_sum(p, q):
    return _ours(_theirs(p).direct_sum(_theirs(q)))


def skew_sum(p, q):
    return _ours(_theirs(p).skew_sum(_theirs(q)))


def generate(k, patterns):
    """By length, which Lemma 1 bounds by k + 1. This is slow, and the audit says how far it got."""
    # A list, because Av.from_iterable reads its argument twice.
    basis = [_theirs(pattern) for pattern in patterns]
    of_length = Av.from_iterable(basis).of_length if basis else Perm.of_length
    for n in range(1, k + 2):
        for perm in of_length(n):
            if perm.count_inversions() == k and not perm.is_sum_decomposable():
                yield _ours(perm)


def count(k, patterns):
    return sum(1 for _ in generate(k, patterns))
