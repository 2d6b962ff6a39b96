"""Figures and tables taken from a workbook."""

import io
import re
import subprocess
import zipfile
from contextlib import suppress
from datetime import date

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from ratebook.calc.problems import CalcError, Snippet
from ratebook.commands.calc import calculate
from ratebook.commands.lock import lock
from ratebook.errors import InputError
from ratebook.sources import Project
from ratebook.sources.storage import SourceFile
from ratebook.sources.workbooks import cells_of, locate, open_workbook, texts_of

TABLE = "tables: {t: {file: d.xlsx, key: item, columns: {item: text, rate: {unit: UNIT}}}}"


def workbook(fill, *sheets):
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        fill(book, *(book.add_worksheet(name) for name in sheets or ("Rates",)))
    return {"d.xlsx": data.getvalue()}


def one_rate(number, code, formula=None):
    def fill(book, sheet):
        sheet.write_row(0, 0, ["Item", "Rate"])
        sheet.write(1, 0, "Energy")
        style = book.add_format({"num_format": code})
        sheet.write(1, 1, *((formula, style, number) if formula else (number, style)))

    return workbook(fill)


def table(lab, files, unit="$/kWh"):
    return lab.write(TABLE.replace("UNIT", f'"{unit}"'), "{{ table(t) }}", files=files)


@pytest.mark.parametrize(
    ("number", "code", "unit", "printed", "read"),
    [
        (8.15, "[$$-409]#,##0.00", "$/kWh", "$8.15", "8.15 $/kWh"),
        (0.125, "$.000", "$/kWh", "$.125", "0.125 $/kWh"),
        (4.25, '0.00"%"', "%", "4.25%", "4.25 %"),
        (8.15, '0.00"¢"', "$/kWh", "8.15¢", "8.15 cents/kWh"),
        (8.15, '0.00"¢"', "cents/kWh", "8.15", "8.15 cents/kWh"),
        (1500, '#,##0" kWh"', "kWh", "1,500", "1500 kWh"),
        (-0.5, "0.00;[Red]0.00", "$", "−0.50", "-0.50 $"),
        (1200000, '$0.0,,"M"', "$", "$1.2M", "1.2 $M"),
        (1200000, "#,##0,", "$k", "1,200", "1200 $k"),
    ],
)
def test_a_cell_is_read_as_it_shows(lab, number, code, unit, printed, read):
    table(lab, one_rate(number, code), unit)
    assert (lab.codes, lab.lines[0].split()[-1], lab.calc('a.t["Energy"].rate')) == ([], printed, read)


@pytest.mark.parametrize(
    ("number", "code", "formula", "says"),
    [
        (
            0.00312,
            "$#,##0.00",
            None,
            "holds 0.00312, but its format shows it as $0.00, so it is read as zero",
        ),
        (0.00312, "$#,##0.00", "=C2/D2", "so it is read as zero"),
        (0.08125, "$#,##0.00", None, "0.08125 was typed in the cell, but its format shows $0.08"),
        (1200000, "#,##0,", None, "divides 1200000 by 1,000"),
        (0.08125, "$#,##0.00", "=C2/D2", None),
        (1e-12, "0.00", "=C2-D2", None),
    ],
)
def test_a_format_that_hides_digits_is_a_warning_at_the_cell(lab, number, code, formula, says):
    findings = table(lab, one_rate(number, code, formula)).report.findings
    expected = [("hidden-digits", "warning", "Rates!B2", True)] if says else []
    assert [(f.code, f.severity, f.context, says in f.message) for f in findings] == expected


def test_a_calculation_passes_on_the_warning(lab):
    table(lab, one_rate(0.00312, "$0.00"))
    [warning] = calculate("now", "sum(a.t.rate)", sources=lab.sources).warnings
    assert re.fullmatch(r"warning: .* read as zero \(.*d.xlsx, Rates!B2\)", warning)


def test_a_fraction_in_a_column_of_percentages_is_doubted(lab):
    assert "0.062 is read as 0.062%" in table(lab, one_rate(0.062, "General"), "%").finding.message


@pytest.mark.parametrize(
    ("text", "code", "printed", "on_a_sheet", "in_a_range"),
    [
        ("6.2%", "General", "6.2%", [], []),
        ("6.2", "@", "6.2", [], []),
        ("0.062", "0%", "6.2%", ["warning"], ["warning"]),
        ("-0.0625", "0.0%", "−6.25%", ["warning"], ["warning"]),
        ("1", "0%", "100%", ["warning"], ["warning"]),
        ("1.05", "0%", "1.05", ["warning"], ["error"]),
        ("0.062", "@", "0.062", ["warning"], ["error"]),
    ],
)
def test_a_percentage_stored_as_text(lab, text, code, printed, on_a_sheet, in_a_range):
    def severities():
        return [finding.severity for finding in lab.report.findings]

    files = one_rate(text, code)
    assert (table(lab, files, "%").lines[0].split()[-1].replace("-", "−"), severities()) == (
        printed,
        on_a_sheet,
    )
    lab.write(TABLE.replace("UNIT", '"%"').replace("key:", "range: 'A1:B2', key:"), "{{ table(t) }}")
    assert severities() == in_a_range
    value(lab, 'cell: B2, unit: "%"', files)
    assert severities() == in_a_range


