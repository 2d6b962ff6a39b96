"""A document's body and footnotes as plain text."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Literal

from ratebook.document import (
    Block,
    Document,
    Inline,
    Mark,
    Note,
    Paragraph,
    Span,
    Style,
    Unread,
    accept,
    formatting_as_marks,
    reject,
)
from ratebook.document.walk import named_text, notes, paragraphs, plain_text, text_of
from ratebook.errors import InputError
from ratebook.read import read_document

Changes = Literal["show", "accept", "reject"]


def text(file: str | Path, *, changes: Changes = "show") -> str:
    """The words of a PDF, DOCX or text file, without running heads, contents or page numbers.

    `changes` says what to do with a redline's marks: `accept` gives the new version, `reject` the old one,
    and `show` both, as `[-old-]{+new+}`.
    """
    return text_and_gaps(file, changes=changes)[0]


def text_and_gaps(file: str | Path, *, changes: Changes = "show") -> tuple[str, tuple[Unread, ...]]:
    """As `text`, with the parts of the file that could not be read."""
    if changes not in ("show", "accept", "reject"):
        raise InputError(f"`changes` is show, accept or reject, not {changes!r}.")
    document = read_document(file)
    if changes == "show":
        marked = formatting_as_marks(document) if _has_struck_text(document) else document
        version = Document(_bracketed_blocks(marked.blocks))
    else:
        version = (accept if changes == "accept" else reject)(formatting_as_marks(document))
    return plain_text(version), document.unread


def _has_struck_text(document: Document) -> bool:
    """Underlines alone may be headings and links; beside strikes, they are a redline's insertions."""
    lines = [*paragraphs(document.blocks), *(line for note in notes(document.blocks) for line in note.body)]
    pieces = (piece for line in lines for piece in (*line.label, *line.content))
    return any(isinstance(p, Span) and Style.STRIKE in p.style and p.text.strip() for p in pieces)


def _bracketed_blocks(blocks: Iterable[Block], outer: Mark = Mark.NONE) -> tuple[Block, ...]:
    shown: list[Block] = []
    for block in blocks:
        if isinstance(block, Paragraph):
            shown.append(_bracketed_paragraph(block, outer))
            continue
        rows = []
        for row in block.rows:
            cells = (
                replace(cell, blocks=_bracketed_blocks(cell.blocks, _first_mark(cell.mark, row.mark, outer)))
                for cell in row.cells
            )
            rows.append(replace(row, cells=tuple(cells)))
        shown.append(replace(block, rows=tuple(rows)))
    return tuple(shown)


def _bracketed_paragraph(paragraph: Paragraph, outer: Mark) -> Paragraph:
    label = Span(text_of(_bracketed(paragraph.label, outer)))
    return replace(paragraph, label=(label,), content=tuple(_bracketed(paragraph.content, outer)))


def _bracketed(content: Iterable[Inline], outer: Mark) -> Iterator[Inline]:
    for mark, group in groupby(content, key=lambda piece: _first_mark(piece.mark, outer)):
        pieces = list(group)
        words = text_of(pieces) if mark is Mark.NONE else named_text(pieces)
        if words and mark is not Mark.NONE:
            words = f"{{+{words}+}}" if mark.in_new else f"[-{words}-]"
        yield Span(words)
        for piece in pieces:
            if isinstance(piece, Note):
                yield Note(tuple(_bracketed_paragraph(line, mark) for line in piece.body))


def _first_mark(*marks: Mark) -> Mark:
    return next((mark for mark in marks if mark is not Mark.NONE), Mark.NONE)
