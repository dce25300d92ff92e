import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from invperm_cli.main import cli
from invperm_cli.maps import maps_of
from invperm_spec.paper import FRANKLIN
from invperm_spec.subject import BIJECTIONS

FIGURE_3 = "3,4,3,2,1,1,2,1"


def run(*arguments, stdin=None):
    return CliRunner().invoke(cli, ["map", *arguments], input=stdin)


def image(*arguments, stdin=None):
    result = run(*arguments, stdin=stdin)
    assert result.exit_code == 0, result.stderr
    return result.stdout.splitlines()[0]


# Worked by hand from the inversion tables, or read from the paper's figures.
EXAMPLES = [
    ("thm-3", "4213", "(3, 1)"),
    ("partitions", "1", "()"),
    ("partition", "11 1 2 3 4 5 6 7 8 9 10", "(10)"),
    ("ik231", "7215436", "(1, 3, 2, 1, 2, 1)"),
    ("thm-5", "3142", "((0, 1), (2, 2))"),
    ("thm-5", "1", "((), ())"),
    ("thm-8", "356127948", "(3, 4, 3, 2, 1, 1, 2, 1)"),
    ("polyomino_to_even_fountain", "((0), (2))", "(2, 1)"),
    ("thm-9", "3142", "(2, 0, 1, 0)"),
    ("thm-13", "4231", "(3, 1, 1)"),
    ("thm-15", "3412", "(2, 2)"),
    ("thm-16", "(7, 4, 4, 4, 2, 2, 1)", "(1, 3, 2, 1, 1)"),
    ("thm-18", "4213", "(3, 1)"),
    ("thm-19", "2341", "(1, 1, 1)"),
]


@pytest.mark.parametrize(("name", "given", "expected"), EXAMPLES)
def test_the_first_line_is_the_image_and_the_inverse_reads_it(name, given, expected):
    assert image(name, given) == expected
    assert image(name, expected, "--inverse") == given


@pytest.mark.parametrize("written", ["0,1/2,2", "[[0, 1], [2, 2]]", "(0 1) (2 2)", "(0,1),(2,2)"])
def test_theorem_8_takes_a_polyomino_too(written):
    # Its permutation is 3142, whose table (2, 0, 1, 0) the walk reads off this fountain.
    assert image("thm-8", written) == "(2, 1, 1)"


def test_every_bijection_is_offered_under_the_result_that_claims_it():
    offered = [(m.result.id, m.bijection.name, m.source, m.target) for m in maps_of(FRANKLIN)]
    assert offered == [
        ("thm-3", "partition", "permutation", "partition"),
        ("thm-4", "fountain", "permutation", "fountain"),
        ("thm-5", "polyomino", "permutation", "polyomino"),
        ("thm-8", "even_fountain", "permutation", "even fountain"),
        ("thm-8", "polyomino_to_even_fountain", "polyomino", "even fountain"),
        ("thm-9", "subdiagonal", "permutation", "table"),
        ("thm-13", "almost_triangular_partition", "permutation", "partition"),
        ("thm-15", "gorenstein_partition", "permutation", "partition"),
        ("thm-16", "gorenstein_to_composition", "partition", "composition"),
        ("thm-18", "distinct_partition", "permutation", "partition"),
        ("thm-19", "equal_partition", "permutation", "partition"),
    ]
    assert {name for _, name, *_ in offered} == set(BIJECTIONS)
    assert all(name in run("--help").stdout for name in BIJECTIONS)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["thm3", "1"], "did you mean thm-3?"),
        (["ik213", "1"], "did you mean ik"),
        (["inv132", "1"], "inv132 has no map of its own; the maps are thm-3, "),
        (["", "1"], "no map has the id ''"),
        (["thm-3", "4223"], "2 is repeated"),
        (["thm-3", "2431"], "contains 132"),
        (["thm-3", "213"], "not indecomposable"),
        (["thm-3", "1,3", "--inverse"], "not weakly decreasing"),
        (["thm-3", "3,x", "--inverse"], "'x' is not a natural number"),
        (["thm-3", "3,,1", "--inverse"], "an entry is blank"),
        (["thm-3", " ", "--inverse"], "blank"),
        (["thm-3", "9" * 5000, "--inverse"], "over 18 digits"),
        (["thm-3", "1000000000000", "--inverse"], "past the limit of 100,000"),
        (["thm-4", "1321", "--inverse"], "separate entries with commas"),
        (["thm-5", "0,1", "--inverse"], "is not a polyomino"),
        (["thm-5", "0,2/2,3", "--inverse"], "rows 1 and 2 share no edge"),
        (["thm-5", "0/99999999999", "--inverse"], "past the limit"),
        (["thm-16", "3,1"], "not Gorenstein"),
        (["thm-16", "99999999999,1", "--inverse"], "past the limit"),
        (["thm-3", "21", "--svg", "no/such/folder.svg"], "does not exist"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_bad_input_names_its_cause(arguments, cause):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_weight_10_000_is_mapped_and_not_drawn(tmp_path):
    cycle = " ".join(map(str, [*range(2, 10_002), 1]))
    first, *rest = run("thm-8", "-", stdin=cycle + "\n").stdout.splitlines()
    assert first == f"({', '.join('1' * 10_000)})"
    assert "to: even fountain of size 10,000 (picture left out: over 40 rows or columns)" in rest
    assert image("thm-8", first, "--inverse") == cycle
    refused = run("thm-8", cycle, "--svg", str(tmp_path / "large.svg"))
    assert refused.exit_code == 2
    assert "up to 200 rows or columns, and this needs 10,001" in refused.stderr
    assert not list(tmp_path.iterdir())


def test_a_drawing_on_standard_output_is_alone_there():
    result = run("thm-3", "4213", "--svg", "-")
    assert "partition of 4, with 2 corners" in ElementTree.fromstring(result.stdout).itertext()
    assert result.stderr.startswith("(3, 1)\n")


def test_an_ascii_locale_gets_the_same_picture():
    arguments = ["thm-8", FIGURE_3, "--inverse"]
    command = [sys.executable, "-m", "invperm_cli", "map", *arguments]
    environment = {**os.environ, "LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    written = subprocess.run(command, env=environment, capture_output=True, check=True).stdout
    assert written.decode("ascii").splitlines() == run(*arguments).stdout.splitlines()
    assert b"  A B C C C D E E" in written


def test_the_readme_picture_is_not_stale():
    committed = Path(__file__).parents[3] / "docs" / "coin-walk.svg"
    fresh = run("thm-8", FIGURE_3, "--inverse", "--svg", "-").stdout
    remake = f"invperm map thm-8 {FIGURE_3} --inverse --svg docs/coin-walk.svg"
    assert committed.read_text(encoding="utf-8") == fresh, f"run: {remake}"
