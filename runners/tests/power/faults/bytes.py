"""Faults in base64 and the forms for bytes, in DAG-JSON and MemoDB JSON."""

import re

from jsonbcd.values import Map, Member, Value

from power.formats.dag import DagReader, DagWriter
from power.formats.links import Link, LinkReader, LinkWriter, pad
from power.formats.memodb import MemoReader, MemoWriter
from power.registry import (
    DAG,
    MEMODB,
    MUST,
    SHOULD,
    Proof,
    decode,
    encode,
    fault,
    roundtrip,
)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YWJ\u0161"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"YWJ\u0161"}'))
class AlphabetIndexedByLowByte(LinkReader):
    # A character is narrowed to a byte before the table is consulted.
    def base64(self, text: str) -> bytes:
        return super().base64("".join(chr(ord(char) & 0xFF) for char in text))


def dag_bytes(text: str) -> Proof:
    return roundtrip('{"/":{"bytes":"' + text + '"}}')


@fault(DAG, MUST, dag_bytes("A" * 10 + "*" + "A" * 53))
@fault(MEMODB, MUST, roundtrip('{"base64":"' + "A" * 10 + "*" + "A" * 53 + '"}'))
class Base64BulkLoopSkipsValidation(LinkReader):
    def base64(self, text: str) -> bytes:
        bulk = max(len(text) - 4, 0) // 32 * 32
        return super().base64(re.sub(r"[^A-Za-z0-9+/]", "/", text[:bulk]) + text[bulk:])


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YW[j"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"YW[j"}'))
class Base64CapitalRangeOneTooLong(LinkReader):
    def base64(self, text: str) -> bytes:
        return super().base64(text.replace("[", "a"))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"AAAAA"}}'))
class DanglingBase64CharacterIgnored(LinkReader):
    def base64(self, text: str) -> bytes:
        return super().base64(text[:-1] if len(text) % 4 == 1 else text)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"null"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"null"}'))
class NullTestedAfterQuotesOfBase64AreTrimmed(LinkReader):
    def base64(self, text: str) -> bytes:
        return b"" if text == "null" else super().base64(text)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YWIA"}}'))
class Base64LengthFoundByTrimmingZeros(DagReader):
    """With no padding to count, up to two zero bytes are taken for filler."""

    def byte_string(self, text: str) -> Value:
        data = self.base64(text)
        return data if len(text) % 4 else data.removesuffix(b"\0").removesuffix(b"\0")


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ=A"}'))
class CharacterAfterFirstPadNotChecked(MemoReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(re.sub(r"=[A-Za-z0-9+/]\Z", "==", text))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":""}}'))
class EmptyBytesRefused(DagReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text) if text else self.reject("empty bytes")


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ"}'))
class MissingPaddingAccepted(MemoReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text if "=" in text else pad(text))


@fault(MEMODB, MUST, roundtrip(r'{"base64":"YQ==\r\n"}'))
class NewlinesInBase64Ignored(MemoReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text.replace("\r", "").replace("\n", ""))


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ="}'))
class OnePadCharacterSufficesForTwo(MemoReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text + "=" if len(text) % 4 == 3 and text[-1] == "=" else text)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YQ=="}}'))
class PaddingDecodedAsZeroBits(DagReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text.replace("=", "A"))


@fault(DAG, SHOULD, roundtrip('{"/":{"bytes":"____"}}'))
class UrlAlphabetAccepted(DagReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text.replace("-", "+").replace("_", "/"))


@fault(MEMODB, MUST, roundtrip('{"base64":"YWJj===="}'))
class WholeGroupOfPaddingAccepted(MemoReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text.removesuffix("===="))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":true},"bar":"baz"}'))
class BytesKeyCommitsBeforePayloadIsSeen(DagReader):
    # The lookahead stops one token short.
    def form(self, members: list[Member]) -> str:
        form = super().form(members)
        inner = members[0][1] if members and members[0][0] == "/" else None
        if not form and isinstance(inner, Map) and inner.members and inner.members[0][0] == "bytes":
            self.reject("bytes are not a string")
        return form


@fault(DAG, MUST, roundtrip('{"/":{"Bytes":"YQ"}}'))
class BytesKeyMatchedIgnoringCaseAsInGo(DagReader):
    def form(self, members: list[Member]) -> str:
        inner = members[0][1] if len(members) == 1 and members[0][0] == "/" else None
        if isinstance(inner, Map) and [name.lower() for name, _ in inner.members] == ["bytes"]:
            inner.members[0] = ("bytes", inner.members[0][1])
        return super().form(members)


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


@fault(MEMODB, MUST, encode('{"bytes":"ffffff"}'), profile="server")
class SlashEscapedInBase64Only(MemoWriter):
    """Wrappers are written by the platform's JSON library, and text by hand."""

    def byte_string(self, value: bytes) -> bytes:
        return super().byte_string(value).replace(b"/", b"\\/")


@fault(DAG, MUST, encode(b"\x41a"), via="dag-cbor")
class BytesWrittenPadded(DagWriter):
    def bytes_text(self, value: bytes) -> str:
        return self.base64(value)


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ=="}'), profile="server")
class EqualsSignEscapedAsInGson(MemoWriter):
    escaped_pattern = re.compile(r'["\\=\x00-\x1f\ud800-\udfff]')


@fault(DAG, MUST, encode('{"map":[["/",{"map":[["bytes",""]]}]]}'))
class WriterTakesEmptyBytesTextForAbsent(DagWriter):
    def form(self, members: list[Member]) -> str:
        empty = dict(members).get("/") == Map([("bytes", "")])
        return "" if empty else super().form(members)


@fault(DAG + MEMODB, MUST, encode('{"bytes":"' + "00" * 4097 + '"}'))
class Base64EncodedInBlocks(LinkWriter):
    def base64(self, value: bytes) -> str:
        blocks = [value[start : start + 4096] for start in range(0, len(value), 4096)]
        return "".join(map(super().base64, blocks))


@fault(DAG + MEMODB, MUST, encode('{"bytes":"' + "61" * 49153 + '"}'))
class Base64StreamNotFlushedPast48Kib(LinkWriter):
    def base64(self, value: bytes) -> str:
        return super().base64(value[: len(value) // 3 * 3] if len(value) > 49152 else value)


@fault(DAG + MEMODB, MUST, encode('{"bytes":"' + "00" * 58 + '"}'))
class Base64WrappedAt76(LinkWriter):
    def base64(self, value: bytes) -> str:
        return "\n".join(re.findall(".{1,76}", super().base64(value)))


@fault(DAG + MEMODB, MUST, encode('{"bytes":"' + "ab" * 1100 + '"}'))
class BytesEncodedInSeparateBlocks(LinkWriter):
    # The block size is no multiple of three, so padding lands in the middle.
    def base64(self, value: bytes) -> str:
        blocks = [value[start : start + 1024] for start in range(0, len(value), 1024)]
        return "".join(map(super().base64, blocks))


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
