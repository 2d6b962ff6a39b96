"""Meter readings: those of a month or a period, their energy, and demand over a window."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from ratebook.calc.meter_functions import hours_a_row, is_demand, span_of, windows
from ratebook.calc.numbers import ZERO
from ratebook.calc.terms import Frame, Kind, Term
from ratebook.calc.values import Column
from ratebook.write.workpapers import excel
from ratebook.write.workpapers.calendars import periods_of
from ratebook.write.workpapers.context import Context, Item, Items, Rule
from ratebook.write.workpapers.excel import (
    FALSE,
    NOT_AVAILABLE,
    ONE,
    TRUE,
    Expr,
    NoFormError,
    call,
    choice,
    infix,
    number,
)
from ratebook.write.workpapers.layout import is_blank
from ratebook.write.workpapers.lists import fixed_row, items_of, spread
from ratebook.write.workpapers.lookups import cell_in, table_of
from ratebook.write.workpapers.operators import month_number

# Every function lists each row that might count. In a longer table, only today's dates are provided for.
_MOST_LIVE_ROWS = 3100
_MINUTES_A_DAY = 1440


def _during(term: Term, context: Context) -> Items:
    table, given = table_of(term.parts[0], context), term.parts[1:]
    readings, ends = table.readings, [context.named(each) for each in given]
    assert readings
    data = [context.datum(each) for each in given]
    inside = (
        {position for _, position in readings.between(*span_of(readings, *data))} if context.frame else set()
    )
    if len(table.body) > _MOST_LIVE_ROWS:
        if not context.frame:
            raise NoFormError("it reads a long table of readings in a case that today's inputs do not reach")
        same = excel.every(
            [infix(end, "=", excel.constant(datum)) for end, datum in zip(ends, data, strict=True)]
        )
        unchanged = context.work(
            f"whether {term.node.text} is of the dates listed", choice(same, TRUE, NOT_AVAILABLE), True
        )
        return Items([Item(row.label, row, row, unchanged) for row in table.body if row.position in inside])

    def holds(at: Expr) -> Expr:
        if given[0].type.kind is Kind.MONTH:
            return infix(call("MONTH", at), "=", month_number(ends[0]))
        if len(ends) == 1:
            return call(
                "AND", *(infix(call(part, at), "=", call(part, ends[0])) for part in ("YEAR", "MONTH"))
            )
        first, end = (call("ROUND", infix(infix(at, "-", each), "*", _MINUTES_A_DAY), 0) for each in ends)
        return call("AND", infix(first, ">=", 0), infix(end, "<", 0))

    return Items(
        [
            Item(
                row.label,
                row,
                row if row.position in inside else None,
                holds(cell_in(row, readings.column, context)),
            )
            for row in table.body
        ]
    )


def _in_period(term: Term, context: Context) -> Items:
    source, calendar, period = term.parts
    members, name = items_of(source, context).members, context.named(period)
    rows, wanted = [fixed_row(item) for item in members], str(context.datum(period)).casefold()
    kept = []
    for item, (cell, found) in zip(members, periods_of(rows, calendar, context), strict=True):
        test = infix(cell, "=", name)
        datum = item.datum if found.casefold() == wanted else None
        kept.append(replace(item, datum=datum, when=choice(item.when, test, FALSE) if item.when else test))
    return Items(kept)


def _energy(term: Term, context: Context) -> Expr:
    figures, members = term.parts[0], items_of(term.parts[0].parts[0], context).members
    if not members or not (cells := spread(figures, context)):
        return number(0)
    hours = hours_a_row(fixed_row(members[0]).table) if is_demand(figures.target.type.unit) else ONE
    return infix(excel.combined("SUM", *cells), "*", number(hours))


def highest_demand(
    members: Sequence[Item], column: Column, window: Term, context: Context, *, rolling: bool
) -> Expr:
    if not members:
        return number(0)
    table = fixed_row(members[0]).table
    readings = table.readings
    assert readings
    if context.frame is None and any(part.op == "variable" for part in window.walk()):
        raise NoFormError("its window of demand depends on a case that today's inputs do not reach")
    hours: Fraction = window.run(context.frame or Frame())
    members = sorted(members, key=lambda item: readings.starts[fixed_row(item).position] or 0)
    starts = [readings.starts[fixed_row(item).position] or 0 for item in members]
    spans = windows(starts, readings, hours, rolling=rolling)
    figures = _window_sums(members, column, spans, context)
    divisor = hours / hours_a_row(table) if is_demand(column.type.unit) else hours
    demand, size = infix(excel.combined("MAX", figures), "/", number(divisor)), context.named(window)
    if size.literal is not None:
        return demand
    # The windows are laid out for this length, so another cannot be worked out in the sheet.
    return choice(excel.compared(size, "=", number(hours)), demand, NOT_AVAILABLE)


def _window_sums(members: Sequence[Item], column: Column, spans: dict[int, int], context: Context) -> Expr:
    """The readings that count stand in one block, and the sum of each window in another."""
    unit, workings = column.type.unit, context.layout.workings
    lines, counted = [], []
    for item in members:
        value = fixed_row(item).cells[column.name]
        cell = number(0) if is_blank(value) else context.layout.cell_of(value).to(excel.scale_of(unit))
        counted.append(None if item.datum is None else ZERO if is_blank(value) else value.read(Frame()))
        formula = choice(item.when, cell, excel.BLANK) if item.when else cell
        lines.append((f"{value.name}, if it counts", context.cell(formula, counted[-1], unit)))
    top = workings.add(context.owner, lines)
    if len(spans) == len(members):
        return workings.span(top, len(lines))
    sums = []
    for first, last in spans.items():
        cells = workings.span(top + first, last - first + 1)
        found = [figure for figure in counted[first : last + 1] if figure is not None]
        formula = choice(infix(call("COUNT", cells), ">", 0), excel.combined("SUM", cells), excel.BLANK)
        label = f"the window that ends with {members[last].label}"
        sums.append((label, context.cell(formula, sum(found) if found else None, unit)))
    return context.block(sums)


def _demand(term: Term, context: Context, *, rolling: bool) -> Expr:
    figures, window = term.parts
    return highest_demand(
        items_of(figures.parts[0], context).members, figures.target, window, context, rolling=rolling
    )


RULES: dict[str, Rule] = {
    "during()": _during,
    "in_period()": _in_period,
    "energy()": _energy,
    "peak_demand()": partial(_demand, rolling=False),
    "rolling_demand()": partial(_demand, rolling=True),
}
