"""PyPI's dag-json with its defaults."""

import json

import dag_json
from jsonassay_protocol import OPERATION, serve
from multiformats.multibase.err import MultibaseKeyError
from multiformats.multicodec.err import MulticodecKeyError
from multiformats.multihash.err import MultihashKeyError
from typed_json import from_typed, to_typed

# dag-json documents ValueError. These are how its CID library refuses a code that it lacks.
UNKNOWN_CODES = (MultibaseKeyError, MulticodecKeyError, MultihashKeyError)


def handle(data: bytes) -> bytes:
    value = from_typed(json.loads(data)) if OPERATION == "encode" else dag_json.decode(data)
    if OPERATION == "validate":
        return b""
    if OPERATION == "decode":
        return json.dumps(to_typed(value)).encode()
    return bytes(dag_json.encode(value))


serve(handle, rejections=(ValueError, RecursionError, *UNKNOWN_CODES))
