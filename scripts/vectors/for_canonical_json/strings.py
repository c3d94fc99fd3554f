"""Each character has one spelling in the output."""

from itertools import product

from ..for_json.meaning import array, compact
from ..recipe import code_points, join
from .cases import CanonicalCases, ExactCases

# fmt: off
PIECES = [r"\ud800", r"\udbff", r"\udc00", r"\n", r"\\", r"\u0041", r"\ue000", "u", "é", "😀"]
LEFT_RAW = {
    "slash": "a/b</c", "markup": "<>&", "apostrophe": "'=+`", "delete": "\x7f",
    "c1-controls": "\x80\x85\x9f", "latin-1": "\xa0\xadé", "line-separators": "\u2028\u2029",
    "combining": "\u0301e\u0301", "selectors": "\ufe0f\U000e0100", "format": "\u200b\u202e\ufeff",
    "private-use": "\ue000\U000f0000", "unassigned": "\u0378\U00050000", "replacement": "\ufffd",
    "astral": "😀",
}


def build() -> CanonicalCases:
    cases = CanonicalCases("canonical-json", "strings")
    add_strings(cases)
    cases.canonical("output-strings", "One entry in a writer's table of escapes is wrong.", {
        f"control-{code:02x}": f'"\\u{code:04x}"'
        for code in (0, 7, 8, 9, 10, 11, 12, 13, 14, 27, 31)
    }, encode=True)
    cases.canonical("noncharacters", "Noncharacters are written raw.", {
        "noncharacters": r'{"\uffff":"\ufdd0\ufffe\ud83f\udffe\udbff\udfff"}',
    }, encode=True)
    _lone_surrogates(cases)
    return cases


def add_strings(cases: ExactCases) -> None:
    cases.canonical("output-strings", "A writer escapes for HTML, for scripts or for ASCII.", {
        f"raw-{name}": compact([text], escaped=True) for name, text in LEFT_RAW.items()
    }, encode=True)
    controls = "".join(f"\\u{code:04x}" for code in range(1, 0x20))
    upper = "".join(f"\\u{code:04X}" for code in range(1, 0x20))
    cases.canonical("output-strings", "Short escapes come first, and hex has one case.", {
        "controls-from-lower": f'["{controls}"]', "controls-in-name": f'{{"{controls}":1}}',
        "quote-and-backslash": r'["\u0022\u005c"]',
        "raw-in-name": compact({"".join(LEFT_RAW.values()): 1}, escaped=True),
        "hex-then-letters": r'["\u001fabcdef\u001fABCDEF"]',
        "text-like-escapes": r'["\\u001f\\u001F\\u000a\\u0008\\ud800\\uD800\\/\\\u001f\\\\u001f"]',
        "text-like-numbers": '{"1.50":"1.0e+2","-0":"1E400"}',
    }, encode=True)
    cases.canonical("output-strings", "A writer copies the input's spelling.", {
        "controls-from-upper": f'["{upper}"]', "escaped-slash": r'{"\/a":"\/"}',
        "escaped-ascii": '["' + "".join(f"\\u{code:04x}" for code in range(0x20, 0x80)) + '"]',
        "escaped-pair-upper": r'["\uD834\uDD1E"]',
    })


def _lone_surrogates(cases: CanonicalCases) -> None:
    why = "A lone surrogate is kept as an upper-case escape, and its neighbours are untouched."
    cases.canonical("lone-surrogates", why, {
        "lone-then-letter": r'"\ud800X"', "lone-upper": r'["\uDEAD"]', "lone-lower": r'["\udead"]',
        "lone-mixed-case": r'["\uDbFf"]', "lone-then-hex-letters": r'["\udabcdef"]',
        "lone-then-raw-astral": '["\\ud83d😀"]', "raw-astral-then-lone": '["😀\\ude00"]',
        "lone-then-control": r'["\ud800\u001f\ud800\u0000"]', "lone-then-quote": r'["\ud800\""]',
        "lone-then-d7ff": r'["\ud800\ud7ff"]', "d7ff-then-low": r'["\ud7ff\udc00"]',
        "halves-split-by-letter": r'["\ud83da\ude00"]', "halves-in-member": r'{"\ud83d":"\ude00"}',
        "pair-between-lone": r'["\udc00\ud800\udc00\ud800"]',
        "three-highs-then-low": r'["\ud800\ud801\ud802\udc00"]',
        "lone-beside-replacement": r'["\ufffd\ud800\ufffd?"]',
        "every-three-pieces": array([f'"{"".join(run)}"' for run in product(PIECES, repeat=3)]),
        "lone-after-long-run": '["' + "é" * 5000 + '\\udfff"]',
    })
    for name, first in (("every-high", 0xD800), ("every-low", 0xDC00)):
        document = join('["', code_points(first, first + 0x3FF, spell="escape"), '"]')
        output = "".join(f"\\u{code:04X}" for code in range(first, first + 0x400))
        cases.add(name, "must-accept", "lone-surrogates", why, document,
                  value=document, output=f'["{output}"]')
# fmt: on
