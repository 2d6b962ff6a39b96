"""Periods, seasons and the hours of a month, from a sheet of holidays and clock changes."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from fractions import Fraction
from functools import reduce

from ratebook.calc.calendars import WEEKDAYS, Calendar, Holiday
from ratebook.calc.dates import Month
from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Datum, Frame, Term
from ratebook.calc.units import DAYS, HOURS
from ratebook.calc.values import Row
from ratebook.write.spreadsheet import Column
from ratebook.write.workpapers.context import Context, Rule
from ratebook.write.workpapers.excel import (
    BLANK,
    NOT_AVAILABLE,
    ONE,
    Expr,
    NoFormError,
    call,
    choice,
    constant,
    infix,
    number,
)
from ratebook.write.workpapers.operators import days_in
from ratebook.write.workpapers.sheets import INPUT, Cell, Sheet

_TITLES = ("Falls on", "Observed on", "Clock changes on", "Hour", "Hours gained", "Their period")
_COLUMNS = [Column("Day", 38), *(Column(title, 16) for title in _TITLES)]
_NAME, _FALLS, _OBSERVED, _CHANGE, _HOUR, _GAINED, _PERIOD = range(7)
_ORDINALS = ("First", "Second", "Third", "Fourth", "Last")
_MOST_YEARS = 30
_MOST_DAYS = 400  # between two readings of a meter


def _array(numbers: Set[int] | range) -> Expr:
    return Expr("{" + ",".join(map(str, sorted(numbers))) + "}")


def _weekday(day: Expr) -> Expr:
    return call("WEEKDAY", day, 3)  # Monday is 0


def _is_among(figure: Expr, numbers: Set[int]) -> Expr:
    return call("ISNUMBER", call("MATCH", figure, _array(numbers), 0))


def _in_season(calendar: Calendar, season: str, day: Expr) -> Expr:
    first, last = (100 * month + day_of_month for month, day_of_month in calendar.seasons[season])
    at = infix(infix(call("MONTH", day), "*", 100), "+", call("DAY", day))
    return call("AND" if first <= last else "OR", infix(at, ">=", first), infix(at, "<=", last))


def _period(calendar: Calendar, sheet: Sheet, day: Expr, hour: Expr) -> Expr:
    """The period's name. `hour` counts the calendar's parts of an hour.

    It may be an array, so conditions are multiplied.
    """
    size = 4 // calendar.per_hour
    found = constant(calendar.otherwise) if calendar.otherwise else BLANK
    for rule in reversed(calendar.rules):
        tests = [_is_among(_weekday(day), rule.weekdays)] if rule.weekdays is not None else []
        tests += [_is_among(hour, {at // size for at in rule.quarters})] if rule.quarters is not None else []
        tests += [_in_season(calendar, rule.season, day)] if rule.season else []
        if not rule.holidays and calendar.holidays:
            tests.append(infix(call("COUNTIF", sheet.whole(_OBSERVED), day), "=", 0))
        name = constant(rule.period)
        found = choice(reduce(lambda a, b: infix(a, "*", b), tests), name, found) if tests else name
    return found


def _period_of_hour(calendar: Calendar, sheet: Sheet, at: Expr) -> Expr:
    hour, parts = call("HOUR", at), calendar.per_hour
    if parts > 1:
        hour = infix(infix(hour, "*", parts), "+", call("INT", infix(call("MINUTE", at), "/", 60 // parts)))
    return _period(calendar, sheet, call("INT", at), hour)


def _sheet(calendar: Calendar, context: Context, day: date | None) -> Sheet:
    """The calendar's sheet, listing the years of the cycle and of this day, and one more on each side."""
    layout = context.layout
    if calendar not in layout.calendars:
        about = f"Holidays, and the clock changes of {calendar.zone}"
        layout.calendars[calendar] = Sheet(layout.free_name(calendar.name), about, _COLUMNS)
    sheet = layout.calendars[calendar]
    ends = [end.year for end in (context.period.effective, context.period.expires) if end]
    years = {*range(min(ends), min(max(ends), min(ends) + _MOST_YEARS) + 1)} if ends else set()
    years |= {day.year} if day else set()
    for year in sorted({year + step for year in years for step in (-1, 0, 1)}):
        if (calendar, year) not in layout.years_listed:
            layout.years_listed.add((calendar, year))
            for holiday in calendar.holidays:
                _list_holiday(sheet, calendar, holiday, year)
            for hour, gained in _clock_changes(calendar, year):
                _list_change(sheet, calendar, hour, gained)
    sheet.rows = max(sheet.rows, 1)  # formulas read it even while it lists nothing
    return sheet


