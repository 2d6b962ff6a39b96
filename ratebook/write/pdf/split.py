"""Cut a long schedule into parts that can be laid out apart. Each part begins a page."""

from collections.abc import Sequence
from itertools import accumulate

from ratebook.document import Role
from ratebook.document.pictures import picture_height
from ratebook.document.walk import text_of
from ratebook.write.html.views import BlockView, ParagraphView

_LINES_PER_PAGE = 45
_LINE = 90  # characters
_LINE_HEIGHT = 14.3  # points
# A part of more pages than this is cut: at a main section, at a subsection, or between any two paragraphs.
_LONGEST = {1: 14, 2: 18, None: 40}
_SHORTEST = 4


def split(views: Sequence[BlockView]) -> list[Sequence[BlockView]]:
    pages_before = [0.0, *accumulate(_lines(view) / _LINES_PER_PAGE for view in views)]

    def cut(start: int, stop: int) -> list[Sequence[BlockView]]:
        first, last = pages_before[start], pages_before[stop]
        for level, longest in _LONGEST.items():
            places = [
                index
                for index in (range(start + 1, stop) if last - first > longest else ())
                if first + _SHORTEST <= pages_before[index] <= last - _SHORTEST
                and _may_begin(views[index - 1], views[index], level)
            ]
            if places:
                middle = min(places, key=lambda index: abs(pages_before[index] - (first + last) / 2))
                return cut(start, middle) + cut(middle, stop)
        return [views[start:stop]]

    return cut(0, len(views))


def _lines(view: BlockView) -> float:
    if isinstance(view, ParagraphView):
        return len(text_of(view.source.content)) // _LINE + 1.5 + picture_height(view.source) / _LINE_HEIGHT
    return 1.25 * len(view.source.rows) + 1


def _may_begin(before: BlockView, view: BlockView, level: int | None) -> bool:
    if isinstance(before, ParagraphView) and "keep" in before.attributes.classes:
        return False
    if level is None:
        return True
    return isinstance(view, ParagraphView) and view.source.role is Role.HEADING and view.source.level <= level
