"""Tables as people save them."""

import io
from decimal import Decimal

import pytest
from openpyxl import Workbook

from ratebook.document.walk import block_text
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
        CLEAN.replace("refund\n", "refund\n,,($)\n"),
        "month;customer;refund\nJanuary;Peña;1.961.053,50\nFebruary;Elm;-301568,00\n",
        "month;customer;refund\nJanuary;Peña;1961053,50\nFebruary;Elm;-301568\n",
        "month;customer;refund\nJanuary;Peña;1\u00a0961\u00a0053,50\nFebruary;Elm;-301 568\n",
        CLEAN.replace("January", "2014-01-01").replace("refund", "Refund ($)").replace("Elm,", "Elm,\u200b"),
    ],
)
def test_each_way_of_saving_gives_the_clean_result(lab, data):
    assert figures(lab, data) == ["Peña", "1659485.50 $"]


@pytest.mark.parametrize(
    ("delimiter", "others", "read", "is_doubted"),
    [
        (";", ["850", "12.400"], "2.9", True),
        (";", ["850", "0.125"], "2.9", False),
        (";", ["850,5", "12,25"], "2900", False),
        (",", ["850", "12.400"], "2.9", False),
    ],
)
def test_a_point_that_may_group_thousands_is_settled_or_doubted(lab, delimiter, others, read, is_doubted):
    rows = [
        ("month", "customer", "refund"),
        ("May", "1.5", "2.900"),
        *zip(("June", "July"), "ab", others, strict=True),
    ]
    lab.write(YAML, "{{ table(t) }}", files={"t.csv": "\n".join(map(delimiter.join, rows))})
    assert Decimal(lab.calc("a.t[May].refund").split()[0]) == Decimal(read)
    found = [(f.code, f.severity, f.origin.line, f.origin.column) for f in lab.report.findings]
    assert found == [("assumed-reading", "warning", 2, 9)] * is_doubted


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
    rows = (["Refunds"], [], HEAD, ("January", "Peña", 1961053.5), ("February", "Elm", -301568))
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
        ("month,customer,refund\nJanuary,Ash,1.2E+07\n", "hidden-digits", "1.2E+07"),
        ("month,customer,refund\nJanuary,Ash,#REF!\n", "malformed-figure", "#REF!"),
        ("month,customer,refund\nJanuary,Ash,5%\n", "unit-mismatch", "5%"),
        ("month,customer,refund\n,,$k\nJanuary,Ash,5\n", "unit-mismatch", "$k"),
        ("month,customer,Refund (kW)\nJanuary,Ash,5\n", "unit-mismatch", "Refund (kW)"),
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


@pytest.mark.parametrize(
    ("days", "history", "month"),
    [("11/3/2013", "no", "November"), ("11/3/2013", "yes", None), ("8/1/2016], [10/1/2016", "no", None)],
)
def test_the_cycle_settles_a_date_only_where_the_other_reading_is_unlikely(lab, days, history, month):
    lab.write(f"tables: {{t: {{history: {history}, columns: {{day: date}}, rows: [[day], [{days}]]}}}}")
    assert lab.calc("month_of(a.t[1].day)") == month if month else "malformed-value" in lab.codes


def test_one_column_of_dates_may_show_it_for_another(lab):
    columns = "{previous: date, read: date, days: {formula: read - previous}}"
    lab.write(f"tables: {{t: {{columns: {columns}, rows: [[previous, read], [1/5/2014, 2/13/2014]]}}}}")
    assert lab.calc("a.t[1].days") == "39 day"


BILLED = """
tables:
  t:
    file: t.csv
    key: item
    columns: {item: text, use: kWh, rate: $/kWh, charge: {unit: $, formula: use * rate, round: 2}}
    totals: {Total: {formula: sum(rows), columns: [charge]}}
"""


def billed(lab, *rows, head="item,use,rate,charge"):
    return lab.write(BILLED, "{{ table(t) }}", files={"t.csv": "\n".join([head, *rows])})


