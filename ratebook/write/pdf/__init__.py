"""A document as a PDF, laid out in parts: in parallel, and only those that the cache lacks."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from ratebook.write.pdf.layout import MissingPangoError
from ratebook.write.pdf.parallel_layout import LayoutPool

if TYPE_CHECKING:
    from ratebook.document import Document
    from ratebook.document.design import Design
    from ratebook.findings import Finding

__all__ = ["LayoutPool", "MissingPangoError", "page_pdf", "write_pdf"]


def write_pdf(
    document: Document,
    *,
    templates: Path | None = None,
    cache: Path | None = None,
    changed_pages_only: bool = False,
    keep: str = "",
    progress: Callable[[int, int], None] | None = None,
    pool: LayoutPool | None = None,
    warn: Callable[[Finding], None] | None = None,
    exact: bool = False,
) -> bytes:
    """`templates` is a folder of overrides, and `cache` a folder in which to keep the parts.

    With `changed_pages_only`, pages without a mark are left out, but for those of the schedule named `keep`;
    the others keep their numbers.
    Several calls can share the workers of one `pool`.
    `warn` is told of each font that stood in for a missing one. If `exact`, that is an `InputError`.
    """
    # Imported here because every worker imports this package, and needs none of these.
    from ratebook.write.html import set_book
    from ratebook.write.pdf.edition import open_edition

    book = set_book(document, paged=True)
    with open_edition(templates, cache, pool, progress, warn, exact=exact) as edition:
        pages = edition.pages(book, changed_only=changed_pages_only, keep=keep)
        return edition.bind(pages, book.title, book.design, book.headings)


def page_pdf(
    html: str,
    title: str,
    design: Design,
    *,
    pool: LayoutPool | None = None,
    warn: Callable[[Finding], None] | None = None,
    exact: bool = False,
) -> bytes:
    """A web page with its own stylesheet, such as an exhibit, as a tagged PDF in the design's typeface."""
    from ratebook.write.pdf.bind import Leaf
    from ratebook.write.pdf.edition import open_edition
    from ratebook.write.pdf.part import Job
    from ratebook.write.pdf.typefaces import setting_of

    with open_edition(None, None, pool, None, warn, exact=exact) as edition:
        setting = setting_of(design.typeface)
        css = edition.templates.render("pdf/exhibit.css", setting=setting) if setting else ""
        (part,) = edition.lay_out([Job(css, html, setting.files if setting else ())])
        return edition.bind([(Leaf(part, page), None) for page in part.pages], title, design, [])
