"""Faults in MemoDB JSON's integers and floats."""

import math
import re

from jsonbcd.values import Value

from power.formats.memodb import MemoReader, MemoWriter
from power.registry import (
    MEMODB,
    MUST,
    SHOULD,
    decode,
    encode,
    fault,
    roundtrip,
)


@fault(MEMODB, MUST, roundtrip("[1.05]"))
class BareNumberJudgedWholeByFirstDecimal(MemoReader):
    def bare_real(self, text: str) -> Value:
        if match := re.fullmatch(r"(-?[0-9]+)\.0[0-9]*", text):
            return self.ranged(int(match[1]))
        return super().bare_real(text)


@fault(MEMODB, SHOULD, roundtrip("1.0"))
class BareWholeNumberAccepted(MemoReader):
    def bare_real(self, text: str) -> Value:
        return self.ranged(int(text[:-2])) if text.endswith(".0") else super().bare_real(text)


@fault(MEMODB, MUST, roundtrip("[15e-1]"))
class NumberWithoutPointTakenForWhole(MemoReader):
    def bare_real(self, text: str) -> Value:
        if re.fullmatch(r"-?\d{1,15}[eE]-\d", text):
            return int(float(text))
        return super().bare_real(text)


def wrapped_float(text: str) -> str:
    return '[{"float":"' + text + '"}]'


@fault(MEMODB, MUST, roundtrip(wrapped_float("")))
class EmptyFloatReadAsZero(MemoReader):
    """strtod's end pointer is at the terminator, so all seems to have been read."""

    def other_float(self, text: str) -> Value:
        return super().other_float(text) if text else 0.0


@fault(MEMODB, SHOULD, roundtrip(wrapped_float("-.5")))
class FloatFirstCharacterCheckedOnly(MemoReader):
    """After a minus, strtod is trusted with a bare fraction."""

    def other_float(self, text: str) -> Value:
        return float(text) if re.fullmatch(r"-\.[0-9]+", text) else super().other_float(text)


@fault(MEMODB, MUST, roundtrip('{"float":"-"}'))
class FloatOfNoDigitsIsZero(MemoReader):
    def other_float(self, text: str) -> Value:
        return float(text + "0") if text in ("-", ".", "-.") else super().other_float(text)


@fault(MEMODB, SHOULD, roundtrip('{"float":"nan"}'))
class LowerCaseNanAccepted(MemoReader):
    def other_float(self, text: str) -> Value:
        return math.nan if text == "nan" else super().other_float(text)


@fault(MEMODB, SHOULD, roundtrip('{"float":"-infinity"}'))
class NegativeInfinityMatchedIgnoringCase(MemoReader):
    def other_float(self, text: str) -> Value:
        return -math.inf if text.lower() == "-infinity" else super().other_float(text)


@fault(MEMODB, SHOULD, roundtrip(wrapped_float("+Infinity")))
class PlusInfinityAcceptedAsInJava(MemoReader):
    def other_float(self, text: str) -> Value:
        return math.inf if text == "+Infinity" else super().other_float(text)


@fault(MEMODB, SHOULD, roundtrip('{"float":"-NaN"}'))
class SignTakenOffBeforeSpecialNames(MemoReader):
    # One branch for the minus serves numbers, Infinity and, by accident, NaN.
    def other_float(self, text: str) -> Value:
        return math.nan if text == "-NaN" else super().other_float(text)


@fault(MEMODB, MUST, roundtrip(wrapped_float("Infinity1")))
class SpecialFloatMatchedByPrefix(MemoReader):
    def other_float(self, text: str) -> Value:
        found = re.match("-?Infinity", text)
        return float(found[0]) if found else super().other_float(text)


@fault(MEMODB, SHOULD, decode("-9223372036854775809"))
class CborRangeAccepted(MemoReader):
    def ranged(self, value: int) -> Value:
        return value if -(2**64) <= value < 0 else super().ranged(value)


@fault(MEMODB, MUST, roundtrip("-9223372036854775809"))
class LowerBoundComparedAsDouble(MemoReader):
    def ranged(self, value: int) -> Value:
        rounds_to_least = -(2**64) < value < 0 and float(value) == -(2.0**63)
        return super().ranged(max(value, -(2**63)) if rounds_to_least else value)


@fault(MEMODB, MUST, roundtrip("[-18446744073709551615]"))
class StrtoullFallbackNegatesLargeNegative(MemoReader):
    """What strtoll refuses is tried with strtoull, and kept if it then fits 63 bits."""

    def ranged(self, value: int) -> Value:
        return super().ranged(value % 2**64 if -(2**64) < value < -(2**63) - 1 else value)


