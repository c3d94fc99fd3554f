"""Links that a reader must, should or may accept."""

from ..cids import (
    BLAKE2B_256,
    DAG_CBOR,
    DAG_JSON,
    DAG_PB,
    IDENTITY,
    RAW,
    SHA2_256,
    SHA2_512,
    cid_v0,
    cid_v1,
    every_ending,
    link,
    noise,
)
from ..compact import Spelled, each_one_escaped, escaped, in_lists, in_maps
from ..topic import Topic
from .cases import SAMPLE_CID, SHORT_CID_TEXT, SHORT_LINK, Cases, cid_text, link_form

CODECS = {"raw": RAW, "dag-pb": DAG_PB, "dag-cbor": DAG_CBOR, "dag-json": DAG_JSON}
HASHES = {
    "identity": (IDENTITY, 5),
    "sha2-256": (SHA2_256, 32),
    "sha2-512": (SHA2_512, 64),
    "blake2b-256": (BLAKE2B_256, 32),
}
DIGEST = noise(32)
V0, V1 = cid_v0(DIGEST), cid_v1(DAG_PB, SHA2_256, DIGEST)
EDGE_DIGESTS = [bytes(32), b"\xff" * 32, bytes(31) + b"\1", b"\1" + bytes(31)]

# fmt: off
REQUIRED: list[tuple[str, object, str]] = [
    ("v0", link(V0), "A CIDv0 is base58 with no prefix, and is not upgraded."),
    ("v0-and-v1", [link(V0), link(V1), link(V0)], "Two versions with one digest are two links."),
    ("v0-edge-digests", [link(cid_v0(d)) for d in EDGE_DIGESTS], "The lowest and highest CIDv0."),
    ("v0-sweep", [link(cid_v0(noise(32, str(n)))) for n in range(120)],
     "Every base58 digit occurs, and carries run through the whole number."),
    ("v1-edge-digests", [link(cid_v1(RAW, SHA2_256, d)) for d in EDGE_DIGESTS],
     "Zero bytes at either end of a digest are kept."),
    ("empty-identity", SHORT_LINK, "The shortest CID has four bytes and an empty digest."),
    ("identity-every-length", [link(cid_v1(RAW, IDENTITY, noise(n))) for n in range(65)],
     "Every base32 digit and remainder occurs, as do the lengths of a CIDv0 in bytes and text."),
    ("identity-64", link(cid_v1(RAW, IDENTITY, noise(64))), "The longest digest that is required."),
    ("identity-zeros", [link(cid_v1(RAW, IDENTITY, bytes(n))) for n in range(1, 7)],
     "These differ only in a length and in trailing zeros."),
    ("inline-blocks", [link(cid_v1(c, IDENTITY, bytes([byte]))) for c in CODECS.values()
                       for byte in (0x00, 0x1C, 0x7B, 0x9F, 0xA1, 0xFF)],
     "A link is kept without decoding the block that it holds."),
    ("same-digest-other-codec", [link(cid_v1(c, SHA2_256, DIGEST)) for c in CODECS.values()],
     "A cache that is keyed by the multihash merges these."),
    ("in-list", [SHORT_LINK, 1, link(V0), []],
     "The reader leaves the map before the next element."),
    ("in-map", {"a": SHORT_LINK, "b": link(V0), "c": 1}, "The next key belongs to the outer map."),
    ("beside-equal-text", [SHORT_CID_TEXT, SHORT_LINK, cid_text(V0), {SHORT_CID_TEXT: 1}],
     "A string that spells a CID is text."),
    ("beside-equal-bytes", [b"\x01\x55\0\0", SHORT_LINK], "A link is not the bytes of its CID."),
]

READ_ONLY: list[tuple[str, object, str]] = [
    ("deep-in-lists", in_lists(SHORT_LINK, 19), "The link's map is the 20th level."),
    ("deep-in-maps", in_maps(SHORT_LINK, 19), "A link is recognised at every depth."),
    ("many", [SHORT_LINK] * 1100, "A depth counter must drop after each link."),
    ("escaped-key", Spelled(SHORT_LINK, r'{"\/":"bafkqaaa"}'), "The key counts after unescaping."),
    ("unicode-escaped-key", Spelled(SHORT_LINK, r'{"\u002F":"bafkqaaa"}'),
     "A \\u escape spells the key too."),
    ("escaped-prefix", Spelled(SHORT_LINK, r'{"/":"\u0062afkqaaa"}'),
     "The prefix is looked at after unescaping."),
    ("each-character-escaped", [Spelled(SHORT_LINK, f'{{"/":{text}}}')
                                for text in each_one_escaped(SHORT_CID_TEXT)],
     "An escape may stand anywhere in the payload."),
    ("escaped-v0", Spelled(link(V0), '{"/":' + escaped(cid_text(V0)).text + "}"),
     "A CIDv0 has 46 characters only after unescaping."),
]

