"""The form in which two documents that read alike are equal. The laws of a redline hold in this form."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from ratebook.document.model import Block, Cell, Document, Inline, Note, Paragraph, Role, Span, Style, Table
from ratebook.notation.tokens import fold


def canonical(document: Document, *, formatting: bool = True) -> Document:
    """A version, not a redline, without the differences that no reader would call a change.

    Text is folded and trimmed, spans of one look are joined, and a label becomes the first word of its
    paragraph. Contents entries, empty paragraphs and the widths of cells go. Without `formatting`, so do
    styles, roles and levels.
    """
    return replace(
        document,
        blocks=_blocks(document.blocks, formatting),
        running=_lines(document.running, formatting),
    )


def is_compared(block: Block) -> bool:
    """False for a contents entry and for a block with nothing in it."""
    if isinstance(block, Table):
        return any(row.cells for row in block.rows)
    pieces = (*block.label, *block.content)
    return block.role is not Role.CONTENTS and any(
        isinstance(piece, Note) or fold(piece.text).strip() for piece in pieces
    )


def _blocks(blocks: Iterable[Block], formatting: bool) -> tuple[Block, ...]:
    return tuple(
        _table(block, formatting) if isinstance(block, Table) else _paragraph(block, formatting)
        for block in filter(is_compared, blocks)
    )


def _lines(lines: Iterable[Paragraph], formatting: bool) -> tuple[Paragraph, ...]:
    return tuple(_paragraph(line, formatting) for line in lines if is_compared(line))


def _table(table: Table, formatting: bool) -> Table:
    rows = (
        replace(row, cells=tuple(Cell(_blocks(cell.blocks, formatting), key=cell.key) for cell in row.cells))
        for row in table.rows
        if row.cells
    )
    return replace(table, rows=tuple(rows))


def _paragraph(paragraph: Paragraph, formatting: bool) -> Paragraph:
    content: list[Inline] = []
    pieces = _spaced((*paragraph.label, Span(" "), *paragraph.content), formatting)
    for style, run in groupby(pieces, key=_style_of_text):
        if style is None:
            content += run
        else:
            content.append(Span("".join(piece.text for piece in run if isinstance(piece, Span)), style))
    role, level = (paragraph.role, paragraph.level) if formatting else (Role.BODY, 0)
    return Paragraph(tuple(content), role, level, id=paragraph.id, origin=paragraph.origin)


def _style_of_text(piece: Inline) -> Style | None:
    return piece.style if isinstance(piece, Span) and piece.picture is None else None


def _spaced(pieces: Iterable[Inline], formatting: bool) -> Iterator[Inline]:
    """Words and notes with single spaces between them. A space has the look that its neighbours share."""
    before: Style | None = None
    space_due = False
    for piece in pieces:
        if isinstance(piece, Note):
            text, style = " ", Style.PLAIN
            word: Inline = Note(_lines(piece.body, formatting))
        elif piece.picture:
            text, style = piece.text, Style.PLAIN
            word = Span(text, picture=piece.picture)
        else:
            text, style = fold(piece.text), piece.style if formatting else Style.PLAIN
            space_due |= text.startswith(" ")
            if not text.strip():
                continue
            word = Span(text.strip(), style)
        if space_due and before is not None:
            yield Span(" ", before & style)
        yield word
        before, space_due = style, isinstance(piece, Span) and text.endswith(" ")
