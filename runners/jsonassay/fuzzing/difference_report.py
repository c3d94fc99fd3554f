"""What `diff` found: as a record for --json, on the terminal, and as a page."""

import json
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import click

from jsonassay.corpus.vector_files import Clause
from jsonassay.fuzzing.camps import Answer, Difference
from jsonassay.fuzzing.differences import Comparison, Side
from jsonassay.model.cases import ACCEPTED, REJECTED, Outcome
from jsonassay.reports import model
from jsonassay.scoring.sightings import Suspect
from jsonassay.support.escaping import count, show_bytes, show_text
from jsonassay.support.version import __version__

SCHEMA = 1
_HEX_BYTES = 32
_STANDINGS = {"fail": ("fails", "red"), "warn": ("warned", "yellow"), "pass": ("allowed", "green")}


class Camp(NamedTuple):
    members: list[str]
    answer: str
    result: str  # "pass" for anything that the format allows


class Shown(NamedTuple):
    """A difference in words, for the terminal and the page alike."""

    clause: str
    title: str
    notes: str
    input: str
    camps: list[Camp]
    rules: list[str]
    source: str  # the user's vector that it came from


class Account(NamedTuple):
    comparison: Comparison
    sides: Sequence[Side]
    clauses: Mapping[str, Clause]
    own_vectors: frozenset[str]  # the ids of those that are not built in
    seed: int | None  # None if no case was to be generated

    def verdict(self) -> str:
        found = self.comparison
        if found.findings:
            return "differ"
        ran = found.vectors.ran + found.generated.ran
        return "incomplete" if found.stopped or not ran else "agree"

    def summary(self) -> str:
        found, verdict = self.comparison, self.verdict()
        parts = [
            (f"{tally.differing:,} of " if verdict == "differ" else "")
            + count(tally.ran, noun)
            + suffix
            for tally, noun, suffix, wanted in [
                (found.generated, "generated case", f" (seed {self.seed})", self.seed is not None),
                (found.vectors, "vector", "", found.vectors.ran or self.seed is None),
            ]
            if wanted
        ]
        cases = " and ".join(parts)
        return {
            "differ": f"DIFFER on {cases}: {count(len(found.findings), 'cause')}",
            "agree": f"AGREE on all {cases}",
            "incomplete": f"INCOMPLETE: no difference in {cases}",
        }[verdict]

    def by_clause(self) -> list[tuple[str, list[Shown]]]:
        shown = [_in_words(self, finding) for finding in _in_order(self.comparison)]
        return [(clause, list(group)) for clause, group in groupby(shown, lambda s: s.clause)]


def to_json(account: Account) -> str:
    comparison, options = account.comparison, account.sides[0].options
    record = {
        "schema": SCHEMA,
        "kind": "diff",
        "format": options.format,
        "verdict": account.verdict(),
        "tool": {"name": "jsonassay", "version": __version__},
        "implementations": [
            {"name": side.name, "command": side.options.command, "adapter": side.options.adapter}
            for side in account.sides
        ],
        "ops": options.ops,
        "seed": account.seed,
        "cases": comparison.generated.ran,
        "vectors": comparison.vectors.ran,
        "stopped": comparison.stopped,
        "differences": [_record(account, finding) for finding in _in_order(comparison)],
    }
    return json.dumps(record, indent=1) + "\n"


def _record(account: Account, finding: Suspect[Difference]) -> dict[str, Any]:
    case, symptom, difference = finding.best[:3]
    record: dict[str, Any] = {"op": case.op, "clause": symptom.clause, "cause": symptom.cause}
    if len(account.sides) == 2:
        record |= {"sort": difference.sort, "reason": difference.reason}
        for name, answer in zip(("first", "second"), difference.answers.values(), strict=True):
            record[name] = model.record_outcome(answer.outcome, with_stderr=True)
    return record | {
        "input_hex": case.data.hex(),
        "camps": [_camp_record(account, difference, camp) for camp in difference.camps()],
        "count": finding.count,
        "found_in": finding.number if finding.number >= 0 else None,
        "vector": case.id or None,
        "minimal": finding.minimal,
        "flaky": finding.flaky,
    }


def _camp_record(account: Account, difference: Difference, members: list[int]) -> dict[str, Any]:
    answer = difference.answers[members[0]]
    clause = account.clauses.get(answer.grade.clause)
    return {
        "members": members,
        "names": [account.sides[side].name for side in members],
        "outcome": model.record_outcome(answer.outcome, with_stderr=True),
        "allowed": answer.grade.result != "fail",
        "result": answer.grade.result,
        "reason": answer.grade.reason,
        "clause": answer.grade.clause,
        "basis": _basis(account, answer),
        "rule": clause.rule if clause else "",
    }


def _basis(account: Account, answer: Answer) -> str:
    clause = account.clauses.get(answer.broken_clause())
    return answer.grade.basis or (clause.basis if clause else "")


def to_html(account: Account) -> str:
    from jsonassay.reports import pages

    return pages.render_page("diff", account=account, version=__version__)


