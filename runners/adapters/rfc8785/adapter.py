"""PyPI's rfc8785. It only writes: its input is a value that Python's json has read.

The library never sees the text, so the adapter refuses bad UTF-8 and duplicate names.
"""

import json

import rfc8785
from jsonassay_protocol import OPERATION, serve


def without_duplicates(members: list[tuple[str, object]]) -> dict[str, object]:
    if len(dict(members)) < len(members):
        raise ValueError("a name is repeated")
    return dict(members)


def handle(data: bytes) -> bytes:
    output = rfc8785.dumps(json.loads(data.decode(), object_pairs_hook=without_duplicates))
    return b"" if OPERATION == "validate" else output


# Its CanonicalizationError is a ValueError.
serve(handle, rejections=(ValueError, RecursionError))
