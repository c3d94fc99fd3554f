"""Member names: those that hosts merge, coerce or treat as magic, and duplicates."""

from collections.abc import Iterable
from itertools import product

from ..compact import each_one_escaped
from .cases import NOT_I_JSON, Cases
from .lookalikes import LOOKALIKES
from .meaning import array, compact
from .strings import CHARACTERS

# fmt: off
DISTINCT = {
    "case": ["a", "A", "key", "Key", "KEY"],
    "case-folding": ["ss", "ß", "k", "\u212a", "s", "\u017f", "é", "É", "i", "\u0131"],
    "normal-form": ["é", "e\u0301", "Å", "\u212b"],
    "compatibility-form": ["fi", "\ufb01", "A", "\uff21", "2", "\xb2"],
    "spaces": ["a", " a", "a ", "a\t", "a\n", "", " ", "\ufeffa", "a\u200b"],
    "number-spelling": ["1", "01", "1.0", "1e0", "+1", "0", "-0", "0e1", "00", "true"],
    "word-style": ["a_b", "a-b", "aB", "ab", "a b", "a.b"],
    "prefix": ["a", "aa", "aaa", "ab", "abc", "b", "ba"],
    "escape-text": ["\n", "\\n", "n", "A", "\\u0041"],
    "high-bits": ["A", "\u0141", "\u4141", "\U00010041", "\U00020041", "?", "\ufffd", "😀", "😁"],
    "last-byte": ["k" * n + end for n in (7, 8, 15, 16, 31, 32, 63, 64, 255, 256) for end in "ab"],
    "middle-byte": ["k" * 40 + middle + "k" * 40 for middle in "abc"],
    "byte-5000": ["k" * 5000 + end for end in "ab"],
}
# Pairs that collide under h*31+c, h*33+c, a plain sum, 32-bit FNV-1a and CRC-32.
COLLIDING = ["Aa", "BB", "Ez", "FY", "ab", "ba", "costarring", "liquid", "plumless", "buckeroo"]
KEYWORDS = """class declaringClass metaClass getClass handler hibernateLazyInitializer empty bytes
    id _id name type kind key keys value values data default function def new this super delete in
    is if then else for null nil true false undefined prototype __index __metatable __init__ __name
    __v size count length hash hashCode equals get set to_json to_s inspect serialVersionUID this$0
    $$hashKey $schema $values @class @id @context xmlns password - _ * ."""
HOOKS = ("constructor", "hasOwnProperty", "length", "prototype", "then", "toJSON", "toString",
         "valueOf", "__proto__")
HOOK_VALUES: list[object] = [None, True, 0, 2, "", "Array", [], {}, {"name": "Array"}]
MAGIC = {
    "proto-scalar": {"__proto__": 7, "toString": 8},
    "proto-object": [{"__proto__": {"a": 1}}, {"__proto__": None}, {"b": {"__proto__": []}}, {}],
    "constructor": {"constructor": {"prototype": {"a": 1}}},
    "object-methods": {"hasOwnProperty": 1, "isPrototypeOf": 2, "toJSON": 3, "valueOf": 4, "z": 5},
    "methods-of-each-kind": [{name: value} for name in HOOKS for value in HOOK_VALUES],
    "array-like": [{"0": "a", "1": "b", "length": 2}, {"length": 0}, {"n": 1}],
    "indexes-from-zero": {"0": "a", "1": "b", "2": "c"},
    "indexes-from-one": {"1": "a", "2": "b"},
    "large-indexes": {"-1": 1, "4294967294": 2, "4294967295": 3, "4294967296": 4},
    "python-attributes": {"__class__": "a", "__dict__": {}, "_a": 1, "items": 2, "self": 3},
    "keywords": dict.fromkeys(KEYWORDS.split(), 1),
    "comments": {"#": 1, "$comment": 2, "//": 3, "_comment": 4},
    "references": {"a": {"$id": "1", "b": 1}, "c": {"$ref": "#/a"}, "d": {"$ref": "1"}},
    "extended-json": [{"$date": 0}, {"$date": "2021-03-04T05:06:07Z"}, {"$numberLong": "1"},
                      {"$oid": "0" * 24}, {"$binary": "YQ=="}, {"$undefined": True}],
    "dialect-tags": [{"$bytes": "YQ"}, {"$link": "bafkqaaa"}, {"$bigint": "1"}, {"$regex": "a"},
                     {"$numberDouble": "1.5"}, {"$uuid": "0" * 32}, {"__bytes__": "YQ=="},
                     {"__complex__": True, "imag": 2, "real": 1}, {"@value": "a"}, {"#text": "a"}],
    "number-objects": [{"isLosslessNumber": True, "value": "1"}, {"rawJSON": "1"},
                       {"_isBigNumber": True, "c": [1], "e": 0, "s": 1},
                       {"high": 0, "low": 1, "unsigned": False}],
    "type-tags": [{tag: "Set", "value": [1]} for tag in
                  ("$type", "@type", "__type", "_type", "json_class", "py/object", "type")],
    "node-buffer": {"data": [1, 2], "type": "Buffer"},
    "serde-tokens": [{"$serde_json::private::Number": "1"},
                     {"$serde_json::private::RawValue": "1"}],
    "typed-json-wrappers": [{"int": "1"}, {"float": "1.5"}, {"map": []}, {"number": "1"},
                            {"bytes": "00"}, {"link": "00"}, {"base64": "YQ=="}, {"cid": "a"}],
    "paths": {"a": {"b": 1}, "a.b": 2, "a/b": 3, "a[0]": 4, "a[]": 5, "a~1b": 6, "<<": {"c": 7}},
}


