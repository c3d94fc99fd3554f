"""Codes with no definition. Order matters: some follow a document that defines their code."""

from ..binary_tokens import (
    CODE_WIDTHS,
    TRUE,
    after,
    array,
    code,
    defining_key,
    definition,
    members,
    numbered,
    string,
)
from ..binary_topic import BinaryTopic
from .codes import defined_ahead, defined_by_keys
from .dictionaries import using

# The code that is defined, and another that a faulty table takes for it.
NEAR_MISSES = {
    "next": (1, 2),
    "gap-below": (5, 3),
    "position": (5, 0),
    "low-byte": (1, 0x0101),
    "stored-low-byte": (0x0101, 1),
    "low-half": (1, 0x010001),
    "stored-low-half": (0x010001, 1),
    "top-bit-8": (1, 0x81),
    "top-bit-32": (1, 0x80000001),
    "sign-extended-16": (0xFF, 0xFFFF),
    "sign-extended-32": (0xFFFF, 0xFFFFFFFF),
    "swapped": (0x0102, 0x0201),
}


def add_state(topic: BinaryTopic) -> None:
    leaked = "The document before defined this code. A code ends with its document."
    for number in (0, 0x41, 0x4142, 0x41424344):
        for name, define in (("ahead", defined_ahead), ("by-key", defined_by_keys)):
            label = f"state-{number:x}-{name}"
            why = "Defines the code that the next vector leaves undefined."
            topic.read(f"{label}-defined", "codes", why, define({number: name}))
            topic.broken(f"{label}-forgotten", "undefined-codes", leaked, using({number: ""}))
    why = "Defines a code and then breaks off, so that a reader leaves by its error path."
    topic.broken("state-error-defined", "truncation", why, definition(0x42, "a"), b"[\xa1\x00")
    topic.broken("state-error-forgotten", "undefined-codes", leaked, using({0x42: ""}))
    # A stream's second pass runs backwards, so there the definition comes first.
    why = "A table that stamps its entries, and never clears them, revives one as the stamp wraps."
    topic.broken("many-times-over", "undefined-codes", why, using({0xE7D1: ""}))
    topic.give_role("many-times-over", "repeated")
    topic.read("state-stamped", "codes", why, defined_ahead({0xE7D1: "stamped"}))
    why = "The next document may bind the code anew: that is no redefinition."
    for name in ("first", "second"):
        topic.read(f"state-rebound-{name}", "codes", why, defined_ahead({0x43: name}))


def build() -> BinaryTopic:
    topic = BinaryTopic("json-c", "undefined")
    for width in CODE_WIDTHS:
        for name, number in (("zero", 0), ("one", 1), ("largest", 256**width - 1)):
            why = "An undefined code does not become an empty key, its number, or nothing."
            document = members((code(number, "", width), TRUE))
            topic.broken(f"code{8 * width}-{name}", "undefined-codes", why, document)
    for name, (defined, used) in NEAR_MISSES.items():
        why = f"Code {defined:X} is defined, and {used:X} is not."
        document = after(definition(defined, "a"), using({used: ""}))
        topic.broken(f"near-{name}", "undefined-codes", why, document)

    use = using({1: ""})
    why = "A definition counts only from where it stands."
    for name, document in {
        "before-definition": array(use, after(definition(1, "a"), array())),
        "before-defining-key": array(use, members((defining_key(1, "a"), TRUE))),
        "defined-in-own-value": members((code(1, ""), after(definition(1, "a"), array()))),
    }.items():
        topic.broken(name, "undefined-codes", why, document)
    why = "Plain keys are given no codes of their own."
    for number in (0, 1):
        plain = array(numbered(["a", "b"]), using({number: ""}))
        topic.broken(f"implicit-{number}", "undefined-codes", why, plain)
    why = "Every use is checked: deep, late, as a value, or in a member that is then replaced."
    for name, document in {
        "nested": array(members(("a", array(use)))),
        "second-key": members((defining_key(2, "a"), TRUE), (code(1, ""), TRUE)),
        "as-value": array(code(1, "")),
        "in-duplicate": members(("a", use), ("a", TRUE)),
    }.items():
        topic.broken(name, "undefined-codes", why, document)
    why = "Bytes inside a payload define nothing."
    disguised = array(string("\u0101"), after(b"\x88\x05" + definition(1, "a"), use))
    topic.broken("definition-inside-data", "undefined-codes", why, disguised)
    add_state(topic)
    return topic
