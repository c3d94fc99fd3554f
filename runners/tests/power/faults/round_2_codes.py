"""Faults in JSON-C's table of codes."""

from jsonbcd import tags
from jsonbcd.reader import JsonCReader
from jsonbcd.text import OPEN_ARRAY, OPEN_OBJECT
from jsonbcd.values import Member, Value
from jsonbcd.writer import JsonCWriter

from power.implementation import Stateful
from power.registry import (
    CODED,
    MUST,
    decode,
    fault,
    roundtrip,
)

REUSED_KEYS = "[" + ",".join(["{" + ",".join(f'"k{n}":0' for n in range(300)) + "}"] * 2) + "]"
MANY_DEFINITIONS = b"".join(b"\xc5" + n.to_bytes(2) + b"\x80\x01a" for n in range(1025))


@fault(CODED, MUST, decode(b"\xc4\x00\x80\x01a{\xc0\x00\xb0}"))
class CodeZeroMeansNoCode(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        if code:
            super().define(code, meaning)


@fault(CODED, MUST, decode(b"\xc6\xff\xff\xff\xff\x80\x01a{\xc2\xff\xff\xff\xff\xb0}"))
class LargestCodeIsTheEmptySlotMarker(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        if code != 0xFFFF_FFFF:
            super().define(code, meaning)


@fault(CODED, MUST, decode(MANY_DEFINITIONS + b"{\xc1\x04\x00\xb0}"))
class CodeTableHolds1024Entries(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        if len(self.codes) < 1024:
            super().define(code, meaning)


@fault(CODED, MUST, decode(b"\xc4\x01\x84\x01a\x80\x01b{\xc0\x01\xb0}"))
class DefinitionTakesOneChunkOnly(JsonCReader):
    def meaning(self) -> str | bytes:
        if self.peek() & tags.CHUNK:
            self.reject("a code is not defined as a string")
        return super().meaning()


@fault(CODED, MUST, decode(b"{\xc8\x01\x80\x01a{\xc0\x01\xb0}}"))
class InlineCodeRegisteredAfterItsValue(JsonCReader):
    opened: dict[int, int] | None = None

    def define_and_use(self, code: int, meaning: str | bytes) -> str | bytes:
        if self.peek() in (OPEN_ARRAY, OPEN_OBJECT):
            self.opened = {**(self.opened or {}), self.depth: code}
        return super().define_and_use(code, meaning)

    def more(self, closer: int) -> bool:
        if self.opened:
            self.opened.pop(self.depth, None)
        return super().more(closer)

    def look_up(self, code: int) -> str | bytes:
        if code in (self.opened or {}).values():
            self.reject(f"code {code} is not defined")
        return super().look_up(code)


@fault(CODED, MUST, decode(b"[\xb0\xc4\x01\x80\x01a{\xc0\x01\xb0}]"))
class DefinitionNotExpectedStraightAfterBinaryValue(JsonCReader):
    def value_separator(self) -> None:
        if self.at_definition():
            self.reject("expected a value")
        super().value_separator()


@fault(CODED, MUST, decode(b"\xc4\x01\x80\x01a\xc4\x02\x80\x01a{\xc0\x01{\xc0\x02\xb0}}"))
class SecondCodeForAStringEvictsTheFirst(JsonCReader):
    """The table is a two-way map, shared with the writer."""

    by_meaning: dict[str | bytes, int] | None = None

    def define(self, code: int, meaning: str | bytes) -> None:
        if self.by_meaning is None:
            self.by_meaning = {}
        self.codes.pop(self.by_meaning.get(meaning, code), None)
        self.by_meaning[meaning] = code
        super().define(code, meaning)


@fault(CODED, MUST, decode(b"\xc4\x01\x80\x01a[", b"{\xc0\x01\xb0}"))
class CodesClearedOnlyAfterSuccess(Stateful, JsonCReader):
    def document(self) -> Value:
        self.codes = self.memory.setdefault("codes", {})
        value = super().document()
        self.codes.clear()
        return value


@fault(CODED, MUST, roundtrip(REUSED_KEYS))
class WriterReusesWideCodeInOneByte(JsonCWriter):
    def sized(self, family: int, number: int) -> bytes:
        return super().sized(family, number & 0xFF if family == tags.CODE else number)


@fault(CODED, MUST, roundtrip('{"a":{"a":1}}'))
class WriterAssignsCodesToChildrenFirst(JsonCWriter):
    """Values are written before their keys, so a code may be used before its definition."""

    def object(self, members: list[Member]) -> bytes:
        values = [self.value(value) for _, value in members]
        keys = [self.key(name) for name, _ in members]
        return b"{" + self.join(list(zip(keys, values, strict=True))) + b"}"
