"""Which page of each version goes beside which, and where on them each change lies."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import product, starmap, zip_longest

from ratebook.document import Cell, Document, Mark, Note, Paragraph, Row, Span
from ratebook.document.printed import Sides
from ratebook.document.walk import paragraphs
from ratebook.read.pdf.file import opened
from ratebook.redline import Summary
from ratebook.redline.change import Piece
from ratebook.redline.pairing import heaviest_chain
from ratebook.redline.pictures import only_in

_PHRASE = 3  # words; pages are paired by the phrases that they share
_MOST_PAGES_WITH_PHRASE = 12  # one that is on more says nothing about which page is which
_LEAST_SHARED = 0.2  # of the shorter page's phrases
_WORD_GAP = 6  # points; highlights of one change that are nearer on a line are joined


@dataclass(frozen=True)
class PdfVersion:
    name: str
    data: bytes = field(repr=False)
    document: Document = field(repr=False)


@dataclass(frozen=True, slots=True)
class Highlight:
    box: Sides  # in points from the top left corner of the page as displayed
    mark: Mark
    numbers: tuple[int, ...]  # of the summary's entries


@dataclass(frozen=True, slots=True)
class Leaf:
    """One page of one version."""

    number: int
    width: float
    height: float
    highlights: list[Highlight]


@dataclass(frozen=True, slots=True)
class Spread:
    """A page of each version; or one that the other version lacks."""

    old: Leaf | None
    new: Leaf | None

    @property
    def is_changed(self) -> bool:
        return not (self.old and self.new) or bool(self.old.highlights or self.new.highlights)


def spreads(old: PdfVersion, new: PdfVersion, marked: Document, summary: Summary) -> list[Spread]:
    highlights = _highlights(marked, summary)
    for mark, own, other in ((Mark.DELETED, old, new), (Mark.INSERTED, new, old)):
        for picture in only_in(own.document, other.document):
            if box := picture.origin.box:
                highlights[mark.in_new, picture.origin.page].append(Highlight(box, mark, ()))
    olds, news = (
        [Leaf(n, *size, highlights[is_new, n]) for n, size in enumerate(_sizes(version), start=1)]
        for is_new, version in ((False, old), (True, new))
    )
    pairs = heaviest_chain(_shared_shares(_phrases(old.document), _phrases(new.document)))
    found: list[Spread] = []
    i = j = 0
    for next_i, next_j in (*pairs, (len(olds), len(news))):
        between = zip_longest(olds[i:next_i], news[j:next_j])
        together = zip(olds[next_i : next_i + 1], news[next_j : next_j + 1], strict=True)
        found += starmap(Spread, (*between, *together))
        i, j = next_i + 1, next_j + 1
    return found


def _sizes(version: PdfVersion) -> list[tuple[float, float]]:
    with opened(version.data, version.name) as pdf:
        return [pdf.get_page_size(index) for index in range(len(pdf))]


def _phrases(document: Document) -> dict[int, set[tuple[str, ...]]]:
    """Those on each page, by its index."""
    words: defaultdict[int, list[str]] = defaultdict(list)
    for span in (span for line in paragraphs(document.blocks) for span in _spans(line)):
        if span.origin.page:
            words[span.origin.page - 1] += span.text.split()
    return {
        page: {tuple(said[start : start + _PHRASE]) for start in range(len(said))}
        for page, said in words.items()
    }


def _shared_shares(
    old: dict[int, set[tuple[str, ...]]], new: dict[int, set[tuple[str, ...]]]
) -> dict[tuple[int, int], float]:
    homes: defaultdict[tuple[str, ...], tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, pages in enumerate((old, new)):
        for page, phrases in pages.items():
            for phrase in phrases:
                homes[phrase][side].append(page)
    telling = (pages for pages in homes.values() if max(map(len, pages)) <= _MOST_PAGES_WITH_PHRASE)
    shared = Counter(pair for olds, news in telling for pair in product(olds, news))
    return {
        (i, j): count / max(len(old[i]), len(new[j]))
        for (i, j), count in shared.items()
        if count >= _LEAST_SHARED * min(len(old[i]), len(new[j]))
    }


def _highlights(marked: Document, summary: Summary) -> defaultdict[tuple[bool, int], list[Highlight]]:
    """For every marked span, by whether it is the new version's and by its page."""
    numbers: defaultdict[int, dict[int, None]] = defaultdict(dict)
    for entry in summary.entries:
        for span in (span for change in entry.changes for piece in change.pieces for span in _spans(piece)):
            numbers[id(span)][entry.number] = None
    found: defaultdict[tuple[bool, int], list[Highlight]] = defaultdict(list)
    for line in (*paragraphs(marked.blocks), *marked.running):
        for span in _spans(line):
            if span.mark is not Mark.NONE and (box := _box(span)):
                _add(
                    found[span.mark.in_new, span.origin.page],
                    Highlight(box, span.mark, (*numbers[id(span)],)),
                )
    return found


def _add(highlights: list[Highlight], added: Highlight) -> None:
    if highlights and (last := highlights[-1]).numbers == added.numbers and last.mark is added.mark:
        (left, top, right, bottom), (start, upper, end, lower) = last.box, added.box
        if top < (upper + lower) / 2 < bottom and left <= start <= right + _WORD_GAP:
            highlights[-1] = replace(last, box=(left, min(top, upper), max(right, end), max(bottom, lower)))
            return
    highlights.append(added)


def _box(span: Span) -> Sides | None:
    """Around its words. A span that was cut from a line keeps the line's box, and its own glyphs."""
    box, glyphs = span.origin.box, span.glyphs
    if box is None or not span.text.strip():
        return None
    if glyphs is None or len(glyphs.edges) != len(span.text) + 1:
        return box
    start, stop = len(span.text) - len(span.text.lstrip()), len(span.text.rstrip())
    left, right = glyphs.edges[start], glyphs.edges[stop]
    is_level = box[0] - 1 <= left < right <= box[2] + 1 and box[1] <= glyphs.baseline <= box[3]
    return (left, box[1], right, box[3]) if is_level else box


def _spans(piece: Piece) -> Iterator[Span]:
    inside: Iterable[Piece] = ()
    match piece:
        case Span():
            yield piece
        case Paragraph():
            inside = (*piece.label, *piece.content)
        case Note():
            inside = piece.body
        case Row():
            inside = piece.cells
        case Cell():
            inside = paragraphs(piece.blocks)
    for inner in inside:
        yield from _spans(inner)
