"""MemoDB JSON text for Python values, and the kinds of vector that the topics add."""

import re

from ..cids import base64_padded, base64_url
from ..compact import Spelled, compact, meaning, ordered, quoted
from ..topic import Topic
from ..typed import Tagged, float_text, typed

SHORT_CID_TEXT = "uAVUAAA"
SHORT_LINK = Tagged("link", "01550000")
# The server chooses how to spell a float, an escape, and anything but printable ASCII.
SERVER_HAS_A_CHOICE = re.compile(r'[^ -~]|\\|\{"float":"')
LONGEST_STORED_OUTPUT = 2000


def wrapper(name: str, payload: str) -> str:
    return f'{{"{name}":{quoted(payload)}}}'


def spelled_float(text: str) -> Spelled:
    return Spelled(float(text), wrapper("float", text))


def cid_text(cid: bytes) -> str:
    return "u" + base64_url(cid)


def _special(value: object) -> str:
    match value:
        case float():
            return wrapper("float", float_text(value))
        case bytes():
            return wrapper("base64", base64_padded(value))
        case Tagged("link", digits):
            return wrapper("cid", cid_text(bytes.fromhex(digits)))
    raise TypeError(f"MemoDB JSON cannot hold {value!r}")


def text_of(value: object) -> str:
    return compact(value, _special, '{"map":%s}')


def length_first(name: str) -> tuple[int, bytes]:
    return len(name.encode()), name.encode()


class Cases(Topic):
    def __init__(self, name: str) -> None:
        super().__init__("memodb-json", name)

    def keep(
        self,
        name: str,
        clause: str,
        why: str,
        value: object,
        stance: str = "must-accept",
        *,
        encode: bool = False,
    ) -> None:
        """Add a readable document, with the server's output if the spec leaves it no choice."""
        output = text_of(ordered(value, length_first))
        stored = len(output) <= LONGEST_STORED_OUTPUT and not SERVER_HAS_A_CHOICE.search(output)
        self.add(
            name,
            stance,
            clause,
            why,
            text_of(value),
            value=typed(meaning(value)),
            encode=encode,
            output_under={"server": output} if stored and stance == "must-accept" else None,
        )
