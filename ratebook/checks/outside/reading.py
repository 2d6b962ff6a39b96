"""The parts of a file that could not be read, or were read only by OCR."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from ratebook.document import Document
from ratebook.findings import Finding, Severity
from ratebook.inference.recognition import Recognition


def check_reading(document: Document) -> Iterator[Finding]:
    for part in document.unread:
        yield Finding(
            "unread-page", part.reason, part.origin, help="ask for the file from which it was printed"
        )
    recognition = Recognition(document)
    pages = {area.page: area for area in recognition.areas}
    for _, run in groupby(enumerate(sorted(pages)), key=lambda pair: pair[1] - pair[0]):
        first, *rest = (page for _, page in run)
        named = f"pages {first} to {rest[-1]} were" if rest else f"page {first} was"
        yield Finding(
            "read-by-ocr", f"{named} read by OCR, which may misread a figure", pages[first], Severity.NOTE
        )
    for _, on_page in groupby(recognition.doubtful, key=lambda aside: aside.origin.page):
        doubtful = list(on_page)
        listed = ", ".join(dict.fromkeys(f"`{aside.text}`" for aside in doubtful))
        yield Finding("doubtful-figure", f"OCR may have misread {listed}", doubtful[0].origin, Severity.NOTE)


def with_ocr_caution(finding: Finding, recognition: Recognition) -> Finding:
    if not recognition.covers(finding.origin):
        return finding
    return replace(finding, notes=(*finding.notes, "this was read by OCR: the page itself may be right"))
