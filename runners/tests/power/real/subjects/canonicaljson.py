import json

from canonicaljson import encode_canonical_json
from jsonassay_protocol import serve

serve(lambda data: encode_canonical_json(json.loads(data.decode())), (ValueError, RecursionError))
