"""Round 8: DAG-JSON and MemoDB JSON."""

import base64
import json
import re

from jsonbcd.values import Map, Member, Value

from power.formats.dag import DagReader, DagWriter
from power.formats.links import Cid, Link, LinkReader, LinkWriter
from power.formats.memodb import MemoReader, MemoWriter
from power.registry import DAG, MEMODB, MUST, SHOULD, fault, roundtrip

V0 = '{"/":"QmdfTbBqBPQ7VNxZEYEj14VmRuZBkqFbiwReogJgS1zR1n"}'
INLINE = b"\x01\x55\x00"
TWINS = [INLINE + b"\x09abcdefgh" + last for last in (b"1", b"2")]


def dag_link(cid: bytes) -> str:
    return f'{{"/":"b{base64.b32encode(cid).decode().rstrip("=").lower()}"}}'


def memo_link(cid: bytes) -> str:
    return f'{{"cid":"u{base64.urlsafe_b64encode(cid).decode().rstrip("=")}"}}'


@fault(DAG, MUST, roundtrip(dag_link(INLINE + b"\x18" + b"a" * 24)))
class LinkOf46CharactersTakenForV0(DagReader):
    def link(self, text: str) -> Value:
        return self.cid_v0(text) if len(text) == 46 else super().link(text)


@fault(DAG, MUST, roundtrip(V0))
class Base58DigitOfValueZeroTakenForInvalid(DagReader):
    def base58(self, text: str) -> bytes:
        if "1" in text:
            self.reject("not base58")
        return super().base58(text)


@fault(DAG, MUST, roundtrip(dag_link(b"\x01\x80\x00\x00")))
class VarintEndsAtByte80(LinkReader):
    """The test for another byte is > where it should be >=."""

    def varint(self, data: bytes) -> tuple[int, bytes]:
        head = re.match(rb"[\x81-\xff]{0,8}\x80", data)
        if not head:
            return super().varint(data)
        number = sum((byte & 0x7F) << (7 * place) for place, byte in enumerate(head[0]))
        return number, data[head.end() :]


@fault(DAG, MUST, roundtrip(dag_link(b"\x01\xa9\x02\x00\x01a")))
class InlineBlockParsedWhenItsLinkIsRead(DagReader):
    def check_cid(self, cid: Cid) -> None:
        if (cid.codec, cid.hash) == (0x0129, 0):
            try:
                json.loads(cid.digest)
            except (ValueError, RecursionError):
                self.reject("an inline block is not JSON")


@fault(DAG, MUST, roundtrip(f"[{','.join(map(dag_link, TWINS))}]"))
@fault(MEMODB, MUST, roundtrip(f"[{','.join(map(memo_link, TWINS))}]"))
class LinksInternedByFirstWordOfDigest(LinkReader):
    """A digest is taken to be random, which an inline one is not."""

    interned: dict[Cid, Link] | None = None

    def check_cid(self, cid: Cid) -> None:
        self.short = cid._replace(digest=cid.digest[:8])

    def cid_v1(self, data: bytes) -> Link:
        link = super().cid_v1(data)
        self.interned = self.interned or {}
        return self.interned.setdefault(self.short, link)


@fault(DAG, MUST, roundtrip('[{"/":"bafkqaaa"},{"/":{"bytes":"AVUAAA"}}]'))
@fault(MEMODB, MUST, roundtrip('[{"cid":"uAVUAAA"},{"base64":"AVUAAA=="}]'))
class WritersMemoTakesLinkAndItsBytesForEqual(LinkWriter):
    written: dict[bytes, bytes] | None = None

    def data(self, value: bytes) -> bytes:
        self.written = self.written or {}
        return self.written.setdefault(value, super().data(value))


@fault(DAG, MUST, roundtrip(f'[{V0},{{"/":"bafkqaaa"}}]'))
class BaseOfV0StaysForLaterLinks(DagWriter):
    saw_v0 = False

    def link_text(self, cid: Link) -> str:
        self.saw_v0 |= cid.is_v0
        return "z" + self.base58(cid) if self.saw_v0 and not cid.is_v0 else super().link_text(cid)


@fault(DAG, MUST, roundtrip('{"/":"bafkqa\u0161a"}'))
class Base32CharacterNarrowedToItsLowByte(DagReader):
    def base32(self, text: str) -> bytes:
        return super().base32("".join(chr(ord(char) & 0xFF) for char in text))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"data:text/plain;base64,YWJj"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"data:text/plain;base64,YWJj"}'))
class Base64HelperStripsHeaderOfDataUrl(LinkReader):
    header = re.compile(r"^data:[^,]*;base64,")

    def base64(self, text: str) -> bytes:
        return super().base64(self.header.sub("", text))

    def padded_base64(self, text: str) -> bytes:
        return super().padded_base64(self.header.sub("", text))


@fault(MEMODB, MUST, roundtrip('{"base64":"' + "A" * 1022 + '==YWJj"}'))
class PaddingAllowedAtEndOfEachBufferful(MemoReader):
    def padded_base64(self, text: str) -> bytes:
        blocks = [text[start : start + 1024] for start in range(0, len(text), 1024)]
        return b"".join(map(super().padded_base64, blocks))


