"""Byte strings that expose base64 faults, and base64 texts with one foreign character."""

import base64
import string
from collections.abc import Iterator
from itertools import product

from .cids import base64_padded, cid_v0, cid_v1, noise
from .recipe import Recipe, join, repeat

ALPHABET = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"


def _every_last_character() -> list[bytes]:
    return [bytes([n]) for n in range(0xFC, 0x100)] + [bytes([0xFB, n]) for n in range(0xF0, 0x100)]


# fmt: off
BYTE_STRINGS: list[tuple[str, object, str]] = [
    ("empty", b"", "An empty payload is bytes, not null, text or a missing member."),
    ("one-byte", b"a", "The last group holds one byte."),
    ("two-bytes", b"ab", "The last group holds two bytes."),
    ("three-bytes", b"abc", "A full last group takes no padding."),
    ("four-bytes", b"\x01\x02\x03\xf4", "One byte follows a full group."),
    ("five-bytes", b"\x01\x02\x03\xf4\xf5", "Two bytes follow a full group."),
    ("plus-and-slash", b"\xfb\xef\xbe\xff\xff\xff",
     "The URL alphabet differs in these two digits."),
    ("one-zero", b"\0", "A C string of this byte is empty."),
    ("leading-zeros", b"\0\0\0\0\x01", "A pass through a big integer drops leading zeros."),
    ("trailing-zeros", b"\x01\0\0\0\0", "Trimming zeros in place of padding drops data."),
    ("high-bytes", b"\x80\xff\xfe\xc0\x81", "Signed shifts and UTF-8 decoding both spoil these."),
    ("utf8-text", "\ufeff\u00e9\U0001f610".encode(), "Bytes that are valid UTF-8 stay bytes."),
    ("whitespace-bytes", b" \r\n\t=\r\n ", "The data is neither trimmed nor given new line ends."),
    ("leading-m", base64.b64decode("mYWJjZGV"), "A first m is data, not a multibase prefix."),
    ("leading-m-short", base64.b64decode("mYQ="), "Without its m, this is still valid base64."),
    ("leading-prefix-letters", [base64.b64decode(first + "AQ=") for first in "MuUbfz"],
     "No first letter is a multibase prefix."),
    ("looks-like-other-kinds", [base64.b64decode(text) for text in
                                ("null", "true", "1234", "1e10", "0x00", "deadbeef", "Infinity")],
     "The payload is base64, whatever else it could be read as."),
    ("holds-a-cid", b"\x01\x55\x00\x00", "Bytes that form a CID are not a link."),
    ("holds-whole-cids", [cid_v1(0x71, 0x12, noise(32)), cid_v1(0x55, 0, b"a"), cid_v0(noise(32)),
                          cid_v1(0x55, 0xB220, noise(32)), b"\0" + cid_v1(0x55, 0x12, noise(32))],
     "A writer that keeps links as byte slices guesses the kind from the content."),
    ("every-short-run", [bytes(run) for n in range(1, 6) for run in product(b"\0a\xff", repeat=n)],
     "Zero bytes and zero digits stand in each place of each last group."),
    ("every-digit", [base64.b64decode((ALPHABET * 2)[n : n + 64]) for n in range(4)],
     "Each of the 64 digits stands in each place of a group."),
    ("every-byte", [bytes(n) + bytes(range(256)) for n in range(3)],
     "Each byte value stands in each place of a group."),
    ("every-last-digit", _every_last_character(), "Each digit that can end a short group does."),
    ("every-length", [noise(n) for n in range(131)], "Each length meets each block size."),
    ("shrinking-lengths", [b"\xff" * n for n in range(9, -1, -1)],
     "A reused buffer leaks the bits of a longer value into a shorter one."),
    ("past-64-columns", noise(49), "A PEM encoder breaks the line after 64 characters."),
    ("past-76-columns", noise(58), "A MIME encoder breaks the line after 76 characters."),
    ("length-edges", [noise(n) for n in (255, 256, 257, 1023, 1024, 1025)],
     "Lengths on each side of common buffer sizes."),
]

# Name, character and reason. None is in either base64 alphabet, or is padding or whitespace.
FOREIGN_CHARACTERS = [
    ("at-sign", "@", "It comes just before A."),
    ("bracket", "[", "It comes just after Z, inside the range A-z."),
    ("backtick", "`", "It comes just before a."),
    ("brace", "{", "It comes just after z."),
    ("colon", ":", "It comes just after 9."),
    ("asterisk", "*", "It comes just before the plus sign."),
    ("comma", ",", "It lies inside the range +-/, and is a digit in IMAP's base64."),
    ("full-stop", ".", "It comes just before the slash, and is a digit in bcrypt's base64."),
    ("backslash", "\\", "It is left over when escapes are undone twice."),
    ("delete", "\x7f", "It is the last entry of a 128-entry table."),
    ("nul", "\0", "strchr finds it at the end of the alphabet."),
    ("latin", "\u00e9", "It is a letter to isalnum, and a negative index as a signed char."),
    ("low-byte-is-a-digit", "\u0141", "Cut to 8 bits, it is A."),
    ("full-width-digit", "\uff11", "A Unicode-aware \\d matches it."),
]
# fmt: on


def long_byte_strings(frame: str, *, padded: bool) -> Iterator[tuple[int, Recipe, Recipe]]:
    """Length, document and typed JSON for long bytes. `frame` has %s where the base64 goes."""
    opening, closing = frame.split("%s")
    block = noise(3 * 37)  # Whole groups, and out of step with every power of two.
    for length in (4097, 16385, 65536, 65538, 120_001, 190_001):
        times, rest = divmod(length, len(block))
        tail = base64_padded(block[:rest])
        digits = join(repeat(base64_padded(block), times), tail if padded else tail.rstrip("="))
        value = join('{"bytes":"', repeat(block.hex(), times), block[:rest].hex(), '"}')
        yield length, join(opening, digits, closing), value
