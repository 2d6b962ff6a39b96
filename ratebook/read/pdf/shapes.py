"""What stands on a page, between its glyphs and its paragraphs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from itertools import pairwise
from operator import attrgetter
from typing import Any, NamedTuple

from ratebook.document import Aside, Origin, Style, Unread
from ratebook.read.pdf.geometry import Box, Matrix, union
from ratebook.read.pdf.tolerances import (
    ASCENT,
    DESCENT,
    ORDINARY_SIZE,
    SAME_COLOUR,
    SPACE,
    SPACE_BEFORE_HYPHEN,
    SQUEEZED_SPACE,
)

Colour = tuple[int, int, int]
MARKS = Style.STRIKE | Style.UNDERLINE


@dataclass(slots=True, eq=False)
class Word:
    """Glyphs of one look with no space between them."""

    text: str
    edges: list[float]  # where each glyph starts, and where the last one ends
    baseline: float
    size: float
    style: Style
    colour: Colour
    order: int  # of painting
    spaced: bool = False  # a space character follows
    space_style: Style = Style.PLAIN  # the marks drawn over that space
    runs_on: bool = False  # one space joins it to the next word, however far that has been stretched
    shaded: bool = False
    tinted: bool = False  # shaded in a colour, which even in a table may be a mark
    note: list[Line] | None = None  # the footnote that this word calls
    tag: int = -1  # the marked content that holds it
    pagination: bool = False  # its producer calls it a header, footer or watermark
    address: str = ""  # of the link that it is part of
    rank: int = 0  # among the page's words, in the order of painting

    def __reduce__(self) -> tuple[type[Word], tuple[Any, ...]]:
        """Workers send every word of a file, and the default is several times as slow."""
        return Word, _word_fields(self)

    def copy(self) -> Word:
        return Word(*_word_fields(self))

    @property
    def left(self) -> float:
        return self.edges[0]

    @property
    def right(self) -> float:
        return self.edges[-1]

    @property
    def box(self) -> Box:
        return _type_box(self.left, self.right, self.baseline, self.size)

    def part(self, start: int, stop: int) -> Word:
        part = self.copy()
        part.text, part.edges = self.text[start:stop], self.edges[start : stop + 1]
        if stop < len(self.text):
            part.spaced, part.runs_on, part.space_style = False, False, Style.PLAIN
        return part

    def is_apart_from(self, following: Word) -> bool:
        if self.spaced and not self.text[-1].isdigit():
            return True
        gap = (following.edges[0] - self.edges[-1]) / max(self.size, following.size)
        return gap > (
            SQUEEZED_SPACE if self.spaced else SPACE_BEFORE_HYPHEN if following.text == "-" else SPACE
        )


_word_fields = attrgetter(*(part.name for part in fields(Word)))


@dataclass(slots=True, eq=False)
class Line:
    """Words side by side, from left to right."""

    words: list[Word]
    baseline: float
    size: float
    page: Page
    hang: float | None = None  # where the text starts after a hanging label

    @property
    def left(self) -> float:
        return self.words[0].edges[0]

    @property
    def right(self) -> float:
        return self.words[-1].edges[-1]

    @property
    def box(self) -> Box:
        return _type_box(self.left, self.right, self.baseline, self.size)

    @property
    def text(self) -> str:
        return text_of(self.words)

    @property
    def bold(self) -> bool:
        return all(Style.BOLD in word.style for word in self.words if word.text[0].isalnum()) and any(
            Style.BOLD in word.style for word in self.words
        )

    @property
    def origin(self) -> Origin:
        return self.page.origin(union(word.box for word in self.words))

    def reading(self, without: Style) -> str:
        """The text as it reads without the words that are struck, or without those that are underlined."""
        if not any(word.style & without for word in self.words):
            return " ".join(self.text.split())
        ends = [" " if a.is_apart_from(b) else "" for a, b in pairwise(self.words)] + [""]
        parts = (("" if w.style & without else w.text) + end for w, end in zip(self.words, ends, strict=True))
        return " ".join("".join(parts).split())


class Shape(NamedTuple):
    """A rule, a filled rectangle or a picture."""

    box: Box
    colour: Colour | None  # None for a picture or a gradient
    order: int
    opaque: bool = True


@dataclass(slots=True)
class Graphic:
    """A picture, or a drawing made of paths."""

    kind: str  # `picture`, `drawing` or `watermark`
    box: Box
    digest: str  # the same for each use of one image or drawing
    style: Style = Style.PLAIN  # the marks drawn over it
    is_scan: bool = False  # a picture of text, with no text on it


class CutBalloon(NamedTuple):
    """A balloon that does not show all of its deletions, or not where they all belong."""

    number: int  # of its entry in the list after the last page, or 0
    word: Word  # its first deletion, as it was put back
    box: Box
    unproved: list[str]  # what is in doubt without that entry


@dataclass(slots=True, eq=False)
class Page:
    file: str
    number: int
    paper: Box
    to_display: Matrix | None = None  # None where the page is displayed as it is read
    place: int = 0  # among the frames of the document
    column: Box | None = None  # for a frame that is one of several columns
    is_sheet: bool = False  # of a tariff: its head gives a sheet number
    lines: list[Line] = field(default_factory=list)
    strays: list[Line] = field(default_factory=list)  # text that runs in another direction
    watermarks: list[Line] = field(default_factory=list)
    across: list[Box] = field(default_factory=list)  # level rules that are no marks
    down: list[Box] = field(default_factory=list)
    graphics: list[Graphic] = field(default_factory=list)
    has_balloons: bool = False
    cut_balloons: list[CutBalloon] = field(default_factory=list)
    aside: list[Aside] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)

    def origin(self, box: Box | None = None) -> Origin:
        if box and self.to_display:
            box = self.to_display.box(*box)
        return Origin(self.file, page=self.number, box=box)

    def set_aside(self, kind: str, text: str, box: Box | None = None) -> None:
        self.aside.append(Aside(kind, text, self.origin(box)))

    def cannot_read(self, reason: str, box: Box | None = None) -> None:
        if not self.unread:
            self.unread.append(Unread(reason, self.origin(box)))


@dataclass(slots=True, eq=False)
class RawCell:
    left: float
    right: float
    lines: list[Line] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(line.text for line in self.lines)


@dataclass(slots=True, eq=False)
class RawTable:
    """Rows of cells that know their place on the page, but not yet their column."""

    rows: list[list[RawCell]]
    box: Box
    page: Page
    ruled: bool


Item = Line | RawTable


def _type_box(left: float, right: float, baseline: float, size: float) -> Box:
    return Box(left, baseline - ASCENT * size, right, baseline + DESCENT * size)


def text_of(words: Sequence[Word]) -> str:
    if len(words) == 1:
        return words[0].text
    parts = [word.text + " " if word.is_apart_from(after) else word.text for word, after in pairwise(words)]
    return "".join(parts) + words[-1].text if words else ""


def words_of(lines: Iterable[Line]) -> list[Word]:
    return [word for line in lines for word in line.words]


def alike(first: Colour, second: Colour) -> bool:
    """Too close for the eye to tell one on the other."""
    (a, b, c), (x, y, z) = first, second
    return abs(a - x) < SAME_COLOUR and abs(b - y) < SAME_COLOUR and abs(c - z) < SAME_COLOUR


def usual_size(lines: Sequence[Line]) -> float:
    """The size of the middle one of these lines, or that of ordinary type if there are none."""
    return sorted(line.size for line in lines)[len(lines) // 2] if lines else ORDINARY_SIZE
