"""Faults in DAG-JSON's links, bytes, reserved maps and strict profile."""

import base64
import itertools
import json
import re

from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.dag import DagReader, DagWriter
from power.formats.links import Cid, Link, LinkReader, LinkWriter
from power.implementation import Program, walk
from power.registry import (
    DAG,
    MEMODB,
    MUST,
    SHOULD,
    encode,
    fault,
    roundtrip,
)


def link(cid: bytes) -> str:
    return '{"/":"b' + base64.b32encode(cid).decode().rstrip("=").lower() + '"}'


def typed_link(cid: bytes) -> str:
    return '{"link":"' + cid.hex() + '"}'


@fault(DAG, MUST, encode(typed_link(b"\x12\x20" + bytes(31) + b"\x1c")))
class Base58LimbsWrittenWithoutLeadingOnes(LinkWriter):
    """Digits come five at a time from a 32-bit limb, which is not padded."""

    def base58(self, value: bytes) -> str:
        text = super().base58(value)
        cut = len(text) % 5
        return text[:cut] + "".join(text[i : i + 5].lstrip("1") for i in range(cut, len(text), 5))


@fault(DAG, MUST, roundtrip(link(b"\x01\x55\x00\x06abcdef")))
class Base32FlushesEmptyAccumulator(LinkWriter):
    def base32(self, value: bytes) -> str:
        return super().base32(value) + ("" if len(value) % 5 else "a")


@fault(DAG + MEMODB, MUST, encode(typed_link(b"\x01\x55\x00\x03ab\0")))
class ZeroTailOfCidNotFlushed(LinkWriter):
    """The last partial group is written if its bits are not zero, rather than if there are any."""

    def base32(self, value: bytes) -> str:
        text = super().base32(value)
        return text.removesuffix("a") if len(value) % 5 else text

    def base64url(self, value: bytes) -> str:
        text = super().base64url(value)
        return text.removesuffix("A") if len(value) % 3 else text


@fault(DAG, MUST, roundtrip('{"/":"bafkqaal8"}'))
class Base32DigitRangeRunsToNine(LinkReader):
    """8 and 9 come out as 32 and 33, and are masked to five bits."""

    def base32(self, text: str) -> bytes:
        return super().base32(text.replace("8", "a").replace("9", "b"))


@fault(DAG, MUST, roundtrip('{"/":"baf\u212aqaaa"}'))
class LinkLowerCasedByUnicodeRules(LinkReader):
    """The Kelvin sign becomes k."""

    def base32(self, text: str) -> bytes:
        return super().base32(text.lower())


@fault(DAG, MUST, roundtrip('{"/":"/ipfs/bafkqaaa"}'))
class IpfsPathAcceptedAsLink(DagReader):
    def link(self, text: str) -> Value:
        return super().link(text.removeprefix("/ipfs/"))


@fault(DAG, MUST, roundtrip(r'{"/":"bafk\nqaaa"}'))
class Base32DecoderSkipsNewlinesAsInGo(LinkReader):
    def base32(self, text: str) -> bytes:
        return super().base32(text.replace("\n", "").replace("\r", ""))


@fault(DAG, MUST, roundtrip(link(b"\x12\x20" + bytes(32))))
class BareMultihashInBase32TakenForV0(DagReader):
    def cid_v1(self, data: bytes) -> Link:
        return Link(data) if Link(data).is_v0 else super().cid_v1(data)


@fault(DAG, MUST, roundtrip(link(b"\x81\x00\x55\x00\x00")))
class VersionVarintMayBePadded(LinkReader):
    def cid_v1(self, data: bytes) -> Link:
        return super().cid_v1(b"\x01" + data[2:] if data.startswith(b"\x81\0") else data)


@fault(DAG, MUST, roundtrip(link(b"\x01\x55\x00")))
class VarintAtEndOfCidReadsAsZero(LinkReader):
    def varint(self, data: bytes) -> tuple[int, bytes]:
        return super().varint(data) if data else (0, b"")


@fault(DAG, MUST, roundtrip(link(b"\x01\x70\x13\x40" + bytes(range(64)))))
class DagPbLinkMustBeConvertibleToV0(LinkReader):
    """The rule for version 0 is applied to every link of its codec with a real digest."""

    def check_cid(self, cid: Cid) -> None:
        if cid.codec == 0x70 and cid.hash not in (0, 0x12):
            self.reject("dag-pb needs sha2-256")


