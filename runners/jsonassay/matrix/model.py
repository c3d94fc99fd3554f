"""The matrix, exactly as `matrix --json` writes it. The page and the table render from this."""

import copy
from collections import defaultdict
from collections.abc import Sequence
from typing import NotRequired, TypedDict, cast

from jsonassay.model.cases import FAULTS
from jsonassay.reports import certificate, evidence, findings, standing, wording
from jsonassay.reports.model import (
    CaseRecord,
    ClauseRecord,
    FindingRecord,
    LimitRecord,
    OptionsRecord,
    Report,
)

SCHEMA = 1
NO_VERDICT = "no-verdict"


class CauseRecord(TypedDict):
    cases: int  # that share the clause, the result and the cause
    smallest: CaseRecord


class Cell(TypedDict):
    state: str  # as in ClauseStanding
    counts: dict[str, int]  # without the zeroes
    findings: list[CauseRecord]  # failures first, then the shortest input first
    finding_ids: list[str]  # of the row's findings that touch the clause


class Example(TypedDict):
    id: str
    op: str
    input: str  # both as one printable line
    actual: str


class Scores(TypedDict):
    summary: dict[str, int]
    partial: bool
    partial_reasons: list[str]
    ops: list[str]
    options: OptionsRecord
    corpus: dict[str, str]
    caveat: str
    hints: list[str]
    choices: dict[str, dict[str, int]]
    clauses: dict[str, Cell]
    findings: list[FindingRecord]
    extensions: list[str]
    limits: dict[str, LimitRecord]
    choice_examples: dict[str, dict[str, Example]]
    platform: str
    date: str
    artifact_sha256: dict[str, str]


class Row(TypedDict):
    """One implementation in one format."""

    name: str
    format: str
    library: str
    library_version: str
    language: str
    verdict: str  # conforms, fails, partial, incomplete or no-verdict
    scores: NotRequired[Scores]
    error: NotRequired[str]  # why there are no scores


class FormatRecord(TypedDict):
    title: str
    clauses: dict[str, ClauseRecord]


class Matrix(TypedDict):
    schema: int
    kind: str
    tool: dict[str, str]
    interrupted: bool
    formats: dict[str, FormatRecord]
    implementations: list[Row]
    unavailable: dict[str, list[str]]  # bundled adapters that cannot run here, and what they need


def scores_of(report: Report) -> Scores:
    """What a matrix keeps of a report: the counts, the findings, and examples."""
    cells: dict[str, Cell] = {
        clause.id: {
            "state": clause.state,
            "counts": {result: number for result, number in clause.counts.items() if number},
            "findings": _causes(clause.cases),
            "finding_ids": clause.findings,
        }
        for clause in standing.by_clause(report)
    }
    return {
        "summary": report["summary"],
        "partial": report["partial"],
        "partial_reasons": report["partial_reasons"],
        "ops": report["ops"],
        "options": report["options"],
        "corpus": report["corpus"],
        "caveat": report["caveat"],
        "hints": report["hints"],
        "choices": report["choices"],
        "clauses": cells,
        "findings": [record for record, _ in standing.by_finding(report)],
        "extensions": report["extensions"],
        "limits": report["limits"],
        "choice_examples": _choice_examples(report),
        "platform": report["platform"],
        "date": report["date"],
        "artifact_sha256": report["implementation"]["artifact_sha256"],
    }


def upgraded(matrix: Matrix) -> Matrix:
    """The data of release 1.0 with what it lacks: a finding for each cause, and no certificate."""
    if all("findings" in row["scores"] for row in matrix["implementations"] if "scores" in row):
        return matrix
    matrix = copy.deepcopy(matrix)
    for row in matrix["implementations"]:
        if "scores" not in row:
            continue
        scores, records = row["scores"], []
        rules = cast(Report, {"clauses": matrix["formats"][row["format"]]["clauses"]})
        for cell in scores["clauses"].values():
            examples = [
                cast(CaseRecord, {**cause["smallest"], "count": cause["cases"]})
                for cause in cell["findings"]
            ]
            found = findings.by_cause(rules, examples)
            cell["finding_ids"] = [record["id"] for record in found]
            records += found
        scores["findings"] = sorted(records, key=lambda record: record["result"] != "fail")
        scores["limits"] = certificate.limits_of(scores["options"]["limits"], [])
        scores["extensions"], scores["choice_examples"], scores["artifact_sha256"] = [], {}, {}
        scores["platform"] = scores["date"] = ""
    return matrix


def _causes(cases: Sequence[CaseRecord]) -> list[CauseRecord]:
    alike: dict[tuple[str, str], list[CaseRecord]] = defaultdict(list)
    faults = (case for case in cases if case["result"] in FAULTS)
    for case in sorted(faults, key=lambda c: (c["result"] != "fail", len(c["input_hex"]))):
        alike[case["result"], case["cause"]].append(case)
    return [{"cases": len(group), "smallest": group[0]} for group in alike.values()]


def _choice_examples(report: Report) -> dict[str, dict[str, Example]]:
    """For each choice, the case with the shortest input."""
    examples: dict[str, dict[str, Example]] = defaultdict(dict)
    shown = [
        (case.get("input_excerpt") or evidence.brief_input(case), case)
        for case in report["cases"]
        if "choices" in case
    ]
    for given, case in sorted(shown, key=lambda pair: len(pair[0])):
        for clause, choice in case["choices"].items():
            if choice not in examples[clause]:
                examples[clause][choice] = {
                    "id": case["id"],
                    "op": case["op"],
                    "input": given,
                    "actual": wording.actual(case),
                }
    return dict(examples)


def rows_of(matrix: Matrix, format_name: str) -> list[Row]:
    """Fewest findings first, since one bug can fail any number of cases and clauses."""

    def rank(row: Row) -> tuple[bool, int, int]:
        return "scores" not in row, count_findings(row, "fail"), count_findings(row, "warn")

    return sorted((r for r in matrix["implementations"] if r["format"] == format_name), key=rank)


def count_findings(row: Row, result: str) -> int:
    records = row["scores"]["findings"] if "scores" in row else []
    return sum(record["result"] == result for record in records)


def clauses_in(row: Row, state: str) -> list[str]:
    cells = row["scores"]["clauses"] if "scores" in row else {}
    return [clause for clause, cell in cells.items() if cell["state"] == state]


def exit_status(matrix: Matrix) -> int:
    rows = matrix["implementations"]
    if matrix["interrupted"] or not any("scores" in row for row in rows):
        return 2
    return 0 if all(row["verdict"] in ("conforms", "partial") for row in rows) else 1
