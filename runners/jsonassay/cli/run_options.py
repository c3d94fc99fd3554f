"""The declared options as click's, and how their values become `Options`."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import click

from jsonassay.adapters.resolving import resolved
from jsonassay.model.options import Option, Options, Use, declared

Function = TypeVar("Function", bound=Callable[..., Any])

REPORT_PATH = click.Path(path_type=Path, readable=False)


def stacked(*decorators: Callable[[Any], Any]) -> Callable[[Function], Function]:
    def decorate(function: Function) -> Function:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def options_for(
    uses: Use, also: Sequence[str] = (), without: Sequence[str] = ()
) -> Callable[[Function], Function]:
    """Each value reaches the subcommand under its field's name, as None if it was not given."""
    wanted = {*declared(uses), *also} - {*without}
    return stacked(
        *(_as_click(f, option) for f, option in declared(~Use(0)).items() if f in wanted)
    )


def _as_click(field: str, option: Option) -> Callable[[Any], Any]:
    kind = option.kind
    return click.option(
        f"--{option.name}",
        field,
        is_flag=kind.from_words is None,
        multiple=kind.repeatable,
        metavar=option.metavar,
        help=option.help + " Repeatable." * kind.repeatable,
        callback=partial(_read, option),
    )


def _read(option: Option, _context: object, _parameter: object, given: Any) -> Any:
    if given in (None, False, ()):
        return None
    if option.kind.from_words is None:
        return True
    try:
        return option.kind.from_words(given)
    except ValueError as error:
        words = " ".join(given) if option.kind.repeatable else given
        raise click.BadParameter(f"{words!r} {error}.") from None


def make_options(format_name: str, command: Sequence[str], given: dict[str, Any]) -> Options:
    if given.get("adapter") and command:
        raise click.UsageError("Give either --adapter or a command, not both.")
    if not given.get("adapter") and not command:
        raise click.UsageError("Name the program to test after --, or choose one with --adapter.")
    return resolved(override(Options(format_name, tuple(command)), given))


def override(options: Options, given: dict[str, Any]) -> Options:
    """The options, changed by those that the command line gives."""
    chosen = {name: given[name] for name in Options._fields if given.get(name) is not None}
    for table in {"limits", "env"} & chosen.keys():
        chosen[table] = {**getattr(options, table), **chosen[table]}
    options = options._replace(**chosen)
    if conflict := options.conflict():
        raise click.UsageError(conflict)
    return options
