from dataclasses import replace

import pytest

from ratebook.document import Cell, Mark, Note, Paragraph, Role, Row, Span, Style, Table
from ratebook.errors import InputError
from ratebook.redline import find_changes, redline
from ratebook.redline.schedules import only_schedules
from tests.redline.support import (
    changed_line,
    document,
    heading,
    labelled,
    lines,
    marked,
    shown,
    table,
    title,
)
from tests.strategies import cell, line

NOTICE = "A customer may end its service after giving written notice."
METERS = "Meters are read at the point where power is delivered."
LOSSES = "Losses are returned in kind during the following week."


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("It is not firm.", "It is firm.", "It is [-not -]firm."),
        ("The fee is due. The rate is low.", "The rate is low.", "[-The fee is due. -]The rate is low."),
        ("Pay now.", "Pay now. Pay in full.", "Pay now.[+ Pay in full.+]"),
        (
            "From 1.10 to 2.20 of 3.30.",
            "From 1.15 to 2.25 of 3.30.",
            "From [-1.10-][+1.15+] to [-2.20-][+2.25+] of 3.30.",
        ),
        ("Use the rate (see below).", "Use the rate(see below).", "Use the rate[- -](see below)."),
    ],
)
def test_marks_fall_on_the_words_that_changed(old, new, expected):
    assert changed_line(old, new) == expected


def test_a_formula_is_marked_term_by_term():
    old = line("Charge = demand × price + energy × tariff − credit", Role.FORMULA)
    new = line("Charge = peak × factor + usage × tariff", Role.FORMULA)
    assert changed_line(old, new) == (
        "Charge = [-demand-][+peak+] × [-price-][+factor+] + [-energy-][+usage+] × tariff[- − credit-]"
    )


def test_a_heading_is_paired_by_its_id_whatever_it_says():
    old = document(heading("A.", "Metering", id="a"), heading("B.", "Base charge", id="b"))
    new = document(heading("A.", "Monthly rate", id="b"))
    assert shown(old, new) == ["[-A.-] [-Metering-]", "[-B.-][+A.+] [-Base charge-][+Monthly rate+]"]


def test_schedules_pair_by_code_though_another_reads_more_alike():
    old = document(title("NT-96", "Network rate"), METERS, title("NTP-96", "Network service"), NOTICE)
    new = document(title("NT-12", "Network service"), NOTICE)
    result = shown(old, new)
    assert result[0] == "[-NT-96-][+NT-12+] Network [-rate-][+service+]"
    assert "[-NTP-96-] [-Network service-]" in result


def test_a_schedule_out_of_order_is_a_move():
    first, second = (title("A-12", "Ending"), NOTICE), (title("B-12", "Metering"), METERS, LOSSES)
    assert shown(document(*first, *second), document(*second, *first)) == [
        *("[<A-12<] [<Ending<]", f"[<{NOTICE}<]", "B-12 Metering", METERS, LOSSES),
        *("[>A-12>] [>Ending>]", f"[>{NOTICE}>]"),
    ]


def test_a_line_that_only_one_reader_takes_for_a_title_moves_nothing():
    old = document(title("A-12", "Ending"), NOTICE, "Metering", METERS, LOSSES)
    new = document(title("A-12", "Ending"), NOTICE, line("Metering", Role.TITLE), METERS, LOSSES)
    assert find_changes(redline(old, new, formatting=False)) == []


def test_a_split_or_a_join_marks_only_the_break():
    whole, parts = document(f"{NOTICE} {METERS}"), document(NOTICE, METERS)
    assert shown(whole, parts) == [f"{NOTICE}[- -]", METERS]
    assert [p.mark for p in marked(whole, parts).blocks] == [Mark.INSERTED, Mark.NONE]
    assert [p.mark for p in marked(parts, whole).blocks] == [Mark.DELETED, Mark.NONE]


def test_readers_may_disagree_on_label_and_text():
    assert changed_line(labelled("(a)", NOTICE), f"(a) {NOTICE}") == f"(a) {NOTICE}"
    assert changed_line(f"(a) {NOTICE}", labelled("(b)", NOTICE)) == f"[-(a)-][+(b)+] {NOTICE}"


def test_a_new_look_is_a_formatting_change_unless_looks_are_not_compared():
    old = document("You must pay.")
    new = document(Paragraph((Span("You "), Span("must", Style.BOLD), Span(" pay."))))
    assert marked(old, new).blocks[0].content[1] == Span("must", Style.BOLD, former_style=Style.PLAIN)
    assert redline(old, new, formatting=False) == new


