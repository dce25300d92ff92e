"""Right data in another reading is named with its options, and passes under them alone."""

import shlex
from itertools import combinations, permutations
from math import comb
from pathlib import Path

import pytest

import invperm
from invperm_proofs.audit.subject.calls import Answer
from invperm_proofs.audit.subject.remote import Remote
from invperm_spec.published import published

PARTITIONS = list(published("A000041").values())[:27]
CATALAN = [comb(2 * n, n) // (n + 1) for n in range(9)]


def by_definition(n):
    """The 321-avoiders of length n, by inversions."""
    row = [0] * (comb(n, 2) + 1)
    for p in permutations(range(n)):
        if not any(a > b > c for a, b, c in combinations(p, 3)):
            row[sum(a > b for a, b in combinations(p, 2))] += 1
    return row


TABLE = [by_definition(n) for n in range(8)]
TRIMMED = [[cell for cell in row if cell] for row in TABLE]
CELLS = [(n, k, cell) for n in range(1, 6) for k, cell in enumerate(TABLE[n])]


def listed(terms, mark=", "):
    return mark.join(map(str, terms))


def indexed(terms, first=0):
    return "".join(f"{i} {term}\n" for i, term in enumerate(terms, first))


def flat(rows):
    return [cell for row in rows for cell in row]


def column(k):
    return [row[k] if k < len(row) else 0 for row in TABLE]


def records(header, form):
    return header + "".join(f"{form.format(*cell)}\n" for cell in CELLS)


class InProcess:
    """The reference, without the wait for a process. It has no row longer than `longest`."""

    longest = 1000

    def __enter__(self):
        return self

    def __exit__(self, *_):
        pass

    def ask(self, call, _):
        if call.operation == "count_table" and call.arguments[0] > self.longest:
            return Answer("timeout", "")
        return Answer("result", getattr(invperm, call.operation)(*call.arguments))


@pytest.fixture
def audit(run, monkeypatch):
    monkeypatch.setattr(Remote, "installed", lambda _: InProcess())

    def invoke(text, options="", avoid="321"):
        Path("terms.txt").write_text(text, encoding="utf-8")
        return run("--terms", "terms.txt", *shlex.split(options), "--avoid", avoid)

    return invoke


def spoilt(text):
    """With its last digit changed."""
    at = max(i for i, sign in enumerate(text) if sign.isdigit())
    return f"{text[:at]}{(int(text[at]) + 1) % 10}{text[at + 1 :]}"


@pytest.mark.parametrize(
    ("text", "given", "named", "options"),
    [
        (indexed(CATALAN), "", "counts by length (9 of 9 agree)", "--by-length"),
        (listed(CATALAN[1:]), "", "counts by length", "--offset 1 --by-length"),
        (listed(column(3)[1:]), "--offset 1", "column k = 3", "--fixed-k 3"),
        (listed(column(5)[5:]), "", "column k = 5", "--offset 5 --fixed-k 5"),
        (indexed(TABLE[6]), "", "row n = 6", "--fixed-n 6"),
        (listed(flat(TRIMMED[:6])), "", "last non-zero cell", "--layout trimmed"),
        (indexed(flat(TRIMMED[1:])[:-3], 1), "", "last non-zero cell", "--layout trimmed"),
        (str(TABLE[3:6]), "--layout table", "first row is for n = 3", "--offset 3"),
        (records("k,n,count\n", "{},{},{}"), "", "changed places", "--transpose"),
        (
            records("size,numInv,found\n", "{},{},{}"),
            "--column found",
            "a cell on each line",
            "--n-column size --k-column numInv",
        ),
        (listed(list(published("A006958").values())[7:12]), "", "for k = 8", "--offset 8"),
    ],
    ids=lambda value: value[:20],
)
def test_another_reading_is_named_with_its_options(audit, text, given, named, options):
    result = audit(text, given)
    diagnosis = result.rows["terms.values"]["diagnosis"]
    assert result.status == 1
    assert named in diagnosis
    assert diagnosis.endswith(f": pass {options}")
    assert audit(text, f"{given} {options}").status == 0
    assert audit(spoilt(text), f"{given} {options}").status == 1


def test_a_reading_is_named_despite_a_late_slip(audit):
    text = listed([*column(3)[:7], 7])
    assert "column k = 3" in audit(text).finding["diagnosis"]
    assert audit(text, "--fixed-k 3").finding["witness"] == {"n": 7, "k": 3}


def test_an_option_too_many_is_named(audit):
    row = audit(listed(PARTITIONS[:9]), "--by-length", "132").finding
    assert (row["witness"], row["expected"]) == ({"n": 3}, "5")
    assert row["diagnosis"].endswith("by inversions (9 of 9 agree): leave out --by-length")


@pytest.mark.parametrize("k", [0, 1, 2, 5, 11])
def test_one_wrong_term_is_no_other_reading(audit, k):
    row = audit(listed([*PARTITIONS[:k], 99, *PARTITIONS[k + 1 : 12]]), avoid="132").finding
    assert (row["witness"], row.get("diagnosis")) == ({"k": k}, None)


def test_a_reading_that_changes_nothing_is_not_named(audit):
    """The cell for n = 14 and k = 0 is compared early, and stands far down the file."""
    table = invperm.count_table(13, 40, [(3, 2, 1)])
    cells = [f"{n},{k},{table[n][k]}" for n in range(1, 14) for k in range(41)]
    text = "\n".join(["n,k,count", *cells, "14,0,2", "14,1,2", "14,2,2"])
    row = audit(text).finding
    assert (row["witness"], row.get("diagnosis")) == ({"n": 14, "k": 0}, None)


def test_a_trimmed_triangle_names_its_wrong_cell(audit):
    rows = [*TRIMMED[:4], [1, 3, 5, 9, 1], *TRIMMED[5:]]
    assert audit(listed(flat(rows)), "--layout trimmed").finding["witness"] == {"n": 4, "k": 3}


def test_trimmed_rows_out_of_reach_are_no_success(audit, monkeypatch):
    monkeypatch.setattr(InProcess, "longest", 4)
    row = audit(listed(flat(TRIMMED)), "--layout trimmed").finding
    assert (row["status"], row["checked"], row["terms"]) == ("inconclusive", 12, len(flat(TRIMMED)))
    assert "--budget" in row["verdict"]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (
            records("by,len,numInv,found,s\n", "dfs,{},{},{},0.5"),
            "--k-column numInv --column found",
        ),
        (
            records("by N how K C ok\n", "dfs {} fast {} {} yes"),
            "--n-column N --k-column K --column C",
        ),
        (records("by,size,j,c\n", "Ann Lee,{},{},{}"), "--n-column size --k-column j"),
        (records("", "{2};{1};{0}"), "--n-column 3 --k-column 2"),
        (records("at size j count\n", "12:00 {} {} {}"), "--n-column 2 --k-column 3 --column 4"),
    ],
)
def test_options_name_the_columns(audit, text, options):
    result = audit(text, options)
    assert (result.status, result.rows["terms.values"]["checked"]) == (0, len(CELLS))
    assert shlex.split(options)[0] in result.report["reproduce"]


