"""The other file may choose among the orders that a page allows, and no other."""

from dataclasses import replace

from ratebook.document import Document, Paragraph, Span
from tests.drawing import Sheet
from tests.verify.checking import check, errors, table

FIRM = ["Firm service is billed on the", "highest demand in the month."]
STANDBY = ["Standby customers pay for all", "their capacity under contract."]
BOX = "The least bill is $12.00."


def test_cells_that_wrap_beside_each_other():
    marked = (
        Sheet().lines("Firm", "service", left=72).lines("(1,20", "3)", left=130).lines("64,23", "1", left=190)
    )
    assert check(marked, *[table(["Firm service", "(1,203)", "64,231"])] * 2).summary["verified"]
    assert errors(marked, table(["Firm service", "(1,201)", "64,233"]), None) != []


def test_the_order_of_painting_cannot_hide_a_swap():
    marked = Sheet().lines(*FIRM, top=160).lines(*STANDBY, top=100)
    version = f"{' '.join(FIRM)}\n\n{' '.join(STANDBY)}"
    (finding,) = check(marked, version, version).findings
    assert finding.severity == "error"
    assert "stands elsewhere in the old version" in finding.message


def test_nor_can_it_hide_a_figure_in_another_row():
    marked = Sheet().write(72, 100, "Farm").write(200, 116, "5.25").write(72, 116, "Mine")
    assert errors(marked, table(["Farm", "5.25"], ["Mine", ""]), None) != []
    assert errors(marked, table(["Farm", ""], ["Mine", "5.25"]), None) == []


def test_a_text_box_elsewhere_is_neither_a_fault_nor_proved():
    firm, standby, box = (Paragraph((Span(text),)) for text in (" ".join(FIRM), " ".join(STANDBY), BOX))
    marked = Sheet().lines(*FIRM, *STANDBY).lines(BOX, top=200)
    floating = Document((firm, replace(box, floats=True), standby))
    report = check(marked, floating, floating)
    assert [(f.code, f.severity, f.origin.page) for f in report.findings] == [("unconfirmed", "warning", 1)]
    assert (report.summary["verified"], report.summary["verdict"]) == (False, "unconfirmed")
    assert not check(marked, Document((firm, box, standby)), None).passed()


def test_a_head_repeated_at_the_top_of_a_column():
    head, rows = ["Month", "Peak"], [["May", "4.10"], ["June", "5.10"], ["July", "6.10"]]
    marked = Sheet().table([head, *rows[:2]], columns=(72, 150, 230))
    marked.table([head, rows[2]], columns=(330, 408, 488))
    assert errors(marked, table(head, *rows), None) == []


def test_letters_that_are_spaced_out():
    marked = Sheet().show(72, 100, "TERMS OF USE", state="4 Tc").lines("It is due.", top=130)
    assert errors(marked, "TERMS OF USE\n\nIt is due.", None) == []


def test_a_label_that_libreoffice_prints_with_its_old_number():
    marked = Sheet().lines("{+(a) It is new.+}", "(b)[(a)] It is due.", step=30)
    assert errors(marked, "\\(a) It is due.", "\\(a) It is new.\n\n\\(b) It is due.") == []
    assert errors(marked, "\\(c) It is due.", None) != []


def test_a_drop_capital_begins_the_first_line_beside_it_and_no_other():
    marked = Sheet().lines("It is new.", top=70).show(72, 128, "T", size=44)
    marked.lines("he bill is due", "on the first day", "of each month.", top=100, left=100, step=14)
    version = "It is new.\n\nThe bill is due on the first day of each month."
    assert check(marked, version, version).summary["verified"]
    assert errors(marked, "TIt is new.\n\nhe bill is due on the first day of each month.", None) != []
