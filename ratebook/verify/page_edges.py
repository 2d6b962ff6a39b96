"""Find the furniture that a reader left in the body: running heads, page and line numbers, table heads.

A line leaves the body only if it proves itself furniture and the other file lacks it there.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import Enum, auto
from itertools import takewhile
from typing import NamedTuple

from rapidfuzz.distance import Indel

from ratebook.document import Role, Style
from ratebook.document.walk import block_text
from ratebook.notation.continued import is_continued, without_continued
from ratebook.notation.running_text import find_figures
from ratebook.verify import tolerances
from ratebook.verify.alignment import Alignment, align
from ratebook.verify.characters import key
from ratebook.verify.layout import Line, Segment
from ratebook.verify.line_numbers import line_numbers
from ratebook.verify.page_numbers import IMPRINT, PageNumbers
from ratebook.verify.pieces import Piece, Side
from ratebook.verify.reading import Reading
from ratebook.verify.subject import Subject

_WORD = re.compile(r"[^\W\d]+")
_NAMED_PAGE = re.compile(r"page\d+(?:of\d+)?")
_SHORTEST_HEAD = 3  # letters, of a line that is only a part of one
_WORDS_TO_A_NUMBER = 6  # in a title that cites a rule or a section


class _Proof(Enum):
    PAGE_NUMBER = auto()
    NUMBERED_HEAD = auto()  # a running head with the page number in it
    RUNNING_HEAD = auto()
    TABLE_HEAD = auto()


class Surplus(NamedTuple):
    """A line that was taken out of the body."""

    pieces: list[Piece]
    is_running_head: bool


def without_furniture(alignment: Alignment) -> tuple[Alignment, list[Surplus]]:
    """Take furniture out of the first file's body."""
    reading = alignment.found
    if not (alignment.differences and reading.subject.layout.pages):
        return alignment, []
    edges = _Edges(alignment)
    pages = _pages_with_differences(alignment)
    lines = [each for page in pages for each in edges.surplus(page)]
    dropped = {piece for line, _ in lines for piece in line.pieces} | set(line_numbers(alignment, pages))
    if not dropped:
        return alignment, []
    running = (_Proof.RUNNING_HEAD, _Proof.NUMBERED_HEAD)
    surplus = [
        Surplus(line.pieces, proof in running) for line, proof in lines if proof is not _Proof.PAGE_NUMBER
    ]
    body = reading.in_order([piece for piece in reading.pieces if piece not in dropped])
    return align(body, alignment.expected), surplus


def _pages_with_differences(alignment: Alignment) -> list[int]:
    reading, pages = alignment.found, set[int]()
    for gap in alignment.reaches if len(reading) else ():
        first, last = (reading.piece_at(at).page for at in (gap.found.start - 1, gap.found.stop))
        pages.update(range(min(first, last), max(first, last) + 1))
        pages.update(piece.page for piece in reading.pieces_in(gap.found))
    return sorted(pages & reading.subject.layout.pages.keys())


def _text(pieces: Sequence[Piece]) -> str:
    return "".join(piece.text for piece in pieces)


def _letters(line: Line, reading: Reading) -> str:
    """All of them, unless the line holds only numbers, of which the reading may drop one."""
    whole = key(_text(line.pieces))
    return (
        whole if any(map(str.isalpha, whole.removeprefix("page"))) else reading.key_of(line.pieces) or whole
    )


