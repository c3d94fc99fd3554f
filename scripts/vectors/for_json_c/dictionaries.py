"""Dictionaries, and documents that name them by digest."""

import hashlib

from ..binary_tokens import (
    DICTIONARY,
    TRUE,
    Piece,
    after,
    array,
    chunked_string,
    code,
    defining_key,
    definition,
    members,
    numbered,
    spell,
    string,
)
from ..binary_topic import BinaryTopic

SHA256_OID = bytes.fromhex("0609608648016503040201")
UNASSIGNED_OID = bytes.fromhex("060960864801650304027f")

MIXED_NAMES = {0x010203: "wide", 0: "zero", 0xFF: "", 0x0102: "caf\xe9", 7: "chunked", 2: "two"}
LARGE_NAMES = {number: f"name{number}" for number in range(300)}

DRAFT_EXAMPLE = definition(0x21, "Hello")
SAME_CODE = definition(0x21, "Goodbye")
LARGE = b"".join(definition(number, name) for number, name in LARGE_NAMES.items())
MIXED_WIDTHS = b"".join(
    [
        *(definition(number, MIXED_NAMES[number]) for number in (0x010203, 0, 0xFF, 0x0102)),
        definition(7, chunked_string("chun", "ked"), 4),
        definition(2, string("two", 2), 2),
    ]
)
NOT_ON_FILE = definition(0x21, "Unknown")


def files() -> dict[str, bytes]:
    stored = (DRAFT_EXAMPLE, SAME_CODE, LARGE, MIXED_WIDTHS)
    return {f"dictionaries/{hashlib.sha256(content).hexdigest()}": content for content in stored}


def reference_to(content: bytes, offset: int, oid: bytes = SHA256_OID) -> bytes:
    identifier = oid + hashlib.sha256(content).digest()
    return bytes([DICTIONARY]) + offset.to_bytes(4) + bytes([len(identifier)]) + identifier


def using(names: dict[int, str], offset: int = 0) -> Piece:
    return numbered(code(number + offset, name) for number, name in names.items())


def add_readable(topic: BinaryTopic) -> None:
    def add(name: str, why: str, document: Piece) -> None:
        topic.read(name, "dictionaries", why, document, "free")

    why = "The example of §5.1, corrected: length 2B, code 289, and the digest of the definition."
    add("example", why, after(reference_to(DRAFT_EXAMPLE, 256), using({289: "Hello"})))
    why = "The offset is an unsigned big-endian 32 bits, and is added to the code."
    for offset in (0, 1, 0xDF, 0xFFDF, 0x01020304, 2**31, 2**32 - 1 - 0x21):
        document = using({0x21: "Hello"}, offset)
        add(f"offset-{offset:x}", why, after(reference_to(DRAFT_EXAMPLE, offset), document))
    for offset in (0, 1, 0xFF80):
        why = "More than 256 entries, so that a slip in the offset gives another name."
        add(
            f"large-at-{offset:x}",
            why,
            after(reference_to(LARGE, offset), using(LARGE_NAMES, offset)),
        )
    why = "With the offset ignored or doubled, the code would still be defined."
    add("overlapping-offset", why, after(reference_to(LARGE, 5), using({15: LARGE_NAMES[10]})))
    for offset in (0, 3):
        why = "Entries keep their own codes, whatever their order, width or chunks."
        mixed = after(reference_to(MIXED_WIDTHS, offset), using(MIXED_NAMES, offset))
        add(f"mixed-widths-at-{offset}", why, mixed)

    hello = reference_to(DRAFT_EXAMPLE, 0)
    why = "The digest picks the dictionary; the one last read at this offset is not reused."
    add("same-code-other-digest", why, after(reference_to(SAME_CODE, 0), using({0x21: "Goodbye"})))
    why = "A second dictionary adds to the first, with an offset of its own."
    both = reference_to(DRAFT_EXAMPLE, 2) + reference_to(SAME_CODE, 1)
    add("two", why, after(both, using({0x23: "Hello", 0x22: "Goodbye"})))
    why = "One dictionary at two offsets: the offsets do not add up, and both stay."
    twice = reference_to(DRAFT_EXAMPLE, 1) + reference_to(DRAFT_EXAMPLE, 2)
    add("twice", why, after(twice, array(using({0x22: "Hello"}), using({0x23: "Hello"}))))
    why = "Inline definitions on either side stay, and take no offset."
    inline = definition(1, "before") + reference_to(DRAFT_EXAMPLE, 1) + definition(2, "after")
    keys = [code(1, "before"), code(0x22, "Hello"), code(2, "after"), defining_key(3, "key")]
    add("among-definitions", why, after(inline, array(numbered(keys), using({3: "key"}))))
    why = "A dictionary may stand before an inner container, and outlasts it."
    greeting = using({0x21: "Hello"})
    add("nested", why, array(TRUE, after(hello, array()), greeting))
    add("as-member", why, members(("a", after(hello + b" ", greeting))))
    why = "An unused dictionary leaves no trace in the value."
    add("unused", why, after(hello, array(TRUE)))
    why = "A dictionary that is not on file is skipped by its length byte, or refused."
    add("unknown-unused", why, after(reference_to(NOT_ON_FILE, 0), array(TRUE)))
    sha512 = bytes.fromhex("0609608648016503040203") + hashlib.sha512(NOT_ON_FILE).digest()
    add("unknown-sha512", why, after(spell(b"\xd0\0\0\0\0", bytes([75]), sha512), array(TRUE)))
    why = "A reader that knows this digest finds the dictionary by it. Any other refuses the code."
    for arc, algorithm in ((2, "sha384"), (3, "sha512")):
        name = SHA256_OID[:-1] + bytes([arc]) + hashlib.new(algorithm, DRAFT_EXAMPLE).digest()
        add(
            f"by-{algorithm}",
            why,
            after(spell(b"\xd0\0\0\0\0", bytes([len(name)]), name), greeting),
        )
    why = "A dictionary and an inline definition claim the same code."
    redefined = after(hello + definition(0x21, "inline"), using({0x21: "inline"}))
    topic.read("redefined-inline", "code-redefinition", why, redefined, "free")
    why = "In a stream, the document before did not change the cached dictionary."
    add("after-redefinition", why, after(hello, greeting))


