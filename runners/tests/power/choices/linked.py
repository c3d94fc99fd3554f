"""Legal choices in DAG-JSON and MemoDB JSON."""

import math
import sys

from jsonbcd.text import TextReader
from jsonbcd.values import Member, Number, Value

from power.formats.canonical import Digits
from power.formats.dag import DagReader, reserved_form
from power.formats.links import Cid, LinkReader
from power.formats.memodb import MemoReader
from power.registry import DAG, JCS, MEMODB, SIGNED, choice


@choice(DAG + MEMODB, "spare-bits")
class IgnoreSpareBits(LinkReader):
    def spare_bits(self) -> None:
        pass


@choice(DAG + MEMODB)
class RefuseUnusualDigests(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if not cid.usual:
            self.reject("an unusual digest length")
        super().check_cid(cid)


@choice(DAG)
class AcceptPaddedBytes(DagReader):
    def byte_string(self, text: str) -> Value:
        return self.padded_base64(text) if text.endswith("=") else super().byte_string(text)


@choice(DAG, "link-case")
class AcceptUpperCaseLinks(DagReader):
    def link(self, text: str) -> Value:
        return super().link(text.lower() if text[:1] in ("b", "B") and text.isascii() else text)


@choice(DAG, "integers")
class Int64Only(DagReader):
    def integer(self, text: str) -> Value:
        if not -(2**63) <= int(text) < 2**63:
            self.reject("an integer is beyond int64")
        return super().integer(text)


@choice(DAG, "minus-zero")
class MinusZeroIsFloat(DagReader):
    def integer(self, text: str) -> Value:
        return -0.0 if text == "-0" else super().integer(text)


@choice(DAG, "reals")
class ExponentMakesInteger(DagReader):
    def real(self, text: str) -> Value:
        number = Digits.of(text)
        whole = "." not in text and number.exponent >= 0 and number.point < 19
        return int(number.plain()) if whole else super().real(text)


@choice(DAG, "reals")
class ExponentMakesBigInteger(DagReader):
    def real(self, text: str) -> Value:
        number = Digits.of(text)
        whole = "." not in text and number.exponent >= 0 and number.point < 500
        return self.integer(number.plain()) if whole else super().real(text)


@choice(DAG, "reals")
class KeepFloatText(DagReader):
    def real(self, text: str) -> Value:
        value = super().real(text)
        return Number(text) if value and self.settings.op == "roundtrip" else value


@choice(DAG, "minus-zero")
class KeepMinusZeroText(DagReader):
    def integer(self, text: str) -> Value:
        keep = text == "-0" and not self.settings.via
        return Number(text) if keep else super().integer(text)


@choice(DAG)
class KeepOverflowExactly(DagReader):
    def overflow(self, text: str) -> Value:
        return Number(text)


@choice(DAG, "first-key")
class RefuseEitherOrder(DagReader):
    def form(self, members: list[Member]) -> str:
        return super().form(members) or reserved_form(members, sort=False)


@choice(DAG, "first-key")
class RefuseOnlyBothOrders(DagReader):
    def form(self, members: list[Member]) -> str:
        return reserved_form(members, sort=False) and super().form(members)


@choice(DAG, "first-key")
class TextOrderDecides(DagReader):
    def form(self, members: list[Member]) -> str:
        return reserved_form(members, sort=False)


@choice(DAG)
class RefuseLongDigests(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if len(cid.digest) > 64:
            self.reject("a digest is longer than 64 bytes")
        super().check_cid(cid)


@choice(MEMODB, "underflow")
class UnderflowToSmallest(MemoReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        return math.copysign(5e-324, value) if not value and Digits.of(text).digits else value


@choice(MEMODB)
class InlineDigestsOf32BytesOnly(MemoReader):
    def check_cid(self, cid: Cid) -> None:
        if len(cid.digest) > 32:
            self.reject("MemoDB hashes content of more than 32 bytes")
        super().check_cid(cid)


@choice(MEMODB + JCS + SIGNED)
class RefuseMinusZero(TextReader):
    def integer(self, text: str) -> Value:
        return self.reject("-0") if text == "-0" else super().integer(text)


@choice(MEMODB, "overflow")
class OverflowToInfinity(MemoReader):
    def overflow(self, text: str) -> Value:
        return float(text)


@choice(MEMODB, "overflow")
class OverflowToLargest(MemoReader):
    def overflow(self, text: str) -> Value:
        return math.copysign(sys.float_info.max, float(text))


@choice(MEMODB, "long-floats")
class ThousandDigitsOnly(MemoReader):
    def to_double(self, text: str) -> float:
        if sum(map(str.isdigit, text.lower().partition("e")[0])) > 1000:
            self.reject("a float has too many digits")
        return super().to_double(text)


@choice(MEMODB)
class OwnCidsOnly(MemoReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.codec not in (0x55, 0x71, 0x0171) or cid.hash not in (0x00, 0xB220):
            self.reject("not one of MemoDB's own CIDs")
        super().check_cid(cid)
