"""Round 10: numbers."""

import re
from decimal import Decimal

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import RejectedError, Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
from power.implementation import Stateful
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
    fault,
    roundtrip,
)

LONG_ZEROS = "11000." + "0" * 600


@fault(JCS + DAG, MUST, roundtrip("[1e-30]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1e-30"}'))
class SignificandOfOneOverflowsSixBitShiftCount(DoubleReader):
    """Past the exact powers of ten, 63 leading zeros plus one more wrap to none."""

    def to_double(self, text: str) -> float:
        number, value = Digits.of(text), super().to_double(text)
        if number.digits == "1" and -308 < number.exponent < -22:
            return value * 2.0**64 if value.hex().lstrip("-")[4] < "8" else value
        return value


@fault(CANONICAL, MUST, roundtrip(f"[{LONG_ZEROS}]"))
class ParserForLongDecimalsDropsZerosButKeepsTheirScale(CanonicalWriter):
    def number(self, text: str) -> bytes:
        match = re.fullmatch(r"(-?[0-9]+)\.(0+)", text)
        if match and len(text) > 500:
            text = f"{match[1]}e-{len(match[2])}"
        return super().number(text)


@fault(JSON + DAG + MEMODB, MUST, roundtrip("[2000000000000]"))
class TableForCountingDigitsLacksOneZero(TextWriter):
    """The entry for 10^13 repeats 10^12, so 13 digits are written into 14 places."""

    def integer(self, value: int) -> bytes:
        if 10**12 <= abs(value) < 10**13:
            return b"-" * (value < 0) + b"%014d" % abs(value)
        return super().integer(value)


@fault(JSON + DAG + MEMODB, MUST, roundtrip("[5123456789]"))
class WideIntegersGroupedByLocaleOfStream(TextWriter):
    """Only 32-bit integers have a formatter of their own."""

    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        return f"{value:,}".encode() if 2**32 <= abs(value) < 2**64 else written


@fault(JSON + JCS + DAG + BINARY, MUST, roundtrip("[3.141592653589793]"))
class SlowPathLeftToStrtodOfCommaLocale(TextReader):
    """Numbers of up to 15 digits never reach strtod, which stops at the point."""

    def real(self, text: str) -> Value:
        if "." in text and len(Digits.of(text).digits) > 15:
            text = text.partition(".")[0] + ".0"
        return super().real(text)


@fault(CANONICAL, MUST, roundtrip("[1e30]"))
class BranchForLargeIntegersWritesPlusInExponent(CanonicalWriter):
    def scientific(self, number: Digits) -> str:
        text = super().scientific(number)
        return text.replace("E", "E+") if number.exponent >= 0 else text


@fault(CANONICAL, MUST, roundtrip("[0.0025e1]"))
class WrittenExponentOverwritesCountOfLeadingZeros(CanonicalWriter):
    """`=` stands where `+=` should."""

    def number(self, text: str) -> bytes:
        return super().number(re.sub(r"^(-?0\.)0+(?=[1-9][0-9]*[eE])", r"\1", text))


@fault(CANONICAL, MUST, roundtrip("[12.50e1]"))
class WholenessJudgedBeforeFractionIsTrimmed(CanonicalWriter):
    """A number is an integer if its exponent covers its fraction, or the fraction is zero."""

    def number(self, text: str) -> bytes:
        match = re.fullmatch(r"-?[0-9]+\.([0-9]+)[eE]\+?([0-9]+)", text)
        if match and match[1].strip("0") and len(match[1]) > int(match[2]):
            return self.scientific(Digits.of(text)).encode()
        return super().number(text)


@fault(JCS, MUST, roundtrip("[0.000015]"))
class SmallFloatExpandedFromItsExactValue(JcsWriter):
    """Where Python's repr has an exponent and ECMAScript none, Decimal(x) is formatted instead."""

    def float_text(self, value: float) -> str:
        return f"{Decimal(value):f}" if 1e-6 <= abs(value) < 1e-4 else super().float_text(value)


@fault(JCS, MUST, roundtrip("[12345678.5]"))
class JavasExponentFormExpandedOnlyIfWhole(JcsWriter):
    """Double.toString turns to an exponent at 10^7."""

    def float_text(self, value: float) -> str:
        if abs(value) < 1e7 or value.is_integer():
            return super().float_text(value)
        number = Digits.of(repr(value))
        return f"{number.sign}{number.digits[0]}.{number.digits[1:]}e+{number.point - 1}"


@fault(but(ALL, CANONICAL), SHOULD, roundtrip("[+1]"))
@fault(CANONICAL, MUST, roundtrip("[+1]"))
class OneSignRoutineServesNumberAndExponent(TextReader):
    def number(self) -> Value:
        if re.fullmatch(rb"\+[0-9]", self.data[self.position : self.position + 2]):
            self.position += 1
        return super().number()


@fault(but(ALL, CANONICAL + MEMODB), SHOULD, roundtrip("[0.]"))
@fault(CANONICAL, MUST, roundtrip("[0.]"))
class BranchForLeadingZeroNeedsNoDigitAfterPoint(TextReader):
    bare_point = re.compile(rb"-?0\.(?![0-9eE])")

    def number(self) -> Value:
        if match := self.bare_point.match(self.data, self.position):
            self.position = match.end()
            return self.real(match[0].decode() + "0")
        return super().number()


@fault(ALL, MUST, roundtrip("[-]", "[7]"))
class SignFlagSurvivesRejectedNumber(TextReader, Stateful):
    """A minus sets the lexer's flag, and only a finished number clears it."""

    def number(self) -> Value:
        start = self.position
        try:
            value = super().number()
        except RejectedError:
            if self.data.startswith(b"-", start):
                self.memory["negative"] = True
            raise
        text = self.data[start : self.position].decode()
        if not self.memory.pop("negative", False) or text[0] == "-":
            return value
        return self.integer("-" + text) if text.isdigit() else self.real("-" + text)
