"""A cell's content must stay under the same heads and beside the same label.

This is checked from geometry, so that it holds in tables that no reader recognised. A cell has moved only if
both files show that: it is under one neighbour here and under another there.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from ratebook.notation.tokens import is_figure
from ratebook.verify import tolerances
from ratebook.verify.cells import Cell, Extent, cells_of
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import Fault, Spot, quoted
from ratebook.verify.pieces import BOTH, Side

_SIDES = (0, 1)  # the redline, the version
_LONGEST_VALUE = 16  # letters


@dataclass(eq=False)
class _Pair:
    """A cell of the redline and one of the version that have letters in common."""

    cells: tuple[Cell, Cell]
    over: _Pair | None = None  # the pair above it in its column

    @property
    def column(self) -> list[_Pair]:
        """Itself, and the pairs above it up to the head."""
        column = [self]
        while column[-1].over:
            column.append(column[-1].over)
        return column

    def is_in_table_of(self, other: _Pair) -> bool:
        """Whether their columns have a row in common."""
        rows = [{(id(p.cells[0].row), id(p.cells[1].row)) for p in own.column} for own in (self, other)]
        return bool(rows[0] & rows[1])

    def may_label(self, other: _Pair, side: int) -> bool:
        """Whether it is left of the other in this file, and near it in the text: not in another column."""
        distance = abs(self.cells[side].letters.stop - other.cells[side].letters.start)
        is_fixed = all(cell.grid is not None and not cell.is_tall for cell in self.cells)
        return (
            is_fixed
            and distance < tolerances.SAME_TABLE_ROW
            and self.cells[side].side_of(other.cells[side]) < 0
        )

    def continues(self, other: _Pair) -> bool:
        """Whether it has the other's place in a full row, as nearly every cell has."""
        return all(
            own.has_grid_of(above)
            and len(own.row) == len(above.row)
            and not own.side_of(above)
            and (own.segment is not None or own.extent == above.extent)
            for own, above in zip(self.cells, other.cells, strict=True)
        )

    def is_under(self, other: _Pair, side: int) -> bool:
        return not self.cells[side].side_of(other.cells[side])


def position_faults(comparison: Comparison) -> Iterator[Fault]:
    pairs = _pairs(comparison)
    faults = (
        *_Columns(comparison).faults(pairs),
        *_in_other_rows(comparison, pairs),
        *_merged_down(comparison, pairs),
    )
    yield from {fault.spot.letters: fault for fault in reversed(faults)}.values()


def _pairs(comparison: Comparison) -> list[_Pair]:
    alignment = comparison.alignment
    cells = cells_of(comparison.found, comparison.side), cells_of(comparison.expected, Side.NEW)
    starts = [[cell.letters.start for cell in own] for own in cells]
    places: set[tuple[int | None, int | None]] = {(at, alignment.counterpart(at)) for at in starts[0]}
    places |= {(alignment.swapped.counterpart(at), at) for at in starts[1]}
    matched = sorted((at, other) for at, other in places if at is not None and other is not None)
    return [
        _Pair((cells[0][bisect_right(starts[0], at) - 1], cells[1][bisect_right(starts[1], other) - 1]))
        for at, other in matched
    ]


def _fault(comparison: Comparison, pair: _Pair, claim: str, here: str, there: str) -> Fault:
    spot = Spot(comparison.found, pair.cells[0].letters)
    version = Spot(comparison.expected, pair.cells[1].letters)
    message = f"{quoted(spot.text)} {claim} the {comparison.side.word} version"
    return Fault(
        "moved-figure", message, spot, version, f"{version.text} in {there}", f"{spot.text} in {here}"
    )


