"""The built-in functions of readings over time: energy, demand, ratchets and runs."""

from collections.abc import Callable
from datetime import date, datetime
from fractions import Fraction
from functools import partial
from itertools import accumulate

from ratebook.calc.calls import Call, Result
from ratebook.calc.dates import Month, add_months, day_of, long_date, months_between
from ratebook.calc.lookups import read_filled, rows_of
from ratebook.calc.numbers import ZERO, Number, extreme, face_value, over_one_denominator, total
from ratebook.calc.problems import CalcError, EmptyCell
from ratebook.calc.readings import Readings
from ratebook.calc.terms import DATE, Datum, Frame, Kind, Term, Type, list_of, quantity
from ratebook.calc.units import HOURS, MONTHS, Unit
from ratebook.calc.values import Column, Intervals, Row, Table

_HOUR = 3600
_ROWS = list_of(Type(Kind.ROW))


def is_demand(unit: Unit) -> bool:
    """kW and therm/h are averages over an interval, where kWh and therms are amounts in it."""
    dimensions = dict(unit.dimensions)
    return dimensions.get("h", 0) == (0 if dimensions.keys() & {"kW", "kVA", "kVAr"} else -1)


def span_of(readings: Readings, first: date | Month, end: date | None = None) -> tuple[date, date]:
    """The two dates; or the ends of the month of one, or of the only month of that name in the readings."""
    if isinstance(first, Month):
        months = [month for month in readings.months() if month.month == first]
        if len(months) != 1:
            hint = "give the month as a date" if months else ""
            message = f"the readings hold {'more than one' if months else 'no'} whole {first.name}"
            raise CalcError("calculation-failed", message, help=hint)
        first = months[0]
    if end is None:
        first = day_of(first).replace(day=1)
        return first, add_months(first, 1)
    if readings.instant(end) <= readings.instant(first):
        raise CalcError("calculation-failed", f"{long_date(end)} is not after {long_date(first)}")
    return first, end


def slot_of(row: Row) -> int:
    """Rows follow each other if these do: by the clock where the table has one, and else by their order."""
    dates, readings = row.table.dates(), row.table.readings
    at = row.cells[dates.name].read(Frame()) if dates else None
    return (
        int(at.timestamp()) // (readings.seconds if readings else _HOUR)
        if isinstance(at, datetime)
        else row.position
    )


def hours_a_row(table: Table) -> Fraction:
    return Fraction(table.readings.seconds, _HOUR) if table.readings else Fraction(1)


def windows(starts: list[int], readings: Readings, hours: Fraction, *, rolling: bool) -> dict[int, int]:
    """Of the ordered `starts`, the index of the first in each window, and of the last."""
    seconds, minutes = hours * _HOUR, readings.seconds // 60
    if seconds <= 0 or seconds % readings.seconds:
        hint = "give a window that is a multiple of that, or readings at a shorter interval"
        message = (
            f"demand over {float(hours * 60):g} minutes cannot be found from readings of {minutes} minutes"
        )
        raise CalcError("calculation-failed", message, help=hint)
    if not rolling and _HOUR % seconds:
        hint = "use `rolling_demand` for any other"
        raise CalcError("calculation-failed", "a window on the clock must divide an hour", help=hint)
    window, spans, first = int(seconds), {}, 0
    on_the_hour = starts[0] - 60 * readings.moment(starts[0]).minute if starts else 0
    for last, start in enumerate(starts):
        begins = start - (window - readings.seconds if rolling else (start - on_the_hour) % window)
        while starts[first] < begins:
            first += 1
        spans[first] = last
    return spans


def _timed(call: Call, source: Term) -> Type:
    """The type of the source's rows, which must have hours."""
    model = (source.require(Kind.TABLE, Kind.LIST).type.item or source.type).table
    if model is None or model.readings is None:
        raise source.node.error("unit-mismatch", f"`{call.name}` needs a table with a column of `type: hour`")
    return list_of(Type(Kind.ROW, table=model))


