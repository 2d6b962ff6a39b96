"""Agreements set whole clauses in heading styles, for their numbers. Our style would make them all bold."""

import re
from dataclasses import replace

from ratebook.document import Block, Document, Paragraph, Role, Table
from ratebook.document.walk import text_of

_BOLD_ROLES = (Role.HEADING, Role.TITLE, Role.COVER_TITLE, Role.CAPTION)
_LONGEST_HEADING = 30  # words
_SHORTEST_SENTENCE = 5
_SENTENCE_END = re.compile(r"[.:;,][\"”)]?(?: and| or)?$")


def with_clauses_as_text(marked: Document) -> Document:
    """The redline, with each heading that reads as prose made a list item or plain text."""
    return replace(marked, blocks=tuple(map(_block, marked.blocks)))


def _block(block: Block) -> Block:
    if isinstance(block, Table) or block.role not in _BOLD_ROLES or not _is_prose(block):
        return block
    role = Role.ITEM if block.label else Role.BODY
    former = block.former_shape and (
        role if block.former_shape[0] in _BOLD_ROLES else block.former_shape[0],
        block.former_shape[1],
    )
    return replace(block, role=role, former_shape=None if former == (role, block.level) else former)


def _is_prose(paragraph: Paragraph) -> bool:
    text = text_of(piece for piece in paragraph.content if piece.mark.in_new or not paragraph.mark.in_new)
    words = text.split()
    if len(words) > _LONGEST_HEADING or "=" in words:
        return True
    is_lower_case = 2 * sum(word[0].islower() for word in words) > len(words)
    return len(words) >= _SHORTEST_SENTENCE and is_lower_case and bool(_SENTENCE_END.search(text.strip()))
