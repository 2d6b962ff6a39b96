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
    """By name and by title. The columns of a table that have the same rows share one title."""
    columns: dict[object, list[Value]] = defaultdict(list)
    for value in values:
        columns[value.column or value].append(value)
    alike: dict[object, list[list[Value]]] = defaultdict(list)
    for cells in columns.values():
        row = cells[0].row
        alike[(row.table, *(cell.row and cell.row.position for cell in cells)) if row else cells[0]].append(
            cells
        )
    for group in alike.values():
        yield ", ".join(map(_names, group)), _title(group, wording)


def _names(cells: list[Value]) -> str:
    """Many cells of one column are counted."""
    first = cells[0]
    if len(cells) > _MOST_CELLS_NAMED and first.row and first.column:
        return f"{first.row.table.name}.{first.column.name} ({len(cells)} rows)"
    return ", ".join(cell.name for cell in cells)


def _title(columns: list[list[Value]], wording: Wording) -> str:
    cells, first = columns[0], columns[0][0]
    section = f" ({section})" if (section := wording.section(first)) else ""
    if not (first.row and first.column):
        return first.naming.printed + section
    table = first.row.table
    headings = " and ".join(wording.heading(each[0].column) for each in columns if each[0].column)
    rows = " and ".join(cell.row.label for cell in cells if cell.row)
    headings = f"{len(columns)} columns" if len(columns) > _MOST_CELLS_NAMED else headings
    rows = f"{len(cells)} rows" if len(cells) > _MOST_CELLS_NAMED else rows
    return f"{wording.words(table.title) or table.naming.printed}, {headings}, {rows}{section}"