def add_undefined(topic: BinaryTopic) -> None:
    def add(name: str, why: str, prefix: bytes, number: int) -> None:
        topic.broken(name, "undefined-codes", why, prefix, using({number: ""}))

    add(
        "not-named",
        "A dictionary on file, or named by an earlier document, is not in force.",
        b"",
        0x21,
    )
    shifted = reference_to(DRAFT_EXAMPLE, 256)
    add("code-without-offset", "The entry's own code is not defined.", shifted, 0x21)
    why = "The offset does not apply to a code that was defined before the dictionary."
    add("earlier-code-with-offset", why, definition(1, "a") + shifted, 257)
    for bits in (16, 24):
        why = f"The offset is not cut to {bits} bits."
        add(f"offset-cut-to-{bits}", why, reference_to(DRAFT_EXAMPLE, 2**bits), 0x21)
    why = "Nor does it apply to one that is defined after."
    add("later-code-with-offset", why, shifted + definition(1, "a"), 257)
    add("code-277", "The draft's example says 277, reading 21 as decimal.", shifted, 277)
    add("code-of-offset", "Entries are not numbered from the offset.", shifted, 256)
    add("past-the-end", "One past the last entry.", reference_to(LARGE, 1), 301)
    add("below-the-offset", "One below the first entry.", reference_to(LARGE, 1), 0)
    add("gap", "A gap between entries defines nothing.", reference_to(MIXED_WIDTHS, 0), 1)
    for bits in (8, 16, 32):
        why = f"Offset plus code does not wrap at {bits} bits."
        add(f"wrap-{bits}", why, reference_to(DRAFT_EXAMPLE, 2**bits - 1), 0x20)
    add("unknown", "A dictionary not on file defines nothing.", reference_to(NOT_ON_FILE, 0), 0x21)
    hello = reference_to(DRAFT_EXAMPLE, 0)
    why = "The whole digest is compared; this one differs in its last bit."
    add("digest-off-by-one", why, hello[:-1] + bytes([hello[-1] ^ 1]), 0x21)
    why = "The digest printed in the draft is that of no bytes, and names no such dictionary."
    add("digest-as-printed", why, reference_to(b"", 256), 289)
    why = "The digest's bytes match, but the OID names another algorithm."
    add("other-algorithm", why, reference_to(DRAFT_EXAMPLE, 0, UNASSIGNED_OID), 0x21)
    add("no-oid", "The identifier is a bare digest.", reference_to(DRAFT_EXAMPLE, 0, b""), 0x21)
    why = "A dictionary defines its codes from where it stands."
    late = array(using({0x21: ""}), after(hello, array()))
    topic.broken("used-before-named", "undefined-codes", why, late)


def build() -> BinaryTopic:
    topic = BinaryTopic("json-c", "dictionaries")
    add_readable(topic)
    add_undefined(topic)
    hello = reference_to(DRAFT_EXAMPLE, 0)
    why = "Defines a code beside a dictionary. A cached dictionary must not keep it."
    defined = after(hello + definition(0x44, "a"), using({0x44: "a"}))
    topic.read("state-cached-defined", "dictionaries", why, defined, "free")
    topic.broken("state-cached-forgotten", "undefined-codes", why, hello, using({0x44: ""}))
    why = "A dictionary stands only where a definition may."
    topic.malformed("before-scalar", "definition-place", why, "[", hello, TRUE, "]")
    topic.malformed("before-key", "definition-place", why, "{", hello, code(0x21, ""), TRUE, "}")
    topic.malformed("after-document", "definition-place", why, "[]", hello)
    # Each byte of the header, and each end of the OID and of the digest.
    for kept in (*range(1, 9), 16, 17, 18, len(hello) - 1):
        why = f"The document ends after {kept} of the token's {len(hello)} bytes."
        topic.broken(f"cut-at-{kept}", "truncation", why, hello[:kept])
    why = "The length byte runs past the end. A reader that assumes 43 accepts it."
    topic.broken("length-overstated", "truncation", why, hello[:5], b"\xff", hello[6:], "[]")
    return topic
