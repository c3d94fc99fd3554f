"""Definitions that are misplaced, malformed or cut short, and the points that are left open."""

from ..binary_tokens import (
    CODE_WIDTHS,
    DEFINING_KEY,
    DEFINITION,
    DICTIONARY_DEFINITION,
    STRING,
    STRING_CHUNK,
    TRUE,
    Piece,
    after,
    array,
    code,
    data,
    defining_key,
    definition,
    head,
    integer,
    members,
    sized,
    spell,
    string,
    text,
)
from ..binary_topic import BinaryTopic
from ..for_json_b.lead_bytes import D_VALUES
from .dictionaries import using

AHEAD = definition(1, "a")
USE = using({1: "a"})


def add_misplaced(topic: BinaryTopic) -> None:
    why = "A definition stands only in front of an object or array."
    for name, document in {
        "before-binary-value": spell("[", AHEAD, integer(1), "]"),
        "before-binary-string": spell("[", AHEAD, string("b"), "]"),
        "before-text-value": spell("[", AHEAD, "1]"),
        "before-member-value": spell("{", string("k"), AHEAD, TRUE, "}"),
        "before-code": spell("{", AHEAD, code(1, "a"), TRUE, "}"),
        "before-binary-key": spell("{", AHEAD, string("k"), TRUE, "}"),
        "before-text-key": spell("{", AHEAD, '"k":1}'),
        "between-members": spell("{", string("k"), TRUE, AHEAD, code(1, "a"), TRUE, "}"),
        "as-key": spell("{", AHEAD, TRUE, "}"),
        "as-key-of-array": spell("{", AHEAD, "[]}"),
        "before-closing-bracket": spell("[", AHEAD, "]"),
        "last-in-array": spell("[", TRUE, AHEAD, "]"),
        "before-closing-brace": spell("{", AHEAD, "}"),
        "before-comma": spell("[[]", AHEAD, ",[]]"),
        "before-colon": spell('{"k"', AHEAD, ":[]}"),
        "followed-by-comma": spell("[", AHEAD, ",[]]"),
        "before-top-level-scalar": spell(AHEAD, TRUE),
        "after-document": spell("[]", AHEAD),
        "alone": AHEAD,
        "16-bit-before-value": spell("[", definition(1, "a", 2), TRUE, "]"),
        "32-bit-before-value": spell("[", definition(1, "a", 4), TRUE, "]"),
    }.items():
        topic.malformed(name, "definition-place", why, document)
    why = "A definition does not take the place of a comma."
    topic.malformed("no-comma-after-container", "separators", why, "[[]", AHEAD, "[]]")
    topic.malformed("no-comma-after-defined", "separators", why, "[", AHEAD, "[]", TRUE, "]")
    why = "A code is a binary key, so no colon follows it."
    topic.malformed("colon-after-code", "separators", why, AHEAD, "{", code(1, "a"), ":1}")
    key = defining_key(1, "a")
    topic.malformed("colon-after-defining-key", "separators", why, "{", key, ":1}")
    why = "A comma is due after a container, though a code follows."
    topic.malformed(
        "no-comma-before-code", "separators", why, AHEAD, "{", string("k"), "[]", USE.data[1:]
    )
    why = "A code as a key needs a value. A defining key's string is not that value."
    topic.malformed("code-without-value", "objects", why, AHEAD, "{", code(1, "a"), "}")
    topic.malformed("defining-key-without-value", "objects", why, "{", key, "}")


def add_bad_strings(topic: BinaryTopic) -> None:
    def add_pair(name: str, stance: str, clause: str, why: str, bound: bytes) -> None:
        ahead = spell(head(DEFINITION, 1), bound, "[]")
        topic.add(f"definition-{name}", stance, clause, why, ahead)
        key = spell("{", head(DEFINING_KEY, 1), bound, TRUE, "}")
        topic.add(f"defining-key-{name}", stance, clause, why, key)

    why = "A code is bound to a binary string."
    for name, piece in (("text", text("a")), ("integer", integer(1)), ("atom", TRUE)):
        add_pair(f"of-{name}", "should-reject", "definition-place", why, piece.data)
    topic.malformed("definition-of-code", "definition-place", why, AHEAD, b"\xc4\x02\xc0\x01[]")
    why = "A code's string is UTF-8, even if the code is never used."
    add_pair("invalid-utf8", "should-reject", "utf8", why, sized(STRING, b"\xff"))
    add_pair("surrogate", "should-reject", "utf8", why, sized(STRING, b"\xed\xa0\x80"))
    why = "A code's string keeps the rules for chunks."
    chunk = sized(STRING_CHUNK, b"a")
    add_pair("unterminated", "must-reject", "chunks", why, chunk)
    add_pair("mixed-chunks", "must-reject", "chunks", why, chunk + data(b"b").data)
    why = "One byte is there. A reader that drops the length's high bits accepts it."
    add_pair("overstated", "must-reject", "truncation", why, head(STRING, 2**32 + 1) + b"a")
    why = "A code may be bound to data, but no output may have data as a key."
    topic.add("data-code-as-key", "free", "code-values", why, spell(definition(1, data(b"a")), USE))
    keyed_by_data = members((defining_key(1, data(b"a")), TRUE))
    topic.add("data-defining-key", "free", "code-values", why, spell(keyed_by_data))
    why = "There are no 64-bit codes."
    wide = (1).to_bytes(8)
    topic.malformed("code64", "unassigned-tags", why, AHEAD, b"{\xc3", wide, TRUE, "}")
    topic.malformed("definition64", "unassigned-tags", why, b"\xc7", wide, string("a"), "[]")
    topic.malformed("defining-key64", "unassigned-tags", why, b"{\xcb", wide, string("a"), b"\xb0}")