def test_a_column_left_blank_for_its_formula_is_computed(lab):
    billed(lab, "a,100,0.08,", "b,50,0.10,", "Total,,,")
    assert (lab.codes, lab.calc('a.t["Total"].charge')) == ([], "13.00 $")
    assert "$8.00" in lab.lines[0]
    assert billed(lab, "a,100,0.08,", "b,50,0.10,", "Total,,,13.00").codes == []
    assert billed(lab, "a,100,0.08,", "b,50,0.10,", "Total,,,14.00").finding.expected == "13.00"


@pytest.mark.parametrize(
    ("rows", "says"),
    [
        (("a,100,0.08,8.00", "b,50,0.10,"), "`a.t[b].charge` is blank, though its formula gives $5.00"),
        (("a,100,0.08,", "b,50,,"), "`a.t[b].charge` cannot be computed while `rate` is blank"),
        (("a,100,0.08,8.00", "b,50,0.10,N/A"), None),
        (("a,100,0.08,", "b,50,N/A,"), None),
        (("a,100,0.08,", "b,,,"), None),
    ],
)
def test_a_blank_that_a_total_passes_over_is_a_warning(lab, rows, says):
    findings = billed(lab, *rows, "Total,,,").report.findings
    expected = [("counted-as-zero", "warning", 3, says)] if says else []
    assert [(f.code, f.severity, f.origin.line, f.message.partition(", so")[0]) for f in findings] == expected


@pytest.mark.parametrize(
    ("formula", "rows", "code"),
    [
        ("sum(t.x)", "[a, ''], [b, '']", "counted-as-zero"),
        ("sum(t.x)", "[a, 1], [b, 2], [Total, 3]", "total-counted-twice"),
        ("sum(r.x for r in t if r.name == 'On-paek')", "[On-peak, 1], [b, 2]", "counted-as-zero"),
    ],
)
def test_a_sum_that_is_not_what_it_seems(lab, formula, rows, code):
    yaml = f"tables: {{t: {{columns: {{name: text, x: kW}}, rows: [[name, x], {rows}]}}}}\n"
    assert lab.write(yaml + f'values: {{v: {{formula: "{formula}"}}}}').codes == [code]


def test_a_sum_of_products_over_a_row_without_its_rate(lab):
    yaml = "tables: {t: {columns: {x: kW, y: $/kW}, rows: [[x, y], [1, 2], [3, '']]}}\n"
    lab.write(yaml + "values: {v: {formula: sum(r.x * r.y for r in t)}}")
    assert lab.finding.message == "`a.t[2].y` is blank, so a sum counts its row as zero"


def test_an_extra_column_is_ignored_with_a_note(lab):
    billed(lab, "a,100,0.08,ask Pat,8.00", ",,,see below,", "Total,,,,", head="item,use,rate,Remarks,charge")
    assert (lab.finding.code, lab.finding.severity, marked(lab.finding)) == (
        "ignored-column",
        "note",
        "Remarks",
    )
    assert "Pat" not in lab.lines[0]


def test_an_extra_column_hides_no_fault(lab):
    assert billed(lab, "a,100,0.08,9", "Total,,,", head="item,use,rate,chrage").finding.code == "unknown-name"
    billed(lab, "a,100,80,8,000,", "Total,,,,", head="item,use,rate,charge,Remarks")
    assert "malformed-file" in lab.codes


def test_a_figure_with_an_exponent_is_written_out(lab):
    billed(lab, "a,1.250E+03,8.0e-2,", "Total,,,")
    assert {(f.code, f.severity) for f in lab.report.findings} == {("assumed-reading", "note")}
    assert lab.lines[0].split()[-6:] == ["a", "1250", "0.080", "$100.00", "Total", "$100.00"]


def test_many_faults_in_a_column_are_counted(lab):
    findings = billed(lab, *(f"r{n},x,1,1" for n in range(50)), "Total,,,").report.findings
    assert [f.message for f in findings] == [
        *["`x` is not a figure"] * 9,
        "`x` is not a figure (and 40 more like it)",
    ]


