"""Literals, arrays, objects and whitespace that are valid."""

from itertools import product

from .cases import Cases
from .meaning import array, compact

KINDS = ["null", "true", "false", "0", "-1", "1.5", '""', '"a"', "[]", "[1]", "{}", '{"a":1}']
SPACES = {"space": " ", "tab": "\t", "line-feed": "\n", "carriage-return": "\r", "crlf": "\r\n"}
TOKENS = '{ "a" : [ 1 , -2.5 , true , false , null , "b" , [ ] , { } , 0 ] , "c" : 3 }'


def build() -> Cases:
    cases = Cases("json", "structure")
    cases.valid(
        "accept",
        "Any value may stand at the top; the older RFC 4627 allowed containers alone.",
        {
            "top-null": "null", "top-true": "true", "top-false": "false", "top-zero": "0",
            "top-integer": "42", "top-negative": "-7", "top-fraction": "2.5",
            "top-string": '"a"', "top-empty-string": '""', "top-array": "[]", "top-object": "{}",
        },
        encode=True,
    )  # fmt: skip
    cases.valid(
        "keep-structure",
        "A string at the top is not parsed a second time, or written without its escapes.",
        {
            "top-string-of-json": '"[1]"',
            "top-string-of-null": '"null"',
            "top-escapes": r'"\"\n\\é"',
        },
        encode=True,
    )
    cases.valid(
        "keep-structure",
        "Hosts confuse values that are empty, false or equal under loose comparison.",
        {
            "literals": "[true,false,null]",
            "true-and-one": "[1,true,0,false,true,1,false,0]",
            "true-and-one-nested": '[[1],[true],[0],[false],{"a":1},{"a":true},{"a":"1"}]',
            "empty-values": '[null,"",0,false,[],{}]',
            "only-null": "[null]",
            "nulls-at-the-ends": "[null,null,1,null,null]",
            "empty-object-in-array": "[{}]",
            "empty-array-in-array": "[[]]",
            "empty-containers": '[[],{},[[]],[{}],{"a":[]},{"a":{}},[[],[]],[{},{}]]',
            "one-element": '{"a":[1],"b":["x"],"c":[[2]],"d":[{"e":3}]}',
        },
        encode=True,
    )
    cases.valid(
        "keep-structure",
        "An array is not sorted, made unique, flattened, or turned into a table or typed vector.",
        {
            "unsorted-integers": "[3,1,2,10,-5]",
            "unsorted-strings": '["b","c","a","B"]',
            "repeated-elements": '[1,1,"a","a",[2],[2],{"b":3},{"b":3},1,"a"]',
            "integer-then-fraction": "[[1,2.5],[2.5,1],[1,4294967296],[0.5,9007199254740991]]",
            "mixed-elements": '[[1,"2"],["1",2],[true,2],[1,null],["a",null],["a",true]]',
            "ragged-rows": "[[1,2],[3],[],[4,5,6]]",
            "square-rows": "[[1,2],[3,4]]",
            "pairs": '[["a",1],["b",2]]',
            "byte-values": "[104,105,0,127,128,255]",
            "characters": '["a","b","c"]',
            "records-differ": '[{"a":1,"b":2},{"a":3},{"b":4,"c":5},{"a":6,"c":7},{}]',
            "every-adjacent-pair": array([f"[{a},{b}]" for a, b in product(KINDS, KINDS)]),
        },
        encode=True,
    )
    cases.valid(
        "keep-members",
        "A writer with omit-empty habits drops the member.",
        {
            "member-null": '{"a":null}', "member-false": '{"a":false}', "member-zero": '{"a":0}',
            "member-empty-string": '{"a":""}', "member-empty-array": '{"a":[]}',
            "member-empty-object": '{"a":{}}',
            "members-empty-nested": '[{"a":{"b":null,"c":false,"d":0,"e":"","f":[],"g":{}}}]',
        },
        encode=True,
    )  # fmt: skip
    cases.valid(
        "keep-members",
        "State from one member or level leaks into the next.",
        {
            "every-adjacent-member": array(
                [f'{{"a":{a},"b":{b}}}' for a, b in product(KINDS, KINDS)]
            ),
            "name-equals-earlier-value": '{"p":"q","q":0}',
            "name-equals-own-value": '{"a":"a"}',
            "same-name-nested": '{"a":{"a":{"a":1}}}',
            "inner-name-returns-outside": '{"a":{"b":1},"b":2,"c":[{"d":3}],"d":4}',
            "same-name-in-siblings": '[{"a":1},{"a":2},{"a":1}]',
            "equal-values": '{"a":[1],"b":[1],"c":{"d":1},"e":{"d":1}}',
            "after-nested-close": '{"a":[{"b":[1,{"c":2}],"d":3},4],"e":{"f":[[5],6]},"g":7}',
            "record": compact({"id": 7, "name": "Zoë", "ratio": 0.25, "tags": ["x", None, True]}),
        },
        encode=True,
    )
    cases.valid(
        "keep-members",
        "Members may come in any order, and each name stays with its value.",
        {
            "unsorted-members": '{"c":1,"a":2,"b":{"z":3,"y":4}}',
            "same-names-in-other-order": '[{"a":1,"b":2},{"b":3,"a":4}]',
        },
        encode=True,
    )
    why = "A stream runs this after each rejected case, to show what the error left behind."
    canary = '{"c":["é\\n",2.5,12,-3,{"d":true}],"e":"f"}'
    cases.valid("accept", why, {"after-a-rejection": canary}, encode=True)
    cases.give_role("after-a-rejection", "canary")
    for name, space in SPACES.items():
        cases.valid(
            "whitespace",
            "Each of the four whitespace characters may stand on either side of any token.",
            {
                f"{name}-between-tokens": TOKENS.replace(" ", space),
                f"{name}-before": f"{space}[1]",
                f"{name}-after": f"[1]{space}",
            },
        )
    cases.valid(
        "whitespace",
        "Whitespace comes in runs of any mix and length, around a scalar too.",
        {
            "mixed-whitespace": f" {TOKENS} ".replace(" ", " \t\r\n\n\r\t "),
            "blank-lines": "\n\n[\n\n1\n\n]\n\n",
            "padded-number": " \t12\r\n",
            "padded-string": ' " a " ',
            "padded-literal": "\ntrue\n",
            "long-whitespace": " " * 5000
            + "["
            + "\n" * 66000
            + "1"
            + "\t" * 300
            + "]"
            + " " * 5000,
        },
    )
    return cases
