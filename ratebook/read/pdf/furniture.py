"""Set aside running heads and feet.

A line proves that it is furniture by a tag, by holding the page's number, by recurring in one place, or by
lying outside a tariff sheet's border. Without proof it must lie where no page has body text.
"""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator

from ratebook.document import Role, Style
from ratebook.notation.continued import is_continued
from ratebook.notation.tokens import is_figure, tokenize
from ratebook.read.pdf.edge_lines import EdgeLine, edge_lines, has_amount, head_pattern, is_prose
from ratebook.read.pdf.geometry import union
from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.page_numbers import take_page_numbers
from ratebook.read.pdf.segments import both_readings
from ratebook.read.pdf.shapes import Line, Page, words_of
from ratebook.read.pdf.stamps import take_stamps
from ratebook.read.pdf.tolerances import (
    BORDER,
    DRIFT,
    FAR_APART,
    HALF_INCH_MARGIN,
    HEAD_MARGIN,
    LARGE_TYPE,
    MARGIN,
    MIDLINE,
    MOST_PAGES,
    ODD_PAGES,
    SAME_PLACE,
    SAME_SIZE,
    THICKEST_RULE,
)

_MOST_PARTS = 3  # left, centre and right; more may be the heads of a table
_NOTE_MARKS = ("*", "†", "‡")
_LEGEND = re.compile(r"Legend:\D*$")