def test_a_customers_percentage_stored_as_text():
    book = open_workbook(SourceFile("d.xlsx", one_rate("0.95", "0%")["d.xlsx"]))
    assert [*texts_of(book, "Rates")][1] == (2, ["Energy", "95%"])


def rates(sheet, top=0):
    for row, cells in enumerate([["Item", "Rate"], ["Energy", 0.08], ["Old", 0.07]], top):
        sheet.write_row(row, 0, cells)


@pytest.mark.parametrize(
    ("hide", "at", "says"),
    [
        (lambda sheet: sheet.set_row(2, None, None, {"hidden": True}), "Rates!A3", "row 3 is hidden"),
        (
            lambda sheet: sheet.set_column(1, 1, None, None, {"hidden": True}),
            "Rates!B1",
            "column B is hidden",
        ),
        (lambda sheet: sheet.merge_range("B2:B3", 0.08), "Rates!B3", "with B2, but is read as 0.07"),
        (
            lambda sheet: (sheet.merge_range("B4:B5", 1), sheet.write_column("A4", "xy")),
            "Rates!B5",
            "as empty",
        ),
    ],
)
def test_what_the_analyst_does_not_see_is_a_warning(lab, hide, at, says):
    finding = table(lab, workbook(lambda book, sheet: (rates(sheet), hide(sheet)))).finding
    assert (finding.code, finding.severity, finding.context) == ("hidden-cells", "warning", at)
    assert says in finding.message and finding.help


def test_a_table_on_a_later_sheet_is_found_unless_two_could_be_it(lab):
    table(
        lab, workbook(lambda book, cover, data: (cover.write(0, 0, "Rate"), rates(data, 3)), "Cover", "Data")
    )
    assert (lab.finding.severity, lab.finding.context, lab.calc("sum(a.t.rate)")) == (
        "note",
        "Data!A1",
        "0.15 $/kWh",
    )
    table(lab, workbook(lambda book, cover, old, new: (rates(old), rates(new)), "Cover", "Old", "New"))
    assert lab.finding.message == "the sheets `Old` and `New` could each be the table"


def test_a_raised_note_mark_does_not_join_its_figure(lab):
    def fill(book, sheet):
        rates(sheet)
        sheet.write_rich_string("B2", "0.08", book.add_format({"font_script": 1}), "1")

    assert table(lab, workbook(fill)).calc('a.t["Energy"].rate') == "0.08 $/kWh"


def design(energy=0.0812349):
    def fill(book, notes, sheet):
        cents = book.add_format({"num_format": "$0.0000"})
        sheet.write_formula("D12", "=B1/B2", cents, energy)
        sheet.write_formula("D13", "=1/0", None, "#DIV/0!")
        sheet.write("D14", 0.06249, book.add_format({"num_format": "0.000%"}))
        sheet.write_datetime("D15", date(2014, 4, 1), book.add_format({"num_format": 14}))
        sheet.write("D16", "No charge")
        sheet.add_table("A20:B22", {"name": "Blocks", "columns": [{"header": "Item"}, {"header": "Rate"}]})
        sheet.write_row("A21", ["Energy", 0.081249], cents)
        sheet.write_row("A22", ["Fuel", 0.01], cents)
        sheet.write_row("A23", ["Not in the table", 9])
        book.define_name("EnergyRate", "='Rate Design'!$D$12")
        book.define_name("'Rate Design'!Local", "='Rate Design'!$D$12")
        book.define_name("Area", "='Rate Design'!$A$20:$B$22")
        book.define_name("Lost", "='Rate Design'!#REF!")

    return workbook(fill, "Notes", "Rate Design")


def value(lab, keys, files=None):
    return lab.write(f"values: {{x: {{file: d.xlsx, {keys}}}}}", "{{ x }}", files=files or design())


@pytest.mark.parametrize(
    ("keys", "printed"),
    [
        ("cell: \"'Rate Design'!D12\", unit: $/kWh", "$0.0812 per kilowatthour"),
        ("cell: rate design!$D$12, unit: $/kWh, round: 5", "$0.08123 per kilowatthour"),
        ("cell: energyrate, unit: $/kWh, round: 3, rounding: up", "$0.082 per kilowatthour"),
        ("cell: Local", "$0.0812"),
        ("cell: Rate Design!D14, round: 1", "6.2 percent"),
        ("cell: Rate Design!D15", "April 1, 2014"),
        ("cell: Rate Design!D16, unit: $", "No charge"),
    ],
)
def test_a_figure_from_a_cell_or_a_name(lab, keys, printed):
    assert (value(lab, keys).codes, lab.lines) == ([], [printed])


