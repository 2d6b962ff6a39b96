"""The preview and the figure cards, in headless Chromium."""

import http.client
import threading

import pytest
from playwright.sync_api import expect, sync_playwright

from ratebook.commands.build import build
from ratebook.commands.serve import serve
from ratebook.errors import InputError
from tests.support import program, write_tree
from tests.write.cycles import FILES, edit

expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def browser():
    chromium = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser):
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    yield page
    page.close()
    assert not faults


@pytest.fixture
def sources(tmp_path):
    return write_tree(tmp_path, FILES) / "sources"


@pytest.fixture
def server(sources):
    with serve("new", port=0, sources=sources) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield server
        server.shutdown()


def test_a_save_reloads_the_page_and_a_finding_stands_at_its_figure(server, page, sources):
    page.goto(server.url)
    expect(page.locator(".tally")).to_contain_text("0 errors")
    edit(sources / "new/firm.yaml", "18.480", "18.840")
    finding = page.locator("p:has([data-findings]) + .finding")
    expect(finding).to_contain_text("formula-mismatch")
    expect(page.locator("[data-findings]")).to_have_text("$18.840")
    page.get_by_text("$18.840", exact=True).click()
    expect(page.get_by_role("dialog")).to_contain_text("Wrong")

    edit(sources / "new/firm.yaml", "18.840", "18.480")
    expect(page.locator(".finding")).to_have_count(0)


def test_the_toolbar_switches_to_the_redline_and_to_another_cycle(server, page):
    page.goto(server.url)
    page.get_by_role("button", name="Redline against old").click()
    expect(page.locator(".schedule del")).to_have_text(["FIRM-1", "$1.298", "$15.576"])
    page.get_by_label("Cycle").select_option("old")
    expect(page.locator(".title")).to_have_text("FIRM-1 Firm Service")
    expect(page.get_by_role("button", name="Redline")).to_have_count(0)


def test_the_preview_survives_a_broken_template_and_a_broken_cycle(server, page, sources):
    page.goto(server.url)
    write_tree(sources.parent, {"templates/cover.html": "{% if %}"})
    expect(page.locator(".finding")).to_contain_text("cover.html:1")
    (sources.parent / "templates/cover.html").unlink()
    edit(sources / "new/cycle.yaml", "title: ", "title: [")
    expect(page.locator(".finding").first).to_contain_text("cycle.yaml")
    edit(sources / "new/cycle.yaml", "title: [", "title: ")
    expect(page.locator(".title")).to_have_text("FIRM-2 Firm Service")


def test_a_figure_in_the_built_page_shows_its_formula_inputs_check_and_source(page, sources, tmp_path):
    (path,) = build("new", to="html", out=tmp_path / "build", sources=sources).files
    page.goto(path.as_uri())
    page.get_by_text("$18.480", exact=True).click()
    card = page.get_by_role("dialog")
    rows = ["18.480 $/kW/yr", "monthly * 12 mo/yr", "firm.monthly = 1.540 $/kW/mo", "Equal to its formula"]
    expect(card.locator("dd")).to_have_text([*rows, "sources/new/firm.yaml:4"])
    card.get_by_role("button").click()
    expect(card).to_contain_text("sources/new/firm.yaml:3")
    page.keyboard.press("Escape")
    expect(card).to_be_hidden()


def status(server, path, **headers):
    connection = http.client.HTTPConnection(*server.server_address)
    connection.request("GET", path, headers=headers)
    with connection.getresponse() as response:
        return response.status


def test_it_serves_only_this_computer_and_only_its_pages(server):
    assert server.server_address[0] == "127.0.0.1"
    assert status(server, "/") == 200
    assert status(server, "/", Host="rates.example") == 403
    assert status(server, "/sources/new/firm.yaml") == 404
    assert status(server, "/?cycle=../sources/new") == 404


def test_a_port_in_use_and_an_unknown_cycle_are_refused(server, sources):
    with pytest.raises(InputError, match="cannot be used"):
        serve(port=server.server_port, sources=sources)
    with pytest.raises(InputError, match="did you mean `new`"):
        serve("neww", port=0, sources=sources)