@pytest.mark.parametrize(
    ("typed", "number", "printed"),
    [
        ("No charge", "0", "No charge"),
        ("$25.00*", "25.00", "$25.00*"),
        ("25¹", "25", "25¹"),
        ("(4.5) (a)", "-4.5", "(4.5) (a)"),
        ("-3 †", "-3", "−3 †"),
        ("25 1/", "25", "25 1/"),
        ("25<sup>2</sup>", "25", "252"),
        ("(5)", "-5", "(5)"),
    ],
)
def test_words_and_note_marks_print_as_typed(lab, typed, number, printed):
    lab.write("tables: {t: {file: t.csv, columns: {x: $}}}", "{{ table(t) }}", files={"t.csv": f"x\n{typed}"})
    assert (lab.codes, lab.calc("a.t[1].x")) == ([], f"{number} $")
    assert lab.lines[0].endswith(printed)


def test_no_charge_is_not_a_small_charge_rounded(lab):
    assert billed(lab, "a,0,0.08,No charge", "Total,,,").codes == []
    assert lab.write("values: {x: {value: No charge, unit: $, formula: $0.40}}").codes == ["formula-mismatch"]


def test_a_figure_may_call_a_footnote_but_a_power_is_no_note(lab):
    yaml = "tables: {t: {file: t.csv, columns: {x: $}}}"
    lab.write(yaml, "{{ table(t) }}\n\n[^w]: In winter.", files={"t.csv": "x\n25[^w]"})
    figure, note = lab.book.document.blocks[1].rows[1].cells[0].blocks[0].content
    assert (lab.codes, figure.text, note.body[0].content[0].text) == ([], "25", "In winter.")
    assert lab.write(yaml, files={"t.csv": "x\n10⁶"}).codes == ["malformed-figure"]


def test_heads_of_three_levels_are_found_in_the_file_and_printed(lab):
    yaml = """
    tables:
      t:
        file: t.csv
        columns:
          class: {heading: Class}
          a: {over: [Summer, Energy], heading: Peak, unit: $}
          b: {over: [Summer, Energy], heading: Other, unit: $}
          c: {over: [Winter, Energy], heading: Peak, unit: $}
    """
    data = "Class,Summer,,Winter\n,Energy,,Energy\n,Peak,Other,Peak\nHome,1,2,3\n"
    lab.write(yaml, "{{ table(t) }}", files={"t.csv": data})
    assert (lab.codes, lab.calc("a.t[1].a - a.t[1].c")) == ([], "-2 $")
    rows = lab.book.document.blocks[1].rows[:3]
    assert [[(block_text(cell.blocks[0]), cell.columns) for cell in row.cells] for row in rows] == [
        [("", 1), ("Summer", 2), ("Winter", 1)],
        [("", 1), ("Energy", 2), ("Energy", 1)],
        [("Class", 1), ("Peak", 1), ("Other", 1), ("Peak", 1)],
    ]


def test_a_row_or_a_cell_may_have_its_own_unit(lab):
    lab.write(
        """
    tables:
      t:
        key: item
        columns: {item: text, rate: $/kWh, limit: kW}
        rows:
          [[item, rate, limit], [Energy, 0.08, 1], [Basic, 0.08, 2], [Demand, $4, 3], [Fuel, See *4*, 4]]
        row_units: {Basic: $/day}
        cells: {Demand: {rate: {unit: $/kW}}, Fuel: {rate: {unit: text}}}
    """,
        "{{ table(t) }}",
    )
    assert lab.lines[0].endswith("Fuel\tSee 4\t4")
    found = [
        lab.calc(f"a.t{cell}")
        for cell in ('["Energy"].rate', '["Basic"].rate', '["Basic"].limit', '["Demand"].rate')
    ]
    assert (lab.codes, found) == ([], ["0.08 $/kWh", "0.08 $/day", "2 kW", "4 $/kW"])
