"""`invperm audit --terms`, on terms from the OEIS."""

from pathlib import Path

import pytest
from click.testing import CliRunner

from invperm_cli.main import cli
from invperm_spec.published import published

PARTITIONS = published("A000041")


@pytest.fixture
def terms(run):
    def audit(rows, *options):
        if not isinstance(rows, str):
            rows = "".join(f"{k} {term}\n" for k, term in rows)
        Path("terms.txt").write_text(rows)
        return run("--terms", "terms.txt", *options)

    return audit


@pytest.mark.parametrize(
    ("entry", "options"),
    [
        ("A007075", []),
        ("A000009", ["--avoid", "132", "231"]),
        ("A000005", ["--avoid", "1 3 2", "--avoid", "[3, 2, 1]"]),
    ],
)
def test_published_terms_pass(terms, entry, options):
    result = terms(published(entry).items(), *options)
    assert result.status == 0
    assert result.rows["terms.values"]["evidence"][0]["bound"] == {"k": max(published(entry))}


def test_the_first_wrong_term_is_named(terms):
    row = terms({**PARTITIONS, 10: 43, 20: 1}.items(), "--avoid", "132").finding
    assert (row["witness"], row["line"], row["expected"], row["actual"]) == (
        {"k": 10},
        11,
        "42",
        "43",
    )
    assert "diagnosis" not in row


@pytest.mark.parametrize(("shift", "words"), [(1, "k − 1"), (-1, "k + 1"), (2, "k − 2")])
def test_an_index_shift_is_recognised(terms, shift, words):
    rows = [(k + shift, term) for k, term in PARTITIONS.items()]
    diagnosis = terms(rows, "--avoid", "132").finding["diagnosis"]
    assert diagnosis == f"an index shift: the term at k is the count at {words}"


def test_a_pasted_line_may_start_further_on(terms):
    line = ", ".join(map(str, published("A006958").values()))
    assert "pass --offset 1" in terms(line, "--avoid", "321").finding["diagnosis"]
    assert terms(line, "--avoid", "321", "--offset", "1").status == 0


def test_a_term_left_out_of_a_line_is_recognised(terms):
    line = ",".join(str(term) for k, term in PARTITIONS.items() if k != 9)
    row = terms(line, "--avoid", "132").finding
    assert row["witness"] == {"k": 9}
    assert "a term is missing" in row["diagnosis"]


@pytest.mark.parametrize(
    ("indices", "verdict"),
    [
        ([0, 1, 3, 4], "the index 2 is missing, before line 3"),
        ([0, 4], "the indices 1 to 3 are missing, before line 2"),
        ([0, 1, 1, 2], "the index 1 is repeated, on lines 2 and 3"),
        ([0, 2, 1, 3], "the index 1 follows 2, on line 3"),
    ],
)
def test_a_fault_of_the_indices_is_named(terms, indices, verdict):
    row = terms([(k, PARTITIONS[k]) for k in indices], "--avoid", "132").finding
    assert (row["id"], row["verdict"]) == ("terms.indices", verdict)


def test_a_spreadsheets_rounding_is_named(terms):
    # p(500) = 2300165032574323995027
    row = terms("500 2300165032574320000000", "--avoid", "132").finding
    assert "15 digits" in row["diagnosis"]


@pytest.mark.parametrize(("k", "words"), [(900, "--budget"), (10**9, "past the limit")])
def test_a_term_out_of_reach_is_no_success(terms, k, words):
    row = terms([(k, 1)], "--avoid", "4321", "--budget", "2").finding
    assert (row["status"], row["checked"]) == ("inconclusive", 0)
    assert words in row["verdict"]


@pytest.mark.parametrize(
    ("rows", "options", "cause"),
    [
        ("0 1\n1 1", ["--avoid", "122"], "not a permutation"),
        ("0 1\n1 1", ["--offset", "1"], "has its own indices"),
        ("0 1\n1 1E+15", [], "cannot read terms.txt: line 2"),
        ("0 1\n1 1", ["--html", "terms.txt"], "is also an input"),
    ],
)
def test_bad_input(terms, rows, options, cause):
    result = terms(rows, *options)
    assert result.status == 2
    assert cause in result.said


def test_a_selection_passes_on_request(terms):
    rows = [(k, PARTITIONS[k]) for k in (1, 10, 5)]
    assert "--allow-gaps" in terms(rows, "--avoid", "132").said
    assert terms(rows, "--avoid", "132", "--allow-gaps").status == 0
    assert terms([*rows, rows[0]], "--avoid", "132", "--allow-gaps").status == 1


def test_the_report_says_how_the_file_was_understood(terms):
    result = terms(
        "# mine\nRun of Monday\nall,k,count\n5,3,3\n14,4,5", "--avoid", "132", "--column", "3"
    )
    assert (result.status, result.report["offset"], result.report["title_lines"]) == (0, 3, [2, 3])
    assert result.report["read_as"][:3] == [
        "Read as columns: 2 terms on lines 4 to 5, from k = 3, by its own indices",
        "    k is in column 2 (k), and the terms are in column 3 (count)",
        "    not audited: column 1 (all)",
    ]
    assert "line 2 is taken as a title: 'Run of Monday'" in result.said


def test_each_labelled_class_is_audited(terms):
    text = "132: 1 1 2 3 5\n132,231: 1 1 1 2 3"
    row = terms(text).finding
    assert (row["id"], row["witness"]) == ("terms.values.132-231", {"k": 4})
    assert terms(text, "--avoid", "132").status == 0


def test_standard_input_is_read():
    table = CliRunner().invoke(cli, ["count", "231", "--max-k", "4", "--max-n", "5"]).stdout
    result = CliRunner().invoke(cli, ["audit", "--terms", "-", "--avoid", "231"], input=table)
    assert result.exit_code == 0
    assert "25 of 25 cells agree" in result.stdout


@pytest.mark.parametrize(
    ("name", "avoid"), [("av132_cjs2012", ["132"]), ("ik_132_pairs_cluv2026", [])]
)
def test_published_tables_pass(run, shared, name, avoid):
    options = [word for pattern in avoid for word in ("--avoid", pattern)]
    assert run("--terms", str(shared / f"tables/{name}.txt"), *options).status == 0
