"""A document as one sequence of small pieces of text: the body in reading order, then its notes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, Flag, auto
from functools import cache
from itertools import accumulate
from typing import TYPE_CHECKING

from ratebook.document import (
    Block,
    Effect,
    Mark,
    Note,
    Origin,
    Paragraph,
    Role,
    Row,
    RowRole,
    Span,
    Style,
    Table,
)
from ratebook.document.walk import block_text
from ratebook.notation.tokens import is_figure
from ratebook.verify import tolerances
from ratebook.verify.characters import LEADER, LOWERED, RAISED, has_bullet, plain

DRAWN = Style.STRIKE | Style.UNDERLINE
EMPHASIS = Style.BOLD | Style.HIGHLIGHT
SCRIPTS = Style.SUPERSCRIPT | Style.SUBSCRIPT

_LABEL = r"\(?(?:\d+(?:\.\d+)*|[A-Za-z]{1,2}|[IVXivx]+)[.)]?"
_RENUMBERED = re.compile(rf"((?=\S*?[\d.)]\[){_LABEL})\[{_LABEL}\]")
_PLAIN, _INVISIBLE = Style.PLAIN, Effect.INVISIBLE  # an enum is slow to look a member up
_LONGEST_LABELS = 14  # pieces
_MAY_MARK = DRAWN | EMPHASIS
_WORD = re.compile(r"\S+\s*|\s+")
# Whether a look is a mark is decided for each word and each sign apart.
_WORD_OR_SIGN = re.compile(r"(?:\w[\w\u0300-\u036f]*(?:[.,]\d+)*|\S)\s*|\s+")
_SPECIAL = re.compile(f"(?P<leader>{LEADER.pattern})|(?P<raised>[{RAISED}]+)|(?P<lowered>[{LOWERED}]+)")


class Side(Flag):
    OLD = auto()
    NEW = auto()

    if not TYPE_CHECKING:  # sides are combined for every span, and Flag's own operators are slow
        __hash__ = object.__hash__
        __and__ = cache(Flag.__and__)
        __or__ = cache(Flag.__or__)
        __invert__ = cache(Flag.__invert__)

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


class Kind(Enum):
    TEXT = auto()
    LABEL = auto()
    BULLET = auto()
    LEADER = auto()
    PICTURE = auto()
    CALL = auto()  # of a note
    BREAK = auto()  # the end of a paragraph


@dataclass(slots=True, eq=False)
class Slot:
    """A table cell's position. Cells that a tracked change adds or removes shift those to their right."""

    table: Table
    row: Row
    rank: int  # of the row
    columns: dict[Side, int]
    span: int
    rows: int
    is_tall: bool  # it spans rows, so that a print does not show which of them holds it


@dataclass(slots=True, eq=False)
class Place:
    """A paragraph, and where it stands."""

    paragraph: Paragraph
    block: int
    slot: Slot | None = None
    call: Piece | None = None  # for a note
    aside: str = ""  # what it is, if it is no part of the body: `running`, `page-number`


@dataclass(slots=True, eq=False)
class Piece:
    """A word or a part of one, with any space after it."""

    text: str
    style: Style
    sides: Side  # the versions that tracked changes leave it in
    place: Place
    span: Span  # that it was cut from
    start: int  # in that span
    stop: int
    kind: Kind
    number: int  # pieces that were read one after another have consecutive numbers

    @property
    def page(self) -> int:
        return self.span.origin.page or self.place.paragraph.origin.page

    @property
    def is_invisible(self) -> bool:
        return self.span.effect is _INVISIBLE

    @property
    def source(self) -> str:
        return self.span.text[self.start : self.stop]

    @property
    def extent(self) -> tuple[float, float]:
        """The left and right of a printed piece, without its space."""
        assert self.span.glyphs
        edges = self.span.glyphs.edges
        return edges[self.start], edges[self.start + len(self.source.rstrip())]

    @property
    def origin(self) -> Origin:
        origin, glyphs = self.span.origin, self.span.glyphs
        if not (origin.page or origin.line):
            return self.place.paragraph.origin
        if not (glyphs and origin.box) or abs(origin.box[0] - glyphs.edges[0]) > 1:  # or the page is turned
            return origin
        left, right = self.extent
        return replace(origin, box=(left, origin.box[1], right, origin.box[3]))

    def is_kept(self, side: Side) -> bool:
        """Whether a side has it, if every strike is a deletion and every underline an insertion."""
        if self.sides is not BOTH:
            return side in self.sides
        if self.style is _PLAIN or self.style & DRAWN is _PLAIN:
            return True
        return (Style.STRIKE in self.style) is (side is Side.OLD)


