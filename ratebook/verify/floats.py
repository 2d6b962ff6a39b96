"""Look nearby for text that has no fixed place in the flow: notes, text boxes, turned text, tall cells."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from rapidfuzz.fuzz import partial_ratio_alignment

from ratebook.verify import tolerances
from ratebook.verify.alignment import Alignment, align
from ratebook.verify.order import Reordering
from ratebook.verify.pieces import Piece
from ratebook.verify.reading import Reading


class _Float(Enum):
    NOTE = auto()  # its call ties it to the text
    CELL = auto()  # its column does
    DROP_CAPITAL = auto()  # it stands beside the line that it begins
    FRAME = auto()  # nothing on the page does


@dataclass(frozen=True, slots=True)
class _Move:
    pieces: list[Piece]
    to: int  # in their own reading
    there: int  # where the other file has them
    kind: _Float


def with_floats_placed(alignment: Alignment) -> Reordering:
    """Move lines of the first file, a printed one, to where the other file has them."""
    reading = alignment.found
    moves = list(_Search(alignment).moves()) if reading.subject.is_printed else []
    if not moves:
        return Reordering(alignment, [])
    insertions: defaultdict[int, list[Piece]] = defaultdict(list)
    for move in sorted(moves, key=lambda move: move.there):
        insertions[move.to] += move.pieces
    trial = align(reading.in_order(reading.with_insertions(insertions)), alignment.expected)
    if trial.distance >= alignment.distance:
        return Reordering(alignment, [])
    return Reordering(trial, [piece for move in moves if move.kind is _Float.FRAME for piece in move.pieces])


class _Search:
    def __init__(self, alignment: Alignment) -> None:
        self._alignment, self._own, self._other = alignment, alignment.found, alignment.expected
        pairs = zip(alignment.differences, alignment.reaches, strict=True)
        self._holes = [(gap, reach) for gap, reach in pairs if gap.expected]
        self._wanted = [self._other.keys[r.expected.start : r.expected.stop] for _, r in self._holes]
        self._starts = [gap.found.start for gap, _ in self._holes]
        lasts = (self._other.piece_at(gap.expected.stop - 1) for gap, _ in self._holes)
        self._in_notes = [index for index, last in enumerate(lasts) if last.place.call]

    def moves(self) -> Iterator[_Move]:
        """The longest lines choose first: a short one could be found in their text."""
        lines: dict[Piece, tuple[list[Piece], range]] = {}
        for gap, reach in zip(self._alignment.differences, self._alignment.reaches, strict=True):
            indexes = self._own.indexes(reach.found) if gap.found else []
            capitals = [[self._own.pieces[index]] for index in indexes if _is_drop_capital(self._own, index)]
            for pieces in capitals or self._lines(indexes):
                lines.setdefault(pieces[0], (pieces, gap.found))
        longest_first = sorted(lines.values(), key=lambda line: -len(self._own.key_of(line[0])))
        return filter(None, (self._move(*line) for line in longest_first))

    def _lines(self, indexes: list[int]) -> Iterator[list[Piece]]:
        """The whole segments that these pieces are in."""
        own = self._own
        for segment, pieces in own.runs(range(indexes[0], indexes[-1] + 1)) if indexes else ():
            yield [piece for piece in segment.pieces if piece in own.index_of] if segment else pieces

    def _move(self, pieces: list[Piece], source: range) -> _Move | None:
        own, letters = self._own, self._own.key_of(pieces)
        here = own.letters_of(pieces)
        if not letters or len(here) != len(letters):
            return None
        for index in self._nearest(here.start, is_note=pieces[-1].place.call is not None):
            gap, reach = self._holes[index]
            if not (found := self._find(letters, index)):
                continue
            there = range(reach.expected.start + found.start, reach.expected.start + found.stop)
            ahead = there.start - gap.expected.start
            half = here.start - source.start if gap.found is source else len(gap.found) // 2
            if gap.found:
                to = reach.found.stop if ahead > half else gap.found.start
            else:
                to = min(gap.found.start + ahead, reach.found.stop)
            if kind := self._licence(here, there, to):
                wanted = self._wanted[index]
                self._wanted[index] = wanted[: found.start] + "\0" * len(found) + wanted[found.stop :]
                return _Move(pieces, to, there.start, kind)
        return None

    def _nearest(self, at: int, *, is_note: bool) -> list[int]:
        """The holes that a line could fill. A note's place in a reading says nothing of its page."""
        first, last = (bisect_left(self._starts, at + way * tolerances.SAME_PAGE) for way in (-1, 1))
        near = range(len(self._holes)) if is_note else {*range(first, last), *self._in_notes}
        return sorted(near, key=lambda index: abs(self._starts[index] - at))

    def _find(self, letters: str, index: int) -> range | None:
        """A note's first line begins with a number that the other file may not have."""
        wanted = self._wanted[index]
        unnumbered = letters.lstrip("0123456789*†‡").lstrip(".)")
        offset = self._holes[index][1].expected.start
        for text in filter(None, (letters, unnumbered if any(map(str.isalpha, unnumbered)) else "")):
            for match in re.finditer(re.escape(text), wanted):
                start = match.start()
                if self._other.begins_word(offset + start) or wanted[start - 1] == "\0":
                    return range(*match.span())
        if len(letters) >= tolerances.SHORTEST_FUZZY and len(wanted) >= 0.7 * len(letters):
            like = partial_ratio_alignment(letters, wanted, score_cutoff=tolerances.FUZZY_LIKENESS)
            return range(like.dest_start, like.dest_end) if like else None
        return None

    def _licence(self, here: range, there: range, to: int) -> _Float | None:
        """Why these letters may move: they float in either file, or all that they pass does."""
        if _is_drop_capital(self._own, self._own.index_at(here.start)) and _begins_beside(
            self._own.piece_at(here.start), self._own.piece_at(to)
        ):
            return _Float.DROP_CAPITAL
        if kind := self._floats(here.start, there.start, abs(to - here.start)):
            return kind
        passed = range(min(to, here.stop), max(to, here.start))
        if len(passed) > tolerances.SAME_PAGE:
            return None
        starts = (self._own.offsets[index] for index in self._own.indexes(passed))
        kinds, is_boxed = set(), self._is_boxed(here.start, there.start)
        for at in starts:
            if (other := self._alignment.counterpart(at)) is not None:
                is_apart = self._is_boxed(at, other) != is_boxed
                kinds.add(self._floats(at, other, len(here)) or (_Float.FRAME if is_apart else None))
            if None in kinds:
                return None
        return _Float.FRAME if _Float.FRAME in kinds else next(iter(kinds), None)

    def _is_boxed(self, at: int, other: int) -> bool:
        """Print shows a text box only by its border."""
        segments = self._own.segment_at(at), self._other.segment_at(other)
        layouts = self._own.subject.layout, self._other.subject.layout
        return all(s and layout.is_boxed(s) for layout, s in zip(layouts, segments, strict=True))

    def _floats(self, at: int, other: int, distance: int) -> _Float | None:
        sides = ((self._own, at), (self._other, other))
        pieces = [reading.piece_at(place) for reading, place in sides]
        if any(piece.place.call for piece in pieces):
            is_foot = all(p.place.call or _ends_page(*side) for p, side in zip(pieces, sides, strict=True))
            return _Float.NOTE if is_foot else None
        if all(_is_small_print(*side) for side in sides):
            return _Float.NOTE
        if any(_is_frame(*side) for side in sides):
            return _Float.FRAME
        if distance < tolerances.TALLEST_CELL and any(p.place.slot and p.place.slot.is_tall for p in pieces):
            return _Float.CELL
        return None


