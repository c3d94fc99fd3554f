"""Progress on standard error: a bar on a terminal, and a line now and then in a pipe."""

import os
import sys
import time
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    from rich.progress import Progress

# A quick run shows nothing, and so never pays for importing rich.
_BAR_DELAY = 0.3
_LINE_INTERVAL = 10.0


class ProgressDisplay:
    def __init__(self, label: str, total: int | None, noun: str = "cases") -> None:
        self._label = label
        self._noun = noun
        self._total = total
        self._on_terminal = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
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
            print(f"{self._label}: {', '.join(parts)}", file=sys.stderr)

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