def test_a_table_that_one_reader_saw_as_lines_marks_only_its_figure():
    old = document(NOTICE, "Month Peak Off", "October 1.10 2.20", "November 3.30 4.40", METERS)
    new = document(
        NOTICE, table("Month | Peak | Off", "October | 1.10 | 2.25", "November | 3.30 | 4.40"), METERS
    )
    assert lines(redline(old, new, formatting=False).blocks)[1:4] == [
        *("Month | Peak | Off", "October | 1.10 | [-2.20-][+2.25+]", "November | 3.30 | 4.40"),
    ]


def test_a_figure_in_another_column_is_a_change_in_any_format():
    old, new = (document(table("Month | Peak | Off", row)) for row in ("May | 1.10 | ", "May | | 1.10"))
    assert lines(redline(old, new, formatting=False).blocks)[1] == "May | [-1.10-] | [+1.10+]"


def test_columns_of_years_pair_by_their_heads():
    old, new = table("Item | 2012 | 2013", "Cost | 10 | 20"), table("Item | 2013 | 2014", "Cost | 21 | 30")
    assert shown(document(old), document(new))[1] == "Cost | [-10-] | [-20-][+21+] | [+30+]"


def test_numbered_rows_pair_by_their_words():
    old = table("Line | Item | Cost", "1 | Fuel | 10", "2 | Staff | 20", "3 | Rent | 30", "4 | Tax | 40")
    new = table("Line | Item | Cost", "1 | Fuel | 10", "2 | Rent | 35", "3 | Tax | 40")
    assert shown(document(old), document(new))[2:4] == [
        "[-2-] | [-Staff-] | [-20-]",
        "[-3-][+2+] | Rent | [-30-][+35+]",
    ]


def test_a_merged_head_widens_over_a_new_column():
    def version(*rows):
        body = table(*rows)
        head = Row((Cell((line("Rates"),), columns=len(body.rows[0].cells)),), body.rows[0].role)
        return document(Table((head, *body.rows)))

    result = marked(version("Month | Peak", "May | 1.10"), version("Month | Off | Peak", "May | 0.90 | 1.10"))
    assert result.blocks[0].rows[0].cells == (replace(cell("Rates"), columns=3),)


def test_a_deleted_note_is_not_taken_for_the_next_one():
    first, second = Note((line("See the tariff."),)), Note((line("As metered."),))
    old, new = Paragraph((Span("Energy"), first, second)), Paragraph((Span("Energy"), second))
    assert changed_line(old, new) == "Energy[-^([-See the tariff.-])-]^(As metered.)"


def test_contents_are_never_marked():
    old, new = (document(line(f"Rates {page}", Role.CONTENTS), NOTICE) for page in (3, 4))
    assert shown(old, new) == [NOTICE]


def test_a_long_document_with_every_paragraph_edited_pairs_them_all():
    def version(verb, numbers):
        return document(
            *(f"Customer c{n} of area d{n} {verb} plant e{n} on line f{n} daily." for n in numbers)
        )

    result = shown(version("feeds", range(400)), version("serves", range(100, 400)))
    assert sum("[-feeds-][+serves+]" in text for text in result) == 300
    assert sum(text.startswith("[-Customer") for text in result) == 100


def test_only_keeps_the_named_schedule_on_both_sides():
    old = document(title("NT-12", "Network"), NOTICE, title("PTP-12", "Point to point"), METERS)
    new = document(title("NT-14", "Network"), NOTICE, title("PTP-14", "Point to point"), LOSSES)
    for name in ("ptp", "PTP-14", "Point to point"):
        assert [side.blocks for side in only_schedules(old, new, [name])] == [old.blocks[2:], new.blocks[2:]]
    with pytest.raises(InputError, match="did you mean `ptp`"):
        only_schedules(old, new, ["ptpp"])


def test_rows_added_where_the_old_reading_saw_a_line_are_inserted_whole():
    old = document("Rates follow.", "Class No. 3A pays 1.45 for each unit of demand")
    new = document(
        "Rates follow.", table("Class No. 2D | 0.03", "Class No. 3A | pays 1.45 for each unit of demand")
    )
    assert lines(redline(old, new, formatting=False).blocks)[1:] == [
        "[+Class No. 2D+] | [+0.03+]",
        "Class No. 3A | pays 1.45 for each unit of demand",
    ]
