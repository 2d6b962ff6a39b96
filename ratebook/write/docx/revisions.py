"""Tracked changes: who made them and when, their ids, and which of them are moves."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count

from ratebook.document import Mark, Paragraph
from ratebook.ooxml.building import add
from ratebook.ooxml.markup import Element

_TAGS = {
    Mark.INSERTED: "w:ins",
    Mark.DELETED: "w:del",
    Mark.MOVED_FROM: "w:moveFrom",
    Mark.MOVED_TO: "w:moveTo",
}
_MOVES = (Mark.MOVED_FROM, Mark.MOVED_TO)


class Revisions:
    def __init__(self, author: str, date: str, paragraphs: Iterable[Paragraph]) -> None:
        self._signature = {"author": author, "date": date} if date else {"author": author}
        self._ids = count(1)  # shared with bookmarks and move ranges, as Word requires
        self._moves = _paired_moves(paragraphs)

    def new_id(self) -> int:
        return next(self._ids)

    def add(self, parent: Element, name: str, /, **attributes: object) -> Element:
        return add(parent, name, id=self.new_id(), **self._signature, **attributes)

    def wrap(self, parent: Element, mark: Mark) -> Element:
        """The element to put content with this mark into."""
        return parent if mark is Mark.NONE else self.add(parent, _TAGS[mark])

    def take_move(self, paragraph: Paragraph) -> tuple[Mark, str] | None:
        """Which end of which move this paragraph is, if it is one."""
        return self._moves.pop(id(paragraph), None)


def unmoved(mark: Mark) -> Mark:
    """The insertion or deletion that stands for a move where Word has no markup for one."""
    return {Mark.MOVED_FROM: Mark.DELETED, Mark.MOVED_TO: Mark.INSERTED}[mark] if mark in _MOVES else mark


def _paired_moves(paragraphs: Iterable[Paragraph]) -> dict[int, tuple[Mark, str]]:
    """Word refuses a file in which a move lacks an end, so only whole pairs are written as moves."""
    ends: dict[str, dict[Mark, list[Paragraph]]] = defaultdict(lambda: {end: [] for end in _MOVES})
    seen = set()
    for paragraph in paragraphs:
        marks = {piece.mark for piece in (*paragraph.label, *paragraph.content)} if paragraph.move else set()
        moved = marks.intersection(_MOVES)
        if len(moved) == 1 and id(paragraph) not in seen:
            seen.add(id(paragraph))
            ends[paragraph.move][moved.pop()].append(paragraph)
    moves = {}
    numbers = count(1)
    for both in ends.values():
        for source, target in zip(both[Mark.MOVED_FROM], both[Mark.MOVED_TO], strict=False):
            name = f"move{next(numbers)}"
            moves[id(source)], moves[id(target)] = (Mark.MOVED_FROM, name), (Mark.MOVED_TO, name)
    return moves
