import rapidjson
from jsonassay_protocol import serve

serve(lambda data: rapidjson.dumps(rapidjson.loads(data)).encode(), (ValueError, RecursionError))
