"""Malformed strings and escapes."""

from .cases import Cases

# fmt: off
UNKNOWN_ESCAPES = {
    "alert": "a", "vertical-tab": "v", "escape": "e", "zero": "0", "octal": "101", "hex": "x41",
    "apostrophe": "'", "question-mark": "?", "letter": "q", "dollar": "$", "space": " ",
    "capital-n": "N", "capital-t": "T", "capital-u": "U0041", "capital-u-long": "U0001F600",
    "regex-digit": "d", "regex-space": "s", "backtick": "`", "bracket": "]", "digit": "8",
    "carriage-return": "\r", "delete": "\x7f",
    "line-feed": "\n", "tab": "\t", "nul": "\0", "non-ascii": "é", "low-byte-is-n": "\u016e",
}
BAD_HEX = {
    "none": "", "one-digit": "4", "two-digits": "41", "three-digits": "041", "braces": "{41}",
    "braces-four-wide": "{0041}", "first-not-hex": "g041", "second-not-hex": "0G41",
    "third-not-hex": "00z1", "last-not-hex": "004g", "colon": "004:", "at-sign": "004@",
    "backtick": "004`", "slash": "004/", "plus": "+041", "minus": "-041", "minus-zero": "-000",
    "leading-space": " 041", "trailing-space": "041 ", "prefix-0x": "0x41", "underscore": "0_41",
    "double-u": "u0041", "fullwidth-digit": "004\uff11", "control-folds-to-digit": "004\x11",
    "low-half-not-hex": r"d83d\ude0g", "low-half-short": r"d83d\ude0",
    "low-half-capital-u": r"d83d\Ude00", "unknown-after-high-half": r"d83d\q",
}


def build() -> Cases:
    cases = Cases("json", "string-grammar")
    cases.malformed("strings", "No character below U+0020 may stand raw in a string.", {
        f"raw-{code:02x}": f'["a{chr(code)}b"]' for code in range(0x20)
    })
    cases.malformed("strings", "Names, and each fast or slow path for strings, need the check.", {
        "raw-nul-in-name": '{"a\0b":1}', "raw-tab-in-name": '{"a\tb":1}',
        "raw-line-feed-in-name": '{"a\nb":1}', "raw-1f-in-name": '{"a\x1fb":1}',
        "raw-first": '["\x01a"]', "raw-last": '["a\n"]', "raw-at-top": '"\t"',
        "raw-after-escape": '["\\n\x01"]', "raw-before-escape": '["\x01\\n"]',
        "raw-after-non-ascii": '["é\x01"]', "raw-after-high-half": '["\\ud83d\n"]',
        "raw-in-long-string": '["' + "a" * 37 + "\x1f" + "b" * 90 + '"]',
        "raw-late": '["' + "a" * 5000 + '\t"]',
        "raw-in-overwritten-member": '{"a":"\t","a":1}',
    })
    cases.malformed("strings", "A string has one double quote at each end.", {
        "single-quotes": "['a']", "single-quotes-at-top": "'a'", "mixed-quotes": "[\"a']",
        "backticks": "[`a`]", "curly-quotes": "[\u201ca\u201d]", "triple-quotes": '["""a"""]',
        "bare-quote-inside": '["a"b"]', "prefixed": '[u"a"]', "concatenation": '["a"+"b"]',
        "quote-after-escaped-backslash": r'["a\\"b"]', "escaped-quotes-outside": r'[\"a\"]',
    })
    cases.malformed("escapes", "A reader takes its host's escapes, or drops the backslash.", {
        f"escape-{name}": f'["a\\{rest}"]' for name, rest in UNKNOWN_ESCAPES.items()
    })
    cases.malformed("escapes", "strtol, int() and loose ranges take more than four hex digits.", {
        f"u-{name}": f'["\\u{rest}"]' for name, rest in BAD_HEX.items()
    })
    cases.malformed("escapes", "Escapes are checked in every string, to its end.", {
        "escape-in-name": r'{"\q":1}', "u-short-in-name": r'{"\u41":1}',
        "escape-after-good-one": r'["\\\q"]', "escape-late": '["' + "a" * 5000 + '\\q"]',
    })
    return cases
# fmt: on
