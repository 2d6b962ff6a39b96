"""Find numbers that count the lines in the left margin, where the other file has none of them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ratebook.verify.alignment import Alignment
from ratebook.verify.layout import Segment
from ratebook.verify.pieces import Piece

_FEWEST = 4  # on a page that proves the numbering
_MISSING_SHARE = 0.8
_SAME_COLUMN = 1.0  # points


def line_numbers(alignment: Alignment, pages: Sequence[int]) -> Iterator[Piece]:
    """One page of numbered prose shows where the numbers stand on the others."""
    columns = [own for page in pages if (own := _in_margin(alignment, page)) and _are_missing(alignment, own)]
    edges = [numbers[0].right for numbers in columns if _count_prose(numbers)]
    for numbers in columns:
        stands_there = any(abs(numbers[0].right - edge) < _SAME_COLUMN for edge in edges)
        if _count_prose(numbers) or (stands_there and _rise_by_one(numbers)):
            yield from (piece for number in numbers for piece in number.pieces if piece.text.strip())


def _text(segment: Segment) -> str:
    return "".join(piece.text for piece in segment.pieces).strip()


def _in_margin(alignment: Alignment, page: int) -> list[Segment]:
    """The numbers that stand left of all else on the page."""
    reading = alignment.found
    lines = reading.subject.layout.pages[page]
    firsts = (line.segments[0] for line in lines)
    numbers = [first for first in firsts if _text(first).isdecimal() and first.pieces[0] in reading.index_of]
    margin = min((s.left for line in lines for s in line.segments if s not in numbers), default=0)
    return [number for number in numbers if number.right < margin]


def _are_missing(alignment: Alignment, numbers: list[Segment]) -> bool:
    starts = (alignment.found.letters_of(number.pieces).start for number in numbers)
    return sum(alignment.counterpart(start) is None for start in starts) >= _MISSING_SHARE * len(numbers)


def _rise_by_one(numbers: list[Segment]) -> bool:
    """Word may start again at a section."""
    return all(int(_text(after)) in (1, int(_text(own)) + 1) for own, after in pairwise(numbers))


def _count_prose(numbers: list[Segment]) -> bool:
    """They go up line by line, and one stands in the middle of a sentence, as no label does."""
    steps = (int(_text(b)) - int(_text(a)) == b.line.rank - a.line.rank for a, b in pairwise(numbers))
    texts = (_text(number.line.segments[1]) for number in numbers if number.line.segments[1:])
    return len(numbers) >= _FEWEST and any(steps) and any(text[:1].islower() for text in texts)
