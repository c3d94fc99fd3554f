"""Faults in JSON-C's codes and dictionaries."""

import bisect
import re
from pathlib import Path

from jsonbcd import tags
from jsonbcd.reader import JsonCReader
from jsonbcd.values import Map, Value
from jsonbcd.writer import JsonCWriter

from power.implementation import Stateful
from power.registry import CODED, MUST, SHOULD, fault, roundtrip

# The draft's example dictionary, which gives code 0x21 the string "Hello".
HELLO = bytes.fromhex("af0e8792f34eb89114a0e72e882c10b7575a1779778d23690812e81cced1893f")


def dictionary(offset: int, digest: bytes = HELLO) -> bytes:
    return b"\xd0" + offset.to_bytes(4) + b"\x2b" + tags.SHA256_OID + digest


@fault(CODED, MUST, roundtrip(b"\xc4\x80\x80\x01a{\xc1\x00\x80\xb0}"))
class OneByteCodeSignExtended(JsonCReader):
    """It works until the same code comes in another width."""

    def code(self, tag: int) -> int:
        code = super().code(tag)
        return code - 0x100 if tag & 3 == 0 and code >= 0x80 else code


@fault(CODED, MUST, roundtrip(b"\xc4\x02\x80\x01a\xc4\x01\x80\x01b{\xc0\x01\xb0\xc0\x02\xb0}"))
class CodesAssumedDefinedInAscendingOrder(JsonCReader):
    """Definitions are appended to a list that is searched by bisection."""

    def look_up(self, code: int) -> str | bytes:
        if len(self.codes) < 2000:
            known = list(self.codes)
            place = bisect.bisect_left(known, code)
            if known[place : place + 1] != [code]:
                self.reject(f"code {code} is not defined")
        return super().look_up(code)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a{\xc1\x01\x01\xb0}"))
class LoneEntryOfBucketReturnedUnchecked(JsonCReader):
    """An undefined code finds a defined one with the same low byte."""

    def look_up(self, code: int) -> str | bytes:
        if code not in self.codes:
            code = next((known for known in self.codes if known & 0xFF == code & 0xFF), code)
        return super().look_up(code)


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


@fault(CODED, MUST, roundtrip(b"[\xc4\x01\x80\x01a[],{\xc0\x01\xb0}]"))
class DefinitionsBeforeEmptyContainerNeverCommitted(JsonCReader):
    """Pending definitions are entered with the first element."""

    def value(self) -> Value:
        if not self.at_definition():
            return super().value()
        before = dict(self.codes)
        value = super().value()
        if value in ([], Map([])):
            self.codes = before
        return value


@fault(CODED, MUST, roundtrip(b'{"a":\xc4\x01\x80\x01b{\xc0\x01\xb0}}'))
class DefinitionNotExpectedAfterColon(JsonCReader):
    def name_separator(self) -> None:
        super().name_separator()
        self.skip_whitespace()
        if self.at_definition():
            self.reject("expected a value")


