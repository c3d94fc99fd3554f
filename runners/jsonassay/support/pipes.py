"""Pipes to other processes."""

import contextlib
import fcntl

PIPE_SIZE = 1 << 20


def widen_pipe(descriptor: int) -> None:
    """Lets a writer run further ahead, where the system allows it."""
    with contextlib.suppress(OSError, AttributeError):
        fcntl.fcntl(descriptor, fcntl.F_SETPIPE_SZ, PIPE_SIZE)
