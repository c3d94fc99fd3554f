import click

from jsonassay.cli.hand_over import as_operand, hand_over


@click.command(short_help="Convert a document with the reference implementation.")
@click.option("--from", "source", required=True, metavar="FORMAT", help="The format to read.")
@click.option("--to", "target", required=True, metavar="FORMAT", help="The format to write.")
@click.option("--profile", metavar="NAME", help="A variant of the format; see `list`.")
@click.option(
    "--dictionary", multiple=True, metavar="FILE", help="A JSON-C dictionary. Repeatable."
)
@click.argument("file", required=False)
def convert(
    source: str, target: str, profile: str | None, dictionary: tuple[str, ...], file: str | None
) -> None:
    """Convert FILE, or standard input, and write the result to standard output.

    A FORMAT is one that `list` shows, typed-json or dag-cbor. Bad input exits 1 with its offset
    and clause, and so does a value that the target cannot hold. If a number is rounded, it
    says so on standard error.

    \b
    Examples:
      jsonassay convert --from json --to canonical-json data.json
      jsonassay convert --from json-b --to typed-json < data.bin
    """
    arguments = ["convert", "--from", source, "--to", target]
    arguments += ["--profile", profile] if profile else []
    arguments += [word for path in dictionary for word in ("--dictionary", path)]
    hand_over(arguments + ([as_operand(file)] if file is not None else []))
