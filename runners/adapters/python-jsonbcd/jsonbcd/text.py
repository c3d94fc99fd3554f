"""JSON text (RFC 7159), the grammar that the binary encodings extend."""

import math
import re
from typing import NoReturn

from .values import MAX_DEPTH, Map, Member, Number, RejectedError, Settings, TypedFloat, Value

END = -1
QUOTE, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT = b'",:[]{}'
SHORT_ESCAPES = dict(zip('"\\/bfnrt', '"\\/\b\f\n\r\t', strict=True))


class TextReader:
    """Reads one document. Each production leaves `position` just after what it read."""

    max_depth = MAX_DEPTH
    whitespace = frozenset(b" \t\n\r")
    literal_pattern = re.compile(rb"true|false|null")
    number_pattern = re.compile(rb"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
    string_pattern = re.compile(rb'"([^"\\\x00-\x1f]*(?:\\.[^"\\\x00-\x1f]*)*)"')
    escape_pattern = re.compile(
        r"\\u([dD][89abAB][0-9a-fA-F]{2})\\u([dD][c-fC-F][0-9a-fA-F]{2})|\\u([0-9a-fA-F]{4})|\\(.)"
    )

    def __init__(self, data: bytes, settings: Settings) -> None:
        self.data = data
        self.settings = settings
        self.position = 0
        self.depth = 0

    def reject(self, reason: str) -> NoReturn:
        raise RejectedError(f"byte {self.position}: {reason}")

    def peek(self) -> int:
        return self.data[self.position] if self.position < len(self.data) else END

    def accept(self, byte: int) -> bool:
        found = self.peek() == byte
        self.position += found
        return found

    def expect(self, byte: int) -> None:
        if not self.accept(byte):
            self.reject(f"expected '{chr(byte)}'")

    def scan(self, pattern: re.Pattern[bytes], what: str) -> re.Match[bytes]:
        match = pattern.match(self.data, self.position)
        if match is None:
            self.reject(f"expected {what}")
        self.position = match.end()
        return match

    def skip_whitespace(self) -> None:
        while self.peek() in self.whitespace:
            self.position += 1

    # §2: a text is one value, with optional whitespace around it.
    def document(self) -> Value:
        self.skip_whitespace()
        value = self.value()
        self.skip_whitespace()
        self.finish()
        return value

    def finish(self) -> None:
        if self.peek() != END:
            self.reject("bytes follow the document")

    # §3: the first byte tells which kind of value follows.
    def value(self) -> Value:
        lead = self.peek()
        if lead == QUOTE:
            return self.string()
        if lead == OPEN_ARRAY:
            return self.array()
        if lead == OPEN_OBJECT:
            return self.object()
        if lead != END and lead in b"tfn":
            return self.literal()
        return self.number()

    def literal(self) -> Value:
        word = self.scan(self.literal_pattern, "true, false or null")[0]
        return {b"true": True, b"false": False}.get(word)

    def enter(self, closer: int) -> bool:
        """Step into a container, and tell whether it has any content."""
        self.position += 1
        self.depth += 1
        if self.depth > self.max_depth:
            self.reject(f"nested more than {self.max_depth} deep")
        self.skip_whitespace()
        return not self.leave(closer)

    def leave(self, closer: int) -> bool:
        closed = self.accept(closer)
        self.depth -= closed
        return closed

    def more(self, closer: int) -> bool:
        """Step over what follows an element, and tell whether another comes."""
        self.skip_whitespace()
        if self.leave(closer):
            return False
        self.value_separator()
        self.skip_whitespace()
        return True

    def value_separator(self) -> None:
        self.expect(COMMA)

    # §4: members are a name, a colon and a value, with commas between them.
    def object(self) -> Value:
        return Map(self.resolve_duplicates(self.members()))

    def members(self) -> list[Member]:
        members: list[Member] = []
        more = self.enter(CLOSE_OBJECT)
        while more:
            name = self.key()
            self.skip_whitespace()
            members.append((name, self.value()))
            more = self.more(CLOSE_OBJECT)
        return members

    def key(self) -> str:
        name = self.string()
        self.skip_whitespace()
        self.name_separator()
        return name

    def name_separator(self) -> None:
        self.expect(COLON)

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        """§4 leaves repeated names open. Keeping them all loses nothing."""
        return members

    # §5: an array is values with commas between them.
    def array(self) -> list[Value]:
        items: list[Value] = []
        more = self.enter(CLOSE_ARRAY)
        while more:
            items.append(self.value())
            more = self.more(CLOSE_ARRAY)
        return items

    # §6: a number has an integer part, and may have a fraction and an exponent.
    def number(self) -> Value:
        text = self.scan(self.number_pattern, "a value")[0].decode("ascii")
        return self.integer(text) if text.lstrip("-").isdigit() else self.real(text)

    def integer(self, text: str) -> Value:
        # Converting to int takes quadratic time, so a very long integer stays text.
        return int(text) if len(text) <= 1000 else Number(text)

    def real(self, text: str) -> Value:
        return Number(text)

    # §7: quotes, backslashes and control characters appear only as escapes.
    def string(self) -> str:
        return self.unescape(self.decode_utf8(self.scan(self.string_pattern, "a string")[1]))

    def decode_utf8(self, raw: bytes) -> str:
        try:
            return raw.decode("utf-8")
        except UnicodeDecodeError:
            self.reject("a string is not UTF-8")

    def unescape(self, text: str) -> str:
        return self.escape_pattern.sub(self.escape, text) if "\\" in text else text

    def escape(self, match: re.Match[str]) -> str:
        high, low, unit, letter = match.groups()
        if high:
            return self.surrogate_pair(int(high, 16), int(low, 16))
        return self.code_unit(int(unit, 16)) if unit else self.short_escape(letter)

    def short_escape(self, letter: str) -> str:
        if letter not in SHORT_ESCAPES:
            self.reject("unknown escape")
        return SHORT_ESCAPES[letter]

    def code_unit(self, unit: int) -> str:
        return self.lone_surrogate(unit) if 0xD800 <= unit <= 0xDFFF else chr(unit)

    def surrogate_pair(self, high: int, low: int) -> str:
        return chr(0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00))

    def lone_surrogate(self, unit: int) -> str:
        """§8.2 leaves these open. A binary string could not hold one."""
        self.reject(f"lone surrogate U+{unit:04X}")


