import pytest

from ratebook.document import Note, Role
from ratebook.document.walk import block_text, notes
from ratebook.read import read_document
from tests.drawing import Sheet, width
from tests.read.pdf.reading import grids, read, sides, texts, words
from tests.support import shared

PROSE = [
    "Each customer that takes firm service under this schedule pays the monthly charge that is set",
    "out below, together with any surcharge that the agreement names, and does so within thirty",
    "days of the date that the invoice bears, unless the parties have agreed in writing on a later",
    "date for it.",
]
HEAD = ["Month", "Peak", "Off-peak"]


def page(number, *lines):
    sheet = Sheet().write(72, 45, "Rate Book", size=9).write(290, 755, f"Page {number}", size=9)
    return sheet.lines(*lines)


def test_paragraphs_and_headings():
    sheet = Sheet().write(72, 90, "**1. Rates**", size=14).lines(*PROSE, top=115).lines(*PROSE, top=180)
    heading, first, second = read(sheet).blocks
    assert (heading.role, heading.label[0].text) == (Role.HEADING, "1.")
    assert block_text(first) == block_text(second) == " ".join(PROSE)


def test_a_paragraph_goes_on_over_a_page_break_without_its_furniture():
    document = read(page(1).lines(*PROSE[:2], top=690), page(2, *PROSE[2:]))
    assert texts(document) == [" ".join(PROSE)]
    assert [block_text(line) for line in document.running] == ["Rate Book"]


def test_a_rate_near_the_edge_of_the_page_stays_in_the_body():
    assert "$4.10" in words(read(page(1, *PROSE).write(72, 735, "Surcharge: $4.10", size=9)))


def test_hyphens_at_line_ends_go_unless_they_belong_to_the_word():
    lines = [f"{PROSE[0]} recon-", f"ciliation {PROSE[1][:-10]} off-", "peak: an off-peak reconciliation."]
    text = words(read(Sheet().lines(*lines)))
    assert (text.count("reconciliation"), text.count("off-peak")) == (2, 2)


def test_line_numbers_go_but_numbered_rows_stay():
    numbered = Sheet().lines(*PROSE, *PROSE, left=90).lines(*"12345678", left=50)
    assert words(read(numbered)) == " ".join(PROSE * 2)
    rows = [[str(n), f"Zone {n}", "4.10"] for n in range(1, 7)]
    assert grids(read(Sheet().table(rows, ruled=False))) == [rows]


@pytest.mark.parametrize("ruled", [True, False])
def test_a_table_goes_on_without_its_repeated_head(ruled):
    rows = [["May", "21.00", "13.08"], ["June", "", "14.57"], ["July", "30.49", "24.50"]]
    first, second = page(1).table([HEAD, *rows[:2]], top=670, ruled=ruled), page(2)
    assert grids(read(first, second.table([HEAD, rows[2]], ruled=ruled))) == [[HEAD, *rows]]


def test_two_columns_are_read_one_after_the_other():
    left, right = (
        [f"{side} line {n} of this column runs on and" for n in "abcdefgh"] for side in ("one", "two")
    )
    assert words(read(Sheet().lines(*left).lines(*right, left=320))) == " ".join(left + right)


def test_a_footnote_hangs_on_its_call():
    sheet = Sheet().lines(*PROSE).show(72 + width(PROSE[-1]), 138, "1", size=7).rule(72, 690, 216, 690)
    document = read(sheet.show(72, 700, "1", size=6).write(78, 703, "It is $4.10 in winter.", size=9))
    assert isinstance(document.blocks[0].content[-1], Note)
    assert [block_text(note.body[0]) for note in notes(document.blocks)] == ["It is $4.10 in winter."]


def test_a_footnote_that_had_no_room_on_its_page():
    def noted(number, *texts):
        sheet = (
            page(number, *PROSE)
            .show(72 + width(PROSE[-1]), 138, str(2 * number - 1), size=7)
            .rule(72, 670, 216, 670)
        )
        for y, (mark, text) in zip((683, 695), texts, strict=False):
            sheet.show(72, y - 3, mark, size=6).write(78, y, text, size=9)
        return sheet

    first = (
        noted(1, ("1", "In winter.")).write(72, 300, "Signed.").show(72 + width("Signed."), 296, "2", size=7)
    )
    document = read(first, noted(2, ("2", "By both."), ("3", "In summer.")))
    assert [block_text(note.body[0]) for note in notes(document.blocks)] == [
        "In winter.",
        "By both.",
        "In summer.",
    ]


@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
def test_turned_text_on_a_rotated_page(rotate):
    sheet = Sheet(rotate=rotate).raw("0 1 -1 0 792 0 cm").lines("It is [-4.10-]{+4.25+} now.", top=200)
    assert sides(sheet) == ("It is 4.10 now.", "It is 4.25 now.")


