"""Plain strings that some host takes for something else."""

from itertools import product

# fmt: off
TOKENS = ["NaN", "Infinity", "-Infinity", "undefined", "null", "true", "None", "-0", "-0.0", "1.0",
          "1.50", "1e+21", "1E5", "1e-07", "007", ".5", "12345678901234567890", "-9007199254740993",
          "0.12345678901234567890", "'a'", '"a"', "a", "[]", "{}", "/**/", ""]
# Each token where a pattern that rewrites whole documents would look for it.
TOKENS_IN_CONTEXT = ["".join(parts) for parts in product(
    (":", ": ", '":', '": ', "[", ",", ", ", "{", " "), TOKENS, (",", "]", "}", ":", " ", ""))]
LOOKALIKES = {
    "dates": ["2021-03-04T05:06:07.000+09:00", "2021-03-04T05:06:07Z", "2021-03-04", "05:06:07",
              "2021-03-04T05:06:07.120Z", "2021-03-04 05:06:07", "/Date(1614834367000)/", "P1D"],
    "numbers": ["0", "1", "-1", "-0", "007", "1.0", "1.50", "1e2", "1E+02", "1e-07", "0x1F", "+1",
                ".5", "1_000", " 1", "9007199254740993", "18446744073709551616", "123n", "1,5"],
    "literals": ["true", "false", "null", "True", "None", "nil", "undefined", "yes", "no", "~",
                 "NA", "N/A", "Inf", "-Inf"],
    "non-finite": ["NaN", "Infinity", "-Infinity", "inf", "nan", "[NaN]", ":Infinity,", "1e400"],
    "json": ["[]", "{}", "[1,2]", '{"a":1}', '"a"', '""', "]", "}", "[", "{", '","', '":"'],
    "punctuation": ["a, b", "a: b", "a ,b", "[ ]", "{ }", ",]", ",}", "[1, 2,]", ".0", "1.0,",
                    "e+", ",", ":"],
    "comments": ["/*", "a", "*/", "/* a */", "// a", "http://a.example/b//c", "# a", "<!-- a -->"],
    "formats": ["%", "%%", "%s%s%s%s", "%d", "%n", "{0}", "{{a}}", "${HOME}", "$1", "$&", "#{a}"],
    "markup": ["<", ">", "&", "'", "=", "`", "</script>", "&amp;", "&#65;", "]]>", "<b>a</b>"],
    "urls": ["%41", "%00", "a+b", "a%20b", "HTTP://A.Example:80/./b/../c", "data:,a", "a/b/"],
    "identifiers": ["123E4567-E89B-12D3-A456-426614174000", "YQ==", "bafkqaaa", "::1", ":a", "@a"],
    "spaces": [" ", "  ", " a", "a ", "a  b", "\ta\t", "a\n", "\na", "\xa0a\xa0", "\u3000"],
    "line-ends": ["a\r\nb", "a\rb", "a\nb", "a\n\rb", "\n\n", "a\n  b", "\r\n"],
    "escapes": ["\\n", "\\u0041", "\\u0000", "\\u001f", "\\u001F", "\\ud800", "\\ud83d\\ude00",
                "\\u003c", "\\u2028", "\\u00e9", "\\/", "\\x41", "\\\\n", "C:\\temp\\new\\users"],
    "code": ["function(){}", "function (a) { return a; }", "() => 1", "new Date(0)", "/a+/gi",
             "Symbol(a)", "[object Object]", "[Circular]", "<?php ?>", "!!str a", "&a", "*a",
             "=1+1", 'ObjectId("0")', "b'a'", "java.lang.Object", "$.a", "@@a", "~0", "^a", "\\$a"],
    "terminal": ["\x1b[31ma\x1b[0m", "\x1b[2J", "\x1b]0;a\x07", "\x9b1ma", "a\ba", "[red]a[/red]"],
    "mojibake": ["Ã©", "â‚¬", "ï»¿", "Â", "ÿþ", "+AGE-", "=?utf-8?q?a?="],
}
# fmt: on
