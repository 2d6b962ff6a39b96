"""Say what was not compared. What was not read is never verified."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from ratebook.document import Aside, Origin, Paragraph, Unread
from ratebook.document.walk import block_text
from ratebook.findings import Finding, Severity
from ratebook.verify.align import Gap
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import quoted
from ratebook.verify.pieces import Side
from ratebook.verify.reading import Reading
from ratebook.verify.subject import Subject

SUMMARY_TITLE = "Summary of changes (not part of the filed text)"

_OCR = "run OCR on the file, or ask for the file from which it was printed"
_UNREADABLE = {
    "unknown-glyph": "a font does not say which character it draws",
    "covered-text": "a picture covers some of its text",
}
_LEFT_OUT = {
    "hidden-text": "has text that cannot be seen, which was left out",
    "recognised-text": "is a scan: its OCR text was compared, which may not be what the picture shows",
    "picture": "has pictures, which were not compared",
}
_UNPROVEN = {
    Side.OLD: "no old version was given, so a change made without a mark, or misquoted struck text, would pass",
    Side.NEW: "no new version was given, so a change that the redline leaves out would pass",
}


def coverage_findings(redline: Subject, versions: Mapping[Side, Subject]) -> Iterator[Finding]:
    for subject in {subject.name: subject for subject in (redline, *versions.values())}.values():
        yield from _unread(subject)
        yield from _left_out(subject)
        if subject is not redline and (subject.is_tracked or subject.has_strikes):
            message = (
                f"{subject.name} is given as a version, but has tracked changes or struck text of its own"
            )
            hint = "its tracked changes were accepted; check that it is the file you meant"
            yield Finding("not-compared", message, Origin(subject.name), Severity.WARNING, help=hint)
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
        if isinstance(block, Paragraph) and len(block.content) < 5:
            if (
                " ".join(block_text(block).lower().split()) == SUMMARY_TITLE.lower()
                and block.role.value != "contents"
            ):
                return index
    return None


def _unread(subject: Subject) -> Iterator[Finding]:
    document = subject.document
    doubts = [Unread(_UNREADABLE[a.kind], a.origin) for a in document.aside if a.kind in _UNREADABLE]
    for reason, group in groupby([*document.unread, *doubts], key=lambda gap: gap.reason):
        origins = [gap.origin for gap in group]
        where = _pages(origins) or "part"
        message = f"{where} of {subject.name} could not be read: {reason.rstrip('.')}"
        origin = replace(origins[0], file=subject.name)
        yield Finding(
            "unread-page",
            message + ("; try OCR" if origin.page else ""),
            origin,
            help=_OCR if origin.page else "",
        )
    if not document.unread and not any(piece.text.strip() for piece in subject.pieces) and document.aside:
        message = f"no text could be read in {subject.name}"
        yield Finding("unread-page", message, Origin(subject.name, page=1), help=_OCR)


def _left_out(subject: Subject) -> Iterator[Finding]:
    by_kind: defaultdict[str, list[Aside]] = defaultdict(list)
    for aside in subject.document.aside:
        if aside.kind in _LEFT_OUT:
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
