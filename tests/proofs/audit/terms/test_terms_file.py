"""The reader of terms files."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms.model import Choices
from invperm_proofs.audit.terms.reader import parse_terms, read_terms

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=300)
values = st.one_of(st.integers(0, 2000), st.integers(-(10**30), 10**30))
encodings = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
line_ends = st.sampled_from(["\n", "\r\n", "\r"])
titles = st.lists(
    st.sampled_from(["", "# A000041, 0..49", "Franklín's counts", "132 avoiders by inversions"]),
    max_size=2,
)


def pairs(data, column=None):
    terms = parse_terms(data.encode() if isinstance(data, str) else data, Choices(column)).terms
    return [(term.k, term.value) for term in terms]


@SEEDED
@given(
    st.lists(values, min_size=2, max_size=12),
    st.integers(0, 5),
    st.sampled_from([" ", "  ", "\t", ",", ", ", ";", " | "]),
    st.sampled_from([None, ("k", "count"), ("n", "a(n)")]),
    titles,
    st.booleans(),
    line_ends,
    st.integers(0, 2),
    encodings,
)
def test_a_table_is_read_as_written(terms, offset, mark, header, title, quoted, end, ends, code):
    expected = list(enumerate(terms, offset))
    cell = '"{}"' if quoted and mark in ("\t", ",", ";") else "{}"
    rows = [mark.join(map(cell.format, row)) for row in [*filter(None, [header]), *expected]]
    assert pairs((end.join([*title, *rows]) + end * ends).encode(code)) == expected


@SEEDED
@given(
    st.lists(values, min_size=3, max_size=20),
    st.sampled_from([",", ", ", " ", ";", "\t", "\n", ",\n"]),
    st.sampled_from(["{}", "{}\n", "[{}]", "Terms\n{}", "a = [{}];"]),
    encodings,
)
def test_a_pasted_line_or_a_column_is_read_as_written(terms, mark, frame, code):
    assert pairs(frame.format(mark.join(map(str, terms))).encode(code)) == list(enumerate(terms))


@SEEDED
@given(st.one_of(st.binary(max_size=40), st.text("012 ,;\t\n\"'#.E+-[]k|=", max_size=30)))
def test_anything_else_is_read_or_refused(data):
    try:
        assert pairs(data)
    except AuditError as error:
        assert str(error)


@pytest.mark.parametrize("row", ["0 1\n1 {}\n", '0,1\n1,"{}"\n', "1, {}"])
def test_a_term_may_be_past_pythons_limit(row):
    term = 7**170_000 % 10**5000
    assert pairs(row.format(Decimal(term))) == [(0, 1), (1, term)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1, 1, 2, 3,\n5, 7, ...", [(0, 1), (1, 1), (2, 2), (3, 3), (4, 5), (5, 7)]),
        ("%S A000041 1,1,2,\n%T A000041 3,5", [(0, 1), (1, 1), (2, 2), (3, 3), (4, 5)]),
        ("1, 1, 2\n3, 5, 7\n", None),
        ("```csv\nk,132\n６,１１\n7,15\n```", [(6, 11), (7, 15)]),
        ("0,1,2,\n1,1,2,\n", [(0, 1), (1, 1), (2, 2)]),
        ("k\t3.0\t4.0\t5.0\nAvoiders\t3.0\t5.0\t7.0", [(3, 3), (4, 5), (5, 7)]),
        ('```json\n{"offset": 2, "terms": [2, 3]}\n```', [(2, 2), (3, 3)]),
        ("It begins 1, 1, 2.", [(0, 1), (1, 1), (2, 2)]),
        ("Counter({2: 2, 1: 1})", [(1, 1), (2, 2)]),
        ("{1, 12\\\n34}", [(0, 1), (1, 1234)]),
        ("2x³ + x + O(x^4)", [(0, 0), (1, 1), (2, 0), (3, 2)]),
        ("20 terms\nOffset: 0,3\nF(x) = 1 + x F(x)^2\nAv(132, 213)\n0,1\n1,1", [(0, 1), (1, 1)]),
        ("k = 3..5: 3, 5, 7", [(3, 3), (4, 5), (5, 7)]),
        ("3 & {\\color{red} 3} \\\\\n4 & \\textbf{5}", [(3, 3), (4, 5)]),
        ("n\\k 0 1\n3 1 1\nn\\k 2 3\n3 2 1", [(0, 1), (1, 1), (2, 2), (3, 1)]),
        ("7 15", [(7, 15)]),
        ("k,count\n7,15", [(7, 15)]),
        ("count,k\n11,6\n15,7", [(6, 11), (7, 15)]),
        ("6 11 # prime\n7\t15", [(6, 11), (7, 15)]),
        ("Counts;;\n;;\nk;count;\n22;1 002;\n23;1255,00;\n;;", [(22, 1002), (23, 1255)]),
        ('sep=,\n,k,count\n,22,"1,002"\n,23,="1255"', [(22, 1002), (23, 1255)]),
        ("| k | count |\n|---|---|\n| 6 | 11 |\n| 7 | 15 |", [(6, 11), (7, 15)]),
        ("Zähler\n6 11\n7 15".encode("cp1252"), [(6, 11), (7, 15)]),
    ],
)
def test_forms_that_people_save(text, expected):
    if expected is None:
        with pytest.raises(AuditError, match="3 columns"):
            pairs(text)
    else:
        assert pairs(text) == expected


@pytest.mark.parametrize("column", ["Avoiders", "3"])
def test_a_column_is_chosen_by_name_or_number(column):
    assert pairs("k,all,avoiders\n3,5,3\n4,14,5", column) == [(3, 3), (4, 5)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("k,count\n1,1\n2,1.23E+15", r"line 3: '1.23E\+15' is in scientific notation"),
        ("1;1\n2;1,23E+15", "line 2: .* scientific notation"),
        ("1.23E+15, 1, 2", "scientific notation"),
        ("0 1\n1 1.002", "line 2: the term '1.002' is not an integer"),
        ("0,1\n1,#####\n2,2", "line 2: the term '#####'"),
        ("0 x\n1 1\n2 2", "line 1: the term 'x'"),
        ("0 1\n1\n2 2", "line 2: expected an index and a term"),
        ("0,1\n1,\n2,2", "line 2: no term"),
        ("0 1\n1 1\nTotal 2", "line 3: the index 'Total'"),
        ("k,count\nNaN,1\n1,1", "line 2: the index 'NaN'"),
        ("k,count\n0,\n1,", "none of terms"),
        ("1, 1, , 3", "no term"),
        ("k,a,b\n1,0,1\n2,0,1", r"3 columns \(k, a, b\); choose one with --column"),
        ("0 1\n1 " + "9" * 100_001, "more than 100,000 digits"),
        ("1\n2\n#DIV/0!\n", "line 3: the term '#DIV/0!'"),
        ("1\n2\n#####\n5", "line 3: the term '#####'"),
        ("k,count\n0,7,maybe\n1,1\n2,2", "line 2: expected an index and a term"),
        ("k,count\nzero,7\n1,1\n2,2", "line 2: the index 'zero'"),
        ("a(0) = 7 or so\n1 1\n2 2", "line 1"),
        ("0 1\n1 1\nand then comes 7", "line 3"),
        ("[1, 1, 2,\n3, 5", "line 1: '\\[' is never closed"),
        ("[1, 1, ..., 7]", "left out"),
        ("a = [1, 1, 2]\nb = [1, 1, 7]", r"2 rows \(a, b\)"),
        ("k 0 1 2 3\ncount 1 1 2", "3 terms for 4 indices"),
        ("1 + x + 2*y^2", "two variables"),
        ('{"schema": 1, "patterns": [], "max_k": 3, "counts": [1, 1]}', "its max_k is 3"),
        ("about 7\n1\n2", "line 1"),
        ("1\n2\nmore than 132", "line 3"),
        ("0?,1,2,3\n7?,1,2,3", "neither a label nor an index"),
        ("# nothing\n", "no terms"),
        (b"PK\x03\x04...", "workbook"),
        (b"\x7fELF\x02\x01\x01\0\0", "not a text file"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(AuditError, match=cause):
        pairs(text)


@pytest.mark.parametrize("name", ["b068869", "b217759", "b125042", "b124991"])
def test_real_b_files(shared, name):
    file = shared / f"bfiles/{name}.txt"
    lines = [line.split() for line in file.read_text().splitlines() if line[:1].isdigit()]
    terms = read_terms(file).terms
    assert [(term.k, term.value) for term in terms] == [(int(k), int(a)) for k, a in lines]
    assert terms


def test_no_column_is_both_index_and_term():
    assert pairs("1 7\n2 8\n3 9", "1") == [(7, 1), (8, 2), (9, 3)]
    assert pairs("count,size\n3,3\n5,4", "count") == [(3, 3), (4, 5)]
    assert pairs("0,1,2,3\n1,1,7,7", "2") == [(0, 1), (1, 1), (2, 7), (3, 7)]
    with pytest.raises(AuditError, match="holds the indices"):
        pairs("k,count\n1,7\n2,7", "k")
