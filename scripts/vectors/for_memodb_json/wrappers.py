"""Objects: the four wrappers, everything that is not one, and their names as ordinary names."""

import itertools

from ..compact import Spelled, each_one_escaped, escaped, in_lists, in_maps
from ..mixtures import each_pair, random_trees
from ..topic import Topic
from .cases import SHORT_CID_TEXT, SHORT_LINK, Cases

PAYLOADS = {"map": "{}", "float": '"1"', "base64": '"YQ=="', "cid": f'"{SHORT_CID_TEXT}"'}
VALUES: dict[str, object] = {"map": {}, "float": 1.0, "base64": b"a", "cid": SHORT_LINK}

# fmt: off
NOT_WRAPPERS = [
    ("empty-object", "{}", "An empty object is not an empty map."),
    ("plain-object", '{"a":1}', "A map needs its wrapper."),
    ("plain-object-of-text", '{"a":"1"}',
     "An unknown name must not fall through to the last case."),
    ("plain-object-of-object", '{"a":{}}', "An object payload does not make it a map."),
    ("plain-object-of-two", '{"a":1,"b":2}', "A larger object is not a map either."),
    ("empty-name", '{"":"1"}', "The empty name is a prefix of every wrapper's."),
    ("empty-object-in-list", "[1,{}]", "Elements are checked too."),
    ("plain-object-in-list", '[{"map":{}},{"a":1}]', "A wrapper before it changes nothing."),
    ("plain-object-in-map", '{"map":{"a":{"b":1}}}', "One wrapper covers one level."),
    ("map-name-holds-bare-object", '{"map":{"map":{}}}',
     "The second map is a name, with a bare {}."),
    ("plain-object-deep", "[" * 19 + '{"a":1}' + "]" * 19, "Objects are checked at every depth."),
    ("name-bytes", '{"bytes":"YQ=="}', "The wrapper for bytes is base64."),
    ("name-base64pad", '{"base64pad":"YQ=="}', "Multibase's name for the encoding is not used."),
    ("name-int", '{"int":"1"}', "Integers have no wrapper."),
    ("name-list", '{"list":[]}', "Lists have no wrapper."),
    ("name-slash", '{"/":"bafkqaaa"}', "This is DAG-JSON's link."),
    ("name-cut-short", '{"floa":"1"}', "A comparison over the name's own length matches."),
    ("name-too-long", '{"maps":{}}', "A comparison over the wrapper's length matches."),
    ("name-with-space", '{"float ":"1"}', "Names are not trimmed."),
    ("name-with-nul", r'{"float\u0000":"1"}', "As a C string, the name is float."),
    ("name-constructor", '{"constructor":"1"}',
     "A JavaScript table of wrappers inherits this name."),
    ("extra-proto", '{"float":"1","__proto__":1}', "JavaScript may not count this member."),
    ("extra-null", '{"map":{},"a":null}', "A member that is null still counts."),
    ("extra-null-wrapper", '{"float":"1","cid":null}', "A struct with optional fields takes this."),
    ("extra-nested", '{"map":{"a":{"float":"1","b":2}}}', "The extra member is not the map's."),
    ("map-holds-pairs", '{"map":[["a",1]]}', "A list of pairs is not an object."),
    ("map-holds-text", '{"map":""}', "An empty string has no members, but is no object."),
    ("map-holds-json-text", '{"map":"{}"}', "The payload is not parsed twice."),
    ("base64-holds-digits", '{"base64":1234}', "As text, this number is valid base64."),
    ("base64-holds-byte-list", '{"base64":[97]}', "Go and Node make bytes from a list of numbers."),
]

