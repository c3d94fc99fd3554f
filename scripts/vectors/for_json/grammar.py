"""Malformed texts, literals, arrays, objects and whitespace."""

from .cases import Cases

NOT_WHITESPACE = {
    "nul": "\0", "start-of-heading": "\x01", "backspace": "\b", "vertical-tab": "\v",
    "form-feed": "\f", "end-of-file-mark": "\x1a", "file-separator": "\x1c",
    "unit-separator": "\x1f", "delete": "\x7f", "next-line": "\x85", "no-break-space": "\xa0",
    "ogham-space": "\u1680", "em-space": "\u2003", "zero-width-space": "\u200b",
    "line-separator": "\u2028", "paragraph-separator": "\u2029", "word-joiner": "\u2060",
    "ideographic-space": "\u3000", "byte-order-mark": "\ufeff",
}  # fmt: skip


def build() -> Cases:
    cases = Cases("json", "grammar")
    _texts(cases)
    _whitespace(cases)
    _literals(cases)
    _arrays(cases)
    _objects(cases)
    _spaced(cases)
    _nested(cases)
    _aliases(cases)
    return cases


# fmt: off
def _texts(cases: Cases) -> None:
    cases.malformed("text", "A text with no value is read as null or as an empty container.", {
        "empty": "", "only-space": " ", "only-line-feed": "\n", "only-comma": ",",
        "only-close-bracket": "]", "only-close-brace": "}",
    })
    cases.malformed("text", "A reader stops after the first value and ignores the rest.", {
        "two-arrays": "[1][2]", "two-objects": "{}{}", "two-lines": '{"a":1}\n{"a":2}\n',
        "two-numbers": "1 2", "two-strings": '"a""b"', "two-literals": "true false",
        "top-level-list": "1,2", "letter-after-array": "[1]x", "letter-after-object": '{"a":1} x',
        "letter-after-number": "1x", "letter-after-string": '"a"x', "letter-after-null": "nullx",
        "comma-after": "[1],", "semicolon-after": "{};", "extra-close-bracket": "[1]]",
        "extra-close-brace": '{"a":1}}', "open-bracket-after": "[1][", "open-quote-after": '[1]"',
        "nul-after": "[1]\0", "nul-then-text": "[1]\0[2]", "junk-on-next-line": "[1]\nx",
        "junk-after-long-gap": "[1]" + " " * 66000 + "x",
    })
    cases.malformed("text", "A reader skips a wrapper or prefix that is not JSON.", {
        "letter-before": "x[1]", "comma-before": ",[1]", "script-guard": ")]}'\n[1]",
        "callback": "f([1])", "parentheses": "(1)", "record-separator": "\x1e[1]\n",
        "bare-member": '"a":1', "yaml-marker": "---\n[1]",
    })


def _whitespace(cases: Cases) -> None:
    why = "isspace, trim and tests for a byte up to 0x20 take more than JSON's four characters."
    cases.malformed("whitespace", why, {
        f"{name}-between": f"[1,{space}2]" for name, space in NOT_WHITESPACE.items()
    })
    for name in ("nul", "vertical-tab", "form-feed", "no-break-space"):
        cases.malformed("whitespace", why, {f"{name}-before": f"{NOT_WHITESPACE[name]}[12]"})
    for name in ("vertical-tab", "form-feed", "end-of-file-mark", "no-break-space",
                 "byte-order-mark"):
        cases.malformed("whitespace", why, {f"{name}-after": f"[1]{NOT_WHITESPACE[name]}"})
    cases.malformed("whitespace", why, {
        "form-feed-before-colon": '{"a"\f:1}', "form-feed-after-number": "[1\f]",
        "escape-as-whitespace": r"[\n1]",
    })
    cases.malformed("whitespace", "JSON has no comments.", {
        "block-comment": "[1,/*c*/2]", "block-comment-before": "/*c*/[1]",
        "block-comment-after": "[1]/*c*/", "block-comment-in-object": '{"a":/**/1}',
        "line-comment": "[1,//c\n2]", "line-comment-before": "//c\n[1]",
        "line-comment-after": "[1]//c", "hash-comment": "[1,#c\n2]",
        "hash-comment-before": "#!c\n[1]", "hash-comment-after": "[1]#c",
        "unclosed-comment": "[1]/*", "lone-slash": "[1]/",
    })


