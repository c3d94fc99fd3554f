"""What the user asked for. Each option is declared here alone.

The command line, settings, the repeat line and the report all follow from these declarations.
"""

import enum
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import Annotated, NamedTuple

from jsonassay.model import option_kinds as kinds
from jsonassay.model.setup import Setup
from jsonassay.model.sweeps import names_sweeps
from jsonassay.support import platform

DEFAULT_TIMEOUT = 10.0


class Use(enum.Flag):
    """Where an option is taken, and where its value goes."""

    PROGRAM = enum.auto()  # every subcommand that starts a program
    GATING = enum.auto()  # `run` and `fuzz`
    RUN = enum.auto()
    MATRIX = enum.auto()
    SETTING = enum.auto()
    REPEATED = enum.auto()  # in the command that repeats a case
    RECORDED = enum.auto()  # in the report's `options`


class Option(NamedTuple):
    kind: kinds.Kind
    uses: Use
    help: str = ""
    metavar: str | None = None
    name: str = ""  # after the two dashes; the field's own name, if it is left out


_RECORDED = Use.SETTING | Use.RECORDED
_PROGRAM = Use.PROGRAM | Use.REPEATED | _RECORDED
_GATING = Use.GATING | _RECORDED
_CERTIFIED = Use.GATING | Use.SETTING


class Function(NamedTuple):
    """What the Python API tests in place of a command."""

    handlers: Mapping[str, Callable[[bytes], object]]  # by the operation
    rejections: tuple[type[BaseException], ...]


