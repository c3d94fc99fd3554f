"""A tested program, whichever protocol it speaks."""

import errno
import os
import shutil
import signal
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import partial
from typing import Self

from jsonassay.model.cases import OP_LETTERS, Case, Outcome, OutputBudget
from jsonassay.model.options import Options
from jsonassay.processes.child import Child, Launch, spawn_without_core_dumps
from jsonassay.processes.loop import Loop
from jsonassay.support import platform
from jsonassay.support.errors import NoVerdict

# Takes the places of some cases, and their outcomes. It may raise to stop the run.
Deliver = Callable[[Sequence[int], Sequence[Outcome]], None]

# Each child costs up to four descriptors, of which a process usually gets 1024.
MAX_JOBS = 200
# For the oversized outputs that one call of `run` or `run_fresh` returns.
ROOM_FOR_OUTPUTS = 64 << 20
SHELL_SIGNAL_CODES = range(129, 193)
# How shells, env, timeout and their like report that the program never ran.
WRAPPER_CODES = {126: "a program that cannot be run", 127: "a program that was not found"}


class Implementation(ABC):
    """Runs cases. It stays usable from call to call, also after one that raised."""

    def __init__(self, options: Options, scratch_folder: str = "") -> None:
        self.options = options
        self.jobs = min(options.job_count(), MAX_JOBS)
        self.executable = self.find_executable()
        self.environments = {op: _environment(options, op) for op in OP_LETTERS}
        self.loop = Loop(options.memory_limit, scratch_folder)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def run(self, cases: Sequence[Case]) -> list[Outcome]:
        """The outcome of each case. Past `ROOM_FOR_OUTPUTS`, outputs are cut: see `cut_from`."""
        found: dict[int, Outcome] = {}
        budget = OutputBudget(ROOM_FOR_OUTPUTS)

        def keep(places: Sequence[int], outcomes: Sequence[Outcome]) -> None:
            for place, outcome in zip(places, outcomes, strict=True):
                found[place] = budget.keep(cases[place], outcome)

        self.each(cases, keep)
        return [found[place] for place in range(len(cases))]

    @abstractmethod
    def each(self, cases: Sequence[Case], deliver: Deliver, in_order: bool = False) -> None:
        """Delivers the outcomes as they come.

        With `in_order`, a stream gives all the cases of an operation to one process, so that what
        came before a case does not depend on the number of jobs.
        """

    @abstractmethod
    def run_fresh(self, sequences: Sequence[Sequence[Case]]) -> list[list[Outcome]]:
        """Runs each sequence, which has one operation, in a process that has seen nothing else."""

    def warm_up(self) -> None:  # noqa: B027 (only a stream has anything to start)
        """Lets a slow runtime start while the driver gets the cases ready."""

    def expect_fresh_run(self, op: str) -> None:  # noqa: B027 (likewise)
        """Lets a process for a later `run_fresh` start on an idle core."""

    def start_afresh(self, op: str) -> None:  # noqa: B027 (likewise)
        """Gives the next cases that run `in_order` to a process that has seen nothing."""

    def greet(self, cases: Sequence[Case]) -> list[Outcome]:
        """The first contact: one simple case for each operation."""
        return self.run(cases)

    def close(self) -> None:
        platform.kill_holders(self.loop.abandoned_pipes)
        self.loop.abandoned_pipes.clear()
        self.loop.close()

    def find_executable(self) -> str:
        return _find_executable(self.options)

    def launcher(self, argv: Sequence[str], op: str) -> Launch:
        return partial(spawn_without_core_dumps, self.executable, argv, self.environments[op])

    def spawn(self, argv: Sequence[str], op: str, stdin: int | None) -> Child:
        try:
            return Child(self.loop, self.launcher(argv, op), stdin)
        except OSError as error:
            steps = {
                errno.ENOEXEC: "If it is a script, give it a #! line or name its interpreter",
                errno.ENOENT: "Check that it, and the interpreter on its #! line, exist",
                errno.EMFILE: "Lower --jobs",
                errno.EAGAIN: "Lower --jobs",
            }
            step = steps.get(error.errno or 0, "Check the command")
            raise NoVerdict(f"Cannot start {argv[0]}: {error.strerror}. {step}.") from None

    def describe_memory(self, child: Child) -> str:
        held, limit = child.held_when_stopped >> 20, self.loop.memory_limit >> 20
        why = f"--memory-limit is {limit:,} MiB" if held >= limit else "the machine ran short"
        return f"was stopped when it held {held:,} MiB: {why}"

    def trimmed(self, output: bytes) -> bytes:
        return output.removesuffix(b"\n") if self.options.trim_newline else output


def describe_exit(code: int) -> str:
    if code < 0:
        return f"was killed by {_signal_name(-code)}"
    if code in SHELL_SIGNAL_CODES:
        return f"exited with status {code}, a shell's report of {_signal_name(code - 128)}"
    if code in WRAPPER_CODES:
        return f"exited with status {code}, a wrapper's report of {WRAPPER_CODES[code]}"
    return f"exited with status {code}"


def _signal_name(number: int) -> str:
    try:
        return signal.Signals(number).name
    except ValueError:
        return f"signal {number}"


def _find_executable(options: Options) -> str:
    name = options.command[0]
    if found := shutil.which(name, path={**options.adapter_env, **options.env}.get("PATH")):
        return found
    if os.path.isdir(name):
        step = "it is a folder. Name the executable"
    elif os.path.exists(name) and "/" not in name:
        step = f"it is not on PATH. Write ./{name}"
    elif os.path.exists(name):
        step = "it is not executable. Run chmod +x on it, or name its interpreter first"
    elif " " in name:
        step = "no such command. Give the command and its arguments as separate words"
    else:
        step = "no such command. Check its name and your PATH"
    raise NoVerdict(f"Cannot start {name}: {step}.")


def _environment(options: Options, op: str) -> dict[bytes, bytes]:
    added = {
        "JSONASSAY_FORMAT": options.format,
        "JSONASSAY_OP": op,
        "JSONASSAY_PROFILE": options.profile,
        "JSONASSAY_VIA": options.via,
        "JSONASSAY_DICTIONARIES": options.setup().dictionary_folder(),
        **options.adapter_env,
        **options.env,
    }
    return {**os.environb, **{os.fsencode(k): os.fsencode(v) for k, v in added.items()}}
