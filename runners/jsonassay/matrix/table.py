"""The matrix on a terminal: a line for each implementation."""

from collections import Counter
from collections.abc import Iterator

import click

from jsonassay.matrix import model
from jsonassay.matrix.model import Matrix, Row
from jsonassay.support.escaping import count, show_lines, show_text

_HEADINGS = ("FORMAT", "NAME", "VERSION", "VERDICT", "FAIL", "WARN", "CLAUSES FAILED")
_NUMBERS = ("FAIL", "WARN")
_COLOURS = {"conforms": "green", "fails": "red"}
_CLAUSES_NAMED = 3


def render(matrix: Matrix) -> Iterator[str]:
    matrix = model.upgraded(matrix)
    rows = [row for name in matrix["formats"] for row in model.rows_of(matrix, name)]
    lines = [_HEADINGS, *map(_cells, rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        padded = {
            heading: cell.rjust(width) if heading in _NUMBERS else cell.ljust(width)
            for heading, cell, width in zip(_HEADINGS, line, widths, strict=True)
        }
        if line is not _HEADINGS:
            colour = _COLOURS.get(padded["VERDICT"].strip(), "yellow")
            padded["VERDICT"] = click.style(padded["VERDICT"], fg=colour)
        yield "  ".join(padded.values()).rstrip()
    for row in rows:
        if "error" in row and not matrix["interrupted"]:
            yield ""
            yield click.style(show_text(f"{row['name']} ({row['format']}):"), bold=True)
            yield from (f"  {line}" for line in show_lines(row["error"]))
    yield ""
    for name, missing in matrix["unavailable"].items():
        yield show_text(f"Not run here: {name} needs {' and '.join(missing)}.")
    yield "FAIL and WARN count findings."
    yield summary_line(matrix)


def summary_line(matrix: Matrix) -> str:
    verdicts = Counter(row["verdict"] for row in matrix["implementations"])
    words = {
        "conforms": "conforming",
        "fails": "failing",
        "partial": "passing a partial run",
        "incomplete": "incomplete",
        model.NO_VERDICT: "with no verdict",
    }
    counts = ", ".join(f"{verdicts[v]:,} {word}" for v, word in words.items() if verdicts[v])
    line = f"{count(verdicts.total(), 'run')}: {counts}."
    return line + (" The matrix was interrupted." if matrix["interrupted"] else "")


def _cells(row: Row) -> tuple[str, ...]:
    scores = row.get("scores")
    profile = scores["options"]["profile"] if scores else ""
    failed = model.clauses_in(row, "fail")
    more = f" and {len(failed) - _CLAUSES_NAMED} more" if failed[_CLAUSES_NAMED:] else ""
    cells = (
        row["format"] + (f" ({profile})" if profile else ""),
        row["name"],
        row["library_version"] or "-",
        row["verdict"].replace("-", " "),
        *(
            f"{model.count_findings(row, result):,}" if scores else "-"
            for result in ("fail", "warn")
        ),
        ", ".join(failed[:_CLAUSES_NAMED]) + more,
    )
    return tuple(map(show_text, cells))
