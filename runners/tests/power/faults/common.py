"""What the faults of several subjects share."""

import base64
import decimal
import json
from collections.abc import Callable

from jsonbcd.text import TextReader
from jsonbcd.values import TypedFloat

from power.registry import (
    ALL,
    CANONICAL,
    MUST,
    SHOULD,
    TEXT,
    Part,
    Proof,
    but,
    fault,
    roundtrip,
)

LENIENT = but(ALL, CANONICAL)


def dag_link(hexadecimal: str) -> str:
    text = base64.b32encode(bytes.fromhex(hexadecimal)).decode().rstrip("=").lower()
    return f'{{"/":"b{text}"}}'


def map_of(*names: str) -> str:
    return '{"map":{' + ",".join(f"{json.dumps(name)}:{n}" for n, name in enumerate(names)) + "}}"


def named(*names: str) -> Proof:
    return roundtrip(map_of(*names))


def array(token: str) -> bytes:
    return b"[" + bytes.fromhex(token) + b"]"


def to_digits(number: TypedFloat, digits: int) -> TypedFloat:
    if not number.value.is_finite():
        return number
    return TypedFloat(number.kind, decimal.Context(digits).create_decimal(number.value))


class NameAwareReader(TextReader):
    in_name = False

    def key(self) -> str:
        self.in_name = True
        name = super().key()
        self.in_name = False
        return name


def typed(kind: str, text: str) -> str:
    return f'[{{"{kind}":"{text}"}}]'


def malformed(text: str) -> Callable[[Part], Part]:
    """Accepting malformed text fails Canonical JSON and warns in the other text formats."""

    def register(part: Part) -> Part:
        fault(CANONICAL, MUST, roundtrip(text))(part)
        return fault(but(TEXT, CANONICAL), SHOULD, roundtrip(text))(part)

    return register


def wrapped(number: str) -> Proof:
    return roundtrip(f'{{"float":"{number}"}}')


def bare(number: str) -> Proof:
    return roundtrip(f"[{number}]")
