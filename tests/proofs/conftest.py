from types import SimpleNamespace

import pytest

import invperm
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.examine import Examiner
from invperm_proofs.profiles import PROFILES
from invperm_proofs.verdicts import judge
from invperm_spec.collection import collecting
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.subject import performer


@pytest.fixture(scope="session")
def paper():
    return Catalogue()


@pytest.fixture
def broken():
    """An evaluator on the reference implementation, with some operations replaced."""
    return lambda **changes: Evaluator(performer(SimpleNamespace(**{**vars(invperm), **changes})))


@pytest.fixture
def verdicts():
    """The rows, by id, of the claims that a function states."""

    def run(state, profile=PROFILES["quick"]):
        with collecting() as own:
            state()
        catalogue = Catalogue(own=own)
        examiner = Examiner(catalogue, profile, 0, performer(invperm))
        names = catalogue.select()
        findings = {
            name: examiner.examine(name, proof_only=name not in names)
            for name in [*names, *(n for n in catalogue.with_cited(names) if n not in names)]
        }
        return {row.id: row for row in judge(catalogue, names, findings)}

    return run
