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
    """A line of plain POSIX sh that can be pasted, and that holds only printable characters."""
    words = list(words)
    # $(...) drops final newlines, so those come from a variable.
    start = "nl=$(printf '\\n.'); " if any(word.endswith("\n") for word in words) else ""
    return start + " ".join(shlex.quote(w) if w.isprintable() else _printed(w) for w in words)


def _printed(word: str) -> str:
    def spell(character: str) -> str:
        if character.isprintable() and character not in "\\'%!":
            return character
        named = {"\n": "\\n", "\t": "\\t", "%": "%%"}
        return named.get(character) or "".join(f"\\{byte:03o}" for byte in as_bytes(character))

    body = word.rstrip("\n")
    spelled = re.sub("^-", r"\\055", "".join(map(spell, body)))
    newlines = "${nl%.}" * (len(word) - len(body))
    return f"\"$(printf '{spelled}'){newlines}\""


def as_bytes(text: str) -> bytes:
    """The bytes that an argument or a file's name stands for. Any lone surrogate is allowed."""
    try:
        return text.encode("utf-8", "surrogateescape")
    except UnicodeEncodeError:
        return text.encode("utf-8", "surrogatepass")
