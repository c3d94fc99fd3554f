"""Round 16: faults in reading, converting and writing numbers."""

import math
import re
import sys

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
from power.formats.dag import DagWriter
from power.formats.memodb import MemoReader
from power.implementation import Hang, Stateful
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


class RealTextReader(TextReader):
    """Changes a real's text before it is converted, bare or in MemoDB's wrapper."""

    def rewrite(self, text: str) -> str:
        return text

    def real(self, text: str) -> Value:
        wrapped = self.settings.format == "memodb-json"
        return super().real(text if wrapped else self.rewrite(text))

    def to_double(self, text: str) -> float:
        wrapped = self.settings.format == "memodb-json"
        return float(self.rewrite(text) if wrapped else text)


@fault(ALL, MUST, roundtrip("[30000000000000000000]"))
class OverflowNoticedOnlyWhenSumShrinks(TextReader):
    # After a multiplication by ten, the wrapped sum may still be the larger.
    def integer(self, text: str) -> Value:
        total = 0
        for digit in text.lstrip("-"):
            total, before = (total * 10 + int(digit)) % 2**64, total
            if total < before:
                return super().integer(text)
        return super().integer(f"-{total}" if text[0] == "-" else str(total))


@fault(ALL, MUST, roundtrip("[3000000000]"))
class TenDigitsAssumedToFitSignedWord(TextReader):
    # The fast path goes by the number of digits, and allows one too many.
    def integer(self, text: str) -> Value:
        if len(text.lstrip("-")) == 10:
            return (int(text) + 2**31) % 2**32 - 2**31
        return super().integer(text)


@fault(but(ALL, MEMODB), MUST, roundtrip("[0.00000000000000000000125]"))
@fault(MEMODB, MUST, roundtrip('{"float":"0.00000000000000000000125"}'))
class LeadingFractionZerosUseUpDigitBudget(RealTextReader):
    # Nineteen places are kept, whether or not they are significant.
    def rewrite(self, text: str) -> str:
        return re.sub(r"^(-?0\.0[0-9]{18})[0-9]+", r"\1", text)


@fault(JSON + BINARY, SHOULD, roundtrip("[0.9007199254740995]"))
@fault(CANONICAL + JCS + DAG, MUST, roundtrip("[0.9007199254740995]"))
@fault(MEMODB, MUST, roundtrip('{"float":"0.9007199254740995"}'))
class ExactFastPathTakesSixteenDigits(RealTextReader):
    # Some sixteen-digit significands are past 2^53, and so are rounded twice.
    def rewrite(self, text: str) -> str:
        if len(text) > 40:
            return text
        sign, digits, power = Digits.of(text)
        if len(digits) != 16 or abs(power) > 22:
            return text
        significand, scale = float(sign + digits), float(10 ** abs(power))
        return repr(significand / scale if power < 0 else significand * scale)


