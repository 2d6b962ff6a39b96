"""What the stories of one Word file share, and what a story offers to the reader of its runs."""

from dataclasses import dataclass, field
from typing import Protocol

from ratebook.document import Mark, Note, Origin, Unread
from ratebook.ooxml.markup import Element
from ratebook.ooxml.memo import Memo
from ratebook.read.docx.fields import Fields
from ratebook.read.docx.numbering import Labels, Lists
from ratebook.read.docx.styles import Styles


@dataclass
class Source:
    """What all the stories of a file share."""

    origin: Origin
    styles: Styles
    lists: Lists
    notes: dict[tuple[str, str], Element]  # by the name of the calling element and the note's id
    memo: Memo
    unread: list[Unread] = field(default_factory=list)
    notes_read: dict[tuple[Element, Mark], Note] = field(default_factory=dict)


class StoryState(Protocol):
    source: Source
    running: bool
    fields: Fields
    labels: Labels
    move: str

    def cannot_read(self, reason: str) -> None: ...

    def note(self, call: Element, mark: Mark) -> Note | None: ...
