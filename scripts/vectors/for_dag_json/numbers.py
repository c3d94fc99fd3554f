"""Integers and floats, which DAG-JSON tells apart by their spelling."""

import math

from ..compact import Spelled, in_lists
from ..rounding import (
    SHORT_EXPONENTS,
    SHORT_FRACTIONS,
    SUBNORMALS,
    around_midpoint,
    beside_short_decimals,
    double_rounding_traps,
    each_digit_changed,
    powers_of_two,
    random_doubles,
)
from ..topic import Topic
from .cases import Cases

SAFE = 2**53 - 1


def _around(powers: range, base: int = 2) -> list[int]:
    return [sign * (base**n + step) for n in powers for step in (-1, 0, 1) for sign in (1, -1)]


def _float(text: str) -> Spelled:
    return Spelled(float(text), text)


# fmt: off
INTEGERS: list[tuple[str, object, str, str]] = [
    ("small-integers", [0, 1, -1, 10, 100], "must-accept", "An integer gains no decimal point."),
    ("safe-edges", [SAFE, -SAFE], "must-accept", "The largest safe integers take no exponent."),
    ("safe-powers-of-two", _around(range(1, 53)), "must-accept", "Each narrower width overflows."),
    ("safe-powers-of-ten", _around(range(1, 16), 10), "must-accept",
     "No zeros become an exponent."),
    ("two-to-53", 2**53, "should-accept", "A double holds it, but it stays an integer."),
    ("past-safe", 2**53 + 1, "should-accept", "A double rounds it to an even number."),
    ("past-safe-negative", -(2**53) - 1, "should-accept", "A range check often forgets one sign."),
    ("int64-max", 2**63 - 1, "should-accept", "A double rounds it up, out of range."),
    ("int64-min", -(2**63), "should-accept", "Its magnitude does not fit int64."),
    ("int64-round", 10**18, "should-accept", "Nineteen digits can still fit."),
    ("int64-powers-of-two", _around(range(54, 63)), "should-accept", "Tagged integers end here."),
    ("int64-nested", {"a": [2**63 - 2, {"b": 1 - 2**63}]}, "should-accept",
     "Nesting rounds nothing."),
    ("int64-as-members", {f"k{k:02}": n for k, n in enumerate(_around(range(53, 63)))},
     "should-accept", "Members are read and written by other code than elements."),
    ("int64-each-digit", each_digit_changed(-(2**63), 2**63 - 1), "should-accept",
     "A range check compares digits with the limit's, each on its own."),
    ("past-int64", 2**63, "free", "It must not wrap to a negative number, or saturate."),
    ("below-int64", -(2**63) - 1, "free", "It must not fall back to a float."),
    ("uint64-max", 2**64 - 1, "free", "It must not become -1."),
    ("past-uint64", 2**64, "free", "It must not wrap to 0."),
    ("past-uint64-odd", 2**64 + 1, "free", "It must not wrap to 1, or be rounded."),
    ("cbor-min", -(2**64), "free", "The lowest integer that CBOR holds without a tag."),
    ("wraps-upward", 3 * 10**19, "free", "A check that the sum never falls misses this overflow."),
    ("past-int128", 2**127 + 1, "free", "A wider integer type must not wrap either."),
    ("ten-to-21", 10**21, "free", "JavaScript prints it with an exponent."),
    ("past-binary64", 10**310 + 1, "free", "It must not become an infinity."),
]

WHOLE_FLOATS: list[tuple[str, object, str, str]] = [
    ("whole-one", 1.0, "must-accept", "Without its point, it reads back as an integer."),
    ("whole-zero", 0.0, "must-accept", "Zero often takes a path of its own."),
    ("whole-negative", -3.0, "must-accept", "A test for all digits is thrown by the sign."),
    ("whole-hundred", _float("100.00"), "must-accept", "Trimming zeros must stop at the point."),
    ("whole-beside-integer", [1, 1.0, 1, {"a": 0.0, "b": 0}], "must-accept",
     "A cache, or a list of one type, merges numbers that compare equal."),
    ("whole-powers-of-ten", [10.0**n for n in range(1, 16)], "must-accept",
     "A printer moves to an exponent at some size, and drops the point."),
    ("whole-past-int32", 4294967297.0, "must-accept", "A cast to test for wholeness overflows."),
    ("whole-two-to-53", 2.0**53, "must-accept", "From here on, every double is whole."),
    ("whole-1e16", _float("1.0e16"), "should-accept", "Python prints it with no point."),
    ("whole-past-int64", _float("1.0e19"), "should-accept", "A cast to int64 saturates."),
    ("whole-1e21", _float("1.0e21"), "should-accept", "Adding .0 after an exponent is invalid."),
    ("whole-1e300", _float("-1.0e300"), "should-accept",
     "Written out, it overruns a small buffer."),
]

EXPONENTS = [
    ("exponent-alone", "1e2", "It is 100, as an integer or a float."),
    ("exponent-alone-capital", "-12E+2", "An integer parser stops at the E."),
    ("exponent-small", "1e-7", "Adding .0 after an exponent is invalid."),
    ("rounds-down-to-largest", "1.7976931348623158e308", "It is above the largest, yet finite."),
    ("exponent-zero", "1.5e0", "An exponent of zero changes nothing."),
]

