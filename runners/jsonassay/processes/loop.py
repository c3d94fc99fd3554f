"""One thread that waits on many children.

A task is a generator that yields the child that it waits for. It is resumed when that child does
something or reaches its deadline. asyncio would cost more to import than a whole stream run takes.
"""

import contextlib
import os
import resource
import select
import signal
import time
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from typing import TypeVar

from jsonassay.support import interrupts, platform

T = TypeVar("T")
Task = Generator["Child", None, T]

_CHUNK = 1 << 16
_STDERR_HEAD, _STDERR_TAIL = 1024, 3072
_LONGEST_WAIT = 0.1
# Python ignores these, and a child would inherit that.
_RESTORED_SIGNALS = (signal.SIGPIPE, signal.SIGXFSZ)


class Loop:
    def __init__(self) -> None:
        self.now = 0.0  # a clock that stands still while the driver is busy or suspended
        self.on_tick: Callable[[], None] = lambda: None
        self.without_pidfd: set[Child] = set()
        self.abandoned_pipes: set[int] = set()
        self.fruitless_waits = 0
        self._poll = select.poll()
        self._watched: dict[int, tuple[Child, Callable[[], object]]] = {}
        self._last_tick = self._last_report = time.monotonic()

    def watch(self, fd: int, events: int, child: "Child", handler: Callable[[], object]) -> None:
        self._watched[fd] = child, handler
        self._poll.register(fd, events)

    def unwatch(self, fd: int) -> None:
        if self._watched.pop(fd, None):
            self._poll.unregister(fd)

    def off_the_clock(self, work: Callable[..., object], *arguments: object) -> None:
        """Does the driver's own work, which must not count against a child's time-out."""
        started = time.monotonic()
        work(*arguments)
        self._last_tick += time.monotonic() - started

    def drive(self, tasks: Iterable[Task[None]], jobs: int) -> None:
        """Runs the tasks to their ends, `jobs` at a time."""
        queue = iter(tasks)
        waiting: dict[Task[None], Child] = {}
        self._last_tick = time.monotonic()
        try:
            while True:
                interrupts.check()
                while len(waiting) < jobs and (task := next(queue, None)):
                    if child := next(task, None):
                        waiting[task] = child
                if not waiting:
                    return
                self._wait(min([child.deadline for child in waiting.values()]))
                for task, child in list(waiting.items()):
                    if child.stirred or child.deadline <= self.now:
                        child.stirred = False
                        if awaited := next(task, None):
                            waiting[task] = awaited
                        else:
                            del waiting[task]
        finally:
            for task in waiting:
                task.close()

    def _wait(self, deadline: float) -> None:
        longest = 0.002 if self.without_pidfd else _LONGEST_WAIT
        ready = self._poll.poll(1000 * max(0.0, min(deadline - self.now, longest)))
        tick = time.monotonic()
        self.now += min(tick - self._last_tick, 5 * _LONGEST_WAIT)
        self._last_tick = tick
        for fd, _ in ready:
            if entry := self._watched.get(fd):
                entry[0].stirred = True
                entry[1]()
        for child in list(self.without_pidfd):
            child.poll_exit()
        if tick - self._last_report > _LONGEST_WAIT:
            self._last_report = tick
            self.off_the_clock(self.on_tick)


class Child:
    """A tested program, in a process group of its own."""

    def __init__(
        self,
        loop: Loop,
        executable: str,
        argv: Sequence[str],
        env: Mapping[bytes, bytes],
        stdin: int | None,
    ) -> None:
        """Starts it. With no `stdin` it reads from a pipe, which `send` fills."""
        self.output = bytearray()
        self.output_room = 64 << 20  # reading stops once `output` is longer than this
        self.exit_code: int | None = None
        self.deadline = 0.0
        self.stirred = False
        self.unsent = memoryview(b"")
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
        actions = [(os.POSIX_SPAWN_DUP2, fd, to) for to, fd in enumerate((stdin, stdout, stderr))]
        try:
            self.pid = _spawn_without_core_dumps(executable, argv, env, actions)
        except OSError:
            self._close_descriptors()
            raise
        finally:
            for fd in theirs:
                os.close(fd)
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

    def kill(self) -> None:
        """Ends it and everything that it started."""
        if self.pid < 0:
            return
        try:  # noqa: SIM105 (this runs for every case, and suppress is slow)
            os.killpg(self.pid, signal.SIGKILL)
        except OSError:
            pass
        if not self._reaped:
            with contextlib.suppress(OSError):
                if self.exit_code is None:
                    os.kill(self.pid, signal.SIGKILL)  # it may have left its group
                os.waitpid(self.pid, 0)
        self.pid = -1
        self.output = bytearray()
        if self.output_open:
            self._loop.abandoned_pipes.add(os.fstat(self._stdout).st_ino)
        self._loop.without_pidfd.discard(self)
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


def _spawn_without_core_dumps(
    executable: str,
    argv: Sequence[str],
    env: Mapping[bytes, bytes],
    actions: Sequence[tuple[int, int, int]],
) -> int:
    """Hundreds of crashes would each leave a core file.

    posix_spawn cannot set a limit, so the child inherits one that lasts only for this call.
    """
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
