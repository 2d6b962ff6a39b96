import pypdf
import pytest

from ratebook import verify_redline, write_redline
from tests.drawing import Sheet, width
from tests.support import shared
from tests.verify.checking import check, errors, table

HEAD = ["Month", "Peak", "Off-peak"]
OLD = [HEAD, ["May", "4.10", ""], ["June", "5.10", "3.20"], ["July", "6.10", ""]]


@pytest.mark.parametrize("ruled", [True, False])
def test_a_figure_moved_into_the_empty_cell_beside_it(ruled):
    rows = [HEAD, ["May", "", "4.10"], *OLD[2:]]
    assert errors(Sheet().table(rows, ruled=ruled), table(*OLD), table(*rows)) == [
        ("moved-figure", "4.10 in column 2", "4.10 in column 3")
    ]


def test_a_whole_column_moved_under_another_head():
    old, new = [HEAD, OLD[1], OLD[3]], [HEAD, ["May", "", "4.10"], ["July", "", "6.10"]]
    assert [code for code, _, _ in errors(Sheet().table(new), table(*old), table(*new))] == [
        "moved-figure"
    ] * 2


@pytest.mark.parametrize(
    "rows",
    [
        [HEAD, OLD[1], ["June", "3.20", "5.10"], OLD[3]],
        [HEAD, ["May", "6.10", ""], OLD[2], ["July", "4.10", ""]],
        [HEAD, ["May", "4.10", "3.20"], ["June", "5.10", ""], OLD[3]],
        [HEAD, OLD[1], ["June", "5.10", ""], ["", "", "3.20"], OLD[3]],
        [["Month", "Off-peak", "Peak"], *OLD[1:]],
    ],
    ids=["across", "down", "up a row", "to a row of its own", "heads"],
)
def test_other_moves_without_a_mark(rows):
    assert errors(Sheet().table(rows), table(*OLD), table(*rows)) != []


def test_a_marked_move_and_a_marked_new_column():
    columns = (72, 160, 260, 360, 460)
    marked = [
        ["Month", "{+Super+}", "Peak", "Off-peak"],
        ["May", "{+9.00+}", "[-4.10-]", "{+4.10+}"],
        ["June", "{+9.50+}", "5.10", "3.20"],
    ]
    new = [
        ["Month", "Super", "Peak", "Off-peak"],
        ["May", "9.00", "", "4.10"],
        ["June", "9.50", "5.10", "3.20"],
    ]
    assert errors(Sheet().table(marked, columns=columns), table(*OLD[:3]), table(*new)) == []


def test_a_head_may_stand_in_either_of_the_rows_that_it_spans():
    printed = Sheet().table([["Month", "Rate", "Rate"], ["", "Peak", "Low"], OLD[2]])
    assert errors(printed, table(["", "Rate", "Rate"], ["Month", "Peak", "Low"], OLD[2]), None) == []
    assert errors(printed, table(["", "Rate", "Rate"], ["Month", "Low", "Peak"], OLD[2]), None) != []


def test_a_row_that_goes_on_overleaf():
    first = Sheet().table([HEAD, ["PNCA", "Firm", "4.10"]], top=690)
    second = Sheet().table([["Benefits", "Energy", ""], OLD[2]])
    assert errors([first, second], table(HEAD, ["PNCA Benefits", "Firm Energy", "4.10"], OLD[2]), None) == []


def test_the_heads_of_one_printed_table_are_not_those_of_the_next():
    def printed(*columns):
        second = [["Poles", "", ""], ["Wood", "11.83", ""], ["Steel", "15.99", ""]]
        return Sheet().table(OLD).table(second, top=190, columns=columns)

    assert errors(printed(100, 330, 420, 540), printed(72, 200, 330, 460), None) == []


def test_a_label_that_wraps_beside_several_rows_is_a_doubt_and_no_error(tmp_path):
    tariff, marked = tmp_path / "tariff.pdf", tmp_path / "marked.pdf"
    first_page = pypdf.PdfWriter()
    first_page.append(shared("field/tariffs/eversource-ma-summary/tariff.pdf"), pages=(0, 1))
    first_page.write(tariff)
    write_redline(tariff, tariff, marked)
    report = verify_redline(marked, tariff, tariff)
    assert report.passed()
    assert any("labels that wrap" in finding.message for finding in report.findings)


@pytest.mark.parametrize(("ruled", "code"), [(True, "moved-figure"), (False, "unconfirmed")])
def test_a_lone_figure_set_to_the_right_between_heads_set_to_the_left(ruled, code):
    printed = Sheet().table([HEAD, ["May"]], ruled=ruled).write(326 - width("4.10"), 116, "4.10")
    peak, off_peak = table(HEAD, ["May", "4.10", ""]), table(HEAD, ["May", "", "4.10"])
    assert check(printed, peak, peak).findings == ()
    assert [finding.code for finding in check(printed, off_peak, peak).findings] == [code]


def test_a_grey_border_under_an_added_figure_is_no_mark():
    printed = Sheet().table([HEAD, ["May", "4.10", "3.20"]], ruled=False)
    printed.box(329, 118.5, 339 + width("3.20"), 119, "0.749 0.749 0.749")
    old, new = table(HEAD, ["May", "4.10", ""]), table(HEAD, ["May", "4.10", "3.20"])
    assert errors(printed, old, new) == [("unmarked-change", "", "3.20")]


def test_a_figure_moved_inside_the_second_of_two_printed_tables():
    def printed(last, *columns):
        return Sheet().table(OLD).table([["Pole", "Owned", "Rented"], last], top=190, columns=columns)

    moved, old = (
        printed(["Wood", "", "11.83"], 100, 330, 420, 540),
        printed(["Wood", "11.83"], 72, 200, 330, 460),
    )
    assert [code for code, _, _ in errors(moved, old, None)] == ["moved-figure"]


def test_a_price_moved_beside_another_line_of_a_printed_label():
    def printed(y):
        sheet = (
            Sheet().table([["Season", "Rate"], ["Summer"], ["Winter"]], ruled=False).write(204, y, "$4.10")
        )
        for level in (87, 103, 135):
            sheet.rule(72, level, 330, level)
        return sheet.rule(72, 87, 72, 135).rule(200, 87, 200, 135).rule(330, 87, 330, 135)

    assert errors(printed(132), printed(116), None) != []
