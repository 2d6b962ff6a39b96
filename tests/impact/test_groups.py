"""Weights, classes, periods, typical bills, and rates that no bill reads."""

import io
from fractions import Fraction

import pytest
from openpyxl import load_workbook

import ratebook
from ratebook.errors import InputError
from ratebook.impact import determinants, impact_html, impact_text, impact_xlsx, workbook
from tests.impact.cycles import compared, figures, totals
from tests.support import run
from tests.write.workpapers.recalculation import disagreements, recalculated

OLD = """
values:
  service: 10 $/mo
  supply: 6 cents/kWh
  energy: {value: 10 cents/kWh, formula: supply + 4 cents/kWh}
  late_fee: $15
  excess: 2 $/kW
formulas:
  bill:
    inputs: {usage: kWh, meters: {unit: number, default: 1}}
    charges: {service_charge: meters * service * 1 mo, energy_charge: usage * energy}
    typical:
      A home: {usage: 0 to 1000 kWh by 500}
  overrun:
    period: hour
    inputs: {over: kW}
    charges: {excess_charge: over * excess}
"""
NEW = OLD.replace("10 $", "12 $").replace("6 c", "7 c").replace("10 c", "11 c").replace("$15", "$20")
CUSTOMERS = """Customer,Rate class,Bill,Usage,Over,Number of customers
Small,Homes,r.bill,100,,"1,000"
Small,Homes,r.bill,200,,1200
Large,HOMES,r.bill,1000,,10
Mill,Industry,r.bill,50000,,1
Mill,Industry,overrun,,30,1
"""


@pytest.fixture
def found(tmp_path):
    return compared(tmp_path, OLD, NEW, CUSTOMERS)


def test_weights_and_classes(found):
    monthly = found.periods[0]
    small = (1000 * 20 + 1200 * 30, 1000 * 23 + 1200 * 34)
    assert figures(each.total for each in monthly.customers)["Small"] == small
    assert [(c.name, c.count, c.total.old, c.total.new) for c in monthly.classes] == [
        ("Homes", 1110, 56_000 + 1100, 63_800 + 1220),
        ("Industry", 1, 5010, 5512),
    ]
    assert "Homes $57,100.00 $65,020.00 +$7,920.00 +13.87% 1,110" in " ".join(impact_text(found).split())


def test_an_hour_is_never_added_to_a_month(found):
    assert [(group.name, group.total.old) for group in found.periods] == [("month", 62_110), ("hour", 60)]
    assert found.total is None
    assert "62,170" not in impact_text(found) + impact_html(found).decode()


@pytest.mark.parametrize(
    ("bill", "period"),
    [
        ("b: {charges: {c: 3 $/mo * 1 mo}}", "month"),
        ("b: {charges: {c: 3 $/mo * 1 yr}}", "year"),
        ("daily_bill: {charges: {c: $3}}", "day"),
        ("b: {symbol: Charge for the Hour, charges: {c: $3}}", "hour"),
        ("day_ahead: {charges: {c: $3}}", ""),
        ("monthly: {period: quarter, charges: {c: $3}}", "quarter"),
    ],
)
def test_a_period_is_stated_or_shown(tmp_path, bill, period):
    assert compared(tmp_path, f"formulas:\n  {bill}", customers="customer\nA\n").periods[0].name == period


@pytest.mark.parametrize("rows_in_memory", [0, 100])
def test_libreoffice_agrees_with_the_workbook(found, tmp_path, monkeypatch, rows_in_memory):
    monkeypatch.setattr(workbook, "_MOST_ROWS_IN_MEMORY", rows_in_memory)
    data = impact_xlsx(found)
    if rows_in_memory:
        data, stored = recalculated({"impact": data}, tmp_path / "calc")["impact"], data
        assert not disagreements(stored, data)
    rows = list(load_workbook(io.BytesIO(data), data_only=True)["By class"].values)
    assert [(*row[:5], row[6]) for row in rows[-2:]] == [
        ("Total", "Bills for a month", 62_110, 70_532, 8422, 1111),
        ("Total", "Bills for an hour", 60, 60, 0, 1),
    ]


@pytest.mark.parametrize("weight", ["", "-1", "5%", "many"])
def test_a_bad_weight_is_refused(tmp_path, weight):
    with pytest.raises(InputError, match=r"loads.csv:2: .*number of customers"):
        compared(tmp_path, OLD, NEW, f"customer,usage,weight\nA,1,{weight}\n")


def test_an_input_named_count_is_no_weight(tmp_path):
    lamps = "formulas: {b: {inputs: {count: number}, charges: {c: count * $3}}}"
    assert totals(compared(tmp_path, lamps, customers="customer,count\nA,4\n")) == {"A": (12, 12)}


def test_typical_bills_from_the_sources_and_from_the_command(tmp_path):
    (table,) = compared(tmp_path, OLD, NEW).typical
    assert [(*usage, change.old, change.new) for usage, change in table.rows] == [
        ("0 kWh", 10, 12),
        ("500 kWh", 60, 67),
        ("1,000 kWh", 110, 122),
    ]
    asked = ("--typical", "usage=250 kWh, 1,500 kWh", "--typical", "meters=2")
    words = " ".join(run("impact", "old", "new", *asked, cwd=tmp_path).stdout.split())
    assert "(Meters: 2)" in words
    assert "1,500 kWh $170.00 $189.00 +$19.00 +11.18%" in words


@pytest.mark.parametrize(
    ("inputs", "fault"),
    [
        ("{usge: 1 kWh}", "has no input `usge`"),
        ("{meters: 1}", "needs `usage`"),
        ("{usage: [1 kWh, 2 kWh], meters: [1, 2, 3]}", "`usage` has 2 and `meters` has 3"),
        ("{usage: 9 to 1 kWh by 1}", "a range must rise"),
        ("{usage: 0 to 9 kWh by 0}", "a range must rise"),
        ("{usage: 0 to 9 kW by 1}", "declared as kWh"),
    ],
)
def test_a_bad_table_of_typical_bills_fails_check_and_impact(tmp_path, inputs, fault):
    with pytest.raises(InputError, match=f"r.yaml:13: .*{fault}"):
        compared(tmp_path, OLD, NEW.replace("{usage: 0 to 1000 kWh by 500}", inputs))
    (finding,) = ratebook.check("new", sources=tmp_path / "sources").findings
    assert (finding.origin.line, fault in finding.message) == (13, True)


def test_a_changed_rate_that_no_bill_reads_is_named(found):
    assert found.notes == (
        "No bill here reads these changed rates, so their effect is not shown: r.late_fee.",
    )
    exhibit = impact_html(found).decode()
    assert ["Late Fee" in exhibit, "Rates of 2026" in exhibit, "r.late_fee" in exhibit] == [True, True, False]


def test_batches_add_up_in_any_process(tmp_path, monkeypatch):
    monkeypatch.setattr(determinants, "_ROWS_A_BATCH", 7)
    monkeypatch.setattr(determinants, "in_parallel", through_pickle)
    found = compared(tmp_path, OLD, NEW, "customer,usage\n" + "".join(f"C{n % 3},{n}\n" for n in range(30)))
    assert totals(found)["C1"] == (100 + 14.5, 120 + 15.95)  # 1 + 4 + … + 28 = 145 kWh in ten bills
    assert (found.total.old, "r.energy" in found.notes[0]) == (300 + Fraction(435, 10), False)


def through_pickle(work, jobs):
    """As if a worker did every job."""
    from pickle import dumps, loads

    remote = loads(dumps(work))
    return (loads(dumps(remote(job))) for job in jobs)
