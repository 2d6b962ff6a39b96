"""Put a cycle's text on the sheets of the cycle before, moving as little as possible."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, groupby

from ratebook.document import Document, Mark, Paragraph
from ratebook.document.canonical import canonical
from ratebook.tariff_sheets.measure import Measure
from ratebook.tariff_sheets.model import Number, Sheet
from ratebook.tariff_sheets.units import Text


@dataclass(frozen=True)
class Line:
    """A unit of the redline, and the units of the two versions that it is part of."""

    marked: int
    old: int | None
    new: int | None


@dataclass
class Slot:
    """A sheet number, and what now stands under it."""

    number: Number
    units: Sequence[int]
    before: Sheet | None = None
    old_units: range = range(0)
    lines: list[Line] = field(default_factory=list)


def reads_alike(old: Text, old_units: Sequence[int], new: Text, new_units: Sequence[int]) -> bool:
    before, after = old.cut(old.shown(old_units)), new.cut(new.shown(new_units))
    return before == after or canonical(Document(before)) == canonical(Document(after))


def place(sheets: Sequence[Sheet], old: Text, marked: Text, measure: Measure) -> list[Slot]:
    """A slot for every earlier sheet, and for every new one that the text needs."""
    sides = zip(_units_on_side(marked, new=False), _units_on_side(marked, new=True), strict=True)
    lines = [Line(index, *pair) for index, pair in enumerate(sides)]
    ends = list(accumulate(sheet.size for sheet in sheets))
    slots = [
        Slot(sheet.number, (), sheet, range(end - sheet.size, end))
        for sheet, end in zip(sheets, ends, strict=True)
    ] or [Slot(Number(1), ())]
    homes = _homes(lines, [index for index, slot in enumerate(slots) for _ in slot.old_units], measure)
    for home, units in groupby(range(len(homes)), homes.__getitem__):
        slots[home].units = list(units)
    slots = list(_overflowed(slots, {line.old for line in lines if line.new is not None}, old, measure))
    _share_lines(lines, slots)
    return slots


def _units_on_side(marked: Text, *, new: bool) -> Iterator[int | None]:
    """For each unit of a redline, the unit of one version that `accept` or `reject` makes it part of."""

    def has(mark: Mark) -> bool:
        return mark.in_new if new else mark.in_old

    count, unended = 0, False
    for unit in marked.units:
        if isinstance(unit, Paragraph):
            present = has(unit.mark) or any(has(piece.mark) for piece in unit.content)
            yield count if present else None
            count += has(unit.mark)
            unended = (unended or present) and not has(unit.mark)
        elif has(unit.mark) and any(has(cell.mark) for cell in unit.cells):
            yield count + unended
            count, unended = count + unended + 1, False
        else:
            yield None


def _homes(lines: Sequence[Line], old_homes: Sequence[int], measure: Measure) -> list[int]:
    """Text stays on its sheet. New text goes where what it replaces began, or else after its neighbour."""
    homes: dict[int, int] = {}
    added: list[int] = []
    home = 0
    for stays, group in groupby(lines, lambda line: line.old is not None and line.new is not None):
        run = list(group)
        home = next((old_homes[line.old] for line in run if line.old is not None), home)
        for line in run:
            if stays and line.old is not None:
                home = old_homes[line.old]
            if line.new is not None and line.new not in homes:
                homes[line.new] = home
                added += [] if stays else [line.new]
    for unit in reversed(added):
        if unit + 1 in homes and measure.keeps_with_next(unit) and not measure.begins_sheet(unit + 1):
            homes[unit] = homes[unit + 1]
    return list(homes.values())


def _overflowed(slots: list[Slot], staying: set[int | None], old: Text, measure: Measure) -> Iterator[Slot]:
    carried: list[int] = []
    for slot, later in zip(slots, [*slots[1:], None], strict=True):
        units = [*carried, *slot.units]
        if reads_alike(old, slot.old_units, measure.text, units):
            parts = measure.at_breaks(units)
        else:
            parts = measure.sheets(units, revising=slot.before is not None)
        slot.units, *overflow = parts or [()]
        yield slot
        carried = []
        if later and _takes_overflow(later, slot, staying, measure):
            carried = [unit for part in overflow for unit in part]
            continue
        number = slot.number
        for part in overflow:
            number = number.next_before(later.number if later else None)
            yield Slot(number, part)


def _takes_overflow(later: Slot, slot: Slot, staying: set[int | None], measure: Measure) -> bool:
    """No number lies between 3 and 3A. And a sheet whose first lines are gone is revised in any case."""
    if later.number.whole == slot.number.whole:
        return True
    has_room = not later.old_units or later.old_units[0] not in staying
    return has_room and not (later.units and measure.begins_sheet(later.units[0]))


def _share_lines(lines: Sequence[Line], slots: Sequence[Slot]) -> None:
    """Struck text stays on its sheet, unless that would take it out of its order with text that moved on."""
    by_new = {unit: index for index, slot in enumerate(slots) for unit in slot.units}
    by_old = {unit: index for index, slot in enumerate(slots) for unit in slot.old_units}
    homes = {line: by_new[line.new] for line in lines if line.new is not None}
    of_old = [(line, line.old) for line in lines if line.old is not None]
    floor, ceiling = 0, len(slots)
    for line, unit in of_old:
        floor = homes.setdefault(line, max(by_old[unit], floor))
    for line, _ in reversed(of_old):
        ceiling = homes[line] = homes[line] if line.new is not None else min(homes[line], ceiling)
    for line in lines:
        if line in homes:
            slots[homes[line]].lines.append(line)
