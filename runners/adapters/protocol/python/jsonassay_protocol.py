"""jsonassay's protocols for an adapter in Python.

The adapter runs as `adapter FILE`, as `adapter` reading standard input, or as `adapter --stream`.
"""

import os
import sys
from collections.abc import Callable
from typing import NoReturn

Handler = Callable[[bytes], bytes]
Rejections = tuple[type[BaseException], ...]

OPERATION = os.environ.get("JSONASSAY_OP", "roundtrip")

REJECTED = 1
BAD_USAGE = 2
CRASHED = 134  # As a shell reports abort(). Python's own status, 1, would read as a rejection.


def serve(handle: Handler, rejections: Rejections) -> None:
    """Answer each input with `handle`. One of `rejections` refuses it; other errors are crashes."""
    try:
        if sys.argv[1:] == ["--stream"]:
            _serve_stream(handle, rejections)
        else:
            _serve_once(handle, rejections)
    except Exception:
        sys.excepthook(*sys.exc_info())
        sys.exit(CRASHED)


def _serve_stream(handle: Handler, rejections: Rejections) -> None:
    requests, replies = sys.stdin.buffer, sys.stdout.buffer
    while header := requests.readline():
        if not header.removesuffix(b"\n").isdigit():
            _give_up("a request must start with its byte count and a newline")
        size = int(header)
        data = requests.read(size)
        if len(data) != size:
            _give_up("the input ended inside a request")
        accepted, payload = _attempt(handle, rejections, data)
        replies.write(b"%s %d\n%s" % (b"ok" if accepted else b"reject", len(payload), payload))
        replies.flush()  # A reply held back would be lost in a crash, and the wrong case blamed.


def _serve_once(handle: Handler, rejections: Rejections) -> None:
    accepted, payload = _attempt(handle, rejections, _read_input(sys.argv[1:]))
    if not accepted:
        sys.stderr.buffer.write(payload + b"\n")
        sys.exit(REJECTED)
    sys.stdout.buffer.write(payload)


def _read_input(arguments: list[str]) -> bytes:
    if len(arguments) > 1:
        _give_up("usage: adapter [FILE | --stream]")
    if not arguments:
        return sys.stdin.buffer.read()
    try:
        with open(arguments[0], "rb") as file:
            return file.read()
    except OSError as error:
        _give_up(f"cannot read {arguments[0]}: {error.strerror}")


def _attempt(handle: Handler, rejections: Rejections, data: bytes) -> tuple[bool, bytes]:
    try:
        return True, handle(data)
    except rejections as error:
        return False, f"{type(error).__name__}: {error}".encode(errors="backslashreplace")


def _give_up(message: str) -> NoReturn:
    print(f"adapter: {message}", file=sys.stderr)
    sys.exit(BAD_USAGE)
