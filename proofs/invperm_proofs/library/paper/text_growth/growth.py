"""The running text on growth: the union over k, and the bounds that it gives."""

from invperm_proofs.library.bijections import with_partitions
from invperm_proofs.library.integers import arithmetic, binomials, catalan_numbers
from invperm_proofs.library.integers import triangular_numbers
from invperm_proofs.library.paper.text_growth import avoid_132_by_length, avoid_321_1342
from invperm_proofs.library.paper.text_growth import two_valued_tables
from invperm_proofs.library.paper.text_growth.avoid_132_by_length import by_tables
from invperm_proofs.library.paper.text_growth.avoid_132_by_length import indecomposable_ones
from invperm_proofs.library.paper.text_growth.avoid_132_by_length import largest_at
from invperm_proofs.library.paper.text_growth.avoid_132_by_length import removing_largest
from invperm_proofs.library.paper.text_growth.avoid_321_1342 import count_indecomposables
from invperm_proofs.library.paper.text_growth.two_valued_tables import has_two_values
from invperm_proofs.library.permutations import inversions, pigeonhole, symmetries
from invperm_proofs.library.sums.telescoping import telescoped
from invperm_spec import by_injection, by_only_member, cite, claim, proof, qed, step, termwise
from invperm_spec import Int, Seq, all_of, definition, every, implies, total
from invperm_spec import avoids, binomial, catalan, catalan_step, inv, occurs, padded, permutation
from invperm_spec import permutations, subdiagonal_sequences, table, trimmed
from invperm_spec.paper.text_growth import avoiding, summed
from invperm_spec.scripts import Hint, Steps


@proof("text.growth.union")
def _(p: Seq) -> Steps:
    lemmas = [cite(inversions.most, p), cite(triangular_numbers.doubled, p.length - 1)]
    yield qed(by=lemmas)


@proof("text.growth.132.bound")
def _(n: Int) -> Steps:
    def facts(p: Seq) -> list[Hint]:
        return [cite(with_partitions.there, p), cite(inversions.most, p)]

    its_partition = by_injection(
        lambda p: (inv(p), trimmed(table(p))), lambda k, rho: permutation(padded(rho)), by=facts
    )
    yield qed(by=[cite(binomials.edges, n), its_partition])


at_an_end = claim(
    "aux.132-231.largest",
    "An avoider of 132 and 231 has its largest entry at one end.",
    every(
        permutations,
        lambda p: implies(avoids(p, 132, 231), (p[1] == p.length) | (p[p.length] == p.length)),
    ),
)


@proof(at_an_end)
def _(p: Seq) -> Steps:
    yield qed(by=[occurs(p, p.length)])


@proof("text.growth.patterns")
def _(n: Int) -> Steps:
    def either_end(p: Seq) -> list[Hint]:
        return [
            cite(at_an_end, p),
            cite(symmetries.inverse_entry, p, 1),
            cite(symmetries.inverse_entry, p, n),
        ]

    count = avoiding(n, 132, 231)
    ends = largest_at(n, 1, 132, 231) + largest_at(n, n, 132, 231)
    yield step("ends", implies(n >= 2, count == ends), by=[termwise(by=either_end)])
    yield removing_largest(n, 1, 132, 231)
    yield removing_largest(n, n, 132, 231)
    yield step(
        "one",
        implies(n == 1, count == 1),
        by=[by_only_member((1,), back=[cite(pigeonhole.distinct, (1,))])],
    )
    yield qed(by=[cite("text.growth.patterns", n - 1)])


@proof("text.growth.132.count")
def _(n: Int) -> Steps:
    yield from indecomposable_ones(n, 132)
    yield qed(by=[cite(avoid_132_by_length.catalan_many, m) for m in (n, n - 1)])


