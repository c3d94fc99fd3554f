"""JUnit, TAP, Markdown, the badge and the page, read back by other people's parsers."""

import json
import re
import shutil
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

import report_samples as samples
from jsonassay.model.cases import ACCEPTED, Outcome
from jsonassay.reports import badge, evidence, html, junit, markdown, model, tap

VIEWS = {"junit": junit, "tap": tap, "markdown": markdown, "badge": badge, "html": html}
every_view = pytest.mark.parametrize("view", VIEWS.values(), ids=VIEWS)


class Page(HTMLParser):
    """A page's tags and its visible text. Every tag must be closed, and in order."""

    def __init__(self, source):
        super().__init__()
        self.tags, self.text, self._open = [], "", []
        self.feed(source)
        assert self._open == []

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        if tag not in ("meta", "input"):
            self._open.append(tag)

    def handle_endtag(self, tag):
        assert self._open.pop() == tag

    def handle_data(self, data):
        if self._open[-1:] not in (["script"], ["style"]):
            self.text += data


def rendered_markdown(report):
    return Page(MarkdownIt("commonmark").enable("table").render(markdown.render(report)))


def tap_points(report):
    return re.findall(r"(?m)^(ok|not ok) \d+ - (.*)$", tap.render(report))


def case_named(name):
    return next(case for case in samples.mixed()["cases"] if case["id"] == f"test/{name}")


def test_the_command_writes_every_report_about_a_hostile_program(cli, tmp_path):
    flags = [word for kind in ("json", *VIEWS) for word in (f"--{kind}", kind)]
    done = cli("run", "json", "--only", "*/structure/top-*", *flags, "--", *samples.HOSTILE_COMMAND)
    assert done.returncode == 1
    report = json.loads((tmp_path / "json").read_bytes())
    for kind, view in VIEWS.items():
        written = (tmp_path / kind).read_bytes().decode()
        written = re.sub(r' time="[0-9.]+"', ' time="0.000"', written)
        assert written == view.render(report), f"--{kind} is not a function of --json"
        assert written.replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--html", "absent/r.html"], "Create its folder first"),
        (["--tap", "r", "--junit", "./r"], "Give each its own file"),
        (["--tap", "-"], "/dev/stdout"),
    ],
)
def test_a_bad_destination_is_refused_before_the_run(cli, tmp_path, flags, message):
    done = cli("run", "json", *flags, "--", "sh", "-c", "touch ran")
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert message in done.stderr


def test_one_file_that_cannot_be_written_does_not_lose_the_others(cli, tmp_path):
    (tmp_path / "gone").mkdir()
    flags = "--only", "*/top-zero", "--html", "gone/r.html", "--tap", "r.tap"
    done = cli("run", "json", *flags, "--", "sh", "-c", "rm -rf gone; echo []")
    assert done.returncode == 2
    assert "Cannot write gone/r.html" in done.stderr
    assert "not ok 1" in (tmp_path / "r.tap").read_text()


def test_junit_has_a_test_for_each_case():
    root = ElementTree.fromstring(junit.render(samples.mixed()))
    found = {test.get("name"): [child.tag for child in test] for test in root.iter("testcase")}
    assert found == {
        "test/plain": [],
        "test/repeated": ["system-out"],
        "test/overflow": ["failure"],
        "test/garbled": ["failure"],
        "test/left-out": ["skipped"],
        "test/comma": ["system-out"],
    }
    for element, skipped in ((root, None), (root[0], "1")):
        counts = [element.get(name) for name in ("tests", "failures", "errors", "skipped")]
        assert counts == ["6", "2", "0", skipped]


def test_strict_turns_a_warning_into_a_failed_test():
    lax = samples.with_cases(samples.mixed(), [case_named("comma")])
    strict = samples.with_cases(
        {**lax, "options": {**lax["options"], "strict": True}}, lax["cases"]
    )
    for report, failures, status in ((lax, "0", "ok"), (strict, "1", "not ok")):
        assert ElementTree.fromstring(junit.render(report)).get("failures") == failures
        assert tap_points(report) == [(status, "test/comma (roundtrip)")]


def test_a_fuzz_finding_stands_for_all_the_cases_with_its_cause(cli, tmp_path):
    flags = "--seed", "1", "--cases", "30", "--json", "r.json"
    cli("fuzz", "json", *flags, "--", *samples.HOSTILE_COMMAND)
    report = json.loads((tmp_path / "r.json").read_text())
    finding = max(report["cases"], key=lambda case: case.get("count", 1))
    assert finding["count"] > 1
    assert f"{finding['count']} cases" in Page(html.render(report)).text
    assert f"\n{finding['count']}\n" in rendered_markdown(report).text
    assert len(tap_points(report)) == len(report["cases"])


def test_an_interrupted_run_is_not_green():
    report = samples.clean(interrupted=True, partial=True, partial_reasons=["interrupted"])
    assert ElementTree.fromstring(junit.render(report)).get("errors") == "1"
    assert tap.render(report).splitlines()[-1].startswith("Bail out!")
    assert "incomplete" in badge.render(report)


