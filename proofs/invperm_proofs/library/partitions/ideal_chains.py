"""Maximal chains of an order ideal: they climb by covers from (1, 1) to the end of a corner."""

from invperm_proofs.library.integers import triangular_numbers
from invperm_proofs.library.partitions import corners
from invperm_spec import by_bijection, cite, claim, proof, qed, step
from invperm_spec import Bool, Int, Pair, Seq, all_of, every, exists, forall, implies, larger, pair
from invperm_spec import sequence, smaller
from invperm_spec import can_be_added, cell, cell_number, chains, corner, integers, is_chain
from invperm_spec import maximal_chains, maximal_in, part, partitions, precedes
from invperm_spec.objects.chains import top_cell
from invperm_spec.paper.lem_14_corners import small_partitions
from invperm_spec.scripts import Steps

finite = claim(
    "aux.chain.finite",
    "The number of a chain's top cell bounds its length, its rows and its columns.",
    every(
        chains,
        lambda c: all_of(
            (m := c.item(1).length) <= (k := cell_number(*top_cell(c))),
            forall(1, m, lambda t: (c.item(1)[t] <= k) & (c.item(2)[t] <= k)),
        ),
    ),
)


@proof(finite)
def _(c: Pair) -> Steps:
    rows, columns = c
    m, (i, j) = rows.length, top_cell(c)
    rank = yield step("rank", forall(1, m, lambda t: rows[t] + columns[t] > t), induction="up")
    lower = yield step(
        "lower",
        forall(1, m, lambda t: (rows[t] <= i) & (columns[t] <= j)),
        by=lambda t: [rows[m], precedes(rows[t], columns[t], rows[m], columns[m])],
    )
    sign = yield step("sign", (i >= 0) & (j >= 0))
    yield qed(by=[rank(m), lower, sign, cite(triangular_numbers.stepped, i + j)])


ending = claim(
    "aux.chain.maximal",
    "A maximal chain ends at the last cell of a corner i, and has ρ_i + i − 1 cells.",
    every(
        partitions,
        chains,
        lambda rho, c: implies(
            maximal_in(rho, c) & ((rho.length >= 1) | (c.item(1).length >= 1)),
            all_of(
                (i := top_cell(c)[0]) >= 1,
                i <= rho.length,
                corner(rho, i),
                top_cell(c)[1] == rho[i],
                c.item(1).length == rho[i] + i - 1,
            ),
        ),
    ),
)


@proof(ending)
def _(rho: Seq, c: Pair) -> Steps:
    rows, columns = c
    m, (i, j), maximal = rows.length, top_cell(c), maximal_in(rho, c)
    yield step(
        "bottom",
        implies(maximal & (rho.length >= 1), all_of(m >= 1, rows[1] == 1, columns[1] == 1)),
        by=[can_be_added(c, 1, 1), rho[1]],
    )
    covers = yield step(
        "covers",
        forall(
            2,
            m,
            lambda t: implies(maximal, rows[t] + columns[t] == rows[t - 1] + columns[t - 1] + 1),
        ),
        by=lambda t: [
            can_be_added(c, rows[t] - 1, columns[t]),
            can_be_added(c, rows[t], columns[t] - 1),
            cite(corners.falling, rho, rows[t] - 1, rows[t]),
        ],
    )
    yield step(
        "top",
        implies(
            maximal & (m >= 1), all_of(cell(rho, i, j), ~cell(rho, i + 1, j), ~cell(rho, i, j + 1))
        ),
        by=[can_be_added(c, i + 1, j), can_be_added(c, i, j + 1)],
    )
    rank = yield step(
        "rank",
        forall(1, m, lambda t: implies(maximal & (rho.length >= 1), rows[t] + columns[t] == t + 1)),
        induction="up",
        by=lambda t: [covers(t)],
        hide=True,
    )
    yield qed(by=[rank(m)])


climbing = claim(
    "aux.chain.climbing",
    "A chain with a cell of each rank, up to the last cell of a corner, is maximal.",
    every(
        partitions,
        chains,
        lambda rho, c: forall(
            1,
            rho.length,
            lambda a: implies(
                all_of(
                    corner(rho, a),
                    top_cell(c)[0] == a,
                    top_cell(c)[1] == rho[a],
                    forall(1, c.item(1).length, lambda t: c.item(1)[t] + c.item(2)[t] == t + 1),
                ),
                maximal_in(rho, c),
            ),
        ),
    ),
)


@proof(climbing)
def _(rho: Seq, c: Pair, a: Int) -> Steps:
    rows, columns = c
    m, ends = rows.length, all_of(corner(rho, a), top_cell(c)[0] == a, top_cell(c)[1] == rho[a])
    ranked = forall(1, m, lambda t: rows[t] + columns[t] == t + 1)
    yield step(
        "inside",
        forall(1, m, lambda t: implies(ends, cell(rho, rows[t], columns[t]))),
        by=lambda t: [cite(corners.falling, rho, rows[t], a)],
    )
    yield step(
        "full",
        forall(
            1,
            rho.length,
            lambda i: forall(1, rho[i], lambda j: implies(ends & ranked, ~can_be_added(c, i, j))),
        ),
        by=lambda i, j: [rows[i + j - 1], columns[i + j - 1], cite(corners.falling, rho, a + 1, i)],
    )


def hook(rho: Seq, a: Int) -> Pair:
    """Down the first column to row a, and then along that row."""
    size = part(rho, a) + a - 1
    return pair(
        sequence(size, lambda t: smaller(t, a)), sequence(size, lambda t: larger(t - a + 1, 1))
    )


hooked = claim(
    "aux.chain.hook",
    "Down the first column and along the row of a corner runs a maximal chain.",
    every(
        partitions,
        lambda rho: forall(
            1,
            rho.length,
            lambda a: implies(
                corner(rho, a), is_chain(hook(rho, a)) & maximal_in(rho, hook(rho, a))
            ),
        ),
    ),
)


@proof(hooked)
def _(rho: Seq, a: Int) -> Steps:
    c = hook(rho, a)
    yield step("chain", is_chain(c))
    yield qed(by=[cite(climbing, rho, c, a)])


CHAIN_TERMS = (is_chain, maximal_in, cell_number)


def _is_hook(rho: Seq, s: Int) -> Bool:
    return exists(1, rho.length, lambda i: corner(rho, i) & (rho[i] + i - 1 == s))


only_hooks = claim(
    "aux.chain.sizes",
    "But for the empty chain of the empty partition, a maximal chain has the size of a hook.",
    every(
        small_partitions,
        integers(0),
        lambda rho, s: implies(
            ((rho.length >= 1) | (s >= 1)) & ~_is_hook(rho, s), maximal_chains(rho, s) == 0
        ),
    ),
)


@proof(only_hooks)
def _(rho: Seq, s: Int) -> Steps:
    yield qed(
        by=[
            by_bijection(
                lambda i, j, c: (),
                lambda: (0, 0, pair((), ())),
                by=lambda i, j, c: [cite(ending, rho, c)],
            )
        ]
    )


each_hook = claim(
    "aux.chain.corner",
    "At each corner i, some maximal chain has ρ_i + i − 1 cells.",
    every(
        small_partitions,
        lambda rho: forall(
            1,
            rho.length,
            lambda i: implies(corner(rho, i), maximal_chains(rho, rho[i] + i - 1) > 0),
        ),
    ),
)


@proof(each_hook)
def _(rho: Seq, i: Int) -> Steps:
    yield qed(by=[cite(hooked, rho, i), cite("text.gorenstein.chains.counted", rho, hook(rho, i))])
