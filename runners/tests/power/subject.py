"""python -m power.subject [--fault NAME]... [--choice NAME]... [--stream] [FILE]

The test implementation as a tested program. It follows the JSONASSAY_* variables.
"""

import argparse
import os
import resource
import signal
import sys

from jsonassay_protocol import serve
from jsonbcd.values import RejectedError, Settings

from power import registry
from power.implementation import Crash, Hang, Program, build


def planted_parts(settings: Settings, planted: list[str], choice_names: list[str]) -> list[type]:
    if settings.format not in Program.formats:
        raise ValueError(f"there is no format {settings.format!r}")
    # Each registry takes a while to load, so it is left alone where nothing is asked of it.
    faults = registry.faults_named(settings.format, planted) if planted else []
    known = registry.choices() if choice_names else []
    chosen = [c for c in known if c.name in choice_names and c.applies(settings)]
    if missing := set(choice_names) - {c.name for c in chosen}:
        raise ValueError(f"this format and profile have no choice {min(missing)!r}")
    if len({c.group for c in chosen}) != len(chosen):
        raise ValueError("two of the choices are in one group, and exclude each other")
    return registry.parts_of_faults(faults) + (registry.parts_of(chosen) if chosen else [])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m power.subject", allow_abbrev=False)
    parser.add_argument("--fault", action="append", default=[])
    parser.add_argument("--choice", action="append", default=[])
    options, sys.argv[1:] = parser.parse_known_args()
    settings = Settings.from_environment(default_format="json")
    try:
        program = build(settings, planted_parts(settings, options.fault, options.choice))
    except ValueError as error:
        parser.error(f"{error}. See scripts/power --list.")

    def handle(data: bytes) -> bytes:
        try:
            return program.handle(data)
        except Crash:
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            os.abort()
        except Hang:
            while True:
                signal.pause()

    serve(handle, (RejectedError,))


if __name__ == "__main__":
    main()
