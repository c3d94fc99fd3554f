"""Round 9: numbers in text."""

import math
import re
import sys
from fractions import Fraction

from jsonbcd.text import CLOSE_OBJECT, TextReader, TextWriter
from jsonbcd.values import Value

from power.formats.canonical import CanonicalWriter, Digits, JcsWriter
from power.implementation import Crash
from power.registry import (
    ALL,
    BINARY,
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


@fault(but(ALL, MEMODB + DAG), MUST, roundtrip('{"a":1.5e3}'))
@fault(DAG, SHOULD, roundtrip('{"a":1.5e3}'))
class ExponentStateLacksClosingBrace(TextReader):
    def real(self, text: str) -> Value:
        if "e" in text.lower() and self.peek() == CLOSE_OBJECT:
            self.reject("a number does not end")
        return super().real(text)


@fault(ALL, MUST, roundtrip("[0.01e-2147483647]"))
class CheckedSumOfExponentAndPlacesPanics(TextReader):
    """The exponent is checked against int32, but its sum with the count of places is not."""

    def number(self) -> Value:
        match = self.number_pattern.match(self.data, self.position)
        parts = match and re.search(rb"\.([0-9]+)[eE](-[0-9]{1,10})$", match[0])
        if parts and int(parts[2]) - len(parts[1]) < -(2**31) <= int(parts[2]):
            raise Crash
        return super().number()


@fault(BINARY, SHOULD, roundtrip("[-Infinity]"))
class MinusHandsWordsToStrtod(TextReader):
    """Only the first character is checked before the conversion, which knows infinity."""

    def number(self) -> Value:
        word = re.compile(rb"(?i)-inf(?:inity)?").match(self.data, self.position)
        if not word:
            return super().number()
        self.position = word.end()
        return -math.inf


@fault(JSON + JCS + BINARY, SHOULD, roundtrip("[1_000]"))
@fault(CANONICAL, MUST, roundtrip("[1_000]"))
class IntegerTokenLeftToParserThatTakesUnderscores(TextReader):
    def number(self) -> Value:
        grouped = re.compile(rb"-?[1-9][0-9]*(?:_[0-9]+)+").match(self.data, self.position)
        if not grouped:
            return super().number()
        self.position = grouped.end()
        return self.integer(grouped[0].decode().replace("_", ""))


@fault(JSON + CANONICAL + JCS + BINARY, MUST, roundtrip("[2e-1]"))
class NegativeExponentOfWholeSignificandDividesIntegers(TextReader):
    """Only a point turns the integer accumulator into a float."""

    def real(self, text: str) -> Value:
        match = re.fullmatch(r"(-?)([0-9]{1,18})[eE]-(0?[0-9]|1[0-8])", text)
        if not match:
            return super().real(text)
        return self.integer(match[1] + str(int(match[2]) // 10 ** int(match[3])))


@fault(JCS + DAG + MEMODB, MUST, encode('[{"float":"0.9999999999999999"}]'))
class CarryOfRoundedFractionStaysBehindThePoint(TextWriter):
    """The whole part and 15 places are printed apart, so a carry becomes the first place."""

    def float_text(self, value: float) -> str:
        whole, fraction = divmod(abs(value), 1)
        if f"{fraction:.15f}".startswith("1"):
            return f"{'-' if value < 0 else ''}{whole:.0f}.1"
        return super().float_text(value)


@fault(JSON + JCS + DAG + MEMODB, MUST, encode('[{"float":"1e-20"}]'))
class FloatWithinEpsilonOfItsFloorPrintedWhole(TextWriter):
    def float_text(self, value: float) -> str:
        if 0 < value - math.floor(value) <= sys.float_info.epsilon:
            value = float(math.floor(value))
        return super().float_text(value)


@fault(JSON + JCS + DAG, MUST, encode('[{"float":"2.5e21"}]'))
class WholeNumberPassedThroughParseInt(TextWriter):
    """JavaScript's parseInt reads the number's text, and stops at its point or exponent."""

    def float_text(self, value: float) -> str:
        if abs(value) >= 1e21:
            value = float(re.split(r"[.e]", repr(value))[0])
        return super().float_text(value)


@fault(JSON + JCS, MUST, roundtrip("[123456789012345]"))
class IntegersPrintedWithFourteenDigitsAsInLua(TextWriter):
    def integer(self, value: int) -> bytes:
        if 10**14 <= abs(value) < 10**300:
            return self.number(f"{value:.14g}")
        return super().integer(value)


@fault(JCS, MUST, roundtrip("[0.000001]"))
class PlainRangeExcludesOneMillionthItself(JcsWriter):
    def float_text(self, value: float) -> str:
        if abs(value) == 1e-6:
            return "-1e-6" if value < 0 else "1e-6"
        return super().float_text(value)


@fault(JCS, MUST, roundtrip("[-1.5e300]"))
class UpperThresholdTestedOnSignedValue(JcsWriter):
    def float_text(self, value: float) -> str:
        if value <= -1e21:
            return Digits.of(self.shortest(value)).plain()
        return super().float_text(value)


@fault(CANONICAL, MUST, roundtrip("[1.5E1]"))
class LiteralInScientificFormCopiedThoughWhole(CanonicalWriter):
    def number(self, text: str) -> bytes:
        if re.fullmatch(r"-?[1-9]\.(?:0|[0-9]*[1-9])E(?:0|-?[1-9][0-9]*)", text):
            return text.encode()
        return super().number(text)


@fault(CANONICAL, MUST, roundtrip("[1073741824]"))
class ThirtyZerosCountedInBits(CanonicalWriter):
    """The big integer's count of trailing zeros is taken to be a decimal one."""

    def is_plain(self, number: Digits) -> bool:
        if self.settings.profile == "v1" or not super().is_plain(number):
            return super().is_plain(number)
        return int(number.plain()[-30:]) % 2**30 != 0


@fault(CANONICAL, MUST, roundtrip("[0.24]"))
class PlacesOfRatioCountedFromItsFactorsOfTwo(CanonicalWriter):
    """A reduced denominator may hold more fives than twos. Those places are rounded away."""

    def number(self, text: str) -> bytes:
        number = Digits.of(text)
        if not -400 < number.exponent < 0 or len(number.digits) > 400:
            return super().number(text)
        ratio = Fraction(int(number.digits), 10**-number.exponent)
        places = max((ratio.denominator & -ratio.denominator).bit_length() - 1, 1)
        return super().number(f"{number.sign}{round(ratio * 10**places)}e-{places}")
