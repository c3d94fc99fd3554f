"""Every number is an integer, of any size."""

from ..for_matrix_json.numbers import add_numbers
from .cases import OlpcCases


def build() -> OlpcCases:
    cases = OlpcCases("olpc-json", "numbers")
    add_numbers(cases, unsafe="free")
    return cases