@fault(DAG, SHOULD, roundtrip(link(b"\x01\x80\x80\x04\x00\x00")))
class CodecHeldInSixteenBits(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.codec > 0xFFFF:
            self.reject("a codec is out of range")


@fault(DAG, SHOULD, roundtrip('{"/":"f01550000"}'))
class Base16LinkAccepted(DagReader):
    def other_multibase(self, text: str) -> Value:
        if re.fullmatch("f(?:[0-9a-f]{2})+", text):
            return self.cid_v1(bytes.fromhex(text[1:]))
        return super().other_multibase(text)


@fault(DAG + MEMODB, MUST, encode('{"bytes":"61626361e9"}'))
class Base64TailByteSignExtended(LinkWriter):
    """In the two-byte tail, a high second byte spills its sign over the first."""

    def base64(self, value: bytes) -> str:
        if len(value) % 3 == 2 and value[-1] > 0x7F:
            value = value[:-2] + b"\xff" + value[-1:]
        return super().base64(value)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YWIA"}}'))
class Base64LengthFoundByTrimmingZeros(DagReader):
    """With no padding to count, up to two zero bytes are taken for filler."""

    def byte_string(self, text: str) -> Value:
        data = self.base64(text)
        return data if len(text) % 4 else data.removesuffix(b"\0").removesuffix(b"\0")


@fault(DAG + MEMODB, MUST, encode('{"bytes":"01711220' + "ab" * 32 + '"}'))
class BytesThatParseAsCidWrittenAsLink(LinkWriter):
    """Both are byte slices inside, and the writer tries the CID parser first."""

    def byte_string(self, value: bytes) -> bytes:
        if (
            len(value) > 4
            and value[0] == 1
            and max(value[1:4]) < 0x80
            and value[3] == len(value) - 4
        ):
            return self.link(Link(value))
        return super().byte_string(value)


@fault(DAG, MUST, encode('{"map":[["/",""],["a",null]]}'))
class EmptyStringUnderSlashIsFalsy(DagWriter):
    def form(self, members: list[Member]) -> str:
        return "" if dict(members).get("/") == "" else super().form(members)


@fault(DAG, MUST, encode('{"map":[["/","x"],["\u00e9",null]]}'))
class NonAsciiKeyThoughtToSortBeforeSlash(DagWriter):
    """The reserved check compares a signed char with '/'."""

    def form(self, members: list[Member]) -> str:
        return "" if any(name[:1] > "\x7f" for name, _ in members) else super().form(members)


@fault(DAG, MUST, encode('{"map":[["/","x"],["/a",null]]}'))
class KeyStartingWithSlashThoughtToSortFirst(DagWriter):
    """Another key comes first if its first byte is at most '/'."""

    def form(self, members: list[Member]) -> str:
        prefixed = any(name[:1] == "/" and name != "/" for name, _ in members)
        return "" if prefixed else super().form(members)


@fault(DAG, MUST, roundtrip(r'{"/\u0000":"bafkqaaa"}'))
class SlashKeyComparedAsCString(DagReader):
    def members(self) -> list[Member]:
        return [("/" if name[:2] == "/\0" else name, value) for name, value in super().members()]


@fault(DAG, MUST, roundtrip('{"/":{"bytes":{"/":"bafkqaaa"}}}'))
class RevivedLinkUnderBytesTakenForString(DagReader):
    """Children are revived first, and a CID is a kind of string in the host language."""

    def form(self, members: list[Member]) -> str:
        inner = dict(members).get("/")
        if isinstance(inner, Map) and isinstance(dict(inner.members).get("bytes"), Link):
            self.reject("not base64")
        return super().form(members)


@fault(DAG, MUST, roundtrip('{"/":{"Bytes":"YQ"}}'))
class BytesKeyMatchedIgnoringCaseAsInGo(DagReader):
    def form(self, members: list[Member]) -> str:
        inner = members[0][1] if len(members) == 1 and members[0][0] == "/" else None
        if isinstance(inner, Map) and [name.lower() for name, _ in inner.members] == ["bytes"]:
            inner.members[0] = ("bytes", inner.members[0][1])
        return super().form(members)


@fault(DAG, MUST, roundtrip('{"/":["bytes","YQ"]}'))
class LookaheadDoesNotTellListFromMap(DagReader):
    def members(self) -> list[Member]:
        members = super().members()
        match members:
            case [("/", ["bytes", str(text)])]:
                return [("/", Map([("bytes", text)]))]
        return members


@fault(DAG, MUST, roundtrip("[[ ]]"), profile="strict")
class StrictAllowsWhitespaceInEmptyContainer(DagReader):
    def check_whitespace(self) -> None:
        empty = re.compile(rb"(?<=[\[{])\s+[\]}]").match(self.data, self.position)
        if not empty:
            super().check_whitespace()


@fault(DAG, MUST, roundtrip('{"ab":1,"a":2}'), profile="strict")
class StrictComparesOnlyCommonPrefix(DagReader):
    def check_order(self, names: list[str]) -> None:
        for earlier, later in itertools.pairwise(names):
            super().check_order([earlier[: len(later)], later])


@fault(DAG, MUST, roundtrip(r'{"\"":1,"#":2}'), profile="strict")
class StrictComparesEscapedKeys(DagReader):
    def check_order(self, names: list[str]) -> None:
        super().check_order([json.dumps(name, ensure_ascii=False)[1:-1] for name in names])


@fault(DAG, MUST, roundtrip('{"a":1,"":2}'), profile="strict")
class StrictSkipsEmptyKey(DagReader):
    """The empty string also stands for "no key yet"."""

    def check_order(self, names: list[str]) -> None:
        super().check_order([name for name in names if name])


@fault(DAG, MUST, roundtrip(r'["\u0041",1.50]'), profile="strict")
class StrictCheckedByEncodingAgain(Program):
    """Escapes and the spelling of floats are free, yet the input must equal the output."""

    def read(self, data: bytes) -> Value:
        value = super().read(data)
        if self.settings.profile == "strict" and self.write(value) != data:
            raise RejectedError("not in strict form")
        return value


@fault(DAG + MEMODB, MUST, encode(b"\xd8\x2a\x45\x00\x01\x55\x00\x00"), via="dag-cbor")
class CborLinkPrefixStrippedFromBothEnds(Program):
    def load(self, data: bytes) -> Value:
        root = [super().load(data)]
        for item, _ in walk(root):
            if isinstance(item, list):
                item[:] = [Link(x.strip(b"\0")) if isinstance(x, Link) else x for x in item]
        return root[0]
