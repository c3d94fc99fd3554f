"""Between Python values and jsonassay's typed JSON. Put in the types that your library uses."""

# % if link or binary16
import dataclasses

# % endif
# % if number and exact
import decimal

# % endif
import json


# % if link
@dataclasses.dataclass
class Link:
    cid: bytes


# % endif
# % if binary16
@dataclasses.dataclass
class SizedFloat:
    kind: str  # binary16, binary32, binary128, intel80, decimal32, decimal64 or decimal128
    text: str  # a JSON number, NaN, Infinity or -Infinity


# % endif
def write(value: object) -> bytes:
    return json.dumps(to_typed(value)).encode()


def read(data: bytes) -> object:
    return from_typed(json.loads(data))


def to_typed(value: object) -> object:
    match value:
        case None | bool() | str():
            return value
        case list():
            return [to_typed(item) for item in value]
        case dict():
            return {"map": [[key, to_typed(member)] for key, member in value.items()]}
        case int():
            return {"int": str(value)}
        case float():
            return {"float": json.dumps(value)}
        # % if number and exact
        case decimal.Decimal():
            return {"number": str(value)}
        # % endif
        # % if bytes
        case bytes():
            return {"bytes": value.hex()}
        # % endif
        # % if link
        case Link(cid):
            return {"link": cid.hex()}
        # % endif
        # % if binary16
        case SizedFloat(kind, text):
            return {kind: text}
        # % endif
    raise NotImplementedError(f"add a case for {type(value)} to to_typed")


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
        # % if number and exact
        case {"number": text}:
            try:
                return decimal.Decimal(text)
            except decimal.InvalidOperation:
                raise ValueError("the exponent is too large for a Decimal") from None
        # % elif number
        case {"number": text}:
            if abs(number := json.loads(text)) == float("inf"):
                raise ValueError("the number is too large for a float")
            return number
        # % endif
        # % if bytes
        case {"bytes": text}:
            return bytes.fromhex(text)
        # % endif
        # % if link
        case {"link": text}:
            return Link(bytes.fromhex(text))
        # % endif
        # % if binary16
        case dict():
            return SizedFloat(*typed.popitem())
        # % endif
    return typed
