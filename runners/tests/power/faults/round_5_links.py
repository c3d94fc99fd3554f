"""Round 5: DAG-JSON and MemoDB JSON."""

import codecs
import math
import re

from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.dag import DagReader, DagWriter, reserved_form
from power.formats.links import Cid, Link, LinkReader, LinkWriter
from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Crash, Program
from power.registry import DAG, MEMODB, MUST, SHOULD, decode, encode, fault, roundtrip


@fault(DAG, MUST, roundtrip('{"/":"bafkqaa1b"}'))
class Base32ReadsOneAsLetterL(DagReader):
    """The forgiving mode for mistyped text is left on."""

    def base32(self, text: str) -> bytes:
        return super().base32(text.replace("1", "l").replace("0", "o"))


@fault(DAG, MUST, roundtrip('{"/":"bafkqaal{"}'))
class Base32LetterRangeOneTooLong(DagReader):
    def base32(self, text: str) -> bytes:
        return super().base32(text.replace("{", "2"))


@fault(DAG, MUST, roundtrip('{"/":"bbafkqaaa"}'))
class EveryLeadingPrefixLetterStripped(DagReader):
    def base32(self, text: str) -> bytes:
        return super().base32(text.lstrip("b"))


@fault(DAG, MUST, roundtrip('{"/":"Qm' + "z" * 44 + '"}'))
class CidV0LengthByteNotChecked(DagReader):
    def cid_v0(self, text: str) -> Link:
        data = self.base58(text)
        if len(data) != 34 or data[0] != 0x12:
            self.reject("not a CIDv0")
        return Link(b"\x12\x20" + data[2:])


@fault(DAG, MUST, roundtrip('{"/":"Qm' + "a" * 43 + '\u00e9"}'))
class Base58TableHas128Rows(DagReader):
    def cid_v0(self, text: str) -> Link:
        if not text.isascii():
            raise Crash
        return super().cid_v0(text)


@fault(DAG, MUST, roundtrip('{"/":"bafkqaaa\\u0000x"}'))
class LinkTextPassedAsCString(DagReader):
    def link(self, text: str) -> Value:
        return super().link(text.partition("\0")[0])


@fault(DAG, MUST, roundtrip('{"/":"bafkqailb"}'))
@fault(MEMODB, SHOULD, roundtrip('{"cid":"uAVUAIWE"}'))
class LongDigestMayBeCutShort(LinkReader):
    """A digest declared longer than the inline buffer is filled up with zeros."""

    def cid_v1(self, data: bytes) -> Link:
        if len(data) > 3 and max(data[:3]) < 0x80 and 32 < data[3] <= 64:
            data = data.ljust(4 + data[3], b"\0")
        return super().cid_v1(data)


@fault(DAG, MUST, roundtrip('{"/":"bahkqaaaa"}'))
class CodecVarintMayBePadded(DagReader):
    def cid_v1(self, data: bytes) -> Link:
        if len(data) > 2 and data[1] > 0x7F and not data[2]:
            data = bytes([data[0], data[1] & 0x7F]) + data[3:]
        return super().cid_v1(data)


@fault(DAG, MUST, encode('{"link":"01a902a0e40220' + "5a" * 32 + '"}'))
class CidHeaderWrittenIntoSixBytes(DagWriter):
    """A two-byte codec and a three-byte hash together need seven."""

    def link_text(self, cid: Link) -> str:
        if re.match(rb"\x01[\x80-\xff][\0-\x7f][\x80-\xff]{2}", cid):
            raise Crash
        return super().link_text(cid)


