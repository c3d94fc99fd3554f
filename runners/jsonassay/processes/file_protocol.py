"""The file protocol: one process for each case."""

import os
import re
import shlex
import shutil
import tempfile
from collections.abc import Callable, Sequence
from itertools import count

from jsonassay.model.cases import (
    ACCEPTED,
    CRASHED,
    FLOODED,
    REJECTED,
    TIMED_OUT,
    Case,
    Outcome,
    output_limit,
)
from jsonassay.model.options import Options
from jsonassay.processes.implementation import (
    SHELL_SIGNAL_CODES,
    Deliver,
    Implementation,
    describe_exit,
)
from jsonassay.processes.loop import Child, Task
from jsonassay.support.errors import NoVerdict

_EXCERPT = 1024
_SMALL_INPUT = 8 << 10
# Only one child at a time may write more than its share of this, for any number of jobs.
_SHARED_ROOM = 32 << 20
_PLACEHOLDER = re.compile(r"(?:[-\w.]+=|-\w|@)?\{\}")
_SHELL_PLACEHOLDER = re.compile(r"""(?<![^\s<=])(["']?)\{\}\1(?![^\s;|&)>])""")
_SHELLS = ("sh", "bash", "dash", "zsh")


class FileImplementation(Implementation):
    def __init__(self, options: Options, suffix: str) -> None:
        super().__init__(options)
        self._argv_for = argv_maker(options.command, options.stdin)
        self._suffix = suffix
        self._numbers = count()
        self._bulky: Child | None = None
        try:
            self._folder = tempfile.mkdtemp(prefix="jsonassay-")
        except OSError as error:
            raise _no_scratch_space(error) from None
        self._nothing = os.open(os.devnull, os.O_RDONLY)

    def each(self, cases: Sequence[Case], deliver: Deliver, in_order: bool = False) -> None:
        tasks = (self._run(place, case, deliver) for place, case in enumerate(cases))
        self.loop.drive(tasks, self.jobs)

    def run_fresh(self, sequences: Sequence[Sequence[Case]]) -> list[list[Outcome]]:
        outcomes = iter(self.run([case for sequence in sequences for case in sequence]))
        return [[next(outcomes) for _ in sequence] for sequence in sequences]

    def close(self) -> None:
        super().close()
        if self._nothing >= 0:
            os.close(self._nothing)
            self._nothing = -1
        shutil.rmtree(self._folder, ignore_errors=True)

    def _run(self, place: int, case: Case, deliver: Deliver) -> Task[None]:
        path = self._write_input(case.data)
        child = None
        try:
            child = self._start(case, path)
            outcome = yield from self._finish(child, len(case.data))
        finally:
            if child:
                child.kill()
            if self._bulky is child:
                self._bulky = None
            try:  # noqa: SIM105 (this runs for every case, and suppress is slow)
                os.unlink(path)
            except OSError:
                pass  # the program removed it, or made it a folder; `close` clears what is left
        self.loop.off_the_clock(deliver, (place,), (outcome,))

    def _start(self, case: Case, path: str) -> Child:
        if not self.options.stdin:
            return self.spawn(self._argv_for(path), case.op, self._nothing)
        stdin = os.open(path, os.O_RDONLY)
        try:
            return self.spawn(self._argv_for(path), case.op, stdin)
        finally:
            os.close(stdin)

    def _finish(self, child: Child, input_size: int) -> Task[Outcome]:
        timeout, limit = self.options.timeout, output_limit(input_size)
        deadline = self.loop.now + timeout
        child.output_room = _SHARED_ROOM // self.jobs if self.jobs > 1 else limit
        if input_size < _SMALL_INPUT:
            # Most runs end at once, with all their output in the pipe: wake only for that.
            yield child.allow(min(0.02, timeout))
        if child.exit_code is None:
            child.deadline = deadline
            child.listen()
        while len(child.output) <= limit:
            if len(child.output) > child.output_room:
                yield from self._take_turn(child, limit)
            elif child.exit_code is not None:
                yield from child.settle()
                if len(child.output) <= child.output_room:
                    return self._outcome_of_exit(child, child.exit_code)
            elif child.overdue():
                return _trouble(TIMED_OUT, child, f"did not finish within {timeout:g} s")
            else:
                yield child
        return _trouble(FLOODED, child, f"wrote more than {limit >> 20} MiB")

    def _take_turn(self, child: Child, limit: int) -> Task[None]:
        time_left = child.deadline - self.loop.now
        while self._bulky:
            yield child.allow(0.01)
        self._bulky = child
        child.output_room = limit
        child.allow(time_left).listen()

    def _outcome_of_exit(self, child: Child, code: int) -> Outcome:
        if code == 0:
            return Outcome(ACCEPTED, self.trimmed(bytes(child.output)), child.stderr, 0)
        allowed = self.options.reject_codes
        crashed = code < 0 or code in SHELL_SIGNAL_CODES
        if code in allowed or not (allowed or crashed):
            return _trouble(REJECTED, child, "")
        why = "" if crashed else ", which --reject-codes does not list"
        return _trouble(CRASHED, child, describe_exit(code) + why)

    def _write_input(self, data: bytes) -> str:
        path = f"{self._folder}/input-{next(self._numbers)}{self._suffix}"
        try:
            try:
                _create(path, data)
            except (FileNotFoundError, PermissionError):
                # The program removed or locked the folder.
                os.makedirs(self._folder, mode=0o700, exist_ok=True)
                os.chmod(self._folder, 0o700)
                _create(path, data)
        except OSError as error:
            raise _no_scratch_space(error) from None
        return path


def argv_maker(command: Sequence[str], stdin: bool) -> Callable[[str], Sequence[str]]:
    """Where the input's path goes.

    `{}` counts as a word of its own, as an option's value, or as a word of a shell's script.
    Elsewhere it is likely to be program text, as in `node -e 'try {} ...'`.
    """
    if stdin:
        return lambda path: command
    places = {n for n, word in enumerate(command) if n and _PLACEHOLDER.fullmatch(word)}
    if places:
        return lambda path: [w[:-2] + path if n in places else w for n, w in enumerate(command)]
    in_shell = os.path.basename(command[0]) in _SHELLS and len(command) == 3
    if in_shell and _SHELL_PLACEHOLDER.search(command[2]):
        return lambda path: [
            *command[:2],
            _SHELL_PLACEHOLDER.sub(lambda _: shlex.quote(path), command[2]),
        ]
    return lambda path: [*command, path]


def _create(path: str, data: bytes) -> None:
    fd = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o644)
    try:
        written = os.write(fd, data)
        while written < len(data):
            written += os.write(fd, data[written:])
    finally:
        os.close(fd)


def _trouble(status: str, child: Child, note: str) -> Outcome:
    size = len(child.output)
    excerpt = bytes(child.output[:_EXCERPT])
    return Outcome(
        status, excerpt, child.stderr, child.exit_code, note, size if size > _EXCERPT else 0
    )


def _no_scratch_space(error: OSError) -> NoVerdict:
    return NoVerdict(
        f"Cannot write a temporary input file: {error.strerror}. "
        "Free some space, or point TMPDIR at a writable folder."
    )
