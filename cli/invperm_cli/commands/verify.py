"""`invperm verify`"""

from dataclasses import replace
from pathlib import Path

import click

from invperm_cli.options import file_option, jobs_option, profile_option, seed_option, spec_errors
from invperm_cli.outputs import Outputs, output_options


@click.command("verify")
@click.argument("ids", nargs=-1, metavar="[ID]...")
@file_option
@profile_option
@jobs_option
@seed_option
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
    baseline: Path | None,
    verbose: bool,
    **paths: str | None,
) -> None:
    """Check the paper's claims, or those of --file. An ID selects its parts too."""
    from invperm_cli.baseline import compare, read_baseline
    from invperm_cli.console import progress_bar, say
    from invperm_cli.reports.terminal import summary
    from invperm_proofs.catalogue import Catalogue
    from invperm_proofs.profiles import PROFILES
    from invperm_proofs.runner import verify

    outputs = Outputs(paths, inputs=(file,))
    earlier = read_baseline(baseline) if baseline else None
    with spec_errors():
        catalogue = Catalogue(file)
        names = catalogue.select(ids)
        with progress_bar("verifying") as progress:
            report = verify(
                catalogue,
                names,
                PROFILES[profile],
                subject="invperm",
                seed=seed,
                jobs=jobs,
                progress=progress,
            )
    if file:
        report = replace(report, extra={"file": str(file)})
    lines = list(summary(report, verbose=verbose))
    if earlier:
        report, changes = compare(earlier, report, [catalogue.canonical(name) for name in ids])
        lines += changes
    outputs.write(report)
    say(lines, error=outputs.take_stdout)
    raise SystemExit(report.exit_status)
