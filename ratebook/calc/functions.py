"""The built-in functions. Each checks its arguments, and returns its result's type and how to run it."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial

from ratebook.calc.amounts import Amount
from ratebook.calc.calls import Call, Result
from ratebook.calc.conversions import as_declared, unify
from ratebook.calc.date_functions import DATE_FUNCTIONS
from ratebook.calc.dates import by_the_clock
from ratebook.calc.lookups import read_filled, rows_of
from ratebook.calc.meter_functions import METER_FUNCTIONS
from ratebook.calc.numbers import ZERO, Rounding, extreme, face_value, square_root, through, total
from ratebook.calc.problems import CalcError, EmptyCell
from ratebook.calc.terms import DATE, FLAG, NUMBER, Datum, Frame, Kind, Term, Type, quantity
from ratebook.calc.values import Row


def _some(items: list[Datum]) -> list[Datum]:
    if not items:
        raise CalcError("calculation-failed", "no row passes this filter")
    return items


def _sum(call: Call) -> Result:
    type, numbers = call.numbers()
    return type, lambda frame: total(numbers(frame))


def _mean(call: Call) -> Result:
    type, numbers = call.numbers()
    return type, lambda frame: sum(found := _some(numbers(frame)), ZERO) / Fraction(len(found))


def _extreme(call: Call) -> Result:
    pick = max if call.name == "max" else min
    if dates := call.dates():
        return DATE, lambda frame: pick(_some(dates(frame)), key=by_the_clock)
    type, numbers = call.numbers()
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
    **DATE_FUNCTIONS,
    **METER_FUNCTIONS,
}
