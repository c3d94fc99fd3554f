"""Invalid UTF-8, byte order marks, UTF-16 and UTF-32."""

from ..recipe import join, repeat
from .cases import NOT_UTF8, Cases

# fmt: off
BAD_UTF8 = {
    "A continuation byte stands alone.": {
        "continuation-80": "80", "continuation-bf": "bf", "extra-continuation": "c3a9a9",
        "extra-continuation-four": "f09f988080", "windows-1252-quotes": "936194",
    },
    "A lead byte lacks some of its continuation bytes.": {
        "two-cut": "c3", "three-cut-one": "e2", "three-cut-two": "e282", "four-cut-one": "f0",
        "four-cut-two": "f09f", "four-cut-three": "f09f98", "latin-1": "e9746520",
    },
    "A reader takes the length from the lead byte, and does not check each byte after it.": {
        "two-then-ascii": "c341", "two-then-lead": "c3c3", "two-then-7f": "c27f",
        "three-bad-second": "e241ac", "three-bad-third": "e28241", "three-lead-third": "e282c0",
        "four-bad-second": "f1419880", "four-bad-third": "f09f4180", "four-bad-fourth": "f09f9841",
        "e0-bad-third": "e0a041", "ed-bad-third": "ed9f41", "f4-bad-fourth": "f48fbf41",
        "three-lead-second": "e2c2ac", "four-lead-fourth": "f09f98c0",
    },
    "An overlong form hides a character from earlier checks.": {
        "overlong-nul": "c080", "overlong-slash": "c0af", "overlong-quote": "c0a2",
        "overlong-two-highest": "c1bf", "overlong-three-lowest": "e08080",
        "overlong-three-highest": "e09fbf", "overlong-four-lowest": "f0808080",
        "overlong-four-highest": "f08fbfbf", "overlong-four-euro": "f08282ac",
    },
    "Surrogates have no UTF-8 form, alone (WTF-8) or in pairs (CESU-8).": {
        "surrogate-d800": "eda080", "surrogate-dbff": "edafbf", "surrogate-dc00": "edb080",
        "surrogate-dfff": "edbfbf", "surrogate-pair": "eda0bdedb880",
    },
    "UTF-8 ends at U+10FFFF.": {
        "u110000": "f4908080", "lead-f5": "f5808080", "lead-f7": "f7bfbfbf",
        "lead-f8-as-four": "f8908080", "five-bytes": "f888808080", "six-bytes": "fc8480808080",
        "byte-fe": "fe", "byte-ff": "ff",
    },
}
WIDE = {"utf-16le": "utf-16-le", "utf-16be": "utf-16-be", "utf-32le": "utf-32-le",
        "utf-32be": "utf-32-be"}
BOM = "\ufeff"


def build() -> Cases:
    cases = Cases("json", "encoding")
    _invalid_utf8(cases)
    _byte_order_marks(cases)
    _wide(cases)
    return cases


def _invalid_utf8(cases: Cases) -> None:
    for why, sequences in BAD_UTF8.items():
        cases.malformed("utf8", why, {
            name: b'["' + bytes.fromhex(digits) + b'"]' for name, digits in sequences.items()
        })
    cases.malformed("utf8", "Names, and each fast or slow path for strings, need the check.", {
        "name-ff": b'{"\xff":1}', "name-cut": b'{"a\xc3":1}', "name-overlong": b'{"\xc0\xaf":1}',
        "name-surrogate": b'{"\xed\xa0\x80":1}', "at-top": b'"\xff"',
        "after-escape": b'["\\n\xff"]', "before-escape": b'["\xff\\n"]',
        "after-good-character": b'["\xc3\xa9\xff"]', "split-by-escape": b'["\xc3\\u00a9"]',
        "split-between-strings": b'["\xc3","\xa9"]',
        "low-half-raw-after-escape": b'["\\ud83d\xed\xb8\x80"]',
        "in-long-string": b'["' + b"a" * 37 + b"\x80" + b"b" * 90 + b'"]',
    })
    cases.malformed("utf8", "A decoder drops a bad byte, or takes it for space or the end.", {
        "latin-1-space": b"[1,\xa02]", "latin-1-next-line": b"[1,\x852]", "ff-after": b"[1]\xff",
        "cut-after": b"[1]\xe2\x82", "in-number": b"[1\xff2]", "overlong-space": b"[\xc0\xa01]",
    })
    why = "A vector unit checks whole blocks, and forgets a character that the string cuts short."
    cases.malformed("utf8", why, {
        f"cut-after-{count}": b'["' + b"a" * count + cut + b'"]'
        for count, cut in ((15, b"\xc3"), (30, b"\xe2\x82"), (61, b"\xf0\x9f\x98"), (70, b"\xc3"))
    })
    why = "A shortcut for ASCII skips the decoder, which keeps its state or never learns of it."
    cases.malformed("utf8", why, {
        "interrupted-two": b'["\xc3a\xa9"]', "interrupted-three": b'["\xe2\x82a\xac"]',
        **{f"cut-before-block-{start}": b'["' + b"a" * start + b"\xc3" + b"a" * 130 + b'"]'
           for start in (61, 63)},  # Blocks count from the document's start, or the string's.
    })
    for name, before, bad in (("cut-at-4096", 4093, b"\xc3"), ("past-65536", 66000, b"\xff")):
        document = join('["', repeat("a", before), bad, 'b"]')
        why = "A reader checks only its first block, or forgets its state between blocks."
        cases.add(name, "should-reject", "utf8", why, document)


def _byte_order_marks(cases: Cases) -> None:
    why = "A reader may skip a byte order mark, but must not lose text or copy the mark out."
    for name, text in (("array", '["é"]'), ("number", "12"), ("string-of-mark", f' "{BOM}a"')):
        cases.add(f"bom-{name}", "free", "bom", why, BOM + text, value=cases.value_of(text))
    cases.malformed("bom", "Only one whole mark, at the very start and before a value, is one.", {
        "bom-only": BOM, "bom-twice": f"{BOM}{BOM}[1]", "bom-after-space": f" {BOM}[1]",
        "bom-cut": b"\xef\xbb[1]", "bom-wrong-end": b"\xef\xbb\xbe[1]",
        "bom-of-utf-16-on-utf-8": b"\xff\xfe[12]",
    })


def _wide(cases: Cases) -> None:
    why = "A reader that takes UTF-16 or UTF-32 has to get byte order and surrogates right."
    text = '{"a":["é€😀",12]}'
    for name, codec in WIDE.items():
        for suffix, mark, body in (("", "", text), ("-bom", BOM, text), ("-digit", "", "1")):
            cases.add(name + suffix, "free", "wide-encoding", why, (mark + body).encode(codec),
                      value=cases.value_of(body), shared=name == "utf-16le", stance_under=NOT_UTF8)
    cases.add("utf-16le-array", "free", "wide-encoding", why, '["😀"]'.encode("utf-16-le"),
              value='["😀"]', stance_under=NOT_UTF8)
    why = "The usual guess from the first four bytes assumes two ASCII characters."
    cases.add("utf-16le-string", "free", "wide-encoding", why, '"€"'.encode("utf-16-le"),
              value='"€"', shared=False, stance_under=NOT_UTF8)
    cases.malformed("utf8", "Wide input is as strict about its encoding as UTF-8 is.", {
        "utf-16-odd-length": "[1]".encode("utf-16-le") + b" ",
        "utf-16-lone-surrogate": '["\ud800"]'.encode("utf-16-le", "surrogatepass"),
        "utf-32-past-unicode": b'"\0\0\0\0\0\x11\0"\0\0\0',
    }, shared=False)
# fmt: on