def add_cuts(topic: BinaryTopic) -> None:
    for width in CODE_WIDTHS:
        # Code 0 is defined, so a reader that pads with zeros finds it.
        for name, prefix, token in (
            ("code", definition(0, "a") + b"{", code(0, "a", width).data),
            ("definition", b"", definition(1, "a", width)),
            ("defining-key", b"{", defining_key(1, "a", width).data),
        ):
            for kept in range(1, len(token)):
                why = f"The document ends after {kept} of the token's {len(token)} bytes."
                label = f"{name}{8 * width}-cut-at-{kept}"
                topic.broken(label, "truncation", why, prefix, token[:kept], shared=kept == width)


def add_open_points(topic: BinaryTopic) -> None:
    def add(name: str, clause: str, why: str, document: Piece) -> None:
        topic.read(name, clause, why, document, "free")

    why = "The first or the last definition holds, and keys already read do not change."
    again, new_use = definition(1, "b"), using({1: "b"})
    new_key = members((defining_key(1, "b"), TRUE))
    for name, document in {
        "at-once": after(AHEAD + again, new_use),
        "after-use": after(AHEAD, array(USE, after(again, new_use))),
        "by-key": after(AHEAD, array(USE, new_key, new_use)),
        "wider": after(AHEAD + definition(1, "b", 4), new_use),
        "same-string": after(AHEAD + AHEAD, USE),
        "inside-own-member": after(AHEAD, members((code(1, "a"), after(again, new_use)))),
    }.items():
        add(f"redefined-{name}", "code-redefinition", why, document)

    why = "A code as a value is refused, or stands for what it is bound to."
    for name, document in {
        "element": after(AHEAD, array(code(1, "a"), code(1, "a", 2), code(1, "a", 4), TRUE)),
        "member": members((defining_key(1, "a"), code(1, "a"))),
        "defining": array(defining_key(1, "a"), USE),
        "data": after(definition(1, data(b"\xff")), array(code(1, b"\xff"))),
        "unused-data": after(definition(1, data(b"a")), array()),
    }.items():
        add(f"value-{name}", "code-values", why, document)

    why = "The grammar has no whitespace in front of a definition, or after a code."
    for name, document in {
        "at-start": after(b" " + AHEAD, USE),
        "between-definitions": after(definition(2, "b") + b"\n" + AHEAD, USE),
        "after-binary-value": array(TRUE, after(b" " + AHEAD, USE)),
        "after-comma": array(array(), after(b" " + AHEAD, USE)),
        "inside-definition": after(definition(1, after(b" ", string("a"))), USE),
        "after-code": after(AHEAD, members((code(1, "a"), after(b" ", TRUE)))),
    }.items():
        add(f"whitespace-{name}", "extra-whitespace", why, document)

    why = "The draft gives this tag no meaning. It must not crash or hang a reader."
    for width in CODE_WIDTHS:
        token = head(DICTIONARY_DEFINITION, 1, width)
        add(f"unspecified-{token[0]:02x}", "robust", why, after(spell(token, string("a")), USE))
    for piece in D_VALUES:
        why = "A JSON-D tag is rejected or understood, and never skipped or misread."
        name, document = f"json-d-tag-{piece.data[0]:02x}", array(piece, TRUE)
        topic.read(name, "higher-level-tags", why, document, "free", shared=False)


def build() -> BinaryTopic:
    topic = BinaryTopic("json-c", "definitions")
    add_misplaced(topic)
    add_bad_strings(topic)
    add_cuts(topic)
    add_open_points(topic)
    return topic