def _literals(cases: Cases) -> None:
    words = {
        "capital-true": "True", "capital-false": "False", "capital-null": "Null",
        "upper-true": "TRUE", "upper-false": "FALSE", "upper-null": "NULL", "mixed-case": "trUe",
        "python-none": "None", "nil": "nil", "undefined": "undefined", "yes": "yes", "word": "abc",
        "initial-only": "t", "short-true": "tru", "short-false": "fals", "short-null": "nul",
        "wrong-end-true": "trux", "wrong-end-false": "falsy", "wrong-end-null": "nulx",
        "wrong-middle-true": "txue", "wrong-middle-false": "fxlse", "wrong-middle-null": "nxll",
        "long-true": "truee", "long-false": "falsee", "long-null": "nulll", "digit-after": "true1",
        "joined": "truefalse", "split": "tr ue", "negated": "-true", "escaped": r"\u0074rue",
    }
    cases.malformed("literals", "A reader checks only a prefix, or takes its host's words.", {
        f"literal-{name}": f"[{word}]" for name, word in words.items()
    })
    cases.malformed("literals", "A bare word is checked in every position.", {
        "literal-capital-at-top": "True", "literal-word-as-member": '{"a":b}',
    })
    cases.malformed("non-finite", "Many readers take their host's words for these floats.", {
        "nan": "[NaN]", "infinity": "[Infinity]", "minus-infinity": "[-Infinity]",
        "plus-infinity": "[+Infinity]", "lower-nan": "[nan]", "minus-nan": "[-NaN]",
        "inf": "[inf]", "minus-inf": "[-inf]", "nan-at-top": "NaN",
        "infinity-as-member": '{"a":Infinity}',
    })


def _arrays(cases: Cases) -> None:
    cases.malformed("arrays", "Exactly one comma stands between elements, and none elsewhere.", {
        "array-trailing-comma": "[1,]", "array-trailing-comma-spaced": "[1,\n]",
        "array-trailing-comma-nested": '{"a":[[1],]}', "array-trailing-comma-string": '["a","b",]',
        "array-leading-comma": "[,1]", "array-only-comma": "[,]", "array-double-comma": "[1,,2]",
        "array-numbers-no-comma": "[1 2]", "array-strings-no-comma": '["a""b"]',
        "array-arrays-no-comma": "[[][]]", "array-objects-no-comma": "[{}{}]",
        "array-literals-no-comma": "[true null]", "array-newline-no-comma": "[1\n2]",
        "array-mixed-no-comma": '[1"a"]', "array-late-no-comma": "[" + "1," * 300 + "1 1]",
        "array-filled-arrays-no-comma": "[[1] [2]]", "array-after-object-no-comma": '[{"a":1}2]',
        "array-after-string-no-comma": '["a"1]', "array-before-array-no-comma": "[1[2]]",
        "array-semicolon": "[1;2]", "array-colon": "[1:2]", "array-member": '["a":1]',
    })
    cases.malformed("arrays", "A reader counts brackets without matching their kinds.", {
        "array-closed-by-brace": "[1}", "empty-array-closed-by-brace": "[}",
        "crossed-brackets": '[{"a":1]}', "array-closed-by-parenthesis": "[1)", "tuple": "[(1,2)]",
        "deep-mismatch": "[" * 70 + "1" + "]" * 69 + "}",
    })
    why = "Past some depth, the stack no longer records the kind of each container."
    for depth in (20, 70):
        cases.malformed("arrays", why, {
            f"brace-at-{depth}": "[" * depth + "1}" + "]" * (depth - 1),
        })
        cases.malformed("objects", why, {
            f"bracket-at-{depth}": "[" * (depth - 1) + '{"a":1' + "]" * depth,
        })


