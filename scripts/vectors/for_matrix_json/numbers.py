"""Every number is an integer, in plain digits."""

from ..for_canonical_json.cases import ExactCases
from ..for_json.meaning import array
from ..typed import Members, typed
from .cases import MatrixCases

LARGEST = 2**53 - 1

# fmt: off
FRACTIONS = {
    "A writer copies a fraction, or a cast cuts it off.": {
        "half": "[0.5]", "one-and-a-half": "[1.5]", "negative": "[-1.5]", "at-top": "1.5",
        "in-member": '{"a":0.1}', "nested": '{"a":[1,{"b":[2,2.5]}]}',
        "last-of-many": array([*["1"] * 300, "1.5"]), "padded": "[1.50]",
    },
    "A check for a point misses an exponent, or a check for an exponent trusts it.": {
        "by-exponent": "[1e-1]", "by-capital-exponent": "[15E-1]", "despite-exponent": "[1.25e1]",
        "tiny": "[1e-7]", "one-zero-short": "[100e-3]",
    },
    "A check with a tolerance, or in binary32, takes it for a whole number.": {
        "near-one": "[1.000000000000001]", "near-zero": "[1e-300]",
        "past-binary32": "[16777216.5]", "past-int32": "[4294967296.5]",
        "largest": "[4503599627370495.5]",
    },
    "Rounding to binary64 before the check makes it whole, and signs another number.": {
        "rounds-to-one": "[1.00000000000000000001]", "rounds-to-zero": "[1e-400]",
        "rounds-to-even": "[4503599627370496.5]",
    },
}
UNSAFE = {
    "2-53": 2**53, "minus-2-53": -(2**53), "2-53-plus-1": 2**53 + 1,
    "minus-2-53-minus-1": -(2**53) - 1, "largest-int64": 2**63 - 1, "2-63": 2**63,
    "smallest-int64": -(2**63), "below-int64": -(2**63) - 1, "largest-uint64": 2**64 - 1,
    "2-64": 2**64, "2-64-plus-1": 2**64 + 1, "10-20": 10**20, "10-21": 10**21, "10-30": 10**30,
    "2-128": 2**128, "past-binary64": 10**309,
}


def build() -> MatrixCases:
    cases = MatrixCases("matrix-json", "numbers")
    add_numbers(cases, unsafe="should-reject")
    return cases


def add_numbers(cases: ExactCases, *, unsafe: str) -> None:
    """`unsafe` is the stance on an integer past ±(2^53-1)."""
    _safe_integers(cases)
    _other_spellings(cases)
    _unsafe_integers(cases, unsafe)
    for why, documents in FRACTIONS.items():
        for name, text in documents.items():
            cases.add(f"fraction-{name}", "must-reject", "fractions", why, text)
    why = "A writer takes any number that its host has."
    for name, value in {
        "half": [0.5], "negative": [-1.5], "at-top": 1.5, "tiny": [1e-7],
        "nested": Members([("a", [1, Members([("b", 2.5)])])]), "largest": [2.0**52 - 0.5],
    }.items():
        cases.add(f"write-fraction-{name}", "must-reject", "fractions", why, value=typed(value))
    for name in ("nan", "inf", "-inf"):
        cases.add(f"write-{name.replace('-', 'minus-')}", "must-reject", "fractions", why,
                  value=typed([float(name)]))


def _safe_integers(cases: ExactCases) -> None:
    cases.canonical("safe-integers", "A range check is off by one, or only has one side.", {
        "largest": f"[{LARGEST}]", "smallest": f"[{-LARGEST}]", "zero": "[0]",
        "largest-in-member": f'{{"a":{LARGEST},"b":{-LARGEST}}}',
    }, encode=True)
    powers = [base**power for base, most in ((2, 52), (10, 15)) for power in range(1, most + 1)]
    cases.canonical("output-numbers", "A host's float prints with an exponent or a point.", {
        "million": "[1000000]", "timestamp": '{"ts":1700000000000}', "10-15": f"[{10**15}]",
        "beside-powers": array([
            str(sign * (power + step))
            for power in powers for step in (-1, 0, 1) for sign in (1, -1)
        ]),
    }, encode=True)


def _other_spellings(cases: ExactCases) -> None:
    why = "A whole number is written as it came, or as its host's float prints."
    cases.canonical("integer-spellings", why, {
        "minus-zero": "[-0]", "minus-zero-in-member": '{"a":-0}', "minus-zero-at-top": "-0",
        "minus-zero-point": "[-0.0]", "zero-point": "[0.0]", "zero-exponent": "[0e5]",
        "point-zero": "[1.0]", "negative-point-zero": "[-7.00]", "exponent": "[1e10]",
        "capital-exponent": "[1E+2]", "point-and-exponent": "[1.5e1]",
        "negative-exponent": "[100e-2]", "exponent-15": "[1e15]",
        "largest-point-zero": f"[{LARGEST}.0]", "largest-with-exponent": "[9.007199254740991e15]",
    }, stance="free", encode=True)


def _unsafe_integers(cases: ExactCases, stance: str) -> None:
    why = "An integer is rounded, wrapped, clamped or given an exponent on its way through."
    cases.canonical("exact-integers", why, {
        **{name: f"[{integer}]" for name, integer in UNSAFE.items()},
        "unsafe-nested": f'{{"a":[{{"b":{2**53 + 1}}}]}}',
    }, stance=stance, encode=True)
    cases.canonical("limit-number", "The range is checked for plain digits only.", {
        "2-53-point-zero": f"[{2**53}.0]", "exponent-16": "[1e16]", "exponent-21": "[1e21]",
        "exponent-23": "[1e23]", "exponent-400": "[1e400]",
    }, stance=stance)
# fmt: on
