"""Every Unicode scalar value but U+0000 and the noncharacters, in documents within the core."""

from ..recipe import Recipe, code_points, join
from .cases import Cases

ASCII = [(0x20, 0x21), (0x23, 0x5B), (0x5D, 0x7F)]
BMP = [*ASCII, (0x80, 0xD7FF), (0xE000, 0xFDCF), (0xFDF0, 0xFFFD)]
# The stride is prime, so both halves of the pairs vary, and it lands on no noncharacter.
ASTRAL_SAMPLE = (0x10000, 0x10FFFD, 101)
SHARED_PLANES = (0, 1, 14, 16)


def ranges(spans: list[tuple[int, int]], spell: str = "utf-8") -> Recipe:
    return join(*(code_points(first, last, spell=spell) for first, last in spans))


def astral_sample(spell: str = "utf-8") -> Recipe:
    first, last, step = ASTRAL_SAMPLE
    return code_points(first, last, step=step, spell=spell)


def build() -> Cases:
    cases = Cases("json", "unicode")
    why = "A table or a range check is wrong for a few characters."
    for plane in range(17):
        spans = [(plane << 16, plane << 16 | 0xFFFD)] if plane else BMP
        document = join('["', ranges(spans), '"]')
        cases.add(
            f"raw-plane-{plane}", "must-accept", "keep-strings", why, document,
            value=document, encode=plane < 2, shared=plane in SHARED_PLANES,
        )  # fmt: skip
    low, high = [*ASCII, (0x80, 0x7FFF)], [(0x8000, 0xD7FF), *BMP[-2:]]
    for name, text, raw in (
        ("escaped-bmp-low", ranges(low, "escape"), ranges(low)),
        ("escaped-bmp-high", ranges(high, "escape"), ranges(high)),
        ("escaped-astral-sample", astral_sample("escape"), astral_sample()),
        ("raw-astral-sample", astral_sample(), astral_sample()),
    ):
        value = join('["', raw, '"]')
        cases.add(name, "must-accept", "keep-strings", why, join('["', text, '"]'), value=value)
    sample = [*ASCII, (0x80, 0x8FF), (0x2000, 0x20FF), (0xFE00, 0xFFFD), (0x1F600, 0x1F64F)]
    for name, text, raw in (
        ("raw-bmp-in-name", ranges(BMP), ranges(BMP)),
        ("raw-astral-sample-in-name", astral_sample(), astral_sample()),
        ("escaped-sample-in-name", ranges(sample, "escape"), ranges(sample)),
    ):
        document, value = join('{"', text, '":null}'), join('{"map":[["', raw, '",null]]}')
        cases.add(name, "must-accept", "keep-members", why, document, value=value)
    return cases
