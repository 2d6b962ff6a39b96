"""The changes inside one marked table."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import dropwhile, takewhile

from ratebook.document import Cell, Mark, Row, RowRole, Table
from ratebook.document.walk import paragraphs
from ratebook.notation.figures import parse_figure
from ratebook.redline.change import Change, Kind
from ratebook.redline.grid import extents
from ratebook.redline.inline_changes import is_changed, paragraph_changes, paragraph_text, whole_change
from ratebook.redline.quantities import YEAR, unit_in
from ratebook.redline.rate_changes import without_prices

_MOST_HEAD_ROWS = 4
_LONGEST_STUB = 80
_LINE_NUMBERS = re.compile(r"(?:line|row|item|no\.?|#)(?: ?(?:no\.?|number|#))?", re.IGNORECASE)


def head_rows(table: Table) -> list[Row]:
    """The rows that name the columns: those declared, and those over the first amounts of a table."""
    declared = [row for row in table.rows if row.role is RowRole.HEAD]
    opening = table.rows[: _MOST_HEAD_ROWS + 1]
    first_amounts = next((index for index, row in enumerate(opening) if _has_amounts(row)), None)
    if first_amounts is None:
        return declared or list(table.rows[:1] if len(table.rows) > 1 else ())
    above = [row for row in table.rows[len(declared) : first_amounts] if any(map(_text, row.cells[1:]))]
    return declared + above


def _has_amounts(row: Row) -> bool:
    return any(parse_figure(text) and not YEAR.fullmatch(text) for text in map(_text, row.cells[1:]))


def table_changes(table: Table, caption: str = "") -> Iterator[Change]:
    heads = head_rows(table)
    over = _column_heads(heads)
    units = {column: unit_in(*texts[::-1]) for column, texts in over.items()}
    names = {
        column: " ".join([text for text in texts[:-1] if not unit_in(text)] + texts[-1:])
        for column, texts in over.items()
    }
    table_unit = units.get(0) or unit_in(caption)
    yield from _column_changes(table, names)
    for index, row in enumerate(table.rows):
        if row.mark is not Mark.NONE:
            cells = [cell for cell in row.cells if cell.blocks]
            text = " | ".join(_text(cell, new=row.mark.in_new) for cell in cells)
            yield replace(whole_change(row.mark, text), where="Table row", row=index, pieces=(row,))
        else:
            is_head = any(row is head for head in heads)
            yield from (
                replace(change, row=index) for change in _cell_changes(row, names, units, table_unit, is_head)
            )


def _text(cell: Cell, *, new: bool = True) -> str:
    return " ".join(filter(None, (paragraph_text(line, new=new) for line in paragraphs(cell.blocks))))


def _column_heads(heads: list[Row]) -> dict[int, list[str]]:
    """The texts over each column, from the top. An upper head also covers the empty cells to its right."""
    over: defaultdict[int, list[str]] = defaultdict(list)
    rows = [row for row in heads if row.mark.in_new]
    for row in rows:
        text = ""
        for cell, extent in zip(row.cells, extents(row), strict=True):
            covers = row is not rows[-1] and extent.start > 1
            text = _text(cell, new=cell.mark.in_new) or (text if covers else "")
            for column in extent:
                over[column] += [text] if text else []
    return over


def _column_changes(table: Table, names: dict[int, str]) -> Iterator[Change]:
    """A column that came or went is one change, listed at each of its rows."""
    for index, row in enumerate(table.rows):
        for cell, extent in zip(row.cells, extents(row), strict=True):
            if cell.mark is not Mark.NONE and row.mark is Mark.NONE:
                change = whole_change(cell.mark, _text(cell, new=cell.mark.in_new))
                where = f"Table column {names.get(extent.start) or extent.start + 1}"
                yield replace(change, where=where, row=index, pieces=(cell,))


def _stub(row: Row) -> str:
    """A row's first words, with the next cell's if they are few: `Distribution, Summer`."""
    texts = list(map(_text, row.cells))
    first, *rest = list(dropwhile(lambda text: not any(map(str.isalpha, text)), texts)) or texts[:1]
    beside = takewhile(lambda text: text[:1].isalpha() and len(text.split()) <= 3, rest[:1])
    return ", ".join(without_prices((first, *beside)))[:_LONGEST_STUB]


def _cell_changes(
    row: Row, names: dict[int, str], units: dict[int, str], table_unit: str, is_head: bool
) -> Iterator[Change]:
    stub: str | None = None
    for cell, extent in zip(row.cells, extents(row), strict=True):
        lines = list(paragraphs(cell.blocks))
        if cell.mark is not Mark.NONE or not any(map(is_changed, lines)):
            continue
        if stub is None:
            stub = _stub(row)
        name = "".join(without_prices([names.get(extent.start, "")]))
        counts_lines = _LINE_NUMBERS.fullmatch(name) or (extent.start == 0 and not unit_in(name))
        unit = None if is_head or counts_lines else units.get(extent.start) or unit_in(stub) or table_unit
        where = "Table head" if is_head else ", ".join(filter(None, (stub, name)))
        for line in lines:
            for change in paragraph_changes(line, unit):
                if _LINE_NUMBERS.fullmatch(name) and change.old.isdigit() and change.new.isdigit():
                    change = replace(change, kind=Kind.RENUMBERED)
                yield replace(change, where=", ".join(filter(None, (where, change.where))), whole=False)
