"""The structure tree, read with pdfplumber and pypdf. veraPDF judges the rest, outside these tests."""

import io
from dataclasses import replace

import pdfplumber
import pytest
from pypdf import PdfReader

from ratebook.document import PICTURE_TEXT, Mark, Paragraph, Picture, Role, Span
from ratebook.document.design import Design
from ratebook.write.pdf import page_pdf, write_pdf
from tests.sources.test_pictures import bitmap
from tests.write.books import book, heading, line, note, schedule, table, title

MAP = Span(PICTURE_TEXT, picture=Picture("1", bitmap(), "image/png", (144, 72), "Three counties"))


def item(label, text, level):
    return Paragraph((Span(text),), Role.ITEM, level, (Span(label),))


def outline(data):
    """Each tag in order, as its path of roles and the words directly in it."""
    pdf = pdfplumber.open(io.BytesIO(data))
    words = {}
    for page in pdf.pages:
        for character in page.chars:
            key = page.page_number, character["mcid"]
            words[key] = words.get(key, "") + character["text"]

    def walk(element, path):
        path = [*path, element["type"]]
        own = "".join(words.get((element["page_number"], mcid), "") for mcid in element.get("mcids", ()))
        yield "/".join(path[1:]), own.strip() or element.get("alt_text", "")
        for child in element.get("children", ()):
            yield from walk(child, path)

    return [(path, text) for root in pdf.structure_tree for path, text in walk(root, []) if text]


@pytest.fixture(scope="module")
def tagged():
    document = book(
        title("AA-1", "First"),
        heading("I.", "Terms"),
        Paragraph((Span("Firm"), note("Never cut."))),
        *(item("1.", "Outer", 2), item("a.", "Inner", 3), item("2.", "Next", 2)),
        Paragraph((MAP,)),
        title("BB-1", "Second"),
        Paragraph((Span("Deep"),), Role.HEADING, 3),
        line("Zone rates", role=Role.CAPTION),
        table(("Zone", "Rate"), *((f"Z{number}", f"{number}.5") for number in range(60))),
    )
    return write_pdf(replace(document, design=Design(language="en-CA", marks_continued=True)))


def test_headings_lists_notes_and_pictures_are_tagged_in_order_across_parts(tagged):
    tags = outline(tagged)
    assert tags[tags.index(("H1", "AA-1 First")) :][:15] == [
        ("H1", "AA-1 First"),
        ("H2", "I. Terms"),
        *(("P", "Firm"), ("P/Reference", "1"), ("P/Note", "1 Never cut.")),
        *(("L/LI/Lbl", "1."), ("L/LI/LBody/P", "Outer")),
        *(("L/LI/LBody/L/LI/Lbl", "a."), ("L/LI/LBody/L/LI/LBody/P", "Inner")),
        *(("L/LI/Lbl", "2."), ("L/LI/LBody/P", "Next")),
        ("P/Figure", "Three counties"),
        ("H1", "BB-1 Second"),
        ("H2", "Deep"),  # no level is skipped
        ("Caption", "Zone rates"),
    ]


def test_a_table_over_two_pages_has_its_head_once_and_says_continued(tagged):
    cells = [(path, text) for path, text in outline(tagged) if path.startswith("Table")]
    assert cells[:2] == [("Table/THead/TR/TH", "Zone"), ("Table/THead/TR/TH", "Rate")]
    assert [text for _, text in cells[2::2]] == [f"Z{number}" for number in range(60)]
    *_, first, second = (page.extract_text() for page in pdfplumber.open(io.BytesIO(tagged)).pages)
    assert "continued" not in first
    assert "Zone rates (continued)\nZone Rate\n" in second


def test_heads_feet_and_page_numbers_are_artifacts(tagged):
    page = pdfplumber.open(io.BytesIO(tagged)).pages[2]
    margins = [c for c in page.chars if c["bottom"] < 72 or c["top"] > page.height - 72]
    assert "Page 3" in "".join(character["text"] for character in margins)
    assert {character["tag"] for character in margins} == {"Artifact"}


def test_the_catalogue_names_language_and_title_and_every_link_has_a_tag(tagged):
    reader = PdfReader(io.BytesIO(tagged))
    root = reader.root_object
    assert (root["/Lang"], root["/MarkInfo"]["/Marked"].value) == ("en-CA", True)
    assert reader.xmp_metadata.dc_title == {"x-default": reader.metadata.title}
    numbers = root["/StructTreeRoot"]["/ParentTree"]["/Nums"]
    owners = dict(zip(numbers[::2], numbers[1::2], strict=True))
    links = [link.get_object() for link in reader.pages[1]["/Annots"]]
    assert [owners[link["/StructParent"]]["/S"] for link in links] == ["/Link"] * 4


def test_pages_that_are_cut_take_their_tags_with_them():
    changed = Paragraph((Span("Added.", mark=Mark.INSERTED),))
    data = write_pdf(book(*schedule("AA-1", 1), title("BB-1", "Second"), changed), changed_pages_only=True)
    assert outline(data) == [("H1", "BB-1 Second"), ("P/Span", "Added.")]


def test_a_web_page_is_tagged_too():
    data = page_pdf("<h1>Bills</h1><ul><li>One</li></ul><div>Loose</div>", "Exhibit", Design())
    assert [path for path, _ in outline(data)] == ["H1", "L/LI/LBody/P", "P"]
