"""The sentences and dumps that every view shares. All are plain text with no control characters."""

from jsonassay.model.cases import ACCEPTED, REJECTED
from jsonassay.reports import certificate, dumps, sweeps
from jsonassay.reports.model import CaseRecord, Report, restore_outcome
from jsonassay.support.escaping import count, shell_line, show_bytes, show_text

BASES = {
    "spec": "the specification asks for it",
    "robustness": "the program must not crash, hang or break the protocol",
    "data": "accepted input must keep its value, and meaningless bytes must get none",
    "evidence": "the run must show that the program parses",
    "advice": "our own recommendation, and no rule of the specification",
}


def describe_basis(basis: str) -> str:
    return f"{basis}: {BASES[basis]}" if basis in BASES else show_text(basis)


def implementation_name(report: Report) -> str:
    tested = report["implementation"]
    if tested["library"]:
        return show_text(f"{tested['library']} {tested['library_version']}".strip())
    version = f" (version {tested['library_version']})" if tested["library_version"] else ""
    return shell_line(tested["command"]) + show_text(version)


def format_name(report: Report) -> str:
    profile = report["options"]["profile"]
    return show_text(report["format"] + (f" (profile {profile})" if profile else ""))


def verdict_line(report: Report) -> str:
    return bare_verdict(report) + certificate.qualifications(report)


def bare_verdict(report: Report, with_count: bool = True) -> str:
    name, summary = format_name(report), report["summary"]
    if report["verdict"] == "incomplete":
        return f"INCOMPLETE: no verdict on {name}; the run was interrupted before any failure"
    if report["verdict"] == "fails":
        why = "" if summary["fail"] else ", because --strict counts warnings"
        return f"FAILS: does not conform to {name}{why}"
    # Release 1.0 counted cases, for want of findings.
    number = len(report.get("findings", [])) or summary["warn"]
    warnings = f", with {count(number, 'warning')}" if summary["warn"] else ""
    warnings *= with_count
    if report["kind"] in ("fuzz", "reduce"):
        cases = "this document" if report["kind"] == "reduce" else "these generated cases"
        word = "PARTIAL" if report["partial"] else "PASSES"
        return f"{word}: no failure of {name} in {cases}{warnings}"
    if report["partial"]:
        return f"PARTIAL: the selected cases of {name} pass{warnings}"
    return f"CONFORMS to {name}{warnings}"


def summary_line(report: Report) -> str:
    summary = report["summary"]
    counts = ", ".join(f"{number:,} {result}" for result, number in summary.items())
    return f"{count(sum(summary.values()), 'case')}: {counts}"


def scope_lines(report: Report) -> list[str]:
    """What the verdict does and does not cover."""
    options = report["options"]
    via = f" via {options['via']}" if options["via"] else ""
    protocol = "stream" if options["stream"] else "file"
    lines = [f"Tested {', '.join(report['ops'])}{via}, with the {protocol} protocol."]
    lines += filter(None, [sweeps.describe(report)])
    if "fuzz" in report:
        lines.append(f"The cases were generated from seed {report['fuzz']['seed']}.")
    if report["unreached_clauses"]:
        lines.append(f"Clauses not reached this way: {', '.join(report['unreached_clauses'])}.")
    if report["caveat"]:
        lines.append(report["caveat"])
    if options["limits"]:
        limits = ", ".join(f"{name}={limit}" for name, limit in options["limits"].items())
        lines.append(f"Declared limits: {limits}.")
    if report["partial"]:
        lines.append(f"A partial run: {'; '.join(report['partial_reasons'])}.")
    return [show_text(line) for line in lines]


def shrinking(case: CaseRecord) -> str:
    """How a finding of `fuzz` or `reduce` came to its size. Empty for any other case."""
    if "minimal" not in case or case["flaky"]:
        return ""
    size = len(case["input_hex"]) // 2
    done = f"from {count(case['original_size'], 'byte')}, in {count(case['shrink_runs'], 'run')}"
    parts = [done] if size < case["original_size"] else []
    if not case["minimal"]:
        parts.append("cut short, so a smaller input may show it")
    return "; ".join(parts)


def input_of(case: CaseRecord) -> bytes:
    return bytes.fromhex(case.get("input_hex", ""))


def actual(case: CaseRecord, limit: int = 160) -> str:
    """What the implementation did, on one line."""
    if "outcome" not in case:
        return "(not run)"
    outcome = restore_outcome(case["outcome"])
    if outcome.status == REJECTED:
        return "(rejected" + (f", exit status {outcome.exit_code})" if outcome.exit_code else ")")
    if outcome.status != ACCEPTED:
        return f"({show_text(outcome.note or case['outcome']['status'])})"
    if case["op"] == "validate":
        return "(accepted)"
    if not outcome.output:
        return "(accepted, with no output)"
    return show_bytes(outcome.output, limit, outcome.cut_from)


def hex_dump(data: bytes, tokens: dumps.Tokens, mark: int | None = None) -> list[str]:
    """The byte at `mark` stands in brackets."""
    return [row.as_text() for row in dumps.rows(data, tokens, mark)]
