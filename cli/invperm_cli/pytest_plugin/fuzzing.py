"""What a user has told hypothesis under pytest, for the workers in which claims are fuzzed."""

import pickle
import zlib
from dataclasses import replace

import hypothesis
import pytest

from invperm_proofs.engines.fuzz import Options
from invperm_proofs.profiles import Profile

# Hypothesis's own number. A settings profile that keeps it has not asked for one.
_DEFAULT_EXAMPLES = 100


def seed_of(config: pytest.Config) -> int:
    """--hypothesis-seed, which may be any text, or else --invperm-seed."""
    if (seed := config.getoption("hypothesis_seed", None)) is None:
        return int(config.getoption("invperm_seed"))
    try:
        return int(seed)
    except ValueError:
        return zlib.crc32(seed.encode(errors="replace"))


def with_examples(profile: Profile) -> Profile:
    """With the settings profile's number of examples, and the effort for that many."""
    if (examples := hypothesis.settings().max_examples) == _DEFAULT_EXAMPLES:
        return profile
    effort = max(profile.effort, profile.effort * examples // profile.examples)
    return replace(profile, examples=examples, effort=effort)


def options_of(config: pytest.Config) -> Options:
    settings = hypothesis.settings()
    database = settings.database
    try:
        pickle.dumps(database)
    except Exception:
        warning = "hypothesis's database cannot be sent to a worker, so failing cases are not kept"
        config.issue_config_time_warning(pytest.PytestWarning(warning), stacklevel=2)
        database = None
    is_verbose = settings.verbosity.name in ("verbose", "debug")
    return Options(
        database,
        phases=frozenset(phase.name for phase in settings.phases),
        verbosity=settings.verbosity.name if is_verbose else "quiet",
        statistics=config.getoption("hypothesis_show_statistics", False),
        is_tidy=False,
    )
