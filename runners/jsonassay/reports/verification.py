"""Whether a report is consistent with itself, with the vectors and with the judge."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jsonassay.corpus.sweeps import find_cases
from jsonassay.model.cases import (
    ACCEPTED,
    ANSWERED,
    FAULTS,
    READING_OPS,
    STATUS_LETTERS,
    Case,
    Outcome,
    Result,
)
from jsonassay.model.options import Options
from jsonassay.model.setup import FoundLimit
from jsonassay.model.whole_run import STATELESS, rejection_id
from jsonassay.reference.client import Reference
from jsonassay.reports import build, certificate, model, sweeps
from jsonassay.reports.changes import name_of
from jsonassay.reports.model import CaseRecord, Report
from jsonassay.reports.reading import options_of
from jsonassay.scoring import consistency, limits, vector_run
from jsonassay.scoring.determinism import EqualValues
from jsonassay.scoring.evidence import rejects_too_little, shows_rejection
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import count
from jsonassay.support.version import __version__

_GRADED_FIELDS = ("result", "clause", "level", "reason", "choices", "basis", "extension")
_BYTES_AT_ONCE = 32 << 20


class Audit(NamedTuple):
    problems: list[str]
    regraded: int = 0  # the outcomes that got the same grade again
    # What could not be graded again, or is graded differently by this release.
    caveats: Sequence[str] = ()


def audit(report: Report) -> Audit:
    problems = list(_inconsistencies(report))
    if report["kind"] != "run":
        return Audit(problems)
    options = options_of(report)
    with Reference() as reference:
        try:
            regrading = _Regrading(report, options, reference)
        except NoVerdict as obstacle:
            return Audit(problems, caveats=[f"No outcome could be graded again: {obstacle}"])
        problems += regrading.problems()
    return Audit(problems, regrading.regraded, list(regrading.caveats()))


def why_partial(report: Report) -> list[str]:
    """From the facts, as well as from what the report says of itself."""
    if report["kind"] != "run":
        return [f"it is from `{report['kind']}`, which does not run the vectors"]
    options = report["options"]
    signs = {
        "it is filtered": options["only"] or options["skip"],
        "it is one shard": "shard" in report,
        "it leaves out the built-in vectors": "builtin" not in (options["vectors"] or ["builtin"]),
        "some cases were not run": any("outcome" not in case for case in report["cases"]),
        "it says so": report["partial"] or report["interrupted"],
    }
    return report["partial_reasons"] or [text for text, seen in signs.items() if seen]


def _inconsistencies(report: Report) -> Iterator[str]:
    if report.get("digest") != model.content_digest(report):
        yield "The digest does not match the content."
    summary = report["summary"]
    if report["kind"] == "run":
        summary = model.summarize(report["cases"])
        if summary != report["summary"]:
            yield f"The summary says {report['summary']}, but the cases add up to {summary}."
        if model.tally_choices(report["cases"], report["probed_choices"]) != report["choices"]:
            yield "The choices are not those of the cases."
        yield from _impossible_cases(report["cases"])
        yield from sweeps.inconsistencies(report)
        if report.get("extensions", []) != certificate.extensions_of(report["cases"]):
            yield "The extensions are not those of the cases."
    declared, found = report["options"]["limits"], report.get("found_limits", [])
    if certificate.recorded_limits(report) != certificate.limits_of(declared, found):
        yield "The limits are not those that were declared and found."
    verdict = model.decide(summary, report["options"]["strict"], report["interrupted"])
    if verdict != report["verdict"]:
        yield f"The verdict is {report['verdict']!r}, but the cases give {verdict!r}."


def _impossible_cases(cases: Sequence[CaseRecord]) -> Iterator[str]:
    """What no release would write."""
    listed = set()
    for case in cases:
        status = case["outcome"]["status"] if "outcome" in case else ""
        if (case["id"], case["op"]) in listed:
            yield f"{name_of(case)} is listed twice."
        elif not status and case["result"] != "skip":
            yield f"{name_of(case)} is recorded as {case['result']}, with no outcome."
        elif case["result"] in ("pass", "noted") and STATUS_LETTERS[status] not in ANSWERED:
            yield f"{name_of(case)} has the result {case['result']!r}, but it {status}."
        listed.add((case["id"], case["op"]))


class _Regrading:
    """Another release had other vectors and rulings, so to differ from it is a caveat, no edit."""

    def __init__(self, report: Report, options: Options, reference: Reference) -> None:
        vectors = vector_run.load_vectors(options.format, options.vectors)
        self.regraded = 0
        self._report = report
        self._options = options
        self._reference = reference
        made_with = report["tool"].get("version"), report["corpus"].get("digest")
        self._same_release = made_with == (__version__, vectors.digest())
        found = [
            FoundLimit(limit["op"], limit["name"], limit["unit"], limit["value"])
            for limit in report.get("found_limits", [])
        ]
        self._setup = options.setup()._replace(probed=report["probed"], found=tuple(found))
        self._results: list[Result] = []
        self._clauses = build.clauses_in_force(vectors, options)
        self._cases = vector_run.select_cases(reference, options, vectors)
        listed = [(record["id"], record["op"]) for record in report["cases"]]
        self._cases += find_cases(reference, self._setup, listed) if options.thorough else []
        determinism = reference.start(self._setup, options.ops).determinism_clause
        self._across_cases = {STATELESS, determinism}
        self._rejecting_ops: set[str] = set()
        self._values = EqualValues()
        self._cut = self._unknown = self._not_run = 0
        self._graded_otherwise: Counter[tuple[str, str]] = Counter()

    def problems(self) -> Iterator[str]:
        report = self._report
        expected = {(case.id, case.op): case for case in self._cases}
        pairs, accused, unknown = [], set(), []
        for record in report["cases"]:
            if record["id"] == rejection_id(report["format"]) and record["result"] == "fail":
                accused.add(record["op"])
            elif case := expected.pop((record["id"], record["op"]), None):
                pairs.append((case, record))
            else:
                unknown.append(record)
        yield from self._regrade_all(pairs)
        if not self._same_release:
            self._unknown += len(unknown)
            self._not_run = len(expected)
            return
        if report["clauses"] != build.record_clauses(self._clauses):
            yield "The clauses are not those of the format."
        if report["unreached_clauses"] != build.unreached_clauses(self._clauses, self._options):
            yield "The unreached clauses are not those of the operations."
        accepted = [result.case for result in self._results if result.status == ACCEPTED]
        passed = limits.limits_passed(self._reference, self._setup, accepted)
        for limit in sorted({limit for each in passed for limit in each}):
            yield f"The limit on {limit.name} does not hold: a case past it was accepted."
        yield from (f"{name_of(record)} is no case of this run." for record in unknown)
        if self._options.thorough and "shard" not in report and model.was_finished(report):
            yield from sweeps.missing_series(report, self._reference, self._options)
        if "shard" not in report:
            yield from (f"{case.id} ({case.op}) is missing." for case in expected.values())
        if not why_partial(report) and not self._cut:
            for op in sorted({*READING_OPS} & {*report["ops"]} - self._rejecting_ops - accused):
                yield f"Nothing malformed was rejected under {op}, and no failure records that."
            for op in sorted(self._rejecting_ops - accused):
                if rejects_too_little([r for r in self._results if r.case.op == op]):
                    yield f"Most malformed input passed under {op}, and no failure records that."

    def caveats(self) -> Iterator[str]:
        if unlisted := sweeps.count_unlisted(self._report):
            yield f"Taken on trust, as only counted: {count(unlisted, 'case')} of the sweeps."
        if self._cut:
            yield f"Taken on trust, as too long to be stored: {count(self._cut, 'output')}."
        if self._same_release:
            return
        yield (
            f"jsonassay {self._report['tool'].get('version')} made it with other vectors or "
            f"rulings than this one ({__version__}), so its grades stand as they were recorded."
        )
        if self._unknown:
            yield f"Not graded again, as the input is not at hand: {count(self._unknown, 'case')}."
        for (was, now), number in sorted(self._graded_otherwise.items()):
            yield f"Recorded as {was}, and {now} under this release: {count(number, 'case')}."
        if self._not_run:
            yield f"Not in the report: {count(self._not_run, 'case')} of this release."

    def _regrade_all(self, pairs: Sequence[tuple[Case, CaseRecord]]) -> Iterator[str]:
        batch: list[tuple[Case, Outcome, CaseRecord]] = []
        size = 0
        for case, record in pairs:
            if "outcome" not in record:
                continue
            try:
                outcome = model.restore_outcome(record["outcome"])
            except (ValueError, KeyError) as error:
                yield f"{name_of(record)} has an outcome that cannot be read: {error}."
                continue
            if outcome.cut_from and record["outcome"]["status"] == "accepted":
                self._cut += 1
                continue
            if not self._same_release and record.get("input_hex") not in (None, case.data.hex()):
                self._unknown += 1
                continue
            batch.append((case, outcome, record))
            size += len(outcome.output)
            if size > _BYTES_AT_ONCE:
                yield from self._regrade(batch)
                batch, size = [], 0
        yield from self._regrade(batch)

    def _regrade(self, batch: Sequence[tuple[Case, Outcome, CaseRecord]]) -> Iterator[str]:
        grades = self._reference.judge(self._setup, [b[0] for b in batch], [b[1] for b in batch])
        for (case, outcome, record), grade in zip(batch, grades, strict=True):
            if shows_rejection(outcome, grade):
                self._rejecting_ops.add(case.op)
            result = Result(case, outcome, grade)
            self._results.append(result)
            if record["result"] == "fail" and record["clause"] in self._across_cases:
                continue  # only running the program again could confirm it
            if record["result"] == "skip" and grade.excuse:
                continue  # likewise
            result = self._with_second_document(result, record)
            if self._same_release:
                yield from self._differences(result, record)
            if record["result"] == result.grade.result:
                self.regraded += 1
            else:
                self._graded_otherwise[record["result"], result.grade.result] += 1

    def _with_second_document(self, result: Result, record: CaseRecord) -> Result:
        """A check of consistency records the other document, and what the program did with it."""
        if "related" not in record or "other_outcome" not in record:
            return result
        related = record["related"]
        try:
            case = Case(related["id"], related["op"], bytes.fromhex(related["input_hex"]))
            outcome = model.restore_outcome(record["other_outcome"])
            (grade,) = self._reference.judge(self._setup, [case], [outcome])
        except (ValueError, KeyError):
            return result  # which then differs from the record
        return consistency.combine(result, Result(case, outcome, grade))

    def _differences(self, result: Result, record: CaseRecord) -> Iterator[str]:
        again = build.record_case(result, self._clauses, record=False)
        if wrong := [name for name in _GRADED_FIELDS if record.get(name) != again.get(name)]:
            yield (
                f"{name_of(record)} has the {wrong[0]} {record.get(wrong[0])!r}, "
                f"but its outcome gives {again.get(wrong[0])!r}."
            )
        elif result.grade.result in FAULTS and record.get("input_hex") != result.case.data.hex():
            yield f"{name_of(record)} does not show the vector's input."
        elif self._values.clash(result):
            yield f"{name_of(record)} gives other bytes than an equal value, and passes."
