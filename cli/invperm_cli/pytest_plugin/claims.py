"""The paper's claims, or a file's, as a suite of the pytest plugin."""

from dataclasses import replace
from pathlib import Path

import pytest

from invperm_cli.default_paper import PAPER
from invperm_cli.hosting import profile_with
from invperm_cli.pytest_plugin.fuzzing import options_of, seed_of, with_examples
from invperm_cli.terminal.escaping import escaped
from invperm_proofs.audit.own_claims import check_that_it_starts, operations_asked
from invperm_proofs.audit.subject.source import Source
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.engines.fuzz import Options
from invperm_proofs.processes.host import Host
from invperm_proofs.profiles import Profile
from invperm_proofs.report import Row
from invperm_proofs.runner import Run
from invperm_spec.language.nodes import Place

# In the catalogue's process. Many claims cite the same lemmas, whose proofs are checked once.
_runs: dict[Catalogue, Run] = {}


def _begin(
    catalogue: Catalogue, profile: Profile, seed: int, audited: Source | None, fuzzing: Options
) -> dict[str, Place]:
    if audited:
        check_that_it_starts(catalogue, audited)
    _runs[catalogue] = Run(
        catalogue, profile, subject="invperm", audited=audited, seed=seed, fuzzing=fuzzing
    )
    return {name: catalogue.claims[name].place for name in catalogue.select()}


def _row(catalogue: Catalogue, name: str) -> Row:
    # A user's claim holds the user's code, which stays where it is.
    return replace(_runs[catalogue].report([name]).rows[-1], claim=None)


def _end_runs() -> None:
    while _runs:
        _runs.popitem()[1].close()


class Claims:
    """The paper's claims, or those of a file, on the `audited` implementation or else on ours."""

    def __init__(
        self, title: str, file: Path | None, audited: Source | None, config: pytest.Config
    ) -> None:
        if (limit := config.getoption("invperm_time_limit")) is not None and limit < 1:
            raise pytest.UsageError("--invperm-time-limit takes a number of seconds above 0")
        profile = profile_with(limit, config.getoption("invperm_profile"))
        self._host = Host(PAPER, file, profile.seconds)
        config.add_cleanup(self.close)
        config.add_cleanup(_end_runs)
        for warning in self._host.warnings:
            config.issue_config_time_warning(pytest.PytestWarning(escaped(warning)), stacklevel=2)
        self.title = title
        self.places = self._host.ask(
            _begin, with_examples(profile), seed_of(config), audited, options_of(config)
        )
        self.names = list(self.places)
        self.operations = self._host.ask(operations_asked)

    def outcome(self, name: str) -> Row:
        return replace(self._host.ask(_row, name), claim=PAPER.claims.get(name))

    def close(self) -> None:
        self._host.close()
