"""Faults that only Matrix's and OLPC's canonical JSON can have."""

import math
import unicodedata

from jsonbcd.values import Member, Value

from power.formats.signed import MatrixReader, OlpcWriter, SignedReader, SignedWriter
from power.registry import MATRIX, MUST, OLPC, SIGNED, encode, fault, roundtrip


@fault(SIGNED, MUST, roundtrip("[1e-400]"))
class FractionCheckedAfterRounding(SignedReader):
    def real(self, text: str) -> Value:
        return super().real(repr(float(text)) if abs(float(text)) < 2**53 else text)


@fault(SIGNED, MUST, encode('[{"float":"NaN"}]'))
class NonFiniteSignedAsNull(SignedWriter):
    def binary64(self, value: float) -> bytes:
        return super().binary64(value) if math.isfinite(value) else b"null"


@fault(MATRIX, MUST, roundtrip("[-9007199254740991]"))
class LowestSafeIntegerRefused(MatrixReader):
    def integer(self, text: str) -> Value:
        return self.reject("too small") if text == str(1 - 2**53) else super().integer(text)


@fault(SIGNED, MUST, roundtrip('{"a":0,"a!":1}'))
class NamesSortedWithTheirClosingQuote(SignedWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name + '"')


@fault(OLPC, MUST, roundtrip('{"e\u0301":"e\u0301"}'))
class OnlyNamesNormalised(OlpcWriter):
    def order(self, members: list[Member]) -> list[Member]:
        return super().order(list({unicodedata.normalize("NFC", n): v for n, v in members}.items()))


@fault(OLPC, MUST, roundtrip('{"e\u0301":1,"f":2}'))
class NormalisedAfterSorting(OlpcWriter):
    def string(self, text: str) -> bytes:
        return super().string(unicodedata.normalize("NFC", text))


@fault(OLPC, MUST, roundtrip('["\xe9"]'))
class NormalisedToNfd(SignedReader):
    def string(self) -> str:
        return unicodedata.normalize("NFD", super().string())
