"""Read a PDF as it is seen: words from its glyphs, marks from its rules and annotations.

`extract` gets the facts of a page from PDFium, `page` makes lines of marked words of them, and `assemble`
makes one document of all the pages. `tolerances` names every distance by which they decide.
"""

from collections.abc import Callable
from dataclasses import replace

from ratebook.document import Document
from ratebook.memory import collector_paused
from ratebook.read.pdf.assemble import assemble
from ratebook.read.pdf.file import opened, refuse_wrapper, title_of
from ratebook.read.pdf.ocr import read_scans
from ratebook.read.pdf.parallel_reading import read_pages
from ratebook.read.pdf.pictures import page_picture
from ratebook.read.pdf.printed import PrintedPages
from ratebook.read.pdf.scans import judge_scans

__all__ = ["read_pdf"]


def read_pdf(
    data: bytes, name: str, *, progress: Callable[[int, int], None] | None = None, read_pictures: bool = True
) -> Document:
    """The document in a PDF. Strikes and underlines are styles; every span has its page and box.

    Scanned pages go to OCR. So do pictures of text among a page's own words, with `read_pictures`.
    """
    with opened(data, name) as pdf:
        refuse_wrapper(pdf, data, name)
        title, count = title_of(pdf), len(pdf)
    with collector_paused():
        pages = []
        for page in read_pages(data, name, count):
            pages.append(page)
            if progress:
                progress(len(pages), count)
        judge_scans(pages)
        scans = [page for page in pages if read_pictures or not any(gap.picture for gap in page.unread)]
        read_scans(scans, lambda number, scale: page_picture(data, name, number, scale))
        return replace(assemble(pages, title), printed=PrintedPages(data, name, pages))
