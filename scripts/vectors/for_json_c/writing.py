"""Values that lead a writer to hand out codes. Their documents use none, to test it alone."""

import json
from itertools import islice, product
from string import ascii_letters

from ..binary_tokens import TRUE, Piece, array, filler, integer, members, numbered, string
from ..binary_topic import BinaryTopic
from ..for_json_b.payloads import TEXTS
from ..recipe import join, repeat
from ..typed import typed


def short_names(count: int) -> list[str]:
    return ["".join(name) for name in islice(product(ascii_letters, repeat=3), count)]


def repeated(names: list[str]) -> Piece:
    """Three objects with the same keys: a writer may wait for a second use before it defines."""
    return array(numbered(names), numbered(reversed(names)), numbered(names))


def add_past_16_bits(topic: BinaryTopic) -> None:
    """Past the core, but nothing smaller takes a writer beyond 16-bit codes."""
    names = short_names(65600)
    # Small objects, so that a reader's search for duplicates stays quick.
    records = [dict.fromkeys(names[n : n + 200], "") for n in range(0, len(names), 200)]
    document = json.dumps(records, separators=(",", ":"))
    topic.add(
        "65600-repeated-keys",
        "free",
        "limit-size",
        "More repeated keys than 16-bit codes can number.",
        join("[", repeat(document + ",", 2), "null]"),
        value=join("[", repeat(typed(records) + ",", 2), "null]"),
        encode=True,
    )


def build() -> BinaryTopic:
    topic = BinaryTopic("json-c", "writing")

    def add(name: str, why: str, document: Piece, stance: str = "must-accept") -> None:
        topic.read(name, "codes", why, document, stance, encode=True)

    why = "In a stream, a writer defines again the codes that it used in the document before."
    add("state-first", why, repeated(["alpha", "beta"]))
    add("state-second", why, repeated(["beta", "gamma", "alpha"]))
    why = "So many repeated keys that the codes need a second byte, and must not wrap."
    for count in (129, 256, 257, 1100):
        add(f"{count}-repeated-keys", why, repeated([f"key-{number}" for number in range(count)]))
    why = "An early key is used again after the codes have grown wider."
    late = array(numbered(short_names(300)), *[numbered(["aaa", "aab", "late"])] * 3)
    add("early-key-after-many", why, late)

    why = "Repeated keys that a careless table merges, or finds before they are defined."
    for name in ("magic-names", "lookalikes", "unnormalised", "whitespace", "multibyte"):
        add(f"repeated-{name}", why, repeated(TEXTS[name][1]))
    add("repeated-nul", why, repeated(["a\0b", "a\0c", "a"]), "should-accept")
    add("repeated-prefixes", why, repeated(["k" * 300 + "a", "k" * 300 + "b", "k" * 300, "k"]))
    why = "Repeated keys whose usual string hashes collide."
    colliding = ["Aa", "BB", "Ez", "FY", "ab", "ba", "costarring", "liquid", "plumless", "buckeroo"]
    add("repeated-colliding-hashes", why, repeated(colliding))
    why = "A repeated key whose definition needs a wider length."
    add("repeated-long-keys", why, repeated([filler(n) for n in (255, 256, 65536)]))

    why = "A code is defined before its first use in the output, nested uses too."
    inner = members(("name", members(("name", members(("name", TRUE))))), ("other", TRUE))
    add("key-inside-own-value", why, inner)
    record = numbered(["zebra", "apple"])
    add("unsorted-nested-keys", why, members(("zebra", record), ("apple", record), ("m", record)))
    why = "Each object brings new keys beside old ones, so codes must not start again."
    names = [f"name{number}" for number in range(8)]
    add("overlapping-objects", why, array(*(numbered(names[n : n + 3]) for n in (0, 1, 2, 5, 0))))
    why = "A definition goes in front of a container, and after the comma."
    blocks = [array(numbered([name]), numbered([name])) for name in names[:3]]
    add("new-keys-after-values", why, array(integer(1), blocks[0], blocks[1], TRUE, blocks[2]))
    why = "Only keys are written as codes, however often a string value repeats."
    echo = members(("status", string("status")), ("other", array(*[string("status")] * 5)))
    add("repeated-values", why, array(echo, echo, echo))

    add_past_16_bits(topic)
    return topic
