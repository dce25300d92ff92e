"""Real Chromium, on reports that the real command wrote. Without a browser these tests fail."""

import shutil
import subprocess
import sys

import pytest

CLAIMS = """
from invperm_spec import *

TITLE = "</title></style><script>window.ran = true</script><img src=x onerror='window.ran = true'>"
odd = permutations.where(TITLE, lambda p: p.length >= 1)
claim("markup", TITLE, every(odd, lambda p: avoids(p, 231)))
claim("π-" + "long" * 40, "word" * 100, every(partitions, lambda rho: rho.length < 3))
claim("coins", "Few coins.", every(even_fountains, lambda f: weight(f) < 6), uses=["markup"])
"""
# Chromium's own traffic is no business of these tests.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def _report(folder, name, status, *arguments):
    command = [sys.executable, "-m", "invperm_cli", "verify", "--profile", "quick"]
    done = subprocess.run(
        [*command, "--html", name, *arguments], cwd=folder, capture_output=True, text=True
    )
    assert done.returncode == status, done.stdout + done.stderr
    return folder / name


@pytest.fixture(scope="session")
def paper(tmp_path_factory):
    return _report(tmp_path_factory.mktemp("paper"), "paper.html", 0, "--json", "paper.json")


@pytest.fixture(scope="session")
def own(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    (folder / "claims.py").write_text(CLAIMS, encoding="utf-8")
    return _report(folder, "own.html", 1, "--file", "claims.py")


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    found = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
    if found is None:
        pytest.fail("these tests need chromium on PATH", pytrace=False)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=QUIET)


@pytest.fixture
def visit(browser):
    """Opens a report offline. A request, a script error or a console message fails the test."""
    pages, complaints = [], []

    def open_report(file, fragment="", width=1200, **options):
        page = browser.new_page(viewport={"width": width, "height": 800}, offline=True, **options)
        pages.append(page)
        address = file.as_uri()
        page.on("request", lambda r: r.url.startswith(address) or complaints.append(r.url))
        page.on("pageerror", lambda error: complaints.append(error.message))
        page.on("console", lambda message: complaints.append(message.text))
        page.goto(address + fragment)
        return page

    yield open_report
    for page in pages:
        page.close()
    assert complaints == []
