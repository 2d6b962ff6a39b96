"""Make a document that was read from a file ready to be checked or imported."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ratebook.document import (
    Block,
    Document,
    Inline,
    Mark,
    Paragraph,
    Role,
    Span,
    Style,
    Table,
    accept,
    formatting_as_marks,
    reject,
)
from ratebook.document.walk import block_text, map_spans, notes, paragraphs, text_of
from ratebook.read.structure.levels import assign_levels
from ratebook.read.structure.titles import is_blank_page_notice, looks_like_heading

_SHORTEST_BROKEN_LINE = 40


def is_redline(document: Document) -> bool:
    return _is_tracked(document) or any(Style.STRIKE in span.style for span in _spans(document))


def one_side(document: Document, *, new: bool) -> Document:
    """A redline's new or old version. Underlining means insertion only where no change is tracked."""
    if _is_tracked(document):
        marked = map_spans(document, _struck_as_deleted)
    else:
        marked = formatting_as_marks(document)
    side = accept(marked) if new else reject(marked)
    blocks = _without_empty(side.blocks)
    return replace(side, blocks=tuple(blocks) if new else assign_levels(blocks, trust_levels=False))


def mended(document: Document) -> Document:
    """Join what lines and pages broke apart, and drop notices on blank pages. No other word changes."""
    blocks: list[Block] = []
    for block in _without_empty(document.blocks):
        last = blocks[-1] if blocks else None
        if isinstance(block, Paragraph) and is_blank_page_notice(block_text(block)):
            continue
        if isinstance(block, Paragraph) and isinstance(last, Paragraph) and _goes_on(last, block):
            space = (Span(" "),) if last.content else ()
            blocks[-1] = replace(last, content=(*last.content, *space, *block.content))
        else:
            blocks.append(block)
    return replace(document, blocks=tuple(blocks))


def _goes_on(first: Paragraph, second: Paragraph) -> bool:
    before, after = text_of(first.content).strip(), text_of(second.content).strip()
    if second.label or second.role not in (Role.BODY, Role.HEADING):
        return False
    if first.role is Role.TITLE:
        # A title that was taken from the running head has the place of the line under it.
        return (
            not before
            and looks_like_heading(after)
            and (first.origin is not second.origin or not first.origin.page)
        )
    if second.role is not Role.BODY or first.role not in (Role.BODY, Role.ITEM, Role.WHERE):
        return False
    if not before:
        return True
    if len(before) < _SHORTEST_BROKEN_LINE or not re.search(r"[\w,]$", before) or " = " in after[:50]:
        return False
    dangling = re.search(r" (?:the|of|a|an|to|by|for|in|with|under|its|sections?)$", before)
    return bool(dangling) or (after[:1].islower() and " " in after)


def _without_empty(blocks: Iterable[Block]) -> list[Block]:
    kept: list[Block] = []
    for block in blocks:
        if isinstance(block, Table):
            rows = tuple(row for row in block.rows if _has_words(Table((row,))))
            kept += [replace(block, rows=rows)] if rows else []
        elif _has_words(block):
            kept.append(block)
    return kept


def _has_words(block: Block) -> bool:
    return bool(block_text(block).strip()) or any(notes([block]))


def _struck_as_deleted(span: Span) -> Span:
    if span.mark is Mark.NONE and Style.STRIKE in span.style:
        return replace(span, mark=Mark.DELETED, style=span.style & ~Style.STRIKE)
    return span


def _is_tracked(document: Document) -> bool:
    marks = [piece.mark for piece in _pieces(document)]
    marks += [paragraph.mark for paragraph in paragraphs(document.blocks)]
    marks += [row.mark for block in document.blocks if isinstance(block, Table) for row in block.rows]
    return any(mark is not Mark.NONE for mark in marks)


def _pieces(document: Document) -> list[Inline]:
    footnotes = [paragraph for note in notes(document.blocks) for paragraph in note.body]
    return [piece for p in (*paragraphs(document.blocks), *footnotes) for piece in (*p.label, *p.content)]


def _spans(document: Document) -> list[Span]:
    return [piece for piece in _pieces(document) if isinstance(piece, Span) and piece.text.strip()]
