"""The rules of Canonical JSON 2.0.0, whose specification has no section numbers."""

from dataclasses import replace

from ..clause import EVERY_OP, KEEPING, READING, WRITING, Clause, Rules, amend
from ..for_json.clauses import GRAMMAR_CLAUSES, TEXT_CLAUSES

# Only this says that malformed text must be rejected.
TEST_SCRIPT = "Canonical JSON 2.0.0, test.sh"


def _clause(
    name: str,
    part: str,
    level: str,
    ops: tuple[str, ...],
    rule: str,
    *,
    ours: bool = False,
    basis: str = "spec",
) -> Clause:
    return Clause(
        name, f"Canonical JSON 2.0.0, {part}", level, ops, rule, our_reading=ours, basis=basis
    )


# fmt: off
CHANGES = [
    *(replace(clause, level="must", basis="spec", section=f"{clause.section}; {TEST_SCRIPT}")
      for clause in GRAMMAR_CLAUSES),
    _clause("non-finite", "test.sh", "must", READING,
            "NaN and the infinities are not numbers, and are rejected."),
    _clause("nul", "strings", "must", EVERY_OP, "U+0000 in a string is accepted and kept."),
    _clause("noncharacters", "strings", "must", EVERY_OP,
            "Noncharacters such as U+FFFF are accepted and kept."),
    _clause("lone-surrogates", "strings", "must", READING,
            "An escaped lone surrogate is accepted and kept. A high escape followed by a low one "
            "is one character."),
    _clause("duplicate-names", "member order", "free", READING,
            "A repeated name is rejected, or the first, the last or all of its members are kept.",
            basis="data"),
    _clause("limit-number", "numbers", "free", EVERY_OP,
            "A number of more than 400 digits, or with an exponent past ±10^7, is rejected or kept "
            "exactly. Under v1, so is an integer of more than 400 digits written out.",
            basis="data"),
    _clause("number-range", "numbers", "must", EVERY_OP,
            "A number outside binary64's range is accepted and kept like any other.", ours=True),
    _clause("exact-numbers", "numbers", "must", KEEPING,
            "A number keeps its exact decimal value, and is never rounded.", basis="data"),
    _clause("output-whitespace", "whitespace", "must", WRITING,
            "Output has no whitespace outside strings, and no final newline."),
    _clause("output-order", "member order", "must", WRITING,
            "Every object's members are in the order of their unescaped names' code points."),
    _clause("output-integers", "integers", "must", WRITING,
            "An integer is plain digits, and zero has no sign. With 30 or more trailing zeroes it "
            "is written like a non-integer, except under v1."),
    _clause("output-numbers", "non-integers", "must", WRITING,
            "A non-integer is one non-zero digit, a point, the other digits or else 0, a capital "
            "E, and an exponent with no plus sign or padding."),
    _clause("output-strings", "strings", "must", WRITING,
            "Only the quote, the backslash, U+0000 to U+001F and lone surrogates are escaped: in "
            "two characters where JSON can, else with upper-case hex."),
]
# fmt: on

RULES = Rules("canonical-json", ("json",), amend(TEXT_CLAUSES, CHANGES))
