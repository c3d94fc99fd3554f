"""A library with one known fault: it writes NaN and Infinity, which are not JSON."""

import json


def loads(data):
    return json.loads(data.decode())


def dumps(value):
    return json.dumps(value, allow_nan=True).encode()
