"""Faults in reading numbers as text."""

import re

from jsonbcd.text import CLOSE_OBJECT, TextReader, TextWriter
from jsonbcd.values import Value

from power.faults.common import (
    LENIENT,
)
from power.formats.canonical import Digits
from power.formats.signed import MatrixReader, MatrixWriter, SignedReader
from power.implementation import Crash, Hang
from power.registry import (
    ALL,
    BINARY,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MATRIX,
    MEMODB,
    MUST,
    SHOULD,
    SIGNED,
    TEXT,
    but,
    fault,
    roundtrip,
)

REALS = but(ALL, MEMODB + SIGNED)


@fault(CANONICAL, MUST, roundtrip("[200000000000000000000]"))
class BigIntegerRefused(TextReader):
    def integer(self, text: str) -> Value:
        return super().integer(text) if len(text) <= 20 else self.reject("too large")


@fault(ALL, MUST, roundtrip("[-2147483648]"))
class Int32MinimumLosesSign(TextReader):
    def integer(self, text: str) -> Value:
        return super().integer("2147483648" if text == "-2147483648" else text)


@fault(ALL, MUST, roundtrip("[4294967301]"))
class Int32Wrap(TextReader):
    def integer(self, text: str) -> Value:
        value = super().integer(text)
        return (value + 2**31) % 2**32 - 2**31 if isinstance(value, int) else value


@fault(CANONICAL + DAG + MEMODB, MUST, roundtrip("999999999999999999"))
class IntegersThroughDouble(TextReader):
    def integer(self, text: str) -> Value:
        return int(float(text)) if len(text) < 300 else super().integer(text)


@fault(DAG, SHOULD, roundtrip("[-9223372036854775808]"))
@fault(CANONICAL + MEMODB, MUST, roundtrip("[-9223372036854775808]"))
class MagnitudeCheckedBeforeSignIsApplied(TextReader):
    # The least int64 has no positive counterpart.
    def integer(self, text: str) -> Value:
        value = super().integer(text)
        if isinstance(value, int) and -value >= 2**63:
            self.reject("an integer is out of range")
        return value


@fault(ALL, MUST, roundtrip('["' + "a" * 4090 + '",12345]'))
class NumberLosesHeadAtBufferRefill(TextReader):
    def integer(self, text: str) -> Value:
        tail = self.position % 4096
        return super().integer(str(int(text[-tail:])) if 0 < tail < len(text) < 20 else text)


@fault(but(ALL, MATRIX), MUST, roundtrip("[30000000000000000000]"))
class OverflowNoticedOnlyWhenSumShrinks(TextReader):
    # After a multiplication by ten, the wrapped sum may still be the larger.
    def integer(self, text: str) -> Value:
        total = 0
        for digit in text.lstrip("-"):
            total, before = (total * 10 + int(digit)) % 2**64, total
            if total < before:
                return super().integer(text)
        return super().integer(f"-{total}" if text[0] == "-" else str(total))


@fault(ALL, MUST, roundtrip("[-129]"))
class SmallIntegerCacheStartsOneEarly(TextReader):
    """The table covers -128 to 127, and its bound lets the index -1 through."""

    def integer(self, text: str) -> Value:
        value = super().integer(text)
        return 127 if isinstance(value, int) and -129 <= value < -128 else value


@fault(ALL, MUST, roundtrip("[2147483648]"))
class TenDigitsAssumedToFitInt32(TextReader):
    def integer(self, text: str) -> Value:
        if len(text) == 10 and 2**31 <= int(text) < 2**32:
            return int(text) - 2**32
        return super().integer(text)


@fault(REALS, MUST, roundtrip("[1e-2,1e2]"))
class ExponentSignLeaksIntoNextNumber(TextReader):
    """The flag is written only when a sign is present."""

    negative = False

    def real(self, text: str) -> Value:
        if sign := re.search("[eE]([-+])", text):
            self.negative = sign[1] == "-"
        elif self.negative:
            text = text.lower().replace("e", "e-")
        return super().real(text)


@fault(ALL, MUST, roundtrip("-"))
class CrashOnMinusAtEnd(TextReader):
    def number(self) -> Value:
        if self.position == len(self.data) - 1 and self.peek() == ord("-"):
            raise Crash
        return super().number()


@fault(but(TEXT, CANONICAL), SHOULD, roundtrip("[1\u0662]"))
@fault(CANONICAL, MUST, roundtrip("[1\u0662]"))
class LaterDigitsMatchedByUnicodeClass(TextReader):
    """The pattern is `[1-9]\\d*`, in a language where `\\d` is not only ASCII."""

    def number(self) -> Value:
        window = self.data[self.position : self.position + 40].decode(errors="replace")
        match = re.match(r"-?[1-9]\d*", window)
        if match is None or match[0].isascii():
            return super().number()
        self.position += len(match[0].encode())
        return self.integer(str(int(match[0])))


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


