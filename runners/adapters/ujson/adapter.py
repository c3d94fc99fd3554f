"""ujson. Strict stops the writer at NaN and the infinities; the reader has no options."""

import os

import ujson
from jsonassay_protocol import OPERATION, serve

STRICT = os.environ.get("JSONASSAY_MODE") == "strict"


def handle(data: bytes) -> bytes:
    value = ujson.loads(data)
    return b"" if OPERATION == "validate" else ujson.dumps(value, allow_nan=not STRICT).encode()


# Its writer raises OverflowError for a number or a depth that it refuses.
serve(handle, rejections=(ValueError, OverflowError, RecursionError))
