"""The program that these files were made with. It cuts strings at U+0000."""

import json
import sys


def cut(value):
    if isinstance(value, list):
        return list(map(cut, value))
    return value.partition("\0")[0] if isinstance(value, str) else value


def refuse(word):
    raise ValueError(word)


while count := sys.stdin.buffer.readline():
    try:
        value = json.loads(sys.stdin.buffer.read(int(count)).decode(), parse_constant=refuse)
        word, reply = b"ok", json.dumps(cut(value), allow_nan=False).encode()
    except (ValueError, RecursionError):
        word, reply = b"reject", b""
    sys.stdout.buffer.write(b"%s %d\n%s" % (word, len(reply), reply))
    sys.stdout.buffer.flush()
