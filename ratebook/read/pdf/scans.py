"""Find what shows text but has none to read: scans, and letters that are drawn as outlines."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from itertools import groupby
from typing import TYPE_CHECKING

from ratebook.document import Picture, Unread
from ratebook.read.pdf.extract.paths import Drawing
from ratebook.read.pdf.geometry import Box, union
from ratebook.read.pdf.shapes import Page, words_of
from ratebook.read.pdf.tolerances import (
    BARE_SHARE,
    FEWEST_OUTLINES,
    FEWEST_SCANNED_LINES,
    FEWEST_WORDS,
    FULL_PAGE,
    MARGIN,
    MOST_INK,
    OUTLINE_CURVES,
    OUTLINE_HEIGHT,
    OUTLINE_SHARE,
    SCAN_SHARE,
    SCANNED_LINE,
)

if TYPE_CHECKING:
    from PIL.Image import Image

_INK = 170  # of 255; darker pixels are ink
_EDGES_IN_A_LINE = 16  # changes between ink and paper along a row of pixels; rules and borders make fewer


def find_outlines(page: Page, drawing: Drawing) -> None:
    low, high = OUTLINE_HEIGHT
    letters = [
        p.box for p in drawing.paths if p.filled and p.curves > OUTLINE_CURVES and low < p.box.height < high
    ]
    if len(letters) > FEWEST_OUTLINES:
        characters = sum(len(word.text) for word in words_of(page.lines))
        if len(letters) > OUTLINE_SHARE * characters:
            page.cannot_read("its text is drawn as outlines", union(letters))


def find_scans(page: Page, look: Callable[[Box], Image]) -> None:
    """Large pictures with no text on them are scans if they show lines of text, or are all that a page has.

    `look` gives a part of the page in grey, at one pixel to a point.
    """
    pictures = [graphic for graphic in page.graphics if graphic.kind == "picture"]
    if sum(picture.box.area for picture in pictures) < SCAN_SHARE * page.paper.area:
        return
    words = _own_words(page)
    bare = [
        picture
        for picture in pictures
        if sum(box.area for box in words if picture.box.holds(*box.centre)) < BARE_SHARE * picture.box.area
    ]
    share = sum(picture.box.area for picture in bare) / page.paper.area
    if share < SCAN_SHARE:
        return
    alone = len(words) < FEWEST_WORDS and share > FULL_PAGE
    if alone or sum(_lines_of_text(look(picture.box)) for picture in bare) >= FEWEST_SCANNED_LINES:
        for picture in bare:
            picture.is_scan = True


def judge_scans(pages: list[Page]) -> None:
    """Name what is unread. A picture among a page's own text stays a picture too, and can be compared as one.

    One that other pages print their text on is a background.
    """
    plain = Counter(graphic.digest for page in pages for graphic in page.graphics if not graphic.is_scan)
    for page in pages:
        scans = [graphic for graphic in page.graphics if graphic.is_scan and not plain[graphic.digest]]
        if any(aside.kind == "recognised-text" for aside in page.aside):
            page.graphics = []  # they are the scan
        elif scans and not page.unread:
            box = union(scan.box for scan in scans)
            if len(_own_words(page)) >= FEWEST_WORDS and box.area < FULL_PAGE * page.paper.area:
                page.unread.append(
                    Unread("it holds a picture of text", page.origin(box), Picture(scans[0].digest))
                )
            else:
                page.cannot_read("it is a scan or holds a large picture", box)
                page.graphics = [graphic for graphic in page.graphics if graphic not in scans]


def _own_words(page: Page) -> list[Box]:
    """Text in the margins does not count: a docket office stamps scans too."""
    inner = page.paper.grown(-MARGIN)
    return [word.box for word in words_of(page.lines) if inner.holds(*word.box.centre)]


def _lines_of_text(picture: Image) -> int:
    """How many bands of rows are as tall as type and as busy, with quiet rows between them."""
    pixels, width = picture.point(lambda level: level < _INK).tobytes(), picture.width
    if pixels.count(1) > MOST_INK * len(pixels):
        return 0
    rows = (pixels[start : start + width] for start in range(0, len(pixels), width))
    busy = (2 * row.count(b"\0\1") >= _EDGES_IN_A_LINE for row in rows)
    low, high = SCANNED_LINE
    return sum(is_busy and low <= len(list(band)) <= high for is_busy, band in groupby(busy))
