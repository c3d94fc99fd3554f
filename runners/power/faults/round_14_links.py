"""Round 14: DAG-JSON and MemoDB JSON."""

import base64
import hashlib
import math
import re

from jsonbcd.values import Map, Member, RejectedError, Settings, Value

from power.formats.dag import DagReader, DagWriter
from power.formats.links import Cid, Link, LinkReader, LinkWriter
from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Crash, Stateful
from power.registry import DAG, MEMODB, MUST, SHOULD, encode, fault, roundtrip

DIGEST = hashlib.sha256(b"").digest()
V0 = "QmdfTbBqBPQ7VNxZEYEj14VmRuZBkqFbiwReogJgS1zR1n"


def dag(cid: str, digest: bytes = b"") -> str:
    text = base64.b32encode(bytes.fromhex(cid) + digest).decode().rstrip("=").lower()
    return f'{{"/":"b{text}"}}'


def memo(cid: str, digest: bytes = b"") -> str:
    text = base64.urlsafe_b64encode(bytes.fromhex(cid) + digest).decode().rstrip("=")
    return f'{{"cid":"u{text}"}}'


@fault(DAG, MUST, roundtrip(f"[{dag('01551220', DIGEST)},{dag('01711220', DIGEST)}]"))
@fault(MEMODB, MUST, roundtrip(f"[{memo('0155a0e40220', DIGEST)},{memo('0171a0e40220', DIGEST)}]"))
class LinksInternedByMultihash(LinkReader):
    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.blocks: dict[bytes, Link] = {}

    def cid_v1(self, data: bytes) -> Link:
        link = super().cid_v1(data)
        return self.blocks.setdefault(self.varint(data[1:])[1], link)


@fault(DAG, MUST, roundtrip(f'[{dag("01550000")},{{"/":{{"bytes":"AVUAAA"}}}}]'))
@fault(MEMODB, MUST, roundtrip(f'[{memo("01550000")},{{"base64":"AVUAAA=="}}]'))
class EncodedTextCacheMixesLinkAndBytes(LinkWriter):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.texts: dict[bytes, bytes] = {}

    def data(self, value: bytes) -> bytes:
        return self.texts.setdefault(value, super().data(value))


@fault(DAG, MUST, roundtrip(dag("01710001ff")))
@fault(MEMODB, MUST, roundtrip(memo("01710001ff")))
class InlineCborBlockParsedEagerly(LinkReader):
    """Only the first byte is checked here: it must start a DAG-CBOR item."""

    def check_cid(self, cid: Cid) -> None:
        if cid.codec == 0x71 and cid.hash == 0 and (not cid.digest or cid.digest[0] & 31 > 27):
            self.reject("an inline block is not DAG-CBOR")


@fault(DAG, MUST, roundtrip(dag("01551220", bytes(32))))
@fault(MEMODB, MUST, roundtrip(memo("0155a0e40220", bytes(32))))
class ZeroDigestMeansUnsetLink(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.hash and cid.digest and not any(cid.digest):
            self.reject("an undefined CID")


@fault(DAG, MUST, roundtrip(dag("01a902a0e40220", DIGEST)))
@fault(MEMODB, MUST, roundtrip(memo("01f102a0e40220", DIGEST)))
class CidHeaderPeekedInSixBytes(LinkReader):
    def cid_v1(self, data: bytes) -> Link:
        rest = data[:6]
        for _ in range(4):
            _, rest = self.varint(rest)
        return super().cid_v1(data)


@fault(DAG, MUST, roundtrip(dag("0155122000", DIGEST)))
class SignByteOfDigestTolerated(LinkReader):
    """A zero in front of a digest is dropped, as from a big integer's bytes."""

    def check_digest_size(self, size: int, digest: bytes) -> None:
        signed = len(digest) == size + 1 and size and not digest[0] and digest[1] > 0x7F
        super().check_digest_size(size, digest[1:] if signed else digest)


@fault(DAG, MUST, roundtrip(dag("0155008102", b"a")))
@fault(MEMODB, MUST, roundtrip(memo("0155008102", b"a")))
class DeclaredDigestSizeKeptInByte(LinkReader):
    def check_digest_size(self, size: int, digest: bytes) -> None:
        super().check_digest_size(size & 0xFF, digest[: len(digest) & 0xFF])


@fault(DAG, MUST, roundtrip(f"[{dag('01551220', DIGEST)},{dag('01551220', DIGEST[:31])}]"))
class KnownCidPrefixSkipsValidation(LinkReader):
    prefix = b""

    def cid_v1(self, data: bytes) -> Link:
        if self.prefix and data.startswith(self.prefix):
            return Link(data)
        link = super().cid_v1(data)
        self.prefix = data[:4]
        return link


@fault(DAG, MUST, roundtrip(f'{{"/":"{V0[:-1]}\u016e"}}'))
class BaseFiftyEightIndexNarrowed(LinkReader):
    def base58(self, text: str) -> bytes:
        return super().base58("".join(chr(ord(char) & 0xFF) for char in text))


@fault(DAG, MUST, encode('{"link":"1220' + "00" * 32 + '"}'))
class BaseFiftyEightGroupsLoseLeadingOnes(LinkWriter):
    """Five digits are made at a time, and a group is not padded."""

    def base58(self, value: bytes) -> str:
        text = super().base58(value)
        groups = [text[max(end - 5, 0) : end] for end in range(len(text), 0, -5)]
        return "".join(group.lstrip("1") for group in reversed(groups))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"AAAAAAAAAAAA////AAAAAAAAAAAAAAAA"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"AAAAAAAAAAAA////AAAAAAAAAAAAAAAA"}'))
