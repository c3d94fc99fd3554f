"""The `jsonassay` command. Each subcommand is the function of that name in `commands/NAME.py`."""

import contextlib
import gc
import importlib
import io
import os
import sys
from typing import NoReturn

import click

from jsonassay.support import interrupts, paths
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import show_lines
from jsonassay.support.interrupts import Interrupted
from jsonassay.support.version import __version__

_COMMANDS = os.path.join(os.path.dirname(__file__), "commands")


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        modules = [name[:-3] for name in os.listdir(_COMMANDS) if name.endswith(".py")]
        return sorted(name for name in modules if not name.startswith("_"))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        module = importlib.import_module(f"jsonassay.cli.commands.{cmd_name}")
        commands = (value for value in vars(module).values() if isinstance(value, click.Command))
        return next(command for command in commands if command.name == cmd_name)


def _print_cmake_dir(context: click.Context, _parameter: object, wanted: bool) -> None:
    if wanted:
        click.echo(paths.cmake_dir())
        context.exit()


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="jsonassay", message="%(prog)s %(version)s")
@click.option(
    "--cmake-dir",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_print_cmake_dir,
    help="Show the folder that holds Jsonassay.cmake, and exit.",
)
def jsonassay() -> None:
    """Test whether an implementation of JSON or one of its relatives follows the specification.

    \b
    Start with:
      jsonassay run json -- COMMAND...

    The exit status is 0 if it conforms, 1 if it does not, and 2 if there is no verdict.
    """


def main() -> NoReturn:
    gc.set_threshold(50_000)  # a run makes many tuples and almost no cycles
    _prepare_standard_streams()
    try:
        interrupts.take_over()
        status = jsonassay.main(prog_name="jsonassay", standalone_mode=False)
        sys.stdout.flush()
    except click.ClickException as error:
        with contextlib.suppress(OSError):
            error.show()
        status = 2
    except NoVerdict as error:
        status = _give_up(str(error))
    except (click.Abort, KeyboardInterrupt, Interrupted):
        status = _give_up("Interrupted.")
    except MemoryError:
        status = _give_up("Out of memory. Give it more, or smaller files.")
    except OSError as error:
        where = f" ({error.filename})" if error.filename else ""
        status = _give_up(f"{error.strerror or error}{where}. Mend that, and run it again.")
    except Exception:
        # Python's own status, 1, would read as a verdict on the implementation.
        sys.excepthook(*sys.exc_info())
        status = _give_up("This is a bug in jsonassay. Please report it, with the lines above.")
    _discard_output()
    gc.freeze()  # spares the interpreter a last sweep
    sys.exit(status if isinstance(status, int) else 0)


def _prepare_standard_streams() -> None:
    """A closed one becomes /dev/null, or the next file to be opened would take its place."""
    for number, name in enumerate(("stdin", "stdout", "stderr")):
        try:
            os.fstat(number)
        except OSError:
            os.set_inheritable(os.open(os.devnull, os.O_RDWR), True)
        if getattr(sys, name) is None:
            setattr(sys, name, open(number, "w" if number else "r", closefd=False))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _give_up(message: str) -> int:
    with contextlib.suppress(OSError):
        print("jsonassay: " + "\n".join(show_lines(message)), file=sys.stderr, flush=True)
    return 2


def _discard_output() -> None:
    """Keeps Python from failing once more, with status 120, as it flushes a broken stream."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
