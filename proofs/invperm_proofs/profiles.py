"""How far each engine looks."""

from dataclasses import dataclass, replace

from invperm_spec.families import Family, Reach


@dataclass(frozen=True)
class Profile:
    name: str
    # The largest size listed, by the kind of family.
    reach: dict[Reach, int]
    # A statement about several objects stops before the size that makes more tuples than this.
    tuples: int
    solver_length: int
    # In z3's resource units, which unlike seconds are the same on every run.
    solver_effort: int
    # Random cases for a claim, and the size up to which they lie close together.
    examples: int
    largest: int
    # In the steps of engines.meter: for fuzzing one claim of the paper.
    effort: int
    # How far counts are taken by search, and the search's own steps for one class.
    searched: int
    search_effort: int
    # For one claim: a guard against runaway statements, far above what the paper's need.
    seconds: int

    def last_size(self, family: Family) -> int:
        return family.farthest(self.reach)


PROFILES = {
    profile.name: profile
    for profile in (
        Profile(
            "quick",
            {"length": 6, "weight": 7, "partitions": 10, "terms": 20},
            tuples=2_000,
            solver_length=5,
            solver_effort=50_000_000,
            examples=20,
            largest=100,
            effort=400_000,
            searched=18,
            search_effort=1_000_000,
            seconds=60,
        ),
        Profile(
            "default",
            {"length": 8, "weight": 12, "partitions": 20, "terms": 60},
            tuples=30_000,
            solver_length=10,
            solver_effort=200_000_000,
            examples=200,
            largest=300,
            effort=2_500_000,
            searched=60,
            search_effort=12_000_000,
            seconds=240,
        ),
        Profile(
            "deep",
            {"length": 9, "weight": 14, "partitions": 28, "terms": 120},
            tuples=1_000_000,
            solver_length=14,
            solver_effort=1_000_000_000,
            examples=2_000,
            largest=1_000,
            effort=50_000_000,
            searched=120,
            search_effort=100_000_000,
            seconds=3600,
        ),
    )
}
# A claims file has few claims, and they are new, so each gets this many times the effort.
OWN_EFFORT = 8
# The library's lemmas are proved; the evaluator need only see that they are not vacuous.
FOR_LEMMAS = replace(PROFILES["quick"], reach={**PROFILES["quick"].reach, "length": 5})
