"""Bringing a baseline up to date with a run. What the run did not reach stays as it is."""

from collections.abc import Sequence
from dataclasses import replace

from jsonassay.baselines.by_findings import FindingGate, Seen, marks_of
from jsonassay.baselines.gate import Gate
from jsonassay.baselines.model import (
    ANY,
    SCHEMA,
    Baseline,
    ChoiceLine,
    Entry,
    FindingLine,
    Line,
    Tally,
)
from jsonassay.model.cases import OP_LETTERS
from jsonassay.reports.changes import cases_of
from jsonassay.reports.evidence import brief_input
from jsonassay.reports.model import Report


def updated(gate: Gate, report: Report) -> Baseline:
    """A baseline of schema 2, whichever the gate's is."""
    old = gate.baseline
    dropped = _outdated_entries(gate, report) if report["kind"] == "run" else []
    entries = [entry for entry in old.entries if entry not in dropped]
    new = replace(old, entries=entries, seen=set())
    kept = FindingGate(gate.path, replace(new), gate.options, gate.vectors)
    is_whole = kept.reach(report).all_of_them
    if report["kind"] == "run" and (is_whole or not (old.lists_findings() and old.ops())):
        new.stamp, new.selection = _stamp(kept, report), kept.selection(report)
        is_whole = "shard" not in report
    else:
        new.stamp = _identity(report) | old.stamp
    seen = kept.findings_seen(report)
    orphans: list[str] = []
    new.findings = _findings(kept, report, seen, is_whole, orphans)
    new.choices = _choices(old.choices, kept.choices_seen(report, new.ops()), is_whole, orphans)
    for entry in dropped:
        _hand_on(entry, _heir_of(entry, new, seen), entry.pattern, orphans)
    new.footer = old.footer + orphans
    return new


def _identity(report: Report) -> dict[str, str]:
    profile = report["options"]["profile"] or "none"
    return {"schema": str(SCHEMA), "format": report["format"], "profile": profile}


def _stamp(gate: FindingGate, report: Report) -> dict[str, str]:
    ops = ",".join(op for op in OP_LETTERS if op in report["ops"])
    return _identity(report) | {"ops": ops, "cases": gate.cases_digest()}


def _outdated_entries(gate: Gate, report: Report) -> list[Entry]:
    """Those that no longer hold, and those for one case, whose place a finding takes."""
    outdated = gate.review(report).outdated
    ran = {(case["id"], case["op"]) for case in cases_of(report)}
    return [
        entry
        for entry in gate.baseline.entries
        if (entry.only_id(), entry.op) in ran
        or (entry in outdated and not (gate.options.vectors and gate.is_stray(entry)))
    ]


def _findings(
    gate: FindingGate, report: Report, seen: Sequence[Seen], is_whole: bool, orphans: list[str]
) -> list[FindingLine]:
    lines: dict[str, FindingLine] = {}
    heirs: dict[FindingLine, FindingLine] = {}
    for entry in seen:
        line = _line_for(entry, gate, report, is_whole)
        if entry.lines and not is_whole:
            # A part of a run may show less of the bug than the line does.
            first = heirs.get(entry.lines[0], entry.lines[0])
            result = "fail" if "fail" in (first.result, line.result) else "warn"
            marks = (first.marks | line.all_marks()) - replace(first, marks=set()).all_marks()
            line = replace(first, result=result, marks=marks, above=[], beside="")
        line.any_cases = any(old.any_cases for old in entry.lines)
        line.tally = None if line.any_cases else line.tally
        lines[line.id] = line
        heirs |= dict.fromkeys(entry.lines if is_whole else entry.lines[:1], line)
    for old in gate.baseline.findings:
        if old in heirs or (not old.any_cases and gate.has_gone(old, report)):
            _hand_on(old, heirs.get(old), old.id, orphans)
        else:
            lines.setdefault(old.id, replace(old, tally=Tally()) if is_whole and old.tally else old)
    return list(lines.values())


def _line_for(entry: Seen, gate: FindingGate, report: Report, is_whole: bool) -> FindingLine:
    record = entry.record
    witness = min(
        entry.cases, key=lambda c: (not gate.is_summed(c), len(c.get("input_hex", "")), c["id"])
    )
    ops = gate.baseline.ops() or report["ops"]
    may_add_to_sums = any(gate.is_summed(case) and case["op"] in ops for case in entry.cases)
    return FindingLine(
        record["result"],
        record["id"],
        record["title"],
        brief_input(record["example"]),
        witness["id"],
        witness["op"],
        entry.tally if is_whole else (None if may_add_to_sums else Tally()),
        marks=marks_of(record),
    )


def _choices(
    before: Sequence[ChoiceLine], now: dict[str, ChoiceLine], is_whole: bool, orphans: list[str]
) -> list[ChoiceLine]:
    lines = {
        clause: line if is_whole else replace(line, tally=None) for clause, line in now.items()
    }
    for old in before:
        new = lines.get(old.clause)
        if ANY in old.values or (not is_whole and (not new or {*new.values} <= {*old.values})):
            lines[old.clause] = old
            continue
        if new and not is_whole:
            new.values = sorted({*old.values, *new.values})
        if new and old.any_cases:
            new.any_cases, new.tally = True, None
        _hand_on(old, new, old.clause, orphans)
    return list(lines.values())


def _heir_of(entry: Entry, new: Baseline, seen: Sequence[Seen]) -> Line | None:
    if entry.choices:
        return next((line for line in new.choices if line.clause in entry.choices), None)
    ids = {s.record["id"] for s in seen if any(case["id"] == entry.only_id() for case in s.cases)}
    return next((line for line in new.findings if line.id in ids), None)


def _hand_on(old: Line, heir: Line | None, name: str, orphans: list[str]) -> None:
    """Moves a line's comments to the line that takes its place, or else to the end of the file."""
    if not heir:
        if old.comments():
            orphans += [f"# On {name!a}, which is no longer listed:", *old.comments()]
    elif heir.beside in ("", old.beside):
        heir.above += old.above
        heir.beside = old.beside or heir.beside
    else:
        heir.above += old.comments()
