"""The built-in functions of dates and calendars."""

from calendar import monthrange
from collections.abc import Callable
from datetime import date, datetime, timedelta
from fractions import Fraction
from functools import partial

from ratebook.calc.calls import Call, Result
from ratebook.calc.dates import Month, RatePeriod, day_of, long_date, months_between
from ratebook.calc.numbers import face_value
from ratebook.calc.problems import CalcError
from ratebook.calc.terms import DATE, MONTH, NUMBER, Datum, Frame, Kind, Type, quantity
from ratebook.calc.units import DAYS, HOURS, MONTHS


def _date(call: Call) -> Result:
    by_name = len(call.arguments) > 1 and call.arguments[1].type.kind is Kind.MONTH
    parts = call.take(NUMBER, MONTH if by_name else NUMBER, NUMBER)

    def run(frame: Frame) -> date:
        year, month, day = (Fraction(face_value(part.run(frame))) for part in parts)
        whole = year.denominator == month.denominator == day.denominator == 1
        if whole and 1 < year < date.max.year and 1 <= month <= 12:
            if 1 <= day <= monthrange(int(year), int(month))[1]:
                return date(int(year), int(month), int(day))
            raise CalcError(
                "calculation-failed", f"there is no such date as {Month(int(month)).name} {day}, {year}"
            )
        raise CalcError("calculation-failed", "these figures are not a year, a month and a day")

    return DATE, run


def _of_date(type: Type, part: Callable[[RatePeriod, date], Datum], call: Call) -> Result:
    (day,) = call.take(DATE)
    return type, lambda frame: part(call.period, day.run(frame))


def _months_between(call: Call) -> Result:
    earlier, later = call.take(DATE, DATE)
    return quantity(MONTHS), lambda frame: Fraction(months_between(earlier.run(frame), later.run(frame)))


def _hours_in(call: Call) -> Result:
    calendar, period, day = call.take(Kind.CALENDAR, Kind.TEXT, DATE)

    def run(frame: Frame) -> Datum:
        call.period.require(when := day.run(frame))
        return calendar.run(frame).hours_in(period.run(frame), when)

    return quantity(HOURS), run


def _period_of(call: Call) -> Result:
    calendar, hour = call.take(Kind.CALENDAR, DATE)

    def run(frame: Frame) -> Datum:
        if not isinstance(at := hour.run(frame), datetime):
            raise CalcError("calculation-failed", "`period_of` needs an hour, not only a day")
        return calendar.run(frame).period_of(at)

    return Type(Kind.TEXT, choices=calendar.run(Frame()).periods if calendar.target else ()), run


def _season_of(call: Call) -> Result:
    calendar, day = call.take(Kind.CALENDAR, DATE)
    choices = tuple(calendar.target.seasons) if calendar.target else ()
    return Type(Kind.TEXT, choices=choices), lambda frame: calendar.run(frame).season_of(day.run(frame))


def _days_in_season(call: Call) -> Result:
    calendar, season, *ends = call.take(Kind.CALENDAR, Kind.TEXT, DATE, DATE)

    def run(frame: Frame) -> Datum:
        seasons, (first, end) = calendar.run(frame), (day_of(each.run(frame)) for each in ends)
        name = seasons.season_named(season.run(frame))
        if end < first:
            raise CalcError("calculation-failed", f"{long_date(end)} is before {long_date(first)}")
        frame.trace.spend(count := (end - first).days)
        return sum(name in seasons.seasons_of(first + timedelta(n)) for n in range(count)) * DAYS.scale

    return quantity(DAYS), run


DATE_FUNCTIONS: dict[str, Callable[[Call], Result]] = {
    "date": _date,
    "year_of": partial(_of_date, NUMBER, lambda period, day: Fraction(day.year)),
    "month_of": partial(_of_date, MONTH, lambda period, day: Month(day.month)),
    "fiscal_year_of": partial(_of_date, NUMBER, lambda period, day: Fraction(period.fiscal_year(day))),
    "days_in": partial(
        _of_date, quantity(DAYS), lambda _, day: monthrange(day.year, day.month)[1] * DAYS.scale
    ),
    "months_between": _months_between,
    "hours_in": _hours_in,
    "period_of": _period_of,
    "season_of": _season_of,
    "days_in_season": _days_in_season,
}
