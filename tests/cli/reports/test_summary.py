"""The summary in the terminal."""

import re

import pytest
from click.testing import CliRunner

from invperm_cli.main import cli
from invperm_cli.reports.terminal import summary


def lines(report, **options):
    return "\n".join(line.plain for line in summary(report, **options)).splitlines()


def statuses_in_words(report):
    cells = (re.split(r"  +", line) for line in lines(report))
    return {row[0]: row[-1] for row in cells}


@pytest.mark.parametrize("status", ["proved", "checked"])
def test_the_whole_paper_fits_one_screen(imagined, status):
    shown = lines(imagined(status))
    assert len(shown) <= 50
    assert max(map(len, shown)) <= 100


def test_results_read_as_a_referee_would_put_them(imagined):
    assert " ".join(lines(imagined())[:2]) == (
        "The 24 results and 2 conjectures are proved for every size, 7 of them after a correction. "
        "Of the 31 errors found, 11 change a value or an argument."
    )
    said = statuses_in_words(imagined())
    assert said["thm-3"] == "proved"
    assert said["thm-19"] == said["lem-6"] == "proved for k ≥ 1"
    assert said["thm-13"] == said["conj-321-1342"] == "proved as corrected"
    assert said["thm-23"] == "proved; gap in the printed proof"


def test_nothing_reads_as_proved_before_it_is(imagined):
    report = imagined(statuses={"thm-19.count": "checked", "thm-3.count": "checked"})
    assert "24 are proved" in " ".join(lines(report)[:2])
    assert statuses_in_words(report)["thm-3"] == "checked to k ≤ 12"
    assert statuses_in_words(report)["thm-19"] == "checked for k ≥ 1, to k ≤ 12"


def test_a_fault_in_our_code_is_shown_and_not_laid_on_the_paper(imagined):
    report = imagined(statuses={"thm-3.count.far": "refuted"})
    assert lines(report)[0].startswith("Among the tests of the implementation")
    assert statuses_in_words(report)["thm-3"] == "proved; a test of our code is refuted"
    assert any(line.startswith("refuted thm-3.count.far") for line in lines(report))


@pytest.mark.parametrize("name", ["thm-3.proof.slack", "fig-2.polyomino", "aux.below.monotone"])
def test_trouble_is_never_folded_away(imagined, name):
    shown = lines(imagined(statuses={name: "inconclusive"}))
    assert shown[0].startswith("1 claim is inconclusive")
    assert any(line.startswith(f"inconclusive {name}") for line in shown)


def test_lesser_slips_are_counted_and_listed_on_request(imagined):
    brief, verbose = "\n".join(lines(imagined())), "\n".join(lines(imagined(), verbose=True))
    assert "213 forces 132 or 321, not 132 or 231 (π = 4213)" in brief
    assert "10 edge cases and 10 misprints" in brief
    for name in ("thm-9.proof.lengths", "thm-4.proof.pairs"):
        assert name not in brief
        assert f"\n  {name}\n    printed" in verbose


@pytest.mark.parametrize(
    ("example", "claims"), [("correct_proof", 1), ("inversion_monotonicity", 2)]
)
def test_a_users_claim_takes_one_line_when_all_is_well(repository, example, claims):
    file = str(repository / f"examples/claims/{example}.py")
    done = CliRunner().invoke(cli, ["verify", "--file", file, "--profile", "quick", "-j", "1"])
    assert done.stdout.splitlines().index("") == claims
