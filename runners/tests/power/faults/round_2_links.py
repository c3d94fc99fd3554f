"""Faults in DAG-JSON's lookahead, and in the base encodings and CIDs that MemoDB shares."""

import base64
import re

from jsonbcd.text import QUOTE
from jsonbcd.values import Map, Member, Value

from power.formats.dag import DagReader, DagWriter, reserved_form
from power.formats.links import BASE58, Cid, Link, LinkReader, LinkWriter
from power.implementation import Crash, Program, walk
from power.registry import DAG, MEMODB, MUST, SHOULD, Proof, decode, encode, fault, roundtrip

CID_V0 = "QmdfTbBqBPQ7VNxZEYEj14VmRuZBkqFbiwReogJgS1zR1n"
DIGEST = "ab" * 32


def dag_link(cid: str) -> str:
    return '{"/":"b' + base64.b32encode(bytes.fromhex(cid)).decode().rstrip("=").lower() + '"}'


def memo_link(cid: str) -> str:
    return '{"cid":"u' + base64.urlsafe_b64encode(bytes.fromhex(cid)).decode().rstrip("=") + '"}'


def dag_bytes(text: str) -> Proof:
    return roundtrip('{"/":{"bytes":"' + text + '"}}')


@fault(DAG, MUST, decode('{"/":{ "bytes":"YQ"}}'))
class BytesLookaheadStopsAtInnerWhitespace(DagReader):
    def object(self) -> Value:
        spaced = re.compile(rb'\{\s*"/"\s*:\s*\{\s').match(self.data, self.position)
        return Map(self.resolve_duplicates(self.members())) if spaced else super().object()


@fault(DAG, MUST, decode(r'{"/":{"byt\u0065s":"YQ"}}'))
class EscapedBytesKeyNotReserved(DagReader):
    def object(self) -> Value:
        escaped = re.compile(rb'\{"/":\{"[a-z]*\\').match(self.data, self.position)
        return Map(self.resolve_duplicates(self.members())) if escaped else super().object()


@fault(DAG, MUST, roundtrip(r'{"/":{"bytes":"\/w"}}'))
@fault(MEMODB, MUST, roundtrip(r'{"base64":"\/w=="}'))
class Base64DecodedFromRawToken(LinkReader):
    def string(self) -> str:
        start = self.position
        text = super().string()
        payload = self.data.endswith((b'"bytes":', b'"base64":'), 0, start)
        if payload and b"\\" in self.data[start : self.position]:
            self.reject("not base64")
        return text


@fault(DAG, MUST, roundtrip('{"/":{"bytesize":"YQ"}}'))
class BytesKeyMatchedByPrefix(DagReader):
    def object(self) -> Value:
        value = super().object()
        match value:
            case Map([("/", Map([(name, str(text))]))]) if name.startswith("bytes"):
                return self.byte_string(text)
        return value


@fault(DAG, MUST, roundtrip('{"/":{"bytes":{"/":"bafkqaaa"}}}'))
class LookaheadCannotRestartWithinItself(DagReader):
    """A link under "/" and "bytes" begins while the token buffer is still in use."""

    def form(self, members: list[Member]) -> str:
        match members:
            case [("/", Map([("bytes", Link())]))]:
                self.reject("a map has a reserved form")
        return super().form(members)


@fault(DAG, MUST, roundtrip('{"/":{}}'))
class LookaheadAssumesInnerMapHasAKey(DagReader):
    def form(self, members: list[Member]) -> str:
        if members[:1] == [("/", Map([]))]:
            raise Crash
        return super().form(members)


@fault(DAG, MUST, roundtrip('{"":1,"/":"foo"}'))
class EmptyKeyNotCountedAsFirst(DagWriter):
    """The search for the least key uses the empty string for "none yet"."""

    def form(self, members: list[Member]) -> str:
        return super().form([member for member in members if member[0]])


@fault(DAG, MUST, encode('{"map":[["/",{"map":[["c",null],["bytes","YQ"]]}]]}'))
class InnerMapCheckedBeforeSorting(DagWriter):
    def form(self, members: list[Member]) -> str:
        return reserved_form(self.order(members), sort=False)


@fault(DAG, MUST, encode('{"map":[["/",{"bytes":"61"}]]}'))
class BytesUnderSlashTakenForString(DagWriter):
    def form(self, members: list[Member]) -> str:
        return super().form([(name, "" if type(x) is bytes else x) for name, x in members])


@fault(DAG, MUST, encode('[{"map":[["/","foo"],["a",null]]}]'))
class WriterChecksReservedFormsInMapsOnly(DagWriter):
    """The validating pass does not descend into lists."""

    lists = 0

    def array(self, items: list[Value]) -> bytes:
        self.lists += 1
        written = super().array(items)
        self.lists -= 1
        return written

    def form(self, members: list[Member]) -> str:
        return "" if self.lists else super().form(members)


@fault(DAG, MUST, roundtrip('{"/":"' + CID_V0[:-1] + 'l"}'))
class Base58TableMapsLookalikes(DagReader):
    def base58(self, text: str) -> bytes:
        return super().base58(text.replace("l", "1").replace("I", "1"))


@fault(DAG, MUST, roundtrip('{"/":"Qm' + "z" * 44 + '"}'))
class CidV0JudgedByPrefixAndLength(DagReader):
    def cid_v0(self, text: str) -> Link:
        if len(text) == 46 and set(text) <= set(BASE58):
            return Link(b"\x12\x20" + self.base58(text)[-32:])
        return super().cid_v0(text)


