"""What DAG-JSON and MemoDB JSON share: base encodings and CIDs."""

import base64
import re
from typing import NamedTuple

from jsonbcd.values import RejectedError, Value

from power.formats.canonical import DoubleReader, SortingWriter, UniqueNamesReader

BASE58 = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz"
DIGEST_SIZES = {0x12: 32, 0x13: 64, 0xB220: 32}


class Link(bytes):
    """A binary CID."""

    @property
    def is_v0(self) -> bool:
        return len(self) == 34 and self.startswith(b"\x12\x20")


class Cid(NamedTuple):
    codec: int
    hash: int
    digest: bytes

    @property
    def usual(self) -> bool:
        return len(self.digest) == DIGEST_SIZES.get(self.hash, min(len(self.digest), 64))


def pad(text: str, group: int = 4) -> str:
    return text + "=" * (-len(text) % group)


class LinkReader(UniqueNamesReader, DoubleReader):
    def integer(self, text: str) -> Value:
        return int(text)

    def base64(self, text: str) -> bytes:
        """The standard alphabet, with no padding."""
        if not re.fullmatch(r"[A-Za-z0-9+/]*", text) or len(text) % 4 == 1:
            self.reject("not base64")
        data = base64.b64decode(pad(text))
        if base64.b64encode(data).decode() != pad(text):
            self.spare_bits()
        return data

    def padded_base64(self, text: str) -> bytes:
        if pad(text.rstrip("=")) != text:
            self.reject("wrong base64 padding")
        return self.base64(text.rstrip("="))

    def base64url(self, text: str) -> bytes:
        return self.base64(text.translate(str.maketrans("-_+/", "+/!!")))

    def base32(self, text: str) -> bytes:
        if not re.fullmatch(r"[a-z2-7]*", text) or len(text) % 8 in (1, 3, 6):
            self.reject("not base32")
        data = base64.b32decode(pad(text.upper(), 8))
        if base64.b32encode(data).decode() != pad(text.upper(), 8):
            self.spare_bits()
        return data

    def base58(self, text: str) -> bytes:
        number = 0
        for char in text:
            if char not in BASE58:
                self.reject("not base58")
            number = number * 58 + BASE58.index(char)
        zeros = len(text) - len(text.lstrip("1"))
        return number.to_bytes(zeros + (number.bit_length() + 7) // 8)

    def spare_bits(self) -> None:
        self.reject("spare bits are not zero")

    def cid_v1(self, data: bytes) -> Link:
        version, rest = self.varint(data)
        self.check_version(version)
        codec, rest = self.varint(rest)
        hash_code, rest = self.varint(rest)
        size, digest = self.varint(rest)
        self.check_digest_size(size, digest)
        self.check_cid(Cid(codec, hash_code, digest))
        return Link(data)

    def varint(self, data: bytes) -> tuple[int, bytes]:
        number = 0
        for place, byte in enumerate(data[:9]):
            number |= (byte & 0x7F) << (7 * place)
            if byte < 0x80:
                if place and not byte:
                    self.padded_varint()
                return number, data[place + 1 :]
        self.reject("a varint does not end")

    def padded_varint(self) -> None:
        self.reject("a varint is not minimal")

    def check_version(self, version: int) -> None:
        if version != 1:
            self.reject("unknown CID version")

    def check_digest_size(self, size: int, digest: bytes) -> None:
        if size != len(digest):
            self.reject("a digest is not of its declared length")

    def check_cid(self, cid: Cid) -> None:
        """Every codec and hash is welcome."""


class LinkWriter(SortingWriter):
    def data(self, value: bytes) -> bytes:
        return self.link(value) if isinstance(value, Link) else self.byte_string(value)

    def link(self, cid: Link) -> bytes:
        raise RejectedError(f"{self.settings.format} cannot hold a link")

    def byte_string(self, value: bytes) -> bytes:
        return super().data(value)

    def base64(self, value: bytes) -> str:
        """The standard alphabet, padded."""
        return base64.b64encode(value).decode()

    def base64url(self, value: bytes) -> str:
        return base64.urlsafe_b64encode(value).decode().rstrip("=")

    def base32(self, value: bytes) -> str:
        return base64.b32encode(value).decode().rstrip("=").lower()

    def base58(self, value: bytes) -> str:
        number, text = int.from_bytes(value), ""
        while number:
            number, digit = divmod(number, 58)
            text = BASE58[digit] + text
        return "1" * (len(value) - len(value.lstrip(b"\0"))) + text

    def wrap(self, name: str, written: bytes) -> bytes:
        return b"{" + self.join([(self.key(name), written)]) + b"}"
