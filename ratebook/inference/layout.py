"""Undo what was done only for looks: tables lined up with tabs or dots, and prose set in a box."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from ratebook.document import Block, Cell, Document, Paragraph, Role, Row, Table
from ratebook.document.content import cut
from ratebook.document.walk import text_of
from ratebook.inference.figures import cell_figure

_GAP = re.compile(r"(?<!\$)\t\s*|(?<=\.\.\.)\s*(?=[-($\d])")
_FEWEST_ROWS = 3


def laid_out(document: Document) -> Document:
    """The same words in the same order."""
    blocks: list[Block] = []
    for is_row, run in groupby(_unboxed(document.blocks), key=lambda block: len(_cells(block)) > 1):
        lines = list(run)
        blocks += _tabulated(lines) if is_row else lines
    return replace(document, blocks=tuple(blocks))


def _unboxed(blocks: Sequence[Block]) -> Iterator[Block]:
    level = 0
    for block in blocks:
        if isinstance(block, Table) and [len(row.cells) for row in block.rows] == [1]:
            inner = _unboxed(block.rows[0].cells[0].blocks)
            yield from (replace(b, level=b.level or level) if isinstance(b, Paragraph) else b for b in inner)
        else:
            level = block.level if isinstance(block, Paragraph) and block.role is Role.HEADING else level
            yield block


def _cells(block: Block) -> list[Paragraph]:
    if not isinstance(block, Paragraph) or block.role is not Role.BODY or block.label:
        return []
    text = text_of(block.content)
    ends = [match.end() for match in _GAP.finditer(text.rstrip()) if text[: match.start()].strip()]
    starts = pairwise([0, *ends, len(text)])
    return [Paragraph(cut(block.content, *span), origin=block.origin) for span in starts]


def _tabulated(lines: list[Block]) -> list[Block]:
    """A table, if every line below the first has the same number of columns and ends in a figure."""
    rows = [_cells(line) for line in lines]
    width = len(rows[-1])
    regular = all(len(row) == width and cell_figure(text_of(row[-1].content)) for row in rows[1:])
    if len(rows) < _FEWEST_ROWS or not regular or len(rows[0]) not in (width - 1, width):
        return lines
    rows[0] = [Paragraph(())] * (width - len(rows[0])) + rows[0]
    made = (Row(tuple(Cell((cell,)) for cell in row), origin=row[-1].origin) for row in rows)
    return [Table(tuple(made), origin=lines[0].origin)]
