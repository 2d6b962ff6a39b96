"""Take out of a table what only served its page: dot leaders, change symbols, and notes inside its border."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ratebook.document import Aside, Block, Cell, Document, Paragraph, Role, Row, Table
from ratebook.document.content import stripped, without
from ratebook.document.walk import block_text, paragraphs, text_of
from ratebook.notation.cells import LEADER, read_cell

_LEADER = re.compile(rf"\s*{LEADER}\s*$")
_SYMBOL = re.compile(r"(?:^|\s+|(?<=\d)(?=\())(?:\(([CDILNRT])\)|([CDILNRT]))$")
_SHORTEST_NOTE = 120


def tidied(document: Document) -> Document:
    """The symbols are set aside: they mark changes from a revision that the cycle does not have."""
    tables = [block for block in document.blocks if isinstance(block, Table)]
    # Without an (I) or an (R), a letter beside a figure is more likely the call of a note.
    letters = {match[1] or match[2] for line in paragraphs(tables) if (match := _symbol(line))}
    tidier = _Tidier(has_symbols=bool(letters & {"I", "R"}))
    blocks = [
        part
        for block in document.blocks
        for part in (tidier.parts(block) if isinstance(block, Table) else [_without_dash(block)])
    ]
    return replace(document, blocks=tuple(blocks), aside=(*document.aside, *tidier.symbols))


def _without_dash(line: Paragraph) -> Paragraph:
    """In `Schedule 7 - Lighting` the dash only parts the code from the name, which the book sets under it."""
    dash = re.match(r"[-–—]\s+", text_of(line.content)) if line.role is Role.TITLE and line.label else None
    return replace(line, content=without(line.content, *dash.span())) if dash else line


def _symbol(line: Paragraph) -> re.Match[str] | None:
    text = text_of(line.content)
    match = _SYMBOL.search(text)
    return match if match and read_cell(text[: match.start()]) else None


class _Tidier:
    def __init__(self, *, has_symbols: bool) -> None:
        self.has_symbols = has_symbols
        self.symbols: list[Aside] = []

    def parts(self, table: Table) -> Iterator[Block]:
        """The table, and then as paragraphs the rows of prose that end it."""
        count = len(table.rows)
        while count > 1 and _is_note(table.rows[count - 1]):
            count -= 1
        yield replace(
            table,
            rows=tuple(replace(row, cells=tuple(map(self._cell, row.cells))) for row in table.rows[:count]),
        )
        notes = paragraphs([Table(table.rows[count:])])
        yield from (replace(line, role=Role.BODY) for line in notes if line.content)

    def _cell(self, cell: Cell) -> Cell:
        return replace(
            cell, blocks=tuple(self._line(b) if isinstance(b, Paragraph) else b for b in cell.blocks)
        )

    def _line(self, line: Paragraph) -> Paragraph:
        match = _LEADER.search(text_of(line.content))
        if match is None and self.has_symbols and (match := _symbol(line)):
            self.symbols.append(Aside("margin-symbol", match[0].strip(), line.origin))
        return replace(line, content=stripped(without(line.content, *match.span()))) if match else line


def _is_note(row: Row) -> bool:
    filled = [cell for cell in row.cells if any(block_text(block).strip() for block in cell.blocks)]
    if len(filled) != 1 or filled[0].columns == 1 or any(isinstance(b, Table) for b in filled[0].blocks):
        return False
    return sum(len(block_text(block)) for block in filled[0].blocks) >= _SHORTEST_NOTE
