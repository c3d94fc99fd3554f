"""Faults in MemoDB JSON's wrappers and its server's output."""

import re

from jsonbcd.values import Map, Member, Value

from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Stateful
from power.registry import (
    MEMODB,
    MUST,
    encode,
    fault,
    roundtrip,
)


@fault(MEMODB, MUST, roundtrip('[{"float":"1234"},{"base64":"1234"}]'))
class PayloadCacheIgnoresTheWrappersName(MemoReader):
    cache: dict[str, Value] | None = None

    def unwrap(self, name: str, payload: Value) -> Value:
        if name not in ("float", "base64", "cid") or not isinstance(payload, str):
            return super().unwrap(name, payload)
        self.cache = self.cache or {}
        if payload not in self.cache:
            self.cache[payload] = super().unwrap(name, payload)
        return self.cache[payload]


@fault(MEMODB, MUST, roundtrip('{"map":{"float":"1"}}'))
class MapContentTakenForWrapper(MemoReader):
    def map(self, members: list[Member]) -> Value:
        if len(members) == 1 and members[0][0] == "float" and isinstance(members[0][1], str):
            return self.wrapper(members)
        return super().map(members)


@fault(MEMODB, MUST, roundtrip('{"bytes":"YQ=="}'))
class BytesAcceptedAsWrapperName(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap("base64" if name == "bytes" else name, payload)


@fault(MEMODB, MUST, roundtrip('{"map":{"a":{"map":[]}}}'))
class EmptyListAcceptedAsMapAsInPhp(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap(name, Map([]) if name == "map" and payload == [] else payload)


@fault(MEMODB, MUST, roundtrip('{"base64":null}'))
class NullPayloadReadAsEmpty(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap(name, "" if payload is None else payload)


@fault(MEMODB, MUST, roundtrip('{"base32":"YQ=="}'))
class WrapperChosenByLengthAndFirstLetter(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        known = {(len(word), word[0]): word for word in ("map", "cid", "float", "base64")}
        return super().unwrap(known.get((len(name), name[:1]), name), payload)


@fault(MEMODB, MUST, roundtrip(r'{"float\u0000x":"1"}'))
class WrapperNameComparedAsCString(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap(name.partition("\0")[0], payload)


@fault(MEMODB, MUST, roundtrip('{"Map":{}}'))
class WrapperNamesIgnoreCase(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap(name.lower(), payload)


@fault(MEMODB, MUST, roundtrip(r'{"float":"1\n"}'))
class DollarMatchesBeforeNewline(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.removesuffix("\n"))


@fault(MEMODB, MUST, roundtrip("{}"))
class EmptyObjectReadAsMap(MemoReader):
    def wrapper(self, members: list[Member]) -> Value:
        return super().wrapper(members) if members else Map([])


@fault(MEMODB, MUST, roundtrip('{"float":"1","cid":null}'))
class NullWrapperFieldCountsAsAbsent(MemoReader):
    # The wrapper is decoded into a record of four optional fields.
    def wrapper(self, members: list[Member]) -> Value:
        fields = ("map", "float", "base64", "cid")
        present = [pair for pair in members if pair[1] is not None or pair[0] not in fields]
        return super().wrapper(present)


@fault(MEMODB, MUST, roundtrip(r'"\u001b"', r'"\u001b"'), profile="server")
class EscapeCaseVariesBetweenRuns(MemoWriter, Stateful):
    def document(self, value: Value) -> bytes:
        self.memory["upper"] = not self.memory.get("upper", True)
        return super().document(value)

    def unicode_escape(self, unit: int) -> str:
        return f"\\u{unit:04X}" if self.memory["upper"] else super().unicode_escape(unit)


@fault(MEMODB, MUST, roundtrip('["~"]'), profile="server")
class PrintableRangeStopsBeforeTilde(MemoWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f~\x7f\ud800-\udfff]')


@fault(MEMODB, MUST, encode('{"map":[["map",{"map":[]}]]}'))
class MapOfOneMapTakenAsAlreadyWrapped(MemoWriter):
    def object(self, members: list[Member]) -> bytes:
        match members:
            case [("map", Map(inner))]:
                return super().object(inner)
        return super().object(members)