def flatten(blocks: Sequence[Block], aside: str = "", first_number: int = 0) -> list[Piece]:
    flat = _Flattener(aside, first_number)
    flat.find_joins(blocks)
    for index, block in enumerate(blocks):
        flat.add_block(block, index, BOTH, None)
    for note, call in flat.notes:
        for paragraph in note.body:
            flat.add_paragraph(Place(paragraph, call.place.block, call=call), call.sides)
    return flat.pieces


@dataclass
class _Flattener:
    aside: str
    first_number: int
    pieces: list[Piece] = field(default_factory=list)
    notes: list[tuple[Note, Piece]] = field(default_factory=list)

    # By the paragraph's identity: those whose labels print before it, and the sides on which its own does so.
    _joins: dict[int, list[tuple[Side, Paragraph]]] = field(default_factory=dict)
    _lent: dict[int, Side] = field(default_factory=dict)

    def find_joins(self, blocks: Sequence[Block]) -> None:
        """Where a break goes and text stays, the next paragraph's label prints before that text."""
        for side in Side if len(blocks) > 1 else ():
            first = None
            for block in blocks:
                if not isinstance(block, Paragraph):
                    first = None
                elif side not in _SIDES[block.mark]:
                    stays = any(side in _SIDES[inline.mark] for inline in block.content)
                    first = first or (block if stays else None)
                elif first:
                    if not any(side in _SIDES[span.mark] for span in first.label):
                        self._joins.setdefault(id(first), []).append((side, block))
                        self._lent[id(block)] = self._lent.get(id(block), side) | side
                    first = None

    def add_block(self, block: Block, index: int, sides: Side, slot: Slot | None) -> None:
        if isinstance(block, Paragraph):
            self.add_paragraph(Place(block, index, slot, aside=self.aside), sides)
            return
        tall = _tall_heads(block)
        for rank, row in enumerate(block.rows):
            old = new = 0
            for cell in row.cells:
                kept = sides & _SIDES[row.mark] & _SIDES[cell.mark]
                columns = {Side.OLD: old, Side.NEW: new}
                is_tall = cell.rows > 1 or (rank, new) in tall
                inner = Slot(block, row, rank, columns, cell.columns, cell.rows, is_tall)
                self.find_joins(cell.blocks)
                for held in cell.blocks:
                    self.add_block(held, index, kept, inner)
                if cell.blocks and self.pieces and self.pieces[-1].kind is Kind.BREAK:
                    self.pieces[-1].sides = kept  # the end of a cell goes only with the cell
                old, new = old + cell.columns * (Side.OLD in kept), new + cell.columns * (Side.NEW in kept)

    def add_paragraph(self, place: Place, sides: Side) -> None:
        paragraph = place.paragraph
        ended = sides & _SIDES[paragraph.mark]
        labelled = ended
        if paragraph.mark is not Mark.NONE:
            for inline in paragraph.content:
                labelled |= sides & _SIDES[inline.mark]
        start = len(self.pieces)
        self._add_label(paragraph, place, labelled & ~self._lent.get(id(paragraph), ~BOTH))
        for side, last in self._joins.get(id(paragraph), ()):
            self._add_label(last, place, sides & side)
        for inline in paragraph.content:
            if isinstance(inline, Span):
                self._add_span(inline, place, sides, Kind.TEXT)
            else:
                self._add_blank("", place, sides & _SIDES[inline.mark], inline.origin, Kind.CALL)
                self.notes.append((inline, self.pieces[-1]))
        if paragraph.origin.box:
            _read_renumbering(self.pieces[start : start + _LONGEST_LABELS])
        origin = self.pieces[-1].span.origin if len(self.pieces) > start else paragraph.origin
        self._add_blank(" ", place, ended, origin, Kind.BREAK)

    def _add_label(self, paragraph: Paragraph, place: Place, sides: Side) -> None:
        for span in paragraph.label:
            self._add_span(span, place, sides, Kind.LABEL)
        if paragraph.label:
            self._add_blank(" ", place, sides, paragraph.label[-1].origin, Kind.LABEL)
        elif paragraph.role is Role.ITEM:
            self._add_blank("", place, sides, paragraph.origin, Kind.BULLET)

    def _add_blank(self, text: str, place: Place, sides: Side, origin: Origin, kind: Kind) -> None:
        number = self.first_number + len(self.pieces)
        self.pieces.append(
            Piece(text, Style.PLAIN, sides, place, Span("", origin=origin), 0, 0, kind, number)
        )

    def _add_span(self, span: Span, place: Place, sides: Side, kind: Kind) -> None:
        if span.mark is not Mark.NONE:
            sides &= _SIDES[span.mark]
        pieces, source = self.pieces, span.text
        if source.isascii() and source.isprintable() and "  " not in source and not _SPECIAL.search(source):
            first = self.first_number + len(pieces)
            words = enumerate(_word_pattern(span).finditer(source), first)
            pieces += [
                Piece(w[0], span.style, sides, place, span, w.start(), w.end(), kind, n) for n, w in words
            ]
            return
        for start, stop, style, own_kind in _cut(span, kind):
            text = source[start:stop]
            if own_kind in (Kind.LEADER, Kind.PICTURE):
                text = " " if own_kind is Kind.LEADER else ""
            else:
                own_kind = Kind.BULLET if len(text.strip()) == 1 and has_bullet(text) else own_kind
                text = plain(text)
            number = self.first_number + len(pieces)
            pieces.append(Piece(text, style, sides, place, span, start, stop, own_kind, number))


