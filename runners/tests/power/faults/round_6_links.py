"""Round 6: DAG-JSON and MemoDB JSON."""

import re

from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.carriers import DagCbor
from power.formats.dag import DagReader, DagWriter
from power.formats.links import Cid, Link, LinkReader, LinkWriter
from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Crash, Program, Stateful
from power.registry import DAG, MEMODB, MUST, SHOULD, decode, encode, fault, roundtrip

WRAPPERS = ("map", "float", "base64", "cid")


@fault(DAG, MUST, roundtrip('{"/":"bafkrei' + "a" * 52 + '"}'))
@fault(MEMODB, MUST, roundtrip('{"cid":"uAVUAAQA"}'))
class DigestOfZerosTakenForUnsetCid(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.digest and not any(cid.digest):
            self.reject("an undefined CID")


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"null"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"null"}'))
class NullTestedAfterQuotesOfBase64AreTrimmed(LinkReader):
    def base64(self, text: str) -> bytes:
        return b"" if text == "null" else super().base64(text)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"////"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"////"}'))
class GroupOfAllOnesTakenForErrorMarker(LinkReader):
    def base64(self, text: str) -> bytes:
        if re.match("(?:....)*?////", text):
            self.reject("not base64")
        return super().base64(text)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YW!j"}}', '{"/":{"bytes":"YWJj"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"YW!j"}', '{"base64":"YWJj"}'))
class Base64DecoderKeepsSextetsAfterBadCharacter(Stateful, LinkReader):
    def base64(self, text: str) -> bytes:
        text = self.memory.pop("sextets", "") + text
        if bad := re.search("[^A-Za-z0-9+/]", text):
            self.memory["sextets"] = text[bad.start() & ~3 : bad.start()]
        return super().base64(text)


@fault(MEMODB, MUST, roundtrip('{"base64":"YW j"}'))
class SpaceInBase64RepairedToPlus(LinkReader):
    """A repair for text that has been through a URL."""

    def base64(self, text: str) -> bytes:
        return super().base64(text.replace(" ", "+"))


@fault(DAG, MUST, encode('{"bytes":"' + "61" * 58 + '"}'))
@fault(MEMODB, MUST, encode('{"bytes":"' + "61" * 58 + '"}'))
class MimeLineBreaksRemovedExceptCarriageReturn(LinkWriter):
    def base64(self, value: bytes) -> str:
        return "\r".join(re.findall(".{1,76}", super().base64(value)))


@fault(DAG, MUST, roundtrip('{"/":"b"}'))
class LinkOfPrefixAloneIndexedPastItsEnd(DagReader):
    def base32(self, text: str) -> bytes:
        if not text:
            raise Crash
        return super().base32(text)


@fault(DAG, MUST, roundtrip('{"/":"baguqeaaa"}'))
@fault(MEMODB, MUST, roundtrip('{"cid":"uAfECAAH2"}'))
class CodecVarintRewrittenWithEightBitShift(LinkWriter):
    def data(self, value: bytes) -> bytes:
        if isinstance(value, Link) and value[0] == 1 and value[1] > 0x7F >= value[2]:
            value = Link(value[:2] + bytes([value[2] >> 1]) + value[3:])
        return super().data(value)


@fault(DAG, MUST, roundtrip('{"/":1,"a":{"bytes":"YQ"}}'))
class AfterSlashFlagStaysOnForLaterMembers(DagReader):
    def members(self) -> list[Member]:
        members = super().members()
        if members and members[0][0] == "/":
            return members[:1] + [(name, self.revived(value)) for name, value in members[1:]]
        return members

    def revived(self, value: Value) -> Value:
        match value:
            case Map([("bytes", str(text))]):
                return self.byte_string(text)
        return value


class LetsCrowdedLinkThrough(DagWriter):
    def form(self, members: list[Member]) -> str:
        form = super().form(members)
        return "" if form == "link-with-sibling" and len(members) > 2 else form


@fault(DAG, MUST, roundtrip('{"/":"foo","a":1,"b":2}'), also=[LetsCrowdedLinkThrough])
class SiblingOfLinkSoughtInMapsOfTwoOnly(DagReader):
    def form(self, members: list[Member]) -> str:
        form = super().form(members)
        return "" if form == "link-with-sibling" and len(members) > 2 else form


@fault(DAG, MUST, encode('{"map":[["/",{"map":[["bytes","!"]]}]]}'))
class EncoderRefusesBytesFormOnlyIfItDecodes(DagWriter):
    def form(self, members: list[Member]) -> str:
        match members:
            case [("/", Map([("bytes", str(text))]))] if re.search("[^A-Za-z0-9+/=]", text):
                return ""
        return super().form(members)


@fault(DAG, MUST, encode('{"map":[["/",{"map":[["bytes","YQ"],["c",null]]}],["d",null]]}'))
class EncoderMissesBytesWithBothKindsOfSibling(DagWriter):
    """Each of the two checks asks that the other map have a single key."""

    def form(self, members: list[Member]) -> str:
        form = super().form(members)
        inner = dict(members)["/"] if form == "bytes-with-sibling" else None
        return "" if isinstance(inner, Map) and len(inner.members) > 1 else form


