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
