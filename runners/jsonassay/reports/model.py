"""The report, exactly as `--json` writes it. Every view renders from this alone."""

import base64
import json
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NotRequired, TypedDict

from jsonassay.corpus import recipes
from jsonassay.model.cases import RESULTS, STATUS_LETTERS, STATUS_NAMES, Outcome
from jsonassay.support.escaping import stderr_text

SCHEMA = 1
_WORTH_COMPRESSING = 512


class OutcomeRecord(TypedDict):
    status: str  # a value of STATUS_NAMES
    output: NotRequired[dict[str, str]]  # text, hex, or zlib (in base64); absent if empty
    cut_from: NotRequired[int]
    exit_code: NotRequired[int]
    stderr: NotRequired[str]
    note: NotRequired[str]


class RelatedRecord(TypedDict):
    id: str
    op: str
    input_hex: str


class SignatureRecord(TypedDict):
    id: str
    title: str
    marks: list[str]
    follows_from: list[str]
    family: str


class CaseRecord(TypedDict):
    id: str
    op: str
    clause: str
    level: str
    result: str
    reason: str
    outcome: NotRequired[OutcomeRecord]
    choices: NotRequired[dict[str, str]]
    input_excerpt: NotRequired[str]  # printable; for any result but warn and fail
    # The rest is for warn and fail.
    finding: NotRequired[str]  # the id of the finding that explains it
    input_hex: NotRequired[str]
    malformed: NotRequired[bool]
    cause: NotRequired[str]
    expected: NotRequired[str]
    difference: NotRequired[str]
    differs_in: NotRequired[str]  # input, output or value
    offset: NotRequired[int]  # of the byte at fault in that input or output
    value_offsets: NotRequired[list[int]]  # of a changed value: in the input, then the output
    vector_clause: NotRequired[str]  # the rule that the vector tests, if it is filed under another
    basis: NotRequired[str]
    extension: NotRequired[str]
    repeat: NotRequired[str]
    input_tokens: NotRequired[list[tuple[int, int, str]]]  # offset, length, label
    output_tokens: NotRequired[list[tuple[int, int, str]]]
    # The evidence of a check across cases.
    related: NotRequired[RelatedRecord]
    other_outcome: NotRequired[OutcomeRecord]
    # A finding of `fuzz` or `reduce`.
    count: NotRequired[int]  # the cases with this cause
    found_in: NotRequired[int]  # the number of the generated case
    original_size: NotRequired[int]
    shrink_runs: NotRequired[int]
    minimal: NotRequired[bool]  # false if shrinking was cut short
    flaky: NotRequired[bool]
    also_shows_as: NotRequired[list[str]]
    signature: NotRequired[SignatureRecord]  # in a finding's examples, for `merge` to group by


class FindingRecord(TypedDict):
    id: str
    title: str
    result: str
    clause: str
    basis: str
    section: str
    rule: str
    input_hex: str  # the smallest input
    why: str
    count: int  # of cases: one id may run under several operations, and `fuzz` keeps no ids
    example: CaseRecord  # the smallest input as a case, with its outcome and its repeat command
    also: NotRequired[list[CaseRecord]]  # other smallest inputs of the same bug
    marks: NotRequired[list[str]]  # a finding of another run that shares one is the same bug
    cases: list[str]


class ClauseRecord(TypedDict):
    section: str
    level: str
    rule: str
    our_reading: bool
    basis: NotRequired[str]


class ImplementationRecord(TypedDict):
    command: list[str]
    executable: str
    executable_sha256: str
    argument_sha256: dict[str, str]  # of the arguments that are files, such as a script
    adapter: str
    library: str
    library_version: str
    artifact_sha256: NotRequired[dict[str, str]]


class LimitRecord(TypedDict):
    value: int
    source: str  # declared or found


class FoundLimitRecord(TypedDict):
    op: str
    name: str
    unit: str
    value: int


