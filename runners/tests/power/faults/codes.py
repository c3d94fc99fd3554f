"""Faults in JSON-C's codes and dictionaries."""

import re
import unicodedata

from jsonbcd import tags
from jsonbcd.reader import JsonCReader
from jsonbcd.text import TextWriter
from jsonbcd.values import Member, Settings, Value
from jsonbcd.writer import JsonCWriter

from power.implementation import Crash, Stateful
from power.registry import (
    CODED,
    JSON_C,
    MUST,
    SHOULD,
    decode,
    encode,
    fault,
    roundtrip,
    validate,
)

# The draft's example dictionary, which gives code 0x21 the string "Hello".
HELLO = bytes.fromhex("af0e8792f34eb89114a0e72e882c10b7575a1779778d23690812e81cced1893f")
# The draft's example dictionary, which defines code 0x21, at an offset of 0x100.
DICTIONARY = bytes.fromhex(
    "d0 00000100 2b 0609608648016503040201"
    "af0e8792f34eb89114a0e72e882c10b7575a1779778d23690812e81cced1893f"
)
MANY_KEYS = "{" + ",".join(f'"k{number}":0' for number in range(257)) + "}"
REUSED_KEYS = "[" + ",".join(["{" + ",".join(f'"k{n}":0' for n in range(300)) + "}"] * 2) + "]"


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a{\xc1\0\x01\xb0}"))
class CodeSpaceForEachWidth(JsonCReader):
    def code(self, tag: int) -> int:
        return super().code(tag) + ((tag & 3) << 40)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a\xc5\x01\x00\x80\x01b{\xc0\x01\xb0}"))
class CodeTableKeyedByBytesWithoutZeros(JsonCReader):
    """The code's bytes are trimmed at both ends, so 01 and 01 00 meet."""

    def code(self, tag: int) -> int:
        return int.from_bytes(super().code(tag).to_bytes(8).strip(b"\0"))


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a{\xc2\0\x01\0\x01\xb0}"))
class CodesCutTo16Bits(JsonCReader):
    def code(self, tag: int) -> int:
        return super().code(tag) & 0xFFFF


@fault(CODED, MUST, roundtrip(b"\xc5\x80\x00\x80\x01a{\xc2\x00\x00\x80\x00\xb0}"))
class TwoByteCodeSignExtended(JsonCReader):
    def code(self, tag: int) -> int:
        code = super().code(tag)
        return code | 0xFFFF0000 if tag & 3 == 1 and code >= 0x8000 else code


