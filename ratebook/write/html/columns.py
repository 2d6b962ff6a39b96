"""Measure a table: which columns hold figures, how their decimals align, and the size at which it fits."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from ratebook.document import Cell, Paragraph, Row, RowRole, Span, Table
from ratebook.document.design import Typeface
from ratebook.document.walk import block_text, text_of
from ratebook.notation.typed_figures import is_figure_cell
from ratebook.write.html.metrics import BOLD, ems, figure_ems

LONGEST_WORD = 40  # characters; a longer word may be broken
_TEXT_WIDTH = 468  # points, on upright Letter paper
_MARGINS = 144
_PADDING = 1.1  # ems, with the rule
_EASY_LINE = 16  # ems; narrower columns of prose are hard to read
_NARROW = 24  # ems
_FEW_ROWS = 20
_TICK = 0.8  # ems: a column of nothing wider holds check marks
_LONGEST_TAIL = 72  # twelfths of an em
_YEAR = re.compile(r"(19|20)\d\d")
_NO_FIGURE = re.compile(r"[-–—−]*|n/?a|none", re.IGNORECASE)
_UNIT = re.compile(r"(?<=[\d)])(?: ?[A-Za-z$¢]*(?:/[A-Za-z-]+)+| [A-Za-z]{1,5})$")
_TAIL = re.compile(r"(\.\d+|(?<=\d))\D*$")


@dataclass(slots=True)
class _Column:
    figures: int = 0
    words: int = 0
    whole: float = 0  # the widest part of a figure before its decimal point, in ems
    tail: float = 0  # the widest part from the point on
    tails: set[str] = field(default_factory=set)
    least: float = 0  # the widest thing that cannot wrap
    most: float = 0  # the widest cell below the head, unwrapped
    head: float = 0

    @property
    def is_numeric(self) -> bool:
        return self.figures > self.words

    @property
    def narrowest(self) -> float:
        return max(self.least, self.whole + self.tail) + _PADDING

    @property
    def unwrapped(self) -> float:
        return max(self.narrowest, self.most + _PADDING, self.head + _PADDING)

    @property
    def easy(self) -> float:
        return max(self.narrowest, min(self.most, _EASY_LINE) + _PADDING)


def positioned(row: Row) -> Iterator[tuple[int, Cell]]:
    position = 0
    for cell in row.cells:
        yield position, cell
        position += max(cell.columns, 1)


class Columns:
    def __init__(self, table: Table) -> None:
        self._columns: dict[int, _Column] = defaultdict(_Column)
        self._tails: dict[int, str] = {}  # by the identity of each cell that is a figure
        self._rows = len(table.rows)
        self._spanning = 0.0  # the widest head over several columns
        for row in table.rows:
            for position, cell in positioned(row):
                if cell.columns <= 1:
                    self._measure(self._columns[position], cell, row.role, first=not position)
                elif row.role is RowRole.HEAD:
                    self._spanning = max(self._spanning, ems(" ".join(map(block_text, cell.blocks))[:60]))
        self.count = max((sum(max(cell.columns, 1) for cell in row.cells) for row in table.rows), default=0)

    def alignment(self, position: int, cell: Cell) -> list[str]:
        """A cell's classes. A figure is set right, short of the edge by the decimals that it lacks."""
        column = self._columns[position]
        if cell.columns <= 1 and position and not column.figures and 0 < column.most <= _TICK:
            return ["centre"]
        if cell.columns > 1 or not column.is_numeric:
            return []
        if id(cell) not in self._tails:
            return ["right"]
        lack = min(round((column.tail - ems(self._tails[id(cell)])) * 12), _LONGEST_TAIL)
        return ["figure", f"tail-{lack}"] if lack else ["figure"]

    def lack(self, position: int, cell: Cell, typeface: Typeface) -> float:
        """The ems by which a figure's decimals fall short of its column's, in a typeface other than Times."""
        widest = max(figure_ems(tail, typeface) for tail in self._columns[position].tails)
        return min(widest - figure_ems(self._tails[id(cell)], typeface), _LONGEST_TAIL / 12)

    def fit(self) -> tuple[int, int]:
        """The type size in points, and the width in inches of the wider paper needed, or 0."""
        easy = sum(column.easy for column in self._columns.values())
        narrowest = sum(column.narrowest for column in self._columns.values())
        tight = (easy + 2 * narrowest) / 3
        for sheet, room in ((0, _TEXT_WIDTH), (11, 11 * 72 - _MARGINS)):
            for size, width in ((10, easy), (9, easy), (8, tight), (7, tight)):
                # The smallest type is better than a sideways page for a few rows, and worse for many.
                if size * width <= room and (size > 7 or sheet or self._rows <= _FEW_ROWS):
                    return size, sheet
        if 7 * narrowest <= 11 * 72 - _MARGINS:
            return 7, 11
        return 7, max(17, math.ceil((7 * narrowest + _MARGINS) / 72))

    @property
    def is_narrow(self) -> bool:
        """So small that it looks better spread out."""
        return (
            self._spanning < _EASY_LINE
            and sum(column.unwrapped for column in self._columns.values()) < _NARROW
        )

    @property
    def narrowest(self) -> float:
        return sum(column.narrowest for column in self._columns.values())

    def _measure(self, column: _Column, cell: Cell, role: RowRole, *, first: bool) -> None:
        weight = 1 if role is RowRole.BODY else BOLD
        texts = [block_text(block) for block in cell.blocks if isinstance(block, Paragraph)]
        for block in cell.blocks:
            if isinstance(block, Table):
                column.least = max(column.least, Columns(block).narrowest)
        figure = _last_figure(cell) if role is not RowRole.HEAD else ""
        if figure and not (first and _YEAR.fullmatch(figure)):
            tail = _TAIL.search(figure)
            self._tails[id(cell)] = end = re.sub(r"\d", "0", tail.group()) if tail else ""
            width = ems(end)
            column.tails.add(end)
            column.figures += 1
            column.tail = max(column.tail, width)
            column.whole = max(column.whole, ems(texts[0]) - width + 0.25 * (texts[0].strip() != figure))
            return
        for text in texts:
            longest = max(
                (ems(word[:LONGEST_WORD]) for word in text.replace("\u00a0", "_").split()), default=0
            )
            column.least = max(column.least, longest * weight)
            if role is RowRole.HEAD:
                column.head = max(column.head, ems(text[:60]) * weight)
            else:
                column.most = max(column.most, ems(text[:60]) * weight)
        if role in (RowRole.BODY, RowRole.TOTAL) and not _NO_FIGURE.fullmatch("".join(texts).strip()):
            column.words += 1


def _last_figure(cell: Cell) -> str:
    """The figure that a cell holds and ends with: in a redline the new one, unless there is none."""
    if len(cell.blocks) != 1 or not isinstance(paragraph := cell.blocks[0], Paragraph) or paragraph.label:
        return ""
    spans = [piece for piece in paragraph.content if isinstance(piece, Span)]
    whole = text_of(spans).strip()
    text = text_of(span for span in spans if span.mark.in_new).strip() or whole
    return text if len(whole) <= LONGEST_WORD and is_figure_cell(_UNIT.sub("", text)) else ""