class OptionsRecord(TypedDict):
    profile: str
    via: str
    limits: dict[str, int]
    stream: bool
    stdin: bool
    reject_codes: list[int]
    reject_stderr: NotRequired[str]
    env: NotRequired[dict[str, str]]
    memory_limit: NotRequired[int]  # in bytes; 0 for the default
    trim_newline: bool
    timeout: float
    strict: bool
    fail_fast: bool
    only: list[str]
    skip: list[str]
    vectors: list[str]
    thorough: NotRequired[bool]


class ShardRecord(TypedDict):
    index: int  # from 1
    count: int
    # The number of cases in all shards, and for `run` the place of each of these among them.
    total: NotRequired[int]
    places: NotRequired[list[int]]


class AlikeRecord(TypedDict):
    """Cases of a series that are not listed, and went wrong as a listed one did."""

    like: str  # that one's id
    count: int
    numbers: str  # such as 7,12-40


class SeriesRecord(TypedDict):
    id: str
    op: str
    unlisted: dict[str, int]  # pass, noted and skip
    alike: NotRequired[list[AlikeRecord]]
    stopped: NotRequired[str]  # why some cases were not run


class SweepsRecord(TypedDict):
    summary: dict[str, int]  # of all their cases, listed or not
    series: list[SeriesRecord]


class GateRecord(TypedDict):
    """How a run stands to its baseline."""

    status: int
    line: str
    known: list[str]  # the ids of the findings that it accepts
    changes: list[str]


class Report(TypedDict):
    schema: int
    format: str
    verdict: str  # conforms, fails, or incomplete for an interrupted run with no failure
    summary: dict[str, int]
    # Release 1.0 wrote none of these five.
    extensions: NotRequired[list[str]]
    limits: NotRequired[dict[str, LimitRecord]]
    found_limits: NotRequired[list[FoundLimitRecord]]
    platform: NotRequired[str]
    date: NotRequired[str]
    partial: bool
    partial_reasons: list[str]
    interrupted: bool
    stopped: NotRequired[bool]  # it ended before its last case, for any reason
    kind: str  # the subcommand
    title: str
    binary: bool
    tool: dict[str, str]  # name, version
    corpus: dict[str, str]  # version, digest
    implementation: ImplementationRecord
    options: OptionsRecord
    ops: list[str]
    probed: str
    probed_choices: dict[str, str]
    caveat: str
    unreached_clauses: list[str]  # those that the tested operations cannot reach
    choices: dict[str, dict[str, int]]  # the profile: clause, choice, number of cases
    hints: list[str]
    left_out: NotRequired[dict[str, list[str]]]  # what --vectors did not run, by the reason
    clauses: dict[str, ClauseRecord]
    tier: NotRequired[str]  # of a `run`: plain or thorough
    sweeps: NotRequired[SweepsRecord]
    shard: NotRequired[ShardRecord]
    fuzz: NotRequired[dict[str, Any]]  # the seed, the number of cases, and so on
    probed_limits: NotRequired[dict[str, str]]  # what --probe-limits measured
    gate: NotRequired[GateRecord]  # never stored: only JUnit, TAP and Markdown are given it
    seconds: NotRequired[float]  # likewise, since a stored report is the same on every run
    shrinking: NotRequired[str]  # complete, off, or cut short
    findings: NotRequired[list[FindingRecord]]  # read them with `findings.records_of`
    digest: NotRequired[str]  # of all the rest; `to_json` adds it
    cases: list[CaseRecord]


def case_count(cases: Iterable[CaseRecord]) -> int:
    """A shrunk finding stands for all the generated cases with its cause."""
    return sum(case.get("count", 1) for case in cases)


def marks_of(case: CaseRecord) -> tuple[int | None, int | None]:
    """The offsets of the bytes to point at, in the input and in the output."""
    if len(offsets := case.get("value_offsets", [])) == 2:
        return offsets[0], offsets[1]
    marks = {case.get("differs_in", ""): case.get("offset")}
    return marks.get("input"), marks.get("output")


