"""Measure a table: its type size, and each column's width and alignment."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ratebook.document import Cell, Paragraph, Row, RowRole, Table
from ratebook.document.walk import block_text, text_of
from ratebook.notation.typed_figures import is_figure_cell
from ratebook.write.docx.styles import CELL_PADDING, TABLE_SIZES

# Twentieths of a point for each half point of type size. A digit of Times is half an em wide.
_DIGIT_WIDTH = 5
_LETTER_WIDTH = 5.6
_LONGEST_WORD = 24  # anything longer may break
_LONGEST_HEAD = 16  # a longer column head wraps rather than widens its column
_NARROWEST_SHARE = 0.5
_WHOLE_PART = re.compile(r"[^\d.]*[\d,]*")


@dataclass
class Column:
    width: int = 0
    least: int = 3  # characters, with every line wrapped
    most: int = 3  # characters, with none wrapped
    figures: list[str] = field(default_factory=list)
    words: int = 0  # cells below the head that are not figures
    revised: bool = False  # some cell shows an old figure beside a new one
    decimal_stop: int | None = None

    @property
    def is_numeric(self) -> bool:
        return len(self.figures) >= max(self.words, 1)

    def find_decimal_stop(self, size: int) -> int | None:
        """Where the decimal points line up; None where flush right does as well."""
        tails = {len(_WHOLE_PART.sub("", figure, count=1)) for figure in self.figures}
        if self.revised or len(tails) < 2:
            return None
        return max(self.width - 2 * CELL_PADDING - max(tails) * size * _DIGIT_WIDTH - 20, 0)


def placed(row: Row) -> Iterator[tuple[int, Cell]]:
    """Each cell with the index of its first column."""
    index = 0
    for cell in row.cells:
        yield index, cell
        index += cell.columns


def figure_in(cell: Cell) -> str:
    """The cell's figure (in a redline, the newer one), or nothing if it holds anything else."""
    if len(cell.blocks) != 1 or not isinstance(line := cell.blocks[0], Paragraph):
        return ""
    text = text_of(piece for piece in line.content if piece.mark.in_new) or text_of(line.content)
    return text if not line.label and is_figure_cell(text) else ""


def measure(table: Table, room: int) -> tuple[int, list[Column]]:
    """The largest type size at which no word need break, and the columns at that size."""
    columns = [Column() for _ in range(max(sum(cell.columns for cell in row.cells) for row in table.rows))]
    for row in table.rows:
        for index, cell in placed(row):
            if cell.columns == 1:
                _take_in(columns[index], cell, is_head=row.role is RowRole.HEAD)

    def widths(size: int, *, wrapped: bool) -> list[float]:
        return [(c.least if wrapped else c.most) * size * _LETTER_WIDTH + 2 * CELL_PADDING for c in columns]

    size = next((size for size in TABLE_SIZES if sum(widths(size, wrapped=True)) <= room), TABLE_SIZES[-1])
    least, most = widths(size, wrapped=True), widths(size, wrapped=False)
    if sum(least) < room < sum(most):
        share = (room - sum(least)) / (sum(most) - sum(least))
        chosen = [low + (high - low) * share for low, high in zip(least, most, strict=True)]
    else:
        natural = most if sum(most) <= room else least
        total = min(max(sum(natural), room * _NARROWEST_SHARE), room)
        chosen = [width * total / sum(natural) for width in natural]
    for column, width in zip(columns, chosen, strict=True):
        column.width = int(width)
        column.decimal_stop = column.find_decimal_stop(size)
    return size, columns


def _take_in(column: Column, cell: Cell, *, is_head: bool) -> None:
    text = "\n".join(map(block_text, cell.blocks))
    longest_word = min(max(map(len, text.split()), default=0), _LONGEST_WORD) + is_head
    longest_line = max(map(len, text.split("\n")))
    column.least = max(column.least, longest_word)
    column.most = max(
        column.most, longest_word, min(longest_line, _LONGEST_HEAD) if is_head else longest_line
    )
    if is_head or not text:
        return
    if figure := figure_in(cell):
        column.figures.append(figure)
        column.revised |= figure != text
    else:
        column.words += 1
