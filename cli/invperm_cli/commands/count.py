"""`invperm count`."""

import click


@click.command("count")
@click.argument("patterns", nargs=-1, metavar="[PATTERN]...")
@click.option("--max-k", type=click.IntRange(min=0), required=True, metavar="K")
def command(patterns: tuple[str, ...], max_k: int) -> None:
    """Count the indecomposable permutations that avoid every PATTERN, by inversions."""
    import invperm
    from invperm_cli.notation import parse_permutation

    for k, term in enumerate(invperm.counts(max_k, [parse_permutation(p) for p in patterns])):
        click.echo(f"{k} {term}")
