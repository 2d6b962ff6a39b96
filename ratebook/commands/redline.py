"""The marked version of any two versions, and the summary of its changes."""

import datetime as dt
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from ratebook import redline as engine
from ratebook.document import Document
from ratebook.document.canonical import is_compared
from ratebook.errors import InputError
from ratebook.files import refuse_overwriting, write_files
from ratebook.findings import Finding, Severity
from ratebook.redline import Kind, Summary
from ratebook.redline.clean import as_version, has_pictures, without_pictures
from ratebook.redline.running import fitted_to_a_page, is_crowded, without_titles
from ratebook.redline.schedules import changed_schedules, only_schedules
from ratebook.tariff_sheets import Tariff, marked_tariff
from ratebook.versions import Version, open_version

Cut = Literal["pages", "schedules"]
Progress = Callable[[int, int], None]

FORMS = (".pdf", ".html", ".docx", ".xlsx", ".md", ".json")
_DEFAULT_FORMS = (".html", ".docx", ".pdf")
_TEXT = (".md", ".txt")
_MOST_GAPS_NAMED = 5
_RESTYLED_SHARE = 0.1
_WORDS_ONLY = "Words and figures were compared; formatting was not."
_CROWDED = (
    "A PDF shows two headers and two footers, changed ones first; the summary lists the changes in all."
)


@dataclass(frozen=True)
class Comparison:
    marked: Document
    summary: Summary
    templates: Path | None = None
    tariff: Tariff | None = None  # where the PDF is set as tariff sheets


@dataclass(frozen=True)
class Redline:
    files: tuple[Path, ...]
    summary: Summary


def redline(
    old: str | Path,
    new: str | Path | None = None,
    outputs: str | Path | Iterable[str | Path] = (),
    *,
    sources: str | Path = "sources",
    only: str | Iterable[str] = (),
    author: str = "ratebook",
    date: dt.date | str | None = None,
    summary: bool = False,
    changed: Cut | None = None,
    progress: Progress | None = None,
) -> Redline:
    """Compare two versions and write each of `outputs` in the form that its extension names.

    Without `new`, `old` is a cycle, and the comparison leads to it from the cycle that it supersedes.
    The default outputs are HTML, DOCX and PDF under `build/redline/`. `only` names schedules to compare.
    `author` and `date` sign the DOCX's tracked changes. `summary` closes the PDF with the change summary,
    and `changed` cuts it to the changed `pages` or `schedules`.
    """
    paths = [Path(path) for path in ([outputs] if isinstance(outputs, str | Path) else outputs)]
    _check_request(paths, summary, changed)
    first = open_version(old, Path(sources))
    versions = (_superseded(first), first) if new is None else (first, open_version(new, Path(sources)))
    paths = paths or _default_paths(*versions)
    inputs = [path for version in versions for path in version.inputs]
    refuse_overwriting(paths, inputs)
    comparison = compare(*versions, only=[only] if isinstance(only, str) else only)
    fonts: list[Finding] = []
    forms = {
        form: render(
            comparison,
            form,
            author=author,
            date=date,
            summary=summary,
            changed=changed,
            progress=progress,
            warn=fonts.append,
        )
        for form in sorted({path.suffix.lower() for path in paths})
    }
    write_files({path: forms[path.suffix.lower()] for path in paths}, inputs=inputs)
    warnings = (*comparison.summary.warnings, *(f"In the PDF, {finding.message}." for finding in fonts))
    return Redline(tuple(dict.fromkeys(paths)), replace(comparison.summary, warnings=warnings))


def compare(old: Version, new: Version, *, only: Iterable[str] = ()) -> Comparison:
    """The redline of two open versions. Nothing is written."""
    warnings = tuple(dict.fromkeys((*_warnings(old), *_warnings(new))))
    schedules = list(only)
    before, after, notes = _comparable(old, new, schedules)
    old_name, new_name = _names(old, new)
    kinds = {_kind(old), _kind(new)}
    old_breaks = _kind(new) == ".pdf" and _kind(old) in ("cycle", ".docx")

    def compared(formatting: bool) -> Comparison:
        marked = engine.redline(before, after, formatting=formatting, old_breaks=old_breaks)
        summary = engine.summarize(
            marked, before, after, old_name=old_name, new_name=new_name, excerpt=bool(schedules)
        )
        remarks = [*notes, *[_WORDS_ONLY] * (not formatting), *[_CROWDED] * is_crowded(marked)]
        book = new.book or old.book
        summary = replace(summary, notes=tuple(remarks), warnings=warnings)
        tariff = marked_tariff(old.book, new.book) if old.book and new.book and not schedules else None
        return Comparison(marked, summary, book.templates if book else None, tariff)

    if kinds != {"cycle", ".docx"}:
        return compared(formatting=len(kinds) == 1 and kinds != {".pdf"})
    # A file that was built from the cycle shares its formatting; any other differs all through.
    comparison = compared(formatting=True)
    restyled = comparison.summary.counts.get(Kind.FORMATTING, 0)
    return comparison if restyled <= _RESTYLED_SHARE * len(after.blocks) + 1 else compared(formatting=False)


