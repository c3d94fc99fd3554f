"""Finding a tested program's children that left its process group (Linux only)."""

import contextlib
import os
import signal


def kill_holders(pipes: set[int]) -> None:
    """Ends each process, younger than the driver, that still holds one of these output pipes."""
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
