"""From pages of lines to one document."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from operator import attrgetter

from ratebook.document import PICTURE_TEXT, Aside, Block, Document, Paragraph, Picture, Role, Span, Style
from ratebook.read.pdf.balloon_list import complete_balloons
from ratebook.read.pdf.columns import unruled_items
from ratebook.read.pdf.contents import mark_entries
from ratebook.read.pdf.footnotes import take_footnotes
from ratebook.read.pdf.frames import frames
from ratebook.read.pdf.furniture import take_running
from ratebook.read.pdf.geometry import union
from ratebook.read.pdf.grids import take_ruled_tables
from ratebook.read.pdf.line_numbers import take_line_numbers
from ratebook.read.pdf.margins import take_margin_symbols, take_side_headings
from ratebook.read.pdf.paragraphs import Measure, page_measures, split_paragraphs, usual_leading
from ratebook.read.pdf.segments import segments
from ratebook.read.pdf.shapes import Item, Line, Page, RawCell, RawTable, words_of
from ratebook.read.pdf.tables import join_tables, make_table
from ratebook.read.pdf.wording import Hyphens, line_spans, make_content
from ratebook.read.structure import infer_structure

_LONGEST_HEADING = 160
_MARGIN = 66.0


def assemble(pages: list[Page], title: str) -> Document:
    complete_balloons(pages)
    size = _body_size(pages)
    for page in pages:
        _rank_words(page)
    take_margin_symbols(pages)
    take_line_numbers(pages)
    running = take_running(pages, size)
    parts = [frame for page in pages for frame in frames(page)]
    for place, frame in enumerate(parts):
        frame.place = place
    hyphens = Hyphens([line for frame in parts for line in frame.lines])
    take_footnotes(parts, size)
    items = join_tables([item for frame in parts for item in _page_items(frame)])
    setter = _Setter([item for item in items if isinstance(item, Line)], hyphens, size)
    blocks = infer_structure(mark_entries(setter.blocks(items)), trust_levels=False)
    heads = (replace(setter.paragraph([line]), role=role) for role, line in running)
    return Document(
        blocks,
        running=tuple(dict.fromkeys(heads)),
        title=title,
        unread=tuple(unread for page in pages for unread in page.unread),
        aside=(
            *(aside for page in pages for aside in (*page.aside, *_graphics(page))),
            *(_running(part) for _, line in running for part in segments(line)),
        ),
    )


def _rank_words(page: Page) -> None:
    for rank, word in enumerate(sorted(words_of(page.lines + page.strays), key=attrgetter("order"))):
        word.rank = rank


def _running(line: Line) -> Aside:
    return Aside("running", line.text, line.origin, line_spans(line))


def _graphics(page: Page) -> Iterator[Aside]:
    for graphic in page.graphics:
        origin = page.origin(graphic.box)
        picture = Picture(graphic.digest, size=(graphic.box.width, graphic.box.height))
        yield Aside(
            graphic.kind, "", origin, (Span(PICTURE_TEXT, graphic.style, origin=origin, picture=picture),)
        )


def _body_size(pages: list[Page]) -> float:
    """The size of running text. Lower-case words count for more, so that small tables do not decide."""
    sizes: Counter[float] = Counter()
    lines = [line for page in pages for line in page.lines]
    inner = [line for line in lines if _MARGIN < line.baseline < line.page.paper.bottom - _MARGIN]
    for line in inner or lines:  # in a short text, the running heads would outweigh the body
        sizes[round(line.size, 1)] += 10 * sum(word.text.islower() for word in line.words) + 1
    return max(sizes.most_common(1)[0][0], 1) if sizes else 10


def _page_items(page: Page) -> list[Item]:
    """The page's lines and tables in reading order."""
    blocks: list[Item] = [*take_ruled_tables(page), *take_side_headings(page)]
    items: list[Item] = []
    start = 0
    for block in sorted(blocks, key=lambda block: (round(block.box.top / 6), block.box.left)):
        stop = max(sum(line.baseline < block.box.top + 2 for line in page.lines), start)
        items += [*unruled_items(page.lines[start:stop]), block]
        start = stop
    return [*items, *unruled_items(page.lines[start:]), *page.strays]


class _Setter:
    """Makes the model's blocks of lines and tables."""

    def __init__(self, lines: list[Line], hyphens: Hyphens, size: float) -> None:
        self._pages = page_measures(line for line in lines if line.page.column is None)
        self._hyphens, self._size = hyphens, size
        self._leading = usual_leading(lines)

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
        if not (all(line.bold for line in lines) or lines[0].size > 1.14 * self._size):
            return False
        text = " ".join(line.text for line in lines)
        sentence = text.endswith((".", ",", ";")) and len(text.split()) > 6
        return len(text) < _LONGEST_HEADING and not sentence and any(map(str.isalpha, text))

    def _cell(self, cell: RawCell) -> tuple[Block, ...]:
        """A cell's lines are one paragraph, unless space or a finished short line parts them."""
        if len(cell.lines) < 2:
            return tuple(self.paragraph([line]) for line in cell.lines)
        groups = [cell.lines[:1]]
        for line in cell.lines[1:]:
            last = groups[-1][-1]
            spaced = line.page is last.page and line.baseline - last.baseline > 1.62 * last.size
            short = last.text.endswith(".") and last.right - last.left < 0.5 * (cell.right - cell.left)
            if spaced or short:
                groups.append([])
            groups[-1].append(line)
        return tuple(map(self.paragraph, groups))

    def _note(self, lines: list[Line]) -> tuple[Paragraph, ...]:
        return (self.paragraph(lines),) if lines else ()
