"""Faults in the binary tokens for integers and doubles."""

import math
import struct
import sys

from jsonbcd import tags
from jsonbcd.reader import JsonBReader, JsonDReader
from jsonbcd.values import Value
from jsonbcd.writer import JsonBWriter, JsonDWriter

from power.faults.common import (
    array,
)
from power.implementation import Crash
from power.registry import (
    BINARY,
    JSON_B,
    JSON_C,
    JSON_D,
    MUST,
    SHOULD,
    decode,
    encode,
    fault,
    roundtrip,
)

TWO_TO_THE_128 = b"\x00\x11\x01" + bytes(16)


@fault(BINARY, MUST, roundtrip(b"\xa5\x00"))
class BignumLengthReadWithoutBoundsCheck(JsonBReader):
    def bignum(self, tag: int) -> Value:
        if len(self.data) - self.position < 2:
            raise Crash
        return super().bignum(tag)


@fault(BINARY, MUST, roundtrip(b"[\xa5\x00\x08\x80" + bytes(7) + b"]"))
class EightByteBignumNarrowedToInt64(JsonBReader):
    def bignum(self, tag: int) -> Value:
        value = super().bignum(tag)
        return value - 2**64 if isinstance(value, int) and 2**63 <= value < 2**64 else value


@fault(BINARY, MUST, decode(b"[\xad\x00\x01\x05]"))
class SmallBignumShortcutForgetsSign(JsonBReader):
    def bignum(self, tag: int) -> Value:
        magnitude = self.take(self.unsigned(2))
        return self.signed(tag if len(magnitude) >= 8 else tags.BIGNUM, magnitude)


@fault(BINARY, MUST, roundtrip(b"[\x92" + bytes(7) + b"\x01]"))
class BinarySubnormalsFlushed(JsonBReader):
    def binary64(self) -> float:
        value = super().binary64()
        return math.copysign(0.0, value) if abs(value) < sys.float_info.min else value


@fault(BINARY, MUST, roundtrip(array("92 2000000000000001")))
class WhitespaceSkippedAfterFloatTag(JsonBReader):
    def binary64(self) -> float:
        self.skip_whitespace()
        return super().binary64()


@fault(BINARY, MUST, roundtrip(b"[\xa3\x00\x00\x00\x01\x80\x00\x00\x00]"))
class LowHalfOfLongIntegerSignExtended(JsonBReader):
    # Two signed words are read and added.
    def fixed_integer(self, tag: int, width: int) -> Value:
        if width != 8:
            return super().fixed_integer(tag, width)
        high, low = struct.unpack(">Ii", self.take(8))
        return self.signed(tag, (((high << 32) + low) % 2**64).to_bytes(8))


