"""The built-in functions. Each checks its arguments, and returns its result's type and how to run it."""

from calendar import monthrange
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from fractions import Fraction
from functools import partial

from ratebook.calc.amounts import Amount
from ratebook.calc.conversions import as_declared, unify
from ratebook.calc.dates import Month, RatePeriod, months_between
from ratebook.calc.lookups import read_filled, rows_of
from ratebook.calc.numbers import ZERO, Rounding, extreme, face_value, square_root, through
from ratebook.calc.problems import CalcError, EmptyCell
from ratebook.calc.syntax import Node
from ratebook.calc.terms import DATE, FLAG, MONTH, NUMBER, Datum, Frame, Kind, Term, Type, quantity
from ratebook.calc.units import DAYS, HOURS, MONTHS
from ratebook.calc.values import Column, Row

Result = tuple[Type, Callable[[Frame], Datum]]


@dataclass
class Call:
    name: str
    node: Node
    arguments: list[Term]  # a function may swap these for converted ones
    period: RatePeriod

    def take(self, *wanted: Type | Kind) -> Sequence[Term]:
        if len(self.arguments) != len(wanted):
            arguments = f"{len(wanted)} argument{'s' * (len(wanted) != 1)}"
            message = f"`{self.name}` takes {arguments}, not {len(self.arguments)}"
            raise self.node.error("malformed-expression", message)
        for argument, each in zip(self.arguments, wanted, strict=True):
            if isinstance(each, Kind):
                argument.require(each)
            else:
                as_declared(argument, each, f"this argument of `{self.name}`")
        return self.arguments

    def numbers(self) -> Result:
        """All the figures given, singly or as one list."""
        if len(self.arguments) == 1 and (item := self.arguments[0].type.item) and item.kind is Kind.NUMBER:
            return item, self.arguments[0].run
        self.take(*[Kind.NUMBER] * max(len(self.arguments), 2))
        type, self.arguments = unify(self.node, self.arguments, f"take the {self.name} of")
        runs = [argument.run for argument in self.arguments]
        return type, lambda frame: [run(frame) for run in runs]

    def column(self, position: int, kind: Kind) -> tuple[Column, Term]:
        """An argument such as `table.column`, and the term that gives its table."""
        argument = self.arguments[position]
        if argument.op != "column" or argument.target.type.kind is not kind:
            message = f"`{self.name}` needs a table's column here, with {kind.value} in each row"
            raise argument.node.error("unit-mismatch", message)
        return argument.target, argument.parts[0]


def _some(items: list[Datum]) -> list[Datum]:
    if not items:
        raise CalcError("calculation-failed", "no row passes this filter")
    return items


def _sum(call: Call) -> Result:
    type, numbers = call.numbers()
    return type, lambda frame: sum(numbers(frame), ZERO)


def _mean(call: Call) -> Result:
    type, numbers = call.numbers()
    return type, lambda frame: sum(found := _some(numbers(frame)), ZERO) / Fraction(len(found))


def _extreme(call: Call) -> Result:
    type, numbers = call.numbers()
    pick = max if call.name == "max" else min
    return type, lambda frame: extreme(pick, _some(numbers(frame)))


def _count(call: Call) -> Result:
    (items,) = call.take(Kind.TABLE if call.arguments and call.arguments[0].type.table else Kind.LIST)
    return NUMBER, lambda frame: Fraction(len(rows_of(items.run(frame))))


def _every(call: Call) -> Result:
    (items,) = call.take(Type(Kind.LIST, item=FLAG))
    combine = all if call.name == "all" else any
    return FLAG, lambda frame: combine(items.run(frame))


def _abs(call: Call) -> Result:
    (number,) = call.take(Kind.NUMBER)
    return number.type, lambda frame: abs(number.run(frame))


def _sqrt(call: Call) -> Result:
    (number,) = call.take(NUMBER)

    def run(frame: Frame) -> Datum:
        if face_value(square := number.run(frame)) < 0:
            raise CalcError("calculation-failed", "a negative number has no square root")
        return through(square_root, square)

    return NUMBER, run


def _round(rounding: Rounding, call: Call) -> Result:
    number, step = call.take(Kind.NUMBER, Kind.NUMBER)
    unify(call.node, [number, step], "round to a multiple, given")

    def run(frame: Frame) -> Datum:
        if (size := face_value(step.run(frame))) <= 0:
            raise step.node.error(
                "calculation-failed", "round to a multiple that is above zero, such as 1 or 0.01"
            )
        return through(lambda value: rounding.to_multiple(value, size), number.run(frame))

    return number.type, run


def _portion(call: Call) -> Result:
    call.take(Kind.NUMBER, Kind.NUMBER, Kind.NUMBER)
    type, numbers = call.numbers()

    def run(frame: Frame) -> Datum:
        whole, low, high = numbers(frame)
        return extreme(max, [extreme(min, [whole, high]) - low, ZERO])

    return type, run


def _band(call: Call) -> Result:
    _, number = call.take(Kind.LIST, Kind.NUMBER)
    bands, table = call.column(0, Kind.BAND)
    as_declared(number, quantity(bands.type.unit), f"`{bands.name}`")

    def run(frame: Frame) -> Row:
        value = face_value(number.run(frame))
        for row in rows_of(table.run(frame)):
            if any(value in band for band in read_filled([row.cells[bands.name]], frame)):
                return row
        raise CalcError(
            "band-gap", f"{Amount.of(value, bands.type.unit).text()} is in no band of `{bands.name}`"
        )

    return Type(Kind.ROW, table=(table.type.item or table.type).table), run


