"""The matrix as one self-contained page."""

import re
from collections import defaultdict
from typing import NamedTuple

from jsonassay.matrix import model, table
from jsonassay.matrix.model import Matrix, Row
from jsonassay.reports import certificate, evidence, pages
from jsonassay.reports.changes import checksum
from jsonassay.reports.model import ClauseRecord
from jsonassay.support.escaping import show_lines

_FINDINGS_SHOWN = 40
_ERROR_LINES = 30


class Board(NamedTuple):
    """One format's part of the page."""

    name: str
    scored: list[Row]
    unscored: list[Row]
    clauses: dict[str, ClauseRecord]  # those with findings first, so that scrolling hides none
    choices: dict[str, list[str]]  # every choice that any row made, by clause


def render(matrix: Matrix) -> str:
    matrix = model.upgraded(matrix)
    return pages.render_page(
        "matrix",
        matrix=matrix,
        summary=table.summary_line(matrix),
        boards=[_board(matrix, name) for name in matrix["formats"]],
        findings_shown=_FINDINGS_SHOWN,
        exhibit=pages.exhibit,
        tally=pages.tally,
        short_tally=_short_tally,
        anchor=_anchor,
        choice_anchor=lambda row, clause, choice: f"{_anchor(row)}.{clause}.{_slug(choice)}",
        limits=lambda row: certificate.describe(row["scores"]["limits"]),
        label=_label,
        conditions=_conditions,
        error_lines=_error_lines,
    )


def _board(matrix: Matrix, name: str) -> Board:
    rows = model.rows_of(matrix, name)
    scored = [row for row in rows if "scores" in row]
    made: dict[str, set[str]] = defaultdict(set)
    for row in scored:
        for clause, choices in row["scores"]["choices"].items():
            made[clause].update(choices)
    choices_made = {clause: sorted(made[clause]) for clause in sorted(made)}
    failed, warned = (
        {clause for row in scored for clause in model.clauses_in(row, state)}
        for state in ("fail", "warn")
    )
    clauses = matrix["formats"][name]["clauses"]
    order = sorted(clauses, key=lambda id_: 0 if id_ in failed else 1 if id_ in warned else 2)
    unscored = [row for row in rows if "scores" not in row]
    return Board(name, scored, unscored, {id_: clauses[id_] for id_ in order}, choices_made)


def _anchor(row: Row) -> str:
    """From names alone, so that a link outlives any change in the order of the rows."""
    parts = row["format"], row["scores"]["options"]["profile"], row["name"]
    return ".".join(map(_slug, filter(None, parts)))


def _slug(name: str) -> str:
    plain = re.sub(r"[^A-Za-z0-9_-]+", "-", name)[:60]
    return plain if plain == name else f"{plain.strip('-')}-{checksum(name) & 0xFFFF:04x}"


def _short_tally(row: Row) -> str:
    numbers = {result: model.count_findings(row, result) for result in ("fail", "warn")}
    return ", ".join(f"{n} {result}" for result, n in numbers.items() if n) or "none"


def _label(row: Row) -> str:
    return evidence.clip(row["name"], 60)


def _conditions(row: Row) -> list[str]:
    """Whatever makes the row's run differ from a plain and complete round trip."""
    scores = row["scores"]
    options = scores["options"]
    found = [
        f"profile {options['profile']}" if options["profile"] else "",
        ", ".join(scores["ops"]) if scores["ops"] != ["roundtrip"] else "",
        f"via {options['via']}" if options["via"] else "",
        "strict" if options["strict"] else "",
        "thorough" if options.get("thorough") else "",
        *(f"{name}={limit['value']}" for name, limit in scores["limits"].items()),
        *scores["partial_reasons"],
    ]
    return [evidence.clip(condition, 60) for condition in found if condition]


def _error_lines(row: Row) -> list[str]:
    return [evidence.clip(line, 300) for line in show_lines(row["error"])[:_ERROR_LINES]]