KEPT: list[tuple[str, object, str]] = [
    ("float-name-holds-text", {"float": "1"}, "Reading from the inside out makes this a float."),
    ("base64-name-holds-text", {"base64": "YQ=="}, "It is a map of text, not bytes."),
    ("cid-name-holds-text", {"cid": SHORT_CID_TEXT}, "It is a map of text, not a link."),
    ("map-name-holds-map", {"map": {}}, "Wrappers and names alternate."),
    ("names-hold-bad-payloads", [{"float": "x"}, {"base64": "!"}, {"cid": ""}, {"map": "a"}],
     "Text under an ordinary name is not checked."),
    ("names-hold-other-kinds", [{name: item} for name in VALUES for item in (None, 1, [2], True)],
     "An ordinary name holds any kind."),
    ("names-hold-wrappers", [{name: item} for name in VALUES for item in VALUES.values()],
     "Each wrapper stands under each wrapper's name."),
    ("all-names-together", VALUES, "A map may have all four names."),
    ("map-name-chain", in_maps({"float": "1"}, 4, "map"), "Levels keep alternating."),
    ("dag-json-forms", [{"/": "bafkqaaa"}, {"/": "a", "b": 1}, {"/": {"bytes": "YQ"}}],
     "The slash is reserved in DAG-JSON, not here."),
    ("typed-json-names", [{"int": "1"}, {"bytes": "00"}, {"link": "01550000"}, {"map": [["a", 1]]}],
     "The wrappers of typed JSON are plain maps here."),
    ("payloads-as-text", ["1.5", "NaN", "-Infinity", "YQ==", SHORT_CID_TEXT, '{"float":"1"}'],
     "Text with no wrapper is text."),
    ("wrappers-as-lists", [["cid", SHORT_CID_TEXT], ["float", "1"], ["map", []], ["list", []]],
     "The spec weighs tagged lists, and does not use them."),
    ("wrappers-in-list", [*VALUES.values(), 1], "Each wrapper is closed before the next element."),
    ("maps-in-lists-in-maps", {"a": [{"b": [[{"c": 1.5}]]}], "d": {}}, "Every map is wrapped."),
    ("empty-containers", [{}, [], {"": {}}, [[]]], "An empty map is not an empty list."),
    ("after-a-rejection", {"c": [b"d", 1.5, SHORT_LINK]},
     "A stream runs this after each rejected case, to show what the error left behind."),
    ("index-names", {"0": "a", "1": "b"}, "PHP and Lua take this map for a list."),
]

READ_ONLY: list[tuple[str, object, str]] = [
    ("deep-in-lists", in_lists(list(VALUES.values()), 17), "The empty map is at the 20th level."),
    ("deep-in-maps", in_maps(list(VALUES.values())[1:], 9), "Wrappers are read at every depth."),
    ("ten-maps", in_maps(1, 10), "Ten maps are twenty levels of JSON."),
    ("many", list(VALUES.values()) * 520, "A depth counter must drop after each wrapper."),
]

DUPLICATES = [
    ("duplicate-name", '{"map":{"a":1,"a":2}}', "If accepted, one of the members is kept."),
    ("duplicate-same-value", '{"map":{"a":1,"a":1}}', "Equal values do not excuse it."),
    ("duplicate-apart", '{"map":{"a":null,"b":2,"a":3}}',
     "The first is null, and not a neighbour."),
    ("duplicate-escaped", r'[{"map":{"a":1,"\u0061":2}}]', "Names are compared after unescaping."),
    ("duplicate-map", '{"map":{"a":1},"map":{"b":2}}', "The two payloads must not be merged."),
    ("duplicate-float", '{"float":"1","float":"2"}', "In a dict, this has one member."),
    ("duplicate-base64", '{"base64":"YQ==","base64":"Yg=="}', "The two must not be joined."),
    ("duplicate-cid", '{"cid":"uAVUAAA","cid":"uAVUAAA"}', "A wrapper has exactly one member."),
]

BORROWED_NAMES = {
    "slash": ("/", "cid"), "link": ("link", "cid"), "base32": ("base32", "base64"),
    "double": ("double", "float"), "object": ("object", "map"),
}
FAULTS = {
    "bare-fraction": ("bare-fractions", "1.5"), "bare-object": ("wrappers", '{"a":1}'),
    "bad-base64": ("bytes", '{"base64":"YQ"}'), "null-map": ("wrappers", '{"map":null}'),
    "list-map": ("wrappers", '{"map":[]}'), "empty-object": ("wrappers", "{}"),
    "extra-member": ("wrappers", '{"map":{},"x":1}'), "null-bytes": ("wrappers", '{"base64":null}'),
}
PLACES = {
    "in-lists-in-map": '{"map":{"a":[[%s]]}}', "in-later-member": '{"map":{"a":1,"b":%s}}',
    "after-wrappers": '[{"float":"1"},{"map":{}},%s]', "under-wrapper-name": '{"map":{"float":%s}}',
}

NUMBER_PAYLOADS = [
    ("float-holds-integer", '{"float":1}', "The spec's rationale for maps shows this by mistake."),
    ("float-holds-fraction", '{"float":1.5}', "The payload is a string."),
]
# fmt: on


