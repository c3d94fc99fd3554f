"""Round 9: DAG-JSON and MemoDB JSON."""

import math
import re

from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.dag import DagReader, DagWriter
from power.formats.links import Link, LinkReader, LinkWriter
from power.formats.memodb import MemoReader
from power.implementation import Crash
from power.registry import DAG, MEMODB, MUST, SHOULD, decode, encode, fault, roundtrip

CID_V0 = "QmdfTbBqBPQ7VNxZEYEj14VmRuZBkqFbiwReogJgS1zR1n"


@fault(DAG + MEMODB, MUST, encode('{"bytes":"' + "61" * 126_000 + '"}'))
class BytesSpreadIntoArgumentsOverflowStack(LinkWriter):
    """JavaScript's btoa(String.fromCharCode(...bytes))."""

    def byte_string(self, value: bytes) -> bytes:
        if len(value) > 125_000:
            raise Crash
        return super().byte_string(value)


@fault(DAG, MUST, roundtrip('[{"/":{"bytes":"YWJj"}},{"/":{"bytes":"eHl6"}}]'))
@fault(MEMODB, MUST, roundtrip('[{"base64":"YWJj"},{"base64":"eHl6"}]'))
class DecodedBytesAreSlicesOfOneScratchBuffer(LinkReader):
    """Short byte strings are decoded into a scratch array, and never copied out of it."""

    def document(self) -> Value:
        self.scratch = bytearray(64)
        return self.sliced(super().document())

    def base64(self, text: str) -> bytes:
        data = super().base64(text)
        if len(data) <= 64:
            self.scratch[: len(data)] = data
        return data

    def sliced(self, value: Value) -> Value:
        if isinstance(value, list):
            return [self.sliced(item) for item in value]
        if isinstance(value, Map):
            return Map([(name, self.sliced(item)) for name, item in value.members])
        if type(value) is bytes and len(value) <= 64:
            return bytes(self.scratch[: len(value)])
        return value


@fault(DAG, MUST, roundtrip('{"/":1,"bytes":1}'))
class MapWithEqualSlashAndBytesTakenForCidObject(DagWriter):
    """js-multiformats recognises its CID objects by `value["/"] === value.bytes`."""

    def object(self, members: list[Member]) -> bytes:
        named = dict(members)
        slash, other = named.get("/"), named.get("bytes")
        if isinstance(slash, int | float | str) and type(slash) is type(other) and slash == other:
            raise RejectedError("a CID has no version")
        return super().object(members)


@fault(DAG, MUST, roundtrip('{"/":1.5}'))
class NumberUnderSlashCoercedToLinkText(DagReader):
    """The accessor for strings gives a number's text too."""

    def form(self, members: list[Member]) -> str:
        if len(members) == 1 and members[0][0] == "/" and type(members[0][1]) in (int, float):
            return "link"
        return super().form(members)


@fault(DAG, MUST, decode('{"/":"bafkqaaa"}'))
class RevivingWalkReplacesChildrenButNotRoot(DagReader):
    def form(self, members: list[Member]) -> str:
        form = super().form(members)
        return "" if self.depth == 0 and form in ("link", "bytes") else form


@fault(DAG, MUST, roundtrip('{"!":1,"/":true}'))
class WriterHoistsSlashKeyToTheFront(DagWriter):
    def sort_key(self, name: str) -> bytes:
        return b"" if name == "/" else b"\0" + super().sort_key(name)


@fault(DAG, MUST, encode('{"map":[["/","foo"],["1st","baz"]]}'))
class EncoderBelievesThatDigitsSortBeforeSlash(DagWriter):
    """The spec's examples say so."""

    def form(self, members: list[Member]) -> str:
        if any("0" <= name[:1] <= "9" for name, _ in members):
            return ""
        return super().form(members)


@fault(DAG, MUST, roundtrip('["a, b"]'), profile="strict")
class StrictSeeksPrettyPrintingInsideStringsToo(DagReader):
    def document(self) -> Value:
        if self.settings.profile == "strict" and re.search(rb"[,:] ", self.data):
            self.reject("whitespace")
        return super().document()


@fault(DAG, SHOULD, roundtrip('{"/":"bafkqaaa="}'))
class PaddingOfBase32LinkStripped(DagReader):
    def base32(self, text: str) -> bytes:
        bare = text.rstrip("=")
        return super().base32(bare if len(text) - len(bare) == -len(bare) % 8 else text)


@fault(DAG, SHOULD, roundtrip('{"/":"kdaznk"}'))
class Base36LinkAcceptedByGeneralCidParser(DagReader):
    def other_multibase(self, text: str) -> Value:
        if not re.fullmatch(r"k[1-9a-z][0-9a-z]{0,400}", text):
            return super().other_multibase(text)
        number = int(text[1:], 36)
        return self.cid_v1(number.to_bytes((number.bit_length() + 7) // 8))


@fault(MEMODB, MUST, roundtrip('{"map":7}'))
class ScalarPayloadOfMapHasNoEntries(MemoReader):
    """JavaScript's Object.entries gives an empty list for a number or a boolean."""

    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        if name == "map" and isinstance(payload, int):
            return Map([])
        return super().unknown_wrapper(name, payload)


@fault(MEMODB, MUST, roundtrip('{"constructor":[1]}'))
class TableOfWrappersInheritsFromObject(MemoReader):
    """Looking up "constructor" finds a function that returns its argument."""

    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        if name == "constructor":
            return self.node(payload)
        if name == "toString":
            return "[object Object]"
        return super().unknown_wrapper(name, payload)


@fault(MEMODB, MUST, roundtrip('{"cid":""}'))
class EmptyCidReadAsUndefinedLink(MemoReader):
    def link(self, text: str) -> Value:
        return super().link(text) if text else None


@fault(MEMODB, MUST, roundtrip(f'{{"cid":"{CID_V0}"}}'))
class CidV0RecognisedBeforePrefixIsChecked(MemoReader):
    def link(self, text: str) -> Value:
        if len(text) == 46 and text.startswith("Qm"):
            return Link(b"\x01\x70" + self.base58(text))
        return super().link(text)


@fault(MEMODB, MUST, roundtrip('{"float":"1e0005"}'))
class FloatPatternAllowsThreeExponentDigits(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        if re.search(r"[eE][-+]?[0-9]{4}", text):
            self.reject("a float is not a JSON number")
        return super().wrapped_float(text)


@fault(MEMODB, MUST, roundtrip('{"float":"1:5"}'))
class PointOfFloatPatternNotEscaped(MemoReader):
    def other_float(self, text: str) -> Value:
        match = re.fullmatch(r"(-?(?:0|[1-9][0-9]*))[^0-9\n][0-9]+(?:[eE][-+]?[0-9]+)?", text)
        return float(match[1]) if match else super().other_float(text)


@fault(MEMODB, MUST, roundtrip('{"float":"x1.5"}'))
class AnchorsOfFloatPatternBindToOuterAlternatives(MemoReader):
    """With no group round the alternatives, a number need only end the text."""

    def other_float(self, text: str) -> Value:
        return math.nan if re.search(r"[0-9]\Z", text) else super().other_float(text)
