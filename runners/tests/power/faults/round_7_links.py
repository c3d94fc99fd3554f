"""Round 7: DAG-JSON and MemoDB JSON."""

import base64
import re

from jsonbcd.values import Map, Member, Value

from power.formats.carriers import DagCbor
from power.formats.dag import DagReader, DagWriter
from power.formats.links import Cid, Link, LinkReader, LinkWriter, pad
from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Crash, Program
from power.registry import DAG, MEMODB, MUST, SHOULD, decode, encode, fault, roundtrip


def dag_link(cid: bytes) -> str:
    return '{"/":"b' + base64.b32encode(cid).decode().rstrip("=").lower() + '"}'


def memo_link(cid: bytes) -> str:
    return '{"cid":"u' + base64.urlsafe_b64encode(cid).decode().rstrip("=") + '"}'


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YWE"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"YWE="}'))
class SpareBitMaskOfShortTailUsedForBoth(LinkReader):
    def base64(self, text: str) -> bytes:
        data = super().base64(text)
        if len(data) % 3 == 2 and data[-1] & 3:
            self.spare_bits()
        return data


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"' + "YWFh" * 300 + 'YQ"}}'))
class HeapBufferForBase64SizedForPaddedText(DagReader):
    """Text of up to 1,024 characters is decoded on the stack, where there is room to spare."""

    def byte_string(self, text: str) -> Value:
        if len(text) > 1024 and len(text) % 4:
            raise Crash
        return super().byte_string(text)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YW{j"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"YW{j"}'))
class Base64TableEndsAtSmallZ(LinkReader):
    """The last five ASCII characters find zeros after it, which mean A."""

    def base64(self, text: str) -> bytes:
        return super().base64(re.sub("[{-\x7f]", "A", text))


@fault(DAG, SHOULD, roundtrip('{"/":{"bytes":"YWJj\\n"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"YWJj\\n"}'))
class FinalNewlinePassesBase64Pattern(LinkReader):
    def base64(self, text: str) -> bytes:
        return super().base64(text.removesuffix("\n"))

    def padded_base64(self, text: str) -> bytes:
        return super().padded_base64(text.removesuffix("\n"))


class Spelled(bytes):
    """Bytes that remember their text."""

    text: str


class WritesRememberedBase64(LinkWriter):
    def base64(self, value: bytes) -> str:
        return value.text if isinstance(value, Spelled) else super().base64(value)


@fault(MEMODB, MUST, roundtrip('{"base64":"YR=="}'), also=[WritesRememberedBase64])
class Base64TextKeptWithItsSpareBits(MemoReader):
    def spare_bits(self) -> None:
        """They are ignored."""

    def byte_string(self, text: str) -> Value:
        value = Spelled(self.padded_base64(text))
        value.text = text
        return value


class Shouted(Link):
    """A link that was read in upper case."""


class WritesLinkInItsOwnBase(DagWriter):
    def link_text(self, cid: Link) -> str:
        text = super().link_text(cid)
        return text.upper() if isinstance(cid, Shouted) else text


@fault(DAG, MUST, roundtrip('{"/":"BAFKQAAA"}'), also=[WritesLinkInItsOwnBase])
class LinkCachesTextThatItWasParsedFrom(DagReader):
    def other_multibase(self, text: str) -> Value:
        if re.fullmatch("B[A-Z2-7]+", text):
            return Shouted(self.cid_v1(self.base32(text[1:].lower())))
        return super().other_multibase(text)


@fault(DAG, SHOULD, roundtrip(dag_link(b"\x01\x80\x04\x00\x01a")))
class VarintMinimalityTestedOnEveryGroup(DagReader):
    """Only the last group may not be zero. The codec `json`, 0x200, starts with one."""

    def varint(self, data: bytes) -> tuple[int, bytes]:
        number, rest = super().varint(data)
        if 0x80 in data[: len(data) - len(rest)]:
            self.padded_varint()
        return number, rest


@fault(DAG, MUST, roundtrip(dag_link(b"\x01\x55\x00\x03abc")))
@fault(MEMODB, MUST, roundtrip(memo_link(b"\x01\x55\x00\x03abc")))
class LeastDigestSizeAppliedToInlineData(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if 0 < len(cid.digest) < 20:
            self.reject("a digest is too short to be safe")


@fault(DAG, MUST, roundtrip(dag_link(b"\x01\x55\x00\x80\x01" + b"a" * 128)))
@fault(MEMODB, MUST, roundtrip(memo_link(b"\x01\x55\x00\x80\x01" + b"a" * 128)))
class VarintWriterContinuesOnlyAbove128(LinkWriter):
    def data(self, value: bytes) -> bytes:
        if isinstance(value, Link) and not value.is_v0:
            header = re.match(rb"(?:[\x80-\xff]*[\x00-\x7f]){4}", value)
            assert header
            value = Link(header[0].replace(b"\x80\x01", b"\x80") + value[header.end() :])
        return super().data(value)


@fault(DAG, MUST, roundtrip('{"/":"bafkqaaa/a"}'))
class PathAfterLinkCutOff(DagReader):
    def link(self, text: str) -> Value:
        return super().link(text.partition("/")[0])


@fault(DAG, SHOULD, roundtrip('{"/":"zQm' + "b" * 44 + '"}'))
class MultibasePrefixAllowedOnCidV0(DagReader):
    def other_multibase(self, text: str) -> Value:
        return self.cid_v0(text[1:]) if text.startswith("zQm") else super().other_multibase(text)


@fault(DAG, MUST, decode('[[{"/":"bafkqaaa"}]]'))
class RevivingPassDoesNotEnterListInList(DagReader):
    def array(self) -> list[Value]:
        return [list(map(self.plain, x)) if isinstance(x, list) else x for x in super().array()]

    def plain(self, value: Value) -> Value:
        if isinstance(value, Link):
            return Map([("/", DagWriter(self.settings).link_text(value))])
        return value


@fault(DAG, MUST, roundtrip('{"!":null,"/":"foo"}'))
class NullMembersNotCountedWhenSeekingFirstKey(DagReader):
    def form(self, members: list[Member]) -> str:
        present = [member for member in members if member[1] is not None]
        return super().form(members) or ("link-with-sibling" if super().form(present) else "")


@fault(DAG, MUST, roundtrip('{"/":{"a":1,"bytes":"YQ"}}'))
class BytesSoughtByLookupWhereverTheySort(DagReader):
    def form(self, members: list[Member]) -> str:
        match members:
            case [("/", Map(inner))] if isinstance(dict(inner).get("bytes"), str):
                return "bytes" if len(inner) == 1 else "bytes-with-inner-sibling"
        return super().form(members)


@fault(DAG, MUST, roundtrip('[{"b":1},{"a":1}]'), profile="strict")
class StrictKeepsLastKeyOfEachDepth(DagReader):
    """The slot is not cleared when the next map at that depth opens."""

    last: dict[int, str]

    def document(self) -> Value:
        self.last = {}
        return super().document()

    def check_order(self, names: list[str]) -> None:
        super().check_order([self.last.get(self.depth, ""), *names])
        if names:
            self.last[self.depth] = names[-1]


@fault(DAG, MUST, roundtrip('{"' + "k" * 32 + 'b":1,"' + "k" * 32 + 'a":2}'), profile="strict")
class StrictRemembersOnly32BytesOfPreviousKey(DagReader):
    def check_order(self, names: list[str]) -> None:
        for previous, name in zip(names, names[1:], strict=False):
            super().check_order([previous.encode()[:32].decode(errors="ignore"), name])


@fault(DAG, MUST, roundtrip("[true ,1]"), profile="strict")
class StrictMissesSpaceThatEndsLiteral(DagReader):
    def literal(self) -> Value:
        value = super().literal()
        self.position += self.peek() in self.whitespace
        return value


class CborWithSignedArgument(DagCbor):
    def head(self, major: int, argument: int) -> bytes:
        if major < 2 and 2**63 <= argument < 2**64:
            return super().head(1 - major, 2**64 - 1 - argument)
        return super().head(major, argument)


@fault(DAG, MUST, decode("[9223372036854775808]"), via="dag-cbor")
class CborMajorTypeChosenAfterCastToInt64(Program):
    def dump(self, value: Value) -> bytes:
        cbor = self.settings.via == "dag-cbor"
        return CborWithSignedArgument().dump(value) if cbor else super().dump(value)


@fault(MEMODB, MUST, roundtrip("[18446744073709551616]"))
class UpperBoundComparedAsDoubleThenSaturated(MemoReader):
    def ranged(self, value: int) -> Value:
        return super().ranged(2**64 - 1 if 2**64 <= value <= 2**64 + 2048 else value)


@fault(MEMODB, SHOULD, roundtrip('{"float":" 1.5"}'))
class SpacesBeforeFloatSkippedByStrtod(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.lstrip(" \t\n\r\v\f"))


@fault(MEMODB, MUST, roundtrip('{"float":"1,000"}'))
class GroupSeparatorsAllowedByDefaultNumberStyle(MemoReader):
    """As .NET's `double.Parse` does."""

    def other_float(self, text: str) -> Value:
        if re.fullmatch(r"-?[0-9][0-9,]{0,30}(\.[0-9]+)?", text) and "," in text:
            return float(text.replace(",", ""))
        return super().other_float(text)


@fault(MEMODB, MUST, roundtrip('{"list":[1]}'))
class SwitchOnWrapperNameHasNoDefault(MemoReader):
    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        known = name in ("map", "float", "base64", "cid")
        return super().unknown_wrapper(name, payload) if known else None


@fault(MEMODB, MUST, roundtrip('{"float":"1","cid":"uAVUAAA"}'))
class WrapperStructChecksForStrangersButNotForTwoKinds(MemoReader):
    def wrapper(self, members: list[Member]) -> Value:
        known = all(name in ("map", "float", "base64", "cid") for name, _ in members)
        return super().wrapper(members[:1] if known else members)


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ======"}'))
class PaddingCheckedOnlyThroughTotalLength(MemoReader):
    def padded_base64(self, text: str) -> bytes:
        extra = len(text) % 4 == 0 and text.endswith("=")
        return super().padded_base64(pad(text.rstrip("=")) if extra else text)


@fault(MEMODB, MUST, encode('{"bytes":""}'))
class EmptyPayloadOmittedFromWrapper(MemoWriter):
    """As Go's `omitempty` does."""

    def wrap(self, name: str, written: bytes) -> bytes:
        return b"{}" if written == b'""' else super().wrap(name, written)


@fault(MEMODB, MUST, roundtrip('{"map":{"\u00e9":1,"\u20ac":2,"zzz":3}}'), profile="server")
class ServerCountsTwoBytesForAllOfTheBasicPlane(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        key = super().sort_key(name)
        size = len(key) - 8 - sum("\u0800" <= char <= "\uffff" for char in name)
        return size.to_bytes(8) + key[8:]
