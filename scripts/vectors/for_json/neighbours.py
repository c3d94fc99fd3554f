"""Each kind of token beside each other, for state that one token leaves to the next."""

from itertools import product

from .cases import Cases
from .meaning import array

INTEGERS = ["0", "5", "-5", "10", "4294967296", "-9007199254740991"]
FRACTIONS = ["0.5", "-0.5", "0.001", "12.250", "-1.2345678901234567"]
EXPONENTS = ["1e2", "1E+2", "1e-2", "-25e-1", "1.5e300", "0e-0"]
STRINGS = ['""', '"a"', r'"\n"', r'"a\\"', r'"\""', r'"\u00e9"', r'"\ud83d\ude00"', '"é"', '"😀"']
LONG_STRING = '"' + "a" * 70 + '"'
OTHERS = ["null", "true", "false", "[]", "{}", "[1]", '{"a":1}']
SHORT_ESCAPES = [f"\\{letter}" for letter in '"\\/bfnrt']


def in_both_containers(first: str, second: str) -> str:
    return f'[{first},{second}],{{"a":{first},"b":{second}}}'


# fmt: off
def build() -> Cases:
    cases = Cases("json", "neighbours")
    plain = [*INTEGERS, *FRACTIONS, *STRINGS, LONG_STRING, *OTHERS]
    why = "A sign, a count or a flag from one token is still set when the next is read."
    cases.valid("keep-structure", why, {
        "every-pair": array([in_both_containers(*pair) for pair in product(plain, repeat=2)]),
    }, encode=True)
    numbers = [*INTEGERS, *FRACTIONS, *EXPONENTS]
    cases.valid("numbers", why, {
        "every-number-pair": array([in_both_containers(*p) for p in product(numbers, repeat=2)]),
        "after-minus-zero": array([in_both_containers("-0", other) for other in INTEGERS]),
        "after-negative-zeros": array([in_both_containers(*pair) for pair in product(
            ("-0", "-0.0", "-0e0"), numbers)]),
    })
    names = [*STRINGS, LONG_STRING]
    cases.valid("keep-members", why, {
        "every-name-and-value": array([f"{{{name}:{value}}}" for name in names for value in plain]),
        "every-value-and-name": array([f'{{"":{value},"z{name[1:]}:1}}' for name in names
                                       for value in plain]),
    })
    cases.valid("keep-members", "Members that a sort exchanges keep part of each other's value.", {
        "every-pair-unsorted": array([f'{{"b":{first},"a":{second}}}' for first, second in product(
            [*INTEGERS[:3], "0.5", *STRINGS[:3], *OTHERS, "[2,3]", '{"c":2}'], repeat=2)]),
    })
    why = "A name that leaves the fast path returns to other code, which skips no whitespace."
    cases.valid("whitespace", why, {
        "space-after-each-string": array([f"{{{s}{text}{s}:{s}{text}{s}}},[{text}{s},{text}{s}]"
                                          for text, s in product(names, " \t\r\n")]),
    })
    why = "The character that an escape stands for is examined as if it were raw."
    escapes = [*SHORT_ESCAPES, *(f"\\u{code:04x}" for code in range(1, 0x100))]
    frames = ('"a%s"', '"%sb"', '"a%sb"', '"%sn"')
    cases.valid("keep-members", why, {
        "each-escape-in-names": array([f"{{{frame % e}:1}}" for e in escapes for frame in frames]),
    })
    cases.valid("keep-strings", why, {
        "each-escape-in-strings": array([frame % e for e in escapes for frame in frames]),
    })
    why = "Hexadecimal digits of either case stand in each place of each half of a pair."
    units = [(0xD800 + n, 0xDC00 + n * 7 % 0x3FE) for n in range(0x400)]
    singles = [f"{n * 0x1111:04x}" for n in range(1, 15) if n != 13] + ["abcd", "efab", "cdef"]
    cases.valid("keep-strings", why, {
        "capital-pairs": array([f'"\\u{high:X}\\u{low:X}"' for high, low in units]),
        "each-mix-of-case": array([f'"{"".join(mix)}"' for digits in (
            *(f"\\u{single}" for single in singles), r"\udabc\udefa", r"\udbcd\udfab",
        ) for mix in product(*(sorted({c, c.upper() if c != "u" else c}) for c in digits))]),
    })
    return cases
# fmt: on
