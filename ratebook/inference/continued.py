"""Headings that a new page only repeats, with or without "(continued)". They open no section."""

from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz.fuzz import ratio

from ratebook.document import Aside, Block, Document, Paragraph, Role
from ratebook.document.walk import block_text, notes, text_of
from ratebook.notation.continued import is_continued, without_continued
from ratebook.notation.running_text import find_money
from ratebook.read.structure.labels import readings
from ratebook.read.structure.levels import assign_levels

_LONGEST_HEADING = 200
_TOP_OF_PAGE = 4  # blocks
_ALIKE = 80  # of 100: a heading is often shortened or retyped where it is repeated


def joined_sections(document: Document) -> Document:
    """The document with its repeated headings set aside, so that each section is in one piece."""
    repeats = repeated_headings(document.blocks)
    if not repeats:
        return document
    kept = [block for index, block in enumerate(document.blocks) if index not in repeats]
    gone = (document.blocks[index] for index in sorted(repeats))
    aside = (Aside("repeated-heading", block_text(block), block.origin) for block in gone)
    return replace(document, blocks=assign_levels(kept, trust_levels=False), aside=(*document.aside, *aside))


def repeated_headings(blocks: Sequence[Block]) -> set[int]:
    """Their indexes. A line that says only "(continued)" is among them."""
    repeats: set[int] = set()
    lines: dict[str, None] = {}  # the short lines so far, in order
    latest: dict[str, Paragraph] = {}  # the title, and the last heading of each series of labels
    for index, block in enumerate(blocks):
        text = block_text(block)
        if len(text) > _LONGEST_HEADING or any(notes([block])):
            continue
        words = _plain(text)
        if isinstance(block, Paragraph) and block.role not in (Role.CAPTION, Role.CONTENTS):
            earlier = latest.get(_series(block))
            # Without its brackets the word may end a sentence, so the rest must then be a line seen before.
            is_bare = words.endswith("continued") and words.removesuffix("continued") in lines
            words = words.removesuffix("continued") if is_bare else words
            said_so = (is_bare or is_continued(text)) and not find_money(text)
            if (said_so and _was_begun(block, words, lines, earlier)) or _heads_page(blocks, index, earlier):
                repeats |= {index, *_lines_above(blocks, index)}
                continue
            if block.role is Role.TITLE:
                latest.clear()
            latest[_series(block)] = block
        lines[words] = None
    return repeats


def _plain(text: str) -> str:
    return "".join(filter(str.isalnum, without_continued(text.replace("\t", " ")).lower()))


def _series(paragraph: Paragraph) -> str:
    if paragraph.role is Role.TITLE:
        return "title"
    return " ".join(reading.series for reading in readings(text_of(paragraph.label))[-1:])


def _was_begun(paragraph: Paragraph, words: str, lines: dict[str, None], earlier: Paragraph | None) -> bool:
    """An excerpt may open in the middle of a section, and then has no other heading for it."""
    if not words or words in lines:
        return True
    if paragraph.label and earlier and text_of(earlier.label) == text_of(paragraph.label):
        return True
    if paragraph.role is Role.TITLE:
        return False  # `Schedule 7` is much like `Schedule 6`
    return any(ratio(words, line) >= _ALIKE or line.startswith(words) for line in reversed(lines))


def _heads_page(blocks: Sequence[Block], index: int, earlier: Paragraph | None) -> bool:
    """Is it the open title or numbered heading again, word for word, at the top of a later page?"""
    block = blocks[index]
    if not isinstance(block, Paragraph) or earlier is None or not _series(block):
        return False
    if block.role is Role.ITEM or _plain(block_text(block)) != _plain(block_text(earlier)):
        return False
    page = block.origin.page
    is_at_top = page > earlier.origin.page and blocks[max(index - _TOP_OF_PAGE, 0)].origin.page < page
    return is_at_top or (not page and block.role is Role.TITLE)


def _lines_above(blocks: Sequence[Block], index: int) -> list[int]:
    """The unnumbered headings over a repeated title, where they too are the same as before."""
    title = blocks[index]
    if not isinstance(title, Paragraph) or title.role is not Role.TITLE or not title.origin.page:
        return []
    headings = (b for b in blocks[:index] if isinstance(b, Paragraph) and b.role is Role.HEADING)
    earlier = {block_text(heading) for heading in headings if heading.origin.page < title.origin.page}
    return [
        place
        for place in range(max(index - _TOP_OF_PAGE, 0), index)
        if isinstance(line := blocks[place], Paragraph)
        and line.origin.page == title.origin.page
        and not line.label
        and block_text(line) in earlier
    ]
