"""Member order, by UTF-16 code units, and duplicates."""

from ..for_canonical_json.order import add_order, backwards
from .cases import JcsCases


# fmt: off
def build() -> JcsCases:
    cases = JcsCases("jcs", "order")
    add_order(cases)
    cases.canonical("output-order", "U+0000 ends a comparison of C strings.", {
        "nul": backwards(cases, ["", "\0", "a", "a\0", "a\0a", "a\0b", "a\x01"]),
    }, stance="should-accept", encode=True)
    cases.canonical("output-order", "U+FFFF is the last code unit, after every surrogate.", {
        "noncharacters": backwards(cases, ["\uffff", "\U00010000", "\U0010ffff"]),
    }, stance="free", encode=True)
    why = "I-JSON has no duplicate names; a check on neighbours alone misses this one."
    cases.add("duplicate-unsorted", "should-reject", "duplicate-names", why, '{"b":1,"a":2,"b":3}')
    return cases
# fmt: on
