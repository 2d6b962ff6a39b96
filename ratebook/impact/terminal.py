"""An impact as tables of plain text."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby

from ratebook.impact.charts import MOST_BARS
from ratebook.impact.model import Change, Group, Impact, TypicalBills, count_text, period_title
from ratebook.write.text_table import Line, aligned

_MOST_LISTED = 200
_AT_EACH_END = 10
_WIDEST_NAME = 40


def impact_text(impact: Impact) -> str:
    heads = (impact.old, impact.new, "Change", "Percent")
    lines: list[Line] = [(impact.basis,)]
    for group in impact.periods:
        if len(impact.periods) > 1:
            title = period_title(group.name)
            lines += [("",), (title,), ("=" * len(title),)]
        lines += _tables(group, impact, heads)
    notes = list(impact.notes)
    if any(len(group.customers) > _MOST_LISTED for group in impact.periods):
        notes.insert(0, f"Listed are the {_AT_EACH_END} customers at each end; -o FILE.xlsx has them all.")
    typical = (aligned(_typical(table, heads)) for table in impact.typical)
    return "".join([aligned(lines), *typical, aligned([(f"note: {note}",) for note in notes])])


def _tables(group: Group, impact: Impact, heads: Line) -> Iterator[Line]:
    yield from [("",), (f"By {impact.subject.lower()}", *heads)]
    is_cut = len(group.customers) > _MOST_LISTED
    for customer in group.extremes(_AT_EACH_END) if is_cut else group.customers:
        name = customer.total.name + (f" × {count_text(customer.weight)}" if impact.is_weighted else "")
        if len(group.customers) <= MOST_BARS:
            yield from [(name,), *_charges(customer.charges, "  "), ("  Total", *customer.total.printed())]
        else:
            *start, end = textwrap.wrap(name, _WIDEST_NAME, subsequent_indent="  ")
            yield from [*((part,) for part in start), (end, *customer.total.printed())]
    total = ("Total", *group.total.printed())
    if group.classes:
        yield from [("",), ("By class", *heads, "Customers")]
        for each in group.classes:
            yield (each.name or "No class", *each.total.printed(), count_text(each.count))
        yield (*total, count_text(group.count))
    yield from [("",), ("By charge", *heads), *_charges(group.charges, ""), total]


def _charges(charges: Sequence[Change], indent: str) -> Iterator[Line]:
    several = len({charge.bill for charge in charges}) > 1
    for bill, its_own in groupby(charges, lambda charge: charge.bill):
        if several:
            yield (indent + bill,)
        yield from ((indent + "  " * several + charge.name, *charge.printed()) for charge in its_own)


def _typical(table: TypicalBills, heads: Line) -> list[Line]:
    title = f"Typical bills, {table.title}" + (f" ({table.fixed})" if table.fixed else "")
    rows = [(*usage, *change.printed()) for usage, change in table.rows]
    return [("",), (title,), (*table.heads, *heads), *rows]
