"""Defined terms and acronyms: each has one definition, for as long as it is used."""

import re
from collections.abc import Iterator

from ratebook.checks.cycle.words import Words
from ratebook.findings import Finding, Severity
from ratebook.sources import Book
from ratebook.sources.inline import Defined


def check_defined_once(book: Book) -> Iterator[Finding]:
    first: dict[tuple[str, bool], Defined] = {}
    for defined in book.record.defined:
        earlier = first.setdefault((defined.term, defined.listed), defined)
        if earlier is not defined:
            note = f"it is first defined at {earlier.origin.file}:{earlier.origin.line}"
            message = f"“{defined.term}” is defined twice"
            yield Finding("defined-twice", message, defined.origin, Severity.WARNING, notes=(note,))


def check_still_defined(book: Book, words: Words) -> Iterator[Finding]:
    earlier = book.superseded
    if earlier is None:
        return
    current = {defined.term for defined in book.record.defined}
    gone = {defined.term: defined for defined in earlier.record.defined if defined.term not in current}
    # A book with errors may have lost its definitions to them.
    if not gone or any(chapter.unreadable for chapter in book.chapters.values()):
        return
    # The longest term wins, so that a term that is gone is not found inside one that remains.
    holders = {term for term in current if any(lost in term for lost in gone)}
    terms = sorted({*gone, *holders}, key=lambda term: (-len(term), term))
    for match in re.finditer(rf"(?<!\w)({'|'.join(map(re.escape, terms))})s?(?!\w)", words.text):
        if defined := gone.get(match[1]):
            yield Finding(
                "undefined-term",
                f"“{defined.term}” is still used, but its definition is gone",
                words.origin(match),
                notes=(f"`{earlier.name}` defined it at {defined.origin.file}:{defined.origin.line}",),
                help="reword this, or define the term again",
            )
