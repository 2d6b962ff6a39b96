"""What is on the pages, read back with pdfplumber and pypdf."""

import io
import re

import pdfplumber
import pytest
from pypdf import PdfReader

from ratebook.document import Document, Role, RowRole, Span, Style
from ratebook.write.pdf import write_pdf
from tests.write.books import PROSE, book, heading, line, note, redline, row, schedule, table, title


def pages_of(data):
    return pdfplumber.open(io.BytesIO(data)).pages


def word(page, text):
    return next(found for found in page.extract_words(x_tolerance=1) if found["text"] == text)


def rules_across(page, found):
    """Heights of the horizontal rules within a word's box, as fractions of it from the top."""
    middle = (found["x0"] + found["x1"]) / 2
    thin = [rule for rule in page.lines + page.rects if rule["height"] < 1.5]
    heights = [
        ((rule["top"] + rule["bottom"]) / 2 - found["top"]) / found["height"]
        for rule in thin
        if rule["x0"] < middle < rule["x1"]
    ]
    return [height for height in heights if 0 < height < 1.08]


@pytest.fixture(scope="module")
def clean():
    rows = [(f"Customer {number}", f"{number}.5") for number in range(60)]
    rates = table(("Name", "Rate"), ("first", "1,200.125"), ("second", "7"), ("third", "(3.5)"), *rows)
    return write_pdf(book(*schedule("AA-1", 9, refers_to="bb-1.rates"), *schedule("BB-1", 1), rates))


@pytest.fixture(scope="module")
def marked():
    return write_pdf(redline())


def test_contents_give_true_page_numbers(clean):
    texts = [page.extract_text() for page in pages_of(clean)]
    entries = re.findall(r"^(.+?) (?:\. )+ *(\d+)$", texts[1], re.MULTILINE)
    assert len(entries) == 8
    assert len({number for _, number in entries}) == 3
    for name, number in entries:
        assert name in " ".join(texts[int(number) - 1].split())


def test_every_page_but_the_cover_has_its_running_heads_and_number(clean):
    cover, *texts = (page.extract_text() for page in pages_of(clean))
    assert cover == "Rates of the Harbour District\nDocket HD-1"
    for number, text in enumerate(texts, 2):
        assert text.startswith("Harbour District")
        assert text.endswith(f"Effective May 1 Page {number}")
    assert texts[2].startswith("Harbour District AA-1 Service AA\n")
    assert texts[-1].startswith("Harbour District BB-1 Service BB\n")


def test_bookmarks_and_links_lead_to_their_pages_across_parts(clean):
    reader = PdfReader(io.BytesIO(clean), strict=True)
    first, _, second, sections = reader.outline
    assert (first.title, second.title) == ("AA-1 Service AA", "BB-1 Service BB")
    assert sections[1].title == "SECTION II. Rates of BB-1"
    assert sections[2][0].title == "A. Firm service"
    target = reader.get_destination_page_number(sections[1])
    assert "Rates of BB-1" in reader.pages[target].extract_text()
    (link,) = reader.pages[3]["/Annots"]
    assert link["/Dest"][0] == reader.pages[target].indirect_reference
    assert len(reader.pages[1]["/Annots"]) == 8


def test_each_font_is_embedded_once(clean):
    pages = PdfReader(io.BytesIO(clean)).pages
    fonts = {(name, font.idnum) for page in pages for name, font in page["/Resources"]["/Font"].items()}
    assert len(fonts) == len(dict(fonts)) == 4


def test_decimals_align_and_table_heads_repeat(clean):
    page, following = pages_of(clean)[4:6]
    points = [c["x0"] for c in page.chars if c["text"] == "." and c["top"] > word(page, "first")["top"] - 1]
    assert len(points) > 10
    assert max(points) - min(points) < 0.2
    assert word(page, "7")["x1"] == pytest.approx(points[0], abs=0.2)
    assert following.extract_text().split("\n")[1] == "Name Rate"


def test_labels_hang(clean):
    page = pages_of(clean)[4]
    assert word(page, "Firm")["x0"] == pytest.approx(word(page, "See")["x0"], abs=0.1)
    assert word(page, "Firm")["x0"] > word(page, "A.")["x1"] + 6


def test_marks_are_drawn_as_rules(marked):
    page = pages_of(marked)[2]
    old, new = word(page, "$1.298"), word(page, "$1.540")
    assert new["x0"] - old["x1"] > 2
    assert [height < 0.7 for height in rules_across(page, old)] == [True]
    assert [height < 0.7 for height in rules_across(page, new)] == [False]
    moved_from, moved_to = (found for found in page.extract_words() if found["text"] == "twenty")
    assert [height < 0.7 for height in rules_across(page, moved_from)] == [True, True]
    assert [height < 0.7 for height in rules_across(page, moved_to)] == [False, False]
    assert not rules_across(page, word(page, "July"))


def test_change_bars_stand_beside_changed_lines_only(marked):
    page = pages_of(marked)[2]
    bars = [rule for rule in page.rects if rule["x1"] < 72 and rule["width"] < 2]

    def barred(text):
        found = word(page, text)
        return any(bar["top"] < (found["top"] + found["bottom"]) / 2 < bar["bottom"] for bar in bars)

    assert all(map(barred, ["$1.540", "Never", "Losses", "June"]))
    assert not any(map(barred, ["kilowatt", "July", "Legend:"]))


