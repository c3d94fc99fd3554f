"""Valid strings, as values."""

from itertools import product

from .cases import NOT_I_JSON, Cases
from .lookalikes import LOOKALIKES, TOKENS_IN_CONTEXT
from .meaning import array, compact

# fmt: off
SHORT_ESCAPES = {"quote": '"', "backslash": "\\", "slash": "/", "backspace": "b", "form-feed": "f",
                 "line-feed": "n", "carriage-return": "r", "tab": "t"}
CHARACTERS = {
    "delete": "\x7f", "c1-controls": "\x80\x85\x9f", "latin-1": "ñ\xa0\xadÿ",
    "two-byte-edges": "\u0100\u07ff", "three-byte-edges": "\u0800\u0fff\u1000\ucfff\ud000",
    "beside-surrogates": "\ud7ff\ue000", "line-separators": "\u2028\u2029",
    "byte-order-mark": "\ufeffa\ufeff", "replacement-character": "\ufffd",
    "low-byte-is-syntax": "\u0122\u015c\u010a\u0100\u2200\u5c5c", "emoji": "😀",
    "astral-edges": "\U00010000\U000103ff\U00010400\U0003fffd\U00040000\U00100000\U0010fffd",
    "low-bits-like-surrogate": "\U0002d800\U0001dc00\U0001dfff",
    "low-bits-like-syntax": "\U00010022\U0001005c\U00020000\U0001000a",
}
PIECES = ["a", r"\\", r"\"", r"\n", r"\/", r"\u0041", r"\u00e9", r"\ud83d\ude00", "é", "€", "😀"]


def build() -> Cases:
    cases = Cases("json", "strings")
    _escapes(cases)
    _characters(cases)
    _open_points(cases)
    cases.valid("keep-strings", "Text is coerced, expanded, or mistaken for syntax.", {
        f"like-{name}": compact(texts) for name, texts in LOOKALIKES.items()
    }, encode=True)
    cases.valid("keep-strings", "A pattern that mends or protects tokens reaches into strings.", {
        "tokens-in-context": compact([f"a{text}b" if text[-1] in ",: " else text
                                      for text in TOKENS_IN_CONTEXT]),
    }, encode=True)
    cases.valid("keep-strings", "A reviver rewrites member values that look like other types.", {
        "lookalikes-as-members": compact(
            [{"a": text} for texts in LOOKALIKES.values() for text in texts]),
        "lookalikes-among-numbers": compact(
            [[1, text, 2] for texts in LOOKALIKES.values() for text in texts]),
        "escaped-date": r'["\/Date(1614834367000)\/"]',
    })
    return cases


def _escapes(cases: Cases) -> None:
    cases.valid("escapes", "Each two-character escape has its own entry in a table.", {
        f"escape-{name}": f'["a\\{letter}b"]' for name, letter in SHORT_ESCAPES.items()
    }, encode=True)
    cases.valid("output-valid", "A writer misses a control, or uses its host's escape for it.", {
        "control-01": r'["\u0001"]', "control-bell": r'["\u0007"]', "control-0b": r'["\u000b"]',
        "control-escape": r'["\u001b"]', "control-1f": r'["\u001f"]',
        "control-then-digits": r'["\u00011\u001fF"]',
        "each-control-alone": compact([chr(code) for code in range(1, 0x20)]),
        "each-ascii-alone": compact([chr(code) for code in range(0x20, 0x80)]),
        "control-beside-non-ascii": r'["é\u0001","\n€","😀\"","\\é"]',
    }, encode=True)
    cases.valid("keep-strings", "A reader looks one character back, or unescapes in passes.", {
        "trailing-backslash": r'["q\\"]', "trailing-backslash-then-string": r'["\\","a"]',
        "backslash-then-quote": r'["\\\""]', "backslash-then-letter": r'["\\n\\t\\b\\u0041"]',
        "backslash-runs": compact(["\\" * n + end for n in range(1, 70, 3) for end in ("", '"')]),
        "repeated-escapes": r'["\"a\"b\"\n\n\t\t"]',
        "every-three-pieces": array([f'"{"".join(p)}"' for p in product(PIECES, repeat=3)]),
    }, encode=True)
    cases.valid("escapes", "A \\u escape is exactly four hex digits in any case, and then data.", {
        "u-ascii": r'["\u0041"]', "u-lower": r'["\uabcd\uef01"]', "u-upper": r'["\uABCD\uEF01"]',
        "u-mixed-case": r'["\uaBcD\uEf01"]', "u-then-hex-digit": r'["\u00411\u00e9a"]',
        "u-quote": r'["a\u0022b"]', "u-backslash": r'["\u005cn\u005Cu0041\u005c"]',
        "u-with-short-form": r'["\u0008\u0009\u000a\u000C\u000d\u002f\u0020"]',
        "u-like-utf8-bytes": r'["\u00c3\u00a9"]', "pair-upper": r'["\uD83D\uDE00"]',
        "pair-in-plane-2": r'["\ud876\udc00"]', "pair-mixed-case": r'["\uD83d\udE00\udbFF\uDffD"]',
        "pairs-adjacent": r'["\ud83d\ude00\ud834\udd1e\u0041\ud800\udc00"]',
    })


