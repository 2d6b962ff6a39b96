"""Every part of the formula language, recalculated by LibreOffice as written and with its inputs changed."""

import io
from datetime import date

import pytest
from openpyxl import load_workbook

from ratebook.calc.functions import FUNCTIONS
from ratebook.sources import Project
from ratebook.write.workpapers import write_workpapers
from ratebook.write.workpapers.formulas import RULES
from tests.support import write_tree
from tests.write.workpapers.recalculation import agree, cells, disagreements, ledger, recalculated

CYCLE = """
format: 1
title: "=HYPERLINK(1)"
effective: 2015-10-01
expires: 2018-09-30
time_zone: America/Los_Angeles
fiscal_year_starts: October
documents: [r]
"""
DEFINITIONS = """
calendars:
  tou:
    holidays:
      Memorial Day: last Monday of May
      Independence Day: July 4
      Thanksgiving: fourth Thursday of November
      Christmas: December 25
    observed: {Sunday: Monday, Saturday: Friday}
    seasons: {summer: June 1 to September 30, winter: October 1 to May 31}
    periods:
      Peak: {days: Monday to Friday, hours: "16:00 to 21:00", season: summer, holidays: no}
      Day: {days: Monday to Saturday, hours: "06:00 to 22:00", holidays: no}
    otherwise: Night
  split:
    periods: {Late: {hours: "3:45 PM to 4:15 PM"}}
    otherwise: Rest
  weekly:
    periods: {Weekend: {days: "Saturday, Sunday"}}
    otherwise: Weekday
tables:
  blocks:
    columns: {use: {type: band, unit: kWh}, rate: mills/kWh}
    rows: [[use, rate], [x <= 100, 10], [100 < x < 500, 20], [x >= 500, 35.5]]
  seasonal:
    key: [season, use]
    columns: {season: text, use: band, rate: $/kWh}
    rows:
      - [season, use, rate]
      - [summer, First 100 kWh, 1]
      - [summer, Over 100 kWh, 2]
      - [winter, 0 to 300 kWh, 3]
      - [winter, 301 kWh or more, No charge]
  fees:
    key: [state, year]
    columns: {state: text, year: text, low: $, high: $k, remark: text}
    rows:
      - [state, year, low, high, remark]
      - ["I*", 2016, 1, 2, "=1+1"]
      - [Idaho, 2016, 10, 20, "@SUM(A1)"]
      - [Idaho, 2017, 30, 40, ""]
  lines:
    key: line
    columns: {line: text, a: MW, b: MW, both: {unit: kW, formula: a + b}}
    rows: [[line, a, b], [one, 1, 2], [two, 3000 kW, N/A], [part, 4, 2], [three, 5, 6], [all, 9, 8]]
    totals: {part: sum(above), all: sum(rows)}
  months:
    key: month
    history: yes
    columns: {month: date, peak: MW}
    rows: [[month, peak], [2015-01-01, 90], [2015-08-01, 70], [2016-01-01, 60], [2016-09-01, 50]]
  hours:
    columns: {at: hour, load: MW, system: MW, period: {formula: "period_of(tou, at)"}}
    rows:
      - [at, load, system]
      - ["2016-11-06 00:00", 1, 50]
      - ["2016-11-06 01:00", 5, 70]
      - ["2016-11-06 01:00", 6, 80]
      - ["2016-11-06 02:00", 7, 60]
      - ["2016-11-06 04:00", 8, 40]
      - ["2016-11-07 06:00", 2, 30]
  meter:
    columns: {at: hour, kwh: kWh, kw: {unit: kW, formula: kwh * 4 / (1 h)}}
    rows:
      - [at, kwh]
      - ["2016-07-05 15:15", 1]
      - ["2016-07-05 15:30", 2]
      - ["2016-07-05 15:45", 9]
      - ["2016-07-05 16:00", 8]
      - ["2016-07-05 16:15", 0.5]
      - ["2016-07-05 16:30", 3]
  sparse:
    columns: {at: {type: hour, gaps: yes, interval: 30 min}, kwh: MWh}
    rows:
      [[at, kwh], ["2016-06-30 23:30", 7], ["2016-07-01 00:00", 2],
       ["2016-07-09 17:00", 3], ["2017-02-11 17:00", 5]]
formulas:
  ratio:
    inputs: {top: MW, bottom: MW, floor: {unit: "%", default: 5 %}}
    steps: {plain: top / bottom}
    formula: max(plain, floor)
  fee:
    inputs: {column: [low, high], year: number}
    steps: {found: 'fees["idaho", year]'}
    formula: found[column]
    unit: $
  by_season:
    inputs: {used: kWh}
    steps: {own: "(r for r in seasonal if r.season == season_of(tou, day))"}
    formula: tiers(own.use, used, own.rate) + band(own.use, used).rate * 1 kWh
  stepped:
    inputs: {load: MW}
    cases:
      - {when: load < 3 MW, then: 0}
      - {when: 3 MW <= load < 6000 kW, then: "ratio(1 MW, load - 2 MW)"}
      - {otherwise: 2}
examples:
  small: {of: stepped, given: {load: x}, expect: 0.33}
  fees_due: {of: fee, given: {column: high, year: 2016}, expect: $20000}
assertions:
  sound: all(r.load < r.system for r in hours) and lines["all"].a >= 9 MW
values:
  x: 5 MW
  use: 0.6 MWh
  day: 2016-07-04
  price: 0.598 $/kW/mo
  unfit: {formula: '(if x > 1 MW then blocks else blocks)[1].rate'}
"""
# With the result of each as first written, worked out apart.
FORMULAS = {
    "round(price * 12 mo / (4160 h), 0.01 mills/kWh) / (1 mills/kWh)": 1.73,
    "round_even(price * 12 mo / (4160 h), 0.01 mills/kWh) / (1 mills/kWh)": 1.72,
    "round_even(-x, 2 MW)": -4,
    "round_down(x / (1 MW) * 0.58 * 100, 1)": 290,
    "round_up(-x, 2000 kW)": -6,
    "(x / (1 MW) + 995.1) - 1000 == 0.1": True,
    "-(x / (1 MW)) ^ 2 - (3 - 1) - 2 ^ -1": -27.5,
    "sqrt(x ^ 2 / (1 kW * 1 MW) / 10) + abs(-5 %)": 50.05,
    "portion(x, 1000 kW, 3 MW) + 500 kW": 2.5,
    "mean(x, 1000 kW) / (2 MW / 4)": 6,
    "tiers(blocks.use, use, blocks.rate) / $1": 12.55,
    "band(blocks.use, use - 100 kWh).rate": 35.5,
    "blocks[if x > 3 MW then 2 else 1].rate": 20,
    'fee("low", year_of(day)) + fee("high", 2017)': 40010,
    'fees[if x > 3 MW then "I*" else "Idaho", 2016].low': 1,
    "sum(lines.both) / (1 MW) + count(lines.b) + count(lines)": 19,
    "sum(r.a + r.b for r in lines if r.a < x)": 3,
    "if x == 5 MW then 0 else ratio(1 MW, x - 5 MW)": 0,
    "x != 5 MW and ratio(1 MW, x - 5 MW) < 1": False,
    "ratio(x, 1 GW)": 0.05,
    "month_of(day) in [June, July] and not month_of(day) < March": True,
    "x not in hours.load": False,
    "fiscal_year_of(day) + days_in(day) / (1 day)": 2047,
    "months_between(date(2015, December, 31), day)": 7,
    "ratchet(months.peak, day, 11 mo)": 70,
    "at_peak(hours.system).load": 6,
    "at_peak(r.system for r in hours if r.load < x).load": 1,
    "mean(r.load for r in hours if r.load >= x or r.period == 'day')": 5.6,
    "min(max(r.load, 6 MW) for r in hours if r.load > x)": 6,
    "any(r.load == x for r in hours)": True,
    "all(max(r.load, x) > 5 MW for r in hours if r.system < 45 MW)": False,
    "count(r for r in hours if r.at == hours[2].at)": 1,
    "longest_run(r for r in hours if r.load >= x)": 3,
    "sum(p.load for p in runs(2 h, r for r in hours if r.load >= x))": 18,
    "sum(runs(2 h, r for r in hours if r.load >= x).system)": 210,
    "season_of(tou, day)": "summer",
    "hours_in(tou, 'Peak', day)": 100,
    "hours_in(tou, 'Day', date(year_of(day), 12, 1))": 416,
    "hours_in(tou, 'Night', date(year_of(day), 11, 1))": 321,
    "hours_in(weekly, 'Weekend', date(year_of(day), 3, 1))": 191,
    "by_season(use)": 1102,
    "energy(in_period(meter, split, 'Late').kwh)": 17,
    "hours_in(split, 'Rest', date(year_of(day), 11, 1))": 706,
    "day - date(2016, 5, 20)": 45,
    "max(day + 2 week, date(2016, 7, 10)) - min(day - 1 mo, 3 day + day)": 44,
    "days_in_season(tou, 'winter', day - 40 day, day)": 7,
    "days_in_season(tou, 'Summer', day, day + 100 day)": 89,
    "energy(during(sparse, day).kwh)": 5,
    "energy(during(sparse, day - 4 day, day + 5 day).kwh)": 9,
    "energy(in_period(meter, tou, 'Peak').kw)": 11.5,
    "peak_demand(meter.kwh, 30 min)": 22,
    "peak_demand(in_period(during(sparse, day), tou, 'Night').kwh, 30 min)": 4,
    "rolling_demand(meter.kw, 30 min)": 34,
    "rolling_demand(in_period(meter, tou, 'Peak').kwh, 45 min) * 3": 46,
    "ratchet(sparse.kwh, day, 3 mo, 1 h)": 7,
    "longest_run(r for r in meter if r.kwh * 3 > x * 1 h / 1000)": 0.75,
}
CHANGES = {"5 MW": ("r.x", 7), "0.6 MWh": ("r.use", 0.25), "2016-07-04": ("r.day", "2017-02-10")}