def render(account: Account) -> Iterator[str]:
    sides = account.sides
    if len(sides) == 2:
        heading = [f"first:  {sides[0].name}", f"second: {sides[1].name}"]
    else:
        heading = [
            side.name if side.label == side.name else f"{side.label}: {side.name}" for side in sides
        ]
    yield click.style("\n".join(map(show_text, heading)), bold=True)
    for clause, group in account.by_clause():
        yield ""
        yield click.style(f"DIFFER {clause}", fg="yellow", bold=True)
        for shown in group:
            yield f"  {click.style(show_text(shown.title), bold=True)} ({shown.notes})"
            yield f"    input   {shown.input}"
            yield from _camp_lines(shown.camps, two=len(sides) == 2)
            yield from (f"    rule    {show_text(rule)}" for rule in shown.rules)
            if shown.source:
                yield f"    from    {show_text(shown.source)}"
    yield ""
    if account.comparison.stopped:
        yield f"A partial run: {show_text(account.comparison.stopped)}."
    yield click.style(account.summary(), bold=True)


def _camp_lines(camps: Sequence[Camp], two: bool) -> Iterator[str]:
    width = min(40, max(len(camp.answer) for camp in camps))
    for camp in camps:
        members = show_text(", ".join(camp.members))
        if two:
            yield f"    {members:<7} {camp.answer}"
        else:
            word, colour = _STANDINGS[camp.result]
            yield f"    {click.style(f'{word:<7}', fg=colour)} {camp.answer:<{width}}  {members}"


def _in_order(comparison: Comparison) -> list[Suspect[Difference]]:
    """By clause. Those of well-formed input come first, since they surprise people most."""
    malformed = {f.best.symptom.clause for f in comparison.findings if not f.best.well_formed}
    return sorted(
        comparison.findings,
        key=lambda f: (f.best.symptom.clause in malformed, f.best.symptom.clause, -f.count),
    )


def _in_words(account: Account, finding: Suspect[Difference]) -> Shown:
    case, symptom, difference = finding.best[:3]
    binary, sides = account.comparison.binary, account.sides
    camps = []
    for members in difference.camps():
        answer = difference.answers[members[0]]
        result = answer.grade.result if answer.broken_clause() else "pass"
        labels = [sides[side].label for side in members]
        camps.append(Camp(labels, _answer(answer.outcome, case.op, binary), result))
    how = difference.sort if len(sides) == 2 else count(len(camps), "camp")
    show_op = len(sides[0].options.ops) > 1
    return Shown(
        symptom.clause,
        f"{symptom.cause}: {how}",
        ", ".join([f"{finding.count:,}", *[case.op] * show_op, *["flaky"] * finding.flaky]),
        _shown(case.data, binary and case.op != "encode"),
        camps,
        list(_rules(account, symptom.clause, difference.answers)),
        _source(finding) if case.id in account.own_vectors else "",
    )


def _source(finding: Suspect[Difference]) -> str:
    """Shrinking leaves little of the user's document, so this says where to look in it."""
    case, _, difference = finding.original[:3]
    places = [answer.grade.difference for answer in difference.answers.values()]
    return ", ".join([case.id, *[place for place in places if place][:1]])


def _rules(account: Account, point: str, answers: Mapping[int, Answer]) -> Iterator[str]:
    """Each rule that someone breaks, or else the one that lets them all differ."""

    def cited(name: str, basis: str = "spec") -> str:
        if not (clause := account.clauses.get(name)):
            return name
        source = clause.section + ("" if basis == "spec" else f"; basis: {basis}")
        return f"{name} ({source}): {clause.rule}"

    breakers: dict[tuple[str, str, str], list[str]] = {}
    for side, answer in answers.items():
        if name := answer.broken_clause():
            breach = answer.grade.result, name, _basis(account, answer)
            breakers.setdefault(breach, []).append(account.sides[side].label)
    for (result, name, basis), labels in sorted(breakers.items()):
        verbs = ("fails", "fail") if result == "fail" else ("is warned by", "are warned by")
        yield f"{', '.join(labels)} {verbs[len(labels) > 1]} {cited(name, basis)}"
    if not breakers:
        everyone = "both" if len(account.sides) == 2 else "all"
        noted = [a.grade.clause for a in answers.values() if a.grade.result == "noted"]
        if open_point := next(iter(noted), "" if point == "accept" else point):
            yield f"{everyone} are allowed by {cited(open_point)}"
        else:
            yield f"{everyone} are allowed: the format leaves this open"


def _answer(outcome: Outcome, op: str, binary: bool) -> str:
    if outcome.status == REJECTED:
        return "(rejected)"
    if outcome.status != ACCEPTED:
        return f"({show_text(outcome.note)})"
    return "(accepted)" if op == "validate" else _shown(outcome.output, binary and op != "decode")


def _shown(data: bytes, as_hex: bool) -> str:
    if not as_hex or not data:
        return show_bytes(data)
    more = f" ... ({len(data):,} bytes)" if len(data) > _HEX_BYTES else ""
    return data[:_HEX_BYTES].hex(" ") + more
