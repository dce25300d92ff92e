"""`check` in a real Jupyter kernel, with workers that are forks and workers that are not."""

import time

import psutil
import pytest
from jupyter_client.manager import start_new_kernel


class Notebook:
    def __init__(self, manager, client):
        self.manager = manager
        self.client = client

    def run(self, cell, on_message=lambda message: None):
        """The cell's value by media type, or its error."""
        shown = {}

        def receive(message):
            on_message(message)
            if message["msg_type"] == "execute_result":
                shown.update(message["content"]["data"])
            elif message["msg_type"] == "error":
                shown.update(message["content"])

        self.client.execute_interactive(cell, output_hook=receive, timeout=120)
        return shown


@pytest.fixture(params=["as the platform has it", "without fork"])
def notebook(request, tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    manager, client = start_new_kernel(cwd=tmp_path)
    notebook = Notebook(manager, client)
    assert not notebook.run("import invperm_spec as s\nfrom invperm_cli import check")
    if request.param == "without fork":
        assert not notebook.run("import invperm_proofs.processes.child as c; c.CAN_FORK = False")
    yield notebook
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def test_a_claim_is_stated_refuted_and_stated_again(notebook):
    claim = "s.claim('c', 'Few <b>.', s.every(s.permutations, lambda p: {}))"
    shown = notebook.run(claim.format("s.inv(p) < p.length"))
    assert shown["text/plain"] == "c: For all permutations π: inv(π) < |π|"
    shown = notebook.run("check(profile='quick')")
    assert "witness: π = 321" in shown["text/plain"]
    assert all(part in shown["text/html"] for part in ("<math", "<svg", "Few &lt;b&gt;."))
    notebook.run(claim.format("p[1] <= p.length"))
    notebook.run("@s.proof('c')\ndef _(p):\n    yield s.step('first', p[1] >= 1)")
    shown = notebook.run("{id: v.status for id, v in check(profile='quick').items()}")
    assert shown["text/plain"] == "{'c': 'proved', 'c.proof.first': 'proved'}"


def test_a_function_from_another_cell_is_called_and_what_it_prints_is_shown(notebook):
    notebook.run("import functools\n@functools.cache\ndef f(k): print('at', k); return k * k")
    printed = []
    shown = notebook.run(
        "square = s.computed(s.Int)(lambda k: f(k))\n"
        "check(s.every(s.integers(), lambda k: square(k) < 9))['statement'].witness",
        lambda message: printed.append(message["content"].get("text", "")),
    )
    assert shown["text/plain"] == "{'k': 3}"
    assert "at 3" in "".join(printed)


def test_a_mistake_is_one_line(notebook):
    shown = notebook.run("check(s.every(s.permutations, lambda p: p[0] > 0))")
    assert len(shown["traceback"]) == 1
    assert "index 0 is out of range" in shown["traceback"][0]


def test_an_interrupt_ends_a_call_into_c_and_keeps_the_kernel(notebook):
    kernel = psutil.Process(int(notebook.run("import os; os.getpid()")["text/plain"]))

    def interrupt(message):
        if "stuck" in message["content"].get("text", ""):
            time.sleep(0.1)
            notebook.manager.interrupt_kernel()

    cell = "check(s.computed(s.Bool)(lambda: print('stuck') or sum(range(10**15)))())"
    assert notebook.run(cell, interrupt)["ename"] == "KeyboardInterrupt"
    assert all("resource_tracker" in " ".join(child.cmdline()) for child in kernel.children())
    assert notebook.run("bool(check(s.inv((2, 1)) == 1))")["text/plain"] == "True"
