"""What binary strings, keys and data may hold."""

from ..binary_tokens import (
    STRING,
    STRING_CHUNK,
    TRUE,
    Piece,
    array,
    chunked_string,
    data,
    head,
    members,
    numbered,
    sized,
    spell,
    string,
)
from ..binary_topic import BinaryTopic
from ..recipe import code_points, join

# fmt: off
TEXTS = {
    "punctuation": ("Punctuation inside a payload is not structure.",
                    ["]", "}", "[", "{", ",", ":", '"', '"a"', "a]", '","', "/*a*/", "//"]),
    "backslashes": ("A binary string has no escapes, and gains none.",
                    ["\\", "a\\", "\\n", "\\\\", '\\"', "\\u0041", "\\ud800", "\\x", "%41"]),
    "whitespace": ("A payload is not trimmed, and its line ends are not translated.",
                   [" ", " a", "a ", "\ta\t", "\n", "a\r\nb", "\r", "a  b", "\xa0a\u3000"]),
    "controls": ("Control characters stand raw in a binary string.",
                 [chr(point) for point in (*range(1, 0x20), *range(0x7F, 0xA1))]),
    "multibyte": ("The length counts bytes: not characters, and not UTF-16 units.",
                  ["\xe9", "\u20ac", "\U0001f600", "a\xe9\u20ac\U0001f600z"]),
    "utf8-edges": ("The first and last character of each length of UTF-8.",
                   [*"\x7f\x80\u07ff\u0800\ud7ff\ue000\ufffd\U00010000\U0010fffd"]),
    "byte-order-mark": ("U+FEFF at the start of a payload is a character.",
                        ["\ufeff", "\ufeffa", "a", "a\ufeff"]),
    "unnormalised": ("No normalising and no case folding.",
                     ["\xe9", "e\u0301", "\xc5", "\u212b", "\ufb01", "fi", "A", "a"]),
    "lookalikes": ("A string that looks like another kind of value stays a string.",
                   ["", "1", "01", "-0", "1.0", "1e2", "true", "null", "NaN", "[]", "AA=="]),
    "magic-names": ("Names that a host language or typed JSON treats specially.",
                    ["__proto__", "constructor", "toString", "length", "map", "int", "bytes", "/"]),
}
INVALID_UTF8 = {
    "lone-continuation": "80", "last-continuation": "61bf", "latin-1": "e961", "ff": "ff",
    "overlong-nul": "c080", "overlong-2": "c1bf", "overlong-3": "e09fbf", "overlong-4": "f08fbfbf",
    "high-surrogate": "eda080", "low-surrogate": "edbfbf", "surrogate-pair": "eda0bdedb880",
    "past-10ffff": "f4908080", "lead-f5": "f5808080", "five-bytes": "f888808080",
    "cut-2": "c3", "cut-3": "e282", "cut-4": "f09f98",
    "bad-second": "c3c3", "bad-third": "e28241", "bad-fourth": "f09f9841",
}
# fmt: on
SHORT = (*range(2, 19), 23, 24, 25, 31, 32, 33, 48, 63, 64, 65)
INVALID_KEYS = ("lone-continuation", "ff", "overlong-2", "high-surrogate", "past-10ffff", "cut-3")


def add_texts(topic: BinaryTopic) -> None:
    for name, (why, texts) in TEXTS.items():
        topic.read(f"string-{name}", "keep-strings", why, array(*map(string, texts)), encode=True)
        topic.read(f"key-{name}", "keep-members", why, numbered(texts), encode=True)
    noncharacters = ["\ufdd0", "\ufdef", "\ufffe", "\uffff", "\U0001fffe", "\U0010ffff"]
    for clause, why, texts in (
        ("nul", "A NUL neither ends a payload nor becomes C0 80.", ["\0", "a\0", "a\0b", "a\0c"]),
        ("noncharacters", "Noncharacters are well-formed UTF-8.", noncharacters),
    ):
        values = array(*map(string, texts), chunked_string(texts[0], texts[1]))
        topic.read(f"string-{clause}", clause, why, values, "should-accept", encode=True)
        topic.read(f"key-{clause}", clause, why, numbered(texts), "should-accept", encode=True)


