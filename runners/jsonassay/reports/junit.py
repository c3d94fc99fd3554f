"""The report as JUnit XML: a suite for each operation, and a test for each case."""

from collections import defaultdict
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from jsonassay.reports import evidence, standing, wording
from jsonassay.reports.evidence import clip
from jsonassay.reports.model import CaseRecord, Report

_COUNTED = {"failures": "failure", "errors": "error", "skipped": "skipped"}


def render(report: Report) -> str:
    root = Element("testsuites", name=f"jsonassay {wording.format_name(report)}")
    by_op = defaultdict(list)
    for case in report["cases"]:
        by_op[case["op"]].append(case)
    for op, cases in by_op.items():
        suite = _suite(root, report, op)
        for case in cases:
            _add_case(suite, report, case)
    # Otherwise an interrupted run would look green, and a clean fuzz run like a missing one.
    if report["interrupted"] or not by_op:
        _add_whole_run(_suite(root, report, report["kind"]), report)
    for element in (*root, root):
        element.set("tests", str(len(element.findall(".//testcase"))))
        for attribute, tag in _COUNTED.items():
            element.set(attribute, str(len(element.findall(f".//{tag}"))))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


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


def _add_case(suite: Element, report: Report, case: CaseRecord) -> None:
    # The clause is not part of the name: it can change with the result, and CI tracks names.
    test = SubElement(suite, "testcase", classname=suite.attrib["name"], name=clip(case["id"]))
    message = clip(f"{case['clause']}: {case['reason']}")
    if standing.gates(report, case):
        failure = SubElement(test, "failure", message=message, type=clip(case["clause"]))
        failure.text = _explanation(report, case)
    elif case["result"] == "warn":
        SubElement(test, "system-out").text = f"Warning\n{_explanation(report, case)}"
    elif case["result"] == "skip":
        SubElement(test, "skipped", message=clip(case["reason"]))
    elif case["result"] == "noted":
        SubElement(test, "system-out").text = f"Noted: {message}"


def _explanation(report: Report, case: CaseRecord) -> str:
    clause = report["clauses"].get(case["clause"])
    rule = f" ({clause['section']}): {clause['rule']}" if clause else ""
    return f"{clip(case['clause'] + rule)}\n{evidence.gather(case).as_text()}"


def _add_whole_run(suite: Element, report: Report) -> None:
    test = SubElement(suite, "testcase", classname=suite.attrib["name"], name="whole run")
    if report["interrupted"]:
        SubElement(test, "error", message="the run was interrupted", type="interrupted")
    elif report["verdict"] == "fails":
        SubElement(test, "failure", message=wording.verdict_line(report))
    SubElement(test, "system-out").text = wording.summary_line(report)