def test_a_term_before_its_index_is_not_called_a_table(audit):
    text = "a,b\n" + "".join(f"{term},{k}\n" for k, term in published("A006958").items() if k < 9)
    assert audit(text, "").rows["terms.values"]["diagnosis"].endswith("pass --k-column b")


def test_one_named_column_is_the_index_of_a_sequence(audit):
    assert audit("found,size\n5,3\n14,4", "--n-column size").status == 0
    assert audit("found,weight\n4,3\n9,4", "--k-column weight").status == 0


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (records("by,size,j,c\n", "dfs,{},{},{}"), "--column c", "--n-column, --k-column and"),
        (records("a,b,c\n", "{},{},{}"), "--n-column a --k-column z", "no column is 'z'"),
        (records("a,b,c\n", "{},{},{}"), "--n-column a --k-column 1", "the same column"),
        ("1,0\n1,1\n2,2\n3,3", "--n-column 1 --k-column 2", "no column for the counts"),
        (records("by,n,k,c\n", "dfs,{},{},{}") + "Total,95,90,64", "", "row of totals"),
        ('{"data": "1,1"}', "--k-column 1", "do not apply"),
        (str(TABLE), "--fixed-k 1", "do not apply"),
        ("1, 1, 2", "--transpose", "does not apply"),
        ("1, 1, 2", "--by-length --fixed-n 0", "--by-length does not go with --fixed-n"),
        ("1 1\n3 1", "--layout trimmed", "do not step by 1"),
    ],
    ids=lambda value: value[:20],
)
def test_options_that_do_not_fit_are_refused(audit, text, options, cause):
    result = audit(text, options)
    assert result.status == 2
    assert cause in result.said


