"""Speaks the stream protocol for tinyjson."""

import sys

import tinyjson

while count := sys.stdin.buffer.readline():
    data = sys.stdin.buffer.read(int(count))
    try:
        status, reply = b"ok", tinyjson.dumps(tinyjson.loads(data))
    except (ValueError, RecursionError) as error:
        status, reply = b"reject", ascii(error)[:200].encode()
    sys.stdout.buffer.write(b"%b %d\n%b" % (status, len(reply), reply))
    sys.stdout.buffer.flush()
