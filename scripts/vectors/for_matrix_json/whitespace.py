"""Whitespace goes, except inside strings."""

from ..for_canonical_json.whitespace import add_whitespace, add_wide_empty_array
from .cases import MatrixCases


def build() -> MatrixCases:
    cases = MatrixCases("matrix-json", "whitespace")
    add_whitespace(cases)
    add_wide_empty_array(cases)
    return cases
