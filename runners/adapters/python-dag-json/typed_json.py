"""Between IPLD values in Python and jsonassay's typed JSON."""

import json

from multiformats import CID


def to_typed(value: object) -> object:
    match value:
        case bool():
            return value
        case int():
            return {"int": str(value)}
        case float():
            return {"float": json.dumps(value)}
        case bytes():
            return {"bytes": value.hex()}
        case CID():
            return {"link": bytes(value).hex()}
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
        case {"int": text}:
            return int(text)
        case {"float": text}:
            return float(text)
        case {"bytes": text}:
            return bytes.fromhex(text)
        case {"link": text}:
            return CID.decode(bytes.fromhex(text))
    return typed
