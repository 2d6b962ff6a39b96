"""Take a document as a clean version, whatever marks it carries."""

from collections.abc import Iterable, Iterator

from ratebook.document import (
    Block,
    Document,
    Inline,
    Mark,
    Note,
    Paragraph,
    Span,
    Style,
    accept,
    formatting_as_marks,
)
from ratebook.document.walk import map_spans, paragraphs


def as_version(document: Document) -> tuple[Document, bool]:
    """The document with any marks accepted, and whether it had some.

    Underlines alone may be headings and links; beside struck text, they are a redline's insertions.
    """
    blocks = (*document.blocks, *document.running)
    if any(isinstance(p, Span) and p.style & Style.STRIKE and p.text.strip() for p in _pieces(blocks)):
        return accept(formatting_as_marks(document)), True
    if any(map(_is_marked, _pieces(blocks))) or any(mark is not Mark.NONE for mark in _table_marks(blocks)):
        return accept(document), True
    return document, False


def _is_marked(piece: Paragraph | Inline) -> bool:
    if isinstance(piece, Note):
        return piece.mark is not Mark.NONE
    former = piece.former_style if isinstance(piece, Span) else piece.former_shape
    return piece.mark is not Mark.NONE or former is not None


def _pieces(blocks: Iterable[Block]) -> Iterator[Paragraph | Inline]:
    for paragraph in paragraphs(blocks):
        yield from (paragraph, *paragraph.label, *paragraph.content)
        for piece in paragraph.content:
            if isinstance(piece, Note):
                yield from _pieces(piece.body)


def _table_marks(blocks: Iterable[Block]) -> Iterator[Mark]:
    for row in (row for block in blocks if not isinstance(block, Paragraph) for row in block.rows):
        yield from (row.mark, *(cell.mark for cell in row.cells))
        for cell in row.cells:
            yield from _table_marks(cell.blocks)


def has_pictures(document: Document) -> bool:
    return any(isinstance(p, Span) and p.picture for p in _pieces((*document.blocks, *document.running)))


def without_pictures(document: Document) -> Document:
    return map_spans(document, lambda span: Span(" ", origin=span.origin) if span.picture else span)
