"""Bare numbers, which are integers from -2^63 to 2^64-1 and nothing else."""

from ..compact import Spelled
from ..rounding import each_digit_changed
from ..topic import Topic
from ..typed import typed
from .cases import Cases, text_of

LOWEST, HIGHEST = -(2**63), 2**64 - 1


def _around_powers(base: int) -> list[int]:
    near = [s * (base**n + step) for n in range(1, 65) for step in (-1, 0, 1) for s in (1, -1)]
    return [number for number in near if LOWEST <= number <= HIGHEST]


# fmt: off
IN_RANGE: list[tuple[str, object, str]] = [
    ("small", [0, 1, -1, 10, 100], "An integer gains no point and no wrapper."),
    ("past-int32", [2**31, -(2**31) - 1, 2**32 + 5], "A 32-bit integer wraps."),
    ("two-to-53", 2**53, "A double holds it, but it stays an integer."),
    ("past-safe", 2**53 + 1, "A double rounds it to an even number."),
    ("past-safe-negative", -(2**53) - 1, "A switch to big integers often forgets one sign."),
    ("int64-max", 2**63 - 1, "A double rounds it up."),
    ("int64-min", LOWEST, "Its magnitude does not fit int64."),
    ("above-int64-min", LOWEST + 1, "A double rounds it to the lowest value."),
    ("past-int64", 2**63, "It must not wrap to a negative number."),
    ("twenty-digits", 10**19, "A limit of nineteen digits is too low."),
    ("below-uint64-max", HIGHEST - 1, "A double or a saturating parser gives another value."),
    ("uint64-max", HIGHEST, "It is neither -1 nor strtoull's sign of an error."),
    ("both-ends", {"a": [HIGHEST, -1], "b": [2**63, LOWEST]}, "Equal bits, different integers."),
    ("as-members", {f"k{n:03}": number for n, number in enumerate(_around_powers(2))},
     "Members are read and written by other code than elements."),
    ("powers-of-two", _around_powers(2), "Each width ends at one of these."),
    ("powers-of-ten", _around_powers(10), "Printing in groups of digits drops inner zeros."),
    ("each-digit", each_digit_changed(LOWEST, HIGHEST),
     "A range check compares digits with the limit's, each on its own."),
]

OUT_OF_RANGE: list[tuple[str, object, str]] = [
    ("past-uint64", HIGHEST + 1, "It must not wrap to 0, or saturate."),
    ("past-uint64-odd", HIGHEST + 2, "It must not wrap to 1, or be rounded."),
    ("past-uint64-by-a-digit", 18446744073709551620, "The multiplication overflows, not the sum."),
    ("below-int64", LOWEST - 1, "It must not wrap to a positive number, or saturate."),
    ("negated-uint64-max", -HIGHEST, "strtoull negates it to 1."),
    ("cbor-min", -(2**64), "CBOR holds it, but MemoDB does not."),
    ("wraps-upward", 3 * 10**19, "A check that the sum never falls misses this overflow."),
    ("twenty-one-digits", 10**20, "Compared as text with the limit, it is smaller."),
    ("wraps-in-128-bits", 2**128 + 1, "A wider accumulator overflows too."),
    ("past-binary64", -(10**310), "It must not become an infinity."),
    ("out-of-range-nested", {"a": [1, HIGHEST + 1]}, "The range is checked at every depth."),
]

FRACTIONS = [
    ("fraction", "1.5", "A float needs its wrapper, and is not cut to an integer."),
    ("negative-fraction", "-0.5", "The integer part is zero."),
    ("fraction-by-exponent", "15e-1", "A test for a point misses it."),
    ("fraction-by-capital-exponent", "1E-1", "A test for a point or a small e misses it."),
    ("fraction-despite-exponent", "1.25e1", "The exponent does not clear the fraction."),
    ("fraction-lost-in-a-double", "1.00000000000000000001", "As a double, it is whole."),
    ("fraction-on-a-large-number", "9007199254740992.5", "As a double, it is whole."),
    ("fraction-that-underflows", "1e-400", "As a double, it is zero."),
    ("fraction-past-int32-scale", "0.001e-2147483647", "Its scale overflows a checked sum."),
    ("fraction-in-list", "[1,2.5]", "Elements are checked too."),
    ("fraction-in-map", '{"map":{"a":1.5}}', "Members are checked too."),
]

WHOLE = [
    ("whole-with-point", "1.0", "If accepted, it is the integer 1, not a float."),
    ("whole-zero", "0.0", "If accepted, it is the integer 0."),
    ("whole-with-exponent", "1e2", "If accepted, it is 100, not 1."),
    ("whole-with-capital-exponent", "[-1E+2]", "If accepted, it is -100."),
    ("whole-with-negative-exponent", "100e-2", "If accepted, it is 1."),
    ("whole-with-both", '{"map":{"a":1.5e1}}', "If accepted, it is 15."),
    ("whole-past-safe", "9007199254740993.0", "If accepted, it is not rounded by a double."),
    ("whole-uint64-max", "1.8446744073709551615e19", "If accepted, it is exact."),
    ("whole-out-of-range", "1e20", "An exponent must not lead past the range check."),
]
# fmt: on


def build() -> Topic:
    cases = Cases("integers")
    for name, value, why in IN_RANGE:
        cases.keep(name, "integers", why, value, encode=True)
    for name, value, why in OUT_OF_RANGE:
        cases.add(name, "should-reject", "integer-range", why, text_of(value))
        cases.add(f"write-{name}", "should-reject", "integer-range", why, value=typed(value))
    why = "If accepted, it is the integer 0, not a float and not a huge negative number."
    cases.keep("negative-zero", "negative-zero", why, Spelled(0, "-0"), "free")
    for name, document, why in FRACTIONS:
        cases.add(name, "must-reject", "bare-fractions", why, document)
    for name, document, why in WHOLE:
        cases.add(name, "should-reject", "bare-whole", why, document)
    return cases
