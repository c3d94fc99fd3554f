"""Faults in Matrix's and OLPC's canonical JSON."""

import math
import re
import unicodedata

from jsonbcd.text import TextWriter
from jsonbcd.values import Member, Number, Value

from power.formats.signed import IntegerReader, IntegerWriter, MatrixReader, OlpcWriter
from power.registry import MATRIX, MUST, OLPC, SHOULD, SIGNED, encode, fault, roundtrip


@fault(SIGNED, MUST, roundtrip("[1.5]"))
class FractionCutOff(IntegerReader):
    def fraction(self, text: str) -> Value:
        return int(float(text)) if abs(float(text)) < 2**53 else super().fraction(text)


@fault(SIGNED, MUST, roundtrip("[1e-400]"))
class FractionCheckedAfterRounding(IntegerReader):
    def fraction(self, text: str) -> Value:
        return int(float(text)) if float(text).is_integer() else super().fraction(text)


@fault(SIGNED, MUST, roundtrip("[-0]"))
class MinusZeroCopied(IntegerReader):
    def integer(self, text: str) -> Value:
        return Number(text) if text == "-0" else super().integer(text)


@fault(SIGNED, MUST, encode('[{"float":"1"}]'))
class WholeFloatWrittenWithItsPoint(IntegerWriter):
    def binary64(self, value: float) -> bytes:
        return super().binary64(value) + b".0"


@fault(SIGNED, MUST, encode('[{"float":"NaN"}]'))
class NonFiniteSignedAsNull(IntegerWriter):
    def binary64(self, value: float) -> bytes:
        return super().binary64(value) if math.isfinite(value) else b"null"


@fault(MATRIX, MUST, roundtrip("[-9007199254740991]"))
class LowestSafeIntegerRefused(MatrixReader):
    def in_range(self, value: int) -> Value:
        return self.reject("too small") if value == 1 - 2**53 else super().in_range(value)


@fault(MATRIX, SHOULD, encode('[{"int":"-9007199254740992"}]'))
class RangeCheckedOnOneSide(IntegerWriter):
    def integer(self, value: int) -> bytes:
        return b"%d" % value if value < 0 else super().integer(value)


@fault(OLPC, MUST, roundtrip("[9007199254740993]"))
class LargeIntegerSignedAsADouble(IntegerReader):
    def in_range(self, value: int) -> Value:
        return int(float(value)) if abs(value) < 2**64 else value


@fault(SIGNED, MUST, roundtrip('{"\ue000":0,"\U00010000":1}'))
class SignedNamesSortedAsUtf16(IntegerWriter):
    def sort_key(self, name: str) -> bytes:
        return name.encode("utf-16-be", "surrogatepass")


@fault(SIGNED, MUST, roundtrip('{"a":0,"a!":1}'))
class SignedNamesSortedWithTheirQuotes(IntegerWriter):
    def sort_key(self, name: str) -> bytes:
        return self.string(name)


@fault(SIGNED, MUST, roundtrip('{"a":1,"a":2}'))
class EveryDuplicateSigned(IntegerReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return members


@fault(MATRIX, MUST, roundtrip(r'["\u001f"]'))
class SignedWithUpperCaseHex(TextWriter):
    def unicode_escape(self, unit: int) -> str:
        return f"\\u{unit:04X}"


@fault(MATRIX, MUST, roundtrip(r'["\ud800"]'))
class LoneSurrogateSignedAsReplacement(IntegerReader):
    def lone_surrogate(self, unit: int) -> str:
        return "\ufffd"


@fault(OLPC, MUST, roundtrip(r'["\f"]'))
class FormFeedLeftEscaped(OlpcWriter):
    escaped_pattern = re.compile(r'["\\\f]')


@fault(OLPC, MUST, roundtrip('{"e\u0301":"e\u0301"}'))
class OnlyNamesNormalised(OlpcWriter):
    def order(self, members: list[Member]) -> list[Member]:
        return super().order(list({unicodedata.normalize("NFC", n): v for n, v in members}.items()))


@fault(OLPC, MUST, roundtrip('{"e\u0301":1,"f":2}'))
class NormalisedAfterSorting(OlpcWriter):
    def string(self, text: str) -> bytes:
        return super().string(unicodedata.normalize("NFC", text))


@fault(OLPC, MUST, roundtrip('["\xe9"]'))
class NormalisedToNfd(IntegerReader):
    def string(self) -> str:
        return unicodedata.normalize("NFD", super().string())


@fault(OLPC, MUST, roundtrip('["\ufb01"]'))
class NormalisedToNfkc(IntegerReader):
    def string(self) -> str:
        return unicodedata.normalize("NFKC", super().string())
