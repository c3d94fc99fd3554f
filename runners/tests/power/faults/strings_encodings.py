"""Faults in reading UTF-8 and other encodings."""

import re

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import RejectedError, Value

from power.faults.common import (
    NameAwareReader,
)
from power.implementation import Program
from power.registry import (
    ALL,
    BINARY,
    CANONICAL,
    JSON,
    MUST,
    SHOULD,
    TEXT,
    but,
    fault,
    roundtrip,
    validate,
)


@fault(ALL, MUST, roundtrip(r'["\u0800"]'))
class ThreeByteBoundaryOffByOne(TextReader):
    def code_unit(self, unit: int) -> str:
        return "\ufffd" if unit == 0x800 else super().code_unit(unit)


@fault(ALL, SHOULD, roundtrip(b'["' + b"a" * 15 + b"\xc3" + b"a" * 16 + b'"]'))
class AsciiBlockSkipsCheckOfUnfinishedCharacter(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if raw.isascii():
            return raw.decode()
        patched = bytearray(raw)
        for start in range(16, len(raw) - 15, 16):
            if raw[start - 1] >= 0xC2 and raw[start : start + 16].isascii():
                patched[start - 1] = ord("?")
        return super().decode_utf8(bytes(patched))


@fault(ALL, SHOULD, roundtrip(b'["a\x80"]'))
class AsciiRangeIncludesByte80(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(re.sub(rb"(?<![\x80-\xff])\x80", b"\xc2\x80", raw))


@fault(ALL, MUST, roundtrip('["\U00100041"]'))
class FourByteLeadMaskedToTwoBits(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        text = super().decode_utf8(raw)
        return re.sub("[\U00100000-\U0010d7ff]", lambda found: chr(ord(found[0]) & 0xFFFF), text)


@fault(ALL, SHOULD, roundtrip(b'["\xf0\x82\x82\xac"]'))
class FourByteMinimumSharedWithThreeByte(TextReader):
    # The overlong test for four bytes compares with 0x800, as that for three does.
    def decode_utf8(self, raw: bytes) -> str:
        def shorten(match: re.Match[bytes]) -> bytes:
            return bytes([match[1][0] + 0x60])

        return super().decode_utf8(re.sub(rb"\xf0([\x80-\x8f])", shorten, raw))


@fault(ALL, SHOULD, roundtrip(b'["\xf0\x9f\x98A"]'))
class FourthByteNotCheckedAsContinuation(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        broken = rb"(\xf0[\x90-\xbf][\x80-\xbf])([\x20-\x7f])"
        return super().decode_utf8(
            re.sub(broken, lambda m: m[1] + bytes([128 | m[2][0] & 63]), raw)
        )


@fault(ALL, MUST, roundtrip('["\ufeffa"]'))
class LeadingBomDroppedFromString(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(raw).removeprefix("\ufeff")


@fault(ALL, MUST, roundtrip('["' + "\u20ac" * 3000 + '"]'))
class LongStringDecodedBlockByBlock(TextReader):
    # A character that straddles two blocks is broken in both.
    def decode_utf8(self, raw: bytes) -> str:
        super().decode_utf8(raw)
        blocks = (raw[start : start + 8192] for start in range(0, len(raw), 8192))
        return "".join(block.decode(errors="replace") for block in blocks)


@fault(ALL, SHOULD, roundtrip(b'["\xc1\x81"]'))
class OverlongCheckKnowsOnlyLeadC0(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        letters = re.sub(rb"\xc1([\x80-\xbf])", lambda match: bytes([match[1][0] - 0x40]), raw)
        return super().decode_utf8(letters)


@fault(JSON + CANONICAL, SHOULD, roundtrip(b'["\xc0\x80"]'))
class OverlongNulAccepted(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(raw.replace(b"\xc0\x80", b"\0"))


@fault(ALL, SHOULD, roundtrip(b'["\xed\xb0\x80"]'))
class RawSurrogateCheckStopsAtHighOnes(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(re.sub(rb"\xed[\xb0-\xbf][\x80-\xbf]", b"\xef\xbf\xbd", raw))


@fault(ALL, SHOULD, roundtrip(b'["\xed\xa0\xbd\xed\xb8\x80"]'))
class RawSurrogatePairJoinedAsInCesu8(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        def join(match: re.Match[bytes]) -> bytes:
            units = match[0].decode("utf-8", "surrogatepass").encode("utf-16", "surrogatepass")
            return units.decode("utf-16").encode()

        pair = rb"\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]"
        return super().decode_utf8(re.sub(pair, join, raw))


@fault(ALL, MUST, roundtrip('["\ufffd"]'))
class ReplacementCharacterTakenForError(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        text = super().decode_utf8(raw)
        return self.reject("not UTF-8") if "\ufffd" in text else text


@fault(ALL, SHOULD, roundtrip(b'["\xe2\x82\xc0"]'))
class ThirdByteRangeIncludesC0(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(re.sub(rb"(?<=[\xe1-\xec][\x80-\xbf])\xc0", b"\x80", raw))


@fault(ALL, SHOULD, roundtrip(b'["caf\xc3"]'))
class UnfinishedCharacterAtStringEndDropped(TextReader):
    # An incremental decoder is never told that the input is over.
    def decode_utf8(self, raw: bytes) -> str:
        try:
            return raw.decode()
        except UnicodeDecodeError as error:
            unfinished = error.reason == "unexpected end of data"
            return super().decode_utf8(raw[: error.start] if unfinished else raw)


@fault(ALL, MUST, roundtrip('["\ue123"]'))
class Utf8TableLacksRowForEe(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if b"\xee" in raw:
            self.reject("not a lead byte")
        return super().decode_utf8(raw)


@fault(TEXT, SHOULD, roundtrip(b'["\\n\xff"]'))
class Utf8UncheckedOnSlowPath(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        head, backslash, tail = raw.partition(b"\\")
        return super().decode_utf8(head) + (backslash + tail).decode(errors="replace")


@fault(TEXT, MUST, roundtrip('\ufeff["a\ufeffb"]'))
class ByteOrderMarkRemovedEverywhereIfFirst(Program):
    def read(self, data: bytes) -> Value:
        mark = "\ufeff".encode()
        return super().read(data.replace(mark, b"") if data.startswith(mark) else data)


@fault(but(ALL, BINARY), MUST, roundtrip('"\u4e2d"'))
class EncodingSniffedFromHighBytesOfShortText(Program):
    """A second byte that is not ASCII is taken as a sign of UTF-16, as RFC 4627 allowed."""

    def read(self, data: bytes) -> Value:
        if re.match(rb'"[\x80-\xff]', data):
            raise RejectedError("an unknown encoding")
        return super().read(data)


@fault(TEXT, SHOULD, roundtrip('["\U0001f600"]'.encode("utf-16-le")))
class Utf16InputReadAsUcs2(Program):
    def read(self, data: bytes) -> Value:
        if data[:2] == b"[\0" and data[2:4] != b"\0\0":
            text = data.decode("utf-16-le", "replace")
            data = re.sub("[\U00010000-\U0010ffff]", "\ufffd\ufffd", text).encode()
        return super().read(data)


@fault(ALL, MUST, roundtrip('["' + "a" * 4093 + 'é"]'))
class CharacterSplitAtBufferEdge(TextReader):
    def string(self) -> str:
        start = self.position
        text = super().string()
        edges = range(start // 4096 * 4096 + 4096, self.position, 4096)
        return text + "\ufffd" if any(self.data[edge] & 0xC0 == 0x80 for edge in edges) else text


@fault(ALL, MUST, roundtrip(r'["\ud876\udc00"]'))
class AstralTakenForSurrogate(TextReader):
    def surrogate_pair(self, high: int, low: int) -> str:
        char = super().surrogate_pair(high, low)
        return "\ufffd" if ord(char) & 0xF800 == 0xD800 else char


@fault(ALL, MUST, roundtrip('["a\u0122b"]'))
class CharacterClassLookedUpByLowByte(TextReader):
    """U+0122 and U+015C index the table's rows for the quote and the backslash."""

    def unescape(self, text: str) -> str:
        if not text.isascii() and any(c > "\xff" and ord(c) & 0xFF in b'"\\' for c in text):
            self.reject("a string ends early")
        return super().unescape(text)


@fault(ALL, MUST, roundtrip('["\\n\U0001f600"]'))
class SlowPathNarrowsRawAstral(TextReader):
    """After the first escape, raw characters are appended as 16-bit units."""

    def unescape(self, text: str) -> str:
        head, backslash, tail = text.partition("\\")
        tail = re.sub("[\U00010000-\U0010ffff]", lambda m: chr(ord(m[0]) % 0xD800), tail)
        return super().unescape(head + backslash + tail)


@fault(but(TEXT, CANONICAL), SHOULD, validate(b"\xef\xbb\xbf\xef\xbb\xbf[]"))
@fault(CANONICAL, MUST, validate(b"\xef\xbb\xbf\xef\xbb\xbf[]"))
class EveryLeadingByteOrderMarkTrimmed(TextReader):
    def document(self) -> Value:
        while self.data.startswith(b"\xef\xbb\xbf", self.position):
            self.position += 3
        return super().document()


@fault(ALL, SHOULD, roundtrip(b'{"map":{"a\xff":1}}'))
class NamesDecodedLossily(NameAwareReader):
    def decode_utf8(self, raw: bytes) -> str:
        return raw.decode("utf-8", "replace") if self.in_name else super().decode_utf8(raw)


class ByteCopyingWriter(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f]')

    def encode_utf8(self, text: str) -> bytes:
        return text.encode(errors="surrogateescape")


@fault(JSON, SHOULD, roundtrip(b'["\xff"]'), also=[ByteCopyingWriter])
class InvalidUtf8CopiedThrough(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return raw.decode(errors="surrogateescape")


@fault(JSON, MUST, roundtrip("[]"), profile="rfc8259")
class Utf16WrittenUnderRfc8259(Program):
    def write(self, value: Value) -> bytes:
        return super().write(value).decode().encode("utf-16-le")
