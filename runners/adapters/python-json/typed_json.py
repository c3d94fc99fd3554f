"""Between Python values and jsonassay's typed JSON."""

import json
import math


def to_typed(value: object) -> object:
    match value:
        case bool():
            return value
        case int():
            return {"int": str(value)}
        case float():
            return {"float": json.dumps(value)}
        case list():
            return [to_typed(item) for item in value]
        case dict():
            return {"map": [[key, to_typed(member)] for key, member in value.items()]}
    return value


def from_typed(typed: object) -> object:
    match typed:
        case list():
            return [from_typed(item) for item in typed]
        case {"map": pairs}:
            return {key: from_typed(member) for key, member in pairs}
        case {"float": text}:
            return float(text)
        case {"int": text} | {"number": text}:
            number = json.loads(text)
            if abs(number) == math.inf:
                raise ValueError("the number is too large for a float")
            return number
    return typed
