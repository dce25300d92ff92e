"""Sums of polynomials in closed form. The induction itself stays linear."""

from collections.abc import Callable, Generator

from invperm_spec import step
from invperm_spec import Int, forall, total
from invperm_spec.language.definitions import Definition
from invperm_spec.language.terms import IntLike
from invperm_spec.scripts import Hints, Step


def telescoped(
    last: IntLike,
    summand: Callable[[Int], Int],
    scale: int,
    up_to: Definition[Int],
    *parameters: Int,
    by: Hints,
) -> Generator[Step, Step, Step]:
    """`scale` times the sum over 1..last is up_to(last) − up_to(0).

    `up_to` takes the parameters and then the index. `by` gives the value of a summand.
    """

    def closed(i: IntLike) -> Int:
        return up_to(*parameters, i)

    differences = yield step(
        "differences",
        forall(1, last, lambda i: scale * summand(i) == closed(i) - closed(i - 1)),
        by=by,
    )
    tails = yield step(
        "tails",
        forall(
            1, last + 1, lambda i: scale * total(i, last, summand) == closed(last) - closed(i - 1)
        ),
        induction="down",
        by=lambda i: [differences(i)],
        hide=[up_to],
    )
    whole = scale * total(1, last, summand) == closed(last) - closed(0)
    return (yield step("sum", whole, by=[tails(1)]))
