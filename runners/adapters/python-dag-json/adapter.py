"""PyPI's dag-json with its defaults."""

import json

import dag_json
from jsonassay_protocol import OPERATION, serve
from typed_json import from_typed, to_typed


def handle(data: bytes) -> bytes:
    value = from_typed(json.loads(data)) if OPERATION == "encode" else dag_json.decode(data)
    if OPERATION == "validate":
        return b""
    if OPERATION == "decode":
        return json.dumps(to_typed(value)).encode()
    return bytes(dag_json.encode(value))


# It documents ValueError, but passes on whatever its CID library raises.
serve(handle, rejections=(Exception,))
