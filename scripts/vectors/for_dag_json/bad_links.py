"""Strings under "/" that are no CID, or a CID in the wrong multibase."""

from ..cids import (
    BASE58,
    IDENTITY,
    RAW,
    SHA2_256,
    base32,
    broken_cids,
    cid_v0,
    cid_v1,
    in_radix,
    multibase_spellings,
    noise,
)
from ..topic import Topic
from .cases import SAMPLE_CID, SHORT_CID_TEXT, Cases, cid_text, link_form

V0_BYTES = cid_v0(noise(32))
V0, V1 = cid_text(V0_BYTES), cid_text(SAMPLE_CID)


def _with_digit(text: str, character: str) -> str:
    """Change one digit inside the digest, where any digit of the alphabet would do."""
    return text[:30] + character + text[31:]


def _identity(length: int) -> str:
    return cid_text(cid_v1(RAW, IDENTITY, noise(length)))


# fmt: off
NOT_CIDS = [
    ("empty", "", "There is no first character to look at."),
    ("word", "hello", "A failed parse must not fall back to a plain map."),
    ("no-prefix", V1[1:], "A CIDv1 needs its multibase prefix."),
    ("unknown-prefix", "!" + V1[1:], "The prefix is checked, not just skipped."),
    ("doubled-prefix", "b" + V1, "Only one b is a prefix."),
    ("ipfs-path", "/ipfs/" + V1, "Some CID parsers take a path."),
    ("ipfs-url", "ipfs://" + V1, "A URL is not a CID."),
    ("path-suffix", V1 + "/a", "Nothing follows the CID."),
    ("leading-space", " " + V1, "The text is not trimmed."),
    ("trailing-space", V1 + " ", "A decoder that stops at a bad digit has a whole CID."),
    ("final-newline", V1 + "\n", "A pattern that ends in $ matches before a final newline."),
    ("newline-inside", V1[:33] + "\n" + V1[33:], "Go's base32 decoder skips line ends."),
    ("nul-suffix", V1 + "\0a", "A C string ends at the NUL, after a whole CID."),
    ("base32-zero", _with_digit(V1, "0"), "Some decoders read 0 as the letter o."),
    ("base32-one", _with_digit(V1, "1"), "The digit 1 comes just before the alphabet's 2."),
    ("base32-eight", _with_digit(V1, "8"), "The digit 8 comes just after the alphabet's 7."),
    ("base32-nine", _with_digit(V1, "9"), "The digit 9 is in base32hex only."),
    ("base32-backtick", _with_digit(V1, "`"), "It comes just before a."),
    ("base32-brace", _with_digit(V1, "{"), "It comes just after z."),
    ("base32-kelvin-sign", _with_digit(V1, "\u212a"), "Unicode lower-cases it to k."),
    ("base32-long-s", _with_digit(V1, "\u017f"), "Unicode upper-cases it to S."),
    ("base32-low-byte", _with_digit(V1, "\u0161"), "Cut to 8 bits, it is a."),
    ("base32-remainder-1", _identity(1) + "a", "No base32 has one digit in its last group."),
    ("base32-remainder-3", _identity(2) + "a", "No base32 has three digits in its last group."),
    ("base32-remainder-6", _identity(4) + "a", "No base32 has six digits in its last group."),
    ("v0-only-prefix", "Qm", "The first two letters do not make a CIDv0."),
    ("v0-one-short", V0[:-1], "A CIDv0 has 46 characters."),
    ("v0-one-long", V0 + "1", "Reading 46 characters ignores the last."),
    ("v0-zero", _with_digit(V0, "0"), "Base58 leaves out the digit 0."),
    ("v0-capital-o", _with_digit(V0, "O"), "Base58 leaves out the capital O."),
    ("v0-capital-i", _with_digit(V0, "I"), "Base58 leaves out the capital I."),
    ("v0-small-l", _with_digit(V0, "l"), "Base58 leaves out the small l."),
    ("v0-non-ascii", _with_digit(V0, "\u0141"), "Cut to 8 bits, it is A."),
    ("v0-length-31", in_radix(b"\x12\x1f" + b"\xff" * 32, BASE58),
     "It has 46 digits and starts with Qm, but declares 31 bytes."),
    ("v0-length-33", in_radix(b"\x12\x21" + bytes(32), BASE58),
     "It has 46 digits and starts with Qm, but declares 33 bytes."),
    ("v0-other-hash", in_radix(b"\x16\x20" + noise(32), BASE58), "A CIDv0 is always SHA-256."),
    ("v0-leading-one", "1" + V0, "A leading 1 is a zero byte, which a big integer drops."),
    ("v0-final-newline", V0 + "\n", "Some base58 decoders trim their input."),
    ("v0-in-base32", "b" + base32(V0_BYTES), "A CIDv0 has no multibase form."),
    ("v0-with-version", "b" + base32(b"\x00\x70" + V0_BYTES), "Version 0 is never written out."),
    ("v1-in-bare-base58", in_radix(SAMPLE_CID, BASE58), "Only a CIDv0 goes without a prefix."),
]
# fmt: on


def build() -> Topic:
    cases = Cases("bad-links")
    for name, text, why in NOT_CIDS:
        cases.add(name, "must-reject", "links", why, link_form(text))
    for name, data, why in broken_cids(SHA2_256):
        cases.add(name, "must-reject", "links", why, link_form("b" + base32(data)))
    good, bad = link_form(SHORT_CID_TEXT), link_form("bafkqaai")
    for name, document, why in [
        ("in-list", f"[{good},{bad}]", "Every link is checked, not only the first."),
        ("short-after-whole", f"[{link_form(V1)},{link_form(cid_text(SAMPLE_CID[:-1]))}]",
         "A link that starts like a good one is checked too."),
        ("long-after-whole", f"[{link_form(V1)},{link_form(cid_text(SAMPLE_CID + b'a'))}]",
         "A link that starts with a good one is checked too."),
        ("in-map", f'{{"a":{bad},"b":1}}', "An error in a member reaches the caller."),
        ("under-slash", f'{{"/":{bad}}}', "Tokens read ahead are checked too."),
        ("under-bytes", f'{{"/":{{"bytes":{bad}}}}}', "So are those that follow a false start."),
        ("deep", "[" * 19 + bad + "]" * 19, "Links are checked at every depth."),
        ("escaped-key", r'{"\/":"bafkqaai"}', "An escaped key does not make it a plain map."),
    ]:  # fmt: skip
        cases.add(name, "must-reject", "links", why, document)
    for name, text in multibase_spellings(SAMPLE_CID).items():
        if name != "base32":
            why = f"A general CID parser takes {name}, but DAG-JSON has base32 alone."
            cases.add(name, "should-reject", "links-multibase", why, link_form(text))
    for name, text, why in [
        ("padded", V1 + "======", "Multibase b has no padding."),
        (
            "base256emoji",
            "\U0001f680\U0001fa90\U0001f440\U0001f680\U0001f680",
            "A multibase prefix need not be ASCII.",
        ),
        ("v0-with-prefix", "z" + V0, "A CIDv0 is base58, but never has that multibase prefix."),
        ("padded-v0", V0 + "==", "Base58 has no padding."),
        ("padded-once", SHORT_CID_TEXT + "=", "One padding character completes this group."),
    ]:
        cases.add(name, "should-reject", "links-multibase", why, link_form(text))
    return cases