def test_a_fuzz_run_without_findings_is_one_passing_test():
    report = samples.clean(kind="fuzz") | {"cases": []}
    root = ElementTree.fromstring(junit.render(report))
    assert (root.get("tests"), root.get("failures")) == ("1", "0")
    assert [status for status, _ in tap_points(report)] == ["ok"]


@pytest.mark.skipif(not shutil.which("prove"), reason="Perl's prove is not installed")
@pytest.mark.parametrize("sample", [samples.mixed, samples.hostile])
def test_prove_counts_the_same_failures(sample, tmp_path):
    report = sample()
    (tmp_path / "r.tap").write_text(tap.render(report), encoding="utf-8")
    done = subprocess.run(
        ["prove", "-e", "cat", tmp_path / "r.tap"], capture_output=True, text=True
    )
    assert f"Tests: {len(report['cases'])} Failed: {report['summary']['fail']})" in done.stdout
    assert "Parse errors" not in done.stdout


@every_view
def test_only_a_complete_run_is_said_to_conform(view):
    assert "conforms" in view.render(samples.clean()).lower()
    filtered = samples.clean(partial=True, partial_reasons=["filtered by --only x"])
    for report in (filtered, samples.clean(kind="fuzz"), samples.clean(interrupted=True)):
        assert "conforms" not in view.render(report).lower()


def test_the_badge_says_what_narrowed_the_run():
    def title(report):
        return ElementTree.fromstring(badge.render(report)).findtext("{*}title")

    limited = {**samples.clean()["options"], "limits": {"depth": 8}, "profile": "<v1>"}
    assert title(samples.clean()) == "json: conforms"
    assert title(samples.mixed()) == "json: fails, 2 findings"
    assert title(samples.clean(ops=["validate"])) == "json: conforms, validate only"
    assert title(samples.clean(options=limited)) == "json (profile <v1>): conforms, declared limits"


def test_hostile_output_is_text_in_junit():
    root = ElementTree.fromstring(junit.render(samples.hostile()))
    assert f"actual    {samples.HOSTILE_SHOWN}\n" in root.findtext(".//failure")


def test_hostile_output_is_text_in_tap():
    text = tap.render(samples.hostile())
    assert json.loads(re.search(r"(?m)^  actual: (.*)$", text)[1]) == samples.HOSTILE_SHOWN
    assert len(tap_points(samples.hostile())) == len(samples.hostile()["cases"])


@pytest.mark.parametrize("format_name", ["json", "json-b"])
def test_hostile_output_adds_no_markup(format_name):
    report = samples.hostile(format_name) | {"hints": ["<img src=x> [a](b) *c* `d` www.e.org"]}
    summary, page = rendered_markdown(report), Page(html.render(report))
    assert not {"script", "img", "a", "b", "i", "em"} & set(summary.tags)
    assert page.tags.count("script") == 1 and "img" not in page.tags
    for text in (summary.text, page.text):
        assert report["hints"][0] in text
        assert (samples.HOSTILE_SHOWN if format_name == "json" else "3c 2f 73 63") in text


def test_markdown_has_the_verdict_first_and_a_row_for_each_finding():
    page = rendered_markdown(samples.mixed())
    assert page.tags[0] == "h2" and "FAILS" in page.text.splitlines()[0]
    assert re.search(r"\nfail\n.*output-valid.*\n\[1e999]\nspec\n1\n", page.text)
    assert re.search(r"\nwarn\n.*\n\[1,]\nadvice\n1\n", page.text)
    assert "duplicate-names\nlast (1)" in page.text


def test_a_long_output_is_shown_where_it_goes_wrong():
    output = b"a" * 9000 + b"\\xb" + b"c" * 9000
    case = case_named("garbled") | {
        "outcome": model.record_outcome(Outcome(ACCEPTED, output), False),
        "difference": "output byte 9001: xb",
        "differs_in": "output",
        "offset": 9001,
    }
    pane = evidence.gather(case).actual
    assert (pane.before[:5], pane.before[-5:], pane.marked) == ("... a", r"a\x5c", "x")
    assert pane.after.endswith("c ... (18,003 bytes)")


@pytest.mark.parametrize("causes", [3, 20_000])
def test_size_is_bounded_however_much_goes_wrong(causes):
    huge = Outcome(ACCEPTED, b'<"\xff' * 3000, b"<" * 9000 + b"\n<" * 900)
    case = case_named("garbled") | {"outcome": model.record_outcome(huge, True), "difference": ""}
    cases = [case | {"id": f"test/{n}", "cause": f"cause {n % causes}"} for n in range(20_000)]
    report = samples.with_cases(samples.mixed(), [*cases, case_named("comma")])
    page = html.render(report)
    assert len(page.encode()) < 5_000_000
    what, total = ("case", len(report["cases"])) if causes == 3 else ("finding", causes + 1)
    left_out = re.findall(rf"leaves out ([0-9,]+) {what}s", page)
    assert page.count(f'class="{what}') + sum(int(n.replace(",", "")) for n in left_out) == total
    assert "test/comma" in page  # a flood of failures leaves room for a warning
    assert len(markdown.render(report).encode()) < 65_536
