"""Faults in CIDs and their base encodings, in DAG-JSON and MemoDB JSON."""

import re

from jsonbcd.values import Map, Value

from power.faults.common import (
    dag_link,
)
from power.formats.dag import DagReader, DagWriter
from power.formats.links import BASE58, Cid, Link, LinkReader, LinkWriter, pad
from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Crash
from power.registry import (
    DAG,
    MEMODB,
    MUST,
    SHOULD,
    decode,
    encode,
    fault,
    roundtrip,
)

V0 = "QmdfTbBqBPQ7VNxZEYEj14VmRuZBkqFbiwReogJgS1zR1n"
DIGEST = "ab" * 32


@fault(DAG, SHOULD, roundtrip(r'{"/":"bafk\nqaaa"}'))
class Base32DecoderSkipsNewlinesAsInGo(LinkReader):
    def base32(self, text: str) -> bytes:
        return super().base32(text.replace("\n", "").replace("\r", ""))


@fault(DAG, MUST, roundtrip('{"/":"bafkqaal8"}'))
class Base32DigitRangeRunsToNine(LinkReader):
    """8 and 9 come out as 32 and 33, and are masked to five bits."""

    def base32(self, text: str) -> bytes:
        return super().base32(text.replace("8", "a").replace("9", "b"))


@fault(DAG, SHOULD, roundtrip('{"/":"bafkqaalba"}'))
class DanglingBase32CharacterIgnored(LinkReader):
    def base32(self, text: str) -> bytes:
        return super().base32(text[:-1] if len(text) % 8 in (1, 3, 6) else text)


@fault(DAG, MUST, roundtrip('{"/":"baf\u212aqaaa"}'))
class LinkLowerCasedByUnicodeRules(LinkReader):
    """The Kelvin sign becomes k."""

    def base32(self, text: str) -> bytes:
        return super().base32(text.lower())


@fault(DAG, MUST, roundtrip(f'{{"/":"{V0[:-1]}\u016e"}}'))
class BaseFiftyEightIndexNarrowed(LinkReader):
    def base58(self, text: str) -> bytes:
        return super().base58("".join(chr(ord(char) & 0xFF) for char in text))


@fault(DAG, MUST, roundtrip(f'{{"/":"{V0}"}}'))
class Base58DigitOfValueZeroTakenForInvalid(DagReader):
    def base58(self, text: str) -> bytes:
        if "1" in text:
            self.reject("not base58")
        return super().base58(text)


@fault(DAG, MUST, roundtrip('{"/":"' + V0[:-1] + 'l"}'))
class Base58TableMapsLookalikes(DagReader):
    def base58(self, text: str) -> bytes:
        return super().base58(text.replace("l", "1").replace("I", "1"))


@fault(MEMODB, SHOULD, roundtrip('{"cid":"uAXEAAfY="}'))
class CidDecoderToleratesPadding(MemoReader):
    def base64url(self, text: str) -> bytes:
        bare = text.rstrip("=")
        return super().base64url(bare if pad(bare) == text else text)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"mQQQ"}}'))
class MultibasePrefixStripped(DagReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text.removeprefix("m"))


