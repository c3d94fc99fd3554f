"""Round 14: DAG-JSON and MemoDB JSON."""

import base64
import hashlib

from jsonbcd.values import Map, Member, Value

from power.formats.dag import DagReader
from power.formats.links import Cid, Link, LinkReader, LinkWriter
from power.formats.memodb import MemoReader
from power.registry import DAG, MEMODB, MUST, encode, fault, roundtrip

DIGEST = hashlib.sha256(b"").digest()
V0 = "QmdfTbBqBPQ7VNxZEYEj14VmRuZBkqFbiwReogJgS1zR1n"


def dag(cid: str, digest: bytes = b"") -> str:
    text = base64.b32encode(bytes.fromhex(cid) + digest).decode().rstrip("=").lower()
    return f'{{"/":"b{text}"}}'


def memo(cid: str, digest: bytes = b"") -> str:
    text = base64.urlsafe_b64encode(bytes.fromhex(cid) + digest).decode().rstrip("=")
    return f'{{"cid":"u{text}"}}'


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


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"AAAAAAAAAAAA////AAAAAAAAAAAAAAAA"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"AAAAAAAAAAAA////AAAAAAAAAAAAAAAA"}'))
class VectorDecoderGivesSlashThePlusOffset(LinkReader):
    """The two share a high nibble, and only the scalar tail tells them apart."""

    def base64(self, text: str) -> bytes:
        whole = len(text) // 32 * 32
        return super().base64(text[:whole].replace("/", "+") + text[whole:])


@fault(DAG, MUST, encode('[{"bytes":"ffffff"},{"bytes":"00"}]'))
class TailGroupKeepsEarlierValuesBytes(LinkWriter):
    group = bytes(3)

    def base64(self, value: bytes) -> str:
        spare = -len(value) % 3
        filled = value + self.group[3 - spare :]
        self.group = filled[-3:] or self.group
        text = super().base64(filled)
        return text[: len(text) - spare] + "=" * spare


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


@fault(MEMODB, MUST, roundtrip('{"cid":"AXEAAfY"}'))
class MultibasePrefixStrippedOnlyIfPresent(MemoReader):
    def link(self, text: str) -> Value:
        return super().link("u" + text.removeprefix("u"))


@fault(MEMODB, MUST, roundtrip('{"float":"-\u221e"}'))
class InfinitySymbolOfCultureAccepted(MemoReader):
    """The last resort is .NET's `double.Parse`, which knows the culture's symbols."""

    def other_float(self, text: str) -> Value:
        if text in ("\u221e", "-\u221e"):
            return float(text.replace("\u221e", "inf"))
        return super().other_float(text)


@fault(DAG, MUST, roundtrip(dag("01710001ff")))
@fault(MEMODB, MUST, roundtrip(memo("01710001ff")))
class InlineCborBlockParsedEagerly(LinkReader):
    """Only the first byte is checked here: it must start a DAG-CBOR item."""

    def check_cid(self, cid: Cid) -> None:
        if cid.codec == 0x71 and cid.hash == 0 and (not cid.digest or cid.digest[0] & 31 > 27):
            self.reject("an inline block is not DAG-CBOR")


@fault(MEMODB, MUST, roundtrip(r'{"float":"1e\u002b2"}'))
class FloatPayloadParsedInPlace(MemoReader):
    """Only a payload that starts with an escape takes the path that unescapes."""

    def string(self) -> str:
        start = self.position
        text = super().string()
        if self.data.endswith(b'{"float":', 0, start) and self.data[start + 1] != ord("\\"):
            return self.data[start + 1 : self.position - 1].decode()
        return text
