"""`identify`: which canonical format a program writes.

Inputs that tell the formats apart are run once, and graded as each. The closest format, and any
other with no failure, then gets a whole run, so that a fit means what `run` would say.
"""

import json
from collections.abc import Iterator
from typing import NamedTuple

import click

from jsonassay.model.cases import ACCEPTED
from jsonassay.model.options import Options
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.reports import findings, terminal, wording
from jsonassay.reports.model import Report
from jsonassay.reports.run_report import run_vectors
from jsonassay.scoring import resemblance
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.resemblance import Fit
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import count
from jsonassay.support.progress import ProgressDisplay
from jsonassay.support.version import __version__

SCHEMA = 1


class Identification(NamedTuple):
    ranking: list[Fit]
    inputs: int  # that the ranking rests on
    fits: list[Setup]
    closest: Setup
    report: Report  # of the whole run as the closest


def candidates(reference: Reference) -> list[Setup]:
    """The canonical formats, and their earlier versions."""
    pairs = (pair for entry in reference.formats().values() for pair in entry.lookalikes)
    return [Setup(name, profile) for name, profile in dict.fromkeys(pairs)]


def identify(options: Options) -> Identification:
    ranking, inputs = _rank(options)
    reports: list[tuple[Setup, Report]] = []
    for fit in ranking:
        # A profile is an earlier version, of no interest once the present one fits.
        settled = any(s.format == fit.setup.format and _fits(r) for s, r in reports)
        if fit is ranking[0] or not (fit.failures or settled):
            reports.append((fit.setup, run_vectors(_graded_as(fit.setup, options))))
            if reports[-1][1]["interrupted"]:
                raise NoVerdict("Interrupted.")
    fitting = [(setup, report) for setup, report in reports if _fits(report)]
    closest, report = (fitting or reports)[0]
    return Identification(ranking, inputs, [setup for setup, _ in fitting], closest, report)


def _graded_as(setup: Setup, options: Options) -> Options:
    """The program is told what it was told before, whichever format it is graded as."""
    told = {"JSONASSAY_FORMAT": options.format} if setup.format != options.format else {}
    if setup.profile != options.profile:
        told["JSONASSAY_PROFILE"] = options.profile
    return options._replace(format=setup.format, profile=setup.profile, env={**told, **options.env})


def _fits(report: Report) -> bool:
    return report["verdict"] == "conforms"


def _rank(options: Options) -> tuple[list[Fit], int]:
    with Assay(options) as assay:
        setups = [s._replace(limits=options.limits) for s in candidates(assay.reference)]
        cases = resemblance.telling_cases(setups)
        assay.begin()
        with ProgressDisplay("identify", len(cases)) as display:
            scores = assay.score(cases, lambda done, _: display.update(done))
        if scores.interrupted:
            raise NoVerdict("Interrupted.")
        answers = [(r.case, r.outcome) for r in scores.results if r.outcome]
        outputs = [outcome.output for _, outcome in answers if outcome.status == ACCEPTED]
        if all(output.endswith(b"\n") for output in outputs):
            # It would fail every format alike, and hide all that tells them apart.
            answers = [(c, o._replace(output=o.output.removesuffix(b"\n"))) for c, o in answers]
        return resemblance.rank(assay.reference, setups, answers), len(answers)


def to_json(found: Identification) -> str:
    record = {
        "schema": SCHEMA,
        "kind": "identify",
        "tool": {"name": "jsonassay", "version": __version__},
        "fits": [setup.format for setup in found.fits],
        "closest": found.closest.format,
        "profile": found.closest.profile,
        "inputs": found.inputs,
        "ranking": [
            {"format": f.setup.format, "profile": f.setup.profile, "kinds": f.kinds}
            | {"failures": f.failures}
            for f in found.ranking
        ],
        "findings": findings.records_of(found.report),
    }
    return json.dumps(record, indent=1) + "\n"


def render(found: Identification) -> Iterator[str]:
    if not found.fits:
        yield from terminal.render(found.report)
        yield ""
    yield click.style(f"The same {count(found.inputs, 'input')}, graded as each format", bold=True)
    names = [resemblance.name_of(fit.setup) for fit in found.ranking]
    for name, fit in zip(names, found.ranking, strict=True):
        failures = f"{count(fit.failures, 'failure')} of {count(fit.kinds, 'kind')}"
        yield f"  {name:<{max(map(len, names))}}  {failures if fit.failures else 'no failure'}"
    yield ""
    if found.fits:
        yield f"On all its vectors: {wording.summary_line(found.report)}"
        names = list(map(resemblance.name_of, found.fits))
        yield click.style(f"FITS {' and '.join(names)}", fg="green", bold=True)
    else:
        closest = resemblance.name_of(found.closest)
        line = f"FITS NONE. The closest is {closest}; the findings above show how it departs."
        yield click.style(line, fg="red", bold=True)