def _objects(cases: Cases) -> None:
    cases.malformed("objects", "Exactly one comma stands between members, and none elsewhere.", {
        "object-trailing-comma": '{"a":1,}', "object-trailing-comma-spaced": '{"a":1,\n}',
        "object-trailing-comma-nested": '[{"a":{},"b":[],}]', "object-leading-comma": '{,"a":1}',
        "object-only-comma": "{,}", "object-double-comma": '{"a":1,,"b":2}',
        "object-no-comma": '{"a":1 "b":2}', "object-newline-no-comma": '{"a":"x"\n"b":2}',
        "object-container-no-comma": '{"a":{}"b":2}', "object-semicolon": '{"a":1;"b":2}',
        "object-filled-array-no-comma": '{"a":[1]"b":2}',
        "object-literal-no-comma": '{"a":null"b":2}', "object-colon-for-comma": '{"a":1:"b":2}',
    })
    cases.malformed("objects", "A member is a name, one colon and a value.", {
        "no-colon": '{"a" 1}', "no-colon-before-container": '{"a"[]}', "double-colon": '{"a"::1}',
        "no-colon-before-object": '{"a"{"b":1}}', "no-colon-before-string": '{"a""b"}',
        "second-member-no-colon": '{"a":1,"b" 2}', "comma-for-colon": '{"a",1}',
        "equals-for-colon": '{"a"=1}', "arrow-for-colon": '{"a"=>1}', "no-value": '{"a":}',
        "no-value-then-member": '{"a":,"b":1}', "name-only": '{"a"}', "no-name": "{:1}",
        "second-comma-for-colon": '{"a":1,"b",2}', "second-double-colon": '{"a":1,"b"::2}',
        "second-no-value": '{"a":1,"b":}', "second-no-name": '{"a":1,:2}',
        "second-closed-by-bracket": '{"a":1,"b":[]]', "inner-no-colon": '[{"a":{"b" 1}}]',
        "second-name-only": '{"a":1,"b"}', "two-values": '{"a":1 2}',
        "object-closed-by-bracket": '{"a":1]', "empty-object-closed-by-bracket": "{]",
    })
    cases.malformed("objects", "A reader takes an array in braces for names and values.", {
        "numbers-in-braces": "{1,2}", "strings-in-braces": '{"a","b"}',
    })
    why = "The value of a repeated name is skipped, and not checked."
    cases.malformed("literals", why, {
        "bad-value-of-repeat": '{"a":1,"a":tru}', "bad-value-before-repeat": '{"a":tru,"a":1}',
    })
    cases.malformed("arrays", why, {"bad-array-of-repeat": '{"a":1,"a":[1,]}'})
    cases.malformed("objects", "A reader parses a name as any value, or as an identifier.", {
        "name-unquoted": "{a:1}", "name-unquoted-second": '{"a":1,b:2}',
        "name-single-quoted": "{'a':1}", "name-no-opening-quote": '{a":1}',
        "name-number": "{1:2}", "name-number-second": '{"0":1,2:3}', "name-null": "{null:1}",
        "name-true": "{true:1}", "name-array": "{[]:1}", "name-object": "{{}:1}",
    })


def _spaced(cases: Cases) -> None:
    why = "A token that follows whitespace is read by a slower path, which checks less."
    cases.malformed("arrays", why, {f"spaced-array-{name}": text for name, text in {
        "closed-by-brace": "[1 }", "empty-closed-by-brace": "[ }", "leading-comma": "[ ,1]",
        "double-comma": "[1, ,2]", "colon": "[1 :2]", "strings-no-comma": '["a" "b"]',
        "comma-then-end": "[1 , ]", "inner-closed-by-brace": '[\n [\n  "a"\n }\n]',
    }.items()})
    cases.malformed("objects", why, {f"spaced-object-{name}": text for name, text in {
        "closed-by-bracket": '{"a":1 ]', "empty-closed-by-bracket": "{ ]",
        "leading-comma": '{ ,"a":1}', "double-comma": '{"a":1, ,"b":2}',
        "double-colon": '{"a": :1}', "comma-for-colon": '{"a" ,1}', "no-value": '{"a": }',
        "colon-for-comma": '{"a":1 :"b":2}', "name-number": '{"a":1, 2:3}',
        "name-unquoted": "{\n  a: 1\n}", "inner-closed-by-bracket": '[\n {\n  "a": null\n ]\n]',
    }.items()})


def _nested(cases: Cases) -> None:
    why = "One flag serves every level, so an inner container inherits its parent's state."
    cases.malformed("arrays", why, {f"inner-array-{name}": text for name, text in {
        "leading-comma": "[1,[,2]]", "leading-comma-in-member": '{"a":[,1]}',
        "no-comma": "[1,[2 3]]", "with-colon": '{"a":["b":1]}', "only-comma": "[[],[,]]",
        "then-no-comma": "[1,[] 2]",
    }.items()})
    cases.malformed("objects", why, {f"inner-object-{name}": text for name, text in {
        "leading-comma": '{"a":1,"b":{,"c":2}}', "no-name": "[1,{2}]",
        "then-no-name": '{"a":{},2}', "then-name-in-array": '[{"a":1},"b":2]',
        "after-array-no-name": '{"a":[1],2}',
    }.items()})


def _aliases(cases: Cases) -> None:
    why = "A mask, a shift or a short table takes a byte for the one that differs in a high bit."
    for clause, frame, character, bits in (
        ("whitespace", "[1,%s2]", " ", (0x40,)),
        ("whitespace", "[1,%s2]", "\n", (0x20, 0x40, 0x80)),
        ("arrays", "[1%s2]", ",", (0x20, 0x40, 0x80)), ("objects", '{"a"%s1}', ":", (0x20, 0x40)),
        ("objects", '{"a":1%s"b":2}', ",", (0x20,)), ("strings", '[%sa"]', '"', (0x20, 0x40)),
    ):
        before, after = (part.encode() for part in frame.split("%s"))
        cases.malformed(clause, why, {
            f"{clause}-alias-{byte:02x}": before + bytes([byte]) + after
            for byte in (ord(character) ^ bit for bit in bits)
        })
# fmt: on
