"""A reader that has one wrong entry in a table of ASCII bytes is noticed, whichever it is."""

import re
import string

import pytest

from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from power.bench import Vectors
from power.implementation import TextReader

ASCII = [chr(code) for code in range(0x80)]


def as_whitespace(wrong):
    class Reader(TextReader):
        whitespace = TextReader.whitespace | {ord(wrong)}

    return Reader


def as_escape(wrong):
    class Reader(TextReader):
        def short_escape(self, letter):
            return letter if letter == wrong else super().short_escape(letter)

    return Reader


def as_hex_digit(wrong):
    class Reader(TextReader):
        def unescape(self, text):
            def mend(escape):
                return "\\u" + escape[1].replace(wrong, "0") if escape[1] else escape[0]

            return super().unescape(re.sub(r"\\u(.{4})|\\.", mend, text))

    return Reader


@pytest.fixture(scope="module")
def vectors():
    with Reference() as reference:
        yield Vectors(reference, Setup("json"), ["validate"], max_size=16)


@pytest.mark.parametrize(
    ("plant", "candidates"),
    [
        (as_whitespace, [c for c in ASCII if not c.isprintable() and c not in "\t\n\r"]),
        (as_escape, [c for c in ASCII[0x20:] if c not in '"\\/bfnrtu']),
        (as_hex_digit, [c for c in ASCII[0x20:] if c not in string.hexdigits + '"\\']),
    ],
)
def test_each_wrong_entry_is_noticed(vectors, plant, candidates):
    missed = [wrong for wrong in candidates if not any(vectors.findings([plant(wrong)]))]
    assert not missed, f"{len(missed)} of {len(candidates)} are missed"
