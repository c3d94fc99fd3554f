"""Ctrl-C and SIGTERM, deferred to a point where no child or message is half made.

Only the command installs handlers. A program that imports the driver keeps its own.
"""

import contextlib
import signal
from collections.abc import Iterator


class Interrupted(Exception):
    """Its text is the signal's name."""


class _State:
    received: list[str] = []
    unnoticed = False
    depth = 0


def take_over() -> None:
    """From now on a signal raises `Interrupted`: at once, unless it is `deferred`."""
    numbers = [signal.SIGINT, signal.SIGTERM]
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as under nohup
        numbers.append(signal.SIGHUP)
    for number in numbers:
        signal.signal(number, _note)


def came() -> bool:
    return bool(_State.received)


def check() -> None:
    if _State.received:
        _State.unnoticed = False
        raise Interrupted(_State.received[0])


def acknowledge() -> None:
    """Lets work go on after a signal, for a caller that winds up. The next one interrupts again."""
    _State.received, _State.unnoticed = [], False


@contextlib.contextmanager
def deferred() -> Iterator[None]:
    """Within this, a signal makes `check` raise, or else the end of the block.

    A third signal ends the program at once.
    """
    _State.depth += 1
    try:
        yield
        if _State.unnoticed:
            check()
    finally:
        _State.depth -= 1
        if not _State.depth:
            acknowledge()


def _note(number: int, _frame: object) -> None:
    name = signal.Signals(number).name
    if not _State.depth:
        raise Interrupted(name)
    # Only the first is news: timeout(1) signals both the process and its group.
    _State.unnoticed |= not _State.received
    _State.received.append(name)
    if len(_State.received) > 2:
        raise KeyboardInterrupt
