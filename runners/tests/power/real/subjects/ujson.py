import os

import ujson
from jsonassay_protocol import serve

INDENT = 4 if os.environ["SUBJECT_MODE"] == "indent" else 0
REJECTIONS = (ValueError, OverflowError, RecursionError)

serve(lambda data: ujson.dumps(ujson.loads(data), indent=INDENT).encode(), REJECTIONS)
