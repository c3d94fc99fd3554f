"""Holding a run to a baseline of schema 2, which lists findings and choices.

Each line counts its cases and sums their checksums. That catches any change while the vectors are
those that the baseline was written for. Otherwise a finding is known by its id and its marks.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from jsonassay.baselines.gate import Gate, Review, VectorList
from jsonassay.baselines.model import (
    ANY,
    Baseline,
    ChoiceLine,
    Entry,
    FindingLine,
    Tally,
    fingerprint,
)
from jsonassay.model.cases import FAULTS, Case, severity
from jsonassay.model.options import Options
from jsonassay.model.sweeps import split_id
from jsonassay.model.whole_run import probe_id
from jsonassay.reports import changes, findings
from jsonassay.reports.changes import Change, cases_of, checksum, detail_of
from jsonassay.reports.model import CaseRecord, FindingRecord, Report, was_finished
from jsonassay.scoring.signatures import as_id
from jsonassay.support.escaping import count

# What the lines for single cases and globs have to say. The rest is said of findings.
_OF_ENTRIES = (
    changes.FAILS_DIFFERENTLY, changes.CHANGED_CHOICE, changes.NOW_PASSES, changes.MATCHES_NOTHING,
)  # fmt: skip


class Reach(NamedTuple):
    """How the cases of a run stand to those that the baseline was written from."""

    all_of_them: bool = False
    no_others: bool = False

    @property
    def exact(self) -> bool:
        return self.all_of_them and self.no_others


class Seen(NamedTuple):
    """A finding of this run, without the cases that a glob accepts."""

    record: FindingRecord
    cases: list[CaseRecord]
    tally: Tally  # of those among them that the sums cover
    lines: list[FindingLine]  # that stand for the same bug


class FindingGate(Gate):
    def __init__(
        self, path: Path, baseline: Baseline, options: Options, vectors: VectorList
    ) -> None:
        super().__init__(path, baseline, options._replace(strict=True), vectors)
        self._summed = {*vectors.summed, probe_id(options.format)}

    def expects(self, case: Case) -> bool:
        """Only shrinking, after the run, tells whether a failure is a known one."""
        return bool(self.baseline.findings) or super().expects(case)

    def vectors_changed(self) -> bool:
        return self.baseline.stamp.get("cases", self.cases_digest()) != self.cases_digest()

    def cases_digest(self) -> str:
        return f"{checksum(' '.join(sorted(self.vectors.summed))):08x}"

    @staticmethod
    def selection(report: Report) -> dict[str, list[str]]:
        """What narrowed the run, in the form of the baseline's stamps."""
        options = report["options"]
        sources = [] if "builtin" in options["vectors"] else options["vectors"]
        folders = [Path(source).name or source for source in sources]
        chosen = {"only": options["only"], "skip": options["skip"], "vectors": folders}
        return {name: sorted(values) for name, values in chosen.items() if values}

    def reach(self, report: Report, ops: Collection[str] = ()) -> Reach:
        """`ops` stand in for those that the baseline was written from."""
        if report["kind"] != "run":
            return Reach()
        now, then = self.selection(report), self.baseline.selection
        ops_then, ops_now = set(ops) or self.baseline.ops(), set(report["ops"])
        folders_then, folders_now = then.get("vectors", []), now.get("vectors", [])
        all_of_them = (
            was_finished(report)
            and "shard" not in report
            and ops_then <= ops_now
            and bool(folders_then) == bool(folders_now)
            and set(folders_then) <= set(folders_now)
            and _selects_all_of(now, then)
        )
        same_vectors = self.baseline.stamp.get("cases") == self.cases_digest()
        return Reach(
            all_of_them, same_vectors and ops_now <= ops_then and _selects_all_of(then, now)
        )

    def review(self, report: Report) -> Review:
        reach, seen = self.reach(report), self.findings_seen(report)
        of_entries = Review([], 0, set())
        if report["kind"] == "run":
            of_entries = super().review(report)
        found = [change for change in of_entries.changes if change.kind in _OF_ENTRIES]
        # The sums do not depend on how cases were grouped, so they hold with shrinking turned off.
        adds_up = reach.exact and self._adds_up(seen)
        for entry in seen:
            is_accounted_for = adds_up and entry.tally.cases and not _is_loose(entry)
            if not is_accounted_for and (change := self._new(entry)):
                found.append(change)
        for line in self.baseline.findings:
            if not (adds_up and line.tally and line.tally.cases):
                found += self._changes_of(line, seen, report, reach.exact and not adds_up)
        found += self._changed_choices(report, reach)
        changed = {change.finding for change in found}
        changed |= {change.case.get("finding", "") for change in found if change.case}
        known = {record["id"] for record in findings.records_of(report)} - changed
        return Review(found, len(known), of_entries.outdated, known)

    def findings_seen(self, report: Report) -> list[Seen]:
        cases = defaultdict(list)
        for record, case in findings.with_their_cases(report):
            if report["kind"] != "run" or not self.is_known(case):
                cases[record["id"]].append(case)
        return [
            Seen(record, own, self._tally_of(own), self._lines_for(record))
            for record in findings.records_of(report)
            if (own := cases[record["id"]])
        ]

    def choices_seen(self, report: Report, ops: Collection[str]) -> dict[str, ChoiceLine]:
        made = defaultdict(list)
        for case in cases_of(report) if report["kind"] == "run" else []:
            if case["id"] in self._summed and case["op"] in ops and "choices" in case:
                pinned = self.pinned(case)
                for clause, choice in case["choices"].items():
                    if clause not in pinned:
                        made[clause].append((choice, f"{case['id']} {case['op']} {choice}"))
        return {
            clause: ChoiceLine(clause, sorted({c for c, _ in each}), Tally.of(t for _, t in each))
            for clause, each in sorted(made.items())
        }

    def has_gone(self, line: FindingLine, report: Report) -> bool:
        """Whether a run that does not show the finding would have, if the bug were still there."""
        added_later = line.case and line.op not in self.baseline.ops()
        if not self.reach(report, [line.op] if added_later else ()).all_of_them:
            return False
        if split_id(line.case):
            return "sweeps" in report
        return not line.case or (line.case, line.op) in {
            (c["id"], c["op"]) for c in cases_of(report)
        }

    def is_summed(self, case: CaseRecord) -> bool:
        return case["id"] in self._summed

    def _tally_of(self, cases: Iterable[CaseRecord]) -> Tally:
        return Tally.of(
            f"{c['id']} {c['op']} {c['result']} {c['clause']} {c.get('cause')} {detail_of(c)}"
            for c in cases
            if c["result"] in FAULTS and self.is_summed(c)
        )

    def _lines_for(self, record: FindingRecord) -> list[FindingLine]:
        """The line with its id comes first."""
        marks = set().union(*(marks for _, marks in _forms_of(record)))
        lines = [line for line in self.baseline.findings if line.all_marks() & marks]
        return sorted(lines, key=lambda line: line.id != record["id"])

    def _adds_up(self, seen: Sequence[Seen]) -> bool:
        listed = Tally.total(line.tally for line in self.baseline.findings if line.tally)
        return listed == Tally.total(entry.tally for entry in seen if not _is_loose(entry))

    def _new(self, entry: Seen) -> Change | None:
        """Each of its smallest inputs has to be known, so that a new bug cannot join an old one."""
        record = entry.record
        for example, marks in _forms_of(record):
            alike = [line for line in entry.lines if line.all_marks() & marks]
            if not alike:
                also = "" if example is record["example"] else f", which now also {_title(example)}"
                return Change(changes.NEW_FINDING, _name(record) + also, finding=record["id"])
            if all(severity(line.result) < severity(example["result"]) for line in alike):
                text = f"{_name(record)}: it only warned [{self._at(alike[0])}]"
                return Change(changes.CHANGED_FINDING, text, finding=record["id"])
        return None

    def _changes_of(
        self, line: FindingLine, seen: Sequence[Seen], report: Report, by_sum: bool
    ) -> Iterable[Change]:
        name = f"{line.title or line.id} [{self._at(line)}]"
        own = [entry for entry in seen if entry.lines[:1] == [line] and not _is_loose(entry)]
        tally = Tally.total(entry.tally for entry in own)
        if not any(line in entry.lines for entry in seen):
            was_summed = by_sum and line.tally and line.tally.cases
            if was_summed or (not line.any_cases and self.has_gone(line, report)):
                yield Change(changes.MENDED_FINDING, name)
        elif by_sum and line.tally and line.tally != tally:
            how = f"{count(line.tally.cases, 'case')} showed it, and now {tally.cases:,}"
            if line.tally.cases == tally.cases:
                how = "its cases now go wrong in another way"
            for entry in own or [entry for entry in seen if line in entry.lines][:1]:
                if not self._new(entry):
                    yield Change(
                        changes.CHANGED_FINDING, f"{name}: {how}", None, entry.record["id"]
                    )

    def _changed_choices(self, report: Report, reach: Reach) -> Iterable[Change]:
        """New vectors may show one more choice, and a part of a run one fewer."""
        now = self.choices_seen(report, self.baseline.ops() or report["ops"])
        then = {line.clause: line for line in self.baseline.choices}
        for clause in sorted({*now, *then}):
            before, after = (lines.get(clause, ChoiceLine(clause, [])) for lines in (then, now))
            if ANY in before.values:
                continue
            gone = reach.all_of_them and set(before.values) - set(after.values)
            new = reach.no_others and set(after.values) - set(before.values)
            if gone or new:
                was, made = (", ".join(c.values) or "not at issue" for c in (before, after))
                yield Change(changes.CHANGED_CHOICE, f"{clause} was {was}, now {made}")
            elif reach.exact and before.tally and before.tally != after.tally:
                text = f"{clause}: {', '.join(before.values)}, but for other cases than before"
                yield Change(changes.CHANGED_CHOICE, f"{text} [{self._at(before)}]")

    def is_stray(self, entry: Entry) -> bool:
        """With --vectors, it may be an entry for vectors that were not given this time."""
        return not self.options.vectors and super().is_stray(entry)

    def _at(self, line: FindingLine | ChoiceLine) -> str:
        return f"{self.path}:{line.line}"


def marks_of(record: FindingRecord) -> set[str]:
    """What a line has to hold for every smallest input of this finding to be known."""
    return {fingerprint(mark) for mark in record.get("marks", [])} - {fingerprint(record["id"])}


def _forms_of(record: FindingRecord) -> list[tuple[CaseRecord, set[str]]]:
    forms = []
    for example in (record["example"], *record.get("also", [])):
        marks = [record["id"]] if example is record["example"] else []
        if signature := example.get("signature"):
            marks += [*signature["marks"], *signature["follows_from"], as_id(signature["family"])]
        forms.append((example, {fingerprint(mark) for mark in marks if mark}))
    return forms


def _selects_all_of(one: dict[str, list[str]], other: dict[str, list[str]]) -> bool:
    only_one, only_other = set(one.get("only", [])), set(other.get("only", []))
    wider = not only_one or (bool(only_other) and only_other <= only_one)
    return wider and set(one.get("skip", [])) <= set(other.get("skip", []))


def _is_loose(entry: Seen) -> bool:
    return any(line.tally is None for line in entry.lines)


def _name(record: FindingRecord) -> str:
    return f"{record['result']} {record['id']}: {record['title']}"


def _title(example: CaseRecord) -> str:
    return example["signature"]["title"]
