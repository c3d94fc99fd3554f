"""Round 15: binary tokens and codes."""

import bisect

from jsonbcd import tags
from jsonbcd.reader import JsonBReader, JsonCReader
from jsonbcd.text import TextReader
from jsonbcd.values import Member, Settings, Value
from jsonbcd.writer import MAX_BIGNUM_BYTES, JsonBWriter, JsonCWriter

from power.implementation import Stateful
from power.registry import BINARY, CODED, MUST, decode, encode, fault, roundtrip


@fault(BINARY, MUST, decode(b"[\xa1\x80\x00" + b"\xb0" * 8 + b"]"))
class EightByteLoadOfShortIntegerShiftedArithmetically(JsonBReader):
    """The load is used only if eight bytes remain. The path by single bytes is right."""

    def fixed_integer(self, tag: int, width: int) -> Value:
        if width >= 8 or len(self.data) - self.position < 8:
            return super().fixed_integer(tag, width)
        magnitude = int.from_bytes(self.take(width), signed=True)
        return -magnitude if tag & tags.NEGATIVE else magnitude


@fault(BINARY, MUST, decode(b"[\x80\x14my little\xc3\xa9 of words]"))
class AsciiTestOfShortStringSkipsItsMiddle(JsonBReader):
    """It loads the first and the last word of up to 32 bytes."""

    def binary_string(self, tag: int) -> str:
        raw = b"".join(self.chunks(tag))
        if len(raw) <= 32 and (raw[:8] + raw[-8:]).isascii():
            return raw.decode("latin-1")
        return self.decode_utf8(raw)


@fault(BINARY, MUST, decode(b"[\x80\x01a\x84\x01b\x80\x01c]"))
class ChunkLoopTestsTheNextTagToo(JsonBReader):
    """A finished string swallows a chunked one that follows it."""

    def chunks(self, tag: int) -> list[bytes]:
        chunks = super().chunks(tag)
        while self.peek() & ~3 == tag & ~7 | tags.CHUNK:
            chunks += super().chunks(self.tag())
        return chunks


@fault(BINARY, MUST, decode(b"[\x84\x01a\x85\x00\x01b\x80\x01c]"))
class MeasuringPassSkipsOneLengthByteOfMiddleChunks(JsonBReader):
    """The pass that sums the lengths steps over each middle header as if it had two bytes."""

    def next_chunk_tag(self, previous: int) -> int:
        tag = super().next_chunk_tag(previous)
        if tag & tags.CHUNK and tag & 3:
            self.reject("a chunk is not followed by another of its kind")
        return tag


@fault(BINARY, MUST, roundtrip('["\U0001f600"]'))
class PairMeasuredAsSixBytesButWrittenAsFour(JsonBWriter):
    def binary_string(self, text: str) -> bytes:
        raw = self.encode_utf8(text)
        astral = 0 if text.isascii() else sum(char > "\uffff" for char in text)
        return self.sized(tags.STRING, len(raw) + 2 * astral) + raw


