"""Progress on standard error: a bar on a terminal, and a line now and then in a pipe."""

import contextlib
import os
import sys
import time
from collections.abc import Iterator
from contextvars import ContextVar
from typing import TYPE_CHECKING, Self

from jsonassay.support.escaping import show_text

if TYPE_CHECKING:
    from rich.progress import Progress

# A quick run shows nothing, and so never pays for importing rich.
_BAR_DELAY = 0.3
_LINE_INTERVAL = 10.0

_silent = ContextVar("silent", default=False)


@contextlib.contextmanager
def silenced() -> Iterator[None]:
    """For the Python API, which prints nothing."""
    token = _silent.set(True)
    try:
        yield
    finally:
        _silent.reset(token)


def notice(text: str) -> None:
    """A line on standard error. If nobody reads that any more, the work goes on."""
    if not _silent.get():
        with contextlib.suppress(OSError):
            print(show_text(text), file=sys.stderr, flush=True)


class ProgressDisplay:
    def __init__(self, label: str, total: int | None, noun: str = "cases") -> None:
        self._label = label
        self._noun = noun
        self._total = total
        self._on_terminal = not _silent.get() and sys.stderr.isatty()
        self._on_terminal &= os.environ.get("TERM") != "dumb"
        self._due = time.monotonic() + (_BAR_DELAY if self._on_terminal else _LINE_INTERVAL)
        self._bar: Progress | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar:
            self._bar.stop()

    def update(self, done: int, failed: int | None = None) -> None:
        if time.monotonic() < self._due:
            return
        failures = "" if failed is None else f"{failed} failed"
        if self._on_terminal:
            self._bar = self._bar or self._start_bar()
            self._bar.update(self._bar.task_ids[0], completed=done, failed=failures, refresh=True)
        else:
            self._due = time.monotonic() + _LINE_INTERVAL
            total = f" of {self._total}" if self._total else ""
            parts = filter(None, [f"{done}{total} {self._noun}", failures])
            notice(f"{self._label}: {', '.join(parts)}")

    def _start_bar(self) -> "Progress":
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

        bar = Progress(
            "{task.description}",
            BarColumn(),
            MofNCompleteColumn(),
            "{task.fields[failed]}",
            TimeElapsedColumn(),
            console=Console(stderr=True, color_system=None if os.getenv("NO_COLOR") else "auto"),
            auto_refresh=False,
            transient=True,
        )
        bar.add_task(self._label, total=self._total, failed="")
        bar.start()
        return bar
