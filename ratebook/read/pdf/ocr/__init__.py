"""Read with Tesseract the pages whose text is a scan, outlines, or glyphs without names."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import TYPE_CHECKING

from ratebook.read.pdf.ocr.tesseract import HOW_TO_INSTALL, find_tesseract
from ratebook.read.pdf.shapes import Page

if TYPE_CHECKING:
    from PIL.Image import Image

__all__ = ["read_scans"]

_DOTS_PER_INCH = 300
_LONGEST_SIDE = 5200  # pixels, however large the paper


def read_scans(pages: Sequence[Page], draw: Callable[[int, float], "Image"]) -> None:
    """Give each unread page its words. `draw` shows the page of that number, at so many pixels a point."""
    # A page that cannot be drawn at all has no place for its fault.
    scans = [page for page in pages if page.unread and page.unread[0].origin.box]
    program = find_tesseract() if scans else None
    if program is None:
        for page in scans:
            page.unread = [replace(gap, reason=f"{gap.reason}; {HOW_TO_INSTALL}") for gap in page.unread]
        return
    from ratebook.read.pdf.ocr.page import recognise_page

    workers = os.cpu_count() or 1
    with ThreadPoolExecutor(workers) as pool:
        # A few at a time, since a page takes 8 MB. PDFium draws them all in this thread.
        for first in range(0, len(scans), 2 * workers):
            jobs = [
                pool.submit(recognise_page, page, draw(page.number, _scale(page)), program)
                for page in scans[first : first + 2 * workers]
            ]
            for job in jobs:
                job.result()


def _scale(page: Page) -> float:
    return min(_DOTS_PER_INCH / 72, _LONGEST_SIDE / max(page.paper.width, page.paper.height, 1))
