"""Whitespace goes, except inside strings."""

from ..for_canonical_json.whitespace import add_whitespace
from .cases import OlpcCases


def build() -> OlpcCases:
    cases = OlpcCases("olpc-json", "whitespace")
    add_whitespace(cases)
    return cases
