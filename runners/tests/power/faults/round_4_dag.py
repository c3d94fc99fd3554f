"""Round 4: DAG-JSON, and the base encodings and CIDs that it shares with MemoDB JSON."""

import base64
import re

from jsonbcd.values import Map, Member, Value

from power.formats.carriers import DagCbor, TypedJsonWithLinks
from power.formats.dag import DagReader, DagWriter, reserved_form
from power.formats.links import Cid, Link, LinkReader, LinkWriter
from power.implementation import Crash, Program
from power.registry import (
    DAG,
    MEMODB,
    MUST,
    SHOULD,
    Proof,
    decode,
    encode,
    fault,
    roundtrip,
)

V0 = "QmdfTbBqBPQ7VNxZEYEj14VmRuZBkqFbiwReogJgS1zR1n"


def dag_link(hexadecimal: str) -> Proof:
    text = base64.b32encode(bytes.fromhex(hexadecimal)).decode().rstrip("=").lower()
    return roundtrip(f'{{"/":"b{text}"}}')


def memo_link(hexadecimal: str) -> Proof:
    text = base64.urlsafe_b64encode(bytes.fromhex(hexadecimal)).decode().rstrip("=")
    return roundtrip(f'{{"cid":"u{text}"}}')


@fault(DAG, MUST, dag_link("01a902a0e40220" + "11" * 32))
@fault(MEMODB, MUST, memo_link("01f102a0e40220" + "11" * 32))
class CidHeaderReadFromSixBytes(LinkReader):
    """Enough for a long codec or a long hash code, but not for both."""

    def check_cid(self, cid: Cid) -> None:
        if cid.codec > 0x7F and cid.hash > 0x3FFF:
            self.reject("a CID's header is cut short")


