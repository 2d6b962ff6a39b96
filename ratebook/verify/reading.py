"""One way to read a file: its pieces in some order, of which some are kept.

A position in a reading counts letters, which here means every character but a space.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from ratebook.notation.tokens import tokenize
from ratebook.verify.characters import lowered
from ratebook.verify.layout import Segment
from ratebook.verify.pieces import Kind, Piece
from ratebook.verify.subject import Subject


class Footnote(NamedTuple):
    letters: range
    call: int


class Reading:
    def __init__(self, subject: Subject, pieces: Sequence[Piece], keeps: Callable[[Piece], bool]) -> None:
        self.subject, self.pieces, self.keeps = subject, pieces, keeps
        self.kept = list(map(keeps, pieces))
        texts = [piece.text if kept else "" for piece, kept in zip(pieces, self.kept, strict=True)]
        self.offsets = [0, *accumulate(len(text) - text.count(" ") for text in texts)]  # of each piece
        for index, (piece, following) in enumerate(pairwise(pieces)):
            if following.number != piece.number + 1:
                texts[index] += " "
        self._text = text = "".join(texts)
        self.letters = text.replace(" ", "")
        self.keys = lowered(self.letters)  # what is aligned
        self.spaces = list(accumulate(map(len, text.split())))[:-1]  # the letters that follow a space

    @cached_property
    def words(self) -> list[str]:
        return [token for token in tokenize(self._text) if token[0] != " "]

    @cached_property
    def starts(self) -> list[int]:
        """Of each word, and the end."""
        return [0, *accumulate(map(len, self.words))]

    def in_order(self, pieces: Sequence[Piece]) -> Reading:
        return Reading(self.subject, pieces, self.keeps)

    def with_insertions(self, insertions: Mapping[int, list[Piece]]) -> list[Piece]:
        """The pieces, with others put before the given letters. Any of those that it had, move."""
        moved = {piece for pieces in insertions.values() for piece in pieces}
        before: defaultdict[int, list[Piece]] = defaultdict(list)
        for at in sorted(insertions):
            before[self.index_at(at) if at < len(self) else len(self.pieces)] += insertions[at]
        order: list[Piece] = []
        for index, piece in enumerate(self.pieces):
            order += before.get(index, ())
            order += () if piece in moved else (piece,)
        return order + before[len(self.pieces)]

    def __len__(self) -> int:
        return len(self.keys)

    # Letters and words.

    def quote(self, letters: range) -> str:
        cuts = [letters.start, *self.spaces_in(letters), letters.stop]
        return " ".join(self.letters[start:stop] for start, stop in pairwise(cuts))

    def spaces_in(self, letters: range) -> list[int]:
        return self.spaces[bisect_right(self.spaces, letters.start) : bisect_left(self.spaces, letters.stop)]

    def is_spaced(self, at: int) -> bool:
        return bool(self.spaces_in(range(at - 1, at + 1)))

    def word_at(self, at: int) -> int:
        return bisect_right(self.starts, at) - 1

    def begins_word(self, at: int) -> bool:
        return self.starts[self.word_at(at)] == at

    def words_in(self, letters: range) -> list[str]:
        return self.words[bisect_left(self.starts, letters.start) : bisect_left(self.starts, letters.stop)]

    def widened(self, letters: range, before: int = 0, after: int = 0) -> range:
        """The whole words that these letters are in, and so many more on each side."""
        first, last = self.word_at(letters.start) - before, bisect_left(self.starts, letters.stop) + after
        return range(self.starts[max(first, 0)], self.starts[min(last, len(self.words))])

    # Letters and pieces.

    @cached_property
    def index_of(self) -> dict[Piece, int]:
        return {piece: index for index, piece in enumerate(self.pieces)}

    def index_at(self, at: int) -> int:
        """The index of the piece that holds this letter, or the nearest letter."""
        return bisect_right(self.offsets, max(min(at, len(self) - 1), 0), hi=len(self.pieces)) - 1

    def piece_at(self, at: int) -> Piece:
        return self.pieces[self.index_at(at)]

    def indexes(self, letters: range) -> list[int]:
        """Those of the pieces that these letters are in."""
        if not letters:
            return []
        indexes = range(self.index_at(letters.start), self.index_at(letters.stop - 1) + 1)
        return [index for index in indexes if self.offsets[index] < self.offsets[index + 1]]

    def pieces_in(self, letters: range) -> list[Piece]:
        return [self.pieces[index] for index in self.indexes(letters)]

    def blanks_at(self, at: int) -> Sequence[Piece]:
        """The pieces just before this letter that give no letter: spaces, breaks, and what is dropped."""
        return self.pieces[bisect_left(self.offsets, at) : bisect_right(self.offsets, at) - 1]

    def has_at(self, at: int, kind: Kind) -> bool:
        return any(piece.kind is kind and self.keeps(piece) for piece in self.blanks_at(at))

    def letters_of(self, pieces: Sequence[Piece]) -> range:
        """The letters of pieces that stand together in this reading."""
        return range(self.offsets[self.index_of[pieces[0]]], self.offsets[self.index_of[pieces[-1]] + 1])

    def key_of(self, pieces: Iterable[Piece]) -> str:
        """The letters that any pieces of the file would give."""
        return lowered("".join(piece.text for piece in pieces if self.keeps(piece)).replace(" ", ""))

    # Lines, paragraphs and notes.

    def segment_at(self, at: int) -> Segment | None:
        return self.subject.layout.segment_of.get(self.piece_at(at)) if 0 <= at < len(self) else None

    def runs(self, indexes: range) -> Iterator[tuple[Segment | None, list[Piece]]]:
        """These pieces, by the segment that they are printed in."""
        pieces = self.pieces[indexes.start : indexes.stop]
        return ((segment, list(run)) for segment, run in groupby(pieces, self.subject.layout.segment_of.get))

    def wraps(self, at: int) -> bool:
        """Whether this letter is printed on another line than the one before it."""
        if not (self.subject.is_printed and 0 < at < len(self)):
            return False
        before, after = self.segment_at(at - 1), self.segment_at(at)
        if before and after:
            return before.line is not after.line
        return self.piece_at(at - 1).span is not self.piece_at(at).span

    def opens_paragraph(self, at: int) -> bool:
        return not 0 < at < len(self) or self.piece_at(at - 1).place is not self.piece_at(at).place

    @cached_property
    def notes(self) -> list[Footnote]:
        notes = []
        for call, group in groupby(self.pieces, key=lambda piece: piece.place.call):
            if call in self.index_of and (letters := self.letters_of(list(group))):
                notes.append(Footnote(letters, self.offsets[self.index_of[call]]))
        return notes

    @cached_property
    def marker_places(self) -> dict[int, int]:
        """The letters before which a note's number would print, with that number."""
        places = (
            (at, number)
            for number, note in enumerate(self.notes, 1)
            for at in (note.call, note.letters.start)
        )
        return dict(places)
