"""A strict JSON library that also refuses some valid input: refusing.py CONDITION --stream

CONDITION is a Python expression over the input's `data` and `text`, and the names in `survey`.
"""

import json
import re
import sys

CONDITION = compile(sys.argv[1], "condition", "eval")
TOKEN = re.compile(r'("(?:[^"\\]|\\.)*")\s*(:?)|(-?[0-9][-+.0-9eE]*)')


def refuse(word):
    raise ValueError(word)


def survey(data, text, value):
    facts = {"data": data, "text": text, "depth": 0}
    facts |= {name: [] for name in ("strings", "names", "arrays", "objects", "integers")}
    level = [value]
    while level:
        facts["depth"] += any(isinstance(item, list | dict) for item in level)
        below = []
        for item in level:
            kind = {str: "strings", list: "arrays", dict: "objects", int: "integers"}
            facts.get(kind.get(type(item)), []).append(item)
            if isinstance(item, dict):
                facts["names"] += item
                below += item.values()
            elif isinstance(item, list):
                below += item
        level = below
    if {"written", "numbers"} & set(CONDITION.co_names):
        tokens = TOKEN.findall(text)
        facts["written"] = [string[1:-1] for string, _, _ in tokens if string]
        facts["numbers"] = [number for _, _, number in tokens if number]
    return facts


def answer(data):
    text = data.decode()
    value = json.loads(text, parse_constant=refuse)
    if eval(CONDITION, survey(data, text, value)):
        refuse("by the condition")
    if value == [1e20]:
        return b"[100000000000000000000]"  # as JavaScript writes it
    return json.dumps(value, allow_nan=False).encode()


while size := sys.stdin.buffer.readline():
    try:
        word, reply = b"ok", answer(sys.stdin.buffer.read(int(size)))
    except (ValueError, RecursionError):
        word, reply = b"reject", b""
    sys.stdout.buffer.write(b"%b %d\n%b" % (word, len(reply), reply))
    sys.stdout.buffer.flush()
