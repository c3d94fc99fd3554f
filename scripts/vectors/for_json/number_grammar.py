"""Malformed numbers: mostly what strtod, strtol or a host's own literals would take."""

from .cases import Cases

# fmt: off
FAMILIES = {
    "The integer part has no leading zero.": {
        "leading-zero": "01", "leading-zeros": "007", "double-zero": "00", "not-octal": "09",
        "negative-leading-zero": "-01", "negative-double-zero": "-00",
        "leading-zero-fraction": "01.5", "double-zero-fraction": "00.5",
        "negative-leading-zero-fraction": "-01.5", "leading-zero-exponent": "01e2",
        "leading-zero-long": "012345678901234567890",
    },
    "The only sign in front is one minus, directly before a digit.": {
        "plus": "+1", "plus-zero": "+0", "plus-fraction": "+1.5", "minus-only": "-",
        "double-minus": "--1", "minus-plus": "-+1", "minus-space": "- 1", "minus-after": "1-",
        "unicode-minus": "\u22121", "minus-string": '-"1"',
    },
    "A point has a digit on each side, and comes once.": {
        "no-integer-part": ".5", "negative-no-integer-part": "-.5", "no-fraction": "1.",
        "zero-no-fraction": "0.", "negative-no-fraction": "-1.", "point-only": ".",
        "point-then-exponent": "1.e2", "two-points": "1.2.3", "adjacent-points": "1..2",
        "plus-fraction-digits": "1.+5",
        "signed-fraction": "1.-5", "space-before-point": "1 .5", "space-after-point": "1. 5",
    },
    "An exponent is e or E, at most one sign, then digits alone.": {
        "empty-exponent": "1e", "empty-capital-exponent": "1E", "exponent-plus-only": "1e+",
        "exponent-minus-only": "1e-", "fraction-empty-exponent": "1.5e",
        "zero-empty-exponent": "0e",
        "exponent-two-signs": "1e+-2", "exponent-double-minus": "1e--2",
        "exponent-double-plus": "1e++2", "exponent-fraction": "1e2.5", "exponent-point": "1e2.",
        "two-exponents": "1e2e3", "exponent-only": "e5", "minus-exponent-only": "-e5",
        "space-before-exponent": "1 e2", "space-in-exponent": "1e 2", "fortran-exponent": "1d2",
        "space-after-exponent-sign": "1e+ 2", "hex-exponent": "1e0x2",
        "exponent-minus-plus": "1e-+2", "exponent-whole-fraction": "1e2.0",
        "second-exponent-zero": "1e2e0",
    },
    "A reader hands the token to its host, which knows more notations.": {
        "hex": "0x1F", "negative-hex": "-0x1", "hex-float": "0x1p3", "octal": "0o17",
        "binary": "0b11", "underscore": "1_000", "fraction-underscore": "1.0_1",
        "exponent-underscore": "1e1_0", "apostrophe": "1'000", "long-suffix": "1L",
        "float-suffix": "1.5f", "bigint-suffix": "1n", "letter-after": "12a", "sum": "1+2",
        "difference": "1-2", "ratio": "1/2", "percent": "5%", "nul-inside": "1\x002",
    },
    "isdigit and \\d take digits other than the ten in ASCII.": {
        "fullwidth-digit": "\uff11", "arabic-digit-second": "1\u0662",
        "arabic-digit-fraction": "1.\u0662", "arabic-digit-exponent": "1e\u0662",
        "superscript": "1\xb2",
    },
}


def build() -> Cases:
    cases = Cases("json", "number-grammar")
    for why, numbers in FAMILIES.items():
        cases.malformed("numbers", why, {name: f"[{text}]" for name, text in numbers.items()})
    cases.malformed("numbers", "A number is checked in every position, and to its end.", {
        "leading-zero-at-top": "01", "plus-at-top": "+1", "leading-zero-as-member": '{"a":01}',
        "no-fraction-as-member": '{"a":1.}', "decimal-comma": '{"a":1,5}',
        "colon-among-digits": "[1234567:9]", "fault-after-long-number": "[0." + "1" * 80 + ".1]",
    })
    why = "Digits are checked a word at a time, by a mask that lets their neighbours through."
    cases.malformed("numbers", why, {
        "colon-ends-four-digits": "[123:]", "colon-ends-eight-digits": "[1234567:]",
        "slash-ends-eight-digits": "[1234567/]", "question-mark-in-fraction": "[0.1234567?]",
        "semicolon-in-sixteen-digits": "[12345678901;3456]",
    })
    return cases
# fmt: on
