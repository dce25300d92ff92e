"""Containment of a variable pattern: how to show it, how to use it, and what it implies."""

from collections.abc import Callable, Iterable

from invperm_spec import by_injection, cite, claim, proof, qed, step
from invperm_spec import Bool, Int, Seq, cases, every, forall, implies, sequence
from invperm_spec import contains, integer_sequences, inv, is_occurrence, occurrences, part
from invperm_spec import position_lists, subsequence
from invperm_spec.scripts import Hint, Rule, Steps

bounds = claim(
    "aux.positions.bounds",
    "In a list of positions, the a-th is at least a and at most the last.",
    every(
        position_lists, lambda s: forall(1, s.length, lambda a: (a <= s[a]) & (s[a] <= s[s.length]))
    ),
)


@proof(bounds)
def _(s: Seq) -> Steps:
    yield qed(induction="up", by=lambda a: [s[a - 1], s[s.length]])


witnessed = claim(
    "aux.contains.occurrence",
    "To show that π contains τ, give the list of positions of an occurrence.",
    every(
        integer_sequences,
        integer_sequences,
        position_lists,
        lambda p, tau, s: implies(is_occurrence(p, tau, s), contains(p, tau)),
    ),
)


@proof(witnessed)
def _(p: Seq, tau: Seq, s: Seq) -> Steps:
    one = by_injection(lambda: (part(s, s.length), s), lambda m, t: (), of=occurrences(p, tau) >= 1)
    yield qed(by=[one])


def from_an_occurrence(p: Seq, tau: Seq, goal: Bool, by: Callable[[Seq], Iterable[Hint]]) -> Rule:
    """If π contains τ then the goal holds, as `by` shows from any one occurrence."""
    against = cases((~goal, occurrences(p, tau)), otherwise=0)
    return by_injection(lambda m, s: (), by=lambda m, s: by(s), of=against <= 0)


transitive = claim(
    "aux.contains.transitive",
    "If π contains σ and σ contains τ, then π contains τ.",
    every(
        integer_sequences,
        integer_sequences,
        integer_sequences,
        lambda p, sigma, tau: implies(contains(p, sigma) & contains(sigma, tau), contains(p, tau)),
    ),
)


@proof(transitive)
def _(p: Seq, sigma: Seq, tau: Seq) -> Steps:
    goal = contains(p, tau)

    def within(s: Seq) -> list[Hint]:
        return [
            from_an_occurrence(
                sigma, tau, goal, lambda t: [cite(witnessed, p, tau, subsequence(s, t))]
            )
        ]

    yield qed(by=[from_an_occurrence(p, sigma, goal, within)])


smaller = claim(
    "aux.contains.smaller",
    "A pattern in π is no longer than π, and has no more inversions.",
    every(
        integer_sequences,
        integer_sequences,
        lambda p, tau: implies(contains(p, tau), (tau.length <= p.length) & (inv(tau) <= inv(p))),
    ),
)


@proof(smaller)
def _(p: Seq, tau: Seq) -> Steps:
    shorter, fewer = tau.length <= p.length, inv(tau) <= inv(p)

    def moved(s: Seq) -> list[Hint]:
        return [by_injection(lambda j, i: (s[j], s[i]), of=fewer)]

    yield step(
        "length",
        shorter,
        by=[from_an_occurrence(p, tau, shorter, lambda s: [cite(bounds, s, s.length)])],
    )
    yield step("inversions", fewer, by=[from_an_occurrence(p, tau, fewer, moved)])


def moved_to(q: Seq, tau: Seq, s: Seq, position: Callable[[Int], Int]) -> Hint:
    """That q contains τ, if the positions s give an occurrence once each is moved."""
    return cite(witnessed, q, tau, sequence(s.length, lambda a: position(s[a])))


def carried(p: Seq, q: Seq, tau: Seq, position: Callable[[Int], Int]) -> Rule:
    """If π contains τ then so does q, where the entries of π stand at these positions."""
    return from_an_occurrence(p, tau, contains(q, tau), lambda s: [moved_to(q, tau, s, position)])
