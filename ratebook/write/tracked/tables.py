"""Track the rows, cells and properties of two tables that are the same table."""

from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from itertools import takewhile
from typing import NamedTuple, Protocol

from ratebook.document import Cell, Mark
from ratebook.ooxml.building import add, find, make
from ratebook.ooxml.markup import Element, attribute, child, children, integer
from ratebook.ooxml.properties import ensure, put
from ratebook.write.docx.revisions import Revisions
from ratebook.write.tracked.formatting import mark_properties, track
from ratebook.write.tracked.guide import Guide, span_of
from ratebook.write.tracked.members import Pair, members


class Story(Protocol):
    revisions: Revisions

    def merge(self, old: Element, new: Element, guide: Guide | None) -> None: ...

    def are_equal(self, old: Element, new: Element) -> bool: ...

    def mark(self, member: Element, mark: Mark) -> None: ...

    def arrange(self, parent: Element, order: Sequence[Pair]) -> None: ...


class _Slot(NamedTuple):
    """A cell of the marked table. One that is in neither version keeps a row's others under their heads."""

    old: Element | None
    new: Element | None
    marked: Cell


def merge_tables(old: Element, new: Element, guide: Guide, story: Story) -> None:
    track(old, new, ("w:tblPr",), story.revisions)
    rows = list(_paired_rows(members(old), members(new), guide))
    layouts = [_slots(was, now, guide) for was, now in rows]
    _merge_grids(
        old, new, [slots for pair, slots in zip(rows, layouts, strict=True) if None not in pair], story
    )
    for (was, now), slots in zip(rows, layouts, strict=True):
        if was is not None and now is not None:
            _merge_rows(was, now, slots, guide, story)
        elif was is not None:
            _lone_row(was, Mark.DELETED, slots, new, story)
        elif now is not None:
            _lone_row(now, Mark.INSERTED, slots, new, story)
    story.arrange(new, rows)


def _paired_rows(olds: list[Element], news: list[Element], guide: Guide) -> Iterator[Pair]:
    places = {row: index for index, row in enumerate(olds)}
    done = 0
    inserted: list[Element] = []
    for row in news:
        match = guide.matches.get(row)
        place = places.get(match.old[0], -1) if match and match.old else -1
        if place < done or (find(row, "w:vMerge") and _hides_old_text(_slots(olds[place], row, guide))):
            inserted.append(row)
            continue
        yield from (*_replaced(olds[done:place], inserted), (olds[place], row))
        done, inserted = place + 1, []
    yield from _replaced(olds[done:], inserted)


def _replaced(deleted: list[Element], inserted: list[Element]) -> list[Pair]:
    """Deleted rows come first, but not between a merged cell and the new rows that it covers."""
    covered = list(takewhile(lambda row: any(map(_continues_merge, members(row))), inserted))
    return [
        *((None, row) for row in covered),
        *((row, None) for row in deleted),
        *((None, row) for row in inserted[len(covered) :]),
    ]


def _hides_old_text(slots: Iterable[_Slot]) -> bool:
    """A cell that is now merged with the one above does not print, and its deleted words would not either."""
    return any(
        old is not None and _continues_merge(new) and not _continues_merge(old) and find(old, "w:t")
        for old, new, _ in slots
    )


def _continues_merge(cell: Element | None) -> bool:
    merge = child(cell, "w:tcPr", "w:vMerge")
    return merge is not None and attribute(merge, "val") != "restart"


def _slots(old: Element | None, new: Element | None, guide: Guide) -> list[_Slot]:
    row = old if new is None else new
    match = None if row is None else guide.matches.get(row)
    marked = list(match.cells if match else ())
    olds = cells_of(old, [cell.mark.in_old for cell in marked])
    news = cells_of(new, [cell.mark.in_new for cell in marked])
    if olds is None or news is None:
        was, now = ([] if side is None else members(side) for side in (old, new))
        return [
            *(_Slot(cell, None, Cell(())) for cell in was),
            *(_Slot(None, cell, Cell(())) for cell in now),
        ]
    return list(map(_Slot, olds, news, marked))