def add_unicode(topic: BinaryTopic) -> None:
    def sweep(name: str, spans: list[range], *, key: bool = False, shared: bool = True) -> None:
        characters = join(*(code_points(s[0], s[-1], step=s.step) for s in spans))
        length = sum(len("".join(map(chr, span)).encode()) for span in spans)
        token = join(head(STRING, length), characters)
        topic.add(
            name,
            "must-accept",
            "keep-members" if key else "keep-strings",
            "Every character of the range, raw in one binary string.",
            join("{", token, TRUE.data, "}") if key else join("[", token, "]"),
            value=join('{"map":[["', characters, '",true]]}')
            if key
            else join('["', characters, '"]'),
            encode=shared,
            shared=shared,
        )

    # The value is JSON text, so the sweep starts after the last character that needs an escape.
    plane_0 = [range(0x5D, 0xD800), range(0xE000, 0xFDD0), range(0xFDF0, 0xFFFE)]
    astral = [range(plane << 16, (plane << 16) + 0xFFFE, 61) for plane in range(1, 17)]
    why = "A test for ASCII loads a few words of a short string, and misses what lies between."
    texts = ["a" * at + "\xe9" + "b" * (size - 2 - at) for size in SHORT for at in range(size - 1)]
    topic.read("wide-at-each-place", "keep-strings", why, array(*map(string, texts)), encode=True)
    topic.read("wide-at-each-place-in-keys", "keep-members", why, numbered(texts), encode=True)
    printable = "".join(map(chr, range(0x20, 0x7F)))
    ascii_only = members((printable, string(printable)))
    topic.read("ascii", "keep-strings", "All of printable ASCII.", ascii_only, encode=True)
    sweep("string-plane-0", plane_0)
    sweep("key-plane-0", plane_0, key=True)
    sweep("string-astral-sample", astral)
    for plane in range(1, 17):
        whole = range(plane << 16, (plane << 16) + 0xFFFE)
        sweep(f"string-plane-{plane}", [whole], shared=False)
    why = "Characters that straddle every read buffer, at each alignment."
    straddling = array(*(string("a" * shift + "\U0001f600" * 4200) for shift in range(4)))
    topic.read("string-across-buffers", "keep-strings", why, straddling, encode=True)


def add_invalid_utf8(topic: BinaryTopic) -> None:
    why = "A binary string is UTF-8 as much as a text one is."
    for name, spelling in INVALID_UTF8.items():
        token = sized(STRING, bytes.fromhex(spelling))
        topic.malformed(f"invalid-{name}", "utf8", why, "[", token, "]")
        if name in INVALID_KEYS:
            topic.malformed(f"invalid-key-{name}", "utf8", why, "{", token, TRUE, "}")
    why = "Every part of a string is checked, whatever its width, chunk or offset."
    for name, token in {
        "in-string16": sized(STRING, b"\xff", 2),
        "in-string32": sized(STRING, b"\xff", 4),
        "in-string64": sized(STRING, b"\xff", 8),
        "in-first-chunk": spell(sized(STRING_CHUNK, b"\xff"), string("a")),
        "in-last-chunk": sized(STRING_CHUNK, b"a") + sized(STRING, b"\xff"),
        "cut-by-empty-chunk": spell(sized(STRING_CHUNK, b"\xc3"), string("")),
        "surrogates-in-two-chunks": b"\x84\x03\xed\xa0\xbd\x80\x03\xed\xb8\x80",
        "after-long-ascii": sized(STRING, b"a" * 5000 + b"\xff"),
        "amid-short-ascii": sized(STRING, b"a" * 10 + b"\xff" + b"a" * 10),
        "after-nul": sized(STRING, b"a\0\xff"),
    }.items():
        topic.malformed(f"invalid-{name}", "utf8", why, "[", token, "]")
    why = "The next token's tag looks like the missing continuation byte."
    topic.malformed("invalid-completed-by-tag", "utf8", why, b"[\x80\x01\xc3", string(""), "]")
    why = "A character cannot be split across two whole strings."
    topic.malformed("invalid-across-strings", "utf8", why, b"[\x80\x01\xc3\x80\x01\xa9]")
    why = "Inside a text string a tag is only a byte, and this one is not UTF-8."
    topic.malformed("invalid-tag-in-text", "utf8", why, '["', string("a"), '"]')


def add_data(topic: BinaryTopic) -> None:
    def add(name: str, why: str, document: Piece) -> None:
        topic.read(f"data-{name}", "bytes", why, document, encode=True)

    add("empty", "Empty data is not an empty string, an empty array or null.", array(data(b"")))
    add("ascii", "Data that is valid UTF-8 does not become a string.", array(data(b"Hello")))
    add("every-byte", "All 256 bytes in one payload.", array(data(bytes(range(256)))))
    singles = array(*(data(bytes([byte])) for byte in range(256)))
    add("each-byte-alone", "Each byte as the first and last of a payload.", singles)
    edges = [b"\0\0a", b"a\0\0", b"\0\0", b" a ", b"\r\n", b"\xef\xbb\xbfa", b"\\n", b"\xc0\x80"]
    add("edges", "Data is not trimmed, unescaped or decoded.", array(*map(data, edges)))
    documents = array(data(b"[1]"), data(array(TRUE).data), data(string("a").data))
    add("holding-a-document", "Data that could be parsed is left alone.", documents)
    twins = members(("a", data(b"a")), ("b", string("a")), ("c", data(b"a")))
    add("beside-equal-string", "Data and a string with the same bytes keep their kinds.", twins)


def build() -> BinaryTopic:
    topic = BinaryTopic("json-b", "payloads")
    add_texts(topic)
    add_unicode(topic)
    add_invalid_utf8(topic)
    add_data(topic)
    return topic
