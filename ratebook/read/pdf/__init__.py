"""Read a PDF as it is seen: words from its glyphs, marks from its rules and annotations."""

from collections.abc import Callable
from contextlib import closing

from ratebook.document import Document
from ratebook.read.pdf.assemble import assemble
from ratebook.read.pdf.file import open_pdf
from ratebook.read.pdf.ocr import read_scans
from ratebook.read.pdf.page import read_page
from ratebook.read.pdf.scans import judge_pictures

__all__ = ["read_pdf"]


def read_pdf(data: bytes, name: str, *, progress: Callable[[int, int], None] | None = None) -> Document:
    """The document in a PDF. Strikes and underlines are styles; every span has its page and box."""
    with closing(open_pdf(data, name)) as pdf:
        pages = []
        for index in range(len(pdf)):
            pages.append(read_page(pdf, index, name))
            if progress:
                progress(index + 1, len(pdf))
        judge_pictures(pages)
        read_scans(pages, lambda number, scale: pdf[number - 1].render(scale=scale, grayscale=True).to_pil())
        try:
            title = pdf.get_metadata_value("Title")
        except UnicodeError:
            title = ""
    return assemble(pages, title)
