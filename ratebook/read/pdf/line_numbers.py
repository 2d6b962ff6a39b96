"""Set aside the numbers down the margin of running text. Those of a table stay: notes cite them."""

from collections import Counter
from itertools import pairwise

from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.segments import segments
from ratebook.read.pdf.shapes import MARKS, Line, Page

_STEPS = (1, 2, 5, 10)


def take_line_numbers(pages: list[Page]) -> None:
    """One page of numbered prose shows where the numbers stand on the others."""
    columns = {page: lines for page in pages if (lines := _numbered(page))}
    edges = {round(_edge(lines)) for page, lines in columns.items() if _numbers_prose(page, lines)}
    for page, numbered in columns.items():
        if any(abs(_edge(numbered) - edge) < 8 for edge in edges):
            page.set_aside("line-number", " ".join(line.words[0].text for line in numbered))
            others = [line for line in page.lines if line not in numbered]
            page.lines = sorted(_texts(numbered) + others, key=lambda line: line.baseline)


def _edge(numbered: list[Line]) -> float:
    return max(line.words[0].right for line in numbered)


def _texts(numbered: list[Line]) -> list[Line]:
    return [line_of(line.words[1:], line.page) for line in numbered if line.words[1:]]


def _numbered(page: Page) -> list[Line]:
    """The lines that start with evenly rising numbers, to the left of everything else."""
    numbered = [line for line in page.lines if _starts_with_number(line)]
    if not numbered:
        return []
    edge = min(line.words[0].right for line in numbered) + 0.3 * numbered[0].size
    numbered = [line for line in numbered if line.words[0].left < edge]
    counts = [int(line.words[0].text) for line in numbered]
    steps = Counter(after - count for count, after in pairwise(counts) if after > count)
    even = not counts[1:] or (len(steps) == 1 and next(iter(steps)) in _STEPS)
    crowded = any(line.left < _edge(numbered) for line in page.lines if line not in numbered)
    return numbered if even and not crowded else []


def _numbers_prose(page: Page, numbered: list[Line]) -> bool:
    """A numbered list or table has a sentence to each number; numbered lines break sentences anywhere."""
    if len(numbered) < 4:
        return False
    texts = _texts(numbered)
    prose = [line for line in texts if len(segments(line)) == 1]
    if sum(line.text[0].islower() and len(line.words) > 5 for line in prose) >= 2:
        return True
    step = int(numbered[1].words[0].text) - int(numbered[0].words[0].text)
    others = [line for line in page.lines if line not in numbered]
    if len(numbered) * step < 0.45 * len(page.lines) or 2 * len(prose) < len(texts):
        return False
    every_line = step > 1 or len(others) < 0.3 * len(page.lines) or any(n.text[0].islower() for n in texts)
    running_on = any(line.text[0].islower() for line in texts + others)
    return every_line and (running_on or len(texts) < len(numbered))


def _starts_with_number(line: Line) -> bool:
    first, *rest = line.words[:2]
    if not (first.text.isascii() and first.text.isdigit()) or len(first.text) > 5 or first.style & MARKS:
        return False
    in_margin = first.left < 0.16 * line.page.paper.width
    return in_margin and (not rest or rest[0].left - first.right > 0.6 * line.size)