@fault(JSON, SHOULD, roundtrip("[1.e2]"))
@fault(CANONICAL, MUST, roundtrip("[1.e2]"))
class EmptyFractionBeforeExponentAccepted(TextReader):
    number_pattern = re.compile(rb"-?(?:0|[1-9]\d*)(?:\.\d+|\.(?=[eE][-+]?\d))?(?:[eE][-+]?\d+)?")

    def real(self, text: str) -> Value:
        return super().real(text.lower().replace(".e", "e"))


@fault(JSON, SHOULD, roundtrip("[007]"))
@fault(CANONICAL, MUST, roundtrip("[007]"))
class LeadingZerosAccepted(TextReader):
    number_pattern = re.compile(rb"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")

    def real(self, text: str) -> Value:
        return super().real(re.sub(r"^(-?)0+(?=\d)", r"\1", text))


@fault(but(ALL, DAG + MEMODB + SIGNED), MUST, roundtrip("[0e5]"))
@fault(DAG, SHOULD, roundtrip("[0e5]"))
@fault(MEMODB, MUST, roundtrip('{"float":"0e5"}'))
class OnlyPointMayFollowLeadingZero(TextReader):
    # The state after a leading zero has no transition for an exponent.
    number_pattern = re.compile(rb"-?(?:0(?![eE])|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")


@fault(ALL, MUST, roundtrip("[12E3]"))
class CapitalExponentSentToIntegerParser(TextReader):
    # The token is searched for . and e, and the integer parser stops at E.
    def real(self, text: str) -> Value:
        if "." in text or "E" not in text:
            return super().real(text)
        return self.integer(text.partition("E")[0])


@fault(but(REALS, DAG), MUST, roundtrip("[2.5e-308]"))
@fault(DAG, SHOULD, roundtrip("[2.5e-308]"))
class ExponentBelowDblMin10ExpRefused(TextReader):
    """That constant is -307, though normal numbers reach 2.2e-308."""

    def real(self, text: str) -> Value:
        power = text.lower().partition("e")[2]
        if power and float(power) < -307:
            self.reject("a number is out of range")
        return super().real(text)


@fault(CANONICAL, MUST, roundtrip("[1.5e-10000000]"))
class ExponentLimitAppliedToScale(TextReader):
    """The limit of ten million is put on the last digit's place, not on the exponent."""

    def real(self, text: str) -> Value:
        mantissa, _, power = text.lower().partition("e")
        if len(power) < 20 and int(power or 0) - len(mantissa.partition(".")[2]) < -(10**7):
            self.reject("an exponent is out of range")
        return super().real(text)


@fault(but(ALL, MEMODB + DAG + SIGNED), MUST, roundtrip('{"a":1.5e3}'))
@fault(DAG, SHOULD, roundtrip('{"a":1.5e3}'))
class ExponentStateLacksClosingBrace(TextReader):
    def real(self, text: str) -> Value:
        if "e" in text.lower() and self.peek() == CLOSE_OBJECT:
            self.reject("a number does not end")
        return super().real(text)


@fault(REALS, MUST, roundtrip("[1.05]"))
class FractionLosesLeadingZeros(TextReader):
    def real(self, text: str) -> Value:
        return super().real(re.sub(r"\.0+(?=[1-9])", ".", text))


@fault(REALS, MUST, roundtrip("[1e999999999]"))
class HangMultiplyingOutExponent(TextReader):
    def real(self, text: str) -> Value:
        if Digits.of(text).exponent > 10**8:
            raise Hang
        return super().real(text)


@fault(JSON + CANONICAL + JCS, MUST, roundtrip("[1" + "0" * 70 + ".5]"))
@fault(DAG, MUST, roundtrip("[0." + "0" * 70 + "15]"))
class NumberBufferOf64Bytes(TextReader):
    def real(self, text: str) -> Value:
        return super().real(text[:63].rstrip(".eE+-"))


@fault(but(TEXT, MEMODB), MUST, roundtrip("1e5"))
class OneDigitExponentReadsPastEnd(TextReader):
    """As reported of Click."""

    def real(self, text: str) -> Value:
        if self.peek() < 0 and re.search(r"[eE][-+]?\d\Z", text):
            raise Crash
        return super().real(text)