class _Columns:
    """Goes down the pages, and keeps the lowest pair of each column to compare the next row with."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._above: list[_Pair] = []

    def faults(self, pairs: list[_Pair]) -> Iterator[Fault]:
        for _, group in groupby(pairs, key=lambda pair: (id(pair.cells[0].row), id(pair.cells[1].row))):
            row = list(group)
            if any(cell.grid is None for cell in row[0].cells):
                self._above = []
                continue
            if len(row) == len(self._above) > 1 and all(map(_Pair.continues, row, self._above)):
                for pair, other in zip(row, self._above, strict=True):
                    pair.over = other
                self._above = row
                continue
            if any(
                all(row[0].cells[s].is_higher_than(pair.cells[s]) for pair in self._above) for s in _SIDES
            ):
                self._above = []  # the page's next column begins
            self._above = [pair for pair in self._above if self._is_comparable(pair, row)]
            checks = (self._under_other_span, self._merged, self._shifted) if self._above[1:] else ()
            faults = {pair: fault for check in checks for pair, fault in check(row)}
            yield from faults.values()
            for pair in (pair for pair in row if pair not in faults):
                over = [other for other in self._above if any(pair.is_under(other, side) for side in _SIDES)]
                is_column = len(over) == 1 and sum(own.is_under(over[0], 0) for own in row) == 1
                pair.over = over[0] if is_column else None
            kept = [pair for pair in row if pair not in faults]
            self._above = [
                other for other in self._above if not any(p.is_under(other, s) for p in kept for s in _SIDES)
            ] + kept

    def _is_comparable(self, above: _Pair, row: list[_Pair]) -> bool:
        """On the next page a table's columns may stand elsewhere, unless its first column shows otherwise."""
        for side in _SIDES:
            own, other = row[0].cells[side], above.cells[side]
            if own.has_grid_of(other):
                continue
            lefts = (
                pair.cells[side].extent[0] for pair in self._above if pair.cells[side].has_grid_of(other)
            )
            if not (own.segment and other.segment and abs(min(lefts) - own.row[0].extent[0]) < 1):
                return False
        return True

    def _shifted(self, row: list[_Pair]) -> Iterator[tuple[_Pair, Fault]]:
        shifts = {
            pair: heads for pair in row if (heads := self._heads(pair)) and self._is_placed(pair, heads)
        }
        # A whole cell that shifts leaves a blank in each file. For a part of one, borders must show it.
        blanks = [
            any(_is_blank(pair.cells[s].row, heads[1 - s].cells[s]) for pair, heads in shifts.items())
            for s in _SIDES
        ]
        for pair, heads in shifts.items():
            is_part = len(pair.cells[0].letters) != len(pair.cells[1].letters)
            is_typed = any(cell.slot for cell in pair.cells)
            is_shown = (is_typed and any(blanks)) or all(
                o.cells[s].borders for o in (pair, *heads) for s in _SIDES
            )
            if all(blanks) or (is_part and is_shown):
                yield pair, self._fault(pair, [[head] for head in heads])

    def _is_placed(self, pair: _Pair, heads: tuple[_Pair, _Pair]) -> bool:
        """Whether it stands in a column, and is not merely indented or centred otherwise."""
        is_entry = _is_entry(self._comparison, pair)
        tabbed = [side for side, cell in enumerate(pair.cells) if not (cell.slot or cell.segment)]
        if len(tabbed) == 1:  # tabs also indent and fill, so against a print they count only in a plain list
            columns = sorted(other.cells[tabbed[0]].extent[0] for other in self._above)
            return is_entry and all(b - a <= 1 for a, b in pairwise(columns))
        if all(cell.slot or cell.borders for cell in pair.cells) or not any(c.segment for c in pair.cells):
            return True
        is_labelled = all(any(other.side_of(cell) < 0 for other in cell.row) for cell in pair.cells)
        is_next = all(
            a.row is b.row for a, b in zip(heads[0].cells, heads[1].cells, strict=True)
        ) and not any(own.over or _is_entry(self._comparison, own) for own in heads)
        return is_labelled or (is_entry and is_next)

    def _heads(self, pair: _Pair) -> tuple[_Pair, _Pair] | None:
        """The pairs above that it stands under in the redline and in the version, if these are two."""
        earlier = [o for o in self._above if not any(o.cells[s].row is pair.cells[s].row for s in _SIDES)]
        sides = {other: [pair.cells[s].side_of(other.cells[s]) for s in _SIDES] for other in earlier}
        for known in _SIDES:
            other = 1 - known
            for first in (head for head in earlier if not sides[head][known] and sides[head][other]):
                way = sides[first][other]
                passed = [
                    head
                    for head in earlier
                    if sides[head][known] == -way != sides[head][other]
                    and all(head.cells[s].side_of(first.cells[s]) == way for s in _SIDES)
                    and head.is_in_table_of(first)
                ]
                if passed and not any(sides[head] == [0, 0] for head in earlier):
                    second = max(passed, key=lambda head: way * head.cells[other].extent[0])
                    return (second, first) if known else (first, second)
        for head in earlier:  # figures set to the right of heads set to the left are under none
            if sides[head][0] * sides[head][1] < 0 and not any(sides[other] == [0, 0] for other in earlier):
                beyond = int(sides[head][1] > 0)
                before = [o for o in earlier if sides[o] == [1, 1] and o.is_in_table_of(head)]
                if before:
                    near = max(before, key=lambda other: other.cells[0].extent[0])
                    return (near, head) if beyond else (head, near)
        return None

    def _under_other_span(self, row: list[_Pair]) -> Iterator[tuple[_Pair, Fault]]:
        """A head that spans columns has taken this one over from its neighbour."""
        if len(row) <= len(self._above) or not all(_ends_alike(row, self._above, side) for side in _SIDES):
            return
        for pair in row:
            over = [[o for o in self._above if _covers(o.cells[s].borders, pair.cells[s])] for s in _SIDES]
            if (
                all(over)
                and over[0][0].cells[0] is not over[1][0].cells[0]
                and over[0][0].cells[1] is not over[1][0].cells[1]
            ):
                yield pair, self._fault(pair, [heads[:1] for heads in over])

    def _fault(self, pair: _Pair, heads: Sequence[Sequence[_Pair]]) -> Fault:
        """`heads` are those that it stands under in the redline, and in the version."""
        here, there = (" and ".join(map(self._name, own)) for own in heads)
        columns = (" and ".join(map(self._column, own)) for own in heads)
        return _fault(self._comparison, pair, f"stands under {here}, but under {there} in", *columns)

    def _merged(self, row: list[_Pair]) -> Iterator[tuple[_Pair, Fault]]:
        """A cell that also covers the column beside it, in one file only."""
        if all(len(cell.row) >= len(self._above) for cell in row[0].cells):
            return
        for pair in row:
            if not _is_value(pair) or any(cell.row[0] is cell or not cell.borders for cell in pair.cells):
                continue
            under = [[o for o in self._above if _covers(pair.cells[s].borders, o.cells[s])] for s in _SIDES]
            narrow = int(len(under[1]) < len(under[0]))
            is_wider = under[narrow] and set(under[narrow]) < set(under[1 - narrow])
            if is_wider and all(cell.borders for other in under[1 - narrow] for cell in other.cells):
                yield pair, self._fault(pair, under)

    def _name(self, pair: _Pair) -> str:
        return quoted(self._comparison.expected.quote(pair.column[-1].cells[1].letters))

    def _column(self, pair: _Pair) -> str:
        own = pair.cells[1]
        left = own.extent[0] if own.slot else sum(other.cells[1].side_of(own) < 0 for other in self._above)
        return f"column {int(left) + 1}"


