"""Depth: the core's 20 levels, and far beyond."""

from itertools import cycle, islice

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
        ("unclosed-arrays-1000000", ("[", ""), 1_000_000),
        ("unclosed-mixed-100000", ('[{"":', ""), 50_000),
    ):
        rest: list[Data] = ["7", repeat(closing, depth)] if closing else []
        cases.add(name, "free", "robust", why, join(repeat(opening, depth), *rest))
    return cases
# fmt: on
