"""The reserved namespace: forbidden forms, and the maps beside them that must be kept."""

from collections.abc import Callable
from itertools import combinations, product

from ..compact import Spelled, escaped, in_lists, in_maps
from ..topic import Topic
from .cases import SHORT_CID_TEXT as CID
from .cases import SHORT_LINK, Cases, text_of

BYTES = {"bytes": "YQ"}
SLASH = Spelled("/", r'"\/"')
LATER_KEYS = {f"k{n:02}": n for n in range(40)}
Row = tuple[str, object, str]

# fmt: off
FORMS: dict[str, object] = {
    "link": {"/": CID, "a": 1},
    "inner": {"/": {"bytes": "YQ", "c": 1}},
    "outer": {"/": BYTES, "a": 1},
}

PLACES: list[tuple[str, Callable[[object], object], str]] = [
    ("alone", lambda form: form, "A reader that stops at the payload drops the extra member."),
    ("in-list", lambda form: [1, form], "The form is forbidden in a list too."),
    ("in-map", lambda form: {"a": 1, "b": form, "c": 2}, "The form is forbidden in a member too."),
    ("under-slash", lambda form: {"/": form}, "Tokens read ahead can start a form of their own."),
    ("in-lists-in-map", lambda form: {"a": [[form]]}, "Lists in lists are searched too."),
    ("after-good-forms", lambda form: [SHORT_LINK, b"a", form], "A good form excuses no other."),
    ("deep", lambda form: in_lists({"k": form}, 8), "The form is forbidden at every depth."),
]

FORBIDDEN: list[Row] = [
    ("text-with-sibling", {"/": "hello", "a": 1}, "Any string makes the form, not only a CID."),
    ("empty-text-with-sibling", {"/": "", "a": 1}, "An empty string is still a string."),
    ("link-with-null-sibling", {"/": CID, "a": None}, "A member that is null still counts."),
    ("link-with-next-key", {"/": CID, "0": 1}, "0 sorts just after the slash, not before it."),
    ("link-with-longer-key", {"/": CID, "//": 1}, "A longer key with the same start sorts later."),
    ("link-with-non-ascii-key", {"/": CID, "\u00e9": 1}, "As a signed char, it would sort first."),
    ("link-with-underscore-key", {"/": CID, "_": 1}, "A locale would sort the underscore first."),
    ("link-with-bytes-key", {"/": CID, "bytes": "YQ"}, "The sibling's name changes nothing."),
    ("link-with-many-siblings", {"/": CID, **LATER_KEYS}, "The rule is not for two keys alone."),
    ("inner-not-base64", {"/": {"bytes": "!", "c": 1}}, "Any string makes the form."),
    ("inner-empty-text", {"/": {"bytes": "", "c": None}}, "Empty and null members count."),
    ("inner-longer-key", {"/": {"bytes": "YQ", "bytes2": 1}}, "The longer key sorts later."),
    ("inner-non-ascii-key", {"/": {"bytes": "YQ", "\u00e9": 1}}, "It sorts later, though shorter."),
    ("inner-many-siblings", {"/": BYTES | LATER_KEYS}, "The rule is not for two keys alone."),
    ("outer-not-base64", {"/": {"bytes": "!"}, "a": 1}, "Any string makes the form."),
    ("outer-empty-text", {"/": {"bytes": ""}, "a": None}, "Empty and null members count."),
    ("outer-next-key", {"/": BYTES, "0": 1}, "0 sorts just after the slash, not before it."),
    ("outer-many-siblings", {"/": BYTES, **LATER_KEYS}, "The rule is not for two keys alone."),
    ("inner-and-outer", {"/": {"bytes": "YQ", "c": 1}, "a": 1}, "Both maps have an extra key."),
    ("inside-a-kept-map", {"!": 1, "/": {"/": CID, "a": 1}}, "An earlier key excuses one level."),
]

