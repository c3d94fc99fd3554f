"""Text is left as it is, or all of it is put in NFC.

Each document holds everything that it compares, since the choice is open anew for each one. The
characters are those of Unicode 3.2, on which every later version agrees.
"""

import json
import unicodedata

from ..for_json.meaning import compact
from .cases import OlpcCases

DECOMPOSED = "e\u0301"


def _changed_by_nfc() -> list[str]:
    """Each character that decomposes, both as it is and decomposed."""
    characters = map(chr, range(0x30000))
    old = [each for each in characters if unicodedata.ucd_3_2_0.category(each) != "Cn"]
    spellings = {each: unicodedata.normalize("NFD", each) for each in old}
    return [
        f"{each} {parts}"
        for each, parts in spellings.items()
        if parts != each and (not "\uac00" <= each <= "\ud7a3" or ord(each) % 97 == 0)
    ]


# fmt: off
def build() -> OlpcCases:
    cases = OlpcCases("olpc-json", "normalisation")

    def add(why: str, values: dict[str, object], stance: str = "must-accept") -> None:
        documents = {name: json.dumps(value, ensure_ascii=False) for name, value in values.items()}
        cases.canonical("normalisation", why, documents, stance=stance, encode=True)

    add("The choice shows in its plainest form.", {
        "decomposed": [DECOMPOSED], "decomposed-name": {DECOMPOSED: 1},
    })
    add("A writer normalises in some places and not in others.", {
        "name-and-value": {DECOMPOSED: DECOMPOSED},
        "top-and-nested": [DECOMPOSED, [{"a": [DECOMPOSED], DECOMPOSED: 1}]],
        "short-and-long": [DECOMPOSED, "a" * 5000 + DECOMPOSED],
        "beside-escapes": [DECOMPOSED, f'{DECOMPOSED}"{DECOMPOSED}\\{DECOMPOSED}\n{DECOMPOSED}'],
        "across-blocks": [DECOMPOSED * 4100],
    })
    add("A writer uses NFD, as an early revision asked, or a compatibility form.", {
        "composed": ["\xe9\uac01"], "composed-name": {"\xe9": 1},
        "compatibility": ["\ufb01\xb2\uff21\u2026\xa0"],
    })
    add("A writer composes pairs, and leaves out the rest of NFC.", {
        name: [DECOMPOSED, text] for name, text in {
            "singleton": "\u212b\u2126\uf900", "excluded": "\u0958\u0915\u093c",
            "marks-out-of-order": "q\u0307\u0323", "recomposed": "\u1e0b\u0323",
            "blocked": "a\u0305\u0301", "hangul": "\u1100\u1161\u11a8\uac00\u11a8",
            "astral": "\U0001d15e\U0002f800",
        }.items()
    } | {"every-decomposition": _changed_by_nfc()})
    add("A writer sorts the names, and then normalises them.", {
        "order-changes": {DECOMPOSED: 1, "f": 2},
        "order-changes-by-singleton": {"\u212a": 1, "L": 2},
    })
    add("Names that NFC makes equal are both written.", {
        "names-made-equal": {DECOMPOSED: 1, "\xe9": 2},
        "names-made-equal-apart": {"\u212a": 1, "L": 2, "K": 3},
    }, stance="free")
    cases.canonical("normalisation", "A writer normalises the text before it reads the escapes.", {
        "raw-and-escaped": f'["{DECOMPOSED}","e\\u0301","\\u0065\u0301"]',
        "mark-after-escape": compact([DECOMPOSED, "\n\u0303", "\t\u0307"]),
    })
    return cases
# fmt: on