def _list_holiday(sheet: Sheet, calendar: Calendar, holiday: Holiday, year: int) -> None:
    if (day := holiday.falls_on(year)) is None:
        return
    month = Month(holiday.month).name
    if holiday.day:
        name, formula = f"{month} {holiday.day}", call("DATE", year, holiday.month, holiday.day)
    else:
        name = f"{_ORDINALS[holiday.nth]} {WEEKDAYS[holiday.weekday]} of {month}"
        earliest = call("DATE", year, holiday.month + (holiday.nth < 0), 1 + 7 * holiday.nth)
        formula = infix(
            earliest, "+", call("MOD", infix(number(holiday.weekday), "-", _weekday(earliest)), 7)
        )
    row = sheet.new_row()
    sheet.put(row, _NAME, f"{name}, {year}")
    falls = sheet.put(row, _FALLS, Cell(day, formula=formula))
    shifts = [(calendar.observed.get(weekday, weekday) - weekday + 3) % 7 - 3 for weekday in range(7)]
    observed = infix(falls, "+", call("CHOOSE", call("WEEKDAY", falls, 2), *shifts))
    sheet.put(row, _OBSERVED, Cell(day + timedelta(shifts[day.weekday()]), formula=observed))


def _hours_of(calendar: Calendar, day: date) -> list[datetime]:
    start = datetime(day.year, day.month, day.day, tzinfo=calendar.zone).astimezone(UTC)
    hours = ((start + timedelta(hours=count)).astimezone(calendar.zone) for count in range(26))
    return [hour for hour in hours if hour.date() == day]


def _clock_changes(calendar: Calendar, year: int) -> Iterator[tuple[datetime, int]]:
    """The hours that are skipped or repeated. A spreadsheet knows no time zones, so they are inputs."""
    for count in range(366):
        start = datetime(year, 1, 1, tzinfo=calendar.zone) + timedelta(count)
        if start.year == year and start.utcoffset() != (start + timedelta(1)).replace(fold=1).utcoffset():
            passed = [hour.hour for hour in _hours_of(calendar, start.date())]
            yield from (
                (start.replace(hour=h), passed.count(h) - 1) for h in range(24) if passed.count(h) != 1
            )


def _period_at(calendar: Calendar, hour: datetime) -> str:
    try:
        return calendar.period_of(hour)
    except CalcError:
        return ""


def _list_change(sheet: Sheet, calendar: Calendar, at: datetime, gained: int) -> None:
    row = sheet.new_row()
    sheet.put(row, _NAME, f"Daylight saving {'ends' if gained > 0 else 'begins'}, {at.year}")
    day = sheet.put(row, _CHANGE, Cell(at.date(), look=INPUT))
    hour = sheet.put(row, _HOUR, Cell(Fraction(at.hour), look=INPUT))
    sheet.put(row, _GAINED, Cell(Fraction(gained), look=INPUT))
    sheet.put(
        row,
        _PERIOD,
        Cell(
            _period_at(calendar, at),
            formula=_period(calendar, sheet, day, infix(hour, "*", calendar.per_hour)),
        ),
    )


def _calendar(term: Term, context: Context) -> Calendar:
    calendar = context.form(term.parts[0])
    assert isinstance(calendar, Calendar)
    return calendar


def _period_of(term: Term, context: Context) -> Expr:
    calendar, hour = _calendar(term, context), context.named(term.parts[1])
    sheet = _sheet(calendar, context, context.datum(term.parts[1]))
    return _period_of_hour(calendar, sheet, hour)


