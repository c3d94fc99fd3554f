"""A JSON implementation that goes wrong on demand: misbehaving.py [HABIT]... [--stream | FILE]

A document such as ["hang"] asks for that misdeed, so a test can put it among ordinary cases.
A habit applies to the whole process.
"""

import json
import os
import signal
import sys
import time

arguments = sys.argv[1:]
out = sys.stdout.buffer
seen = set()
history = []


def refuse(_name):
    raise ValueError("not a JSON number")


def note_process(pid):
    with open(os.environ["PIDS"], "a") as file:
        file.write(f"{pid}\n")


def leave_child(detached):
    if pid := os.fork():
        note_process(pid)
        return
    if detached:
        os.setsid()
    time.sleep(60)
    os._exit(0)


def misbehave(order):
    if order == "ignore-term":
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
    if order in ("hang", "ignore-term") or (order == "hang-if-primed" and "prime" in seen):
        note_process(os.getpid())
        time.sleep(60)
    if order == "crash" or (order == "crash-if-primed" and "prime" in seen):
        os.write(2, b"about to crash\n")
        os.kill(os.getpid(), signal.SIGSEGV)
    if order in ("child", "daemon"):
        leave_child(detached=order == "daemon")
    while order in ("flood", "flood-stderr"):
        os.write(1 if order == "flood" else 2, b"x" * (1 << 20))
    if order == "close-pipes":
        out.flush()
        os.closerange(0, 3)
        time.sleep(0.05)
        os._exit(0)
    if order == "stall-once" and not os.path.getsize(os.environ["PIDS"]):
        misbehave("hang")
    if order == "hoard":
        history.append(b"x" * (96 << 20))
        time.sleep(60)
    if order == "slow":
        time.sleep(0.15)
    if order == "reject-if-primed" and "prime" in seen:
        raise ValueError("primed")
    if order.startswith("exit-"):
        os._exit(int(order[5:]))


def answer(data):
    """The order that the document holds, and the output."""
    if "forgets-errors" in arguments and "prime" in seen and data == b"[1,]":
        return "", b"[1]"
    if "keeps-an-error" in arguments:
        spoiled = "cut" in seen
        seen.discard("cut")
        seen.update(["cut"] if data == b'["cut' else [])
        if spoiled:
            raise ValueError("the last error is still set")
    if "wraps-a-counter" in arguments:
        history.append(data)
        if history[-257:-256] == [b'["prime"]']:
            raise ValueError("a stamp came round again")
    if "hangs-on-the-rest" in arguments and data != b"[]":
        misbehave("hang")
    value = json.loads(data.decode(), parse_constant=refuse)
    order = value[0] if isinstance(value, list) and value and isinstance(value[0], str) else ""
    misbehave(order)
    seen.add(order)
    if order == "environment":
        value = {k: v for k, v in os.environ.items() if k.startswith("JSONASSAY_")}
    if order == "pid":
        value = os.getpid()
    if order == "escapes":
        return order, b"\x1b[2J\x00\xff</script>"
    return order, json.dumps(value, separators=(",", ":")).encode()


def reply(data):
    try:
        order, output = answer(data)
    except ValueError as error:
        message = str(error).encode()
        return b"reject %d\n%b" % (len(message), message)
    sizes = {"short-count": len(output) - 2, "long-count": len(output) + 3, "huge-count": 10**30}
    whole = b"ok %d\n%b" % (sizes.get(order, len(output)), output)
    if order == "die-mid-reply":
        out.write(whole[:-3])
        out.flush()
        misbehave("crash")
    return b"log\n" * (order == "log-before") + whole + b"log\n" * (order == "log-after")


def stream():
    # It holds replies back until it has run out of input for now, or for good.
    holds_back = "buffers" in arguments or "never-flushes" in arguments
    unread = held = b""
    time.sleep(0.5 * ("slow-to-start" in arguments))
    while chunk := os.read(0, 1 << 20):
        unread += chunk
        while True:
            count, newline, rest = unread.partition(b"\n")
            if not newline or len(rest) < int(count):
                break
            unread = rest[int(count) :]
            held += reply(rest[: int(count)])
            if not holds_back:
                out.write(held)
                out.flush()
                held = b""
                if "answers-once" in arguments:
                    return
        if "never-flushes" not in arguments:
            out.write(held)
            out.flush()
            held = b""
    out.write(held)


def one_file():
    with open(0 if "--stdin" in arguments else arguments[-1], "rb") as file:
        data = file.read()
    try:
        order, output = answer(data)
    except ValueError as error:
        sys.exit(str(error))
    if order == "delete":
        os.unlink(arguments[-1])
        os.rmdir(os.path.dirname(arguments[-1]))
    if order == "rewrite":
        with open(arguments[-1], "w") as file:
            file.write("rubbish")
    out.write(output)


if __name__ == "__main__":
    stream() if "--stream" in arguments else one_file()
