"""The options that `run` shares with other subcommands, and how they become `Options`."""

import math
import os
import re
import signal
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NoReturn, TypeVar

import click

from jsonassay import paths
from jsonassay.cases import OP_LETTERS
from jsonassay.errors import NoVerdict
from jsonassay.options import DEFAULT_TIMEOUT, LIMIT_NAMES, Options, ops_named

Function = TypeVar("Function", bound=Callable[..., Any])

REPORT_PATH = click.Path(path_type=Path, readable=False)


def parse_limits(_context: object, _parameter: object, given: Sequence[str]) -> dict[str, int]:
    limits = {}
    for text in given:
        name, _, number = text.partition("=")
        if name not in LIMIT_NAMES or not re.fullmatch(r"[0-9]{1,18}", number) or not int(number):
            raise click.BadParameter(
                f"{text!r} is not NAME=N, with N above 0 and NAME one of: {', '.join(LIMIT_NAMES)}."
            )
        limits[name] = int(number)
    return limits


def parse_reject_codes(_context: object, _parameter: object, text: str | None) -> tuple[int, ...]:
    words = [] if text is None else [word.strip() for word in text.split(",")]
    if not all(re.fullmatch(r"[0-9]{1,3}", word) and 0 < int(word) < 256 for word in words):
        raise click.BadParameter(f"{text!r} is not a list of statuses from 1 to 255, like 1,4.")
    return tuple(map(int, words))


def _parse_shard(_context: object, _parameter: object, text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    found = re.fullmatch(r"([0-9]{1,6})/([0-9]{1,6})", text)
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        raise click.BadParameter(f"{text!r} is not I/N with I from 1 to N, like 2/3.")
    return int(found[1]), int(found[2])


def _check_timeout(_context: object, _parameter: object, seconds: float) -> float:
    if not (math.isfinite(seconds) and seconds > 0):
        raise click.BadParameter("give a number of seconds above 0.")
    return seconds


def stacked(*decorators: Callable[[Any], Any]) -> Callable[[Function], Function]:
    def decorate(function: Function) -> Function:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


implementation_options = stacked(
    click.option("--adapter", metavar="NAME", help="Test a bundled adapter in place of COMMAND."),
    click.option(
        "--op",
        type=click.Choice([*OP_LETTERS, "all"]),
        help="What the command does. all is roundtrip, decode and encode.  [default: roundtrip]",
    ),
    click.option("--profile", metavar="NAME", help="A variant of the format; see `list`."),
    click.option("--via", metavar="dag-cbor", help="Use DAG-CBOR in place of typed JSON."),
    click.option("--stream", is_flag=True, help="Send many cases to one process."),
    click.option("--stdin", is_flag=True, help="Give the input on standard input."),
    click.option(
        "--reject-codes",
        metavar="N,...",
        callback=parse_reject_codes,
        help="The only exit statuses that reject. Others count as crashes.",
    ),
    click.option("--trim-newline", is_flag=True, help="Drop one final newline from each output."),
    click.option(
        "--timeout",
        type=float,
        default=DEFAULT_TIMEOUT,
        show_default=True,
        metavar="SECONDS",
        callback=_check_timeout,
        help="The time allowed for each case.",
    ),
    click.option(
        "--limit",
        "limits",
        multiple=True,
        metavar="NAME=N",
        callback=parse_limits,
        help=f"A limit that the implementation declares: {', '.join(LIMIT_NAMES)}. Repeatable.",
    ),
    click.option(
        "--jobs",
        type=click.IntRange(min=1),
        metavar="N",
        help="Processes at a time.  [default: all cores]",
    ),
)

gating_options = stacked(
    click.option("--strict", is_flag=True, help="Fail on warnings too."),
    click.option("--fail-fast", is_flag=True, help="Stop at the first failure."),
    click.option("--only", multiple=True, metavar="GLOB", help="Run only these ids. Repeatable."),
    click.option("--skip", multiple=True, metavar="GLOB", help="Skip these ids. Repeatable."),
    click.option(
        "--shard",
        metavar="I/N",
        callback=_parse_shard,
        help="Take share I of N, counted from 1. `merge` joins the reports.",
    ),
)


def make_options(format_name: str, command: Sequence[str], given: dict[str, Any]) -> Options:
    """Takes the values of the shared options out of `given`, and leaves the rest."""
    if given.get("adapter") and command:
        raise click.UsageError("Give either --adapter or a command, not both.")
    if not given.get("adapter") and not command:
        raise click.UsageError("Name the program to test after --, or choose one with --adapter.")
    return override(Options(format_name, tuple(command)), given).resolved()


def override(options: Options, given: dict[str, Any]) -> Options:
    """The options, changed by the values that it takes out of `given`."""
    chosen = {name: given.pop(name) for name in Options._fields if name in given}
    if op := given.pop("op", None):
        chosen["ops"] = ops_named(op)
    options = options._replace(**{k: value for k, value in chosen.items() if value is not None})
    if conflict := options.conflict():
        raise click.UsageError(conflict)
    return options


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