FORBIDDEN_ESCAPED: list[Row] = [
    ("link-escaped-key", {SLASH: CID, "a": 1}, "The key counts after unescaping."),
    ("link-unicode-escaped-key", {escaped("/"): CID, "a": 1}, "A \\u escape spells the key too."),
    ("inner-escaped-key", {"/": {escaped("bytes"): "YQ", "c": 1}}, "So does the inner key."),
    ("outer-escaped-keys", {SLASH: {escaped("bytes"): "YQ"}, "a": 1}, "Both keys are escaped."),
    ("inner-escaped-sibling", {"/": {"bytes": "YQ", escaped("c"): 1}},
     "As escaped text, the sibling would sort first."),
]

# Plain maps that a reader would take for a link or bytes, or reject as a bad one.
UNWRITABLE: list[Row] = [
    ("map-like-link", {"/": CID}, "It would read back as a link."),
    ("map-like-bad-link", {"/": "hello"}, "It would not read back at all."),
    ("map-like-empty-link", {"/": ""}, "An empty string is still a string."),
    ("map-like-bytes", {"/": BYTES}, "It would read back as bytes."),
    ("map-like-bad-bytes", {"/": {"bytes": "!"}}, "It would be rejected as bad base64."),
    ("map-like-empty-bytes", {"/": {"bytes": ""}}, "It would read back as empty bytes."),
    ("map-like-link-in-list", [SHORT_LINK, {"/": CID}], "A real link before it changes nothing."),
    ("map-like-bytes-in-map", {"a": {"/": BYTES}}, "Nested maps are checked too."),
    ("map-like-link-under-slash", {"/": {"/": CID}}, "The outer map is fine, the inner is not."),
]

FIRST_ONCE_SORTED: list[Row] = [
    ("link-second", {"note": 1, "/": CID}, "Sorting moves the slash to the front."),
    ("text-second", {"a": 1, "/": "hello"}, "The check has to follow the sorting."),
    ("link-in-the-middle", [{"b": 1, "/": CID, "a": 2}], "Sorting makes a nested forbidden form."),
    ("link-after-index-key", {"0": 1, "/": CID}, "JavaScript lists 0 first, but it sorts later."),
    ("bytes-second", {"a": 1, "/": BYTES}, "Sorting makes the bytes form with a sibling."),
    ("inner-second", {"/": {"c": 1, "bytes": "YQ"}}, "The inner map is sorted too."),
    ("both-second", {"a": 1, "/": {"c": 1, "bytes": "YQ"}}, "Both maps change order."),
]

NOT_FIRST_ONCE_SORTED: list[Row] = [
    ("link-before-earlier-key", {"/": CID, "!": 1}, "If accepted, it is a map of two members."),
    ("bytes-before-earlier-key", {"/": BYTES, "!": 1}, "If accepted, the inner map stays a map."),
    ("inner-before-earlier-key", {"/": {"bytes": "YQ", "a": 1}}, "If accepted, nothing is lost."),
    ("first-in-different-orders", {"a": 1, "/": {"bytes": "YQ", "b": 2}},
     "The slash is first once sorted, and bytes is first in the text."),
    ("link-before-both", {"/": CID, "a": 1, "": 2}, "The key that sorts first comes last."),
]

OTHER_PAYLOADS: dict[str, object] = {
    "null": None, "true": True, "false": False, "integer": 1, "float": 1.5, "empty-list": [],
    "list": [CID], "empty-map": {}, "map": {"a": CID}, "link": SHORT_LINK, "bytes": b"a",
}

