"""Where sheets end.

Heights are estimated from the text, never taken from a layout: sheet numbers are filed, so they may not
depend on a machine's fonts or a project's templates. Changing a constant here renumbers tariffs on file.
"""

import math
import string
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, pairwise, takewhile

from ratebook.document import Block, Cell, Paragraph, Role, Row, RowRole, Table
from ratebook.document.pictures import picture_height
from ratebook.document.walk import block_text, notes, paragraphs, text_of
from ratebook.tariff_sheets.units import Text

# In points.
_HEIGHT, _WIDTH = 595, 468
_SIZE, _NOTE_SIZE = 11, 9
_INDENT, _DEEPEST = 22, 156
_LEADING = 1.3
_TABLE_SIZES = (10, 9, 8, 7)
_ROW_PADDING, _TABLE_MARGINS = 6, 18
_SPACE_AROUND = {Role.TITLE: 45, Role.HEADING: 14, Role.CAPTION: 13, Role.ITEM: 5, Role.STEP: 3}
_SPACE_AFTER_TEXT = 7

# In ems: the widths of an average serif face. Capitals and all else count as wide.
_NARROW, _MIDDLING, _WIDE = 0.28, 0.48, 0.72
_WIDTHS = dict.fromkeys(string.ascii_lowercase + string.digits + "$", _MIDDLING) | {"m": _WIDE, "w": _WIDE}
_WIDTHS |= dict.fromkeys(" ,.:;'()/-fijlrt", _NARROW)

_BOLD = 1.08
_RAGGED = 1.04  # lines end short of the margin
_SIDEWAYS = 1.45  # a sheet turned for a wide table is this much shorter
_FIRST_FILL = 0.92  # of a new sheet, so that a small revision does not overflow it
_SHORT_TABLE = 16  # rows that stay together
_OPENERS = (Role.TITLE, Role.HEADING, Role.CAPTION)
_KEPT_RUNS = (Role.FORMULA, Role.STEP)


class Measure:
    def __init__(self, text: Text, breaks: Collection[str]) -> None:
        self.text, self.breaks = text, breaks
        self._heights = [height for block in text.blocks for height in _heights(block)]

    def begins_sheet(self, unit: int) -> bool:
        paragraph = self.text.units[unit]
        return isinstance(paragraph, Paragraph) and (
            paragraph.role is Role.TITLE or paragraph.id in self.breaks
        )

    def keeps_with_next(self, unit: int) -> bool:
        piece, block = self.text.units[unit], self.text.blocks[self.text.places[unit][0]]
        if isinstance(piece, Paragraph):
            after = self.text.units[unit + 1] if unit + 1 < len(self.text.units) else None
            runs_on = piece.role in _KEPT_RUNS and isinstance(after, Paragraph) and after.role is piece.role
            return piece.role in _OPENERS or runs_on or text_of(piece.content).rstrip().endswith(":")
        assert isinstance(block, Table)
        binds = piece.role in (RowRole.HEAD, RowRole.GROUP) or len(block.rows) <= _SHORT_TABLE
        return binds and piece is not block.rows[-1]

    def at_breaks(self, units: Sequence[int]) -> list[Sequence[int]]:
        starts = [index for index, unit in enumerate(units) if not index or self.begins_sheet(unit)]
        return [units[start:stop] for start, stop in pairwise([*starts, len(units)])]

    def sheets(self, units: Sequence[int], *, revising: bool = False) -> list[Sequence[int]]:
        """A sheet that is being revised keeps all that it can hold. New sheets are left some room."""
        sheets: list[Sequence[int]] = []
        for rest in self.at_breaks(units):
            while rest:
                count = self._fitting(rest, _HEIGHT)
                if count < len(rest):
                    count = count if revising and not sheets else self._fitting(rest, _FIRST_FILL * _HEIGHT)
                    ends = (end for end in range(count, 0, -1) if not self.keeps_with_next(rest[end - 1]))
                    count = next(ends, 0) or self._least(rest, count)
                sheets.append(rest[:count])
                rest = rest[count:]
        return sheets

    def _fitting(self, units: Sequence[int], room: float) -> int:
        room -= sum(self._heights[head] for head in self.text.heads_above(units[0]))
        totals = accumulate(self._heights[unit] for unit in units)
        return len(list(takewhile(lambda total: total <= room, totals)))

    def _least(self, units: Sequence[int], fitting: int) -> int:
        """Where nothing that fits may end a sheet, headings take one more unit, which is then set smaller."""
        last = self.text.units[units[fitting - 1]] if fitting else None
        return fitting + (last is None or last.role in (*_OPENERS, RowRole.HEAD))


def _heights(block: Block) -> Iterator[float]:
    if isinstance(block, Paragraph):
        indent = 0 if block.role is Role.TITLE else min(_INDENT * block.level, _DEEPEST)
        size = _SIZE * (_BOLD if block.role in _OPENERS else 1)
        lines = _lines(text_of(block.content), size, _WIDTH - indent)
        space = _SPACE_AROUND.get(block.role, _SPACE_AFTER_TEXT)
        yield lines * _SIZE * _LEADING + space + _notes(block) + picture_height(block)
        return
    size, widths, stretch = _columns(block)
    for row in block.rows:
        lines = max(
            (
                _lines("\n".join(map(block_text, cell.blocks)), size, sum(widths[at : at + cell.columns]))
                for at, cell in _positioned(row)
            ),
            default=1,
        )
        height = lines * size * 1.2 + _ROW_PADDING + _TABLE_MARGINS * (row is block.rows[0])
        height += max((sum(map(picture_height, paragraphs(cell.blocks))) for cell in row.cells), default=0)
        yield (height + _notes(Table((row,)))) * stretch


def _columns(table: Table) -> tuple[int, list[float], float]:
    """The type size, the columns' widths, and how much more of a sheet each row takes if that is turned.

    Each column has room for its longest word, and a share of the rest by the length of its text.
    """
    count = max((at + cell.columns for row in table.rows for at, cell in _positioned(row)), default=0)
    least, most = [1.0] * count, [1.0] * count  # in ems
    for row in table.rows:
        for at, cell in _positioned(row):
            for text in map(block_text, cell.blocks if cell.columns == 1 else ()):
                least[at] = max([least[at], *(_ems(word) * _RAGGED for word in text.split())])
                most[at] = max(most[at], least[at], _ems(text) * _RAGGED)
    needed, wanted = sum(least) + count, sum(most) - sum(least)
    stretch = 1 if needed * _TABLE_SIZES[-1] <= _WIDTH else _SIDEWAYS
    size = next((size for size in _TABLE_SIZES if needed * size <= _WIDTH * stretch), _TABLE_SIZES[-1])
    share = min(max(_WIDTH * stretch / size - needed, 0) / wanted, 1) if wanted else 0
    return (
        size,
        [size * (low + (high - low) * share) + 1 for low, high in zip(least, most, strict=True)],
        stretch,
    )


def _positioned(row: Row) -> Iterator[tuple[int, Cell]]:
    return zip(accumulate((cell.columns for cell in row.cells), initial=0), row.cells, strict=False)


def _ems(text: str) -> float:
    return sum(_WIDTHS.get(character, _WIDE) for character in text)


def _lines(text: str, size: float, width: float) -> int:
    return sum(max(math.ceil(_ems(line) * size * _RAGGED / width), 1) for line in text.split("\n"))


def _notes(block: Block) -> float:
    texts = ["\n".join(map(block_text, note.body)) for note in notes([block])]
    return sum(_lines(text, _NOTE_SIZE, _WIDTH) * _NOTE_SIZE * _LEADING + _NOTE_SIZE for text in texts)
