"""Matrix's output. A test checks every one against the function that its specification gives."""

from ..for_canonical_json.cases import ExactCases
from ..for_canonical_json.writer import Style, number_v1


class MatrixCases(ExactCases):
    # Version 1 of Canonical JSON also writes every integer out.
    style = Style("utf-32-be", "04x", number_v1)