def _readings(table: Table) -> Readings:
    if table.readings is None:
        raise CalcError("unit-mismatch", f"`{table.name}` has no column of `type: hour`")
    if table.readings.fault:
        raise table.readings.fault.with_traceback(None)
    return table.readings


def _during(call: Call) -> Result:
    by_name = len(call.arguments) == 2 and call.arguments[1].type.kind is Kind.MONTH
    table, *ends = call.take(
        Kind.TABLE, *[Kind.MONTH if by_name else Kind.DATE] * (1 + (len(call.arguments) > 2))
    )

    def run(frame: Frame) -> list[Row]:
        source: Table = table.run(frame)
        readings = _readings(source)
        first, end = span_of(readings, *(each.run(frame) for each in ends))
        found = readings.between(first, end)
        count = len(range(readings.instant(first), readings.instant(end), readings.seconds)) - len(found)
        if count > 0 and not (found and readings.allows_gaps):
            ends_at = readings.in_order[-1][0] + readings.seconds
            held = " to ".join(
                long_date(readings.moment(each)) for each in (readings.in_order[0][0], ends_at)
            )
            message = (
                f"the readings lack {count:,} of the intervals from {long_date(first)} to {long_date(end)}"
            )
            raise CalcError("missing-interval", message, help=f"they run from {held}")
        frame.trace.spend(len(found))
        return Intervals(source.rows[position] for _, position in found)

    return _timed(call, table), run


def _in_period(call: Call) -> Result:
    is_table = call.arguments and call.arguments[0].type.kind is Kind.TABLE
    source, calendar, period = call.take(Kind.TABLE if is_table else Kind.LIST, Kind.CALENDAR, Kind.TEXT)

    def run(frame: Frame) -> list[Row]:
        rows, periods = rows_of(source.run(frame)), calendar.run(frame)
        name = periods.period_named(period.run(frame))
        frame.trace.spend(len(rows))
        if not rows:
            return Intervals()
        readings = _readings(rows[0].table)
        if _HOUR // periods.per_hour % readings.seconds:
            message = f"readings of {readings.seconds // 60} minutes straddle the periods of `{periods.name}`"
            raise CalcError("calculation-failed", message, help="give readings at a shorter interval")
        starts = (readings.moment(readings.starts[row.position] or 0) for row in rows)
        return Intervals(row for row, at in zip(rows, starts, strict=True) if periods.period_of(at) == name)

    if calendar.target and period.op == "text":
        calendar.target.period_named(period.target)
    return _timed(call, source), run


def _figures(rows: list[Row], column: Column, frame: Frame) -> list[Number]:
    """Unlike a sum, these functions never pass over an empty cell, unless the table allows gaps."""
    figures, name = [], column.name
    for row in rows:
        try:
            figures.append(row.cells[name].read(frame))
        except EmptyCell as error:
            if not _readings(row.table).allows_gaps:
                raise CalcError("missing-interval", "this reading is empty", error.finding.origin) from None
            figures.append(ZERO)
    frame.trace.spend(len(rows))
    return figures


def _wholes(rows: list[Row], column: Column, frame: Frame) -> tuple[list[int], int]:
    if known := rows[0].table.columns[column.name].wholes:
        frame.trace.spend(len(rows))
        return [known[0][row.position] for row in rows], known[1]
    return over_one_denominator(_figures(rows, column, frame))


def _energy(call: Call) -> Result:
    call.take(Kind.LIST)
    column, source = call.column(0, Kind.NUMBER)
    _timed(call, source)
    unit = column.type.unit

    def run(frame: Frame) -> Datum:
        if not (rows := rows_of(source.run(frame))):
            return ZERO
        table = rows[0].table
        hours = Fraction(_readings(table).seconds, _HOUR)
        factor = hours if is_demand(unit) else Fraction(1)
        if table.columns[column.name].wholes:
            wholes, denominator = _wholes(rows, column, frame)
            return Fraction(sum(wholes), denominator) * factor
        return total(_figures(rows, column, frame)) * factor

    return quantity(unit * HOURS if is_demand(unit) else unit), run


