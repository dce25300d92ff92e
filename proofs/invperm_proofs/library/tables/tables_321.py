"""The sequences of Lemma 6 without trailing zeros, and how they are taken apart from the left."""

from invperm_proofs.library.permutations import splitting
from invperm_proofs.library.sums import finite_sums
from invperm_proofs.library.tables import trailing_zeros
from invperm_proofs.library.tables.trailing_zeros import permutation_of, trimmed_table
from invperm_spec import by_bijection, cite, claim, induction_on, proof, qed, rewrite, step
from invperm_spec import termwise
from invperm_spec import Bool, Int, Seq, all_of, cases, every, exists, forall, forall_ordered, iff
from invperm_spec import implies, least
from invperm_spec import advanced, avoiders, integers, inv, is_trimmed_table, non_negative
from invperm_spec import only_zeros_separate, padded, part, sequences, table, table_321_conditions
from invperm_spec import trimmed, trimmed_tables, weight
from invperm_spec.scripts import Steps


def _goes_on(rho: Seq) -> Bool:
    return all_of(rho.length >= 2, rho[1] >= 1, rho[rho.length] >= 1)


advancing = claim(
    "aux.321.advanced",
    "The conditions hold exactly when the second entry may follow the first, and they hold on.",
    every(
        sequences,
        lambda rho: implies(
            _goes_on(rho),
            iff(
                is_trimmed_table(rho),
                is_trimmed_table(advanced(rho)) & ((rho[2] == 0) | (rho[2] >= rho[1])),
            )
            & (weight(rho) == weight(advanced(rho)) + cases((rho[2] > 0, rho[1]), otherwise=1)),
        ),
    ),
)


@proof(advancing)
def _(rho: Seq) -> Steps:
    n, tau, given = rho.length, advanced(rho), _goes_on(rho)

    def source(i: Int) -> Int:
        return cases(((i == 1) & (rho[2] == 0), 1), otherwise=i + 1)

    def image(i: Int) -> Int:
        return cases((i == 1, 1), otherwise=i - 1)

    def fits(s: Seq, i: Int, j: Int) -> Bool:
        return implies(only_zeros_separate(s, i, j), (s[j] >= s[i] - (j - i - 1)) & (j - i <= s[i]))

    shifted = yield step("shifted", forall(3, n, lambda m: rho[m] == tau[m - 1]))
    on = yield step(
        "on",
        implies(
            given & table_321_conditions(rho),
            forall_ordered(1, n - 1, lambda i, j: fits(tau, i, j)),
        ),
        by=lambda i, j: [shifted, only_zeros_separate(rho, source(i), j + 1)],
    )
    back = yield step(
        "back",
        implies(
            given & table_321_conditions(tau) & ((rho[2] == 0) | (rho[2] >= rho[1])),
            forall_ordered(1, n, lambda i, j: fits(rho, i, j)),
        ),
        by=lambda i, j: [shifted, only_zeros_separate(tau, image(i), j - 1)],
    )
    second = least(2, n, lambda j: rho[j] > 0)
    first = yield step(
        "first",
        implies(
            given & table_321_conditions(rho), (tau[1] >= 1) & ((rho[2] == 0) | (rho[2] >= rho[1]))
        ),
        by=[only_zeros_separate(rho, 1, second)],
    )
    total = yield step(
        "weight",
        implies(given, weight(rho) == weight(tau) + cases((rho[2] > 0, rho[1]), otherwise=1)),
        by=[
            termwise(weight(rho) + tau[1] == weight(tau) + rho[1] + rho[2], offsets=(0, 2, 1, 1, 2))
        ],
    )
    yield qed(by=[on, back, first, total, tau[n - 1]])


finite = claim(
    "aux.321.finite",
    "A trimmed table of I(321) has positive ends, and its sum bounds its length and its entries.",
    every(
        trimmed_tables,
        lambda rho: all_of(
            non_negative(rho),
            rho.length <= weight(rho),
            forall(1, rho.length, lambda i: rho[i] <= weight(rho)),
            implies(rho.length >= 1, (rho[1] >= 1) & (rho[rho.length] >= 1)),
            iff(rho.length <= 1, weight(rho) == part(rho, 1)),
        ),
    ),
)


