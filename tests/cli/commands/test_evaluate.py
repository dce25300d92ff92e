"""`invperm evaluate` and `claim_at`."""

from types import SimpleNamespace

import pytest
from hypothesis import given

import invperm_spec as s
from invperm_cli import claim_at
from invperm_spec.strategies import members


def test_lemma_6_at_a_sequence_that_falls_too_fast():
    # After the 3, one zero lets the next entry fall to 2 at most.
    found = claim_at("321inv", (3, 0, 1))
    in_class, conditions = found["lem-6.sequences"].conclusion.parts
    assert found and (in_class.value, conditions.value) == (False, False)
    falls, gaps, first = conditions.parts
    assert (falls.value, falls.indices) == (False, ({"i": 1, "j": 3},))
    assert gaps.value and first.value
    assert found["lem-6.conditions"].outcome == "not in its family"


@given(members(s.permutations, max_size=30))
def test_a_lemma_can_be_asserted_in_a_test(p):
    assert claim_at("lem-2", p)


def test_the_subject_is_the_one_that_is_named():
    name = "text.operations.inversions"
    assert claim_at(name, (2, 1))
    assert not claim_at(name, (2, 1), subject=SimpleNamespace(inversions=len))


@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        (["321inv", "(3, 0, 0, 1, 2)"], 0, "padded(ρ) = (3, 0, 0, 1, 2, 0, 0)"),
        (["Lemma", "2", "1432"], 0, "holds at i = 1, j = 2, k = 3"),
        (["conj-321-1342.count", "1"], 0, "As it is printed, it fails here"),
        (["thm-5.bijection.backward", "0,1/2,2"], 0, "= (3, 1, 4, 2)"),
        (["mine", "2 -1", "7", "--file", "mine.py"], 3, "not in its family"),
        (["mine", "12,", "3", "--file", "mine.py"], 1, "its sides are 12 and 3"),
        (["321inv", "30012"], 0, "at ρ = (3, 0, 0, 1, 2): holds"),
        (["thm-3", "312"], 0, "thm-3.structure at π = (3, 1, 2): holds"),
        (["table.coverage", "2,1/1"], 3, "not in its family"),
        (["thm-3", "60", "--time-limit", "1"], 3, "inconclusive"),
        (["lem-1", "x"], 2, "cannot read 'x'"),
        (["lem-1"], 2, "give p from the permutations"),
    ],
)
def test_the_command(invperm_command, tmp_path, words, status, said):
    (tmp_path / "mine.py").write_text(
        "import invperm_spec as s\n"
        "s.claim('mine', '', s.every(s.partitions, s.integers(), lambda r, k: s.weight(r) < k))"
    )
    done = invperm_command("evaluate", *words)
    assert done.returncode == status and said in done.stdout + done.stderr
