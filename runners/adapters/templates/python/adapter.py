"""A jsonassay adapter. Call your library in handle()."""

import json

from jsonassay_protocol import OPERATION, serve


def handle(data: bytes) -> bytes:
    # Replace this with your library's reader. Give it the raw bytes if it takes bytes.
    value = json.loads(data)
    if OPERATION == "validate":
        return b""
    # Replace this with your library's writer.
    return json.dumps(value, allow_nan=False).encode()


# List the exceptions by which your library refuses an input. Any other counts as a crash.
serve(handle, rejections=(ValueError, RecursionError))
