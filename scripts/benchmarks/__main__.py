"""Prints a row for each goal, and exits 1 if one is missed."""

import sys
import tempfile
from pathlib import Path

from . import driver, reference

BENCHMARKS = {
    "file": driver.file,
    "stream": driver.stream,
    "thorough": driver.thorough,
    "fuzz": driver.fuzz,
    "diff": driver.diff,
    "convert": reference.convert,
    "judge": reference.judge,
    "scaling": reference.scaling,
    "memory": driver.memory,
    "limits": reference.limits,
}


def main(names: list[str]) -> int:
    if not set(names) <= set(BENCHMARKS):
        print(f"usage: scripts/bench [{'] ['.join(BENCHMARKS)}]", file=sys.stderr)
        return 2
    missed = False
    for name in names or BENCHMARKS:
        with tempfile.TemporaryDirectory(prefix="jsonassay-bench-") as scratch:
            for row in BENCHMARKS[name](Path(scratch)):
                goal = f"{'>=' if row.at_least else '<='} {row.goal:g}"
                verdict = "met" if row.met() else "MISSED"
                print(
                    f"{row.work:44}{row.figure:8.2f}  {goal:8}{verdict:8}{row.detail}", flush=True
                )
                missed |= not row.met()
    return int(missed)


sys.exit(main(sys.argv[1:]))