def summarize(cases: Iterable[CaseRecord]) -> dict[str, int]:
    counts = Counter(case["result"] for case in cases)
    return {result: counts[result] for result in RESULTS}


def decide(summary: dict[str, int], strict: bool, interrupted: bool) -> str:
    if summary["fail"] or (strict and summary["warn"]):
        return "fails"
    return "incomplete" if interrupted else "conforms"


def shard_reason(index: int, count: int) -> str:
    """Why a shard's report is partial."""
    return f"shard {index} of {count}"


def was_finished(report: Report) -> bool:
    if "stopped" in report:
        return not report["stopped"]
    # Release 1.0 said so only in words.
    stopped = any(reason.startswith("stopped") for reason in report["partial_reasons"])
    return not (stopped or report["interrupted"])


def exit_status(report: Report) -> int:
    return {"conforms": 0, "fails": 1}.get(report["verdict"], 2)


def tally_choices(cases: Sequence[CaseRecord], probed: dict[str, str]) -> dict[str, dict[str, int]]:
    tally: dict[str, Counter[str]] = defaultdict(Counter)
    for choices in (probed, *(case["choices"] for case in cases if "choices" in case)):
        for clause, choice in choices.items():
            tally[clause][choice] += 1
    return {clause: dict(sorted(tally[clause].items())) for clause in sorted(tally)}


def record_outcome(outcome: Outcome, with_stderr: bool) -> OutcomeRecord:
    record: OutcomeRecord = {"status": STATUS_NAMES[outcome.status]}
    if outcome.output:
        record["output"] = _pack(outcome.output)
    if outcome.cut_from:
        record["cut_from"] = outcome.cut_from
    if outcome.exit_code is not None:
        record["exit_code"] = outcome.exit_code
    if outcome.note:
        record["note"] = outcome.note
    if with_stderr and outcome.stderr:
        record["stderr"] = stderr_text(outcome.stderr)
    return record


def restore_outcome(record: OutcomeRecord) -> Outcome:
    """The inverse of `record_outcome`. Raises ValueError or KeyError for a damaged record."""
    return Outcome(
        STATUS_LETTERS[record["status"]],
        _unpack(record["output"]) if "output" in record else b"",
        record.get("stderr", "").encode("utf-8", "backslashreplace"),
        record.get("exit_code"),
        record.get("note", ""),
        record.get("cut_from", 0),
    )


def gates(case: CaseRecord, strict: bool) -> bool:
    return case["result"] == "fail" or (strict and case["result"] == "warn")


def content_digest(report: Report) -> str:
    """SHA-256 of every other field, however a tool may have laid the file out since."""
    import hashlib

    content: dict[str, Any] = {name: value for name, value in report.items() if name != "digest"}
    # Some tools write 10.0 as 10.
    content["options"] = {**report["options"], "timeout": float(report["options"]["timeout"])}
    text = json.dumps(content, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def to_json(report: Report) -> str:
    """Indented, but with each case on one line, so that reports can be compared and searched."""
    head: dict[str, Any] = {k: value for k, value in report.items() if k not in ("cases", "shard")}
    head["digest"] = content_digest(report)
    shard = f' "shard": {json.dumps(report["shard"])},\n' if "shard" in report else ""
    cases = ",\n".join(map(json.dumps, report["cases"]))
    return f'{json.dumps(head, indent=1)[:-2]},\n{shard} "cases": [\n{cases}\n ]\n}}\n'


def _pack(data: bytes) -> dict[str, str]:
    if len(data) < _WORTH_COMPRESSING:
        return recipes.spell(data)
    return {"zlib": base64.b64encode(zlib.compress(data, 1)).decode()}


def _unpack(form: dict[str, str]) -> bytes:
    if "zlib" not in form:
        return recipes.expand(form)
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.b64decode(form["zlib"], validate=True), recipes.MAX_SIZE)
    except zlib.error as error:
        raise ValueError(f"the output does not decompress: {error}") from None
    if not inflater.eof:
        raise ValueError("the compressed output is cut short, or too large")
    return data