def _add_wrong_shapes(cases: Cases) -> None:
    def reject(name: str, why: str, document: str) -> None:
        cases.add(name, "must-reject", "wrappers", why, document)

    for name, document, why in NOT_WRAPPERS:
        reject(name, why, document)
    for name, payload in PAYLOADS.items():
        member = f'"{name}":{payload}'
        reject(
            f"{name}-capitalised", "Names are case-sensitive.", f'{{"{name.title()}":{payload}}}'
        )
        reject(f"{name}-then-extra", "A later member is not ignored.", f'{{{member},"x":1}}')
        reject(f"{name}-after-extra", "An earlier member is not ignored.", f'{{"x":1,{member}}}')
        wrong = {"null": "null", "true": "true", "empty-list": "[]", "list": f"[{payload}]"}
        wrong["false"] = "false"
        if name != "float":
            wrong["number"] = "0"
        if name != "map":
            wrong |= {"object": "{}", "itself": f"{{{member}}}"}
        for kind, text in wrong.items():
            why = f"The payload has the wrong kind ({kind}), and is not coerced."
            reject(f"{name}-holds-{kind}", why, f'{{"{name}":{text}}}')
    for name, payload in PAYLOADS.items():
        for place, other in (("first", "x" + name[1:]), ("last", name[:-1] + "x")):
            why = "A name is told by its length and one letter."
            reject(f"{name}-{place}-letter-wrong", why, f'{{"{other}":{payload}}}')
    for name, (other, wrapped) in BORROWED_NAMES.items():
        why = "Another format's name is taken as an alias, with MemoDB's own payload."
        reject(f"alias-{name}", why, f'{{"{other}":{PAYLOADS[wrapped]}}}')
    for (fault, (clause, text)), (place, frame) in itertools.product(
        FAULTS.items(), PLACES.items()
    ):
        why = "Each path through lists and maps makes every check."
        cases.add(f"{fault}-{place}", "must-reject", clause, why, frame % text)
    for first, second in itertools.combinations(PAYLOADS, 2):
        document = f'{{"{first}":{PAYLOADS[first]},"{second}":{PAYLOADS[second]}}}'
        reject(f"{first}-and-{second}", "Each member is valid alone, but not both.", document)


def _add_readable(cases: Cases) -> None:
    for name, value, why in KEPT:
        cases.keep(name, "wrappers", why, value, encode=True)
    cases.give_role("after-a-rejection", "canary")
    for name, value, why in READ_ONLY:
        cases.keep(name, "wrappers", why, value)
    for name, payload in PAYLOADS.items():
        why = "The wrapper's name counts after unescaping."
        text = f"{{{escaped(name).text}:{payload}}}"
        cases.keep(f"{name}-escaped", "wrappers", why, Spelled(VALUES[name], text))
        why = "Whitespace may stand between any two tokens of a wrapper."
        text = f' {{\r\n\t"{name}" : {payload}\n}} '
        cases.keep(f"{name}-spaced", "wrappers", why, Spelled(VALUES[name], text))


def _add_sweeps(cases: Cases) -> None:
    why = "One escape, anywhere in a wrapper's name or payload, is undone before it is looked at."
    payloads = {"float": "-1.5e+2", "base64": "YQ==", "cid": SHORT_CID_TEXT}
    values = VALUES | {"float": -150.0}
    spelled = [
        Spelled(values[name], f'{{"{name}":{text}}}')
        for name, payload in payloads.items()
        for text in each_one_escaped(payload)
    ]
    spelled += [
        Spelled(VALUES[name], f"{{{text}:{payload}}}")
        for name, payload in PAYLOADS.items()
        for text in each_one_escaped(name)
    ]
    cases.keep("each-character-escaped", "wrappers", why, spelled)
    why = "After a nested wrapper closes, the next name is still an ordinary one."
    earlier = [shape for v in VALUES.values() for shape in (v, [v], {"a": v})]
    maps = [{"a": v, name: text} for v in earlier for name, text in payloads.items()]
    cases.keep("names-after-wrappers", "wrappers", why, maps, encode=True)


def build() -> Topic:
    cases = Cases("wrappers")
    _add_readable(cases)
    _add_sweeps(cases)
    why = "A value keeps its kind and its name, whatever is read or written beside it."
    cases.keep("each-pair-of-kinds", "wrappers", why, each_pair(), encode=True)
    cases.keep("random-trees", "wrappers", why, random_trees(), encode=True)
    _add_wrong_shapes(cases)
    for kind, payload in PAYLOADS.items():
        for fault, document in {
            "closed-by-bracket": f'[{{"{kind}":{payload}]]',
            "cut": f'{{"{kind}":{payload}',
            "comma-for-colon": f'{{"{kind}",{payload}}}',
            "trailing-comma": f'{{"{kind}":{payload},}}',
        }.items():
            why = "The code for a wrapper takes its punctuation on trust."
            cases.add(f"{kind}-{fault}", "should-reject", "objects", why, document)
    why = "Past some depth, the stack no longer records the kind of each container."
    cases.add("brace-at-20", "should-reject", "arrays", why, "[" * 20 + "1}" + "]" * 19)
    cases.add("bracket-at-20", "should-reject", "objects", why, "[" * 18 + '{"map":{]}' + "]" * 18)
    for name, document, why in NUMBER_PAYLOADS:
        cases.add(name, "should-reject", "float-payload", why, document)
    for name, document, why in DUPLICATES:
        cases.add(name, "should-reject", "duplicate-names", why, document)
    return cases
