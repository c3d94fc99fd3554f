"""Member order, by code points, and duplicates."""

from ..for_canonical_json.cases import ExactCases
from ..for_canonical_json.order import add_order, backwards
from .cases import MatrixCases


def build() -> MatrixCases:
    cases = MatrixCases("matrix-json", "order")
    add_order_and_duplicates(cases)
    return cases


# fmt: off
def add_order_and_duplicates(cases: ExactCases) -> None:
    add_order(cases)
    cases.canonical("output-order", "U+0000 and U+FFFF end a comparison, or act as sentinels.", {
        "nul": backwards(cases, ["", "\0", "a", "a\0", "a\0a", "a\0b", "a\x01"]),
        "noncharacters": backwards(cases, ["\ufffd", "\uffff", "\U00010000", "\U0010ffff"]),
    }, stance="should-accept", encode=True)
    why = "A writer sorts a list of members, and so keeps them all."
    for name, text in {
        "duplicate-unsorted": '{"b":1,"a":2,"b":3,"a":4}',
        "duplicate-unsorted-values": '{"a":{"c":1,"b":2},"a":{"e":1,"d":2}}',
        "duplicate-escaped": r'{"a":1,"\u0061":2}',
        "duplicate-same-value": '{"a":1,"a":1}',
    }.items():
        cases.add(name, "free", "duplicate-names", why, text)
# fmt: on
