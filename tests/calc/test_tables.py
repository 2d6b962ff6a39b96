import pytest

from ratebook.errors import InputError
from tests.cycles import marked

TABLES = """
tables:
  rates:
    key: month
    columns: {month: month, hlh: mills/kWh, llh: mills/kWh}
    rows: [[month, hlh, llh], [January, 37.80, 30.67], [February, 36.89, N/A], [March, 30.23, 25.10]]
  blocks:
    columns: {usage: {type: band, unit: kWh}, rate: cents/kWh}
    rows: [[usage, rate], [0 <= x <= 500, 10], [500 < x <= 1000, 12], [x > 1000, 15]]
  peaks:
    history: yes
    columns: {day: date, peak: MW}
    rows: [[day, peak], [2012-11-01, 90], [2012-12-01, 70], [2013-10-01, 60], [2013-11-01, 80]]
  hours:
    columns: {hour: hour, load: MW, system: MW}
    rows:
      - [hour, load, system]
      - ["2013-11-03 00:00", 5, 100]
      - ["2013-11-03 01:00", 9, 140]
      - ["2013-11-03 01:00", 8, 150]
      - ["2013-11-03 02:00", 7, 120]
      - ["2013-11-03 04:00", 9, 110]
formulas:
  rate:
    inputs: {month: month, period: [HLH, LLH]}
    formula: rates[month][period]
"""


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("a.rates[February].hlh", "36.89 mills/kWh"),
        ("sum(a.rates.llh)", "55.77 mills/kWh"),
        ("max(r.hlh for r in a.rates if r.month != January)", "36.89 mills/kWh"),
        ("count(r for r in a.rates if r.hlh > 31 mills/kWh)", "2"),
        ("band(a.blocks.usage, 500 kWh).rate", "10 cents/kWh"),
        ("band(a.blocks.usage, 0.5001 MWh).rate", "12 cents/kWh"),
        ("tiers(a.blocks.usage, 1200 kWh, a.blocks.rate)", "14000 cents"),
        ("ratchet(a.peaks.peak, date(2013, 11, 15), 11 mo)", "70 MW"),
        ("ratchet(a.peaks.peak, date(2013, 10, 15), 11 mo)", "90 MW"),
        ("at_peak(a.hours.system).load", "8 MW"),
        # The repeated hour joins its neighbours, and the missing one breaks the run.
        ("longest_run(r for r in a.hours if r.load > 6 MW)", "3 h"),
        ("sum(r.load for r in runs(2 h, r for r in a.hours if r.load > 6 MW))", "24 MW"),
    ],
)
def test_lookups(lab, expression, expected):
    assert lab.write(TABLES).calc(expression) == expected


def test_a_cell_is_found_by_inputs_in_any_letter_case(lab):
    assert lab.write(TABLES).calc("a.rate", month="MAR", period="hlh") == "30.23 mills/kWh"


def test_messages_name_the_month_and_the_file(lab):  # pitfall 28
    lab.write(TABLES)
    with pytest.raises(InputError, match=r"no row for April \(.*a\.yaml:\d+:\d+\)"):
        lab.calc("a.rate", month="4", period="HLH")
    with pytest.raises(InputError, match=r"rates\[February\]\.llh` holds no figure"):
        lab.calc("a.rate", month="February", period="LLH")


def test_tiers_refuse_an_amount_that_they_do_not_cover(lab):
    with pytest.raises(InputError, match="do not cover"):
        lab.write(TABLES).calc("tiers(a.blocks.usage, -5 kWh, a.blocks.rate)")


NESTED = """
tables:
  costs:
    key: line
    columns: {line: text, first: $, second: $, both: {unit: $, formula: first + second}}
    groups: [Costs]
    totals: {"3": sum(above), "6": "sum(rows(4, 5))", "7": "row[3] - row[6]"}
    rows:
      - [line, first, second, both]
      - [Costs]
      - [1, 100, 20, 120]
      - [2, 250, 35, 285]
      - [3, 350, 55, 405]
      - [4, 41, 7, 48]
      - [5, 9, 0, 9]
      - [6, 50, 7, 57]
      - [7, 300, 48, 348]
"""


def test_nested_subtotals_are_checked_down_and_rows_across(lab):
    report = lab.write(NESTED).report
    assert (report.findings, report.summary["equal"]) == ((), 4 + 9)


def test_a_wrong_subtotal_is_one_finding_though_the_total_reads_it(lab):
    finding = lab.write(NESTED.replace("[6, 50,", "[6, 500,")).finding
    assert (marked(finding), finding.expected) == ("500", "50")


def test_a_row_with_an_empty_cell_is_counted_as_unchecked(lab):
    report = lab.write(
        """
        tables:
          revenue:
            columns: {rate: number, quantity: MW, revenue: {unit: $, formula: rate * quantity * 12 mo}}
            rows: [[rate, quantity, revenue], [$1.20/kW/mo, 5, 72000], ["", "", 4000]]
        """
    ).report
    assert (report.findings, report.summary["equal"], report.summary["unchecked"]) == ((), 1, 1)


def test_a_figure_names_the_cells_that_it_reads(lab):
    values = (
        'values: {one: {formula: "rates[month_of(date(2014, 3, 1))].hlh"}, all: {formula: max(rates.llh)}}'
    )
    one, every, *_ = lab.write(TABLES + values).book.document.figures
    assert one.inputs == ("a.rates[March].hlh",)
    assert every.inputs == ("a.rates[January].llh", "a.rates[March].llh")
