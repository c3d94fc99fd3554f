"""Round 16: faults in base encodings, CIDs, reserved maps and wrappers."""

import base64
import hashlib

from jsonbcd.values import Map, Member, Value

from power.formats.dag import DagReader, DagWriter
from power.formats.links import Link, LinkReader, LinkWriter
from power.formats.memodb import MemoReader
from power.implementation import Crash, Stateful
from power.registry import DAG, MEMODB, MUST, SHOULD, encode, fault, roundtrip, validate

DIGEST = hashlib.blake2b(b"block", digest_size=32).digest()
RAW = b"\x01\x55\xa0\xe4\x02\x20" + DIGEST
CBOR = b"\x01\x71\xa0\xe4\x02\x20" + DIGEST


def dag_link(cid: bytes) -> str:
    return '{"/":"b' + base64.b32encode(cid).decode().rstrip("=").lower() + '"}'


def memo_link(cid: bytes) -> str:
    return '{"cid":"u' + base64.urlsafe_b64encode(cid).decode().rstrip("=") + '"}'


@fault(DAG + MEMODB, MUST, encode('{"bytes":"' + "ab" * 1100 + '"}'))
class BytesEncodedInSeparateBlocks(LinkWriter):
    # The block size is no multiple of three, so padding lands in the middle.
    def base64(self, value: bytes) -> str:
        blocks = [value[start : start + 1024] for start in range(0, len(value), 1024)]
        return "".join(map(super().base64, blocks))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YWJjZ"}}'))
class LoneFinalSextetDropped(LinkReader):
    # A bit accumulator discards whatever does not fill a byte.
    def base64(self, text: str) -> bytes:
        lone = len(text) % 4 == 1 and text[-1].isascii() and text[-1].isalnum()
        return super().base64(text[:-1] if lone else text)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YWJ\u0161"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"YWJ\u0161"}'))
class AlphabetIndexedByLowByte(LinkReader):
    # A character is narrowed to a byte before the table is consulted.
    def base64(self, text: str) -> bytes:
        return super().base64("".join(chr(ord(char) & 0xFF) for char in text))


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ==Yg=="}'))
class PaddingAllowedInEveryGroup(MemoReader):
    # Each group of four is decoded alone, last or not.
    def padded_base64(self, text: str) -> bytes:
        groups = [text[start : start + 4] for start in range(0, len(text), 4)]
        return b"".join(map(super().padded_base64, groups))


@fault(DAG, MUST, roundtrip('{"/":""}'))
@fault(MEMODB, MUST, roundtrip('{"cid":""}'))
class MultibasePrefixReadFromEmptyText(LinkReader):
    # The first character is indexed before the length is known.
    def link(self, text: str) -> Value:
        if not text:
            raise Crash
        value: Value = super().link(text)  # type: ignore[misc]
        return value


@fault(DAG, MUST, roundtrip(dag_link(RAW + b"\0")))
@fault(MEMODB, SHOULD, roundtrip(memo_link(RAW + b"\0")))
class BytesAfterDigestIgnored(LinkReader):
    # The routine reads one CID from a stream, and nobody asks what is left.
    def cid_v1(self, data: bytes) -> Link:
        rest = data
        for _ in range(4):
            size, rest = self.varint(rest)
        return super().cid_v1(data[: len(data) - max(len(rest) - size, 0)])


@fault(DAG, MUST, roundtrip(dag_link(b"\x01\x55\x00\x00")))
@fault(MEMODB, MUST, roundtrip(memo_link(b"\x01\x55\x00\x00")))
class EmptyIdentityDigestRefused(LinkReader):
    # An inlined empty block has a digest of no bytes.
    def check_digest_size(self, size: int, digest: bytes) -> None:
        if not size:
            self.reject("a digest is missing")
        super().check_digest_size(size, digest)


@fault(DAG, MUST, roundtrip(dag_link(RAW), dag_link(CBOR)))
@fault(MEMODB, MUST, roundtrip(memo_link(RAW), memo_link(CBOR)))
class LinksInternedByMultihash(LinkReader, Stateful):
    # The table is keyed as a block store is, so the codec seen first wins.
    def cid_v1(self, data: bytes) -> Link:
        link = super().cid_v1(data)
        _, multihash = self.varint(data[1:])
        return Link(self.memory.setdefault(multihash, link))


@fault(DAG, MUST, roundtrip(dag_link(b"\x01\x55\x00\x02a\x00")))
class FinalQuintetWrittenOnlyIfNonzero(LinkWriter):
    # The flush tests the accumulator's value, not its count of bits.
    def base32(self, value: bytes) -> str:
        text = super().base32(value)
        return text.removesuffix("a") if len(value) % 5 else text


@fault(DAG, MUST, roundtrip('{"/":{"/":"bafkqaaa"}}'))
class DecodedLinkUnderSlashRefused(DagReader):
    # Revival runs from the inside out, and the outer test takes a link for its text.
    def form(self, members: list[Member]) -> str:
        if len(members) == 1 and members[0][0] == "/" and isinstance(members[0][1], Link):
            self.reject("not a CID")
        return super().form(members)


@fault(DAG, MUST, encode('{"map":[["a",true],["/","b"]]}'))
class ReservedFormsCheckedBeforeSorting(DagWriter):
    # The slash moves to the front only after the test has passed.
    def form(self, members: list[Member]) -> str:
        return super().form(members) if members and members[0][0] == "/" else ""


@fault(DAG, MUST, roundtrip('{"/":{"bytes":true},"bar":"baz"}'))
class BytesKeyCommitsBeforePayloadIsSeen(DagReader):
    # The lookahead stops one token short.
    def form(self, members: list[Member]) -> str:
        form = super().form(members)
        inner = members[0][1] if members and members[0][0] == "/" else None
        if not form and isinstance(inner, Map) and inner.members and inner.members[0][0] == "bytes":
            self.reject("bytes are not a string")
        return form


@fault(DAG, MUST, validate('{"a":1}\n'), profile="strict")
class StrictReaderIgnoresFinalWhitespace(DagReader):
    # Strictness lives in the tokenizer, which is not asked again after the value.
    def document(self) -> Value:
        self.data = self.data.rstrip(b" \t\r\n")
        return super().document()


@fault(DAG, MUST, validate('{"\uff21":1,"\U0001f600":2}'), profile="strict")
class StrictOrderCheckedInHostCodeUnits(DagReader):
    # UTF-16 puts astral characters before U+E000.
    def check_order(self, names: list[str]) -> None:
        if names != sorted(names, key=lambda name: name.encode("utf-16-be")):
            self.reject("keys are not sorted")


@fault(MEMODB, MUST, roundtrip('{"map":{"float":"1"}}'))
class MapPayloadUnwrappedAgain(MemoReader):
    # An object hook cannot tell a map's payload from a wrapper.
    def map(self, members: list[Member]) -> Value:
        if len(members) == 1:
            name, payload = members[0]
            if name in ("float", "base64", "cid") and isinstance(payload, str):
                return self.unwrap(name, payload)
        return super().map(members)


@fault(MEMODB, MUST, roundtrip('{"float":"1","cid":null}'))
class NullWrapperFieldCountsAsAbsent(MemoReader):
    # The wrapper is decoded into a record of four optional fields.
    def wrapper(self, members: list[Member]) -> Value:
        fields = ("map", "float", "base64", "cid")
        present = [pair for pair in members if pair[1] is not None or pair[0] not in fields]
        return super().wrapper(present)
