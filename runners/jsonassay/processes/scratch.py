"""The temporary folder that holds the file protocol's inputs and outputs."""

import contextlib
import os
import shutil
import stat
import tempfile
from itertools import count

from jsonassay.processes.arguments import PLAIN_PATH
from jsonassay.support.errors import NoVerdict

_PLAIN_PARENTS = ("/tmp", "/var/tmp", "/dev/shm")


class Scratch:
    def __init__(self, suffix: str, plain: bool) -> None:
        """A `plain` folder's path needs no quoting, even if that means leaving TMPDIR."""
        self._suffix = suffix
        self._numbers = count()
        try:
            parent = tempfile.gettempdir()
            if plain and not PLAIN_PATH.fullmatch(parent):
                parent = next((p for p in _PLAIN_PARENTS if os.access(p, os.W_OK)), "/tmp")
            self.folder = tempfile.mkdtemp(prefix="jsonassay-", dir=parent)
        except OSError as error:
            raise _no_room(error) from None

    def write_input(self, data: bytes) -> str:
        path = f"{self.folder}/input-{next(self._numbers)}{self._suffix}"
        try:
            try:
                _create(path, data)
            except (FileNotFoundError, PermissionError):
                # The program removed or locked the folder.
                os.makedirs(self.folder, mode=0o700, exist_ok=True)
                os.chmod(self.folder, 0o700)
                _create(path, data)
        except OSError as error:
            raise _no_room(error) from None
        return path

    def output_path(self) -> str:
        return f"{self.folder}/output-{next(self._numbers)}{self._suffix}"

    def remove(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)


def size_of(path: str) -> int:
    try:
        return os.stat(path).st_size
    except OSError:
        return 0


def read_output(path: str, limit: int) -> bytes | None:
    """None if the program left no plain file there."""
    with contextlib.suppress(OSError), open(os.open(path, os.O_NONBLOCK), "rb") as file:
        found = os.fstat(file.fileno())
        if stat.S_ISREG(found.st_mode):
            return file.read(min(found.st_size, limit))
    return None


def discard(path: str) -> None:
    try:  # noqa: SIM105 (this runs for every case, and suppress is slow)
        os.unlink(path)
    except OSError:
        pass  # the program removed it, or made it a folder; `remove` clears what is left


def _create(path: str, data: bytes) -> None:
    fd = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o644)
    try:
        written = os.write(fd, data)
        while written < len(data):
            written += os.write(fd, data[written:])
    finally:
        os.close(fd)


def _no_room(error: OSError) -> NoVerdict:
    return NoVerdict(
        f"Cannot write a temporary input file: {error.strerror}. "
        "Free some space, or point TMPDIR at a writable folder."
    )
