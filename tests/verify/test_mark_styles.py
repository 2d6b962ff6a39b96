import pytest

from ratebook.document import Document, Paragraph, Span
from tests.drawing import Sheet, width
from tests.verify.checking import check, errors, styled


def test_what_the_old_version_underlines_is_no_insertion():
    marked = Sheet().lines("{+Demand Charge+}", "Demand Charge rules: {+see+} {+now+} [-1-]{+2+}.", step=30)
    old = Sheet().lines("{+Demand Charge+}", "Demand Charge rules: {+see+} 1.", step=30)
    assert check(marked, old, "Demand Charge\n\nDemand Charge rules: see now 2.").findings == ()


def test_a_lie_beside_old_underlined_text_is_reported_alone():
    old, new = (styled(f"The <u>Base Rate</u> is {rate}.") for rate in ("4.10", "4.25"))
    assert errors("The <u>Base Rate</u> is 4.25.", old, new) == [("unmarked-change", "4.10", "4.25")]


def test_old_text_underlined_as_if_it_were_new():
    version = styled("It is not due.")
    assert errors("It is <u>not</u> due.", version, version) == [("false-insertion", "not", "")]


def test_plain_text_cannot_show_what_was_underlined():
    report = check("<u>Terms</u>\n\nSee the <u>Act</u> first.", *["Terms\n\nSee the Act first."] * 2)
    assert [(f.code, f.severity, f.found) for f in report.findings] == [("doubtful-mark", "warning", "Act")]
    assert not check("It is <u>4.10</u> now.", *["It is 4.10 now."] * 2).passed()


def test_struck_text_that_the_new_version_keeps():
    assert errors("It is ~~not~~ due.", *["It is not due."] * 2) == [("omitted-change", "not", "")]


def test_bold_marks_new_text_and_old_bold_stays():
    marked = Sheet().lines("The **Rate** is [-$41.6-] **$43.4** million in **net** expense.")
    old, new = "The Rate is $41.6 million in expense.", "The Rate is $43.4 million in net expense."
    report = check(marked, old, new)
    assert (report.findings, report.summary["insertions"]) == ((), 2)


@pytest.mark.parametrize("how", ["fill", "annotation"])
def test_highlighting_marks_new_text(how):
    area = (72 + width("It is "), 90, 72 + width("It is not"), 103)
    sheet = Sheet().box(*area, "1 1 0") if how == "fill" else Sheet().annotate("Highlight", *area)
    assert errors(sheet.lines("It is not due."), "It is due.", "It is not due.") == []


def test_shading_marks_a_new_row_unless_old_rows_have_it_too():
    rows = [["Month", "Peak", "Low"], ["May", "1.1", "1.2"], ["June", "2.1", "2.2"], ["July", "3.1", "3.2"]]
    old, new = ("\n".join(map("\t".join, kept)) for kept in (rows[:3], rows))
    shaded = Sheet().box(72, 135, 460, 151, "1 1 0.5")
    assert errors(shaded.table(rows), old, new) == []
    striped = Sheet().box(72, 135, 460, 151, "1 1 0.5").box(72, 103, 460, 119, "1 1 0.5")
    assert errors(striped.table(rows), old, new) != []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("**Demand Charge**", "**Demand Ratchet Charge**"),
        ("It is due.", "It is due.\n\n**Late Fees**"),
        ("The total is **100** now.", "The total is **120** now."),
        ("It is **not** due.", "It is due."),
    ],
)
def test_the_new_version_is_no_redline_for_having_bold_in_it(old, new):
    assert not check(styled(new), styled(old), styled(new)).passed()


def test_a_version_with_marks_of_its_own_is_taken_as_accepted():
    report = check("It is ~~2~~<u>3</u>.", "It is ~~1~~<u>2</u>.", "It is 3.")
    assert [(f.code, f.severity) for f in report.findings] == [("not-compared", "warning")]


def test_a_line_under_a_blank_of_underscores_claims_nothing():
    version = Document((Paragraph((Span("Approved by: _ _ on the date"),)),))
    assert errors(Sheet().lines("Approved by: {+_ _+} on the date"), version, version) == []
    assert errors(Sheet().lines("Approved by: _ _ on {+the+} date"), version, version) != []
