"""A document as one row of pieces of text: the body in reading order, then its notes."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Flag, auto

from ratebook.document import Block, Mark, Note, Origin, Paragraph, Role, Row, Span, Style, Table
from ratebook.document.walk import text_of
from ratebook.notation.tokens import fold

DRAWN = Style.STRIKE | Style.UNDERLINE
EMPHASIS = Style.BOLD | Style.HIGHLIGHT
SCRIPTS = Style.SUPERSCRIPT | Style.SUBSCRIPT

_BULLET = re.compile(r"\s*(?:[·\ufffd](?=\s|$)|[-*o](?=\s+[^\W\d]))")
_SAME_LETTER = str.maketrans("µΩ∆∑∗⋅∙⁄∕", "μΩΔΣ*··//") | dict.fromkeys(map(ord, "•◦▪■●○‣⁃\uf0b7\uf0a7"), 32)
_MATHEMATICAL = re.compile("[\U0001d400-\U0001d7ffℎ⁰¹²³⁴-⁹₀-₉]")
_UNIT = re.compile(r"\s*(?:\w+(?:[.,]\d+)*|\S)\s*|\s+")


class Side(Flag):
    OLD = auto()
    NEW = auto()

    @property
    def word(self) -> str:
        return "old" if self is Side.OLD else "new"

    @property
    def code(self) -> str:
        """Of the finding that the redline's unmarked text is not this version's."""
        return "unmarked-change" if self is Side.OLD else "omitted-change"


BOTH = Side.OLD | Side.NEW
_SIDES = {
    Mark.NONE: BOTH,
    **dict.fromkeys((Mark.INSERTED, Mark.MOVED_TO), Side.NEW),
    **dict.fromkeys((Mark.DELETED, Mark.MOVED_FROM), Side.OLD),
}


@dataclass(slots=True, eq=False)
class Slot:
    """A table cell's position. Cells that a tracked change adds or removes shift those to their right."""

    table: Table
    row: Row
    columns: dict[Side, int]
    span: int


@dataclass(slots=True, eq=False)
class Place:
    """A paragraph, and where it stands."""

    paragraph: Paragraph
    block: int
    slot: Slot | None = None
    call: int | None = None  # for a note, the index of the empty piece that stands for its call


@dataclass(slots=True, eq=False)
class Piece:
    text: str
    style: Style
    sides: Side  # the versions that tracked changes leave it in
    origin: Origin
    place: Place
    wrapped: bool = False  # it begins a printed line, so a space or hyphen before it proves nothing
    is_label: bool = False
    is_break: bool = False  # the end of a paragraph


def flatten(blocks: Iterable[Block]) -> list[Piece]:
    row = _Row()
    for index, block in enumerate(blocks):
        row.add_block(block, index, BOTH, None)
    for note, sides, block_index, call in row.notes:
        for paragraph in note.body:
            row.add_paragraph(Place(paragraph, block_index, call=call), sides)
    return row.pieces


def plain(text: str) -> str:
    """Text without the differences that no reader can see."""
    if not text.isascii():
        text = _MATHEMATICAL.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text)
        text = unicodedata.normalize("NFC", text).translate(_SAME_LETTER)
    return fold(text)


@dataclass
class _Row:
    pieces: list[Piece] = field(default_factory=list)
    notes: list[tuple[Note, Side, int, int]] = field(default_factory=list)
    _last: Origin | None = None

    def add_block(self, block: Block, index: int, sides: Side, slot: Slot | None) -> None:
        if isinstance(block, Paragraph):
            if block.role is not Role.CONTENTS:
                self.add_paragraph(Place(block, index, slot), sides)
            return
        for row in block.rows:
            columns = dict.fromkeys(Side, 0)
            for cell in row.cells:
                kept = sides & _SIDES[row.mark] & _SIDES[cell.mark]
                inner = Slot(block, row, columns, cell.columns)
                for held in cell.blocks:
                    self.add_block(held, index, kept, inner)
                if cell.blocks and self.pieces and self.pieces[-1].is_break:
                    self.pieces[-1].sides = kept  # the end of a cell goes only with the cell
                columns = {side: n + cell.columns * (side in kept) for side, n in columns.items()}

    def add_paragraph(self, place: Place, sides: Side) -> None:
        paragraph = place.paragraph
        ended = sides & _SIDES[paragraph.mark]
        labelled = ended
        if paragraph.mark is not Mark.NONE:
            for inline in paragraph.content:
                labelled |= sides & _SIDES[inline.mark]
        start = len(self.pieces)
        for span in paragraph.label:
            self._add_span(span, place, labelled, is_label=True)
        if paragraph.label:
            self.pieces.append(Piece(" ", Style.PLAIN, labelled, paragraph.label[-1].origin, place))
        for inline in paragraph.content:
            if isinstance(inline, Span):
                self._add_span(inline, place, sides)
            else:
                self.notes.append((inline, sides & _SIDES[inline.mark], place.block, len(self.pieces)))
                self.pieces.append(Piece("", Style.PLAIN, sides, inline.origin, place))
        if not text_of((*paragraph.label, *paragraph.content)[:1]).startswith("−"):  # a formula runs on
            _drop_bullet(self.pieces[start : start + 3])
        origin = self.pieces[-1].origin if len(self.pieces) > start else paragraph.origin
        self.pieces.append(Piece(" ", Style.PLAIN, ended, origin, place, is_break=True))

    def _add_span(self, span: Span, place: Place, sides: Side, *, is_label: bool = False) -> None:
        text = plain(span.text)
        if not text:
            return
        origin = span.origin if span.origin.page or span.origin.line else place.paragraph.origin
        wrapped = _starts_line(origin, self._last)
        self._last = origin
        if span.mark is not Mark.NONE:
            sides &= _SIDES[span.mark]
        # Whether a look is a mark is decided word by word, so such text comes in words.
        for unit in _UNIT.findall(text) if span.style & (DRAWN | EMPHASIS) else (text,):
            self.pieces.append(Piece(unit, span.style, sides, origin, place, wrapped, is_label))
            wrapped = False


def _starts_line(origin: Origin, last: Origin | None) -> bool:
    if not (origin.box and last and last.box):
        return False
    if origin.page != last.page:
        return True
    (left, top, right, bottom), before = origin.box, last.box
    level = abs(top - before[1]) < 1 and abs(bottom - before[3]) < 1
    turned = abs(left - before[0]) < 0.01 and abs(right - before[2]) < 0.01
    return not (level or turned)


def _drop_bullet(first: list[Piece]) -> None:
    """Each format draws bullets in its own way."""
    if bullet := _BULLET.match("".join(piece.text for piece in first)):
        length = bullet.end()
        for piece in first:
            piece.text, length = piece.text[length:], max(length - len(piece.text), 0)
