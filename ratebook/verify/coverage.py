"""Say what was not compared. What was not read is never verified."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from ratebook.document import Aside, Origin, Paragraph, Role, Unread
from ratebook.document.walk import block_text
from ratebook.findings import Finding, Severity
from ratebook.verify.alignment import Alignment
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import MOST_QUOTED, origin_of, pages_of, quoted
from ratebook.verify.pieces import Piece, Side
from ratebook.verify.subject import Subject

SUMMARY_TITLE = "Summary of changes (not part of the filed text)"

_OCR = "ask for the file from which it was printed, or run OCR on it"
_UNREADABLE_IN_REDLINE = {"recognised-text": "it is a scan, whose OCR text does not show the marks"}
_LEFT_OUT = {
    "hidden-text": "has text that cannot be seen",
    "recognised-text": "is a scan: its OCR text was compared, which may not be what the picture shows",
    "doubtful-figure": "has figures that OCR could not read for sure",
    "unknown-glyph": "has glyphs whose font does not say which characters they are",
    "balloon-unproved": "has balloons that are cut short or lead nowhere, so their text could not be proved",
    "faulty-cycle": "has errors, so its text may be incomplete: run `ratebook check`",
}
_UNPROVEN = {
    Side.OLD: "no old version was given, so an unmarked change or misquoted struck text would pass",
    Side.NEW: "no new version was given, so a change that the redline leaves out would pass",
}


def coverage_findings(redline: Subject, versions: Mapping[Side, Subject]) -> Iterator[Finding]:
    for subject in {subject.name: subject for subject in (redline, *versions.values())}.values():
        unreadable = _UNREADABLE_IN_REDLINE if subject.name == redline.name else {}
        yield from _unread(subject, unreadable)
        yield from _left_out(subject, unreadable)
        if subject is not redline and (subject.is_tracked or subject.has_strikes):
            message = (
                f"{subject.name} is given as a version, but has tracked changes or struck text of its own"
            )
            hint = "check that it is the file you meant"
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


def unconfirmed_order(comparisons: Sequence[Comparison]) -> Iterator[Finding]:
    """One warning for each file that agrees with another only in an order that it gives no evidence for."""
    by_file: dict[str, tuple[Subject, list[Piece]]] = {}
    for comparison in comparisons:
        for alignment in (comparison.alignment, comparison.alignment.swapped):
            reading = alignment.found
            own = [p for p in comparison.unconfirmed if p in reading.index_of and _is_loose(p, alignment)]
            by_file.setdefault(reading.subject.name, (reading.subject, []))[1].extend(own)
    for name, (subject, pieces) in by_file.items():
        if pieces:
            places = [list(run) for _, run in groupby(dict.fromkeys(pieces), key=lambda piece: piece.place)]
            where = pages_of([piece.origin for piece in pieces])
            message = f"{name} has the same words, but their order on {where} could not be confirmed"
            notes = tuple(
                quoted("".join(piece.text for piece in run).strip()) for run in places[:MOST_QUOTED]
            )
            yield Finding(
                "unconfirmed", message, origin_of(places[0], subject), Severity.WARNING, notes=notes
            )


def _is_loose(piece: Piece, alignment: Alignment) -> bool:
    """Text that a Word file has in a table is not: its row and column are checked."""
    letters = alignment.found.letters_of([piece])
    if not letters or (at := alignment.counterpart(letters.start)) is None:
        return False
    place = alignment.expected.piece_at(at).place
    return alignment.expected.subject.is_printed or place.slot is None or place.paragraph.floats


def _summary_start(subject: Subject) -> int | None:
    for index, block in enumerate(subject.document.blocks):
        short = isinstance(block, Paragraph) and block.role is not Role.CONTENTS and len(block.content) < 5
        if short and block_text(block).lower().split() == SUMMARY_TITLE.lower().split():
            return index
    return None


def _unread(subject: Subject, unreadable: Mapping[str, str]) -> Iterator[Finding]:
    document = subject.document
    doubts = [
        Unread(unreadable[aside.kind], aside.origin) for aside in document.aside if aside.kind in unreadable
    ]
    gaps = [*(gap for gap in document.unread if not gap.picture), *doubts]  # a picture is compared whole
    if not gaps and subject.name.lower().endswith(".pdf") and not any(p.text.strip() for p in subject.pieces):
        gaps = [Unread("it has no text", Origin(page=1))]
    for reason, group in groupby(gaps, key=lambda gap: gap.reason):
        origins = [gap.origin for gap in group]
        message = f"{pages_of(origins) or 'part'} of {subject.name} could not be read: {reason.rstrip('.')}"
        message += "; OCR may help" if origins[0].page and "OCR" not in reason else ""
        origin = replace(origins[0], file=subject.name)
        yield Finding("unread-page", message, origin, help=_OCR if origin.page else "")


def _left_out(subject: Subject, unreadable: Mapping[str, str]) -> Iterator[Finding]:
    by_kind: defaultdict[str, list[Aside]] = defaultdict(list)
    for aside in subject.document.aside:
        if aside.kind in _LEFT_OUT and aside.kind not in unreadable:
            by_kind[aside.kind].append(aside)
    if invisible := [piece for piece in subject.pieces if piece.is_invisible and piece.text.strip()]:
        spans = {id(piece.span): piece for piece in invisible}.values()
        by_kind["hidden-text"] += [Aside("hidden-text", piece.span.text, piece.origin) for piece in spans]
    for kind, asides in by_kind.items():
        where = pages_of([aside.origin for aside in asides])
        message = f"{subject.name} {_LEFT_OUT[kind]}" + (f" ({where})" if where else "")
        notes = tuple(quoted(aside.text) for aside in asides[:MOST_QUOTED] if aside.text)
        origin = replace(asides[0].origin, file=subject.name)
        code = "unconfirmed" if kind in ("unknown-glyph", "balloon-unproved") else "not-compared"
        cause = "files have text that cannot be seen" if kind == "hidden-text" else ""
        yield Finding(code, message, origin, Severity.WARNING, notes=notes, cause=cause)