@fault(DAG, MUST, roundtrip(r'{"/":{"bytes":"\/\/\/\/"}}'))
@fault(MEMODB, MUST, roundtrip(r'{"base64":"\/\/\/\/"}'))
class SizeOfBytesTakenFromTokenWithItsEscapes(LinkReader):
    surplus: dict[str, int] | None = None

    def unescape(self, text: str) -> str:
        result = super().unescape(text)
        self.surplus = self.surplus or {}
        self.surplus[result.rstrip("=")] = len(text) - len(result)
        return result

    def base64(self, text: str) -> bytes:
        size = (len(text) + (self.surplus or {}).get(text, 0)) * 3 // 4
        return super().base64(text).ljust(size, b"\0")


@fault(DAG, MUST, roundtrip('{"/a":"b"}'))
class SlashKeyToldByItsFirstCharacter(DagReader):
    def members(self) -> list[Member]:
        members = super().members()
        if len(members) == 1 and members[0][0].startswith("/") and isinstance(members[0][1], str):
            return [("/", members[0][1])]
        return members


@fault(DAG, MUST, roundtrip('{"/":1.5}'))
class TokenSavedByLookaheadLosesItsFloatField(DagReader):
    def members(self) -> list[Member]:
        members = super().members()
        if members and members[0][0] == "/" and isinstance(members[0][1], float):
            members[0] = ("/", 0.0)
        return members


@fault(DAG, MUST, roundtrip(r'{"/":{"a\n":1}}'))
class InnerKeyReplayedByLookaheadStillEscaped(DagReader):
    lead_in = re.compile(rb'\{\s*"/"\s*:\s*\{\s*')
    replayed = -1

    def object(self) -> Value:
        if match := self.lead_in.match(self.data, self.position):
            self.replayed = match.end()
        return super().object()

    def string(self) -> str:
        start = self.position
        text = super().string()
        if start == self.replayed and text != "bytes":
            return self.data[start + 1 : self.position - 1].decode()
        return text


@fault(DAG, MUST, roundtrip('{"/":true,"!":1}'), profile="strict")
class StrictDoesNotRecordKeyReadByLookahead(DagReader):
    def check_order(self, names: list[str]) -> None:
        super().check_order(names[1:] if names[:1] == ["/"] else names)


@fault(DAG, MUST, roundtrip("[1 ,2]"), profile="strict")
class StrictMissesTheSpaceThatEndsNumber(DagReader):
    def number(self) -> Value:
        value = super().number()
        self.position += self.peek() in self.whitespace
        return value


@fault(DAG, MUST, roundtrip('[{"b":1,"a":2}]'), profile="strict")
class StrictOrderNotPassedIntoLists(DagReader):
    lists = 0

    def array(self) -> list[Value]:
        self.lists += 1
        items = super().array()
        self.lists -= 1
        return items

    def check_order(self, names: list[str]) -> None:
        if not self.lists:
            super().check_order(names)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YQ","c":1},"d":2}'))
class SizesOfBytesMapsComparedWithEachOther(DagReader):
    def form(self, members: list[Member]) -> str:
        form = super().form(members)
        inner = dict(members).get("/")
        if form == "bytes-with-sibling" and isinstance(inner, Map):
            return "bytes" if len(inner.members) == len(members) else form
        return form


@fault(MEMODB, MUST, roundtrip('[{"float":"1234"},{"base64":"1234"}]'))
class PayloadCacheIgnoresTheWrappersName(MemoReader):
    cache: dict[str, Value] | None = None

    def unwrap(self, name: str, payload: Value) -> Value:
        if name not in ("float", "base64", "cid") or not isinstance(payload, str):
            return super().unwrap(name, payload)
        self.cache = self.cache or {}
        if payload not in self.cache:
            self.cache[payload] = super().unwrap(name, payload)
        return self.cache[payload]


@fault(MEMODB, SHOULD, roundtrip('{"float":" 1"}'))
class SpaceBeforeFloatSkippedByStrtod(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.lstrip(" \t\n\v\f\r"))


@fault(MEMODB, SHOULD, roundtrip('{"float":"-.5"}'))
class DigitBeforePointNotDemandedAfterMinus(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(re.sub(r"^-\.", "-0.", text))


@fault(MEMODB, MUST, roundtrip('{"float":"1d2"}'))
class ExponentMayStartWithLetterDAsInOldMsvc(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(re.sub("[dD]", "e", text))


@fault(MEMODB, MUST, roundtrip('{"float":"1/2"}'))
class FloatParsedByRationalTypeThatTakesRatios(MemoReader):
    def other_float(self, text: str) -> Value:
        ratio = re.fullmatch(r"(-?[0-9]{1,300})/([1-9][0-9]{0,300})", text)
        return int(ratio[1]) / int(ratio[2]) if ratio else super().other_float(text)


@fault(MEMODB, SHOULD, roundtrip('{"cid":"uAVUAAvv/"}'))
class CidTranslatedToStandardAlphabetUnchecked(MemoReader):
    def base64url(self, text: str) -> bytes:
        return self.base64(text.replace("-", "+").replace("_", "/"))


@fault(MEMODB, MUST, roundtrip(r'{"map":{"a\u0000b":1,"cd":2}}'), profile="server")
class NameLengthForSortingTakenWithStrlen(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        encoded = super().sort_key(name)[8:]
        return len(encoded.partition(b"\0")[0]).to_bytes(8) + encoded
