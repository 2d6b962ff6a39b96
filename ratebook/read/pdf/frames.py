"""Cut a page that is set in columns into frames, each of which then reads like a page of its own.

Position alone cannot tell columns from a table. The order of painting can: every producer finishes a column
before it starts the next, and a row before the next row.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, takewhile
from operator import attrgetter

from ratebook.read.pdf.geometry import Box, union
from ratebook.read.pdf.lines import find_scripts, make_lines
from ratebook.read.pdf.segments import segments
from ratebook.read.pdf.shapes import Line, Page, Word, usual_size, words_of
from ratebook.read.pdf.tolerances import (
    EVEN_COLUMNS,
    FEWEST_COLUMN_LINES,
    JOINT,
    LINES_TO_A_VISIT,
    NARROWEST_COLUMN,
    NARROWEST_GUTTER,
    PROSE_WORDS,
    STRAY_SHARE,
    TALL_COLUMN,
    UNEVEN_COLUMNS,
)


def frames(page: Page) -> list[Page]:
    """The page's frames in reading order. The last keeps what belongs to the page as a whole."""
    if len(page.lines) < FEWEST_COLUMN_LINES:
        return [page]
    parts = _panels(page) or _columns(page)
    if not parts:
        return [page]
    parts[-1].strays = page.strays
    return parts


def _panels(page: Page) -> list[Page]:
    """Columns that run from top to bottom, in whatever order they were painted: a folded brochure's."""
    words = words_of(page.lines)
    for gutter in _gutters(page, words):
        left, right = _sides(words, gutter)
        lines = [make_lines([word.copy() for word in side], page) for side in (left, right)]
        painted = (word.left < gutter for word in sorted(words, key=attrgetter("order")))
        visits = sum(first != second for first, second in pairwise(painted))
        if LINES_TO_A_VISIT * visits <= min(map(len, lines)) and all(map(_has_prose, lines)):
            first = _frame(page, left, page.paper._replace(right=gutter), narrow=True)
            rest = _frame(page, right, page.paper._replace(left=gutter), narrow=True)
            return [*frames(first), *frames(rest)]
    return []


def _gutters(page: Page, words: list[Word]) -> Iterator[float]:
    """The middle of each strip that no word and no rule crosses, with room for a column on either side."""
    size = usual_size(page.lines)
    start, stop = min(line.left for line in page.lines), max(line.right for line in page.lines)
    rules = ((box.left, box.right) for box in page.across if box.left > start - size or box.right < stop)
    reached = start
    for left, right in sorted([*((word.edges[0], word.edges[-1]) for word in words), *rules]):
        if (
            left - reached > NARROWEST_GUTTER * size
            and min(reached - start, stop - left) > NARROWEST_COLUMN * size
        ):
            yield (reached + left) / 2
        reached = max(reached, right)


def _columns(page: Page) -> list[Page]:
    """Columns with text above or below them."""
    for first, gutter in _column_tops(page):
        rows = _beside(page.lines, first, gutter)
        words = words_of(page.lines[rows.start : rows.stop])
        left, right = _sides(words, gutter)
        if left and right and _are_columns(page, left, right):
            span, middle = union(word.box for word in words), gutter - NARROWEST_GUTTER * first.size
            top = span.top - first.size
            parts = [
                _frame(page, words_of(page.lines[: rows.start]), page.paper._replace(bottom=top)),
                _frame(page, left, Box(0, top, middle, span.bottom + first.size), narrow=True),
                *frames(
                    _frame(
                        page, right, Box(middle, top, page.paper.right, span.bottom + first.size), narrow=True
                    )
                ),
                *frames(
                    _frame(page, words_of(page.lines[rows.stop :]), page.paper._replace(top=span.bottom))
                ),
            ]
            return [part for part in parts if part.lines]
    return []


def _sides(words: list[Word], gutter: float) -> tuple[list[Word], list[Word]]:
    return [word for word in words if word.left < gutter], [word for word in words if word.left >= gutter]


def _column_tops(page: Page) -> Iterator[tuple[Word, float]]:
    """Each word at which painting jumps up and to the right, with the left edge of what follows."""
    words = sorted(words_of(page.lines), key=attrgetter("order"))
    for index, (last, first) in enumerate(pairwise(words), 1):
        if last.baseline - first.baseline > (FEWEST_COLUMN_LINES - 1) * last.size and first.left > last.left:
            reach = first.left - NARROWEST_COLUMN * first.size
            following = takewhile(reach.__lt__, (word.left for word in words[index:]))
            yield first, min(following) - JOINT / 2


def _beside(lines: list[Line], first: Word, gutter: float) -> range:
    """The lines around `first` that leave the gutter clear, up to any text that follows the columns."""

    def is_clear(line: Line) -> bool:
        left = [word for word in line.words if word.left < gutter]
        return not left or (left[-1].right < gutter - line.size / 2 and left[0].order < first.order)

    middle = next(index for index, line in enumerate(lines) if first in line.words)
    start = middle - len(list(takewhile(is_clear, reversed(lines[:middle]))))
    return range(start, middle + len(list(takewhile(is_clear, lines[middle:]))))


def _prose(lines: list[Line]) -> int:
    return sum(len(line.words) >= PROSE_WORDS for line in lines)


def _has_prose(lines: list[Line]) -> bool:
    """A column of a table that was painted column by column has no sentences that run on."""
    wrapped = (line for line in lines if line.words[0].text.islower())
    return sum(len(line.words) - 1 for line in wrapped) >= 2 * PROSE_WORDS


def _are_columns(page: Page, left: list[Word], right: list[Word]) -> bool:
    first, rest = union(word.box for word in left), union(word.box for word in right)
    lines = make_lines(left, page)
    if len(lines) < FEWEST_COLUMN_LINES or first.width < NARROWEST_COLUMN * usual_size(lines):
        return False
    turn = sorted(word.order for word in right)[int(STRAY_SHARE * len(right))]
    if sum(word.order > turn for word in left) > STRAY_SHARE * len(left):
        return False
    # A table's tall cell, or its labels painted before its figures, leaves one side short of running text.
    others = make_lines(right, page)
    has_text = _prose(lines) >= PROSE_WORDS or (_has_prose(lines) and _has_prose(others))
    tall = first.height > TALL_COLUMN * page.paper.height
    level = sum(any(abs(other.baseline - line.baseline) < JOINT for line in lines) for other in others)
    if tall and has_text and len(others) >= FEWEST_COLUMN_LINES and 2 * level < len(others):
        return True  # the two sides have no rows in common
    tables = all(sum(len(segments(line)) > 1 for line in side) >= PROSE_WORDS for side in (lines, others))
    narrowest, widest = UNEVEN_COLUMNS if tall else EVEN_COLUMNS
    return narrowest < rest.width / first.width < widest and (
        (has_text and _prose(others) > 1) or (tables and tall)
    )


def _frame(page: Page, words: list[Word], area: Box, *, narrow: bool = False) -> Page:
    frame = replace(
        page,
        strays=[],
        across=[box for box in page.across if area.holds(*box.centre)],
        down=[box for box in page.down if area.holds(*box.centre)],
        column=union(word.box for word in words) if narrow else page.column,
    )
    frame.lines = make_lines(words, frame)
    for line in frame.lines:
        find_scripts(line)
    return frame
