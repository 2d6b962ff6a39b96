"""Leave out the empty paragraphs that people use for spacing, in both versions of a redline."""

from collections.abc import Iterable
from dataclasses import replace

from ratebook.document import Block, Inline, Mark, Paragraph, Span


def without_blanks(blocks: Iterable[Block]) -> list[Block]:
    kept: list[Block] = []
    # Whether text is still waiting for its paragraph break, in the old version and in the new.
    old_waits = new_waits = False
    for block in blocks:
        if not isinstance(block, Paragraph):
            kept.append(block)
            old_waits = new_waits = False
            continue
        if not (old_waits or new_waits) and _is_plainly_text(block):
            kept.append(block)
            continue
        marks = [piece.mark for piece in (*block.label, *block.content) if _shows(piece)]
        in_old = old_waits or any(mark.in_old for mark in marks)
        in_new = new_waits or any(mark.in_new for mark in marks)
        ends_old, ends_new = in_old and block.mark.in_old, in_new and block.mark.in_new
        if block.mark is Mark.NONE and in_old != in_new:
            # In the other version this break would end an empty paragraph.
            one_sided = marks[0] if marks else Mark.INSERTED if in_new else Mark.DELETED
            content = tuple(_marked(piece, one_sided) for piece in block.content)
            block = replace(block, mark=one_sided, content=content)
        if marks or ends_old or ends_new or (block.content and (in_old or in_new)):
            kept.append(block)
        old_waits, new_waits = in_old and not ends_old, in_new and not ends_new
    return kept


def _is_plainly_text(paragraph: Paragraph) -> bool:
    first = paragraph.content[0] if paragraph.content else None
    return first is not None and paragraph.mark is first.mark is Mark.NONE and _shows(first)


def _shows(piece: Inline) -> bool:
    return not isinstance(piece, Span) or not piece.text.isspace()


def _marked(piece: Inline, mark: Mark) -> Inline:
    return piece if _shows(piece) else replace(piece, mark=mark)
