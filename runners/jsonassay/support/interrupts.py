"""Ctrl-C and SIGTERM, deferred to a point where no child or message is half made."""

import contextlib
import signal
import threading
from collections.abc import Iterator

_received: list[str] = []


class Interrupted(Exception):
    """Raised by `check`. Its text is the signal's name."""


def check() -> None:
    if _received:
        raise Interrupted(_received[0])


def acknowledge() -> None:
    """Lets work go on after a signal, for a caller that winds up. The next one interrupts again."""
    _received.clear()


@contextlib.contextmanager
def deferred() -> Iterator[None]:
    """Within this, a signal only makes `check` raise. A third one ends the program at once."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    numbers = [signal.SIGINT, signal.SIGTERM]
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as under nohup
        numbers.append(signal.SIGHUP)
    before = {number: signal.signal(number, _note) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        _received.clear()


def _note(number: int, _frame: object) -> None:
    _received.append(signal.Signals(number).name)
    # Not the second: timeout(1) signals both the process and its group.
    if len(_received) > 2:
        raise KeyboardInterrupt
