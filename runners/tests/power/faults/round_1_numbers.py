"""Faults in reading and writing text numbers."""

import json
import math
import re
import struct
import sys

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Number, RejectedError, Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
from power.implementation import Crash, Hang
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

BARE_REALS = but(ALL, MEMODB)


@fault(ALL, MUST, roundtrip("[4294967301]"))
class Int32Wrap(TextReader):
    def integer(self, text: str) -> Value:
        value = super().integer(text)
        return (value + 2**31) % 2**32 - 2**31 if isinstance(value, int) else value


@fault(ALL, MUST, roundtrip("[-2147483648]"))
class Int32MinimumLosesSign(TextReader):
    def integer(self, text: str) -> Value:
        return super().integer("2147483648" if text == "-2147483648" else text)


@fault(ALL, MUST, roundtrip("[2147483648]"))
class TenDigitsAssumedToFitInt32(TextReader):
    def integer(self, text: str) -> Value:
        if len(text) == 10 and 2**31 <= int(text) < 2**32:
            return int(text) - 2**32
        return super().integer(text)


@fault(CANONICAL + DAG + MEMODB, MUST, roundtrip("999999999999999999"))
class IntegersThroughDouble(TextReader):
    def integer(self, text: str) -> Value:
        return int(float(text)) if len(text) < 300 else super().integer(text)


@fault(JSON + CANONICAL + JCS + DAG + MEMODB, MUST, roundtrip("[18446744073709551617]"))
class Uint64Wrap(TextReader):
    def integer(self, text: str) -> Value:
        return int(text) % 2**64 if len(text) == 20 and text[0] != "-" else super().integer(text)


@fault(CANONICAL, MUST, roundtrip("[200000000000000000000]"))
class BigIntegerRefused(TextReader):
    def integer(self, text: str) -> Value:
        return super().integer(text) if len(text) <= 20 else self.reject("too large")


@fault(JSON, MUST, roundtrip("[200000000000000000000]"))
class BigIntegerSaturates(TextReader):
    def integer(self, text: str) -> Value:
        return max(-(2**63), min(int(text), 2**63 - 1)) if len(text) < 300 else Number(text)


@fault(BARE_REALS, MUST, roundtrip("[-0.25]"))
class SignLostWithZeroIntegerPart(TextReader):
    def real(self, text: str) -> Value:
        return super().real(text[1:] if text.startswith("-0.") else text)


@fault(BARE_REALS, MUST, roundtrip("[1.05]"))
class FractionLosesLeadingZeros(TextReader):
    def real(self, text: str) -> Value:
        return super().real(re.sub(r"\.0+(?=[1-9])", ".", text))


@fault(but(BARE_REALS, DAG), MUST, roundtrip("[1e-07]"))
@fault(DAG, SHOULD, roundtrip("[1e-07]"))
class PaddedExponentRefused(TextReader):
    def real(self, text: str) -> Value:
        return self.reject("a zero") if re.search(r"[eE][-+]?0\d", text) else super().real(text)


@fault(but(BARE_REALS, DAG), MUST, roundtrip("[0e1]"))
class ZeroWithExponentRefused(TextReader):
    def real(self, text: str) -> Value:
        return self.reject("a zero") if re.match(r"-?0[eE]", text) else super().real(text)


@fault(JSON, SHOULD, roundtrip("[1e4294967297]"))
@fault(CANONICAL + JCS + DAG, MUST, roundtrip("[1e4294967297]"))
class ExponentWraps(TextReader):
    def real(self, text: str) -> Value:
        mantissa, _, power = text.lower().partition("e")
        if len(power) < 10:
            return super().real(text)
        return super().real(f"{mantissa}e{(int(power) + 2**31) % 2**32 - 2**31}")


@fault(JSON + CANONICAL + JCS, MUST, roundtrip("[1" + "0" * 70 + ".5]"))
@fault(DAG, MUST, roundtrip("[0." + "0" * 70 + "15]"))
class NumberBufferOf64Bytes(TextReader):
    def real(self, text: str) -> Value:
        return super().real(text[:63].rstrip(".eE+-"))


@fault(JSON + BINARY, SHOULD, roundtrip("[0.9999999999999999]"))
class DigitsAccumulatedInDouble(TextReader):
    def real(self, text: str) -> Value:
        sign, digits, exponent = Digits.of(text)
        if not 0 < len(digits) < 20 or abs(exponent) > 280:
            return super().real(text)
        mantissa = float(sign + digits)
        return mantissa * 10.0**exponent if exponent >= 0 else mantissa / 10.0**-exponent