def _tiers(call: Call) -> Result:
    _, number, _ = call.take(Kind.LIST, Kind.NUMBER, Kind.LIST)
    (bands, table), (rates, rate_table) = call.column(0, Kind.BAND), call.column(2, Kind.NUMBER)
    if table.type != rate_table.type:
        raise call.node.error("unit-mismatch", "the tiers and their rates must be columns of one table")
    call.arguments[1] = as_declared(number, quantity(bands.type.unit), f"`{bands.name}`")

    def run(frame: Frame) -> Datum:
        whole, rows = number.run(frame), rows_of(table.run(frame))
        parts = [through(row.cells[bands.name].read(frame).portion, whole) for row in rows]
        if sum(map(face_value, parts)) != face_value(whole):
            shown = Amount.of(face_value(whole), bands.type.unit).text()
            raise CalcError("band-gap", f"the tiers of `{bands.name}` do not cover {shown} exactly once")
        return sum(
            (part * row.cells[rates.name].read(frame) for part, row in zip(parts, rows, strict=True)), ZERO
        )

    return quantity(bands.type.unit * rates.type.unit), run


def _at_peak(call: Call) -> Result:
    (items,) = call.take(Kind.LIST)
    if items.op not in ("each", "column") or not items.type.item or items.type.item.kind is not Kind.NUMBER:
        raise items.node.error(
            "unit-mismatch", "`at_peak` needs a column of figures, or a filter that gives figures"
        )
    source = items.parts[1 if items.op == "each" else 0]

    def pairs(frame: Frame) -> list[tuple[Row, Datum]]:
        if items.op == "each":
            return list(each_pair(items.node.word, items.parts, frame))
        rows = rows_of(source.run(frame))
        return [(row, n) for row in rows for n in read_filled([row.cells[items.target.name]], frame)]

    type = Type(Kind.ROW, table=(source.type.item or source.type).table)
    return type, lambda frame: max(_some(pairs(frame)), key=lambda pair: face_value(pair[1]))[0]


def each_pair(variable: str, parts: Sequence[Term], frame: Frame) -> Iterator[tuple[Datum, Datum]]:
    """Each item that passes a filter, with its result. One that needs an empty cell is left out."""
    result, source, *condition = parts
    inner = Frame(dict(frame.variables), frame.trace)
    items = rows_of(source.run(frame))
    frame.trace.spend(len(items))
    for item in items:
        inner.variables[variable] = item
        try:
            if not condition or condition[0].run(inner):
                yield item, result.run(inner)
        except EmptyCell:
            continue


def _ratchet(call: Call) -> Result:
    _, when, reach = call.take(Kind.LIST, DATE, quantity(MONTHS))
    column, table = call.column(0, Kind.NUMBER)
    model = (table.type.item or table.type).table
    dates = model.dates() if model else None
    if dates is None:
        raise table.node.error("unit-mismatch", "a ratchet needs a table with a column of dates or hours")

    def run(frame: Frame) -> Datum:
        now, months = when.run(frame), face_value(reach.run(frame))
        rows = rows_of(table.run(frame))
        recent = [
            row for row in rows if 1 <= months_between(row.cells[dates.name].read(frame), now) <= months
        ]
        return extreme(max, read_filled((row.cells[column.name] for row in recent), frame) or [ZERO])

    return column.type, run


def _split_runs(rows: list[Row], frame: Frame) -> list[list[Row]]:
    """Rows in runs of consecutive hours: by the clock where the table has one, and else by their order."""
    dates = rows[0].table.dates() if rows else None

    def hour_number(row: Row) -> int:
        at = row.cells[dates.name].read(frame) if dates else None
        return int(at.timestamp()) // 3600 if isinstance(at, datetime) else row.position

    runs: list[list[Row]] = []
    for row in sorted(rows, key=hour_number):
        if runs and hour_number(row) == hour_number(runs[-1][-1]) + 1:
            runs[-1].append(row)
        else:
            runs.append([row])
    return runs


_ROWS = Type(Kind.LIST, item=Type(Kind.ROW))


def _runs(call: Call) -> Result:
    shortest, rows = call.take(quantity(HOURS), _ROWS)

    def run(frame: Frame) -> list[Row]:
        least = face_value(shortest.run(frame))
        return [row for found in _split_runs(rows.run(frame), frame) if len(found) >= least for row in found]

    return rows.type, run


def _longest_run(call: Call) -> Result:
    (rows,) = call.take(_ROWS)
    return quantity(HOURS), lambda frame: Fraction(
        max(map(len, _split_runs(rows.run(frame), frame)), default=0)
    )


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


FUNCTIONS: dict[str, Callable[[Call], Result]] = {
    "min": _extreme,
    "max": _extreme,
    "sum": _sum,
    "mean": _mean,
    "count": _count,
    "any": _every,
    "all": _every,
    "abs": _abs,
    "sqrt": _sqrt,
    "round": partial(_round, Rounding.HALF_UP),
    "round_even": partial(_round, Rounding.HALF_EVEN),
    "round_down": partial(_round, Rounding.DOWN),
    "round_up": partial(_round, Rounding.UP),
    "portion": _portion,
    "band": _band,
    "tiers": _tiers,
    "at_peak": _at_peak,
    "ratchet": _ratchet,
    "runs": _runs,
    "longest_run": _longest_run,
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
}