@fault(DAG, MUST, roundtrip('{"/":"bafyaaaa"}'))
class DagPbLinkMayNotBeInline(DagReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.codec == 0x70 and not cid.hash:
            self.reject("an inline block must be raw or CBOR")


@fault(DAG + MEMODB, MUST, encode('{"bytes":"000061"}'))
class Base64ThroughBigIntegerLosesLeadingZeros(LinkWriter):
    def base64(self, value: bytes) -> str:
        return super().base64(value.lstrip(b"\0") or value)


@fault(DAG + MEMODB, MUST, encode('{"bytes":"efbbbf61"}'))
class BytesPassThroughTextDecoderThatDropsBom(LinkWriter):
    def data(self, value: bytes) -> bytes:
        return super().data(
            value if isinstance(value, Link) else value.removeprefix(codecs.BOM_UTF8)
        )


@fault(DAG, SHOULD, roundtrip('{"/":{"bytes":"YW=Jj"}}'))
class EveryEqualsSignRemovedBeforeDecoding(DagReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text.replace("=", ""))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YW,j"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"YW,j"}'))
class Base64PatternHasRangeFromPlusToSlash(LinkReader):
    """The class [+-/] takes in the comma and the full stop."""

    def base64(self, text: str) -> bytes:
        return super().base64(re.sub("[,.]", "/", text))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YWJjY!"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"YWJjY!=="}'))
class Base64TailNotValidated(LinkReader):
    def base64(self, text: str) -> bytes:
        whole = len(text) // 4 * 4
        return super().base64(text[:whole] + re.sub("[^A-Za-z0-9+/=]", "A", text[whole:]))


@fault(DAG, MUST, roundtrip('{"/":{}}'))
class EmptyMapUnderSlashReadAsEmptyBytes(DagReader):
    """The missing field takes its default."""

    def object(self) -> Value:
        value = super().object()
        return b"" if value == Map([("/", Map([]))]) else value


@fault(DAG, MUST, roundtrip('{"a":{"bytes":"YQ"}}'))
class BytesFormSoughtUnderAnySingleKey(DagReader):
    def members(self) -> list[Member]:
        members = super().members()
        if len(members) == 1 and reserved_form([("/", members[0][1])], sort=True) == "bytes":
            return [("/", members[0][1])]
        return members


@fault(DAG, MUST, roundtrip('{"/":{"byte":"YQ"}}'))
class InnerKeyComparedOverItsOwnLength(DagReader):
    def members(self) -> list[Member]:
        members = super().members()
        match members:
            case [("/", Map([(name, str(text))]))] if name and "bytes".startswith(name):
                return [("/", Map([("bytes", text)]))]
        return members


@fault(DAG, MUST, encode('{"map":[["/",{"map":[["bytes","YQ"],["c",null]]}]]}'))
class ReservedFormCheckIgnoresInnerSiblingOfNull(DagWriter):
    """A lookup that gives null is taken to show that the map is an ordinary one."""

    def form(self, members: list[Member]) -> str:
        form, inner = super().form(members), dict(members).get("/")
        if isinstance(inner, Map) and any(value is None for _, value in inner.members):
            return ""
        return form


@fault(DAG, MUST, encode('{"map":[["/",{"map":[["bytes","YQ"],["cc","x"]]}]]}'))
class InnerFirstKeyFoundInCborOrder(DagWriter):
    def form(self, members: list[Member]) -> str:
        inner = dict(members).get("/")
        if isinstance(inner, Map) and any(len(name) < 5 for name, _ in inner.members):
            return ""
        return super().form(members)


@fault(DAG, MUST, roundtrip(" [1]"), profile="strict")
class StrictModeStartsAtFirstToken(DagReader):
    def check_whitespace(self) -> None:
        if self.position:
            super().check_whitespace()


@fault(DAG, MUST, roundtrip('{"a":1,"B":2}'), profile="strict")
class StrictAcceptsCaseBlindOrderToo(DagReader):
    def check_order(self, names: list[str]) -> None:
        if names != sorted(names, key=str.lower):
            super().check_order(names)


@fault(DAG, MUST, roundtrip('{"b":1,"aa":2}'), profile="strict")
class StrictAcceptsCborOrderToo(DagReader):
    def check_order(self, names: list[str]) -> None:
        if names != sorted(names, key=lambda name: (len(name), name)):
            super().check_order(names)


@fault(DAG, SHOULD, roundtrip("[1.0e21]"))
class PointAddedOnlyToPlainFloats(DagWriter):
    def float_text(self, value: float) -> str:
        return repr(value) if value >= 1e21 else super().float_text(value)


@fault(DAG + MEMODB, MUST, decode("[4294967296]"), via="dag-cbor")
class CborFourByteArgumentIncludesTwoToThe32(Program):
    def dump(self, value: Value) -> bytes:
        return super().dump(value).replace(b"\x1b" + (2**32).to_bytes(8), b"\x1a" + bytes(4))


@fault(MEMODB, MUST, roundtrip('{"map":[["a",1]]}'))
class MapPayloadMayBeListOfPairs(MemoReader):
    """The payload goes to a dictionary's constructor unchecked."""

    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        match name, payload:
            case "map", [[str(key), value]]:
                return self.map([(key, value)])
        return super().unknown_wrapper(name, payload)


@fault(MEMODB, MUST, roundtrip('{"float":true}'))
class BooleanPayloadConvertedToFloat(MemoReader):
    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        if name == "float" and isinstance(payload, bool):
            return float(payload)
        return super().unknown_wrapper(name, payload)


@fault(MEMODB, MUST, roundtrip('{"base64":1234}'))
class NumberTokenDecodedAsBase64(MemoReader):
    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        if name == "base64" and isinstance(payload, int):
            return self.byte_string(str(payload).lower())
        return super().unknown_wrapper(name, payload)


@fault(MEMODB, MUST, roundtrip('{"map":{},"float":"1"}'))
class MapBranchReturnsBeforeCountingMembers(MemoReader):
    def wrapper(self, members: list[Member]) -> Value:
        return super().wrapper(members[:1] if members and members[0][0] == "map" else members)


@fault(MEMODB, MUST, roundtrip('{"float":"1,5"}'))
class DecimalCommaToleratedInFloat(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.replace(",", "."))


@fault(MEMODB, MUST, roundtrip('{"float":"0b11"}'))
class BinaryAndOctalPrefixesAcceptedAsByNumber(MemoReader):
    def other_float(self, text: str) -> Value:
        if re.fullmatch(r"0b[01]{1,50}|0o[0-7]{1,16}", text):
            return float(int(text, 0))
        return super().other_float(text)


@fault(MEMODB, SHOULD, roundtrip('{"float":"-infinity"}'))
class NegativeInfinityMatchedIgnoringCase(MemoReader):
    def other_float(self, text: str) -> Value:
        return -math.inf if text.lower() == "-infinity" else super().other_float(text)


@fault(MEMODB, MUST, roundtrip('{"float":"-Infinity"}'))
class InfinityWrittenWithoutItsSign(MemoWriter):
    def special_text(self, value: float) -> str:
        return super().special_text(abs(value))


@fault(MEMODB, MUST, roundtrip('{"base64":"=YQ="}'))
class PaddingStrippedFromBothEnds(MemoReader):
    def padded_base64(self, text: str) -> bytes:
        if text.startswith("=") and text.strip("=") and not len(text) % 4:
            return self.base64(text.strip("="))
        return super().padded_base64(text)


@fault(MEMODB, MUST, roundtrip('{"cid":"mAXEAAfY"}'))
class SiblingMultibaseOfBase64Accepted(MemoReader):
    def link(self, text: str) -> Value:
        return self.cid_v1(self.base64(text[1:])) if text[:1] == "m" else super().link(text)


@fault(MEMODB, MUST, encode('{"int":"-9223372036854775808"}'))
class WriterChecksMagnitudeAgainstInt64Maximum(MemoWriter):
    def ranged(self, value: int) -> int:
        if -value >= 2**63:
            raise RejectedError("an integer is out of range")
        return super().ranged(value)


@fault(MEMODB, MUST, roundtrip("[28446744073709551615]"))
class TwentyDigitsCheckedWithoutTheFirst(MemoReader):
    """Any first digit is taken to be 1."""

    def ranged(self, value: int) -> Value:
        return super().ranged(10**19 + value % 10**19 if 10**19 <= value < 10**20 else value)


@fault(MEMODB, MUST, roundtrip('{"map":{"ab":1,"ba":2}}'), profile="server")
class EqualLengthNamesComparedFromTheEnd(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        key = super().sort_key(name)
        return key[:8] + key[:7:-1]
