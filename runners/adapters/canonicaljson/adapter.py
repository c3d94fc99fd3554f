"""PyPI's canonicaljson, which Synapse signs with.

It only writes: its input is a value that Python's json has read.
"""

import json

from canonicaljson import encode_canonical_json
from jsonassay_protocol import OPERATION, serve


def handle(data: bytes) -> bytes:
    output = encode_canonical_json(json.loads(data))
    return b"" if OPERATION == "validate" else output


serve(handle, rejections=(ValueError, RecursionError))
