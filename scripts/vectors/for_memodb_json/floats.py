"""Floats: text in a wrapper, rounded correctly to binary64."""

import math
import sys

from ..compact import Spelled, escaped
from ..rounding import (
    SHORT_EXPONENTS,
    SHORT_FRACTIONS,
    SMALLEST_NORMAL,
    SUBNORMALS,
    around_midpoint,
    beside_short_decimals,
    double_rounding_traps,
    powers_of_two,
    random_doubles,
    ties_cut_short,
)
from ..topic import Topic
from .cases import SHORT_CID_TEXT, SHORT_LINK, Cases, spelled_float, wrapper

# fmt: off
SPECIAL = [
    ("nan", "NaN", "It is written with this case, and with no sign."),
    ("infinity", "Infinity", "It is not written as inf, +Inf or null."),
    ("negative-infinity", "-Infinity", "An infinity keeps its sign."),
    ("zero", "0", "A zero is a float, not an integer or a missing payload."),
    ("negative-zero", "-0", "An integer parser, or JavaScript's String, drops the sign."),
    ("whole", "7", "A whole float stays a float."),
    ("whole-hundred", "100", "Trimming zeros must not touch an integer part."),
    ("whole-past-safe", "9007199254740993", "It rounds to even, and is not kept as an integer."),
    ("whole-two-to-63", "9223372036854775808", "A cast to int64, to print it, saturates."),
    ("whole-past-uint64", "18446744073709551616", "The range of integers does not limit floats."),
    ("whole-1e21", "1e21", "Adding .0 after an exponent is invalid."),
    ("small-power-of-ten", "1e-7", "The shortest text has no point."),
]

READ_ONLY = [
    ("negative-zero-with-point", "-0.0", "Adding the fraction to the integer part loses the sign."),
    ("negative-zero-with-exponent", "-0e5", "A shortcut for zero digits loses the sign."),
    ("zero-with-exponent", "0E-0", "A zero may be followed by an exponent."),
    ("rounds-down-to-largest", "1.7976931348623158e308", "It is above the largest, yet finite."),
    ("rounds-up-to-smallest", "3e-324", "It is nearer the smallest subnormal than zero."),
    ("rounds-up-to-normal", "2.2250738585072012e-308", "Java once hung on this text."),
    ("exact-tenth", "0.1000000000000000055511151231257827021181583404541015625",
     "The full expansion of a double is that double."),
    ("twenty-digits", "1.8446744073709551617", "The digits overflow a 64-bit accumulator."),
    ("written-out-large", "1" + "0" * 308, "A float needs no exponent, however large."),
    ("written-out-small", "0." + "0" * 322 + "1", "Leading zeros use up no precision."),
    ("zeros-cancel-exponent", "0." + "0" * 399 + "15e400", "The exponent alone would overflow."),
    ("digits-cancel-exponent", "15" + "0" * 399 + "e-400", "The digits alone would overflow."),
    ("most-zeros-cancel-exponent", "0." + "0" * 990 + "1e991", "A clamped exponent is too small."),
    ("most-digits-cancel-exponent", "1" + "0" * 990 + "e-990", "Dropped digits still count."),
    ("long-exponent", "1e" + "0" * 25 + "2", "A long exponent need not be a large one."),
    ("thousand-digits", "1." + "3" * 999, "The longest text that is required."),
]

OUT_OF_RANGE = [
    ("overflow", "1e400", "It saturates or is rejected, and the output is valid."),
    ("overflow-negative", "-1e400", "If it saturates, it keeps its sign."),
    ("overflow-barely", "1.7976931348623159e308", "The first 17-digit text that overflows."),
    ("overflow-by-one-binade", "2e308", "With the top exponent, a fraction makes a NaN."),
    ("overflow-by-two-binades", "-5e308", "The exponent's field carries into the sign."),
    ("underflow", "1e-400", "It is zero, or rejected."),
    ("underflow-barely", "2e-324", "It is nearer zero than the smallest subnormal."),
    ("exponent-wraps-32-bits", "1e4294967297", "An exponent that wraps gives 10."),
    ("sum-below-int32", "0.001e-2147483647", "The exponent fits 32 bits, but the scale does not."),
    ("exponent-wraps-64-bits", "1e-18446744073709551617", "An exponent that wraps gives 0.1."),
]

