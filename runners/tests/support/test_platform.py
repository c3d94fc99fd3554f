"""Calls that only Linux has stay in the two platform files."""

import fcntl
import os
import re

from conftest import RUNNERS
from jsonassay.support import platform

ONLY_LINUX = re.compile(
    r"""["']/proc|pidfd_open|os\.waitid|sched_[gs]etaffinity|F_[GS]ETPIPE_SZ|prctl|prlimit|epoll"""
    r"|memfd_create|pipe2|O_TMPFILE|sigtimedwait|<malloc\.h>|<linux/"
)


def test_no_other_file_makes_them():
    sources = [*RUNNERS.glob("jsonassay/**/*.py"), *RUNNERS.parent.glob("reference/**/*.?pp")]
    callers = {path.name for path in sources if ONLY_LINUX.search(path.read_text("utf-8"))}
    assert callers == {"platform.py", "platform.cpp"}


def test_each_has_a_fallback(monkeypatch):
    monkeypatch.delattr(os, "sched_getaffinity", raising=False)
    monkeypatch.delattr(os, "pidfd_open", raising=False)
    monkeypatch.delattr(fcntl, "F_SETPIPE_SZ", raising=False)
    assert platform.usable_cores() == os.cpu_count()
    assert platform.open_exit_watch(os.getpid()) == -1
    platform.widen_pipe(-1)
