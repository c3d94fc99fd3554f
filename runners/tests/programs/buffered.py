"""Python's json on a stream, with one bug of the kind that real buffers have: buffered.py BUG"""

import json
import os
import re
import signal
import sys
import time

bug = sys.argv[1]
capacity = 333


def overrun():
    os.kill(os.getpid(), signal.SIGKILL)


def answer(data):
    global capacity
    value = json.loads(data.decode(), parse_constant=int)
    output = json.dumps(value, allow_nan=False).encode()
    longest_number = max(re.findall(rb"[-+.eE0-9]+", data), key=len, default=b"")
    if bug == "drops-the-last-letter":
        output = re.sub(rb'"([a-z]{332})[a-z]"', rb'"\1"', output)
    if bug == "reserves-four-for-six":
        capacity = max(capacity, len(output) - 2 * output.count(b"\\u00"))
        if len(output) > capacity + 1000:
            overrun()
    if bug == "no-room-for-the-point":
        if longest_number.find(b".") == capacity - 100:
            overrun()
        while len(longest_number) > capacity - 100:
            capacity *= 8
    if bug == "refuses-77-digits" and len(longest_number) == 77:
        raise ValueError
    if bug == "refuses-what-it-would-round" and float(longest_number or 0) != (value or [0])[0]:
        raise ValueError
    if bug == "crashes-on-sevens" and b"7" in data:
        overrun()
    return output


def accepts_anyway(data):
    return bug.startswith("skips-") and data.startswith(b"[" + bug.removeprefix("skips-").encode())


while size := sys.stdin.buffer.readline():
    data = sys.stdin.buffer.read(int(size))
    if bug == "quadratic" and len(data) > 65_000 and data.lstrip(b"[")[:65_000].isdigit():
        time.sleep(0.2 * (len(data.lstrip(b"[").partition(b",")[0]) / 65_536) ** 2)
    try:
        word, output = b"ok", b"[]" if accepts_anyway(data) else answer(data)
    except (ValueError, RecursionError):
        word, output = b"reject", b""
    sys.stdout.buffer.write(b"%b %d\n%b" % (word, len(output), output))
    sys.stdout.buffer.flush()
