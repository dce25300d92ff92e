"""No proof of the library hangs on the solver's luck: `tox run -e seeds,old-z3`."""

import pytest

from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.kernel.certify import certify

CATALOGUE = Catalogue(PAPER)


@pytest.mark.parametrize("name", CATALOGUE.with_cited(CATALOGUE.claims))
@pytest.mark.parametrize("seed", [0, 1, 2])
def test_the_proof_goes_through(name, seed):
    inferences = certify(CATALOGUE.plan(name), seed).inferences
    assert {i.name: i.reason for i in inferences if not i.follows} == {}
