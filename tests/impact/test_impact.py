import io
from datetime import datetime
from fractions import Fraction

import pytest
from openpyxl import Workbook, load_workbook
from pypdf import PdfReader

from ratebook.commands.impact import impact
from ratebook.errors import InputError
from ratebook.impact import impact_html, impact_pdf, impact_text, impact_xlsx
from ratebook.impact.charts import chart_of
from ratebook.sources import Project
from tests.support import SOURCES, run, write_tree
from tests.write.workpapers.recalculation import disagreements, recalculated

OLD = """
formulas:
  bill:
    inputs:
      day: {unit: date, default: 2012-01-01}
      peak: {unit: kW, symbol: Peak Demand, min: 0 kW}
      energy: kWh
      discount: {unit: "%", default: 0 %}
    charges:
      demand: peak * 2 $/kW * (1 - discount)
      metering: $5
      credit: -energy * 0.00778 $/kWh
  lighting:
    inputs: {lamps: number}
    charges: {lamp: lamps * $3}
  retired: {charges: {flat: $1}}
examples:
  small: {title: A small shop, of: bill, given: {peak: 10 kW, energy: 1000 kWh}, expect: $17.22}
"""
NEW = (
    OLD.replace("2 $/kW", "2.5 $/kW")
    .replace("metering: $5", "service: $1")
    .replace("0.00778", "0.00857")
    .replace("retired", "added")
    .replace("2012-01-01", "2014-01-01")
    .replace("17.22", "17.43")
)
HEADER = "customer,peak,energy\n"


@pytest.fixture
def billed(tmp_path):
    def bill(customers=None, *, new=NEW, name="loads.csv", **options):
        for cycle, year, text in (("old", 2012, OLD), ("new", 2014, new)):
            period = f"effective: {year}-01-01\nexpires: {year + 1}-12-31"
            files = {"cycle.yaml": f"format: 1\ntitle: Rates\ndocuments: [r]\n{period}", "r.md": "# Retail\n"}
            write_tree(tmp_path / "sources" / cycle, {**files, "r.yaml": text})
        if customers is not None:
            options["customers"] = write_tree(tmp_path, {name: customers}) / name
        return impact("old", "new", sources=tmp_path / "sources", **options)

    return bill


def figures(changes):
    return {change.name: (float(change.old), float(change.new)) for change in changes}


def totals(found):
    return figures(customer.total for customer in found.customers)


def test_the_worked_examples_by_charge(billed):
    found = billed()
    assert totals(found) == {"Retail Bill: A small shop": (17.22, 17.43)}
    assert figures(found.charges) == {
        "Demand": (20, 25),
        "Service": (0, 1),
        "Credit": (-7.78, -8.57),
        "Metering": (5, 0),
    }
    assert [charge.printed()[3] for charge in found.charges] == ["+25.00%", "new", "−10.15%", "−100.00%"]
    assert ["r.retired" in found.notes[0], "r.added" in found.notes[1]] == [True, True]


def test_a_sample_bill_from_the_filed_rates():
    found = impact("tr-12", "tr-14-proposed", sources=SOURCES)
    charges = figures(charge for charge in found.charges if charge.bill == "PTP-14")
    assert charges["Transmission"] == (129_800, 154_000)  # 100,000 kW at $1.298 and $1.540


def test_each_row_is_rounded_as_a_bill_and_then_summed(billed):
    ticks = []
    found = billed(HEADER + "A,0,1\nB,100,0\nA,0,1\n", progress=lambda *tick: ticks.append(tick))
    assert totals(found) == {"A": (9.98, 1.98), "B": (205, 251)}
    assert (found.total.change, ticks[-1]) == (Fraction(38), (3, 3))


