"""Python's json module. It takes bytes, and detects their encoding.

Strict refuses NaN and the infinities, which by default it reads and writes.
"""

import json
import os

from jsonassay_protocol import OPERATION, serve
from typed_json import from_typed, to_typed

STRICT = os.environ.get("JSONASSAY_MODE") == "strict"


def refuse(constant: str) -> None:
    raise ValueError(f"{constant} is not JSON")


def handle(data: bytes) -> bytes:
    value = json.loads(data, parse_constant=refuse if STRICT else None)
    if OPERATION == "validate":
        return b""
    if OPERATION == "decode":
        value = to_typed(value)
    elif OPERATION == "encode":
        value = from_typed(value)
    return json.dumps(value, allow_nan=not STRICT).encode()


serve(handle, rejections=(ValueError, RecursionError))
