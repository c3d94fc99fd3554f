"""DAG-JSON text for Python values, and the kinds of vector that the topics add."""

from ..cids import BASE58, DAG_CBOR, SHA2_256, base32, base64_bare, cid_v1, in_radix, noise
from ..compact import compact, meaning, ordered, quoted
from ..rounding import positional
from ..topic import Topic
from ..typed import Tagged, typed

STRICT_REJECTS = {"strict": "must-reject"}
SAMPLE_CID = cid_v1(DAG_CBOR, SHA2_256, noise(32))
SHORT_CID_TEXT = "bafkqaaa"
SHORT_LINK = Tagged("link", "01550000")


def cid_text(cid: bytes) -> str:
    return "b" + base32(cid) if cid[0] == 1 else in_radix(cid, BASE58)


def link_form(payload: str) -> str:
    return '{"/":' + quoted(payload) + "}"


def bytes_form(payload: str) -> str:
    return '{"/":{"bytes":' + quoted(payload) + "}}"


def _special(value: object) -> str:
    match value:
        case float():
            return positional(value)
        case bytes():
            return bytes_form(base64_bare(value))
        case Tagged("link", digits):
            return link_form(cid_text(bytes.fromhex(digits)))
    raise TypeError(f"DAG-JSON cannot hold {value!r}")


def text_of(value: object) -> str:
    return compact(value, _special)


def bytewise(name: str) -> tuple[int, bytes]:
    return 0, name.encode()


def is_sorted(value: object) -> bool:
    return typed(meaning(value)) == typed(ordered(value, bytewise))


class Cases(Topic):
    def __init__(self, name: str) -> None:
        super().__init__("dag-json", name)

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
        """Add a sorted document without whitespace, which the strict profile treats alike."""
        if not is_sorted(value):
            raise ValueError(f"{self.name}/{name} is not sorted: sort it, or use tolerate")
        document = text_of(value)
        self.add(name, stance, clause, why, document, value=typed(meaning(value)), encode=encode)

    def tolerate(
        self,
        name: str,
        clause: str,
        why: str,
        value: object,
        stance: str = "should-accept",
        *,
        encode: bool = False,
    ) -> None:
        """Add a document that is unsorted or has whitespace, which the strict profile rejects."""
        self.add(
            name,
            stance,
            clause,
            why,
            text_of(value),
            value=typed(meaning(value)),
            encode=encode,
            stance_under=STRICT_REJECTS,
        )

    def write(
        self, name: str, clause: str, why: str, value: object, stance: str = "must-accept"
    ) -> None:
        """Add a case for `encode` alone."""
        self.add(name, stance, clause, why, value=typed(meaning(value)))
