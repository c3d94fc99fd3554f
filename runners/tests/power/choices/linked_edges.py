"""Legal choices at the edges of DAG-JSON's and MemoDB JSON's rulings."""

import math
from collections.abc import Callable

from jsonbcd.values import Number, Value

from power.choices.numbers import within_core
from power.formats.canonical import Digits
from power.formats.dag import DagReader
from power.formats.links import DIGEST_SIZES, Cid, LinkReader
from power.formats.memodb import MemoReader, MemoWriter
from power.registry import DAG, MEMODB, choice

# The multicodec table's hashes of a fixed size.
HASH_SIZES = {
    **DIGEST_SIZES,
    **dict.fromkeys([0x23, 0x0132], 4),  # murmur3-32, crc32
    **dict.fromkeys([0x22, 0x0164], 8),  # murmur3-x64-64, crc64-ecma
    **dict.fromkeys([0xD4, 0xD5, 0x1022, 0x1052], 16),  # md4, md5, murmur3-x64-128, ripemd-128
    **dict.fromkeys([0x11, 0x1053], 20),  # sha1, ripemd-160
    **dict.fromkeys([0x17, 0x1A, 0x1013, 0x1014], 28),  # SHA-3, Keccak and SHA-2 of 224 bits
    **dict.fromkeys([0x16, 0x1B, 0x56, 0x1015], 32),
    **dict.fromkeys([0x15, 0x1C, 0x20], 48),
    **dict.fromkeys([0x14, 0x1D], 64),
    0x1055: 40,  # ripemd-320
    **{0xB200 + size: size for size in range(1, 65)},  # BLAKE2b
    **{0xB240 + size: size for size in range(1, 33)},  # BLAKE2s
    **{0xB300 + size: size for size in range(1, 33)},  # Skein-256
    **{0xB320 + size: size for size in range(1, 65)},  # Skein-512
    **{0xB360 + size: size for size in range(1, 129)},  # Skein-1024
}


@choice(DAG + MEMODB)
class DigestLengthsFromFullTable(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if len(cid.digest) != HASH_SIZES.get(cid.hash, len(cid.digest)):
            self.reject("a digest is not of its hash's length")
        super().check_cid(cid)


@choice(DAG, "integers")
class CborIntegersOnly(DagReader):
    def integer(self, text: str) -> Value:
        if not -(2**64) <= int(text) < 2**64:
            self.reject("an integer is beyond CBOR's")
        return super().integer(text)


@choice(DAG, "reals")
class RefuseLongFloats(DagReader):
    def real(self, text: str) -> Value:
        if abs(float(text)) >= 1e-300 and not within_core(text):
            self.reject("a float is beyond the core")
        return super().real(text)


@choice(DAG, "reals")
class ExponentMakesInt64OrRefuses(DagReader):
    def real(self, text: str) -> Value:
        number = Digits.of(text)
        if "." in text or number.exponent < 0:
            return super().real(text)
        if number.point > 19 or not -(2**63) <= int(number.plain()) < 2**63:
            self.reject("an integer is beyond int64")
        return int(number.plain())


@choice(DAG, "link-case")
class AcceptBase32UpperPrefixOnly(DagReader):
    """Multibase gives upper case a prefix of its own."""

    def link(self, text: str) -> Value:
        upper = text.startswith("B") and text.isascii() and text.isupper()
        return super().link(text.lower() if upper else text)


class FloatTextWriter(MemoWriter):
    def number(self, text: str) -> bytes:
        return self.wrap("float", self.string(text))


@choice(MEMODB, "overflow", unless=["server"], also=[FloatTextWriter])
class ClientKeepsFloatText(MemoReader):
    """The spec expects clients that never parse a float."""

    def wrapped_float(self, text: str) -> Value:
        value = super().wrapped_float(text)
        keep = self.settings.op == "roundtrip" and isinstance(value, float) and math.isfinite(value)
        return Number(text) if keep else value


@choice(MEMODB, "float-spelling")
class ZeroWithExponent(MemoWriter):
    def float_text(self, value: float) -> str:
        return super().float_text(value) if value else f"{value:.0f}e-0"


@choice(DAG + MEMODB, "spare-bits")
class IgnoreSpareBitsOfBytesOnly(LinkReader):
    """Bytes and CIDs are often decoded by different libraries."""

    in_link = False

    def base32(self, text: str) -> bytes:
        return self.strictly(super().base32, text)

    def base64url(self, text: str) -> bytes:
        return self.strictly(super().base64url, text)

    def strictly(self, decode: Callable[[str], bytes], text: str) -> bytes:
        self.in_link = True
        data = decode(text)
        self.in_link = False
        return data

    def spare_bits(self) -> None:
        if self.in_link:
            super().spare_bits()


@choice(MEMODB, "long-floats")
class IgnoreDigitsPastThousand(MemoReader):
    def to_double(self, text: str) -> float:
        number = Digits.of(text)
        if len(number.digits) > 1000:
            text = f"{number.sign}0.{number.digits[:1000]}e{number.point}"
        return super().to_double(text)