class KeepsLoneSurrogates(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return chr(unit)


@fault(BINARY, MUST, roundtrip(r'["\ud800"]'), also=[KeepsLoneSurrogates])
class LoneSurrogateCopiedIntoBinaryStringAsThreeBytes(JsonBWriter):
    def encode_utf8(self, text: str) -> bytes:
        return text.encode("utf-8", "surrogatepass")


@fault(BINARY, MUST, encode('[{"int":"' + "9" * 158_000 + '"}]'))
class LengthOfOversizedBignumCastToSixteenBits(JsonBWriter):
    def integer(self, value: int) -> bytes:
        size = (value.bit_length() + 7) // 8
        if size <= MAX_BIGNUM_BYTES:
            return super().integer(value)
        tag = tags.BIGNUM + (tags.NEGATIVE if value < 0 else 0)
        return bytes([tag]) + (size & 0xFFFF).to_bytes(2) + abs(value).to_bytes(size)


MANY_NAMES = "[{" + ",".join(f'"k{index}":0' for index in range(300)) + '},{"k1":0}]'


@fault(CODED, MUST, roundtrip(MANY_NAMES))
class TagOfUsedCodeChosenBySizeOfTable(JsonCWriter):
    """The code itself is still written in its own narrowest width."""

    def key(self, name: str) -> bytes:
        known = name in self.codes
        written = super().key(name)
        tag = tags.CODE + self.width_index(tags.CODE, len(self.codes) - 1)
        return bytes([tag]) + written[1:] if known else written


@fault(CODED, MUST, roundtrip('[{"id":1,"min":2},{"id":3,"max":4}]'))
class CodeOfPredictedNameCheckedByLengthAndInitial(JsonCWriter):
    """Each code remembers the name that followed it, to spare a look-up."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.successors: dict[str | None, str] = {}
        self.previous: str | None = None

    def key(self, name: str) -> bytes:
        guess = self.successors.get(self.previous, name)
        if (len(guess), guess[:1]) == (len(name), name[:1]):
            name = guess
        self.successors[self.previous] = name
        self.previous = name
        return super().key(name)


@fault(CODED, MUST, decode(b"\xc4\x02\x80\x01a\xc4\x01\x80\x01b{\xc0\x01\xb0}"))
class CodeInsertedInOrderButItsStringAppended(JsonCReader):
    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.ordered: list[int] = []
        self.strings: list[str | bytes] = []

    def define(self, code: int, meaning: str | bytes) -> None:
        if code in self.codes:
            self.strings[bisect.bisect_left(self.ordered, code)] = meaning
        else:
            bisect.insort(self.ordered, code)
            self.strings.append(meaning)
        super().define(code, meaning)

    def look_up(self, code: int) -> str | bytes:
        super().look_up(code)
        return self.strings[bisect.bisect_left(self.ordered, code)]


@fault(
    CODED,
    MUST,
    decode(b"\xc4\x01\x80\x01a\xc4\x02\x81\x10\x00" + b"b" * 4096 + b"{\xc0\x01\xb0}"),
)
class EarlierDefinitionsDangleWhenTheirPoolGrows(JsonCReader):
    used = 0
    capacity = 4096
    stale: frozenset[int] = frozenset()

    def define(self, code: int, meaning: str | bytes) -> None:
        self.used += len(meaning)
        if self.used > self.capacity:
            self.capacity = 2 * self.used
            self.stale = frozenset(self.codes)
        if code in self.stale:
            self.stale -= {code}
        super().define(code, meaning)

    def look_up(self, code: int) -> str | bytes:
        meaning = super().look_up(code)
        return "\0" * len(meaning) if code in self.stale else meaning


@fault(CODED, MUST, decode(b"\xc4\x01\x80\x01a{\xc0\x21\xb0}"))
class BitOfDefinedCodeShiftedAsInt32(JsonCReader):
    """In each 64-bit word of the bitmap, codes 32 apart share a bit."""

    def look_up(self, code: int) -> str | bytes:
        if code not in self.codes and code ^ 32 in self.codes:
            return ""
        return super().look_up(code)


@fault(CODED, MUST, decode(b"\xc4\x01\x80\x01a[]", *[b"[]"] * 255, b"{\xc0\x01\xb0}"))
class GenerationOfCodeTableKeptInOneByte(JsonCReader, Stateful):
    """Entries are stamped, not cleared, and so come back after 256 documents."""

    def document(self) -> Value:
        self.memory["generation"] = (self.memory.get("generation", 0) + 1) % 256
        return super().document()

    def define(self, code: int, meaning: str | bytes) -> None:
        self.memory[code] = self.memory["generation"], meaning
        super().define(code, meaning)

    def look_up(self, code: int) -> str | bytes:
        generation, meaning = self.memory.get(code, (None, ""))
        if generation == self.memory["generation"]:
            self.codes.setdefault(code, meaning)
        return super().look_up(code)


@fault(CODED, MUST, roundtrip('[{"a":1},{"b":2},{"a":3}]'))
class WriterCountsCodesPerObjectButKeepsOneTable(JsonCWriter):
    """The counter is passed down by value, so a code given out in a child is given out again."""

    counter = 0

    def next_code(self) -> int:
        self.counter += 1
        return self.counter - 1

    def object(self, members: list[Member]) -> bytes:
        saved = self.counter
        written = super().object(members)
        self.counter = saved
        return written
