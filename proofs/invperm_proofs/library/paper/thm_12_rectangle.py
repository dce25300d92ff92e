"""Theorem 12: I_k(123, 231) and fountains that lack a rectangle."""

from typing import Any

from invperm_proofs.library.bijections import with_fountains
from invperm_proofs.library.bijections.with_fountains import by_theorem_4
from invperm_proofs.library.integers import binomials, triangular_numbers
from invperm_proofs.library.partitions import corners
from invperm_proofs.library.permutations import symmetries
from invperm_proofs.library.sums import finite_sums
from invperm_proofs.library.tables import table_entries
from invperm_spec import by_bijection, cite, claim, mirrored, proof, qed, rewrite, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, coefficient, every, forall, iff, implies, sequence
from invperm_spec import smaller, total
from invperm_spec import avoiders, avoids, below, binomial, equal_parts, fountain, fountains
from invperm_spec import integers, is_fountain, lacks_rectangle, missing, part, peaks
from invperm_spec import rectangle_fountains, reverse, table, triangular, weight, width
from invperm_spec.language.definitions import Definition
from invperm_spec.paper.thm_12_rectangle import coins_in_peaks, two_peaks
from invperm_spec.scripts import Hint, Steps


@proof("thm-12.structure")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(symmetries.reversal, p), cite("thm-19.structure", reverse(p))])


@proof("thm-12.proof.increasing")
def _(p: Seq) -> Steps:
    yield qed(by=[cite("thm-19.structure", p)])


@proof("thm-12.proof.rectangle")
def _(p: Seq) -> Steps:
    yield qed(by=[cite("thm-12.structure", p)])


@proof("thm-12.proof.converse")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p), cite(table_entries.descent, p)])


rectangle = claim(
    "aux.fountain.123",
    "A member of I(231) avoids 123 exactly when its fountain lacks a rectangle.",
    every(avoiders(231), lambda p: iff(avoids(p, 123), lacks_rectangle(fountain(p)))),
)


@proof(rectangle)
def _(p: Seq) -> Steps:
    n, q, m = p.length, reverse(p), missing(fountain(p))
    t = table(q)
    yield step("last", (n >= 1) & (t[n] == 0), by=[below(q, n + 1, n, q[n])])
    yield step("entries", forall(1, n - 1, lambda i: m[i] == t[i]))
    yield step("same", iff(equal_parts(t), equal_parts(m)))
    yield qed(by=[cite("thm-12.structure", p)], hide=True)


@proof("thm-12.count")
def _() -> Steps:
    yield qed(by=[by_theorem_4(lacks_rectangle, rectangle)], hide=True)


def _full(n: Int) -> Seq:
    return sequence(n, lambda t: n + 1 - t)


def _is_full(f: Seq) -> Bool:
    return weight(missing(f)) == 0


top = claim(
    "aux.fountain.top",
    "No diagonal lacks more than the first; if that lacks none, the fountain is the triangle.",
    every(
        fountains,
        lambda f: all_of(
            forall(1, f.length, lambda i: (missing(f)[i] >= 0) & (missing(f)[i] <= missing(f)[1])),
            iff(_is_full(f), part(missing(f), 1) == 0),
            implies(_is_full(f), f == _full(f.length)),
        ),
    ),
)


@proof(top)
def _(f: Seq) -> Steps:
    m = missing(f)
    yield step(
        "first",
        forall(1, f.length, lambda i: (m[i] >= 0) & (m[i] <= m[1])),
        by=lambda i: [cite(with_fountains.lacking, f), cite(corners.falling, m, 1, i)],
    )
    yield step("none", implies(part(m, 1) == 0, _is_full(f)), by=[termwise()])
    yield step(
        "triangle",
        forall(1, f.length, lambda i: implies(part(m, 1) == 0, f[i] == f.length + 1 - i)),
        by=lambda i: [m[i]],
    )
    yield qed(by=[cite(with_fountains.lacking, f), cite(finite_sums.bounds, m)], hide=True)


@proof("thm-12.proof.top")
def _(f: Seq) -> Steps:
    yield qed(by=[cite(top, f)])


triangle = claim(
    "aux.fountain.full",
    "The triangle on a base of n is a fountain of C(n + 1, 2) coins that lacks none.",
    every(
        integers(),
        lambda n: all_of(
            is_fountain(_full(n)), weight(_full(n)) == binomial(n + 1, 2), _is_full(_full(n))
        ),
    ),
)


@proof(triangle)
def _(n: Int) -> Steps:
    f = _full(n)
    yield step("fountain", is_fountain(f))
    yield step("full", _is_full(f), by=[termwise()])
    yield qed(
        by=[
            termwise(weight(f) == total(1, n, lambda t: t), offsets=(0, mirrored(n + 1))),
            cite(triangular_numbers.gauss, n),
            cite(binomials.edges, n + 1),
        ]
    )


