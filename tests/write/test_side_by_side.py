"""Two PDFs on their own pages."""

import re

import pdfplumber
import pypdf
import pytest

from ratebook import InputError, write_redline
from tests.drawing import Sheet, pdf
from tests.support import write_tree

AVAILABILITY = ("This schedule is available to homes and farms", "that take service through one meter.")
RIDER = ("A rider for street lighting now applies to towns", "that own their poles and lamps.")
PAYMENT = ("Bills fall due twenty days after they are sent", "and bear interest from that day on.")


def charges(rate):
    return Sheet().lines("Every customer pays a charge for energy.", f"The rate is {rate} per kWh delivered.")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    old = pdf(Sheet().lines(*AVAILABILITY), charges("$0.105"), Sheet().lines(*PAYMENT))
    new = pdf(Sheet().lines(*AVAILABILITY), Sheet().lines(*RIDER), charges("$0.112"), Sheet().lines(*PAYMENT))
    folder = write_tree(tmp_path_factory.mktemp("pairs"), {"old.pdf": old, "new.pdf": new})
    outputs = (folder / "all.pdf", folder / "review.html")
    write_redline(folder / "old.pdf", folder / "new.pdf", outputs, side_by_side=True)
    return folder


def captions(path):
    pages = pypdf.PdfReader(path).pages[1:]
    return [re.findall(r"(Old|New): \w+\.pdf, page (\d)", page.extract_text()) for page in pages]


def test_pages_keep_in_step_across_an_inserted_one(folder):
    assert captions(folder / "all.pdf") == [
        [("Old", "1"), ("New", "1")],
        [("New", "2")],
        [("Old", "2"), ("New", "3")],
        [("Old", "3"), ("New", "4")],
    ]


def test_each_highlight_covers_its_words_which_are_still_text(folder):
    with pdfplumber.open(folder / "all.pdf") as sheets:
        sheet = sheets.pages[3]
        boxes = [(r["x0"], r["top"] - 2, r["x1"], r["bottom"] + 2) for r in sheet.rects if r["fill"]]
        assert [sheet.within_bbox(box).extract_text() for box in boxes] == ["$0.105", "$0.112"]


def test_the_rates_come_first_and_each_change_has_a_link_and_a_bookmark(folder):
    reader = pypdf.PdfReader(folder / "all.pdf")
    listing = reader.pages[0].extract_text()
    assert listing.index("$0.112") < listing.index("A rider for street")
    links = [link.get_object()["/Dest"][0] for link in reader.pages[0].annotations]
    assert links == [reader.pages[index].indirect_reference for index in (3, 2)]
    bookmarks = [(item.title[:8], reader.get_destination_page_number(item)) for item in reader.outline]
    assert bookmarks == [("List of ", 0), ("1. New: ", 2), ("2. Rate ", 3)]


def test_it_can_be_cut_to_the_changed_pairs(folder):
    write_redline(
        folder / "old.pdf", folder / "new.pdf", folder / "cut.pdf", side_by_side=True, changed="pages"
    )
    assert captions(folder / "cut.pdf") == [[("New", "2")], [("Old", "2"), ("New", "3")]]


def test_the_review_page_has_the_changed_pairs_as_images(folder):
    page = (folder / "review.html").read_text()
    assert page.count('<img src="data:image/png') == 3
    assert re.findall(r'<span class="(deleted|inserted)" data-change="2" style', page) == [
        "deleted",
        "inserted",
    ]


def test_a_replaced_picture_is_named_and_highlighted(tmp_path):
    versions = {
        name: charges("$0.105").picture(72, 200, 172, 260, shade) for name, shade in (("old", 9), ("new", 99))
    }
    write_tree(tmp_path, {f"{name}.pdf": pdf(sheet) for name, sheet in versions.items()})
    result = write_redline(tmp_path / "old.pdf", tmp_path / "new.pdf", tmp_path / "review.html")
    assert "The new version has pictures or drawings that the other lacks, on page 1." in result.summary.notes
    assert '<span class="inserted" style' in (tmp_path / "review.html").read_text()


def test_it_needs_two_pdfs(folder):
    write_tree(folder, {"new.txt": "The rate is $1."})
    with pytest.raises(InputError, match=r"new\.txt is not one"):
        write_redline(folder / "old.pdf", folder / "new.txt", folder / "x.pdf", side_by_side=True)
