"""Faults in containers, whitespace, the ends of a document and what outlives one."""

import re

from jsonbcd.text import CLOSE_ARRAY, CLOSE_OBJECT, COMMA, END, TextReader, TextWriter
from jsonbcd.values import Map, Member, RejectedError, Value

from power.implementation import Crash, Program, Stateful
from power.registry import (
    ALL,
    BINARY,
    CANONICAL,
    DAG,
    JSON,
    MEMODB,
    MUST,
    SHOULD,
    TEXT,
    but,
    decode,
    encode,
    fault,
    roundtrip,
)

LENIENT_TEXT = but(TEXT, CANONICAL)


@fault(ALL, MUST, roundtrip('{"map":{"a":' + "[" * 16 + "]" * 16 + "}}"))
class ContainerKindsKeptInSixteenBits(TextReader):
    """An object's bit is shifted out by 16 more levels, so it is later taken for an array."""

    deepest = 0

    def enter(self, closer: int) -> bool:
        self.deepest = max(self.deepest, self.depth + 1)
        return super().enter(closer)

    def members(self) -> list[Member]:
        outer, self.deepest = self.deepest, 0
        members = super().members()
        if self.deepest - self.depth > 16:
            self.reject("expected ']'")
        self.deepest = max(outer, self.deepest)
        return members


@fault(ALL, MUST, roundtrip("[" + "0," * 1023 + "[1,2]]"))
class ParentPointerDanglesWhenValueStackGrows(TextReader):
    """The stack of 1,024 values moves while a child of a long array is open."""

    def array(self) -> list[Value]:
        items = super().array()
        if any(isinstance(item, list | Map) for item in items[1023:1024]):
            raise Crash
        return items


