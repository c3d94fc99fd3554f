"""Codes that are defined and used as the grammar allows."""

from itertools import product

from ..binary_tokens import (
    CODE_WIDTHS,
    NULL,
    TRUE,
    WIDTHS,
    Piece,
    after,
    array,
    chunked_string,
    code,
    defining_key,
    definition,
    filler,
    integer,
    members,
    numbered,
    string,
    text,
)
from ..binary_topic import BinaryTopic
from ..for_json_b.payloads import TEXTS
from ..for_json_b.separators import BINARY, CONTAINERS, TEXT
from .dictionaries import using

EDGES = (0, 1, 127, 128, 255, 256, 32767, 32768, 65535, 65536, 2**24, 2**31 - 1, 2**31, 2**32 - 1)


def defined_ahead(names: dict[int, str]) -> Piece:
    definitions = b"".join(definition(number, name) for number, name in names.items())
    return after(definitions, using(names))


def defined_by_keys(names: dict[int, str]) -> Piece:
    first = numbered(defining_key(number, name) for number, name in names.items())
    return array(first, using(dict(reversed(names.items()))))


def add_both_ways(
    topic: BinaryTopic, name: str, why: str, names: dict[int, str], stance: str = "must-accept"
) -> None:
    topic.read(f"{name}-ahead", "codes", why, defined_ahead(names), stance)
    topic.read(f"{name}-by-keys", "codes", why, defined_by_keys(names), stance)


def add_examples(topic: BinaryTopic) -> None:
    why = "An example of §5.1, in a document."
    first = members((Piece(bytes.fromhex("c8 20 8005 48656c6c6f"), "Hello"), TRUE))
    topic.read("example-defining-key", "codes", why, first)
    ahead = after(bytes.fromhex("c4 21 8005 48656c6c6f"), using({0x21: "Hello"}))
    topic.read("example-definition", "codes", why, ahead)
    for name, spelling in (("8", "c0 20"), ("16", "c1 0020")):
        second = members((Piece(bytes.fromhex(spelling), "Hello"), NULL))
        topic.read(f"example-code{name}", "codes", why, array(first, second))
    why = "The hundred objects of §2, with two-byte keys."
    names = {1: "first", 2: "second"}
    hundred = array(defined_ahead(names), *[using(names)] * 99)
    topic.read("example-hundred-objects", "codes", why, hundred, encode=True)


def add_numbers(topic: BinaryTopic) -> None:
    for defined, used in product(CODE_WIDTHS, repeat=2):
        numbers = [n for n in (*EDGES, 0x0102, 0x01020304) if n < 256 ** min(defined, used)]
        uses = numbered(code(number, f"n{number}", used) for number in numbers)
        ahead = b"".join(definition(number, f"n{number}", defined) for number in numbers)
        keys = numbered(defining_key(number, f"n{number}", defined) for number in numbers)
        name = f"defined{8 * defined}-used{8 * used}"
        why = "All widths share one space of unsigned big-endian codes."
        topic.read(f"{name}-ahead", "codes", why, after(ahead, uses))
        topic.read(f"{name}-by-keys", "codes", why, array(keys, uses))
    add_both_ways(topic, "zero", "Code 0 is a code, and does not mean none.", {0: "a"})
    why = "The largest code: it is no sentinel, and no table of that size is allocated."
    add_both_ways(topic, "largest", why, {2**32 - 1: "a"})
    why = "Codes that collide if high bits are dropped or bytes are swapped."
    colliding = [1, 0x81, 0x0100, 0x0101, 0x8001, 0x010001, 0x01000000, 0x01000001, 0x80000001]
    add_both_ways(topic, "colliding", why, {number: f"n{number:x}" for number in colliding})
    why = "A code is the number given, not the position of its definition."
    add_both_ways(topic, "out-of-order", why, {2: "a", 0: "b", 3: "c", 1: "d"})
    why = "Every 8-bit code, those that look like whitespace, punctuation or tags too."
    add_both_ways(topic, "all-256", why, {number: f"n{number}" for number in range(256)})
    why = "More codes than a table of 256 or 1,024 holds."
    add_both_ways(topic, "1100-codes", why, {number: f"n{number}" for number in range(1100)})
    why = "5,000 definitions in a row overflow a table of 4,096, or a recursive reader's stack."
    run = b"".join(definition(number, f"{number:x}") for number in range(5000))
    sample = using({number: f"{number:x}" for number in (*range(0, 5000, 97), 4999)})
    topic.read("5000-definitions", "codes", why, after(run, sample))


