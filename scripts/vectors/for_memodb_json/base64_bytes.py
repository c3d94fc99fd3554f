"""Byte strings: every shape of valid base64, and each way to get it wrong."""

from ..byte_strings import BYTE_STRINGS, FOREIGN_CHARACTERS, long_byte_strings
from ..cids import base64_padded, noise
from ..compact import Spelled, escaped
from ..topic import Topic
from .cases import Cases, wrapper

LONG = base64_padded(noise(6000))

# fmt: off
INVALID = [
    ("unpadded-one-byte", "YQ", "Padding is required."),
    ("unpadded-two-bytes", "YWI", "One padding character is required too."),
    ("unpadded-after-group", "YWJjYQ", "A decoder of whole groups drops the short one."),
    ("half-padding", "YQ=", "One byte takes two padding characters."),
    ("excess-padding-one-byte", "YQ===", "Stripping all padding first hides this."),
    ("excess-padding-two-bytes", "YWI==", "Two bytes take one padding character."),
    ("padding-after-full-group", "YWJj=", "A full group takes no padding."),
    ("group-of-padding", "YWJj====", "The length is a multiple of four, but the padding is wrong."),
    ("only-padding", "====", "Padding alone is not the empty string."),
    ("one-digit", "Y", "Six bits make no byte."),
    ("one-digit-padded", "A===", "Three padding characters are never right."),
    ("five-digits", "YWJjA", "A lone last digit must not be dropped."),
    ("padding-first", "=YWI", "Padding stands at the end only."),
    ("digit-after-padding", "YQ=A", "Padding must not be read as a zero digit."),
    ("group-after-padding", "YQ==YWJj", "A decoder that stops at padding drops the rest."),
    ("two-padded-groups", "YQ==YQ==", "A decoder that works by groups joins these."),
    *((f"padding-ends-{size}", LONG[: size - 3] + "Q==YWJj", "Each buffer is decoded on its own.")
      for size in (64, 76, 1024, 4096)),
    ("data-url", "data:text/plain;base64,YWJj", "A helper for data URLs strips the header."),
    ("url-minus", "YW-j", "The minus sign belongs to the URL alphabet."),
    ("url-underscore", "YW_j", "The underscore belongs to the URL alphabet."),
    ("multibase-prefix", "MYQ==", "The payload has no multibase prefix."),
    ("leading-space", " YQ==", "The payload is not trimmed."),
    ("trailing-space", "YQ== ", "Nothing follows the padding."),
    ("final-newline", "YWJj\n", "A pattern that ends in $ matches before a final newline."),
    ("four-spaces", "YWJj    YWJj", "The length is right both with and without the spaces."),
    ("four-line-ends", "YWJj\r\n\r\nYWJj", "Go's decoder skips line ends, even in strict mode."),
    ("mime-lines", LONG[:76] + "\r\n" + LONG[76:80], "MIME's line breaks are not allowed."),
    ("tab-inside", "YW\tJj", "Forgiving decoders skip tabs."),
    ("only-space", " ", "Blank text is not empty text."),
    ("foreign-first", "!WJj", "The first digit is checked too."),
    ("foreign-second", "Y!Jj", "Each place in a group is checked."),
    ("foreign-last", "YWJ!", "A decoder that stops at a bad digit returns two bytes."),
    ("foreign-in-padded-group", "YWJjY!==", "The padded last group has code of its own."),
    ("foreign-between-groups", "YWJj!!!!YWJj", "A decoder that skips bad digits finds valid text."),
    ("foreign-far-in", LONG[:7001] + "!" + LONG[7002:], "A fast path checks every block."),
    ("nul-then-digits", "YWJj\0YWJ", "A C string ends at the NUL, after a whole group."),
]

ESCAPED = [
    ("escaped-slash-digit", r'"+\/8="', "PHP escapes each slash that it writes."),
    ("escaped-padding", r'"+/8\u003d"', "Gson escapes each equals sign that it writes."),
    ("escaped-payload", escaped("+/8=").text, "The payload is unescaped before it is measured."),
]

SPARE_BITS = [
    ("spare-bits-one-byte", "Yf==", b"a", "Four spare bits are dropped, and written as zero."),
    ("spare-bits-two-bytes", "YWL=", b"ab", "Two spare bits are dropped, and written as zero."),
]
# fmt: on


def build() -> Topic:
    cases = Cases("bytes")
    for name, value, why in BYTE_STRINGS:
        cases.keep(name, "bytes", why, value, encode=True)
    for length, document, typed in long_byte_strings(wrapper("base64", "%s"), padded=True):
        why = "Encoding in chunks leaves padding in the middle."
        cases.add(f"long-{length}", "must-accept", "bytes", why, document, value=typed, encode=True)
    for name, text, why in ESCAPED:
        cases.keep(name, "bytes", why, Spelled(b"\xfb\xff", f'{{"base64":{text}}}'))
    for name, text, data, why in SPARE_BITS:
        cases.keep(name, "bytes-spelling", why, Spelled(data, wrapper("base64", text)), "free")
    foreign = [(f"foreign-{name}", f"YWJjYW{c}j", why) for name, c, why in FOREIGN_CHARACTERS]
    for name, text, why in [*INVALID, *foreign]:
        cases.add(name, "must-reject", "bytes", why, wrapper("base64", text))
    why = "An error in a nested payload reaches the caller."
    cases.add("invalid-nested", "must-reject", "bytes", why, '{"map":{"a":[{"base64":"YQ"}]}}')
    return cases
