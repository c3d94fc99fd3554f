"""The stream protocol: long-lived processes, and finding the case that ended one."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from jsonassay.model.cases import (
    ANSWERED,
    BROKE_PROTOCOL,
    CRASHED,
    Case,
    Outcome,
    OutputBudget,
)
from jsonassay.model.options import Options
from jsonassay.processes.conversation import Conversation, Trouble
from jsonassay.processes.implementation import ROOM_FOR_OUTPUTS, Deliver, Implementation
from jsonassay.processes.loop import Task
from jsonassay.support import interrupts

# Fewer cases than this are not worth another process.
_CASES_FOR_A_LANE = 128
_MAX_LANES = 64
_MAX_SPARES = 8
# How long a first reply may take before the driver tries ending the input to get it.
_FLUSH_WAIT = 3.0


class StreamImplementation(Implementation):
    def __init__(self, options: Options) -> None:
        super().__init__(options)
        self.flushes = True
        self.start_up = 0.0  # what a program that is slow to start was seen to need
        self._lanes: dict[tuple[str, int], _Lane] = {}
        self._spares: list[_Lane] = []  # started ahead for `run_fresh`, and sent nothing

    def warm_up(self) -> None:
        for op in self.options.ops[: self.jobs]:
            self._lane(op, 0).ready()

    def greet(self, cases: Sequence[Case]) -> list[Outcome]:
        found: dict[Case, Outcome] = {}

        def greet_one(case: Case) -> Task[None]:
            found[case] = yield from self._lane(case.op, 0).greet(case)

        self.loop.drive(map(greet_one, cases), self.jobs)
        for case in cases[: max(0, self.jobs - len(cases))]:
            self.expect_fresh_run(case.op)
        return [found[case] for case in cases]

    def expect_fresh_run(self, op: str) -> None:
        has_idle_core = self.jobs > len(self.options.ops)
        if has_idle_core and len(self._spares) < min(self.jobs, _MAX_SPARES):
            self._spares.append(_Lane(self, op))
            self._spares[-1].ready()

    def start_afresh(self, op: str) -> None:
        self._lane(op, 0).drop()
        self._lanes[op, 0] = self._unused_lane(op)
        if not any(lane.op == op for lane in self._spares):
            self.expect_fresh_run(op)

    def each(self, cases: Sequence[Case], deliver: Deliver, in_order: bool = False) -> None:
        by_op = defaultdict(list)
        for place, case in enumerate(cases):
            by_op[case.op].append(place)
        tasks = []
        for op, places in by_op.items():
            wanted = min(self.jobs, _MAX_LANES, len(places) // _CASES_FOR_A_LANE)
            lanes = 1 if in_order else max(1, wanted)
            for number in range(lanes):
                share = places[len(places) * number // lanes : len(places) * (number + 1) // lanes]
                batch = _Batch([cases[place] for place in share], share, deliver)
                tasks.append(self._lane(op, number).run(batch))
        self.loop.drive(tasks, self.jobs)

    def run_fresh(self, sequences: Sequence[Sequence[Case]]) -> list[list[Outcome]]:
        budget = OutputBudget(ROOM_FOR_OUTPUTS)

        def run_one(cases: Sequence[Case], outcomes: list[Outcome]) -> Task[None]:
            def keep(places: Sequence[int], new: Sequence[Outcome]) -> None:
                outcomes.extend(map(budget.keep, [cases[place] for place in places], new))

            lane = self._unused_lane(cases[0].op)
            try:
                if len(cases) == 1:
                    keep([0], [(yield from lane.alone(cases[0]))])
                else:
                    yield from lane.run(_Batch(cases, range(len(cases)), keep))
            finally:
                lane.drop()

        found: list[list[Outcome]] = [[] for _ in sequences]
        pairs = zip(sequences, found, strict=True)
        self.loop.drive((run_one(cases, into) for cases, into in pairs if cases), self.jobs)
        return found

    def close(self) -> None:
        try:
            # A clean end lets a program write its coverage data and remove its own files.
            self.loop.on_tick = lambda: None
            if not interrupts.came():
                self.loop.drive([lane.finish() for lane in self._lanes.values()], len(self._lanes))
        finally:
            for lane in (*self._lanes.values(), *self._spares):
                lane.drop()
            super().close()

    def _lane(self, op: str, number: int) -> "_Lane":
        if (op, number) not in self._lanes:
            self._lanes[op, number] = _Lane(self, op)
        return self._lanes[op, number]

    def _unused_lane(self, op: str) -> "_Lane":
        for lane in self._spares:
            if lane.op == op:
                self._spares.remove(lane)
                return lane
        return _Lane(self, op)


class _Batch:
    """Cases, and the outcomes of the first `done` of them."""

    def __init__(self, cases: Sequence[Case], places: Sequence[int], deliver: Deliver) -> None:
        self.cases = cases
        self.held: list[Outcome] = []
        self._places = places
        self._deliver = deliver
        self._delivered = 0

    @property
    def done(self) -> int:
        return self._delivered + len(self.held)

    def take(self, outcomes: list[Outcome]) -> None:
        """Holds the last reply back: only the next header shows that its byte count was right."""
        self.held += outcomes
        self.release(len(self.held) - 1)

    def release(self, count: int | None = None) -> None:
        ready = self.held[:count]
        if ready:
            del self.held[:count]
            first, self._delivered = self._delivered, self._delivered + len(ready)
            self._deliver(self._places[first : self._delivered], ready)


class _Lane:
    """One process at a time, for one operation, replaced whenever it goes wrong."""

    def __init__(self, implementation: StreamImplementation, op: str) -> None:
        self._implementation = implementation
        self.op = op
        self._conversation: Conversation | None = None

    def drop(self) -> None:
        if self._conversation:
            self._conversation.child.kill()
            self._conversation = None

    def finish(self) -> Task[None]:
        if self._conversation:
            yield from self._conversation.hang_up()

    def greet(self, case: Case) -> Task[Outcome]:
        """Asks twice, which shows a wrong byte count and a program that answers only once."""
        implementation = self._implementation
        wait = usual = min(_FLUSH_WAIT, implementation.options.timeout)
        for _ in range(2):
            replies: list[Outcome] = []
            conversation, began = self.ready(), implementation.loop.now
            trouble = yield from conversation.exchange([case, case], replies.extend, wait)
            took = implementation.loop.now - began
            leftovers = None if trouble else conversation.leftovers()
            if not conversation.input_ended:
                break
            # It may not flush, or it may only be slow to start. A longer wait tells which.
            self.drop()
            wait = wait if trouble else 1.5 * took
        if conversation.input_ended:
            implementation.flushes = False
        elif took > usual:
            implementation.start_up = max(implementation.start_up, 1.5 * took)
        if not trouble:
            return leftovers or replies[0]
        self.drop()
        fault = trouble.outcome
        if not replies or fault.status == BROKE_PROTOCOL:
            return fault
        if fault.status == CRASHED and fault.exit_code == 0:
            return fault._replace(status=BROKE_PROTOCOL, note="answered one request, then exited")
        return replies[0]

    def run(self, batch: _Batch) -> Task[None]:
        try:
            while batch.done < len(batch.cases):
                first = batch.done
                trouble = yield from self._exchange(batch.cases[first:], batch.take)
                while trouble:
                    trouble = trouble._replace(sent=first + trouble.sent)
                    first, trouble = yield from self._assign_blame(batch, first, trouble)
            if self._conversation and (fault := self._conversation.leftovers()):
                batch.held[-1] = fault
            self._implementation.loop.off_the_clock(batch.release)
        except BaseException:
            self.drop()  # it may owe replies
            raise

    def alone(self, case: Case, tries: int = 2) -> Task[Outcome]:
        """The case as the only one of a fresh process, watched to its exit."""
        if self._conversation and self._conversation.used:
            self.drop()
        replies: list[Outcome] = []
        conversation = self.ready()
        trouble = yield from conversation.exchange([case], replies.extend, self._input_wait())
        fault = trouble.outcome if trouble else (yield from conversation.hang_up())
        self.drop()
        if trouble and trouble.stalled and tries > 1:
            return (yield from self.alone(case, tries - 1))
        return (fault or replies[0])._replace(alone=True)

    def _assign_blame(
        self, batch: _Batch, first: int, trouble: Trouble
    ) -> Task[tuple[int, Trouble | None]]:
        """Deals with a process that stopped replying to the exchange that began at `first`.

        The first unanswered case is only a suspect. The cause may be the reply before it, a later
        case that the process had read ahead, or state. Returns any trouble that the search met,
        with the place where that exchange began.
        """
        suspect = batch.done
        outcome = yield from self.alone(batch.cases[suspect], tries=1 if trouble.stalled else 2)
        if outcome.status not in ANSWERED:
            batch.held.append(outcome)
            self._implementation.loop.off_the_clock(batch.release)
            return first, None
        if batch.held:
            earlier = yield from self.alone(batch.cases[suspect - 1])
            if earlier.status not in ANSWERED:
                batch.held[-1] = earlier
                self._implementation.loop.off_the_clock(batch.release)
                return first, None
        place = len(batch.held)
        batch.held.append(outcome)
        step, room = 1, ROOM_FOR_OUTPUTS
        while batch.done < trouble.sent and room > 0:
            start = batch.done
            cases = batch.cases[start : min(start + step, trouble.sent)]
            if later := (yield from self._exchange(cases, batch.held.extend)):
                return start, later
            room -= sum(len(found.output) for found in batch.held[-len(cases) :])
            if not self._implementation.flushes:
                step *= 2  # each exchange costs a process, so narrow it down by halves
        if (yield from self._is_real(trouble, batch.cases[first : suspect + 1])):
            batch.held[place] = trouble.outcome
        return first, None

    def _is_real(self, trouble: Trouble, history: Sequence[Case]) -> Task[bool]:
        """A stall has to come again. A program that replies in bulk can stall on quick cases."""
        if not trouble.stalled or not self._implementation.flushes:
            return not trouble.stalled
        self.drop()
        for case in history:
            if (yield from self._exchange([case], lambda _: None)):
                return True
        return False

    def _exchange(
        self, cases: Sequence[Case], take: Callable[[list[Outcome]], None]
    ) -> Task[Trouble | None]:
        trouble = yield from self.ready().exchange(cases, take, self._input_wait())
        if trouble:
            self.drop()
        return trouble

    def ready(self) -> Conversation:
        if self._conversation and not self._conversation.is_idle():
            self.drop()
        if not self._conversation:
            self._conversation = Conversation(
                self._implementation, self.op, self._implementation.start_up
            )
        return self._conversation

    def _input_wait(self) -> float | None:
        return None if self._implementation.flushes else 0.0
