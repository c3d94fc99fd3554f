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

_collector: ContextVar[list[str] | None] = ContextVar("collector", default=None)


@contextlib.contextmanager
def collected() -> Iterator[list[str]]:
    """For the Python API, which prints nothing: text goes to this list, and progress nowhere."""
    texts: list[str] = []
    token = _collector.set(texts)
    try:
        yield texts
    finally:
        _collector.reset(token)


def is_collected() -> bool:
    return _collector.get() is not None


def collect(text: str) -> bool:
    """Whether the text was collected, and so is not to be printed."""
    if (texts := _collector.get()) is not None:
        texts.append(text)
    return texts is not None


def notice(text: str) -> None:
    """A line on standard error. If nobody reads that any more, the work goes on."""
    if not collect(show_text(text)):
        with contextlib.suppress(OSError):
            print(show_text(text), file=sys.stderr, flush=True)


class ProgressDisplay:
    def __init__(self, label: str, total: int | None, noun: str = "cases") -> None:
        self._label = label
        self._noun = noun
        self._total = total
        shown = not is_collected()
        self._on_terminal = shown and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        delay = _BAR_DELAY if self._on_terminal else _LINE_INTERVAL
        self._due = time.monotonic() + delay if shown else float("inf")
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