def numbered(names: Iterable[str], *, escaped: bool = False) -> str:
    return compact({name: n for n, name in enumerate(names)}, escaped=escaped)


def build() -> Cases:
    cases = Cases("json", "names")
    cases.valid("keep-members", "Names take their own path through a reader and a writer.", {
        "empty-name": '{"":1}', "empty-name-nested": '{"":{"":""},"a":[{"":null}]}',
        "quote-in-name": r'{"p\"q":0}', "backslash-ends-name": r'{"a\\":1}',
        "line-feed-in-name": r'{"a\nb":1}', "non-ascii-name": '{"é€😀":1}',
        "each-control": numbered(map(chr, range(1, 0x20))),
        "each-ascii": numbered(map(chr, range(0x20, 0x80))),
        "character-classes": numbered(CHARACTERS.values()),
        "lookalikes": numbered(text for texts in LOOKALIKES.values() for text in texts),
    }, encode=True)
    cases.valid("keep-members", "A name is unescaped like any other string.", {
        "escaped-name": r'{"\u0061\/":1}', "pair-in-name": r'{"\ud83d\ude00":1}',
        "escaped-character-classes": numbered(CHARACTERS.values(), escaped=True),
        "escaped-proto": r'{"\u005f_proto__":{"a":1}}',
        "escaped-name-and-value": r'{"a\tb":"c\nd","e\"":{"f\\":"\u0067"}}',
    })
    why = "A scanner for indexes or known words meets an escape, and has to start again."
    words = [*DISTINCT["number-spelling"], "10", "123456", "-12", "null", "length", "__proto__"]
    cases.valid("keep-members", why, {
        "one-character-escaped": array([f"{{{text}:{text}}}" for word in words
                                        for text in each_one_escaped(word)]),
    })
    cases.valid("keep-members", "Names that differ in any way are different members.", {
        f"differ-by-{name}": numbered(texts) for name, texts in DISTINCT.items()
    }, encode=True)
    cases.valid("keep-members", "A table or cache compares hashes and not the names themselves.", {
        "hash-collisions": numbered(COLLIDING),
        "hash-collisions-apart": compact([{name: name} for name in COLLIDING]),
        "many-with-one-start": numbered(f"{'k' * 70}{n:03}" for n in range(300)),
        "many-with-both-ends": numbered(f"{'k' * 20}{n:03}{'k' * 20}" for n in range(300)),
        "one-hash-bucket": numbered(map("".join, product(("Aa", "BB"), repeat=7))),
    }, encode=True)
    cases.valid("keep-members", "A name that means something to a host means nothing to JSON.", {
        f"magic-{name}": compact(value) for name, value in MAGIC.items()
    }, encode=True)
    many = ",".join(f'"k{n:03}":{n}' for n in range(300))
    why = "Of a repeated name a reader keeps the first, the last or all, and harms no other member."
    cases.valid("duplicate-names", why, {
        "duplicate": '{"a":1,"a":2}', "duplicate-same-value": '{"a":1,"a":1}',
        "duplicate-apart": '{"a":1,"b":2,"a":3,"c":4}', "duplicate-thrice": '{"a":1,"a":2,"a":3}',
        "duplicate-escaped": r'{"a":1,"\u0061":2}', "duplicate-empty-name": '{"":1,"":2}',
        "duplicate-astral": r'{"😀":1,"\ud83d\ude00":2}',
        "duplicate-objects": '{"a":{"b":1},"a":{"c":2}}', "duplicate-arrays": '{"a":[1],"a":[2]}',
        "duplicate-strings": '{"a":"long","a":"x"}', "duplicate-null-first": '{"a":null,"a":1}',
        "duplicate-null-last": '{"a":[1],"a":null}', "duplicate-nested": '[{"a":{"b":1,"b":2}}]',
        "duplicate-around-object": '{"a":1,"b":{"c":2},"a":3}',
        "duplicate-around-empty-object": '{"a":1,"b":{},"a":3}',
        "duplicate-around-empty-array": '{"a":1,"b":[],"a":3}',
        "duplicate-around-namesake": '{"a":1,"b":[{"a":2}],"a":3}',
        "duplicate-every-pattern": array([
            "{" + ",".join(f'"{name}":{n}' for n, name in enumerate(names)) + "}"
            for names in product("abc", repeat=5)]),
        "duplicate-proto": '{"__proto__":1,"__proto__":2}',
        "duplicate-among-many": f'{{{many},"k150":-1}}',
        "duplicate-amid-sorted": '{"a":1,"b":2,"b":3,"c":4}',
        "duplicate-ends-sorted": '{"a":1,"b":2,"c":3,"c":4}',
        "duplicate-amid-many-sorted": "{" + many.replace('"k201"', '"k200"') + "}",
        "duplicate-first-of-ten": numbered("abcdefghij").replace('"j"', '"a"'),
        "duplicate-ninth-of-ten": numbered("abcdefghij").replace('"j"', '"i"'),
        "duplicate-long-name": f'{{"{"k" * 300}":1,"{"k" * 300}":2}}',
        "duplicate-300-times": "{" + ",".join(f'"a":{n}' for n in range(300)) + "}",
    }, stance="free", stance_under=NOT_I_JSON)
    return cases
# fmt: on
