"""Bringing a baseline up to date with a run. What the run did not reach stays as it is."""

import glob
from collections import defaultdict
from dataclasses import replace

from jsonassay.baselines.gate import Gate
from jsonassay.baselines.model import Baseline, Entry, fingerprint
from jsonassay.model.cases import OP_LETTERS
from jsonassay.model.sweeps import split_id
from jsonassay.reports.changes import cases_of, detail_of
from jsonassay.reports.model import CaseRecord, Report, gates


def updated(gate: Gate, report: Report) -> Baseline:
    old, cases = gate.baseline, cases_of(report)
    outdated = gate.review(report).outdated | _with_old_details(gate, cases)
    kept = replace(old, entries=[entry for entry in old.entries if entry not in outdated])
    remaining = Gate(gate.path, kept, gate.options, gate.vectors)
    new = filter(None, (_entry_for(case, remaining) for case in cases))
    added = list({(e.pattern, e.op, e.fault()): e for e in new}.values())
    orphans = _hand_comments_on([entry for entry in old.entries if entry in outdated], added)
    ops = {*old.stamp.get("ops", "").split(","), *report["ops"]}
    stamp = {
        "corpus": gate.corpus_digest,
        "format": report["format"],
        "jsonassay": gate.vectors.version,
        "ops": ",".join(op for op in OP_LETTERS if op in ops),
        "profile": report["options"]["profile"] or "none",
    }
    seen = old.seen | {fingerprint(case["id"]) for case in cases}
    return Baseline(kept.entries + added, stamp, seen, old.header, old.footer + orphans)


def _with_old_details(gate: Gate, cases: list[CaseRecord]) -> set[Entry]:
    """The gate overlooks the details that another version wrote, but the new stamp would not."""
    now = {(c["id"], c["op"]): detail_of(c) for c in cases if gates(c, gate.options.strict)}
    return {
        entry
        for entry in gate.baseline.entries
        if entry.detail and now.get((entry.only_id(), entry.op), entry.detail) != entry.detail
    }


def _entry_for(case: CaseRecord, gate: Gate) -> Entry | None:
    entry = Entry(glob.escape(case["id"]), case["op"])
    if not gates(case, gate.options.strict):
        pinned = gate.pinned(case)
        entry.choices = {k: v for k, v in case.get("choices", {}).items() if k not in pinned}
        return entry if entry.choices else None
    if gate.is_known(case):
        return None
    entry.result, entry.clause = case["result"], case["clause"]
    entry.cause, entry.detail = case.get("cause", ""), detail_of(case)
    if parts := split_id(case["id"]):  # the entry for the series as a whole has the detail
        entry.pattern, entry.detail = f"{parts[0]}/*", ""
    return entry


def _hand_comments_on(dropped: list[Entry], added: list[Entry]) -> list[str]:
    """Moves comments to the entries that replace theirs. Returns those that have no entry left."""
    successors = defaultdict(list)
    for entry in added:
        successors[entry.pattern, bool(entry.choices)].append(entry)
    orphans = []
    for old in dropped:
        heirs = [e for e in successors[old.pattern, bool(old.choices)] if old.op in ("", e.op)]
        if heirs and not heirs[0].beside:
            heirs[0].above += old.above
            heirs[0].beside = old.beside
        elif comments := [*old.above, *filter(None, [old.beside])]:
            orphans += [f"# On {old.pattern!a}, which is no longer listed:", *comments]
    return orphans
