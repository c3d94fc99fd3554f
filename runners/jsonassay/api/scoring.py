"""Scoring a function, or a command, by the path that `jsonassay run` takes."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import click

from jsonassay.adapters.resolving import resolved
from jsonassay.api.keywords import read_keywords
from jsonassay.cli import gating
from jsonassay.cli.output_files import Outputs, take_outputs
from jsonassay.model.findings import Finding
from jsonassay.model.options import Function, Options
from jsonassay.reports.findings import findings_of
from jsonassay.support import progress
from jsonassay.support.errors import NoVerdict

Handler = Callable[[bytes], object]
Subject = Handler | Mapping[str, Handler] | Sequence[str | os.PathLike[str]]
Rejections = type[BaseException] | tuple[type[BaseException], ...]

UPDATE_VARIABLE = "JSONASSAY_UPDATE_BASELINE"


@dataclass(frozen=True)
class Report:
    """The result of `score`. `str` gives what the command would print."""

    conforms: bool
    ok: bool  # the command would exit 0: it conforms, or it agrees with its baseline
    verdict: str
    summary: Mapping[str, int]  # the number of cases with each result
    findings: tuple[Finding, ...]
    extensions: tuple[str, ...]
    data: Mapping[str, Any] = field(repr=False)  # the JSON report (docs/reports.md)
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text

    def __bool__(self) -> bool:
        """So that `assert score(...)` cannot pass by mistake."""
        return self.ok


def score(
    format: str,
    subject: Subject,
    *,
    rejections: Rejections = Exception,
    baseline: str | os.PathLike[str] | None = None,
    update_baseline: bool = False,
    **options: Any,
) -> Report:
    """Scores a function from bytes to bytes or text, one for each operation, or a command's words.

    A function rejects by returning None or by raising one of `rejections`. It runs in a child
    process, so a crash or a hang is a finding. The other keywords are the options of `run`.
    Raises `NoVerdict` where the command would exit 2.
    """
    outputs = take_outputs(options)
    outputs = Outputs({kind: Path(path) for kind, path in outputs.paths.items()})
    path = None if baseline is None else Path(baseline)
    if update_baseline and not path:
        raise NoVerdict("update_baseline needs the file's name: add baseline=FILE.")
    with progress.collected() as printed:
        chosen = _options(format, subject, rejections, read_keywords(options))
        gating.check_paths(outputs, path, update_baseline)
        status, report = gating.run_and_conclude(chosen, outputs, path, update_baseline, True)
    return Report(
        conforms=report["verdict"] == "conforms",
        ok=status == 0,
        verdict=report["verdict"],
        summary=report["summary"],
        findings=tuple(findings_of(report)),
        extensions=tuple(report["extensions"]),
        data=report,
        text=click.unstyle("\n".join(printed)),
    )


def assert_conforms(format: str, subject: Subject, **options: Any) -> Report:
    """A whole conformance test, for pytest or unittest. It takes the arguments of `score`.

    With a `baseline`, only a change fails, and JSONASSAY_UPDATE_BASELINE=1 writes the file.
    """
    __tracebackhide__ = True
    if options.get("baseline") and os.environ.get(UPDATE_VARIABLE, "0") not in ("", "0"):
        options["update_baseline"] = True
    try:
        report = score(format, subject, **options)
    except NoVerdict as error:
        problem = str(error)
    else:
        if report.ok:
            return report
        problem = str(report)
    raise AssertionError(problem.replace("--update-baseline", f"{UPDATE_VARIABLE}=1"))


def _options(
    format_name: str, subject: Subject, rejections: Rejections, given: dict[str, Any]
) -> Options:
    if callable(subject) or isinstance(subject, Mapping):
        if isinstance(subject, Mapping):
            given = read_keywords({"op": list(subject)}) | given
        options = Options(format_name, ())._replace(**given)
        function = Function(_handlers(subject, options.ops), _exception_classes(rejections))
        names = dict.fromkeys(map(_name_of, function.handlers.values()))
        options = options._replace(command=tuple(names), function=function, stream=True)
    elif isinstance(subject, list | tuple) and (subject or given.get("adapter")):
        options = Options(format_name, tuple(map(os.fspath, subject)))._replace(**given)
    else:
        raise TypeError("Give a function, a dict of them by operation, or a command as a list.")
    if conflict := options.conflict():
        raise NoVerdict(conflict)
    return resolved(options)


def _handlers(subject: Handler | Mapping[str, Handler], ops: Sequence[str]) -> dict[str, Handler]:
    handlers = subject if isinstance(subject, Mapping) else dict.fromkeys(ops, subject)
    for op in ops:
        if not callable(handlers.get(op)):
            raise TypeError(f"There is no function for {op}. Add one, or leave that op out.")
    return {op: handlers[op] for op in ops}


def _exception_classes(rejections: Rejections) -> tuple[type[BaseException], ...]:
    classes = tuple(rejections) if isinstance(rejections, tuple | list) else (rejections,)
    if not all(isinstance(kind, type) and issubclass(kind, BaseException) for kind in classes):
        raise TypeError("rejections must be exception classes, such as (ValueError, TypeError).")
    return classes


def _name_of(handler: Handler) -> str:
    name = str(getattr(handler, "__qualname__", type(handler).__qualname__)).rpartition(".")[2]
    return name if name.isidentifier() else "function"
