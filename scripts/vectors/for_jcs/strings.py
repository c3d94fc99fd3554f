"""Each character has one spelling in the output, and a lone surrogate has none."""

from ..for_canonical_json.strings import add_strings
from .cases import JcsCases


# fmt: off
def build() -> JcsCases:
    cases = JcsCases("jcs", "strings")
    add_strings(cases)
    cases.canonical("output-strings", "Hex is lower case, unlike in Canonical JSON.", {
        "lower-case-hex": r'"\u001F"',
    }, encode=True)
    cases.canonical("nul", "U+0000 has no short escape.", {
        "nul": r'"\u0000"',
    }, stance="should-accept", encode=True)
    why = "JSON.stringify escapes a lone surrogate, and other hosts replace it; JCS has to stop."
    for name, text in {
        "lone-at-top": r'"\udead"', "lone-low-in-name": r'{"\udc00":1}',
        "lone-nested": r'{"a":[{"b":"c\ud83d"}]}', "lone-after-pair": r'["\ud83d\ude00\ud83d"]',
    }.items():
        cases.add(name, "must-reject", "lone-surrogates", why, text)
    return cases
# fmt: on
