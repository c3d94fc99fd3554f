"""jsonassay's protocols for an adapter in Python.

The adapter runs as `adapter FILE`, as `adapter` reading standard input, or as `adapter --stream`.
"""

import os
import sys
from collections.abc import Callable, Iterator
from typing import NoReturn

Handler = Callable[[bytes], bytes]
Rejections = tuple[type[BaseException], ...]

OPERATION = os.environ.get("JSONASSAY_OP", "roundtrip")

REJECTED = 1
BAD_USAGE = 2
CRASHED = 134  # As a shell reports abort(). Python's own status, 1, would read as a rejection.


def serve(handle: Handler, rejections: Rejections) -> None:
    """Answer each input with `handle`.

    One of `rejections` or a RecursionError refuses the input. Any other error is a crash.
    """
    try:
        if sys.argv[1:] == ["--stream"]:
            _serve_stream(handle, rejections)
        else:
            _serve_once(handle, rejections)
    except Exception:
        sys.excepthook(*sys.exc_info())
        sys.exit(CRASHED)


def serve_chunks(handle: Callable[[list[bytes]], bytes], rejections: Rejections) -> None:
    """Like `serve`, for a push parser. An answer that changes with the chunks is a crash."""

    def answer(data: bytes, first: int, later: int) -> tuple[bytes | None, BaseException | None]:
        rest = (data[start : start + later] for start in range(first, len(data), later))
        try:
            return handle([data[:first], *rest] if data else []), None
        except rejections as error:
            return None, error

    def compare(data: bytes) -> bytes:
        whole, error = answer(data, len(data), 1)
        for first, later in _splittings(len(data)):
            split, split_error = answer(data, first, later)
            if split != whole:
                _give_up(
                    f"the answer changes when chunks hold {first}, then {later} bytes\n"
                    f"whole: {error or whole!r:.200}\nsplit: {split_error or split!r:.200}",
                    CRASHED,
                )
        if error is not None:
            raise error
        return whole or b""

    serve(compare, rejections)


def _splittings(size: int) -> Iterator[tuple[int, int]]:
    """The size of the first chunk, and that of each later one."""
    if size <= 64:
        yield from ((cut, size) for cut in range(1, size))
    # A parser may read an unfinished token again for each chunk, so their number is bounded.
    yield from ((step, step) for step in (1, 2, 3, 7, 61, 4093) if step < size <= 1024 * step)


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
        return False, _message(error)
    except RecursionError as error:
        return False, _message(error)


def _message(error: BaseException) -> bytes:
    return f"{type(error).__name__}: {error}".encode(errors="backslashreplace")


def _give_up(message: str, status: int = BAD_USAGE) -> NoReturn:
    print(f"adapter: {message}", file=sys.stderr)
    sys.exit(status)
