"""Which cases of a report show a bug, and not some other difference between two releases."""

import base64
import re
import zlib
from collections.abc import Iterable
from typing import Any

from power.real.bugs import Outcome, Symptom

Case = dict[str, Any]  # as `--json` writes it

_BADNESS = {"pass": 0, "noted": 0, "warn": 1, "fail": 2}


def suspects(symptom: Symptom, cases: Iterable[Case]) -> list[Case]:
    """The buggy release's cases that have the symptom: the worst first, then the shortest."""
    found = [case for case in cases if "outcome" in case and _is_suspect(symptom, case)]
    return sorted(found, key=lambda c: (-_BADNESS[c["result"]], len(c.get("input_hex", ""))))


def is_mended(symptom: Symptom, buggy: Case, fixed: Case) -> bool:
    """Whether the fixed release does something else with a suspect, and the suite sees that."""
    # A grade can also vary with the other cases of a run, which is no doing of the fix.
    if fixed["result"] == "skip" or "outcome" not in fixed or _same_behaviour(buggy, fixed):
        return False
    if buggy["result"] == "noted":
        return _BADNESS[fixed["result"]] == 0 and _choice(symptom, fixed) != _choice(symptom, buggy)
    return _BADNESS[fixed["result"]] < _BADNESS[buggy["result"]]


def _is_suspect(symptom: Symptom, case: Case) -> bool:
    if case["result"] == "noted":
        # A report holds no input for a noted case, so the choice stands for it.
        return bool(_choice(symptom, case)) and case["outcome"]["status"] in symptom.status
    if case["result"] not in ("warn", "fail"):
        return False
    return symptom.matches(bytes.fromhex(case["input_hex"]), _outcome(case))


def _choice(symptom: Symptom, case: Case) -> list[str]:
    choices = case.get("choices", {}) if symptom.choice else {}
    return [choices[clause] for clause in sorted(choices) if re.search(symptom.choice, clause)]


def _same_behaviour(first: Case, second: Case) -> bool:
    one, other = _outcome(first), _outcome(second)
    return one.status == other.status and (one.status != "accepted" or one.said == other.said)


def _outcome(case: Case) -> Outcome:
    outcome = case["outcome"]
    if outcome["status"] != "accepted":
        return Outcome(outcome["status"], outcome.get("stderr", "").encode(errors="replace"))
    match outcome.get("output"):
        case {"text": text}:
            return Outcome("accepted", text.encode())
        case {"hex": digits}:
            return Outcome("accepted", bytes.fromhex(digits))
        case {"zlib": packed}:
            return Outcome("accepted", zlib.decompress(base64.b64decode(packed)))
    return Outcome("accepted", b"")
