"""Cut a document into the cover and the parts that become files, each with its tree of sections."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from ratebook.document import Block, Note, Paragraph, Role
from ratebook.document.walk import block_text, text_of
from ratebook.importer.names import Names, words_of
from ratebook.inference.schedules import Schedule
from ratebook.notation.tokens import fold
from ratebook.read.structure.labels import BULLETS
from ratebook.sources.drafts import Draft as Numbered

_DEEPEST_HEADING = 5  # Markdown has six, and the first is the title
_LONGEST_COVER_LINE = 120
_MOST_COVER_LINES = 15
_COVER_ROLES = (Role.COVER, Role.COVER_TITLE)
_SENTENCE_END = re.compile(r"[a-z]{2}[.:]\s*$")
_CODED = re.compile(r"(?:(?P<word>.+) )?(?P<code>[A-Z][A-Z0-9]*)-(?P<suffix>\d\d|\d{4})(?P<variant>\.\d+)?")


@dataclass(eq=False)
class Section:
    """A heading or list item, as it will stand in the Markdown."""

    block: int
    paragraph: Paragraph
    parent: Section | None
    is_item: bool
    numbered: Numbered  # what the compiler will make of it; its attributes are written after its words
    series: list[Section]  # it and the siblings that count with it

    @property
    def label(self) -> str:
        return " ".join(text_of(self.paragraph.label).split())

    @property
    def words(self) -> str:
        return " ".join(text_of(self.paragraph.content).split())

    @property
    def lineage(self) -> list[Section]:
        return [*(self.parent.lineage if self.parent else ()), self]


@dataclass(eq=False)
class Part:
    """A schedule, appendix or other stretch that becomes one document of the cycle."""

    schedule: Schedule
    title: int | None = None
    name: str = ""
    fields: dict[str, object] = field(default_factory=dict)  # `code`, `label` and the like
    cite: str = ""  # what a reference to the whole of it prints
    owners: dict[int, Section | None] = field(default_factory=dict)  # each block's section, or itself
    sections: dict[int, Section] = field(default_factory=dict)


def is_bullet(label: str) -> bool:
    return len(label) == 1 and (label in BULLETS + "o" or not label.isalnum()) and label not in "*†‡§"


def cover_lines(blocks: Sequence[Block]) -> dict[int, Paragraph]:
    """The lines of a title page: short ones that stand before the contents or the first schedule."""
    lines: dict[int, Paragraph] = {}
    for index, block in enumerate(blocks[: _MOST_COVER_LINES + 1]):
        if not isinstance(block, Paragraph) or any(isinstance(piece, Note) for piece in block.content):
            break
        if block.role is Role.CONTENTS:
            return lines
        if block.role is Role.TITLE:
            if not any(_SENTENCE_END.search(block_text(line)) for line in lines.values()):
                return lines
            break
        is_short = len(text := block_text(block)) <= _LONGEST_COVER_LINE and "$" not in text
        if block.role not in _COVER_ROLES and (block.label or not is_short):
            break
        lines[index] = block
    marked = dict(takewhile(lambda line: line[1].role in _COVER_ROLES, lines.items()))
    return marked if any(line.role is Role.COVER_TITLE for line in marked.values()) else {}


def find_parts(schedules: Sequence[Schedule], skipped: Collection[int]) -> list[Part]:
    parts = []
    for schedule in schedules:
        blocks = {
            index: block
            for index, block in enumerate(schedule.blocks, schedule.start)
            if index not in skipped and not (isinstance(block, Paragraph) and block.role is Role.CONTENTS)
        }
        if blocks:
            parts.append(Part(schedule, _title(blocks)))
            _Outliner(parts[-1]).take(blocks)
    return parts


def _title(blocks: dict[int, Block]) -> int | None:
    """The title, or else an opening heading under which everything else stands."""
    (index, first), *rest = blocks.items()
    if not isinstance(first, Paragraph):
        return None
    rivals = [b for _, b in rest if isinstance(b, Paragraph) and b.role is Role.HEADING]
    is_top = first.role is Role.HEADING and not first.label and all(b.level > first.level for b in rivals)
    return index if is_top or first.role is Role.TITLE else None


class _Outliner:
    def __init__(self, part: Part) -> None:
        self.part = part
        self.path: list[Section] = []
        self.headings: dict[Section | None, list[Section]] = {}
        self.lists: dict[Section | None, list[Section]] = {}  # the list that is open in each section

    def take(self, blocks: dict[int, Block]) -> None:
        for index, block in blocks.items():
            if index == self.part.title:
                continue
            if isinstance(block, Paragraph) and _opens(block):
                self.open(index, block)
                continue
            level = block.level if isinstance(block, Paragraph) else _level_of_table(index, blocks)
            while self.path and self.path[-1].is_item and level < self.path[-1].paragraph.level:
                self.path.pop()
            self.part.owners[index] = owner = self.path[-1] if self.path else None
            self.lists.pop(owner, None)

    def open(self, index: int, paragraph: Paragraph) -> None:
        while self.path and _closes(paragraph, self.path[-1].paragraph):
            self.path.pop()
        parent = self.path[-1] if self.path else None
        is_item = paragraph.role is Role.ITEM or len(self.path) >= _DEEPEST_HEADING
        bulleted = is_item and is_bullet(text_of(paragraph.label).strip())
        if not is_item or any(s.numbered.bulleted != bulleted for s in self.lists.get(parent, [])[-1:]):
            self.lists.pop(parent, None)
        series = (self.lists if is_item else self.headings).setdefault(parent, [])
        numbered = Numbered(
            Role.ITEM if is_item else Role.HEADING,
            len(self.path) + 1,
            paragraph.origin,
            parent=parent.numbered if parent else None,
            bulleted=bulleted,
        )
        section = Section(index, paragraph, parent, is_item, numbered, series)
        series.append(section)
        self.path.append(section)
        self.part.sections[index] = self.part.owners[index] = section


def _opens(paragraph: Paragraph) -> bool:
    return paragraph.role is Role.HEADING or (paragraph.role is Role.ITEM and bool(paragraph.label))


def _level_of_table(index: int, blocks: dict[int, Block]) -> int:
    """A table stands in a list item that announces it, or in a list that goes on after it."""
    before, after = blocks.get(index - 1), blocks.get(index + 1)
    if isinstance(before, Paragraph) and (before.role is Role.CAPTION or block_text(before).endswith(":")):
        return before.level
    return after.level if isinstance(after, Paragraph) and after.role is not Role.HEADING else 0


def _closes(paragraph: Paragraph, above: Paragraph) -> bool:
    if paragraph.role is not above.role:
        return above.role is Role.ITEM
    return paragraph.level <= above.level


def name_parts(parts: Sequence[Part], blocks: Sequence[Block], fixed: Collection[int]) -> str:
    """Give each part its name and its code or label, and return the suffix that the codes share."""
    titles = [blocks[part.title] if part.title is not None else None for part in parts]
    labels = [" ".join(fold(text_of(t.label)).split()) if isinstance(t, Paragraph) else "" for t in titles]
    codes = [_CODED.fullmatch(label) for label in labels]
    suffixes = Counter(code["suffix"] for code in codes if code)
    suffix = suffixes.most_common(1)[0][0] if suffixes else ""
    names, text = Names(), " ".join(map(block_text, blocks))
    for part, title, label, code in zip(parts, titles, labels, codes, strict=True):
        words = text_of(title.content) if isinstance(title, Paragraph) else ""
        short = part.schedule.code
        if code and code["suffix"] == suffix and part.title not in fixed:
            part.fields = {"label": code["word"]} if code["word"] else {}
            part.fields["code"] = code["code"] + (code["variant"] or "")
            part.cite, short = label.split()[-1], code["code"] + (code["variant"] or "")[1:]
        elif label:
            part.fields = {"label": label, **({"cite_as": short} if short not in ("", label) else {})}
            part.cite = short or label
            short = "" if labels.count(label) > 1 else short if len(short) > 2 else label
            short = re.sub(r"(?<=[A-Z])-(?=\d)", "", short)
        elif short and re.search(rf"\b{short}s?,? (?:[Ss]ection|[IVX]+\.)", text):
            part.fields, part.cite = {"cite_as": short}, short
        else:
            short = ""
        unnamed = "introduction" if len(parts) > 1 else "schedule"
        part.name = names.take(short or " ".join(words_of(words or label)[:4]) or unnamed, kind="schedule")
    return suffix
