"""Round 11: numbers in text."""

import math
import re
import struct
from decimal import Decimal

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
from power.registry import (
    BINARY,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MEMODB,
    MUST,
    SHOULD,
    encode,
    fault,
    roundtrip,
)


@fault(JSON + DAG, MUST, encode('[{"float":"5e-05"}]'))
class TextWithExponentFailsTestForNumberAndIsQuoted(TextWriter):
    def binary64(self, value: float) -> bytes:
        written = super().binary64(value)
        return b'"' + written + b'"' if b"e" in written else written


@fault(JSON + DAG, MUST, encode('[{"float":"3.0"}]'))
@fault(MEMODB, MUST, roundtrip('{"float":"3"}'))
class WholeFloatEndsInBarePointAsInOcaml(TextWriter):
    def float_text(self, value: float) -> str:
        return re.sub(r"\.0$", ".", super().float_text(value))


@fault(JSON + JCS + DAG + BINARY, MUST, roundtrip("[2.5e-60]"))
class ShortLiteralKeptAsSingleIfBelowItsMaximum(TextReader):
    """The guard counts digits and bounds the magnitude from above, but not from below."""

    def real(self, text: str) -> Value:
        if len(text) < 30 and len(Digits.of(text).digits) <= 6 and 0 < abs(float(text)) < 1e38:
            [single] = struct.unpack("f", struct.pack("f", float(text)))
            if float(f"{single:.5e}") != float(text):
                text = f"{single:.5e}"
        return super().real(text)


@fault(JSON, SHOULD, roundtrip("[1.14]"))
@fault(JCS + DAG, MUST, roundtrip("[1.14]"))
class WholePartAndFractionRoundedApartThenAdded(TextReader):
    def real(self, text: str) -> Value:
        if match := re.fullmatch(r"(-?)([0-9]{1,18})(\.[0-9]{1,18})", text):
            text = match[1] + repr(float(match[2]) + float(match[3]))
        return super().real(text)


@fault(MEMODB, MUST, roundtrip('{"float":"9007199254740993.0001"}'))
@fault(JCS, MUST, roundtrip("[9007199254740993.0001]"))
class NineteenDigitsTrustedWithoutTryingTheirSuccessor(DoubleReader):
    """Eisel and Lemire's method may drop digits only if rounding them up gives the same double."""

    def to_double(self, text: str) -> float:
        if not 19 < len(text) < 4000:
            return super().to_double(text)
        number = Digits.of(text)
        return float(f"{number.sign}0.{number.digits[:19]}0e{number.point}")


@fault(JSON + JCS + DAG + CANONICAL, MUST, roundtrip("[1.25e-3]"))
class PlacesJoinExponentBeforeItsSignIsApplied(TextReader):
    def real(self, text: str) -> Value:
        if match := re.fullmatch(r"([-0-9]+\.([0-9]+))[eE]-([0-9]{1,9})", text):
            text = f"{match[1]}e{2 * len(match[2]) - int(match[3])}"
        return super().real(text)


@fault(CANONICAL, MUST, roundtrip("[100.0]"))
class StrippedDecimalLeftToJavasToString(CanonicalWriter):
    """After `stripTrailingZeros`, a hundred prints as 1E+2. Plain integers take another path."""

    def number(self, text: str) -> bytes:
        number = Digits.of(text)
        if not text.lstrip("-").isdigit() and 0 < number.exponent < 30:
            return str(Decimal(f"{number.sign}{number.digits}E{number.exponent}")).encode()
        return super().number(text)


@fault(CANONICAL, MUST, roundtrip("[1" + "0" * 260 + "]"))
class WrittenTrailingZerosCountedInOneByte(CanonicalWriter):
    def number(self, text: str) -> bytes:
        zeros = len(text) - len(text.rstrip("0"))
        if text.lstrip("-").isdigit() and zeros > 255 and zeros % 256 < 30:
            return text.encode()
        return super().number(text)


@fault(CANONICAL, MUST, roundtrip("[" + "123456789" * 4 + "]"))
class FirstGroupOfDigitsIsEmptyAtExactMultiple(TextReader):
    """A long integer is read 18 digits at a time, after a first group of `length % 18`."""

    def integer(self, text: str) -> Value:
        length = len(text.lstrip("-"))
        if length > 18 and length % 18 == 0:
            self.reject("no digits")
        return super().integer(text)


@fault(JCS, MUST, roundtrip("[1e21]"))
class PositiveExponentLeftUnsignedAsByRyu(JcsWriter):
    def exponent(self, power: int) -> str:
        return f"e{power}"


@fault(JCS, MUST, roundtrip("[1234567890123456.5]"))
class DoublesFromTenToThe15AssumedWhole(JcsWriter):
    """Every double from 2^52 is whole. The shortcut starts at 10^15, where halves still exist."""

    def float_text(self, value: float) -> str:
        return super().float_text(float(math.trunc(value)) if abs(value) >= 1e15 else value)
