"""Put furniture back into the body, where the other file has the same words at that very place."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ratebook.verify.alignment import Alignment, align
from ratebook.verify.gaps import Gap
from ratebook.verify.page_edges import Surplus
from ratebook.verify.pieces import Piece
from ratebook.verify.reading import Reading

_BETWEEN_PAGES = ("running", "page-number", "repeated-head")

_Line = list[Piece]


def with_furniture(alignment: Alignment, surplus: list[Surplus]) -> Alignment:
    """For the first file. `surplus` is what was taken from its body since it was read."""
    reading = alignment.found
    by_page: defaultdict[int, list[_Line]] = defaultdict(list)
    for line in (*reading.subject.furniture, *reading.subject.contents, *(each.pieces for each in surplus)):
        if line[0] not in reading.index_of:
            is_column = line[0].place.aside == "line-number"
            by_page[line[0].page] += [[piece] for piece in line] if is_column else [line]
    insertions: defaultdict[int, _Line] = defaultdict(list)
    for gap, reach in zip(alignment.differences, alignment.reaches, strict=True):
        lines = _lines_at(reading, reach.found, by_page) if gap.expected else []
        wanted = sorted(_wanted(alignment, gap, reach, lines), key=lambda found: found[0])
        for _, line in wanted:
            by_page[line[0].page].remove(line)
            insertions[_place(reading, gap, reach, wanted[0][0], line[0])] += line
    if not insertions:
        return alignment
    trial = align(reading.in_order(reading.with_insertions(insertions)), alignment.expected)
    return trial if trial.distance < alignment.distance else alignment


def _lines_at(reading: Reading, letters: range, by_page: dict[int, list[_Line]]) -> list[_Line]:
    """The lines that could stand in the place of these letters. A running head stands between two pages."""
    first = last = 0
    if reading.subject.is_printed:
        end = reading.notes[0].letters.start if reading.notes else len(reading)
        beyond = max(reading.subject.layout.pages, default=0) + 1
        first = reading.piece_at(letters.start - 1).page if letters.start else 0
        last = reading.piece_at(letters.stop).page if letters.stop < end else beyond
    lines = (line for page in range(first, last + 1) for line in by_page.get(page, ()))
    return [line for line in lines if first != last or line[0].place.aside not in _BETWEEN_PAGES]


def _wanted(alignment: Alignment, gap: Gap, reach: Gap, lines: list[_Line]) -> Iterator[tuple[int, _Line]]:
    """The lines that the other file has in this gap, each with its place there. The longest choose first."""
    other, offset = alignment.expected, reach.expected.start
    wanted = other.keys[offset : reach.expected.stop]
    keyed = sorted(((alignment.found.key_of(line), line) for line in lines), key=lambda pair: -len(pair[0]))
    for letters, line in keyed:
        for match in re.finditer(re.escape(letters), wanted) if letters else ():
            start, stop = offset + match.start(), offset + match.end()
            is_in_gap = start < gap.expected.stop and gap.expected.start < stop
            if is_in_gap and all(_may_end(other, at, line[0]) for at in (start, stop)):
                wanted = wanted[: match.start()] + "\0" * len(letters) + wanted[match.end() :]
                yield start, line
                break


def _may_end(other: Reading, at: int, piece: Piece) -> bool:
    """A page's number cannot stand in for a part of a sentence or a cell."""
    if piece.place.aside == "page-number":
        return other.opens_paragraph(at) or other.wraps(at)
    return other.begins_word(at)


def _place(reading: Reading, gap: Gap, reach: Gap, start: int, piece: Piece) -> int:
    """Where the lines go that the other file has from `start` on: between the pages, if they stood there."""
    if piece.place.aside in _BETWEEN_PAGES:
        for at in (reading.offsets[index] for index in reading.indexes(reach.found)):
            if reading.piece_at(at - 1).page != reading.piece_at(at).page and gap.found:
                return at
    return gap.found.start + min(start - gap.expected.start, 0)