@fault(JCS + DAG, MUST, roundtrip("[3.0e23]"))
@fault(MEMODB, MUST, roundtrip('{"float":"3e23"}'))
class FastPathOnePowerTooFar(DoubleReader):
    def to_double(self, text: str) -> float:
        sign, digits, exponent = Digits.of(text)
        if 0 < len(digits) < 16 and exponent == 23:
            return float(sign + digits) * 1e23
        return super().to_double(text)


@fault(MEMODB, MUST, roundtrip('{"float":"9007199254740993.00000000000000000000000001"}'))
@fault(JCS, MUST, roundtrip("[9007199254740993.00000000000000000000000001]"))
@fault(DAG, SHOULD, roundtrip("[9007199254740993.00000000000000000000000001]"))
class DigitsPast40Ignored(DoubleReader):
    def to_double(self, text: str) -> float:
        sign, digits, exponent = Digits.of(text)
        if len(digits) <= 40:
            return super().to_double(text)
        return float(f"{sign}{digits[:40]}e{exponent + len(digits) - 40}")


@fault(JCS + DAG, MUST, roundtrip("[5.0e-324]"))
@fault(MEMODB, MUST, roundtrip('{"float":"5e-324"}'))
class SubnormalsFlushed(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        return math.copysign(0.0, value) if abs(value) < sys.float_info.min else value


@fault(JSON, SHOULD, roundtrip("[0.1]"))
class FloatsThroughBinary32(TextReader):
    def real(self, text: str) -> Value:
        if not 1e-37 < abs(float(text)) < 1e38:
            return super().real(text)
        return float(struct.unpack("f", struct.pack("f", float(text)))[0])


@fault(JCS + DAG, MUST, roundtrip("[2.2250738585072011e-308]"))
@fault(MEMODB, MUST, roundtrip('{"float":"2.2250738585072011e-308"}'))
class HangBelowSmallestNormal(DoubleReader):
    def to_double(self, text: str) -> float:
        if abs(float(text)) < 1e-300 and Digits.of(text).digits.startswith("22250738585072011"):
            raise Hang
        return super().to_double(text)


@fault(BARE_REALS, MUST, roundtrip("[1e999999999]"))
class HangMultiplyingOutExponent(TextReader):
    def real(self, text: str) -> Value:
        if Digits.of(text).exponent > 10**8:
            raise Hang
        return super().real(text)


@fault(ALL, MUST, roundtrip("-"))
class CrashOnMinusAtEnd(TextReader):
    def number(self) -> Value:
        if self.position == len(self.data) - 1 and self.peek() == ord("-"):
            raise Crash
        return super().number()


@fault(JSON, SHOULD, roundtrip("[007]"))
@fault(CANONICAL, MUST, roundtrip("[007]"))
class LeadingZerosAccepted(TextReader):
    number_pattern = re.compile(rb"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")

    def real(self, text: str) -> Value:
        return super().real(re.sub(r"^(-?)0+(?=\d)", r"\1", text))


@fault(JSON, SHOULD, roundtrip("[1.e2]"))
@fault(CANONICAL, MUST, roundtrip("[1.e2]"))
class EmptyFractionBeforeExponentAccepted(TextReader):
    number_pattern = re.compile(rb"-?(?:0|[1-9]\d*)(?:\.\d+|\.(?=[eE][-+]?\d))?(?:[eE][-+]?\d+)?")

    def real(self, text: str) -> Value:
        return super().real(text.lower().replace(".e", "e"))


@fault(JSON, MUST, roundtrip("[1e400,2.5]"))
class OverflowWrittenAsBareWord(TextWriter):
    def number(self, text: str) -> bytes:
        return b"Infinity" if math.isinf(float(text)) else super().number(text)


@fault(JSON, SHOULD, roundtrip("[1e400]"))
class OverflowWrittenAsNull(TextWriter):
    def number(self, text: str) -> bytes:
        return b"null" if math.isinf(float(text)) else super().number(text)


@fault(JSON + JCS + DAG, MUST, encode('[{"float":"-Infinity"}]'))
class NegativeInfinityWrittenBare(TextWriter):
    def binary64(self, value: float) -> bytes:
        return json.dumps(value).encode() if value == -math.inf else super().binary64(value)


@fault(JSON, SHOULD, encode('[{"float":"NaN"}]'))
@fault(DAG, MUST, encode('[{"float":"NaN"}]'))
class NanWrittenAsNull(TextWriter):
    def binary64(self, value: float) -> bytes:
        return b"null" if math.isnan(value) else super().binary64(value)


@fault(JSON + JCS + DAG + MEMODB, MUST, encode('[{"float":"2.5"}]'))
class DecimalComma(TextWriter):
    def float_text(self, value: float) -> str:
        return super().float_text(value).replace(".", ",")


@fault(JSON, SHOULD, encode('[{"float":"0.30000000000000004"}]'))
@fault(JCS + DAG + MEMODB, MUST, encode('[{"float":"0.30000000000000004"}]'))
class FifteenDigitFloats(TextWriter):
    def float_text(self, value: float) -> str:
        rounded = float(f"{value:.15g}")
        return super().float_text(rounded if math.isfinite(rounded) else value)


@fault(JSON + DAG + MEMODB, MUST, encode('[{"float":"1.5e-10"}]'))
class ZerosTrimmedFromExponent(TextWriter):
    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        return text.rstrip("0") if "e" in text else text


@fault(JSON + DAG, MUST, encode('[{"float":"1e21"}]'))
class PointZeroAppendedAfterExponent(TextWriter):
    def float_text(self, value: float) -> str:
        return repr(value) if "." in repr(value) else repr(value) + ".0"


@fault(CANONICAL, MUST, roundtrip("[0.5]"))
class FractionsRefused(CanonicalWriter):
    def scientific(self, number: Digits) -> str:
        if number.exponent < 0:
            raise RejectedError("a fraction")
        return super().scientific(number)


@fault(CANONICAL, MUST, roundtrip("1e30"))
class ThirtyZerosWrittenOut(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return 0 <= number.exponent <= 30


@fault(CANONICAL, MUST, roundtrip("2.9e30"))
class MagnitudeCountedForTrailingZeros(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return super().is_plain(number) and not (number.exponent and number.point > 30)


@fault(CANONICAL, MUST, roundtrip("1e30"), profile="v1")
class ExponentForIntegersInV1(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return 0 <= number.exponent < 30


@fault(CANONICAL, MUST, roundtrip("-0.0"))
class MinusZeroKept(CanonicalWriter):
    def zero(self, number: Digits) -> str:
        return number.sign + "0"


@fault(CANONICAL, MUST, roundtrip("1.5"))
class ZeroExponentOmitted(CanonicalWriter):
    def exponent(self, power: int) -> str:
        return super().exponent(power) if power else ""


@fault(CANONICAL, MUST, roundtrip("0." + "1" * 101))
class PrecisionOf100Digits(CanonicalWriter):
    def scientific(self, number: Digits) -> str:
        kept = number.digits[:100]
        return super().scientific(Digits(number.sign, kept, number.point - len(kept)))


@fault(CANONICAL, MUST, roundtrip("1e-1000000"))
class ExponentLimitOfSixDigits(CanonicalWriter):
    def exponent(self, power: int) -> str:
        if abs(power) > 999_999:
            raise RejectedError("an exponent is too large")
        return super().exponent(power)


@fault(JCS, MUST, roundtrip("[1e21]"))
class ExponentStartsOnePowerLate(JcsWriter):
    plain_points = range(-5, 23)


@fault(JCS, MUST, roundtrip("[1e-6]"))
class NegativeExponentStartsOnePowerEarly(JcsWriter):
    plain_points = range(-4, 22)


@fault(JCS, MUST, roundtrip("[1e-7]"))
class TwoDigitExponent(JcsWriter):
    def exponent(self, power: int) -> str:
        return f"e{power:+03}"


@fault(JCS, MUST, roundtrip("[1.2345678901234568e20]"))
class WholeDoublesWrittenExactly(JcsWriter):
    def shortest(self, value: float) -> str:
        return str(int(value)) if 2**53 < abs(value) < 1e21 else super().shortest(value)


@fault(JCS, MUST, roundtrip("[5e-324]"))
class AtLeastTwoDigitsAsInJava(JcsWriter):
    def shortest(self, value: float) -> str:
        text = super().shortest(value)
        return f"{value:.1e}" if len(Digits.of(text).digits) == 1 else text
