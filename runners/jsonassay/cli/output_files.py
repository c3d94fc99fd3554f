"""The options that write a report to a file, for every subcommand that makes a report."""

import importlib
import os
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import click

from jsonassay.cli.run_options import REPORT_PATH, Function
from jsonassay.model.outputs import OUTPUTS, VIEWS_FOR_CI
from jsonassay.reports import model
from jsonassay.reports.model import GateRecord, Report
from jsonassay.support import files, progress
from jsonassay.support.errors import NoVerdict


@dataclass(frozen=True)
class Outputs:
    paths: Mapping[str, Path]  # by the option's name
    started: float = field(default_factory=time.monotonic)

    @property
    def wanted(self) -> bool:
        return bool(self.paths)

    def check_writable(self) -> None:
        """Fails now if `write` would fail after a long run."""
        check_destinations(self.paths)

    def write(self, report: Report, gate: GateRecord | None = None) -> None:
        """The views that a CI job shows follow the gate. The others keep the true verdict."""
        for_ci = report.copy()
        for_ci["seconds"] = time.monotonic() - self.started
        if gate:
            for_ci["gate"] = gate
        write_each(
            (path, _renderer(kind)(for_ci if kind in VIEWS_FOR_CI else report))
            for kind, path in self.paths.items()
        )


def output_options(function: Function) -> Function:
    for kind, text in reversed(OUTPUTS.items()):
        function = click.option(f"--{kind}", type=REPORT_PATH, metavar="FILE", help=text)(function)
    return function


def take_outputs(given: dict[str, Any]) -> Outputs:
    """Takes the values of `output_options` out of `given`, and leaves the rest."""
    chosen = {kind: given.pop(kind, None) for kind in OUTPUTS}
    return Outputs({kind: path for kind, path in chosen.items() if path is not None})


def check_destinations(paths: Mapping[str, Path]) -> None:
    """`paths` are by the option's name. If one is standard output, our prose leaves it."""
    taken: dict[str, str] = {}
    for kind, path in paths.items():
        if str(path) == "-":
            raise NoVerdict(f"--{kind} takes a file. For standard output, give /dev/stdout.")
        files.check_writable(path)
        if files.standard_stream(path) == 1 and not progress.is_collected():
            sys.stdout = sys.stderr
        first = taken.setdefault(os.path.realpath(path), kind)
        if first != kind and (path.is_file() or not path.exists()):
            raise NoVerdict(f"--{first} and --{kind} both name {path}. Give each its own file.")


def write_each(contents: Iterable[tuple[Path, str]]) -> None:
    """A file that cannot be written does not keep the others from being written."""
    problems = []
    for path, content in contents:
        try:
            files.write_atomically(path, content)
        except NoVerdict as problem:
            problems.append(str(problem))
    if problems:
        raise NoVerdict("\n".join(problems))


def _renderer(kind: str) -> Callable[[Report], str]:
    if kind == "json":
        return model.to_json
    render: Callable[[Report], str] = importlib.import_module(f"jsonassay.reports.{kind}").render
    return render
