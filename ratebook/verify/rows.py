"""A cell's content must stay beside the same label, and span as many rows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from ratebook.findings import Severity
from ratebook.notation.tokens import is_figure
from ratebook.verify import tolerances
from ratebook.verify.cell_pairs import FILES, Pair, is_blank, is_entry, moved
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import MOST_QUOTED, Fault, counted, pages_of
from ratebook.verify.pieces import BOTH


def row_faults(comparison: Comparison, pairs: list[Pair]) -> Iterator[Fault]:
    yield from _in_other_rows(comparison, pairs)
    yield from _merged_down(comparison, pairs)


def _in_other_rows(comparison: Comparison, pairs: list[Pair]) -> Iterator[Fault]:
    rows: defaultdict[int, list[Pair]] = defaultdict(list)
    for pair in pairs:
        for cell in pair.cells:
            rows[id(cell.row)].append(pair)
    readings = comparison.found, comparison.expected
    doubts: list[Fault] = []
    for before, pair in pairwise(pairs):
        if before.cells[0].row is pair.cells[0].row and before.cells[1].row is pair.cells[1].row:
            continue
        if not pair.is_value or any(cell.grid is None or cell.is_tall for cell in pair.cells):
            continue
        labels = [[o for o in rows[id(pair.cells[s].row)] if o.may_label(pair, s)] for s in FILES]
        if any(o.cells[1 - s].is_level_with(pair.cells[1 - s]) for s in FILES for o in labels[s]):
            continue
        is_ruled_off = any(
            labels[s] and all(pair.cells[1 - s].is_ruled_off_from(o.cells[1 - s]) for o in labels[s])
            for s in FILES
        )
        is_ruled_off &= all(cell.borders for cell in pair.cells)
        # The lines of heads that wrap stand level by chance.
        has_labels = all(labels) and (
            is_entry(comparison, pair) or all(_opens_rows(own[0]) for own in labels)
        )
        if has_labels or is_ruled_off:
            here, there = (
                f"the row of {readings[s].quote(labels[s][0].cells[s].letters)}"
                if labels[s]
                else "a row of its own"
                for s in FILES
            )
            fault = moved(comparison, pair, f"stands in {here}, but in {there} in", here, there)
            if (all(labels) and is_entry(comparison, pair)) or not _is_in_same_row(comparison, pair):
                yield fault
            else:
                doubts.append(fault)
    if doubts:
        yield _unconfirmed(doubts)


def _is_in_same_row(comparison: Comparison, pair: Pair) -> bool:
    """Whether both files are prints whose tables, as they were read, give it a row with the same words."""
    rows = []
    for reading, cell in zip((comparison.found, comparison.expected), pair.cells, strict=True):
        slot = reading.piece_at(cell.letters.start).place.slot
        if not (slot and cell.segment):
            return False
        reach = tolerances.SAME_TABLE_ROW
        near = range(max(cell.letters.start - reach, 0), min(cell.letters.stop + reach, len(reading)))
        own = [p for p in reading.pieces_in(near) if p.place.slot and p.place.slot.row is slot.row]
        rows.append(reading.key_of(own))
    return rows[0] == rows[1]


def _unconfirmed(doubts: list[Fault]) -> Fault:
    """A print does not show whether the words beside a cell are its label, or a label that has wrapped."""
    pages = pages_of([fault.spot.origin for fault in doubts])
    version = doubts[0].version.reading.subject.name
    message = (
        f"the rows of {counted(len(doubts), 'cell')} ({pages}) agree with {version} "
        "only if the words beside them belong to labels that wrap"
    )
    notes = tuple(fault.message for fault in doubts[:MOST_QUOTED])
    return replace(doubts[0], code="unconfirmed", message=message, severity=Severity.WARNING, notes=notes)


def _opens_rows(pair: Pair) -> bool:
    is_whole = len(pair.cells[0].letters) == len(pair.cells[1].letters)
    return is_whole and all(cell.side_of(other) <= 0 for cell in pair.cells for other in cell.row)


def _merged_down(comparison: Comparison, pairs: list[Pair]) -> Iterator[Fault]:
    """A figure whose cell takes in the blank below it, in one file only."""
    rows = [list(row) for _, row in groupby(pairs, key=lambda pair: id(pair.cells[1].row))]
    for row, below in pairwise(rows):
        for pair in row[1:] if len(below[0].cells[1].row) < len(row) else ():
            is_typed = all(
                cell.slot for cell in pair.cells
            )  # in print, a missing rule may be a matter of taste
            is_price = pair.is_value and is_figure(comparison.found.quote(pair.cells[0].letters))
            if pair.cells[0].side_of(row[0].cells[0]) <= 0 or not (is_typed or is_price):
                continue
            covers = [pair.cells[s].reaches(row[0].cells[s], below[0].cells[s]) for s in FILES]
            is_tracked = any(
                piece.sides is not BOTH for piece in comparison.found.pieces_in(pair.cells[0].letters)
            )
            if (
                set(covers) == {True, False}
                and not is_tracked
                and all(is_blank(below[0].cells[s].row, pair.cells[s]) for s in FILES)
            ):
                here, there = ("two rows" if own else "one row" for own in covers)
                yield moved(comparison, pair, f"spans {here}, but {there} in", here, there)
