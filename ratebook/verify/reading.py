"""One way to read a row of pieces: some are kept, the rest are dropped, and what is kept makes words."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate

from ratebook.document.tokens import tokenize
from ratebook.verify.pieces import Piece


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
