"""Lemma 14: maximal chains and corners."""

from collections.abc import Callable

from invperm_proofs.library.partitions import corners, ideal_chains
from invperm_proofs.library.partitions.ideal_chains import CHAIN_TERMS
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_injection, cite, claim, inductive_hypothesis, proof, qed, step
from invperm_spec import Bool, Int, Pair, Seq, all_of, every, exists, forall, forall_ordered, iff
from invperm_spec import implies
from invperm_spec import cell, corner, corners_on_one_diagonal, gorenstein, longest_chain
from invperm_spec import maximal_chains, maximal_chains_have_same_size, maximal_in
from invperm_spec import padded_partitions, part, shortest_chain, weight
from invperm_spec.objects.chains import top_cell
from invperm_spec.scripts import Hint, Steps

by_corners = claim(
    "aux.gorenstein",
    "Lemma 14 holds with trailing zeros too.",
    every(padded_partitions, lambda rho: iff(gorenstein(rho), corners_on_one_diagonal(rho))),
)


@proof(by_corners)
def _(rho: Seq) -> Steps:
    n = rho.length
    order = yield step(
        "sorted", forall_ordered(1, n, lambda i, j: rho[i] >= rho[j]), induction="down"
    )

    def towards(holds: Callable[[Int, Int, Int, Int], Bool]) -> Bool:
        """For each corner a and each cell (i, j), by induction on i + j."""
        return forall(
            2,
            n + part(rho, 1),
            lambda d: forall(
                1,
                n,
                lambda i, a: implies(
                    cell(rho, i, d - i) & corner(rho, a), holds(i, d - i, a, rho[a] + a - d + 1)
                ),
            ),
        )

    def neighbours(d: Int, i: Int, a: Int) -> list[Hint]:
        return [
            inductive_hypothesis(d + 1, i, a),
            inductive_hypothesis(d + 1, i + 1, a),
            order(1, i),
            order(1, i + 1),
            order(i, a),
            order(i + 1, a),
            order(a, a + 1),
            order(i, i + 1),
        ]

    between = yield step(
        "between",
        towards(
            lambda i, j, a, size: implies(
                (i <= a) & (j <= rho[a]),
                (shortest_chain(rho, i, j) <= size) & (size <= longest_chain(rho, i, j)),
            ),
        ),
        induction="down",
        by=neighbours,
    )
    exact = yield step(
        "exact",
        towards(
            lambda i, j, a, size: implies(
                corners_on_one_diagonal(rho),
                (shortest_chain(rho, i, j) == size) & (size == longest_chain(rho, i, j)),
            ),
        ),
        induction="down",
        by=neighbours,
        alone=True,
    )
    some = yield step(
        "some-corner",
        forall(1, n, lambda i: implies(rho[i] > 0, exists(i, n, lambda a: corner(rho, a)))),
        induction="down",
    )
    only_if = yield step(
        "only-if",
        forall_ordered(
            1,
            n,
            lambda a, b: implies(
                all_of(gorenstein(rho), corner(rho, a), corner(rho, b)), rho[a] + a == rho[b] + b
            ),
        ),
        by=lambda a, b: [
            hint for c in (a, b) for hint in (between(2, 1, c), order(1, c), order(c, c + 1))
        ],
    )
    converse = yield step(
        "if",
        forall(
            1,
            n,
            lambda a: implies(
                all_of(corners_on_one_diagonal(rho), rho[1] > 0, corner(rho, a)), gorenstein(rho)
            ),
        ),
        by=lambda a: [exact(2, 1, a)],
    )
    yield qed(by=[only_if, converse, some(1), order(1, 2)])


@proof("lem-14.corners")
def _(rho: Seq) -> Steps:
    yield qed(by=[cite(by_corners, rho)])


@proof("lem-14.proof.maximal")
def _() -> Steps:
    yield qed()


@proof("text.gorenstein.chains.counted")
def _(rho: Seq, c: Pair) -> Steps:
    size, found = c.item(1).length, maximal_in(rho, c)
    yield step(
        "found",
        implies(found, maximal_chains(rho, size) >= 1),
        by=[
            by_injection(
                lambda: (*top_cell(c), c), lambda *_: (), by=[cite(ideal_chains.ending, rho, c)]
            )
        ],
    )
    yield qed(
        by=[
            cite(ideal_chains.ending, rho, c),
            cite(corners.rectangle, rho, top_cell(c)[0]),
            cite(finite_sums.bounds, rho),
        ],
        hide=[*CHAIN_TERMS, maximal_chains],
    )


@proof("lem-14.proof.sizes")
def _(rho: Seq, s: Int) -> Steps:
    yield qed(by=[cite(ideal_chains.only_hooks, rho, s), cite(ideal_chains.each_hook, rho)])


@proof("lem-14.corners.chains")
def _(rho: Seq) -> Steps:
    def size(i: Int) -> Int:
        return rho[i] + i - 1

    k = weight(rho)
    yield step(
        "only-if",
        forall_ordered(
            1,
            rho.length,
            lambda a, b: implies(
                all_of(maximal_chains_have_same_size(rho), corner(rho, a), corner(rho, b)),
                size(a) == size(b),
            ),
        ),
        by=lambda a, b: [
            cite(lemma, rho, i)
            for lemma in (ideal_chains.each_hook, corners.rectangle)
            for i in (a, b)
        ],
    )
    yield step("empty", implies(rho.length == 0, k == 0))
    yield step(
        "if",
        forall_ordered(
            0,
            k,
            lambda s, t: implies(
                all_of(corners_on_one_diagonal(rho), rho.length >= 1, maximal_chains(rho, s) > 0),
                maximal_chains(rho, t) == 0,
            ),
        ),
        by=lambda s, t: [
            cite(ideal_chains.only_hooks, rho, s),
            cite(ideal_chains.only_hooks, rho, t),
        ],
    )
    yield qed()


@proof("text.gorenstein.chains")
def _(rho: Seq) -> Steps:
    yield qed(by=[cite("lem-14.corners", rho), cite("lem-14.corners.chains", rho)])
