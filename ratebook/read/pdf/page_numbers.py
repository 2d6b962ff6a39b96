"""Find the page numbers. They are never compared, so each must prove itself, mostly by its sequence."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ratebook.document import Style
from ratebook.document.numbering import roman
from ratebook.notation.dates import YEAR
from ratebook.read.pdf.edge_lines import EdgeLine
from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.segments import is_figure
from ratebook.read.pdf.shapes import Line, Word
from ratebook.read.pdf.tolerances import DRIFT, NEIGHBOURING_PAGES

_MOST_PARTS = 4  # of a line; with more it is a row of a table
_ROMAN = {roman(number).lower(): number for number in range(1, 90)}
_NUMBER = r"(?P<part>(?:[A-Z]{1,4}|\d{1,2}) ?[-–] ?)?(?P<number>\d{1,5}|[ivxl]{1,7})\b(?![.,]\d)"
_TOTAL = r"(?:\s*(?i:of|/)\s*(?P<total>\d+))"
_PAGE = r"(?i:p ?a ?g ?e|pg\.?|p\.|sheet(?= \d+ of))"
_NO = r"(?:(?<!(?i:ised|inal) (?i:page)) (?i:no\.))?"  # `Revised Page No. 3` is the name of a tariff sheet
_NAMED = re.compile(rf"(?:[-–—|·•,]\s+)?\b{_PAGE}{_NO}:?\s*{_NUMBER}{_TOTAL}?")
_ALONE = re.compile(rf"(?:[-–—\[(] ?)?{_NUMBER}{_TOTAL}?(?: ?[-–—\])]| \| ?P ?a ?g ?e)?")
_AT_AN_END = re.compile(rf"(?<!\S){_NUMBER}{_TOTAL}?(?!\S)")
_REFERS = re.compile(r"(?i)\b(?:see|on|at|to|from) $")
_NAMES_A_NUMBER = re.compile(r"(?i)(?:\bno\.?|#|\b(?:leaf|section|schedule|attachment|exhibit)):? ?$")


class _Number(NamedTuple):
    """What may be a page's number."""

    edge: EdgeLine
    part: Line
    match: re.Match[str]
    value: int
    beside: str  # the other words of its segment

    @property
    def page(self) -> int:
        return self.part.page.number

    @property
    def is_named(self) -> bool:
        return self.match.re is _NAMED


def is_named_page(text: str) -> bool:
    return _NAMED.fullmatch(text.strip()) is not None


def take_page_numbers(edges: list[EdgeLine], pages: int) -> None:
    """Cut the number out of the lines that have it, on one edge of every page."""
    numbers = [number for edge in edges for number in _numbers(edge)]
    sequences = defaultdict(list)
    for number in numbers:
        sequences[number.value - number.page, number.match["part"], number.beside].append(number)
    proved = {n for sequence in sequences.values() for n in _in_step(sequence, pages)}
    places = {(round(n.edge.depth), round(n.part.size)) for n in proved if not n.beside}
    named = {number.page for number in proved if number.is_named}
    for number in sorted(numbers, key=lambda number: not number.is_named):
        edge = number.edge
        if number.page in named and not number.is_named and len(edge.parts) > 1:
            continue
        usual = not number.beside and (round(edge.depth), round(number.part.size)) in places
        if not edge.numbered and (
            number in proved or _speaks_for_itself(number, pages, in_usual_place=usual)
        ):
            before, own, after = _cut(number.part, *number.match.span())
            number.part.page.set_aside("page-number", number.match[0], line_of(own, number.part.page).box)
            rest = [line_of(before + after, number.part.page)] if before or after else []
            edge.parts = [kept for part in edge.parts for kept in (rest if part is number.part else [part])]
            edge.numbered = True


def _numbers(edge: EdgeLine) -> Iterator[_Number]:
    is_row = not edge.is_tagged and (len(edge.parts) > _MOST_PARTS or sum(map(is_figure, edge.parts)) > 1)
    for part in edge.parts:
        text = part.text
        matches = [*_NAMED.finditer(text), None if is_row else _ALONE.fullmatch(text)]
        if not (is_row or any(matches)):
            ends = (m for m in _AT_AN_END.finditer(text) if not m.start() or m.end() == len(text))
            matches = [match for match in ends if not _is_something_else(match)]
        for match in filter(None, matches):
            printed = match["number"]
            if match.re is _ALONE and (new := _ALONE.fullmatch(part.reading(without=Style.STRIKE))):
                printed = new["number"]  # a redline may show the number of the page as changed
            if value := int(printed) if printed.isdigit() else _ROMAN.get(printed):
                yield _Number(edge, part, match, value, text[: match.start()] + text[match.end() :])


def _is_something_else(match: re.Match[str]) -> bool:
    return bool(re.fullmatch(YEAR, match[0]) or _NAMES_A_NUMBER.search(match.string[: match.start()]))


def _in_step(sequence: list[_Number], pages: int) -> Iterator[_Number]:
    """Those that count on with the pages. In the body's area two bare numbers may do so by chance."""
    depths = Counter(round(number.edge.depth) for number in sequence)
    for index, number in enumerate(sequence):
        edge = number.edge
        everywhere = 2 * depths[round(edge.depth)] > pages and (pages > 2 or not number.beside)
        if not (edge.in_margin or edge.is_tagged or number.is_named or everywhere):
            continue
        if number.beside and not number.is_named and len(sequence) < 3 and number.value != number.page:
            continue
        near = sequence[max(index - NEIGHBOURING_PAGES, 0) : index + NEIGHBOURING_PAGES + 1]
        neighbours = (other for other in near if 0 < abs(other.page - number.page) <= NEIGHBOURING_PAGES)
        if any(abs(other.edge.depth - edge.depth) < DRIFT for other in neighbours):
            yield number


def _speaks_for_itself(number: _Number, pages: int, *, in_usual_place: bool) -> bool:
    """The number of a page that has no neighbour in its sequence."""
    edge = number.edge
    outside = edge.in_margin or edge.is_tagged
    if number.is_named:
        if _REFERS.search(number.match.string[: number.match.start()]):
            return False
        return outside or (not number.beside and (len(edge.parts) == 1 or bool(number.match["total"])))
    if number.beside or not (edge.is_detached or edge.is_tagged):
        return False
    own = number.value == number.page and int(number.match["total"] or pages) == pages
    return (in_usual_place and (outside or len(edge.parts) == 1)) or (
        outside and own and (pages == 1 or not number.match["total"])
    )


def _cut(line: Line, start: int, stop: int) -> tuple[list[Word], list[Word], list[Word]]:
    """The words before, within and after a stretch of a line's text."""
    parts: tuple[list[Word], list[Word], list[Word]] = ([], [], [])
    offset = 0
    for word, after in zip(line.words, [*line.words[1:], None], strict=True):
        length = len(word.text)
        first, last = (min(max(place - offset, 0), length) for place in (start, stop))
        for part, (begin, end) in zip(parts, ((0, first), (first, last), (last, length)), strict=True):
            if begin < end:
                part.append(word.part(begin, end))
        offset += length + bool(after and word.is_apart_from(after))
    return parts
