"""Compare two open versions, of whatever kinds they are."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from ratebook import redline as engine
from ratebook.document import Document
from ratebook.document.canonical import is_compared
from ratebook.errors import InputError
from ratebook.findings import Severity
from ratebook.redline import Kind, Summary
from ratebook.redline.clean import as_version, has_pictures, without_pictures
from ratebook.redline.comments import comment_changes
from ratebook.redline.headings import with_clauses_as_text
from ratebook.redline.pictures import page_pictures, picture_notes
from ratebook.redline.running import is_crowded, without_titles
from ratebook.redline.schedules import only_schedules
from ratebook.versions import Version

if TYPE_CHECKING:
    from ratebook.tariff_sheets import Tariff

_TEXT = (".md", ".txt")
_MOST_GAPS_NAMED = 5
_RESTYLED_SHARE = 0.1
_WORDS_ONLY = "Words and figures were compared; formatting was not."


@dataclass(frozen=True)
class Comparison:
    marked: Document
    summary: Summary
    templates: Path | None = None
    tariff: Tariff | None = None  # where the PDF is set as tariff sheets
    compared: tuple[Document, Document] | None = None  # the versions, as `marked` was made from them
    tracked: bytes = b""  # the new Word file with the changes in it, where that is the DOCX to write
    printed: bytes = b""  # and its PDF
    restyled: bytes = b""  # the whole PDF in ratebook's style, where that has been made already
    pdfs: tuple[Version, Version] | None = None  # the versions, if both are PDFs

    def noting(self, *notes: str) -> Comparison:
        return replace(self, summary=replace(self.summary, notes=(*self.summary.notes, *notes)))


def compare(old: Version, new: Version, *, only: Iterable[str] = ()) -> Comparison:
    """The redline of two open versions. Nothing is written."""
    warnings = tuple(dict.fromkeys((*_warnings(old), *_warnings(new))))
    schedules = list(only)
    before, after, notes = _comparable(old, new, schedules)
    old_name, new_name = _names(old, new)
    kinds = {kind_of(old), kind_of(new)}
    old_breaks = kind_of(new) == ".pdf" and kind_of(old) in ("cycle", ".docx")

    def compared(formatting: bool) -> Comparison:
        marked = engine.redline(before, after, formatting=formatting, old_breaks=old_breaks)
        if not (old.book or new.book):
            marked = with_clauses_as_text(marked)
        summary = engine.summarize(
            marked, before, after, old_name=old_name, new_name=new_name, excerpt=bool(schedules)
        )
        remarks = [*notes, *[_WORDS_ONLY] * (not formatting)]
        remarks += comment_changes(old.document.comments, new.document.comments)
        book = new.book or old.book
        summary = replace(summary, notes=tuple(remarks), warnings=warnings)
        tariff = None if schedules else _tariff(old, new)
        return Comparison(
            marked,
            summary,
            book.templates if book else None,
            tariff,
            (before, after),
            pdfs=(old, new) if kinds == {".pdf"} else None,
        )

    if kinds != {"cycle", ".docx"}:
        return compared(formatting=len(kinds) == 1 and kinds != {".pdf"})
    # A file that was built from the cycle shares its formatting; any other differs all through.
    comparison = compared(formatting=True)
    restyled = comparison.summary.counts.get(Kind.FORMATTING, 0)
    return comparison if restyled <= _RESTYLED_SHARE * len(after.blocks) + 1 else compared(formatting=False)


def _tariff(old: Version, new: Version) -> Tariff | None:
    if not (old.book and new.book):
        return None
    # Imported here, since it brings in the whole compiler, which two files have no use for.
    from ratebook.tariff_sheets import marked_tariff

    return marked_tariff(old.book, new.book)


def _comparable(old: Version, new: Version, schedules: list[str]) -> tuple[Document, Document, list[str]]:
    """The two documents as they are compared, and notes on how those differ from the versions."""
    notes = []
    documents = []
    for version in (old, new):
        document, had_marks = (version.document, False) if version.book else as_version(version.document)
        documents.append(document)
        if had_marks:
            notes.append(f"{version.name} is itself a redline, and was taken with its changes accepted.")
    if any(map(is_crowded, documents)) or (".pdf" in (kind_of(old), kind_of(new)) and (old.book or new.book)):
        documents = list(map(without_titles, documents))
    if _share_pictures(old, new):
        notes += picture_notes(*documents)
    elif any(has_pictures(document) or page_pictures(document) for document in documents):
        documents = list(map(without_pictures, documents))
        notes.append("Pictures were not compared, because these two kinds of file do not store them alike.")
    before, after = documents
    if schedules:
        before, after = only_schedules(before, after, schedules)
        notes.append(f"Only these schedules were compared: {', '.join(schedules)}.")
    if any(kind_of(version) in _TEXT and not version.document.running for version in (old, new)):
        if before.running or after.running:
            notes.append("Headers and footers were not compared, because plain text has none.")
        before = replace(before, running=after.running)
    return before, after, notes


def kind_of(version: Version) -> str:
    return "cycle" if version.book else Path(version.name).suffix.lower()


def _share_pictures(old: Version, new: Version) -> bool:
    """Whether one picture has the same digest in both."""
    return kind_of(old) == kind_of(new) or {kind_of(old), kind_of(new)} == {"cycle", ".docx"}


def _names(old: Version, new: Version) -> tuple[str, str]:
    """Two files of one name are told apart by their folders."""
    if old.name != new.name or old.book or new.book:
        return old.name, new.name
    first, second = (f"{version.inputs[0].resolve().parent.name}/{version.name}" for version in (old, new))
    return first, second


def _warnings(version: Version) -> list[str]:
    """What may be missing from a version. One of which nothing could be read is refused."""
    document = version.document
    gaps = [
        f"page {gap.origin.page}: {gap.reason}" if gap.origin.page else gap.reason
        for gap in document.unread
        if gap.picture is None
    ]
    errors = [f for f in version.book.findings if f.severity is Severity.ERROR] if version.book else []
    if not any(map(is_compared, document.blocks)) and (gaps or errors):
        cause = gaps[0] if gaps else errors[0].message
        raise InputError(f"{version.name} has no text that can be compared ({cause.rstrip('.')}).")
    warnings = [
        f"{version.name} was not compared in full: {gap.rstrip('.')}." for gap in gaps[:_MOST_GAPS_NAMED]
    ]
    if len(gaps) > _MOST_GAPS_NAMED:
        warnings.append(f"{len(gaps) - _MOST_GAPS_NAMED} more parts of {version.name} were not read.")
    if errors:
        warnings.append(
            f"{version.name} has {len(errors)} error{'s' * (len(errors) > 1)}, so its text may be wrong or "
            f"incomplete; run `ratebook check {version.name}`. The first: {errors[0].message.rstrip('.')}."
        )
    return warnings
