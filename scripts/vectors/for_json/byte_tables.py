"""The ASCII bytes that the named vectors leave out of three classes that readers keep in tables."""

from string import hexdigits

from .cases import Cases
from .grammar import NOT_WHITESPACE
from .string_grammar import BAD_HEX, UNKNOWN_ESCAPES

CONTROLS = [chr(code) for code in range(0x20)]
OTHERS = [chr(code) for code in range(0x20, 0x80)]


def build() -> Cases:
    cases = Cases("json", "byte-tables")
    for clause, table, before, after, wrong, named in (
        ("whitespace", "whitespace", "[1,", "2]", _but(CONTROLS, "\t\n\r"),
         NOT_WHITESPACE.values()),
        ("escapes", "escape", '["a\\', '"]', _but(OTHERS, '"\\/bfnrtu'),
         [rest[0] for rest in UNKNOWN_ESCAPES.values()]),
        # A quote or a backslash would make a second fault.
        ("escapes", "hex-digit", '["\\u004', '"]', _but(OTHERS, hexdigits + '"\\'),
         [digits.strip(hexdigits) for digits in BAD_HEX.values() if len(digits) == 4]),
    ):  # fmt: skip
        documents = {f"{table}-{ord(c):02x}": before + c + after for c in wrong if c not in named}
        cases.malformed(clause, "A table of bytes has one wrong entry.", documents)
    return cases


def _but(characters: list[str], allowed: str) -> list[str]:
    return [character for character in characters if character not in allowed]
