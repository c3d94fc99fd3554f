"""The rules of RFC 8785."""

from ..clause import EVERY_OP, KEEPING, READING, WRITING, Clause, Rules, amend
from ..for_json.clauses import TEXT_CLAUSES


def _clause(
    name: str,
    section: str,
    level: str,
    ops: tuple[str, ...],
    rule: str,
    *,
    ours: bool = False,
    basis: str = "spec",
) -> Clause:
    return Clause(name, f"RFC 8785 §{section}", level, ops, rule, our_reading=ours, basis=basis)


# fmt: off
CHANGES = [
    _clause("non-finite", "3.2.2.3", "must", EVERY_OP,
            "A reader rejects NaN and the infinities, and a writer refuses them."),
    _clause("negative-zero", "3.2.2.3, erratum 7920", "free", EVERY_OP,
            "A negative zero is rejected, or written as 0."),
    _clause("output-valid", "3.1", "must", WRITING,
            "Output is UTF-8 with no byte order mark, keeps to the grammar, and holds no lone "
            "surrogate or repeated name."),
    _clause("noncharacters", "3.1", "free", EVERY_OP,
            "Noncharacters are outside I-JSON, and may be rejected. Once accepted, they are kept."),
    _clause("lone-surrogates", "3.2.2.2", "must", READING, "A lone surrogate is rejected."),
    _clause("duplicate-names", "3.1", "should", READING, "A repeated name is rejected.",
            basis="advice"),
    _clause("limit-number", "3.1", "free", EVERY_OP,
            "An integer past 2^53-1, or a number more precise than binary64, may be rejected."),
    _clause("number-range", "3.2.2.3", "must", EVERY_OP,
            "A number that overflows binary64 is rejected. One below its normal range may be."),
    _clause("floats", "3.2.2.3", "must", KEEPING, "A number is read as the nearest binary64."),
    _clause("output-whitespace", "3.2.1", "must", WRITING,
            "Output has no whitespace outside strings, and no final newline."),
    _clause("output-order", "3.2.3", "must", WRITING,
            "Every object's members are in the order of their unescaped names' UTF-16 code units."),
    _clause("output-numbers", "3.2.2.3", "must", WRITING,
            "A number is written as ECMAScript writes it: the fewest digits, with an exponent only "
            "below 1e-6 and from 1e21."),
    _clause("output-strings", "3.2.2.2", "must", WRITING,
            "Only the quote, the backslash and U+0000 to U+001F are escaped: in two characters "
            "where JSON can, else with lower-case hex."),
]
# fmt: on

RULES = Rules("jcs", ("json",), amend(TEXT_CLAUSES, CHANGES))
