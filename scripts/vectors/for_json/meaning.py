"""What a JSON text means, as Python's own parser reads it with every number left exact."""

import json
import re
from dataclasses import dataclass
from decimal import Decimal

from ..typed import Members, Tagged, typed

LONE_SURROGATE = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True)
class Number:
    text: str

    @property
    def is_integer_spelled(self) -> bool:
        return self.text.lstrip("-").isdigit()


def parse(text: str) -> object:
    return json.loads(
        text,
        object_pairs_hook=Members,
        parse_int=Number,
        parse_float=Number,
        parse_constant=_refuse,
    )


def is_json(raw: bytes) -> bool:
    for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
        try:
            parse(raw.decode(encoding).removeprefix("\ufeff"))
        except (ValueError, RecursionError):
            continue
        return True
    return False


def compact(value: object, *, escaped: bool = False) -> str:
    """Spell a value with sorted names and no whitespace, which every format has to accept."""
    return json.dumps(value, separators=(",", ":"), sort_keys=True, ensure_ascii=escaped)


def array(spellings: list[str]) -> str:
    return f"[{','.join(spellings)}]"


def typed_text(value: object) -> str:
    """Typed JSON with its characters raw, so that it stays as small as the document."""
    return LONE_SURROGATE.sub(lambda m: f"\\u{ord(m[0]):04x}", compact(json.loads(typed(value))))


def with_kinds(value: object, fraction_kind: str) -> object:
    """Give each Number a kind. A fraction is a `float` only where that names it exactly."""
    match value:
        case Number(text) if value.is_integer_spelled:
            return int(text)
        case Number(text):
            if fraction_kind == "float" and Decimal(repr(float(text))) == Decimal(text):
                return float(text)
            return Tagged("number", text)
        case list():
            return [with_kinds(item, fraction_kind) for item in value]
        case Members(pairs):
            return Members([(name, with_kinds(item, fraction_kind)) for name, item in pairs])
    return value


def _refuse(word: str) -> None:
    raise ValueError(f"{word} is not JSON")
