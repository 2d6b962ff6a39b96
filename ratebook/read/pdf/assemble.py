"""From pages of lines to one document."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from operator import attrgetter

from ratebook.document import PICTURE_TEXT, Aside, Document, Picture, Span
from ratebook.read.pdf.balloon_list import complete_balloons
from ratebook.read.pdf.blocks import BlockMaker
from ratebook.read.pdf.columns import unruled_items
from ratebook.read.pdf.contents import mark_entries
from ratebook.read.pdf.footnotes import take_footnotes
from ratebook.read.pdf.frames import frames
from ratebook.read.pdf.furniture import take_running
from ratebook.read.pdf.graphics import find_watermarks
from ratebook.read.pdf.grids import take_ruled_tables
from ratebook.read.pdf.line_numbers import take_line_numbers
from ratebook.read.pdf.margins import take_margin_symbols, take_side_headings
from ratebook.read.pdf.segments import segments
from ratebook.read.pdf.shapes import Item, Line, Page, words_of
from ratebook.read.pdf.tables import join_tables
from ratebook.read.pdf.tolerances import MARGIN
from ratebook.read.pdf.wording import Hyphens, line_spans
from ratebook.read.structure import infer_structure


def assemble(pages: list[Page], title: str) -> Document:
    complete_balloons(pages)
    find_watermarks(pages)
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
    maker = BlockMaker([item for item in items if isinstance(item, Line)], hyphens, size)
    blocks = infer_structure(mark_entries(maker.blocks(items)), trust_levels=False)
    heads = (replace(maker.paragraph([line]), role=role) for role, line in running)
    for page in (*pages, *parts):  # lines and their pages refer to each other, and would stay in memory
        page.lines, page.strays = [], []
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
    inner = [line for line in lines if MARGIN < line.baseline < line.page.paper.bottom - MARGIN]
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
