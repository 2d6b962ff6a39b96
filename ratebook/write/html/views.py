"""What the templates are given: blocks with their markup, classes and attributes worked out."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from markupsafe import Markup

from ratebook.document import Cell, Note, Paragraph, Row, Span, Table
from ratebook.document.design import Design

Piece = Paragraph | Table | Row | Cell | Span | Note
# Lets a caller put attributes on the element of any piece. A `class` is added to ours; an `id` is kept
# beside ours.
Attributes = Callable[[Piece], Mapping[str, str] | None]


@dataclass(slots=True)
class Element:
    classes: list[str] = field(default_factory=list)
    others: dict[str, str] = field(default_factory=dict)

    def add(self, attributes: Mapping[str, str] | None) -> Element:
        for name, value in (attributes or {}).items():
            if name == "class":
                self.classes.append(value)
            else:
                self.others[name] = value
        return self

    def __html__(self) -> str:
        """The attributes, each after a space, ready to follow a tag's name."""
        pairs = {"class": " ".join(self.classes), **self.others} if self.classes else self.others
        return "".join(f' {name}="{Markup.escape(value)}"' for name, value in pairs.items())


@dataclass(slots=True)
class ParagraphView:
    is_table: ClassVar[bool] = False
    source: Paragraph
    tag: str
    attributes: Element
    label: Markup
    content: Markup


@dataclass(slots=True)
class CellView:
    tag: str
    attributes: Element
    content: Markup  # a cell of one plain paragraph has this and no blocks
    blocks: list[BlockView]


@dataclass(slots=True)
class RowView:
    source: Row
    attributes: Element
    cells: list[CellView]


@dataclass(slots=True)
class TableView:
    is_table: ClassVar[bool] = True
    source: Table
    frame: Element  # the box around the table, which scrolls on a narrow screen
    attributes: Element
    head: list[RowView]
    body: list[RowView]
    sheet: int  # the width in inches of the wider paper that it needs, or 0
    continued: str = ""  # the words above it on its later pages


BlockView = ParagraphView | TableView


@dataclass(frozen=True, slots=True)
class NoteView:
    id: str
    number: Markup
    content: Markup


@dataclass(frozen=True, slots=True)
class Entry:
    """A title or heading, for the contents and the bookmarks."""

    id: str
    level: int
    label: str
    text: str
    length: int = 0  # in blocks, up to the next heading
    indent: int = 0
    hang: int = 0


@dataclass(slots=True)
class Schedule:
    """A title and all that follows it; or the cover; or the blocks before the first title."""

    name: str  # for the running head
    start: int  # the index of its first block in the document
    blocks: list[BlockView]
    notes: list[NoteView]


@dataclass(slots=True)
class BookView:
    title: str
    design: Design
    cover: Schedule | None
    contents: list[Entry]
    schedules: list[Schedule]
    headings: list[Entry]
    headers: list[Markup]
    footers: list[Markup]
    marked: bool
    sheets: list[int]  # the wider papers in use
    figures: list[str]  # the names of the figures that can be clicked
