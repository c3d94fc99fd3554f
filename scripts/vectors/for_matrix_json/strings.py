"""Each character has one spelling in the output, and a lone surrogate has none."""

from ..for_canonical_json.cases import ExactCases
from ..for_canonical_json.strings import add_strings
from .cases import MatrixCases


def build() -> MatrixCases:
    cases = MatrixCases("matrix-json", "strings")
    add_characters(cases, lone_surrogates="must-reject")
    return cases


# fmt: off
def add_characters(cases: ExactCases, *, lone_surrogates: str) -> None:
    add_strings(cases)
    why = "One entry in a writer's table of escapes is wrong."
    cases.canonical("output-strings", why, {
        f"control-{code:02x}": f'["\\u{code:04x}"]'
        for code in (1, 7, 8, 9, 10, 11, 12, 13, 14, 16, 26, 27, 31)
    }, encode=True)
    cases.canonical("output-strings", "A writer replaces only the first match, or its own.", {
        "quote": r'["\""]', "backslash": r'["\\"]', "quotes": r'["\"a\"b\""]',
        "backslashes": r'["\\a\\b\\"]', "backslash-then-quote": r'{"\\\"":"\"\\"}',
        "text-like-short-escapes": r'["\\n\\t\\b\\f\\r\n\\\n"]',
    }, encode=True)
    cases.canonical("nul", "U+0000 ends a C string, and has no short escape.", {
        "nul-at-top": r'"\u0000"', "nul-then-letter-at-top": r'"\u0000a"',
        "nul-inside": r'{"a\u0000b":"c\u0000d"}',
    }, stance="should-accept", encode=True)
    cases.canonical("noncharacters", "Noncharacters are written raw.", {
        "noncharacters": r'{"\uffff":"\ufdd0\ufffe\ud83f\udffe\udbff\udfff"}',
    }, stance="should-accept", encode=True)
    why = "A lone surrogate has no UTF-8, so hosts escape it, replace it or write three bytes."
    for name, text in {
        "lone-high": r'["\ud800"]', "lone-low-in-name": r'{"\udc00":1}',
        "lone-nested": r'{"a":[{"b":"c\ud83d"}]}', "lone-after-pair": r'["\ud83d\ude00\ud83d"]',
    }.items():
        cases.add(name, lone_surrogates, "lone-surrogates", why, text)
# fmt: on
