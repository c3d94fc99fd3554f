"""The report page and the matrix page in headless Chromium, used as a reader would use them."""

import re
import shutil

import pytest

import report_samples as samples
from jsonassay.matrix import entrants, scoring
from jsonassay.matrix import page as matrix_page
from jsonassay.reports import html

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
        page.on("request", lambda sent: sent.url.startswith(path.as_uri()) or problems.append(sent))
        page.goto(path.as_uri() + fragment)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert problems == []


@pytest.fixture(scope="module")
def matrix(tmp_path_factory):
    manifest = tmp_path_factory.mktemp("matrix") / "m.toml"
    samples.write_manifest(manifest)
    manifest.write_text(
        'only = ["*/structure/top-*", "*/grammar/*comma*", "*/duplicate*"]\n'
        + manifest.read_text()
        + '[implementations.constant]\ncommand = ["sh", "-c", "echo []"]\n'
    )
    field = entrants.from_manifest(manifest, (), ())
    return matrix_page.render(scoring.score_all(field, lambda _: None))


def fits_the_width(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def pane_boxes(page):
    return [pane.bounding_box() for pane in page.locator(".panes").first.locator(".pane").all()]


def test_search_and_filters_work_from_the_keyboard(visit):
    page = visit(html.render(samples.mixed()))
    expect(page.locator("h1")).to_contain_text("FAILS")
    expect(page.locator("h1")).to_be_in_viewport()
    shown = page.locator(".case:visible .id")
    at_first = shown.all_inner_texts()
    assert at_first == ["test/overflow", "test/garbled"]
    page.keyboard.press("/")
    for query, found in (("[1,]", ["comma"]), ("INFINITY", ["overflow"]), ("plain", ["plain"])):
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.type(query)
        expect(shown).to_have_text([f"test/{name}" for name in found])
    page.keyboard.type(" nowhere")
    expect(page.get_by_role("status")).to_contain_text("Nothing matches")
    page.get_by_role("button", name="Reset").press("Enter")
    expect(shown).to_have_text(at_first)
    page.get_by_role("checkbox", name="fail").press("Space")
    page.get_by_label("Level of the clause").select_option("should")
    expect(page.locator(".clause:visible .about strong")).to_have_text(
        ["arrays", "duplicate-names"]
    )
    page.locator("#clause-arrays > summary").press("Enter")
    expect(shown).to_have_text(["test/comma"])
    page.get_by_role("link", name="output-valid").press("Enter")
    expect(shown).to_have_text(at_first)


def test_hostile_output_is_shown_as_text_side_by_side_or_stacked_on_a_phone(visit):
    page = visit(html.render(samples.hostile()))
    assert samples.HOSTILE_SHOWN in page.locator(".pane pre").all_inner_texts()
    assert page.title().startswith("FAILS") and page.locator("script, img").count() == 1
    assert len({box["y"] for box in pane_boxes(page)}) == 1
    page.set_viewport_size(PHONE)
    assert len({box["x"] for box in pane_boxes(page)}) == 1
    assert fits_the_width(page)


def test_a_binary_format_gets_annotated_hex_even_without_scripts(visit):
    report = samples.score("json-b", ("sh", "-c", "echo []"), {"one": b"[\xa0\x01]"})
    page = visit(html.render(report), java_script_enabled=False)
    cells = page.locator("#clause-keep-structure .dump").first.locator("span").all_inner_texts()
    assert cells[3:5] == ["0001", "a0 01"] and "integer 1" in cells[5]
    expect(page.get_by_role("search")).to_be_hidden()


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
    page.keyboard.press("ArrowDown")
    expect(page.locator(".heat a:focus")).to_have_accessible_name(re.compile("^constant, "))
    page.set_viewport_size(PHONE)
    assert fits_the_width(page)
    for scripts in (True, False):
        shared = visit(matrix, address[address.index("#") :], java_script_enabled=scripts)
        expect(shared.locator(".cell:visible h3")).to_contain_text("<hostile>: output-valid")


def test_the_matrix_shows_choices_and_what_could_not_be_scored(visit, matrix):
    page = visit(matrix)
    expect(page.locator(".choices tbody").first).to_contain_text("duplicate-names")
    expect(page.locator(".choices thead .turned")).to_have_text(["ours", "<hostile>", "constant"])
    page.locator(".unscored summary").first.click()
    expect(page.locator(".unscored pre").first).to_contain_text("./absent")