STRTOD_ONLY = [
    ("plus-sign", "+1", "A JSON number has no plus sign."),
    ("no-integer-part", ".5", "A JSON number has a digit before its point."),
    ("negative-no-integer-part", "-.5", "A digit follows the minus sign."),
    ("no-fraction", "1.", "A JSON number has a digit after its point."),
    ("no-fraction-before-exponent", "1.e2", "The point needs a digit before an exponent too."),
    ("leading-zero", "01", "A JSON number has no leading zero."),
    ("negative-leading-zero", "-01.5", "The rule holds after a minus sign."),
    ("leading-space", " 1", "A JSON parser, used on the payload, skips whitespace."),
    ("hexadecimal", "0x10", "JavaScript's Number reads hexadecimal."),
    ("hexadecimal-float", "0x1.8p1", "C, Go and Java read hexadecimal floats."),
    ("nan-lower-case", "nan", "The three words are case-sensitive."),
    ("nan-with-plus", "+NaN", "Java's parseDouble takes a sign before NaN."),
    ("nan-upper-case", "NAN", "Capitals are wrong too."),
    ("nan-negative", "-NaN", "NaN takes no sign."),
    ("nan-with-payload", "NaN(1)", "NaN takes no payload."),
    ("inf", "inf", "This is C's spelling."),
    ("negative-inf", "-Inf", "This is Go's spelling."),
    ("infinity-lower-case", "infinity", "The word starts with a capital."),
    ("negative-infinity-upper-case", "-INFINITY", "The signed word is case-sensitive too."),
    ("infinity-with-plus", "+Infinity", "Only the minus sign may stand before the word."),
]

NOT_A_FLOAT = [
    ("empty", "", "strtod stops at the end, and JavaScript's Number gives 0."),
    ("blank", " ", "JavaScript's Number gives 0."),
    ("word", "abc", "A failed parse must not give 0 or NaN."),
    ("only-minus", "-", "There is no digit."),
    ("only-point", ".", "A point alone is no number."),
    ("only-exponent", "e5", "There is no digit before the exponent."),
    ("empty-exponent", "1e", "strtod reads the 1 and stops."),
    ("signed-empty-exponent", "1e+", "A sign is not a digit."),
    ("fraction-in-exponent", "1e1.5", "An exponent is whole."),
    ("two-points", "1.2.3", "parseFloat reads a prefix."),
    ("two-exponents", "1e1e1", "A scanner that loops over characters allows a second exponent."),
    ("two-exponent-signs", "1e+-1", "An exponent has one sign."),
    ("space-in-exponent", "1e 1", "strtol, used on the exponent, skips whitespace."),
    ("sign-inside", "1-2", "A check of the characters alone allows it."),
    ("signed-fraction", "1.-5", "The fraction is not an integer of its own."),
    ("binary-exponent", "1p3", "Only hexadecimal digits take this exponent."),
    ("sign-after", "1.5-", "A currency parser takes a trailing sign."),
    ("parentheses", "(1)", "A currency parser reads this as negative."),
    ("percent", "1%", "A locale's number parser takes a suffix."),
    ("two-signs", "--1", "Stripping the sign first leaves a valid number."),
    ("trailing-letter", "1.5x", "The whole text has to be read."),
    ("trailing-space", "1 ", "The text is not trimmed."),
    ("final-newline", "1\n", "A pattern that ends in $ matches before a final newline."),
    ("nul-suffix", "1\0", "strtod seems to have read the whole of a C string."),
    ("decimal-comma", "1,5", "The locale plays no part."),
    ("underscore", "1_000", "Python's float reads underscores."),
    ("float-suffix", "1.5f", "Java's parseDouble reads a type suffix."),
    ("double-suffix", "1.5d", "Java's parseDouble reads this suffix too."),
    ("fortran-exponent", "1d2", "Some C libraries read d as e."),
    ("binary", "0b1", "JavaScript's Number reads binary."),
    ("ratio", "1/2", "An exact-number parser reads ratios."),
    ("arabic-digit", "1\u0661", "Python's float and \\d both take other scripts' digits."),
    ("unicode-minus", "\u22121", "The minus sign is ASCII."),
    ("json-null", "null", "A JSON parser, used on the payload, takes any value."),
    ("json-true", "true", "In Python, a boolean is a number."),
    ("json-string", '"1"', "The payload is not parsed twice."),
    ("nan-with-suffix", "NaNx", "A comparison of three characters matches."),
    ("signalling-nan", "sNaN", "Decimal libraries read it."),
    ("infinity-sign", "\u221e", ".NET reads the symbol of the current culture."),
    ("negative-infinity-sign", "-\u221e", "So do Java's and ICU's number formats."),
    ("infinity-cut-short", "Infinit", "strtod reads Inf and stops."),
    ("infinity-with-suffix", "-Infinityy", "A comparison of a prefix matches."),
]

