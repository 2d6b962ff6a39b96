"""Where the pieces of a printed file stand, whatever order its reader took them in."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ratebook.document.printed import Glyphs, Printed, Sides
from ratebook.verify import tolerances
from ratebook.verify.pieces import SCRIPTS, Kind, Piece


@dataclass(slots=True, eq=False)
class Segment:
    """Words that follow each other closely on one line: a line of a column, or of a cell."""

    pieces: list[Piece]
    page: int
    left: float
    right: float
    glyphs: Glyphs  # of its first word that is not raised or lowered
    line: Line = field(init=False)

    def overlaps(self, other: Segment) -> bool:
        """Whether one stands over the other."""
        shared = min(self.right, other.right) - max(self.left, other.left)
        return shared > tolerances.TOUCHING * self.glyphs.size


@dataclass(slots=True, eq=False)
class Line:
    """The segments at one height of a page, from left to right."""

    segments: list[Segment]
    page: int
    baseline: float
    size: float
    rank: int  # among all the lines of the file

    @property
    def pieces(self) -> list[Piece]:
        return [piece for segment in self.segments for piece in segment.pieces]


class Layout:
    """Empty for a file that is not printed."""

    def __init__(self, pieces: Sequence[Piece], printed: Printed | None) -> None:
        self._printed = printed
        self.segment_of: dict[Piece, Segment] = {}  # text that runs in another direction has none
        by_page = defaultdict(list)
        for segment in _segments(pieces):
            by_page[segment.page].append(segment)
            self.segment_of.update(dict.fromkeys(segment.pieces, segment))
        self.pages: dict[int, list[Line]] = {}
        count = 0
        for page in sorted(by_page):
            self.pages[page] = _lines(by_page[page], count)
            count += len(self.pages[page])

    def rules(self, page: int) -> Sequence[Sides]:
        return self._printed.rules(page) if self._printed else ()

    def borders(self, segment: Segment) -> tuple[float, float] | None:
        """The rules on its left and right, if it is alone between them."""
        upright = self._uprights(segment)
        slack = tolerances.TOUCHING * segment.glyphs.size
        left = max((x for x in upright if x <= segment.left + slack), default=None)
        right = min((x for x in upright if x >= segment.right - slack), default=None)
        if left is None or right is None:
            return None
        others = (other for other in segment.line.segments if other is not segment)
        return None if any(left < other.left < right for other in others) else (left, right)

    def outer_borders(self, segment: Segment) -> tuple[float, float] | None:
        """The first and last rule across its line, if the whole line stands between them."""
        upright, line = self._uprights(segment), segment.line.segments
        is_within = upright and min(upright) <= line[0].left and line[-1].right <= max(upright)
        return (min(upright), max(upright)) if is_within else None

    def _uprights(self, segment: Segment) -> list[float]:
        middle = segment.glyphs.baseline - 0.3 * segment.glyphs.size
        return [left for left, top, _, bottom in self.rules(segment.page) if top < middle < bottom]

    def is_boxed(self, segment: Segment) -> bool:
        """Whether it is alone in a frame that holds only a few of the page's lines."""
        borders = self.borders(segment) if len(segment.line.segments) == 1 else None
        inside = (line for line in self.pages[segment.page] if self.borders(line.segments[0]) == borders)
        return borders is not None and 2 * sum(1 for _ in inside) < len(self.pages[segment.page])

    def tag_rank(self, segment: Segment) -> int | None:
        return self._printed.tag_order(segment.page).get(segment.glyphs.tag) if self._printed else None

    def begins_line(self, piece: Piece) -> bool:
        segment = self.segment_of.get(piece)
        return segment is not None and next((p for p in segment.pieces if p.text.strip()), None) is piece

    def is_foot(self, segment: Segment) -> bool:
        """Whether it is in the small type at the end of a page, where footnotes stand."""
        lines = self.pages[segment.page]
        below = (s for line in lines[segment.line.rank - lines[0].rank :] for s in line.segments)
        largest = tolerances.NOTE_TYPE * self._body_size
        return all(other.glyphs.size < largest for other in below if other.overlaps(segment))

    def note_numbers(self, page: int) -> set[str]:
        """The numbers that open lines in the small type at the foot of a page."""
        firsts = (line.segments[0] for line in self.pages.get(page, ()))
        opening = ((next(p.text.strip(" .)") for p in s.pieces if p.text.strip()), s) for s in firsts)
        return {text for text, segment in opening if text.isdecimal() and self.is_foot(segment)}

    @cached_property
    def _body_size(self) -> float:
        sizes = Counter(round(segment.glyphs.size, 1) for segment in self.segment_of.values())
        return sizes.most_common(1)[0][0]


def precedence(segments: Iterable[Segment]) -> dict[Segment, list[Segment]]:
    """For each segment, those that any reader would read first: next to it on its left, and over it.

    That leaves open only what stands side by side on several lines, such as cells and columns.
    """
    before: dict[Segment, list[Segment]] = {}
    lowest: list[Segment] = []
    last = None
    for segment in sorted(segments, key=lambda segment: (segment.line.rank, segment.left)):
        before[segment] = [other for other in lowest if other.overlaps(segment)]
        covered = {s for s in before[segment] if segment.left <= s.left + 1 and s.right <= segment.right + 1}
        if last and last.line is segment.line and last not in before[segment]:
            before[segment].append(last)
        lowest = [other for other in lowest if other not in covered] + [segment]
        last = segment
    return before


def _segments(pieces: Sequence[Piece]) -> list[Segment]:
    """A blank piece goes with the word before it, or at the start of a paragraph with the word after."""
    segments: list[Segment] = []
    current: Segment | None = None
    waiting: list[Piece] = []
    for piece in pieces:
        glyphs = piece.span.glyphs
        if not piece.text.strip():
            (current.pieces if current and current.pieces[-1].place is piece.place else waiting).append(piece)
            continue
        if glyphs is None:
            current, waiting = None, []
            continue
        left, right = piece.extent
        if current and _continues(current, piece, glyphs, left):
            if current.pieces[0].style & SCRIPTS and glyphs.size > current.glyphs.size:
                current.glyphs = glyphs
            current.right = max(current.right, right)
        else:
            current = Segment([], piece.page, left, right, glyphs)
            segments.append(current)
        current.pieces += [*waiting, piece]
        waiting = []
    return segments


def _continues(segment: Segment, piece: Piece, glyphs: Glyphs, left: float) -> bool:
    size = max(segment.glyphs.size, glyphs.size)
    return (
        segment.pieces[-1].place is piece.place
        and segment.page == piece.page
        and abs(glyphs.baseline - segment.glyphs.baseline) < tolerances.SCRIPT_RISE * size
        and (abs(left - segment.right) < tolerances.CELL_GAP * size or _is_label_of(segment, left))
    )


def _is_label_of(segment: Segment, left: float) -> bool:
    return (
        segment.pieces[0].kind is Kind.LABEL and segment.pieces[-1].kind is Kind.LABEL and left > segment.left
    )


def _lines(segments: list[Segment], first_rank: int) -> list[Line]:
    lines: list[Line] = []
    for segment in sorted(segments, key=lambda segment: segment.glyphs.baseline):
        baseline, size = segment.glyphs.baseline, segment.glyphs.size
        if not lines or baseline - lines[-1].baseline > tolerances.SAME_BASELINE * min(size, lines[-1].size):
            lines.append(Line([], segment.page, baseline, size, first_rank + len(lines)))
        segment.line = lines[-1]
        lines[-1].segments.append(segment)
    for line in lines:
        line.segments.sort(key=lambda segment: segment.left)
    return lines