def _demand_type(column: Column) -> Type:
    return column.type if is_demand(column.type.unit) else quantity(column.type.unit / HOURS)


def _highest_demand(
    rows: list[Row], column: Column, hours: Fraction, frame: Frame, *, rolling: bool
) -> Fraction:
    if not rows:
        return ZERO
    readings = _readings(rows[0].table)
    if hours * _HOUR == readings.seconds:
        sums, denominator = _wholes(rows, column, frame)
    else:
        rows = sorted(rows, key=lambda row: readings.starts[row.position] or 0)
        wholes, denominator = _wholes(rows, column, frame)
        so_far, starts = [0, *accumulate(wholes)], [readings.starts[row.position] or 0 for row in rows]
        spans = windows(starts, readings, hours, rolling=rolling)
        sums = [so_far[last + 1] - so_far[first] for first, last in spans.items()]
    highest = Fraction(max(sums), denominator)
    return highest / hours * (Fraction(readings.seconds, _HOUR) if is_demand(column.type.unit) else 1)


def _demand(call: Call, *, rolling: bool) -> Result:
    _, window = call.take(Kind.LIST, quantity(HOURS))
    column, source = call.column(0, Kind.NUMBER)
    _timed(call, source)

    def run(frame: Frame) -> Datum:
        rows, hours = rows_of(source.run(frame)), face_value(window.run(frame))
        return _highest_demand(rows, column, hours, frame, rolling=rolling)

    return _demand_type(column), run


def _ratchet(call: Call) -> Result:
    _, when, reach, *window = call.take(
        Kind.LIST, DATE, quantity(MONTHS), *[quantity(HOURS)] * (len(call.arguments) > 3)
    )
    column, source = call.column(0, Kind.NUMBER)
    model = (source.type.item or source.type).table
    dates = model.dates() if model else None
    if dates is None:
        raise source.node.error("unit-mismatch", "a ratchet needs a table with a column of dates or hours")
    if window:
        _timed(call, source)

    def run(frame: Frame) -> Datum:
        now, months, rows = when.run(frame), int(face_value(reach.run(frame))), source.run(frame)
        if isinstance(rows, Table) and rows.readings and not rows.readings.fault and 0 < months < now.year:
            end = day_of(now).replace(day=1)
            recent = [
                rows.rows[position] for _, position in rows.readings.between(add_months(end, -months), end)
            ]
        else:
            recent = [
                r
                for r in rows_of(rows)
                if 1 <= months_between(r.cells[dates.name].read(frame), now) <= months
            ]
        if window:
            return _highest_demand(recent, column, face_value(window[0].run(frame)), frame, rolling=False)
        return extreme(max, read_filled((row.cells[column.name] for row in recent), frame) or [ZERO])

    return _demand_type(column) if window else column.type, run


def _split_runs(rows: list[Row]) -> list[list[Row]]:
    runs: list[list[Row]] = []
    previous = None
    for slot, row in sorted(((slot_of(row), row) for row in rows), key=lambda pair: pair[0]):
        if previous != slot - 1:
            runs.append([])
        runs[-1].append(row)
        previous = slot
    return runs


def _length(run: list[Row]) -> Fraction:
    return len(run) * hours_a_row(run[0].table)


def _runs(call: Call) -> Result:
    shortest, rows = call.take(quantity(HOURS), _ROWS)

    def run(frame: Frame) -> list[Row]:
        least = face_value(shortest.run(frame))
        return [row for found in _split_runs(rows.run(frame)) if _length(found) >= least for row in found]

    return rows.type, run


def _longest_run(call: Call) -> Result:
    (rows,) = call.take(_ROWS)
    return quantity(HOURS), lambda frame: max(map(_length, _split_runs(rows.run(frame))), default=ZERO)


METER_FUNCTIONS: dict[str, Callable[[Call], Result]] = {
    "during": _during,
    "in_period": _in_period,
    "energy": _energy,
    "peak_demand": partial(_demand, rolling=False),
    "rolling_demand": partial(_demand, rolling=True),
    "ratchet": _ratchet,
    "runs": _runs,
    "longest_run": _longest_run,
}