def test_a_stamp_over_a_line_is_not_shuffled_into_it():
    sheet = Sheet().lines(*PROSE).show(150, 114, "Approved by the Commission")
    assert PROSE[1] in words(read(sheet))
    assert "Approved by the Commission" in words(read(sheet))


def test_a_watermark_is_no_part_of_the_body():
    sheet = Sheet().lines(*PROSE).show(0, 792, "DRAFT", size=90, state="0.8 g .7 .7 -.7 .7 200 500 cm")
    assert words(read(sheet)) == " ".join(PROSE)


def test_contents_are_set_aside_but_a_price_list_with_leaders_is_not():
    entries = [f"{title} {'.' * 80} {n}" for n, title in enumerate(("Rates", "Billing", "Terms"), 2)]
    body = Sheet().lines("**Rates**", "**Billing**", "**Terms**", step=40)
    assert words(read(Sheet().lines(*entries), body)) == "Rates Billing Terms"
    assert words(read(Sheet().lines(*entries))).endswith(" 4")


def test_a_real_tariff_sheet():
    document = read_document(shared("public/pge/e-tou-c-2026-03.pdf"))
    rows = [row for grid in grids(document) for row in grid]
    assert ["Summer (all usage)", "$0.20388", "$0.18388"] in rows
    assert "SPECIAL CONDITIONS:" in texts(document)
    assert not any(furniture in words(document) for furniture in ("|", "(L)", "Sheet", "(Continued)"))
    assert "(R)" in [aside.text for aside in document.aside if aside.kind == "margin-symbol"]


def test_heads_of_several_lines_that_stand_on_one_rule_and_close_together():
    sheet = Sheet()
    heads = {
        72: ["Part", "II."],
        101: ["Rate", "Provision"],
        200: ["Block only and", "Block Share of", "Slice"],
    }
    for left, lines in {**heads, 278: ["Slice Share of", "Slice"]}.items():
        sheet.lines(*lines, left=left, top=140 - 13 * len(lines), step=13)
    sheet.table([["A", "Surcharge", "4.10", "3.20"]] * 2, top=150, columns=(68, 97, 196, 274), ruled=False)
    head = ["Part II.", "Rate Provision", "Block only and Block Share of Slice", "Slice Share of Slice"]
    assert grids(read(sheet))[0][0] == head


def test_a_sentence_in_the_bottom_margin_is_no_footer():
    note = "1 The charge is waived for the first month of service."
    document = read(page(1, *PROSE), page(2, *PROSE).write(72, 735, note, size=9))
    assert note in words(document)


def test_contents_whose_page_numbers_were_never_filled_in():
    titles = ["Availability", "Monthly Rates", "Billing Factors"]
    contents = page(1, "**Contents**", *(f"{title} {'.' * 90}" for title in titles))
    pages = (page(number, f"**{title}**", "", *PROSE) for number, title in enumerate(titles, 2))
    assert [block.role for block in read(contents, *pages).blocks[:4]] == [Role.CONTENTS] * 4


def test_a_kerned_space_that_is_set_on_its_own():
    end = 72 + width("BPA")
    sheet = Sheet().show(72, 100, "BPA").show(end - 0.6, 100, " ").show(end + 1.7, 100, "Account")
    assert words(read(sheet)) == "BPA Account"


@pytest.mark.parametrize("more", [[], [["July", "6.10", "5.20"]]])
def test_an_unruled_row_whose_first_cell_ends_overleaf(more):
    rows = [HEAD, ["May", "4.10", "3.20"], ["June, for all", "5.10", "4.20"]]
    first = page(1, *PROSE).table(rows, top=680, ruled=False)
    second = page(2).table([HEAD, ["firm load"], *more], ruled=False)
    assert grids(read(first, second)) == [[*rows[:2], ["June, for all firm load", "5.10", "4.20"], *more]]


def test_the_panels_of_a_brochure_are_read_from_left_to_right():
    panels = [[f"panel {name} has a line {n} that runs on" for n in "abcdefg"] for name in "uvwxyz"]
    sheet = Sheet(size=(1584, 612))
    for index in (5, 0, 1, 2, 4, 3):
        sheet.lines(*panels[index], left=20 + 264 * index, top=100 + index)
    assert words(read(sheet)) == " ".join(line for panel in panels for line in panel)


def test_a_footnote_alone_on_the_next_page():
    first = page(1, *PROSE).show(72 + width(PROSE[-1]), 138, "1", size=7)
    document = read(first, page(2).rule(72, 690, 540, 690).write(72, 703, "1. In winter.", size=9))
    assert [block_text(note.body[0]) for note in notes(document.blocks)] == ["In winter."]
