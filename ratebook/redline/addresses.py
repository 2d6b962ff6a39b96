"""Where each block of a marked document stands in one of its two versions."""

from collections.abc import Sequence
from typing import NamedTuple

from ratebook.document import Block, Document, Paragraph, Role, Table, reject
from ratebook.document.outline import Section, outline, section_names
from ratebook.redline.inline_changes import paragraph_text, side_text

OPENING = "Opening text"


class Address(NamedTuple):
    section: str = ""  # `PTP-14 section II.A`
    heading: str = ""  # `Long-term firm service`


def addresses(blocks: Sequence[Block], *, new: bool) -> dict[int, Address]:
    """For each block that one version has, by that version's own headings and labels."""
    kept: dict[int, Block] = {}
    for index, block in enumerate(blocks):
        marks = [row.mark for row in block.rows] if isinstance(block, Table) else [block.mark]
        if not any(mark.in_new if new else mark.in_old for mark in marks):
            continue
        if isinstance(block, Paragraph) and not new and (block.label or block.role is not Role.BODY):
            block = next(iter(reject(Document((block,))).blocks), block)
        kept[index] = block
    version = list(kept.values())
    roots = outline(version)
    found = dict(zip(kept, map(Address, _sections(version, roots), _headings(version, roots)), strict=True))
    # The first half of a joined paragraph is where its second is.
    for index in range(len(blocks) - 2, -1, -1):
        block = blocks[index]
        if index not in found and isinstance(block, Paragraph) and paragraph_text(block, new=new):
            found[index] = found.get(index + 1, Address())
    return found


def _sections(blocks: list[Block], roots: list[Section]) -> list[str]:
    names = section_names(blocks)
    # Where no title says which schedule a section number belongs to, an unnumbered heading does.
    for root in roots:
        if root.heading.role is Role.HEADING and not root.heading.label:
            for index in range(root.start, root.stop):
                if names[index].startswith("section "):
                    names[index] = f"{names[root.start]}, {names[index]}"
    for index, block in enumerate(blocks[: roots[0].start] if roots else ()):
        is_cover = isinstance(block, Paragraph) and block.role in (Role.COVER, Role.COVER_TITLE)
        names[index] = "Cover" if is_cover else OPENING
    return names


def _headings(blocks: list[Block], roots: list[Section]) -> list[str]:
    """The nearest heading over each block, passing over one that is a bare word such as "Rates"."""
    headings = [""] * len(blocks)

    def visit(sections: list[Section], above: str) -> None:
        for section in sections:
            own = side_text(section.heading.content, new=True).strip()
            words = own if section.heading.role is Role.HEADING and (" " in own or not above) else above
            headings[section.start : section.stop] = [words] * (section.stop - section.start)
            visit(section.children, words)

    visit(roots, "")
    return headings