OTHER_CODECS = [
    ("libp2p-key", 0x72, "A reader needs no table of codecs."),
    ("largest-one-byte", 0x7F, "The last code that fits one byte of a varint."),
    ("smallest-two-byte", 0x80, "The first byte of this varint holds no set data bit."),
    ("json", 0x0200, "A code cut to one byte is zero."),
    ("three-byte", 0xF101, "Filecoin's commitment code takes three bytes."),
    ("private-use", 0x300001, "A code of four bytes does not fit 16 bits."),
]

OTHER_HASHES = [
    ("sha1", 0x11, 20, "A digest need not have 32 or 64 bytes."),
    ("sha3-512", 0x14, 64, "A reader needs no table of hashes."),
    ("sha3-256", 0x16, 32, "A link is kept without computing its hash."),
    ("blake3", 0x1E, 32, "A 32-byte digest is not always SHA-256."),
    ("sha2-256-trunc254-padded", 0x1012, 32, "The low byte of this code is that of SHA-256."),
    ("blake2s-256", 0xB260, 32, "This code differs from BLAKE2b's in its first byte alone."),
]

UNUSUAL_DIGESTS = [
    ("truncated-sha2-256", SHA2_256, 20, "A multihash may be truncated."),
    ("empty-sha2-256", SHA2_256, 0, "The declared length, 0, matches the bytes present."),
    ("identity-65", IDENTITY, 65, "One byte more than a 64-byte buffer holds."),
    ("identity-127", IDENTITY, 127, "The longest length that fits one byte of a varint."),
    ("identity-128", IDENTITY, 128, "The length takes two bytes."),
    ("identity-300", IDENTITY, 300, "The length does not fit eight bits."),
    ("identity-5000", IDENTITY, 5000, "A fixed buffer must refuse this, not overflow."),
]
# fmt: on


def _add_spellings(cases: Cases) -> None:
    text = cid_text(SAMPLE_CID)
    # The last digit has two spare bits, so the next digit of the alphabet sets one.
    spare = text[:-1] + chr(ord(text[-1]) + 1)
    for name, spelling, why in [
        ("upper-case", text.upper(), "If multibase B is accepted, it is written back as b."),
        ("upper-case-digits", "b" + text[1:].upper(), "A cached input text is not canonical."),
        ("spare-bits", spare, "Spare bits are dropped, and written as zero."),
    ]:
        value = Spelled(link(SAMPLE_CID), link_form(spelling))
        cases.keep(name, "links-spelling", why, value, "free")


def build() -> Topic:
    cases = Cases("links")
    for codec_name, codec in CODECS.items():
        for hash_name, (code, length) in HASHES.items():
            cid = cid_v1(codec, code, noise(length, codec_name))
            why = f"A CIDv1 with codec {codec_name} and hash {hash_name} keeps every field."
            cases.keep(f"{codec_name}-{hash_name}", "links", why, link(cid), encode=True)
    for name, value, why in REQUIRED:
        cases.keep(name, "links", why, value, encode=True)
    why = "No last digit is taken for a prefix or for padding."
    cases.keep("every-ending", "links", why, every_ending(), encode=True)
    for name, value, why in READ_ONLY:
        cases.keep(name, "links", why, value)
    why = "Each version has one text form, and a CIDv1 that fits version 0 is not downgraded."
    cases.write("written-form", "output-links", why, [link(V1), link(V0)])
    for name, codec, why in OTHER_CODECS:
        value = link(cid_v1(codec, SHA2_256, DIGEST))
        cases.keep(f"codec-{name}", "links-other", why, value, "should-accept", encode=True)
    why = "The codec sets the first characters of the text, so no list of prefixes is complete."
    every = [link(cid_v1(codec, SHA2_256, DIGEST)) for codec in (*range(1, 260), 0x3FFF, 0x4000)]
    cases.keep("every-short-codec", "links-other", why, every, "should-accept", encode=True)
    for name, code, length, why in OTHER_HASHES:
        value = link(cid_v1(RAW, code, noise(length)))
        cases.keep(f"hash-{name}", "links-other", why, value, "should-accept", encode=True)
    for name, code, length, why in UNUSUAL_DIGESTS:
        value = link(cid_v1(RAW, code, noise(length)))
        cases.keep(name, "links-spelling", why, value, "free", encode=True)
    _add_spellings(cases)
    return cases
