"""The cells of a redline, each with the version's cell that has the same letters."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass

from ratebook.notation.tokens import is_figure
from ratebook.verify import tolerances
from ratebook.verify.cells import Cell, cells_of
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import Fault, Spot, quoted
from ratebook.verify.pieces import Side

FILES = (0, 1)  # the redline, the version
_LONGEST_VALUE = 16  # letters


@dataclass(eq=False)
class Pair:
    """A cell of the redline and one of the version that have letters in common."""

    cells: tuple[Cell, Cell]
    over: Pair | None = None  # the pair above it in its column

    @property
    def column(self) -> list[Pair]:
        """Itself, and the pairs above it up to the head."""
        column = [self]
        while column[-1].over:
            column.append(column[-1].over)
        return column

    @property
    def is_value(self) -> bool:
        """A figure, a mark or a word or two, which is the whole of its cell in both files."""
        return len(self.cells[0].letters) == len(self.cells[1].letters) <= _LONGEST_VALUE

    def is_in_table_of(self, other: Pair) -> bool:
        """Whether their columns have a row in common."""
        rows = [{(id(p.cells[0].row), id(p.cells[1].row)) for p in own.column} for own in (self, other)]
        return bool(rows[0] & rows[1])

    def may_label(self, other: Pair, side: int) -> bool:
        """Whether it is left of the other in this file, and near it in the text: not in another column."""
        distance = abs(self.cells[side].letters.stop - other.cells[side].letters.start)
        is_fixed = all(cell.grid is not None and not cell.is_tall for cell in self.cells)
        return (
            is_fixed
            and distance < tolerances.SAME_TABLE_ROW
            and self.cells[side].side_of(other.cells[side]) < 0
        )

    def continues(self, other: Pair) -> bool:
        """Whether it has the other's place in a full row, as nearly every cell has."""
        return all(
            own.has_grid_of(above)
            and len(own.row) == len(above.row)
            and not own.side_of(above)
            and (own.segment is not None or own.extent == above.extent)
            for own, above in zip(self.cells, other.cells, strict=True)
        )

    def is_under(self, other: Pair, side: int) -> bool:
        return not self.cells[side].side_of(other.cells[side])


def pairs_of(comparison: Comparison) -> list[Pair]:
    alignment = comparison.alignment
    cells = cells_of(comparison.found, comparison.side), cells_of(comparison.expected, Side.NEW)
    starts = [[cell.letters.start for cell in own] for own in cells]
    places: set[tuple[int | None, int | None]] = {(at, alignment.counterpart(at)) for at in starts[0]}
    places |= {(alignment.swapped.counterpart(at), at) for at in starts[1]}
    matched = sorted((at, other) for at, other in places if at is not None and other is not None)
    return [
        Pair((cells[0][bisect_right(starts[0], at) - 1], cells[1][bisect_right(starts[1], other) - 1]))
        for at, other in matched
    ]


def is_entry(comparison: Comparison, pair: Pair) -> bool:
    """A figure, or a mark such as an X."""
    text = comparison.found.quote(pair.cells[0].letters)
    return pair.is_value and (len(text) < 3 or any(map(is_figure, text.split())))


def is_blank(row: list[Cell], under: Cell) -> bool:
    return all(cell.side_of(under) for cell in row)


def moved(comparison: Comparison, pair: Pair, claim: str, here: str, there: str) -> Fault:
    spot = Spot(comparison.found, pair.cells[0].letters)
    version = Spot(comparison.expected, pair.cells[1].letters)
    message = f"{quoted(spot.text)} {claim} the {comparison.side.word} version"
    return Fault(
        "moved-figure", message, spot, version, f"{version.text} in {there}", f"{spot.text} in {here}"
    )
