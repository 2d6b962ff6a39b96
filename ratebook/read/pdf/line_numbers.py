"""Set aside the numbers down the margin of running text. Those of a table stay: notes cite them."""

from collections import Counter
from itertools import pairwise

from ratebook.read.pdf.geometry import union
from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.segments import segments
from ratebook.read.pdf.shapes import MARKS, Line, Page
from ratebook.read.pdf.tolerances import (
    FEWEST_LINE_NUMBERS,
    LINE_NUMBER_GAP,
    LINE_NUMBER_MARGIN,
    NUMBERED_SHARE,
    PROSE_WORDS,
    SAME_NUMBER_COLUMN,
    UNNUMBERED_SHARE,
)

_STEPS = (1, 2, 3, 5, 10)
_MOST_DIGITS = 5
_PLEADING_PAPER = range(24, 33)  # the lines of a page, as courts and commissions require


def take_line_numbers(pages: list[Page]) -> None:
    """One page of numbered prose shows where the numbers stand on the others."""
    columns = {page: lines for page in pages if (lines := _numbered(page))}
    edges = {round(_edge(lines)) for page, lines in columns.items() if _numbers_prose(page, lines)}
    for page, numbered in columns.items():
        if any(abs(_edge(numbered) - edge) < SAME_NUMBER_COLUMN * numbered[0].size for edge in edges):
            numbers = [line.words[0] for line in numbered]
            page.set_aside("line-number", " ".join(n.text for n in numbers), union(n.box for n in numbers))
            others = [line for line in page.lines if line not in numbered]
            page.lines = sorted(_texts(numbered) + others, key=lambda line: line.baseline)


def _edge(numbered: list[Line]) -> float:
    return max(line.words[0].right for line in numbered)


def _texts(numbered: list[Line]) -> list[Line]:
    return [line_of(line.words[1:], line.page) for line in numbered if line.words[1:]]


def _numbered(page: Page) -> list[Line]:
    """The lines that start with evenly rising numbers, to the left of everything else in the body."""
    numbered = [line for line in page.lines if _starts_with_number(line)]
    if not numbered:
        return []
    edge = min(line.words[0].right for line in numbered) + numbered[0].size / 3
    numbered = [line for line in numbered if line.words[0].left < edge]
    steps = Counter(after - count for count, after in pairwise(_counts(numbered)) if after > count)
    even = not numbered[1:] or (len(steps) == 1 and next(iter(steps)) in _STEPS)
    top, bottom = numbered[0].baseline, numbered[-1].baseline
    beside = (
        line for line in page.lines if len(numbered) < FEWEST_LINE_NUMBERS or top < line.baseline < bottom
    )
    crowded = any(line.left < _edge(numbered) for line in beside if line not in numbered)
    return numbered if even and not crowded else []


def _counts(numbered: list[Line]) -> list[int]:
    return [int(line.words[0].text) for line in numbered]


def _numbers_prose(page: Page, numbered: list[Line]) -> bool:
    """A numbered list or table has a sentence to each number; numbered lines break sentences anywhere."""
    if len(numbered) < FEWEST_LINE_NUMBERS:
        return False
    texts, counts = _texts(numbered), _counts(numbered)
    prose = [line for line in texts if len(segments(line)) == 1]
    if sum(line.text[0].islower() and len(line.words) > PROSE_WORDS + 1 for line in prose) > 1:
        return True
    step = counts[1] - counts[0]
    others = [line for line in page.lines if line not in numbered]
    if 2 * len(prose) < len(texts):
        return False
    if (counts[0], step) == (1, 1) and counts[-1] in _PLEADING_PAPER and 2 * len(texts) < len(numbered):
        return True  # the numbers are printed on the paper, whatever stands beside them
    if len(numbered) * step < NUMBERED_SHARE * len(page.lines):
        return False
    every_line = step > 1 or len(others) < UNNUMBERED_SHARE * len(page.lines)
    running_on = any(line.text[0].islower() for line in texts + others)
    return any(line.text[0].islower() for line in texts) or (
        every_line and (running_on or len(texts) < len(numbered))
    )


def _starts_with_number(line: Line) -> bool:
    first, *rest = line.words[:2]
    if (
        not (first.text.isascii() and first.text.isdigit())
        or first.text[_MOST_DIGITS:]
        or first.style & MARKS
    ):
        return False
    in_margin = first.left < LINE_NUMBER_MARGIN * line.page.paper.width
    return in_margin and (not rest or rest[0].left - first.right > LINE_NUMBER_GAP * line.size)
