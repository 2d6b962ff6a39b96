"""The sections of a document, derived from its titles, headings and list items."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ratebook.document.model import Block, Paragraph, Role, Span
from ratebook.document.numbering import citation
from ratebook.document.walk import text_of

_OPENERS = (Role.TITLE, Role.HEADING, Role.ITEM)


@dataclass(slots=True)
class Section:
    """`blocks[start:stop]`: a heading or list item and all that stands under it."""

    heading: Paragraph
    start: int
    stop: int
    children: list[Section] = field(default_factory=list)


def outline(blocks: Sequence[Block]) -> list[Section]:
    """The outermost sections. Blocks before the first heading belong to none."""
    roots: list[Section] = []
    open_sections: list[Section] = []
    for index, block in enumerate(blocks):
        while open_sections and _closes(block, open_sections[-1].heading):
            open_sections.pop().stop = index
        if isinstance(block, Paragraph) and block.role in _OPENERS:
            section = Section(block, index, len(blocks))
            (open_sections[-1].children if open_sections else roots).append(section)
            open_sections.append(section)
    return roots


def section_names(blocks: Sequence[Block]) -> list[str]:
    """For each block, where a reader would say it is: `PTP-14 section II.A`."""
    names = [""] * len(blocks)

    def name_all(section: Section, path: list[Paragraph]) -> None:
        path = [*path, section.heading]
        names[section.start : section.stop] = [_name(path)] * (section.stop - section.start)
        for child in section.children:
            name_all(child, path)

    for root in outline(blocks):
        name_all(root, [])
    return names


def _closes(block: Block, heading: Paragraph) -> bool:
    if not isinstance(block, Paragraph):
        return False
    if block.role is Role.TITLE:
        return True
    if heading.role is Role.TITLE:
        return False
    if block.role is Role.HEADING and heading.role is Role.ITEM:
        return True
    if block.role is Role.ITEM and heading.role is Role.HEADING:
        return False
    if block.role in _OPENERS:
        return block.level <= heading.level
    return heading.role is Role.ITEM and block.level < heading.level


def _name(path: list[Paragraph]) -> str:
    title = path[0] if path[0].role is Role.TITLE else None
    inner = path[1:] if title else path
    schedule = (_current(title.label) or _words(title)) if title else ""
    cited = citation([label for p in inner if any(map(str.isalnum, label := _current(p.label)))])
    if cited:
        return f"{schedule} section {cited}".strip()
    headings = [_words(p) for p in inner if p.role is Role.HEADING]
    return ", ".join(filter(None, [schedule, *headings[-1:]]))


def _words(paragraph: Paragraph) -> str:
    return _current([piece for piece in paragraph.content if isinstance(piece, Span)])


def _current(spans: Sequence[Span]) -> str:
    """In a redline, the new wording; the old only where all of it is deleted."""
    return (text_of(span for span in spans if span.mark.in_new) or text_of(spans)).strip()
