"""Visit a document's paragraphs and read their text."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from ratebook.document.model import PICTURE_TEXT, Block, Document, Inline, Note, Paragraph, Role, Span, Table


def paragraphs(blocks: Iterable[Block]) -> Iterator[Paragraph]:
    """Every paragraph in reading order, those in tables included and those in notes not."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        else:
            for row in block.rows:
                for cell in row.cells:
                    yield from paragraphs(cell.blocks)


def notes(blocks: Iterable[Block]) -> Iterator[Note]:
    for paragraph in paragraphs(blocks):
        yield from (piece for piece in paragraph.content if isinstance(piece, Note))


def text_of(content: Iterable[Inline]) -> str:
    return "".join(piece.text for piece in content if isinstance(piece, Span))


def named_text(content: Iterable[Inline]) -> str:
    """As `text_of`, with each picture named by its digest: `[picture 3fa2b1c4]`."""
    spans = (piece for piece in content if isinstance(piece, Span))
    return "".join(f"[picture {span.picture.digest[:8]}]" if span.picture else span.text for span in spans)


def block_text(block: Block) -> str:
    """A paragraph with its label, or a table as lines of tab-separated cells. Marks are ignored."""
    if isinstance(block, Paragraph):
        return " ".join(filter(None, (text_of(block.label), text_of(block.content))))
    return "\n".join(
        "\t".join(" ".join(map(block_text, cell.blocks)) for cell in row.cells) for row in block.rows
    )


def plain_text(document: Document) -> str:
    """The body and then its footnotes, without running heads, contents or pictures."""
    body = [b for b in document.blocks if isinstance(b, Table) or b.role is not Role.CONTENTS]
    parts = [block_text(block) for block in body]
    parts += [" ".join(map(block_text, note.body)) for note in notes(body)]
    parts = [part.replace(PICTURE_TEXT, "") for part in parts]
    return "\n\n".join(part for part in parts if part.strip()) + "\n"


def map_spans(document: Document, change: Callable[[Span], Span]) -> Document:
    """The same document with `change` applied to every span, in labels, notes and running heads too."""

    def in_paragraph(paragraph: Paragraph) -> Paragraph:
        content = tuple(
            change(piece)
            if isinstance(piece, Span)
            else replace(piece, body=tuple(map(in_paragraph, piece.body)))
            for piece in paragraph.content
        )
        return replace(paragraph, label=tuple(map(change, paragraph.label)), content=content)

    def in_block(block: Block) -> Block:
        if isinstance(block, Paragraph):
            return in_paragraph(block)
        rows = tuple(
            replace(row, cells=tuple(replace(c, blocks=tuple(map(in_block, c.blocks))) for c in row.cells))
            for row in block.rows
        )
        return replace(block, rows=rows)

    return replace(
        document,
        blocks=tuple(map(in_block, document.blocks)),
        running=tuple(map(in_paragraph, document.running)),
    )
