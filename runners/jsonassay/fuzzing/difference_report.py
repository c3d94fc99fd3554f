"""What `diff` found, as a record for --json and on the terminal."""

import json
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import click

from jsonassay.fuzzing.differences import Comparison, Difference
from jsonassay.model.cases import ACCEPTED, REJECTED, Outcome
from jsonassay.model.options import Options
from jsonassay.reports import model
from jsonassay.scoring.sightings import Suspect
from jsonassay.support.escaping import count, show_bytes, show_text
from jsonassay.support.version import __version__

SCHEMA = 1
_HEX_BYTES = 32


def verdict(comparison: Comparison) -> str:
    if comparison.findings:
        return "differ"
    return "incomplete" if comparison.stopped or not comparison.cases else "agree"


def to_json(comparison: Comparison, sides: Sequence[Options], seed: int) -> str:
    record = {
        "schema": SCHEMA,
        "kind": "diff",
        "format": sides[0].format,
        "verdict": verdict(comparison),
        "tool": {"name": "jsonassay", "version": __version__},
        "implementations": [{"command": s.command, "adapter": s.adapter} for s in sides],
        "ops": sides[0].ops,
        "seed": seed,
        "cases": comparison.cases,
        "stopped": comparison.stopped,
        "differences": list(map(_record, _in_order(comparison))),
    }
    return json.dumps(record, indent=1) + "\n"


def _record(finding: Suspect[Difference]) -> dict[str, Any]:
    case, symptom, difference = finding.best[:3]
    first, second = (model.record_outcome(o, with_stderr=True) for o in difference.outcomes)
    return {
        "op": case.op,
        "clause": symptom.clause,
        "cause": symptom.cause,
        "sort": symptom.result,
        "reason": difference.reason,
        "input_hex": case.data.hex(),
        "first": first,
        "second": second,
        "count": finding.count,
        "found_in": finding.number,
        "minimal": finding.minimal,
        "flaky": finding.flaky,
    }


def render(comparison: Comparison, names: Sequence[str], seed: int, ops: int) -> Iterator[str]:
    yield click.style(f"first:  {show_text(names[0])}\nsecond: {show_text(names[1])}", bold=True)
    for clause, group in groupby(_in_order(comparison), lambda f: f.best.symptom.clause):
        yield ""
        yield click.style(f"DIFFER {clause}", fg="yellow", bold=True)
        for finding in group:
            yield from _render_finding(finding, comparison.binary, show_op=ops > 1)
    yield ""
    if comparison.stopped:
        yield f"A partial run: {comparison.stopped}."
    cases = f"{count(comparison.cases, 'generated case')} (seed {seed})"
    differing = sum(finding.count for finding in comparison.findings)
    lines = {
        "differ": f"DIFFER on {differing:,} of {cases}: {count(len(comparison.findings), 'cause')}",
        "agree": f"AGREE on all {cases}",
        "incomplete": f"INCOMPLETE: no difference in {cases}",
    }
    yield click.style(lines[verdict(comparison)], bold=True)


def _in_order(comparison: Comparison) -> list[Suspect[Difference]]:
    """By clause. Those of well-formed input come first, since they surprise people most."""
    malformed = {f.best.symptom.clause for f in comparison.findings if not f.best.well_formed}
    return sorted(
        comparison.findings,
        key=lambda f: (f.best.symptom.clause in malformed, f.best.symptom.clause, -f.count),
    )


def _render_finding(finding: Suspect[Difference], binary: bool, show_op: bool) -> Iterator[str]:
    case, symptom, difference = finding.best[:3]
    notes = [f"{finding.count:,}", *[case.op] * show_op, *["flaky"] * finding.flaky]
    title = click.style(show_text(f"{symptom.cause}: {symptom.result}"), bold=True)
    yield f"  {title} ({', '.join(notes)})"
    yield f"    input   {_shown(case.data, binary and case.op != 'encode')}"
    for name, outcome in zip(("first ", "second"), difference.outcomes, strict=True):
        yield f"    {name}  {_answer(outcome, case.op, binary)}"


def _answer(outcome: Outcome, op: str, binary: bool) -> str:
    if outcome.status == REJECTED:
        return "(rejected)"
    if outcome.status != ACCEPTED:
        return f"({show_text(outcome.note)})"
    return "(accepted)" if op == "validate" else _shown(outcome.output, binary and op != "decode")


def _shown(data: bytes, as_hex: bool) -> str:
    if not as_hex or not data:
        return show_bytes(data)
    more = f" ... ({len(data):,} bytes)" if len(data) > _HEX_BYTES else ""
    return data[:_HEX_BYTES].hex(" ") + more