@pytest.mark.parametrize(
    "data",
    [
        'Customer,Peak Demand (MW),ENERGY [MWh]\r\nA,1.5,"2,000"\r\n'.encode("utf-8-sig"),
        'Customer,Peak Demand (mw),ENERGY [MWH]\r\nA,1.5,"2,000"\r\n'.encode("utf-8-sig"),
        "Loads for 2014\n\ncustomer\tpeak\tenergy\tdiscount\nA\t1.5 MW\t2 GWh\tN/A\n\n".encode("utf-16"),
        "account;bill;energy;peak;region\nA;r.bill;2000000;1500;Süd\n".encode("cp1252"),
    ],
)
def test_tables_as_people_save_them(billed, data):
    assert totals(billed(data)) == {"A": (3000 + 5 - 15560, 3750 + 1 - 17140)}


def test_a_workbook_is_billed_in_full_and_not_as_shown(billed):
    book = Workbook()
    book.active.append(["customer", "day", "peak", "energy", "discount"])
    book.active.append([1001, datetime(2014, 3, 1), 1234.56, 0, 0.5])
    book.active["C2"].number_format, book.active["E2"].number_format = "#,##0", "0%"
    book.save(data := io.BytesIO())
    assert totals(billed(data.getvalue(), name="loads.xlsx")) == {"1001": (1239.56, 1544.2)}


def test_rows_choose_their_bills(billed):
    found = billed("customer,bill,peak,energy,lamps,region\nA,,1,0,,N\nA,lighting,,,4,N\n", bill="r.bill")
    assert totals(found) == {"A": (19, 15.5)}
    assert found.notes == ("No bill reads these columns: region.",)


def test_a_year_that_one_cycle_counts_from_is_moved_and_that_is_said(billed):
    new = NEW.replace("service: $1", "service: (year_of(day) - 2000) * $1")
    found = billed("customer,day,peak,energy\nA,2012-02-29,0,0\nB,2013-05-01,0,0\n", new=new)
    assert totals(found) == {"A": (5, 14), "B": (5, 15)}
    assert found.notes[-1].startswith("Under new, dates outside the rate period")
    assert "at the rates of the corresponding year" in found.notes[-1]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (HEADER + "A,1,1\n\nB,1O,1\n", r"loads.csv:4: `O` is not a unit"),
        (HEADER + "A,-1,1\n", r"loads.csv:2: under old, `peak` is −1 kW, below its minimum"),
        (HEADER + "A,1 kWh,1\n", r"loads.csv:2: `peak` is declared as kW"),
        (HEADER + "A,,1\n", r"loads.csv:2: `peak` is empty"),
        (HEADER + "A,1\n", r"loads.csv:2: this row has 2 of the header's 3 cells"),
        (HEADER + "A,1,000,5\n", r"loads.csv:2: this cell is under no heading"),
        (HEADER + ",1,1\n", r"loads.csv:2: this row names no customer"),
        (HEADER + "A,1,1\nTotal,1,1\n", r"loads.csv:3: this row is a total"),
        (HEADER + "A,x,1\nB,1,y\n", r"(?s)loads.csv:2: .*loads.csv:3: "),
        (HEADER + "A,x,1\n" * 50, r"Stopped after 20 faults"),
        ("customer,peak,energy,day\nA,1,1,2020-01-01\n", r"loads.csv:2: .*outside this cycle"),
        ("customer,peak,enrgy\nA,1,1\n", r"loads.csv:1: `r.bill` needs a column for `energy`; is `enrgy`"),
        ("customer,peak,energy,discuont\nA,1,1,5\n", r"loads.csv:1: .*did you mean `discount`"),
        ("customer,peak (MWh),energy\nA,1,1\n", r"loads.csv:1: .*this column is in MWh"),
        ("customer,peak,Peak,energy\nA,1,1,1\n", r"loads.csv:1: the column `Peak` stands twice"),
        ("customer,bill,lamps\nA,r.lihgting,1\n", r"loads.csv:2: .*did you mean `r.lighting`"),
        ("customer,peak,energy,lamps\nA,1,1,1\n", r"loads.csv:1: the columns do not tell which bill"),
        ("peak,energy\n1,1\n", r"loads.csv:1: the header has no column `customer`"),
        (HEADER, r"a header but no rows"),
        ("", r"loads.csv: the file is empty"),
    ],
)
def test_a_bad_row_is_named_by_file_and_line_and_nothing_is_written(billed, tmp_path, text, fault):
    with pytest.raises(InputError, match=fault):
        billed(text, outputs=[tmp_path / "out.xlsx"])
    assert not (tmp_path / "out.xlsx").exists()


