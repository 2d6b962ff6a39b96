"""Accept and reject a redline's marks."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ratebook.document.model import Block, Document, Inline, Mark, Note, Paragraph, Span, Style, Table
from ratebook.document.walk import map_spans


def accept(document: Document) -> Document:
    """The new version."""
    return _Side(new=True).document(document)


def reject(document: Document) -> Document:
    """The old version."""
    return _Side(new=False).document(document)


def formatting_as_marks(document: Document) -> Document:
    """Take struck text for deleted and underlined text for inserted, as in a redline made by hand."""

    def reread(span: Span) -> Span:
        if span.mark is not Mark.NONE or not span.style & (Style.STRIKE | Style.UNDERLINE):
            return span
        mark = Mark.DELETED if Style.STRIKE in span.style else Mark.INSERTED
        return replace(span, mark=mark, style=span.style & ~(Style.STRIKE | Style.UNDERLINE))

    return map_spans(document, reread)


@dataclass(frozen=True)
class _Side:
    new: bool

    def keeps(self, mark: Mark) -> bool:
        return mark.in_new if self.new else mark.in_old

    def document(self, document: Document) -> Document:
        return replace(document, blocks=self.blocks(document.blocks), running=self.lines(document.running))

    def lines(self, lines: Iterable[Paragraph]) -> tuple[Paragraph, ...]:
        return tuple(block for block in self.blocks(lines) if isinstance(block, Paragraph))

    def blocks(self, blocks: Iterable[Block]) -> tuple[Block, ...]:
        kept: list[Block] = []
        unended: Paragraph | None = None  # text whose paragraph break is gone
        for block in blocks:
            if isinstance(block, Table):
                table = self.table(block)
                if table.rows:
                    kept += [unended, table] if unended else [table]
                    unended = None
                continue
            paragraph = self.paragraph(block)
            if unended:
                content = unended.content + paragraph.content
                paragraph = replace(paragraph, label=unended.label or paragraph.label, content=content)
                unended = None
            if self.keeps(block.mark):
                kept.append(paragraph)
            elif paragraph.content:
                unended = paragraph
        return (*kept, unended) if unended else tuple(kept)

    def paragraph(self, paragraph: Paragraph) -> Paragraph:
        shape = (paragraph.role, paragraph.level)
        role, level = shape if self.new else paragraph.former_shape or shape
        return Paragraph(
            content=tuple(self.inline(piece) for piece in paragraph.content if self.keeps(piece.mark)),
            role=role,
            level=level,
            label=tuple(self.span(span) for span in paragraph.label if self.keeps(span.mark)),
            id=paragraph.id,
            origin=paragraph.origin,
        )

    def inline(self, piece: Inline) -> Inline:
        if isinstance(piece, Note):
            return Note(self.lines(piece.body), origin=piece.origin)
        return self.span(piece)

    def span(self, span: Span) -> Span:
        if span.mark is Mark.NONE and span.former_style is None:
            return span
        style = span.style if self.new or span.former_style is None else span.former_style
        return replace(span, style=style, mark=Mark.NONE, former_style=None)

    def table(self, table: Table) -> Table:
        rows = []
        for row in table.rows:
            cells = tuple(
                replace(cell, blocks=self.blocks(cell.blocks), mark=Mark.NONE)
                for cell in row.cells
                if self.keeps(cell.mark)
            )
            if cells and self.keeps(row.mark):
                rows.append(replace(row, cells=cells, mark=Mark.NONE))
        return replace(table, rows=tuple(rows))
