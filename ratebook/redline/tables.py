"""Mark the rows, columns and cells that differ between two tables."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ratebook.document import Cell, Mark, Row, Table
from ratebook.redline.grid import Grid, extents, pair_columns, pair_rows
from ratebook.redline.marking import DELETE, INSERT, Stamp
from ratebook.redline.pairing import Pair
from ratebook.redline.paragraphs import CompareBlocks


def compare_tables(
    old: Table, new: Table, compare_cells: CompareBlocks, next_move: Callable[[], tuple[Stamp, Stamp]]
) -> Table:
    old_grid, new_grid = Grid(old), Grid(new)
    columns = pair_columns(old_grid, new_grid)
    layout = _Layout(columns, old_grid.width, new_grid.width, compare_cells)
    pairs, moves = pair_rows(old_grid, new_grid, columns)
    leaving: dict[int, Row] = {}
    arriving: dict[int, Row] = {}
    i: int | None
    j: int | None
    for i, j in moves.items():
        compared = layout.merge(old_grid.rows[i], new_grid.rows[j])
        source, destination = next_move()
        leaving[i], arriving[j] = source.row(compared), destination.row(compared)
        leaving[i] = _with_widths(leaving[i], old_grid.rows[i])
        arriving[j] = _with_widths(arriving[j], new_grid.rows[j])
    rows: list[Row] = []
    for i, j in _interleave(pairs, len(old_grid.rows), len(new_grid.rows)):
        if i is not None and j is not None:
            rows.append(layout.merge(old_grid.rows[i], new_grid.rows[j]))
        elif i is not None:
            rows.append(layout.spread(leaving.get(i) or DELETE.row(old_grid.rows[i])))
        elif j is not None:
            rows.append(layout.spread(arriving.get(j) or INSERT.row(new_grid.rows[j])))
    return replace(new, rows=tuple(rows))


def _with_widths(row: Row, original: Row) -> Row:
    cells = zip(row.cells, original.cells, strict=True)
    return replace(row, cells=tuple(replace(cell, columns=source.columns) for cell, source in cells))


def _interleave(pairs: Sequence[Pair], olds: int, news: int) -> Iterator[tuple[int | None, int | None]]:
    """Everything of both sides in one order, the old before the new between two pairs."""
    i = j = 0
    for next_i, next_j in (*pairs, (olds, news)):
        yield from ((index, None) for index in range(i, next_i))
        yield from ((None, index) for index in range(j, next_j))
        if next_i < olds:
            yield next_i, next_j
        i, j = next_i + 1, next_j + 1


class _Layout:
    """The columns of the marked table: those of both versions."""

    def __init__(self, pairs: list[Pair], old_width: int, new_width: int, compare: CompareBlocks) -> None:
        columns = list(_interleave(pairs, old_width, new_width))
        self.old_places = [place for place, (i, _) in enumerate(columns) if i is not None]
        self.new_places = [place for place, (_, j) in enumerate(columns) if j is not None]
        self.marks = [
            Mark.INSERTED if i is None else Mark.DELETED if j is None else Mark.NONE for i, j in columns
        ]
        self.compare = compare

    def merge(self, old: Row, new: Row) -> Row:
        olds, news = _placed(old, self.old_places)[::-1], _placed(new, self.new_places)[::-1]
        cells: list[Cell] = []
        while olds or news:
            if not news or (olds and olds[-1][1].stop <= news[-1][1].start):
                cell, extent = olds.pop()
                cell = replace(cell, blocks=DELETE.blocks(cell.blocks), mark=Mark.DELETED)
            elif not olds or news[-1][1].stop <= olds[-1][1].start:
                cell, extent = news.pop()
                cell = replace(cell, blocks=INSERT.blocks(cell.blocks), mark=Mark.INSERTED)
            else:
                (former, covered), (cell, extent) = olds.pop(), news.pop()
                if former.blocks != cell.blocks:
                    cell = replace(cell, blocks=tuple(self.compare(former.blocks, cell.blocks)))
                following = [side[-1][1].start for side in (olds, news) if side]
                stop = min([max(covered.stop, extent.stop), *following])
                extent = range(min(covered.start, extent.start), stop)
            cells.append(cell if cell.columns == len(extent) else replace(cell, columns=max(len(extent), 1)))
        return replace(new, cells=tuple(cells))

    def spread(self, row: Row) -> Row:
        """A row of one version only, with empty cells under the columns that only the other has."""
        own_places = self.old_places if row.mark.in_old else self.new_places
        filler = Cell((), Mark.INSERTED if row.mark.in_old else Mark.DELETED)
        cells: list[Cell] = []
        place = 0
        for cell, extent in _placed(row, own_places):
            cells += [filler] * (extent.start - place)
            mark = self.marks[extent.start] if len(extent) == 1 else Mark.NONE
            cells.append(replace(cell, columns=len(extent), mark=mark))
            place = extent.stop
        if place > own_places[-1]:
            cells += [filler] * (len(self.marks) - place)
        return replace(row, cells=tuple(cells))


def _placed(row: Row, places: list[int]) -> list[tuple[Cell, range]]:
    return [
        (cell, range(places[extent[0]], places[extent[-1]] + 1))
        for cell, extent in zip(row.cells, extents(row), strict=True)
    ]
