"""Timing a command, and the row that a benchmark reports."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

JSONASSAY = [sys.executable, "-m", "jsonassay"]
ROUNDS = 5

# Forked from a small process, since a child's peak memory starts at its parent's.
_WATCHER = """
import os, sys, time
start = time.perf_counter()
child = os.fork()
if not child:
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    os.execvp(sys.argv[1], sys.argv[1:])
_, status, usage = os.wait4(child, 0)
print(time.perf_counter() - start, usage.ru_maxrss, usage.ru_utime + usage.ru_stime,
      os.waitstatus_to_exitcode(status))
"""


class Row(NamedTuple):
    work: str
    figure: float
    goal: float
    at_least: bool
    detail: str

    def met(self) -> bool:
        return self.figure >= self.goal if self.at_least else self.figure <= self.goal


class Cost(NamedTuple):
    seconds: float
    peak_kib: int
    status: int
    cpu_seconds: float  # with those of the processes that it waited for


def cost(
    command: Sequence[str | Path], env: Mapping[str, str] | None = None, stdin: Path | None = None
) -> Cost:
    with open(stdin or os.devnull, "rb") as source:
        done = subprocess.run(
            [sys.executable, "-I", "-S", "-c", _WATCHER, *command],
            stdin=source,
            capture_output=True,
            env={**os.environ, **(env or {})},
            check=True,
        )
    seconds, peak, cpu_seconds, status = done.stdout.split()
    if int(status) not in (0, 1):
        sys.exit(f"bench: {command} ended with status {int(status)}:\n{done.stderr.decode()}")
    return Cost(float(seconds), int(peak), int(status), float(cpu_seconds))


def side_by_side(work: Callable[[], float], baseline: Callable[[], float]) -> tuple[float, float]:
    """The median of each, taken in turns so that a change in load hits both."""
    pairs = [(work(), baseline()) for _ in range(ROUNDS)]
    return statistics.median(p[0] for p in pairs), statistics.median(p[1] for p in pairs)


def pipe_loop(command: Sequence[str], requests: bytes) -> float:
    """The seconds that it takes to send one process the requests, and read its replies."""
    start = time.perf_counter()
    subprocess.run(command, input=requests, stdout=subprocess.PIPE, check=True)
    return time.perf_counter() - start


def spawn_loop(command: Sequence[str], files: Sequence[Path], jobs: int) -> float:
    """The seconds that it takes to start a process on each file, and do nothing else."""
    quiet = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_WRONLY, 0) for fd in (1, 2)]
    environment = dict(os.environ)
    start = time.perf_counter()
    for number, file in enumerate(files):
        if number >= jobs:
            os.wait()
        os.posix_spawnp(command[0], [*command, str(file)], environment, file_actions=quiet)
    for _ in files[:jobs]:
        os.wait()
    return time.perf_counter() - start
