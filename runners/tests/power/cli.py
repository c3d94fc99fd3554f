"""Measures the share of planted faults that the suite catches, and looks for false alarms."""

import argparse
import fnmatch
import functools
import importlib
import itertools
import os
import random
import signal
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple, TypeVar

from jsonassay.model.cases import ALL_OPS, OP_LETTERS
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.support.errors import NoVerdict
from power import public, registry, verdicts
from power.bench import Generated, Suite, Vectors
from power.in_process import Process
from power.registry import MUST, Choice, Fault

QUICK_FAULTS = 60
QUICK_CASE_SIZE = 300
QUICK_GENERATED = 250
SHOWN_ALARMS = 3

# The first word, and the module whose `main(arguments)` takes the rest and returns the status.
SUBCOMMANDS = {"real": "power.real.cli", "findings": "power.findings", "kit": "power.kit"}

Variant = tuple[str, str, str]  # format, profile, via
Answer = TypeVar("Answer")


class Measurement(NamedTuple):
    fault: Fault
    bad_proof: str
    misses: dict[str, str]  # by suite; "" for a catch


def parse_options(arguments: Sequence[str]) -> argparse.Namespace:
    others = " ".join(f"See also: scripts/power {name} --help." for name in SUBCOMMANDS)
    parser = argparse.ArgumentParser(prog="scripts/power", description=__doc__, epilog=others)
    add = parser.add_argument
    add("--subject", action="append", metavar="GLOB", help="only faults filed under this subject")
    add("--format", action="append", choices=registry.ALL, metavar="FORMAT", help="only this one")
    add("--fault", action="append", metavar="GLOB", help="only faults with such a name")
    add("--choice", default="*", metavar="GLOB", help="with --choices: only such choices")
    add("--op", action="append", choices=OP_LETTERS, help="default: roundtrip, decode and encode")
    add("--cases", type=int, default=20_000, metavar="N", help="generated cases; 0 for none")
    add("--max-size", type=int, metavar="BYTES", help="leave out longer vectors")
    add("--seed", type=int, default=1, metavar="N", help="for generated cases and combinations")
    add("--jobs", type=int, default=os.cpu_count() or 1, metavar="N")
    add("--proofs", action="store_true", help="only check that each proof shows its fault")
    add("--choices", action="store_true", help="look for false alarms on legal choices instead")
    add("--cover", action="store_true", help="with --choices: just enough to try each choice once")
    add("--alone", action="store_true", help="with --choices: each alone, and no combinations")
    add("--quick", action="store_true", help="for CI: a sample of both, with no fuzzing of faults")
    add("--list", action="store_true", help="list the faults, or with --choices the choices")
    options = parser.parse_args(arguments)
    if options.jobs < 1 or options.cases < 0:
        parser.error("--jobs must be at least 1, and --cases at least 0")
    options.format = options.format or registry.ALL
    options.fault = options.fault or ["*"]
    options.subject = options.subject or ["*"]
    options.op = options.op or ALL_OPS
    return options


def selected_faults(options: argparse.Namespace) -> list[Fault]:
    faults = [
        fault
        for fault in registry.faults()
        if fault.format in options.format
        and any(fnmatch.fnmatchcase(fault.name, glob) for glob in options.fault)
        and any(fnmatch.fnmatchcase(fault.subject, glob) for glob in options.subject)
    ]
    if not options.quick:
        return faults
    plain = [fault for fault in faults if not fault.profile and not fault.via]
    return random.Random(options.seed).sample(plain, min(len(plain), QUICK_FAULTS))


def selected_choices(options: argparse.Namespace) -> list[Choice]:
    return [
        choice
        for choice in registry.choices()
        if fnmatch.fnmatchcase(choice.name, options.choice)
        and {*choice.formats} & {*options.format}
    ]


def variant_of(fault: Fault) -> Variant:
    return fault.format, fault.profile, fault.via


def make_suites(
    reference: Reference, setup: Setup, ops: Sequence[str], options: argparse.Namespace
) -> dict[str, Suite]:
    suites: dict[str, Suite] = {}
    if not options.proofs:
        suites["vectors"] = Vectors(reference, setup, ops, options.max_size)
    if options.cases and not (options.quick or options.proofs):
        suites["fuzzing"] = Generated(reference, setup, ops, options.seed, options.cases)
    return suites


def measure_faults(variant: Variant, options: argparse.Namespace) -> list[Measurement]:
    faults = [fault for fault in selected_faults(options) if variant_of(fault) == variant]
    with Reference() as reference:
        setup = Setup(*variant)
        suites_for = functools.cache(lambda ops: make_suites(reference, setup, ops, options))
        measured = []
        for fault in faults:
            # `--op all` leaves out validate, so a fault in a validator needs a run of its own.
            suites = suites_for(("validate",) if fault.proof.op == "validate" else (*options.op,))
            misses = {}
            for name, suite in suites.items():
                findings = suite.findings(fault.parts, stop_at_large=fault.level != MUST)
                misses[name] = verdicts.miss(fault, findings)
            if (root := os.environ.get("JSONASSAY_CORPORA")) and suites and not options.quick:
                caught = public.catches(Path(root), fault)
                if caught is not None:
                    misses["public"] = "" if caught else "not noticed"
            measured.append(Measurement(fault, verdicts.proof_problem(reference, fault), misses))
        return measured


