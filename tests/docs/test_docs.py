"""The manual's examples, run as written.

A `python` block that starts with `# NAME.py` is saved under that name, a `console` block is run
and compared, and a `pycon` block is a doctest. An `sh` block is too slow to run, so its `invperm`
commands are only parsed.
"""

import doctest
import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest

from invperm_cli.main import cli

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```$", page.read_text(encoding="utf-8"), re.M | re.S)


def pages_with(*kinds):
    found = [page for page in PAGES if any(kind in kinds for kind, _ in blocks(page))]
    return pytest.mark.parametrize("page", found, ids=lambda page: page.name)


@pages_with("console", "pycon")
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("PYTHONIOENCODING", "utf-8")
    names = {}
    for kind, text in blocks(page):
        if kind == "python":
            name = re.match(r"# (\w+\.py)\n", text)
            assert name, f"a block that nothing runs: {text}"
            Path(name[1]).write_text(text, encoding="utf-8")
        elif kind == "pycon":
            test = doctest.DocTestParser().get_doctest(text, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert not runner.run(test, clear_globs=False).failed
            names = test.globs
        elif kind == "console":
            for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
                done = subprocess.run(command, shell=True, capture_output=True, encoding="utf-8")
                shown = done.stdout or done.stderr * bool(expected)
                same = doctest.OutputChecker().check_output(expected, shown, doctest.ELLIPSIS)
                assert same, f"$ {command}\n{done.stdout}{done.stderr}"
                assert "Traceback" not in done.stderr


@pages_with("sh")
def test_slow_commands_are_well_formed(page):
    for text in (text for kind, text in blocks(page) if kind == "sh"):
        for line in re.findall(r"\binvperm ([a-z]+ ?[^>&|#\n]*)", text.replace("\\\n", " ")):
            name, *arguments = shlex.split(line)
            command = cli.get_command(click.Context(cli), name)
            command.make_parser(click.Context(command)).parse_args(arguments)
        for environments in re.findall(r"tox run -e ([\w,-]+)", text):
            for name in environments.split(","):
                assert f"[testenv:{name}]" in (ROOT / "tox.ini").read_text()


@each_page
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target
    assert page == PAGES[0] or f"(docs/{page.name})" in PAGES[0].read_text(encoding="utf-8")


def test_the_errata_page_is_current():
    generator = runpy.run_path(str(ROOT / "tools" / "errata_page.py"))
    current = generator["PAGE"].read_text(encoding="utf-8") == generator["page"]()
    assert current, "run python tools/errata_page.py"


def test_ci_calls_the_readmes_test_command():
    command = (ROOT / ".ci" / "run").read_text().splitlines()[-1]
    assert f"\n{command}\n" in PAGES[0].read_text(encoding="utf-8")
