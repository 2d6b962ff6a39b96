"""The one document model that sources compile to, readers produce and writers consume.

Blocks stand in one sequence, as they do in Word, and headings carry their level; `outline` derives the
sections. A heading can therefore be inserted or deleted without moving the text beneath it.
"""

from __future__ import annotations

from dataclasses import field
from enum import Enum, Flag, auto
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING

from ratebook.document.design import Design
from ratebook.document.printed import Glyphs, Printed
from ratebook.immutable import immutable


class Mark(Enum):
    """What a redline says about a piece of a document."""

    NONE = "none"
    INSERTED = "inserted"
    DELETED = "deleted"
    MOVED_FROM = "moved-from"
    MOVED_TO = "moved-to"

    @property
    def in_old(self) -> bool:
        return self is not Mark.INSERTED and self is not Mark.MOVED_TO

    @property
    def in_new(self) -> bool:
        return self is not Mark.DELETED and self is not Mark.MOVED_FROM


class Style(Flag):
    """How text looks. A drawn strike or underline is a look: `formatting_as_marks` makes it a mark."""

    PLAIN = 0
    BOLD = auto()
    ITALIC = auto()
    UNDERLINE = auto()
    STRIKE = auto()
    HIGHLIGHT = auto()
    SUBSCRIPT = auto()
    SUPERSCRIPT = auto()

    if not TYPE_CHECKING:  # readers combine styles for every word, and Flag's own operators are slow
        __hash__ = object.__hash__
        __and__ = cache(Flag.__and__)
        __or__ = cache(Flag.__or__)
        __bool__ = cache(Flag.__bool__)
        __contains__ = cache(Flag.__contains__)


class Effect(Enum):
    """Why a Word file's text does not print as it is typed."""

    NONE = "none"
    INVISIBLE = "invisible"  # white on white, or too small to read
    SMALL_CAPITALS = "small-capitals"
    EQUATION = "equation"  # typed on a line here, and perhaps stacked in print


class Role(Enum):
    """What a paragraph is for."""

    BODY = "body"
    COVER_TITLE = "cover-title"
    COVER = "cover"
    CONTENTS = "contents"  # an entry of a contents page that was read from a file; never compared
    TITLE = "title"  # starts a schedule, agreement or appendix; its label is the schedule's code
    HEADING = "heading"
    ITEM = "item"
    CAPTION = "caption"  # the title of the table or worked example that follows
    FORMULA = "formula"
    WHERE = "where"  # an entry of a "Where:" list; the label is the symbol and its equals sign
    STEP = "step"  # a line of a worked example
    QUOTE = "quote"  # set off from the text: a note, an address, a signature block
    HEADER = "header"
    FOOTER = "footer"


class RowRole(Enum):
    BODY = "body"
    HEAD = "head"  # repeated on every page
    GROUP = "group"  # a heading inside the table
    TOTAL = "total"


@immutable
class Origin:
    """Where something came from. Lines, columns and pages count from 1; 0 means not known."""

    file: str = ""
    line: int = 0
    column: int = 0
    length: int = 0
    page: int = 0
    # Left, top, right, bottom in points from the top left corner of the page as displayed.
    box: tuple[float, float, float, float] | None = None
    # In a Word file: the XML part, and the rank of this paragraph, row or table among all of those in it.
    element: tuple[str, int] | None = field(default=None, compare=False)


NOWHERE = Origin()


@immutable
class Figure:
    """A named value, table cell or formula of a cycle."""

    name: str  # `ptp.long_term`, `pf.melded[January].hlh`
    value: Fraction | None = None  # in `unit`; a formula with inputs has none
    unit: str = ""
    formula: str = ""  # the expression, normalised
    inputs: tuple[str, ...] = ()  # names of the figures that the formula reads
    stated: bool = True  # typed by the author, not only computed
    check: str = "unchecked"  # or equal, consistent, departs, wrong, computed
    origin: Origin = NOWHERE
    excess: Fraction = Fraction(0)  # a stated figure less what its formula gives, in `unit`


@immutable
class Link:
    """A reference to the block with this id in the same document."""

    target: str


@immutable
class Picture:
    """A picture, drawing or embedded object. Two are the same if their digests are."""

    digest: str
    data: bytes = field(default=b"", compare=False, repr=False)  # empty if there is nothing that we can print
    media_type: str = field(default="", compare=False)
    size: tuple[float, float] | None = field(default=None, compare=False)  # width and height in points
    description: str = field(default="", compare=False)  # the alternative text