def workbook(folder, definitions):
    values = "".join(f"  f{n}:\n    formula: >-\n      {formula}\n" for n, formula in enumerate(FORMULAS))
    files = {"c/cycle.yaml": CYCLE, "c/r.md": "# Rates\n", "c/r.yaml": definitions + values}
    book = Project(write_tree(folder, files)).open("c")
    assert not book.findings
    return write_workpapers(book)


def edited(data):
    book = load_workbook(io.BytesIO(data))
    published = {row[0].value: row[3] for row in book["Figures"].iter_rows()}
    for name, value in CHANGES.values():
        published[name].value = date.fromisoformat(value) if isinstance(value, str) else value
    book.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    changed = DEFINITIONS
    for typed, (name, value) in CHANGES.items():
        line = f"  {name[2:]}: "
        changed = changed.replace(line + typed, line + " ".join([str(value), *typed.split()[1:]]))
    return [workbook(tmp_path_factory.mktemp("sources"), text) for text in (DEFINITIONS, changed)]


@pytest.fixture(scope="module")
def found(stored, tmp_path_factory):
    return recalculated({"first": stored[0], "edited": edited(stored[0])}, tmp_path_factory.mktemp("calc"))


def test_every_function_has_a_form_and_is_tried_here():
    for name in FUNCTIONS:
        assert f"{name}()" in RULES
        assert f"{name}(" in DEFINITIONS + " ".join(FORMULAS)


