"""Terms in each form read back whole, and with any one of them changed the file does not pass."""

import json
import re
from itertools import combinations, permutations
from math import comb
from textwrap import fill

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import invperm
from invperm_cli.reports.counts import sequence_lines, table_lines
from invperm_proofs.audit.subject.calls import Answer, AuditError
from invperm_proofs.audit.terms.alternatives import Alternatives
from invperm_proofs.audit.terms.comparison import audit_terms
from invperm_proofs.audit.terms.model import Choices
from invperm_proofs.audit.terms.reader import parse_terms
from invperm_proofs.audit.terms.reference import Reference
from invperm_spec.published import published

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=25)
AVOID = ((1, 3, 2),)
PARTITIONS = list(published("A000041").values())[:14]


def joined(items, mark=", "):
    return mark.join(map(str, items))


def wrapped(text, indent=""):
    return fill(text, 40, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)


def each(form, mark="\n"):
    return lambda a: joined((form.format(k=k, a=term) for k, term in enumerate(a)), mark)


def across(mark, k="", count="", end=""):
    return lambda a: f"{k}{joined(range(len(a)), mark)}{end}\n{count}{joined(a, mark)}{end}"


def series(power, order):
    monomials = each(power, " + ")
    return lambda a: wrapped(f"{monomials(a)} + {order.format(len(a))}")


def counted(output):
    return lambda a: "\n".join(sequence_lines(a, 0, AVOID, output))


def tabular(body):
    return f"\\begin{{tabular}}{{r|*{{9}}{{r}}}}\n\\toprule\n{body}\n\\bottomrule\n\\end{{tabular}}"


SEQUENCES = {
    "b-file": each("{k} {a}"),
    "column": each("{a}"),
    "Mathematica": lambda a: "In[1]:= f /@ Range[0, 9]\n\n" + wrapped(f"Out[1]= {{{joined(a)}}}"),
    "PARI": lambda a: f"? vector(9, n, f(n - 1))\n%1 = {a}\ntime = 3 ms.\n? ",
    "Sage": lambda a: "sage: [f(k) for k in range(9)]\n" + wrapped(str(a), " "),
    "Sage input": lambda a: wrapped(f"sage: L = {a}", "....: "),
    "GAP": lambda a: "gap> List([0..9], f);\n" + wrapped(f"[ {joined(a)} ]", "  "),
    "Python": lambda a: f">>> counts(9)\n{tuple(a)}\n>>> ",
    "NumPy": lambda a: wrapped(f"array({a},", "      ") + " dtype=object)",
    "label": lambda a: wrapped(f"I_k(132): {joined(a)}, ..."),
    "entry": lambda a: (
        f"%I A000041 M0663\n%S A000041 {joined(a[:2], ',')},\n%T A000041 {joined(a[2:], ',')}\n"
        "%N A000041 Of 1, 2, 3, 4.\n%e A000041 a(5) = 7\n%O A000041 0,3"
    ),
    "entry's page": lambda a: (
        f"A000041 Partitions.\n3567\n{wrapped(joined(a))}\n"
        "(list; graph)\nOFFSET\n0,3\nFORMULA\na(1)=1"
    ),
    "entry's JSON": lambda a: json.dumps(
        [{"number": 41, "data": joined(a, ","), "offset": "0,3", "comment": ["1, 2"]}], indent=1
    ),
    "stripped": lambda a: f"# OEIS\nA000041 ,{joined(a, ',')},",
    "tabular": lambda a: tabular("$k$ & $|I_k|$ \\\\ \\hline\n" + each("{k} & ${a}$ \\\\")(a)),
    "horizontal tabular": lambda a: tabular(across(" & ", "$k$ & ", "$|I_k(132)|$ & ", r" \\")(a)),
    "horizontal": across(","),
    "horizontal, labelled": across("\t", "Number of inversions\t", "Avoiders\t"),
    "horizontal Markdown": across(" | ", "| k | ", "| a(k) | ", " |"),
    "pairs": lambda a: wrapped(str(list(enumerate(a)))),
    "pairs in braces": lambda a: "{" + each("{{{k}, {a}}}", ", ")(a) + "}",
    "a pair a line": each("({k}, {a})"),
    "dict": lambda a: str(dict(enumerate(a))),
    "JSON object": lambda a: json.dumps(dict(enumerate(a)), indent=1),
    "JSON records": lambda a: json.dumps([{"k": k, "count": term} for k, term in enumerate(a)]),
    "rules": lambda a: "{" + each("{k} -> {a}", ", ")(a) + "}",
    "colons": each("{k}: {a}"),
    "equations": each("a({k}) = {a}"),
    "equations in a line": each("a({k})={a}", ", "),
    "equations with the class": each("|I_{k}(132)| = {a}"),
    "named": each("k={k} count={a}"),
    "Sage's series": series("{a}*q^{k}", "O(q^{})"),
    "Mathematica's series": series("{a} x^{k}", "O[x]^{}"),
    "sympy's series": series("{a}*x**{k}", "O(x**{})"),
    "TeX's series": series("{a}x^{{{k}}}", "\\cdots"),
    **{f"count's {output}": counted(output) for output in ("table", "csv", "json")},
}