KEPT: list[Row] = [
    ("earlier-key-then-cid", {"!": 1, "/": CID}, "The slash is not first, so the CID is text."),
    ("earlier-key-then-text", {"!": 1, "/": "hello"}, "The string need not be a CID."),
    ("empty-key-then-cid", {"": 1, "/": CID}, "The empty key sorts first, and is a key."),
    ("previous-key-then-cid", {".": 1, "/": CID}, "The full stop sorts just before the slash."),
    ("longer-earlier-key", {"-long": 1, "/": CID}, "Length plays no part in which key is first."),
    ("escaped-earlier-key", {"\n": 1, "/": CID}, "As escaped text, the key would sort later."),
    ("slash-in-the-middle", {"!": 1, "/": CID, "a": 2},
     "A later key is fine after an earlier one."),
    ("earlier-key-holds-map", {"!": {}, "/": CID}, "A first-key flag must survive the inner map."),
    ("earlier-key-holds-link", {"!": SHORT_LINK, "/": CID}, "One is a link, the other is text."),
    ("earlier-key-then-bytes", {"!": 1, "/": BYTES}, "The inner map is a map that holds text."),
    ("earlier-key-then-bad-bytes", {"!": 1, "/": {"bytes": "!"}}, "The text need not be base64."),
    ("earlier-key-then-inner-form", {"!": 1, "/": {"bytes": "YQ", "c": 1}},
     "The inner map is reserved only under a slash that is first."),
    ("inner-earlier-key", {"/": {"a": 1, "bytes": "YQ"}}, "The key bytes is not first."),
    ("inner-prefix-key", {"/": {"byte": 1, "bytes": "YQ"}}, "A prefix of bytes sorts before it."),
    ("inner-capital-key", {"/": {"Zzzzzz": 1, "bytes": "YQ"}}, "A capital sorts before bytes."),
    ("inner-earlier-key-and-sibling", {"/": {"a": 1, "bytes": "YQ"}, "b": 2},
     "The third form also needs bytes to be first."),
    ("bytes-key-alone", BYTES, "Without the slash, bytes is an ordinary key."),
    ("bytes-key-under-other", {"a": BYTES, "b": {"bytes": "YQ", "c": 1}}, "Only a slash reserves."),
    ("bytes-key-in-list", {"/": [BYTES]}, "A list stands between the two keys."),
    ("bytes-key-two-down", {"/": {"a": BYTES}}, "A map stands between the two keys."),
    ("bytes-key-twice", {"/": {"bytes": BYTES}}, "The first bytes key holds a map."),
    ("bytes-key-as-sibling", {"/": {}, "bytes": "YQ"}, "The inner map closed before this key."),
    ("equal-slash-and-bytes", {"/": 1, "bytes": 1},
     "JavaScript's CID library marks a CID this way."),
    ("cid-like-members", {"asCID": None, "code": 85, "multihash": b"\0\0", "version": 1},
     "A map with a CID object's fields is a map."),
    ("buffer-like-members", {"data": [1, 2], "type": "Buffer"}, "Node's JSON for bytes is a map."),
    ("slash-as-value", ["/", CID, {"a": "/", "b": CID}], "Only a key is reserved."),
    ("near-slash-keys", [{key: CID} for key in ("", ".", "0", "//", "/ ", " /", "/a", "\\/", "\\",
                                                "\\u002f", "\u012f", "\u2215", "\uff0f")],
     "The key is exactly one slash, after one round of unescaping."),
    ("near-bytes-keys", [{"/": {key: "YQ"}} for key in ("", "b", "byte", "bytez", "bytess", "Bytes",
                                                        "BYTES", "bytes ", "byte\u017f", "base64")],
     "The inner key is exactly bytes, in lower case."),
    ("forms-inside-text", ['{"/":"bafkqaaa"}', '{"/":{"bytes":"YQ"}}', '{"/":"a","b":1}'],
     "A search of the JSON text finds forms inside strings."),
    ("other-formats-wrappers",
     [{"cid": "uAVUAAA"}, {"base64": "YQ=="}, {"float": "1"}, {"int": "1"}, {"link": "01550000"},
      {"map": [["a", 1]]}, {"number": "1"}],
     "The wrappers of typed JSON and MemoDB JSON are plain maps here."),
    ("slash-chain", in_maps(1, 6, "/"), "Each level starts a new read-ahead inside the last."),
    ("slash-chain-to-link", in_maps(SHORT_LINK, 5, "/"), "Only the innermost map is a link."),
    ("slash-chain-to-bytes", in_maps(b"a", 4, "/"), "Only the innermost two maps are bytes."),
    ("false-starts", [{"/": {"bytes": 1}}, SHORT_LINK, {"/": {}}, b"a", {"/": 1}, {"a": CID}],
     "The read-ahead buffer is emptied after each map."),
]

