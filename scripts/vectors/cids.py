"""Binary CIDs, well formed and broken, and their text forms."""

import base64
import hashlib
from collections.abc import Iterator

from .typed import Tagged

RAW, DAG_PB, DAG_CBOR, DAG_JSON, DAG_CBOR_UNRESTRICTED = 0x55, 0x70, 0x71, 0x0129, 0x0171
IDENTITY, SHA2_256, SHA2_512, BLAKE2B_256 = 0x00, 0x12, 0x13, 0xB220
BASE58 = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz"


def noise(length: int, seed: str = "") -> bytes:
    """Bytes with no pattern, the same on every run."""
    return hashlib.shake_128(f"{seed}/{length}".encode()).digest(length)


def varint(number: int) -> bytes:
    rest, low = divmod(number, 128)
    return bytes([low | 128]) + varint(rest) if rest else bytes([low])


def overlong_varint(number: int) -> bytes:
    minimal = varint(number)
    return minimal[:-1] + bytes([minimal[-1] | 128, 0])


def cid_v1(codec: int, hash_code: int, digest: bytes) -> bytes:
    return b"\1" + varint(codec) + varint(hash_code) + varint(len(digest)) + digest


def cid_v0(digest: bytes) -> bytes:
    return bytes([SHA2_256, 32]) + digest


def link(cid: bytes) -> Tagged:
    return Tagged("link", cid.hex())


def in_radix(data: bytes, alphabet: str) -> str:
    number, digits = int.from_bytes(data), ""
    while number:
        number, digit = divmod(number, len(alphabet))
        digits = alphabet[digit] + digits
    return alphabet[0] * (len(data) - len(data.lstrip(b"\0"))) + digits


def base32(data: bytes) -> str:
    return base64.b32encode(data).decode().lower().rstrip("=")


def base64_padded(data: bytes) -> str:
    return base64.b64encode(data).decode()


def base64_bare(data: bytes) -> str:
    return base64_padded(data).rstrip("=")


def base64_url(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).decode().rstrip("=")


def every_ending() -> list[Tagged]:
    """Identity CIDs whose text ends in each digit, for each length of the last group."""
    return [
        link(cid_v1(RAW, IDENTITY, bytes([n]) * size)) for size in range(1, 6) for n in range(256)
    ]


def multibase_spellings(cid: bytes) -> dict[str, str]:
    return {
        "base16": "f" + cid.hex(),
        "base32": "b" + base32(cid),
        "base32hex": "v" + base64.b32hexencode(cid).decode().lower().rstrip("="),
        "base32pad": "c" + base64.b32encode(cid).decode().lower(),
        "base36": "k" + in_radix(cid, "0123456789abcdefghijklmnopqrstuvwxyz"),
        "base58": "z" + in_radix(cid, BASE58),
        "base64": "m" + base64_bare(cid),
        "base64pad": "M" + base64_padded(cid),
        "base64url": "u" + base64_url(cid),
        "base64urlpad": "U" + base64.urlsafe_b64encode(cid).decode(),
    }


def broken_cids(hash_code: int) -> Iterator[tuple[str, bytes, str]]:
    """Name, bytes and reason for each way to break a CIDv1 that has a 32-byte digest."""
    digest = noise(32, "broken")
    fields = {"version": 1, "codec": RAW, "hash": hash_code, "length": 32}
    whole = cid_v1(RAW, hash_code, digest)

    def changed(field: str, data: bytes) -> bytes:
        return b"".join(data if f == field else varint(n) for f, n in fields.items()) + digest

    for version in (0, 2, 3, 127):
        why = f"No CID starts with the version number {version}."
        yield f"version-{version}", changed("version", varint(version)), why
    for bits in (8, 32, 64):
        for field in ("version", "length"):
            why = f"The {field} is right only after it is cut to {bits} bits."
            data = changed(field, varint(fields[field] + 2**bits))
            yield f"{field}-wraps-at-{bits}-bits", data, why
    for code, length in ((IDENTITY, 20), (IDENTITY, 33), (SHA2_512, 64), (IDENTITY, 128)):
        sized = cid_v1(RAW, code, noise(length, "broken"))
        why = "A digest of another size is stored another way, and has to be measured there too."
        yield f"digest-of-{length}-one-short", sized[:-1], why
        yield f"digest-of-{length}-one-long", sized + b"\x07", why
    for field, number in fields.items():
        why = f"The varint of the {field} ends in a needless zero byte."
        yield f"overlong-{field}", changed(field, overlong_varint(number)), why
    # fmt: off
    yield from [
        ("overlong-zero-hash", b"\x01\x55\x80\x00\x01a", "The identity code, 0, takes one byte."),
        ("overlong-zero-length", b"\x01\x55\x00\x80\x00", "The length 0 takes one byte."),
        ("no-bytes", b"", "A multibase prefix alone is no CID."),
        ("ends-after-version", b"\x01", "A missing codec must not read as 0."),
        ("ends-after-codec", b"\x01\x55", "A missing multihash must not read as an empty one."),
        ("ends-after-hash", b"\x01\x55\x00", "A missing length must not read as 0."),
        ("ends-inside-codec", b"\x01\xf1", "The codec's varint runs off the end."),
        ("ends-inside-hash", b"\x01\x55\xa0\xe4", "The hash code's varint runs off the end."),
        ("ends-inside-length", b"\x01\x55\x00\x80", "The length's varint runs off the end."),
        ("endless-varint", b"\x01" + b"\xff" * 40,
         "Shifting by 64 bits or more is undefined in C."),
        ("no-digest", whole[:-32], "The length promises 32 bytes and none follow."),
        ("digest-one-short", whole[:-1], "A slice past the end is silent in many languages."),
        ("digest-one-long", whole + b"\x07", "A reader that stops at the length drops a byte."),
        ("trailing-zero-byte", whole + b"\0", "A zero after the digest is still an extra byte."),
        ("sign-byte", whole[:-32] + b"\0\x80" + digest[1:], "A digest is not a signed integer."),
        ("zero-before-digest", whole[:-32] + b"\0\1" + digest[1:], "Nor is a leading zero spare."),
        ("two-cids", whole * 2, "A reader made for streams stops after the first CID."),
        ("length-31", changed("length", b"\x1f"), "The digest suits the hash, but not the length."),
        ("length-33", changed("length", b"\x21"), "The length counts one byte that is not there."),
        ("length-huge", changed("length", varint(2**62)), "The length must not size a buffer."),
        ("identity-one-short", b"\x01\x55\x00\x03ab", "An identity digest is measured too."),
        ("identity-one-long", b"\x01\x55\x00\x01ab", "An identity digest ends at its length."),
        ("empty-identity-with-data", b"\x01\x55\x00\x00a",
         "A length of 0 does not mean any length."),
        ("cbor-prefix", b"\0" + whole, "The zero byte before a CID belongs to DAG-CBOR alone."),
    ]
    # fmt: on
