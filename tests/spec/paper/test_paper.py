"""That the spec covers the paper. Whether its claims hold is for `pytest --invperm-paper`."""

import ast
import re
from pathlib import Path

import invperm_spec
from invperm_spec.families import compiled
from invperm_spec.language import total
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Var
from invperm_spec.language.terms import Int
from invperm_spec.objects.partitions import gorenstein
from invperm_spec.objects.pattern_sets import pattern_sets
from invperm_spec.objects.recurrences import c
from invperm_spec.paper import FRANKLIN
from invperm_spec.paper.table import ROWS
from invperm_spec.paper.thm_9_subdiagonal import _decomposable

RESULTS = {result.id: result for result in FRANKLIN.results}
CLAIMS = [claim for result in FRANKLIN.results for claim in result.claims]


def test_every_numbered_result_is_there():
    numbered = [f"{'lem' if n in (1, 2, 6, 14) else 'thm'}-{n}" for n in range(1, 25)]
    figures = [f"fig-{n}" for n in range(1, 7)]
    expected = [*numbered, "conj-132-4321", "conj-321-1342", *figures, "table"]
    assert list(RESULTS)[: len(expected)] == expected
    # Lemmas 1 and 2 are quoted without proof.
    assert all(any(claim.is_step for claim in RESULTS[name].claims) for name in numbered[2:])


def test_labels_and_table_rows_are_the_papers(shared_folder):
    tex = (shared_folder("paper") / "franklin-2025.tex").read_text(encoding="utf-8")
    heads = re.findall(
        r"\\begin\{(lemma|theorem)\}(?:\[.*?\](?=\\label))?\s*(?:\\label\{(\w+)\})?", tex
    )
    assert len(heads) == 24
    for n, (kind, label) in enumerate(heads, 1):
        assert RESULTS[f"{'lem' if kind == 'lemma' else 'thm'}-{n}"].label == label
    printed = re.findall(r"^(\d{3}[\d, ]*) & (?:\\texttt\{(A\d+)\})?", tex, re.MULTILINE)
    assert [(", ".join(map(str, row.patterns)), row.entry or "") for row in ROWS] == printed


def test_it_takes_only_public_names_from_the_spec():
    files = Path(invperm_spec.paper.__file__).parent.glob("*.py")
    nodes = [node for file in files for node in ast.walk(ast.parse(file.read_bytes()))]
    imports = [n for n in nodes if isinstance(n, ast.ImportFrom) and n.module == "invperm_spec"]
    taken = {alias.name for node in imports for alias in node.names}
    assert {"Paper", "Result", "Erratum"} <= taken <= set(invperm_spec.__all__)


def test_what_the_paper_says_of_an_id_is_of_one_that_it_has():
    assert {*FRANKLIN.solver_lengths, *FRANKLIN.closed_forms} <= set(FRANKLIN.claims)
    assert set(FRANKLIN.conjectures) == {name for name in RESULTS if name.startswith("conj")}


def test_ids_are_distinct_and_uses_exist():
    assert len({claim.id for claim in CLAIMS}) == len(CLAIMS)
    assert {name for result in FRANKLIN.results for name in result.uses} <= set(RESULTS)


def test_only_a_misprint_may_lack_a_witness():
    for erratum in (claim.erratum for claim in CLAIMS if claim.erratum):
        assert (erratum.statement is None) == (erratum.witness is None)
        assert erratum.statement is not None or erratum.kind == "misprint"


def test_there_are_63_sets_of_patterns():
    assert len({s for size in range(1, 7) for s in pattern_sets.members(size)}) == 63


def test_theorem_9_as_printed_gives_a_negative_count():
    k = Int(Var("k"))
    printed = total(0, k + 1, lambda n: c(n, n, k)) - _decomposable(k)
    assert list(map(Evaluator().function(printed.node, [k.node]), range(5))) == [1, -1, 1, 3, 5]


def test_gorenstein_is_about_chains():
    assert compiled(gorenstein)((7, 4, 4, 4, 2, 2, 1))
    # Its maximal chains have 3 and 2 cells.
    assert not compiled(gorenstein)((3, 1))


def test_witnesses_show_the_papers_own_quantities():
    shown = {claim.id: claim.erratum.shown for claim in CLAIMS if claim.erratum}
    summed = sum(k * (k + 1) // 2 + 1 for k in range(46))
    assert shown["text.growth.321-1342.bound"].endswith(f"{summed}, and n^4/8 = 1250")
    # The closed form in that claim's note, at n = 10.
    assert f"−{10 * 26 / (2 * 12 * 9):.2f};" in shown["text.growth.132.exponent"]
    assert "0 has 50 odd divisors up to 100" in shown["thm-22.count"]
