"""Round 15: DAG-JSON and MemoDB JSON."""

import base64
import io

from jsonbcd.values import Map, Member, RejectedError, Settings, Value

from power.formats.carriers import DagCbor, TypedJsonWithLinks
from power.formats.dag import DagReader
from power.formats.links import Cid, Link, LinkReader, LinkWriter
from power.formats.memodb import MemoReader
from power.implementation import Program, Stateful
from power.registry import DAG, MEMODB, MUST, decode, encode, fault, roundtrip


def dag_link(cid: bytes) -> str:
    return '{"/":"b' + base64.b32encode(cid).decode().rstrip("=").lower() + '"}'


def memo_link(cid: bytes) -> str:
    return '{"cid":"u' + base64.urlsafe_b64encode(cid).decode().rstrip("=") + '"}'


ENDS_IN_SPACE = b"\x01\x55\x00\x02a "
OF_23_BYTES = b"\x01\x55\x00\x13" + b"a" * 19
V0 = LinkWriter(Settings("dag-json")).base58(b"\x12\x20" + b"a" * 31 + b"\0")
WITH_ZERO = "1220" + "ab" * 10 + "00" + "cd" * 21


@fault(DAG, MUST, roundtrip(dag_link(ENDS_IN_SPACE)))
@fault(MEMODB, MUST, roundtrip(memo_link(ENDS_IN_SPACE)))
class DigestUnpackedAsPaddedText(LinkReader):
    """The directive `A*` of Ruby and Perl drops final spaces and zero bytes."""

    def check_digest_size(self, size: int, digest: bytes) -> None:
        super().check_digest_size(size, digest.rstrip(b" \0"))


@fault(DAG, MUST, encode(f'{{"link":"{WITH_ZERO}"}}'))
class Base58WriterCountsEveryZeroByteAsLeading(LinkWriter):
    def base58(self, value: bytes) -> str:
        return "1" * value.count(0) + super().base58(value)


@fault(DAG, MUST, roundtrip(f'{{"/":"{V0}"}}'))
class Base58ReaderTrimsItsBufferAtBothEnds(LinkReader):
    def base58(self, text: str) -> bytes:
        return super().base58(text).strip(b"\0")


@fault(DAG + MEMODB, MUST, encode('{"bytes":"610000"}'))
class Base64WriterTakesZeroByteForMissingOne(LinkWriter):
    """The last group's second and third bytes are tested for truth, not for presence."""

    def base64(self, value: bytes) -> str:
        last = max(len(value) - 1, 0) // 3 * 3
        return super().base64(value[: last + 1] + value[last + 1 :].rstrip(b"\0"))


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"' + "QUJD" * 16 + 'QQ"}}'))
class PartialGroupAloneInLastBlockDropped(DagReader):
    """After a block of 64, the loop goes on only while a whole group remains."""

    def byte_string(self, text: str) -> Value:
        data = self.base64(text)
        return data[: len(text) // 64 * 48] if len(text) > 64 and len(text) % 64 < 4 else data


@fault(DAG, MUST, decode('{"!":1,"/":{"bytes":"YQ"}}'))
class ReviverMakesBytesWithoutSeeingSiblingsOfSlash(DagReader):
    def object(self) -> Value:
        value = super().object()
        if not isinstance(value, Map):
            return value
        return Map([(name, self.revive(name, item)) for name, item in value.members])

    def revive(self, name: str, item: Value) -> Value:
        if name == "/" and isinstance(item, Map) and len(item.members) == 1:
            inner, payload = item.members[0]
            if inner == "bytes" and isinstance(payload, str):
                return self.byte_string(payload)
        return item


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YQ","z":1}}', '{"a":1}'))
class TokensOfLookaheadSurviveRejection(DagReader, Stateful):
    """The next document starts with the tokens that were read ahead."""

    def document(self) -> Value:
        self.data = self.memory.pop("ahead", b"") + self.data
        return super().document()

    def forbidden(self, form: str, members: list[Member]) -> Value:
        self.memory["ahead"] = b'"/":'
        return super().forbidden(form, members)


CUT_SHORT = b"\x01\x55\x00\x05abc"


@fault(DAG, MUST, roundtrip(dag_link(CUT_SHORT), dag_link(CUT_SHORT)))
class LinkInternedBeforeItIsValidated(LinkReader, Stateful):
    def cid_v1(self, data: bytes) -> Link:
        if data in self.memory:
            return Link(data)
        self.memory[data] = True
        return super().cid_v1(data)


@fault(DAG, MUST, roundtrip(dag_link(b"\x01\x71\x13\x40" + bytes(range(64)))))
class LongestDigestMeasuredWithItsHeader(LinkReader):
    """The limit of 64 bytes is applied to the whole multihash."""

    def check_cid(self, cid: Cid) -> None:
        if len(cid.digest) + 2 > 64:
            self.reject("a multihash is too long")


@fault(MEMODB, MUST, roundtrip('{"float":"Infin"}'))
class SpecialFloatComparedOverPayloadsLength(MemoReader):
    def other_float(self, text: str) -> Value:
        for word in ("NaN", "Infinity", "-Infinity"):
            if text and word.startswith(text):
                return float(word)
        return super().other_float(text)


@fault(MEMODB, MUST, roundtrip('{"map":{"a":[{"float":"1"}]}}'))
class ListInMapInheritsTheRawObjectState(MemoReader):
    """An array pushes its parent's state, so an object in it is taken for a map's content."""

    def map(self, members: list[Member]) -> Value:
        return Map([(name, self.member(value)) for name, value in members])

    def member(self, value: Value) -> Value:
        if not isinstance(value, list):
            return self.node(value)
        return [
            self.map(item.members) if isinstance(item, Map) else self.member(item) for item in value
        ]


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ=A"}'))
class PadCountedAtEitherOfLastTwoPlaces(MemoReader):
    """Each of the two places is tested on its own, and each pad takes one byte off."""

    def byte_string(self, text: str) -> Value:
        if len(text) % 4 == 0 and text[-2:-1] == "=" and text[-1] != "=":
            return self.base64(text[:-2] + "A" + text[-1])[:-1]
        return super().byte_string(text)


class LinkHeadSizedWithoutPrefix(DagCbor):
    def dump(self, value: Value) -> bytes:
        if isinstance(value, Link) and len(value) == 23:
            return self.head(6, 42) + bytes([0x40 + 24, 0]) + value
        return super().dump(value)


@fault(DAG, MUST, decode(dag_link(OF_23_BYTES)), via="dag-cbor")
@fault(MEMODB, MUST, decode(memo_link(OF_23_BYTES)), via="dag-cbor")
class CborHeadOfLinkChosenBeforePrefixIsCounted(Program):
    def carrier(self) -> DagCbor | TypedJsonWithLinks:
        return LinkHeadSizedWithoutPrefix() if self.settings.via else super().carrier()


class LinkOfOneHeadOnly(DagCbor):
    def item(self, source: io.BytesIO, depth: int) -> Value:
        start = source.tell()
        head = source.read(3)
        source.seek(start)
        if head[:2] == b"\xd8\x2a" and head[2:] != b"\x58":
            raise RejectedError("a link is not a byte string")
        return super().item(source, depth)


@fault(DAG + MEMODB, MUST, encode(b"\xd8\x2a\x45\x00\x01\x55\x00\x00"), via="dag-cbor")
class CborLinkMatchedByThreeFixedBytes(Program):
    """Every hashed CID starts D8 2A 58, but a short inline one does not."""

    def carrier(self) -> DagCbor | TypedJsonWithLinks:
        return LinkOfOneHeadOnly() if self.settings.via else super().carrier()
