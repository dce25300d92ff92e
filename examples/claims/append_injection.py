"""A count that never falls, by an injection. Run: invperm verify --file append_injection.py"""

import invperm_spec as s

monotone = s.claim(
    "monotone",
    "For fixed k, the number of 1342-avoiders with k inversions never falls as n grows.",
    s.every(
        s.integers(0, reach="length"),
        s.integers(),
        lambda n, k: s.count_by_length(n, k, 1342) <= s.count_by_length(n + 1, k, 1342),
    ),
)


@s.proof(monotone)
def _(n):
    def append(p):
        return s.inserted(p, n + 1, n + 1)

    def undo(q):
        return s.deleted(q, n + 1)

    def facts(p):
        # The image is a permutation that gives p back,
        yield s.cite("aux.insert.permutation", p, n + 1, n + 1)
        # has no new inversion,
        yield s.cite("aux.insert.extreme", p, n + 1, n + 1)
        # and has no 1342, which does not end with its largest entry. Any pattern can be named so.
        yield s.cite("aux.insert.avoids.1342", p, n + 1, n + 1)

    yield s.qed(by=[s.by_injection(append, undo, by=facts)])
