"""Valid numbers inside the core."""

from itertools import product

from .cases import Cases
from .doubles import near_halfway, random_doubles, short_decimals, with_neighbours
from .meaning import array, compact

SAFE = 2**53 - 1


def build() -> Cases:
    cases = Cases("json", "numbers")
    _integers(cases)
    _fractions(cases)
    _spellings(cases)
    _sweeps(cases)
    return cases


def around(centres: list[int]) -> str:
    return compact([sign * (n + step) for n in centres for sign in (1, -1) for step in (-1, 0, 1)])


# fmt: off
def _integers(cases: Cases) -> None:
    cases.valid("safe-integers", "An integer passes through a type that is too narrow.", {
        **{f"around-2-{bits}": around([2**bits]) for bits in (7, 8, 15, 16, 24, 31, 32, 48, 52)},
        "past-uint32": "[4294967301]", "largest-safe": f"[{SAFE}]", "lowest-safe": f"[-{SAFE}]",
        "largest-safe-at-top": str(SAFE), "safe-as-members": compact({"a": SAFE, "b": -SAFE}),
        "powers-of-two": around([2**bits for bits in range(53)]),
    }, encode=True)
    cases.valid("safe-integers", "A writer rounds to a count of digits, or drops zeros.", {
        "seven-digits": "[1234567]", "fifteen-digits": "[123456789012345]",
        "sixteen-digits": "[1234567890123457]", "trailing-zeros": "[10,100,1200,-5000000]",
        "inner-zeros": "[1000000001,4000000000000007,100000000200]",
        "powers-of-ten": around([10**power for power in range(16)]),
        "small-integers": compact(list(range(-300, 301))),
        "sweep-integers": compact([int(x) for x in random_doubles(9, 500, 20, 52)]),
        "timestamps": "[1700000000,1700000000123,1700000000123456,20210304]",
    }, encode=True)


def _fractions(cases: Cases) -> None:
    cases.valid("number-value", "The sign, the fraction or its leading zeros get lost.", {
        "half": "[0.5]", "decimal-point": "[2.5]", "negative-below-one": "[-0.25]",
        "negative-fraction": "[-1.75]", "zeros-after-point": "[1.05,0.001,-10.0625,100.001]",
        "near-whole": "[0.9999,1.0001,-2.9999]", "whole-floats": "[1.0,10.0,-100.0,1200.0]",
        "each-run-of-zeros": array([f"{whole}.{'0' * zeros}{end}" for whole, zeros, end in product(
            ("0", "1", "-7", "12", "100"), range(13), ("9", "25"))]),
        "zero-fraction": "[0.0]", "fraction-past-int32": "[0.4294967297,4294967296.5]",
    }, encode=True)
    cases.valid("number-value", "A fixed format, a narrow type or a cast loses the magnitude.", {
        "small": "[0.0000001234]", "tiny": "[1.5e-20]", "run-of-zeros": f"[0.{'0' * 21}25]",
        "past-int64": "[1e19,-1e19,1.5e20]", "around-1e21": "[1e20,1e21,1e22]",
        "past-binary32": "[3.5e38,1e39,1e-39,1e-46]", "three-digit-exponent": "[1e100,1.5e-100]",
        "exponent-ends-in-zero": "[1.5e30,2.5e-10,1.25e200]", "huge": "[1e308,-1e308]",
        "largest": "[1.7976931348623157e308,-1.7976931348623157e308]",
        "smallest-normal": "[2.2250738585072014e-308,-2.2250738585072014e-308]",
    }, encode=True)
    cases.valid("number-precision", "Too few digits are kept, or a step rounds twice.", {
        "tenths": "[0.1,0.2,0.3,0.7,1.1]", "past-binary32-digits": "[0.123456789]",
        "sixteen-digit-fraction": "[0.9999999999999999]",
        "one-ulp-above-one": "[1.0000000000000002]",
        "seventeen-digit-fraction": "[0.30000000000000004]", "last-half": "[4503599627370495.5]",
        "inexact-power-of-ten": "[1e23,8.5e22,1e-23]",
        "widened-binary32": "[0.10000000149011612,3.4028234663852886e38]",
    }, encode=True)


def _spellings(cases: Cases) -> None:
    why = "Each spelling of a negative zero takes its own path, and may lose its sign there."
    cases.valid("negative-zero", why, {
        "negative-zero": "[-0]", "negative-zero-at-top": "-0",
        "negative-zero-fraction": "[-0.0,-0e1]", "negative-zero-exponent": "[-0e1]",
    })
    cases.valid("negative-zero", why, {"negative-zero-as-member": '{"a":-0.0}'}, encode=True)
    cases.valid("numbers", "The grammar allows more spellings than writers commonly use.", {
        "zero-exponent": "[0e0,0E1,0e-1,0.0e+5]", "lower-exponent": "[1e2]",
        "capital-exponent": "[1E2]", "plus-exponent": "[1e+2]", "minus-exponent": "[25e-1]",
        "negative-below-one-exponent": "[-0.5e1]",
        "exponent-zero": "[7e0,7e-0,7e+0]", "zero-padded-exponent": "[1e-07]",
        "exponent-not-octal": "[1e010,1e08,1e-09]", "padded-exponent": f"[1e{'0' * 22}2]",
        "exponent-at-top": "1.5e3", "padded-fraction": "[1.50,2.500000,10.010]",
        "exponent-past-308-in-range": "[0.001e310,12345678e-314]",
        "each-length-of-token": array([f"0.{'0' * zeros}15" for zeros in range(22)]),
        "every-shape": array(["".join(parts) for parts in product(
            ("0", "7", "-7", "90", "-90"), ("", ".0", ".25", ".050"),
            ("", "e1", "E1", "e+2", "E+02", "e-3", "E-003", "e12"))]),
        "every-terminator": '[{"a":0},{"a":1.5},{"a":1e2},[0],[1.5],[1e2],0 ,1.5\n,1e2\t,-1\r]',
    })


def _sweeps(cases: Cases) -> None:
    why = "A shortcut in decimal conversion is wrong for a small share of values."
    cases.valid("number-precision", why, {
        "sweep-short-decimals": array(short_decimals(1, 800)),
        "sweep-everyday-doubles": compact(random_doubles(2, 1000, -13, 50)),
        "sweep-all-exponents": compact(random_doubles(3, 1000, -1022, 1023)),
        "sweep-powers-of-ten": array([f"1e{power}" for power in range(-307, 309)]),
        "sweep-powers-of-two": compact(with_neighbours([2.0**n for n in range(-1021, 1024, 7)])),
    }, encode=True)
    cases.valid("number-precision", why, {
        "sweep-near-halfway": array(near_halfway(4, 300)),
        "sweep-seventeen-digits": array([f"{x:.16e}" for x in random_doubles(5, 400, -1022, 1023)]),
        "tie-to-even": "[9007199254740993.0,9007199254740995.0,4503599627370496.5]",
    })
# fmt: on
