import orjson
from jsonassay_protocol import serve

serve(lambda data: orjson.dumps(orjson.loads(data)), (ValueError, orjson.JSONEncodeError))