class _Edges:
    """The first and last lines of each page."""

    def __init__(self, alignment: Alignment) -> None:
        self._alignment, self._reading = alignment, alignment.found
        subject = self._reading.subject
        self._pages = subject.layout.pages
        self._known = _furniture_parts(subject) | _furniture_parts(alignment.expected.subject)
        self._heads = "\0".join(self._known)
        heads = (line for s in (subject, alignment.expected.subject) for line in s.furniture_of("running"))
        texts = (_text([p for p in line if p.is_kept(side)]) for line in heads for side in Side)
        self._head_words = set(_WORD.findall(" ".join(texts).lower()))
        self._titles = _titles(alignment.expected.subject)
        self._keys = {line: _letters(line, self._reading) for lines in self._pages.values() for line in lines}
        self._alike: defaultdict[str, list[Line]] = defaultdict(list)
        for line in self._keys:
            self._alike[key(_text(line.pieces))].append(line)
        segments = [segment for line in self._keys for segment in line.segments]
        self._first_segments = {
            key(_text(s.pieces)): s for s in sorted(segments, key=lambda s: (-s.page, -s.left))
        }
        outermost = [line for lines in self._pages.values() for line in (*lines[:3], *lines[-3:])]
        numbers = [(line[0].page, key(_text(line))) for line in subject.furniture_of("page-number")]
        numbers += [(line.page, self._keys[line]) for line in outermost]
        self._numbers = PageNumbers(numbers, max(self._pages))
        self._outermost = set(outermost)
        self._sheets = {
            line[0].page for line in subject.furniture_of("running") if "sheetno" in key(_text(line))
        }
        self._sheets |= {
            line.page for line in self._keys if "sheetno" in self._keys[line] and _is_imprint(line)
        }

    def surplus(self, page: int) -> Iterator[tuple[Line, _Proof]]:
        index_of = self._reading.index_of
        lines = [line for line in self._pages[page] if all(piece in index_of for piece in line.pieces)]
        top = self._least_different(self._proved(lines, at_top=True))
        yield from top
        yield from self._least_different(self._proved(lines[len(top) :][::-1], at_top=False))
        for head in self._column_heads(lines[len(top) :]):
            yield from self._least_different([(line, _Proof.TABLE_HEAD) for line in head])

    def _column_heads(self, lines: list[Line]) -> Iterator[list[Line]]:
        """Table heads that are repeated at the top of one column of the page."""
        repeated: list[Segment] = []
        others: list[Segment] = []
        for segment in (segment for line in lines[: tolerances.DEEPEST_EDGE] for segment in line.segments):
            text = _text(segment.pieces)
            is_repeated = self._first_segments[key(text)] is not segment and not _has_amount(text)
            (repeated if is_repeated and not any(map(segment.overlaps, others)) else others).append(segment)
        heads: list[list[Segment]] = []
        for segment in sorted(repeated, key=lambda segment: segment.left):
            between = [o for o in others if heads and heads[-1][-1].right < o.left and o.right < segment.left]
            if not heads or any(other.line is segment.line for other in between):
                heads.append([])
            heads[-1].append(segment)
        for head in heads:
            rows = dict.fromkeys(sorted((segment.line for segment in head), key=lambda line: line.rank))
            parts = [replace(line, segments=[s for s in head if s.line is line]) for line in rows]
            if any(len(part.segments) > 1 for part in parts):
                yield parts

    def _proved(self, lines: list[Line], *, at_top: bool) -> list[tuple[Line, _Proof]]:
        """The lines from the edge inward, as far as each proves itself."""
        proofs = ((line, self._proof(line, at_top)) for line in lines[: tolerances.DEEPEST_EDGE])
        proved = [(line, proof) for line, proof in takewhile(lambda pair: pair[1], proofs) if proof]
        # A sentence that happens to come twice is no table head.
        if not any(_may_be_head(line) for line, proof in proved if proof is _Proof.TABLE_HEAD):
            return list(takewhile(lambda pair: pair[1] is not _Proof.TABLE_HEAD, proved))
        return proved

    def _proof(self, line: Line, at_top: bool) -> _Proof | None:
        letters, text = self._keys[line], _text(line.pieces)
        if line in self._outermost and self._numbers.is_alone(line.page, letters):
            return _Proof.PAGE_NUMBER
        if line in self._outermost and self._numbers.is_in(line.page, letters) and not _has_amount(text):
            return _Proof.NUMBERED_HEAD
        if self._is_known(line) or (line.page in self._sheets and _is_imprint(line)):
            return _Proof.RUNNING_HEAD
        if is_continued(text) and self._is_repeated(key(without_continued(text)), line):
            return _Proof.TABLE_HEAD
        others = [] if _has_amount(text) else [o for o in self._alike[key(text)] if o.page != line.page]
        level = sum(abs(o.baseline - line.baseline) < tolerances.SAME_HEIGHT * line.size for o in others)
        is_repeated = at_top and any(other.page < line.page for other in others)
        if level and 2 * (level + 1) >= len(self._pages) and not (is_repeated and _may_be_head(line)):
            return _Proof.RUNNING_HEAD
        return _Proof.TABLE_HEAD if is_repeated else None

    def _is_repeated(self, letters: str, line: Line) -> bool:
        earlier = (own for other, own in self._keys.items() if other.page < line.page)
        return not letters or any(letters.rstrip(":") in own for own in earlier)

    def _is_known(self, line: Line) -> bool:
        """Whether a line is made of either file's running heads, and perhaps a page number or a title."""
        shown = [list(filter(self._reading.keeps, segment.pieces)) for segment in line.segments]
        parts = [_text(pieces) for pieces in shown if key(_text(pieces))] or [_text(line.pieces)]
        own = [
            part for part in parts if key(part) not in self._titles and not _NAMED_PAGE.fullmatch(key(part))
        ]
        if own and all(map(self._is_in_head, own)):
            return True
        rest = _NAMED_PAGE.sub("", self._keys[line])
        heads = sorted((head for head in self._known if head in rest), key=len, reverse=True)
        for part in (*heads, *self._titles) if heads else ():
            rest = rest.replace(part, "", 1)
        return bool(heads) and not rest.strip("-|·,")

    def _is_in_head(self, text: str) -> bool:
        """Whole words of one head. A Word file's has no number where a field prints the page's."""
        letters = key(text)
        unnumbered = (letters[: n.start()] + letters[n.end() :] for n in re.finditer(r"\d+", letters))
        is_whole = letters in self._known or set(_WORD.findall(text.lower())) <= self._head_words
        is_long = len(letters) >= _SHORTEST_HEAD or letters in self._known
        return is_whole and is_long and any(own and own in self._heads for own in (letters, *unnumbered))

    def _least_different(self, proved: list[tuple[Line, _Proof]]) -> list[tuple[Line, _Proof]]:
        """As many of these lines as leaves the fewest differences. A page number always goes."""
        if not proved:
            return []
        reading = self._reading
        indexes = [reading.index_of[piece] for line, _ in proved for piece in line.pieces]
        own = range(reading.offsets[min(indexes)], reading.offsets[max(indexes) + 1])
        near = [
            g.found
            for g in self._alignment.reaches
            if g.found.start <= own.stop and own.start <= g.found.stop
        ]
        if not near:
            return []
        first = reading.index_at(min(own.start, near[0].start))
        last = max(reading.index_at(max(own.stop, near[-1].stop) - 1), max(indexes))
        pieces = reading.pieces[min(first, *indexes) : last + 1]
        there = self._alignment.opposite(reading.letters_of(pieces))
        target = self._alignment.expected.keys[there.start : there.stop]

        def distance(count: int) -> int:
            dropped = {piece for line, _ in proved[:count] for piece in line.pieces}
            return Indel.distance(reading.key_of(p for p in pieces if p not in dropped), target)

        numbered = (_Proof.PAGE_NUMBER, _Proof.NUMBERED_HEAD)
        least = max((n for n, (_, proof) in enumerate(proved, 1) if proof in numbered), default=0)
        return proved[: min(range(least, len(proved) + 1), key=distance)]


