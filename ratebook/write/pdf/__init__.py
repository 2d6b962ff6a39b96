"""A document as a PDF, laid out in parts: in parallel, and only those that the cache lacks."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

from ratebook.write.pdf.layout import MissingPangoError
from ratebook.write.pdf.parallel_layout import Press

if TYPE_CHECKING:
    from ratebook.document import Document

__all__ = ["MissingPangoError", "Press", "write_pdf"]


def write_pdf(
    document: Document,
    *,
    templates: Path | None = None,
    cache: Path | None = None,
    changed_pages_only: bool = False,
    keep: str = "",
    progress: Callable[[int, int], None] | None = None,
    press: Press | None = None,
) -> bytes:
    """`templates` is a folder of overrides, and `cache` a folder in which to keep the parts.

    With `changed_pages_only`, pages without a mark are left out, but for those of the schedule named `keep`;
    the others keep their numbers.
    Several calls can share the workers of one `press`.
    """
    # Imported here because every worker imports this package, and needs none of these.
    from ratebook.write.html import set_book
    from ratebook.write.pdf.cache import Cache
    from ratebook.write.pdf.edition import Edition
    from ratebook.write.templating import environment

    book = set_book(document, paged=True)
    with nullcontext(press) if press else Press() as running:
        edition = Edition(book, environment(templates), running, Cache(cache), progress or (lambda *_: None))
        return edition.make(changed_pages_only=changed_pages_only, keep=keep)