def _characters(cases: Cases) -> None:
    why = "A range check, a narrow character type or a locale mangles this class of character."
    cases.valid("keep-strings", why, {
        f"raw-{name}": compact([text]) for name, text in CHARACTERS.items()
    }, encode=True)
    cases.valid("keep-strings", why, {
        f"escaped-{name}": compact([text], escaped=True) for name, text in CHARACTERS.items()
    })
    cases.valid("keep-strings", "Strings are not normalised, folded or cleaned.", {
        "decomposed": compact(["e\u0301", "\u1112\u1161\u11ab"]), "composed": compact(["é", "한"]),
        "compatibility": compact(["\ufb01", "\u212b", "\uff21", "\xb2", "\uf900"]),
        "mark-order": compact(["a\u0301\u0323", "\u0301"]),
        "invisible": compact(["\u200b\u200d\u202e\u2066\ufe0f\U000e0001\U000e0100"]),
        "letter-case": compact(["a", "A", "ß", "\u0130", "\u0131", "\u03c2"]),
        "shorter-after-longer": compact(["abcdef", "abc", "", "a\nbcdef", "a\n", "", "x"]),
    }, encode=True)


def _open_points(cases: Cases) -> None:
    cases.valid("nul", "A C string ends at U+0000, and modified UTF-8 writes it as two bytes.", {
        "nul-inside": r'["p\u0000q"]', "nul-alone": r'["\u0000"]', "nul-last": r'["a\u0000"]',
        "nul-at-top": r'"\u0000a"', "nul-then-digit": r'["\u00001"]',
        "nul-then-escapes": r'["\u0000\"\né\u0000"]', "nul-in-name": r'{"p\u0000q":1}',
        "names-differ-after-nul": r'{"a":1,"a\u0000":2,"a\u0000b":3,"a\u0000c":4}',
        "strings-differ-after-nul": r'["a\u0000b","a\u0000c","a"]',
    }, stance="should-accept", encode=True)
    every = "".join(map(chr, [
        *range(0xFDD0, 0xFDF0), *(p << 16 | low for p in range(17) for low in (0xFFFE, 0xFFFF))
    ]))
    why = "Noncharacters are valid text, but serve some hosts as sentinels."
    cases.valid("noncharacters", why, {
        "raw-ffff": '["a\uffffb"]', "raw-fffe": '["\ufffea"]', "raw-10ffff": '["\U0010ffff"]',
        "raw-noncharacters": compact([every]), "noncharacters-in-name": compact({every: 1}),
    }, stance="should-accept", stance_under=NOT_I_JSON, encode=True)
    cases.valid("noncharacters", why, {
        "escaped-ffff": r'["a\uffffb"]', "escaped-10ffff": r'["\udbff\udfff"]',
        "escaped-noncharacters": compact([every], escaped=True),
    }, stance="should-accept", stance_under=NOT_I_JSON)
    why = "A lone surrogate becomes invalid UTF-8, or takes its neighbour with it."
    cases.valid("lone-surrogates", why, {
        "lone-high": r'["\ud800"]', "lone-last-high": r'["\udbff"]', "lone-low": r'["\udc00"]',
        "lone-last-low": r'["\udfff"]', "high-then-text": r'["a\ud800bcdefgh"]',
        "high-then-short-escape": r'["\ud800\nabcd"]', "high-then-u-escape": r'["\ud800\u0041"]',
        "high-then-e000": r'["\ud800\ue000"]', "high-then-high": r'["\ud800\ud800"]',
        "high-then-pair": r'["\ud800\ud83d\ude00"]', "low-then-high": r'["\ude00\ud83d"]',
        "low-then-low": r'["\udc00\udc00"]', "pair-then-low": r'["\ud83d\ude00\ude00"]',
        "high-then-escaped-backslash": r'["\ud83d\\ude00"]', "halves-apart": r'["\ud83d","\ude00"]',
        "low-like-escaped-byte": r'["\udcc3\udca9"]', "lone-in-name": r'{"\ud800":1}',
        "halves-around-each-piece": array([f'"\\ud800{piece}\\udc00"' for piece in PIECES]),
        "lone-names-differ": r'{"\ud800":1,"\ud801":2}',
    }, stance="free", stance_under=NOT_I_JSON)
# fmt: on
