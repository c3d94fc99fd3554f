"""From a run's results to its report."""

import glob
import os
import shutil
import sys
from collections.abc import Mapping, Sequence
from typing import Any, cast

from jsonassay.corpus.vector_files import Clause, Corpus
from jsonassay.model.cases import ACCEPTED, ALL_OPS, FAULTS, Result
from jsonassay.model.options import Function, Options, Use, declared
from jsonassay.model.whole_run import REJECTS_SOMETHING, STATELESS
from jsonassay.reports import certificate, model
from jsonassay.reports.model import CaseRecord, ImplementationRecord, OptionsRecord, Report
from jsonassay.scoring.assay import Assay, Scores
from jsonassay.support import files
from jsonassay.support.escaping import shell_line, show_bytes
from jsonassay.support.version import __version__

_MAX_TOKENS = 48
_EXCERPT = 160
_MAX_ANNOTATED = 64 << 10


def build_report(
    assay: Assay,
    corpus: Corpus,
    scores: Scores,
    partial_reasons: Sequence[str] = (),
    hints: Sequence[str] = (),
    record: bool = True,
    kind: str = "run",
    repeat_arguments: Sequence[str] = (),
) -> Report:
    """`repeat_arguments` are any more options that `run` needs to find these cases again."""
    options = assay.options
    clauses = clauses_in_force(corpus, options)
    cases = [
        record_fault(assay, result, clauses, repeat_arguments)
        if result.grade.result in FAULTS
        else record_case(result, clauses, record)
        for result in scores.results
    ]
    for case, result in zip(cases, scores.results, strict=True):
        if record and case["result"] not in FAULTS:
            case["input_excerpt"] = _excerpt(assay, result)
    summary = model.summarize(cases)
    reasons = [*partial_reasons, *([scores.stopped] if scores.stopped else [])]
    if options.shard:
        reasons.append(model.shard_reason(*options.shard))
    sees_values = {"decode", "encode"} <= set(options.ops)
    found = [cast(model.FoundLimitRecord, limit._asdict()) for limit in assay.setup.found]
    report: Report = {
        "schema": model.SCHEMA,
        "format": options.format,
        "verdict": model.decide(summary, options.strict, scores.interrupted),
        "summary": summary,
        "extensions": certificate.extensions_of(cases),
        "limits": certificate.limits_of(options.limits, found),
        "found_limits": found,
        "partial": bool(reasons),
        "partial_reasons": reasons,
        "interrupted": scores.interrupted,
        "stopped": bool(scores.stopped),
        "kind": kind,
        "title": assay.format.title,
        "binary": assay.format.binary,
        "tool": {"name": "jsonassay", "version": __version__},
        "corpus": {"version": corpus.version, "digest": corpus.digest() if record else ""},
        "implementation": _record_implementation(assay, record),
        "platform": certificate.platform(),
        "date": certificate.today(),
        "options": _record_options(options),
        "ops": list(options.ops),
        "probed": assay.setup.probed,
        "probed_choices": assay.probed_choices,
        "caveat": "" if sees_values else assay.format.roundtrip_caveat,
        "unreached_clauses": unreached_clauses(clauses, options),
        "choices": model.tally_choices(cases, assay.probed_choices),
        "hints": list(hints),
        "clauses": record_clauses(clauses),
        "cases": cases,
    }
    if options.shard:
        report["shard"] = {"index": options.shard[0], "count": options.shard[1]}
    return report


def clauses_in_force(corpus: Corpus, options: Options) -> dict[str, Clause]:
    return {k: c for k, c in corpus.clauses.items() if c.profile in ("", options.profile)}


def unreached_clauses(clauses: dict[str, Clause], options: Options) -> list[str]:
    return [k for k, c in clauses.items() if not set(c.ops) & set(options.ops)]


def record_clauses(clauses: dict[str, Clause]) -> dict[str, model.ClauseRecord]:
    return {
        k: {
            "section": c.section,
            "level": c.level,
            "rule": c.rule,
            "our_reading": c.our_reading,
            "basis": c.basis,
        }
        for k, c in clauses.items()
    }


def launcher() -> list[str]:
    """The words that start this jsonassay from the user's shell."""
    if script := os.environ.get("JSONASSAY_LAUNCHER"):
        return [script]
    started = sys.argv[0]
    if os.path.basename(started) != "jsonassay":
        return [sys.executable, "-m", "jsonassay"]
    on_path = shutil.which("jsonassay")
    same = on_path and os.path.realpath(on_path) == os.path.realpath(started)
    return ["jsonassay" if same else started]


def record_case(result: Result, clauses: dict[str, Clause], record: bool) -> CaseRecord:
    case, outcome, grade = result[:3]
    # A vector that another format shares may cite a clause that this one does not have.
    clause = grade.clause or (case.clause if case.clause in clauses else "accept")
    entry: CaseRecord = {
        "id": case.id,
        "op": case.op,
        "clause": clause,
        "level": clauses[clause].level if not outcome and clause in clauses else grade.level,
        "result": grade.result,
        "reason": grade.reason,
    }
    if grade.choices:
        entry["choices"] = dict(grade.choices)
    faulty = grade.result in FAULTS
    if faulty and (basis := grade.basis or (clauses[clause].basis if clause in clauses else "")):
        entry["basis"] = basis
    if grade.extension:
        entry["extension"] = grade.extension
    if outcome and (record or faulty):
        entry["outcome"] = model.record_outcome(outcome, with_stderr=faulty)
    return entry


