"""A script may cite a result by its own id, where that leaves no choice."""

import pytest

from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_spec.language.nodes import SpecError


def test_a_result_stands_for_the_part_that_its_others_lie_under():
    lookup = Catalogue(PAPER).lookup
    assert lookup("lem-14").id == "lem-14.corners"
    assert lookup("text.gorenstein").id == "text.gorenstein.chains"
    with pytest.raises(SpecError, match="several parts"):
        lookup("thm-17")