@fault(DAG, MUST, roundtrip(dag_link("01701220" + DIGEST)))
class DagPbLinkDowngradedToV0(DagWriter):
    def link_text(self, cid: Link) -> str:
        return super().link_text(Link(cid[2:]) if cid.startswith(b"\x01\x70\x12\x20") else cid)


@fault(DAG, MUST, roundtrip(dag_link("01a9021340" + DIGEST * 2)))
class CidBufferAssumesOneByteCodecWithLongestDigest(LinkReader):
    def cid_v1(self, data: bytes) -> Link:
        if len(data) > 68:
            self.reject("a CID is too long")
        return super().cid_v1(data)


@fault(DAG, MUST, roundtrip(f"[{dag_link('01551220' + DIGEST)},{dag_link('01711220' + DIGEST)}]"))
@fault(MEMODB, MUST, roundtrip(f"[{memo_link('01550001f6')},{memo_link('01710001f6')}]"))
class LinkTextCachedByMultihash(LinkWriter):
    cached: dict[bytes, bytes] | None = None

    def data(self, value: bytes) -> bytes:
        if not isinstance(value, Link):
            return super().data(value)
        if self.cached is None:
            self.cached = {}
        return self.cached.setdefault(value[2:], super().data(value))


@fault(DAG, MUST, roundtrip(dag_link("0155008100" + "61")))
class DigestLengthVarintMayBePadded(LinkReader):
    fields = 0

    def cid_v1(self, data: bytes) -> Link:
        self.fields = 0
        return super().cid_v1(data)

    def varint(self, data: bytes) -> tuple[int, bytes]:
        self.fields += 1
        return super().varint(data)

    def padded_varint(self) -> None:
        if self.fields < 4:
            super().padded_varint()


@fault(DAG, MUST, roundtrip(dag_link("0155008180808010" + "61")))
class DigestLengthComparedIn32Bits(LinkReader):
    def check_digest_size(self, size: int, digest: bytes) -> None:
        super().check_digest_size(size % 2**32, digest)


@fault(DAG, MUST, roundtrip('{"/":"bafkqaalba"}'))
class DanglingBase32CharacterIgnored(LinkReader):
    def base32(self, text: str) -> bytes:
        return super().base32(text[:-1] if len(text) % 8 in (1, 3, 6) else text)


@fault(DAG, MUST, roundtrip(dag_link("01550021" + "61" * 33)))
class InlineDataLimitedToHashSize(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.hash == 0 and len(cid.digest) > 32:
            self.reject("an inline CID is too long")


@fault(DAG, MUST, dag_bytes("YW\u00e1h"))
@fault(MEMODB, MUST, roundtrip('{"base64":"YW\u00e1h"}'))
class Base64TableIndexedBySevenBits(LinkReader):
    def base64(self, text: str) -> bytes:
        return super().base64(text if text.isascii() else "".join(chr(ord(c) & 127) for c in text))


@fault(DAG, MUST, dag_bytes("A" * 10 + "*" + "A" * 53))
@fault(MEMODB, MUST, roundtrip('{"base64":"' + "A" * 10 + "*" + "A" * 53 + '"}'))
class Base64BulkLoopSkipsValidation(LinkReader):
    def base64(self, text: str) -> bytes:
        bulk = max(len(text) - 4, 0) // 32 * 32
        return super().base64(re.sub(r"[^A-Za-z0-9+/]", "/", text[:bulk]) + text[bulk:])


@fault(DAG + MEMODB, MUST, encode('{"bytes":"' + "61" * 49153 + '"}'))
class Base64StreamNotFlushedPast48Kib(LinkWriter):
    def base64(self, value: bytes) -> str:
        return super().base64(value[: len(value) // 3 * 3] if len(value) > 49152 else value)


@fault(DAG, MUST, roundtrip('{"a":{"c":1,"b":2}}'), profile="strict")
class StrictOrderCheckedAtTopLevelOnly(DagReader):
    def check_order(self, names: list[str]) -> None:
        if not self.depth:
            super().check_order(names)


@fault(DAG, MUST, roundtrip('{"b":{"a":1},"aa":2}'), profile="strict")
class StrictForgetsPreviousKeyAfterChildMap(DagReader):
    def members(self) -> list[Member]:
        members = super().members()
        if self.settings.profile == "strict":
            for (name, value), (following, _) in zip(members, members[1:], strict=False):
                if not isinstance(value, Map):
                    super().check_order([name, following])
        return members

    def check_order(self, names: list[str]) -> None:
        """Done pair by pair in `members`."""


@fault(DAG, MUST, roundtrip('{"a" :1}'), profile="strict")
class StrictAllowsSpaceBeforeColon(DagReader):
    def check_whitespace(self) -> None:
        after_string = self.position > 0 and self.data[self.position - 1] == QUOTE
        if not (after_string and re.compile(rb"\s+:").match(self.data, self.position)):
            super().check_whitespace()


@fault(DAG, SHOULD, roundtrip("[-1.0]"))
class PointAppendedOnlyIfTextIsAllDigits(DagWriter):
    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        return text.removesuffix(".0") if -1e15 < value < 0 else text


@fault(DAG + MEMODB, MUST, decode("[-4294967297]"), via="dag-cbor")
class CborNegativeWidthChosenBeforeSubtractingOne(Program):
    """The 32-bit form is used for one negative integer too many."""

    def dump(self, value: Value) -> bytes:
        written = super().dump(value)
        if any(type(item) is int and item == -(2**32) - 1 for item, _ in walk(value)):
            return written.replace(b"\x3b" + (2**32).to_bytes(8), b"\x3a" + bytes(4))
        return written
