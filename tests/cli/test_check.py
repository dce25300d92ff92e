"""`invperm_cli.check`, with claims stated as a notebook states them."""

import functools
import json
import multiprocessing
import pickle
import subprocess
import sys
import threading

import pytest

import invperm_cli
import invperm_spec as s
from invperm_cli import SpecError
from invperm_proofs.processes import child
from invperm_spec import collection

check = functools.partial(invperm_cli.check, profile="quick", jobs=1)
TRUE = s.every(s.permutations, lambda p: p[1] >= 1)
FALSE = s.every(s.permutations, lambda p: s.inv(p) < p.length)


@pytest.fixture(autouse=True)
def new_notebook(monkeypatch):
    monkeypatch.setattr(collection, "_open", [collection.Collection(replaces=True)])


def statuses(verdicts):
    return {name: verdict.status for name, verdict in verdicts.items()}


def test_the_result_has_statuses_and_witnesses_and_displays():
    s.claim("true", "", TRUE)
    s.claim("false", "<script>", FALSE)
    result = check()
    assert statuses(result) == {"true": "proved", "false": "refuted"}
    assert (result["false"].witness, result["false"].smallest) == ({"p": (3, 2, 1)}, True)
    assert result["true"].bounds["exhaustive"] == {"n": 6}
    assert (bool(result), bool(result["true"]), bool(result["false"])) == (False, True, False)
    assert (result.status, json.loads(result.json)["exit_status"]) == ("refuted", 1)
    assert "witness: π = 321" in repr(result)
    page = result._repr_html_()
    assert all(part in page for part in ("<math", "<svg", "&lt;script&gt;", "π = 321"))


def test_ids_of_the_paper_and_bare_statements_are_checked():
    result = check("thm9.total", s.inv((2, 1)) == 2)
    assert statuses(result) == {"statement-2": "refuted", "thm-9.total": "erratum"}


def test_stating_a_claim_again_replaces_it_and_its_proof():
    old = s.claim("c", "", FALSE)
    s.proof(old)(lambda p: [s.step("gone", p[1] > 1)])
    new = s.claim("c", "", TRUE)
    assert statuses(check()) == {"c": "proved"}
    s.proof(new)(lambda p: [s.step("first", p[1] > 1)])
    s.proof(new)(lambda p: [s.step("second", p[1] > 0)])
    assert statuses(check(new)) == {"c": "proved", "c.proof.second": "proved"}
    assert statuses(check(old)) == {"c": "refuted"}
    with pytest.raises(SpecError, match="two different claims"):
        check(old, new)


def test_a_mistake_in_one_claim_does_not_stop_another():
    s.proof(s.claim("broken", "", TRUE))(lambda p: [s.qed(by=[s.cite("nothing", p)])])
    assert check(s.claim("c", "", TRUE))
    with pytest.raises(SpecError, match=r"test_check.py:\d+: no claim has the id 'nothing'"):
        check()


@pytest.mark.parametrize(
    "slip", [lambda: s.claim("table", "", TRUE), lambda: s.proof("typo")(lambda p: [])]
)
def test_an_id_that_cannot_stand_is_refused_once(slip):
    slip()
    s.claim("c", "", TRUE)
    with pytest.raises(SpecError, match="now forgotten"):
        check()
    assert list(check()) == ["c"]


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((), {}, "no claim has been stated"),
        ((True,), {}, "not bool"),
        (("lem-2",), {"profile": "fast"}, "profile is one of"),
        (("lem-2",), {"jobs": 0}, "jobs is from 1"),
        (("lem-2",), {"time_limit": 0}, "above 0"),
        ((TRUE,), {"file": "mine.py"}, "by their ids"),
    ],
)
def test_bad_arguments(arguments, options, message):
    with pytest.raises((SpecError, ValueError), match=message):
        check(*arguments, **options)


def test_a_file_is_checked_apart_from_what_was_stated(repository):
    s.claim("mine", "", FALSE)
    result = check(file=repository / "examples/claims/correct_proof.py")
    assert (result.status, "mine" in result) == ("proved", False)


def test_without_fork_a_map_is_sent_with_its_families(monkeypatch):
    monkeypatch.setattr(child, "CAN_FORK", False)
    ones = s.family("ones", lambda w: True, entries={1}, reach=3)
    m = s.injection("m", "", ones, s.avoiders_by_length(21), lambda w: range(1, len(w) + 1))
    result = check(m, profile="quick", jobs=1)
    assert (len(result), result.status) == (4, "checked")


def test_without_fork_the_claims_are_sent_by_value(monkeypatch):
    monkeypatch.setattr(child, "CAN_FORK", False)
    small = s.definition()(lambda p: s.inv(p) < 3)
    last = s.computed(s.Int)(functools.cache(lambda p: p[-1]))
    family = s.avoiders(132).where("small", small)
    s.claim("false", "", s.every(family, lambda p: last(p) == 1))
    s.proof(s.claim("true", "", TRUE))(lambda p: [s.step("a", p[1] > 0)])
    counted = s.every(s.integers(), lambda k: s.avoiders(132).count(k) <= s.partitions.count(k))
    s.claim("cites", "", counted, uses=["thm-3.count"])
    result = check()
    assert result["false"].witness == {"p": (3, 1, 2)}
    assert result["true"].status == result["cites"].status == "proved"
    lock = threading.Lock()
    with pytest.raises(SpecError, match="cannot be sent to a worker"):
        check(s.computed(s.Bool)(lambda: lock.locked())())


def test_terms_print_as_mathematics():
    assert repr(s.inv((2, 1)) <= 1) == "inv((2, 1)) ≤ 1"
    assert repr(s.claim("c", "", FALSE)) == "c: For all permutations π: inv(π) < |π|"
    assert repr(s.avoiders(132)) == "I(132)"
    assert repr(s.inv).startswith("inv(π) := ")


@pytest.mark.parametrize(
    ("last", "advised"), [("", True), ("import invperm_cli; invperm_cli.check()", False)]
)
def test_running_a_claims_file_says_how_to_check_it(tmp_path, last, advised):
    source = f"import invperm_spec as s\ns.claim('c', '', s.inv((2, 1)) == 0)\n{last}"
    (tmp_path / "mine.py").write_text(source)
    done = subprocess.run([sys.executable, "mine.py"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0
    assert ("invperm verify --file mine.py" in done.stderr) == advised


def check_a_false_claim():
    return check(FALSE), multiprocessing.current_process().daemon


@pytest.mark.skipif(not child.CAN_FORK, reason="a fresh process cannot import this module")
def test_it_works_in_a_pool():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        result, still_daemonic = pool.apply(check_a_false_claim)
    assert result["statement"].witness == {"p": (3, 2, 1)}
    assert still_daemonic


def test_without_fork_a_function_that_a_pool_cannot_import_is_explained(monkeypatch):
    monkeypatch.setattr(child, "CAN_FORK", False)
    cell = {"__name__": "__main__", "pickle": pickle}
    exec("def helper(): pass\ndef sent(): return len(pickle.dumps(helper))", cell)
    with pytest.raises(SpecError, match="put the claims in a file"):
        check(s.computed(s.Int)(cell["sent"])() > 0)
