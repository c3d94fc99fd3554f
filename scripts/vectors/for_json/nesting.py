"""Depth: the core's 20 levels, and far beyond."""

from itertools import cycle, islice, product
from string import ascii_letters

from ..recipe import Data, join, repeat
from .cases import Cases

ARRAY, OBJECT = ("[", "]"), ('{"a":', "}")
BUSY_ARRAY, BUSY_OBJECT = ("[1,", ",2]"), ('{"a":1,"b":', ',"c":2}')


def nest(depth: int, *layers: tuple[str, str], inner: str = "7") -> str:
    levels = list(islice(cycle(layers), depth))
    return "".join(o for o, _ in levels) + inner + "".join(c for _, c in reversed(levels))


# fmt: off
def build() -> Cases:
    cases = Cases("json", "nesting")
    cases.valid("accept", "A fixed stack or a depth limit is too small, or off by one.", {
        "arrays-20": nest(20, ARRAY, inner='"a"'), "empty-arrays-20": nest(20, ARRAY, inner=""),
        "objects-6": nest(6, OBJECT), "objects-9": nest(9, OBJECT), "objects-20": nest(20, OBJECT),
        "empty-object-at-20": nest(19, OBJECT, inner="{}"),
        "array-object-20": nest(20, ARRAY, OBJECT), "object-array-20": nest(20, OBJECT, ARRAY),
        "siblings-at-each-level": nest(20, BUSY_ARRAY, BUSY_OBJECT, BUSY_OBJECT),
        "arrays-with-siblings-19": nest(19, BUSY_ARRAY),
        "every-kind-at-20": nest(19, ARRAY, inner=r'[null,true,false,-1,"é\n"]'),
    }, encode=True)
    cases.valid("accept", "A depth counter misses a decrement, or counts in strings.", {
        "many-empty-arrays": "[" + "[]," * 11000 + "[]]",
        "many-empty-objects": "[" + "{}," * 11000 + "{}]",
        "many-arrays": "[" + "[null]," * 2100 + "[1]]",
        "many-objects": "[" + '{"a":null},' * 2100 + '{"a":1}]',
        "many-deep-siblings": "[" + ",".join([nest(19, ARRAY)] * 60) + "]",
        "brackets-in-string": '["' + "[{" * 6000 + '"]',
    }, encode=True)
    cases.valid("limit-depth", "Past its limit a reader must refuse, not cut or confuse levels.", {
        "arrays-21": nest(21, ARRAY), "objects-21": nest(21, OBJECT),
        "mixed-35": nest(35, BUSY_OBJECT, BUSY_ARRAY, BUSY_ARRAY),
        "mixed-70": nest(70, BUSY_OBJECT, BUSY_ARRAY, BUSY_ARRAY),
        "mixed-130": nest(130, OBJECT, ARRAY), "arrays-260": nest(260, ARRAY),
    }, stance="free", encode=True)
    why = "Recursion with no limit overflows the stack, in reading, writing or freeing."
    for name, (opening, closing), depth in (
        ("arrays-1100", ARRAY, 1100), ("objects-1100", OBJECT, 1100), ("arrays-9000", ARRAY, 9000),
        ("arrays-100000", ARRAY, 100_000), ("objects-100000", OBJECT, 100_000),
        ("later-elements-100000", ("[0,", "]"), 100_000),
        ("later-members-100000", ('{"a":0,"b":', "}"), 100_000),
        ("unclosed-arrays-1000000", ("[", ""), 1_000_000),
        ("unclosed-mixed-100000", ('[{"":', ""), 50_000),
    ):
        rest: list[Data] = ["7", repeat(closing, depth)] if closing else []
        cases.add(name, "free", "robust", why, join(repeat(opening, depth), *rest))
    why = "A reader that backtracks tries a failed element again at each level, and never ends."
    cases.malformed("arrays", why, {
        "cut-at-depth-60": "[" * 60 + "1,", "error-at-depth-60": nest(60, ARRAY, inner="1,?"),
    })
    cases.malformed("objects", why, {"cut-in-objects-60": OBJECT[0] * 60})
    names = map("".join, product(sorted(ascii_letters), repeat=3))
    why = "A reader or writer recurses for each member, or searches all those before it."
    cases.valid("accept", why, {
        "members-20000": "{" + ",".join(f'"{name}":0' for name in islice(names, 20_000)) + "}",
    })
    return cases
# fmt: on
