"""Chooses the vectors that a kit must hold, and measures the share of planted faults it catches."""

import argparse
import itertools
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from jsonassay.corpus import kit, samples, vector_files, vector_sources
from jsonassay.model.cases import ALL_OPS
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.support import files, paths
from power import registry, verdicts
from power.bench import Vectors
from power.registry import MUST, Fault

DEAREST = 24_000  # bytes of the kit that one vector may take


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="scripts/power kit", description=__doc__)
    parser.add_argument("--format", action="append", choices=registry.ALL, metavar="FORMAT")
    parser.add_argument("--choose", action="store_true", help=f"write FORMAT/{kit.CATCHES} first")
    parser.add_argument("--max-size", type=int, metavar="BYTES", help="try no longer vectors")
    options = parser.parse_args(arguments)
    with Reference() as reference:
        for name in options.format or registry.ALL:
            faults = [f for f in registry.faults() if f.format == name and not (f.profile or f.via)]
            export = samples.gather(Setup(name), vector_files.load(name))
            if options.choose:
                chosen = "".join(
                    f"{id_}\n"
                    for id_ in sorted(catches(reference, export, faults, options.max_size))
                )
                files.write_atomically(paths.vectors_dir() / name / kit.CATCHES, chosen)
            missed = list(misses(reference, export, faults, options.max_size))
            caught = len(faults) - len(missed)
            print(f"{name}: the kit catches {caught} of {len(faults)}. Missed: {', '.join(missed)}")
    return 0


def catches(
    reference: Reference, export: samples.Export, faults: Sequence[Fault], max_size: int | None
) -> set[str]:
    """For each fault, the smallest vector that shows it."""
    costs = {sample.id: kit.cost(kit.entry_of(sample)) for sample in export.samples}
    affordable = [v for v in export.vectors.vectors if costs.get(v.id, DEAREST) < DEAREST]
    suite = Vectors(reference, export.setup, ALL_OPS, max_size, vectors=affordable)
    chosen: set[str] = set()
    for fault in faults:
        wanted = "fail" if fault.level == MUST else "warn"
        found = (f.case.id for f in suite.findings(fault.parts) if f.grade.result == wanted)
        chosen.update(itertools.islice(found, 1))
    return chosen


def misses(
    reference: Reference, export: samples.Export, faults: Sequence[Fault], max_size: int | None
) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "vectors.json")
        path.write_bytes(dict(kit.kit_files(export))[path.name])
        vectors = vector_sources.load(export.setup.format, [str(path)]).vectors
    suite = Vectors(reference, export.setup, ALL_OPS, max_size, vectors=vectors)
    for fault in faults:
        if verdicts.miss(fault, suite.findings(fault.parts, stop_at_large=fault.level != MUST)):
            yield fault.name
