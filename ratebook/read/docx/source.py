"""What the stories of one Word file share, and what a story offers to the reader of its runs."""

from dataclasses import dataclass, field
from typing import Protocol

from ratebook.document import Aside, Mark, Note, Origin, Picture, Unread
from ratebook.ooxml.markup import Element
from ratebook.ooxml.memo import Memo
from ratebook.ooxml.package import Part
from ratebook.read.docx.fields import Fields
from ratebook.read.docx.numbering import Labels, Lists
from ratebook.read.docx.styles import Styles


@dataclass
class Source:
    """What all the stories of a file share."""

    origin: Origin
    styles: Styles
    lists: Lists
    notes: dict[tuple[str, str], tuple[Part, Element]]  # by the calling element's name and the note's id
    memo: Memo
    unread: list[Unread] = field(default_factory=list)
    shapes: list[Aside] = field(default_factory=list)  # that have neither a picture nor words
    notes_read: dict[tuple[Element, Mark], Note] = field(default_factory=dict)


class StoryState(Protocol):
    source: Source
    part: Part
    running: bool
    fields: Fields
    labels: Labels
    move: str

    def cannot_read(self, reason: str, picture: Picture | None = None) -> None: ...

    def note(self, call: Element, mark: Mark) -> Note | None: ...