def _read_renumbering(first: list[Piece]) -> None:
    """LibreOffice prints a label that tracked changes have shifted as `(b)[(c)]`: the new, then the old."""
    if found := _RENUMBERED.match("".join(piece.text for piece in first)):
        for piece, start in zip(
            first, accumulate((len(piece.text) for piece in first), initial=0), strict=False
        ):
            if start < found.end() and piece.text.strip():
                piece.sides = Side.NEW if start < found.end(1) else Side.OLD
                piece.text = piece.text.replace("[", "").replace("]", " ")


def _tall_heads(table: Table) -> set[tuple[int, int]]:
    """The row and column of each head that has a blank over or under it."""
    blanks, heads = set(), 0
    for row in table.rows[: tolerances.DEEPEST_HEAD + 1]:
        texts = [" ".join(map(block_text, cell.blocks)) for cell in row.cells]
        if row.role is not RowRole.HEAD and any(map(is_figure, texts)):
            break
        columns = accumulate((cell.columns for cell in row.cells), initial=0)
        blanks |= {(heads, column) for column, text in zip(columns, texts, strict=False) if not text}
        heads += 1
    else:  # nothing shows where the heads end
        heads = sum(row.role is RowRole.HEAD for row in table.rows)
    beside = ((rank + step, column) for rank, column in blanks for step in (-1, 1) if rank < heads)
    return {(rank, column) for rank, column in beside if rank < heads}


def _word_pattern(span: Span) -> re.Pattern[str]:
    return _WORD_OR_SIGN if span.style & _MAY_MARK or "[" in span.text or "]" in span.text else _WORD


def _cut(span: Span, kind: Kind) -> Iterator[tuple[int, int, Style, Kind]]:
    text, style = span.text, span.style
    if span.picture:
        yield 0, len(text), style, Kind.PICTURE
        return
    words = _word_pattern(span)
    start = 0
    for special in (*_SPECIAL.finditer(text), None):
        for word in words.finditer(text, start, special.start() if special else len(text)):
            yield *word.span(), style, kind
        if special:
            start = special.end()
            script = Style.SUPERSCRIPT if special["raised"] else Style.SUBSCRIPT
            yield *special.span(), *((style, Kind.LEADER) if special["leader"] else (style | script, kind))
