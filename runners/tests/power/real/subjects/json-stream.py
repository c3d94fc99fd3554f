import io
import json

import json_stream
from json_stream.tokenizer import tokenize
from jsonassay_protocol import serve


def handle(data: bytes) -> bytes:
    stream = json_stream.load(io.StringIO(data.decode(), newline=""), tokenizer=tokenize)
    value = json_stream.to_standard_types(stream)
    # Escaped output would join the halves of a pair again, and hide that they were apart.
    return json.dumps(value, allow_nan=False, ensure_ascii=False).encode()


# It meets the end of a truncated document as StopIteration, or as a generator's RuntimeError.
serve(handle, (ValueError, StopIteration, RuntimeError))
