"""Faults in how binary tokens mix with commas, names and text."""

from jsonbcd import tags
from jsonbcd.reader import JsonBReader
from jsonbcd.text import COLON, COMMA
from jsonbcd.values import Map, Member, Value
from jsonbcd.writer import JsonBWriter

from power.registry import (
    BINARY,
    MUST,
    SHOULD,
    decode,
    encode,
    fault,
    roundtrip,
)


@fault(BINARY, SHOULD, roundtrip(b"{\x80\x01a:\xb0}"))
class ColonAfterBinaryKeyAccepted(JsonBReader):
    def binary_key(self, tag: int) -> str:
        name = super().binary_key(tag)
        self.accept(COLON)
        return name


@fault(BINARY, SHOULD, roundtrip(b"{\x88\x01a\xa0\x01}"))
class DataAcceptedAsName(JsonBReader):
    # The mask for string tags lets the bit for data through.
    def binary_key(self, tag: int) -> str:
        if tags.DATA <= tag < tags.DATA + 8:
            return self.binary_string(tag)
        return super().binary_key(tag)


@fault(BINARY, SHOULD, roundtrip(b"{\xa0\x01\xb0}"))
class IntegerKeyTurnedIntoText(JsonBReader):
    def binary_key(self, tag: int) -> str:
        return str(self.binary_value(tag)) if 0xA0 <= tag < 0xA4 else super().binary_key(tag)


@fault(BINARY, SHOULD, roundtrip(b"{\xb2\xa0\x01}"))
class NullKeyReadAsEmptyName(JsonBReader):
    def binary_key(self, tag: int) -> str:
        return "" if tag == tags.NULL else super().binary_key(tag)


@fault(BINARY, MUST, decode(b"[\x88\x02\r\n]"))
class InputReadInTextMode(JsonBReader):
    def document(self) -> Value:
        self.data = self.data.replace(b"\r\n", b"\n")
        return super().document()


@fault(BINARY, MUST, roundtrip(b"[\xa0\x2c]"))
class TrailingCommaSoughtInLastPayloadByte(JsonBReader):
    def leave(self, closer: int) -> bool:
        if self.peek() == closer and self.data[self.position - 1] == COMMA:
            self.reject("a trailing comma")
        return super().leave(closer)


@fault(BINARY, SHOULD, roundtrip(b'{"a":1\x80\x01b\xb0}'))
class CommaOptionalBeforeBinaryKey(JsonBReader):
    def more(self, closer: int) -> bool:
        self.skip_whitespace()
        if closer == ord("}") and self.peek() >= 0x80:
            return True
        return super().more(closer)


@fault(BINARY, SHOULD, decode(b"[\xb0,]"))
class TrailingCommaAllowedAfterBinaryValue(JsonBReader):
    def more(self, closer: int) -> bool:
        if self.after_binary and self.data.startswith(bytes([COMMA, closer]), self.position):
            self.position += 1
        return super().more(closer)


@fault(BINARY, SHOULD, roundtrip(b"[\xb3]"))
class LiteralTagsToldByTwoLowBits(JsonBReader):
    def unassigned(self, tag: int) -> Value:
        return None if tag == 0xB3 else super().unassigned(tag)


@fault(BINARY, SHOULD, roundtrip(b"[{}\xa0\x01]"))
class ObjectTakenToDelimitItself(JsonBReader):
    def value(self) -> Value:
        value = super().value()
        self.after_binary |= isinstance(value, Map) and self.peek() >= 0x80
        return value


@fault(BINARY, SHOULD, roundtrip(b"[\xa0\x01,,\xa0\x02]"))
class AllCommasSkippedAfterBinaryValue(JsonBReader):
    def value_separator(self) -> None:
        super().value_separator()
        while self.after_binary and self.accept(COMMA):
            pass


@fault(BINARY, SHOULD, roundtrip(b"[[\xb0]\xb0]"))
class BinaryFlagOutlivesContainer(JsonBReader):
    def value_separator(self) -> None:
        if self.data[self.position - 2 : self.position] == b"\xb0]":
            self.accept(COMMA)
        else:
            super().value_separator()


@fault(BINARY, MUST, roundtrip(b"[\xb01]"))
class CommaNeededBeforeTextValue(JsonBReader):
    def value_separator(self) -> None:
        self.after_binary &= self.peek() >= 0x80
        super().value_separator()


@fault(BINARY, SHOULD, decode(b"[true\xb0]"))
class CommaOptionalBeforeBinaryValueAfterLiteral(JsonBReader):
    def value_separator(self) -> None:
        literal = self.data.endswith((b"true", b"false", b"null"), 0, self.position)
        if not (literal and self.peek() >= 0x80):
            super().value_separator()


@fault(BINARY, MUST, roundtrip('{"a":300}'))
class WriterTakesBackPayloadByteThatLooksLikeComma(JsonBWriter):
    """Closing an object drops the last byte if it is a comma."""

    def object(self, members: list[Member]) -> bytes:
        written = super().object(members)
        return written[:-2] + b"}" if written.endswith(b",}") else written


@fault(BINARY, MUST, encode("[null,null]"))
class CommaWrittenAfterBinaryNull(JsonBWriter):
    def separator(self, previous: bytes) -> bytes:
        return b"," if previous[0] == tags.NULL else super().separator(previous)


@fault(BINARY, MUST, encode("[[],null]"))
class NoCommaAfterEmptyArray(JsonBWriter):
    def separator(self, previous: bytes) -> bytes:
        return b"" if previous == b"[]" else super().separator(previous)
