"""A document as one self-contained HTML file."""

from pathlib import Path

from ratebook.document import Document
from ratebook.write.html.book import set_book
from ratebook.write.html.figures import figure_cards
from ratebook.write.templating import environment

__all__ = ["figure_cards", "set_book", "write_html"]


def write_html(document: Document, *, templates: Path | None = None, root: Path | None = None) -> bytes:
    """`templates` is a folder of overrides; the source files of figures are named from the folder `root`."""
    book = set_book(document)
    figures = figure_cards(document, book.figures, root)
    return environment(templates).page("book.html", book=book, figures=figures)
