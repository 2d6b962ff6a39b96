"""Tables without ruled columns.

There are two readings. That by the order of painting is right for the tables that a word processor made. That
by the figures' alignment replaces it where it would leave a figure without a cell, row or head of its own.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ratebook.read.pdf.geometry import union
from ratebook.read.pdf.shapes import Item, Line, RawCell, RawTable, Word, words_of
from ratebook.read.pdf.table_columns import place, straddled
from ratebook.read.pdf.table_heads import head_rows
from ratebook.read.pdf.table_paint_order import painted_items
from ratebook.read.pdf.table_pieces import CutLine, cut_line
from ratebook.read.pdf.table_rows import body_rows, column_edges, raw_row
from ratebook.read.pdf.table_runs import FRAME, Run, find_runs
from ratebook.read.pdf.tables import first_columns

_MAY_BE_PRICE = re.compile(r"\d,\d|[$€£¢%]|\.\d")


class _Home(NamedTuple):
    """Where the reading by paint order has a word."""

    table: RawTable
    row: int
    cell: RawCell


def unruled_items(lines: list[Line]) -> list[Item]:
    """The lines, with those that form tables gathered into them."""
    by_paint = painted_items(lines)
    if not any(_MAY_BE_PRICE.search(word.text) for line in lines for word in line.words):
        return by_paint
    cut = [cut_line(line) for line in lines]
    homes = _homes(by_paint)
    runs = [run for run in find_runs(cut) if not _agree(cut, run, homes)]
    if not runs:
        return by_paint
    items: list[Item] = []
    done = 0
    for run in runs:
        items += [*painted_items(lines[done : run.start]), _table(cut, run)]
        done = run.stop
    return [*items, *painted_items(lines[done:])]


def _table(cut: Sequence[CutLine], run: Run) -> RawTable:
    box = union(line.line.box for line in cut[run.start : run.stop])
    heads = head_rows(cut[run.start : run.body], run.columns)
    edges = column_edges(run.columns, box.left, box.right)
    rows = [raw_row(row, edges) for row in heads + body_rows(cut[run.body : run.stop], run.columns)]
    return RawTable(rows, box, cut[0].line.page, ruled=False)


def _homes(items: Sequence[Item]) -> dict[Word, _Home]:
    return {
        word: _Home(table, number, cell)
        for table in items
        if isinstance(table, RawTable) and sum(len(row) > 1 for row in table.rows) > 1
        for number, row in enumerate(table.rows)
        for cell in row
        for word in words_of(cell.lines)
    }


def _agree(cut: Sequence[CutLine], run: Run, homes: dict[Word, _Home]) -> bool:
    """Whether the other reading has the run's prices in the same rows and columns, under the same heads."""
    places: list[tuple[_Home, int, int]] = []
    for row, line in enumerate(cut[run.body : run.stop]):
        for piece, column in zip(line.pieces, place(line.pieces, run.columns), strict=True):
            home = homes.get(piece.line.words[0])
            if piece.is_price and (
                not home or home.cell.text != piece.line.text or straddled(piece, run.columns)
            ):
                return False
            places += [(home, row, column)] if piece.is_price and home else []
    table = places[0][0].table
    if any(home.table is not table for home, _, _ in places):
        return False
    theirs = first_columns(table)
    rows = {(home.row, row) for home, row, _ in places}
    columns = {(theirs[home.cell], column) for home, _, column in places}
    if not (_is_one_to_one(rows) and _is_one_to_one(columns)):
        return False
    takes_frame = any(FRAME.search(cell.text) for row in table.rows[: places[0][0].row] for cell in row)
    return not takes_frame and _has_heads(cut, run, table, homes)


def _is_one_to_one(pairs: set[tuple[int, int]]) -> bool:
    return all(len(set(side)) == len(pairs) for side in zip(*pairs, strict=True))


def _has_heads(cut: Sequence[CutLine], run: Run, table: RawTable, homes: dict[Word, _Home]) -> bool:
    """Heads on one level, each in cells of its own. That reading cannot tell how far a higher one reaches."""
    levels = head_rows(cut[run.start : run.body], run.columns)
    heads = [head for level in levels for head in level if run.columns[head.columns[-1]].of_figures]
    found = [[homes.get(line.words[0]) for line in head.lines] for head in heads]
    cells = [cell for own in found for cell in {home.cell for home in own if home}]
    in_table = all(home and home.table is table for own in found for home in own)
    return in_table and len(levels) < 2 and len(set(cells)) == len(cells)
