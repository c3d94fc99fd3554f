"""Runs of one thing, at each short length and on either side of each small counter's limit."""

from itertools import product

from .cases import Cases
from .meaning import array, compact
from .names import numbered

COUNTS = [*range(1, 41), *(2**power + step for power in range(6, 11) for step in (-1, 0, 1)), 4096]


# fmt: off
def build() -> Cases:
    cases = Cases("json", "runs")
    why = "A string's escapes or wide characters are counted, and the count wraps or is capped."
    cases.valid("keep-strings", why, {
        "escapes-256": compact(["\n" * 256]),
        "each-count-of-escapes": compact([unit * n for unit in ("\n", '"', "\\", "a\t")
                                          for n in COUNTS]),
        "each-count-of-controls": compact(["\x1f" * n for n in COUNTS]),
        "each-count-of-wide-characters": compact([c * n for c in "é€😀" for n in COUNTS]),
        "each-count-in-names": numbered(unit * n for unit in ("\n", "é") for n in COUNTS),
    }, encode=True)
    cases.valid("keep-strings", why, {
        "each-count-of-u-escapes": compact([c * n for c in "é😀" for n in COUNTS], escaped=True),
        "escapes-65536": compact(["\t" * 65536]),
    })
    why = "A run of escapes is converted in batches, and a pair falls across two."
    runs = ["é" + "😀" * 4100, "é" + "😀" * 300, "é" * 2 + "😀" * 300, "€😀" * 300]
    cases.valid("keep-strings", why, {
        "pairs-across-batches": compact([*runs, dict.fromkeys(runs[1:], 0)], escaped=True),
    })
    why = "The plain text before, between or after escapes is copied through a buffer that ends."
    lengths = [*COUNTS, 8191, 8192, 8193]
    cases.valid("keep-strings", why, {
        "each-run-between-escapes": compact([f"\t{'b' * n}\n{'c' * n}" for n in lengths]),
        "each-run-between-wide-characters": compact([f"é{'b' * n}😀{'c' * n}" for n in lengths]),
        "each-run-in-names": numbered(f"\t{'b' * n}\n{'c' * n}é" for n in lengths),
        "long-run-between-escapes": compact([f"a\x01{'b' * 66000}\x02c"]),
    }, encode=True)
    why = "A block-wise reader carries the parity of a run of backslashes into the next block."
    cases.valid("keep-strings", why, {
        "backslashes-at-each-offset": compact(["a" * offset + "\\" * n + end for offset in range(66)
                                               for n in (1, 2, 3, 32) for end in ("", '"')]),
    }, encode=True)
    why = "Indentation is skipped a word at a time, or looked up in a table that ends."
    widths = sorted({*range(140), *COUNTS})
    cases.valid("whitespace", why, {
        "each-indentation": array([f"{start}{unit * n}{n}" for n in widths for start, unit in (
            ("\n", " "), ("\r\n", " "), ("\n", "\t"), ("", " "))]),
        "each-gap-in-a-member": array([f'{{{gap}"a"{gap}:{gap}1{gap}}}' for n in COUNTS
                                       for gap in (" " * n, "\n" * n)]),
    })
    why = "A shortcut for indentation expects one kind of whitespace after a line break."
    mixes = ["".join(mix) for n in range(1, 6) for mix in product(" \t\n\r", repeat=n)]
    cases.valid("whitespace", why, {
        "every-short-mix": array([f'{mix}{{{mix}"a"{mix}:{mix}1{mix}}}{mix}' for mix in mixes]),
    })
    return cases
# fmt: on
