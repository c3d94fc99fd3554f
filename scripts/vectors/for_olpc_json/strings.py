"""Only the quote and the backslash are escaped, so control characters stand raw."""

from ..for_matrix_json.strings import add_characters
from ..typed import Members, typed
from .cases import OlpcCases

KEY = r"-----BEGIN PUBLIC KEY-----\nMFkw+/8=\n-----END PUBLIC KEY-----\n"
CONTROLS = "".join(map(chr, range(1, 0x20)))


# fmt: off
def build() -> OlpcCases:
    cases = OlpcCases("olpc-json", "strings")
    add_characters(cases, lone_surrogates="should-reject")
    cases.canonical("output-strings", "A writer leaves strings to JSON, so a key's id changes.", {
        "pem-key": f'{{"keyval":{{"public":"{KEY}"}},"keytype":"ecdsa"}}',
    }, encode=True)
    why = "A reader that takes canonical text back trims, converts or stops at a raw control."
    raw: dict[str, object] = {
        "line-feed": ["a\nb"], "line-ends": ["\r\n\n\r"], "tab-at-ends": ["\ta\t"],
        "every-control": [CONTROLS], "in-name": Members([(CONTROLS, None)]),
        "beside-escapes": ['\\\n"\n\\n'], "nul": ["a\0b"],
        "nul-like-utf16": "\0a", "nuls-like-utf32": "\0\0\0aaa",
    }
    for name, value in raw.items():
        text = cases.style.write(value)
        cases.add(f"raw-control-{name}", "free", "raw-controls", why, text,
                  value=typed(value), output=text)
    cases.malformed("escapes", "Raw controls are let in after a backslash too.", {
        "backslash-then-raw-line-feed": '["\\\n"]',
    })
    return cases
# fmt: on
