"""A tested program's process, and its pipes."""

import contextlib
import os
import re
import resource
import select
import signal
from collections.abc import Callable, Mapping, Sequence

from jsonassay.processes.loop import Awaited, Loop, Task
from jsonassay.support import platform

# Starts a process in a group of its own, on these three standard streams, and returns its id.
Launch = Callable[[int, int, int], int]

_CHUNK = 1 << 16
_STDERR_HEAD, _STDERR_TAIL = 1024, 3072
# Python ignores these, and a child would inherit that.
_RESTORED_SIGNALS = (signal.SIGPIPE, signal.SIGXFSZ)


class Child(Awaited):
    """A tested program, in a process group of its own."""

    def __init__(self, loop: Loop, launch: Launch, stdin: int | None) -> None:
        """Starts it. With no `stdin` it reads from a pipe, which `send` fills."""
        super().__init__()
        self.output = bytearray()
        self.output_room = 64 << 20  # reading stops once `output` is longer than this
        self.exit_code: int | None = None
        self.unsent = memoryview(b"")
        self.complaint: re.Pattern[bytes] | None = None  # to look for in all of standard error
        self.complained = False
        self.held_when_stopped = 0  # its memory, if it was killed for that
        self._loop = loop
        self._errors = b""
        self._reaped = False
        self._stdin = self._pidfd = -1
        self._stdout, stdout = os.pipe()
        self._stderr, stderr = os.pipe()
        theirs = [stdout, stderr]
        if stdin is None:
            stdin, self._stdin = os.pipe()
            theirs.append(stdin)
            os.set_blocking(self._stdin, False)
            platform.widen_pipe(self._stdin)
            platform.widen_pipe(self._stdout)
        os.set_blocking(self._stdout, False)
        os.set_blocking(self._stderr, False)
        try:
            self.pid = launch(stdin, stdout, stderr)
        except OSError:
            self._close_descriptors()
            raise
        finally:
            for fd in theirs:
                os.close(fd)
        loop.adopt(self)
        self._pidfd = platform.open_exit_watch(self.pid)
        if self._pidfd >= 0:
            loop.watch(self._pidfd, select.POLLIN, self, self._note_exit)
        else:
            loop.without_pidfd.add(self)

    @property
    def output_open(self) -> bool:
        return self._stdout >= 0

    @property
    def stderr(self) -> bytes:
        """The start and the end of what it wrote to standard error."""
        while len(self._errors) < _STDERR_HEAD and self._read_errors():
            pass
        self._read_errors()
        return self._errors

    def allow(self, seconds: float) -> "Child":
        self.deadline = self._loop.now + seconds
        return self

    def overdue(self) -> bool:
        return self._loop.now >= self.deadline

    def listen(self) -> None:
        """Reads its pipes as they fill, from now on."""
        if self._stdout >= 0:
            self._loop.watch(self._stdout, select.POLLIN, self, self._read_output)
        if self._stderr >= 0:
            self._loop.watch(self._stderr, select.POLLIN, self, self._read_errors)

    def send(self, data: bytes) -> None:
        """Writes as the child reads. Call it again only once `unsent` is empty."""
        if self._stdin >= 0:
            self.unsent = memoryview(data)
            self._write_input()

    def close_input(self) -> None:
        self._stdin = self._release(self._stdin)
        self.unsent = memoryview(b"")

    def settle(self) -> Task[None]:
        """After the exit, collects the rest of the output.

        A process that it left behind may still be writing, as in `program > >(filter)`, or may
        only hold the pipe. The wait shrinks once it has proved useless a few times.
        """
        self._read_output()
        if not self.output_open:
            return
        self.listen()
        self.allow(0.5 if self._loop.fruitless_waits < 3 else 0.005)
        while self.output_open and not self.overdue() and len(self.output) <= self.output_room:
            yield self
        self._loop.fruitless_waits += self.overdue()

    def poll_exit(self) -> None:
        pid, status = os.waitpid(self.pid, os.WNOHANG)
        if pid:
            self.exit_code = os.waitstatus_to_exitcode(status)
            self._reaped = self.stirred = True
            self._loop.without_pidfd.discard(self)

    def stop_for_memory(self, size: int) -> None:
        self.held_when_stopped = size
        for send in (os.killpg, os.kill):
            with contextlib.suppress(OSError):
                send(self.pid, signal.SIGKILL)

    def kill(self) -> None:
        """Ends it and everything that it started."""
        if self.pid < 0:
            return
        try:  # noqa: SIM105 (this runs for every case, and suppress is slow)
            os.killpg(self.pid, signal.SIGKILL)
        except OSError:
            pass
        self._loop.disown(self)
        if not self._reaped:
            with contextlib.suppress(OSError):
                if self.exit_code is None:
                    os.kill(self.pid, signal.SIGKILL)  # it may have left its group
                os.waitpid(self.pid, 0)
        self.pid = -1
        self.output = bytearray()
        if self.output_open:
            self._loop.abandoned_pipes.add(os.fstat(self._stdout).st_ino)
        self._close_descriptors()

    def _note_exit(self) -> None:
        # It stays a zombie until `kill`, so that no other process can take its group's number.
        self.exit_code = platform.peek_exit_code(self.pid)
        self._pidfd = self._release(self._pidfd)

    def _read_output(self) -> None:
        for _ in range(16):
            if self._stdout < 0:
                return
            if len(self.output) > self.output_room:
                self._loop.unwatch(self._stdout)
                return
            try:
                chunk = os.read(self._stdout, _CHUNK)
            except BlockingIOError:
                return
            self.output += chunk
            if not chunk:
                self._stdout = self._release(self._stdout)

    def _read_errors(self) -> bool:
        if self._stderr < 0:
            return False
        try:
            chunk = os.read(self._stderr, _CHUNK)
        except BlockingIOError:
            return False
        if not chunk:
            self._stderr = self._release(self._stderr)
            return False
        kept = self._errors + chunk
        if self.complaint and self.complaint.search(kept):
            self.complained = True
        if len(kept) > _STDERR_HEAD + _STDERR_TAIL:
            kept = kept[:_STDERR_HEAD] + b"\n[...]\n" + kept[-_STDERR_TAIL:]
        self._errors = kept
        return True

    def _write_input(self) -> None:
        try:
            self.unsent = self.unsent[os.write(self._stdin, self.unsent) :]
        except BlockingIOError:
            pass
        except BrokenPipeError:
            self.close_input()
            return
        if self.unsent:
            self._loop.watch(self._stdin, select.POLLOUT, self, self._write_input)
        else:
            self._loop.unwatch(self._stdin)

    def _close_descriptors(self) -> None:
        for fd in (self._stdin, self._stdout, self._stderr, self._pidfd):
            self._release(fd)
        self._stdin = self._stdout = self._stderr = self._pidfd = -1

    def _release(self, fd: int) -> int:
        if fd >= 0:
            self._loop.unwatch(fd)
            os.close(fd)
        return -1


def spawn_without_core_dumps(
    executable: str, argv: Sequence[str], env: Mapping[bytes, bytes], *streams: int
) -> int:
    """Hundreds of crashes would each leave a core file.

    posix_spawn cannot set a limit, so the child inherits one that lasts only for this call.
    """
    actions = [(os.POSIX_SPAWN_DUP2, fd, to) for to, fd in enumerate(streams)]
    limit = resource.getrlimit(resource.RLIMIT_CORE)
    try:
        if limit[0]:
            resource.setrlimit(resource.RLIMIT_CORE, (0, limit[1]))
        return os.posix_spawn(
            executable, list(argv), env, file_actions=actions, setpgroup=0,
            setsigdef=_RESTORED_SIGNALS,
        )  # fmt: skip
    finally:
        if limit[0]:
            resource.setrlimit(resource.RLIMIT_CORE, limit)