def test_contents_of_a_redline_show_the_new_side_unmarked(marked):
    page = pages_of(marked)[1]
    assert "\nA. Losses" in page.extract_text()
    assert not rules_across(page, word(page, "A."))


def test_footnotes_stand_at_the_foot_of_their_page(marked):
    page = pages_of(marked)[2]
    assert 690 < word(page, "tax.")["top"] < 720


def test_changed_pages_keep_their_numbers():
    (page,) = pages_of(write_pdf(redline(), changed_pages_only=True))
    assert "$1.540" in page.extract_text()
    assert "Page 3" in page.extract_text()


def test_a_named_schedule_is_kept_among_the_changed_pages():
    pages = pages_of(write_pdf(redline(), changed_pages_only=True, keep="BB-1 Service BB"))
    assert [page.extract_text().split("Page ")[1][0] for page in pages] == ["3", "4"]


def test_no_heading_is_stranded():
    blocks = []
    for number in range(24):
        blocks += [
            heading(f"{number}.", "Heading"),
            *[line(PROSE * (1 + number % 3), level=1)] * (1 + number % 2),
        ]
    pages = pages_of(write_pdf(Document(tuple(blocks))))
    assert len(pages) > 3
    assert not any(page.extract_text().split("\n")[-2].endswith("Heading") for page in pages)


@pytest.mark.parametrize("role", [Role.BODY, Role.STEP])
def test_no_line_ends_inside_a_figure_or_a_citation_or_after_an_operator(role):
    text = "then section II.B.1 of PTP-14 gives $1.298/kW/mo × 12 "
    blocks = tuple(line("i " * padding + text * 3, role=role) for padding in range(0, 24, 2))
    lines = PdfReader(io.BytesIO(write_pdf(Document(blocks)))).pages[0].extract_text().splitlines()
    assert len(lines) > len(blocks) + 6
    assert " ".join(" ".join(lines).split()).count(text.strip()) == 3 * len(blocks)
    assert not any(each.strip().endswith("section") for each in lines)
    assert role is Role.BODY or not any(each.strip().endswith("×") for each in lines)


def words(count, start=0):
    return " ".join(f"w{number}x" for number in range(start, start + count))


def wide(columns):
    return table([f"w{n}x" for n in range(columns)], ["$1,234,567.89"] * columns)


AWKWARD = {
    "wide table": ([title("A", "Wide"), line("Table", role=Role.CAPTION), wide(12), line("After.")], 12),
    "very wide table": ([wide(45)], 45),
    "row taller than a page": ([table(("a", "b"), (words(900), "1"))], 900),
    "head taller than a page": ([table((words(900), "b"), ("1", "2"))], 900),
    "note longer than a page": ([line("Text", note(words(1500)))], 1500),
    "many notes": ([line(*(note(words(60, 60 * n)) for n in range(15)))], 900),
    "note in a table": ([table((("a", note(words(3))), "b"), (("c", note(words(3, 3))), "1"))], 6),
    "long word": ([line("y" * 400 + " w0x"), table(("a", "b"), ("z" * 300 + " w1x", "1"))], 2),
    "long label": ([line(words(5), role=Role.ITEM, level=1, label=words(30, 5))], 35),
    "long symbol": ([line(words(5), role=Role.WHERE, label=words(30, 5) + " =")], 35),
    "deep nesting": ([line(f"w{n}x", role=Role.ITEM, level=n + 1, label="(a)") for n in range(40)], 40),
    "only headings": ([heading("", f"w{n}x") for n in range(70)], 70),
    "ragged rows": ([table(("w0x",), ("w1x", "w2x", "w3x"), row("w4x", role=RowRole.GROUP), row())], 5),
}


@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_documents_lose_nothing_and_stay_within_the_margins(case):
    blocks, count = AWKWARD[case]
    found = set()
    for page in pages_of(write_pdf(Document(tuple(blocks)))):
        text = page.crop((70, 70, page.width - 70, page.height - 70))
        assert text.chars
        assert all(c["size"] == pytest.approx(8) for c in page.chars if c["x1"] > page.width - 70)
        found |= set(re.findall(r"w\d+x", text.extract_text()))
    assert found == set(words(count).split())


def test_an_empty_document_is_one_page():
    assert [page.extract_text() for page in pages_of(write_pdf(Document(())))] == ["Page 1"]


def test_a_line_that_fits_but_for_its_last_space_is_not_cut_after_its_first_word():
    # Each is longer than the last by less than a space, so one of them ends just short of the margin.
    lengths = [f"Lone{' word' * 16} {'i' * count}{more} " for count in range(24) for more in ("i", "c")]
    pages = pages_of(write_pdf(Document(tuple(line(text, Span("bold", Style.BOLD)) for text in lengths))))
    firsts = [text for page in pages for text in page.extract_text().splitlines() if text.startswith("Lone")]
    assert {text.count("word") for text in firsts} == {16}
    assert {text.endswith("bold") for text in firsts} == {True, False}