def _is_drop_capital(reading: Reading, index: int) -> bool:
    """One letter that is several lines tall, and so is read with the last of them."""
    piece, following = reading.pieces[index], reading.pieces[min(index + 1, len(reading.pieces) - 1)]
    own, other, letter = piece.span.glyphs, following.span.glyphs, piece.text.strip()
    is_tall = bool(own and other and own.size > tolerances.DROP_CAPITAL * other.size)
    return is_tall and len(letter) == 1 and letter.isalpha()


def _begins_beside(capital: Piece, piece: Piece) -> bool:
    own, other = capital.span.glyphs, piece.span.glyphs
    if not (own and other and capital.page == piece.page):
        return False
    gap = piece.extent[0] - capital.extent[1]
    return 0 < own.baseline - other.baseline < own.size and abs(gap) < tolerances.CELL_GAP * other.size


def _is_small_print(reading: Reading, at: int) -> bool:
    segment = reading.segment_at(at)
    return segment is not None and reading.subject.layout.is_foot(segment)


def _ends_page(reading: Reading, at: int) -> bool:
    """Whether the letter could be a note's: in small type at the foot, or in the lower half of the lines."""
    segment = reading.segment_at(at)
    if segment is None:
        return False
    lines = reading.subject.layout.pages[segment.page]
    return _is_small_print(reading, at) or 2 * (segment.line.rank - lines[0].rank + 1) > len(lines)


def _is_frame(reading: Reading, at: int) -> bool:
    piece = reading.piece_at(at)
    is_turned = reading.subject.is_printed and reading.segment_at(at) is None
    return piece.place.paragraph.floats or is_turned or bool(piece.place.aside)
