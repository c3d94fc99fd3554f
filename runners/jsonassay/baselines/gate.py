"""Holding a run to the lines of a baseline that name cases. In schema 1, all of them do."""

from collections import defaultdict
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple, Self

from jsonassay.baselines.model import ANY, Baseline, Entry, Index, fingerprint
from jsonassay.corpus.vector_files import Corpus
from jsonassay.model.cases import FAULTS, Case
from jsonassay.model.options import Options
from jsonassay.model.sweeps import names_sweeps
from jsonassay.model.whole_run import STATELESS, probe_id, rejection_id
from jsonassay.reports import changes
from jsonassay.reports.changes import Change, cases_of, describe_fault, name_of
from jsonassay.reports.model import CaseRecord, Report, gates, was_finished
from jsonassay.support.version import __version__


class Review(NamedTuple):
    changes: list[Change]
    known: int  # how many failures the baseline accepts, or in schema 2 findings
    outdated: set[Entry]  # what an update drops or rewrites
    known_findings: Collection[str] = ()  # their ids, in schema 2


class VectorList(NamedTuple):
    """The vectors that a run had, and the release that ran them."""

    ids: Collection[str]
    digest: str
    version: str
    # Those that a baseline's sums cover: the built-in ones if any ran, so that a user's can change.
    summed: Collection[str]

    @classmethod
    def of(cls, corpus: Corpus) -> Self:
        ids = [vector.id for vector in corpus.vectors]
        builtin = [vector.id for vector in corpus.vectors if vector.builtin]
        return cls(ids, corpus.digest(), __version__, builtin or ids)


