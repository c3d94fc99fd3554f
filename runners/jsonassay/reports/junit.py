"""The report as JUnit XML: a suite for each operation, and a test for each case."""

from collections import defaultdict
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from jsonassay.reports import evidence, findings, standing, wording
from jsonassay.reports.evidence import clip
from jsonassay.reports.model import CaseRecord, FindingRecord, GateRecord, Report

_COUNTED = {"failures": "failure", "errors": "error", "skipped": "skipped"}


def render(report: Report) -> str:
    root = Element("testsuites", name=f"jsonassay {wording.format_name(report)}")
    found = {id(case): record for record, case in findings.with_their_cases(report)}
    by_op = defaultdict(list)
    for case in report["cases"]:
        by_op[case["op"]].append(case)
    for op, cases in by_op.items():
        suite = _suite(root, report, op)
        for case in cases:
            _add_case(suite, report, case, found.get(id(case)))
    # Otherwise an interrupted run would look green, and a clean fuzz run like a missing one.
    if report["interrupted"] or not by_op:
        _add_whole_run(_suite(root, report, report["kind"]), report)
    if "gate" in report:
        _add_gate(_suite(root, report, "baseline"), report["gate"])
    _add_totals(root, report.get("seconds", 0))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _add_totals(root: Element, seconds: float) -> None:
    """Cases overlap, and are not timed one by one, so each test gets an even share of the run."""
    share = seconds / len(root.findall(".//testcase"))
    for test in root.iter("testcase"):
        test.set("time", f"{share:.3f}")
    for element in (*root, root):
        tests = len(element.findall(".//testcase"))
        element.set("tests", str(tests))
        for attribute, tag in _COUNTED.items():
            element.set(attribute, str(len(element.findall(f".//{tag}"))))
        element.set("time", f"{share * tests:.3f}")
    del root.attrib["skipped"]  # Jenkins's schema has it only on a suite


def _suite(root: Element, report: Report, name: str) -> Element:
    suite = SubElement(root, "testsuite", name=clip(f"{report['format']}.{name}"))
    properties = SubElement(suite, "properties")
    facts = {
        "verdict": wording.verdict_line(report),
        "implementation": wording.implementation_name(report),
        "scope": " ".join(wording.scope_lines(report)),
        "jsonassay": report["tool"]["version"],
        "corpus": " ".join(report["corpus"].values()).strip(),
    }
    for key, value in facts.items():
        SubElement(properties, "property", name=key, value=clip(value, 2000))
    return suite


def _add_case(
    suite: Element, report: Report, case: CaseRecord, finding: FindingRecord | None
) -> None:
    # The clause is not part of the name: it can change with the result, and CI tracks names.
    test = SubElement(suite, "testcase", classname=suite.attrib["name"], name=clip(case["id"]))
    message = clip(f"{case['clause']}: {case['reason']}")
    if finding and standing.is_known(report, finding["id"]):
        SubElement(test, "skipped", message=f"known {findings.name_line(finding)}")
    elif finding and standing.is_red(report, case, finding["id"]):
        failure = SubElement(test, "failure", message=message, type=clip(case["clause"]))
        failure.text = _explanation(report, case, finding)
    elif finding:
        SubElement(test, "system-out").text = f"Warning\n{_explanation(report, case, finding)}"
    elif case["result"] == "skip":
        SubElement(test, "skipped", message=clip(case["reason"]))
    elif case["result"] == "noted":
        SubElement(test, "system-out").text = f"Noted: {message}"


def _explanation(report: Report, case: CaseRecord, finding: FindingRecord) -> str:
    clause = report["clauses"].get(case["clause"])
    rule = f" ({clause['section']}): {clause['rule']}" if clause else ""
    lines = clip(case["clause"] + rule), findings.name_line(finding)
    return "\n".join([*lines, evidence.gather(case).as_text()])


def _add_gate(suite: Element, gate: GateRecord) -> None:
    """A mended bug or a changed choice fails the job, and no case."""
    test = SubElement(suite, "testcase", classname=suite.attrib["name"], name="baseline")
    if gate["status"]:
        failure = SubElement(test, "failure", message=clip(gate["line"]), type="baseline")
        failure.text = "\n".join(map(clip, gate["changes"]))
    else:
        SubElement(test, "system-out").text = clip(gate["line"])


def _add_whole_run(suite: Element, report: Report) -> None:
    test = SubElement(suite, "testcase", classname=suite.attrib["name"], name="whole run")
    if report["interrupted"]:
        SubElement(test, "error", message="the run was interrupted", type="interrupted")
    elif report["verdict"] == "fails" and "gate" not in report:
        SubElement(test, "failure", message=wording.verdict_line(report))
    SubElement(test, "system-out").text = wording.summary_line(report)
