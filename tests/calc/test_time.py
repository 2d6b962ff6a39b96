import calendar
from datetime import date

import pytest

from ratebook.errors import InputError
from tests.cycles import marked

CALENDAR = """
calendars:
  load:
    holidays:
      New Year's Day: January 1
      Memorial Day: last Monday of May
      Independence Day: July 4
      Labor Day: first Monday of September
      Thanksgiving Day: fourth Thursday of November
      Christmas Day: December 25
    observed: {Sunday: Monday}
    seasons: {summer: June 1 to September 30, winter: October 1 to May 31}
    periods:
      HLH: {days: Monday to Saturday, hours: "06:00 to 22:00", holidays: no}
    otherwise: LLH
formulas:
  hours: {inputs: {period: [HLH, LLH], day: date}, formula: "hours_in(load, period, day)"}
  period: {inputs: {hour: date}, formula: "period_of(load, hour)"}
  yearly: {inputs: {year: fiscal year}, formula: year - 2000}
"""


@pytest.mark.parametrize(
    ("day", "holidays", "clock_change"),
    [
        (date(2013, 11, 1), 1, 1),  # a 25-hour day: pitfall 27
        (date(2014, 3, 9), 0, -1),  # a 23-hour day
        (date(2016, 2, 29), 0, 0),
        (date(2015, 7, 31), 1, 0),  # the holiday is a Saturday, and stays there
        (date(2014, 5, 1), 1, 0),
    ],
)
def test_heavy_and_light_load_hours(lab, day, holidays, clock_change):
    days = range(1, calendar.monthrange(day.year, day.month)[1] + 1)
    working = sum(calendar.weekday(day.year, day.month, n) != calendar.SUNDAY for n in days) - holidays
    lab.write(CALENDAR)
    assert lab.calc("a.hours", period="HLH", day=day) == f"{16 * working} h"
    assert lab.calc("a.hours", period="LLH", day=day) == f"{24 * len(days) + clock_change - 16 * working} h"


@pytest.mark.parametrize(
    ("hour", "period"),
    [
        ("2016-12-26 12:00", "LLH"),  # Christmas was on the Sunday
        ("2016-12-27 05:00", "LLH"),
        ("2016-12-27 06:00", "HLH"),
        ("2016-12-27 21:00", "HLH"),
        ("2016-12-27 22:00", "LLH"),
    ],
)
def test_the_period_of_an_hour(lab, hour, period):
    assert lab.write(CALENDAR, expires="2017-09-30").calc("a.period", hour=hour) == period


def test_seasons_and_fiscal_years(lab):
    lab.write(CALENDAR)
    assert lab.calc("season_of(a.load, date(2016, 2, 29))") == "winter"
    assert lab.calc("fiscal_year_of(date(2013, October, 1))") == "2014"
    assert lab.calc("fiscal_year_of(date(2013, September, 30))") == "2013"


@pytest.mark.parametrize(
    ("name", "inputs", "message"),
    [
        ("a.hours", {"period": "HLH", "day": "2013-09-30"}, "September 30, 2013 is outside"),  # pitfall 25
        ("a.hours", {"period": "HLH", "day": "2016-10-01"}, "October 1, 2016 is outside"),
        ("a.yearly", {"year": "2013"}, "fiscal year 2013 is outside"),
        ("a.hours", {"period": "HLH", "day": "2015-02-29"}, "no such date"),
        ("a.hours", {"period": "HLH", "day": "01/02/2014"}, "ambiguous"),
        ("a.period", {"hour": "2014-03-09 02:00"}, "daylight saving skips it"),
    ],
)
def test_a_date_that_cannot_be_used_is_refused(lab, name, inputs, message):
    with pytest.raises(InputError, match=message):
        lab.write(CALENDAR).calc(name, **inputs)


def test_a_table_row_outside_the_cycle_is_a_finding(lab):
    finding = lab.write(
        "tables: {t: {columns: {day: date}, rows: [[day], [2014-01-01], [2012-01-01]]}}"
    ).finding
    assert (finding.code, marked(finding)) == ("date-outside-cycle", "2012-01-01")


@pytest.mark.parametrize(("start", "code"), [("October 2", "band-gap"), ("September 30", "band-overlap")])
def test_seasons_hold_each_day_once(lab, start, code):
    assert lab.write(CALENDAR.replace("October 1", start)).codes == [code]


SPANNING = """
calendars:
  year: {seasons: {summer: June 1 to September 30, winter: October 1 to May 31}}
values: {change: 2014-06-11}
tables:
  blocks:
    columns: {block: {type: band, unit: kWh/day}, rate: $/kWh}
    rows: [[block, rate], [First 10 kWh per day, 0.10], [All additional kWh, 0.20]]
formulas:
  bill:
    inputs: {previous_read: date, read: date, use: kWh}
    steps:
      days: {formula: read - previous_read, unit: day}
      summer: days_in_season(year, "summer", previous_read, read) / days
      before: max(min(read, change) - previous_read, 0)
    charges:
      basic: before * $0.50/day + (days - before) * $0.60/day
      energy: tiers(blocks.block, use / days, blocks.rate) * days
      seasonal: use * summer * $0.03/kWh
examples:
  june:
    of: bill
    given: {previous_read: 2014-05-22, read: 6/21/2014, use: 450 kWh}
    steps: {days: 30 day, before: 20 day, basic: $16, energy: $60, seasonal: $9}
    expect: $85.00
"""


def test_a_bill_that_spans_a_change_of_season_and_of_rates(lab):
    lab.write(SPANNING, "{{ formula(bill) }}\n\n{{ example(june) }}")
    assert lab.codes == []
    assert "Days = June 21, 2014 − May 22, 2014 = 30 days" in lab.lines
    assert "Before = max((the earlier of Read and Change) − Previous Read, 0)" in lab.lines


@pytest.mark.parametrize(
    ("expression", "result"),
    [
        ("date(2016, 3, 1) - date(2016, 2, 1)", "29 day"),
        ("date(2014, 3, 10) - date(2014, 3, 9)", "1 day"),
        ("date(2015, 12, 25) + 10 day", "January 4, 2016"),
        ("2 week + date(2015, 12, 25)", "January 8, 2016"),
        ("date(2016, 3, 31) - 1 mo", "February 29, 2016"),
    ],
)
def test_dates_subtract_and_move(lab, expression, result):
    assert lab.write().calc(expression) == result


@pytest.mark.parametrize("rest", ["+ 1", "+ 36 h", "+ date(2014, 1, 1)", "+ 0.5 mo", "+ 99999999 day", "* 2"])
def test_what_cannot_be_done_to_a_date(lab, rest):
    with pytest.raises(InputError):
        lab.write().calc(f"date(2014, 1, 1) {rest}")
