"""Functions of a whole list: sums, peaks, ratchets and runs of hours."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from ratebook.calc import dates
from ratebook.calc.meter_functions import hours_a_row, slot_of
from ratebook.calc.terms import Frame, Term
from ratebook.calc.units import HOURS, PLAIN
from ratebook.write.workpapers import excel
from ratebook.write.workpapers.context import Context, Item, Items, Rows, Rule
from ratebook.write.workpapers.excel import (
    BLANK,
    FALSE,
    ONE,
    TRUE,
    Expr,
    NoFormError,
    call,
    choice,
    infix,
    number,
)
from ratebook.write.workpapers.layout import body_positions, is_blank
from ratebook.write.workpapers.lists import as_array, filtered, fixed_row, items_of, laid_out, spread
from ratebook.write.workpapers.lookups import cell_in
from ratebook.write.workpapers.meters import highest_demand
from ratebook.write.workpapers.operators import months_between

ZERO = number(0)


def _of_figures(name: str, term: Term, context: Context) -> Expr:
    figures = spread(term.parts[0], context) if len(term.parts) == 1 else list(map(context.expr, term.parts))
    return excel.combined(name, *figures) if figures else ZERO


def _count(term: Term, context: Context) -> Expr:
    ones = [
        replace(item, form=number(1), datum=None if item.datum is None else ONE)
        for item in items_of(term.parts[0], context).members
    ]
    return call("COUNT", laid_out(ones, term.node.text, PLAIN, context)) if ones else ZERO


def _quantified(term: Term, context: Context) -> Expr:
    """`any` looks for a TRUE, and `all` for the lack of a FALSE. A blank is neither."""
    sought, sign = (TRUE, ">") if term.target == "any" else (FALSE, "=")
    if ones := as_array(
        term.parts[0], context, lambda flag: choice(infix(flag, "=", sought), number(1), ZERO)
    ):
        return infix(call("SUM", ones), sign, 0)
    found = [call("COUNTIF", flags, sought) for flags in spread(term.parts[0], context)] or [ZERO]
    return infix(call("SUM", *found) if len(found) > 1 else found[0], sign, 0)


def _at_peak(term: Term, context: Context) -> Rows:
    figures = term.parts[0]
    if figures.op == "each":
        by_row = {fixed_row(item): result for item, result in filtered(figures, context)}
    else:
        sources = items_of(figures.parts[0], context).members
        rows = [row for row in map(fixed_row, sources) if not is_blank(row.cells[figures.target.name])]
        by_row = dict(zip(rows, items_of(figures, context).members, strict=True))
    if not by_row:
        raise NoFormError("it seeks the peak of no rows")
    table = next(iter(by_row)).table
    positions = body_positions(table)
    if positions and figures.op == "column" and not any(item.when for item in by_row.values()):
        cells = context.layout.column_of(table, table.columns[figures.target.name], positions)
    else:
        assert figures.type.item
        positions = range(len(table.rows))
        members = [by_row.get(row, Item(row.label, BLANK, None)) for row in table.rows]
        cells = laid_out(members, figures.node.text, figures.type.item.unit, context)
    return Rows(table, positions, call("MATCH", call("MAX", cells), cells, 0))


def _ratchet(term: Term, context: Context) -> Expr:
    figures, when, reach, *window = term.parts
    now, months = context.named(when), context.named(reach)
    day, most = context.datum(when), context.datum(reach)
    rows = []
    for item in items_of(figures.parts[0], context).members:
        row = fixed_row(item)
        dated = row.table.dates()
        assert dated
        if is_blank(row.cells[figures.target.name]) and not window:
            continue
        age = replace(months_between(cell_in(row, dated.name, context), now), typed=True)
        recent = call(
            "AND", *filter(None, [item.when]), infix(age, ">=", 1), excel.compared(age, "<=", months)
        )
        holds = context.frame and item.datum is not None
        holds = holds and 1 <= dates.months_between(row.cells[dated.name].read(Frame()), day) <= most
        rows.append(Item(row.label, row, row if holds else None, recent))
    if window:
        return highest_demand(rows, figures.target, window[0], context, rolling=False)
    members = [
        replace(item, form=context.layout.cell_of(cell), datum=item.datum and cell.read(Frame()))
        for item in rows
        for cell in [fixed_row(item).cells[figures.target.name]]
    ]
    return (
        excel.combined("MAX", laid_out(members, term.node.text, term.type.unit, context)) if members else ZERO
    )


def _run_lengths(members: Sequence[Item], label: str, context: Context) -> tuple[int, list[Fraction]]:
    """Count up through each run, then carry its length back. Gives the lengths, after their first row."""
    hours = [slot_of(fixed_row(item)) for item in members]
    follows = [False, *(hours[at] == hours[at - 1] + 1 for at in range(1, len(hours))), False]
    step, counts = hours_a_row(fixed_row(members[0]).table), list[Fraction]()
    for at, item in enumerate(members):
        counts.append(Fraction(0) if item.datum is None else step + (counts[-1] if follows[at] else 0))
    lengths = list(counts)
    for at in reversed(range(len(members))):
        if counts[at] and follows[at + 1] and counts[at + 1]:
            lengths[at] = lengths[at + 1]

    workings, size = context.layout.workings, len(members)
    guard = context.guard().text if context.guard else ""
    key = (
        "runs",
        guard,
        *(f"{hour} {item.when and item.when.text}" for hour, item in zip(hours, members, strict=True)),
    )
    if (first := workings.find(key)) is None:
        cells, up, back = workings.next_cells(2 * size), [], []
        for at, item in enumerate(members):
            so_far = choice(
                item.when or TRUE,
                infix(cells[at - 1], "+", number(step)) if follows[at] else number(step),
                ZERO,
            )
            length = cells[at]
            if follows[at + 1]:
                length = choice(
                    infix(infix(length, "*", cells[at + 1]), ">", 0), cells[size + at + 1], length
                )
            up.append((f"{label}: so far at {item.label}", context.cell(so_far, counts[at], HOURS)))
            back.append((f"{label}: the run of {item.label}", context.cell(length, lengths[at], HOURS)))
        first = workings.add(context.owner, [*up, *back], key)
    return first + size, lengths


def _in_order(term: Term, context: Context) -> list[Item]:
    return sorted(items_of(term, context).members, key=lambda item: slot_of(fixed_row(item)))


def _runs(term: Term, context: Context) -> Items:
    shortest, least = context.named(term.parts[0]), context.datum(term.parts[0])
    members = _in_order(term.parts[1], context)
    if not members:
        return Items([])
    first, lengths = _run_lengths(members, term.parts[1].node.text, context)
    step, workings = hours_a_row(fixed_row(members[0]).table), context.layout.workings
    floor = excel.combined("MAX", shortest.to(ONE), number(step))

    def long_enough(length: Expr) -> Expr:
        return infix(length, ">=", floor) if step == 1 else excel.compared(length, ">=", floor)

    kept = [
        replace(
            item,
            datum=item.datum if context.frame and length >= least else None,
            when=long_enough(workings.cell(row)),
        )
        for row, (item, length) in enumerate(zip(members, lengths, strict=True), start=first)
    ]
    table = fixed_row(members[0]).table
    positions = body_positions(table)
    if positions is None or [item.form for item in members] != table.body:
        return Items(kept)
    return Items(kept, (Rows(table, positions), long_enough(workings.span(first, len(members)))))


def _longest_run(term: Term, context: Context) -> Expr:
    members = _in_order(term.parts[0], context)
    if not members:
        return ZERO
    first, _ = _run_lengths(members, term.parts[0].node.text, context)
    return call("MAX", context.layout.workings.span(first, len(members)))


RULES: dict[str, Rule] = {
    "sum()": partial(_of_figures, "SUM"),
    "min()": partial(_of_figures, "MIN"),
    "max()": partial(_of_figures, "MAX"),
    "mean()": partial(_of_figures, "AVERAGE"),
    "count()": _count,
    "any()": _quantified,
    "all()": _quantified,
    "at_peak()": _at_peak,
    "ratchet()": _ratchet,
    "runs()": _runs,
    "longest_run()": _longest_run,
}