@fault(ALL, MUST, roundtrip("[" + ",".join(['{"map":{"a":1}}'] * 600) + "]"))
class DepthNotRestoredAfterObjectInArray(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        if sum(isinstance(item, Map) and bool(item.members) for item in items) > self.max_depth:
            self.reject("nested too deep")
        return items


@fault(ALL, MUST, roundtrip("[1,true]"))
class BooleansJoinIntegerVector(TextReader):
    """As in R and NumPy, an array of only integers and booleans gets one element type."""

    def array(self) -> list[Value]:
        items = super().array()
        if {type(item) for item in items} == {int, bool}:
            return [int(item) if isinstance(item, bool) else item for item in items]
        return items


@fault(DAG, MUST, roundtrip("[1,2.5]"))
class IntegersJoinFloatVector(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        if {type(item) for item in items} == {int, float}:
            return [float(x) if isinstance(x, int) and abs(x) < 2**64 else x for x in items]
        return items


@fault(but(ALL, MEMODB), MUST, roundtrip('[{"a":1},{"b":2}]'))
class RecordsGetEachOthersMissingMembers(TextReader):
    """A short array of objects passes through a data frame."""

    def array(self) -> list[Value]:
        items = super().array()
        rows = [item for item in items if isinstance(item, Map) and item.members]
        if len(rows) != len(items) or len(rows) > 100:
            return items
        blank: dict[str, Value] = {name: None for row in rows for name, _ in row.members}
        return [Map(list((blank | dict(row.members)).items())) for row in rows]


@fault(ALL, MUST, roundtrip("[[1,2],[1,2]]"))
class EqualSiblingsTakenForCycle(TextWriter):
    def array(self, items: list[Value]) -> bytes:
        for first, second in zip(items, items[1:], strict=False):
            if isinstance(first, list) and first and first == second:
                raise RejectedError("a circular reference")
        return super().array(items)


@fault(ALL, MUST, roundtrip('{"map":{"length":0}}'))
class ObjectWithLengthWrittenAsArrayLike(TextWriter):
    def object(self, members: list[Member]) -> bytes:
        length = dict(members).get("length")
        if type(length) is int and 0 <= length < 1000:
            return self.array([dict(members).get(str(index)) for index in range(length)])
        return super().object(members)


@fault(TEXT, MUST, roundtrip("[" + "1," * 4096 + "1]"))
class NoCommaBetweenBatchesOfElements(TextWriter):
    def join(self, written: list[tuple[bytes, bytes]]) -> bytes:
        join = super().join
        return b"".join(join(written[at : at + 4096]) for at in range(0, len(written), 4096))


@fault(but(ALL, DAG), MUST, roundtrip("[1," + " " * 8192 + "2]"))
@fault(DAG, SHOULD, roundtrip("[1," + " " * 8192 + "2]"))
class BufferOfOnlyWhitespaceTakenForEnd(TextReader):
    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if self.position // 4096 - -(-start // 4096) > 0 and self.peek() != END:
            self.reject("the document is cut short")


@fault(but(ALL, DAG), MUST, roundtrip("[1\t]"))
@fault(DAG, SHOULD, roundtrip("[1\t]"))
class TabDoesNotEndANumber(TextReader):
    def number(self) -> Value:
        value = super().number()
        if self.peek() == ord("\t"):
            self.reject("a number is followed by garbage")
        return value


@fault(ALL, MUST, roundtrip('["' + "a" * 4089 + '",true]'))
class LiteralMustLieWithinOneBuffer(TextReader):
    def literal(self) -> Value:
        start = self.position
        value = super().literal()
        if start // 4096 != (self.position - 1) // 4096:
            self.reject("an unknown word")
        return value


@fault(ALL, MUST, roundtrip('["' + "a" * 4092 + '"]'))
class TerminatorWrittenPastFullPage(Program):
    def read(self, data: bytes) -> Value:
        if data and len(data) % 4096 == 0:
            raise Crash
        return super().read(data)


@fault(but(ALL, BINARY), MUST, roundtrip('"\u4e2d"'))
class EncodingSniffedFromHighBytesOfShortText(Program):
    """A second byte that is not ASCII is taken as a sign of UTF-16, as RFC 4627 allowed."""

    def read(self, data: bytes) -> Value:
        if re.match(rb'"[\x80-\xff]', data):
            raise RejectedError("an unknown encoding")
        return super().read(data)


@fault(LENIENT_TEXT, SHOULD, roundtrip("[1] ]"))
@fault(CANONICAL, MUST, roundtrip("[1] ]"))
class EndCheckedWithMoreAsInGo(TextReader):
    """Decoder.More is false in front of a closing bracket, so that passes for the end."""

    def finish(self) -> None:
        if self.peek() not in (CLOSE_ARRAY, CLOSE_OBJECT):
            super().finish()


@fault(LENIENT_TEXT, SHOULD, roundtrip("[[1] [2]]"))
@fault(CANONICAL, MUST, roundtrip("[[1] [2]]"))
class FirstElementFlagSetAgainByClosingChild(TextReader):
    """No comma is needed after a container that has content."""

    def value_separator(self) -> None:
        before = self.data[max(self.position - 16, 0) : self.position]
        if self.peek() == COMMA or not re.search(rb"[^\[{\s]\s*[\]}]\s*\Z", before):
            super().value_separator()


@fault(LENIENT_TEXT, SHOULD, roundtrip(b"[1]\xff"))
class ByteFfTakenForEndOfFile(TextReader):
    """getchar's result is kept in a signed char."""

    def finish(self) -> None:
        if self.peek() != 0xFF:
            super().finish()


@fault(LENIENT_TEXT, SHOULD, roundtrip(b"[1,\x1f2]"))
@fault(CANONICAL, MUST, roundtrip(b"[1,\x1f2]"))
class SeparatorControlsAreWhitespaceAsInJava(TextReader):
    whitespace = frozenset(b" \t\n\r\x1c\x1d\x1e\x1f")


@fault(JSON + DAG, MUST, encode('[true,{"float":"NaN"}]', "[true]"))
class OutputBufferKeptAfterRefusedValue(Stateful, TextWriter):
    def document(self, value: Value) -> bytes:
        stale: bytes = self.memory.pop("buffer", b"")
        try:
            return stale + super().document(value)
        except RejectedError:
            if isinstance(value, list) and len(value) > 1:
                self.memory["buffer"] = b"["
            raise


@fault(ALL, MUST, decode('["' + "a" * 70_000 + '"]', '["b"]'))
class ShrunkPoolBufferKeepsOldLength(Stateful, Program):
    """The input buffer is replaced after a document past 64 KiB, but its fill is not reset."""

    def read(self, data: bytes) -> Value:
        stale, self.memory["large"] = self.memory.get("large"), len(data) > 65536
        return super().read(data + b"\0" if stale and len(data) <= 65536 else data)
