import click

from jsonassay.cli.hand_over import as_operand, hand_over


@click.command(short_help="Say whether documents are valid and canonical.")
@click.argument("format_name", metavar="FORMAT")
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@click.option("--profile", metavar="NAME", help="A variant of the format; see `list`.")
@click.option(
    "--dictionary", multiple=True, metavar="FILE", help="A JSON-C dictionary. Repeatable."
)
@click.option("--explain", is_flag=True, help="Show an annotated dump of each document.")
def check(
    format_name: str,
    files: tuple[str, ...],
    profile: str | None,
    dictionary: tuple[str, ...],
    explain: bool,
) -> None:
    """Say whether each FILE is valid in FORMAT, and canonical. If not, say where and why.

    \b
    Examples:
      jsonassay check json *.json
      jsonassay check canonical-json signed.json

    The exit status is 0 if every file is good, 1 if one is not, and 2 if one cannot be read. In a
    format with one right text, a document that is valid but not canonical is not good.
    """
    arguments = ["check", format_name]
    arguments += ["--profile", profile] if profile else []
    arguments += [word for path in dictionary for word in ("--dictionary", path)]
    arguments += ["--explain"] * explain
    hand_over([*arguments, *map(as_operand, files)])
