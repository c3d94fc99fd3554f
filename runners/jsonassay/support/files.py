"""Reading the files that users edit, and writing files whole or not at all."""

import codecs
import contextlib
import errno
import json
import os
import stat
from pathlib import Path
from typing import Any

from jsonassay.support.errors import NoVerdict

MAX_FILE_SIZE = 256 << 20

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int = MAX_FILE_SIZE) -> bytes:
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            data = b"" if size > limit else file.read(size + 1)
            # Pipes and devices do not know their size.
            chunks, size = [data], max(size, len(data))
            while size <= limit and (chunk := file.read(1 << 20)):
                chunks.append(chunk)
                size += len(chunk)
    except OSError as error:
        raise NoVerdict(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    if size > limit:
        raise NoVerdict(f"{path} is larger than the limit of {limit >> 20} MiB. Split it up.")
    return b"".join(chunks)


def read_text(path: Path) -> str:
    """The file's text with LF line ends, from UTF-8 or UTF-16, with or without a mark."""
    return decode_text(read_bytes(path), path)


def decode_text(data: bytes, path: Path) -> str:
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object[: error.start].decode(error.encoding, "replace").count("\n") + 1
        raise NoVerdict(
            f"{path}:{line}: the text is not valid {error.encoding.upper()}. Save it as UTF-8."
        ) from None
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 2 and (data[0] == 0) != (data[1] == 0):
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8-sig"


def read_json(path: Path) -> Any:
    return parse_json(read_bytes(path), path)


def parse_json(data: bytes, path: Path) -> Any:
    """Parses one of jsonassay's own files. Tested documents never come here."""
    try:
        return json.loads(decode_text(data, path))
    except json.JSONDecodeError as error:
        where = f"{path}:{error.lineno}:{error.colno}"
        raise NoVerdict(f"{where}: not valid JSON ({error.msg}). Mend the file.") from None
    except (RecursionError, ValueError):
        raise NoVerdict(f"{path} nests too deeply or holds a huge number. Mend it.") from None


def check_writable(path: Path) -> None:
    """Fails now if `write_atomically` would fail after a long run."""
    try:
        if _is_device(path):
            return
        if path.is_dir():
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
        if path.exists() and not os.access(path, os.W_OK):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES))
        trial = _beside(Path(os.path.realpath(path)))
        try:
            trial.write_bytes(b"\n")
        finally:
            with contextlib.suppress(OSError):
                trial.unlink()
    except OSError as error:
        raise _cannot_write(path, error) from None


def write_atomically(path: Path, content: bytes | str) -> None:
    """Replaces the file in one step, so that a failure leaves the old one whole."""
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    try:
        if _is_device(path):
            with open(path, "ab") as device:
                device.write(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise _cannot_write(path, error) from None


def _replace(target: Path, data: bytes) -> None:
    temporary = _beside(target)
    try:
        with open(temporary, "xb") as file:
            with contextlib.suppress(FileNotFoundError):
                os.fchmod(file.fileno(), stat.S_IMODE(target.stat().st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except BaseException:
        with contextlib.suppress(OSError):
            temporary.unlink()
        raise


def _is_device(path: Path) -> bool:
    """Whether the path is something like /dev/stdout or a pipe, which must not be replaced."""
    if str(path).startswith(("/dev/stdout", "/dev/stderr", "/dev/fd/")):
        return True
    return path.exists() and not (path.is_file() or path.is_dir())


def _beside(target: Path) -> Path:
    return target.parent / f".jsonassay-{os.urandom(6).hex()}.tmp"


def _cannot_write(path: Path, error: OSError) -> NoVerdict:
    steps = {
        errno.ENOENT: "Create its folder first",
        errno.ENOSPC: "Free some space",
        errno.EDQUOT: "Free some space",
    }
    step = steps.get(error.errno or 0, "Choose another path")
    return NoVerdict(f"Cannot write {path}: {error.strerror}. {step}.")


def digest(path: str) -> str:
    """A regular file's SHA-256 in hex, or "" if it cannot be read."""
    import hashlib

    if not os.path.isfile(path):
        return ""
    try:
        with open(path, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""