@proof("text.growth.132.exponent")
def _(n: Int) -> Steps:
    a, b, c = catalan_step(n), catalan_step(n + 1), catalan(n)
    scale, opaque = (n + 2) * (n - 1), [catalan_step, catalan]
    ratios = [cite(catalan_numbers.successive_ratio, m) for m in (n, n + 1)]
    yield step(
        "terms",
        all_of(c >= 1, (4 * n - 2) * a == (3 * n - 3) * c, (n + 2) * b == 3 * n * c),
        by=[*ratios, cite(catalan_numbers.difference, n)],
    )
    positive = yield step(
        "positive",
        a >= 1,
        by=[cite(arithmetic.sign, 4 * n - 2, a), cite(arithmetic.sign, 3 * n - 3, c)],
        hide=opaque,
    )
    ratio = yield step("ratio", scale * b == n * (4 * n - 2) * a, hide=opaque)
    bounds = []
    for name, gap, margin in (
        ("below", n * b - (4 * n - 8) * a, 2 * n * n + 16 * n - 16),
        ("above", (4 * n - 4) * a - n * b, 2 * n * n - 12 * n + 8),
    ):
        scaled = yield step(f"{name}-scaled", scale * gap == margin * a, by=[ratio], hide=opaque)
        signs = [
            cite(arithmetic.sign, *factors)
            for factors in ((margin, a), (scale, gap), (n - 6, n), (n + 2, n - 1))
        ]
        bounds.append((yield step(name, gap > 0, by=[scaled, positive, *signs])))
    yield qed(by=bounds)


@proof("text.growth.132-4321.all")
def _(n: Int) -> Steps:
    tables = avoiding(n, 132, 4321) == subdiagonal_sequences.count(n, has_two_values)
    structure = by_tables(has_two_values, "lem-2", "conj-132-4321.structure")
    yield step("tables", tables, by=[structure])
    yield qed(by=[cite(two_valued_tables.counted, n)])


@proof("text.growth.132-4321.indecomposable")
def _(n: Int) -> Steps:
    yield from indecomposable_ones(n, 132, 4321)
    yield qed(
        by=[
            *(cite("text.growth.132-4321.all", m) for m in (n, n - 1)),
            *(cite(binomials.pascal, *at) for at in ((n, 2), (n, 4), (n + 1, 4))),
            cite(binomials.edges, n - 1),
        ]
    )


@definition("cubic-bound({0})")
def _cubic(k: Int) -> Int:
    return k * (k + 1) * (k + 2) + 6 * (k + 1)


@proof("text.growth.321-1342.bound")
def _(n: Int) -> Steps:
    pairs, twice, cube = binomial(n, 2), n * (n - 1), n * n * n

    doubled = yield step(
        "pairs",
        (2 * pairs == twice) & (pairs >= 0),
        by=[cite(binomials.polynomials, n), cite(binomials.sign, n, 2)],
    )
    from_1 = yield from telescoped(
        pairs,
        lambda k: k * (k + 1) // 2 + 1,
        6,
        _cubic,
        by=lambda k: [cite(triangular_numbers.doubled, k)],
    )
    closed = twice * (twice + 2) * (twice + 4) + 24 * (twice + 2)
    added = yield step("closed", 48 * summed(n) == closed, by=[from_1, doubled], hide=[binomial])
    power = yield step("power", n**6 == cube * cube, by=[n**e for e in range(6)])
    near = yield step("near", (closed + 96 <= 2 * cube * cube) & (cube * cube <= 2 * closed))
    yield qed(by=[added, power, near])


@proof("text.growth.321-1342.indecomposable")
def _(n: Int) -> Steps:
    yield from count_indecomposables(n)


@proof("text.growth.321-1342.all")
def _(n: Int) -> Steps:
    def up_to(last: Int) -> Int:
        return total(1, last, lambda m: avoiding(m, 321, 1342))

    longer = up_to(n - 1) == up_to(n - 2) + total(n - 1, n - 1, lambda m: avoiding(m, 321, 1342))
    yield step("longer", implies(n >= 2, longer), by=[termwise()])
    lemmas = (avoid_321_1342.decomposables, "text.growth.321-1342.indecomposable")
    yield qed(
        by=[
            *(cite(lemma, m) for lemma in lemmas for m in (n, n - 1)),
            *(cite(binomials.polynomials, m) for m in (n - 1, n, n + 1)),
            cite("text.growth.321-1342.all", n - 1),
            total(n, n - 1, lambda m: avoiding(m, 321, 1342)),
        ]
    )
