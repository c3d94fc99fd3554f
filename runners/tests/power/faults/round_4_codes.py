"""Round 4: JSON-C's codes and dictionaries."""

from jsonbcd import tags
from jsonbcd.reader import JsonCReader, is_code_tag
from jsonbcd.text import OPEN_ARRAY, TextWriter
from jsonbcd.values import Value
from jsonbcd.writer import JsonCWriter

from power.registry import CODED, JSON_C, MUST, SHOULD, fault, roundtrip

# The draft's example dictionary, which defines code 0x21.
EXAMPLE = (
    b"\x2b"
    + tags.SHA256_OID
    + bytes.fromhex("af0e8792f34eb89114a0e72e882c10b7575a1779778d23690812e81cced1893f")
)


@fault(CODED, MUST, roundtrip(b"[{\xca\x00\x00\x00\x01\x80\x01a\xb0},{\xc0\x01\xb1}]"))
class FourByteInlineDefinitionNotRemembered(JsonCReader):
    def binary_value(self, tag: int) -> Value:
        if tag != tags.DEFINE_AND_USE + 2:
            return super().binary_value(tag)
        self.code(tag)
        return self.meaning()


@fault(CODED, MUST, roundtrip(b"\xc5\x80\x00\x80\x01a{\xc2\x00\x00\x80\x00\xb0}"))
class TwoByteCodeSignExtended(JsonCReader):
    def code(self, tag: int) -> int:
        code = super().code(tag)
        return code | 0xFFFF0000 if tag & 3 == 1 and code >= 0x8000 else code


@fault(CODED, MUST, roundtrip(b"\xc6\x80\x00\x00\x00\x80\x01a{\xc2\x00\x00\x00\x00\xb0}"))
class TopBitOfCodeUsedAsFlag(JsonCReader):
    def code(self, tag: int) -> int:
        return super().code(tag) & 0x7FFFFFFF


@fault(CODED, MUST, roundtrip(b"\xc4\x05\x80\x01a{\xc0\x04\xb0}"))
class LowerBoundSearchNotCheckedForEquality(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        if code not in self.codes:
            code = min((known for known in self.codes if known > code), default=code)
        return super().look_up(code)


@fault(CODED, MUST, roundtrip(b"[[{\xc8\x01\x80\x01a\xb0}],{\xc0\x01\xb1}]"))
class ArrayParsedWithCopyOfCodeTable(JsonCReader):
    def array(self) -> list[Value]:
        outer, self.codes = self.codes, dict(self.codes)
        items = super().array()
        self.codes = outer
        return items


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a [{\xc0\x01\xb0}]"))
class WhitespaceAfterDefinitionOnlyBeforeObject(JsonCReader):
    def definition(self, tag: int) -> None:
        super().definition(tag)
        end = self.position
        self.skip_whitespace()
        if self.position > end and self.peek() == OPEN_ARRAY:
            self.reject("expected an object")


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x83" + bytes(7) + b"\x01a{\xc0\x01\xb0}"))
class DefinitionStringLimitedToWidthsOfCodes(JsonCReader):
    def meaning(self) -> str | bytes:
        if self.peek() & 3 == 3:
            self.reject("no such width")
        return super().meaning()


@fault(CODED, SHOULD, roundtrip(b"{\xc4\x01\x80\x01a\xc0\x01\xb0}"))
class DefinitionAcceptedBeforeKey(JsonCReader):
    def key(self) -> str:
        while is_code_tag(self.peek(), tags.DEFINE):
            self.definition(self.tag())
        return super().key()


@fault(CODED, SHOULD, roundtrip(b'\xc4\x01\x80\x01a{\xc0\x01:"b"}'))
class ColonToleratedAfterCode(JsonCReader):
    def binary_key(self, tag: int) -> str:
        name = super().binary_key(tag)
        if is_code_tag(tag, tags.CODE):
            self.accept(ord(":"))
        return name


@fault(CODED, MUST, roundtrip(b"\xd0\x00\x00\x00\x01" + EXAMPLE + b"{\xc0\x21\xb0}"))
class DictionaryOffsetOredIntoCode(JsonCReader):
    def include(self, dictionary: bytes, offset: int) -> None:
        earlier, self.codes = self.codes, {}
        super().include(dictionary, 0)
        self.codes = earlier | {code | offset: text for code, text in self.codes.items()}


@fault(
    CODED,
    MUST,
    roundtrip(b"\xd0\x00\x00\x01\x00" + EXAMPLE + b"\xc4\x01\x80\x01a{\xc1\x01\x01\xb0}"),
)
class DictionaryOffsetStaysForLaterDefinitions(JsonCReader):
    base = 0

    def include(self, dictionary: bytes, offset: int) -> None:
        self.base = 0
        super().include(dictionary, offset)
        self.base = offset

    def define(self, code: int, meaning: str | bytes) -> None:
        super().define(code + self.base, meaning)


@fault(CODED, MUST, roundtrip('[{"id":1},{"ID":2}]'))
class WriterCodeTableIgnoresCase(JsonCWriter):
    def key(self, name: str) -> bytes:
        self.spellings: dict[str, str] = getattr(self, "spellings", {})
        return super().key(self.spellings.setdefault(name.lower(), name))


@fault(CODED, MUST, roundtrip('[{"":1},{"a":2},{"":3},{"a":4}]'))
class EmptyNameDoesNotAdvanceNextCode(JsonCWriter):
    """The counter is the number of strings in a pool that never stores the empty one."""

    def next_code(self) -> int:
        return len(self.codes) - ("" in self.codes)


@fault(CODED, MUST, roundtrip("{" + ",".join(f'"k{n}":0' for n in range(257)) + "}"))
class InlineDefinitionWidthAlsoAppliedToItsString(JsonCWriter):
    """The string's tag gets the code's width bits, but its length keeps its own width."""

    def key(self, name: str) -> bytes:
        written = super().key(name)
        if written[0] != tags.DEFINE_AND_USE + 1:
            return written
        return written[:3] + bytes([written[3] | 1]) + written[4:]


@fault(JSON_C, MUST, roundtrip('{"a":1}'), profile="c0")
class OneByteNameNotWorthACodeWrittenAsText(JsonCWriter):
    def key(self, name: str) -> bytes:
        if len(name) == 1 and name.isascii():
            return TextWriter.string(self, name) + b":"
        return super().key(name)
