"""What the comparison of two Documents says about the XML that they were read from."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from ratebook.document import Block, Cell, Document, Mark, Origin, Paragraph, Row, Span, Table
from ratebook.document.canonical import is_compared
from ratebook.ooxml.markup import Element, integer, name, value
from ratebook.redline import redline
from ratebook.write.tracked.members import members

Locate = Callable[[Origin], Element | None]


@dataclass(slots=True, eq=False)
class Match:
    """Paragraphs of the two files that are the same text; or two tables; or two rows. A side may be empty."""

    old: list[Element]
    new: list[Element]
    paragraphs: list[Paragraph] = field(default_factory=list)  # as they are marked
    cells: Sequence[Cell] = ()  # of a row, as they are marked


class Guide:
    def __init__(self, old: Locate, new: Locate) -> None:
        self._locate = old, new
        self.matches: dict[Element, Match] = {}  # by each of their elements

    def follow(self, marked: Iterable[Block], old: Iterable[Block], new: Iterable[Block]) -> None:
        """Walk a redline and its versions in step: it has each block of each version, in order."""
        olds, news = filter(is_compared, old), filter(is_compared, new)
        for passage in passages(marked):
            marks = [piece.mark for piece in (passage.rows if isinstance(passage, Table) else passage)]
            in_old, in_new = sum(mark.in_old for mark in marks), sum(mark.in_new for mark in marks)
            if isinstance(passage, Table):
                self._table(
                    passage, next(olds, None) if in_old else None, next(news, None) if in_new else None
                )
            else:
                self._add([*islice(olds, in_old)], [*islice(news, in_new)]).paragraphs = passage

    def _table(self, marked: Table, old: Block | None, new: Block | None) -> None:
        self._add([old], [new])
        if not (isinstance(old, Table) and isinstance(new, Table)):
            return
        olds, news = ((row for row in table.rows if row.cells) for table in (old, new))
        for row in (row for row in marked.rows if row.cells):
            was, now = (
                next(olds, None) if row.mark.in_old else None,
                next(news, None) if row.mark.in_new else None,
            )
            self._add([was], [now]).cells = row.cells
            if was and now:
                old_cells, new_cells = iter(was.cells), iter(now.cells)
                for cell in row.cells:
                    before = next(old_cells, None) if cell.mark.in_old else None
                    after = next(new_cells, None) if cell.mark.in_new else None
                    # An unchanged cell of one paragraph needs no guide.
                    if before and after and not (cell.blocks is after.blocks and _is_one_line(cell)):
                        self.follow(cell.blocks, before.blocks, after.blocks)

    def _add(self, *sides: Sequence[Block | Row | None]) -> Match:
        old, new = (
            [element for piece in pieces if piece and (element := locate(piece.origin)) is not None]
            for pieces, locate in zip(sides, self._locate, strict=True)
        )
        match = Match(old, new)
        for element in (*old, *new):
            self.matches[element] = match
        return match


def passages(marked: Iterable[Block]) -> Iterator[Table | list[Paragraph]]:
    """Each table, and each paragraph together with those that it was split from or joined to."""
    lines: list[Paragraph] = []
    for block in marked:
        if isinstance(block, Table):
            yield from [block] if is_compared(block) else ()
        elif block.mark is not Mark.NONE or is_compared(block):
            lines.append(block)
            if block.mark is Mark.NONE or (len(lines) == 1 and _is_one_sided(block)):
                yield lines
                lines = []


def compare_xml(old: Sequence[Element], new: Sequence[Element], text_of: Callable[[Element], str]) -> Guide:
    """The guide to blocks that the Document does not hold one for one: heads, notes, text boxes, contents."""
    elements: list[Element] = []

    def origin(element: Element) -> Origin:
        elements.append(element)
        return Origin(line=len(elements))

    def block(element: Element) -> Block:
        if name(element) == "w:p":
            return Paragraph((Span(text_of(element)),), origin=origin(element))
        rows = (Row(tuple(map(cell, members(row))), origin=origin(row)) for row in members(element))
        return Table(tuple(rows), origin=origin(element))

    def cell(element: Element) -> Cell:
        return Cell(tuple(map(block, members(element))), columns=span_of(element))

    def locate(found: Origin) -> Element:
        return elements[found.line - 1]

    before, after = (Document(tuple(map(block, side))) for side in (old, new))
    guide = Guide(locate, locate)
    guide.follow(redline(before, after).blocks, before.blocks, after.blocks)
    return guide


def span_of(cell: Element) -> int:
    return min(max(integer(value(cell, "w:tcPr", "w:gridSpan")) or 1, 1), 63)


def _is_one_line(cell: Cell) -> bool:
    return len(cell.blocks) == 1 and isinstance(cell.blocks[0], Paragraph)


def _is_one_sided(paragraph: Paragraph) -> bool:
    return all(
        piece.mark.in_old == paragraph.mark.in_old and piece.mark is not Mark.NONE
        for piece in paragraph.content
    )