def periods_of(rows: Sequence[Row], calendar: Term, context: Context) -> list[tuple[Expr, str]]:
    """Each reading's period, as a cell of the workings and as it is today."""
    periods, lines = context.form(calendar), []
    if not isinstance(periods, Calendar):
        raise NoFormError("its calendar is not a fixed one")
    sheets: dict[int, Sheet] = {}
    for row in rows:
        assert row.table.readings
        hour = row.cells[row.table.readings.column]
        at, moment = context.layout.cell_of(hour), hour.read(Frame())
        sheet = sheets[moment.year] = sheets.get(moment.year) or _sheet(periods, context, moment)
        formula = _period_of_hour(periods, sheet, at)
        lines.append((f"the period of {hour.name}", Cell(_period_at(periods, moment), formula=formula)))
    workings = context.layout.workings
    first = workings.add(context.owner, lines) if lines else 0
    return [(workings.cell(first + at), cell.datum) for at, (_, cell) in enumerate(lines)]


def _days_in_season(term: Term, context: Context) -> Expr:
    calendar, (name, first, end) = _calendar(term, context), map(context.named, term.parts[1:])
    if context.frame and (context.datum(term.parts[3]) - context.datum(term.parts[2])).days > _MOST_DAYS:
        raise NoFormError(f"it counts the seasons of more than {_MOST_DAYS} days")
    first, end = call("INT", first), call("INT", end)
    days, found = infix(infix(first, "+", Expr(f"ROW($A$1:$A${_MOST_DAYS})")), "-", 1), NOT_AVAILABLE
    at = infix(infix(call("MONTH", days), "*", 100), "+", call("DAY", days))
    for season, ends in reversed(calendar.seasons.items()):
        low, high = (100 * month + day for month, day in ends)
        inside = infix(infix(at, ">=", low), "*" if low <= high else "+", infix(at, "<=", high))
        count = call("SUMPRODUCT", infix(infix(days, "<", end), "*", inside))
        found = choice(infix(name, "=", constant(season)), count, found)
    is_short = infix(infix(end, "-", first), "<=", _MOST_DAYS)
    return replace(choice(is_short, found, NOT_AVAILABLE), scale=DAYS.scale, array=True)


def _season_of(term: Term, context: Context) -> Expr:
    calendar, day, found = _calendar(term, context), context.named(term.parts[1]), NOT_AVAILABLE
    for season in reversed(calendar.seasons):
        found = choice(_in_season(calendar, season, day), constant(season), found)
    return found


def _hours_in(term: Term, context: Context) -> Expr:
    calendar, (name, within) = _calendar(term, context), map(context.named, term.parts[1:])
    period, when = map(context.datum, term.parts[1:])
    sheet = _sheet(calendar, context, when)
    first_day = when and date(when.year, when.month, 1)
    first = context.work(
        "the first day of the month", call("DATE", call("YEAR", within), call("MONTH", within), 1), first_day
    )
    lines, parts = [], _array(range(24 * calendar.per_hour))
    for count in range(31):
        day = infix(first, "+", count)
        is_period = infix(_period(calendar, sheet, day, parts), "=", name)
        # The ones keep the count an array when no rule looks at the hour.
        on_the_clock = call("SUMPRODUCT", infix(is_period, "*", infix(parts, ">=", 0)))
        on_the_clock = infix(on_the_clock, "/", calendar.per_hour)
        gained = call("SUMIFS", sheet.whole(_GAINED), sheet.whole(_CHANGE), day, sheet.whole(_PERIOD), name)
        in_month = infix(replace(days_in(first), scale=ONE), ">", count)
        formula = replace(choice(in_month, infix(on_the_clock, "+", gained), number(0)), array=True)
        hours = first_day and _counted(calendar, period, first_day, count)
        lines.append((f"{term.node.text}: day {count + 1}", context.cell(formula, hours, HOURS)))
    return call("SUM", context.block(lines))


def _counted(calendar: Calendar, period: Datum, first: date, count: int) -> Fraction:
    hours = [hour for hour in _hours_of(calendar, first + timedelta(count)) if hour.month == first.month]
    parts = (
        hour.replace(minute=minute) for hour in hours for minute in range(0, 60, 60 // calendar.per_hour)
    )
    return Fraction(
        sum(_period_at(calendar, at).casefold() == period.casefold() for at in parts), calendar.per_hour
    )


RULES: dict[str, Rule] = {
    "period_of()": _period_of,
    "season_of()": _season_of,
    "hours_in()": _hours_in,
    "days_in_season()": _days_in_season,
}
