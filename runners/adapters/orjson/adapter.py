"""orjson with its defaults."""

import orjson
from jsonassay_protocol import OPERATION, serve


def handle(data: bytes) -> bytes:
    value = orjson.loads(data)
    return b"" if OPERATION == "validate" else orjson.dumps(value)


serve(handle, rejections=(orjson.JSONDecodeError, orjson.JSONEncodeError))
