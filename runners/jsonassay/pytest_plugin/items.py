"""A settings file as pytest's tree: its implementations, and a test for each of their cases."""

import contextlib
import functools
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click
import pytest

from jsonassay.baselines.gate import Review, VectorList
from jsonassay.baselines.verdict import open_gate
from jsonassay.model.cases import FAULTS, READING_OPS, Case
from jsonassay.model.whole_run import rejection_id
from jsonassay.reference.client import Reference
from jsonassay.reports import findings, model, terminal
from jsonassay.reports.build import build_report
from jsonassay.reports.changes import Change, cases_of
from jsonassay.reports.model import CaseRecord, Report
from jsonassay.reports.run_report import run_vectors
from jsonassay.scoring import consistency, evidence, limits, vector_run
from jsonassay.scoring.assay import Assay, Scores
from jsonassay.settings import settings_file
from jsonassay.support import interrupts
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import show_lines, show_text
from jsonassay.support.globs import matcher


class SettingsFile(pytest.File):
    def collect(self) -> Iterator[pytest.Collector]:
        with _in_plain_words(self.CollectError):
            entries = settings_file.load(Path(os.path.relpath(_path_of(self))))
        for entry in entries:
            name = f"{entry.name}-{entry.options.format}"
            yield Implementation.from_parent(self, name=name, entry=entry)


class Implementation(pytest.Collector):
    """It keeps the judge running while its tests run, in each process of pytest-xdist."""

    def __init__(self, *, entry: settings_file.Entry, **node: Any) -> None:
        super().__init__(**node)
        self._entry = entry
        self._folder = os.getcwd()  # that the paths in the entry start from
        self._results: dict[tuple[str, str], tuple[Report, CaseRecord]] = {}
        self._stack = contextlib.ExitStack()

    def collect(self) -> Iterator[pytest.Item]:
        with _in_plain_words(self.CollectError), Reference() as reference:
            self._options = options = self._entry.resolve()._replace(fail_fast=False)
            self._vectors = vector_run.load_vectors(options.format, options.vectors)
            self._cases = vector_run.select_cases(reference, options, self._vectors)
            baseline = self._entry.paths.get("baseline")
            listed = VectorList.of(self._vectors)
            self.gate = open_gate(baseline, options, listed) if baseline else None
        rejection = rejection_id(options.format)
        checks = [Case(rejection, op, b"") for op in options.ops if op in READING_OPS]
        for case in self._cases + checks:
            yield CaseTest.from_parent(self, name=show_text(f"{case.id}[{case.op}]"), case=case)
        if self.gate:
            yield BaselineTest.from_parent(self, name="baseline")

    def setup(self) -> None:
        with _in_plain_words(_failure), contextlib.ExitStack() as stack:
            stack.enter_context(contextlib.chdir(self._folder))
            self._assay = stack.enter_context(Assay(self._options))
            self._assay.begin()
            self._all_at_once = vector_run.cases_depend_on_each_other(self._assay)
            self._stack = stack.pop_all()

    def teardown(self) -> None:
        self._stack.close()

    def result_of(self, case: Case) -> tuple[Report, CaseRecord]:
        if (case.id, case.op) not in self._results:
            scores = self._score(case)
            interrupts.check()
            report = build_report(self._assay, self._vectors, scores, record=False)
            check = case.id == rejection_id(self._options.format)
            for record in report["cases"] + (cases_of(report) if check else []):
                self._results[record["id"], record["op"]] = report, record
        return self._results[case.id, case.op]

    def lists_findings(self) -> bool:
        return bool(self.gate and self.gate.baseline.lists_findings())

    @functools.cached_property
    def whole_run(self) -> tuple[Report, Review]:
        """Whether a finding is known shows only once every case has run, and been shrunk."""
        assert self.gate
        with contextlib.chdir(self._folder):
            report = run_vectors(self._options, self._vectors, record=False)
        if report["interrupted"]:
            raise KeyboardInterrupt
        return report, self.gate.review(report)

    def _score(self, case: Case) -> Scores:
        if case.id == rejection_id(self._options.format):
            scores = Scores([])
            evidence.check_rejects_something(self._assay, scores.results)
            return scores
        if self._all_at_once:
            return vector_run.score_cases(self._assay, self._cases)
        if matcher(self._options.skip)(case.id):
            pytest.skip("matches skip")
        scores = limits.score_within_limits(self._assay, [case])
        consistency.check_consistency(self._assay, scores.results)
        return scores


class _Test(pytest.Item):
    def __init__(self, **node: Any) -> None:
        super().__init__(**node)
        self.add_marker("jsonassay")
        assert isinstance(self.parent, Implementation)
        self.implementation = self.parent

    def reportinfo(self) -> tuple[Path, int, str]:
        return _path_of(self), 0, f"{self.implementation.name}: {self.name}"


class CaseTest(_Test):
    def __init__(self, *, case: Case, **node: Any) -> None:
        super().__init__(**node)
        self._case = case

    def runtest(self) -> None:
        with _in_plain_words(_failure):
            report, record = self.implementation.result_of(self._case)
        if record["result"] == "skip":
            pytest.skip(record["reason"])
        if self.implementation.lists_findings():
            self._hold_to_findings(report, record)
            return
        gate = self.implementation.gate
        change = gate.review_alone(record) if gate else None
        lines = [_describe(change)] if change else []
        if model.gates(record, report["options"]["strict"]):
            if gate and not change:
                pytest.xfail(show_text(f"in the baseline: {record['reason']}"))
            (finding,) = findings.by_cause(report, [record])
            lines += map(click.unstyle, terminal.render_finding(finding))
        if lines:
            raise _failure("\n".join(lines))
        if record["result"] == "warn":
            self.warn(pytest.PytestWarning(show_text(f"{record['clause']}: {record['reason']}")))

    def _hold_to_findings(self, report: Report, record: CaseRecord) -> None:
        if record["result"] not in FAULTS:
            return
        with _in_plain_words(_failure):
            whole, review = self.implementation.whole_run
        own = [f for f in whole["findings"] if record["id"] in f["cases"]]
        # A case that went wrong only this once is in no finding of the whole run.
        for finding in own or findings.by_cause(report, [record]):
            if finding["id"] not in review.known_findings:
                lines = [_describe(c) for c in review.changes if c.finding == finding["id"]]
                lines += map(click.unstyle, terminal.render_finding(finding))
                raise _failure("\n".join(lines))
        pytest.xfail(f"in the baseline: {findings.name_line(own[0])}")


class BaselineTest(_Test):
    """It fails for the changes that belong to no single case."""

    def runtest(self) -> None:
        implementation = self.implementation
        assert implementation.gate
        changes = implementation.gate.unknown_ids()
        if implementation.lists_findings():
            with _in_plain_words(_failure):
                changes = implementation.whole_run[1].changes
        if changes:
            raise _failure("\n".join(map(_describe, changes)))


def _describe(change: Change) -> str:
    return show_text(f"{change.kind.title}: {change.text}")


def _path_of(node: Any) -> Path:
    return Path(getattr(node, "path", None) or node.fspath)  # before pytest 7, only the latter


def _failure(message: str) -> BaseException:
    return pytest.fail.Exception(message, pytrace=False)


@contextlib.contextmanager
def _in_plain_words(make_error: Any) -> Iterator[None]:
    """Gives jsonassay's errors to pytest without a traceback."""
    try:
        yield
    except NoVerdict as error:
        raise make_error("\n".join(show_lines(str(error)))) from None
    except interrupts.Interrupted:
        raise KeyboardInterrupt from None