def add_meanings(topic: BinaryTopic) -> None:
    add_both_ways(topic, "empty-string", "A code bound to the empty string is defined.", {1: ""})
    awkward = sorted({name for _, names in TEXTS.values() for name in names} - {""})
    why = "A code's string is kept raw: not trimmed, unescaped, normalised or coerced."
    add_both_ways(topic, "awkward-strings", why, dict(enumerate(awkward)))
    why = "A NUL does not end a code's string."
    add_both_ways(topic, "nul", why, {1: "a\0b", 2: "a\0c", 3: "a"}, "should-accept")
    why = "A code's string may be as long as any other."
    long = {n: filler(length) for n, length in enumerate((127, 128, 255, 256, 65536))}
    add_both_ways(topic, "long-strings", why, long)
    spellings = [string(f"w{width}", width) for width in WIDTHS]
    spellings += [chunked_string("c", "", str(width), width=width) for width in WIDTHS]
    uses = numbered(code(n, piece.value) for n, piece in enumerate(spellings))
    why = "A code's string may have any width, and chunks."
    ahead = b"".join(definition(n, piece) for n, piece in enumerate(spellings))
    topic.read("string-spellings-ahead", "codes", why, after(ahead, uses))
    keys = numbered(defining_key(n, piece) for n, piece in enumerate(spellings))
    topic.read("string-spellings-by-keys", "codes", why, array(keys, uses))
    why = "Two codes may stand for one string."
    synonyms = array(using({1: "a"}), using({2: "a"}), using({1: "a"}))
    topic.read("synonyms", "codes", why, after(definition(1, "a") + definition(2, "a"), synonyms))
    why = "A code's string is a copy: later strings do not overwrite it."
    busy = members((defining_key(1, chunked_string("a", "b")), chunked_string("x", filler(9000))))
    topic.read("string-outlives-buffer", "codes", why, array(busy, using({1: "ab"})))
    why = "A code is not confused with a key or value that spells its number."
    lookalikes = members((code(1, "a"), integer(1)), ("1", string("1")), ("\x01", string("a")))
    topic.read("number-lookalikes", "codes", why, after(definition(1, "a"), lookalikes))

    why = "A key is the same whether a code or a string spells it."
    for name, second in (("code", code(1, "a")), ("synonym", code(2, "a")), ("string", "a")):
        twice = after(definition(2, "a"), numbered([defining_key(1, "a"), "b", second]))
        topic.read(f"duplicate-{name}", "duplicate-names", why, twice, "free")
    why = "A definition inside a member that a later duplicate replaces still counts."
    shadowed = members(("a", numbered([defining_key(1, "b")])), ("a", using({1: "b"})))
    topic.read("defined-in-duplicate", "duplicate-names", why, shadowed, "free")
    why = "Codes that expand past the core are refused, or expanded in full."
    uses = array(*[using({1: filler(7000)})] * 60)
    topic.read(
        "expands-past-core", "limit-size", why, after(definition(1, filler(7000)), uses), "free"
    )


def add_expansion(topic: BinaryTopic) -> None:
    why = "A guard against expansion is too tight, or is not reset for the next document."
    for length, count in ((1000, 220), (220, 1000), (20, 7000), (8000, 28), (500, 450), (90, 2200)):
        name = filler(length)
        uses = after(definition(1, name), array(*[using({1: name})] * count))
        topic.read(f"expands-{length}-by-{count}", "codes", why, uses)
    why = "A key or value that spells out a code's string leaves the code as it is."
    use = using({1: "a"})
    for kind, spelled in (("text", text("a")), ("binary", string("a"))):
        mixed = array(members((spelled, use)), spelled, use, members((spelled, spelled)), use)
        topic.read(f"string-also-{kind}", "codes", why, after(definition(1, "a"), mixed))


