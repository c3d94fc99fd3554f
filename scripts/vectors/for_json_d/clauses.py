"""The rules of JSON-D: those of JSON-C, and more kinds of number."""

from ..clause import EVERY_OP, READING, Rules, amend
from ..for_json_b.clauses import drafted
from ..for_json_c import clauses as json_c

# fmt: off
CHANGES = [
    drafted("big-integers", "6", "must", EVERY_OP,
            "A 128-bit integer or a bignum is accepted and kept exactly."),
    drafted("floats", "6", "must", EVERY_OP,
            "A binary16, binary32, binary64, binary128 or intel80 is accepted and keeps its value: "
            "subnormals, the sign of zero, the infinities and NaN too. A NaN's payload is free.",
            basis="data"),
    drafted("decimals", "6", "must", EVERY_OP,
            "A decimal32, decimal64 or decimal128 is accepted and keeps its value, in BID "
            "throughout or in DPD throughout. An oversized BID coefficient is zero.", basis="data"),
    drafted("intel80-oddities", "6", "free", READING,
            "An intel80 whose integer bit disagrees with its exponent may be rejected or read.",
            basis="data"),
]
# fmt: on

CLAUSES = amend(json_c.CLAUSES, CHANGES, without=("higher-level-tags",))
RULES = Rules("json-d", ("json", "json-b", "json-c"), CLAUSES)
