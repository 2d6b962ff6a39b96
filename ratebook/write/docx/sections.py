"""Word's sections: which headers and footers print on which pages."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ratebook.document import Block, Document, Paragraph, Role
from ratebook.document.walk import block_text, text_of
from ratebook.ooxml import conventions
from ratebook.ooxml.building import add, add_field, add_text, qualified, root
from ratebook.ooxml.markup import Element
from ratebook.ooxml.package_writer import Package
from ratebook.write.docx.story import Place, StoryWriter
from ratebook.write.docx.styles import MARGIN, PAGE_HEIGHT, PAGE_WIDTH

_MOST_LINES = 3  # of a header or footer that prints on every page
_RUNNING = Place(allows_notes=False)

Lines = tuple[Paragraph, ...]


@dataclass
class Section:
    blocks: list[Block]
    name: str = ""  # prints beside the page number
    headers: Lines = ()
    footers: Lines = ()


def divide(document: Document, *, named: bool) -> list[Section]:
    """A section for each schedule, or fewer where neighbours would have the same running heads."""
    schedules = [Section([])]
    for block in document.blocks:
        if isinstance(block, Paragraph) and block.role is Role.TITLE:
            schedules.append(Section([], " ".join((text_of(block.label) or text_of(block.content)).split())))
        schedules[-1].blocks.append(block)
    schedules = [schedule for schedule in schedules if schedule.blocks] or schedules
    names = [schedule.name for schedule in schedules]
    headers = _share_out([line for line in document.running if line.role is not Role.FOOTER], names)
    footers = _share_out([line for line in document.running if line.role is Role.FOOTER], names)
    sections: list[Section] = []
    for schedule, header, footer in zip(schedules, headers, footers, strict=True):
        name = schedule.name if named else ""
        if sections and (sections[-1].name, sections[-1].headers, sections[-1].footers) == (
            name,
            header,
            footer,
        ):
            sections[-1].blocks += schedule.blocks
        else:
            sections.append(Section(schedule.blocks, name, header, footer))
    return sections


def _share_out(lines: Sequence[Paragraph], names: Sequence[str]) -> list[Lines]:
    """A file from outside may have running heads for each schedule: each goes to the one that it names."""
    if len(lines) <= _MOST_LINES:
        return [tuple(lines)] * len(names)
    patterns = {
        i: re.compile(rf"{re.escape(name.split()[-1])}(?![\w.-]*\w)") for i, name in enumerate(names) if name
    }
    homes = [
        next((index for index, pattern in patterns.items() if pattern.search(text)), None)
        for text in map(block_text, lines)
    ]
    if homes.count(None) > _MOST_LINES:
        homes = [home or 0 for home in homes]
    return [
        tuple(line for line, home in zip(lines, homes, strict=True) if home in (None, index))
        for index in range(len(names))
    ]


@dataclass
class SectionWriter:
    story: StoryWriter
    package: Package
    _links: dict[tuple[str, Lines, str], str] = field(default_factory=dict)

    def add_properties(self, parent: Element, section: Section, *, has_cover: bool) -> None:
        properties = add(parent, "w:sectPr")
        for kind, lines, name in (("header", section.headers, ""), ("footer", section.footers, section.name)):
            if (kind, lines, name) not in self._links:
                self._links[kind, lines, name] = self.package.add(kind, self._part(kind, lines, name))
            reference = add(properties, f"w:{kind}Reference", type="default")
            reference.set(qualified("r:id"), self._links[kind, lines, name])
        add(properties, "w:pgSz", w=PAGE_WIDTH, h=PAGE_HEIGHT)
        margins = dict.fromkeys(("top", "right", "bottom", "left"), MARGIN)
        add(properties, "w:pgMar", **margins, header=MARGIN // 2, footer=MARGIN // 2, gutter=0)
        if has_cover:
            add(properties, "w:titlePg")

    def _part(self, kind: str, lines: Lines, name: str) -> Element:
        part = root("w:hdr" if kind == "header" else "w:ftr")
        self.story.blocks(part, lines, _RUNNING)
        if kind == "header":
            self.story.spacer(part)
            return part
        line = add(part, "w:p")
        add(add(line, "w:pPr"), "w:pStyle", self.story.styles.family(conventions.GENERATED))
        run = add(line, "w:r")
        add_text(run, "w:t", name)
        add(run, "w:tab")
        add_field(line, "PAGE", "1")
        return part