class Gate:
    def __init__(
        self, path: Path, baseline: Baseline, options: Options, vectors: VectorList
    ) -> None:
        self.path = path
        self.baseline = baseline
        self.options = options
        self.vectors = vectors
        self.corpus_digest = vectors.digest[:16]
        self._failures = Index(entry for entry in baseline.entries if not entry.choices)
        self._pins = Index(entry for entry in baseline.entries if entry.choices)
        self._upgraded = baseline.stamp.get("jsonassay") not in (None, vectors.version)
        self._ids: dict[Entry, set[str]] = defaultdict(set)
        own_ids = [rejection_id(options.format), probe_id(options.format)]
        for case_id in [*vectors.ids, *own_ids]:
            for entry in self._failures.find(case_id) + self._pins.find(case_id):
                self._ids[entry].add(case_id)
        for entry in baseline.entries:
            if names_sweeps(entry.pattern):  # their ids are too many to try
                self._ids[entry].add(entry.pattern)

    def expects(self, case: Case) -> bool:
        return bool(self._failures.find(case.id, case.op))

    def vectors_changed(self) -> bool:
        return self.baseline.stamp.get("corpus", self.corpus_digest) != self.corpus_digest

    def review(self, report: Report) -> Review:
        cases = cases_of(report)
        found = [change for case in cases if (change := self.change_in(case))]
        found = self._without_old_news(found, cases)
        outdated = set()
        matched: dict[Entry, list[CaseRecord]] = defaultdict(list)
        for case in cases:
            for entry in self._failures.find(case["id"], case["op"]):
                matched[entry].append(case)
            for pin in self._pins.find(case["id"], case["op"]):
                matched[pin].append(case)
                outdated |= {pin} if self._breaks(pin, case) else set()
        for entry in self.baseline.entries:
            if names_sweeps(entry.pattern) and not _ran_sweep(matched[entry], report):
                continue
            if self._matches_nothing(entry, matched[entry], report):
                found.append(self._matching_nothing(entry))
                outdated.add(entry)
            elif not entry.choices and self._is_spent(entry, matched[entry], report):
                outdated.add(entry)
                if not any(gates(case, self.options.strict) for case in matched[entry]):
                    found.append(self._now_passing(entry, matched[entry]))
        failing = [case for case in cases if gates(case, self.options.strict)]
        return Review(found, sum(map(self.is_known, failing)), outdated)

    def review_alone(self, case: CaseRecord) -> Change | None:
        """What one case shows by itself: it cannot show that a glob is spent."""
        if not gates(case, self.options.strict):
            for entry in self._failures.find(case["id"], case["op"]):
                alone = entry.only_id() and (entry.op or len(self.options.ops) == 1)
                if alone and self._in_force(entry) and not entry.accepts(case):
                    return self._now_passing(entry, [case])
        return self.change_in(case)

    def unknown_ids(self) -> list[Change]:
        return [self._matching_nothing(e) for e in self.baseline.entries if self.is_stray(e)]

    def is_stray(self, entry: Entry) -> bool:
        return not self._ids[entry]

    def is_known(self, case: CaseRecord) -> bool:
        entries = self._failures.find(case["id"], case["op"])
        return any(entry.accepts(case) for entry in _most_specific(entries))

    def change_in(self, case: CaseRecord) -> Change | None:
        entries = self._failures.find(case["id"], case["op"])
        exact = [entry for entry in entries if entry.only_id()]
        if not gates(case, self.options.strict):
            # A case that was just mended makes its choice for the first time.
            return None if exact else self._changed_choice(case, may_be_new=bool(entries))
        if self.is_known(case):
            return None
        fault = describe_fault(case["result"], case["clause"], case.get("cause", ""))
        if exact:
            was = exact[0].fault()
            now = f"the same, with another answer ({case.get('difference') or case['reason']})"
            same = exact[0].accepts(case, with_detail=False)
            text = f"{name_of(case)}: was {was}; now {now if same else fault}"
            return Change(changes.FAILS_DIFFERENTLY, f"{text} [{self._where(exact[0])}]", case)
        unseen = self.baseline.seen and fingerprint(case["id"]) not in self.baseline.seen
        if unseen and self.vectors_changed():
            return Change(changes.NEW_VECTOR, f"{name_of(case)}: {fault}", case)
        if self.baseline.seen and not self.baseline.has_seen(case):
            fault += "; it was not run when the baseline was written"
        return Change(changes.NEW_FAILURE, f"{name_of(case)}: {fault}", case)

    def pinned(self, case: CaseRecord) -> dict[str, str]:
        """A pin by id beats one by glob, which binds only the cases that make that choice."""
        made = case.get("choices", {})
        pinned: dict[str, str] = {}
        for pin in reversed(self._pins.find(case["id"], case["op"])):
            pinned |= {k: v for k, v in pin.choices.items() if pin.only_id() or k in made}
        return pinned

    def _changed_choice(self, case: CaseRecord, may_be_new: bool) -> Change | None:
        made, pinned = case.get("choices", {}), self.pinned(case)
        if not made and not pinned:
            return None
        # Another version may note a choice that this baseline's did not look at.
        if may_be_new or self._upgraded or not self.baseline.has_seen(case):
            made = {clause: made[clause] for clause in pinned if clause in made}
        free = {clause for clause, choice in pinned.items() if choice == ANY}
        before, after = ({k: v for k, v in c.items() if k not in free} for c in (pinned, made))
        text = changes.describe_choices(before, after)
        return Change(changes.CHANGED_CHOICE, f"{name_of(case)}: {text}") if text else None

    def _breaks(self, pin: Entry, case: CaseRecord) -> bool:
        made, pinned = case.get("choices", {}), self.pinned(case)
        return any(
            pinned.get(clause) == choice and choice not in (ANY, made.get(clause))
            for clause, choice in pin.choices.items()
        )

    def _without_old_news(self, found: list[Change], cases: list[CaseRecord]) -> list[Change]:
        """A vector that an upgrade added is no change if it shows a bug that is listed."""
        if not self._upgraded or "builtin" not in (self.options.vectors or ["builtin"]):
            return found
        listed = {case.get("finding") for case in cases if self.is_known(case)} - {None}
        return [
            change
            for change in found
            if not (change.kind == changes.NEW_VECTOR and change.case)
            or change.case.get("finding") not in listed
            or change.case["id"] not in self.vectors.summed
        ]

    def _in_force(self, entry: Entry) -> bool:
        """Whether this run can show that the entry's fault has gone."""
        if entry.result == "warn" and not self.options.strict:
            return False
        # The earlier case that a stateless failure needs may have been left out.
        filtered = self.options.only or self.options.skip
        return entry.clause != STATELESS or (self.options.stream and not filtered)

    def _matches_nothing(self, entry: Entry, matched: list[CaseRecord], report: Report) -> bool:
        if not self._ids[entry]:
            return self.is_stray(entry)
        return not matched and _ran_everything(report) and entry.op in report["ops"]

    def _is_spent(self, entry: Entry, matched: list[CaseRecord], report: Report) -> bool:
        """Whether every case that the entry could stand for was run, and it accepts none."""
        if not matched or any(entry.accepts(case) for case in matched):
            return False
        if entry.only_id() and any(gates(case, self.options.strict) for case in matched):
            return True
        all_ops = bool(entry.op) or self.baseline.ops() <= set(report["ops"])
        all_ids = _ran_everything(report) or self._ids[entry] <= {case["id"] for case in matched}
        return all_ops and all_ids and was_finished(report) and self._in_force(entry)

    def _now_passing(self, entry: Entry, matched: list[CaseRecord]) -> Change:
        warns = ", and now only warns" if any(c["result"] in FAULTS for c in matched) else ""
        text = f"{_name(entry)}: was {entry.fault()}{warns} [{self._where(entry)}]"
        return Change(changes.NOW_PASSES, text)

    def _matching_nothing(self, entry: Entry) -> Change:
        return Change(changes.MATCHES_NOTHING, f"{_name(entry)} [{self._where(entry)}]")

    def _where(self, entry: Entry) -> str:
        return f"{self.path}:{entry.line}"


def _ran_everything(report: Report) -> bool:
    filtered = report["options"]["only"] or report["options"]["skip"] or "shard" in report
    return was_finished(report) and not filtered


def _ran_sweep(matched: list[CaseRecord], report: Report) -> bool:
    """A case that passes is seldom listed, so only a whole thorough run shows that it is gone."""
    return bool(matched) or ("sweeps" in report and _ran_everything(report))


def _most_specific(entries: list[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry.only_id()] or entries


def _name(entry: Entry) -> str:
    return entry.pattern + (f" ({entry.op})" if entry.op else "")