def grouped(terms, sign):
    return [f"{term:,}".replace(",", sign) for term in terms]


@pytest.mark.parametrize(
    ("sign", "name", "mark"),
    [
        (",", "comma", ", "),
        (",", "comma", "\n"),
        (".", "point", ", "),
        (" ", "space", "; "),
        (" ", "space", "\n"),
        ("\u00a0", "nbsp", " "),
    ],
)
@pytest.mark.parametrize("first", [0, 23])
def test_a_doubtful_separator_needs_the_option(audit, sign, name, mark, first):
    for last in (PARTITIONS[-1], 2999):
        text = listed(grouped([*PARTITIONS[first:-1], last], sign), mark)
        result = audit(text, f"--offset {first}", "132")
        if result.status == 2:
            assert f"pass --thousands {name}" in result.said
            result = audit(text, f"--offset {first} --thousands {name}", "132")
        row = result.rows["terms.values"]
        assert row["terms"] == len(PARTITIONS) - first
        assert row.get("actual") == ("2999" if last == 2999 else None)


@pytest.mark.parametrize("sign", "\u2009\u202f'")
def test_a_certain_separator_is_read(audit, sign):
    assert audit(listed(grouped(PARTITIONS, sign), " "), avoid="132").status == 0


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("627,792,1,002,1,255", "--offset 20"),
        ("1 255 1 575", "--offset 23"),
        ("21 792\n22 1 002\n23 1 255", ""),
        ("k,count\n23,1,255\n24,1,575", ""),
        ("1,255\n1,575", ""),
    ],
)
def test_a_separator_never_splits_a_term(audit, text, options):
    result = audit(text, options, "132")
    assert result.status == 2
    assert "thousands separator" in result.said


@pytest.mark.parametrize(
    ("text", "options"),
    [("{20,627}, {21,793}", ""), ("20,627\n21,793", ""), ("  77 101 136", "--offset 12")],
)
def test_terms_of_three_digits_are_still_refuted(audit, text, options):
    assert audit(text, options, "132").status == 1


@pytest.mark.parametrize(
    "text",
    [
        "Triangle begins:\n [0] 1;\n [1] 1;\n [2] 1, 1;\n [3] 1, 2, 2;\n . . .",
        "[ 1] [1]\n[ 2] [1, 1]\n[ 3] [1, 2, 2]",
        "[n\\k] [0] [1] [2]\n[1] 1\n[2] 1 1\n[3] 1 2 2",
    ],
)
def test_rows_of_an_oeis_example(audit, text):
    assert audit(text).status == 0
    assert audit(text.replace("2, 2", "2, 3").replace("2 2", "2 3")).finding["witness"] == {
        "n": 3,
        "k": 2,
    }


@pytest.mark.parametrize(
    "text",
    ["1, 1, 2, 3, . . .", "[1 1 2 3 . . .]", "1 + x + 2x^2 + 3x^3 + · · ·", "[1] 1 1 2\n[4] 3"],
)
def test_four_terms(audit, text):
    assert audit(text, avoid="132").rows["terms.values"]["verdict"].startswith("4 of 4 terms agree")


def by_inversions(first, label=""):
    """A row for each k, and a column for each n from the first."""
    return "".join(f"{label.format(k)}{listed(column(k)[first:], ' ')}\n" for k in range(5))


