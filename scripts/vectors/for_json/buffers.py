"""The cheapest cases of the sweeps: buffers of any size, and buffers that are still new."""

from ..recipe import join, repeat
from .cases import Cases
from .meaning import array, compact

# Its length is prime, so the multiples of a block's size fall on each of its bytes in turn.
FLOATS = "-3e-2,0.125E+2,-12,"
LARGEST_BLOCK = 8192
BUFFER_SIZES = (16, 20, 32, 40, 50, 64, 80, 100, 128, 200, 250, 256, 300)


# fmt: off
def build() -> Cases:
    cases = Cases("json", "buffers")
    values = cases.value_of(f"[{FLOATS}null]")[1:].removesuffix("null]")
    cases.add("split-floats", "must-accept", "accept",
              "A block of any size up to 8,192 ends, sooner or later, on each byte of a float.",
              join("[", repeat(FLOATS, LARGEST_BLOCK), "null]"),
              value=join("[", repeat(values, LARGEST_BLOCK), "null]"))
    cases.valid("limit-number", "The integer part fills a buffer exactly, and the point is next.", {
        "point-at-each-end": array(["7" * size + ".25" for size in BUFFER_SIZES]),
    }, stance="free")
    cases.valid("keep-members", "A new writer reserves too little for the escapes of a name.", {
        "name-of-controls": compact({"\x02" * 3000: 1}),
    }, encode=True)
    cases.give_role("point-at-each-end", "cold")
    cases.give_role("name-of-controls", "cold")
    return cases
# fmt: on
