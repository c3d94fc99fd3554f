"""The wire side of the stream protocol: requests to one process, and its replies."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from jsonassay.model.cases import (
    ACCEPTED,
    BROKE_PROTOCOL,
    CRASHED,
    FLOODED,
    OUT_OF_MEMORY,
    REJECTED,
    TIMED_OUT,
    Case,
    Outcome,
    output_limit,
)
from jsonassay.processes.implementation import Implementation, describe_exit
from jsonassay.processes.loop import Task
from jsonassay.support.escaping import show_bytes

_HEADER = re.compile(rb"(?:(ok)|reject) ([0-9]{1,40})\n")
_HEADER_SO_FAR = re.compile(rb"o|ok|r|re|rej|reje|rejec|reject|(?:ok|reject) [0-9]{0,40}|")
_SEND_AT_ONCE = 256 << 10
_EXCERPT = 1024
_SMALLEST_LIMIT = output_limit(0)
_EXIT_WAIT = 1.0


class Trouble(NamedTuple):
    """Why the replies stopped."""

    outcome: Outcome
    sent: int  # how many of the cases the process may have seen
    stalled: bool = False  # it fell silent, which a loaded machine can cause


class Conversation:
    def __init__(self, implementation: Implementation, op: str, start_up: float) -> None:
        """`start_up` is the time that the first reply may take, beyond the time-out."""
        self._start_up = start_up
        self._implementation = implementation
        self._timeout = implementation.options.timeout
        self.child = implementation.spawn(implementation.options.command, op, None)
        self.child.listen()
        self.used = self.input_ended = False
        self._reply_size = 0  # of the reply that is arriving, once its header has come

    def is_idle(self) -> bool:
        child = self.child
        return child.exit_code is None and not (self.input_ended or child.output)

    def end_input(self) -> None:
        self.input_ended = True
        self.child.close_input()

    def exchange(
        self,
        cases: Sequence[Case],
        take: Callable[[list[Outcome]], None],
        end_input_after: float | None = None,
    ) -> Task[Trouble | None]:
        """Sends the cases far ahead and hands the replies to `take`.

        With `end_input_after`, input ends once all is sent and that many seconds pass in silence.
        That is the only way to get replies from a program that never flushes.
        """
        child, loop = self.child, self._implementation.loop
        heard = loop.now + (0.0 if self.used else self._start_up)
        self.used = True
        sent = answered = 0
        while True:
            while sent < len(cases) and not child.unsent:
                sent = self._send_some(cases, sent)
            outcomes, fault = self._read_replies(cases, answered)
            if outcomes:
                answered += len(outcomes)
                loop.off_the_clock(take, outcomes)
                heard = loop.now
            if answered == len(cases):
                return None
            if fault:
                return Trouble(fault, sent)
            if child.exit_code is not None or not child.output_open:
                size = len(child.output)
                yield from self._await_exit()
                if len(child.output) == size:
                    return Trouble(self._ended_early(), sent)
                continue
            child.deadline = heard + self._timeout
            if end_input_after is not None and not self.input_ended and not child.unsent:
                if loop.now >= heard + end_input_after:
                    self.end_input()
                    heard = loop.now
                    continue
                child.deadline = heard + end_input_after
            elif child.overdue():
                return Trouble(self._timed_out(), sent, stalled=True)
            yield child

    def leftovers(self) -> Outcome | None:
        """The fault, if more came than the last reply announced."""
        if not self.child.output:
            return None
        extra = show_bytes(bytes(self.child.output[:60]))
        return self._fault(BROKE_PROTOCOL, f"wrote more than its reply's byte count: {extra}")

    def hang_up(self) -> Task[Outcome | None]:
        """Ends the input, and returns the fault if the process does not then end cleanly."""
        self.end_input()
        yield from self._await_exit()
        code = self.child.exit_code
        if code is not None and code < 0:
            return self._fault(CRASHED, f"{describe_exit(code)} after replying")
        return self.leftovers()

    def _send_some(self, cases: Sequence[Case], first: int) -> int:
        requests = []
        size = 0
        for place in range(first, len(cases)):
            data = cases[place].data
            requests.append(b"%d\n%b" % (len(data), data))
            size += len(data) + 4
            if size >= _SEND_AT_ONCE:
                break
        self.child.send(b"".join(requests))
        return first + len(requests)

    def _read_replies(
        self, cases: Sequence[Case], answered: int
    ) -> tuple[list[Outcome], Outcome | None]:
        child = self.child
        if len(child.output) < max(self._reply_size, 1):
            return [], None
        self._reply_size = 0
        outcomes: list[Outcome] = []
        trim = self._implementation.options.trim_newline
        position = 0
        problem = None
        with memoryview(child.output) as data:
            for place in range(answered, len(cases)):
                header = _HEADER.match(child.output, position)
                if not header:
                    problem = _bad_header(bytes(data[position : position + 80]))
                    break
                start, size = header.end(), int(header[2])
                if size > _SMALLEST_LIMIT and size > output_limit(len(cases[place].data)):
                    problem = FLOODED, f"announced a reply of {size} bytes, which is past the limit"
                    break
                if start + size > len(data):
                    self._reply_size = start + size - position
                    break
                position = start + size
                if header[1]:
                    output = bytes(data[start:position])
                    outcomes.append(
                        Outcome(ACCEPTED, output.removesuffix(b"\n") if trim else output)
                    )
                else:
                    message = bytes(data[start : min(position, start + _EXCERPT)])
                    outcomes.append(Outcome(REJECTED, b"", message))
        del child.output[:position]
        child.output_room = max(self._reply_size, 4 << 20)
        child.listen()
        return outcomes, self._fault(*problem) if problem else None

    def _await_exit(self) -> Task[None]:
        child = self.child.allow(min(_EXIT_WAIT, self._timeout))
        while child.exit_code is None and not child.overdue():
            yield child
        if child.exit_code is not None:
            yield from child.settle()

    def _ended_early(self) -> Outcome:
        if self.child.held_when_stopped:
            return self._fault(OUT_OF_MEMORY, self._implementation.describe_memory(self.child))
        code = self.child.exit_code
        when = "in the middle of a reply" if self.child.output else "without replying"
        if code is None:
            return self._fault(BROKE_PROTOCOL, f"closed its standard output {when}")
        short = code == 0 and self.child.output
        return self._fault(BROKE_PROTOCOL if short else CRASHED, f"{describe_exit(code)} {when}")

    def _timed_out(self) -> Outcome:
        if self._reply_size:
            missing = self._reply_size - len(self.child.output)
            return self._fault(BROKE_PROTOCOL, f"stopped {missing} short of its reply's byte count")
        return self._fault(TIMED_OUT, f"did not reply within {self._timeout:g} s")

    def _fault(self, status: str, note: str) -> Outcome:
        child = self.child
        return Outcome(status, bytes(child.output[:_EXCERPT]), child.stderr, child.exit_code, note)


def _bad_header(start: bytes) -> tuple[str, str] | None:
    if _HEADER_SO_FAR.fullmatch(start):
        return None
    line = b"".join(start.partition(b"\n")[:2])
    return BROKE_PROTOCOL, f"wrote {show_bytes(line)} where 'ok COUNT' or 'reject COUNT' was due"
