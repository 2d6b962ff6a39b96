"""One way to read a row of pieces: some are kept, the rest are dropped, and what is kept makes words."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, groupby
from typing import NamedTuple

from ratebook.notation.tokens import tokenize
from ratebook.verify.pieces import Piece


class Footnote(NamedTuple):
    words: range
    after: int  # the word that its call follows
    offset: int  # of the call


class Reading:
    def __init__(self, pieces: Sequence[Piece], kept: Sequence[bool]) -> None:
        self.pieces, self.kept = pieces, kept
        texts = [piece.text if keep else "" for piece, keep in zip(pieces, kept, strict=True)]
        self.text = "".join(texts)
        self.offsets = [0, *accumulate(map(len, texts))]  # where each piece starts in `text`
        tokens = tokenize(self.text)
        starts = accumulate(map(len, tokens), initial=0)
        self.starts = [start for start, token in zip(starts, tokens, strict=False) if token[0] != " "]
        self.words = [token for token in tokens if token[0] != " "]

    @cached_property
    def notes(self) -> list[Footnote]:
        """The notes that have words in this reading."""
        notes = []
        indexes = (n for n, p in enumerate(self.pieces) if p.place.call is not None and self.kept[n])
        for call, group in groupby(indexes, key=lambda index: self.pieces[index].place.call or 0):
            own = list(group)
            if words := range(self.word_in(own[0]), self.word_in(own[-1] + 1)):
                offset = self.offsets[call]
                notes.append(Footnote(words, max(bisect_left(self.starts, offset) - 1, 0), offset))
        return notes

    @cached_property
    def marker_places(self) -> dict[int, int]:
        """The characters before which a note's number would print, with that number."""
        places = {}
        for number, note in enumerate(self.notes, 1):
            following = self.text[note.offset : note.offset + 20]
            places[note.offset + len(following) - len(following.lstrip())] = number
            places[self.start(note.words.start)] = number
        return places

    def opens_paragraph(self, word: int) -> bool:
        inner = 0 < word < len(self.words)
        return not inner or self.piece_of(word - 1).place is not self.piece_of(word).place

    def start(self, word: int) -> int:
        return self.starts[word] if word < len(self.starts) else len(self.text)

    def end(self, word: int) -> int:
        return self.starts[word] + len(self.words[word]) if word >= 0 else 0

    def index_at(self, offset: int) -> int:
        """The index of the piece that holds this character."""
        return min(bisect_right(self.offsets, offset), len(self.pieces)) - 1

    def piece_of(self, word: int) -> Piece:
        return self.pieces[self.index_at(self.start(word))]

    def word_in(self, piece: int) -> int:
        """The first word that reaches into this piece or lies beyond it."""
        word = bisect_left(self.starts, self.offsets[piece])
        return word - 1 if word and self.end(word - 1) > self.offsets[piece] else word

    def indexes(self, words: range) -> list[int]:
        """The pieces that these words are made of."""
        if not words:
            return []
        first, last = self.index_at(self.start(words[0])), self.index_at(self.end(words[-1]) - 1)
        return [n for n in range(first, last + 1) if self.kept[n] and self.pieces[n].text.strip()]

    def quote(self, words: range) -> str:
        return " ".join(self.text[self.start(words[0]) : self.end(words[-1])].split()) if words else ""