class Options(NamedTuple):
    format: str
    command: tuple[str, ...]
    adapter: Annotated[
        str,
        Option(
            kinds.TEXT,
            Use.PROGRAM | Use.SETTING,
            "Test a bundled adapter in place of COMMAND.",
            "NAME",
        ),
    ] = ""
    ops: Annotated[
        tuple[str, ...],
        Option(
            kinds.OPS,
            Use.PROGRAM | Use.MATRIX | Use.SETTING | Use.REPEATED,
            "What the program does. all is roundtrip, decode and encode.  [default: roundtrip]",
            f"[{'|'.join(kinds.OP_CHOICES)}]",
            name="op",
        ),
    ] = ("roundtrip",)
    profile: Annotated[
        str, Option(kinds.TEXT, _PROGRAM, "A variant of the format; see `list`.", "NAME")
    ] = ""
    via: Annotated[
        str, Option(kinds.TEXT, _PROGRAM, "Use DAG-CBOR in place of typed JSON.", "dag-cbor")
    ] = ""
    reject_codes: Annotated[
        tuple[int, ...],
        Option(
            kinds.STATUSES,
            _PROGRAM,
            "The only exit statuses that reject. Others count as crashes.",
            "N,...",
        ),
    ] = ()
    reject_stderr: Annotated[
        str,
        Option(
            kinds.PATTERN,
            _PROGRAM,
            "Exit status 0 rejects too, if this regular expression matches standard error.",
            "PATTERN",
        ),
    ] = ""
    env: Annotated[
        Mapping[str, str],
        Option(kinds.VARIABLES, _PROGRAM, "Set a variable for the program.", "NAME=VALUE"),
    ] = MappingProxyType({})
    memory_limit: Annotated[
        int,
        Option(
            kinds.MEMORY,
            _PROGRAM | Use.MATRIX,
            "The memory that a process may hold, as in 512M.  [default: a third of the machine's]",
            "SIZE",
        ),
    ] = 0
    timeout: Annotated[
        float,
        Option(
            kinds.SECONDS,
            _PROGRAM | Use.MATRIX,
            f"The time allowed for each case.  [default: {DEFAULT_TIMEOUT:g}]",
            "SECONDS",
        ),
    ] = DEFAULT_TIMEOUT
    stream: Annotated[bool, Option(kinds.FLAG, _PROGRAM, "Send many cases to one process.")] = False
    stdin: Annotated[bool, Option(kinds.FLAG, _PROGRAM, "Give the input on standard input.")] = (
        False
    )
    trim_newline: Annotated[
        bool, Option(kinds.FLAG, _PROGRAM, "Drop one final newline from each output.")
    ] = False
    strict: Annotated[
        bool, Option(kinds.FLAG, _GATING | Use.MATRIX | Use.REPEATED, "Fail on warnings too.")
    ] = False
    limits: Annotated[
        Mapping[str, int],
        Option(
            kinds.LIMITS,
            _PROGRAM,
            f"A limit that the implementation declares: {', '.join(kinds.LIMIT_NAMES)}.",
            "NAME=N",
            name="limit",
        ),
    ] = MappingProxyType({})
    jobs: Annotated[
        int,
        Option(
            kinds.COUNT,
            Use.PROGRAM | Use.MATRIX | Use.SETTING,
            "Processes at a time.  [default: all cores]",
            "N",
        ),
    ] = 0
    fail_fast: Annotated[bool, Option(kinds.FLAG, _GATING, "Stop at the first failure.")] = False
    only: Annotated[
        tuple[str, ...], Option(kinds.TEXTS, _GATING | Use.MATRIX, "Run only these ids.", "GLOB")
    ] = ()
    skip: Annotated[
        tuple[str, ...], Option(kinds.TEXTS, _GATING | Use.MATRIX, "Skip these ids.", "GLOB")
    ] = ()
    clause: Annotated[
        tuple[str, ...],
        Option(kinds.TEXTS, Use.RUN, "Report only the cases of this clause.", "CLAUSE"),
    ] = ()
    finding: Annotated[
        tuple[str, ...], Option(kinds.TEXTS, Use.RUN, "Run only the cases of this finding.", "ID")
    ] = ()
    last_failed: Annotated[
        bool, Option(kinds.FLAG, Use.RUN, "Run only the cases that warned or failed last time.")
    ] = False
    shrink_time: Annotated[
        float | None,
        Option(
            kinds.TIME,
            Use.GATING | Use.MATRIX | Use.SETTING,
            "The most time to spend on shrinking, such as 30s or 5m. 0 turns it off.  "
            "[default: 1m, and more after a slow run]",
            "TIME",
        ),
    ] = None
    shard: Annotated[
        tuple[int, int] | None,
        Option(
            kinds.SHARE,
            Use.GATING,
            "Take share I of N, counted from 1. `merge` joins the reports.",
            "I/N",
        ),
    ] = None
    vectors: Annotated[
        tuple[str, ...],
        Option(
            kinds.TEXTS,
            Use.RUN | Use.REPEATED | _RECORDED,
            "Run these vectors or documents, in place of the built-in ones.",
            "builtin|DIR",
        ),
    ] = ()
    thorough: Annotated[
        bool,
        Option(
            kinds.FLAG,
            Use.RUN | Use.MATRIX | Use.REPEATED | _RECORDED,
            "Add the sweeps: every length, offset and short sequence. Best with --stream.",
        ),
    ] = False
    probe_limits: Annotated[
        bool, Option(kinds.FLAG, Use.RUN | Use.SETTING, "Measure the implementation's limits too.")
    ] = False
    library: Annotated[
        str,
        Option(kinds.TEXT, _CERTIFIED, "The name of the tested library, for the report.", "NAME"),
    ] = ""
    library_version: Annotated[
        str, Option(kinds.TEXT, _CERTIFIED, "Its version, for the report.", "VERSION")
    ] = ""
    artifacts: Annotated[
        tuple[str, ...],
        Option(
            kinds.TEXTS,
            _CERTIFIED,
            "A file of the tested library. The report records its SHA-256.",
            "FILE",
            name="artifact",
        ),
    ] = ()
    adapter_env: Mapping[str, str] = MappingProxyType({})  # what a bundled adapter needs
    function: Function | None = None  # `command` then only names it

    def setup(self) -> Setup:
        return Setup(self.format, self.profile, self.via, self.limits)

    def runs_sweeps(self) -> bool:
        return self.thorough or any(map(names_sweeps, self.only))

    def job_count(self) -> int:
        return self.jobs or platform.usable_cores()

    def gates(self, result: str) -> bool:
        """Whether a case with this result fails the run."""
        return result == "fail" or (self.strict and result == "warn")

    def filters(self) -> list[str]:
        # These three choose their cases by way of `only`, and say more than its list of ids.
        chosen = [f"--clause {name}" for name in self.clause]
        chosen += [f"--finding {name}" for name in self.finding]
        chosen += ["--last-failed"] * self.last_failed
        only = chosen or [f"--only {glob}" for glob in self.only]
        return only + [f"--skip {glob}" for glob in self.skip]

    def conflict(self) -> str:
        """Why these options, before they are resolved, cannot go together; or else ""."""
        if self.stream and (self.stdin or self.reject_codes or self.reject_stderr):
            return (
                "--stdin, --reject-codes and --reject-stderr belong to the file protocol. "
                "Leave them out with --stream."
            )
        if self.stream and "{out}" in self.command:
            return "{out} belongs to the file protocol. Leave out --stream."
        if self.shard and (self.clause or self.finding or self.last_failed):
            return "--clause, --finding and --last-failed take a whole run. Leave out --shard."
        if self.adapter and self.stdin:
            return "A bundled adapter takes a file. Leave out --stdin."
        return ""

    def arguments(self, ops: Sequence[str]) -> list[str]:
        """The words after the subcommand that test the same program in the same way."""
        words = [self.format]
        narrowed = self._replace(ops=tuple(ops))
        for field, option in declared(Use.REPEATED).items():
            value, flag = getattr(narrowed, field), f"--{option.name}"
            if value == self._field_defaults[field]:
                continue
            if option.kind is kinds.FLAG:
                words.append(flag)
            else:
                words += [word for text in option.kind.to_words(value) for word in (flag, text)]
        return words

    def target(self) -> list[str]:
        """The last words of such a command line."""
        return ["--adapter", self.adapter] if self.adapter else ["--", *self.command]


_DECLARED: dict[str, Option] = {
    field: option._replace(name=option.name or field.replace("_", "-"))
    for field, annotation in Options.__annotations__.items()
    for option in getattr(annotation, "__metadata__", ())
}


def declared(uses: Use) -> dict[str, Option]:
    """The options that have any of these uses, by their field."""
    return {field: option for field, option in _DECLARED.items() if option.uses & uses}
