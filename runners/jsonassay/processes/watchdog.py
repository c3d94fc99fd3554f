"""Ending the tested programs when the driver dies with no chance to, as by SIGKILL."""

import contextlib
import mmap
import os
import signal
import tempfile

_SLOTS = 1024
_WIDTH = 12
_BLANK = b"\n".rjust(_WIDTH)
# It sleeps until the driver's end of the pipe closes. Only then does it read the table.
_SCRIPT = """read -r _
while read -r group; do [ -z "$group" ] || kill -s KILL -- "-$group" "$group"; done <&3
[ -z "$1" ] || rm -rf -- "$1"
"""


class Watchdog:
    """The table of process groups is shared memory, so a case costs no system call."""

    def __init__(self, folder: str = "") -> None:
        """The folder is removed too. Where there is no shell or no room, nothing is guarded."""
        self._free = list(range(_SLOTS))
        self._slots: dict[int, int] = {}
        self._table: mmap.mmap | bytearray = bytearray(_BLANK * _SLOTS)
        self._pid = -1
        reader, self._lifeline = os.pipe()
        with contextlib.suppress(OSError), tempfile.TemporaryFile(buffering=0) as file:
            os.pwrite(file.fileno(), self._table, 0)
            self._table = mmap.mmap(file.fileno(), len(self._table))
            actions = [
                (os.POSIX_SPAWN_DUP2, reader, 0),
                (os.POSIX_SPAWN_DUP2, file.fileno(), 3),
                (os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0),
                (os.POSIX_SPAWN_DUP2, 1, 2),
            ]
            self._pid = os.posix_spawn(
                "/bin/sh", ["sh", "-c", _SCRIPT, "jsonassay-watchdog", folder],
                {"PATH": os.defpath}, file_actions=actions, setpgroup=0,
            )  # fmt: skip
        os.close(reader)

    def guard(self, group: int) -> None:
        if self._free:
            slot = self._slots[group] = self._free.pop()
            self._table[slot * _WIDTH : (slot + 1) * _WIDTH] = (b"%d\n" % group).rjust(_WIDTH)

    def release(self, group: int) -> None:
        if (slot := self._slots.pop(group, None)) is not None:
            self._table[slot * _WIDTH : (slot + 1) * _WIDTH] = _BLANK
            self._free.append(slot)

    def close(self) -> None:
        if self._pid > 0:
            with contextlib.suppress(OSError):
                os.kill(self._pid, signal.SIGKILL)
                os.waitpid(self._pid, 0)
        if self._lifeline >= 0:
            os.close(self._lifeline)
        self._pid = self._lifeline = -1
        self._table = bytearray(self._table)  # a map holds a descriptor