def test_a_rate_that_is_being_tried_runs_with_a_warning(billed):
    found = billed(new=NEW.replace("2.5 $/kW", "3 $/kW"))
    assert (float(found.total.new), "new fails `ratebook check`" in found.notes[0]) == (22.43, True)


def test_the_files_that_were_written_are_returned(billed, tmp_path):
    assert billed().files == ()
    assert billed(outputs=tmp_path / "impact.xlsx").files == (tmp_path / "impact.xlsx",)


def test_refusals(billed, tmp_path):
    with pytest.raises(InputError, match="share no bill"):
        billed(new="values: {x: 1}")
    with pytest.raises(InputError, match="is an input"):
        billed(HEADER + "A,1,1\n", name="loads.xlsx", outputs=tmp_path / "loads.xlsx")
    with pytest.raises(InputError, match="not a form"):
        billed(outputs="impact.doc")


def test_names_stay_text_and_libreoffice_agrees_with_the_workbook(billed, tmp_path):
    found = billed(HEADER + "=1+1,10,1000\n<script>\x1b[2J,0,0\n")
    data = impact_xlsx(found)
    again = recalculated({"impact": data}, tmp_path / "calc")["impact"]
    assert not {at for at in disagreements(data, again) if "!A" not in at}
    rows = list(load_workbook(io.BytesIO(again), data_only=True).active.values)
    assert (rows[1][:3], rows[-1][:4]) == (
        ("=1+1", 17.22, 17.43),
        ("Total", 22.22, 18.43, pytest.approx(-3.79)),
    )
    assert (b"<script>" in impact_html(found), "\x1b" in impact_text(found)) == (False, False)


def test_the_exhibit(billed, tmp_path):
    found = billed(HEADER + "A,100,0\nB,0,0\n")
    rise, fall = chart_of(found.periods[0]).bars  # 205 to 251, and 5 to 1
    assert (rise.figure, fall.figure, fall.start, fall.length) == ("+22.44%", "−80.00%", 0, rise.start)
    assert rise.length / fall.length == pytest.approx(22.44 / 80, abs=0.001)
    book = Project(tmp_path / "sources").open("new")
    pdf = impact_pdf(found, book)
    assert "+$42.00 (+20.00%)" in PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    assert pdf == impact_pdf(found, book)


def test_many_customers_are_all_counted_though_few_are_listed(billed):
    found = billed(HEADER + "".join(f"C{n},{n},0\n" for n in range(300)))
    assert sum(int(bar.figure) for bar in chart_of(found.periods[0]).bars) == 300
    text = impact_text(found)
    assert ["C299 " in text, "C0 " in text, "C150 " in text] == [True, True, False]
    assert "$91,200.00" in text  # 2 × (0 + 1 + … + 299) + 5 × 300


def test_the_command(billed, tmp_path):
    billed(HEADER + "A,10,1000\n")
    done = run(
        "impact", "old", "new", "--customers", "loads.csv", "-o", "i.xlsx", "-o", "i.html", cwd=tmp_path
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert "Total $17.22 $17.43 +$0.21 +1.22%" in " ".join(done.stdout.split())
    assert [(tmp_path / name).is_file() for name in ("i.xlsx", "i.html")] == [True, True]
    assert run("impact", "old", "new", "--customers", "absent.csv", cwd=tmp_path).returncode == 2