@fault(DAG, MUST, dag_link("01701340" + "11" * 64))
class HashTableGivesSha512TheSizeOfSha256(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.hash == 0x13 and len(cid.digest) > 32:
            self.reject("a digest is too long for its hash")


@fault(DAG, MUST, dag_link("02550000"))
class ReservedCidVersionsAccepted(LinkReader):
    def check_version(self, version: int) -> None:
        super().check_version(1 if version in (2, 3) else version)


@fault(DAG, MUST, dag_link("0155800000"))
class HashCodeVarintMayBePadded(LinkReader):
    field = 0

    def cid_v1(self, data: bytes) -> Link:
        self.field = 0
        return super().cid_v1(data)

    def varint(self, data: bytes) -> tuple[int, bytes]:
        self.field += 1
        return super().varint(data)

    def padded_varint(self) -> None:
        if self.field != 3:
            super().padded_varint()


@fault(DAG, MUST, dag_link("0155000261"))
class IdentityDigestLengthNotCompared(LinkReader):
    inline = False

    def cid_v1(self, data: bytes) -> Link:
        self.inline = data[2:3] == b"\0"
        return super().cid_v1(data)

    def check_digest_size(self, size: int, digest: bytes) -> None:
        if not self.inline:
            super().check_digest_size(size, digest)


@fault(DAG, MUST, roundtrip('{"/":"b"}'))
@fault(MEMODB, MUST, roundtrip('{"cid":"u"}'))
class VersionByteReadFromEmptyCid(LinkReader):
    def cid_v1(self, data: bytes) -> Link:
        if not data:
            raise Crash
        return super().cid_v1(data)


@fault(DAG, SHOULD, roundtrip('{"/":"z2yYDV"}'))
class Base58CidV1Accepted(DagReader):
    def other_multibase(self, text: str) -> Value:
        if text.startswith("z"):
            return self.cid_v1(self.base58(text[1:]))
        return super().other_multibase(text)


@fault(DAG, MUST, roundtrip('{"/":"bafkqaaa "}'))
class LinkTextTrimmed(DagReader):
    def link(self, text: str) -> Value:
        return super().link(text.strip())


@fault(DAG, MUST, roundtrip(f'{{"/":"{V0}a"}}'))
class CidV0TailIgnored(DagReader):
    def cid_v0(self, text: str) -> Link:
        return super().cid_v0(text[:46])


@fault(DAG, MUST, dag_link("0155000501020304ff"))
class Base32TailOfFourBytesNotShifted(LinkWriter):
    def base32(self, value: bytes) -> str:
        text = super().base32(value)
        return text[:-1] + "abcd"[value[-1] & 3] if len(value) % 5 == 4 else text


SWAPPED = str.maketrans("+/", "/+")


class SwappedSymbolsWriter(LinkWriter):
    def base64(self, value: bytes) -> str:
        return super().base64(value).translate(SWAPPED)


@fault(DAG, MUST, decode('{"/":{"bytes":"+/+/"}}'), also=[SwappedSymbolsWriter])
class Base64AlphabetSwapsItsLastTwoSymbols(LinkReader):
    def base64(self, text: str) -> bytes:
        return super().base64(text.translate(SWAPPED))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YQ=="}}'))
class PaddingDecodedAsZeroBits(DagReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text.replace("=", "A"))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YW[j"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"YW[j"}'))
class Base64CapitalRangeOneTooLong(LinkReader):
    def base64(self, text: str) -> bytes:
        return super().base64(text.replace("[", "a"))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YQ"},"a":1}'))
class OuterSiblingOfBytesSkipped(DagReader):
    def forbidden(self, form: str, members: list[Member]) -> Value:
        inner = dict(members)["/"]
        if form == "bytes-with-sibling" and isinstance(inner, Map) and len(inner.members) == 1:
            return self.byte_string(str(inner.members[0][1]))
        return super().forbidden(form, members)


@fault(DAG, MUST, roundtrip('[{"/":null}]'))
class SlashNullReadAsUndefinedLink(DagReader):
    def object(self) -> Value:
        value = super().object()
        return None if value == Map([("/", None)]) else value


@fault(DAG, MUST, roundtrip('{"/":{"/":"bafkqaaa"}}'))
class LinkUnderSlashCastToLink(DagReader):
    """The CID constructor takes either text or another CID."""

    def object(self) -> Value:
        value = super().object()
        if isinstance(value, Map) and len(value.members) == 1:
            name, inner = value.members[0]
            if name == "/" and isinstance(inner, Link):
                return inner
        return value


@fault(DAG, MUST, roundtrip('{".a":1,"/":"foo"}'))
class DotNotAmongCharactersBeforeSlash(DagReader):
    def form(self, members: list[Member]) -> str:
        others = [member for member in members if not member[0].startswith(".")]
        form = super().form(others)
        return super().form(members) if others == members or not form else "link-with-sibling"


@fault(DAG, MUST, roundtrip('{"!":2,"/":{"bytes":"YQ","c":1}}'))
class WriterChecksInnerMapWhereverSlashSorts(DagWriter):
    def form(self, members: list[Member]) -> str:
        alone = reserved_form([member for member in members if member[0] == "/"], sort=True)
        return alone if alone == "bytes-with-inner-sibling" else super().form(members)


@fault(DAG, MUST, encode('{"map":[["/",{"map":[["bytes",""]]}]]}'))
class WriterTakesEmptyBytesTextForAbsent(DagWriter):
    def form(self, members: list[Member]) -> str:
        empty = dict(members).get("/") == Map([("bytes", "")])
        return "" if empty else super().form(members)


@fault(DAG, MUST, roundtrip("[1, 2]"), profile="strict")
class StrictAllowsSpaceAfterComma(DagReader):
    def check_whitespace(self) -> None:
        if self.data[self.position - 1 : self.position + 1] != b", ":
            super().check_whitespace()


@fault(DAG, MUST, roundtrip("[\r1]"), profile="strict")
class StrictWhitespaceSetLacksCarriageReturn(DagReader):
    def skip_whitespace(self) -> None:
        while self.accept(ord("\r")):
            pass
        super().skip_whitespace()


@fault(DAG, MUST, roundtrip(r'["\" "]'), profile="strict")
class StrictScanTogglesOnEscapedQuote(DagReader):
    def document(self) -> Value:
        outside = b"".join(self.data.split(b'"')[::2])
        if re.search(rb"[ \t\r\n]", outside):
            self.check_whitespace()
        return super().document()


@fault(DAG, MUST, roundtrip('{"a":1,"c":2,"b":3,"d":4}'), profile="strict")
class StrictComparesKeysInDisjointPairs(DagReader):
    def check_order(self, names: list[str]) -> None:
        for first in range(0, len(names), 2):
            super().check_order(names[first : first + 2])


@fault(DAG, SHOULD, roundtrip("[9223372036854775807]"))
class Int64MaximumTakenForStrtollOverflow(DagReader):
    def integer(self, text: str) -> Value:
        if float(text) > 0 and len(text) >= 19 and text.zfill(40) >= str(2**63 - 1).zfill(40):
            self.reject("an integer is out of range")
        return super().integer(text)


class LongImmediateCbor(DagCbor):
    def head(self, major: int, argument: int) -> bytes:
        return bytes([major << 5 | 24]) if argument == 24 else super().head(major, argument)


@fault(DAG, MUST, decode("[24]"), via="dag-cbor")
class CborImmediateRangeIncludes24(Program):
    def carrier(self) -> DagCbor | TypedJsonWithLinks:
        return LongImmediateCbor() if self.settings.via else super().carrier()
