"""The pytest plugin's options. Pytest loads this on every run, so it imports nothing of ours."""

import pytest

_SOURCES = ("invperm_adapter", "invperm_command", "invperm_claims", "invperm_paper")


def pytest_addoption(parser: pytest.Parser) -> None:
    add = parser.getgroup("invperm", "one test for each invperm claim").addoption
    add("--invperm-adapter", metavar="ADAPTER.py|MODULE", help="Audit a Python adapter.")
    add("--invperm-command", metavar="COMMAND", help="Audit a program that speaks JSON lines.")
    add(
        "--invperm-claims",
        metavar="CLAIMS.py",
        help="Check the claims of a file: on the adapter or program, if one is given.",
    )
    add("--invperm-paper", action="store_true", help="Check the claims of the paper.")
    add(
        "--invperm-profile",
        choices=["quick", "default", "deep"],
        default="default",
        help="How far the engines look.",
    )
    add("--invperm-seed", type=int, default=0, metavar="N", help="Seed of the random cases.")
    add(
        "--invperm-time-limit",
        type=int,
        metavar="SECONDS",
        help="For reading a claims file, and for each claim (default: the profile's).",
    )
    add(
        "--invperm-timeout",
        type=float,
        metavar="SECONDS",
        help="The longest wait for one call to an adapter or program (default 10).",
    )
    add(
        "--invperm-reach",
        action="append",
        metavar="full|SIZE|OPERATION=SIZE",
        help="Audit to this size with no time budget, so that every run checks the same cases.",
    )
    add(
        "--invperm-known-failures",
        metavar="FILE",
        help="Ids or node ids of claims that must fail, one a line; # starts a comment.",
    )


def pytest_configure(config: pytest.Config) -> None:
    if any(config.getoption(name) for name in _SOURCES):
        from invperm_cli.pytest_plugin.items import ClaimTests

        config.addinivalue_line("markers", "invperm: a claim that invperm checks")
        config.pluginmanager.register(ClaimTests(), "invperm-claim-tests")
    elif config.getoption("invperm_known_failures"):
        raise pytest.UsageError(
            "--invperm-known-failures needs --invperm-adapter, --invperm-command, "
            "--invperm-claims or --invperm-paper"
        )
