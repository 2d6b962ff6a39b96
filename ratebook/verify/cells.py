"""Every letter's cell, from the page's geometry or from the file's tables and tabs."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from ratebook.verify.layout import Layout, Segment
from ratebook.verify.pieces import DRAWN, Kind, Piece, Side, Slot
from ratebook.verify.reading import Reading

Extent = tuple[float, float]


@dataclass(eq=False)
class Cell:
    """A printed segment, a table's cell, what stands between two tabs, or a paragraph of prose."""

    letters: range
    extent: Extent  # in points, or in columns
    grid: object  # the page or table in which extents can be compared; None for prose
    row: list["Cell"]  # with this one in it
    segment: Segment | None = None
    slot: Slot | None = None
    layout: Layout | None = None

    @property
    def is_tall(self) -> bool:
        return self.slot is not None and self.slot.is_tall

    def has_grid_of(self, other: "Cell") -> bool:
        return self.grid == other.grid if self.segment else self.grid is other.grid

    def side_of(self, other: "Cell") -> int:
        """-1 if it is left of the other, 1 if right, and 0 if one is under the other."""
        own, others = self.extent, other.extent
        return (own[0] >= others[1]) - (own[1] <= others[0])

    def is_higher_than(self, other: "Cell") -> bool:
        a, b = self.segment, other.segment
        return bool(a and b and a.page == b.page and a.line.rank < b.line.rank)

    def is_level_with(self, other: "Cell") -> bool:
        """A single line may be centred between the two lines of its neighbour."""
        a, b = self.segment, other.segment
        if not (a and b):
            return self.row is other.row
        return a.page == b.page and abs(a.glyphs.baseline - b.glyphs.baseline) < 0.8 * a.glyphs.size

    @cached_property
    def borders(self) -> Extent | None:
        """Its whole width, where the file shows that."""
        if not (self.segment and self.layout):
            return self.extent if self.slot else None
        return self.layout.borders(self.segment)

    def is_boxed_apart_from(self, other: "Cell") -> bool:
        """Whether they are in two printed tables, which begin and end at different places."""
        own, others = (cell.row[0]._outer_borders if cell.segment else None for cell in (self, other))
        if not (own and others and self.segment):
            return False
        return all(abs(a - b) > self.segment.glyphs.size for a, b in zip(own, others, strict=True))

    @cached_property
    def _outer_borders(self) -> Extent | None:
        return self.layout.outer_borders(self.segment) if self.layout and self.segment else None

    def is_ruled_off_from(self, other: "Cell") -> bool:
        """Whether they are in two rows of one table, beyond doubt."""
        a, b = self.segment, other.segment
        if not (a and b and self.layout):
            return self.grid is other.grid and self.row is not other.row and self.extent[0] > 0
        top, bottom = sorted((a.glyphs.baseline, b.glyphs.baseline))
        between = [rule for rule in self.layout.rules(a.page) if top < rule[1] and rule[3] < bottom]
        return a.page == b.page and all(any(r[0] <= s.left < r[2] for r in between) for s in (a, b))

    def reaches(self, label: "Cell", below: "Cell") -> bool | None:
        """Whether it spans the rows of these two labels. None if the file does not show that."""
        if self.slot and below.slot and self.grid is below.grid:
            return below.slot.rank < self.slot.rank + self.slot.rows
        if not (self.segment and label.segment and below.segment and self.layout and self.borders):
            return None
        # A border close under marked text may have been read as its mark.
        if not label.is_ruled_off_from(below) or any(piece.style & DRAWN for piece in self.segment.pieces):
            return None
        top, bottom = label.segment.glyphs.baseline, below.segment.glyphs.baseline
        between = (
            rule for rule in self.layout.rules(self.segment.page) if top < rule[1] and rule[3] < bottom
        )
        return not any(left <= self.segment.left < right for left, _, right, _ in between)


def cells_of(reading: Reading, side: Side) -> list[Cell]:
    """Those that have letters, in the order of the reading."""
    cells = _printed(reading) if reading.subject.is_printed else _typed(reading, side)
    return [cell for cell in cells if cell.letters]


def _printed(reading: Reading) -> Iterator[Cell]:
    layout = reading.subject.layout
    rows: dict[object, list[Cell]] = {}
    for segment, pieces in reading.runs(range(len(reading.pieces))):
        letters = reading.letters_of(pieces)
        if segment and letters:
            row = rows.setdefault(segment.line, [])
            row.append(Cell(letters, (segment.left, segment.right), segment.page, row, segment, None, layout))
            yield row[-1]
        else:
            yield Cell(letters, (0, 0), None, [])


def _typed(reading: Reading, side: Side) -> Iterator[Cell]:
    rows: dict[int, list[Cell]] = {}
    tabbed = object()  # paragraphs with tabs that follow each other are one table
    for holder, group in groupby(reading.pieces, key=lambda piece: piece.place.slot or piece.place):
        pieces = list(group)
        letters = reading.letters_of(pieces)
        if isinstance(holder, Slot):
            if letters:
                row, column = rows.setdefault(id(holder.row), []), holder.columns[side]
                row.append(Cell(letters, (column, column + holder.span), holder.table, row, slot=holder))
                yield row[-1]
        elif fields := _between_tabs(reading, pieces, tabbed):
            yield from fields
        elif letters:
            tabbed = object()
            yield Cell(letters, (0, 0), None, [])


def _between_tabs(reading: Reading, pieces: list[Piece], grid: object) -> list[Cell]:
    cuts = [
        reading.letters_of([piece]).stop
        for piece in pieces
        if "\t" in piece.span.text and piece.kind is Kind.TEXT and reading.keeps(piece)
        for _ in range(piece.source.count("\t"))
    ]
    whole = reading.letters_of(pieces)
    row: list[Cell] = []
    for column, (start, stop) in enumerate(zip([whole.start, *cuts], [*cuts, whole.stop], strict=True)):
        if cuts and start < stop:
            row.append(Cell(range(start, stop), (column, column + 1), grid, row))
    return row
