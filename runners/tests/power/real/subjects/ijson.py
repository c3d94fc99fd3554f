import io
import json

from ijson.backends import python as backend
from ijson.common import JSONError
from jsonassay_protocol import serve


def handle(data: bytes) -> bytes:
    [value] = backend.items(io.BytesIO(data), "")
    return json.dumps(value, default=float, allow_nan=False).encode()


serve(handle, (JSONError, ValueError, RecursionError))
