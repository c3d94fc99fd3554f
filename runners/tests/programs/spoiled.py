"""The reference with one habit on top: spoiled.py REFERENCE HABIT (--stream | FILE)

It appends each input to the file named by INPUTS, if that is set, as a line of hex.
"""

import os
import random
import signal
import subprocess
import sys
import time

executable, habit, last = sys.argv[1:]
reference = subprocess.Popen(
    [executable, "adapter", "--stream"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
)
previous = b""


def ask_reference(data):
    reference.stdin.write(b"%d\n%b" % (len(data), data))
    reference.stdin.flush()
    word, size = reference.stdout.readline().split()
    return word == b"ok", reference.stdout.read(int(size))


def answer(data):
    global previous
    if "INPUTS" in os.environ:
        with open(os.environ["INPUTS"], "a") as log:
            log.write(data.hex() + "\n")
    accepted, output = ask_reference(data)
    before, previous = previous, data
    if habit == "crashes-on-objects" and b"{" in data:
        os.kill(os.getpid(), signal.SIGKILL)
    if habit == "hangs-on-objects" and b"{" in data:
        time.sleep(60)
    if habit.endswith("hangs-when-deep") and b"[" * 3000 in data:
        time.sleep(60)
    if habit.startswith("indents"):
        output = output.replace(b"[", b"[\n  ")
    if habit == "drops-tildes":
        output = output.replace(b"~", b"")
    if habit == "escapes-as-the-input-does" and b"\\u" in data:
        output = output.replace("é".encode(), b"\\u00e9")
    refuses = {
        "refuses-tildes": b"~" in data,
        "refuses-all-else": data != b"[]",
        "refuses-at-random": data != b"[]" and random.random() < 0.01,
        "refuses-after-true": b"true" in before and data != b"[]",
    }
    return habit == "accepts-everything" or (accepted and not refuses.get(habit)), output


if last != "--stream":
    with open(last, "rb") as file:
        accepted, output = answer(file.read())
    sys.stdout.buffer.write(output if accepted else b"")
    sys.exit(not accepted)
while size := sys.stdin.buffer.readline():
    accepted, output = answer(sys.stdin.buffer.read(int(size)))
    sys.stdout.buffer.write(b"%b %d\n%b" % (b"ok" if accepted else b"reject", len(output), output))
    sys.stdout.buffer.flush()
