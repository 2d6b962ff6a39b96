"""Sheets as they print, read back with another library."""

import io
import re

import pdfplumber
import pytest

from ratebook.commands.build import build
from ratebook.commands.redline import redline
from ratebook.commands.verify import verify
from tests.filing.tariffs import cycles, lines_with_symbols, paragraph, schedule

PROSE = (
    "The utility reads each meter once in every billing period unless the weather prevents it from doing so. "
)
NOTE = "[^1]: A late reading costs ${} each time."


def text(fee, word, *more):
    long = f"{PROSE * 2}A visit costs ${fee} in all.[^1] {PROSE * 2}Doors stay {word} for it."
    return schedule(long, NOTE.format(fee), *more, "## Terms", 8)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return cycles(
        tmp_path_factory.mktemp("pages"),
        {
            "gs.md": text("9.00", "open", 1, 2, 3),
            "cycle.yaml": "filing: {advice: 21-1, issued: 2020-11-02}\n",
        },
        {"gs.md": text("7.00", "unlocked", 20, 1, 2, 3), "cycle.yaml": "filing: {advice: <b>22-7}\n"},
        sheets="{style: revision, breaks: [gs.terms], letters: {reduction: D, moved_away: K}}",
    )


@pytest.fixture(scope="module")
def pages(project):
    path, _ = build("c2", to="pdf", out=project.sources.parent / "build", sources=project.sources).files
    return pdfplumber.open(io.BytesIO(path.read_bytes())).pages[1:]


def test_each_sheet_is_one_page_with_its_own_numbers_and_dates(pages):
    first, overflow, last = (page.extract_text() for page in pages)
    for words in (
        "1st Revised Sheet No. 1",
        "Cancelling Original Sheet No. 1",
        "Advice <b>22-7",
        "(Continued)",
    ):
        assert words in first
    assert "Original Sheet No. 1A" in overflow and "Effective January 1, 2022" in overflow
    for words in (
        "Original Sheet No. 2",
        "Advice 21-1",
        "Issued November 2, 2020",
        "Effective January 1, 2021",
    ):
        assert words in last
    assert "Cancelling" not in last and "(Continued)" not in last


def test_a_symbol_stands_on_the_line_of_its_change_in_the_jurisdictions_letter(pages):
    found = [(letters, line) for line, letters in lines_with_symbols(pages[0]) if letters]
    assert [letters for letters, _ in found] == ["D", "T", "N", "N", "K", "D"]
    for (_, line), words in zip(
        found, ["$7.00 in", "unlocked", "Rule20", ".", "", "late reading"], strict=True
    ):
        assert words in line
    assert [letters for _, letters in lines_with_symbols(pages[1]) if letters] == ["M", "M"]


def test_the_marked_sheets_verify(project, tmp_path):
    redline("c1", "c2", tmp_path / "marked.pdf", sources=project.sources)
    assert verify(tmp_path / "marked.pdf", "c1", "c2", sources=project.sources).summary["verified"]
    assert "1st Revised Sheet No. 1" in pdfplumber.open(tmp_path / "marked.pdf").pages[1].extract_text()


def test_the_marked_version_can_be_cut_to_the_revised_sheets_and_closed_with_the_summary(project, tmp_path):
    redline("c1", "c2", tmp_path / "cut.pdf", sources=project.sources, changed="pages", summary=True)
    texts = [page.extract_text() for page in pdfplumber.open(tmp_path / "cut.pdf").pages]
    assert [re.findall(r"Sheet No. (\w+)", text)[:1] for text in texts] == [["1"], ["1A"], []]
    assert "7.00" in texts[-1]


def test_a_sheet_that_is_too_long_is_set_smaller_and_a_wide_one_is_turned(tmp_path):
    wide = "\n".join("|" + cell * 16 for cell in ("Heading|", "--|", "$1,000,000.00|"))
    text = schedule(1, "## Long", paragraph(2, lines=46), "## Wide", wide.replace("$1,000,000", "$10,000"))
    project = cycles(tmp_path, text)
    path, _ = build("c1", to="pdf", out=tmp_path / "build", sources=project.sources).files
    pages = pdfplumber.open(path).pages[1:]
    assert [re.search(r"Sheet No. (\w+)", page.extract_text())[1] for page in pages] == ["1", "2", "3"]
    assert [page.width > page.height for page in pages] == [False, False, True]
