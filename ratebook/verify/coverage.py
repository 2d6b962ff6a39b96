"""Say what was not compared. What was not read is never verified."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from ratebook.document import Aside, Origin, Paragraph, Role, Unread
from ratebook.document.walk import block_text
from ratebook.findings import Finding, Severity
from ratebook.verify.align import Gap
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import quoted
from ratebook.verify.pieces import Side
from ratebook.verify.reading import Reading
from ratebook.verify.subject import Subject

SUMMARY_TITLE = "Summary of changes (not part of the filed text)"

_OCR = "ask for the file from which it was printed, or run OCR on it"
_UNREADABLE = {"unknown-glyph": "a font does not say which character it draws"}
_UNREADABLE_IN_REDLINE = {"recognised-text": "it is a scan, whose OCR text does not show the marks"}
_LEFT_OUT = {
    "hidden-text": "has text that cannot be seen, which was left out",
    "recognised-text": "is a scan: its OCR text was compared, which may not be what the picture shows",
    "picture": "has pictures, which were not compared",
    "faulty-cycle": "has errors, so its text may be incomplete: run `ratebook check`",
}
_UNPROVEN = {
    Side.OLD: "no old version was given, so an unmarked change or misquoted struck text would pass",
    Side.NEW: "no new version was given, so a change that the redline leaves out would pass",
}
_BALLOON = re.compile(r"(?:Deleted|Moved (?:up|down) \[\d+\]):")


def coverage_findings(redline: Subject, versions: Mapping[Side, Subject]) -> Iterator[Finding]:
    for subject in {subject.name: subject for subject in (redline, *versions.values())}.values():
        unreadable = _UNREADABLE | (_UNREADABLE_IN_REDLINE if subject.name == redline.name else {})
        yield from _unread(subject, unreadable)
        yield from _left_out(subject, unreadable)
        if subject is not redline and (subject.is_tracked or subject.has_strikes):
            message = (
                f"{subject.name} is given as a version, but has tracked changes or struck text of its own"
            )
            hint = "check that it is the file you meant"
            yield Finding("not-compared", message, Origin(subject.name), Severity.WARNING, help=hint)
    yield from _balloons(redline)
    for side, message in _UNPROVEN.items():
        if side not in versions:
            hint = f"give it with --{side.word}"
            yield Finding("version-missing", message, Origin(redline.name), Severity.WARNING, help=hint)


def without_summary(redline: Subject, versions: Sequence[Subject]) -> tuple[Subject, list[Finding]]:
    """The redline without the summary that `redline --summary` closes it with."""
    start = _summary_start(redline)
    if start is None or any(_summary_start(version) is not None for version in versions):
        return redline, []
    blocks = redline.document.blocks
    message = f"{quoted(SUMMARY_TITLE)} and all that follows it was not compared"
    origin = replace(blocks[start].origin, file=redline.name)
    shorter = replace(redline, document=replace(redline.document, blocks=blocks[:start]))
    return shorter, [Finding("not-compared", message, origin, Severity.WARNING)]


def is_explained_by_unread(redline: Subject, comparison: Comparison, gap: Gap) -> bool:
    """Words that stand where the other file has an unread page. That page is an error already."""
    sides = ((redline, comparison.found, gap.found), (comparison.version, comparison.expected, gap.expected))
    return any(_meets_unread(*side) for side in sides)


def _meets_unread(subject: Subject, reading: Reading, words: range) -> bool:
    if not subject.document.unread:
        return False
    first = reading.piece_of(words.start - 1).origin.page if words.start else 0
    last = reading.piece_of(words.stop).origin.page if words.stop < len(reading.words) else 10**9
    garbled = "\ufffd" in reading.quote(words)
    pages = (gap.origin.page for gap in subject.document.unread)
    return any(first <= page <= last if garbled else first < page < last and not words for page in pages)


def _summary_start(subject: Subject) -> int | None:
    for index, block in enumerate(subject.document.blocks):
        short = isinstance(block, Paragraph) and block.role is not Role.CONTENTS and len(block.content) < 5
        if short and block_text(block).lower().split() == SUMMARY_TITLE.lower().split():
            return index
    return None


def _balloons(redline: Subject) -> Iterator[Finding]:
    """Word can print deletions in the margin, away from the place that they were taken from."""
    pieces = redline.pieces
    in_margin = (n for n, piece in enumerate(pieces) if piece.origin.box and piece.origin.box[0] > 380)
    openers = (pieces[n] for n in in_margin if _BALLOON.match("".join(p.text for p in pieces[n : n + 6])))
    if piece := next(openers, None):
        message = "the redline shows deletions in margin balloons, which cannot be put back in their places"
        hint = "ask for the Word file, or for a PDF printed with Show All Revisions Inline"
        yield Finding("not-compared", message, piece.origin, Severity.WARNING, help=hint)


def _unread(subject: Subject, unreadable: Mapping[str, str]) -> Iterator[Finding]:
    document = subject.document
    doubts = [
        Unread(unreadable[aside.kind], aside.origin) for aside in document.aside if aside.kind in unreadable
    ]
    gaps = [*document.unread, *doubts]
    if not gaps and subject.name.lower().endswith(".pdf") and not any(p.text.strip() for p in subject.pieces):
        gaps = [Unread("it has no text", Origin(page=1))]
    for reason, group in groupby(gaps, key=lambda gap: gap.reason):
        origins = [gap.origin for gap in group]
        message = f"{_pages(origins) or 'part'} of {subject.name} could not be read: {reason.rstrip('.')}"
        message += "; OCR may help" if origins[0].page and "OCR" not in reason else ""
        origin = replace(origins[0], file=subject.name)
        yield Finding("unread-page", message, origin, help=_OCR if origin.page else "")


def _left_out(subject: Subject, unreadable: Mapping[str, str]) -> Iterator[Finding]:
    by_kind: defaultdict[str, list[Aside]] = defaultdict(list)
    for aside in subject.document.aside:
        if aside.kind in _LEFT_OUT and aside.kind not in unreadable:
            by_kind[aside.kind].append(aside)
    for kind, asides in by_kind.items():
        where = _pages([aside.origin for aside in asides])
        message = f"{subject.name} {_LEFT_OUT[kind]}" + (f" ({where})" if where else "")
        notes = tuple(quoted(aside.text) for aside in asides[:5] if aside.text)
        origin = replace(asides[0].origin, file=subject.name)
        yield Finding("not-compared", message, origin, Severity.WARNING, notes=notes)


def _pages(origins: Sequence[Origin]) -> str:
    """`page 3`, or `pages 1-4, 7`."""
    pages = sorted({origin.page for origin in origins if origin.page})
    runs = [[page for _, page in run] for _, run in groupby(enumerate(pages), key=lambda p: p[1] - p[0])]
    listed = ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
    return f"page{'s' * (len(pages) > 1)} {listed}" if pages else ""
