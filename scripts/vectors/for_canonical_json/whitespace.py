"""Whitespace goes, except inside strings."""

from .cases import CanonicalCases, ExactCases


def build() -> CanonicalCases:
    cases = CanonicalCases("canonical-json", "whitespace")
    add_whitespace(cases)
    return cases


def add_wide_empty_array(cases: ExactCases) -> None:
    why = "A look ahead for the closing bracket skips one space only."
    cases.canonical("output-whitespace", why, {"two-spaces-in-empty-array": "[  ]"})


# fmt: off
def add_whitespace(cases: ExactCases) -> None:
    cases.canonical("output-whitespace", "A writer keeps its default separators or newline.", {
        "after-comma": "[true, false]", "after-colon": '{"a": null}', "final-newline": "null\n",
        "empty-containers": "[ [ ] , {\n} ]",
        "indented": '{\r\n\t"a": [\r\n\t\t1,\r\n\t\t{}\r\n\t],\r\n\t"b": "c"\r\n}\r\n',
        "long-line": "[" + '"abcdefgh", ' * 500 + "1]",
    }, encode=True)
    cases.canonical("output-whitespace", "A minifier loses track of where strings end.", {
        "inside-strings": '{ " a , b " : [ " : " , "[ ]" ] }',
        "after-escaped-quote": r'[ "a\" , " , "b c" ]',
        "after-escaped-backslash": r'[ "a\\" , " b " , 1 ]',
    }, encode=True)
# fmt: on
