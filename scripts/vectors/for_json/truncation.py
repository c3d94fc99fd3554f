"""Input that ends in each state of a reader."""

from .cases import Cases

WIDE = "😀" * 40


# fmt: off
def build() -> Cases:
    cases = Cases("json", "truncation")
    why = "The input ends early. A reader closes what is open, loops, or reads past its buffer."
    cases.malformed("arrays", why, {
        "array-open": "[", "array-number": "[1", "array-string": '["a"', "array-literal": "[true",
        "array-comma": "[1,", "array-space": "[1 ", "array-inner-closed": "[[]",
        "array-long": "[" + "1," * 4095 + "1",
    })
    cases.malformed("objects", why, {
        "object-open": "{", "object-name": '{"a"', "object-colon": '{"a":',
        "object-value": '{"a":1', "object-comma": '{"a":1,', "object-inner-closed": '{"a":{}',
    })
    cases.malformed("strings", why, {
        "string-open": '"', "string-text": '"abc', "string-in-array": '["abc]',
        "name-text": '{"a', "string-escaped-quote": r'"a\"', "string-long": '"' + "a" * 4095,
    })
    cases.malformed("escapes", why, {
        "backslash": '"\\', "escape-u": r'"\u', "escape-two-digits": r'"\u00',
        "escape-three-digits": r'"\u004', "escape-whole": r'"\u0041', "high-half": r'"\ud83d',
        "high-half-backslash": '"\\ud83d\\', "low-half-digits": r'"\ud83d\ude',
    })
    cases.malformed("numbers", why, {
        "minus": "-", "point": "1.", "exponent": "1e", "exponent-sign": "1e-",
    })
    cases.malformed("literals", why, {"true": "tru", "false": "fals", "null": "n"})
    cases.malformed("utf8", why, {"two-byte": b'"\xc3', "four-byte": b'"\xf0\x9f\x98'})
    cases.malformed("objects", why, {
        "member-literal": '{"a":tru', "member-minus": '{"a":-', "member-string": '{"a":"b',
        "member-array": '{"a":[', "second-name": '{"a":1,"b"', "second-colon": '{"a":1,"b":',
        "name-escape": '{"\\', "object-in-array": "[{",
    })
    cases.malformed("arrays", why, {
        "element-literal": "[fals", "element-exponent": "[1e", "second-element-literal": "[1,nul",
    })
    why = "The input ends in whitespace, and the loop that skips it does not look for the end."
    cases.malformed("arrays", why, {"array-open-space": "[ ", "array-comma-line": "[1,\n"})
    cases.malformed("objects", why, {
        "object-open-line": "{\n", "object-name-space": '{"a" ', "object-colon-space": '{"a": ',
        "object-value-line": '{"a":1\r\n', "object-comma-space": '{"a":1, ',
    })
    why = "The error's line and column are counted one way, and looked up another."
    cases.malformed("literals", why, {
        "error-after-crlf": "[" + "1,\r\n" * 4 + "?]", "error-after-cr": "[" + "1,\r" * 4 + "?]",
        "error-after-tabs": "[\n" + "\t" * 9 + "?]", "error-is-last-line-end": "[\n\ntru\n",
    })
    why = "The error message quotes the line or the token, into a buffer that it does not fit."
    cases.malformed("literals", why, {
        "error-on-long-line": "[\n" + "1," * 3000 + "?" + ",1" * 3000 + "]",
        "error-after-many-lines": "[" + "1,\n" * 33000 + "?]", "long-word": f"[{'x' * 5000}]",
        **{f"error-beside-wide-characters-{gap}": f'["{WIDE}",{" " * gap}?{" " * gap}"{WIDE}"]'
           for gap in (0, 1)},
        "error-is-a-format": "[%s%s%s%n]",
    })
    return cases
# fmt: on
