"""Bytes: every shape of valid base64, and each way to get it wrong."""

from ..byte_strings import BYTE_STRINGS, FOREIGN_CHARACTERS, long_byte_strings
from ..cids import base64_bare, noise
from ..compact import Spelled, escaped, in_lists, in_maps
from ..topic import Topic
from .cases import Cases, bytes_form

LONG = base64_bare(noise(6000))

# fmt: off
NOT_BASE64 = [
    ("one-digit", "Y", "Six bits make no byte."),
    ("five-digits", "YWJjZ", "A lone last digit must not be dropped."),
    ("five-digits-zero", "YWJjA", "A lone last digit is wrong even when its bits are zero."),
    ("multibase-prefix", "mYWJj", "The prefix of the older spec leaves one digit too many."),
    ("foreign-only", "!!!!", "A decoder that skips bad digits finds empty bytes."),
    ("foreign-first", "!WJj", "The first digit is checked too."),
    ("foreign-second", "Y!Jj", "Each place in a group is checked."),
    ("foreign-last", "YWJ!", "A decoder that stops at a bad digit returns two bytes."),
    ("foreign-in-short-group", "YWJjY!", "The short last group has code of its own."),
    ("foreign-ends-short-group", "YWJjYW!", "So has a last group of three digits."),
    ("foreign-between-groups", "YWJj!!!!YWJj", "A decoder that skips bad digits finds valid text."),
    ("foreign-far-in", LONG[:7001] + "!" + LONG[7002:], "A fast path checks every block."),
    ("nul-then-digits", "YWJj\0YWJ", "A C string ends at the NUL, after a whole group."),
    ("data-url", "data:;base64,YWJj", "Some decoders strip the head of a data URL."),
]

LENIENT = [
    ("url-minus", "YW-j", "The minus sign belongs to the URL alphabet."),
    ("url-underscore", "YW_j", "The underscore belongs to the URL alphabet."),
    ("half-padding", "YQ=", "One byte takes two padding characters or none."),
    ("excess-padding", "YWI==", "Two bytes take one padding character or none."),
    ("padding-after-full-group", "YWJj=", "A full group takes no padding."),
    ("group-of-padding", "YWJj====", "Stripping all padding first hides this."),
    ("only-padding", "==", "Padding alone is not the empty string."),
    ("padding-inside", "YQ==YWJj", "A decoder that stops at padding drops the rest."),
    ("space-inside", "YWJj YWI", "Forgiving decoders skip spaces."),
    ("leading-space", " YWI", "The payload is not trimmed."),
    ("final-newline", "YWJj\n", "A pattern that ends in $ matches before a final newline."),
    ("mime-lines", LONG[:76] + "\r\n" + LONG[76:80], "Go's decoder skips line ends."),
    ("tab-inside", "YW\tI", "Forgiving decoders skip tabs."),
]

FREE_SPELLINGS = [
    ("padded-one-byte", "YQ==", b"a", "If padding is accepted, it is not written back."),
    ("padded-two-bytes", "YWJjYWI=", b"abcab", "Padding must not turn into a zero byte."),
    ("spare-bits-one-byte", "Yf", b"a", "Four spare bits are dropped, and written as zero."),
    ("spare-bits-two-bytes", "YWL", b"ab", "Two spare bits are dropped, and written as zero."),
]

PLACES: list[tuple[str, object, str]] = [
    ("in-list", [b"a", 1, b"", b"bc"], "The reader leaves both maps before the next element."),
    ("in-map", {"a": b"a", "b": b"bc", "c": 1}, "A key after the form belongs to the outer map."),
    ("under-bytes-key", {"bytes": b"a"}, "The outer key is an ordinary one."),
    ("deep-in-lists", in_lists(b"a", 18), "The form's two maps reach the 20th level."),
    ("deep-in-maps", in_maps(b"a", 18), "Bytes are recognised at every depth."),
    ("many", [bytes([n % 256]) for n in range(1100)], "A depth counter must drop after each form."),
    ("beside-equal-text", ["YQ", b"a", "a", [97], "YQ"], "Only the reserved form makes bytes."),
]

ESCAPED = [
    ("escaped-slash-key", r'{"\/":{"bytes":"+/8"}}', "The key counts after unescaping."),
    ("unicode-escaped-slash-key", r'{"\u002f":{"bytes":"+/8"}}', "A \\u escape spells it too."),
    ("escaped-bytes-key", r'{"/":{"b\u0079tes":"+/8"}}', "The inner key is unescaped as well."),
    ("escaped-slash-digit", r'{"/":{"bytes":"+\/8"}}', "PHP escapes each slash that it writes."),
    ("escaped-payload", '{"/":{"bytes":' + escaped("+/8").text + "}}",
     "The payload is a JSON string, and is unescaped before it is measured."),
]
# fmt: on


def _add_valid(cases: Cases) -> None:
    for name, value, why in BYTE_STRINGS:
        cases.keep(name, "bytes", why, value, encode=True)
    for name, value, why in PLACES:
        cases.keep(name, "bytes", why, value, encode=name.startswith("in-"))
    for name, text, why in ESCAPED:
        cases.keep(name, "bytes", why, Spelled(b"\xfb\xff", text))
    for length, document, typed in long_byte_strings(bytes_form("%s"), padded=False):
        why = "Encoding in chunks leaves padding or spare bits in the middle."
        cases.add(f"long-{length}", "must-accept", "bytes", why, document, value=typed, encode=True)
    why = "The writer uses + and /, with no padding and no m before the digits."
    cases.write("written-form", "output-bytes", why, [b"\xfb", b"\xfb\xff", b"\xfb\xff\xfe"])
    for name, text, data, why in FREE_SPELLINGS:
        cases.keep(name, "bytes-spelling", why, Spelled(data, bytes_form(text)), "free")


def _add_invalid(cases: Cases) -> None:
    for name, character, why in FOREIGN_CHARACTERS:
        document = bytes_form(f"YWJjYW{character}j")
        cases.add(f"foreign-{name}", "must-reject", "bytes", why, document)
    for name, text, why in NOT_BASE64:
        cases.add(name, "must-reject", "bytes", why, bytes_form(text))
    for name, text, why in LENIENT:
        cases.add(name, "should-reject", "bytes-lenient", why, bytes_form(text))
    bad = bytes_form("Y!")
    for name, document, why in [
        ("invalid-in-list", f"[{bytes_form('YQ')},{bad}]", "Every element is checked."),
        ("invalid-in-map", f'{{"a":{bad},"b":1}}', "An error in a member reaches the caller."),
        ("invalid-under-slash", f'{{"/":{bad}}}', "Tokens read ahead are checked too."),
        ("invalid-with-escaped-keys", r'{"\/":{"\u0062ytes":"Y!"}}', "Escapes hide no form."),
    ]:
        cases.add(name, "must-reject", "bytes", why, document)


def build() -> Topic:
    cases = Cases("bytes")
    _add_valid(cases)
    _add_invalid(cases)
    return cases