def test_libreoffice_gives_the_results_worked_out_apart(stored, found):
    rows = ledger(found["first"])
    results = {formula: rows[f"r.f{n}"]["Computed"] for n, formula in enumerate(FORMULAS)}
    assert {
        formula: result for formula, result in results.items() if not agree(result, FORMULAS[formula])
    } == {}
    assert disagreements(stored[0], found["first"]) == {}


def test_inputs_changed_in_the_workbook_give_what_they_give_in_the_sources(stored, found):
    engine, spreadsheet, before = ledger(stored[1]), ledger(found["edited"]), ledger(stored[0])
    pairs = {name: (row["Computed"], spreadsheet[name]["Computed"]) for name, row in engine.items()}
    assert {name: pair for name, pair in pairs.items() if not agree(*pair)} == {}
    moved = {name for name, row in engine.items() if row["Computed"] != before[name]["Computed"]}
    assert len(moved) > 25
    assert {spreadsheet[name]["Outcome"] for name in moved if name.startswith("r.f")} == {"DIFFERS"}


def test_what_has_no_spreadsheet_form_says_so(stored):
    rows = ledger(stored[0], formulas=True)
    assert [name for name, row in rows.items() if row["Outcome"] == "NOT LIVE"] == ["r.unfit"]
    assert rows["r.unfit"]["Computed"] == 10
    assert "chooses between tables" in rows["r.unfit"]["Note"]
    assert "r.unfit" in [text for at, text in cells(stored[0]).items() if at.startswith("Contents")]


def test_text_that_looks_like_a_formula_stays_text(found):
    assert {"=1+1", "@SUM(A1)", "=HYPERLINK(1)"} <= set(cells(found["first"]).values())


def test_the_same_sources_give_the_same_bytes(stored, tmp_path):
    assert workbook(tmp_path, DEFINITIONS) == stored[0]