def rows(form, mark=" "):
    return lambda t: "\n".join(form.format(n, joined(r, mark)) for n, r in enumerate(t, 1))


def cells(form):
    return lambda t: "\n".join(form.format(n, *c) for n, r in enumerate(t, 1) for c in enumerate(r))


def padded(t):
    return [[*row, *[0] * (len(t[-1]) - len(row))] for row in t]


def counted_table(output):
    return lambda t: "\n".join(table_lines(padded([[1], *t]), AVOID, output))


def turned(t):
    lines = [[k, *(row[k] if k < len(row) else "" for row in t)] for k in range(len(t[-1]))]
    return "\n".join(joined(line, ",") for line in [["k\\n", *range(1, len(t) + 1)], *lines])


TABLES = {
    "labelled rows": rows("{}: {}"),
    "named rows": rows("n = {}: [{}]", ", "),
    "barred rows": rows("{} | {}"),
    "numbered rows": rows("{} {}"),
    "triangle": rows("{1}", ", "),
    "nested": lambda t: wrapped(str(t)),
    "matrix": lambda t: "\n".join(f"[{joined(row, ' ')}]" for row in padded(t)),
    "spreadsheet": lambda t: f",{joined(range(len(t[-1])), ',')}\n" + rows("{},{}", ",")(t),
    "turned": turned,
    "turned, with tabs": lambda t: turned(t).replace(",", "\t"),
    "turned, with spaces": lambda t: turned(t).replace(",", "  "),
    "tabular": lambda t: tabular(
        f"$n \\backslash k$ & {joined(range(len(t[-1])), ' & ')} \\\\\n"
        + rows("{} & {} \\\\", " & ")(t)
    ),
    "equations": cells("T({},{}) = {}"),
    "polynomials": lambda t: "\n".join(
        f"{n}: {each('{a}*q^{k}', ' + ')(row)}" for n, row in enumerate(t, 1)
    ),
    "triples": cells("{} {} {}"),
    **{f"count's {output}": counted_table(output) for output in ("table", "csv", "json", "bfile")},
}


def by_definition(n):
    row = [0] * (comb(n, 2) + 1)
    for p in permutations(range(n)):
        if not any(a < c < b for a, b, c in combinations(p, 3)):
            row[sum(a > b for a, b in combinations(p, 2))] += 1
    return row


TRIANGLE = [by_definition(n) for n in range(1, 6)]


class InProcess:
    def ask(self, call, _):
        return Answer("result", getattr(invperm, call.operation)(*call.arguments))


REFERENCE = Reference(InProcess(), 10**6)


