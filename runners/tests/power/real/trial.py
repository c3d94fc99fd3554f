"""Trying one pair of releases: on the bug's own input, then on each tier of the suite."""

import glob
import json
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from jsonassay.support.errors import NoVerdict
from power.real import evidence
from power.real.bugs import Bug, Outcome
from power.real.evidence import Case

TIERS = {
    "run": ("run",),
    "thorough": ("run", "--thorough"),
    "fuzz": ("fuzz", "--seed", "1", "--cases", "20000"),
}

_JSONASSAY = (sys.executable, "-m", "jsonassay")
_PROOF_SECONDS = 60
# The first suspects usually settle it. The rest must fit on a command line.
_FIRST_BATCH, _LATER_BATCHES = 20, 2000


@dataclass(frozen=True)
class Pair:
    bug: Bug
    buggy: list[str]  # the adapters' commands
    fixed: list[str]

    def proof_problem(self) -> str:
        """Why the bug's own input does not tell the releases apart; empty if it does."""
        bug = self.bug
        # An adapter that cannot start would otherwise pass for one that rejects.
        for version, adapter in (bug.buggy, self.buggy), (bug.fixed, self.fixed):
            if (outcome := self._answer(adapter, b"[]")).status != "accepted":
                return f"{version} does not accept even []: {outcome.said[-300:]!r}"
        before, after = self._answer(self.buggy, bug.input), self._answer(self.fixed, bug.input)
        if bug.is_right(before):
            return f"{bug.buggy} gets the bug's input right"
        if not bug.symptom.matches(bug.input, before):
            return f"{bug.buggy} does not have the symptom: {before.status} {before.said[:300]!r}"
        if not bug.is_right(after):
            return f"{bug.fixed} gets the bug's input wrong: {after.status} {after.said[:300]!r}"
        return ""

    def catch(self, tier: str) -> Case | None:
        """A case of the tier that shows the bug, as graded on the buggy release."""
        waiting = evidence.suspects(self.bug.symptom, self._cases(self.buggy, *TIERS[tier]))
        size = _FIRST_BATCH
        while waiting:
            batch, waiting, size = waiting[:size], waiting[size:], _LATER_BATCHES
            for before, after in zip(batch, self._on_fixed(tier, batch), strict=True):
                if after and evidence.is_mended(self.bug.symptom, before, after):
                    return before
        return None

    def _on_fixed(self, tier: str, batch: list[Case]) -> list[Case | None]:
        if tier != "fuzz":
            only = [f"--only={glob.escape(case['id'])}" for case in batch]
            by_id = {case["id"]: case for case in self._cases(self.fixed, *TIERS[tier], *only)}
            return [by_id.get(case["id"]) for case in batch]
        # A shrunk input has no id that `--only` knows, so it is run as a user's document.
        with tempfile.TemporaryDirectory() as folder:
            for number, case in enumerate(batch):
                Path(folder, str(number)).write_bytes(bytes.fromhex(case["input_hex"]))
            cases = self._cases(self.fixed, "run", "--vectors", folder)
        by_file = {case["id"].rpartition("/")[2]: case for case in cases}
        return [by_file.get(str(number)) for number in range(len(batch))]

    def _cases(self, adapter: list[str], command: str, *options: str) -> list[Case]:
        if command == "run":
            options += ("--shrink-time", "0")
        with tempfile.TemporaryDirectory() as folder:
            report = Path(folder, "report.json")
            arguments = [command, self.bug.format, "--op", self.bug.op, "--stream", *options]
            done = subprocess.run(
                [*_JSONASSAY, *arguments, "--json", str(report), "--", *adapter, "--stream"],
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
            )
            if done.returncode not in (0, 1) or not report.exists():
                raise NoVerdict(done.stderr.decode(errors="replace").strip())
            content = json.loads(report.read_bytes())
        cases: list[Case] = content["cases"]
        # On an overloaded machine every case can time out, which is no miss of the suite's.
        if content.get("stopped") and not evidence.suspects(self.bug.symptom, cases):
            raise NoVerdict("It stopped before its last case. Try again on an idle machine.")
        return cases

    def _answer(self, adapter: list[str], data: bytes) -> Outcome:
        try:
            done = subprocess.run(
                adapter,
                input=data,
                env=os.environ | {"JSONASSAY_OP": self.bug.op},
                capture_output=True,
                timeout=_PROOF_SECONDS,
            )
        except subprocess.TimeoutExpired:
            return Outcome("timed-out", b"")
        if done.returncode == 0:
            return Outcome("accepted", done.stdout)
        return Outcome("rejected" if done.returncode == 1 else "crashed", done.stderr)
