"""ujson with its defaults."""

import ujson
from jsonassay_protocol import OPERATION, serve


def handle(data: bytes) -> bytes:
    value = ujson.loads(data)
    return b"" if OPERATION == "validate" else ujson.dumps(value).encode()


# Its writer raises OverflowError for a number or a depth that it refuses.
serve(handle, rejections=(ValueError, OverflowError, RecursionError))
