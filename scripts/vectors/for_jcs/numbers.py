"""ECMAScript's number text, and the edges of binary64."""

import math

from ..for_canonical_json.integers import listed
from ..for_json.doubles import random_doubles, with_neighbours
from ..for_json.meaning import array, compact
from ..rounding import beside_short_decimals
from ..typed import typed
from .cases import JcsCases


# fmt: off
def build() -> JcsCases:
    cases = JcsCases("jcs", "numbers")
    _layout(cases)
    _digits(cases)
    _edges(cases)
    return cases


def _layout(cases: JcsCases) -> None:
    cases.canonical("negative-zero", "The host keeps the sign of zero.", listed({
        "negative-zero": "-0.0",
    }), stance="free", encode=True)
    cases.canonical("output-numbers", "The host's layout differs from ECMAScript's.", listed({
        "whole-float": "1.0,-100.0", "trailing-zeros": "4.250",
        "below-one": "5e-1,-5e-2", "small-exponent": "1E3", "where-java-switches": "1e7,1.5e-4",
        "where-printf-switches": "1e-5,1234567.5", "where-python-switches": "1e16,1.5e17",
        "last-plain-large": "1e20,9.999999999999999e20", "first-exponent-large": "1e21,-1e21",
        "last-plain-small": "1e-6,-1.5e-6", "first-exponent-small": "1e-7,9.999999999999997e-7",
        "exponent-with-fraction": "1.5e21,-1.25e-9", "exponent-widths": "1e-9,1e-10,1e100,1e-100",
        "zero-padded-not-exact": "1.2345678901234568e20,9.223372036854776e18",
        "longest-text": "-1.2345678901234567e-6,-1.2345678901234568e-300",
    }), encode=True)
    cases.canonical("output-numbers", "Numbers are rewritten in every position and layout.", {
        "at-top": "1.50", "as-members": '{"a":0.0,"b":{"c":[1e21,1.0]}}',
        "each-length-and-exponent": array([
            f"{'123456789123456'[:length]}e{exponent}"
            for length in (1, 2, 7, 15) for exponent in range(-25, 25)]),
    }, encode=True)


def _digits(cases: JcsCases) -> None:
    why = "Grisu2, or trying more digits until they read back, is not always shortest and closest."
    cases.canonical("output-numbers", why, {
        "shortest-at-a-tie": "[1e23,2e23,8.41e21]",
        "closest-of-two": compact([2**49 + 0.25, 2**49 + 0.75, 2**50 + 0.25, 2**50 + 0.75]),
        "odd-powers-of-two": compact([2.0**n for n in range(-1021, 1024, 2)]),
        "even-powers-of-two": compact([4.0**n for n in range(-511, 512)]),
        "beside-powers-of-ten": compact(with_neighbours([float(f"1e{n}") for n in range(-30, 40)])),
        "beside-short-decimals": compact(beside_short_decimals()),
        "large-whole-numbers": compact(random_doubles(7, 800, 53, 72)),
        "small-fractions": compact(random_doubles(8, 500, -24, -10)),
    }, encode=True)
    cases.canonical("floats", "Digits round to the nearest binary64, ties to even.", listed({
        "more-digits-than-needed": "0.10000000000000001", "tie-down": "9007199254740993",
        "tie-up": "9007199254740995", "past-tie": "9007199254740993.0000000001",
        "exact-int64": str(2**63 - 1), "exact-2-68": str(2**68), "integer-1e21": str(10**21),
        "rounds-up-to-1e21": "9" * 21, "rounds-up-to-1e-6": "0.00000099999999999999999999",
        "rounds-to-largest": "1.7976931348623158e308",
        "zeros-cancel-exponent": "0." + "0" * 1200 + "15e1201",
        "digits-cancel-exponent": "15" + "0" * 1200 + "e-1201",
    }), stance="free")
    why = "A wide integer is halved or cut on its way to binary64, which loses the deciding bit."
    cases.canonical("floats", why, {
        f"ties-of-{name}": array([str(sign * (2**bits + half * 2 ** (bits - 53) + step))
                                  for bits in widths for half in (1, 3) for step in (-1, 0, 1)])
        for name, sign, widths in (("int64", 1, range(53, 63)), ("negatives", -1, range(53, 63)),
                                   ("uint64", 1, [63]), ("wider", 1, range(64, 130)))
    }, stance="free")
    cases.canonical("floats", "The extremes of the normal range are ordinary numbers.", listed({
        "extremes": "1.7976931348623157e308,2.2250738585072014e-308",
    }), encode=True)


def _edges(cases: JcsCases) -> None:
    cases.canonical("number-range", "Subnormals have fewer digits; underflow has no sign.", listed({
        "subnormals": "5e-324,-1e-323,1.5e-323,1e-322,2.225073858507201e-308",
        "subnormal-powers": ",".join(repr(math.ldexp(1, n)) for n in range(-1074, -1022)),
    }), stance="free", encode=True)
    cases.canonical("number-range", "Subnormals have fewer digits; underflow has no sign.", listed({
        "subnormal-respelled": "4.9e-324", "negative-underflow": "-1e-330",
    }), stance="free")
    why = "An overflow becomes infinity, which JSON.stringify writes as null."
    for name, text in {
        "overflow-nested": '{"a":[-1.8e308]}', "overflow-at-the-tie": f"[{2**1024 - 2**970}]",
    }.items():
        cases.add(name, "must-reject", "number-range", why, text)
    why = "The host's parser takes this word, and the writer prints it or null."
    for name, text in {"nan": "[NaN]", "minus-infinity": '{"a":-Infinity}'}.items():
        cases.add(name, "must-reject", "non-finite", why, text)
    cases.add("encode-nested-nan", "must-reject", "non-finite",
              "A check at the top level misses a NaN further in.", value=typed({"a": [math.nan]}))
# fmt: on