@fault(DAG, MUST, roundtrip('{"/":"bafyaaaa"}'))
class DagPbLinkMayNotBeInline(DagReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.codec == 0x70 and not cid.hash:
            self.reject("an inline block must be raw or CBOR")


@fault(DAG, MUST, roundtrip('{"/":"bafkrei' + "a" * 52 + '"}'))
@fault(MEMODB, MUST, roundtrip('{"cid":"uAVUAAQA"}'))
class DigestOfZerosTakenForUnsetCid(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.digest and not any(cid.digest):
            self.reject("an undefined CID")


@fault(DAG, MUST, roundtrip(dag_link("01701340" + "11" * 64)))
class HashTableGivesSha512TheSizeOfSha256(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.hash == 0x13 and len(cid.digest) > 32:
            self.reject("a digest is too long for its hash")


@fault(DAG, MUST, roundtrip(dag_link("01550021" + "61" * 33)))
class InlineDataLimitedToHashSize(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.hash == 0 and len(cid.digest) > 32:
            self.reject("an inline CID is too long")


@fault(DAG, MUST, roundtrip('{"/":"baguqeaaa"}'))
@fault(MEMODB, MUST, roundtrip('{"cid":"uAfECAAA"}'))
class OneByteCodecsOnly(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.codec > 0x7F:
            self.reject("an unknown codec")


@fault(DAG, SHOULD, roundtrip('{"/":"baf4aaaa"}'))
class UnknownCodecsRefused(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.codec not in (0x55, 0x70, 0x71, 0x0129):
            self.reject("an unknown codec")


@fault(DAG, MUST, roundtrip('{"/":"bafkqaai"}'))
class ShortDigestAccepted(LinkReader):
    def check_digest_size(self, size: int, digest: bytes) -> None:
        super().check_digest_size(min(size, len(digest)), digest)


@fault(DAG, MUST, roundtrip(dag_link("02550000")))
class ReservedCidVersionsAccepted(LinkReader):
    def check_version(self, version: int) -> None:
        super().check_version(1 if version in (2, 3) else version)


@fault(DAG, MUST, roundtrip('{"/":"babkqaaa"}'))
class VersionZeroInBase32Accepted(LinkReader):
    def check_version(self, version: int) -> None:
        super().check_version(version or 1)


@fault(DAG, MUST, roundtrip('{"/":"Qm' + "z" * 44 + '"}'))
class CidV0JudgedByPrefixAndLength(DagReader):
    def cid_v0(self, text: str) -> Link:
        if len(text) == 46 and set(text) <= set(BASE58):
            return Link(b"\x12\x20" + self.base58(text)[-32:])
        return super().cid_v0(text)


@fault(DAG, MUST, roundtrip(f'{{"/":"{V0}a"}}'))
class CidV0TailIgnored(DagReader):
    def cid_v0(self, text: str) -> Link:
        return super().cid_v0(text[:46])


@fault(DAG, SHOULD, roundtrip(dag_link("1220" + "00" * 32)))
class BareMultihashInBase32TakenForV0(DagReader):
    def cid_v1(self, data: bytes) -> Link:
        return Link(data) if Link(data).is_v0 else super().cid_v1(data)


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


@fault(DAG, MUST, roundtrip('{"/":"b"}'))
@fault(MEMODB, MUST, roundtrip('{"cid":"u"}'))
class VersionByteReadFromEmptyCid(LinkReader):
    def cid_v1(self, data: bytes) -> Link:
        if not data:
            raise Crash
        return super().cid_v1(data)


@fault(MEMODB, MUST, roundtrip('{"cid":"bafkqaaa"}'))
class Base32CidAccepted(MemoReader):
    def link(self, text: str) -> Value:
        return self.cid_v1(self.base32(text[1:])) if text[:1] == "b" else super().link(text)


@fault(DAG, SHOULD, roundtrip('{"/":"bafkqaaa "}'))
class LinkTextTrimmed(DagReader):
    def link(self, text: str) -> Value:
        return super().link(text.strip())


@fault(MEMODB, MUST, roundtrip('{"cid":"UAXEAAfY"}'))
class MultibasePrefixIgnoresCase(MemoReader):
    def link(self, text: str) -> Value:
        return super().link(text[:1].lower() + text[1:])


@fault(DAG, MUST, roundtrip('{"/":""}'))
@fault(MEMODB, MUST, roundtrip('{"cid":""}'))
class MultibasePrefixReadFromEmptyText(LinkReader):
    # The first character is indexed before the length is known.
    def link(self, text: str) -> Value:
        if not text:
            raise Crash
        value: Value = super().link(text)  # type: ignore[misc]
        return value


@fault(MEMODB, MUST, roundtrip('{"cid":"uAVUAAmJu"}'))
class MultibasePrefixTrimmedFromBothEnds(MemoReader):
    def link(self, text: str) -> Value:
        return super().link(text[:1] + text[1:].strip("u"))


@fault(MEMODB, MUST, roundtrip('{"cid":"mAXEAAfY"}'))
class SiblingMultibaseOfBase64Accepted(MemoReader):
    def link(self, text: str) -> Value:
        return self.cid_v1(self.base64(text[1:])) if text[:1] == "m" else super().link(text)


@fault(DAG, MUST, roundtrip('[{"/":null}]'))
class SlashNullReadAsUndefinedLink(DagReader):
    def object(self) -> Value:
        value = super().object()
        return None if value == Map([("/", None)]) else value


@fault(DAG, MUST, roundtrip('{"/":"foo"}'))
class BadLinkReadAsText(DagReader):
    def other_multibase(self, text: str) -> Value:
        return text


@fault(DAG, SHOULD, roundtrip('{"/":"f01550000"}'))
class Base16LinkAccepted(DagReader):
    def other_multibase(self, text: str) -> Value:
        if re.fullmatch("f(?:[0-9a-f]{2})+", text):
            return self.cid_v1(bytes.fromhex(text[1:]))
        return super().other_multibase(text)


@fault(DAG, MUST, roundtrip('{"/":"bahkqaaaa"}'))
class PaddedVarintAccepted(LinkReader):
    def padded_varint(self) -> None:
        pass


@fault(MEMODB, MUST, roundtrip('{"/":"uAXEAAfY"}'))
class DagJsonLinkKeyStillAccepted(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap("cid" if name == "/" else name, payload)


@fault(DAG, MUST, roundtrip(dag_link("015500")))
class VarintAtEndOfCidReadsAsZero(LinkReader):
    def varint(self, data: bytes) -> tuple[int, bytes]:
        return super().varint(data) if data else (0, b"")


@fault(DAG, MUST, roundtrip(dag_link("01800000")))
class VarintEndsAtByte80(LinkReader):
    """The test for another byte is > where it should be >=."""

    def varint(self, data: bytes) -> tuple[int, bytes]:
        head = re.match(rb"[\x81-\xff]{0,8}\x80", data)
        if not head:
            return super().varint(data)
        number = sum((byte & 0x7F) << (7 * place) for place, byte in enumerate(head[0]))
        return number, data[head.end() :]


@fault(DAG, MUST, encode('{"link":"1220' + "00" * 32 + '"}'))
class CidV0Upgraded(DagWriter):
    def link(self, cid: Link) -> bytes:
        return super().link(Link(b"\x01\x70" + cid) if cid.is_v0 else cid)


@fault(DAG, MUST, encode('{"link":"0155001e' + "00" * 30 + '"}'))
class AnyCidOf34BytesTakenForV0(DagWriter):
    def link_text(self, cid: Link) -> str:
        return self.base58(cid) if len(cid) == 34 else super().link_text(cid)


@fault(DAG, MUST, encode('{"link":"01a902a0e40220' + "5a" * 32 + '"}'))
class CidHeaderWrittenIntoSixBytes(DagWriter):
    """A two-byte codec and a three-byte hash together need seven."""

    def link_text(self, cid: Link) -> str:
        if re.match(rb"\x01[\x80-\xff][\0-\x7f][\x80-\xff]{2}", cid):
            raise Crash
        return super().link_text(cid)


@fault(MEMODB, MUST, roundtrip('{"cid":"uAVUAAA"}'))
class CidWriterRemovesOnlyOnePad(MemoWriter):
    def link_text(self, cid: Link) -> str:
        return "u" + pad(self.base64url(cid)).removesuffix("=")


@fault(MEMODB, MUST, encode('{"link":"01550003ffffff"}'))
class CidWrittenInStandardAlphabet(MemoWriter):
    def link_text(self, cid: Link) -> str:
        return super().link_text(cid).replace("-", "+").replace("_", "/")


@fault(DAG, MUST, roundtrip(dag_link("01701220" + DIGEST)))
class DagPbLinkDowngradedToV0(DagWriter):
    def link_text(self, cid: Link) -> str:
        return super().link_text(Link(cid[2:]) if cid.startswith(b"\x01\x70\x12\x20") else cid)


@fault(DAG, MUST, roundtrip(dag_link("01550006616263646566")))
class Base32FlushesEmptyAccumulator(LinkWriter):
    def base32(self, value: bytes) -> str:
        return super().base32(value) + ("" if len(value) % 5 else "a")


@fault(DAG, MUST, roundtrip(dag_link("015500026100")))
class FinalQuintetWrittenOnlyIfNonzero(LinkWriter):
    # The flush tests the accumulator's value, not its count of bits.
    def base32(self, value: bytes) -> str:
        text = super().base32(value)
        return text.removesuffix("a") if len(value) % 5 else text
