"""Member order, by UTF-8 bytes, and duplicates."""

from ..for_matrix_json.order import add_order_and_duplicates
from .cases import OlpcCases


def build() -> OlpcCases:
    cases = OlpcCases("olpc-json", "order")
    add_order_and_duplicates(cases)
    return cases
