"""Reading the files that users edit, and writing files whole or not at all."""

import codecs
import contextlib
import errno
import fcntl
import json
import os
import stat
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NoReturn

from jsonassay.support.errors import NoVerdict

MAX_FILE_SIZE = 256 << 20
MAX_TEXT_SIZE = 16 << 20  # for settings and baselines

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
        raise NoVerdict(f"{path} is larger than the limit of {limit >> 20} MiB. Check the path.")
    return b"".join(chunks)


def walk(folder: Path, passed_over: Callable[[Path, str], None]) -> Iterator[Path]:
    """The plain files under the folder, in order. `passed_over` gets the rest, with the reason."""

    def refuse(error: OSError) -> NoReturn:
        raise NoVerdict(f"Cannot read {error.filename}: {error.strerror}. Check the path.")

    visited = set()
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        if (real := os.path.realpath(parent)) in visited:
            folders.clear()
            continue
        visited.add(real)
        for name in sorted(names + folders):
            path = Path(parent, name)
            if name.startswith("."):
                passed_over(path, "hidden")
            elif path.is_file():
                yield path
            elif not path.is_dir():
                passed_over(path, "not a plain file")
        folders[:] = sorted(name for name in folders if not name.startswith("."))


def read_text(path: Path, limit: int = MAX_TEXT_SIZE) -> str:
    """The file's text with LF line ends, from UTF-8 or UTF-16, with or without a mark."""
    return decode_text(read_bytes(path, limit), path)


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
    except MemoryError:
        raise NoVerdict(f"{path} does not fit in memory. Check the path.") from None


def check_writable(path: Path) -> None:
    """Fails now if `write_atomically` would fail after a long run."""
    try:
        if is_added_to(path):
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
        if is_added_to(path):
            # Opened again, a redirected stream would have a position of its own.
            stream = standard_stream(path)
            with open(stream or path, "wb" if stream else "ab", closefd=not stream) as file:
                file.write(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise _cannot_write(path, error) from None


@contextlib.contextmanager
def locked_folder_of(path: Path) -> Iterator[None]:
    """Keeps out other processes that ask the same. The file itself is replaced, lock and all."""
    with contextlib.ExitStack() as stack:
        with contextlib.suppress(OSError):  # some file systems have no locks
            folder = os.open(os.path.dirname(os.path.realpath(path)), os.O_RDONLY)
            stack.callback(os.close, folder)
            fcntl.flock(folder, fcntl.LOCK_EX)
        yield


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


def standard_stream(path: Path) -> int:
    """1 or 2 if the path names the file or pipe behind that descriptor, and otherwise 0."""
    for number in (1, 2):
        with contextlib.suppress(OSError):
            found = path.stat()
            if os.path.samestat(found, os.fstat(number)) and not stat.S_ISCHR(found.st_mode):
                return number
    return 0


def is_added_to(path: Path) -> bool:
    """Whether others write to it too: a device, a pipe, a stream or the job summary of GitHub."""
    summary = os.environ.get("GITHUB_STEP_SUMMARY")
    if summary and os.path.realpath(summary) == os.path.realpath(path):
        return True
    if standard_stream(path) or str(path).startswith(("/dev/stdout", "/dev/stderr", "/dev/fd/")):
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
