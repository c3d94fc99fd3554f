"""Installs pairs of releases, one with a bug and one with its fix, and counts the bugs caught."""

import argparse
import fnmatch
import os
import shlex
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field

from jsonassay.support.errors import NoVerdict
from power.real import bugs, releases
from power.real.bugs import Bug
from power.real.evidence import Case
from power.real.trial import TIERS, Pair


@dataclass
class Measurement:
    bug: Bug
    catches: dict[str, Case | None] = field(default_factory=dict)  # for each tier that ran
    problem: str = ""  # why the measurement is incomplete


def parse_options(arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/power real", description=__doc__)
    add = parser.add_argument
    add("--bug", action="append", metavar="GLOB", help="only bugs with such a name")
    add("--tier", action="append", choices=TIERS, help="only this tier; default: all, in order")
    add("--every-tier", action="store_true", help="go on after a tier has caught the bug")
    add("--proofs", action="store_true", help="only install, and try each bug's own input")
    add("--commands", action="store_true", help="only install, and print each release's command")
    add("--list", action="store_true", help="list the bugs")
    options = parser.parse_args(arguments)
    chosen = () if options.proofs else options.tier or TIERS
    options.tier = [tier for tier in TIERS if tier in chosen]
    return options


def selected(globs: Sequence[str]) -> list[Bug]:
    everything = bugs.load()
    for glob in globs:
        if not any(fnmatch.fnmatchcase(bug.name, glob) for bug in everything):
            raise NoVerdict(f"No bug is named {glob!r}. See scripts/power real --list.")
    return [bug for bug in everything if any(fnmatch.fnmatchcase(bug.name, g) for g in globs)]


def measure(bug: Bug, tiers: Sequence[str], every_tier: bool) -> Measurement:
    try:
        pair = Pair(bug, *(releases.install(bug, v) for v in (bug.buggy, bug.fixed)))
    except NoVerdict as error:
        return Measurement(bug, problem=f"NOT INSTALLED: {error}")
    if problem := pair.proof_problem():
        return Measurement(bug, problem=f"BAD PROOF: {problem}")
    measured = Measurement(bug)
    for tier in tiers:
        try:
            measured.catches[tier] = pair.catch(tier)
        except NoVerdict as error:
            measured.problem = f"NO VERDICT from {tier}: {error}"
            break
        if measured.catches[tier] and not every_tier:
            break
    return measured


def describe(measured: Measurement) -> str:
    parts = [
        f"{tier} catches it ({case['result']}, {case['clause']}: {case['id']})"
        if case
        else f"{tier} MISSES it"
        for tier, case in measured.catches.items()
    ]
    if measured.problem:
        parts.append(measured.problem)
    return f"{measured.bug.name:40}{'; '.join(parts) or 'its input shows it'}"


def summary(measured: Sequence[Measurement], tiers: Sequence[str], every_tier: bool) -> list[str]:
    """A table of the bugs that were measured in full, and the names of the others."""
    complete = [m for m in measured if not m.problem]
    rows = {"its input": lambda m: True}
    for count, tier in enumerate(tiers, start=1):
        if every_tier and count > 1:
            rows[tier] = lambda m, tier=tier: bool(m.catches[tier])
        rows[" or ".join(tiers[:count])] = lambda m, some=tiers[:count]: any(
            map(m.catches.get, some)
        )
    groups = [m for m in complete if m.bug.known], [m for m in complete if not m.bug.known]
    lines = [f"{'Shown by':28}{'known':>10}{'unseen':>10}{'all':>10}"]
    for title, caught in rows.items():
        shares = (f"{sum(map(caught, group))}/{len(group)}" for group in (*groups, complete))
        lines.append(f"{title:28}" + "".join(f"{share:>10}" for share in shares))
    if missed := [m.bug.name for m in complete if tiers and not any(m.catches.values())]:
        lines.append(f"Missed: {', '.join(missed)}.")
    if left_out := [m.bug.name for m in measured if m.problem]:
        lines.append(f"Not counted, for the reasons above: {', '.join(left_out)}.")
    return lines


def show_commands(chosen: Sequence[Bug]) -> None:
    for bug in chosen:
        for role, version in ("buggy", bug.buggy), ("fixed", bug.fixed):
            command = shlex.join(releases.install(bug, version))
            print(f"# {bug.name}: {version}, {role}")
            print(f"jsonassay run {bug.format} --op {bug.op} --stream -- {command} --stream")


def main(arguments: Sequence[str]) -> int:
    options = parse_options(arguments)
    try:
        chosen = selected(options.bug or ["*"])
        if options.commands:
            show_commands(chosen)
            return 0
    except NoVerdict as error:
        print(f"power: {error}", file=sys.stderr)
        return 2
    if options.list:
        for bug in chosen:
            print(f"{bug.name} ({bug.format}, {'known' if bug.known else 'unseen'}): {bug.summary}")
            print(f"  {bug.subject.package} {bug.buggy}, fixed in {bug.fixed}. {bug.report}")
        return 0
    measured = []
    for bug in chosen:
        measured.append(measure(bug, options.tier, options.every_tier))
        print(describe(measured[-1]), flush=True)
    print("", *summary(measured, options.tier, options.every_tier), sep="\n")
    print(f"It took {sum(os.times()[:4]):.0f} CPU seconds.")
    if any(m.problem for m in measured):
        return 2
    return 0 if options.proofs or all(any(m.catches.values()) for m in measured) else 1
