"""The list of what `proved` trusts is the one that import-linter keeps closed, and has its size."""

import re
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
FOLDERS = {"invperm_spec": ROOT / "spec", "invperm_proofs": ROOT / "proofs"}
PAGE = (ROOT / "docs/trust.md").read_text(encoding="utf-8")
ROWS = re.findall(r"(?m)^\|.*\| `(invperm_\w+)` \| (.*) \| ([\d,]+) \|$", PAGE)
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
(CONTRACT,) = (c for c in SETTINGS["tool"]["importlinter"]["contracts"] if c.get("id") == "trusted")


def files_in_row(package, cell):
    files = set()
    for pattern in re.findall(r"`(.*?)`", cell):
        folder, names = re.fullmatch(r"(.*?)\{?([\w,*]+)\}?\.py", pattern).groups()
        for name in names.split(","):
            found = set((FOLDERS[package] / package).glob(f"{folder}{name}.py"))
            assert found, f"{folder}{name}.py"
            files |= found
    return files


def files_of_module(module):
    path = FOLDERS[module.partition(".")[0]].joinpath(*module.removesuffix(".**").split("."))
    if module.endswith(".**"):
        return set(path.rglob("*.py"))
    return {path / "__init__.py" if path.is_dir() else path.with_suffix(".py")}


def lines(files):
    return sum(len(file.read_text(encoding="utf-8").splitlines()) for file in files)


LISTED = set().union(*(files_in_row(package, cell) for package, cell, _ in ROWS))


def test_the_page_lists_the_files_of_the_contract():
    assert set().union(*map(files_of_module, CONTRACT["source_modules"])) == LISTED


def test_only_listed_files_are_open_to_all_the_trusted_code():
    rules = (rule.split(" -> ") for rule in CONTRACT["ignored_imports"])
    open_to_all = {module for importer, module in rules if importer == "**"}
    # It only writes the words of error messages.
    open_to_all.remove("invperm_spec.language.layout")
    assert set().union(*map(files_of_module, open_to_all)) <= LISTED


def test_the_sizes_are_as_stated():
    (total,) = re.findall(r"these files of about ([\d,]+) lines", PAGE)
    sizes = [(stated, files_in_row(package, cell)) for package, cell, stated in ROWS]
    for stated, files in [*sizes, (total, LISTED)]:
        assert int(stated.replace(",", "")) == pytest.approx(lines(files), rel=0.1)
