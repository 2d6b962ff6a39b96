"""The text of one or more paragraphs as tokens, from which any stretch can be cut with its looks intact."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate

from ratebook.document import PICTURE_TEXT, Inline, Note, Paragraph, Span, Style
from ratebook.notation.running_text import wholes
from ratebook.notation.tokens import fold, tokenize

NOTE, BREAK, SPACE = "\0", "\1", " "
Piece = Inline | Paragraph  # a paragraph stands for the break that ends it


class _Shadows(dict[int, str]):
    """For `str.translate`: each character as it is compared."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        self[code] = chr(0xF0000 + code) if character in (NOTE, BREAK) else fold(character)
        return self[code]


_SHADOWS = _Shadows()


class Stream:
    def __init__(self, pieces: Iterable[Piece]) -> None:
        self.pieces = [_one_for_one(piece) if isinstance(piece, Span) else piece for piece in pieces]
        shadows = list(map(_shadow, self.pieces))
        self._text = "".join(shadows)
        tokens = tokenize(self._text)
        self.keys = [SPACE if token[0] == SPACE else token for token in tokens]
        self.offsets = [0, *accumulate(map(len, tokens))]
        self._starts = [0, *accumulate(map(len, shadows))]
        for piece, start in zip(self.pieces, self._starts, strict=False) if PICTURE_TEXT in tokens else ():
            if isinstance(piece, Span) and piece.picture:
                self.keys[bisect_right(self.offsets, start) - 1] += piece.picture.digest

    def cut(self, tokens: range) -> list[Piece]:
        return self.cut_characters(self.offsets[tokens.start], self.offsets[tokens.stop])

    def cut_characters(self, start: int, stop: int) -> list[Piece]:
        cut: list[Piece] = []
        index = bisect_right(self._starts, start) - 1
        while start < stop:
            piece, begins, ends = self.pieces[index], self._starts[index], self._starts[index + 1]
            if isinstance(piece, Span) and (start > begins or stop < ends):
                piece = _part(piece, start - begins, min(stop, ends) - begins)
            if ends > begins:
                cut.append(piece)
            start, index = ends, index + 1
        return cut

    def joints(self) -> set[int]:
        """The ranks, among the words, of those that go with the word before, as in a date."""
        if not (stretches := wholes(self._text)):
            return set()
        starts = [offset for offset, key in zip(self.offsets, self.keys, strict=False) if key != SPACE]
        ranks = (range(bisect_right(starts, start), bisect_left(starts, stop)) for start, stop in stretches)
        return {rank for inside in ranks for rank in inside}

    def styles(self) -> list[Style]:
        """The look of each character."""
        styles: list[Style] = []
        for piece in self.pieces:
            styles += [piece.style] * len(piece.text) if isinstance(piece, Span) else [Style.PLAIN]
        return styles


def trimmed(content: Sequence[Inline]) -> list[Inline]:
    """Without white space at either end."""
    pieces = [_one_for_one(piece) if isinstance(piece, Span) else piece for piece in content]
    for end, strip in ((0, str.lstrip), (-1, str.rstrip)):
        while pieces and isinstance(span := pieces[end], Span):
            if text := strip(span.text):
                start = len(span.text) - len(text) if end == 0 else 0
                pieces[end] = span if text == span.text else _part(span, start, start + len(text))
                break
            del pieces[end]
    return pieces


def _part(span: Span, start: int, stop: int) -> Span:
    return replace(span, text=span.text[start:stop], glyphs=span.glyphs and span.glyphs.part(start, stop))


def _shadow(piece: Piece) -> str:
    if isinstance(piece, Span):
        return piece.text.translate(_SHADOWS)
    return NOTE if isinstance(piece, Note) else BREAK


def _one_for_one(span: Span) -> Span:
    """Spell out ligatures and drop invisible characters, so that a text and its shadow keep in step."""
    if span.text.isascii():
        return span
    spelled = [c if len(_SHADOWS[ord(c)]) == 1 else _SHADOWS[ord(c)] for c in span.text]
    if (text := "".join(spelled)) == span.text:
        return span
    if glyphs := span.glyphs:
        edges = [edge for edge, letters in zip(glyphs.edges, [*spelled, " "], strict=False) for _ in letters]
        glyphs = glyphs._replace(edges=edges, guessed=())
    return replace(span, text=text, glyphs=glyphs)