def cells_of(row: Element | None, has: Sequence[bool]) -> list[Element | None] | None:
    """The row's own cell for each marked cell that it `has`; nothing if it has more than those."""
    cells = [] if row is None else members(row)
    skipped = sum(has) - len(cells)  # the Document has one more cell in front where a row starts late
    own = iter([*[None] * skipped, *cells])
    return [next(own) if is_there else None for is_there in has] if skipped >= 0 else None


def _merge_rows(old: Element, new: Element, slots: list[_Slot], guide: Guide, story: Story) -> None:
    for path in ("w:tblPrEx", "w:trPr"):
        track(old, new, (path,), story.revisions)
    for was, now, marked in slots:
        if was is not None and now is not None:
            _widen(now, marked)
            if not story.are_equal(was, now):
                track(was, now, ("w:tcPr",), story.revisions)
                story.merge(was, now, guide)
        elif (cell := was if now is None else now) is not None:
            mark = Mark.DELETED if now is None else Mark.INSERTED
            story.mark(cell, mark)
            mark_properties(ensure(cell, "w:tcPr"), mark, story.revisions)
    story.arrange(new, [(was, now) for was, now, _ in slots if was is not None or now is not None])


def _lone_row(row: Element, mark: Mark, slots: list[_Slot], table: Element, story: Story) -> None:
    story.mark(row, mark)
    widths = _widths(table)
    column = 0
    previous = None
    for was, now, marked in slots:
        cell = was if now is None else now
        if cell is None and marked.mark is not Mark.NONE and marked.mark.in_new is not mark.in_new:
            cell = make("w:tc")
            add(add(cell, "w:tcPr"), "w:tcW", w=sum(widths[column : column + 1]), type="dxa")
            add(cell, "w:p")
            members(row)[0].addprevious(cell) if previous is None else previous.addnext(cell)
        if cell is not None:
            _widen(cell, marked)
            if marked.mark is not Mark.NONE:
                mark_properties(ensure(cell, "w:tcPr"), marked.mark, story.revisions)
            previous = cell
        column += marked.columns


def _widen(cell: Element, marked: Cell) -> None:
    """A merged cell also covers the columns under it that only the other version has."""
    if marked.columns > 1 and marked.columns > span_of(cell):
        put(ensure(cell, "w:tcPr"), "w:gridSpan", marked.columns)


def _merge_grids(old: Element, new: Element, rows: list[list[_Slot]], story: Story) -> None:
    """Give the new table's grid the deleted columns too, and a record of the old grid."""
    former, widths = _widths(old), _widths(new)
    widest = max(rows, key=lambda slots: (_columns(slots), len(slots)), default=[])
    missing = _columns(widest) - len(widths)
    old_column = column = 0
    for slot in widest:
        if slot.old is not None and slot.new is None and missing > 0:
            added = [*former[old_column:], *[0] * missing][: min(span_of(slot.old), missing)]
            widths[column:column] = added
            missing -= len(added)
        old_column += 0 if slot.old is None else span_of(slot.old)
        column += _columns([slot])
    # A merged cell and the deleted ones that it replaces overrun the grid, where some readers cut a row.
    merging = [slots for slots in rows if any(slot.old is not None and slot.new is None for slot in slots)]
    widths += [0] * (max((sum(map(_written_span, slots)) for slots in merging), default=0) - len(widths))
    grid, former_grid = child(new, "w:tblGrid"), child(old, "w:tblGrid")
    if grid is None or former_grid is None or widths == former == _widths(new):
        return
    grid[:] = [make("w:gridCol", w=width) for width in widths]
    add(grid, "w:tblGridChange", id=story.revisions.new_id()).append(deepcopy(former_grid))


def _written_span(slot: _Slot) -> int:
    cell = slot.old if slot.new is None else slot.new
    return max(slot.marked.columns, 0 if cell is None else span_of(cell))


def _columns(slots: Iterable[_Slot]) -> int:
    return sum(slot.marked.columns for slot in slots)


def _widths(table: Element) -> list[int]:
    columns = children(child(table, "w:tblGrid"), "w:gridCol")
    return [integer(attribute(column, "w").partition(".")[0]) or 0 for column in columns]