def add_scope(topic: BinaryTopic) -> None:
    use, key, ahead = using({1: "a"}), defining_key(1, "a"), definition(1, "a")
    definer = members((key, TRUE))
    why = "A code lasts from its definition to the end of the document, across containers."
    for name, document in {
        "own-value": members((key, use)),
        "deeper": after(ahead, array(array(members(("b", array(use)))))),
        "after-its-object": array(after(ahead, members()), use),
        "after-its-array": array(after(ahead, array()), use),
        "outer-object": members(("b", definer), (code(1, "a"), NULL)),
        "out-of-the-depths": array(array(array(members(("b", definer)))), use),
        "past-other-definitions": array(definer, after(definition(2, "b"), using({2: "b"})), use),
    }.items():
        topic.read(f"scope-{name}", "codes", why, document)
    deep = TRUE
    for level in range(20):
        deep = after(definition(level, f"n{level}"), members((code(level, f"n{level}"), deep)))
    topic.read("depth-20", "codes", "Definitions do not count towards the depth.", deep)


def add_places(topic: BinaryTopic) -> None:
    ahead = definition(1, "a")
    defined = after(ahead, using({1: "a"}))
    why = "A definition may stand in front of any object or array, and is not a value."
    for name, document in {
        "unused": after(ahead, array()),
        "unused-before-object": after(ahead, members()),
        "first-element": array(defined),
        "after-binary-value": array(integer(1), defined, integer(2)),
        "after-binary-string": array(string("s"), defined),
        "after-comma": array(array(), defined, array()),
        "after-text-value": array(text(1), defined),
        "after-binary-key": members(("k", defined), ("l", TRUE)),
        "after-colon": members((text("k"), defined)),
        "after-defining-key": members((defining_key(2, "k"), defined)),
        "after-code": after(definition(2, "k"), members((code(2, "k"), defined))),
        "before-inner-array": members(("k", after(ahead, array(using({1: "a"}))))),
        "several-inside": array(defined_ahead({1: "a", 2: "b", 0x0300: "c"})),
        "before-text-object": after(ahead, members((text("b"), text(1)), (code(1, "a"), text(2)))),
    }.items():
        topic.read(f"place-{name}", "definition-place", why, document)
    why = "Whitespace may follow the last definition."
    spaced = after(ahead + b" \t\r\n", array(after(definition(2, "b") + b"\n", using({2: "b"}))))
    topic.read("place-before-whitespace", "definition-place", why, spaced)

    why = "No colon follows a code, and the value alone decides the comma."
    for name, group in (("binary", BINARY), ("container", CONTAINERS), ("text", TEXT)):
        keys = [f"k{position}" for position in range(len(group))]
        pairs = list(enumerate(zip(keys, group.values(), strict=True)))
        first = members(*((defining_key(n, key), item) for n, (key, item) in pairs))
        second = members(*((code(n, key), item) for n, (key, item) in pairs))
        topic.read(f"{name}-under-codes", "separators", why, array(first, second))
    why = "Whitespace may stand between a brace or comma and a code."
    record = members((code(1, "a"), array(space=" ")), (defining_key(2, "b"), TRUE), space=" ")
    topic.read("whitespace-before-codes", "whitespace", why, after(ahead, record))


def build() -> BinaryTopic:
    topic = BinaryTopic("json-c", "codes")
    add_examples(topic)
    add_numbers(topic)
    add_meanings(topic)
    add_expansion(topic)
    add_scope(topic)
    add_places(topic)
    why = "A definition counts even inside the member of a repeated name that a reader drops."
    first, last = (numbered([defining_key(n, name)]) for n, name in ((1, "j"), (2, "k")))
    repeated = array(members(("a", first), ("a", last)), using({1: "j", 2: "k"}))
    topic.read("defined-under-repeated-name", "codes", why, repeated, "free")
    why = "The strings of all definitions share a pool, whose offsets have 16 bits."
    pooled = {number: f"{number:02}{filler(1022)}" for number in range(70)}
    topic.read("definitions-past-64-kib", "codes", why, defined_ahead(pooled))
    why = "A stream runs this after each rejected case, to show what the error left behind."
    topic.read("after-a-rejection", "codes", why, defined_by_keys({0: "c", 1: "d"}))
    topic.give_role("after-a-rejection", "canary")
    keys = members(*((code(n, f"k{n}", width), TRUE) for n, width in enumerate((1, 2, 4))))
    ahead = b"".join(definition(n, f"k{n}") for n in range(3))
    topic.across_blocks("split-everywhere", [keys, TRUE], ahead)
    return topic
