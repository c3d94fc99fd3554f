"""Non-integers, exactness, and the limits on digits and exponents."""

import random
from itertools import product

from ..for_json.meaning import array
from ..recipe import join, repeat
from .cases import CanonicalCases
from .integers import listed


def random_spellings(seed: int, count: int) -> list[str]:
    draw = random.Random(seed)

    def digits(most: int) -> str:
        return "".join(draw.choices("0000123456789", k=draw.randint(1, most)))

    return [
        draw.choice(("", "-"))
        + draw.choice(("0", str(int(digits(25)))))
        + draw.choice(("", f".{digits(25)}"))
        + draw.choice(("", draw.choice("eE") + draw.choice(("", "+", "-")) + digits(2)))
        for _ in range(count)
    ]


# fmt: off
def build() -> CanonicalCases:
    cases = CanonicalCases("canonical-json", "numbers")
    _form(cases)
    _exactness(cases)
    _limits(cases)
    return cases


def _form(cases: CanonicalCases) -> None:
    cases.numbers("output-numbers", "One digit, a point, at least one more, then E.", listed({
        "half": "0.5", "exponent-zero": "1.5", "negative": "-1.5", "negative-below-one": "-0.25",
        "above-ten": "10.1", "zeros-before-point": "1200.5", "zeros-after-point": "0.00105",
        "trailing-zeros": "1.2500", "trailing-zeros-one-digit": "0.0500", "no-point": "5e-1",
        "many-digits-no-point": "12345e-2", "zeros-then-exponent": "1500e-3",
        "exponent-too-small": "1.234e2", "plus-exponent": "1.234E+1",
        "minus-zero-exponent": "1.5e-0",
        "padded-exponent": "1.5E-007", "exponent-ends-in-zero": "1.5e-10,1.5e-100",
        "exponent-gains-digit": "0.15e-9,0.15e-99", "exponent-loses-digit": "15e-10,15e-100",
        "exponent-changes-sign": "1234.5e-2,0.012345e3", "already-canonical": "1.0E-1,1.01E1",
        "nearly-canonical": "1.10E1,0.1E0,1.0E0,1.0E1,10.0E-2,1E-1",
    }), encode=True)
    cases.numbers("output-numbers", "Numbers are rewritten in every position and spelling.", {
        "at-top": "0.10", "as-members": '{"a":0.5,"b":{"c":[12.50]}}',
        "every-point-and-exponent": array([
            f"{significand}e{exponent}" for significand, exponent in product(
                ("1", "10", "102", "1020", "0.1", "0.0102", "1.02", "10.20", "-100.001"),
                range(-8, 9))]),
        "random-spellings": array(random_spellings(1, 700)),
    }, encode=True)


def _exactness(cases: CanonicalCases) -> None:
    cases.numbers("exact-numbers", "Binary64, or a decimal type's precision, rounds it.", listed({
        "same-binary64": "0.1,0.10000000000000001", "just-above-one": "1.00000000000000000001",
        "just-below-one": "0." + "9" * 40, "half-past-safe": "9007199254740992.5",
        "tiny-fraction-of-integer": f"1.{'0' * 398}1",
        "long-both-sides": f"{'12' * 100}.{'34' * 100}",
        **{f"digits-{n}": f"0.{('123456789' * 45)[:n]}" for n in (18, 21, 29, 35, 51, 101, 399)},
        "digits-400-in-each-shape": ",".join(
            f"{sign}{'2' * whole}{'.' * (whole < 400)}{'3' * (400 - whole)}{exponent}"
            for sign in ("", "-") for whole in (1, 200, 400) for exponent in ("", "e-9000000")),
        "many-leading-zeros": f"0.{'0' * 396}123",
    }), encode=True)
    cases.numbers("number-range", "An exponent passes a float's, or a decimal type's.", listed({
        "past-binary64": "1.8e308", "below-subnormal": "1e-325", "subnormal-digits": "4.9e-324",
        **{f"exponent-{n}": f"-1.5e{n}" for n in (1000, 5000, 6200, 32768, 65537, 1000001)},
        **{f"exponent-minus-{n}": f"1.5e-{n}" for n in (400, 1000, 6200, 32769, 65537, 1000001)},
        "smallest-exponent": "1e-10000000", "exponent-carries": "12.5e9999998,0.01e-9999998",
        "smallest-exponent-with-fraction": "1.5e-10000000,-9.87654321e-10000000",
        "exponent-padded-past-int64": f"1.5e-{'0' * 30}7",
    }), encode=True)
    cases.add("largest-exponent", "must-accept", "number-range",
              "A writer that expands the exponent first runs out of time or memory.",
              "[1e10000000]", value='[{"number":"1e10000000"}]', output="[1.0E10000000]",
              stance_under={"v1": "free"},
              output_under={"v1": join("[1", repeat("0", 10**7), "]")})


def _limits(cases: CanonicalCases) -> None:
    cases.numbers("limit-number", "Past its limits a writer refuses, and never rounds.", listed({
        "long-trailing-zeros": "1.5" + "0" * 600,
        "digits-401": "0." + "7" * 401, "integer-401": "7" * 401, "integer-4301": "7" * 4301,
        "digits-5000": "1." + "37" * 2500, "exponent-past-limit": "1e10000001",
        "exponent-below-limit": "1e-10000001", "exponent-int32-edge": "12.5e2147483647",
        "exponent-int32-low-edge": "0.01e-2147483647", "exponent-past-safe": f"1e-{2**53 + 1}",
        "exponent-int64-edge": f"12.5e{2**63 - 1}", "exponent-int64-low-edge": f"0.01e-{2**63 - 1}",
    }), stance="free")
# fmt: on
