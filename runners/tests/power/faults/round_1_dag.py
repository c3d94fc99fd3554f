"""Faults in DAG-JSON, and in the CIDs and base encodings that it shares with MemoDB JSON."""

import re

from jsonbcd.text import TextReader
from jsonbcd.values import Map, Member, Value

from power.formats.dag import DagReader, DagWriter, reserved_form
from power.formats.links import Cid, Link, LinkReader, LinkWriter
from power.implementation import Crash
from power.registry import DAG, MEMODB, MUST, SHOULD, decode, encode, fault, roundtrip


@fault(DAG, MUST, roundtrip('{"/":"bafkqaaaa"}'))
@fault(MEMODB, SHOULD, decode('{"cid":"uAVUAAAA"}'))
class CidWithTrailingByte(LinkReader):
    def cid_v1(self, data: bytes) -> Link:
        self.extra = 0
        cid = super().cid_v1(data)
        return Link(cid[: len(cid) - self.extra])

    def check_digest_size(self, size: int, digest: bytes) -> None:
        super().check_digest_size(size, digest[:size])
        self.extra = len(digest) - size


@fault(DAG, MUST, roundtrip('{"/":"bafkqaai"}'))
class ShortDigestAccepted(LinkReader):
    def check_digest_size(self, size: int, digest: bytes) -> None:
        super().check_digest_size(min(size, len(digest)), digest)


@fault(DAG, MUST, roundtrip('{"/":"bahkqaaaa"}'))
class PaddedVarintAccepted(LinkReader):
    def padded_varint(self) -> None:
        pass


@fault(DAG, MUST, roundtrip('{"/":"babkqaaa"}'))
class VersionZeroInBase32Accepted(LinkReader):
    def check_version(self, version: int) -> None:
        super().check_version(version or 1)


@fault(DAG, MUST, roundtrip('{"/":"baguqeaaa"}'))
@fault(MEMODB, MUST, roundtrip('{"cid":"uAfECAAA"}'))
class OneByteCodecsOnly(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.codec > 0x7F:
            self.reject("an unknown codec")


@fault(DAG, MUST, roundtrip('{"/":"bafkqaaa"}'))
@fault(MEMODB, MUST, roundtrip('{"cid":"uAVUAAA"}'))
class EmptyDigestRefused(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if not cid.digest:
            self.reject("an empty digest")


@fault(DAG, SHOULD, roundtrip('{"/":"baf4aaaa"}'))
class UnknownCodecsRefused(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.codec not in (0x55, 0x70, 0x71, 0x0129):
            self.reject("an unknown codec")


@fault(DAG, MUST, roundtrip('{"/":""}'))
class CrashOnEmptyLink(DagReader):
    def link(self, text: str) -> Value:
        if not text:
            raise Crash
        return super().link(text)


@fault(DAG, MUST, encode('{"link":"1220' + "00" * 32 + '"}'))
class CidV0Upgraded(DagWriter):
    def link(self, cid: Link) -> bytes:
        return super().link(Link(b"\x01\x70" + cid) if cid.is_v0 else cid)


@fault(DAG, MUST, encode('{"link":"01550000"}'))
class Base32Padded(LinkWriter):
    def base32(self, value: bytes) -> str:
        text = super().base32(value)
        return text + "=" * (-len(text) % 8)


@fault(DAG, MUST, encode('{"link":"0155001e' + "00" * 30 + '"}'))
class AnyCidOf34BytesTakenForV0(DagWriter):
    def link_text(self, cid: Link) -> str:
        return self.base58(cid) if len(cid) == 34 else super().link_text(cid)


@fault(DAG, MUST, roundtrip('{"/":"foo"}'))
class BadLinkReadAsText(DagReader):
    def other_multibase(self, text: str) -> Value:
        return text


@fault(DAG + MEMODB, MUST, encode('{"bytes":"61"}'))
class BytesWrittenAsBareString(LinkWriter):
    def byte_string(self, value: bytes) -> bytes:
        return self.string(self.base64(value))


@fault(DAG, MUST, encode(b"\x41a"), via="dag-cbor")
class BytesWrittenPadded(DagWriter):
    def bytes_text(self, value: bytes) -> str:
        return self.base64(value)


@fault(DAG + MEMODB, MUST, encode('{"bytes":"ffffff"}'))
class BytesWrittenInUrlAlphabet(LinkWriter):
    def base64(self, value: bytes) -> str:
        return super().base64(value).replace("+", "-").replace("/", "_")


@fault(DAG + MEMODB, MUST, encode('{"bytes":"' + "00" * 58 + '"}'))
class Base64WrappedAt76(LinkWriter):
    def base64(self, value: bytes) -> str:
        return "\n".join(re.findall(".{1,76}", super().base64(value)))


@fault(DAG + MEMODB, MUST, encode('{"bytes":"' + "00" * 4097 + '"}'))
class Base64EncodedInBlocks(LinkWriter):
    def base64(self, value: bytes) -> str:
        blocks = [value[start : start + 4096] for start in range(0, len(value), 4096)]
        return "".join(map(super().base64, blocks))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"mQQQ"}}'))
class MultibasePrefixStripped(DagReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text.removeprefix("m"))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"AAAAA"}}'))
class DanglingBase64CharacterIgnored(LinkReader):
    def base64(self, text: str) -> bytes:
        return super().base64(text[:-1] if len(text) % 4 == 1 else text)


