"""Number formats, against LibreOffice."""

import csv
import io
from fractions import Fraction

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from ratebook.notation.figures import parse_figure
from ratebook.notation.number_formats import BUILT_IN_FORMATS, Shows, show_number, show_plainly, what_it_shows
from tests.office import converted

AS_SHOWN = "csv:Text - txt - csv (StarCalc):44,34,76"
DIGITS = ["0", "0.0", "0.00000", "#,##0", "#,##0.00", "#.##", "#.000", "0.0#", "#,###", "000", "0.0?"]
DIGITS += ["#,##0,", "0.0,,", "General"]
AROUND = [
    *("{0}", "${0}", '"$"{0}', "\\${0}", "[$$-409]{0}", "{0} [$USD]", "[$-409]{0}", '{0}"%"', "{0}\\%"),
    *('{0}" kWh"', '{0}" per 100 kW; 0.0"', "[Red]{0}", "[Color10]{0};@", "{0}_);({0})", "{0};[Red]{0}"),
    *("${0}_);[Red]\\(${0}\\)", '{0};{0}" CR";"No charge";@', "{0};;", "+{0};-{0};0", "[<0]({0});{0}"),
    *('_($* {0}_);_($* ({0});_($* "-"??_);_(@_)', '[<1]{0}"c";[>=100]{0}"h";0.0'),
]
FORMATS = [around.format(digits) for around in AROUND for digits in DIGITS]
FORMATS += [code for code in BUILT_IN_FORMATS.values() if what_it_shows(code) is Shows.NUMBER]
FORMATS += [".000", "#,##0.0%", "0.0%;(0.0%)", "0.0E-0", "0.000e+00", "00.0E+00", "?/?", "# ?/8", "000-0000"]
FORMATS += ["(000) 000-0000", "00000\\-0000", ";;;", '"Block "0', "#,##0.00 $"]
NUMBERS = [
    "0",
    "1",
    "8.15",
    "0.125",
    "0.00312",
    "4.25",
    "-4.25",
    "1234567.891",
    "999.995",
    "-301568",
    "2.675",
]


def test_formats_show_what_libreoffice_shows(tmp_path):
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for row, code in enumerate(FORMATS):
            sheet.write_row(row, 0, [*map(float, NUMBERS)], book.add_format({"num_format": code}))
    saved = converted({"formats.xlsx": data.getvalue()}, AS_SHOWN, tmp_path)["formats.xlsx"].decode()
    differences = [
        (code, number, ours, theirs)
        for code, row in zip(FORMATS, csv.reader(saved.splitlines()), strict=True)
        for number, theirs in zip(NUMBERS, row, strict=True)
        if "".join((ours := show_number(Fraction(number), code).text).split()) != "".join(theirs.split())
    ]
    assert differences == []


@pytest.mark.parametrize("code", ["0", "0.00", "#,##0", "#,##0.00000", "General"])
def test_the_quick_way_shows_the_same(code):
    numbers = [number for number in NUMBERS if not number.startswith("-")]
    assert [show_plainly(n, code) for n in numbers] == [show_number(Fraction(n), code).text for n in numbers]


@pytest.mark.parametrize(
    ("number", "code", "figure"),
    [
        ("8.15", "[$$-409]#,##0.00", "$8.15"),
        ("0.125", "$.000", "$.125"),
        ("8.15", "$.000", "$8.150"),
        ("4.25", '0.00"%"', "4.25%"),
        ("0.0425", "0.00%", "4.25%"),
        ("-4.25", "0.00;[Red]0.00", "-4.25"),
        ("-4.25", '0.00;0.0" CR"', "-4.3"),
        ("-4.25", '[>=1000]0,"K";0.00', "-4.25"),
        ("-1234.5", BUILT_IN_FORMATS[44], "($1,234.50)"),
        ("0", BUILT_IN_FORMATS[44], "$0.00"),
        ("-0.001", "0.00", "0.00"),
        ("1250", "0.000E+00", "1250"),
        ("8", "0,000", "8"),
        ("1.5", "# ?/?", "1.5"),
        ("7.5", ";;;", "7.5"),
        ("8.15", '"Tier 1: "0.00" per 100"', "8.15"),
    ],
)
def test_the_figure_keeps_its_sign_and_takes_no_digit_from_the_format(number, code, figure):
    assert show_number(Fraction(number), code).figure == figure


@pytest.mark.parametrize(
    ("code", "shows"),
    [
        ("m/d/yyyy", Shows.DATE),
        ("[$-409]mmm\\-yy;@", Shows.DATE),
        ("m/d/yy h:mm AM/PM", Shows.DATE_AND_TIME),
        ("[h]:mm", Shows.TIME),
        ('0.00 "days"', Shows.NUMBER),
        ("[Red]0\\h", Shows.NUMBER),
    ],
)
def test_dates_are_told_from_numbers(code, shows):
    assert what_it_shows(code) is shows


@settings(max_examples=400)
@given(
    st.lists(st.sampled_from([*'0#?.,%/;$()- "\\@_*[]8', "E+", "General", "[>5]", "[$$-409]"])).map("".join),
    st.sampled_from(NUMBERS),
)
def test_any_format_gives_a_figure_of_the_right_sign(code, number):
    shown = show_number(Fraction(number), code)
    assert parse_figure(shown.figure).value * Fraction(number) >= 0