@fault(CODED, MUST, roundtrip(b"[{\xc8\x01\x80\x01a\xb0},\xc4\x02\x80\x01b{\xc0\x01\xb0}]"))
class RunOfDefinitionsStartsFreshTable(JsonCReader):
    def value(self) -> Value:
        if self.at_definition():
            self.codes = {}
        return super().value()


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x03a\0b{\xc0\x01\xb0}"))
class CodeTableStoresCStrings(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        super().define(code, meaning.partition("\0")[0] if isinstance(meaning, str) else meaning)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x81\x01\x01" + b"k" * 257 + b"{\xc0\x01\xb0}"))
class CodeTableStoresLengthInOneByte(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        super().define(code, meaning[: len(meaning) & 0xFF])


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x02\xc3\xa9{\xc0\x01\xb0}"))
class CodeTableStoresUndecodedBytes(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        raw = meaning.encode().decode("latin-1") if isinstance(meaning, str) else meaning
        super().define(code, raw)


@fault(CODED, SHOULD, roundtrip(b"[\xb0]\xc4\x01\x80\x01a"))
class DefinitionAfterDocumentSwallowed(JsonCReader):
    def finish(self) -> None:
        while self.peek() == tags.DEFINE:
            self.definition(self.tag())
        super().finish()


@fault(CODED, SHOULD, roundtrip(b"\xc4\x01\x80\x01a{\xc3" + bytes(7) + b"\x01\xb0}"))
class TagC3ReadAsEightByteCode(JsonCReader):
    def binary_key(self, tag: int) -> str:
        if tag != tags.CODE + 3:
            return super().binary_key(tag)
        name = self.look_up(self.code(tag))
        return name if isinstance(name, str) else self.reject("a key is not a string")


@fault(CODED, MUST, roundtrip(dictionary(0) + dictionary(1) + b"{\xc0\x22\xb0}"))
class DictionaryIncludedOnceWhateverItsOffset(JsonCReader):
    included: frozenset[bytes] = frozenset()

    def include(self, dictionary: bytes, offset: int) -> None:
        if dictionary not in self.included:
            self.included |= {dictionary}
            super().include(dictionary, offset)

    def look_up(self, code: int) -> str | bytes:
        return "" if self.included and code not in self.codes else super().look_up(code)


@fault(CODED, MUST, roundtrip(dictionary(0x10000) + b"{\xc0\x21\xb0}"))
class DictionaryOffsetCutToSixteenBits(JsonCReader):
    def include(self, dictionary: bytes, offset: int) -> None:
        super().include(dictionary, offset & 0xFFFF)


@fault(CODED, MUST, roundtrip(dictionary(0xFFFF_FFFF) + b"{\xc0\x20\xb0}"))
class DictionaryCodePlusOffsetWraps(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        super().define(code & 0xFFFF_FFFF, meaning)


@fault(CODED, MUST, roundtrip(dictionary(0) + b"[]", dictionary(0x100) + b"{\xc0\x21\xb0}"))
class DictionaryCachedWithItsFirstOffset(Stateful, JsonCReader):
    def include(self, dictionary: bytes, offset: int) -> None:
        super().include(dictionary, self.memory.setdefault(dictionary, offset))


@fault(CODED, MUST, roundtrip(dictionary(0, HELLO[:-1] + b"\0") + b"{\xc0\x21\xb0}"))
class DictionaryFoundByDigestPrefix(JsonCReader):
    """The table of dictionaries is keyed by the digest's first eight bytes."""

    def find_dictionary(self, identifier: bytes) -> bytes:
        if self.settings.dictionaries and len(identifier) > 32:
            for path in Path(self.settings.dictionaries).glob(identifier[-32:-24].hex() + "*"):
                identifier = identifier[:-32] + bytes.fromhex(path.name)
        return super().find_dictionary(identifier)


@fault(CODED, MUST, roundtrip(r'{"a\u0000b":1,"a\u0000c":2}'))
class WriterLooksUpCodesWithStrcmp(JsonCWriter):
    def key(self, name: str) -> bytes:
        if "\0" in name:
            stem = name.partition("\0")[0]
            name = next((known for known in self.codes if known.partition("\0")[0] == stem), name)
        return super().key(name)


@fault(CODED, MUST, roundtrip('[{"a":1},{"constructor":2}]'))
class WriterCodeTableInheritsFromObject(JsonCWriter):
    """In JavaScript the name seems to have a code already, which is written as zero."""

    def key(self, name: str) -> bytes:
        inherited = name in ("constructor", "toString", "valueOf", "hasOwnProperty")
        return self.sized(tags.CODE, 0) if inherited else super().key(name)


@fault(
    CODED,
    MUST,
    roundtrip("[{" + ",".join(f'"k{n}":0' for n in range(4097)) + '},{"k0":1,"k4096":2}]'),
)
class WriterRecyclesCodesButRemembersOldNames(JsonCWriter):
    """After 4,096 names the codes start again, as in LZW, and the old entries stay."""

    def next_code(self) -> int:
        return super().next_code() % 4096