def record_fault(
    assay: Assay, result: Result, clauses: dict[str, Clause], repeat_arguments: Sequence[str] = ()
) -> CaseRecord:
    options = assay.options
    case = record_case(result, clauses, record=True)
    _add_details(case, assay, result)
    chosen = [*repeat_arguments, *_selection(result, options)]
    words = ["run", *options.arguments(_ops_to_repeat(result)), *chosen, *options.target()]
    case["repeat"] = shell_line([*launcher(), *words])
    if options.function:
        case["repeat"] = _call_to_repeat(options, options.function, result.case.op, chosen)
    return case


def _call_to_repeat(options: Options, function: Function, op: str, selection: Sequence[str]) -> str:
    keywords: dict[str, Any] = {
        field: dict(value) if isinstance(value, Mapping) else value
        for field in declared(Use.REPEATED)
        if field not in ("ops", "stream") and (value := getattr(options, field))
        if value != Options._field_defaults[field]
    }
    keywords |= {} if op == "roundtrip" else {"op": op}
    for flag, glob_ in zip(selection[::2], selection[1::2], strict=True):
        keywords.setdefault(flag.removeprefix("--"), []).append(glob_)
    name = options.command[0] if len(options.command) == 1 else "functions"
    arguments = [ascii(options.format), name, *(f"{k}={v!a}" for k, v in keywords.items())]
    if function.rejections != (Exception,):
        arguments.append(f"rejections=({''.join(f'{c.__name__},' for c in function.rejections)})")
    return f"jsonassay.score({', '.join(arguments)})"


def _add_details(entry: CaseRecord, assay: Assay, result: Result) -> None:
    case, outcome, grade, related, other_outcome = result
    entry["input_hex"] = case.data.hex()
    entry["malformed"] = grade.malformed
    entry["cause"] = grade.cause
    entry["expected"] = grade.expected
    entry["difference"] = grade.difference
    if grade.differs_in:
        entry["differs_in"], entry["offset"] = grade.differs_in, grade.offset
    if grade.value_offsets:
        entry["value_offsets"] = list(grade.value_offsets)
    if case.clause not in ("", entry["clause"]):
        entry["vector_clause"] = case.clause
    if related:
        entry["related"] = {"id": related.id, "op": related.op, "input_hex": related.data.hex()}
    if other_outcome:
        entry["other_outcome"] = model.record_outcome(other_outcome, with_stderr=False)
    if assay.format.binary:
        in_input, in_output = model.marks_of(entry)
        if case.op != "encode":
            entry["input_tokens"] = _tokens(assay, case.data, in_input)
        if outcome and outcome.status == ACCEPTED and case.op in ("roundtrip", "encode"):
            entry["output_tokens"] = _tokens(assay, outcome.output, in_output)


def _excerpt(assay: Assay, result: Result) -> str:
    data = result.case.data
    if not assay.format.binary or result.case.op == "encode" or not data:
        return show_bytes(data, _EXCERPT)
    more = f" ... ({len(data):,} bytes)" if len(data) > _EXCERPT // 3 else ""
    return data[: _EXCERPT // 3].hex(" ") + more


def _tokens(assay: Assay, document: bytes, mark: int | None) -> list[tuple[int, int, str]]:
    if not 0 < len(document) <= _MAX_ANNOTATED:
        return []
    tokens = assay.reference.annotate(assay.setup, document)
    before = sum(offset <= (mark or 0) for offset, _, _ in tokens)
    return tokens[max(0, before - _MAX_TOKENS // 2) :][:_MAX_TOKENS]


def _ops_to_repeat(result: Result) -> Sequence[str]:
    return ALL_OPS if result.related and result.related.op != result.case.op else [result.case.op]


def _selection(result: Result, options: Options) -> list[str]:
    clause = result.grade.clause
    if clause == REJECTS_SOMETHING or (clause == STATELESS and not result.related):
        filters = [("--only", g) for g in options.only] + [("--skip", g) for g in options.skip]
    else:
        needed = [case for case in (result.related, result.case) if case and case.id != "start"]
        filters = [("--only", glob.escape(name)) for name in dict.fromkeys(c.id for c in needed)]
    return [word for pair in filters for word in pair]


def _record_implementation(assay: Assay, record: bool) -> ImplementationRecord:
    options, executable = assay.options, assay.implementation.executable
    named = [word for word in options.command[1:] if record and os.path.isfile(word)]
    return {
        "command": list(options.command),
        "executable": executable,
        "executable_sha256": files.digest(executable) if record else "",
        "argument_sha256": {word: files.digest(word) for word in named},
        "adapter": options.adapter,
        "library": options.library,
        "library_version": options.library_version,
        "artifact_sha256": assay.artifact_digests,
    }


def _record_options(options: Options) -> OptionsRecord:
    def as_json(value: object) -> object:
        if isinstance(value, Mapping):
            return dict(value)
        return list(value) if isinstance(value, tuple) else value

    record = {field: as_json(getattr(options, field)) for field in declared(Use.RECORDED)}
    return cast(OptionsRecord, record)