def try_choices(variant: Variant, options: argparse.Namespace) -> tuple[int, list[str]]:
    """The number of implementations tried, and the false alarms."""
    setup = Setup(*variant)
    choices = [c for c in selected_choices(options) if c.applies(Process(setup).settings)]
    together = verdicts.combinations(choices, options.seed)
    if options.quick:
        tried = together[:2]
    elif options.cover:
        tried = verdicts.covering(together, choices)
    else:
        tried = [[choice] for choice in choices] + ([] if options.alone else together)
    count = min(options.cases, QUICK_GENERATED) if options.quick else options.cases
    alarms = []
    with Reference() as reference:
        size = QUICK_CASE_SIZE if options.quick else options.max_size
        suites: list[Suite] = [Vectors(reference, setup, options.op, size)]
        suites.append(Generated(reference, setup, options.op, options.seed, count))
        runs = [("no choice", itertools.chain(*(s.baseline_findings() for s in suites)))]
        for chosen in tried:
            parts = registry.parts_of(chosen)
            limits = {name: n for choice in chosen for name, n in choice.limits.items()}
            # Two choices together can really leave a hole: int32 alone, but doubles past int64.
            alone = len(chosen) == 1
            findings = itertools.chain(
                *(s.findings(parts, limits, consistency=alone) for s in suites)
            )
            runs.append((" ".join(choice.name for choice in chosen), findings))
        for name, findings in runs:
            for finding in itertools.islice(findings, SHOWN_ALARMS):
                alarms.append(f"FALSE ALARM {label(variant)} [{name}]: {finding}")
    return len(runs), alarms


def each(
    work: Callable[[Variant, argparse.Namespace], Answer],
    variants: Sequence[Variant],
    options: argparse.Namespace,
) -> Iterator[Answer]:
    with ProcessPoolExecutor(options.jobs) as pool:
        yield from pool.map(work, variants, itertools.repeat(options))


def label(variant: Variant) -> str:
    return " ".join(filter(None, variant))


def rate(measured: Sequence[Measurement], suite: str) -> str:
    caught = [not m.misses[suite] for m in measured if suite in m.misses]
    return f"{sum(caught)}/{len(caught)} {sum(caught) / len(caught):6.1%}" if caught else "-"


def report_faults(options: argparse.Namespace) -> bool:
    """Fuzzing and the public corpora are shown, but only the vectors and the proofs decide."""
    faults = selected_faults(options)
    if not faults:
        raise NoVerdict("No fault is selected. See scripts/power --list.")
    variants = list(dict.fromkeys(map(variant_of, faults)))
    measured = []
    for batch in each(measure_faults, variants, options):
        measured += batch
        for fault, bad_proof, misses in batch:
            title = f"{label(variant_of(fault))} {fault.name} ({fault.level}, {fault.subject})"
            if bad_proof:
                print(f"BAD PROOF {title}: {bad_proof}", flush=True)
            proof = f"{fault.proof.op} {' then '.join(repr(x[:100]) for x in fault.proof.inputs)}"
            for suite in ("vectors", "fuzzing"):
                if misses.get(suite):
                    print(f"MISSED by {suite} {title}: {misses[suite]}; proof: {proof}", flush=True)
    rows = {name: [m for m in measured if m.fault.format == name] for name in options.format}
    rows["all"] = measured
    print(f"\n{'':16}{'proofs':>10}{'vectors':>18}{'fuzzing':>18}{'public corpus':>18}")
    for name, row in rows.items():
        if row:
            proofs = f"{sum(not m.bad_proof for m in row)}/{len(row)}"
            shown = rate(row, "public") if name in public.CORPORA else "-"
            print(f"{name:16}{proofs:>10}{rate(row, 'vectors'):>18}", end="")
            print(f"{rate(row, 'fuzzing'):>18}{shown:>18}")
    print(f"{len({f.name for f in faults})} faults, each counted once for each of its formats.")
    return not any(m.bad_proof or m.misses.get("vectors") for m in measured)


def report_choices(options: argparse.Namespace) -> bool:
    if not selected_choices(options):
        raise NoVerdict("No choice is selected. See scripts/power --choices --list.")
    with Reference() as reference:
        formats = [reference.format(name) for name in options.format]
    variants = [(f.name, profile, "") for f in formats for profile in ("", *f.profiles)]
    variants += [(f.name, "", via) for f in formats for via in f.vias]
    total: Counter[str] = Counter()
    for variant, (tried, alarms) in zip(
        variants, each(try_choices, variants, options), strict=True
    ):
        summary = f"{label(variant):24}{tried:4} implementations, {len(alarms)} false alarms"
        print(*alarms, summary, sep="\n", flush=True)
        total.update(tried=tried, alarms=len(alarms))
    print(f"{'all':24}{total['tried']:4} implementations, {total['alarms']} false alarms")
    return not total["alarms"]


def show_list(options: argparse.Namespace) -> None:
    if options.choices:
        for choice in selected_choices(options):
            print(f"{choice.name:40}{choice.group:40}{' '.join(choice.formats)}")
    else:
        for fault in selected_faults(options):
            print(f"{fault.name:56} {fault.level:8}{fault.subject:20}{label(variant_of(fault))}")


def main(arguments: Sequence[str]) -> int:
    if arguments and arguments[0] in SUBCOMMANDS:
        return importlib.import_module(SUBCOMMANDS[arguments[0]]).main(arguments[1:])
    options = parse_options(arguments)
    if options.list:
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # end quietly in `| head`
        show_list(options)
        return 0
    try:
        passed = options.choices or report_faults(options)
        if options.choices or (options.quick and not options.proofs):
            passed &= report_choices(options)
    except NoVerdict as error:
        print(f"power: {error}", file=sys.stderr)
        return 2
    return 0 if passed else 1
