"""The matrix, exactly as `matrix --json` writes it. The page and the table render from this."""

from typing import NotRequired, TypedDict

from jsonassay.reports import standing
from jsonassay.reports.model import CaseRecord, ClauseRecord, OptionsRecord, Report, findings

SCHEMA = 1
NO_VERDICT = "no-verdict"


class FindingRecord(TypedDict):
    cases: int  # that share the clause, the result and the cause
    smallest: CaseRecord


class Cell(TypedDict):
    state: str  # as in ClauseStanding
    counts: dict[str, int]  # without the zeroes
    findings: list[FindingRecord]  # failures first, then the shortest input first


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
    """What a matrix keeps of a report: the counts, and the smallest case of each cause."""
    cells: dict[str, Cell] = {
        clause.id: {
            "state": clause.state,
            "counts": {result: number for result, number in clause.counts.items() if number},
            "findings": [],
        }
        for clause in standing.by_clause(report)
    }
    for finding in findings(report["cases"]):
        for cases in finding.causes.values():
            cells[finding.clause]["findings"].append({"cases": len(cases), "smallest": cases[0]})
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
    }


def rows_of(matrix: Matrix, format_name: str) -> list[Row]:
    """Fewest broken clauses first, since one fault can fail any number of cases."""

    def rank(row: Row) -> tuple[bool, int, int]:
        return "scores" not in row, len(clauses_in(row, "fail")), len(clauses_in(row, "warn"))

    return sorted((r for r in matrix["implementations"] if r["format"] == format_name), key=rank)


def clauses_in(row: Row, state: str) -> list[str]:
    cells = row["scores"]["clauses"] if "scores" in row else {}
    return [clause for clause, cell in cells.items() if cell["state"] == state]


def exit_status(matrix: Matrix) -> int:
    rows = matrix["implementations"]
    if matrix["interrupted"] or not any("scores" in row for row in rows):
        return 2
    return 0 if all(row["verdict"] in ("conforms", "partial") for row in rows) else 1
