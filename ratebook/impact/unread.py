"""The rates that changed, and that none of the bills has read: an impact says nothing of them."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Datum, Frame, Kind
from ratebook.calc.units import PERCENT
from ratebook.calc.values import Value
from ratebook.document import RowRole
from ratebook.impact.bills import Usage, bills_of
from ratebook.impact.model import Note
from ratebook.impact.reach import reached_from
from ratebook.sources import Book
from ratebook.write.workpapers.wording import Wording

_MOST_CELLS_NAMED = 3


def unread_notes(old: Book, new: Book, usage: Usage, *, whole_book: bool) -> Iterator[Note]:
    """Unless `whole_book`, only for the documents that the bills belong to."""
    read = _read(new, usage)
    documents = set(new.chapters) if whole_book else {name.partition(".")[0] for name in usage.bills}
    before = {value.name: rate for value, rate in _rates(old)}
    unread = [
        value
        for value, rate in _rates(new)
        if value not in read and value.name.partition(".")[0] in documents and before.get(value.name) != rate
    ]
    for kind, is_new in (("changed", False), ("new", True)):
        values = [value for value in unread if (value.name not in before) == is_new]
        # A new sum or share is as often a limit as a charge, so only prices of something are named.
        if values := [value for value in values if not is_new or value.type.unit.below]:
            names, titles = zip(*_described(values, Wording(new)), strict=True)
            opening = f"No bill here reads these {kind} rates, so their effect is not shown"
            yield Note(f"{opening}: {', '.join(names)}.", f"{opening}: {'; '.join(titles)}.")


def _read(book: Book, usage: Usage) -> set[object]:
    """A rate that is a part of one that was read counts as read."""
    stated = [value for value in book.values() if (value.origin.file, value.name) in usage.figures]
    named = reached_from(*(bill for name, bill in bills_of(book).items() if name in usage.bills))
    return {*reached_from(*stated), *(each for each in named if isinstance(each, Value) and each.is_computed)}


def _rates(book: Book) -> Iterator[tuple[Value, Datum]]:
    """The figures in money or percent, but for totals, and for what formulas take or examples expect."""
    inputs = {each.type.table for formula in book.formulas() for each in formula.inputs}
    expected = book.expected()
    for value in book.values():
        if (
            value.is_empty
            or value in expected
            or (value.row and (value.row.role is not RowRole.BODY or value.row.table in inputs))
        ):
            continue
        with suppress(CalcError):
            unit = value.type.unit
            if value.type.kind is Kind.NUMBER and (("$", 1) in unit.dimensions or unit == PERCENT):
                yield value, value.read(Frame())


def _described(values: list[Value], wording: Wording) -> Iterator[tuple[str, str]]:
    """By name and by title. Many cells of one column are counted."""
    columns: dict[object, list[Value]] = defaultdict(list)
    for value in values:
        columns[value.column or value].append(value)
    for cells in columns.values():
        first = cells[0]
        section = f" ({section})" if (section := wording.section(first)) else ""
        if not (first.row and first.column):
            yield first.name, first.naming.printed + section
            continue
        table, heading = first.row.table, wording.heading(first.column)
        if len(cells) > _MOST_CELLS_NAMED:
            rows = f"{len(cells)} rows"
            names = f"{table.name}.{first.column.name} ({rows})"
        else:
            rows = " and ".join(cell.row.label for cell in cells if cell.row)
            names = ", ".join(cell.name for cell in cells)
        yield names, f"{wording.words(table.title) or table.naming.printed}, {heading}, {rows}{section}"
