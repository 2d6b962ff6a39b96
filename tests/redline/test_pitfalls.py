"""Faults that users report against other comparing tools."""

import io
import zipfile

import pytest
from lxml import etree

from ratebook.document import Note, Paragraph, Role, Span
from ratebook.write.docx import write_docx
from tests.redline.support import changed_line, document, labelled, lines, marked, shown, table
from tests.strategies import line

FIRST = "Sales under this schedule are billed each month in arrears."
SECOND = "A customer may end its service after giving written notice."
THIRD = "Meters are read at the point where power is delivered."
FOURTH = "Losses are returned in kind during the following week."


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(("1,234,567", "1,284,567"), ("$1.298", "$1.540"), ("44.05%", "44.15%"), ("4.20", "-4.20")),
        *(("($301,568)", "($301,569)"), ("PF-24", "PF-26"), ("II.B.1", "II.C.1")),
    ],
)
def test_a_figure_is_struck_and_inserted_whole(old, new):
    assert changed_line(f"It is {old} now.", f"It is {new} now.") == f"It is [-{old}-][+{new}+] now."


def test_a_new_row_is_not_paired_with_the_next_month():
    old = table("Month | Peak | Off", "October | 1.10 | 2.20", "December | 3.30 | 4.40")
    new = table(
        "Month | Peak | Off", "October | 1.10 | 2.20", "November | 3.30 | 4.40", "December | 5.50 | 6.60"
    )
    assert shown(document(old), document(new))[2:] == [
        "[+November+] | [+3.30+] | [+4.40+]",
        "December | [-3.30-][+5.50+] | [-4.40-][+6.60+]",
    ]


def test_a_repeated_value_stays_in_its_column():
    old, new = (
        table("Month | A | B | C", row) for row in ("May | 1.00 | 2.00 | 2.00", "May | 2.00 | 2.00 | 3.00")
    )
    assert shown(document(old), document(new))[1] == "May | [-1.00-][+2.00+] | 2.00 | [-2.00-][+3.00+]"


def test_a_deleted_row_and_a_new_column_leave_the_rest_unmarked():
    old = table("Month | Rate", "May | 1.00", "June | 2.00", "July | 3.00")
    new = table("Month | Tier | Rate", "May | A | 1.00", "July | B | 3.00")
    assert shown(document(old), document(new)) == [
        "Month | [+Tier+] | Rate",
        "May | [+A+] | 1.00",
        "[-June-] |  | [-2.00-]",
        "July | [+B+] | 3.00",
    ]


def test_a_move_leaves_what_lies_between_unmarked():
    old, new = document(FIRST, SECOND, THIRD, FOURTH), document(SECOND, THIRD, FOURTH, FIRST)
    assert shown(old, new) == [f"[<{FIRST}<]", SECOND, THIRD, FOURTH, f"[>{FIRST}>]"]


def test_a_paragraph_moved_and_edited_shows_both():
    old, new = document(FIRST, SECOND, THIRD), document(SECOND, THIRD, FIRST.replace("month", "quarter"))
    source, *_, destination = shown(old, new)
    assert source == "[<Sales under this schedule are billed each <][-month-][< in arrears.<]"
    assert destination == "[>Sales under this schedule are billed each >][+quarter+][> in arrears.>]"


def test_headers_footers_and_footnotes_are_compared():
    def version(year, loss):
        body = Paragraph((Span("Energy is metered."), Note((line(f"Losses are {loss} percent."),))))
        return document(
            body, running=(line(f"Rates {year}", Role.HEADER), line(f"Issued {year}", Role.FOOTER))
        )

    result = marked(version(2012, "1.9"), version(2014, "2.0"))
    assert lines(result.blocks) == ["Energy is metered.^(Losses are [-1.9-][+2.0+] percent.)"]
    assert lines(result.running) == ["Rates [-2012-][+2014+]", "Issued [-2012-][+2014+]"]


def test_a_deleted_item_gives_up_its_number_and_the_next_label_is_marked():
    def items(*texts):
        return document(*(labelled(f"{n}.", text, id=f"item-{n}") for n, text in enumerate(texts, 1)))

    assert shown(items(FIRST, SECOND, THIRD), items(FIRST, THIRD)) == [
        f"1. {FIRST}",
        f"[-2.-] [-{SECOND}-]",
        f"[-3.-][+2.+] {THIRD}",
    ]


def test_kinds_of_space_and_quote_and_the_ends_of_runs_are_no_change():
    old = document('The customer\'s "firm" rate is $1,234.50 per kW for 1-5 days.')
    spans = ("The customer’s  “ﬁrm” rate is\u00a0$1,2", "34.50 per\u00a0kW for 1–5 da\u00adys. ")
    new = document(Paragraph(tuple(map(Span, spans))))
    assert "[" not in shown(old, new)[0]


def test_moves_are_paired_and_revision_ids_unique_in_word():
    old, new = document(FIRST, SECOND, THIRD, FOURTH), document(THIRD, FOURTH, SECOND + " Twice.", FIRST)
    with zipfile.ZipFile(io.BytesIO(write_docx(marked(old, new)))) as archive:
        body = etree.fromstring(archive.read("word/document.xml"))

    def attribute(name, *tags):
        return [e.get(f"{{{body.nsmap['w']}}}{name}") for tag in tags for e in body.iter(f"{{*}}{tag}")]

    ids = attribute("id", "ins", "del", "moveFrom", "moveTo", "moveFromRangeStart", "moveToRangeStart")
    assert len(ids) == len(set(ids))
    assert (
        sorted(attribute("name", "moveFromRangeStart")) == sorted(attribute("name", "moveToRangeStart")) != []
    )
    for side in ("moveFrom", "moveTo"):
        assert sorted(attribute("id", f"{side}RangeStart")) == sorted(attribute("id", f"{side}RangeEnd"))


def test_a_rewritten_sentence_is_replaced_whole():
    was = "The amount of the credit depends on the cost of the facilities."
    now = "The holder of the contract must pay the balance of the invoice."
    assert (
        changed_line(f"{FIRST} {was} {THIRD}", f"{FIRST} {now} {THIRD}")
        == f"{FIRST} [-{was}-][+{now}+] {THIRD}"
    )
