"""CIDs: MemoDB's own, other people's, and text that is neither."""

from ..cids import (
    BASE58,
    BLAKE2B_256,
    DAG_CBOR,
    DAG_CBOR_UNRESTRICTED,
    DAG_JSON,
    DAG_PB,
    IDENTITY,
    RAW,
    SHA2_256,
    SHA2_512,
    broken_cids,
    cid_v0,
    cid_v1,
    every_ending,
    in_radix,
    link,
    multibase_spellings,
    noise,
)
from ..compact import Spelled, escaped
from ..topic import Topic
from .cases import SHORT_CID_TEXT, SHORT_LINK, Cases, cid_text, wrapper

CODECS = {"raw": RAW, "dag-cbor": DAG_CBOR, "unrestricted": DAG_CBOR_UNRESTRICTED}
# An identity digest is the block itself. This one is also CBOR, for the text "a".
HASHES = {"identity": (IDENTITY, b"\x61a"), "blake2b-256": (BLAKE2B_256, noise(32))}
SAMPLE = cid_v1(DAG_CBOR, BLAKE2B_256, noise(32))
TEXT = cid_text(SAMPLE)
EDGE_DIGESTS = [bytes(32), b"\xff" * 32, bytes(31) + b"\1", b"\1" + bytes(31)]


def _inline(data: bytes) -> bytes:
    return cid_v1(RAW, IDENTITY, data)


def _with_digit(character: str) -> str:
    return TEXT[:30] + character + TEXT[31:]


# fmt: off
REQUIRED: list[tuple[str, object, str]] = [
    ("empty-identity", SHORT_LINK, "The shortest CID has four bytes, and takes no padding."),
    ("one-byte-identity", link(_inline(b"a")), "Five bytes leave three digits in the last group."),
    ("identity-32", link(_inline(noise(32))), "The longest identity digest that is required."),
    ("identity-every-length", [link(_inline(noise(n))) for n in range(33)],
     "Each length meets each base64 remainder."),
    ("identity-zeros", [link(_inline(bytes(n))) for n in range(1, 7)],
     "These differ only in a length and in trailing zeros."),
    ("minus-and-underscore", link(_inline(b"\0\0\xfb\xef\xbe\xff\xff\xff")),
     "A CID uses the URL alphabet, unlike bytes, and each such digit is replaced."),
    ("edge-digests", [link(cid_v1(RAW, BLAKE2B_256, d)) for d in EDGE_DIGESTS],
     "Zero bytes at either end of a digest are kept."),
    ("digest-sweep", [link(cid_v1(DAG_CBOR, BLAKE2B_256, noise(32, str(n)))) for n in range(60)],
     "Every base64url digit occurs, the letter u too."),
    ("every-ending", every_ending(), "No last digit is taken for a prefix or for padding."),
    ("inline-blocks", [link(cid_v1(c, IDENTITY, bytes([byte]))) for c in CODECS.values()
                       for byte in (0x00, 0x1C, 0x7B, 0x9F, 0xA1, 0xFF)],
     "A link is kept without decoding the block that it holds."),
    ("same-digest-other-codec", [link(cid_v1(c, BLAKE2B_256, noise(32))) for c in CODECS.values()],
     "Two of MemoDB's codecs share their low byte."),
    ("beside-equal-text-and-bytes", [SHORT_CID_TEXT, SHORT_LINK, b"\x01\x55\0\0"],
     "A link is neither its text nor its bytes."),
]

FOREIGN = [
    ("sha2-256", cid_v1(DAG_CBOR, SHA2_256, noise(32)), "If accepted, the hash code is kept."),
    ("sha2-512", cid_v1(RAW, SHA2_512, noise(64)), "A 32-byte buffer must refuse this digest."),
    ("dag-pb", cid_v1(DAG_PB, SHA2_256, noise(32)), "If accepted, it does not become a CIDv0."),
    ("dag-json", cid_v1(DAG_JSON, BLAKE2B_256, noise(32)), "If accepted, the codec is kept."),
    ("short-blake2b", cid_v1(RAW, BLAKE2B_256, noise(20)), "A short digest is not filled up."),
    ("identity-33", _inline(noise(33)), "One byte more than a 32-byte buffer holds."),
    ("identity-128", _inline(noise(128)), "The length takes two bytes."),
    ("identity-5000", _inline(noise(5000)), "A fixed buffer must refuse this, not overflow."),
]

