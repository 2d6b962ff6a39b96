"""Two siblings with the same label. Generated labels cannot repeat, but fixed ones can."""

from collections.abc import Iterator

from ratebook.findings import Finding, Severity
from ratebook.sources import Book
from ratebook.sources.drafts import Draft


def check_labels(book: Book) -> Iterator[Finding]:
    for chapter in book.chapters.values():
        first: dict[tuple[object, str], Draft] = {}
        for draft in chapter.manuscript.drafts:
            if any(map(str.isalnum, draft.label)):
                earlier = first.setdefault((draft.series, draft.label), draft)
                if earlier is not draft:
                    message = f"the label {draft.label} is already used on line {earlier.origin.line}"
                    yield Finding("repeated-label", message, draft.origin, Severity.WARNING)
