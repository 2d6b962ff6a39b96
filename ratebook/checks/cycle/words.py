"""All the words that a book's authors typed, as one text that can be searched and traced back."""

import re
from bisect import bisect_right
from itertools import accumulate

from ratebook.document import Origin
from ratebook.sources import Book
from ratebook.sources.prose import Piece, PieceKind

# Stands for a token: generated text cannot go stale, and `{{ "…" }}` asks to be left alone.
TOKEN = "\ufffc"


class Words:
    def __init__(self, book: Book) -> None:
        self._pieces: list[Piece] = []
        texts = []
        for passage in book.record.passages:
            for piece in passage:
                text = piece.source.text if piece.kind is PieceKind.TEXT else TOKEN
                texts.append(text + "\n" if piece is passage[-1] else text)
                self._pieces.append(piece)
        self.text = "".join(texts).replace("\u00a0", " ").replace("\u2011", "-")
        self._starts = [0, *accumulate(map(len, texts))]

    def origin(self, match: re.Match[str], group: int | str = 0) -> Origin:
        start, end = match.span(group)
        index = bisect_right(self._starts, start) - 1
        return self._pieces[index].source.locate(start - self._starts[index], end - self._starts[index])