@fault(CODED, MUST, roundtrip(b"\xc6\xff\xff\xff\xff\x80\x01a[]"))
class CodeTableAllocatedUpToCode(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        if code >= 2**31:
            raise Crash
        super().define(code, meaning)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x03a\0b{\xc0\x01\xb0}"))
class CodeTableStoresCStrings(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        super().define(code, meaning.partition("\0")[0] if isinstance(meaning, str) else meaning)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x02\xc3\xa9{\xc0\x01\xb0}"))
class CodeTableStoresUndecodedBytes(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        raw = meaning.encode().decode("latin-1") if isinstance(meaning, str) else meaning
        super().define(code, raw)


@fault(CODED, MUST, decode(b"\xc4\x05\x80\x01a\xc4\x01\x80\x01b{\xc0\x05\xb0}"))
class TableResizedToEachNewCode(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        if self.codes and next(reversed(self.codes)) > code:
            self.codes = {old: text for old, text in self.codes.items() if old < code}
        super().define(code, meaning)


@fault(CODED, MUST, roundtrip(b"[\xc4\x01\x80\x01a{\xc0\x01\xb0}]"))
class DefinitionsOnlyAtTop(JsonCReader):
    def definition(self, tag: int) -> None:
        if self.depth:
            self.reject("a nested definition")
        super().definition(tag)


@fault(CODED, MUST, decode(b"\xc4\x01\x80\x01a[", b"{\xc0\x01\xb0}"))
class CodesClearedOnlyAfterSuccess(Stateful, JsonCReader):
    def document(self) -> Value:
        self.codes = self.memory.setdefault("codes", {})
        value = super().document()
        self.codes.clear()
        return value


@fault(CODED, SHOULD, roundtrip(b"[\xc4\x01\x80\x01a\xb0]"))
class DefinitionBeforeScalarAccepted(JsonCReader):
    def expect_container(self) -> None:
        pass


@fault(CODED, SHOULD, roundtrip(b"[\xb0]\xc4\x01\x80\x01a"))
class DefinitionAfterDocumentSwallowed(JsonCReader):
    def finish(self) -> None:
        while self.peek() == tags.DEFINE:
            self.definition(self.tag())
        super().finish()


def dictionary(offset: int, digest: bytes = HELLO) -> bytes:
    return b"\xd0" + offset.to_bytes(4) + b"\x2b" + tags.SHA256_OID + digest


@fault(CODED, MUST, roundtrip(dictionary(0) + b"[]", dictionary(0x100) + b"{\xc0\x21\xb0}"))
class DictionaryCachedWithItsFirstOffset(Stateful, JsonCReader):
    def include(self, dictionary: bytes, offset: int) -> None:
        super().include(dictionary, self.memory.setdefault(dictionary, offset))


@fault(CODED, MUST, roundtrip(DICTIONARY + b"{\xc0\x21\xb0}"))
class DictionaryOffsetIgnored(JsonCReader):
    def include(self, dictionary: bytes, offset: int) -> None:
        super().include(dictionary, 0)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a" + DICTIONARY + b"{\xc1\x01\x01\xb0}"))
class DictionaryOffsetMovesEarlierCodes(JsonCReader):
    def include(self, dictionary: bytes, offset: int) -> None:
        self.codes = {code + offset: meaning for code, meaning in self.codes.items()}
        super().include(dictionary, offset)


@fault(CODED, MUST, roundtrip(b"[{\xc0\x01\xb0},{\xc8\x01\x80\x01a\xb0}]"))
class CodesResolvedAfterParsing(JsonCReader):
    """A use before its definition goes unnoticed."""

    def look_up(self, code: int) -> str | bytes:
        if code not in self.codes and code < 0x100:
            pattern = re.compile(b"[\xc4\xc8]" + re.escape(bytes([code])) + b"\x80")
            if later := pattern.search(self.data, self.position):
                ahead = JsonCReader(self.data[later.end() - 1 :], self.settings)
                return ahead.meaning()
        return super().look_up(code)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\0{\xc0\x01\xb0}"))
class EmptyStringTakenForUndefined(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        return super().look_up(code) or self.reject("not defined")


@fault(CODED, MUST, validate(b"{\xc0\x01\xb0}"))
class ValidatorKeepsNoTableOfCodes(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        if self.settings.op == "validate" and code not in self.codes:
            return ""
        return super().look_up(code)


@fault(CODED, MUST, decode(b"\xc4\x01\x84\x01a\x80\x01b{\xc0\x01\xb0}"))
class DefinitionTakesOneChunkOnly(JsonCReader):
    def meaning(self) -> str | bytes:
        if self.peek() & tags.CHUNK:
            self.reject("a code is not defined as a string")
        return super().meaning()


@fault(CODED, MUST, roundtrip(b"[{\xc8\x01\x80\x01a\xb0},{\xc0\x01\xb0}]"))
class CodesEndWithTheirObject(JsonCReader):
    def members(self) -> list[Member]:
        count = len(self.codes)
        members = super().members()
        while len(self.codes) > count:
            self.codes.popitem()
        return members


@fault(JSON_C, MUST, roundtrip('{"a":1}'), profile="c0")
class OneByteNameNotWorthACodeWrittenAsText(JsonCWriter):
    def key(self, name: str) -> bytes:
        if len(name) == 1 and name.isascii():
            return TextWriter.string(self, name) + b":"
        return super().key(name)


@fault(CODED, MUST, roundtrip('[{"\u00e9":1},{"e\u0301":2}]'))
class WriterCodesKeyedByCanonicalEquivalence(JsonCWriter):
    """Swift's strings are equal if their normal forms are."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.spellings: dict[str, str] = {}

    def key(self, name: str) -> bytes:
        return super().key(self.spellings.setdefault(unicodedata.normalize("NFC", name), name))


@fault(CODED, MUST, encode('{"map":[["' + "k" * 64 + 'a",true],["' + "k" * 64 + 'b",true]]}'))
class WriterComparesOnly64CharactersOfCodedName(JsonCWriter):
    def key(self, name: str) -> bytes:
        if name[:64] in self.codes:
            return super().key(name[:64])
        code = self.codes[name[:64]] = self.next_code()
        return self.sized(tags.DEFINE_AND_USE, code) + self.binary_string(name)


@fault(CODED, MUST, roundtrip('[{"a":{"b":1}},{"a":2}]'))
class CodeRegisteredAfterMemberIsWritten(JsonCWriter):
    # The number is taken before the value is written, so a nested new name takes it too.
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.finished = 0

    def next_code(self) -> int:
        return self.finished

    def object(self, members: list[Member]) -> bytes:
        written = []
        for name, value in members:
            new = name not in self.codes
            written.append((self.key(name), self.value(value)))
            self.finished += new
        return b"{" + self.join(written) + b"}"


@fault(CODED, MUST, roundtrip(f"[{MANY_KEYS},{MANY_KEYS}]"))
class WriterCodesWrapAt256(JsonCWriter):
    def next_code(self) -> int:
        return super().next_code() & 0xFF


@fault(CODED, MUST, roundtrip(REUSED_KEYS))
class WriterReusesWideCodeInOneByte(JsonCWriter):
    def sized(self, family: int, number: int) -> bytes:
        return super().sized(family, number & 0xFF if family == tags.CODE else number)
