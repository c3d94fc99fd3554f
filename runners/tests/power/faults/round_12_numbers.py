"""Round 12: numbers."""

import re
import struct

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Settings, Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
from power.implementation import Crash, Hang
from power.registry import (
    ALL,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MEMODB,
    MUST,
    SHOULD,
    but,
    encode,
    fault,
    roundtrip,
)

BARE_REALS = but(ALL, MEMODB)


@fault(but(BARE_REALS, DAG), MUST, roundtrip("[-1.0e+28,1.0e+28]"))
@fault(DAG, SHOULD, roundtrip("[-1.0e+28,1.0e+28]"))
class FlagForSignOfExponentIsNeverCleared(TextReader):
    """A second signed exponent is refused, as in json-parser/json-parser issue 6."""

    saw_sign = False

    def real(self, text: str) -> Value:
        if re.search("[eE][-+]", text):
            if self.saw_sign:
                self.reject("expected a digit")
            self.saw_sign = True
        return super().real(text)


@fault(BARE_REALS, MUST, roundtrip("[1000000000000000000e0]"))
class LongNumberWithZeroExponentSentToIntegerParser(TextReader):
    """The path is chosen by the exponent's value, as in simdjson/simdjson issue 187."""

    def real(self, text: str) -> Value:
        if re.fullmatch(r"-?[0-9]{19,}[eE][-+]?0+", text):
            raise Crash
        return super().real(text)


@fault(CANONICAL, MUST, roundtrip("[1e4000]"))
class CapOnExponentAlsoStopsTheCursor(TextReader):
    """Digits past the cap are left in the input, as in cesanta/mongoose pull request 3693."""

    def real(self, text: str) -> Value:
        digits = text.lower().partition("e")[2].lstrip("+-0")
        if int(digits[:-1][:4] or 0) >= 308:
            self.reject("a digit follows a number")
        return super().real(text)


@fault(DAG + MEMODB, MUST, roundtrip("[9999999999999999999]"))
class NineteenDigitsAssumedToFitInt64(TextReader):
    def integer(self, text: str) -> Value:
        if len(text.lstrip("-")) == 19:
            return (int(text) + 2**63) % 2**64 - 2**63
        return super().integer(text)


@fault(DAG + MEMODB, MUST, roundtrip("[18446744073709551618]"))
class OverflowTestCoversProductButNotAddedDigit(TextReader):
    def integer(self, text: str) -> Value:
        if len(text) == 20 and int(text) // 10 == 2**64 // 10:
            return int(text) % 2**64
        return super().integer(text)


@fault(DAG + MEMODB, MUST, roundtrip("[-9223372036854775808]"))
class LeastInt64PrintedAsBareMinus(TextWriter):
    """Negation leaves it negative, so `while (n > 0)` writes no digit."""

    def integer(self, value: int) -> bytes:
        return b"-" if value == -(2**63) else super().integer(value)


@fault(JCS + DAG + MEMODB, MUST, encode('[{"float":"1.25000000003"}]'))
class RunOfZerosInFractionCutOffAsNoise(TextWriter):
    """Meant to turn 0.10000000000000001 into 0.1."""

    def float_text(self, value: float) -> str:
        return re.sub(r"(\.[0-9]*?[1-9])0{7,}[0-9]+", r"\1", super().float_text(value))


@fault(JCS + DAG + MEMODB, MUST, encode('[{"float":"0.3"},{"float":"0.30000000000000004"}]'))
class LastFloatTextReusedIfHighWordIsEqual(TextWriter):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.last_float = b"", ""

    def float_text(self, value: float) -> str:
        word = struct.pack(">d", value)[:4]
        if word != self.last_float[0]:
            self.last_float = word, super().float_text(value)
        return self.last_float[1]


@fault(JCS + DAG, MUST, roundtrip("[1e-310]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1e-310"}'))
class NegativeExponentDividesByPowerThatOverflows(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        power = text.lower().partition("e")[2]
        return value * 0.0 if power and float(power) < -308 and abs(value) < 1 else value


@fault(CANONICAL, MUST, roundtrip("[0.0]"))
class LoopThatDividesOutTensNeverEndsOnZero(CanonicalWriter):
    """Only a plain integer is tested for zero first."""

    def number(self, text: str) -> bytes:
        if not text.lstrip("-").isdigit() and not Digits.of(text).digits:
            raise Hang
        return super().number(text)


@fault(CANONICAL, MUST, roundtrip("[1e32]"))
class TrailingZerosCountedInLimbsOfNine(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return super().is_plain(number._replace(exponent=number.exponent // 9 * 9))


@fault(CANONICAL, MUST, roundtrip("[10.5]"))
class SignificandSplitByDivmodAndRestNotPadded(CanonicalWriter):
    def scientific(self, number: Digits) -> str:
        return re.sub(r"\.0+(?=[1-9])", ".", super().scientific(number))


@fault(CANONICAL, MUST, roundtrip("[0.0012]"))
class ExponentOfFractionTakenFromLogarithmCastToInt(CanonicalWriter):
    """The cast rounds toward zero, so the significand of a small number starts with 0."""

    def scientific(self, number: Digits) -> str:
        if number.point > 0 or number.digits == "1":
            return super().scientific(number)
        return f"{number.sign}0.{number.digits}{self.exponent(number.point)}"


@fault(JCS, MUST, roundtrip("[1.5e-6]"))
class LowerThresholdComparesCountOfDecimalPlaces(JcsWriter):
    """A number just above one millionth takes an exponent if it has more than one digit."""

    def float_text(self, value: float) -> str:
        sign, digits, exponent = number = Digits.of(self.shortest(value))
        if number.point == -5 and exponent < -6:
            return f"{sign}{digits[0]}.{digits[1:]}{self.exponent(-6)}"
        return super().float_text(value)


@fault(JSON + JCS + DAG, SHOULD, roundtrip("[1.5.0]"))
@fault(CANONICAL, MUST, roundtrip("[1.5.0]"))
class NumberSplitAtPointsAndThirdPartIgnored(TextReader):
    def number(self) -> Value:
        start = self.position
        value = super().number()
        if re.fullmatch(rb"-?[0-9]+\.[0-9]+", self.data[start : self.position]):
            self.scan(re.compile(rb"(?:\.[0-9]+)*"), "digits")
        return value
