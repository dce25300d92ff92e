"""A user's claims, held against the user's implementation."""

import shlex
import sys
from pathlib import Path
from textwrap import dedent

import pytest

import invperm_spec as s
from invperm_spec.language.nodes import SpecError
from invperm_spec.protocol import OPERATIONS

FIRST = 's.subject.declare("first", p=s.avoiders(132), returns=s.Int)\n'
FIRST_ENTRY = (
    FIRST + 's.claim("c", "", s.every(s.avoiders(132), lambda p: s.subject.first(p) == p[1]))'
)
# Conjugation of partitions, as a program that is wrong on the partition given to it.
PROGRAM = """
import json, sys
for line in sys.stdin:
    request = json.loads(line)
    result = ["flip"]
    if request["op"] == "flip":
        (parts,) = request["args"]
        result = [sum(part > i for part in parts) for i in range(max(parts, default=0))]
        if parts == json.loads(sys.argv[1]):
            result = parts
    print(json.dumps({"result": result}), flush=True)
"""


@pytest.fixture
def claims(run):
    def write(source):
        Path("claims.py").write_text(f"import invperm_spec as s\n{dedent(source)}", "utf-8")
        return "--file", "claims.py", "--profile", "quick"

    return write


@pytest.fixture
def held(run, claims):
    def audit(adapter, source, *options):
        Path("adapter.py").write_text(adapter)
        return run("adapter.py", *claims(source), *options)

    return audit


def test_every_operation_is_an_attribute_and_no_definition_is():
    assert all(getattr(s.subject, name) is operation for name, operation in OPERATIONS.items())
    assert not any(hasattr(s.subject, name) for name in ("table", "avoiders", "trimmed"))
    with pytest.raises(AttributeError, match="did you mean from_partition"):
        _ = s.subject.from_partitions


@pytest.mark.parametrize(
    ("name", "kinds", "cause"),
    [
        ("count", {"k": s.Int, "returns": s.Int}, "is an operation already"),
        ("operations", {"k": s.Int, "returns": s.Int}, "reserved"),
        ("declare", {"k": s.Int, "returns": s.Int}, "reserved"),
        ("a b", {"k": s.Int, "returns": s.Int}, "cannot name an operation"),
        ("f", {"returns": s.Int}, "one parameter or more"),
        ("f", {"k": int, "returns": s.Int}, "the parameter k is a family"),
        ("f", {"patterns": s.Seq, "returns": s.Int}, "follows one integer"),
        ("f", {"k": s.Int}, "returns is Int"),
    ],
)
def test_a_bad_declaration_is_refused(name, kinds, cause):
    with pytest.raises(SpecError, match=cause):
        s.subject.declare(name, **kinds)


def test_the_adapter_answers_and_not_the_reference(held):
    result = held(
        "def inversions(p): return sum(a > b for a, b in zip(p, p[1:]))",
        's.claim("c", "", s.every(s.permutations, lambda p: s.subject.inversions(p) == s.inv(p)))',
    )
    assert (result.finding["witness"], result.finding["sides"]) == ({"p": [2, 3, 1]}, [1, 2])
    assert result.report["subject"] == "adapter.py"
    assert result.report["reproduce"] == "invperm audit adapter.py --file claims.py --profile quick"


def test_each_kind_of_argument_and_result(held):
    result = held(
        "def cut(p, i): return p[:i], p[i:]\n"
        "def swap(w): return w[::-1]\n"
        "def is_short(p): return len(p) < 3\n"
        "def singles(p): return [[v] for v in p]",
        """
        cut = s.subject.declare("cut", p=s.Seq, i=s.Int, returns=s.Pair)
        swap = s.subject.declare("swap", w=s.Pair, returns=s.Pair)
        is_short = s.subject.declare("is_short", p=s.permutations, returns=s.Bool)
        singles = s.subject.declare("singles", p=s.Seq, returns=list[s.Seq])
        s.claim("c", "", s.every(s.permutations, lambda p: s.all_of(
            swap(cut(p, 1)).item(2)[1] == p[1],
            is_short(p) == (p.length <= 2),
            singles(p).item(1)[1] == p[1],
        )))
        """,
    )
    assert (result.status, result.rows["c"]["status"]) == (0, "checked")


@pytest.mark.parametrize(("wrong_at", "status"), [("null", 0), ("[3, 1]", 1)])
def test_a_bijection_in_a_program(run, claims, wrong_at, status):
    Path("flip.py").write_text(PROGRAM)
    options = claims("""
        flip = s.subject.declare("flip", rho=s.partitions, returns=s.Seq)
        s.bijection("flip", "", s.partitions, s.partitions, flip, s.subject.flip)
        """)
    result = run("--command", shlex.join([sys.executable, "flip.py", wrong_at]), *options)
    assert result.status == status
    assert result.rows["flip.undone"]["witness"] == ({"rho": [2, 1, 1]} if status else None)


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        ("raise KeyError(7)", "refuted", "it raised KeyError: 7 (adapter.py, line 1)"),
        ("import os; os._exit(9)", "refuted", "exited with status 9"),
        ("return [1]", "refuted", "wrong form"),
        ("raise NotImplementedError", "inconclusive", "does not cover this input"),
        ("import time; time.sleep(60)", "inconclusive", "gave no answer in 1 s"),
    ],
)
def test_a_call_without_an_answer_is_no_pass(held, body, status, words):
    result = held(f"def first(p): {body}", FIRST_ENTRY, "--timeout", "1")
    assert result.finding["status"] == status
    assert words in result.said


@pytest.mark.parametrize(
    ("body", "status"), [("time.sleep(60)", 3), ("raise NotImplementedError", 0)]
)
def test_a_large_case_may_be_declined_but_not_left_unanswered(held, body, status):
    adapter = f"import time\ndef first(p):\n    if len(p) > 12: {body}\n    return p[0]"
    assert held(adapter, FIRST_ENTRY, "--timeout", "1").status == status


def test_an_absent_operation_is_inconclusive_even_if_small_cases_never_call_it(held):
    result = held(
        "def reverse(p): return p[::-1]",
        's.claim("c", "", s.every(s.permutations, lambda p: '
        "(p.length < 50) | (s.subject.inversions(p) == s.inv(p))))",
    )
    assert result.finding["verdict"] == "adapter.py has no operation inversions"
    assert result.status == 3


def test_the_reference_answers_no_declared_operation(invperm_command, claims):
    options = claims("""
        f = s.subject.declare("count_table", k=s.Int, returns=s.Int)
        s.claim("c", "", f(1) == f(1))
        """)
    done = invperm_command("verify", *options)
    assert done.returncode == 3
    assert "invperm has no operation count_table; name your implementation" in done.stdout


@pytest.mark.parametrize(
    ("adapter", "source", "cause"),
    [
        ("import nothing_like_it", FIRST_ENTRY, "cannot load adapter.py"),
        ("", 's.claim("c", "", s.every(s.permutations, lambda p: p == p))', "none would test"),
        (
            "def first(p): return 1 // (p != (1, 3, 2))",
            FIRST + 's.claim("c", "", s.subject.first((1, 3, 2)) == 1)',
            "is not in I(132)",
        ),
    ],
)
def test_bad_input(held, adapter, source, cause):
    result = held(adapter, source)
    assert (result.status, result.report) == (2, {})
    assert cause in result.said
