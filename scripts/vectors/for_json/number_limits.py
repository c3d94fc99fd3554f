"""Numbers beyond the core: free to reject, but not to corrupt."""

import math

from ..compact import in_lists
from ..rounding import ties_cut_short
from ..typed import typed
from .cases import Cases
from .doubles import halfway_above, random_doubles
from .meaning import array


# fmt: off
def build() -> Cases:
    cases = Cases("json", "number-limits")
    why = "An integer past the safe range wraps, saturates, or turns into a string."
    cases.valid("limit-number", why, {name: f"[{number}]" for name, number in {
        "2-53": 2**53, "2-53-plus-1": 2**53 + 1, "minus-2-53-plus-1": -(2**53) - 1,
        "eighteen-nines": 10**18 - 1, "int64-max": 2**63 - 1, "past-int64-max": 2**63,
        "int64-min": -(2**63), "past-int64-min": -(2**63) - 1, "nineteen-nines": 10**19 - 1,
        "uint64-max": 2**64 - 1, "past-uint64-max": 2**64, "minus-uint64-max": 1 - 2**64,
        "wraps-to-larger": 3 * 10**19, "twenty-one-digits": 10**20, "past-int128": 2**128 + 5,
        "eighty-digits": int("1234567890" * 8), "309-digits": 10**308,
    }.items()}, stance="free", encode=True)
    ties = [halfway_above(abs(number)) for number in random_doubles(6, 60, -60, 70)]
    why = "Digits past a fixed buffer or a 64-bit accumulator still decide the value."
    cases.valid("limit-number", why, {
        "eighteen-digits": "[1.23456789012345678]", "fraction-past-uint64": f"[0.{'9' * 25}]",
        "exact-tenth": "[0.1000000000000000055511151231257827021181583404541015625]",
        "long-trailing-zeros": f"[1.5{'0' * 70}]", "long-whole-part": f"[{'123' * 9}.5]",
        "exponent-after-many-digits": f"[1.{'23' * 150}e10]",
        "exponent-cancels-digits": f"[1{'0' * 400}e-400]",
        "exponent-cancels-1200-zeros": f"[15{'0' * 1200}e-1201]",
        **{f"whole-part-{lead}e19": f"[{lead}{'0' * 19}.0]" for lead in (2, 4, 40)},
        "exact-ties": array(ties), "just-past-ties": array([tie + "0001" for tie in ties]),
        "ties-cut-short": array(ties_cut_short()),
        "tie-broken-by-digit-900": f"[{halfway_above(1.0)}{'0' * 845}1]",
        "long-padded-exponent": f"[1e{'0' * 40}2]", "long-zero": f"[0.{'0' * 80}]",
        "exponent-restores-range": f"[0.{'0' * 320}15e321]",
        "long-zero-fraction": f"[11000.{'0' * 600}]",
        "long-whole-with-each-ending": array([
            f"1{'0' * zeros}{end}" for zeros in range(17, 24)
            for end in ("e0", "E-0", "e+00", ".0", ".0e0", "e1", "e-1")]),
        "long-run-of-zeros": f"[0.{'0' * 40}25]",
        "each-length-of-token": array([f"0.{'0' * zeros}15" for zeros in range(22, 140)]),
        "fraction-of-70000-digits": f"[0.{'3' * 70000}]",
    }, stance="free")
    cases.valid("number-range", "An overflow comes out as a bare word, null or a wrapped value.", {
        "overflow": "[1e400]", "negative-overflow": "[-1e400]", "overflow-as-member": '{"a":1e309}',
        "overflow-at-top": "1.5e9999", "just-overflows": "[1.7976931348623159e308]",
        "overflow-by-one-binade": "[2e308]",
        "integer-overflows": f"[1{'0' * 309}]", "exponent-wraps-16-bits": "[1e65537]",
        "exponent-wraps-32-bits": "[1e4294967297]", "exponent-int32-min": "[1e2147483648]",
    }, stance="free")
    cases.valid("number-range", "An underflow becomes huge, or a reader loops on it.", {
        "underflow": "[1e-400]", "negative-underflow": "[-1e-400]",
        "negative-exponent-wraps-32-bits": "[1e-4294967297]",
        "just-below-normal": "[2.2250738585072011e-308]",
        "rounds-up-to-normal": "[2.2250738585072012e-308]",
        "half-of-smallest": "[2.4703282292062327e-324,2.4703282292062328e-324]",
        "zero-with-huge-exponent": "[0e400]", "zero-with-endless-exponent": "[0e9999999999]",
    }, stance="free")
    why = "The exponent fits its counter, but its sum with the count of digits does not."
    for bits in (32, 64):
        edge = 2 ** (bits - 1) - 1
        cases.add(f"sum-below-int{bits}", "free", "number-range", why, f"[0.001e-{edge}]")
        cases.add(f"sum-above-int{bits}", "free", "number-range", why, f"[1000.0e{edge}]")
    cases.valid("number-range", "Scaling by a power of ten loses a subnormal's digits.", {
        "smallest-subnormal": "[5e-324]",
        "subnormals": "[1e-310,-1.2345e-315,2.225073858507201e-308]",
    }, stance="free", encode=True)
    for name, exponent in {
        "exponent-wraps-64-bits": str(2**64 + 1),
        "negative-exponent-wraps-64-bits": str(-(2**64) - 1),
        "exponent-of-60-digits": "9" * 60,
    }.items():
        why = "An exponent overflows its counter, or drives a loop."
        cases.add(name, "free", "number-range", why, f"[1e{exponent}]")
    for name, value in {
        "nan": [math.nan], "infinity": [math.inf], "minus-infinity": [-math.inf],
        "nan-at-top": math.nan, "infinity-as-member": {"a": math.inf},
        "nan-after-element": [True, math.nan],
        "infinity-after-member": {"a": 1, "b": [2, math.inf]},
        "nan-among-floats": [1.5, math.nan, 2.5], "infinity-after-floats": [1.5] * 40 + [math.inf],
        **{f"{name}-deep": in_lists(number, 19) for name, number in (
            ("nan", math.nan), ("infinity", math.inf), ("minus-infinity", -math.inf))},
        "nan-among-float-members": {"a": 1.5, "b": math.nan},
    }.items():
        why = "JSON cannot hold this float; a writer prints its host's word for it, or null."
        cases.add(f"encode-{name}", "should-reject", "non-finite", why, value=typed(value))
    return cases
# fmt: on
