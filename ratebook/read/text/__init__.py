"""Read Markdown and plain text."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import PurePath

from ratebook.document import (
    Block,
    Cell,
    Document,
    Inline,
    Mark,
    Note,
    Origin,
    Paragraph,
    Role,
    Row,
    RowRole,
    Span,
    Style,
    Table,
)
from ratebook.document.content import wholly_struck
from ratebook.read.structure import infer_structure
from ratebook.read.text.inline import Fragment, InlineReader
from ratebook.read.text.lines import Passage, passages
from ratebook.read.text.tables import Grid

__all__ = ["read_text"]


def read_text(text: str, name: str) -> Document:
    """The document in `text`. Markup that has no partner or makes no sense stays as the text that it is."""
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    parts = list(passages(text))
    notes = _called_notes(parts, text, name)
    reader = InlineReader(name, text, notes.get)
    blocks: list[Block] = []
    for part in parts:
        if isinstance(part, Grid):
            blocks.append(_table(part, reader))
        elif part.note not in notes:
            blocks.append(_paragraph(part, reader))
    kept = [block for block in blocks if (block.rows if isinstance(block, Table) else block.content)]
    # Transcribers choose the number of `#` by eye, so the labels say more about depth.
    structured = infer_structure(kept, trust_levels=False)
    return Document(tuple(map(_with_bullet, structured)), title=PurePath(name).stem)


def _with_bullet(block: Block) -> Block:
    """A list item prints a bullet unless it turned out to have a label of its own, as in `- (a) text`."""
    if isinstance(block, Table) or block.role is not Role.ITEM or block.label:
        return block
    style = Style.STRIKE if wholly_struck(block) else Style.PLAIN
    return replace(block, label=(Span("•", style, block.mark, origin=block.origin),))


def _called_notes(parts: list[Passage | Grid], text: str, name: str) -> dict[str, Note]:
    """The footnotes that the body calls. Any other stays in the body, so that no text is lost."""
    defined = [part for part in parts if isinstance(part, Passage) and part.note]
    if not defined:
        return {}
    called: set[str] = set()
    scout = InlineReader(name, text, called.add)
    for part in parts:
        if isinstance(part, Grid):
            _table(part, scout)
        elif not part.note:
            scout.read(part.lines)
    reader = InlineReader(name, text)
    bodies: dict[str, list[Paragraph]] = {}
    for part in defined:
        if part.note in called:
            bodies.setdefault(part.note, []).append(_paragraph(replace(part, role=Role.BODY), reader))
    return {note: Note(tuple(body)) for note, body in bodies.items()}


def _paragraph(passage: Passage, reader: InlineReader) -> Paragraph:
    content = reader.read(passage.lines)
    origin = _origin(passage.lines[0], reader.file)
    return Paragraph(content, passage.role, passage.level, mark=_common_mark(content), origin=origin)


def _table(grid: Grid, reader: InlineReader) -> Table:
    width = max(map(len, grid.rows))
    rows = []
    for index, fragments in enumerate(grid.rows):
        contents = [reader.read([fragment]) for fragment in fragments]
        if not any(contents):
            continue
        cells = [
            Cell((Paragraph(content, origin=_origin(fragment, reader.file)),))
            for content, fragment in zip(contents, fragments, strict=True)
        ]
        cells += [Cell((Paragraph(()),))] * (width - len(cells))
        role = RowRole.HEAD if grid.has_head and index == 0 else RowRole.BODY
        mark = _common_mark(piece for content in contents for piece in content)
        rows.append(Row(tuple(cells), role, mark, origin=Origin(reader.file, fragments[0].line, 1)))
    return Table(tuple(rows), origin=rows[0].origin if rows else Origin(reader.file))


def _common_mark(content: Iterable[Inline]) -> Mark:
    """A paragraph or row comes or goes when all of its text does."""
    marks = {piece.mark for piece in content if not isinstance(piece, Span) or piece.text.strip()}
    return marks.pop() if len(marks) == 1 else Mark.NONE


def _origin(fragment: Fragment, file: str) -> Origin:
    return Origin(file, fragment.line, fragment.column, len(fragment.text.rstrip()))