def _covers(borders: Extent | None, cell: Cell) -> bool:
    left, right = cell.borders or cell.extent
    slack = tolerances.TOUCHING * cell.segment.glyphs.size if cell.segment else 0
    return borders is not None and borders[0] - slack <= left and right <= borders[1] + slack


def _ends_alike(row: list[_Pair], above: list[_Pair], side: int) -> bool:
    """Whether two rows have borders, and the same width."""
    ends = [max((pair.cells[side].borders or (0, 0))[1] for pair in own) for own in (row, above)]
    return all(ends) and abs(ends[0] - ends[1]) < 1


def _is_blank(row: list[Cell], under: Cell) -> bool:
    return all(cell.side_of(under) for cell in row)


def _is_value(pair: _Pair) -> bool:
    """A figure, a mark or a word or two, which is the whole of its cell in both files."""
    return len(pair.cells[0].letters) == len(pair.cells[1].letters) <= _LONGEST_VALUE


def _is_entry(comparison: Comparison, pair: _Pair) -> bool:
    """A figure, or a mark such as an X."""
    text = comparison.found.quote(pair.cells[0].letters)
    return _is_value(pair) and (len(text) < 3 or any(map(is_figure, text.split())))


def _opens_rows(pair: _Pair) -> bool:
    is_whole = len(pair.cells[0].letters) == len(pair.cells[1].letters)
    return is_whole and all(cell.side_of(other) <= 0 for cell in pair.cells for other in cell.row)


