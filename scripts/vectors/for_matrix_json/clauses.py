"""The rules of Matrix's canonical JSON, which is one appendix of its specification."""

from ..clause import EVERY_OP, KEEPING, READING, WRITING, Clause, Rules, amend
from ..for_json.clauses import TEXT_CLAUSES

SECTION = "Matrix specification, Canonical JSON"


# fmt: off
def integer_clauses(section: str) -> list[Clause]:
    """Those that OLPC's format shares."""
    return amend(TEXT_CLAUSES, [
        Clause("fractions", section, "must", EVERY_OP,
               "A number that is not an integer has no canonical form, and is rejected."),
        Clause("integer-spellings", section, "free", EVERY_OP,
               "A whole number such as -0, 1.0 or 1e10 is rejected, or taken as that integer."),
        Clause("safe-integers", section, "must", KEEPING,
               "An integer within ±(2^53-1) stays exact.", basis="data"),
        Clause("exact-integers", section, "must", KEEPING,
               "A larger integer that is accepted stays exact.", basis="data"),
        Clause("duplicate-names", section, "free", READING,
               "A repeated name is rejected, or its first or its last member is kept. The output "
               "has each name once.", our_reading=True),
        Clause("output-whitespace", section, "must", WRITING,
               "Output has no whitespace outside strings, and no final newline."),
        Clause("output-numbers", section, "must", WRITING,
               "A number is written in plain digits, with no point or exponent, and never as -0."),
    ], without=("number-range",))


CHANGES = [
    Clause("limit-number", SECTION, "should", EVERY_OP,
           "An integer past ±(2^53-1) is rejected, unless it is for a room of version 1 to 5."),
    Clause("lone-surrogates", SECTION, "must", READING,
           "A lone surrogate has no UTF-8, and no escape in the grammar, so it is rejected."),
    Clause("output-order", SECTION, "must", WRITING,
           "Every object's members are in the order of their unescaped names' code points."),
    Clause("output-strings", f"{SECTION}, Grammar", "must", WRITING,
           "Only the quote, the backslash and U+0000 to U+001F are escaped: in two characters "
           "where JSON can, else with lower-case hex."),
]
# fmt: on

RULES = Rules("matrix-json", ("json",), amend(integer_clauses(SECTION), CHANGES))
