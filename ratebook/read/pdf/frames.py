"""Cut a page that is set in columns into frames, each of which then reads like a page of its own.

Position alone cannot tell columns from a table. The order of painting can: every producer finishes a column
before it starts the next, and a row before the next row.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, takewhile

from ratebook.read.pdf.geometry import Box, union
from ratebook.read.pdf.lines import find_scripts, make_lines
from ratebook.read.pdf.segments import segments
from ratebook.read.pdf.shapes import Line, Page, Word, words_of

_FEWEST_LINES = 6
_NARROWEST = 0.2  # of the paper's width


def frames(page: Page) -> list[Page]:
    """The page's frames in reading order. The last keeps what belongs to the page as a whole."""
    for first, gutter in _column_tops(page):
        rows = _beside(page.lines, first, gutter)
        words = words_of(page.lines[rows.start : rows.stop])
        left = [word for word in words if word.left < gutter]
        right = [word for word in words if word.left >= gutter]
        if left and right and _are_columns(page, left, right):
            span = union(word.box for word in words).grown(12)
            above = _frame(page, words_of(page.lines[: rows.start]), page.paper._replace(bottom=span.top))
            below = _frame(page, words_of(page.lines[rows.stop :]), page.paper._replace(top=span.bottom - 12))
            columns = [
                _frame(page, left, span._replace(left=0, right=gutter - 8), narrow=True),
                _frame(page, right, span._replace(left=gutter - 8, right=page.paper.right), narrow=True),
            ]
            parts = [above, columns[0], *frames(columns[1]), *frames(below)]
            parts = [part for part in parts if part.lines]
            parts[-1].strays = page.strays
            return parts
    return [page]


def _column_tops(page: Page) -> Iterator[tuple[Word, float]]:
    """Each word at which painting jumps up and to the right, with the left edge of what follows."""
    words = sorted(words_of(page.lines), key=lambda word: word.order)
    for index, (last, first) in enumerate(pairwise(words), 1):
        if first.left > last.left and last.baseline - first.baseline > (_FEWEST_LINES - 1) * last.size:
            reach = first.left - _NARROWEST * page.paper.width
            following = takewhile(lambda word, reach=reach: word.left > reach, words[index:])  # type: ignore[misc]
            yield first, min(word.left for word in following) - 0.5


def _beside(lines: list[Line], first: Word, gutter: float) -> range:
    """The lines around `first` that leave the gutter clear, up to any text that follows the columns."""

    def is_clear(line: Line) -> bool:
        left = [word for word in line.words if word.left < gutter]
        return not left or (left[-1].right < gutter - 0.5 * line.size and left[0].order < first.order)

    middle = next(index for index, line in enumerate(lines) if first in line.words)
    start = middle - len(list(takewhile(is_clear, reversed(lines[:middle]))))
    return range(start, middle + len(list(takewhile(is_clear, lines[middle:]))))


def _are_columns(page: Page, left: list[Word], right: list[Word]) -> bool:
    first, rest = union(word.box for word in left), union(word.box for word in right)
    lines = make_lines(left, page)
    if len(lines) < _FEWEST_LINES or first.width < _NARROWEST * page.paper.width:
        return False
    turn = sorted(word.order for word in right)[len(right) // 10]
    if sum(word.order > turn for word in left) > 0.1 * len(left):
        return False
    # A table's tall cell, or its labels painted before its figures, leaves one side short of running text.
    others = make_lines(right, page)
    full = [[line for line in side if len(line.words) >= 4] for side in (lines, others)]
    tabular = all(sum(len(segments(n)) > 1 for n in side) > 3 for side in (lines, others))
    tall = first.height > 0.4 * page.paper.height
    level = sum(any(abs(other.baseline - line.baseline) < 1 for line in lines) for other in others)
    if tall and len(others) >= _FEWEST_LINES and 2 * level < len(others) and len(full[0]) >= 4:
        return True  # the two sides have no rows in common
    even = (0.35 if tall else 0.7) < rest.width / first.width < (2.4 if tall else 1.3)
    return even and ((len(full[0]) >= 4 and len(full[1]) >= 2) or (tabular and tall))


def _frame(page: Page, words: list[Word], area: Box, *, narrow: bool = False) -> Page:
    frame = replace(
        page,
        strays=[],
        across=[box for box in page.across if area.holds(*box.centre)],
        down=[box for box in page.down if area.holds(*box.centre)],
        column=union(word.box for word in words) if narrow else None,
    )
    frame.lines = make_lines(words, frame)
    for line in frame.lines:
        find_scripts(line)
    return frame