def audited(text, **options):
    choices = Choices(patterns=AVOID, **options)
    return audit_terms(parse_terms(text.encode(), choices), choices, REFERENCE)


def passes(text):
    try:
        return audited(text).exit_status == 0
    except AuditError:
        return False


values = st.one_of(st.integers(0, 400), st.integers(0, 10**30))
titles = st.sampled_from(["", "# 1, 2, 3\n", "Table 1: 132-avoiders, for k = 0..20\n\n"])


@pytest.mark.parametrize("form", SEQUENCES)
@SEEDED
@given(terms=st.lists(values, min_size=3, max_size=12), title=titles)
def test_any_terms_read_back_whole(form, terms, title):
    # A row of nothing but patterns is a heading.
    assume(
        not all(sorted(str(term)) == list("123456789"[: max(len(str(term)), 3)]) for term in terms)
    )
    text = SEQUENCES[form](terms)
    found = parse_terms((title * ("json" not in form.lower()) + text).encode())
    assert [(t.n, t.k, t.value) for t in found.terms] == [(None, *p) for p in enumerate(terms)]


@pytest.mark.parametrize("form", sorted(TABLES.keys() - {"count's bfile", "matrix"}))
@SEEDED
@given(data=st.data(), last=st.integers(3, 4))
def test_any_table_reads_back_whole(form, data, last):
    table = [[data.draw(values) for _ in range(comb(n, 2) + 1)] for n in range(1, last + 1)]
    # `3 | 1 200 200 100` is also one term with its thousands set apart.
    assume(
        form != "barred rows"
        or not re.fullmatch(r"[1-9]\d{,2}( \d{3})+", " ".join(map(str, table[-1])))
    )
    read = {(t.n, t.k): t.value for t in parse_terms(TABLES[form](table).encode()).terms if t.n}
    written = {(n, k): cell for n, row in enumerate(table, 1) for k, cell in enumerate(row)}
    assert read == dict.fromkeys(read, 0) | written


@pytest.fixture
def undiagnosed(monkeypatch):
    """The search for another reading changes no verdict, and would take most of the time."""
    monkeypatch.setattr(Alternatives, "diagnosis", lambda *_: "")


def others(term):
    return {0, 1, 2, term + 1, 132, 2024, -term, "x", "#NUM!", "9?"} - {term}


@pytest.mark.parametrize("form", SEQUENCES)
def test_with_any_term_changed_it_does_not_pass(form, undiagnosed):
    write = SEQUENCES[form]
    assert passes(write(PARTITIONS))
    for k, term in enumerate(PARTITIONS):
        for other in others(term):
            assert not passes(text := write([*PARTITIONS[:k], other, *PARTITIONS[k + 1 :]])), text


@pytest.mark.parametrize("form", TABLES)
def test_a_changed_cell_is_named_by_n_and_k(form, undiagnosed):
    assert passes(TABLES[form](TRIANGLE))
    for n, row in enumerate(TRIANGLE, 1):
        for k, cell in enumerate(row):
            table = [*TRIANGLE[: n - 1], [*row[:k], cell + 1, *row[k + 1 :]], *TRIANGLE[n:]]
            report = audited(TABLES[form](table))
            assert report.rows[-1].counterexample.witness == {"n": n, "k": k}


@pytest.mark.parametrize("cut", [2, 3, 7])
def test_a_flattened_table_may_have_its_rows_cut(cut):
    table = [[*row, *[0] * cut][: cut + 1] for row in [[1], *TRIANGLE]]
    report = audited("\n".join(table_lines(table, AVOID, "bfile")))
    assert report.exit_status == 0
    assert f"rows cut at k = {cut}" in " ".join(report.extra["read_as"])


def test_ones_pass_as_a_table_only_on_request():
    text = each("1")(range(9))
    assert not passes(text)
    assert audited(text, layout="table").exit_status == 0
