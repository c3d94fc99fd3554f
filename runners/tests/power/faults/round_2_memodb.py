"""Faults in MemoDB JSON's wrappers and floats."""

import re

from jsonbcd.values import Map, Member, Value

from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Stateful
from power.registry import MEMODB, MUST, encode, fault, roundtrip


@fault(MEMODB, MUST, roundtrip('{"map":{"a":{"map":[]}}}'))
class EmptyListAcceptedAsMapAsInPhp(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap(name, Map([]) if name == "map" and payload == [] else payload)


@fault(MEMODB, MUST, roundtrip(r'{"float\u0000x":"1"}'))
class WrapperNameComparedAsCString(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap(name.partition("\0")[0], payload)


@fault(MEMODB, MUST, roundtrip(r'{"float":"1\u0000x"}'))
class FloatTextEndsAtNul(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.partition("\0")[0])


@fault(MEMODB, MUST, roundtrip('{"float":"1\u0662"}'))
class UnicodeDigitsAcceptedInFloat(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(re.sub(r"\d", lambda m: str(int(m[0])), text))


@fault(MEMODB, MUST, roundtrip('{"float":"1.5d"}'))
class JavaTypeSuffixAcceptedInFloat(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(re.sub(r"(?<=[0-9])[dDfF]\Z", "", text))


@fault(MEMODB, MUST, roundtrip('{"float":"1","cid":null}'))
class NullSiblingTakenForAbsentField(MemoReader):
    """A wrapper is read into a record of four optional fields, of which one must be set."""

    def wrapper(self, members: list[Member]) -> Value:
        fields = ("map", "float", "base64", "cid")
        return super().wrapper([(n, x) for n, x in members if x is not None or n not in fields])


@fault(MEMODB, MUST, roundtrip('{"base64":"YWJj===="}'))
class WholeGroupOfPaddingAccepted(MemoReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text.removesuffix("===="))


@fault(MEMODB, MUST, roundtrip('{"float":"-0e0"}'))
class ZeroShortcutWithExponentLosesSign(MemoReader):
    def to_double(self, text: str) -> float:
        return 0.0 if re.fullmatch(r"-0(\.0+)?[eE].*", text) else super().to_double(text)


@fault(MEMODB, MUST, roundtrip('[{"float":"0"},{"float":"-0"}]'))
class FloatTextMemoizedByEquality(MemoWriter):
    cached: dict[float, bytes] | None = None

    def binary64(self, value: float) -> bytes:
        if self.cached is None:
            self.cached = {}
        return self.cached.setdefault(value, super().binary64(value))


@fault(MEMODB, MUST, encode('{"map":[["map",{"map":[]}]]}'))
class MapOfOneMapTakenAsAlreadyWrapped(MemoWriter):
    def object(self, members: list[Member]) -> bytes:
        match members:
            case [("map", Map(inner))]:
                return super().object(inner)
        return super().object(members)


class EscapeNotingReader(Stateful, MemoReader):
    def document(self) -> Value:
        self.memory["escaped"] = b"\\" in self.data
        return super().document()


@fault(
    MEMODB,
    MUST,
    roundtrip('["\u00e9"]', r'["\u00e9"]'),
    profile="server",
    also=[EscapeNotingReader],
)
class CleanStringFlagCarriedFromReader(Stateful, MemoWriter):
    """Non-ASCII is escaped only when the input needed the slow path."""

    def encode_utf8(self, text: str) -> bytes:
        if self.memory.get("escaped"):
            text = re.sub("[\x80-\ud7ff]", lambda m: self.unicode_escape(ord(m[0])), text)
        return super().encode_utf8(text)
