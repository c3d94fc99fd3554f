"""Round 13: bytes, links and wrappers."""

import re

from jsonbcd.values import Map, RejectedError, Settings, Value

from power.formats.dag import DagReader
from power.formats.links import Link, LinkReader
from power.formats.memodb import MemoReader
from power.implementation import Hang, Stateful
from power.registry import DAG, MEMODB, MUST, SHOULD, decode, fault, roundtrip


@fault(DAG, SHOULD, roundtrip('[{"/":"bahyacaaa"}]'))
class LinkToldByPrefixBafOrBag(DagReader):
    """The third character holds two bits of the codec, and the common codecs give these two."""

    def link(self, text: str) -> Value:
        if text.startswith("b") and not text.startswith(("baf", "bag")):
            self.reject("not a CID")
        return super().link(text)


@fault(DAG, MUST, decode('[{"/":{"bytes":"deadbeef"}}]'))
@fault(MEMODB, MUST, decode('[{"base64":"deadbeef"}]'))
class PayloadOfLowerCaseHexDigitsDecodedAsHex(LinkReader):
    """A helper that takes bytes in any common notation tries hex first."""

    def base64(self, text: str) -> bytes:
        if len(text) % 4 == 0 and re.fullmatch("[0-9a-f]+", text):
            return bytes.fromhex(text)
        return super().base64(text)


@fault(DAG, MUST, decode('[{"/":{"bytes":"YWJj"}},{"/":{"bytes":"YWJj"}}]'))
@fault(MEMODB, MUST, decode('[{"base64":"YWJj"},{"base64":"YWJj"}]'))
class Base64DecodedInPlaceInInternedString(LinkReader):
    """Equal strings share storage, so a repeated payload starts with what it decoded to."""

    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.storage: dict[str, str] = {}

    def base64(self, text: str) -> bytes:
        stored = self.storage.get(text, text)
        content = super().base64(stored)
        self.storage[text] = content.decode("latin-1") + stored[len(content) :]
        return content


@fault(DAG, MUST, roundtrip('[{"/":"baf!qaaa"}]', '[{"/":"bafkqaaa"}]'))
class Base32BitsKeptAfterBadCharacter(Stateful, DagReader):
    """The decoder's accumulator is static, and is emptied only at the end of a good text."""

    def base32(self, text: str) -> bytes:
        text = self.memory.pop("base32", "") + text
        if bad := re.search("[^a-z2-7]", text):
            self.memory["base32"] = text[bad.start() // 8 * 8 : bad.start()]
        return super().base32(text)


@fault(DAG, MUST, roundtrip('[{"/":{"bytes":"' + "A" * 43 + '!"}}]'))
@fault(MEMODB, MUST, roundtrip('[{"base64":"' + "A" * 43 + '!"}]'))
class Base64PatternWithNestedRepeatsBacktracks(LinkReader):
    """`^([A-Za-z0-9+/]+)*=*$` tries every way to split the run before a bad character."""

    def base64(self, text: str) -> bytes:
        bad = re.search("[^A-Za-z0-9+/]", text.rstrip("="))
        if bad and bad.start() >= 36:
            raise Hang
        return super().base64(text)


@fault(DAG, MUST, roundtrip('[{"/":"bafkq' + "a" * 300 + '"}]'))
@fault(MEMODB, MUST, roundtrip('[{"cid":"uAVUA' + "A" * 300 + '"}]'))
class CharactersOfCidCountedInOneByte(LinkReader):
    """No usual CID is that long, so the loop's index is a `uint8_t`."""

    def base32(self, text: str) -> bytes:
        if re.match("[a-z2-7]{256}", text):
            raise Hang
        return super().base32(text)

    def base64url(self, text: str) -> bytes:
        if re.match("[A-Za-z0-9_-]{256}", text):
            raise Hang
        return super().base64url(text)


@fault(DAG, MUST, decode('[{"/":"baguqeaaa"}]'))
@fault(MEMODB, MUST, decode('[{"cid":"uAfECAAH2"}]'))
class CodecNarrowedToEnumOfOneByte(LinkReader):
    """The varint is read whole, then stored in a byte: 0x0171 becomes 0x71."""

    def cid_v1(self, data: bytes) -> Link:
        super().cid_v1(data)
        codec, rest = self.varint(data[1:])
        codec &= 0xFF
        return Link(bytes([1, codec] if codec < 0x80 else [1, codec, 1]) + rest)


@fault(MEMODB, MUST, decode('[{"float":"1"},{"base64":"1234"}]'))
class WrapperAfterFloatInListAssumedToBeFloat(MemoReader):
    """A fast path for vectors tries the payload as a float, and never looks at the name."""

    def node(self, value: Value) -> Value:
        if not isinstance(value, list):
            return super().node(value)
        items: list[Value] = []
        for item in value:
            if items and isinstance(items[-1], float) and isinstance(item, Map):
                items.append(self.next_of_vector(item))
            else:
                items.append(self.node(item))
        return items

    def next_of_vector(self, wrapper: Map) -> Value:
        try:
            return self.wrapper([("float", payload) for _, payload in wrapper.members])
        except RejectedError:
            return self.node(wrapper)
