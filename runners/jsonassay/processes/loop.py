"""One thread that waits on many children.

A task is a generator that yields the child that it waits for. It is resumed when that child does
something or reaches its deadline. asyncio would cost more to import than a whole stream run takes.
"""

import select
import time
from collections.abc import Callable, Generator, Iterable
from typing import TypeVar

from jsonassay.processes.watchdog import Watchdog
from jsonassay.support import interrupts, platform

_LONGEST_WAIT = 0.1
_BETWEEN_MEMORY_CHECKS = 0.25


class Awaited:
    """What a task yields. On its own it is a pause; a child is also stirred by its pipes."""

    pid = -1
    stirred = False

    def __init__(self, deadline: float = 0.0) -> None:
        self.deadline = deadline

    def poll_exit(self) -> None:
        """Looks for the end of the process, where no descriptor tells of it."""

    def stop_for_memory(self, size: int) -> None:
        """Kills the process, which holds this many bytes."""


T = TypeVar("T")
Task = Generator[Awaited, None, T]


class Loop:
    def __init__(self, memory_limit: int, scratch_folder: str = "") -> None:
        machine = platform.machine_memory()
        # A JVM lets its heap grow to a quarter of the machine.
        self.memory_limit = memory_limit or machine // 3
        self._memory_for_all = max(self.memory_limit, machine * 2 // 3)
        self._meter = platform.MemoryMeter()
        self._watchdog = Watchdog(scratch_folder)
        self._children: dict[int, Awaited] = {}
        self._seen_at_last_check: set[int] = set()
        self.now = 0.0  # a clock that stands still while the driver is busy or suspended
        self.on_tick: Callable[[], None] = lambda: None
        self.without_pidfd: set[Awaited] = set()
        self.abandoned_pipes: set[int] = set()
        self.fruitless_waits = 0
        self._poll = select.poll()
        self._watched: dict[int, tuple[Awaited, Callable[[], object]]] = {}
        self._last_tick = self._last_report = self._last_memory_check = time.monotonic()

    def adopt(self, child: Awaited) -> None:
        self._children[child.pid] = child
        self._watchdog.guard(child.pid)

    def disown(self, child: Awaited) -> None:
        self._children.pop(child.pid, None)
        self._watchdog.release(child.pid)
        self.without_pidfd.discard(child)

    def close(self) -> None:
        self._watchdog.close()

    def watch(self, fd: int, events: int, child: Awaited, handler: Callable[[], object]) -> None:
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
        waiting: dict[Task[None], Awaited] = {}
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
        if tick - self._last_memory_check > _BETWEEN_MEMORY_CHECKS:
            self._last_memory_check = tick
            self._hold_memory_down()

    def _hold_memory_down(self) -> None:
        """Stops each child that is past the limit, or the largest if all together hold too much."""
        lasting = self._seen_at_last_check & self._children.keys()
        self._seen_at_last_check = set(self._children)
        sizes = self._meter.resident(self._children) if lasting else {}
        crowded = sum(sizes.values()) > self._memory_for_all
        for pid, size in sizes.items():
            if size > self.memory_limit or (crowded and size == max(sizes.values())):
                self._children[pid].stop_for_memory(size)
