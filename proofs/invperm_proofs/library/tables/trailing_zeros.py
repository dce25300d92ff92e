"""Trimming a table's trailing zeros, and padding it again with the fewest that it needs."""

from invperm_spec import cite, claim, proof, qed, rewrite, step, termwise
from invperm_spec import Seq, all_of, every, exists, forall, implies
from invperm_spec import has_no_spare_zero, inv, is_permutation, padded, part, permutation
from invperm_spec import permutations, room, sequences, subdiagonal, table, trimmed, weight
from invperm_spec.scripts import Steps


def trimmed_table(p: Seq) -> Seq:
    return trimmed(table(p))


def permutation_of(rho: Seq) -> Seq:
    return permutation(padded(rho))


padding = claim(
    "aux.padded",
    "With the fewest zeros a sequence is subdiagonal, has none to spare, and keeps its entries.",
    every(
        sequences,
        lambda rho: all_of(
            padded(rho).length >= 1,
            subdiagonal(padded(rho)),
            has_no_spare_zero(padded(rho)),
            weight(padded(rho)) == weight(rho),
            forall(1, rho.length, lambda i: implies(rho[i] > 0, i + rho[i] <= padded(rho).length)),
        ),
    ),
)
least_room = claim(
    "aux.padded.length",
    "The padded length is 1, or the largest i + ρ_i at a non-zero entry.",
    every(
        sequences,
        lambda rho: forall(
            1,
            rho.length + 1,
            lambda a: all_of(
                room(rho, a) >= 1,
                forall(a, rho.length, lambda i: implies(rho[i] > 0, i + rho[i] <= room(rho, a))),
                (room(rho, a) == 1)
                | exists(a, rho.length, lambda i: (rho[i] > 0) & (i + rho[i] == room(rho, a))),
            ),
        ),
    ),
)


@proof(least_room)
def _(rho: Seq) -> Steps:
    yield qed(induction="down", by=lambda a: [part(rho, a)])


@proof(padding)
def _(rho: Seq) -> Steps:
    z, least = padded(rho), cite(least_room, rho, 1)
    yield step("fits", subdiagonal(z), by=[least])
    yield step(
        "diagonal",
        forall(
            1,
            rho.length,
            lambda i: implies((rho[i] > 0) & (i + rho[i] == z.length), has_no_spare_zero(z)),
        ),
        by=lambda i: [z[i]],
    )
    yield qed(by=[least, termwise(weight(z) == weight(rho))])


decoding = claim(
    "aux.decoded",
    "Padded and decoded, a sequence gives a permutation with that table and that many inversions.",
    every(
        sequences,
        lambda rho: all_of(
            is_permutation(permutation(padded(rho))),
            table(permutation(padded(rho))) == padded(rho),
            has_no_spare_zero(table(permutation(padded(rho)))),
            inv(permutation(padded(rho))) == weight(rho),
        ),
    ),
)


@proof(decoding)
def _(rho: Seq) -> Steps:
    z = padded(rho)
    p = permutation(z)
    yield qed(
        by=[
            cite(padding, rho),
            cite("text.subdiagonal.onto", z),
            cite("text.subdiagonal.sum", p),
            rewrite(table(p), z, weight, has_no_spare_zero),
        ]
    )


restoring = claim(
    "aux.trimmed",
    "A table with no spare zero, and so its permutation, is recovered from its trimmed form.",
    every(
        permutations,
        lambda p: implies(
            has_no_spare_zero(table(p)),
            all_of(
                weight(trimmed(table(p))) == inv(p),
                padded(trimmed(table(p))) == table(p),
                permutation(padded(trimmed(table(p)))) == p,
            ),
        ),
    ),
)


@proof(restoring)
def _(p: Seq) -> Steps:
    t = table(p)
    rho = trimmed(t)
    z, into = padded(rho), cite("text.subdiagonal.into", p)
    sign = yield step("sign", sequences.includes(rho), by=[into])
    reach = yield step(
        "reach",
        forall(1, p.length, lambda i: implies(t[i] > 0, i + t[i] <= z.length)),
        by=lambda i: [rho[i], cite(least_room, rho, 1)],
    )
    yield step("length", z.length == p.length, by=[into, reach, cite(least_room, rho, 1)])
    same = yield step("table", z == t)
    yield qed(
        by=[
            sign,
            same,
            cite(decoding, rho),
            cite("text.subdiagonal.injective", permutation(z), p),
            rewrite(permutation(z), p, inv),
        ]
    )
