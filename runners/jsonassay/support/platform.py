"""The calls that only Linux has. Each has a fallback, and the rest of the driver keeps to POSIX."""

import contextlib
import fcntl
import os
import signal
from collections.abc import Collection

PIPE_SIZE = 1 << 20
_PAGE = os.sysconf("SC_PAGE_SIZE")
_CGROUP_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def widen_pipe(descriptor: int) -> None:
    """Lets a writer run further ahead, where the system allows it."""
    with contextlib.suppress(OSError, AttributeError):
        fcntl.fcntl(descriptor, fcntl.F_SETPIPE_SZ, PIPE_SIZE)


def open_exit_watch(pid: int) -> int:
    """A descriptor that becomes readable when the child exits, or -1 if the caller must poll."""
    try:
        return os.pidfd_open(pid)
    except (AttributeError, OSError):
        return -1


def peek_exit_code(pid: int) -> int:
    """For a child whose exit watch is readable. It leaves the child a zombie."""
    found = os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
    assert found
    return found.si_status if found.si_code == os.CLD_EXITED else -found.si_status


def kill_holders(pipes: set[int]) -> None:
    """Ends each process, younger than the driver, that still holds one of these output pipes.

    That finds a tested program's children that left its process group. Without /proc they live on.
    """
    if not pipes or not os.path.isdir("/proc/self/fd"):
        return
    links = {f"pipe:[{inode}]" for inode in pipes}
    driver_started = _start_time("self")
    for pid in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError):
            if (
                int(pid) != os.getpid()
                and _start_time(pid) >= driver_started
                and _holds(pid, links)
            ):
                os.kill(int(pid), signal.SIGKILL)


def machine_memory() -> int:
    """That of the container, if it has less."""
    sizes = [os.sysconf("SC_PHYS_PAGES") * _PAGE]
    for path in _CGROUP_LIMITS:
        with contextlib.suppress(OSError, ValueError), open(path) as limit:
            sizes.append(int(limit.read()))
    return min(sizes)


class MemoryMeter:
    """It is the resident size that counts. A limit on address space would stop a JVM, Go and the
    sanitizers, which reserve far more than they touch. Without /proc nothing is measured.
    """

    def __init__(self) -> None:
        self._leaders: dict[int, int] = {}  # for each process seen, the child it belongs to, or 0

    def resident(self, leaders: Collection[int]) -> dict[int, int]:
        """For each of these process groups, the bytes that it and its descendants hold."""
        try:
            pids = sorted(int(name) for name in os.listdir("/proc") if name.isdigit())
        except OSError:
            return {}
        known, self._leaders = self._leaders, {}
        sizes = dict.fromkeys(leaders, 0)
        for pid in pids:
            leader = pid if pid in sizes else known.get(pid)
            if leader is None or leader in sizes:
                try:
                    fields = _status(pid)
                    parent, group, pages = int(fields[1]), int(fields[2]), int(fields[21])
                except (OSError, IndexError):
                    continue
                leader = leader or (group if group in sizes else self._leaders.get(parent, 0))
                if leader in sizes:
                    sizes[leader] += pages * _PAGE
            self._leaders[pid] = leader
        return sizes


def _status(pid: int | str) -> list[bytes]:
    with open(f"/proc/{pid}/stat", "rb") as status:
        return status.read().rpartition(b")")[2].split()


def _start_time(pid: str) -> int:
    return int(_status(pid)[19])


def _holds(pid: str, links: set[str]) -> bool:
    for fd in os.listdir(f"/proc/{pid}/fd"):
        with contextlib.suppress(OSError):
            if os.readlink(f"/proc/{pid}/fd/{fd}") in links:
                return True
    return False
