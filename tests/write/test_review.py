"""The review desk, in headless Chromium."""

import pytest

from ratebook.redline import summarize
from ratebook.write.review import write_review
from tests.redline.support import document, heading, marked, table
from tests.support import program

QUIET = (heading("B.", "Notice"), "Notice is given in writing.", "It takes effect after a month.")
OLD = document(
    *(heading("A.", "Rates"), "The rate is $1.298 per kW.", *QUIET, heading("C.", "Energy")),
    table("Month | mills/kWh", "May | 40.00", "June | 22.73"),
)
NEW = document(
    *(heading("A.", "Rates"), "The rate is $1.540 per kW.", *QUIET, heading("C.", "Energy")),
    *(table("Month | mills/kWh", "May | 30.00"), "Use <script>alert(1)</script> with care."),
)


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    from playwright.sync_api import sync_playwright

    path = tmp_path_factory.mktemp("desk") / "review.html"
    redline = marked(OLD, NEW)
    path.write_bytes(write_review(redline, summarize(redline, OLD, NEW)))
    chromium = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield browser.new_page(viewport={"width": 1400, "height": 900}), path.as_uri()
        browser.close()


@pytest.fixture
def page(desk):
    page, address = desk
    faults = []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
    page.emulate_media(media="screen")
    page.goto("about:blank")
    page.goto(address)
    yield page
    assert faults == []


def text(page, selector=".book"):
    return " ".join(" ".join(page.locator(selector).all_inner_texts()).split())


def test_keys_step_through_the_changes(page):
    for key, marks, position in (
        ("n", "$1.298 $1.540", "1 of 4"),
        ("j", "40.00 30.00", "2 of 4"),
        ("p", "$1.298 $1.540", "1 of 4"),
    ):
        page.keyboard.press(key)
        assert (text(page, ".book .current"), text(page, "#rb-position")) == (marks, position)
    assert page.url.endswith("#change-1")


def test_a_filter_narrows_the_list_and_the_keys(page):
    page.click("button[data-kind=deleted]")
    assert page.locator(".changes li:visible").count() == 1
    page.keyboard.press("n")
    assert text(page, ".book .current") == "June 22.73"


def test_each_change_has_a_link(page):
    page.goto(page.url + "#change-4")
    page.reload()
    assert text(page, ".book .current") == "Use <script>alert(1)</script> with care."


def test_the_old_and_new_views_show_one_version(page):
    page.click("button[data-view=old]")
    assert "The rate is $1.298 per kW." in text(page)
    assert text(page).endswith("May 40.00 June 22.73")
    page.click("button[data-view=new]")
    assert "The rate is $1.540 per kW." in text(page)
    assert "May 30.00 Use" in text(page)


def test_side_by_side_sets_the_versions_level(page):
    page.keyboard.press("2")
    old, new = (
        page.locator(f".book p {tag}:visible", has_text="$1.").bounding_box() for tag in ("del", "ins")
    )
    assert old["y"] == new["y"]
    assert new["x"] - old["x"] > 300


def test_unchanged_sections_are_folded(page):
    assert "Notice is given" not in text(page)
    page.keyboard.press("f")
    assert "Notice is given" in text(page)


def test_the_chart_draws_rises_and_falls_to_scale(page):
    rise, fall = (page.locator(f".bar.{kind}").bounding_box() for kind in ("increase", "reduction"))
    assert fall["x"] + fall["width"] == pytest.approx(rise["x"], abs=1)
    assert rise["width"] / fall["width"] == pytest.approx((0.242 / 1.298) / 0.25, abs=0.02)


def test_print_keeps_the_marks_as_lines_and_drops_the_buttons(page):
    page.emulate_media(media="print")
    assert page.locator("button:visible").count() == 0
    line = "element => getComputedStyle(element).textDecorationLine"
    lines = [page.locator(f".book table {tag}").first.evaluate(line) for tag in ("del", "ins")]
    assert lines == ["line-through", "underline"]
