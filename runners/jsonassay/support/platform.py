"""The calls that only Linux has. Each has a fallback, and the rest of the driver keeps to POSIX."""

import contextlib
import fcntl
import os
import signal

PIPE_SIZE = 1 << 20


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


def _start_time(pid: str) -> int:
    with open(f"/proc/{pid}/stat", "rb") as status:
        return int(status.read().rpartition(b")")[2].split()[19])


def _holds(pid: str, links: set[str]) -> bool:
    for fd in os.listdir(f"/proc/{pid}/fd"):
        with contextlib.suppress(OSError):
            if os.readlink(f"/proc/{pid}/fd/{fd}") in links:
                return True
    return False
