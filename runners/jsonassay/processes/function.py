"""A Python function as a tested program: it speaks the stream protocol from a forked child."""

import contextlib
import faulthandler
import gc
import os
import resource
import signal
import sys
import traceback
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from typing import BinaryIO, NoReturn

from jsonassay.model.options import Function, Options
from jsonassay.processes.child import Launch
from jsonassay.processes.stream_protocol import StreamImplementation

Data = bytes | bytearray | memoryview | str

_UNCAUGHT = 70  # EX_SOFTWARE


def as_data(data: Data) -> bytes:
    """Text is UTF-8. A lone surrogate in it keeps its three bytes, so that the judge sees it."""
    if isinstance(data, str):
        return data.encode("utf-8", "surrogatepass")
    if isinstance(data, bytes | bytearray | memoryview):
        return bytes(data)
    raise TypeError(f"expected bytes or str, not {type(data).__name__}")


class FunctionImplementation(StreamImplementation):
    def __init__(self, options: Options, function: Function) -> None:
        self._function = function
        # The function may use the caller's files. The driver's pipes must not stay open in it.
        self._callers_descriptors = _open_descriptors()
        super().__init__(options)

    def find_executable(self) -> str:
        return sys.executable

    def launcher(self, argv: Sequence[str], op: str) -> Launch:
        return partial(self._fork, op)

    def _fork(self, op: str, stdin: int, stdout: int, stderr: int) -> int:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # about the caller's threads
            pid = os.fork()
        if not pid:
            self._become_the_program(op, stdin, stdout, stderr)
        with contextlib.suppress(OSError):
            os.setpgid(pid, pid)
        return pid

    def _become_the_program(self, op: str, stdin: int, stdout: int, stderr: int) -> NoReturn:
        """It never returns into the caller's code, nor runs the caller's clean-up."""
        status = _UNCAUGHT
        # Dropping the last reference to one would flush the caller's pending text a second time.
        self._callers_streams = sys.stdout, sys.stderr
        try:
            _leave_the_caller(stderr, self._callers_descriptors | {stdin, stdout})
            os.environb.update(self.environments[op])
            with open(stdin, "rb") as requests, open(stdout, "wb") as replies:
                _serve(partial(self._answer, op), requests, replies)
            status = 0
        except BaseException as error:
            frames = traceback.extract_tb(error.__traceback__)
            theirs = [frame for frame in frames if frame.filename != __file__]
            lines = [*traceback.format_list(theirs[-2:]), *traceback.format_exception_only(error)]
            os.write(stderr, "".join(lines).encode(errors="backslashreplace"))
        finally:
            os._exit(status)

    def _answer(self, op: str, data: bytes) -> tuple[bytes, bytes]:
        rejections: tuple[type[BaseException], ...] = (*self._function.rejections, RecursionError)
        try:
            output = self._function.handlers[op](data)
        except rejections as error:
            return b"reject", f"{type(error).__name__}: {error}".encode(errors="backslashreplace")
        if op == "validate":
            return b"ok", b""  # a parser returns None for null, and False for false
        return (b"reject", b"") if output is None else (b"ok", as_data(output))  # type: ignore[arg-type]


def _serve(
    answer: Callable[[bytes], tuple[bytes, bytes]], requests: BinaryIO, replies: BinaryIO
) -> None:
    while header := requests.readline():
        word, payload = answer(requests.read(int(header)))
        replies.write(b"%b %d\n%b" % (word, len(payload), payload))
        replies.flush()


def _leave_the_caller(stderr: int, kept: set[int]) -> None:
    os.setpgid(0, 0)
    gc.freeze()  # the caller's garbage may have finalisers
    faulthandler.disable()
    signal.set_wakeup_fd(-1)
    for number in signal.valid_signals():
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(stderr, 1)
    os.dup2(stderr, 2)
    for descriptor in _open_descriptors() - kept - {0, 1, 2, stderr}:
        os.close(descriptor)
    sys.stdout = sys.stderr = open(2, "w", 1, errors="backslashreplace", closefd=False)  # noqa: SIM115


def _open_descriptors() -> set[int]:
    found = set()
    for name in os.listdir("/dev/fd"):
        with contextlib.suppress(OSError):
            os.fstat(int(name))
            found.add(int(name))
    return found
