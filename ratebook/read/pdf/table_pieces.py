"""Cut a line of a table of figures into the pieces that its cells hold."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ratebook.document import Style
from ratebook.notation.cells import (
    LEADER,
    MARK,
    OPERATORS,
    CellFigure,
    is_nothing,
    is_price_in_words,
    read_cell,
)
from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.segments import segments
from ratebook.read.pdf.shapes import Line, Word, text_of
from ratebook.read.pdf.table_tolerances import COLUMN_GAP, MARK_GAP

Extent = tuple[float, float]

_LEADER = re.compile(LEADER)
_DOTS = re.compile(r"[.…]+")
_MARK = re.compile(rf"(?:{MARK})+|[)%¢]")
_OPENING = re.compile(r"[-(]?[$€£]\(?|\(")
_LONGEST_FIGURE = 12  # words, with its unit and marks
_DIGIT = re.compile(r"\d")


@dataclass(slots=True, eq=False)
class Piece:
    """The words of one line that belong to one cell."""

    line: Line
    figure: CellFigure | None
    extent: Extent  # without a dot leader; of a figure, its digits
    walls: Extent | None = None  # of the ruled cell that holds it
    led: bool = False  # dots lead from it to the next piece

    @property
    def is_price(self) -> bool:
        return self.figure is not None and (self.figure.is_price or self.figure.printed.grouped)

    @property
    def is_blank(self) -> bool:
        text = self.line.text
        return is_nothing(text) or is_price_in_words(text)

    @property
    def middle(self) -> float:
        return (self.extent[0] + self.extent[1]) / 2


@dataclass(slots=True, eq=False)
class CutLine:
    line: Line
    pieces: list[Piece] = field(default_factory=list)

    @property
    def prices(self) -> list[Piece]:
        return [piece for piece in self.pieces if piece.is_price]


def cut_line(line: Line, walls: Extent | None = None) -> CutLine:
    """Cut at gaps, after dot leaders, and between figures however near they stand."""
    words = [part for word in line.words for part in _around_leader(word)]
    whole = Line(words, line.baseline, line.size, line.page)
    groups = [part.words for part in segments(whole)]
    if any(_DIGIT.search(word.text) or is_nothing(word.text) for word in words):
        groups = _rejoined([part for group in groups for part in _between_figures(group)], line.size)
    cut = CutLine(whole, [piece_of(line_of(group, line.page), walls) for group in groups])
    cut.pieces[0].line.hang = whole.hang
    return cut


def piece_of(line: Line, walls: Extent | None = None) -> Piece:
    kept = list(line.words)
    while len(kept) > 1 and _DOTS.fullmatch(kept[-1].text):
        kept.pop()
    figure = figure_of(line.words)
    shown = kept
    if figure:
        shown = next((token for token in tokens(kept) if _DIGIT.search(text_of(token))), kept)
    elif not kept[0].text[0].isalpha() and is_nothing(line.text):
        shown = [word for word in kept if word.text.strip("$ ") and not word.text.strip("-–—$ ")][:1] or kept
    led = len(kept) < len(line.words) and _LEADER.search(line.text) is not None
    return Piece(line, figure, (shown[0].left, shown[-1].right), walls, led)


def figure_of(words: Sequence[Word]) -> CellFigure | None:
    """The figure that the words are, without the raised call of any note."""
    if len(words) > _LONGEST_FIGURE or words[0].text[0].isalpha():
        return None
    return read_cell(text_of([word for word in words if not word.style & Style.SUPERSCRIPT]))


def tokens(words: Sequence[Word]) -> list[list[Word]]:
    """The words in groups that no space parts. A leader is a group of its own."""
    groups = [[words[0]]]
    for word, after in pairwise(words):
        if word.is_apart_from(after) or _is_leader(word) or _is_leader(after):
            groups.append([])
        groups[-1].append(after)
    return groups


def overlap(first: Extent, second: Extent) -> float:
    """Negative if they lie apart."""
    return min(first[1], second[1]) - max(first[0], second[0])


def _is_leader(word: Word) -> bool:
    return word.text[0] in ".…" and _LEADER.fullmatch(word.text) is not None


def _around_leader(word: Word) -> list[Word]:
    """`Charge......$7.50` is set as one word."""
    match = _LEADER.search(word.text) if len(word.text) > 3 else None
    if not match:
        return [word]
    edges = sorted({0, *match.span(), len(word.text)})
    return [word.part(start, stop) for start, stop in pairwise(edges)] if len(edges) > 2 else [word]


def _between_figures(words: list[Word]) -> Iterator[list[Word]]:
    piece: list[Word] = []
    groups = tokens(words)
    for index, token in enumerate(groups):
        text = text_of(token)
        if piece and not _DOTS.fullmatch(text):
            led = _DOTS.fullmatch(piece[-1].text) and _LEADER.search(text_of(piece[-6:]))
            if led or _starts_next_figure(piece, groups[index : index + 2]):
                yield piece
                piece = []
        piece += token
    yield piece


def _starts_next_figure(piece: list[Word], following: list[list[Word]]) -> bool:
    before, text = text_of(piece[:_LONGEST_FIGURE]), text_of(following[0])
    if _OPENING.fullmatch(text) and text != "(" and (not following[1:] or _is_gap(*following)):
        return True  # an accountant's sign, far from its figure
    if before in OPERATORS or text in OPERATORS:  # `1.3855  +  4.1210  =  5.5065`
        figure = figure_of(following[0] if before in OPERATORS else piece)
        return (
            figure is not None and figure.is_price and (len(following) == 1 or _is_gap(piece, following[0]))
        )
    if _MARK.fullmatch(text) or not (figure_of(piece) or is_nothing(before)):
        return False
    if _is_gap(piece, following[0]) and (is_nothing(text) or figure_of(following[0])):
        return True
    if before[0] in "-–—" and is_nothing(before):  # a minus, or a bullet
        return False
    first, second = figure_of(piece), figure_of(following[0])
    if first is None or second is None:
        return second is not None or bool(_OPENING.fullmatch(text)) or text in ("N/A", "n/a")
    return first.is_price or first.printed.grouped or second.is_price


def _is_gap(before: Sequence[Word], after: Sequence[Word]) -> bool:
    return after[0].left - before[-1].right > COLUMN_GAP * after[0].size


def _rejoined(groups: list[list[Word]], size: float) -> list[list[Word]]:
    """Give a figure the `$` before it and the marks after it."""
    joined = groups[:1]
    for group in groups[1:]:
        last = joined[-1]
        near = group[0].left - last[-1].right < MARK_GAP * size
        opens = _OPENING.fullmatch(text_of(last)) and (figure_of(last + group) or is_nothing(text_of(group)))
        if opens or (near and _MARK.fullmatch(text_of(group)) and figure_of(last)):
            joined[-1] = last + group
        else:
            joined.append(group)
    return joined
