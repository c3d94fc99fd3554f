"""Whether a report is consistent with itself, with the vectors and with the judge."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jsonassay.corpus.vector_files import Corpus
from jsonassay.model.cases import FAULTS, READING_OPS, REJECTED, Case, Outcome, Result
from jsonassay.model.options import Options
from jsonassay.model.whole_run import STATELESS, rejection_id
from jsonassay.reference.client import Reference
from jsonassay.reports import build, model
from jsonassay.reports.changes import name_of
from jsonassay.reports.model import CaseRecord, Report
from jsonassay.reports.reading import options_of
from jsonassay.scoring import vector_run
from jsonassay.support.errors import NoVerdict
from jsonassay.support.version import __version__

_GRADED_FIELDS = ("result", "clause", "level", "reason", "choices")
_BYTES_AT_ONCE = 32 << 20


class Audit(NamedTuple):
    problems: list[str]
    regraded: int = 0
    cut: int = 0  # outcomes that cannot be graded again, because only their start was kept
    obstacle: str = ""  # why nothing could be graded again


def audit(report: Report) -> Audit:
    problems = list(_inconsistencies(report))
    if report["kind"] != "run":
        return Audit(problems)
    options = options_of(report)
    try:
        vectors = _same_vectors(report, options)
        with Reference() as reference:
            regrading = _Regrading(report, options, vectors, reference)
            problems += regrading.problems()
    except NoVerdict as obstacle:
        return Audit(problems, obstacle=str(obstacle))
    return Audit(problems, regrading.regraded, regrading.cut)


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
            yield "The profile is not that of the cases."
    verdict = model.decide(summary, report["options"]["strict"], report["interrupted"])
    if verdict != report["verdict"]:
        yield f"The verdict is {report['verdict']!r}, but the cases give {verdict!r}."


def _same_vectors(report: Report, options: Options) -> Corpus:
    version = report["tool"].get("version")
    if version != __version__:
        raise NoVerdict(
            f"It was written by jsonassay {version}, and this is {__version__}. "
            "Verify it with that version."
        )
    vectors = vector_run.load_vectors(options.format, options.vectors)
    if vectors.digest() != report["corpus"].get("digest"):
        raise NoVerdict(
            "It was made with other vectors than these: the digests differ. "
            "Verify it with the vectors that made it, or run it again."
        )
    return vectors


class _Regrading:
    def __init__(
        self, report: Report, options: Options, vectors: Corpus, reference: Reference
    ) -> None:
        self.regraded = self.cut = 0
        self._report = report
        self._options = options
        self._reference = reference
        self._setup = options.setup()._replace(probed=report["probed"])
        self._clauses = build.clauses_in_force(vectors, options)
        self._cases = vector_run.select_cases(reference, options, vectors)
        determinism = reference.start(self._setup, options.ops).determinism_clause
        self._across_cases = {STATELESS, determinism}
        self._rejecting_ops: set[str] = set()
        self._outputs: dict[str, bytes] = {}  # by value, where one value must give one output

    def problems(self) -> Iterator[str]:
        report = self._report
        if report["clauses"] != build.record_clauses(self._clauses):
            yield "The clauses are not those of the format."
        if report["unreached_clauses"] != build.unreached_clauses(self._clauses, self._options):
            yield "The unreached clauses are not those of the operations."
        expected = {(case.id, case.op): case for case in self._cases}
        pairs, accused = [], set()
        for record in report["cases"]:
            if record["id"] == rejection_id(report["format"]) and record["result"] == "fail":
                accused.add(record["op"])
            elif case := expected.pop((record["id"], record["op"]), None):
                pairs.append((case, record))
            else:
                yield f"{name_of(record)} is listed twice, or is no case of this run."
        if "shard" not in report:
            yield from (f"{case.id} ({case.op}) is missing." for case in expected.values())
        yield from self._regrade_all(pairs)
        if not why_partial(report) and not self.cut:
            for op in sorted({*READING_OPS} & {*report["ops"]} - self._rejecting_ops - accused):
                yield f"Nothing malformed was rejected under {op}, and no failure records that."

    def _regrade_all(self, pairs: Sequence[tuple[Case, CaseRecord]]) -> Iterator[str]:
        batch: list[tuple[Case, Outcome, CaseRecord]] = []
        size = 0
        for case, record in pairs:
            if "outcome" not in record:
                if record["result"] != "skip":
                    yield f"{name_of(record)} is recorded as {record['result']}, with no outcome."
                continue
            try:
                outcome = model.restore_outcome(record["outcome"])
            except (ValueError, KeyError) as error:
                yield f"{name_of(record)} has an outcome that cannot be read: {error}."
                continue
            if outcome.cut_from and record["outcome"]["status"] == "accepted":
                self.cut += 1
                continue
            batch.append((case, outcome, record))
            size += len(outcome.output)
            if size > _BYTES_AT_ONCE:
                yield from self._regrade(batch)
                batch, size = [], 0
        yield from self._regrade(batch)

    def _regrade(self, batch: Sequence[tuple[Case, Outcome, CaseRecord]]) -> Iterator[str]:
        grades = self._reference.judge(self._setup, [b[0] for b in batch], [b[1] for b in batch])
        self.regraded += len(batch)
        for (case, outcome, record), grade in zip(batch, grades, strict=True):
            if grade.malformed and outcome.status == REJECTED:
                self._rejecting_ops.add(case.op)
            if record["result"] == "fail" and record["clause"] in self._across_cases:
                continue  # only running the program again could confirm it
            again = build.record_case(Result(case, outcome, grade), self._clauses, record=False)
            wrong = [name for name in _GRADED_FIELDS if record.get(name) != again.get(name)]
            if wrong:
                yield (
                    f"{name_of(record)} has the {wrong[0]} {record.get(wrong[0])!r}, "
                    f"but its outcome gives {again.get(wrong[0])!r}."
                )
            elif grade.result in FAULTS and record.get("input_hex") != case.data.hex():
                yield f"{name_of(record)} does not show the vector's input."
            elif grade.value_key and grade.result != "fail":
                first_output = self._outputs.setdefault(grade.value_key, outcome.output)
                if first_output != outcome.output:
                    yield f"{name_of(record)} gives other bytes than an equal value, and passes."
