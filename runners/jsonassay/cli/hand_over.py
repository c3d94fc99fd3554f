"""Leaving a subcommand to the reference executable."""

import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict


def hand_over(arguments: Sequence[str]) -> NoReturn:
    """Becomes the reference executable."""
    executable = paths.reference_executable()
    sys.stdout.flush()
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and exec keeps that
    try:
        os.execv(executable, [str(executable), *arguments])
    except OSError as error:
        raise NoVerdict(
            f"Cannot start the reference, {executable}: {error.strerror}. Reinstall jsonassay."
        ) from None


def as_operand(path: str) -> str:
    """The path, spelled so that the reference cannot take it for an option."""
    return f"./{path}" if path.startswith("-") and path != "-" else path