def take_running(pages: list[Page], body_size: float) -> list[tuple[Role, Line]]:
    """Remove the headers and footers from the pages, and return them."""
    running: list[tuple[Role, Line]] = []
    lefts = sorted(line.left for page in pages for line in page.lines) or [0]
    written = [page for page in pages if page.lines]
    for page in written:
        _distrust_tags(page)
    for role in (Role.HEADER, Role.FOOTER):
        edges = [edge_lines(page, role) for page in written]
        take_page_numbers([line for edge in edges for line in edge], len(pages))
        evidence = _Evidence(edges, body_size, left_margin=lefts[len(lefts) // 10])
        chosen = [evidence.furniture(edge) for edge in edges]
        _add_first_page_heads(edges, chosen)
        titles = set(_titles(chosen, body_size)) if role is Role.HEADER else set()
        for page, edge, furniture in zip(written, edges, chosen, strict=True):
            taken = [line for line in furniture if line not in titles]
            for line in sorted(taken, key=lambda line: line.line.baseline):
                page.lines.remove(line.line)
                running += [(role, line_of(words_of(line.parts), page))] if line.parts else []
            for line in edge:
                if line.numbered and line not in taken:
                    line.line.words = words_of(line.parts)
    return running + [(Role.HEADER, line) for page in pages for line in take_stamps(page)]


class _Evidence:
    """What the pages have at each distance from one edge of the paper."""

    def __init__(self, edges: list[list[EdgeLine]], body_size: float, left_margin: float) -> None:
        self._size, self._pages = body_size, len(edges)
        pages: defaultdict[tuple[str, int], dict[int, float]] = defaultdict(dict)
        lines = [line for edge in edges for line in edge]
        self._keys = {whole: keys for line in lines for whole, keys in _keys(line)}
        for line in lines:
            for key in self._keys[line].union(*(self._keys[part] for part in line.parts)):
                pages[key].setdefault(line.line.page.number, line.depth)
        self._depths = {key: sorted(depths.values()) for key, depths in pages.items()}
        self._repeats = {line: self._count(line, line) for line in lines}
        self._proved = {line for line in lines if _is_declared(line) or self._recurs(line)}
        self._all = Counter(place for line in lines for place in _near(line))
        self._furnished = Counter(place for line in self._proved for place in _near(line))
        starts = sorted(depth for edge in edges for depth in self._body_depth(edge))
        self._body_starts = min([left_margin, *starts[int(ODD_PAGES * self._pages) :]])

    def furniture(self, edge: list[EdgeLine]) -> list[EdgeLine]:
        """The lines from the edge to the last that shows the body to start beyond it."""
        end = 0
        for index, line in enumerate(edge):
            if not (_is_declared(line) or self._may_be_furniture(line)):
                break
            if _is_declared(line) or self._closes(line, edge[:index], edge[index + 1 : index + 2]):
                end = index + 1
        strays = (line for line in edge[end:] if line.is_tagged or not line.parts or _is_legend(line))
        return [*edge[:end], *strays]

    def _count(self, words: EdgeLine | Line, line: EdgeLine) -> int:
        """On how many pages these words stand about here."""
        found = (self._depths[key] for key in self._keys[words])
        counts = (
            bisect_right(depths, line.depth + DRIFT) - bisect_left(depths, line.depth - DRIFT)
            for depths in found
        )
        return max(counts, default=0)

    def _recurs(self, line: EdgeLine) -> bool:
        worded = (part for part in line.parts if any(map(str.isalpha, part.text)))
        return any(self._count(part, line) > 1 for part in worded)

    def _is_on_most_pages(self, line: EdgeLine) -> bool:
        but_a_cover = self._pages - 1
        return self._repeats[line] >= max(min(MOST_PAGES * self._pages, but_a_cover), 2)

    def _is_imprint(self, line: EdgeLine) -> bool:
        """A date, docket or sheet number in a form that several pages have, as sheets filed together do."""
        if line.is_content or self._repeats[line] <= 2 or not line.text[0].isalpha() or has_amount(line.text):
            return False
        is_title = not line.in_margin and (line.line.bold or line.line.size > LARGE_TYPE * self._size)
        return "#" in head_pattern(line.text) and not is_title

    def _is_usual_place(self, line: EdgeLine) -> bool:
        """Whether most of what the pages have at this depth is proved."""
        place = round(line.depth)
        return self._furnished[place] >= max(2, (1 - MOST_PAGES) * self._pages, MOST_PAGES * self._all[place])

    def _body_depth(self, edge: list[EdgeLine]) -> Iterator[float]:
        """Where this page's body starts, if that is in the margin: at a line that runs on into the rest."""
        outer = [line for line in edge if line.in_margin]
        for index, line in enumerate(outer):
            if not any(inner.is_detached or inner in self._proved for inner in outer[index:]):
                yield line.depth - line.line.size / 2
                return

    def _may_be_furniture(self, line: EdgeLine) -> bool:
        if _in_table(line.line) or (line.text.startswith(_NOTE_MARKS) and not self._is_on_most_pages(line)):
            return False
        if self._repeats[line] > 1:
            if is_prose(line.text):
                return line.in_margin and self._is_on_most_pages(line)
            return not has_amount(line.text) or self._is_on_most_pages(line)
        if line.line.words[0].style & Style.SUPERSCRIPT:
            return False  # a footnote
        own = [text for part in line.parts if self._count(part, line) < 2 for text in both_readings(part)]
        if any(map(is_prose, own)) and (self._pages > 1 or not line.in_margin):
            return False
        return not any(map(has_amount, own)) or (line.in_margin and self._is_usual_place(line))

    def _closes(self, line: EdgeLine, outer: list[EdgeLine], inner: list[EdgeLine]) -> bool:
        """Whether the furniture reaches at least to this line. `inner` has the next line, if any."""
        on_most = self._is_on_most_pages(line)
        stands_apart = line.gap > FAR_APART or (line.in_margin and line.is_detached)
        if stands_apart and self._is_imprint(line) and all(other in self._proved for other in outer):
            return True
        if not line.in_margin:
            in_letterhead = all(other in self._proved for other in outer) and (
                bool(outer) or self._repeats[line] > 2
            )
            return line.is_detached and on_most and in_letterhead and not has_amount(line.text)
        outside = line.depth < self._body_starts
        if on_most or self._is_usual_place(line) or (outside and line in self._proved):
            ends_block = on_most and self._pages > 2 and not any(map(self._is_on_most_pages, inner))
            return line.is_detached or (ends_block and len(line.parts) <= _MOST_PARTS)
        if any(other in self._proved for other in outer):
            return outside and line.gap > FAR_APART and outer[-1].gap < FAR_APART
        return self._looks_like_furniture(line, outside=outside)

    def _looks_like_furniture(self, line: EdgeLine, *, outside: bool) -> bool:
        """For a line in the margin with no proof, as in a document of one page."""
        size = line.line.size / self._size
        if size < 1 - SAME_SIZE or line.depth < HALF_INCH_MARGIN:
            return line.is_detached and size < 1 + SAME_SIZE and (outside or self._pages < 3)
        like_body = (
            line.line.bold
            or line.text.endswith(".")
            or any(map(is_figure, tokenize(head_pattern(line.text))))
        )
        return outside and line.gap > FAR_APART and size < 1 + SAME_SIZE and not like_body


def _add_first_page_heads(edges: list[list[EdgeLine]], chosen: list[list[EdgeLine]]) -> None:
    """A page may have a head of its own, just where most of the others have theirs."""
    taken = Counter((place, round(own[0].line.size)) for own in chosen if own for place in _near(own[0]))
    for edge, own in zip(edges, chosen, strict=True):
        for line in edge[:1] if not own else ():
            usual = taken[round(line.depth), round(line.line.size)] > max(len(edges) / 2, 1)
            if usual and line.gap > FAR_APART and not (has_amount(line.text) or is_prose(line.text)):
                own.append(line)


def _near(line: EdgeLine) -> range:
    return range(round(line.depth) - SAME_PLACE, round(line.depth) + SAME_PLACE + 1)


def _keys(line: EdgeLine) -> Iterator[tuple[EdgeLine | Line, set[tuple[str, int]]]]:
    """What a line and each of its parts recur by: a redline's old wording or its new, and the type's size."""
    size = round(line.line.size)
    readings = [tuple(map(head_pattern, both_readings(part))) for part in line.parts]
    for part, texts in zip(line.parts, readings, strict=True):
        yield part, {(text, size) for text in texts if text}
    yield line, {(" ".join(texts), size) for texts in zip(*readings, strict=True) if any(texts)}


def _is_legend(line: EdgeLine) -> bool:
    return line.in_margin and _LEGEND.match(line.text) is not None


def _is_declared(line: EdgeLine) -> bool:
    """Whether the page itself shows it to be furniture."""
    numbered = line.numbered and (line.in_margin or line.is_detached or not line.parts)
    return line.is_tagged or numbered or line.depth < 0 or _is_outside_border(line.line)


def _is_outside_border(line: Line) -> bool:
    page = line.page
    sides = [box for box in page.down if box.height > BORDER * page.paper.height] if page.is_sheet else []
    if not sides or union(sides).width < BORDER * page.paper.width:
        return False
    return not any(box.top < line.baseline < box.bottom for box in sides) and not has_amount(line.text)


def _in_table(line: Line) -> bool:
    """A letterhead may be ruled into boxes too, but they end with it."""
    y, paper = line.baseline - MIDLINE * line.size, line.page.paper
    walls = [box for box in line.page.down if line.left < box.left < line.right]
    if y > paper.height / 2 or not any(
        b.top < y < b.bottom and b.height < BORDER * paper.height for b in walls
    ):
        return False
    for wall in sorted(walls, key=lambda box: box.top):
        y = max(y, wall.bottom) if wall.top < y + THICKEST_RULE else y
    return y > HEAD_MARGIN + DRIFT


def _distrust_tags(page: Page) -> None:
    """A tool that stamps a page may tag all of it as a watermark."""
    inner = page.paper.grown(-2 * MARGIN)
    middle = [line for line in page.lines if inner.top < line.baseline < inner.bottom]
    if 2 * sum(line.words[0].pagination for line in middle) > len(middle) > 2:
        for word in words_of(page.lines):
            word.pagination = False


def _titles(heads: list[list[EdgeLine]], body_size: float) -> Iterator[EdgeLine]:
    """Where only the letterhead names each schedule, the name stays in the body on its first page."""

    def is_title(line: EdgeLine) -> bool:
        own = line.line
        stands_out = own.bold or own.size > LARGE_TYPE * body_size or own.text.isupper()
        centred = abs(own.box.centre[0] - own.page.paper.centre[0]) < 2 * own.size
        return (
            stands_out and centred and len(line.parts) == 1 and not (line.numbered or is_continued(own.text))
        )

    names = [{line.text: line for line in head if not line.in_margin and is_title(line)} for head in heads]
    if len({tuple(own) for own in names if own}) > 1:
        last: tuple[str, ...] = ()
        for own in filter(None, names):
            if tuple(own) != last:
                yield from own.values()
            last = tuple(own)
