"""Mark whole blocks: inserted, deleted, or as one end of a move."""

from dataclasses import dataclass, replace

from ratebook.document import Block, Inline, Mark, Note, Paragraph, Row, Span, Table


@dataclass(frozen=True, slots=True)
class Stamp:
    """Gives `mark` to all that has none, and drops what belongs only to the other version.

    So the two ends of a move are made from one comparison, and each shows its own side of the edits.
    """

    mark: Mark
    move: str = ""

    def block(self, block: Block) -> Block:
        if isinstance(block, Paragraph):
            return self.paragraph(block)
        return self.table(block)

    def table(self, table: Table) -> Table:
        return replace(table, rows=tuple(self.row(row) for row in table.rows if self._has(row.mark)))

    def row(self, row: Row) -> Row:
        cells = tuple(
            replace(cell, mark=Mark.NONE, blocks=self.blocks(cell.blocks))
            for cell in row.cells
            if self._has(cell.mark)
        )
        return replace(row, cells=cells, mark=self._own(row.mark))

    def blocks(self, blocks: tuple[Block, ...]) -> tuple[Block, ...]:
        return tuple(self.block(b) for b in blocks if isinstance(b, Table) or self._has(b.mark))

    def paragraph(self, paragraph: Paragraph) -> Paragraph:
        role, level = (self.mark.in_old and paragraph.former_shape) or (paragraph.role, paragraph.level)
        return Paragraph(
            content=tuple(self.inline(piece) for piece in paragraph.content if self._has(piece.mark)),
            role=role,
            level=level,
            label=tuple(self.span(span) for span in paragraph.label if self._has(span.mark)),
            mark=self._own(paragraph.mark),
            move=self.move,
            id=paragraph.id,
            origin=paragraph.origin,
        )

    def inline(self, piece: Inline) -> Inline:
        if isinstance(piece, Span):
            return self.span(piece)
        body = tuple(self.paragraph(line) for line in piece.body if self._has(line.mark))
        return Note(body, self._own(piece.mark), piece.origin)

    def span(self, span: Span) -> Span:
        style = span.former_style if self.mark.in_old and span.former_style is not None else span.style
        return replace(span, style=style, mark=self._own(span.mark), former_style=None)

    def _has(self, mark: Mark) -> bool:
        return mark.in_old if self.mark.in_old else mark.in_new

    def _own(self, mark: Mark) -> Mark:
        return self.mark if mark is Mark.NONE else mark


INSERT, DELETE = Stamp(Mark.INSERTED), Stamp(Mark.DELETED)


def move_ends(name: str) -> tuple[Stamp, Stamp]:
    return Stamp(Mark.MOVED_FROM, name), Stamp(Mark.MOVED_TO, name)
