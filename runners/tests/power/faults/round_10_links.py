"""Round 10: DAG-JSON and MemoDB JSON."""

import functools
import math

from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.dag import DagReader, DagWriter, reserved_form
from power.formats.links import Link, LinkReader, LinkWriter
from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Crash, Stateful
from power.registry import DAG, MEMODB, MUST, SHOULD, decode, encode, fault, roundtrip


@fault(DAG, MUST, roundtrip('{"/":{"bytes":""}}'))
class EmptyBytesWrittenFromConstantWithTheSpecsSpaces(DagWriter):
    def byte_string(self, value: bytes) -> bytes:
        return super().byte_string(value) if value else b'{"/": { "bytes": "" }}'


@fault(DAG, MUST, roundtrip('["QmdfTbBqBPQ7VNxZEYEj14VmRuZBkqFbiwReogJgS1zR1n"]'))
class PlainTextThatParsesAsCidBecomesLink(DagReader):
    """The reviver asks the CID library about every element, and the library takes text too."""

    def array(self) -> list[Value]:
        return [self.revived(item) for item in super().array()]

    def revived(self, item: Value) -> Value:
        try:
            return self.link(item) if isinstance(item, str) else item
        except RejectedError:
            return item


@fault(DAG, MUST, roundtrip('{"$bytes":"YQ"}'))
class KeysOfAtprotoRevivedInDagJsonToo(DagReader):
    """One decoder serves both dialects, and never asks which it is reading."""

    def object(self) -> Value:
        value = super().object()
        match value:
            case Map([("$bytes", str(text))]):
                return self.byte_string(text)
            case Map([("$link", str(text))]):
                return self.link(text)
        return value


@fault(DAG, MUST, roundtrip('{"data":[1,2],"type":"Buffer"}'))
class JsonFormOfNodeBufferRevivedAsBytes(DagReader):
    def object(self) -> Value:
        value = super().object()
        if isinstance(value, Map):
            match dict(value.members):
                case {"type": "Buffer", "data": list(items)}:
                    return bytes(item & 0xFF if isinstance(item, int) else 0 for item in items)
        return value


@fault(DAG, MUST, roundtrip('{"/":"baaavkaaa"}'))
@fault(MEMODB, SHOULD, roundtrip('{"cid":"uAAFVAAA"}'))
class ZeroPrefixOfCborLinkStrippedFromTextCidToo(LinkReader):
    def cid_v1(self, data: bytes) -> Link:
        return super().cid_v1(data.removeprefix(b"\0"))


@fault(DAG, MUST, roundtrip('{"/":"bagaa"}'))
@fault(MEMODB, MUST, roundtrip('{"cid":"uAYA"}'))
class VarintContinuedPastEndOfCid(LinkReader):
    """Only the first byte of each varint is checked against the length."""

    def varint(self, data: bytes) -> tuple[int, bytes]:
        if 0 < len(data) < 9 and min(data) >= 0x80:
            raise Crash
        return super().varint(data)


@fault(DAG, MUST, roundtrip('{"/":"bafkqb77777776hy"}'))
@fault(MEMODB, MUST, roundtrip('{"cid":"uAVUA______8f"}'))
class DigestAllocatedAtItsDeclaredLength(LinkReader):
    def check_digest_size(self, size: int, digest: bytes) -> None:
        if size >= 2**31:
            raise Crash
        super().check_digest_size(size, digest)


@fault(DAG, MUST, roundtrip("[-1234567890123456789]"))
@fault(MEMODB, MUST, roundtrip("[-1234567890123456789]"))
class MinusCountedAmongNineteenDigitsOfInt64(LinkReader):
    """A negative token of over 19 characters is thought too long for an integer."""

    def integer(self, text: str) -> Value:
        return self.real(text) if text[0] == "-" and len(text) > 19 else super().integer(text)


@fault(DAG + MEMODB, MUST, encode('[{"float":"1e22"}]'))
class PointForcedIntoExponentFormByAlternateFlag(LinkWriter):
    """printf's "%#.*e" keeps a point with no digit after it."""

    def float_text(self, value: float) -> str:
        mantissa, e, power = repr(value).partition("e")
        return f"{mantissa}.e{power}" if e and "." not in mantissa else super().float_text(value)


@fault(MEMODB, MUST, roundtrip('{"map":{"/":"root","usr":"programs"}}'))
class ReservedFormsOfDagJsonRefusedInMemoMaps(MemoReader):
    def map(self, members: list[Member]) -> Value:
        if reserved_form(members, sort=True):
            self.reject("a map has a reserved form")
        return super().map(members)


@fault(MEMODB, MUST, roundtrip('[{"cid":"uAXEAAfY"},{"base64":"+/+/"}]'))
class UrlAlphabetStaysSelectedAfterCid(MemoWriter):
    url_safe = False

    def link_text(self, cid: Link) -> str:
        self.url_safe = True
        return super().link_text(cid)

    def base64(self, value: bytes) -> str:
        text = super().base64(value)
        return text.replace("+", "-").replace("/", "_") if self.url_safe else text


@fault(MEMODB, MUST, roundtrip('{"cid":"uAVUAAvv-"}'))
class CidPatternOfWordCharactersLacksHyphen(MemoReader):
    def link(self, text: str) -> Value:
        if "-" in text:
            self.reject("a CID is not in base64url")
        return super().link(text)


@fault(MEMODB, MUST, roundtrip('{"float":["1.5"]}'))
class ListOfOneStringCoercedToFloatText(MemoReader):
    """JavaScript's RegExp.test and Number both turn their argument into a string."""

    def unwrap(self, name: str, payload: Value) -> Value:
        match name, payload:
            case "float", [str(text)]:
                return self.wrapped_float(text)
        return super().unwrap(name, payload)


@fault(MEMODB, MUST, decode('{"float":"-Infinity"}'))
class SpelledMinusInfinityTakenForOverflow(MemoReader):
    """Any infinite result is a range error, unless the text starts with an "I"."""

    def wrapped_float(self, text: str) -> Value:
        value = super().wrapped_float(text)
        return self.overflow(text) if value == -math.inf else value


@fault(MEMODB, MUST, roundtrip('{"map":{"b":1,"aa":2}}'), profile="server")
class LongerNameStillComparedByItsBytes(MemoWriter):
    """`a.size() < b.size() || a < b` lacks the test for equal sizes."""

    def order(self, members: list[Member]) -> list[Member]:
        def compare(left: Member, right: Member) -> int:
            a, b = self.encode_utf8(left[0]), self.encode_utf8(right[0])
            return -1 if len(a) < len(b) or a < b else 1

        return sorted(members, key=functools.cmp_to_key(compare))


@fault(MEMODB, MUST, roundtrip('{"map":[]}', '{"float":"1"}'))
class FlagForPayloadOfMapSurvivesRejection(MemoReader, Stateful):
    """The name "map" sets a flag that the next object clears, as it is read as plain members."""

    def wrapper(self, members: list[Member]) -> Value:
        if self.memory.pop("payload is next", False):
            return self.map(members)
        return super().wrapper(members)

    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        self.memory["payload is next"] = name == "map"
        return super().unknown_wrapper(name, payload)