OUT_OF_RANGE = [
    ("overflow", "1e400", "It must not become Infinity, null or the largest double."),
    ("overflow-negative", "[-1.5e400]", "A check for infinity often forgets one sign."),
    ("overflow-barely", "1.7976931348623159e308", "The first 17-digit text that overflows."),
    ("overflow-written-out", "1" + "0" * 310 + ".5", "A float can overflow with no exponent."),
    ("underflow", "1.0e-400", "It is zero, or rejected."),
]

LONG_FLOATS = [
    ("exact-tenth", "0.1000000000000000055511151231257827021181583404541015625",
     "The full expansion of a double is that double."),
    ("twenty-digits", "1.8446744073709551617", "The digits overflow a 64-bit accumulator."),
    ("trailing-zeros", "1.5" + "0" * 40, "Zeros at the end change nothing."),
    ("long-integer-part", "123456789012345678901234567890.5", "The integer part passes 64 bits."),
    ("whole-tie", "9007199254740993.00", "A float rounds, where the same integer would not."),
]
# fmt: on

NON_FINITE = {"nan": math.nan, "infinity": math.inf, "negative-infinity": -math.inf}


def _add_floats(cases: Cases) -> None:
    for name, text, why in SHORT_FRACTIONS:
        cases.keep(name, "floats", why, _float(text), encode=True)
    for name, text, why in SHORT_EXPONENTS:
        cases.keep(name, "floats", why, _float(text), "should-accept", encode=True)
    for name, text, why in SUBNORMALS:
        cases.keep(name, "floats", why, _float(text), "free", encode=True)
    for name, text, why in EXPONENTS:
        cases.keep(name, "input-exponent", why, _float(text), "should-accept", encode=True)
    for name, text, why in OUT_OF_RANGE:
        cases.add(name, "free", "number-range", why, text)
    for name, text, why in LONG_FLOATS:
        cases.keep(name, "long-floats", why, _float(text), "free")
    for parity, number in (("even", 1.5), ("odd", math.nextafter(1.5, 2))):
        for side, text in around_midpoint(number, 120, "f").items():
            why = f"Only the last digit decides the rounding: {side}, over an {parity} double."
            cases.keep(f"halfway-{parity}-{side}", "long-floats", why, _float(text), "free")


def _add_float_sweeps(cases: Cases) -> None:
    fractions = [n for n in random_doubles(600, -15, 48) if not n.is_integer()]
    why = "Doubles of every significand survive, written with no exponent."
    cases.keep("sweep-fractions", "floats", why, fractions, encode=True)
    why = "Leading zeros are not digits to be counted or cut."
    tiny = random_doubles(30, -1020, -60) + random_doubles(100, -60, -15)
    cases.keep("sweep-tiny", "floats", why, tiny, "free", encode=True)
    why = "Reading through an 80-bit long double rounds these twice."
    traps = [_float(f"{trap:f}") for trap in double_rounding_traps(-20, 40)]
    cases.keep("sweep-near-ties", "floats", why, traps)
    for name, numbers, why in [
        ("sweep-exponents", random_doubles(400, -1020, 1020), "Doubles from the whole range."),
        ("sweep-powers-of-two", powers_of_two(13), "The gap below a power of two is half as wide."),
        ("sweep-beside-short", beside_short_decimals(), "A tie belongs to the even double alone."),
        ("sweep-powers-of-ten", [float(f"1e{n}") for n in range(-307, 309)], "A table has a typo."),
    ]:
        spelled = [_float(f"{number:.16e}") for number in numbers]
        cases.keep(name, "floats", why, spelled, "should-accept", encode=True)


def _add_non_finite(cases: Cases) -> None:
    for name, word in zip(NON_FINITE, ("NaN", "Infinity", "-Infinity"), strict=True):
        why = f"{word} is outside the data model, though some JSON readers take it."
        cases.add(name, "must-reject", "non-finite", why, word)
        cases.add(f"{name}-nested", "must-reject", "non-finite", why, f'{{"a":[{word}]}}')
    for name, number in NON_FINITE.items():
        why = "The writer refuses it, and does not write null, a string or a bare word."
        for place, value in [
            ("alone", number),
            ("in-list", in_lists([1.5, number], 2)),
            ("in-map", {"a": number, "b": 1}),
        ]:
            cases.write(f"write-{name}-{place}", "non-finite", why, value, "must-reject")


def build() -> Topic:
    cases = Cases("numbers")
    for clause, rows in (("integers", INTEGERS), ("whole-floats", WHOLE_FLOATS)):
        for name, value, stance, why in rows:
            cases.keep(name, clause, why, value, stance, encode=True)
    cases.keep("negative-zero", "negative-zero", "It is a zero of either kind.", Spelled(0, "-0"))
    why = "The sign may go, but the value stays a zero."
    cases.keep("negative-zero-float", "negative-zero", why, -0.0, encode=True)
    why = "Text that spells a number is text."
    texts = ["1", "-0", "1.5", "1e2", "NaN", "Infinity", "9223372036854775807", "1n"]
    cases.keep("numbers-as-text", "keep-structure", why, texts, encode=True)
    _add_floats(cases)
    _add_float_sweeps(cases)
    _add_non_finite(cases)
    return cases
