"""Valid documents on either side of the shortcuts that fast readers and writers take."""

from itertools import permutations, product

from .cases import Cases
from .doubles import with_neighbours
from .meaning import array, compact

SHORT_MANTISSAS = ("2", "3", "7", "9", "25", "123", "4567891", "123456789012345", "999999999999999")
WIDE_MANTISSAS = (str(2**53 - 1), str(2**53 + 1), "9" * 16, "9" * 17, "12345678901234567")
ELEMENTS: list[object] = [1, -1, 300, 2**40, 0.5, 0.1, True, None, "a", [], {}]
INTEGER_WIDTHS = (7, 8, 15, 16, 24, 31, 32, 52, 53, 62, 63, 64, 127, 128)


# fmt: off
def build() -> Cases:
    cases = Cases("json", "fast-paths")
    _numbers(cases)
    _records(cases)
    why = "The encoding is guessed from the first bytes, or the last token is read another way."
    cases.valid("accept", why, {
        "top-two-byte": '"é"', "top-three-byte": '"中"', "top-four-byte": '"😀"',
        "top-u-escape": r'"\u4e2d"', "top-pair": r'"\ud83d\ude00"', "top-backslash": r'"\\"',
    }, encode=True)
    return cases


def _numbers(cases: Cases) -> None:
    why = "One multiplication is exact only for short digits and powers of ten up to 22."
    cases.valid("number-precision", why, {
        "digits-by-power": array([f"{digits}e{power}" for digits, power in product(
            SHORT_MANTISSAS, range(-40, 41))]),
        "wide-digits-by-power": array([f"{digits}e{power}" for digits, power in product(
            WIDE_MANTISSAS, range(-40, 41))]),
        "fractions-by-power": array([f"{digits[0]}.{digits[1:] or 0}e{power}" for digits, power in
                                     product(SHORT_MANTISSAS, range(-40, 41))]),
        "point-at-each-place": array([f"{sign}{digits[:n]}.{digits[n:]}" for sign in ("", "-")
                                      for digits in WIDE_MANTISSAS for n in range(1, len(digits))]),
    })
    why = "A number with no point is taken for an integer, though it has an exponent."
    cases.valid("number-value", why, {
        "capital-negative-exponent": "[25E-1]",
        "each-exponent-without-point": array(["".join(parts) for parts in product(
            ("1", "25", "-25", "1200", "123456789"), "eE", ("", "+", "-"), ("0", "1", "2", "10"))]),
    })
    why = "The range is judged from the exponent alone, before the digits are counted."
    cases.valid("number-value", why, {
        "digits-lift-from-underflow": array([f"{'9' * n}e{-307 - n}" for n in range(1, 18)]),
        "zeros-lower-from-overflow": array([f"0.{'0' * n}17e{308 + n}" for n in range(14)]),
        "digits-reach-the-top": array([f"1{'7' * n}e{308 - n}" for n in range(17)]),
    })
    limits = [sign * 2.0**bits for bits in INTEGER_WIDTHS for sign in (1, -1)]
    why = "A whole float is cast to an integer type that it is just too large for."
    cases.valid("number-value", why, {
        "float-at-int64-limit": compact([2.0**63]),
        "floats-at-integer-limits": compact(with_neighbours(limits)),
        "floats-beside-integer-limits": compact([x + step for x in limits for step in (-1, 1, .5)]),
    }, encode=True)


def _records(cases: Cases) -> None:
    names = ["", "i", "id", "ids", "idt", "Id", 'id"', "id\\", "idé"]
    why = "A reader expects the names or kinds of the object before, and checks them loosely."
    cases.valid("keep-members", why, {
        "sibling-name-grows": '[{"id":1},{"ids":2}]',
        "each-sibling-name": compact([{name: n} for pair in permutations(names, 2)
                                      for n, name in enumerate(pair)]),
        "each-later-sibling-name": compact([{"!": 0, name: n} for pair in permutations(names[1:], 2)
                                            for n, name in enumerate(pair)]),
        "odd-record-out": compact([record for odd in (
            {"a": 1}, {"a": 1, "b": 2, "c": 3}, {"a": 1, "c": 2}, {"a": "1", "b": None},
            {"a": 1.5, "b": 2**40}, [1, 2]) for record in [{"a": 1, "b": 2}] * 40 + [odd]]),
    }, encode=True)
    why = "A name or a shape that was seen before is copied from a cache, and not escaped again."
    shapes = [[f"{start}{special * (start in marked)}" for start in "abc"]
              for special in '"\\\n\x1f/é😀' for marked in ("a", "b", "c", "abc")]
    cases.valid("keep-members", why, {
        "each-shape-thrice": compact([{name: name for name in shape} for shape in shapes
                                      for _ in range(3)]),
    }, encode=True)
    why = "An array is stored by the kind of its first elements, and a late one does not fit."
    cases.valid("keep-structure", why, {
        "odd-element-out": compact([[usual] * count + [odd] for count in (1, 17, 130)
                                    for usual, odd in permutations(ELEMENTS, 2)]),
    }, encode=True)
    why = "A short name is packed into a word, or padded with zeros, and its length is lost."
    cases.valid("nul", why, {
        "names-differ-by-nuls": compact(dict(zip(
            ["", "\0", "\0\0", "\0a", "a", "a\0", "a\0\0", "\0\0a"], range(8), strict=True))),
    }, stance="should-accept", encode=True)
# fmt: on
