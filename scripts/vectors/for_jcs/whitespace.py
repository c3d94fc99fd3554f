"""Whitespace goes, except inside strings."""

from ..for_canonical_json.whitespace import add_whitespace
from .cases import JcsCases


def build() -> JcsCases:
    cases = JcsCases("jcs", "whitespace")
    add_whitespace(cases)
    return cases