@proof(finite)
def _(rho: Seq) -> Steps:
    n = rho.length
    yield induction_on(n)
    yield step("sign", non_negative(rho) & implies(n >= 1, (rho[1] >= 1) & (rho[n] >= 1)))
    yield step(
        "ends",
        implies(n >= 2, rho[1] <= weight(rho) - rho[n]),
        by=[termwise(offsets=(1, 0, n))],
    )
    yield step("short", implies(n <= 1, weight(rho) == part(rho, 1)), by=[termwise(offsets=(0, 1))])
    yield qed(by=[cite(advancing, rho), cite(finite, advanced(rho)), cite(finite_sums.bounds, rho)])


matching = claim(
    "aux.321.trimmed",
    "A sequence with no trailing zero decodes into I(321) exactly when it is such a table.",
    every(
        sequences,
        lambda rho: implies(
            implies(rho.length >= 1, rho[rho.length] != 0),
            iff(avoiders(321).includes(permutation_of(rho)), is_trimmed_table(rho))
            & (trimmed_table(permutation_of(rho)) == rho),
        ),
    ),
)


@proof(matching)
def _(rho: Seq) -> Steps:
    n, z, p = rho.length, padded(rho), permutation_of(rho)
    same = yield step(
        "trimmed",
        implies(implies(n >= 1, rho[n] != 0), trimmed(z) == rho),
        by=[cite(trailing_zeros.padding, rho), rho[n], z[n]],
    )
    empty = yield step(
        "empty",
        implies(n == 0, avoiders(321).includes(p) & is_trimmed_table(rho)),
        by=[cite(trailing_zeros.decoding, rho)],
    )
    meaning = yield step(
        "meaning",
        implies((n >= 1) & (rho[n] != 0), iff(is_trimmed_table(rho), table_321_conditions(rho))),
    )
    some = yield step("some", implies((n >= 1) & (rho[n] != 0), exists(1, n, lambda i: rho[i] > 0)))
    yield qed(
        by=[
            same,
            empty,
            meaning,
            some,
            cite("lem-6.sequences", rho),
            cite(trailing_zeros.decoding, rho),
            rewrite(table(p), z, trimmed),
        ]
    )


of_avoider = claim(
    "aux.321.of-avoider",
    "The trimmed table of a member of I_k(321) meets the conditions, has sum k, and gives it back.",
    every(
        avoiders(321),
        lambda p: all_of(
            is_trimmed_table(trimmed_table(p)),
            weight(trimmed_table(p)) == inv(p),
            permutation_of(trimmed_table(p)) == p,
        ),
    ),
)


@proof(of_avoider)
def _(p: Seq) -> Steps:
    rho = trimmed_table(p)
    yield step(
        "trimmed",
        all_of(p.length >= 1, non_negative(rho), implies(rho.length >= 1, rho[rho.length] != 0)),
        by=[cite("text.subdiagonal.into", p)],
    )
    yield qed(
        by=[
            cite(splitting.tightness, p),
            cite(trailing_zeros.restoring, p),
            cite(matching, rho),
            rewrite(p, permutation_of(rho), avoiders(321).includes),
        ],
        hide=True,
    )


counting = claim(
    "aux.321.count",
    "I_k(321) has as many members as there are trimmed tables with sum k.",
    every(integers(), lambda k: avoiders(321).count(k) == trimmed_tables.count(k)),
)


@proof(counting)
def _() -> Steps:
    yield qed(
        by=[
            by_bijection(
                trimmed_table,
                permutation_of,
                by=lambda p: [cite(of_avoider, p)],
                back=lambda rho: [
                    cite(finite, rho),
                    cite(matching, rho),
                    cite(trailing_zeros.decoding, rho),
                ],
            )
        ],
        hide=True,
    )


padded_bounds = claim(
    "aux.321.padded",
    "The padded length of a trimmed table of I(321) bounds its length and its entries.",
    every(
        trimmed_tables,
        lambda rho: (
            (rho.length <= padded(rho).length)
            & forall(1, rho.length, lambda i: (rho[i] >= 0) & (rho[i] <= padded(rho).length))
        ),
    ),
)


@proof(padded_bounds)
def _(rho: Seq) -> Steps:
    yield qed(by=[cite(finite, rho), cite(trailing_zeros.least_room, rho, 1)])