@proof("thm-12.proof.full")
def _() -> Steps:
    def base(f: Seq) -> list[Hint]:
        return [
            cite(top, f),
            cite(triangle, f.length),
            cite(with_fountains.fountain_bounds, f),
            rewrite(f, _full(f.length), weight),
        ]

    yield qed(
        by=[
            by_bijection(
                lambda f: f.length + 1,
                lambda i: _full(i - 1),
                by=base,
                back=lambda i: [cite(triangle, i - 1)],
            )
        ]
    )


@proof("thm-12.proof.peaks")
def _(i: Int, j: Int, ell: Int) -> Steps:
    f = peaks(i, j, ell)
    yield step("fountain", is_fountain(f))
    yield step("rectangle", lacks_rectangle(f))
    left, right, shared = (total(1, n, lambda t: t) for n in (i, j, ell))
    yield step(
        "overlap",
        weight(f) + shared == left + right,
        by=[termwise(offsets=(0, mirrored(i + 1), mirrored(i + 1), mirrored(i + j - ell + 1)))],
    )
    yield qed(
        by=[
            *(cite(triangular_numbers.gauss, n) for n in (i, j, ell)),
            *(cite(binomials.edges, n + 1) for n in (i, j, ell)),
        ],
        hide=[is_fountain, equal_parts, triangular, binomial],
    )


def _bases(f: Seq) -> tuple[Int, Int, Int]:
    """The i, j and ℓ of a fountain that lacks a rectangle."""
    n, height = f.length, part(missing(f), 1)
    return n - height, n - width(f), n - height - width(f)


def _has_two_peaks(f: Seq) -> Bool:
    i, j, ell = _bases(f)
    return implies(~_is_full(f), all_of(ell >= 0, ell < i, ell < j, f == peaks(i, j, ell)))


split = claim(
    "aux.fountain.two-peaks",
    "A fountain that lacks a non-empty rectangle is two peaks, neither of which holds the other.",
    every(rectangle_fountains, _has_two_peaks),
)


@proof(split)
def _(f: Seq) -> Steps:
    m, w = missing(f), width(f)
    yield step(
        "corner",
        implies(~_is_full(f), all_of(m[1] >= 1, w >= 1, w <= f.length, m[w] == m[1], f[w] >= 1)),
        by=[cite(top, f), cite(with_fountains.fountain_bounds, f)],
    )
    yield step(
        "rectangle",
        forall(1, f.length, lambda t: implies(~_is_full(f), f[t] == peaks(*_bases(f))[t])),
        by=lambda t: [cite(with_fountains.lacking, f), cite(corners.falling, m, t, w), m[t]],
    )
    yield qed()


def _read_back(i: Int, j: Int, ell: Int) -> Bool:
    f, k = peaks(i, j, ell), coins_in_peaks(i, j, ell)
    return all_of(
        ~_is_full(f),
        *(read == given for read, given in zip(_bases(f), (i, j, ell), strict=True)),
        *((n <= k) & (triangular(n) <= k) for n in (i, j)),
    )


read_back = claim(
    "aux.fountain.bases",
    "Two peaks lack some coin, show their bases, and have at least the coins of either.",
    every(
        integers(1),
        integers(1),
        lambda i, j: forall(0, smaller(i, j) - 1, lambda ell: _read_back(i, j, ell)),
    ),
)


@proof(read_back)
def _(i: Int, j: Int, ell: Int) -> Steps:
    f = peaks(i, j, ell)
    opaque: list[Definition[Any]] = [is_fountain, equal_parts, weight, triangular, binomial]
    yield step("width", width(f) == i - ell, by=[missing(f)[i - ell]])
    yield step("lacks", ~_is_full(f), by=[cite("thm-12.proof.peaks", i, j, ell), cite(top, f)])
    yield qed(
        by=[
            *(cite(binomials.edges, n + 1) for n in (i, j, ell)),
            *(cite(triangular_numbers.monotone, ell, n) for n in (i, j)),
            *(cite(triangular_numbers.stepped, n) for n in (i, j)),
        ],
        hide=[*opaque, width],
    )


@proof("thm-12.gf")
def _(k: Int) -> Steps:
    opaque: list[Definition[Any]] = [is_fountain, equal_parts, weight, triangular, binomial, width]
    others = rectangle_fountains.count(k, lambda f: ~_is_full(f))

    def about(i: Int, j: Int, ell: Int) -> list[Hint]:
        return [cite("thm-12.proof.peaks", i, j, ell), cite(read_back, i, j, ell)]

    yield step(
        "full-or-not",
        rectangle_fountains.count(k) == fountains.count(k, _is_full) + others,
        by=[termwise(by=lambda f: [cite(top, f)])],
    )
    yield step(
        "two-peaks",
        others == coefficient(k, two_peaks(k)),
        by=[
            by_bijection(
                _bases,
                peaks,
                by=lambda f: [
                    cite(split, f),
                    *about(*_bases(f)),
                    rewrite(f, peaks(*_bases(f)), weight),
                ],
                back=about,
            )
        ],
        hide=opaque,
    )
    yield qed(by=[cite("thm-12.count", k), cite("thm-12.proof.full", k)])
