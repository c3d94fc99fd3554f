from pathlib import Path
from typing import Any

import click

from jsonassay.cli import plan_options, run_options
from jsonassay.corpus import vector_files
from jsonassay.corpus.vector_sources import RAW_FOLDER
from jsonassay.fuzzing import generation, saving
from jsonassay.model.cases import Case
from jsonassay.model.option_kinds import OP_CHOICES, OPS
from jsonassay.model.options import Options
from jsonassay.reference.client import Reference
from jsonassay.scoring.assay import check_variant
from jsonassay.support import files
from jsonassay.support.escaping import count, show_text

_CASES_IN_A_FILE = 5000
_PREFIXES = {"accept": "y", "reject": "n", "either": "i"}


@click.command(short_help="Write generated cases, with their expected results, as vectors.")
@click.argument("format_name", metavar="FORMAT")
@click.option(
    "--out",
    required=True,
    type=run_options.REPORT_PATH,
    metavar="DIR",
    help="The folder to write to.",
)
@plan_options.seed_option
@plan_options.cases_option("1,000")
@click.option(
    "--op",
    type=click.Choice(OP_CHOICES),
    default="roundtrip",
    help="encode gives values, all gives both, and the others give documents.",
)
@click.option("--profile", default="", metavar="NAME", help="A variant of the format; see `list`.")
@click.option("--raw", is_flag=True, help="Also write each input as a file, in DIR/raw.")
def generate(format_name: str, out: Path, op: str, profile: str, raw: bool, **given: Any) -> None:
    """Write generated cases of FORMAT as vector files, with the expected results.

    They are the cases that `fuzz` runs for the same seed. No implementation is needed.

    \b
    Example:
      jsonassay generate json --seed 1 --cases 5000 --out corpus --raw
    """
    options = Options(format_name, (), ops=OPS.from_setting(op), profile=profile)
    with Reference() as reference:
        format_ = reference.format(format_name)
        check_variant(format_, options)
        seed, all_numbers, _ = plan_options.take_plan(given, 1000)
        saving.prepare_folder(out / RAW_FOLDER if raw else out)
        topic = "-".join(filter(None, ["generated", profile, op * (op in ("encode", "all"))]))
        topic += f"-{seed}"
        for first in all_numbers[::_CASES_IN_A_FILE]:
            numbers = all_numbers[first : first + _CASES_IN_A_FILE]
            cases = generation.generate(reference, options.setup(), options.ops, seed, numbers)
            cases = [
                c._replace(id=f"{format_name}/{topic}/{n}") for n, c in enumerate(cases, first)
            ]
            vectors = saving.make_vectors(reference, options.setup(), cases)
            for vector in vectors:
                vector["why"] = f"A generated case in which {vector['why'] or 'all is in order'}."
                vector["note"] = f"Made by jsonassay generate with seed {seed}."
            path = out / f"{format_name}-{topic}-{first:07}.json"
            files.write_atomically(path, vector_files.topic_text(format_name, topic, vectors))
            if raw:
                for case, vector in zip(cases, vectors, strict=True):
                    _write_raw(out / RAW_FOLDER, case, vector["expect"], format_.binary)
    click.echo(show_text(f"Wrote {count(len(all_numbers), 'vector')} of seed {seed} to {out}."))


def _write_raw(folder: Path, case: Case, expect: str, binary: bool) -> None:
    suffix = ".typed.json" if case.op == "encode" else ".bin" if binary else ".json"
    (folder / f"{_PREFIXES[expect]}_{case.id.replace('/', '-')}{suffix}").write_bytes(case.data)
