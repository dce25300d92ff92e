"""`invperm verify`"""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from invperm_cli.hosting import hosted, profile_with, time_limit_option
from invperm_cli.options import file_option, jobs_option, profile_option, seed_option
from invperm_cli.outputs import Outputs, output_options

if TYPE_CHECKING:
    from rich.text import Text

    from invperm_cli.reports.baseline import Baseline
    from invperm_proofs.catalogue import Catalogue


def _verify(
    catalogue: "Catalogue",
    /,
    ids: tuple[str, ...],
    outputs: Outputs,
    earlier: "Baseline | None",
    verbose: bool,
    **settings: Any,
) -> tuple[dict[str, bytes], list["Text"], int]:
    """The files, the summary and the exit status, made where the claims are."""
    from invperm_cli.reports.baseline import compare
    from invperm_cli.reports.paper_report import with_catalogue
    from invperm_cli.reports.terminal import summary
    from invperm_proofs.runner import verify

    found = verify(catalogue, catalogue.select(ids), subject="invperm", **settings)
    report = with_catalogue(found, catalogue)
    lines = list(summary(report, verbose=verbose))
    if earlier:
        report, changes = compare(earlier, report, catalogue.selectors(ids))
        lines += changes
    return outputs.render(report), lines, report.exit_status


@click.command("verify")
@click.argument("ids", nargs=-1, metavar="[ID]...")
@file_option
@profile_option
@jobs_option
@seed_option
@time_limit_option
@click.option(
    "--no-cache", is_flag=True, help="Neither read nor keep z3's answers and failing cases."
)
@output_options
@click.option(
    "--baseline",
    type=click.Path(path_type=Path),
    metavar="EARLIER.json",
    help="Fail if a claim vanished, lost status or was checked less far than in this report.",
)
@click.option("-v", "--verbose", is_flag=True, help="A line for every part and step.")
def command(
    ids: tuple[str, ...],
    file: Path | None,
    profile: str,
    jobs: int,
    seed: int,
    time_limit: int | None,
    no_cache: bool,
    baseline: Path | None,
    verbose: bool,
    **paths: str | None,
) -> None:
    """Check the paper's claims, or those of --file. An ID selects its parts too."""
    from invperm_cli.reports.baseline import read_baseline
    from invperm_cli.terminal.console import progress_bar, say
    from invperm_proofs.engines.fuzz.options import keeping_failures

    outputs = Outputs(paths, inputs=(file,))
    earlier = read_baseline(baseline) if baseline else None
    bounds = profile_with(time_limit, profile)
    with hosted(file, bounds) as host, progress_bar("verifying") as progress:
        files, lines, status = host.ask(
            _verify,
            ids,
            outputs,
            earlier,
            verbose,
            profile=bounds,
            seed=seed,
            jobs=jobs,
            cache=file is not None and not no_cache,
            fuzzing=keeping_failures(not no_cache),
            progress=progress,
        )
    outputs.save(files)
    say(lines, error=outputs.take_stdout)
    raise SystemExit(status)
