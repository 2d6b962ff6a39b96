"""Tables as people save them."""

import io

import pytest
from openpyxl import Workbook

from tests.cycles import marked

YAML = """
tables:
  t:
    file: t.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      customer: {heading: Customer}
      refund: {heading: FY 2014 Refund, unit: $}
"""
CLEAN = 'month,customer,refund\nJanuary,Peña,"$1,961,053.50"\nFebruary,Elm,-301568\n'
SEMICOLONS = "month;customer;refund\nJanuary;Peña;$1,961,053.50\nFebruary;Elm;-301568\n"


def figures(lab, data, yaml=YAML, name="t.csv"):
    lab.write(yaml.replace("t.csv", name), "{{ table(t) }}", files={name: data})
    assert lab.codes == []
    return [lab.calc(name) for name in ("a.t[January].customer", "sum(a.t.refund)")]


@pytest.mark.parametrize(
    "data",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r").rstrip(),
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS,
        SEMICOLONS.replace(";", "\t"),
        "Refunds by month,,\n,,\n" + CLEAN.replace("\n", "\n\n,,\n"),
        CLEAN.replace("month,customer,refund", " MONTH , Customer,FY 2014 refund"),
        CLEAN.replace("January", "JAN").replace("February", "february"),
        CLEAN.replace("\n", ",,\n"),
    ],
)
def test_each_way_of_saving_gives_the_clean_result(lab, data):
    assert figures(lab, data) == ["Peña", "1659485.50 $"]


def workbook(*rows, pattern="General"):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for cell in book.active["C"]:
        cell.number_format = pattern
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


HEAD = ("Month", "Customer", "Refund")


def test_a_workbook_gives_the_figures_that_it_shows(lab):
    rows = (["Refunds"], [], HEAD, ("January", "Peña", 1961053.499), ("February", "Elm", -301568))
    data = workbook(*rows, pattern='"$"#,##0.00_);("$"#,##0.00)')
    assert figures(lab, data, name="t.xlsx") == ["Peña", "1659485.50 $"]
    assert "($301,568.00)" in lab.lines[0]


def test_a_workbook_leaves_no_binary_noise(lab):
    data = workbook(HEAD, ("January", "Ash", 0.1 + 0.2))
    assert figures(lab, data, name="t.xlsx") == ["Ash", "0.30 $"]


def test_a_formula_without_a_stored_result_is_not_taken_for_empty(lab):
    lab.write(YAML.replace("csv", "xlsx"), files={"t.xlsx": workbook(HEAD, ("January", "Ash", "=1+1"))})
    assert (lab.finding.origin.line, lab.finding.message) == (2, "this cell's formula has no stored result")


@pytest.mark.parametrize(
    ("typed", "unit", "number"),
    [
        ("$1,961,053", "$", "1961053"),
        ("($301,568)", "$", "-301568"),
        ("$ (301,568)", "$", "-301568"),
        ("-$5", "$", "-5"),
        ("$ -", "$", "0"),
        ("−2.76", "mills/kWh", "-2.76"),
        ("$.105", "$/kW/mo", "0.105"),
        ("44.05%", "%", "44.05"),
        ("44.05", "%", "44.05"),
        ("\u00a012 ", "kW", "12"),
    ],
)
def test_figures_as_analysts_type_them(lab, typed, unit, number):
    yaml = f'tables: {{t: {{file: t.csv, columns: {{x: "{unit}"}}}}}}'
    assert lab.write(yaml, files={"t.csv": f'x\n"{typed}"\n'}).calc("a.t[1].x") == f"{number} {unit}"


@pytest.mark.parametrize(
    ("data", "code", "at"),
    [
        ("month;customer;refund\nJanuary;Ash;1,298\n", "malformed-figure", "1,298"),
        ("month;customer;refund\nJanuary;Ash;1,29\n", "malformed-figure", "1,29"),
        ("month,customer,refund\nJanuary,Ash,1,298\n", "malformed-file", "298"),
        ("month,customer,refund\nJanuary,Ash,1.2E+07\n", "malformed-figure", "1.2E+07"),
        ("month,customer,refund\nJanuary,Ash,#REF!\n", "malformed-figure", "#REF!"),
        ("month,customer,refund\nJanuary,Ash,5%\n", "unit-mismatch", "5%"),
        ("month,customer,refund\nJanury,Ash,5\n", "malformed-value", "Janury"),
        ("month,customer,refnud\nJanuary,Ash,5\n", "unknown-name", "refnud"),
        ("month,customer,refund\nJanuary,Ash\n", "malformed-file", "January"),
        ("month,customer,refund\nJanuary,Ash,5\nJan,Elm,6\n", "duplicate-name", "Jan"),
    ],
)
def test_what_is_ambiguous_or_broken_is_reported_at_its_cell(lab, data, code, at):
    finding = lab.write(YAML, "{{ table(t) }}", files={"t.csv": data}).finding
    assert (finding.code, marked(finding)) == (code, at)


@pytest.mark.parametrize("kind", ["date", "hour"])
@pytest.mark.parametrize(
    ("days", "codes"),
    [
        ("2/3/2014 3/20/2014", []),
        ("03.02.2014 20.03.2014", []),
        ("2/3/2014 3/4/2014", ["malformed-value"] * 2),
    ],
)
def test_a_column_may_show_which_part_of_a_date_is_the_month(lab, kind, days, codes):
    rows = "".join(f"{day} 0:00\n" for day in days.split())
    lab.write(f"tables: {{t: {{file: t.csv, columns: {{day: {kind}}}}}}}", files={"t.csv": "day\n" + rows})
    assert lab.codes == codes
    assert codes or lab.calc("month_of(a.t[1].day)") == "February"
