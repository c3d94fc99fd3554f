"""Lengths, counts and offsets at which buffers and counters run out."""

from ..recipe import join, repeat
from .cases import CORE_SIZE, Cases, folded
from .meaning import array, compact
from .names import numbered

BLOCK_ENDS = [2**power for power in range(6, 17)]
# Each token is split where the block ends, after so many of its bytes.
# fmt: off
SPLIT_TOKENS = {
    "two-byte": ('"é"', 2), "three-byte": ('"€"', 3), "four-byte": ('"😀"', 2),
    "escaped-quote": (r'"\""', 2), "escaped-backslash": (r'"\\"', 3),
    "u-escape": (r'"\u20ac"', 5), "pair": (r'"\ud83d\ude00"', 7), "integer": ("123456", 3),
    "minus": ("-12", 1), "point": ("12.5", 3), "exponent": ("15e-1", 3), "literal": ("false", 2),
    "name": ('{"ab":null}', 3), "colon": ('{"a":null}', 4), "empty-array": ("[]", 1),
}
# fmt: on


def across_blocks(token: str, split: int) -> str:
    text, size = "[", 1
    for end in BLOCK_ENDS:
        piece = f'"{"x" * (end - split - size - 3)}",{token},'
        text, size = text + piece, size + len(piece.encode())
    return text + "null]"


def build() -> Cases:
    cases = Cases("json", "sizes")
    _lengths(cases)
    _counts(cases)
    _offsets(cases)
    cases.give_role("long-controls", "cold")
    cases.give_role("long-four-byte", "cold")
    return cases


# fmt: off
def _lengths(cases: Cases) -> None:
    edges = [2**power + step for power in range(9, 14) for step in (-1, 0, 1)]
    cases.valid("keep-strings", "A buffer or a length field is one short at its boundary.", {
        "each-length-to-260": compact(["a" * (n - 1) + "z" for n in range(1, 261)]),
        "lengths-to-8193": compact(["a" * (n - 1) + "z" for n in [1000, *edges]]),
        "lengths-around-32768": compact(["a" * (n - 1) + "z" for n in (32767, 32768)]),
        "lengths-around-65536": compact(["a" * (n - 1) + "z" for n in (65535, 65536, 65537)]),
        "special-at-each-offset": compact(
            ["a" * n + special + "b" * 9 for n in range(67) for special in '"\\\x1fé😀']),
        "special-at-buffer-ends": compact(
            ["a" * (2**power - back) + "\x01😀z" for power in range(7, 13) for back in range(6)]),
        "escape-after-long-run": compact(["a" * 66000 + '"\n']),
    }, encode=True)
    cases.valid("keep-strings", "Bytes, characters and UTF-16 units differ in count.", {
        "short-in-characters": compact([c * n for c in "é€😀" for n in (20, 100, 200, 255, 256)]),
        "long-two-byte": compact(["a" + "é" * 33000]),
        "long-four-byte": compact(["a" + "😀" * 33000]),
        "long-controls": compact(["\x01" * 11000]), "long-quotes": compact(['"\\' * 9000]),
    }, encode=True)
    cases.valid("keep-members", "Names often have a smaller buffer than other strings.", {
        "name-lengths": numbered("k" * n for n in [*range(1, 70), 127, 128, 255, 256, 257, 1025]),
        "name-of-65537": compact({"k" * 65536 + "z": 1}),
    }, encode=True)
    cases.valid("accept", "A size limit is below the core, or off by one.", {
        "document-of-256-kib": '["' + "a" * (CORE_SIZE - 4) + '"]',
    })
    cases.valid("limit-size", "Past its limit a reader must refuse, not cut the document short.", {
        "document-past-256-kib": '["' + "a" * (CORE_SIZE - 4) + 'z"]',
    }, stance="free")
    document = join('["', repeat("abcdefgh", 2**17), 'z"]')
    cases.add("string-past-1-mib", "free", "limit-size", "A reader cuts what passes its buffer.",
              document, value=document, shared=False)


def _counts(cases: Cases) -> None:
    why = "A count wraps, or an element is lost when a container grows."
    cases.valid("keep-structure", why, {
        "each-count-to-40": compact([list(range(n)) for n in range(41)]),
        "elements-around-256": compact([list(range(n)) for n in (255, 256, 257)]),
        "elements-1025": compact(list(range(1025))),
        "elements-10001": array(["1"] * 10000 + ["2"]),
    }, encode=True)
    cases.valid("keep-structure", why, {
        "elements-65535": array(["0"] * 65534 + ["1"]),
        "elements-65536": array(["0"] * 65535 + ["1"]),
        "elements-65537": array(['""'] * 65536 + ['"z"']),
        "most-elements-in-core": array(["0"] * (CORE_SIZE // 2 - 2) + ["1"]),
    })
    cases.valid("keep-members", "An object changes its layout as it grows, and loses a member.", {
        "each-size-to-20": array([numbered(f"k{n}" for n in range(size)) for size in range(21)]),
        **{f"members-{size}": numbered(f"k{n}" for n in range(size)) for size in (256, 257, 1025)},
        "names-300-used-thrice": array([numbered(f"k{n}" for n in range(300))] * 3),
    }, encode=True)
    members = compact({chr(0x4E00 + n): 0 for n in range(10001)})
    cases.add("members-10001", "must-accept", "keep-members", why, members)


def _offsets(cases: Cases) -> None:
    why = "The token straddles each power of two from 64 to 65536, where a read block ends."
    cases.valid("accept", why, {
        f"split-{name}": across_blocks(*split) for name, split in SPLIT_TOKENS.items()
    })
    # 61 is prime, so the 63 multiples of 4096 in the document fall on each byte of the unit.
    unit = r'{"é\n":["€😀\ud83d\ude00\\",-12345,true,null,false,[]]},'
    times = CORE_SIZE // len(unit.encode()) - 1
    value = cases.value_of(unit.removesuffix(","))
    cases.add("split-everywhere", "must-accept", "accept",
              "A multiple of 4096 falls on every byte of these tokens.",
              join("[", repeat(unit, times), "null]"),
              value=join("[", repeat(value + ",", times), "null]"))
    for size in (4096, 65536):
        text = " " * (size - 3) + "123"
        cases.add(f"ends-at-{size}", "must-accept", "accept",
                  "The last token ends exactly where a block does.",
                  folded(text), value=cases.value_of(text))
# fmt: on