def render(
    comparison: Comparison,
    form: str,
    *,
    author: str = "ratebook",
    date: dt.date | str | None = None,
    summary: bool = False,
    changed: Cut | None = None,
    progress: Progress | None = None,
    warn: Callable[[Finding], None] | None = None,
) -> bytes:
    """The bytes of a comparison in one of `FORMS`."""
    if form == ".pdf":
        return _pdf(comparison, summary, changed, progress, warn)
    if form == ".docx":
        from ratebook.write.docx import write_docx

        return write_docx(comparison.marked, author=author, date=date)
    if form == ".html":
        from ratebook.write.review import write_review

        return write_review(comparison.marked, comparison.summary, templates=comparison.templates)
    from ratebook.write.summary import summary_json, summary_markdown, summary_xlsx

    return {".md": summary_markdown, ".json": summary_json, ".xlsx": summary_xlsx}[form](comparison.summary)


def _comparable(old: Version, new: Version, schedules: list[str]) -> tuple[Document, Document, list[str]]:
    """The two documents as they are compared, and notes on how those differ from the versions."""
    notes = []
    documents = []
    for version in (old, new):
        document, had_marks = (version.document, False) if version.book else as_version(version.document)
        documents.append(document)
        if had_marks:
            notes.append(f"{version.name} is itself a redline, and was taken with its changes accepted.")
    if any(map(is_crowded, documents)) or (".pdf" in (_kind(old), _kind(new)) and (old.book or new.book)):
        documents = list(map(without_titles, documents))
    if not _share_pictures(old, new) and any(map(has_pictures, documents)):
        documents = list(map(without_pictures, documents))
        notes.append("Pictures were left out, because these two kinds of file do not store them alike.")
    before, after = documents
    if schedules:
        before, after = only_schedules(before, after, schedules)
        notes.append(f"Only these schedules were compared: {', '.join(schedules)}.")
    if any(_kind(version) in _TEXT and not version.document.running for version in (old, new)):
        if before.running or after.running:
            notes.append("Headers and footers were not compared, because plain text has none.")
        before = replace(before, running=after.running)
    return before, after, notes


def _pdf(
    comparison: Comparison,
    with_summary: bool,
    changed: Cut | None,
    progress: Progress | None,
    warn: Callable[[Finding], None] | None,
) -> bytes:
    from ratebook.write.pdf import write_pdf
    from ratebook.write.summary import SUMMARY_TITLE, summary_blocks

    document, summary = fitted_to_a_page(comparison.marked), comparison.summary
    if comparison.tariff:
        from ratebook.tariff_sheets.pdf import write_sheets

        return write_sheets(
            comparison.tariff,
            marked=True,
            changed=changed,
            templates=comparison.templates,
            progress=progress,
            warn=warn,
            closing=replace(document, blocks=tuple(summary_blocks(summary))) if with_summary else None,
        )
    if changed == "schedules":
        blocks = (change.block for entry in summary.entries for change in entry.changes)
        document = changed_schedules(document, (block for block in blocks if block is not None))
    if with_summary:
        document = replace(document, blocks=(*document.blocks, *summary_blocks(summary)))
    return write_pdf(
        document,
        templates=comparison.templates,
        changed_pages_only=changed == "pages",
        keep=SUMMARY_TITLE,
        progress=progress,
        warn=warn,
    )


def _superseded(version: Version) -> Version:
    if version.book is None:
        raise InputError(f"Name a second version to compare {version.name} with.")
    book = version.book.superseded
    if book is None:
        raise InputError(
            f"{version.name} supersedes no cycle that is here: name the two versions to compare."
        )
    return Version(book.name, book.document, book.folders, book)


def _check_request(paths: list[Path], summary: bool, changed: Cut | None) -> None:
    for path in paths:
        if path.suffix.lower() not in FORMS:
            raise InputError(f"{path} does not end in one of {', '.join(FORMS)}, which choose its form.")
    if changed not in (None, "pages", "schedules"):
        raise InputError(f"A PDF can be cut to changed `pages` or `schedules`, not `{changed}`.")
    if (summary or changed) and paths and not any(path.suffix.lower() == ".pdf" for path in paths):
        raise InputError(f"{'--summary' if summary else '--changed'} shapes the PDF, and no output is one.")


def _default_paths(old: Version, new: Version) -> list[Path]:
    stems = [version.name if version.book else Path(version.name).stem for version in (old, new)]
    name = re.sub(r"[^\w.@-]+", "-", "-to-".join(stems))
    return [Path("build", "redline", name + form) for form in _DEFAULT_FORMS]


def _kind(version: Version) -> str:
    return "cycle" if version.book else Path(version.name).suffix.lower()


def _share_pictures(old: Version, new: Version) -> bool:
    """Whether one picture has the same digest in both."""
    return _kind(old) == _kind(new) or {_kind(old), _kind(new)} == {"cycle", ".docx"}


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
