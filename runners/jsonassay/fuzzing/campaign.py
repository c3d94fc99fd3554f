"""A whole `fuzz`: the search, the checks across cases, shrinking and saving."""

import time
from functools import partial
from pathlib import Path

from jsonassay.fuzzing import across_cases, reporting, saving
from jsonassay.fuzzing.generation import Plan
from jsonassay.fuzzing.search import Search
from jsonassay.model.cases import Result
from jsonassay.model.options import Options
from jsonassay.reports.model import Report
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.budgets import time_limit
from jsonassay.scoring.investigation import repetitions
from jsonassay.scoring.shrinking import Shrinker, merge_alike
from jsonassay.scoring.sightings import Examples, Suspect
from jsonassay.scoring.signatures import by_cause_alone
from jsonassay.scoring.tracing import Origin, Tracing, shrink_time, trace
from jsonassay.support import interrupts
from jsonassay.support.errors import NoVerdict

_SECONDS_TO_WIND_UP = 3.0
_STATE_SEARCHES = 3


def fuzz(
    options: Options, plan: Plan, save: Path | None, record: bool
) -> tuple[Report, list[saving.Entry]]:
    """The report, and the vectors to save."""
    started = time.monotonic()
    with Assay(options) as assay:
        assay.begin()
        search = Search(assay, plan)
        search.run()
        while search.found_a_limit:
            search = Search(assay, plan)
            search.run()
        searched = time.monotonic() - started
        _check_selection(search, options)
        sifter = _Sifter(assay, plan, search, shrink_time(options))
        sifter.run()
        report, examples = reporting.fuzz_report(
            assay, plan, search, sifter.tracing(), save, record
        )
        report["fuzz"]["seconds"] = round(searched, 3)
        return report, saving.entries_for(assay, examples, plan.seed) if save else []


def _check_selection(search: Search, options: Options) -> None:
    if search.stopped or sum(search.summary.values()) > search.summary["skip"]:
        return
    if options.only or options.skip:
        raise NoVerdict(
            "No generated case is selected. A glob matches a whole id of the form "
            f"{options.format}/CLAUSE/NUMBER, as in '*/duplicate-names/*'."
        )
    raise NoVerdict("No case was run. Raise --cases or --duration.")


class _Sifter:
    """Sorts the search's failures. Its findings can be reported at any point."""

    def __init__(self, assay: Assay, plan: Plan, search: Search, seconds: float) -> None:
        self._assay = assay
        self._plan = plan
        self._search = search
        self._shrink_time = seconds
        self._ordinary = search.faults.findings()
        self._vanished: list[tuple[Suspect[Result], Examples[Result]]] = []
        self._flaky: list[Suspect[Result]] = []
        self._stateful: list[Suspect[Result]] = []
        self._unsteady: list[Suspect[Result]] = []
        self._blind: list[Suspect[Result]] = []
        self._traced: Tracing | None = None

    def tracing(self) -> Tracing:
        traced = self._traced or trace(self._assay, self._suspects(), 0)
        unsure = [*self._flaky, *(finding for finding, _ in self._vanished)]
        apart = [
            Origin(by_cause_alone(suspect.best.evidence, suspect.flaky), [suspect])
            for suspect in (*unsure, *self._stateful, *self._unsteady)
        ]
        return traced._replace(origins=[*traced.origins, *apart])

    def _suspects(self) -> list[Suspect[Result]]:
        """One for each kind of case that has a symptom which repeats."""
        solid = {finding.best.symptom for finding in self._ordinary}
        return [s for s in self._search.kinds.findings() if s.best.symptom in solid] + self._blind

    def run(self) -> None:
        assay, search = self._assay, self._search
        if search.interrupted:
            time.sleep(0.05)  # timeout(1) sends its signal twice
            interrupts.acknowledge()
        try:
            with time_limit([assay], _SECONDS_TO_WIND_UP if search.interrupted else None):
                self._sift()
                interrupts.check()
        except interrupts.Interrupted as signal:
            search.stopped, search.interrupted = f"interrupted by {signal}", True

    def _sift(self) -> None:
        assay, search = self._assay, self._search
        self._set_aside_what_does_not_repeat()
        if not search.stopped:
            self._blind = across_cases.find_blind_acceptance(assay, self._plan, search)
            search.summary["fail"] += len(self._blind)
        if assay.determinism_clause:
            self._unsteady = merge_alike(across_cases.find_unsteady_output(assay, search))
            for finding in self._unsteady:
                finding.count = 1
                self._count_as_failed("pass", 1)
        if assay.options.stream:
            self._look_for_kept_state()
        if not self._shrink_time:
            return
        seconds = self._shrink_time
        if search.interrupted:
            seconds = min(seconds, _SECONDS_TO_WIND_UP / 2)
        deadline = time.monotonic() + seconds
        self._traced = trace(assay, self._suspects(), seconds)
        with time_limit([assay], deadline - time.monotonic()) as check_time:
            for finding in self._stateful:
                across_cases.shrink_kept_state(assay, finding, check_time)
            observe = partial(across_cases.observe_unsteadiness, assay)
            Shrinker(assay, observe, check_time).shrink(self._unsteady)

    def _set_aside_what_does_not_repeat(self) -> None:
        """Tries each symptom's examples in turn, until one repeats every time."""
        by_symptom = self._search.faults.by_symptom
        untried = {symptom: examples.findings() for symptom, examples in by_symptom.items()}
        solid, in_new_process = {}, set()
        while untried:
            trying = [examples.pop(0) for examples in untried.values()]
            for finding, runs in zip(trying, repetitions(self._assay, trying), strict=True):
                symptom = finding.best.symptom
                if all(map(all, runs)):
                    solid[symptom] = finding
                elif any(shown[0] for shown in runs):
                    in_new_process.add(symptom)
            untried = {s: rest for s, rest in untried.items() if rest and s not in solid}
        for finding in self._ordinary:
            symptom = finding.best.symptom
            finding.flaky = symptom not in solid
            if finding.flaky and symptom in in_new_process:
                self._flaky.append(finding)
            elif finding.flaky:
                self._vanished.append((finding, by_symptom[symptom]))
        self._ordinary = [solid[symptom] for symptom in sorted(solid)]

    def _look_for_kept_state(self) -> None:
        """Once state is shown, it accounts for all of that operation's failures that vanish."""
        for op in self._assay.options.ops:
            suspects = [entry for entry in self._vanished if entry[0].best.case.op == op]
            found = None
            with time_limit([self._assay], max(self._shrink_time, 10)):
                earliest = sorted((e.earliest for _, e in suspects), key=lambda entry: entry[0])
                for number, seen in earliest[:_STATE_SEARCHES]:
                    found = found or across_cases.find_kept_state(
                        self._assay, self._plan, number, seen.evidence
                    )
            if found:
                found.count = sum(finding.count for finding, _ in suspects)
                for finding, _ in suspects:
                    self._count_as_failed(finding.best.symptom.result, finding.count)
                self._stateful.append(found)
                self._vanished = [e for e in self._vanished if e[0].best.case.op != op]

    def _count_as_failed(self, was: str, number: int) -> None:
        summary = self._search.summary
        summary[was] -= min(number, summary[was])
        summary["fail"] += number
