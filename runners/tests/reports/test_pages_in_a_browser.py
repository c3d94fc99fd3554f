"""The report page and the matrix page in headless Chromium, used as a reader would use them."""

import re
import shutil

import pytest

import report_samples as samples
from jsonassay.matrix import entrants, scoring
from jsonassay.matrix import page as matrix_page
from jsonassay.reports import html, terminal

playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
expect = playwright.expect
expect.set_options(timeout=30_000)

PHONE = {"width": 360, "height": 700}


@pytest.fixture(scope="module")
def browser():
    executable = shutil.which("chromium") or shutil.which("chromium-browser")
    if not executable:
        pytest.skip("chromium is not on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=executable)


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a page, which must log no error and ask for nothing but itself."""
    pages, problems = [], []

    def open_page(source, fragment="", **settings):
        path = tmp_path / f"{len(pages)}.html"
        path.write_text(source, encoding="utf-8")
        page = browser.new_page(**settings)
        pages.append(page)
        page.on("pageerror", problems.append)
        page.on("console", problems.append)
        page.on(
            "request",
            lambda sent: sent.url.startswith((path.as_uri(), "blob:")) or problems.append(sent),
        )
        page.goto(path.as_uri() + fragment)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert problems == []


@pytest.fixture(scope="module")
def scores(tmp_path_factory):
    manifest = tmp_path_factory.mktemp("matrix") / "m.toml"
    samples.write_manifest(manifest)
    manifest.write_text(
        'shrink-time = 0\nonly = ["*/structure/top-*", "*/grammar/*comma*", "*/duplicate*"]\n'
        + manifest.read_text()
        + '[implementations.constant]\ncommand = ["sh", "-c", "echo []"]\n'
    )
    field = entrants.from_manifest(manifest, (), ())
    return scoring.score_all(field, lambda _: None)


@pytest.fixture(scope="module")
def matrix(scores):
    return matrix_page.render(scores)


def fits_the_width(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def pane_boxes(page):
    return [pane.bounding_box() for pane in page.locator(".panes").first.locator(".pane").all()]


@pytest.fixture(scope="module")
def buggy():
    """Two bugs that fail and one that warns, in a program that otherwise copies its input."""
    script = """
        case $(cat "$0") in
          *u0000*) printf '["a"]';; *1e999*) printf '[Infinity]';; '[1,]') printf '[1]';;
          '[') exit 1;; *) cat "$0";;
        esac"""
    documents = {
        "nul": rb'["a\u0000b"]',
        "overflow": b"[1e999]",
        "overflow-again": b"[[1e999]]",
        "comma": b"[1,]",
        "plain": '["café", 12345]'.encode(),
        "open": b"[",
    }
    options = {"shrink_time": 0, "limits": {"depth": 30}, "library": "tiny"}
    return samples.score("json", ("sh", "-c", script), documents, {"nul": "nul"}, **options)


def titles(page):
    return page.locator(".finding:visible > summary strong")


def test_the_page_leads_with_findings_and_says_what_it_certifies(visit, buggy):
    page = visit(html.render(buggy))
    expect(page.locator("h1")).to_contain_text("FAILS")
    expect(page.locator(".headline")).to_have_text("3 findings: 2 fail, 1 warns")
    expect(page.locator(".finding").first).to_be_in_viewport()
    expect(titles(page)).to_have_text([finding["title"] for finding in buggy["findings"]])
    expect(page.locator(".basis")).to_contain_text([f["basis"] for f in buggy["findings"]])
    for fact in (
        "trailing commas",
        "depth=30 (declared)",
        "tiny",
        buggy["platform"],
        buggy["date"],
    ):
        expect(page.locator(".verdict")).to_contain_text(fact)


def test_a_finding_has_a_link_that_opens_it(visit, buggy):
    page = visit(html.render(buggy))
    page.locator(".finding.warn > summary").click()
    page.locator(".finding.warn").get_by_role("link", name="Link to this finding").click()
    assert page.url.endswith("#finding-" + buggy["findings"][-1]["id"])
    shared = visit(html.render(buggy), page.url[page.url.index("#") :])
    expect(shared.locator(".finding.warn .example .panes")).to_be_in_viewport()


def test_search_finds_any_input_from_the_keyboard(visit, buggy):
    page = visit(html.render(buggy))
    page.keyboard.press("/")
    for query, found in (("12345", "plain"), ("café", "plain"), ("[[1E999", "overflow-again")):
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.type(query)
        expect(page.locator(".case:visible .id")).to_have_text([f"test/{found}"])
    page.keyboard.type(" nowhere")
    expect(page.get_by_role("status")).to_contain_text("Nothing matches")
    page.get_by_role("button", name="Reset").press("Enter")
    expect(titles(page)).to_have_count(3)


def test_the_level_must_shows_a_failure_under_a_free_clause(visit):
    report = samples.score("json", ("sh", "-c", "echo [7]"), {"huge": b"[1e999]"}, shrink_time=0)
    failing = [finding for finding in report["findings"] if finding["result"] == "fail"]
    assert "free" in {report["clauses"][finding["clause"]]["level"] for finding in failing}
    page = visit(html.render(report))
    page.get_by_label("Level").select_option("must")
    expect(page.get_by_role("status")).to_contain_text("Showing")
    expect(page.locator(".finding.fail:visible")).to_have_count(len(failing))


def test_back_restores_the_filters_with_their_list(visit, buggy):
    page = visit(html.render(buggy))
    fail = page.get_by_role("checkbox", name="fail")

    def expect_only_the_warning():
        expect(fail).not_to_be_checked()
        expect(titles(page)).to_have_count(1)

    fail.uncheck()
    expect_only_the_warning()
    page.evaluate("id => location.hash = 'finding-' + id", buggy["findings"][0]["id"])
    expect(titles(page)).to_have_count(3)
    expect(fail).to_be_checked()
    page.go_back()
    expect_only_the_warning()
    page.goto("about:blank")
    page.go_back()
    expect_only_the_warning()


def test_a_rule_whose_cases_fail_under_another_clause_leads_to_the_finding(visit, buggy):
    page = visit(html.render(buggy), "#clause-nul")
    expect(page.locator("#clause-nul > summary")).to_contain_text("see finding")
    page.locator("#clause-nul .leads a").click()
    expect(page.locator(".finding:target .pane").first).to_contain_text("u0000")


def test_a_long_input_is_copied_and_saved_whole(visit):
    document = b'["%b"]' % "".join(f"{number}é" for number in range(3000)).encode()
    command = "sh", "-c", '[ "$(cat "$0")" != "[" ] && echo []', "{}", "x" * 5000
    report = samples.score("json", command, {"long": document, "open": b"["}, shrink_time=0)
    page = visit(html.render(report), permissions=["clipboard-read", "clipboard-write"])
    repeat = report["findings"][0]["example"]["repeat"]
    for part, whole in ((".whole", document.decode()), (".repeat", repeat)):
        button = page.locator(f".example {part} .copy").first
        button.click()
        expect(button).to_have_text("Copied")
        assert page.evaluate("navigator.clipboard.readText()") == whole
    with page.expect_download() as download:
        page.locator(".example .save").first.click()
    assert download.value.path().read_bytes() == document


def test_the_counts_on_a_fuzz_page_agree(visit, in_process, spoiled, tmp_path):
    options = "--seed=1", "--cases=300", "--shrink-time=0", "--html=fuzz.html"
    in_process("fuzz", "json", *options, *spoiled("drops-tildes"))
    page = visit((tmp_path / "fuzz.html").read_text())
    total, *counts = map(int, re.findall(r"\d+", page.locator("#counts").inner_text()))
    explained = [int(text.split()[0]) for text in page.locator(".count").all_inner_texts()]
    assert (total, sum(counts), sum(explained)) == (300, 300, counts[-1])
    expect(page.locator(".headline")).to_contain_text(f"{len(explained)} finding")
    assert explained and not page.locator(".clause").count()


def test_hostile_output_is_shown_as_text_side_by_side_or_stacked_on_a_phone(visit):
    page = visit(html.render(samples.hostile()))
    assert samples.HOSTILE_SHOWN in page.locator(".pane pre").all_inner_texts()
    assert page.title().startswith("FAILS") and page.locator("script, img").count() == 1
    assert len({box["y"] for box in pane_boxes(page)}) == 1
    page.set_viewport_size(PHONE)
    assert len({box["x"] for box in pane_boxes(page)}) == 1
    assert fits_the_width(page)


def test_a_dump_marks_the_byte_that_differs_even_without_scripts(visit):
    document = b"[%b\x88\xc8%b]" % (b"\xa0\x01" * 60, b"a" * 150 + b"~" + b"a" * 49)
    command = "sh", "-c", '[ "$(head -c 2 "$0")" != "[" ] && LC_ALL=C tr "~" "!" < "$0"'
    report = samples.score("json-b", command, {"data": document, "open": b"["}, shrink_time=0)
    page = visit(html.render(report), java_script_enabled=False)
    example = page.locator(".example").first
    expect(example.locator(".dump mark")).to_have_text(["7e", "21"])
    expect(example).to_contain_text("byte 150: expected 7e, got 21")
    expect(example.locator(".dump").first).to_contain_text("integer 1")
    expect(page.get_by_role("search")).to_be_hidden()
    assert "[7e]61" in "\n".join(terminal.render(report))


def test_the_theme_follows_the_system_until_it_is_chosen(visit):
    page = visit(html.render(samples.clean()), color_scheme="dark")

    def is_dark():
        colour = page.evaluate("getComputedStyle(document.body).backgroundColor")
        return int(colour.removeprefix("rgb(").partition(",")[0]) < 128

    assert is_dark()
    page.get_by_role("button", name="Dark").press("Enter")
    assert not is_dark()


def test_a_cell_of_the_matrix_opens_its_smallest_input(visit, matrix):
    page = visit(matrix)
    page.locator(".scroller").first.focus()
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowUp")
    first = page.locator(".heat a").first
    expect(first).to_be_focused()
    cell = page.get_by_role("link", name="<hostile>, output-valid: fail")
    cell.press("Enter")
    assert samples.HOSTILE_SHOWN in page.locator("dialog .pane pre").all_inner_texts()
    address = page.url
    page.keyboard.press("Escape")
    expect(cell).to_be_focused()
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".heat a:focus")).to_have_accessible_name(re.compile("^<hostile>"))
    expect(cell).not_to_be_focused()
    page.set_viewport_size(PHONE)
    assert fits_the_width(page)
    for scripts in (True, False):
        shared = visit(matrix, address[address.index("#") :], java_script_enabled=scripts)
        expect(shared.locator(".cell:visible h3")).to_contain_text("<hostile>: output-valid")


def test_a_link_into_the_matrix_outlives_a_new_order_and_back_closes_it(visit, scores, matrix):
    page = visit(matrix)
    page.get_by_role("link", name=re.compile("^constant: ")).click()
    expect(page.locator("dialog")).to_contain_text("Extensions accepted: ")
    expect(page.locator("dialog .basis").first).to_be_visible()
    address = page.url
    page.go_back()
    expect(page.locator("dialog")).to_be_hidden()
    fewer = [row for row in scores["implementations"] if row["name"] == "constant"]
    later = matrix_page.render({**scores, "implementations": fewer})
    shared = visit(later, address[address.index("#") :])
    expect(shared.locator("dialog h3")).to_contain_text("constant")


def test_the_matrix_shows_choices_and_what_could_not_be_scored(visit, matrix):
    page = visit(matrix)
    expect(page.locator(".choices tbody").first).to_contain_text("duplicate-names")
    page.get_by_role("link", name=re.compile("^ours, duplicate-names: ")).first.click()
    expect(page.locator("dialog .pane pre").first).to_contain_text('{"')
    page.keyboard.press("Escape")
    page.locator(".unscored summary").first.click()
    expect(page.locator(".unscored pre").first).to_contain_text("./absent")
