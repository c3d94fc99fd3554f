"""Making a tested program's bytes and a user's text safe to show."""

import re
import shlex
from collections.abc import Iterable

# A backslash before an x is escaped too, so that \x always starts one of our escapes.
_UNSAFE_BYTE = re.compile(rb"[^ -~]|\\(?=x)")


def show_bytes(data: bytes, limit: int = 160, size: int = 0) -> str:
    """Printable ASCII as it is and every other byte as \\xNN. `size` is that of a cut original."""
    size = size or len(data)
    if not size:
        return "(empty)"
    if len(data) > limit:
        tail = limit // 4
        return f"{_escape(data[: limit - tail])} ... {_escape(data[-tail:])} ({size:,} bytes)"
    return _escape(data) + (f" ... ({size:,} bytes)" if size > len(data) else "")


def _escape(data: bytes) -> str:
    return _UNSAFE_BYTE.sub(lambda found: b"\\x%02x" % found[0][0], data).decode()


def show_text(text: str) -> str:
    """One line with no control or invisible characters."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def show_lines(text: str) -> list[str]:
    return [show_text(line.rstrip("\r").expandtabs()) for line in text.rstrip().split("\n")]


def stderr_text(stderr: bytes) -> str:
    return stderr.decode("utf-8", "backslashreplace")


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def shell_line(words: Iterable[str]) -> str:
    """A command line that can be pasted, and that holds only printable characters."""
    return " ".join(shlex.quote(w) if w.isprintable() else _dollar_quote(w) for w in words)


def _dollar_quote(word: str) -> str:
    named = {"\n": "\\n", "\t": "\\t", "\\": "\\\\", "'": "\\'"}

    def spell(character: str) -> str:
        if character in named or character.isprintable():
            return named.get(character, character)
        return "".join(f"\\{byte:03o}" for byte in character.encode("utf-8", "surrogateescape"))

    return f"$'{''.join(map(spell, word))}'"
