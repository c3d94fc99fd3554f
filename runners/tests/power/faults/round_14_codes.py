"""Round 14: JSON-C's codes and JSON-D's floats."""

import unicodedata

from jsonbcd.reader import JsonCReader, JsonDReader
from jsonbcd.values import Settings, Value
from jsonbcd.writer import JsonCWriter

from power.registry import CODED, JSON_D, MUST, decode, fault, roundtrip


@fault(CODED, MUST, decode(b"\xc4\x01\x80\x01a\xc5\x01\x01\x80\x01b{\xc0\x01\xb0\xc1\x01\x01\xb1}"))
class CodeBucketComparesNoKey(JsonCReader):
    def code(self, tag: int) -> int:
        return super().code(tag) % 256


@fault(CODED, MUST, decode(b"\xc4\x05\x80\x01a\xc4\x01\x80\x01b{\xc0\x05\xb0}"))
class TableResizedToEachNewCode(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        if self.codes and next(reversed(self.codes)) > code:
            self.codes = {old: text for old, text in self.codes.items() if old < code}
        super().define(code, meaning)


@fault(CODED, MUST, roundtrip('[{"\u00e9":1},{"e\u0301":2}]'))
class WriterCodesKeyedByCanonicalEquivalence(JsonCWriter):
    """Swift's strings are equal if their normal forms are."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.spellings: dict[str, str] = {}

    def key(self, name: str) -> bytes:
        return super().key(self.spellings.setdefault(unicodedata.normalize("NFC", name), name))


@fault(CODED, MUST, roundtrip('[{"' + "k" * 65 + '":1},{"' + "k" * 65 + '":2}]'))
class LongNameGetsCodeButNoDefinition(JsonCWriter):
    def key(self, name: str) -> bytes:
        fresh = name not in self.codes
        written = super().key(name)
        return self.binary_string(name) if fresh and len(name) > 64 else written


@fault(JSON_D, MUST, decode(b"[\x91\x3f\x80\x00\x00\x96\x3f\x80\x00\x00]"), profile="bid")
class FloatCacheKeyedByPayloadAlone(JsonDReader):
    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.decoded: dict[bytes, Value] = {}

    def typed_float(self, kind: str) -> Value:
        start = self.position
        value = super().typed_float(kind)
        return self.decoded.setdefault(self.data[start : self.position], value)