NUL_KEYS: list[Row] = [
    ("slash-then-nul", {"/\0": CID}, "As a C string, the key is a slash."),
    ("bytes-then-nul", {"/": {"bytes\0": "YQ"}}, "As a C string, the inner key is bytes."),
]

DUPLICATES = [
    ("duplicate-link", '{"/":"bafkqaaa","/":"bafkqaalb"}', "Two slashes look like one in a dict."),
    ("duplicate-link-then-number", '{"/":"bafkqaaa","/":1}', "The two readings differ in kind."),
    ("duplicate-number-then-link", r'{"/":1,"\/":"bafkqaaa"}', "The last reading is a link."),
    ("duplicate-bytes", '{"/":{"bytes":"YQ","bytes":"Yg"}}',
     "The inner map has keys to check too."),
]

MALFORMED = {
    "link-closed-by-bracket": '[{"/":"bafkqaaa"]]', "link-unclosed": '[{"/":"bafkqaaa"]',
    "link-cut": '{"/":"bafkqaaa"', "link-no-colon": '{"/""bafkqaaa"}',
    "link-comma-for-colon": '{"/","bafkqaaa"}', "bytes-comma-for-colon": '{"/":{"bytes","YQ"}}',
    "inner-closed-by-bracket": '{"/":{"bytes":"YQ"]}', "bytes-cut": '{"/":{"bytes":"YQ"}',
    "outer-closed-by-bracket": '[{"/":{"bytes":"YQ"}]]', "link-trailing-comma": '{"/":"bafkqaaa",}',
    "bytes-trailing-comma": '{"/":{"bytes":"YQ",}}',
}
# fmt: on


def _add_forbidden(cases: Cases) -> None:
    placed = [
        (f"{form_name}-form-{place_name}", place(form), why)
        for form_name, form in FORMS.items()
        for place_name, place, why in PLACES
    ]
    for name, value, why in [*placed, *FORBIDDEN, *FORBIDDEN_ESCAPED]:
        cases.add(name, "must-reject", "reserved-forbidden", why, text_of(value))
    for name, value, why in [*placed, *FORBIDDEN, *UNWRITABLE, *FIRST_ONCE_SORTED]:
        cases.write(f"write-{name}", "reserved-forbidden", why, value, "must-reject")
    why = "Whitespace does not hide a form from a reader that matches text."
    spaced = '{ "/" : "bafkqaaa" , "a" : 1 }'
    cases.add("link-form-spaced", "must-reject", "reserved-forbidden", why, spaced)


def _add_order(cases: Cases) -> None:
    for name, value, why in FIRST_ONCE_SORTED:
        cases.add(name, "must-reject", "reserved-order", why, text_of(value))
    for name, value, why in NOT_FIRST_ONCE_SORTED:
        cases.tolerate(name, "reserved-order", why, value, "free", encode=True)
    why = "The slash is first in neither order."
    cases.tolerate("first-in-neither", "reserved-other", why, {"a": 1, "/": CID, "!": 2})
    why = "The slash sorts first, but holds no string."
    cases.tolerate("number-second", "reserved-other", why, {"a": 1, "/": 2}, encode=True)
    why = "Strict order is checked in a map that was first read ahead."
    cases.tolerate("unsorted-after-slash", "input-order", why, {"/": 1, "!": 2})
    cases.tolerate("unsorted-under-slash", "input-order", why, {"/": {"bytes": 1, "a": 2}})
    why = "Sorting, after whitespace is dropped, makes a forbidden form."
    spaced = '{"a": 1, "/": "bafkqaaa"}'
    cases.add("second-spaced", "must-reject", "reserved-order", why, spaced)


def _is_reserved(members: dict[str, object]) -> bool:
    payload = members.get("/") if min(members, default="") == "/" else None
    if isinstance(payload, dict) and min(payload, default="") == "bytes":
        payload = payload["bytes"]
    return isinstance(payload, str)