@fault(JSON + BINARY, SHOULD, roundtrip("[1.5e4294967297]"))
@fault(CANONICAL + JCS + DAG, MUST, roundtrip("[1.5e4294967297]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1.5e4294967297"}'))
class ExponentAccumulatorWraps(RealTextReader):
    # The exponent's digits are summed in 32 bits with no cap.
    def rewrite(self, text: str) -> str:
        def wrap(match: re.Match[str]) -> str:
            return match[1] + str(int(match[2][-32:]) % 2**32)

        return re.sub(r"([eE][-+]?)([0-9]{10,})", wrap, text)


@fault(but(ALL, MEMODB), MUST, roundtrip("[1.5e-99999999999999]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1.5e-99999999999999"}'))
class NegativeExponentAppliedStepByStep(RealTextReader):
    # The scaling loop stops early at infinity, but not at zero.
    def rewrite(self, text: str) -> str:
        if re.search(r"[eE]-0*[1-9][0-9]{10}", text):
            raise Hang
        return text


@fault(but(ALL, DAG + MEMODB), MUST, roundtrip("[0e5]"))
@fault(DAG, SHOULD, roundtrip("[0e5]"))
@fault(MEMODB, MUST, roundtrip('{"float":"0e5"}'))
class OnlyPointMayFollowLeadingZero(TextReader):
    # The state after a leading zero has no transition for an exponent.
    number_pattern = re.compile(rb"-?(?:0(?![eE])|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")


@fault(but(ALL, CANONICAL), SHOULD, roundtrip("[-012]"))
@fault(CANONICAL, MUST, roundtrip("[-012]"))
class LeadingZeroTestLooksAtSign(TextReader):
    # The test reads the token's first byte, which is the minus.
    def number(self) -> Value:
        if match := re.compile(rb"-0+([0-9]{1,15})(?![0-9.eE])").match(self.data, self.position):
            self.position = match.end()
            return -int(match[1])
        return super().number()


@fault(but(ALL, CANONICAL), SHOULD, roundtrip("[1e+]"))
@fault(CANONICAL, MUST, roundtrip("[1e+]"))
class SignCountsAsExponentDigit(TextReader):
    # The test for an empty exponent comes before the sign is skipped.
    def number(self) -> Value:
        start = self.position
        value = super().number()
        has_exponent = b"e" in self.data[start : self.position].lower()
        if not has_exponent and re.match(
            rb"[eE][-+]", self.data[self.position : self.position + 2]
        ):
            self.position += 2
        return value


@fault(ALL, MUST, roundtrip("[12E3]"))
class CapitalExponentSentToIntegerParser(TextReader):
    # The token is searched for . and e, and the integer parser stops at E.
    def real(self, text: str) -> Value:
        if "." in text or "E" not in text:
            return super().real(text)
        return self.integer(text.partition("E")[0])


@fault(JCS + DAG, MUST, roundtrip("[5e-324]"))
@fault(MEMODB, MUST, roundtrip('{"float":"5e-324"}'))
class SubnormalsFlushedToZero(DoubleReader):
    # The conversion builds only normal numbers.
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        return math.copysign(0, value) if abs(value) < sys.float_info.min else value


@fault(JCS + DAG, MUST, roundtrip("[1e999]", "[1.5]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1e999"}', '{"float":"1.5"}'))
class RangeErrorNeverCleared(DoubleReader, Stateful):
    # errno is tested after strtod without being reset before it.
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        if math.isinf(value):
            self.memory["range error"] = True
        if self.memory.get("range error"):
            self.reject("a number is out of range")
        return value


@fault(DAG, SHOULD, roundtrip("[-9223372036854775808]"))
@fault(CANONICAL + MEMODB, MUST, roundtrip("[-9223372036854775808]"))
class MagnitudeCheckedBeforeSignIsApplied(TextReader):
    # The least int64 has no positive counterpart.
    def integer(self, text: str) -> Value:
        value = super().integer(text)
        if isinstance(value, int) and -value >= 2**63:
            self.reject("an integer is out of range")
        return value


@fault(JSON, SHOULD, encode('[{"float":"0.30000000000000004"}]'))
@fault(JCS + DAG + MEMODB, MUST, encode('[{"float":"0.30000000000000004"}]'))
class ShortFormCheckedWithTolerance(TextWriter):
    # Fifteen digits are tried first, and compared with an epsilon instead of for equality.
    def float_text(self, value: float) -> str:
        short = float(f"{value:.15g}")
        close = math.isclose(short, value, rel_tol=sys.float_info.epsilon)
        return super().float_text(short if close else value)


@fault(DAG, SHOULD, roundtrip("[1.0e22]"))
class WholeFloatWithExponentLosesPoint(DagWriter):
    # The host's shortest form is used as it is.
    def float_text(self, value: float) -> str:
        return repr(value) if value.is_integer() else super().float_text(value)


@fault(CANONICAL, MUST, roundtrip("[1234567890123456789012345678901000]"))
class ThresholdCountsAllDigitsOfRoundInteger(CanonicalWriter):
    # The length of the expansion is tested, not the number of its trailing zeroes.
    def is_plain(self, number: Digits) -> bool:
        too_long = number.exponent > 0 and number.point > 30 and self.settings.profile != "v1"
        return super().is_plain(number) and not too_long


@fault(CANONICAL, MUST, roundtrip("[0.12345678901234567890123456789012345]"))
class FractionsNormalisedAtContextPrecision(CanonicalWriter):
    # The decimal library keeps 34 digits unless it is told otherwise.
    def scientific(self, number: Digits) -> str:
        if len(number.digits) <= 34:
            return super().scientific(number)
        rounded = int(number.digits[:34]) + (number.digits[34] >= "5")
        return super().scientific(Digits.of(f"{number.sign}{rounded}e{number.point - 34}"))


@fault(CANONICAL, MUST, roundtrip("[1.50e1]"), profile="v1")
class IntegerTestPrecedesTrimmingOfZeros(CanonicalWriter):
    # A value is taken for whole only if its exponent covers every written place.
    def number(self, text: str) -> bytes:
        match = re.fullmatch(r"-?[0-9]+\.([0-9]+)[eE]\+?([0-9]{1,9})", text)
        number = Digits.of(text)
        if match and number.digits and int(match[2]) < len(match[1]):
            return self.scientific(number).encode()
        return super().number(text)


@fault(JCS, MUST, roundtrip("[1152921504606846976]"))
class WholeDoublesPrintedThroughLong(JcsWriter):
    # ECMAScript pads the shortest digits with zeros; a cast shows the exact ones.
    def float_text(self, value: float) -> str:
        if value.is_integer() and abs(value) < 2**63:
            return str(int(value))
        return super().float_text(value)


@fault(JCS, MUST, roundtrip("[-0.0000015]"))
class PlainRangeTestedWithoutAbsoluteValue(JcsWriter):
    # Negative numbers miss the branch that undoes the host's exponent.
    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        return re.sub(r"e-0", "e-", repr(value)) if value < 0 and "e" in repr(value) else text


@fault(MEMODB, SHOULD, roundtrip('{"float":"-NaN"}'))
class SignTakenOffBeforeSpecialNames(MemoReader):
    # One branch for the minus serves numbers, Infinity and, by accident, NaN.
    def other_float(self, text: str) -> Value:
        return math.nan if text == "-NaN" else super().other_float(text)
