"""The pictures that a redline cannot mark: those of a PDF, which stand on its pages and not in its text."""

from collections.abc import Iterator

from ratebook.document import Document, Span

_MOST_PAGES_NAMED = 10


def page_pictures(document: Document) -> list[Span]:
    return [span for aside in document.aside for span in aside.content if span.picture]


def only_in(document: Document, other: Document) -> list[Span]:
    shared = {span.picture for span in page_pictures(other)}
    return [span for span in page_pictures(document) if span.picture not in shared]


def picture_notes(old: Document, new: Document) -> Iterator[str]:
    for side, document, other in (("old", old, new), ("new", new, old)):
        if pages := sorted({span.origin.page for span in only_in(document, other)}):
            listed = ", ".join(map(str, pages[:_MOST_PAGES_NAMED])) + (
                ", …" if pages[_MOST_PAGES_NAMED:] else ""
            )
            where = f"page{'s' * (len(pages) > 1)} {listed}"
            yield f"The {side} version has pictures or drawings that the other lacks, on {where}."