PICTURE_TEXT = "\ufffc"  # Unicode's stand-in for an object; the text of a span that is a picture


@immutable
class Span:
    """A run of text with one look, one mark and one meaning. A newline is a line break."""

    text: str
    style: Style = Style.PLAIN
    mark: Mark = Mark.NONE
    former_style: Style | None = None  # set by a formatting change
    meaning: Figure | Link | None = field(default=None, compare=False)
    origin: Origin = field(default=NOWHERE, compare=False)
    picture: Picture | None = None
    address: str = field(default="", compare=False)  # of a link to somewhere outside the document
    effect: Effect = field(default=Effect.NONE, compare=False)
    glyphs: Glyphs | None = field(default=None, compare=False, repr=False)  # if read from a PDF


@immutable
class Note:
    """A footnote or endnote, at the place of its call. Writers number it."""

    body: tuple[Paragraph, ...]
    mark: Mark = Mark.NONE
    origin: Origin = field(default=NOWHERE, compare=False)


Inline = Span | Note


@immutable
class Paragraph:
    """A paragraph, heading, list item or line of a formula.

    `mark` belongs to the break that ends it, as in Word: where the break goes, any text that stays joins the
    next paragraph. A paragraph inserted whole has the mark on its break, its label and all its content.
    """

    content: tuple[Inline, ...]
    role: Role = Role.BODY
    level: int = 0  # depth in the outline: 0 for a title, 1 for its sections; body text has its owner's level
    label: tuple[Span, ...] = ()  # as printed, without the space after it: `SECTION II.`, `(a)`, `PTP-14`
    mark: Mark = Mark.NONE
    former_shape: tuple[Role, int] | None = None  # role and level before a formatting change
    move: str = field(default="", compare=False)  # shared by the two ends of a move
    id: str = field(default="", compare=False)  # survives renumbering: `ptp`, `ptp.long-term`
    origin: Origin = field(default=NOWHERE, compare=False)
    floats: bool = field(default=False, compare=False)  # in a text box or frame, which may print elsewhere


@immutable
class Cell:
    blocks: tuple[Block, ...]
    mark: Mark = Mark.NONE  # the cell itself comes or goes, as with a new column
    columns: int = 1
    key: str = field(default="", compare=False)  # the column's name in the sources
    rows: int = field(default=1, compare=False)  # that it spans; the cells below it are there, empty


@immutable
class Row:
    cells: tuple[Cell, ...]
    role: RowRole = field(default=RowRole.BODY, compare=False)
    mark: Mark = Mark.NONE
    key: str = field(default="", compare=False)
    origin: Origin = field(default=NOWHERE, compare=False)


@immutable
class Table:
    """Rows of cells. A table comes or goes with its rows."""

    rows: tuple[Row, ...]
    id: str = field(default="", compare=False)
    origin: Origin = field(default=NOWHERE, compare=False)


Block = Paragraph | Table


@immutable
class Unread:
    """A part of a file that a reader could not read. Nothing may vouch for it."""

    reason: str
    origin: Origin
    picture: Picture | None = None  # if it stands in the text as this picture, which can be compared whole


@immutable
class Comment:
    """A remark in the margin. It is no part of the text."""

    author: str
    text: str
    on: str = ""  # the words that it is on
    date: str = field(default="", compare=False)
    origin: Origin = field(default=NOWHERE, compare=False)  # that of the paragraph where those words begin


@immutable
class Aside:
    """Text that a reader read and left out of the body, such as a watermark or a page number."""

    kind: str
    text: str
    origin: Origin
    content: tuple[Span, ...] = ()  # the text with its looks and marks, or a picture


@immutable
class Document:
    blocks: tuple[Block, ...]
    running: tuple[Paragraph, ...] = ()  # each distinct header and footer once, without page numbers
    title: str = field(default="", compare=False)  # for window titles and file properties
    figures: tuple[Figure, ...] = field(default=(), compare=False)  # all that a cycle names, printed or not
    unread: tuple[Unread, ...] = field(default=(), compare=False)
    aside: tuple[Aside, ...] = field(default=(), compare=False)
    comments: tuple[Comment, ...] = field(default=(), compare=False)
    printed: Printed | None = field(default=None, compare=False, repr=False)  # if read from a PDF
    design: Design = field(default=Design(), compare=False)
