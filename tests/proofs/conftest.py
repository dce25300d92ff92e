from types import SimpleNamespace

import pytest

import invperm
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.profiles import PROFILES
from invperm_proofs.runner import verify
from invperm_spec.collection import collecting
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.subject import performer


@pytest.fixture(scope="session")
def paper():
    return Catalogue(PAPER)


@pytest.fixture
def broken():
    """An evaluator on the reference implementation, with some operations replaced."""
    return lambda **changes: Evaluator(performer(SimpleNamespace(**{**vars(invperm), **changes})))


@pytest.fixture
def verdicts():
    """The rows, by id, of the claims that a function states."""

    def run(state, profile=PROFILES["quick"], ids=()):
        with collecting() as own:
            state()
        catalogue = Catalogue(PAPER, own=own)
        report = verify(catalogue, catalogue.select(ids), profile, subject="invperm")
        return {row.id: row for row in report.rows}

    return run