WRONG_PREFIX = [
    ("empty", "", "There is no first character to look at."),
    ("no-prefix", TEXT[1:], "The u is required."),
    ("unknown-prefix", "!" + TEXT[1:], "The prefix is checked, not just skipped."),
    ("capital-prefix", "U" + cid_text(_inline(b"ab"))[1:],
     "U is another multibase, padded or not."),
    ("leading-space", " " + TEXT, "The text is not trimmed."),
    ("v0", in_radix(cid_v0(noise(32)), BASE58), "A CIDv0 has no multibase prefix."),
    ("path", "/cid/" + TEXT, "A server path is not a CID."),
]

BAD_TEXT = [
    ("padded-twice", SHORT_CID_TEXT + "==", "Multibase u has no padding."),
    ("padded-once", cid_text(_inline(b"a")) + "=", "One padding character is wrong too."),
    ("plus", _with_digit("+"), "The plus sign belongs to the standard alphabet."),
    ("slash", _with_digit("/"), "The slash belongs to the standard alphabet."),
    ("foreign-digit", _with_digit("!"), "An unknown digit must not read as zero."),
    ("non-ascii-digit", _with_digit("\u0141"), "Cut to 8 bits, it is A."),
    ("skipped-digits", TEXT[:9] + "...." + TEXT[9:], "Without the bad digits, this is a CID."),
    ("lone-last-digit", cid_text(_inline(b"ab")) + "A", "Six bits make no byte."),
    ("final-newline", TEXT + "\n", "A pattern that ends in $ matches before a final newline."),
    ("space-inside", TEXT[:9] + " " + TEXT[9:], "Forgiving decoders skip spaces."),
    ("nul-suffix", TEXT + "\0", "A C string ends at the NUL, after a whole CID."),
    ("doubled-prefix", "u" + TEXT, "Only one u is a prefix."),
    ("v0-bytes", cid_text(cid_v0(noise(32))), "A bare multihash has no version."),
]
# fmt: on


def _add_readable(cases: Cases) -> None:
    for codec_name, codec in CODECS.items():
        for hash_name, (code, digest) in HASHES.items():
            why = f"A CID with codec {codec:#x} and hash {hash_name} keeps every field."
            cid = cid_v1(codec, code, digest)
            cases.keep(f"{codec_name}-{hash_name}", "links", why, link(cid), encode=True)
    for name, value, why in REQUIRED:
        cases.keep(name, "links", why, value, encode=True)
    why = "The payload is unescaped before its prefix is looked at."
    spelled = Spelled(link(SAMPLE), f'{{"cid":{escaped(TEXT).text}}}')
    cases.keep("escaped-payload", "links", why, spelled)
    for name, cid, why in FOREIGN:
        cases.keep(name, "links-spelling", why, link(cid), "free")
    why = "Spare bits are dropped, and written as zero."
    spelled = Spelled(SHORT_LINK, wrapper("cid", "uAVUAAP"))
    cases.keep("spare-bits", "links-spelling", why, spelled, "free")


def build() -> Topic:
    cases = Cases("links")
    _add_readable(cases)
    for name, text in multibase_spellings(SAMPLE).items():
        if name != "base64url":
            why = f"A general CID parser takes {name}, but only base64url is allowed."
            cases.add(name, "must-reject", "links", why, wrapper("cid", text))
    for name, text, why in WRONG_PREFIX:
        cases.add(name, "must-reject", "links", why, wrapper("cid", text))
    why = "An error in a nested payload reaches the caller."
    cases.add("invalid-nested", "must-reject", "links", why, '[{"map":{"a":{"cid":"bafkqaaa"}}}]')
    why = "A link that starts like a good one is checked too."
    after = f"[{wrapper('cid', TEXT)},{wrapper('cid', cid_text(SAMPLE[:-1]))}]"
    cases.add("short-after-whole", "should-reject", "links-structure", why, after)
    broken = [(name, cid_text(data), why) for name, data, why in broken_cids(BLAKE2B_256)]
    for name, text, why in [*BAD_TEXT, *broken]:
        cases.add(name, "should-reject", "links-structure", why, wrapper("cid", text))
    return cases