class TextWriter:
    """Writes one document, with no whitespace and as few escapes as possible."""

    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff]')
    short_escapes = {char: "\\" + letter for letter, char in SHORT_ESCAPES.items()}

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def document(self, value: Value) -> bytes:
        return self.value(value)

    def value(self, value: Value) -> bytes:
        if isinstance(value, str):
            return self.string(value)
        if value is None or isinstance(value, bool):
            return self.literal(value)
        if isinstance(value, int):
            return self.integer(value)
        if isinstance(value, list):
            return self.array(value)
        if isinstance(value, Map):
            return self.object(value.members)
        if isinstance(value, float):
            return self.binary64(value)
        if isinstance(value, Number):
            return self.number(value.text)
        return self.data(value) if isinstance(value, bytes) else self.typed_float(value)

    def literal(self, value: bool | None) -> bytes:
        return b"null" if value is None else b"true" if value else b"false"

    def array(self, items: list[Value]) -> bytes:
        return b"[" + self.join([(b"", self.value(item)) for item in items]) + b"]"

    def object(self, members: list[Member]) -> bytes:
        written = [(self.key(name), self.value(value)) for name, value in self.order(members)]
        return b"{" + self.join(written) + b"}"

    def order(self, members: list[Member]) -> list[Member]:
        return members

    def join(self, written: list[tuple[bytes, bytes]]) -> bytes:
        """Put separators between written keys and values. An array's keys are empty."""
        parts = [key + value + self.separator(value) for key, value in written[:-1]]
        return b"".join(parts + [key + value for key, value in written[-1:]])

    def separator(self, previous: bytes) -> bytes:
        return b","

    def key(self, name: str) -> bytes:
        return self.string(name) + b":"

    def string(self, text: str) -> bytes:
        escaped = self.escaped_pattern.sub(lambda match: self.escape(match[0]), text)
        return b'"' + self.encode_utf8(escaped) + b'"'

    def escape(self, char: str) -> str:
        return self.short_escapes.get(char) or self.unicode_escape(ord(char))

    def unicode_escape(self, unit: int) -> str:
        return f"\\u{unit:04x}"

    def encode_utf8(self, text: str) -> bytes:
        try:
            return text.encode("utf-8")
        except UnicodeEncodeError:
            raise RejectedError("UTF-8 cannot hold a lone surrogate") from None

    def integer(self, value: int) -> bytes:
        return b"%d" % value

    def number(self, text: str) -> bytes:
        return text.encode("ascii")

    def binary64(self, value: float) -> bytes:
        if not math.isfinite(value):
            raise RejectedError(f"JSON text cannot hold {value}")
        return self.float_text(value).encode("ascii")

    def float_text(self, value: float) -> str:
        return repr(value)

    def data(self, value: bytes) -> bytes:
        raise RejectedError(f"{self.settings.format} cannot hold bytes")

    def typed_float(self, value: TypedFloat) -> bytes:
        raise RejectedError(f"{self.settings.format} cannot hold a {value.kind}")
