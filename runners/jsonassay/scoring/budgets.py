"""What keeps a search or a shrink from going on without end."""

import contextlib
import time
from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter

from jsonassay.model.cases import ACCEPTED, COSTLY, REJECTED, Outcome
from jsonassay.model.options import Options
from jsonassay.scoring.assay import Assay
from jsonassay.support.escaping import count

_SECONDS_OF_HANGS = 10
_MOST_HANGS = 20
_MOST_RESTARTS = 100
# A long search goes on if such cases are rare: so many others earn one more.
_CASES_FOR_A_HANG = 5000
_CASES_FOR_A_RESTART = 50

status_of = attrgetter("status")


class Stop(Exception):
    """Ends a search early, for the reason that it gives. With none, its time is up."""


class OutOfTime(Exception):
    """Raised within the `time_limit` that owns it."""


class Patience:
    """Counts the outcomes that cost a time-out or a new process. One is already a verdict."""

    def __init__(self, options: Options) -> None:
        self.hangs = 0
        self._restarts = self._cases = 0
        self._stream = options.stream
        self._most_hangs = max(2, min(_MOST_HANGS, int(_SECONDS_OF_HANGS / options.timeout)))

    def spend(self, outcomes: Sequence[Outcome]) -> None:
        statuses = "".join(map(status_of, outcomes))
        self._cases += len(statuses)
        self.hangs += sum(map(statuses.count, COSTLY))
        if self._stream:
            self._restarts += len(statuses) - statuses.count(ACCEPTED) - statuses.count(REJECTED)
        if self.hangs >= self._most_hangs + self._cases // _CASES_FOR_A_HANG:
            raise Stop(f"stopped early: {count(self.hangs, 'case')} hung or wrote without end")
        if self._restarts >= _MOST_RESTARTS + self._cases // _CASES_FOR_A_RESTART:
            raise Stop(f"stopped early: {count(self._restarts, 'case')} ended the process")


@contextlib.contextmanager
def ticking(assays: Sequence[Assay], tick: Callable[[], None]) -> Iterator[None]:
    """Calls `tick` about ten times a second while the driver waits for these programs."""
    loops = [assay.implementation.loop for assay in assays]
    before = [loop.on_tick for loop in loops]

    def after(earlier: Callable[[], None]) -> Callable[[], None]:
        def both() -> None:
            earlier()
            tick()

        return both

    for loop in loops:
        loop.on_tick = after(loop.on_tick)
    try:
        yield
    finally:
        for loop, earlier in zip(loops, before, strict=True):
            loop.on_tick = earlier


@contextlib.contextmanager
def time_limit(assays: Sequence[Assay], seconds: float | None) -> Iterator[Callable[[], None]]:
    """Leaves the block, with no error, when time is up. It yields the check, for other waits."""
    deadline = None if seconds is None else time.monotonic() + seconds
    mine = OutOfTime()

    def check() -> None:
        if deadline is not None and time.monotonic() >= deadline:
            raise mine

    try:
        with ticking(assays, check):
            yield check
    except OutOfTime as raised:
        if raised is not mine:
            raise
