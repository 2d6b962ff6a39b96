"""Make the model's paragraphs and tables of lines and rows."""

from dataclasses import replace
from itertools import groupby

from ratebook.document import Block, Paragraph, Role, Style
from ratebook.read.pdf.geometry import union
from ratebook.read.pdf.paragraphs import Measure, page_measures, split_paragraphs, usual_leading
from ratebook.read.pdf.shapes import Item, Line, Page, RawCell, RawTable, words_of
from ratebook.read.pdf.tables import make_table
from ratebook.read.pdf.tolerances import (
    BOLD_BODY,
    CELL_PARAGRAPH_GAP,
    LARGE_TYPE,
    LONGEST_HEADING,
    SHORTEST_SENTENCE,
)
from ratebook.read.pdf.wording import Hyphens, make_content


class BlockMaker:
    def __init__(self, lines: list[Line], hyphens: Hyphens, size: float) -> None:
        self._pages = page_measures(line for line in lines if line.page.column is None)
        self._hyphens, self._size = hyphens, size
        self._leading = usual_leading(lines)
        prose = [line.words[0] for line in lines if line.words[0].text.islower()]
        self._bold_stands_out = sum(Style.BOLD in word.style for word in prose) <= BOLD_BODY * len(prose) + 1

    def blocks(self, items: list[Item]) -> list[Block]:
        blocks: list[Block] = []
        sizes: dict[int, float] = {}  # of the headings, by their index
        for _, run in groupby(items, key=type):
            members = list(run)
            lines = [item for item in members if isinstance(item, Line)]
            measures = [self._measure(line.page) for line in lines]
            for group in split_paragraphs(lines, measures, self._leading):
                for word in words_of(group):
                    word.style |= Style.HIGHLIGHT if word.shaded else Style.PLAIN
                if self._is_heading(group):
                    sizes[len(blocks)] = round(group[0].size)
                blocks.append(self.paragraph(group))
            blocks += [make_table(item, self._cell) for item in members if isinstance(item, RawTable)]
        ranks = sorted(set(sizes.values()), reverse=True)
        for index, size in sizes.items():
            heading = blocks[index]
            assert isinstance(heading, Paragraph)
            # Level 1 would claim that it is a title, which the size of its type does not show.
            blocks[index] = replace(heading, role=Role.HEADING, level=ranks.index(size) + 2)
        return blocks

    def paragraph(self, lines: list[Line]) -> Paragraph:
        first = lines[0]
        box = union(line.box for line in lines if line.page is first.page)
        return Paragraph(make_content(lines, self._hyphens, self._note), origin=first.page.origin(box))

    def _measure(self, page: Page) -> Measure:
        return Measure(page.column.left, page.column.right) if page.column else self._pages[page.paper.width]

    def _is_heading(self, lines: list[Line]) -> bool:
        bold = self._bold_stands_out and all(line.bold for line in lines)
        if not (bold or lines[0].size > LARGE_TYPE * self._size):
            return False
        text = " ".join(line.text for line in lines)
        sentence = text.endswith((".", ",", ";")) and len(text.split()) >= SHORTEST_SENTENCE
        return len(text) < LONGEST_HEADING and not sentence and any(map(str.isalpha, text))

    def _cell(self, cell: RawCell) -> tuple[Block, ...]:
        """A cell's lines are one paragraph, unless space or a finished short line parts them."""
        if len(cell.lines) < 2:
            return tuple(self.paragraph([line]) for line in cell.lines)
        groups = [cell.lines[:1]]
        for line in cell.lines[1:]:
            last = groups[-1][-1]
            spaced = line.page is last.page and line.baseline - last.baseline > CELL_PARAGRAPH_GAP * last.size
            short = last.text.endswith(".") and last.right - last.left < (cell.right - cell.left) / 2
            if spaced or short:
                groups.append([])
            groups[-1].append(line)
        return tuple(map(self.paragraph, groups))

    def _note(self, lines: list[Line]) -> tuple[Paragraph, ...]:
        return (self.paragraph(lines),) if lines else ()
