"""Measures how many findings a planted fault gives, alone and with two others."""

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import partial

from jsonassay.model.cases import ALL_OPS, Case, Outcome, Result
from jsonassay.model.options import Options
from jsonassay.model.setup import Setup
from jsonassay.processes.implementation import Deliver, Implementation
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.grouping import group_forms
from jsonassay.scoring.sightings import Suspect, sighting_of
from jsonassay.scoring.tracing import Origin, trace
from power import registry
from power.bench import Process, Vectors
from power.implementation import Stateful
from power.registry import Fault

_SHRINK_SECONDS = 600
_TRIES_FOR_A_TRIPLE = 50


class InProcess(Implementation):
    def __init__(self, options: Options, setup: Setup, parts: Sequence[type]) -> None:
        super().__init__(options)
        self._process = Process(setup, parts)

    def each(self, cases: Sequence[Case], deliver: Deliver, in_order: bool = False) -> None:
        deliver(range(len(cases)), [self._process.run(case) for case in cases])

    def run_fresh(self, sequences: Sequence[Sequence[Case]]) -> list[list[Outcome]]:
        return [self.run(cases) for cases in sequences]


def origins_of(assay: Assay, suite: Vectors, planted: Sequence[Fault]) -> list[Origin]:
    parts = registry.parts_of_faults(planted)
    assay.setup = suite.probed(suite.unprobed, parts)
    assay.implementation = InProcess(assay.options, assay.setup, parts)
    suspects = [Suspect(sighting_of(Result(*found)), 0) for found in suite.findings(parts)]
    return trace(assay, suspects, _SHRINK_SECONDS).origins


def describe(origins: Sequence[Origin]) -> list[str]:
    """A line for each finding."""
    forms = [origin.form() for origin in origins]
    return [f"{g.id}: {g.title}: {forms[g.members[0]].data[:60]!r}" for g in group_forms(forms)]


def triples_of(faults: Sequence[Fault], count: int, dice: random.Random) -> list[list[Fault]]:
    """Two faults that override one method would hide each other."""
    triples: list[list[Fault]] = []
    for _ in range(count * _TRIES_FOR_A_TRIPLE if len(faults) >= 3 else 0):
        triple = dice.sample(faults, 3)
        methods = [name for fault in triple for name in _methods(fault)]
        if len(methods) == len(set(methods)) and len(triples) < count:
            triples.append(triple)
    return triples


def _methods(fault: Fault) -> set[str]:
    return {name for part in fault.parts for name in vars(part) if not name.startswith("__")}


def measurable_faults(formats: Sequence[str]) -> list[Fault]:
    """Kept state is one finding by definition, and `--op all` does not run a validator."""
    return [
        fault
        for fault in registry.faults()
        if fault.format in formats
        and fault.proof.op != "validate"
        and not any(issubclass(part, Stateful) for part in fault.parts)
    ]


def measure(
    faults: Sequence[Fault], triples: int, max_size: int, dice: random.Random
) -> dict[int, Counter[int]]:
    """By the number of faults planted: how many programs gave each number of findings."""
    by_variant = defaultdict(list)
    for fault in faults:
        by_variant[fault.format, fault.profile, fault.via].append(fault)
    tally: dict[int, Counter[int]] = defaultdict(Counter)
    for (name, profile, via), alike in by_variant.items():
        # Nothing waits for a planted hang, so there is no shorter time-out worth trying.
        options = Options(name, ("true",), ops=ALL_OPS, profile=profile, via=via, timeout=0.01)
        with Assay(options) as assay:
            suite = Vectors(assay.reference, options.setup(), ALL_OPS, max_size)
            count = partial(_count_findings, assay, suite, tally)
            # A fault that only longer vectors catch has no finding to keep apart.
            caught = [fault for fault in alike if count([fault])]
            for triple in triples_of(caught, round(triples * len(alike) / len(faults)), dice):
                count(triple)
    return tally


def _count_findings(
    assay: Assay, suite: Vectors, tally: dict[int, Counter[int]], planted: Sequence[Fault]
) -> int:
    lines = describe(origins_of(assay, suite, planted))
    tally[len(planted)][len(lines)] += 1
    if lines and len(lines) != len(planted):
        names = " + ".join(fault.name for fault in planted)
        print(f"{assay.options.format} {names}: {len(lines)}", *lines, sep="\n    ", flush=True)
    return len(lines)


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="scripts/power findings", description=__doc__)
    add = parser.add_argument
    add("--format", action="append", choices=registry.ALL, metavar="FORMAT", help="only this one")
    add("--faults", type=int, default=200, metavar="N", help="faults to plant alone")
    add("--triples", type=int, default=50, metavar="N", help="programs with three faults")
    add("--max-size", type=int, default=1 << 17, metavar="BYTES", help="leave out longer vectors")
    add("--seed", type=int, default=1, metavar="N")
    options = parser.parse_args(arguments)
    faults = measurable_faults(options.format or registry.ALL)
    dice = random.Random(options.seed)
    sample = dice.sample(faults, min(options.faults, len(faults)))
    tally = measure(sample, options.triples, options.max_size, dice)
    for planted, wanted in ((1, (1,)), (3, (3, 4))):
        counts = tally[planted]
        if caught := counts.total() - counts[0]:
            right = sum(counts[number] for number in wanted)
            spread = ", ".join(f"{counts[n]} gave {n}" for n in sorted(counts))
            print(f"{planted} planted: {right}/{caught} {right / caught:.1%} as wanted ({spread})")
    return 0
