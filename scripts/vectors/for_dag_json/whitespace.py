"""Whitespace: tolerated on input, rejected under the strict profile, and never written."""

from ..compact import Spelled
from ..topic import Topic
from .cases import SHORT_LINK, Cases

# Each document is split at every place where whitespace may stand.
DOCUMENTS: dict[str, tuple[object, str]] = {
    "list": ([1, "a"], '[ 1 , "a" ]'),
    "map": ({"a": True, "b": None}, '{ "a" : true , "b" : null }'),
    "empty": ([[], {}], "[[ ],{ }]"),
    "link": (SHORT_LINK, '{ "/" : "bafkqaaa" }'),
    "bytes": (b"a", '{ "/" : { "bytes" : "YQ" } }'),
}
CHARACTERS = {"space": " ", "tab": "\t", "line-feed": "\n", "carriage-return": "\r"}
EVERY_KIND = {
    "a": [None, True, False, 0, -1, 1.5, "", [], {}],
    "b": {"c": b"a", "d": SHORT_LINK},
    "e": [[1, 2], {"f": 3}],
}


def _add_single_gaps(cases: Cases) -> None:
    for name, (value, spaced) in DOCUMENTS.items():
        tokens = spaced.split(" ")
        for gap in range(1, len(tokens)):
            text = "".join(tokens[:gap]) + " " + "".join(tokens[gap:])
            why = f"The only whitespace is between {tokens[gap - 1]} and {tokens[gap]}."
            cases.tolerate(f"{name}-gap-{gap}", "input-whitespace", why, Spelled(value, text))


def build() -> Topic:
    cases = Cases("whitespace")
    _add_single_gaps(cases)
    for name, character in CHARACTERS.items():
        places = {"before": f"{character}[1,2]", "after": f"[1,2]{character}"}
        if character != " ":
            places["inside"] = f"[1,{character}2]"
        for place, text in places.items():
            why = f"The only whitespace is one {name.replace('-', ' ')} {place} the value."
            cases.tolerate(f"{name}-{place}", "input-whitespace", why, Spelled([1, 2], text))
    forms = '[ {\n\t"/" :\r\n"bafkqaaa" } , { "/" : {\n"bytes"\t: "YQ"\n} } ]\n'
    # fmt: off
    for name, value, text, why in [
        ("after-number", 1, "1\n", "The character that ends a number is looked at twice."),
        ("after-backslash", ["\\", 1], r'["\\", 1]', "The string ends despite its last backslash."),
        ("after-escaped-quote", ['"', 1], r'["\"", 1]', "Counting quotes loses track of strings."),
        ("reported-spacing", {"a": 1}, '{ "a": 1 }\n', "Whitespace written back changes the hash."),
        ("pretty-forms", [SHORT_LINK, b"a"], forms, "Forms are found by tokens, not by text."),
    ]:
        cases.tolerate(name, "input-whitespace", why, Spelled(value, text))
    for name, kept, why in [
        ("every-kind", EVERY_KIND, "No separator, bracket or form is written with a space."),
        ("inside-strings", {" ": " ", "a b": ["c, d", "e: f", " [ ] ", "\t\n\r", "\u00a0\u2028"]},
         "Whitespace in a string is data, for the writer and for the strict profile."),
        ("inside-after-escapes", ['" a', "\\", " b ", '\\" c'],
         "The spaces are all inside strings."),
        ("long-line", list(range(2000)), "A long line is not wrapped."),
    ]:
        cases.keep(name, "output-whitespace", why, kept, encode=True)
    # fmt: on
    return cases