def _merged_down(comparison: Comparison, pairs: list[_Pair]) -> Iterator[Fault]:
    """A figure whose cell takes in the blank below it, in one file only."""
    rows = [list(row) for _, row in groupby(pairs, key=lambda pair: id(pair.cells[1].row))]
    for row, below in pairwise(rows):
        for pair in row[1:] if len(below[0].cells[1].row) < len(row) else ():
            is_typed = all(
                cell.slot for cell in pair.cells
            )  # in print, a missing rule may be a matter of taste
            is_price = _is_value(pair) and is_figure(comparison.found.quote(pair.cells[0].letters))
            if pair.cells[0].side_of(row[0].cells[0]) <= 0 or not (is_typed or is_price):
                continue
            covers = [pair.cells[s].reaches(row[0].cells[s], below[0].cells[s]) for s in _SIDES]
            is_tracked = any(
                piece.sides is not BOTH for piece in comparison.found.pieces_in(pair.cells[0].letters)
            )
            if (
                set(covers) == {True, False}
                and not is_tracked
                and all(_is_blank(below[0].cells[s].row, pair.cells[s]) for s in _SIDES)
            ):
                here, there = ("two rows" if own else "one row" for own in covers)
                yield _fault(comparison, pair, f"spans {here}, but {there} in", here, there)


def _in_other_rows(comparison: Comparison, pairs: list[_Pair]) -> Iterator[Fault]:
    rows: defaultdict[int, list[_Pair]] = defaultdict(list)
    for pair in pairs:
        for cell in pair.cells:
            rows[id(cell.row)].append(pair)
    readings = comparison.found, comparison.expected
    for before, pair in pairwise(pairs):
        if before.cells[0].row is pair.cells[0].row and before.cells[1].row is pair.cells[1].row:
            continue
        if not _is_value(pair) or any(cell.grid is None or cell.is_tall for cell in pair.cells):
            continue
        labels = [[o for o in rows[id(pair.cells[s].row)] if o.may_label(pair, s)] for s in _SIDES]
        if any(o.cells[1 - s].is_level_with(pair.cells[1 - s]) for s in _SIDES for o in labels[s]):
            continue
        is_ruled_off = any(
            labels[s] and all(pair.cells[1 - s].is_ruled_off_from(o.cells[1 - s]) for o in labels[s])
            for s in _SIDES
        )
        is_ruled_off &= all(cell.borders for cell in pair.cells)
        # The lines of heads that wrap stand level by chance.
        has_labels = all(labels) and (
            _is_entry(comparison, pair) or all(_opens_rows(own[0]) for own in labels)
        )
        if has_labels or is_ruled_off:
            here, there = (
                f"the row of {readings[s].quote(labels[s][0].cells[s].letters)}"
                if labels[s]
                else "a row of its own"
                for s in _SIDES
            )
            yield _fault(comparison, pair, f"stands in {here}, but in {there} in", here, there)
