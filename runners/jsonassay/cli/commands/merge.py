import contextlib
from collections.abc import Collection
from pathlib import Path
from typing import Any

import click

from jsonassay.baselines.gate import VectorList
from jsonassay.baselines.verdict import open_gate, open_gate_for_fuzzing
from jsonassay.cli import gating
from jsonassay.cli.output_files import output_options, take_outputs
from jsonassay.cli.run_options import REPORT_PATH
from jsonassay.reports.model import Report
from jsonassay.reports.reading import options_of
from jsonassay.reports.shards import merge_files
from jsonassay.scoring.vector_run import load_vectors
from jsonassay.support.errors import NoVerdict


@click.command(short_help="Join the reports of shards into one.")
@click.argument("paths", nargs=-1, required=True, type=REPORT_PATH, metavar="REPORT...")
@gating.baseline_options
@output_options
def merge(
    paths: tuple[Path, ...], baseline: Path | None, update_baseline: bool, **given: Any
) -> int:
    """Join the --json reports of every shard of a `run` or a `fuzz`.

    \b
    Example:
      jsonassay merge shard-*.json --json report.json --html report.html

    The exit status is that of the whole run, or 2 if a shard is missing or does not match.
    """
    outputs = take_outputs(given)
    gating.check_paths(outputs, baseline, update_baseline)
    report = merge_files(paths)
    gate = None
    if baseline and report["kind"] == "run":
        gate = open_gate(baseline, options_of(report), _vectors_run(report), update_baseline)
    elif baseline:
        gate = open_gate_for_fuzzing(baseline, options_of(report), update_baseline)
    return gating.conclude(report, outputs, gate, update_baseline)


def _vectors_run(report: Report) -> VectorList:
    """The shards may come from another release, or have run vectors that are not here."""
    ids = {case["id"] for case in report["cases"]}
    summed: Collection[str] = ids
    with contextlib.suppress(NoVerdict):  # a filter left these out, so their entries stay
        listed = VectorList.of(load_vectors(report["format"], report["options"]["vectors"]))
        ids, summed = ids | set(listed.ids), listed.summed
    digest, version = report["corpus"].get("digest", ""), report["tool"].get("version", "")
    return VectorList(ids, digest, version, summed)