@pytest.mark.parametrize("label", ["", "{}: "])
@pytest.mark.parametrize("first", [0, 1, 3])
def test_the_offset_of_a_transposed_table_is_its_first_length(audit, first, label):
    text = by_inversions(first, label)
    options = f"--layout table --transpose --offset {first}"
    assert audit(text, options).rows["terms.values"]["checked"] == 5 * (8 - first)
    assert audit(spoilt(text), options).finding["witness"] == {"n": 7, "k": 4}
    needed = "--transpose" if first < 2 else f"--offset {first} --transpose"
    assert audit(text, "--layout table").finding["diagnosis"].endswith(f": pass {needed}")
    assert audit(text, f"--layout table {needed}").status == 0
    shifted = audit(text, "--layout table --transpose --offset 2").finding
    advice = "leave out --offset" if first < 2 else f"pass --offset {first}"
    assert shifted["diagnosis"].endswith(f": {advice}")


def test_a_table_that_is_not_transposed_is_named(audit):
    row = audit(str(TABLE[3:6]), "--layout table --transpose").finding
    assert row["diagnosis"].endswith("pass --offset 3, and leave out --transpose")


@pytest.mark.parametrize("label", ["", "{}: "])
def test_only_the_last_trimmed_row_may_stop_early(audit, label):
    def cut(length):
        rows = [row[:-2] if n == length else row for n, row in enumerate(TRIMMED)]
        return "".join(f"{label.format(n)}{listed(row)}\n" for n, row in enumerate(rows))

    assert audit(cut(7), "--layout trimmed").status == 0
    row = audit(cut(5), "--layout trimmed").finding
    assert (row["status"], row["witness"]) == ("refuted", {"n": 5, "k": 5})
    assert (row["expected"], row["actual"], row["line"]) == (str(TABLE[5][5]), "absent", 6)
    assert row["diagnosis"].endswith("pass --layout table")
    assert audit(cut(5), "--layout table").status == 0


def test_trimmed_rows_whose_ends_are_out_of_reach_are_no_success(audit, monkeypatch):
    ask = InProcess.ask

    def narrow(self, call, seconds):
        return Answer("timeout", "") if call.arguments[1] > 12 else ask(self, call, seconds)

    monkeypatch.setattr(InProcess, "ask", narrow)
    row = audit(str(TRIMMED), "--layout trimmed").finding
    assert row["status"] == "inconclusive"
    assert "the ends of the rows are not checked" in row["verdict"]


@pytest.mark.parametrize(
    ("text", "given", "advice"),
    [
        (indexed(PARTITIONS[16:20], 16), "--thousands space", "leave out --thousands"),
        ("18,385\n19,490\n20,627", "--thousands comma", "leave out --thousands"),
        ("[385,490]", "--offset 18 --thousands comma", "leave out --thousands"),
        ("[385,490]", "--thousands comma", "pass --offset 18, and leave out --thousands"),
        ("3 3\n4 5\n5 7\n6 11", "--layout list", "leave out --layout"),
    ],
)
def test_an_option_that_spoils_the_reading_is_named(audit, text, given, advice):
    assert audit(text, given, "132").finding["diagnosis"].endswith(f": {advice}")


def test_a_separator_that_makes_a_file_unreadable_is_named(audit):
    result = audit(indexed(PARTITIONS[:15]), "--thousands space", "132")
    assert result.status == 2
    assert "without --thousands" in result.said


def test_wrong_terms_are_not_blamed_on_an_option(audit):
    row = audit("16 230\n17 298\n18 386", "--thousands space", "132").finding
    assert "diagnosis" not in row


@pytest.mark.parametrize("heading", ["n", "length"])
def test_a_lone_index_is_k_whatever_its_heading(audit, heading):
    header = f"{heading} count\n"
    assert audit(header + indexed(PARTITIONS[:9]), avoid="132").status == 0
    assert audit(header + indexed(CATALAN)).finding["diagnosis"].endswith("pass --by-length")
    assert audit(header + indexed(CATALAN), "--by-length").status == 0
    assert audit(records(f"{heading},inversions,count\n", "{},{},{}")).status == 0


def test_a_limit_of_the_reference_is_said_in_plain_words(run):
    Path("terms.txt").write_text("60 1\n")
    row = run("--terms", "terms.txt", "--by-length", "--avoid", "321").finding
    assert row["status"] == "inconclusive"
    assert "the true counts cannot be computed, as " in row["verdict"]
    assert "past the limit of" in row["verdict"]
    assert "raised" not in row["verdict"]