@fault(BINARY, MUST, roundtrip(b"[\xab" + b"\xff" * 8 + b"]"))
class NegativeMagnitudeWrapsInInt64(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if tag == tags.INTEGER + tags.NEGATIVE + 3:
            return (2**63 - self.unsigned(8)) % 2**64 - 2**63
        return super().fixed_integer(tag, width)


@fault(BINARY, MUST, roundtrip(array("a1 9c40")))
class TwoByteMagnitudeReadAsJavaShort(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if width != 2:
            return super().fixed_integer(tag, width)
        magnitude = int.from_bytes(self.take(2), signed=True)
        return -magnitude if tag & tags.NEGATIVE else magnitude


class TwosComplementWriter(JsonBWriter):
    def sized(self, family: int, number: int) -> bytes:
        written = super().sized(family, number)
        if family != tags.INTEGER + tags.NEGATIVE:
            return written
        return written[:1] + ((1 << 8 * (len(written) - 1)) - number).to_bytes(len(written) - 1)


@fault(BINARY, MUST, decode(b"[\xa8\x01]"), also=[TwosComplementWriter])
class TwosComplementNegatives(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if tag & tags.NEGATIVE and width <= 8:
            return self.unsigned(width) - (1 << 8 * width)
        return super().fixed_integer(tag, width)


@fault(BINARY, MUST, roundtrip(b"[\xa2\x80\0\0\0]"))
class Uint32ReadAsSigned(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if tag == tags.INTEGER + 2:
            return int.from_bytes(self.take(4), signed=True)
        return super().fixed_integer(tag, width)


@fault(BINARY, MUST, roundtrip(b"[\xa5\0\x01\x80]"))
class BignumReadAsSigned(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        if tag == tags.BIGNUM:
            return int.from_bytes(magnitude, signed=True)
        return super().signed(tag, magnitude)


@fault(JSON_D, MUST, decode(array("a4 0000000000000000 8000000000000000")))
class Int128WithEmptyHighHalfNarrowedToInt64(JsonDReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        if tag == tags.INTEGER128 and not any(magnitude[:8]):
            return int.from_bytes(magnitude[8:], signed=True)
        return super().signed(tag, magnitude)


@fault(BINARY, MUST, roundtrip(b"[\xa5\0\x02\0\x01]"))
class PaddedBignumRefused(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        if tag & ~tags.NEGATIVE == tags.BIGNUM and len(magnitude) > 1 and not magnitude[0]:
            self.reject("a leading zero")
        return super().signed(tag, magnitude)


@fault(JSON_D, MUST, roundtrip(array("a4" + "80" + "00" * 15)))
class Uint128ReadAsSigned(JsonDReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        if tag == tags.INTEGER128:
            return int.from_bytes(magnitude, signed=True)
        return super().signed(tag, magnitude)


@fault(BINARY, SHOULD, roundtrip(b"[\x9a" + bytes(8) + b"]"))
class SignBitMaskedOffFloatTagToo(JsonBReader):
    def unassigned(self, tag: int) -> Value:
        return self.binary64() if tag & ~tags.NEGATIVE == tags.BINARY64 else super().unassigned(tag)


@fault(BINARY, MUST, roundtrip(b"[\xad" + TWO_TO_THE_128 + b"]"))
class BignumWriterAlwaysUsesPositiveTag(JsonBWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        written = super().big_integer(sign, magnitude)
        return b"\xa5" + written[1:] if written[0] == 0xAD else written


@fault(JSON_B, MUST, roundtrip("[18446744073709551616]"), profile="b0")
@fault(JSON_C, MUST, roundtrip("[18446744073709551616]"), profile="c0")
class BinaryOnlyWriterFallsBackToTextForBignums(JsonBWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        return b"%d" % (-magnitude if sign else magnitude)


@fault(JSON_D, MUST, encode(f'[{{"int":"{2**128}"}}]'))
class TwoToThe128WrittenAsInt128(JsonDWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        return super().big_integer(sign, 0 if magnitude == 2**128 else magnitude)


@fault(JSON_D, MUST, roundtrip(b"[\xac" + b"\x01" * 16 + b"]"))
class WideIntegerAlwaysGetsPositiveTag(JsonDWriter):
    # The branch for 128 bits was copied without the sign.
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        return super().big_integer(0 if magnitude < 1 << 128 else sign, magnitude)


@fault(BINARY, MUST, encode('[{"float":"-Infinity"}]'))
class NonFiniteFloatsWrittenFromTwoConstants(JsonBWriter):
    def binary64(self, value: float) -> bytes:
        return super().binary64(abs(value) if math.isinf(value) else value)


@fault(BINARY, MUST, encode('[{"float":"-0.0"}]'))
class WholeFloatsWrittenAsIntegers(JsonBWriter):
    def binary64(self, value: float) -> bytes:
        whole = value.is_integer() and abs(value) < 2**53
        return self.integer(int(value)) if whole else super().binary64(value)


@fault(BINARY, MUST, encode(f'[{{"int":"{2**136}"}}]'))
class BignumSizeFromCeilingOfLogarithm(JsonBWriter):
    """An exact power of 256 past 128 bits is given one byte too few."""

    def integer(self, value: int) -> bytes:
        if value > 2**128 and value.bit_count() == 1 and value.bit_length() % 8 == 1:
            return super().integer(0)
        return super().integer(value)


@fault(BINARY, MUST, encode('[{"int":"-256"}]'))
class Minus256InOneByte(JsonBWriter):
    def integer(self, value: int) -> bytes:
        return b"\xa8\0" if value == -256 else super().integer(value)


@fault(BINARY, MUST, encode('[{"int":"-18446744073709551615"}]'))
class NegativePastInt64KeepsLow63Bits(JsonBWriter):
    def integer(self, value: int) -> bytes:
        return super().integer(-(-value % 2**63) if -(2**64) < value < -(2**63) else value)


@fault(JSON_B, MUST, roundtrip("[1e-7]"), profile="b0")
@fault(JSON_C, MUST, roundtrip("[1e-7]"), profile="c0")
class BinaryOnlyWriterTruncatesNumbersWithoutPoint(JsonBWriter):
    def number(self, text: str) -> bytes:
        if "." not in text and "e-" in text.lower() and math.isfinite(float(text)):
            return self.integer(int(float(text)))
        return super().number(text)


@fault(BINARY, MUST, encode('[{"int":"4294967296"}]'))
class FourByteWidthIncludesTwoToThe32(JsonBWriter):
    def sized(self, family: int, number: int) -> bytes:
        return bytes([family + 2, 0, 0, 0, 0]) if number == 2**32 else super().sized(family, number)


@fault(BINARY, MUST, roundtrip('["' + "a" * 65536 + '"]'))
class TwoByteWidthTakesOneValueTooMany(JsonBWriter):
    # The bound is 2^16 inclusive, and the number is masked to fit.
    def sized(self, family: int, number: int) -> bytes:
        return bytes([family + 1, 0, 0]) if number == 1 << 16 else super().sized(family, number)