@fault(MEMODB, MUST, roundtrip("9223372036854775808"))
class Uint64Refused(MemoReader):
    def ranged(self, value: int) -> Value:
        return super().ranged(value) if value < 2**63 else self.reject("too large")


@fault(MEMODB, MUST, roundtrip(r'{"float":"1e\u002b2"}'))
class FloatPayloadParsedInPlace(MemoReader):
    """Only a payload that starts with an escape takes the path that unescapes."""

    def string(self) -> str:
        start = self.position
        text = super().string()
        if self.data.endswith(b'{"float":', 0, start) and self.data[start + 1] != ord("\\"):
            return self.data[start + 1 : self.position - 1].decode()
        return text


class SpelledFloat(float):
    text = ""


class SpellingWriter(MemoWriter):
    def float_text(self, value: float) -> str:
        return value.text if isinstance(value, SpelledFloat) else super().float_text(value)


@fault(
    MEMODB,
    MUST,
    roundtrip('{"float":"1.0"}', '{"float":"1"}'),
    profile="server",
    also=[SpellingWriter],
)
class FloatSpellingCarriedOver(MemoReader):
    def to_double(self, text: str) -> float:
        value = SpelledFloat(text)
        value.text = text
        return value


@fault(MEMODB, MUST, roundtrip('{"float":"-0e0"}'))
class ZeroShortcutWithExponentLosesSign(MemoReader):
    def to_double(self, text: str) -> float:
        return 0.0 if re.fullmatch(r"-0(\.0+)?[eE].*", text) else super().to_double(text)


@fault(MEMODB, SHOULD, roundtrip('{"float":1}'))
class NumberAsFloatPayloadAccepted(MemoReader):
    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        if name == "float" and type(payload) is int:
            return self.wrapped_float(str(payload))
        return super().unknown_wrapper(name, payload)


@fault(MEMODB, MUST, roundtrip('{"float":"1,5"}'))
class DecimalCommaToleratedInFloat(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.replace(",", "."))


@fault(MEMODB, MUST, roundtrip(wrapped_float("1e+")))
class ExponentSignWithoutDigitsAcceptedInFloat(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(re.sub(r"(?<=\d)[eE][-+]\Z", "", text))


@fault(MEMODB, MUST, roundtrip('{"float":"1E2"}'))
class FloatPatternKnowsOnlySmallE(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return self.other_float(text) if "E" in text else super().wrapped_float(text)


@fault(MEMODB, MUST, roundtrip(wrapped_float("--1")))
class FloatSignStrippedThenParsedAgain(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.removeprefix("--"))


@fault(MEMODB, MUST, roundtrip(r'{"float":"1\u0000x"}'))
class FloatTextEndsAtNul(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.partition("\0")[0])


@fault(MEMODB, MUST, roundtrip('{"float":"1.5d"}'))
class JavaTypeSuffixAcceptedInFloat(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(re.sub(r"(?<=[0-9])[dDfF]\Z", "", text))


@fault(MEMODB, MUST, roundtrip('{"float":"1 "}'))
class SpacesAfterFloatTolerated(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.rstrip(" "))


@fault(MEMODB, SHOULD, roundtrip('{"float":" 1.5"}'))
class SpacesBeforeFloatSkippedByStrtod(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.lstrip(" \t\n\r\v\f"))


@fault(MEMODB, MUST, roundtrip('{"float":"1_0"}'))
class UnderscoresInFloatAccepted(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(re.sub(r"(?<=\d)_(?=\d)", "", text))


@fault(MEMODB, MUST, roundtrip('{"float":"1\u0662"}'))
class UnicodeDigitsAcceptedInFloat(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(re.sub(r"\d", lambda m: str(int(m[0])), text))


@fault(MEMODB, MUST, roundtrip('{"float":"-0"}'))
class MinusZeroLosesSign(MemoWriter):
    def binary64(self, value: float) -> bytes:
        return super().binary64(value or 0.0)


@fault(MEMODB, MUST, roundtrip('{"float":"1"}'))
class WholeFloatWrittenAsInteger(MemoWriter):
    def binary64(self, value: float) -> bytes:
        whole = value.is_integer() and 0 < abs(value) < 2**53
        return self.integer(int(value)) if whole else super().binary64(value)


@fault(MEMODB, MUST, encode('{"int":"18446744073709551616"}'))
class WriterSaturatesIntegers(MemoWriter):
    def ranged(self, value: int) -> int:
        return super().ranged(min(value, 2**64 - 1))


@fault(MEMODB, MUST, roundtrip('{"float":"Infinity"}'))
class InfinityWrittenAsInC(MemoWriter):
    def special_text(self, value: float) -> str:
        return repr(value) if math.isinf(value) else super().special_text(value)
