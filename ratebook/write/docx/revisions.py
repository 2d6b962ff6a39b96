"""Tracked changes: who made them and when, their ids, and which of them are moves."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from itertools import count

from lxml import etree

from ratebook.document import Mark, Paragraph
from ratebook.errors import InputError
from ratebook.ooxml.building import legal, make, qualified
from ratebook.ooxml.markup import Element

TAGS = {
    Mark.INSERTED: "w:ins",
    Mark.DELETED: "w:del",
    Mark.MOVED_FROM: "w:moveFrom",
    Mark.MOVED_TO: "w:moveTo",
}
_ID = qualified("w:id")
_UNDATED = "1980-01-01T00:00:00Z"  # a move must have a date, and the clock's would change the bytes
_MOVES = (Mark.MOVED_FROM, Mark.MOVED_TO)


class Revisions:
    def __init__(
        self, author: str, date: dt.date | str | None, paragraphs: Iterable[Paragraph] = (), first_id: int = 1
    ) -> None:
        self._date = _timestamp(date)
        signature = {"w:author": legal(author), "w:date": self._date}
        self._signature = {
            qualified(key): text for key, text in signature.items() if text or key == "w:author"
        }
        self._ids = count(first_id)  # shared with bookmarks and move ranges, as Word requires
        self.kinds: set[str] = set()  # of the revisions made so far
        self._moves = _paired_moves(paragraphs)

    def new_id(self) -> int:
        return next(self._ids)

    def add(self, parent: Element, name: str) -> Element:
        self.kinds.add(name)
        return etree.SubElement(parent, qualified(name), {_ID: str(self.new_id()), **self._signature})

    def add_range(self, parent: Element, kind: str, name: str = "") -> tuple[Element, Element]:
        """Add the start of a range such as `w:moveToRange`, and give it with its unplaced end."""
        start = self.add(parent, f"{kind}Start")
        if name:
            start.set(qualified("w:date"), self._date or _UNDATED)
            start.set(qualified("w:name"), name)
        return start, make(f"{kind}End", id=start.get(_ID))

    def wrap(self, parent: Element, mark: Mark) -> Element:
        """The element to put content with this mark into."""
        return parent if mark is Mark.NONE else self.add(parent, TAGS[mark])

    def take_move(self, paragraph: Paragraph) -> tuple[Mark, str] | None:
        """Which end of which move this paragraph is, if it is one."""
        return self._moves.pop(id(paragraph), None)


def unmoved(mark: Mark) -> Mark:
    """The insertion or deletion that stands for a move where Word has no markup for one."""
    return {Mark.MOVED_FROM: Mark.DELETED, Mark.MOVED_TO: Mark.INSERTED}[mark] if mark in _MOVES else mark


def _timestamp(date: dt.date | str | None) -> str:
    if not date:
        return ""
    try:
        moment = dt.datetime.fromisoformat(str(date))
        moment = moment.astimezone(dt.UTC) if moment.tzinfo else moment
    except (ValueError, OverflowError) as error:
        raise InputError(f"`{date}` is not a date: write it as 2026-03-01 or 2026-03-01T09:30.") from error
    return moment.replace(tzinfo=None).isoformat(timespec="seconds") + "Z"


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