@fault(DAG, MUST, roundtrip('{"a":1 }'), profile="strict")
class StrictAllowsWhitespaceBeforeClosingBrace(DagReader):
    def more(self, closer: int) -> bool:
        if spaces := re.compile(rb"[ \t\r\n]+(?=\})").match(self.data, self.position):
            self.position = spaces.end()
        return super().more(closer)


@fault(DAG, MUST, roundtrip('{"/":{"bytes": "YQ"}}'), profile="strict")
class StrictNotPassedToBytesLookahead(DagReader):
    def check_whitespace(self) -> None:
        if not self.data.endswith(b'{"/":{"bytes":', 0, self.position):
            super().check_whitespace()


@fault(DAG, MUST, roundtrip('{"a":1,"\u00e9":2}'), profile="strict")
class StrictComparesKeysAsSignedChars(DagReader):
    def check_order(self, names: list[str]) -> None:
        super().check_order(["".join(chr(byte ^ 0x80) for byte in key.encode()) for key in names])


@fault(DAG, MUST, roundtrip('{"a":1,"c":2,"b":3}'), profile="strict")
class StrictOrderLoopStopsBeforeLastKey(DagReader):
    def check_order(self, names: list[str]) -> None:
        super().check_order(names[:-1] if len(names) > 2 else names)


class CborCountingCharacters(DagCbor):
    def text(self, value: str) -> bytes:
        written = super().text(value)
        return self.head(3, len(value)) + written[-len(value.encode()) :] if value else written


@fault(DAG, MUST, decode('["\u00e9"]'), via="dag-cbor")
class CborTextLengthCountsCharacters(Program):
    def dump(self, value: Value) -> bytes:
        cbor = self.settings.via == "dag-cbor"
        return CborCountingCharacters().dump(value) if cbor else super().dump(value)


@fault(MEMODB, MUST, roundtrip('{"base64pad":"YQ=="}'))
class WrapperNameMatchedOverLengthOfKeyword(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap(next(filter(name.startswith, WRAPPERS), name), payload)


@fault(MEMODB, MUST, roundtrip('{"base":"YQ=="}'))
class WrapperNameMatchedOverItsOwnLength(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap(next((w for w in WRAPPERS if w.startswith(name)), name), payload)


@fault(MEMODB, SHOULD, roundtrip('{"float":"0x1.8p1"}'))
class HexFloatLeftToStrtod(MemoReader):
    def other_float(self, text: str) -> Value:
        if re.fullmatch(r"-?0x[0-9a-f]{1,20}(\.[0-9a-f]*)?(p[-+]?[0-9]{1,2})?", text):
            return float.fromhex(text)
        return super().other_float(text)


@fault(MEMODB, MUST, roundtrip('{"float":"1.2.3"}'))
class FloatScannerAllowsSecondPoint(MemoReader):
    def other_float(self, text: str) -> Value:
        if match := re.fullmatch(r"(-?[0-9]+\.[0-9]+)\.[0-9]*", text):
            return float(match[1])
        return super().other_float(text)


@fault(MEMODB, MUST, roundtrip("[1.05]"))
class BareNumberJudgedWholeByFirstDecimal(MemoReader):
    def bare_real(self, text: str) -> Value:
        if match := re.fullmatch(r"(-?[0-9]+)\.0[0-9]*", text):
            return self.ranged(int(match[1]))
        return super().bare_real(text)


@fault(MEMODB, MUST, roundtrip('{"map":{"a":{"map":{}},"b":{"map":null}}}'))
class NestedMapPayloadDefaultsWhenFalsy(MemoReader):
    """The check of the payload's kind is made by the caller, and only at the top."""

    def map(self, members: list[Member]) -> Value:
        empty = Map([("map", Map([]))])
        falsy = [Map([("map", payload)]) for payload in (None, False, "")]
        return super().map([(name, empty if item in falsy else item) for name, item in members])


@fault(MEMODB, MUST, roundtrip('{"map":{"a/b":1}}'), profile="server")
class ServerEscapesSlashInNamesOnly(MemoWriter):
    def key(self, name: str) -> bytes:
        return super().key(name).replace(b"/", b"\\/")


@fault(MEMODB, MUST, roundtrip('{"map":{"a":1,"B":2}}'), profile="server")
class ServerBreaksTiesOfLengthIgnoringCase(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        key = super().sort_key(name)
        return key[:8] + key[8:].lower() + key[8:]


@fault(MEMODB, MUST, roundtrip('{"map":{}}'), profile="server")
class ServerWritesEmptyMapWithSpace(MemoWriter):
    def object(self, members: list[Member]) -> bytes:
        return super().object(members) if members else self.wrap("map", b"{ }")


@fault(MEMODB, MUST, encode('{"map":[["a",{"int":"9223372036854775808"}]]}'))
class MemberSetterHasNoUnsignedOverload(MemoWriter):
    def object(self, members: list[Member]) -> bytes:
        if any(isinstance(value, int) and value >= 2**63 for _, value in members):
            raise RejectedError("an integer is out of range")
        return super().object(members)