@fault(but(REALS, DAG), MUST, roundtrip("[1e-07]"))
@fault(DAG, SHOULD, roundtrip("[1e-07]"))
class PaddedExponentRefused(TextReader):
    def real(self, text: str) -> Value:
        return self.reject("a zero") if re.search(r"[eE][-+]?0\d", text) else super().real(text)


@fault(but(REALS, DAG), MUST, roundtrip("[-1.5e-3]"))
@fault(DAG, SHOULD, roundtrip("[-1.5e-3]"))
class SecondSignRefusedWhereverItStands(TextReader):
    """One flag notes a minus sign, for the significand and the exponent alike."""

    def real(self, text: str) -> Value:
        if text.count("-") > 1:
            self.reject("a second minus sign")
        return super().real(text)


@fault(REALS, MUST, roundtrip("[-0.25]"))
class SignLostWithZeroIntegerPart(TextReader):
    def real(self, text: str) -> Value:
        return super().real(text[1:] if text.startswith("-0.") else text)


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


@fault(REALS, MUST, roundtrip("[1.5e4294967297]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1.5e4294967297"}'))
class ExponentAccumulatorWraps(RealTextReader):
    # The exponent's digits are summed in 32 bits with no cap.
    def rewrite(self, text: str) -> str:
        def wrap(match: re.Match[str]) -> str:
            return match[1] + str(int(match[2][-32:]) % 2**32)

        return re.sub(r"([eE][-+]?)([0-9]{10,})", wrap, text)


@fault(but(ALL, MEMODB), MUST, roundtrip("[0.00000000000000000000125]"))
@fault(MEMODB, MUST, roundtrip('{"float":"0.00000000000000000000125"}'))
class LeadingFractionZerosUseUpDigitBudget(RealTextReader):
    # Nineteen places are kept, whether or not they are significant.
    def rewrite(self, text: str) -> str:
        return re.sub(r"^(-?0\.0[0-9]{18})[0-9]+", r"\1", text)


@fault(but(ALL, MEMODB), MUST, roundtrip("[1.5e-99999999999999]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1.5e-99999999999999"}'))
class NegativeExponentAppliedStepByStep(RealTextReader):
    # The scaling loop stops early at infinity, but not at zero.
    def rewrite(self, text: str) -> str:
        if re.search(r"[eE]-0*[1-9][0-9]{10}", text):
            raise Hang
        return text


class RepairingReader(TextReader):
    """Reads what `sloppy` matches as the number that `repair` spells."""

    sloppy: re.Pattern[bytes]
    repair: bytes

    def number(self) -> Value:
        match = self.sloppy.match(self.data, self.position)
        if not match:
            return super().number()
        self.position = match.end()
        text = match.expand(self.repair).decode()
        return self.integer(text) if text.lstrip("-").isdigit() else self.real(text)


@fault(but(LENIENT, MEMODB + SIGNED), SHOULD, roundtrip("[1e+-2]"))
@fault(CANONICAL, MUST, roundtrip("[1e+-2]"))
class ExponentSignsTestedWithoutElse(RepairingReader):
    sloppy = re.compile(rb"(-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?[eE])\+(-[0-9]+)")
    repair = rb"\1\2"


@fault(but(LENIENT, MEMODB + SIGNED), SHOULD, roundtrip("[-.5]"))
@fault(CANONICAL, MUST, roundtrip("[-.5]"))
class MinusCountsAsTheIntegerPart(RepairingReader):
    sloppy, repair = re.compile(rb"-(\.[0-9]+)"), rb"-0\1"


@fault(JSON, SHOULD, roundtrip("[100000000000000000001]"))
class LongIntegerSaturates(TextReader):
    def integer(self, text: str) -> Value:
        return max(-(2**63), min(int(text[:30]), 2**63 - 1))


@fault(JSON, SHOULD, roundtrip("[100000000000000000001]"))
class LongIntegerKeptAsString(TextReader):
    def integer(self, text: str) -> Value:
        return int(text) if len(text) < 21 and -(2**63) <= int(text) < 2**63 else text


@fault(SIGNED, MUST, roundtrip("[1.5]"))
class FractionCutOff(SignedReader):
    def real(self, text: str) -> Value:
        return int(float(text)) if abs(float(text)) < 2**53 else super().real(text)


class UncheckedWriter(MatrixWriter):
    integer = TextWriter.integer


@fault(MATRIX, SHOULD, roundtrip("[9007199254740992]"), also=[UncheckedWriter])
class RangeOfIntegersUnchecked(MatrixReader):
    def integer(self, text: str) -> Value:
        return int(text) if len(text) < 21 else super().integer(text)
