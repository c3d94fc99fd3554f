"""Faults in depth, buffers and counters, and in what outlives a document."""

import re

from jsonbcd.text import CLOSE_OBJECT, END, TextReader, TextWriter
from jsonbcd.values import Map, Member, Value

from power.implementation import Crash, Hang, Program, Stateful
from power.registry import (
    ALL,
    DAG,
    JSON,
    MEMODB,
    MUST,
    SHOULD,
    TEXT,
    but,
    decode,
    fault,
    roundtrip,
)


@fault(ALL, MUST, roundtrip("[" + "0," * 65535 + "0]"))
class ArrayCountInSixteenBits(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        return items[: len(items) & 0xFFFF]


@fault(ALL, MUST, roundtrip("[" + ",".join(['{"map":{"a":1}}'] * 600) + "]"))
class DepthNotRestoredAfterObjectInArray(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        if sum(isinstance(item, Map) and bool(item.members) for item in items) > self.max_depth:
            self.reject("nested too deep")
        return items


@fault(ALL, MUST, roundtrip("[" + "0," * 1023 + "[1,2]]"))
class ParentPointerDanglesWhenValueStackGrows(TextReader):
    """The stack of 1,024 values moves while a child of a long array is open."""

    def array(self) -> list[Value]:
        items = super().array()
        if any(isinstance(item, list | Map) for item in items[1023:1024]):
            raise Crash
        return items


@fault(ALL, MUST, roundtrip("[" * 10_000))
class StackOverflow(TextReader):
    """Stands for a recursive reader with room for 5,000 frames."""

    def document(self) -> Value:
        if self.data.startswith(b"[" * 5000):
            raise Crash
        return super().document()


@fault(ALL, MUST, roundtrip('{"a":' * 10_000))
class StackOverflowInObjectsOnly(TextReader):
    def document(self) -> Value:
        if re.match(rb'(?:\{"[a-z]*":){5000}', self.data):
            raise Crash
        return super().document()


@fault(ALL, MUST, roundtrip("[" + "[]," * 600 + "[]]"))
class EmptyContainerLeaksDepth(TextReader):
    def enter(self, closer: int) -> bool:
        filled = super().enter(closer)
        self.depth += not filled
        return filled


@fault(ALL, MUST, roundtrip('{"map":' * 2000 + "{}" + "}" * 2000))
class OnlyArraysCountTowardDepthLimit(TextReader):
    # The guard was added where the overflow was first seen.
    def enter(self, closer: int) -> bool:
        if closer == CLOSE_OBJECT and self.depth >= self.max_depth:
            raise Crash
        return super().enter(closer)


@fault(ALL, MUST, roundtrip('["' + "a" * 65536 + '",{"map":{"b":1}}]'))
class OffsetOfNameKeptInSixteenBits(TextReader):
    def key(self) -> str:
        start = self.position
        name = super().key()
        return name if start < 0x10000 else self.data[start & 0xFFFF :][: len(name)].decode("l1")


@fault(ALL, MUST, roundtrip('["' + "a" * 4090 + '",true]'))
class LiteralAcrossBufferRefillRefused(TextReader):
    # The comparison sees only what is left of the current buffer.
    def literal(self) -> Value:
        start = self.position
        value = super().literal()
        if start // 4096 != (self.position - 1) // 4096:
            self.reject("expected true, false or null")
        return value


@fault(ALL, MUST, roundtrip('["' + "a" * 4089 + '",true]'))
class LiteralMustLieWithinOneBuffer(TextReader):
    def literal(self) -> Value:
        start = self.position
        value = super().literal()
        if start // 4096 != (self.position - 1) // 4096:
            self.reject("an unknown word")
        return value


@fault(ALL, SHOULD, roundtrip("[" * 20 + "]" * 20))
class DepthLimitOf19(TextReader):
    max_depth = 19


@fault(ALL, MUST, roundtrip("[" + ",".join(['{"map":{}}'] * 600) + "]"))
class EmptyObjectLeaksOneLevelOfDepth(TextReader):
    # The early return for an empty object skips the decrement.
    def members(self) -> list[Member]:
        members = super().members()
        self.depth += not members
        return members


@fault(JSON, SHOULD, roundtrip('["' + "a" * 140_000 + '"]'))
class InputBufferOf128Kib(Program):
    """What is cut off leaves a malformed text, so this comes to a limit on size."""

    def read(self, data: bytes) -> Value:
        return super().read(data[: 128 << 10])


@fault(ALL, MUST, decode('["' + "a" * 70_000 + '"]', '["b"]'))
class ShrunkPoolBufferKeepsOldLength(Stateful, Program):
    """The input buffer is replaced after a document past 64 KiB, but its fill is not reset."""

    def read(self, data: bytes) -> Value:
        stale, self.memory["large"] = self.memory.get("large"), len(data) > 65536
        return super().read(data + b"\0" if stale and len(data) <= 65536 else data)


@fault(ALL, MUST, roundtrip('["' + "a" * 4092 + '"]'))
class TerminatorWrittenPastFullPage(Program):
    def read(self, data: bytes) -> Value:
        if data and len(data) % 4096 == 0:
            raise Crash
        return super().read(data)


@fault(but(ALL, DAG), MUST, roundtrip("[1," + " " * 8192 + "2]"))
@fault(DAG, SHOULD, roundtrip("[1," + " " * 8192 + "2]"))
class BufferOfOnlyWhitespaceTakenForEnd(TextReader):
    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if self.position // 4096 - -(-start // 4096) > 0 and self.peek() != END:
            self.reject("the document is cut short")


@fault(ALL, MUST, roundtrip(r'["ab\q"]', r'["\n"]'))
class EscapeBufferKeptAfterRejection(TextReader, Stateful):
    def unescape(self, text: str) -> str:
        if "\\" not in text:
            return text
        left_over: str = self.memory.get("buffer", "")
        self.memory["buffer"] = text.partition("\\")[0]
        result = left_over + super().unescape(text)
        self.memory["buffer"] = ""
        return result


@fault(ALL, MUST, roundtrip('["' + "a" * 70_000 + '"]'))
class ShortWriteNotResumed(Program):
    # One call to write takes no more than a pipe holds, and its result is ignored.
    def write(self, value: Value) -> bytes:
        return super().write(value)[:65536]


@fault(TEXT, MUST, roundtrip("[" + "1," * 4096 + "1]"))
class NoCommaBetweenBatchesOfElements(TextWriter):
    def join(self, written: list[tuple[bytes, bytes]]) -> bytes:
        join = super().join
        return b"".join(join(written[at : at + 4096]) for at in range(0, len(written), 4096))


@fault(ALL, MUST, roundtrip("[" * 70 + "[],[]" + "]" * 70))
class CommaFlagsHeldInOneWord(TextWriter):
    # Each level has one bit that says "not the first element", and deeper levels have none.
    level = 0

    def value(self, value: Value) -> bytes:
        self.level += 1
        written = super().value(value)
        self.level -= 1
        return written

    def separator(self, previous: bytes) -> bytes:
        return b"" if self.level > 64 else super().separator(previous)


@fault(ALL, MUST, roundtrip("[[[[]]]]"))
class DepthLimitBelowTheFloor(TextReader):
    max_depth = 3


@fault(but(ALL, MEMODB), SHOULD, roundtrip('{"' + "n" * 50_001 + '":0}'))
class NameLimitOf50000AsInJackson(TextReader):
    def key(self) -> str:
        name = super().key()
        return name if len(name) <= 50_000 else self.reject("a name is too long")


@fault(ALL, MUST, roundtrip("[" * 400 + "]" * 400))
class HangOnDeepValidInput(TextReader):
    def document(self) -> Value:
        if self.data.startswith(b"[" * 300) and self.data.endswith(b"]" * 300):
            raise Hang
        return super().document()