class VectorDecoderGivesSlashThePlusOffset(LinkReader):
    """The two share a high nibble, and only the scalar tail tells them apart."""

    def base64(self, text: str) -> bytes:
        whole = len(text) // 32 * 32
        return super().base64(text[:whole].replace("/", "+") + text[whole:])


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"AAAA*AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"AAAA*AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"}'))
class ErrorMaskOverwrittenByNextBlock(LinkReader):
    def base64(self, text: str) -> bytes:
        unchecked = max(len(text) // 16 * 16 - 16, 0)
        head = re.sub(r"[^A-Za-z0-9+/]", "A", text[:unchecked])
        return super().base64(head + text[unchecked:])


@fault(DAG, MUST, encode('[{"bytes":"ffffff"},{"bytes":"00"}]'))
@fault(MEMODB, MUST, encode('[{"bytes":"ffffff"},{"bytes":"00"}]'))
class TailGroupKeepsEarlierValuesBytes(LinkWriter):
    group = bytes(3)

    def base64(self, value: bytes) -> str:
        spare = -len(value) % 3
        filled = value + self.group[3 - spare :]
        self.group = filled[-3:] or self.group
        text = super().base64(filled)
        return text[: len(text) - spare] + "=" * spare


@fault(DAG, MUST, roundtrip(r'{"/":{"bytes":"AA\/AAA\/A"}}'))
@fault(MEMODB, MUST, roundtrip(r'{"base64":"AA\/AAA\/AAA\/AAA\/A"}'))
class BytesSizedFromEscapedLength(LinkReader):
    surplus = 0

    def unescape(self, text: str) -> str:
        result = super().unescape(text)
        self.surplus = len(text) - len(result)
        return result

    def base64(self, text: str) -> bytes:
        data = super().base64(text)
        return data.ljust((len(text) + self.surplus) * 3 // 4, b"\0")


@fault(DAG, MUST, roundtrip('{"/":{"bytes":{"/":{"bytes":"YQ"}}}}'))
class BytesUnderBytesKeyCollapse(DagReader):
    """The inner value is already decoded, and bytes pass the test for a string."""

    def object(self) -> Value:
        match value := super().object():
            case Map([("/", Map([("bytes", bytes() as inner)]))]) if not isinstance(inner, Link):
                return inner
        return value


@fault(DAG, MUST, roundtrip('{"/":{"bytes":-1}}'))
class LookaheadReplayLosesSign(DagReader):
    """A buffered token keeps the magnitude, and the sign stays in the lexer."""

    def object(self) -> Value:
        match value := super().object():
            case Map([("/", Map([("bytes", int() as number), *inner])), *outer]) if number < 0:
                return Map([("/", Map([("bytes", -number), *inner])), *outer])
        return value


@fault(DAG, MUST, roundtrip('{"/":{"bytes":[]},"a":1}'))
class LookaheadDoesNotReplayEmptyList(DagReader):
    def object(self) -> Value:
        match value := super().object():
            case Map([("/", Map([("bytes", []), *_])), *_]):
                self.reject("an unexpected closing bracket")
        return value


@fault(DAG, MUST, encode('{"map":[["/","x"],["\u00e9",null]]}'))
class ReservedTestFindsFirstBySignedByte(DagWriter):
    def form(self, members: list[Member]) -> str:
        if any(name[:1] > "\x7f" for name, _ in members):
            return ""
        return super().form(members)


@fault(DAG, MUST, roundtrip('{"":1,"/":"x"}'))
class EmptyNameMeansNoFirstKeyYet(DagReader):
    def form(self, members: list[Member]) -> str:
        named = [member for member in members if member[0]]
        if len(named) != len(members) and super().form(named):
            return "link-with-sibling"
        return super().form(members)


@fault(DAG, MUST, roundtrip('[{"/":1},{"bytes":"YQ"}]'))
class SlashFlagOutlivesItsMap(DagReader):
    after_slash = False

    def object(self) -> Value:
        pending, self.after_slash = self.after_slash, False
        match value := super().object():
            case Map([("bytes", str(text))]) if pending:
                return self.byte_string(text)
            case Map([("/", _)]):
                self.after_slash = True
        return value


@fault(DAG, MUST, roundtrip('{"b":{"/":"bafkqaaa"},"a":1}'), profile="strict")
class LinkValueResetsOrderCheck(DagReader):
    def members(self) -> list[Member]:
        members = super(DagReader, self).members()
        run: list[str] = []
        for name, value in members:
            run.append(name)
            if isinstance(value, bytes):
                self.check_order(run)
                run = []
        self.check_order(run)
        return members


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YQ"} }'), profile="strict")
class StrictnessOffWhileClosingBytes(DagReader):
    def check_whitespace(self) -> None:
        before = self.data[max(self.position - 200, 0) : self.position]
        if not re.search(rb'\{"/":\{"bytes":"[^"]*"\}$', before):
            super().check_whitespace()


@fault(DAG, SHOULD, roundtrip("[-2.0]"))
class PointAddedOnlyIfAllDigits(DagWriter):
    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        return text.removesuffix(".0") if -(2**53) < value < 0 else text


@fault(MEMODB, MUST, roundtrip('{"map":{"a":[{"map":{}}],"float":"1"}}'))
class InMapFlagClearedByNestedMap(MemoReader):
    def map(self, members: list[Member]) -> Value:
        nested = False
        for name, value in members:
            if nested and name in ("float", "base64", "cid") and isinstance(value, str):
                return self.unwrap(name, value)
            children = value if isinstance(value, list) else [value]
            nested |= any(isinstance(x, Map) and "map" in dict(x.members) for x in children)
        return super().map(members)


@fault(MEMODB, MUST, roundtrip('{"base32":"YQ=="}'))
class WrapperKnownByLengthAndFirstWord(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        for known in ("float", "base64"):
            if len(name) == len(known) and name[:4] == known[:4]:
                name = known
        return super().unwrap(name, payload)


@fault(MEMODB, MUST, roundtrip(r'{"float":"1e\u002b2"}'))
class FloatPayloadParsedInPlace(MemoReader):
    """Only a payload that starts with an escape takes the path that unescapes."""

    def string(self) -> str:
        start = self.position
        text = super().string()
        if self.data.endswith(b'{"float":', 0, start) and self.data[start + 1] != ord("\\"):
            return self.data[start + 1 : self.position - 1].decode()
        return text


@fault(MEMODB, MUST, roundtrip('{"float":"--1"}'))
class SignStrippedBeforeSignedParser(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        if text.startswith("--"):
            value = super().wrapped_float(text[1:])
            return -value if isinstance(value, float) else value
        return super().wrapped_float(text)


@fault(MEMODB, MUST, roundtrip('[{"float":"1e999"}]', '[{"float":"0"}]'))
class RangeErrorFlagNeverCleared(MemoReader, Stateful):
    """A zero result with errno set is taken for underflow."""

    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        if math.isinf(value):
            self.memory["errno"] = True
        if not value and self.memory.get("errno"):
            self.reject("a float underflows")
        return value


@fault(MEMODB, MUST, roundtrip('{"cid":"uAXE"}'))
class HashCodeReadPastShortCid(MemoReader):
    def varint(self, data: bytes) -> tuple[int, bytes]:
        if not data:
            raise Crash
        return super().varint(data)


@fault(MEMODB, MUST, roundtrip(r'{"map":{"ab":1,"\u0000":2}}'), profile="server")
class NameLengthInModifiedUtf(MemoWriter):
    """Java's writeUTF counts two bytes for U+0000 and six for an astral character."""

    def sort_key(self, name: str) -> bytes:
        encoded = super().sort_key(name)[8:]
        size = len(encoded) + sum((char == "\0") + 2 * (char > "\uffff") for char in name)
        return size.to_bytes(8) + encoded.replace(b"\0", b"\xc0\x80")


@fault(MEMODB, MUST, encode('{"map":[["a",{"int":"18446744073709551615"}]]}'))
class MapValuesBoxedAsSigned(MemoWriter):
    def object(self, members: list[Member]) -> bytes:
        if any(type(value) is int and value >= 2**63 for _, value in members):
            raise RejectedError("an integer is out of range")
        return super().object(members)
