"""Headers and footers that differ from one schedule to the next."""

from collections import Counter
from dataclasses import replace

from ratebook.document import Document, Paragraph, Role, Span
from ratebook.document.walk import text_of
from ratebook.notation.tokens import fold
from ratebook.redline.inline_changes import is_changed
from ratebook.redline.likeness import plain

ROOM_ON_A_PAGE = 2  # headers, and as many footers


def is_crowded(document: Document) -> bool:
    return max(Counter(line.role for line in document.running).values(), default=0) > ROOM_ON_A_PAGE


def without_titles(document: Document) -> Document:
    """Leave out the part of each running head that repeats a title: like a page number, it is no text.

    One that names a schedule wrongly repeats nothing, and stays.
    """
    titles: set[str] = set()
    for block, following in zip(document.blocks, (*document.blocks[1:], None), strict=True):
        if isinstance(block, Paragraph) and block.role in (Role.TITLE, Role.HEADING):
            titles |= {plain(block), f"{plain(block)} {plain(following)}" if following else plain(block)}
    lines: dict[tuple[Role, str], Paragraph] = {}
    for line in document.running:
        parts = text_of(line.content).split("\t")
        own = [part for part in parts if fold(part).strip() not in titles]
        if own != parts:
            line = replace(line, content=(Span("\t".join(own)),))
        if text := plain(line):
            lines.setdefault((line.role, text), line)
    return replace(document, running=tuple(lines.values()))


def fitted_to_a_page(marked: Document) -> Document:
    """With as many running heads as a page has room for, changed ones first."""
    shown: list[Paragraph] = []
    for role in (Role.HEADER, Role.FOOTER):
        lines = [line for line in marked.running if line.role is role]
        if len(lines) > ROOM_ON_A_PAGE:
            lines.sort(key=lambda line: not is_changed(line))
        shown += lines[:ROOM_ON_A_PAGE]
    return replace(marked, running=tuple(shown))
