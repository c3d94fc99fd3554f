"""Faults that rewriting would hide. The plain ones come from the vectors of JSON."""

from .cases import CanonicalCases


# fmt: off
def build() -> CanonicalCases:
    cases = CanonicalCases("canonical-json", "malformed")
    cases.malformed("numbers", "A shortcut for zeros or long digits comes before the check.", {
        "zero-bad-exponent": "[0.0e+]", "zero-two-points": "[0.0.0]", "zero-signed-twice": "[--0]",
        "zero-fractional-exponent": "[0e1.5]", "zero-no-integer-part": "[.0]",
        "long-leading-zero": f"[01{'0' * 30}]", "long-no-fraction": f"[1{'0' * 30}.]",
        "long-plus": f"[+{'7' * 40}]", "canonical-no-exponent": "[1.0E]",
        "canonical-no-fraction": "[1.E30]", "huge-exponent-then-letter": "[1e400x]",
    }, stance="must-reject")
    cases.malformed("objects", "Sorting and joining the members repairs the text.", {
        "unsorted-trailing-comma": '{"b":1,"a":2,}', "unsorted-no-comma": '{"b":1"a":2}',
        "bad-overwritten-value": '{"a":01,"a":1}', "bad-ignored-value": '{"a":1,"a":[,]}',
    }, stance="must-reject")
    cases.malformed("whitespace", "Stripping whitespace first joins two tokens into one.", {
        "split-digits": "[1\n000]", "split-null": "nu\tll", "split-escape": '["\\u00 41"]',
    }, stance="must-reject")
    cases.malformed("escapes", "Keeping lone surrogates skips the check on what follows.", {
        "lone-then-short-escape": r'["\udead\u12"]', "lone-not-hex": r'["\ud8zz"]',
        "lone-then-unclosed": r'["\ud800\"]',
    }, stance="must-reject")
    return cases
# fmt: on
