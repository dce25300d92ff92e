"""`invperm show`, as text and as LaTeX."""

import shutil
import subprocess

import pytest
from click.testing import CliRunner

from invperm_cli.main import cli
from invperm_spec.paper import FRANKLIN

STATED = [result.id for result in FRANKLIN.results if result.theorem]
AWKWARD = r"""
from invperm_spec import *

@definition("{0} is 100% \\input & #1 ~ ^ $ 猫 é")
def odd_one(long_name):
    "A \\end{document} % of {it_s} $x^$ 猫."
    return long_name[1] > 0

named = permutations.where("} \\bad_name %", odd_one)
claim("c_1", "", every(named, lambda p_q: odd_one(p_q) & (p_q[1] ** 2 > -1)))
"""


def show(*arguments):
    done = CliRunner().invoke(cli, ["show", *map(str, arguments)])
    assert done.exit_code == 0, done.output
    return done.stdout


def test_a_corrected_statement_says_so_where_it_stands():
    assert show("conj-321-1342").splitlines()[3].startswith("  As corrected: see the erratum")
    assert "As corrected" not in show("thm-3")


def test_the_binomial_is_defined_where_it_is_used():
    assert "0 unless 0 ≤ m ≤ n" in show("thm-21")


def test_a_result_opens_with_its_statement_and_its_definitions():
    shown = show("thm-19")
    assert shown.splitlines()[2:4] == [
        "    For all k ≥ 0: |I_k(132, 321)| = #{partitions of k into equal parts}",
        "    For all k ≥ 1: |I_k(132, 321)| = d(k)",
    ]
    order = ["thm-19.divisors:", "d(k) :=", "thm-19.proof.", "no evidence", "thm-19.bijection."]
    assert sorted(order, key=shown.index) == order
    assert "subject." not in shown
    assert "subject.to_equal_partition" in show("thm-19", "-v")


def python_names(*arguments):
    lines = [line.strip() for line in show(*arguments).splitlines()]
    return {line.removeprefix("In Python: ") for line in lines if line.startswith("In Python: ")}


def test_each_definition_and_family_comes_with_its_python_name():
    assert python_names("thm-19") >= {
        "avoiders(132, 321)",
        "equal_partitions",
        "number_of_divisors(k)",
        "contains(p, 132)",
        "occurs(p, v)",
    }
    assert python_names("lem-6") >= {"falls_slowly(rho)", "padded(rho)", "part(rho, i)"}


def test_a_users_definition_comes_with_its_python_name(tmp_path):
    (tmp_path / "mine.py").write_text(AWKWARD, encoding="utf-8")
    assert "odd_one(long_name)" in python_names("c_1", "--file", tmp_path / "mine.py")


def test_a_part_comes_with_its_proof():
    shown = show("lem-1.inequality")
    assert "induction" in shown
    assert "[conclusion]" in shown


def test_a_proof_supposes_its_ranges_as_the_statement_has_them():
    assert "Suppose 1 ≤ i < j ≤ n\n" in show("thm-4.proof.pairs")
    assert "Suppose 1 ≤ i < n\n" in show("thm-4.proof.strict")


def test_a_pair_with_letters_needs_no_second_brackets():
    assert "cells(ℓ, r) = k ∧ permutation(widths(ℓ, r)) = π" in show("thm-5.count")


def test_a_proof_by_bijection_shows_its_maps():
    shown = " ".join(show("thm-15.count").split())
    assert "by a bijection" in shown
    assert "where ρ = trimmed(table(π))" in shown
    assert "where σ = permutation(padded(ρ))" in shown


def test_lines_fit_the_terminal():
    assert max(map(len, show(*STATED, "-v").splitlines())) <= 100


def test_the_two_readings_of_gorenstein_are_one_statement_and_defined_first():
    statement, _, definitions = " ".join(show("lem-14").split()).partition("Definitions")
    assert statement.count("For all") == 1
    assert "ρ is Gorenstein ⟺ all maximal chains of ρ have the same size ⟺ ρ has its" in statement
    order = [
        "ρ is Gorenstein :=",
        "same size :=",
        "diagonal :=",
        "shortest-chain(ρ, i, j) :=",
        "⟨i, j⟩ :=",
    ]
    assert sorted(order, key=definitions.index) == order
    assert "i is a corner of ρ := ρ_i ≠ ρ_{i + 1} " in definitions
    assert "#{chains (a, b) with top cell ⟨i, j⟩: |a| = s ∧ (a, b) is maximal in ρ}" in definitions


def test_cases_have_a_line_each():
    lines = show("thm-17").splitlines()
    at = lines.index("  f(n, d) :=")
    assert lines[at + 1 : at + 4] == [
        "      ⎧ 0                                     if n < 0",
        "      ⎨ 1                                     if n = 0",
        "      ⎩ Σ_{k=1}^d f(n − k(d + 1 − k), d − k)  otherwise",
    ]


def test_wide_cases_keep_their_brace_and_a_term_that_keeps_returning_is_named():
    lines = show("fig-3").splitlines()
    at = lines.index("  visited(f, i, x) :=")
    assert lines[at + 6 : at + 10] == [
        "      ⎪ m + 1  if x is even ∧ (m + 1, x − 2(m + 1)) is a coin of f",
        "      ⎪     ∧ (∀ 1 ≤ j < i: visited(f, j, x) ≠ m + 1)",
        "      ⎩ 0  otherwise",
        "      where m = visited(f, i, x − 1)",
    ]


def test_lines_break_at_the_loosest_joints():
    lines = show("lem-6", "thm-20").splitlines()
    assert "    For all permutations π: |π| > 1 ∧ ρ has no spare zero" in lines
    assert "  I_k(123, 132, 231)" in lines
    assert any("(1, 0, 0) meets" in line for line in lines)


def compiled(latex, folder):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    preamble = "\\documentclass{article}\\usepackage{amsmath}\n\\begin{document}\n"
    (folder / "paper.tex").write_text(f"{preamble}{latex}\\end{{document}}\n", encoding="ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    return done.stdout


def test_latex_is_the_statement():
    assert "|I_{k}(321,1342)|=\\frac{k(k-1)}{2}+1." in show("conj-321-1342", "--format", "latex")


def test_the_latex_of_every_result_compiles(tmp_path):
    compiled(show(*(result.id for result in FRANKLIN.results), "--format", "latex"), tmp_path)


def test_a_users_text_stays_text_in_latex(tmp_path):
    (tmp_path / "mine.py").write_text(AWKWARD, encoding="utf-8")
    latex = show("c_1", "--file", tmp_path / "mine.py", "--format", "latex")
    assert not {"\\input", "\\bad", "\\end{document}"} & set(latex.replace("_", " ").split())
    compiled(latex, tmp_path)