# Name, the double below the tie, and the digits of the texts on each side of the tie.
TIES = [
    ("even", 1.0, 60),
    ("odd", math.nextafter(1.0, 2), 60),
    ("integer", 2.0**53, 20),
    ("large", 1e300, 320),
    ("subnormal", 1e-323, 780),
    ("normal-boundary", math.nextafter(SMALLEST_NORMAL, 0), 800),
    ("far", 1.5, 1000),
]
# fmt: on


def _add_halfway(cases: Cases) -> None:
    for name, number, digits in TIES:
        for side, text in around_midpoint(number, digits, "f" if name == "far" else "e").items():
            why = f"The last of {digits} digits puts it {side} a tie, so none may be dropped."
            if side == "tie":
                why = "An exact tie goes to the double with an even significand."
            cases.keep(f"halfway-{name}-{side}", "floats", why, spelled_float(text))
    why = "It is a hair below the point where rounding overflows."
    text = around_midpoint(sys.float_info.max, 330)["below"]
    cases.keep("halfway-to-overflow", "floats", why, spelled_float(text))
    why = "It is a hair above the point where rounding gives zero."
    text = around_midpoint(0.0, 770)["above"]
    cases.keep("halfway-to-zero", "floats", why, spelled_float(text))
    for digits in (1001, 5000):
        why = "Past 1,000 digits a reader may refuse, but a fixed buffer must not overflow."
        value = spelled_float("1." + "3" * (digits - 1))
        cases.keep(f"digits-{digits}", "limit-number", why, value, "free")


def _add_sweeps(cases: Cases) -> None:
    for name, numbers, why in [
        ("sweep-everyday", random_doubles(400, -40, 70), "Doubles of every significand survive."),
        ("sweep-exponents", random_doubles(400, -1020, 1020), "Doubles from the whole range."),
        ("sweep-subnormals", random_doubles(100, -1073, -1023), "Subnormals of every width."),
        ("sweep-powers-of-two", powers_of_two(13), "The gap below a power of two is half as wide."),
        ("sweep-beside-short", beside_short_decimals(), "A tie belongs to the even double alone."),
        ("sweep-powers-of-ten", [float(f"1e{n}") for n in range(-323, 309)], "A table has a typo."),
    ]:
        cases.keep(name, "floats", why, numbers, encode=True)
    why = "Reading through an 80-bit long double rounds these twice."
    traps = [spelled_float(f"{trap:e}") for trap in double_rounding_traps(-200, 200)]
    cases.keep("sweep-near-ties", "floats", why, traps)
    why = "The start of a tie is below the tie, whichever neighbour is even."
    cases.keep("sweep-ties-cut-short", "floats", why, [*map(spelled_float, ties_cut_short())])
    why = "Ties of both signs, and their neighbours, at many magnitudes."
    ties = [around_midpoint(number, 140).values() for number in random_doubles(30, -60, 200)]
    cases.keep("sweep-ties", "floats", why, [spelled_float(t) for texts in ties for t in texts])


def build() -> Topic:
    cases = Cases("floats")
    for name, text, why in [*SPECIAL, *SHORT_FRACTIONS, *SHORT_EXPONENTS, *SUBNORMALS]:
        cases.keep(name, "floats", why, spelled_float(text), encode=True)
    for name, text, why in READ_ONLY:
        cases.keep(name, "floats", why, spelled_float(text))
    why = "A cache, or a list of one type, merges values that compare equal."
    equal = [0, 0.0, -0.0, 0.0, False, 1.0, 1, True, "1", math.nan, "NaN", math.inf, "Infinity"]
    cases.keep("beside-equal-values", "floats", why, equal, encode=True)
    why = "A cache of payloads forgets which wrapper each came from."
    shared = [spelled_float("1234"), b"\xd7m\xf8", "1234", spelled_float("1234"), 1234]
    shared += [b'"w\xe2\x9e+r', math.inf, SHORT_LINK, SHORT_CID_TEXT]
    cases.keep("beside-equal-payloads", "floats", why, shared)
    why = "The payload is a JSON string, and is unescaped first."
    texts = ("-1.5e+2", "NaN", "-Infinity")
    spelled = [Spelled(float(text), f'{{"float":{escaped(text).text}}}') for text in texts]
    cases.keep("escaped-payloads", "floats", why, spelled)
    _add_halfway(cases)
    _add_sweeps(cases)
    for stance, clause, rows in [
        ("free", "number-range", OUT_OF_RANGE),
        ("should-reject", "float-strtod", STRTOD_ONLY),
        ("must-reject", "float-text", NOT_A_FLOAT),
    ]:
        for name, text, why in rows:
            cases.add(name, stance, clause, why, wrapper("float", text))
    why = "An error in a nested payload reaches the caller."
    cases.add("invalid-nested", "must-reject", "float-text", why, '[{"map":{"a":{"float":"x"}}}]')
    return cases
