"""The test implementation in this process, where the driver would start a program."""

from collections.abc import Sequence
from dataclasses import replace

from jsonbcd.values import RejectedError, Settings

from jsonassay.model.cases import ACCEPTED, CRASHED, REJECTED, TIMED_OUT, Case, Outcome, Result
from jsonassay.model.options import Options
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.habits import Habits
from power.implementation import Crash, Hang, Program, build


class Process:
    """What the driver would start: one program for each operation, each with its own memory."""

    def __init__(self, setup: Setup, parts: Sequence[type] = ()) -> None:
        self.settings = Settings(
            setup.format, "", setup.profile, setup.via, setup.dictionary_folder()
        )
        self.parts = parts
        self.programs: dict[str, Program] = {}

    def program(self, op: str) -> Program:
        if op not in self.programs:
            self.programs[op] = build(replace(self.settings, op=op), self.parts)
        return self.programs[op]

    def run(self, case: Case) -> Outcome:
        try:
            return Outcome(ACCEPTED, self.program(case.op).handle(case.data))
        except RejectedError:
            return Outcome(REJECTED)
        except Crash:
            outcome = Outcome(CRASHED)
        except Hang:
            outcome = Outcome(TIMED_OUT)
        except Exception as error:
            # Nobody planted this. Counting it as a catch would flatter the suite.
            outcome = Outcome(CRASHED, note=f"{type(error).__name__}: {error}"[:200])
        if self.parts:
            self.programs.pop(case.op, None)  # The driver would start a new process.
        return outcome


class InProcessAssay(Assay):
    """Enough of a run for the driver's own probing of limits and its check of consistency."""

    def __init__(
        self, reference: Reference, setup: Setup, ops: Sequence[str], parts: Sequence[type]
    ) -> None:
        self.reference, self.setup = reference, setup
        self.options = Options(setup.format, (), ops=tuple(ops))
        self.ops_probed_for_limits = set()
        self._process = Process(setup, parts)
        self._habits = Habits(reference, self._run)

    def grade(self, cases: Sequence[Case]) -> list[Result]:
        return self.judge(cases, self._run(cases))

    def _run(self, cases: Sequence[Case]) -> list[Outcome]:
        return [self._process.run(case) for case in cases]
