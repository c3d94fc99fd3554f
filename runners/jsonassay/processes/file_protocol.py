"""The file protocol: one process for each case."""

import os
import re
from collections.abc import Sequence

from jsonassay.model.cases import (
    ACCEPTED,
    CRASHED,
    FLOODED,
    OUT_OF_MEMORY,
    REJECTED,
    TIMED_OUT,
    Case,
    Outcome,
    output_limit,
)
from jsonassay.model.options import Options
from jsonassay.processes import arguments, scratch
from jsonassay.processes.child import Child
from jsonassay.processes.implementation import (
    SHELL_SIGNAL_CODES,
    WRAPPER_CODES,
    Deliver,
    Implementation,
    describe_exit,
)
from jsonassay.processes.loop import Awaited, Task

_EXCERPT = 1024
_SMALL_INPUT = 8 << 10
# Only one child at a time may write more than its share of this, for any number of jobs.
_SHARED_ROOM = 32 << 20
_PAUSE = 0.01
_OUTPUT_FILE_CHECKS = 0.1
# After this many, the program is known to hang, and its second tries no longer hold up the rest.
_HANGS_TRIED_ALONE = 3


class FileImplementation(Implementation):
    def __init__(self, options: Options, suffix: str) -> None:
        readings = arguments.readings(options.command, options.stdin)
        self._arguments, *self._other_readings = readings
        self._scratch = scratch.Scratch(suffix, plain=any(r.in_text for r in readings))
        try:
            super().__init__(options, self._scratch.folder)
        except BaseException:
            self._scratch.remove()
            raise
        pattern = os.fsencode(options.reject_stderr)
        self._complaint = re.compile(pattern, re.MULTILINE) if pattern else None
        self._bulky: Child | None = None
        self._running = self._waiting_to_run_alone = self._sure_hangs = 0
        self._nothing = os.open(os.devnull, os.O_RDONLY)

    def greet(self, cases: Sequence[Case]) -> list[Outcome]:
        """Settles where the path goes, if the command can be read in more than one way."""
        likeliest, outcomes = self._arguments, self.run(cases)
        while self._other_readings and any(o.status in (REJECTED, CRASHED) for o in outcomes):
            self._arguments = self._other_readings.pop(0)
            others = self.run(cases)
            if all(outcome.status == ACCEPTED for outcome in others):
                return others
            self._arguments = likeliest
        return outcomes

    def each(self, cases: Sequence[Case], deliver: Deliver, in_order: bool = False) -> None:
        tasks = (self._run(place, case, deliver) for place, case in enumerate(cases))
        self.loop.drive(tasks, self.jobs)

    def run_fresh(self, sequences: Sequence[Sequence[Case]]) -> list[list[Outcome]]:
        outcomes = iter(self.run([case for sequence in sequences for case in sequence]))
        return [[next(outcomes) for _ in sequence] for sequence in sequences]

    def close(self) -> None:
        if self._nothing >= 0:
            os.close(self._nothing)
            self._nothing = -1
        self._scratch.remove()
        super().close()

    def _run(self, place: int, case: Case, deliver: Deliver) -> Task[None]:
        while self._waiting_to_run_alone:
            yield Awaited(self.loop.now + _PAUSE)
        outcome = yield from self._try(case)
        if outcome.status in (TIMED_OUT, OUT_OF_MEMORY):
            outcome = yield from self._try_again(case)
        self.loop.off_the_clock(deliver, (place,), (outcome,))

    def _try_again(self, case: Case) -> Task[Outcome]:
        """A loaded machine, or the other jobs, may have been the cause."""
        alone = self._sure_hangs < _HANGS_TRIED_ALONE
        self._waiting_to_run_alone += alone
        try:
            while self._running and self._sure_hangs < _HANGS_TRIED_ALONE:
                yield Awaited(self.loop.now + _PAUSE)
            outcome = yield from self._try(case)
        finally:
            self._waiting_to_run_alone -= alone
        self._sure_hangs += outcome.status in (TIMED_OUT, OUT_OF_MEMORY)
        return outcome

    def _try(self, case: Case) -> Task[Outcome]:
        path = self._scratch.write_input(case.data)
        result_path = self._scratch.output_path() if self._arguments.has_output else ""
        child = None
        self._running += 1
        try:
            child = self._start(case.op, path, result_path)
            child.complaint = self._complaint
            return (yield from self._finish(child, len(case.data), result_path))
        finally:
            self._running -= 1
            if child:
                child.kill()
            if self._bulky is child:
                self._bulky = None
            scratch.discard(path)
            if result_path:
                scratch.discard(result_path)

    def _start(self, op: str, path: str, result_path: str) -> Child:
        argv = self._arguments.filled(path, result_path)
        if not self.options.stdin:
            return self.spawn(argv, op, self._nothing)
        stdin = os.open(path, os.O_RDONLY)
        try:
            return self.spawn(argv, op, stdin)
        finally:
            os.close(stdin)

    def _finish(self, child: Child, input_size: int, result_path: str) -> Task[Outcome]:
        timeout, limit = self.options.timeout, output_limit(input_size)
        deadline = self.loop.now + timeout
        child.output_room = _SHARED_ROOM // self.jobs if self.jobs > 1 else limit
        if input_size < _SMALL_INPUT:
            # Most runs end at once, with all their output in the pipe: wake only for that.
            yield child.allow(min(0.02, timeout))
        if child.exit_code is None:
            child.listen()
        while len(child.output) <= limit:
            if result_path and scratch.size_of(result_path) > limit:
                break
            if len(child.output) > child.output_room:
                deadline += yield from self._take_turn(child, limit)
            elif child.exit_code is not None:
                yield from child.settle()
                if len(child.output) <= child.output_room:
                    return self._outcome_of_exit(child, child.exit_code, result_path, limit)
            elif self.loop.now >= deadline:
                return _trouble(TIMED_OUT, child, f"did not finish within {timeout:g} s")
            else:
                left = deadline - self.loop.now
                yield child.allow(min(left, _OUTPUT_FILE_CHECKS) if result_path else left)
        return _trouble(FLOODED, child, f"wrote more than {limit >> 20} MiB")

    def _take_turn(self, child: Child, limit: int) -> Task[float]:
        """Returns how long the child had to wait."""
        asked = self.loop.now
        while self._bulky:
            yield child.allow(_PAUSE)
        self._bulky = child
        child.output_room = limit
        child.listen()
        return self.loop.now - asked

    def _outcome_of_exit(self, child: Child, code: int, result_path: str, limit: int) -> Outcome:
        if child.held_when_stopped:
            return _trouble(OUT_OF_MEMORY, child, self.describe_memory(child))
        if code == 0:
            stderr = child.stderr
            if child.complained:
                return _trouble(REJECTED, child, "")
            output = scratch.read_output(result_path, limit) if result_path else child.output
            note = "left no file at {out}" if output is None else ""
            return Outcome(ACCEPTED, self.trimmed(bytes(output or b"")), stderr, 0, note)
        allowed = self.options.reject_codes
        crashed = code < 0 or code in SHELL_SIGNAL_CODES or code in WRAPPER_CODES
        if code in allowed or not (allowed or crashed):
            return _trouble(REJECTED, child, "")
        why = "" if crashed else ", which --reject-codes does not list"
        return _trouble(CRASHED, child, describe_exit(code) + why)


def _trouble(status: str, child: Child, note: str) -> Outcome:
    size = len(child.output)
    excerpt = bytes(child.output[:_EXCERPT])
    return Outcome(
        status, excerpt, child.stderr, child.exit_code, note, size if size > _EXCERPT else 0
    )
