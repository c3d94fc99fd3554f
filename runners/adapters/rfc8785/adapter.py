"""PyPI's rfc8785. It only writes: its input is a value that Python's json has read."""

import json

import rfc8785
from jsonassay_protocol import OPERATION, serve


def handle(data: bytes) -> bytes:
    output = rfc8785.dumps(json.loads(data))
    return b"" if OPERATION == "validate" else output


# Its CanonicalizationError is a ValueError.
serve(handle, rejections=(ValueError, RecursionError))
