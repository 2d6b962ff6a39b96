"""A cell's content must stay under the same heads.

This is checked from geometry, so that it holds in tables that no reader recognised. A cell has moved only if
both files show that: it is under one neighbour here and under another there.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, product
from operator import is_not

from ratebook.findings import Severity
from ratebook.verify import tolerances
from ratebook.verify.cell_pairs import FILES, Pair, is_blank, is_entry, moved
from ratebook.verify.cells import Cell, Extent
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import Fault, quoted


def column_faults(comparison: Comparison, pairs: list[Pair]) -> Iterator[Fault]:
    return _Columns(comparison).faults(pairs)


class _Columns:
    """Goes down the pages, and keeps the lowest pair of each column to compare the next row with."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._above: list[Pair] = []

    def faults(self, pairs: list[Pair]) -> Iterator[Fault]:
        for _, group in groupby(pairs, key=lambda pair: (id(pair.cells[0].row), id(pair.cells[1].row))):
            row = list(group)
            if any(cell.grid is None for cell in row[0].cells):
                self._above = []
                continue
            if len(row) == len(self._above) > 1 and all(map(Pair.continues, row, self._above)):
                for pair, other in zip(row, self._above, strict=True):
                    pair.over = other
                self._above = row
                continue
            if any(all(row[0].cells[s].is_higher_than(pair.cells[s]) for pair in self._above) for s in FILES):
                self._above = []  # the page's next column begins
            self._above = [pair for pair in self._above if self._is_comparable(pair, row)]
            checks = (self._between_heads, self._under_other_span, self._merged, self._shifted)
            faults = {pair: fault for check in checks if self._above[1:] for pair, fault in check(row)}
            yield from faults.values()
            self._go_down([pair for pair in row if pair not in faults])

    def _go_down(self, row: list[Pair]) -> None:
        covered = set()
        for pair in row:
            over = [other for other in self._above if any(pair.is_under(other, side) for side in FILES)]
            is_column = len(over) == 1 and sum(own.is_under(over[0], 0) for own in row) == 1
            pair.over = over[0] if is_column else None
            covered.update(over)
        self._above = [other for other in self._above if other not in covered] + row

    def _is_comparable(self, above: Pair, row: list[Pair]) -> bool:
        """On the next page a table's columns may stand elsewhere, unless its first column shows otherwise."""
        for side in FILES:
            own, other = row[0].cells[side], above.cells[side]
            if own.is_boxed_apart_from(other):
                return False
            if own.has_grid_of(other):
                continue
            lefts = (
                pair.cells[side].extent[0] for pair in self._above if pair.cells[side].has_grid_of(other)
            )
            if not (own.segment and other.segment and abs(min(lefts) - own.row[0].extent[0]) < 1):
                return False
        return True

    def _shifted(self, row: list[Pair]) -> Iterator[tuple[Pair, Fault]]:
        shifts = {
            pair: heads for pair in row if (heads := self._heads(pair)) and self._is_placed(pair, heads)
        }
        # A whole cell that shifts leaves a blank in each file. For a part of one, borders must show it.
        blanks = [
            any(is_blank(pair.cells[s].row, heads[1 - s].cells[s]) for pair, heads in shifts.items())
            for s in FILES
        ]
        for pair, heads in shifts.items():
            is_part = len(pair.cells[0].letters) != len(pair.cells[1].letters)
            is_typed = any(cell.slot for cell in pair.cells)
            is_shown = (is_typed and any(blanks)) or all(
                o.cells[s].borders for o in (pair, *heads) for s in FILES
            )
            if all(blanks) or (is_part and is_shown):
                yield pair, self._fault(pair, [[head] for head in heads])

    def _is_placed(self, pair: Pair, heads: tuple[Pair, Pair]) -> bool:
        """Whether it stands in a column, and is not merely indented or centred otherwise."""
        is_figure_or_mark = is_entry(self._comparison, pair)
        tabbed = [side for side, cell in enumerate(pair.cells) if not (cell.slot or cell.segment)]
        if len(tabbed) == 1:  # tabs also indent and fill, so against a print they count only in a plain list
            columns = sorted(other.cells[tabbed[0]].extent[0] for other in self._above)
            return is_figure_or_mark and all(b - a <= 1 for a, b in pairwise(columns))
        if all(cell.slot or cell.borders for cell in pair.cells) or not any(c.segment for c in pair.cells):
            return True
        is_labelled = all(any(other.side_of(cell) < 0 for other in cell.row) for cell in pair.cells)
        are_level = all(a.row is b.row for a, b in zip(heads[0].cells, heads[1].cells, strict=True))
        are_heads = are_level and not any(own.over or is_entry(self._comparison, own) for own in heads)
        return is_labelled or (is_figure_or_mark and are_heads)

    def _heads(self, pair: Pair) -> tuple[Pair, Pair] | None:
        """The pairs above that it stands under in the redline and in the version, if these are two."""
        earlier = [o for o in self._above if not any(o.cells[s].row is pair.cells[s].row for s in FILES)]
        sides = {other: [pair.cells[s].side_of(other.cells[s]) for s in FILES] for other in earlier}
        for known in FILES:
            other = 1 - known
            for first in (head for head in earlier if not sides[head][known] and sides[head][other]):
                way = sides[first][other]
                passed = [
                    head
                    for head in earlier
                    if sides[head][known] == -way != sides[head][other]
                    and all(head.cells[s].side_of(first.cells[s]) == way for s in FILES)
                    and head.is_in_table_of(first)
                ]
                if passed and not any(sides[head] == [0, 0] for head in earlier):
                    second = max(passed, key=lambda head: way * head.cells[other].extent[0])
                    return (second, first) if known else (first, second)
        return self._heads_beside(sides)

    def _heads_beside(self, sides: dict[Pair, list[int]]) -> tuple[Pair, Pair] | None:
        """A figure set to the right is under no head set to the left, but has passed one if it moved."""
        earlier = list(sides)
        for head in earlier:
            if sides[head][0] * sides[head][1] < 0 and not any(sides[other] == [0, 0] for other in earlier):
                beyond = int(sides[head][1] > 0)
                before = [o for o in earlier if sides[o] == [1, 1] and o.is_in_table_of(head)]
                if before:
                    near = max(before, key=lambda other: other.cells[0].extent[0])
                    return (near, head) if beyond else (head, near)
        return None

    def _between_heads(self, row: list[Pair]) -> Iterator[tuple[Pair, Fault]]:
        """A printed figure that is under no head, where the other file has a blank under one of the two."""
        for pair, side in product(row, FILES):
            own, other = pair.cells[side], pair.cells[1 - side]
            if not own.segment or any(pair.is_under(head, side) for head in self._above):
                continue
            stated = [head for head in self._above if pair.is_under(head, 1 - side)]
            if len(stated) != 1 or not is_entry(self._comparison, pair):
                continue
            way = own.side_of(stated[0].cells[side])
            beyond = [head for head in self._above if own.side_of(head.cells[side]) == -way]
            near = min(beyond, key=lambda head: way * head.cells[side].extent[0], default=None)
            if not (near and near.is_in_table_of(stated[0]) and is_blank(other.row, near.cells[1 - side])):
                continue
            fault = self._fault(pair, [[near], stated][:: -1 if side else 1])
            if _covers(own.borders, near.cells[side]) and not _covers(own.borders, stated[0].cells[side]):
                yield pair, fault
            elif not own.borders and way < 0 and other.slot:  # figures stand right of their heads, not left
                message = fault.message.replace(" stands under ", " may stand under ", 1)
                yield pair, replace(fault, code="unconfirmed", message=message, severity=Severity.WARNING)

    def _under_other_span(self, row: list[Pair]) -> Iterator[tuple[Pair, Fault]]:
        """A head that spans columns has taken this one over from its neighbour."""
        if len(row) <= len(self._above) or not all(_ends_alike(row, self._above, side) for side in FILES):
            return
        for pair in row:
            over = [[o for o in self._above if _covers(o.cells[s].borders, pair.cells[s])] for s in FILES]
            if all(over) and all(map(is_not, over[0][0].cells, over[1][0].cells)):
                yield pair, self._fault(pair, [heads[:1] for heads in over])

    def _fault(self, pair: Pair, heads: Sequence[Sequence[Pair]]) -> Fault:
        """`heads` are those that it stands under in the redline, and in the version."""
        here, there = (" and ".join(map(self._name, own)) for own in heads)
        columns = (" and ".join(map(self._column, own)) for own in heads)
        return moved(self._comparison, pair, f"stands under {here}, but under {there} in", *columns)

    def _merged(self, row: list[Pair]) -> Iterator[tuple[Pair, Fault]]:
        """A cell that also covers the column beside it, in one file only."""
        if all(len(cell.row) >= len(self._above) for cell in row[0].cells):
            return
        for pair in row:
            if not pair.is_value or any(cell.row[0] is cell or not cell.borders for cell in pair.cells):
                continue
            under = [[o for o in self._above if _covers(pair.cells[s].borders, o.cells[s])] for s in FILES]
            narrow = int(len(under[1]) < len(under[0]))
            is_wider = under[narrow] and set(under[narrow]) < set(under[1 - narrow])
            if is_wider and all(cell.borders for other in under[1 - narrow] for cell in other.cells):
                yield pair, self._fault(pair, under)

    def _name(self, pair: Pair) -> str:
        return quoted(self._comparison.expected.quote(pair.column[-1].cells[1].letters))

    def _column(self, pair: Pair) -> str:
        own = pair.cells[1]
        left = own.extent[0] if own.slot else sum(other.cells[1].side_of(own) < 0 for other in self._above)
        return f"column {int(left) + 1}"


def _covers(borders: Extent | None, cell: Cell) -> bool:
    left, right = cell.borders or cell.extent
    slack = tolerances.TOUCHING * cell.segment.glyphs.size if cell.segment else 0
    return borders is not None and borders[0] - slack <= left and right <= borders[1] + slack


def _ends_alike(row: list[Pair], above: list[Pair], side: int) -> bool:
    """Whether two rows have borders, and the same width."""
    ends = [max((pair.cells[side].borders or (0, 0))[1] for pair in own) for own in (row, above)]
    return all(ends) and abs(ends[0] - ends[1]) < 1
