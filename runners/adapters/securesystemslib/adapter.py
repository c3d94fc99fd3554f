"""securesystemslib, which python-tuf and in-toto sign with.

It only writes: its input is a value that Python's json has read, as in python-tuf.
"""

import json

from jsonassay_protocol import OPERATION, serve
from securesystemslib.exceptions import FormatError
from securesystemslib.formats import encode_canonical


def handle(data: bytes) -> bytes:
    output = encode_canonical(json.loads(data)).encode()
    return b"" if OPERATION == "validate" else output


serve(handle, rejections=(FormatError, ValueError, RecursionError))
