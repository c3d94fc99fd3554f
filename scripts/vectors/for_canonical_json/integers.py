"""Integers, however they are spelled, and the rule of 30 trailing zeroes."""

from collections.abc import Callable
from itertools import product

from ..for_json.meaning import array
from ..for_json.numbers import around
from .cases import CanonicalCases


def listed(numbers: dict[str, str]) -> dict[str, str]:
    return {name: f"[{text}]" for name, text in numbers.items()}


# fmt: off
def build() -> CanonicalCases:
    cases = CanonicalCases("canonical-json", "integers")
    cases.numbers("output-integers", "Every zero is 0, with no sign, point or exponent.", listed({
        "zero-negative": "-0", "zero-fraction": "0.000", "zero-negative-fraction": "-0.0",
        "zero-exponent": "0e5", "zero-negative-exponent": "-0e-5", "zero-exponent-30": "0e30",
        "zero-exponent-400": "0e400", "zero-largest-exponent": "-0.0e9999999,0e-10000000",
        "zero-many-zeros": "0." + "0" * 40,
        "zero-in-every-shape": ",".join(map("".join, product(
            ("0", "-0"), ("", ".0", ".000"), ("", "e0", "E-0", "e5", "e+05", "E-5", "e-40")))),
    }), encode=True)
    cases.numbers("output-integers", "The value, not the spelling, makes an integer.", listed({
        "point-zero": "1.0", "negative-point-zeros": "-12.000", "ten-point-zero": "10.0,100.00",
        "exponent-zero": "1e0", "exponent": "1e2", "negative-exponent": "100e-2",
        "negative-exponent-leaves-zero": "12000e-2", "exponent-takes-fraction": "1.25e2",
        "exponent-passes-fraction": "-1.25E+3", "fraction-with-leading-zeros": "0.0012e4",
        "padded-fraction-and-exponent": "1.2500e02", "past-int32": "4.294967297e9",
        "past-int64": "1.8446744073709551617e19", "where-hosts-switch": "1e7,1e15,1e16,1e21,1e22",
        "not-a-binary64": "1e23", "long-zero-fraction": "7." + "0" * 399,
        "each-length-point-zero": ",".join(
            f"{'7' * length}{end}" for length in (*range(1, 80), 129, 257, 398)
            for end in (".0", "0e-1", ".5e1", ".01")),
        "each-count-of-zeros": ",".join("1" + "0" * zeros for zeros in range(400)),
        "exponent-cancels-zeros": f"5{'0' * 399}e-399",
        "zeros-cancel-exponent": f"0.{'0' * 398}5e399",
    }), encode=True)
    cases.numbers("exact-numbers", "An integer goes through binary64 or a fixed width.", {
        "past-safe": "9007199254740993", "eighteen-nines": "999999999999999999",
        **{f"around-2-{bits}": around([2**bits]) for bits in (63, 64, 96, 128, 256, 1024)},
        **{f"digits-{n}": f"[-{('123456789' * 45)[:n]}]" for n in (29, 31, 35, 39, 101, 310, 400)},
        "each-length": array(["9" * length for length in range(1, 81)]),
    }, encode=True)
    _trailing_zeroes(cases)
    return cases


def _trailing_zeroes(cases: CanonicalCases) -> None:
    spellings: dict[str, Callable[[int], str]] = {
        "plain": lambda zeros: "1" + "0" * zeros,
        "negative": lambda zeros: "-7" + "0" * zeros,
        "exponent": lambda zeros: f"1e{zeros}",
        "fraction": lambda zeros: f"2.9e{zeros + 1}",
        "padded-fraction": lambda zeros: f"2.9000e{zeros + 1}",
        "split": lambda zeros: f"12{'0' * 10}e{zeros - 10}",
        "reduced": lambda zeros: f"1{'0' * 40}e-{40 - zeros}",
        "point-zero": lambda zeros: f"1{'0' * zeros}.0",
        "below-one": lambda zeros: f"0.001e{zeros + 3}",
        "long": lambda zeros: "1234567891" * 4 + "0" * zeros,
    }
    why = "The trailing zeroes of the value decide: 29 are written out, 30 take an exponent."
    cases.numbers("output-integers", why, {
        f"zeroes-{zeros}-{name}": f"[{spell(zeros)}]"
        for name, spell in spellings.items() for zeros in (29, 30)
    }, encode=True)
    cases.numbers("output-integers", why, listed({
        "zeroes-31": "1e31", "zeroes-inside": f"1{'0' * 35}1",
        "zeroes-inside-and-after": f"1{'0' * 20}1{'0' * 20}",
        "zeroes-in-fraction": f"1.{'0' * 30}", "zeroes-before-fraction": f"1{'0' * 30}.5",
        "large-exponent-no-zeroes": f"1.{'1' * 60}e60", "googol": "1e100",
        "each-count-of-zeroes": ",".join(f"{m}e{n}" for n in range(65) for m in (1, -25)),
        "written-out-399-zeroes": "1" + "0" * 399, "400-digits-under-v1": "1e399",
        "401-digits-under-v1": "1e400",
    }), encode=True)
    cases.numbers("output-integers", "Numbers are rewritten in every position.", {
        "at-top": "1.0", "zero-at-top": "-0.0", "zeroes-at-top": "1e30",
        "as-members": '{"a":-0,"b":{"c":[1.0e1,10e29]}}',
    })
# fmt: on
