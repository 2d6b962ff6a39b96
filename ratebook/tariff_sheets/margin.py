"""Arrange a sheet's symbols in the margin, once the layout has said where their words are."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ratebook.document import Span
from ratebook.tariff_sheets.model import Sign, Symbol
from ratebook.write.pdf.part import Page

# In points.
_HEIGHT = 10  # of a symbol
_BETWEEN_LINES = 10  # from the middle of a line to the middle of a symbol in the gap beside it
_TEXT_TOP, _TEXT_BOTTOM = 108, 100  # from the edges of the paper to the middle of the first and last line


@dataclass(frozen=True)
class Mark:
    """A letter at `top` and, for a passage, again at `bottom`; both are the middles of lines."""

    letter: str
    top: float
    bottom: float
    lane: int  # symbols that would overlap stand side by side


class _Reach(NamedTuple):
    letter: str
    top: float
    bottom: float
    left: float  # of its first word


def marks_by_page(
    symbols: Iterable[Symbol], letters: Mapping[Sign, str], pages: Sequence[Page], names: Mapping[int, str]
) -> list[list[Mark]]:
    """`pages` are those of one sheet, and `names` the anchors of its words, by their identity."""

    def middle(word: Span | None) -> tuple[int, float, float]:
        name = names.get(id(word), "")
        boxes = ((index, page.anchors[name]) for index, page in enumerate(pages) if name in page.anchors)
        return next(((index, (box[1] + box[3]) / 2, box[0]) for index, box in boxes), (0, _TEXT_TOP, 0))

    reaches: list[list[_Reach]] = [[] for _ in pages]
    for symbol in symbols:
        shift = {"beside": 0, "above": -_BETWEEN_LINES, "below": _BETWEEN_LINES}[symbol.position]
        (first, top, left), (last, bottom, _) = sorted((middle(symbol.first), middle(symbol.last)))
        for index in range(first, last + 1):
            start = top if index == first else _TEXT_TOP
            stop = bottom if index == last else max(pages[index].height - _TEXT_BOTTOM, start)
            reaches[index].append(_Reach(letters[symbol.sign], start + shift, stop + shift, left))
    return [_in_lanes(page) for page in reaches]


def _in_lanes(reaches: Iterable[_Reach]) -> list[Mark]:
    """The symbols of one line stand in the order of their words, and before the rule of any passage."""
    joined: list[_Reach] = []
    for reach in sorted(reaches):
        if joined and joined[-1].letter == reach.letter and reach.top < joined[-1].bottom + _HEIGHT / 2:
            earlier = joined.pop()
            reach = earlier._replace(bottom=max(earlier.bottom, reach.bottom))
        joined.append(reach if reach.bottom - reach.top > _HEIGHT / 2 else reach._replace(bottom=reach.top))
    marks: list[Mark] = []
    for letter, top, bottom, _ in sorted(joined, key=lambda reach: (reach.bottom - reach.top, reach.left)):
        taken = {mark.lane for mark in marks if mark.top - _HEIGHT < bottom and top < mark.bottom + _HEIGHT}
        marks.append(Mark(letter, round(top, 1), round(bottom, 1), min(set(range(len(taken) + 1)) - taken)))
    return sorted(marks, key=lambda mark: (mark.top, mark.lane))
