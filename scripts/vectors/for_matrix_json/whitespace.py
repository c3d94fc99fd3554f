"""Whitespace goes, except inside strings."""

from ..for_canonical_json.whitespace import add_whitespace
from .cases import MatrixCases


def build() -> MatrixCases:
    cases = MatrixCases("matrix-json", "whitespace")
    add_whitespace(cases)
    return cases