def _plain_maps(values: list[object], most: int) -> list[object]:
    keys = (k for n in range(1, most + 1) for k in combinations(("!", "/", "bytes", "c"), n))
    maps = (dict(zip(k, v, strict=True)) for k in keys for v in product(values, repeat=len(k)))
    return [members for members in maps if not _is_reserved(members)]


def _add_kept(cases: Cases) -> None:
    leaves: list[object] = ["YQ", CID, 1, b"a", SHORT_LINK, ["bytes", "YQ"], ["/", CID], {}]
    leaves.append(BYTES)
    near = _plain_maps(leaves, 2)
    why = "Every small map near the reserved forms, which a look-ahead may take for one."
    cases.keep("every-small-map", "reserved-other", why, near, encode=True)
    nested = [outer for inner in near for outer in ({"/": inner}, {"/": inner, "c": 1})]
    kept = [outer for outer in nested if not _is_reserved(outer)]
    cases.keep("every-small-map-under-slash", "reserved-other", why, kept, encode=True)
    for kind, payload in OTHER_PAYLOADS.items():
        why = f"The slash holds no string ({kind}), so the map is kept, with or without a sibling."
        value = [{"/": payload}, {"/": payload, "a": "b"}]
        cases.keep(f"slash-holds-{kind}", "reserved-other", why, value, encode=True)
        inner = {"bytes": payload}
        why = f"The key bytes holds no string ({kind}), so both maps are kept, with any siblings."
        value = [{"/": inner}, {"/": inner | {"c": "d"}}, {"/": inner, "a": "b"}]
        cases.keep(f"bytes-holds-{kind}", "reserved-other", why, value, encode=True)
    why = "A token that was read ahead is given back whole."
    scalars = [0, -1, 255, -(2**31), 2**53 - 1, 1 - 2**53, -0.5, 0.1 + 0.2, -2.5e-7, [-1, "\n"]]
    replayed = [m for v in scalars for m in ({"/": v}, {"/": {"bytes": v}}, {"/": {"\n": v}})]
    cases.keep("read-ahead-tokens", "reserved-other", why, replayed, encode=True)
    why = "An earlier key counts whatever it holds, even a value that is empty, false or null."
    held = [*OTHER_PAYLOADS.values(), 0, "", "a"]
    after = [m for v in held for m in ({"!": v, "/": CID}, {"!": v, "/": BYTES})]
    after += [{"/": {"a": v, "bytes": "YQ"}} for v in held]
    cases.keep("earlier-key-holds-each-kind", "reserved-other", why, after, encode=True)
    for name, plain, why in KEPT:
        cases.keep(name, "reserved-other", why, plain, encode=True)
    for name, plain, why in NUL_KEYS:
        cases.keep(name, "reserved-other", why, plain, "should-accept", encode=True)
    why = "A stream runs this after each rejected case, to show what the error left behind."
    canary = [2.5, {"c": {"/": 1, "d": b"e"}}, SHORT_LINK]
    cases.keep("after-a-rejection", "reserved-other", why, canary, encode=True)
    cases.give_role("after-a-rejection", "canary")
    why = "An escaped slash that starts no form is an ordinary key."
    cases.keep("escaped-key-kept", "reserved-other", why, [{SLASH: 1}, {"!": 1, SLASH: CID}])
    why = "Giving back the tokens at each level must not take exponential time."
    cases.keep("slash-chain-20", "reserved-other", why, in_maps(1, 20, "/"))


def build() -> Topic:
    cases = Cases("reserved")
    _add_forbidden(cases)
    _add_order(cases)
    _add_kept(cases)
    for name, document in MALFORMED.items():
        why = "The look-ahead takes a form's punctuation on trust."
        cases.add(name, "should-reject", "objects", why, document)
    for name, document, why in DUPLICATES:
        cases.add(name, "should-reject", "duplicate-names", why, document)
    return cases
