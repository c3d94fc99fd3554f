"""Tokens far from the ends of the input.

Many readers have two copies of a scanner: a careful one for the last bytes of the buffer, and a
quick one for when plenty remain. A short document reaches only the first.
"""

from .cases import Cases

FILLER = f'"{"a" * 140}"'

# fmt: off
MALFORMED: dict[str, dict[str, bytes]] = {
    "numbers": {
        "leading-zero": b"012", "negative-leading-zero": b"-012", "zero-fraction": b"01.5",
        "plus": b"+1", "minus-only": b"-", "no-integer-part": b"-.5", "no-fraction": b"1.",
        "point-then-exponent": b"1.e2", "two-points": b"1.2.3", "empty-exponent": b"1e",
        "exponent-sign-only": b"1.5e+", "letter-after": b"12a",
    },
    "literals": {"true": b"trux", "false": b"falsy", "null": b"nulx", "long-literal": b"truee"},
    "escapes": {"escape": rb'"\q"', "u-not-hex": rb'"\u004g"', "u-short": rb'"\u41"'},
    "strings": {"raw-control": b'"\x1f"', "raw-control-in-name": b'{"a\tb":1}'},
    "arrays": {"array-trailing-comma": b"[1,]", "array-no-comma": b"[1 2]", "array-brace": b"[1}"},
    "objects": {
        "object-trailing-comma": b'{"a":1,}', "no-colon": b'{"a" 1}', "object-bracket": b'{"a":1]',
        "object-no-comma": b'{"a":1 "b":2}',
    },
    "whitespace": {"form-feed": b" \f1"},
}
ROOTS = {"integer": "12", "fraction": "-2.5e-1", "literal": "false", "string": '"a"'}


def build() -> Cases:
    cases = Cases("json", "room")
    before, after = f"[{FILLER},".encode(), f",{FILLER}]".encode()
    for clause, tokens in MALFORMED.items():
        cases.malformed(clause, "The scanner for ample input lacks a check.", {
            name: before + token + after for name, token in tokens.items()
        })
    why = "The space around a scalar at the top is counted as part of it."
    cases.valid("whitespace", why, {
        f"around-top-{name}": " " * 300 + root + " " * 1100 + "\n" for name, root in ROOTS.items()
    })
    return cases
# fmt: on