def _has_amount(text: str) -> bool:
    """A head may say `($000)` or `83.09% of total`; a row of rates is never a head."""
    figures = [each for each in find_figures(text) if each.printed.value and each.printed.symbol != "%"]
    is_title = sum(map(str.isalpha, text.split())) >= _WORDS_TO_A_NUMBER * len(figures)
    return any(each.is_money or (each.printed.places and not is_title) for each in figures)


def _is_imprint(line: Line) -> bool:
    return all(not IMPRINT.sub("", _text(segment.pieces).lower()).strip() for segment in line.segments)


def _may_be_head(line: Line) -> bool:
    first = next(piece for piece in line.pieces if piece.text.strip())
    is_set_apart = len(line.segments) > 1 or first.place.slot is not None or Style.BOLD in first.style
    return is_set_apart or is_continued(_text(line.pieces))


def _furniture_parts(subject: Subject) -> set[str]:
    """The letters of each running head, and of its parts between tabs, with marks rejected and accepted."""
    parts = set()
    for line in subject.furniture_of("running"):
        for side in Side:
            text = "".join(p.text + "\t" * ("\t" in p.source) for p in line if p.is_kept(side))
            parts |= {key(text), *map(key, text.split("\t"))}
    return {part for part in parts if any(map(str.isalpha, part))}


def _titles(subject: Subject) -> set[str]:
    titles = (block for block in subject.document.blocks if getattr(block, "role", None) is Role.TITLE)
    return {key(block_text(title)) for title in titles} - {""}
