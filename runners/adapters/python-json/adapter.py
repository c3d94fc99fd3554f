"""Python's json module with its defaults. It takes bytes, and detects their encoding."""

import json

from jsonassay_protocol import OPERATION, serve
from typed_json import from_typed, to_typed


def handle(data: bytes) -> bytes:
    value = json.loads(data)
    if OPERATION == "validate":
        return b""
    if OPERATION == "decode":
        value = to_typed(value)
    elif OPERATION == "encode":
        value = from_typed(value)
    return json.dumps(value).encode()


serve(handle, rejections=(ValueError, RecursionError))
