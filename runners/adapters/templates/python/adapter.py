"""A jsonassay adapter. Call your library in handle()."""

import json

# % if typed
import typed_json

# % endif
from jsonassay_protocol import OPERATION, serve


def handle(data: bytes) -> bytes:
    # % if typed
    # Replace json.loads with your library's reader. Give it the raw bytes if it takes bytes.
    value = typed_json.read(data) if OPERATION == "encode" else json.loads(data)
    if OPERATION == "decode":
        return typed_json.write(value)
    # % else
    # Replace this with your library's reader. Give it the raw bytes if it takes bytes.
    value = json.loads(data)
    # % endif
    if OPERATION == "validate":
        return b""
    # Replace this with your library's writer.
    return json.dumps(value, allow_nan=False).encode()


# List the exceptions by which your library refuses an input. Any other counts as a crash.
serve(handle, rejections=(ValueError,))
