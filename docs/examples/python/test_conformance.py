"""Python's own json module, as a library under test. Run this file with pytest."""

import json

import jsonassay


def refuse(word):
    raise ValueError(f"{word} is not JSON")


def round_trip(data):
    return json.dumps(json.loads(data.decode(), parse_constant=refuse), allow_nan=False)


def test_conformance():
    jsonassay.assert_conforms("json", round_trip, rejections=ValueError)