@fault(DAG, SHOULD, roundtrip('{"/":{"bytes":"____"}}'))
class UrlAlphabetAccepted(DagReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text.replace("-", "+").replace("_", "/"))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":""}}'))
class EmptyBytesRefused(DagReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text) if text else self.reject("empty bytes")


class LenientWriter(DagWriter):
    def form(self, members: list[Member]) -> str:
        return ""


@fault(DAG, MUST, roundtrip('{"note":1,"/":"bafkqaaa"}'), also=[LenientWriter])
class SiblingOfLinkWritten(DagReader):
    def form(self, members: list[Member]) -> str:
        return reserved_form(members, sort=False)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YQ","x":1}}'))
class InnerSiblingOfBytesDropped(DagReader):
    def form(self, members: list[Member]) -> str:
        return super().form(members).replace("bytes-with-inner-sibling", "bytes")


@fault(DAG, MUST, encode('{"map":[["/","bafkqaaa"]]}'))
class MapThatReadsAsLinkWritten(DagWriter):
    def form(self, members: list[Member]) -> str:
        return "" if super().form(members) == "link" else super().form(members)


@fault(DAG, MUST, encode('{"map":[["/",{"map":[["bytes","YQ"]]}],["a",null]]}'))
class SiblingOfBytesWritten(DagWriter):
    def form(self, members: list[Member]) -> str:
        return "" if super().form(members) == "bytes-with-sibling" else super().form(members)


@fault(DAG, MUST, roundtrip('{"!":1,"/":"foo"}'))
class SlashStringRefusedAnywhere(DagReader):
    def form(self, members: list[Member]) -> str:
        return super().form(members) or "slash" * isinstance(dict(members).get("/"), str)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":true}}'))
class NonStringBytesRefused(DagReader):
    def form(self, members: list[Member]) -> str:
        inner = dict(members).get("/")
        alone = isinstance(inner, Map) and [name for name, _ in inner.members] == ["bytes"]
        return super().form(members) or "bad-bytes" * alone


@fault(DAG, MUST, decode(r'{"\/":"bafkqaaa"}'))
class EscapedSlashKeyNotReserved(DagReader):
    def object(self) -> Value:
        escaped = self.data.startswith(b'{"\\', self.position)
        return Map(self.resolve_duplicates(self.members())) if escaped else super().object()


@fault(DAG, MUST, roundtrip("-9223372036854775809"))
class LargeNegativeBecomesFloat(TextReader):
    def integer(self, text: str) -> Value:
        return self.real(text) if int(text) < -(2**63) else super().integer(text)


@fault(DAG, SHOULD, roundtrip("9007199254740993"))
class UnsafeIntegersRefused(TextReader):
    def integer(self, text: str) -> Value:
        return super().integer(text) if abs(int(text)) < 2**53 else self.reject("too large")


@fault(DAG, SHOULD, roundtrip("1.0"))
class WholeFloatLosesPoint(DagWriter):
    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        return text.removesuffix(".0") if abs(value) < 2**53 else text


@fault(DAG, MUST, roundtrip('{"aa":1,"b":2}'))
class KeysSortedByLengthAsInCbor(DagWriter):
    def sort_key(self, name: str) -> bytes:
        return len(super().sort_key(name)).to_bytes(8) + super().sort_key(name)


@fault(DAG, SHOULD, roundtrip('{"b":1,"a":2}'))
class UnsortedInputRefused(DagReader):
    def members(self) -> list[Member]:
        members = super().members()
        self.check_order([name for name, _ in members])
        return members


@fault(DAG, MUST, roundtrip("[]\n"), profile="strict")
class StrictAllowsTrailingWhitespace(DagReader):
    def check_whitespace(self) -> None:
        if self.depth or not self.position:
            super().check_whitespace()


@fault(DAG, MUST, roundtrip('{"a":1,"c":2,"b":3}'), profile="strict")
class StrictComparesWithFirstKeyOnly(DagReader):
    def check_order(self, names: list[str]) -> None:
        for name in names[1:]:
            super().check_order([names[0], name])


@fault(DAG, MUST, roundtrip('{"\uff61":1,"\U00010000":2}'), profile="strict")
class StrictChecksUtf16Order(DagReader):
    def check_order(self, names: list[str]) -> None:
        super().check_order([name.encode("utf-16-be").decode("latin-1") for name in names])
