from ratebook.read.pdf import table_columns
from tests.drawing import Sheet
from tests.rates.listing import typed
from tests.read.pdf.reading import grids, read


def test_dot_leaders_and_figures_one_space_apart():
    page = """
                            GS      GS-C
Procurement ............. 63.799¢ 68.404¢
Transmission............. 76.790¢ 76.790¢
"""
    [grid] = grids(typed(page))
    assert [row[1:] for row in grid] == [["GS", "GS-C"], ["63.799¢", "68.404¢"], ["76.790¢", "76.790¢"]]


def test_signs_and_marks_stay_with_their_figures_and_operators_do_not():
    page = """
            Delivery        Supply       Total
Peak       $  1.3855 (I) +  $  4.1210  =  5.5065
Night      $       -        $  4.1210  =  4.1210
"""
    [grid] = grids(typed(page))
    assert [cell for cell in grid[1] if cell] == ["Peak", "$ 1.3855 (I)", "+", "$ 4.1210", "=", "5.5065"]


def test_heads_on_two_levels_a_wrapped_label_and_a_sub_head():
    page = """
                         Summer            Winter
                      Peak    Night     Peak    Night
Energy
  Use at times of
  high demand        0.120    0.070    0.100    0.060
  Other use          0.110    0.065    0.090    0.055
"""
    [table] = typed(page).blocks
    assert [cell.columns for cell in table.rows[0].cells] == [1, 2, 2]
    assert [row[0] for row in grids(typed(page))[0][2:]] == [
        "Energy",
        "Use at times of high demand",
        "Other use",
    ]


def test_figures_that_share_a_ruled_cell_are_parted():
    sheet = Sheet()
    rows = [("", "", "Energy", "Tax"), ("Home", "Peak", "7.078", "0.014"), ("", "Night", "5.177", "0.010")]
    sheet.table(
        [*rows, ("Shop", "Peak", "6.600", "0.013")], columns=(72, 130, 200, 260), ruled=False, top=200
    )
    for y in (186, 204, 252):
        sheet.rule(72, y, 320, y)
    for x in (72, 130, 200, 320):
        sheet.rule(x, 186, x, 252)
    assert grids(read(sheet)) == [[*map(list, rows), ["Shop", "Peak", "6.600", "0.013"]]]


def test_a_figure_between_two_columns_spans_them():
    page = """
               Peak               Night
Supply       $0.2078            $0.1048
Delivery     $0.2039            $0.1839
Transmission          $0.0464
"""
    [table] = typed(page).blocks
    assert [cell.columns for cell in table.rows[-1].cells] == [1, 2]


def test_the_second_reading_wins_where_a_wide_figure_joins_two_columns(monkeypatch):
    sheet = Sheet()
    wide = [(100, "$1,000,000,000.00"), (300, "9.50"), (380, "8.50")]
    for index, figures in enumerate([wide, *[[(100, "1.25"), (170, "2.75")]] * 3]):
        for x, text in [(40, "Fee......"), *figures]:
            sheet.write(x, 200 + 14 * index, text)
    assert grids(read(sheet))[0][-1][1:] == ["1.25", "2.75", "", ""]
    monkeypatch.setattr(table_columns, "_pdfplumber_columns", lambda rows: [])
    assert grids(read(sheet))[0][-1][1:] != ["1.25", "2.75", "", ""]
