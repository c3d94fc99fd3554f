"""Scoring the entrants one after another, whatever happens to any of them."""

from collections.abc import Callable

from jsonassay.adapters.resolving import resolved
from jsonassay.matrix import model
from jsonassay.matrix.entrants import Entrant, Field
from jsonassay.matrix.model import Matrix, Row
from jsonassay.reference.client import Reference
from jsonassay.reports import standing
from jsonassay.reports.run_report import run_vectors
from jsonassay.support.errors import NoVerdict
from jsonassay.support.interrupts import Interrupted
from jsonassay.support.version import __version__


def score_all(field: Field, on_row: Callable[[Row], None]) -> Matrix:
    """After an interruption, the entrants that are left get rows without scores."""
    taken = {entrant.options.format for entrant in field.entrants}
    with Reference() as reference:
        titles = {name: f.title for name, f in reference.formats().items() if name in taken}
    matrix: Matrix = {
        "schema": model.SCHEMA,
        "kind": "matrix",
        "tool": {"name": "jsonassay", "version": __version__},
        "interrupted": False,
        "formats": {name: {"title": title, "clauses": {}} for name, title in titles.items()},
        "implementations": [_unscored(entrant) for entrant in field.entrants],
        "unavailable": field.unavailable,
    }
    try:
        for entrant, row in zip(field.entrants, matrix["implementations"], strict=True):
            _score(entrant, row, matrix)
            on_row(row)
            if matrix["interrupted"]:
                break
    except (Interrupted, KeyboardInterrupt):
        matrix["interrupted"] = True
    return matrix


def _unscored(entrant: Entrant) -> Row:
    return {
        "name": entrant.name,
        "format": entrant.options.format,
        "library": entrant.options.library,
        "library_version": entrant.options.library_version,
        "language": entrant.language,
        "verdict": model.NO_VERDICT,
        "error": "The matrix was interrupted before this was scored.",
    }


def _score(entrant: Entrant, row: Row, matrix: Matrix) -> None:
    try:
        report = run_vectors(resolved(entrant.options))
    except (NoVerdict, OSError) as error:
        row["error"] = str(error)
        return
    row["scores"] = model.scores_of(report)
    row["verdict"] = standing.overall(report)
    del row["error"]
    matrix["formats"][row["format"]]["clauses"] |= report["clauses"]
    matrix["interrupted"] = report["interrupted"]
