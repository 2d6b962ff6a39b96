"""What stands on a page, between its glyphs and its paragraphs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from ratebook.document import Aside, Origin, Style, Unread
from ratebook.read.pdf.geometry import Box, Matrix, union

Colour = tuple[int, int, int]
MARKS = Style.STRIKE | Style.UNDERLINE
SPACE = 0.17  # the least gap, in ems, that reads as a space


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

    @property
    def left(self) -> float:
        return self.edges[0]

    @property
    def right(self) -> float:
        return self.edges[-1]

    @property
    def box(self) -> Box:
        return Box(self.left, self.baseline - 0.8 * self.size, self.right, self.baseline + 0.2 * self.size)

    def part(self, start: int, stop: int) -> Word:
        part = replace(self, text=self.text[start:stop], edges=self.edges[start : stop + 1])
        if stop < len(self.text):
            part.spaced, part.runs_on, part.space_style = False, False, Style.PLAIN
        return part

    def is_apart_from(self, following: Word) -> bool:
        gap = (following.edges[0] - self.edges[-1]) / max(self.size, following.size)
        # A space squeezed to nothing does not part two digits. An italic f may overhang a real one.
        least = 0.2 if following.text == "-" else SPACE  # a narrow hyphen in a typewriter font
        return gap > least or (self.spaced and (gap > 0.04 or not self.text[-1].isdigit()))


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
        return Box(self.left, self.baseline - 0.8 * self.size, self.right, self.baseline + 0.2 * self.size)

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
        ends = [" " if a.is_apart_from(b) else "" for a, b in pairwise(self.words)] + [""]
        parts = (("" if w.style & without else w.text) + end for w, end in zip(self.words, ends, strict=True))
        return " ".join("".join(parts).split())


@dataclass(frozen=True, slots=True)
class Shape:
    """A rule, a filled rectangle or a picture."""

    box: Box
    colour: Colour | None  # None for a picture or a gradient
    order: int
    opaque: bool = True


@dataclass(frozen=True, slots=True)
class Picture:
    box: Box
    identity: int  # the same for each use of one image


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
    pictures: list[Picture] = field(default_factory=list)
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


def text_of(words: Sequence[Word]) -> str:
    parts = [word.text + " " if word.is_apart_from(after) else word.text for word, after in pairwise(words)]
    return "".join(parts) + words[-1].text if words else ""


def words_of(lines: Iterable[Line]) -> list[Word]:
    return [word for line in lines for word in line.words]


def alike(first: Colour, second: Colour) -> bool:
    """Too close for the eye to tell one on the other."""
    return all(abs(a - b) < 20 for a, b in zip(first, second, strict=True))