@pytest.mark.parametrize(
    ("keys", "at", "says"),
    [
        ("cell: Rate Design!D13", "'Rate Design'!D13", "shows the error #DIV/0!"),
        ("cell: Rate Design!E1", "'Rate Design'!E1", "is empty"),
        ("cell: Rate Design!A21", "'Rate Design'!A21", "`Energy` is not a figure"),
        ("cell: Rate Design!D14, unit: $", "'Rate Design'!D14", "its `unit` is $"),
        ("cell: EnergyRate, formula: $0.09", "'Rate Design'!D12", "its formula gives 0.0900"),
        ("cell: D12", "", "does not say which sheet"),
        ("cell: Rates!D12", "", "no sheet `Rates`"),
        ("cell: EnergyRat", "", "nothing named `EnergyRat`"),
        ("cell: Lost", "", "#REF!"),
        ("cell: Area", "", "several cells"),
        ("unit: $", "", "`file` and `cell`"),
    ],
)
def test_a_cell_without_a_figure_is_one_error(lab, keys, at, says):
    finding = value(lab, keys).finding
    assert (finding.severity, finding.context, says in finding.message) == ("error", at, True)


def test_a_formula_that_was_never_worked_out_is_an_error(lab):
    book = Workbook()
    book.active["A1"] = "=1+1"
    book.save(saved := io.BytesIO())
    assert "no stored result" in value(lab, "cell: A1", {"d.xlsx": saved.getvalue()}).finding.message
    placeholder = workbook(lambda book, sheet: sheet.write_formula("A1", "=1+1"))
    assert value(lab, "cell: A1", placeholder).finding.code == "uncalculated-workbook"


@pytest.mark.parametrize("cells", ["Blocks", "Area", "Rate Design!A20:B22"])
def test_a_table_from_a_range_a_name_or_an_excel_table(lab, cells):
    columns = "{item: text, rate: {unit: $/kWh, round: 5}}"
    lab.write(f"tables: {{t: {{file: d.xlsx, range: {cells}, columns: {columns}}}}}", files=design())
    assert (lab.codes, lab.calc("sum(a.t.rate)")) == ([], "0.09125 $/kWh")


def test_locks_and_git_revisions_follow_the_workbook(lab):
    keys = "cell: EnergyRate, unit: $/kWh, round: 5"
    lock("now", sources=value(lab, keys).sources)
    for command in ("init -q", "add .", "-c user.name=a -c user.email=a@example.com commit -qm filed"):
        subprocess.run(["git", *command.split()], cwd=lab.sources.parent, check=True)
    assert value(lab, keys, design(0.09)).codes == ["locked-cycle-changed"]
    filed = next(Project(lab.sources).open("now@HEAD").values())
    assert (lab.calc("a.x"), str(filed.amount)) == ("0.09000 $/kWh", "0.08123 $/kWh")


def test_blocks_whose_words_come_from_the_cells_format(lab):
    def fill(book, sheet):
        sheet.write_row(0, 0, ["Block", "Rate"])
        for row, (words, size) in enumerate([("First", 500), ("Over", 500)], 1):
            sheet.write(row, 0, size, book.add_format({"num_format": f'"{words} "#,##0" kWh"'}))
            sheet.write(row, 1, row)

    lab.write("tables: {t: {file: d.xlsx, columns: {block: band, rate: $/kWh}}}", files=workbook(fill))
    assert (lab.codes, lab.calc("tiers(a.t.block, 600 kWh, a.t.rate)")) == ([], "700 $")


@settings(max_examples=60)
@given(st.data())
def test_a_damaged_workbook_is_a_finding_or_is_read(data):
    source, damaged = zipfile.ZipFile(io.BytesIO(design()["d.xlsx"])), io.BytesIO()
    victim = data.draw(st.sampled_from([n for n in source.namelist() if not re.search("theme|docProps", n)]))
    part = source.read(victim)
    found = data.draw(st.sampled_from(list(re.finditer(rb'(?<==")[^"]*|(?<=>)[^<]+', part))))
    junk = data.draw(st.sampled_from([b"", b"-1", b"99999999", b"1e999", b"nan", b"x", b"<", b"A0", b"[>"]))
    with zipfile.ZipFile(damaged, "w") as target:
        for name in source.namelist():
            edited = part[: found.start()] + junk + part[found.end() :]
            target.writestr(name, edited if name == victim else source.read(name))
    with suppress(InputError, CalcError):
        book = open_workbook(SourceFile("d.xlsx", damaged.getvalue()))
        rows = [
            cells_of(book, *locate(book, Snippet(name))) for name in ("Rate Design!A:D", "Blocks", "Local")
        ]
        assert all(cell.shown or cell.number is None for area in rows for row in area for cell in row)
