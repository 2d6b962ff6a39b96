import pydyf
import pytest

from ratebook.document import Style, accept, formatting_as_marks, reject
from ratebook.document.walk import paragraphs
from ratebook.read import read_document
from tests.drawing import Sheet, width
from tests.read.pdf.reading import grids, read, sides, words
from tests.support import shared

LINE = "The rate is [-52.69-]{+52.19+} mills, or 4,[-130-]{+127+},848 a year."
SIDES = ("The rate is 52.69 mills, or 4,130,848 a year.", "The rate is 52.19 mills, or 4,127,848 a year.")
ROWS = [["Month", "Peak", "Off-peak"], ["May", "21.00", "13.08"], ["June", "22.73", "14.57"]]


def test_struck_and_inserted_digits_do_not_fuse():
    assert sides(Sheet().lines(LINE)) == SIDES


def test_marks_divide_one_string_of_glyphs():
    sheet = Sheet().show(72, 100, "52.6952.19")
    middle = 72 + width("52.69")
    sheet.rule(72, 97, middle, 97).rule(middle, 101.2, middle + width("52.19"), 101.2)
    assert sides(sheet) == ("52.69", "52.19")


@pytest.mark.parametrize("under", [1.5, 3])
def test_a_border_close_under_the_text_is_no_underline(under):
    old, new = sides(Sheet().table(ROWS, under=under))
    assert old == new == "Month Peak Off-peak May 21.00 13.08 June 22.73 14.57"


def test_shading_and_a_gridline_through_a_merged_cell_are_no_strike():
    sheet = Sheet().box(72, 103, 460, 119, "0.85 0.85 0.85").table(ROWS).rule(72, 129, 460, 129)
    old, new = sides(sheet)
    assert old == new
    assert "June 22.73 14.57" in new


def test_a_mark_does_not_spill_onto_its_neighbours():
    assert sides(Sheet(spill=1.2).lines(LINE)) == SIDES


@pytest.mark.parametrize("colour", ["0 0 0", "0.8 0 0", "0 0 0.8"])
def test_colour_decides_nothing(colour):
    sheet = Sheet(colour=colour).lines(LINE).show(72, 130, "Red alone.", state="1 0 0 rg")
    assert sides(sheet) == tuple(f"{side} Red alone." for side in SIDES)


@pytest.mark.parametrize(
    "pen", ["line", "rectangle", "curve", "double", "dashes", "dash pattern", "annotation"]
)
def test_every_way_of_drawing_a_mark(pen):
    assert sides(Sheet(pen=pen).lines(LINE)) == SIDES


def test_an_underline_may_break_around_descenders():
    sheet = Sheet().show(72, 100, "a paying rate")
    start = 72 + width("a ")
    sheet.rule(start + 3, 101.2, start + width("pa") - 0.8, 101.2)
    sheet.rule(start + width("pay") + 0.5, 101.2, start + width("payin") - 0.6, 101.2)
    assert sides(sheet) == ("a rate", "a paying rate")


def test_a_caret_annotation_inserts_its_text():
    x = 72 + width("It is")
    sheet = Sheet().lines("It is due.").annotate("Caret", x - 2, 94, x + 4, 102, Contents=pydyf.String("not"))
    assert sides(sheet) == ("It is due.", "It is not due.")


def test_bold_faked_by_printing_twice():
    sheet = Sheet().show(72, 100, "Total 1,100").show(72.3, 100, "Total 1,100")
    for index, letter in enumerate("2,200"):
        sheet.show(72 + 6.6 * index, 130, letter, font="C").show(72.25 + 6.6 * index, 130, letter, font="C")
    document = read(sheet)
    assert words(document) == "Total 1,100 2,200"
    assert Style.BOLD in next(paragraphs(document.blocks)).content[0].style


@pytest.mark.parametrize(
    "hide",
    [
        lambda sheet: sheet.rule(72, 101.2, 100, 101.2, "1 1 1 RG"),
        lambda sheet: sheet.rule(72, 101.2, 100, 101.2).box(70, 100.5, 102, 102),
        lambda sheet: sheet.annotate("Underline", 72, 90, 100, 103, F=2),
    ],
    ids=["white", "painted over", "hidden annotation"],
)
def test_a_mark_that_cannot_be_seen_is_none(hide):
    assert sides(hide(Sheet().lines("52.19"))) == ("52.19", "52.19")


def test_a_real_redline_comes_apart():
    document = read_document(shared("public/pge/rate-case-redline.pdf"))
    marked = formatting_as_marks(document)
    old, new = reject(marked), accept(marked)
    assert not document.unread
    assert "adjustment: $91.199 million- $5.570 million = $85.629 million" in words(old)
    assert "adjustment: 91.151 million- $5.570 million = $85.581 million" in words(new)
    before, after = ({row[0]: row for grid in grids(side) for row in grid} for side in (old, new))
    assert (before["52"][2], after["52"][2]) == ("$ 287,988", "$ 285,755")
    assert (before["57"][2], after["57"][2]) == ("$ 4,130,081", "$ 4,127,848")
    assert all(before[str(line)] == after[str(line)] for line in range(37, 46))
    assert "65 Companywide Expense Detail" in words(old)
    assert "59 Companywide Expense Detail" in words(new)


def test_a_low_underline_across_the_wide_spaces_of_a_justified_line():
    sheet = Sheet().show(72, 100, "The rate is never due", state="18 Tw")
    start = 72 + width("The rate ") + 2 * 18
    sheet.rule(start, 102.6, start + width("is never ") + 2 * 18, 102.6)
    assert sides(sheet) == ("The rate due", "The rate is never due")


@pytest.mark.parametrize(("share", "old"), [(0.65, "It reflects use."), (1, "It eflects use.")])
def test_an_underline_that_runs_on_under_the_next_word(share, old):
    sheet = Sheet().show(72, 100, "It never reflects use.")
    sheet.rule(72 + width("It "), 101.2, 72 + width("It never ") + share * width("r"), 101.2)
    assert sides(sheet)[0] == old
