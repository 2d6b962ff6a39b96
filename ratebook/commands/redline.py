"""The marked version of any two versions, and the summary of its changes."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from ratebook.commands.comparing import Comparison, compare, kind_of
from ratebook.commands.word_redline import in_own_formatting, with_untracked_changes
from ratebook.document import Document
from ratebook.errors import InputError
from ratebook.files import read_bytes, refuse_overwriting, write_files
from ratebook.findings import Finding
from ratebook.redline import Summary
from ratebook.redline.running import fitted_to_a_page, is_crowded
from ratebook.redline.schedules import changed_schedules
from ratebook.versions import Version, open_version

if TYPE_CHECKING:
    from ratebook.write.side_by_side.spreads import PdfVersion, Spread

__all__ = ["Comparison", "Redline", "compare", "redline", "render"]

Cut = Literal["pages", "schedules"]
Progress = Callable[[int, int], None]

FORMS = (".pdf", ".html", ".docx", ".xlsx", ".md", ".json")
_DEFAULT_FORMS = (".html", ".docx", ".pdf")
_CROWDED = (
    "A PDF shows two headers and two footers, changed ones first; the summary lists the changes in all."
)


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
    restyle: bool = False,
    side_by_side: bool = False,
) -> Redline:
    """Compare two versions and write each of `outputs` in the form that its extension names.

    Without `new`, `old` is a cycle, and the comparison leads to it from the cycle that it supersedes.
    The default outputs are HTML, DOCX and PDF under `build/redline/`. `only` names schedules to compare.
    `author` and `date` sign the DOCX's tracked changes. `summary` closes the PDF with the change summary,
    and `changed` cuts it to the changed `pages` or `schedules`.
    Where the new version is a Word file, the DOCX and the PDF keep its formatting, unless you `restyle`.
    `side_by_side` makes the PDF of two PDFs from their own pages, in pairs.
    """
    paths = [Path(path) for path in ([outputs] if isinstance(outputs, str | Path) else outputs)]
    _check_request(paths, summary, changed, side_by_side)
    first = open_version(old, Path(sources))
    versions = (_superseded(first), first) if new is None else (first, open_version(new, Path(sources)))
    if side_by_side and (other := next((v for v in versions if kind_of(v) != ".pdf"), None)):
        raise InputError(f"--side-by-side shows the pages of two PDFs, and {other.name} is not one.")
    paths = paths or _default_paths(*versions)
    inputs = [path for version in versions for path in version.inputs]
    refuse_overwriting(paths, inputs)
    schedules = [only] if isinstance(only, str) else list(only)
    wanted = sorted({path.suffix.lower() for path in paths})
    comparison = compare(*versions, only=schedules)
    if kind_of(versions[1]) == ".docx":
        comparison = with_untracked_changes(comparison, *versions)
        if not restyle and {".docx", ".pdf"} & {*wanted}:
            comparison = in_own_formatting(
                comparison,
                *versions,
                author,
                date,
                excerpt=bool(schedules),
                pdf=".pdf" in wanted,
                changed=changed,
            )
    fonts: list[Finding] = []
    if comparison.printed:
        from ratebook.commands.checked_print import with_checked_print

        restyled = partial(render, form=".pdf", progress=progress, warn=fonts.append)
        comparison = with_checked_print(comparison, *versions, restyled)
        fonts = [] if comparison.printed or summary or changed else fonts  # that PDF is not the one written
    if is_crowded(comparison.marked) and not (comparison.printed or side_by_side):
        comparison = comparison.noting(_CROWDED)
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
            side_by_side=side_by_side,
        )
        for form in wanted
    }
    write_files({path: forms[path.suffix.lower()] for path in paths}, inputs=inputs)
    warnings = (*comparison.summary.warnings, *(f"In the PDF, {finding.message}." for finding in fonts))
    return Redline(tuple(dict.fromkeys(paths)), replace(comparison.summary, warnings=warnings))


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
    side_by_side: bool = False,
) -> bytes:
    """The bytes of a comparison in one of `FORMS`."""
    if form == ".pdf" and side_by_side:
        from ratebook.write.side_by_side.pdf import write_side_by_side

        return write_side_by_side(*_spreads(comparison), comparison.summary, changed_only=changed == "pages")
    if form == ".pdf":
        return _pdf(comparison, summary, changed, progress, warn)
    if form == ".docx" and comparison.tracked:
        return comparison.tracked
    if form == ".docx":
        from ratebook.write.docx import write_docx

        return write_docx(comparison.marked, author=author, date=date)
    if form == ".html":
        return _review(comparison)
    from ratebook.write.summary import summary_json, summary_markdown, summary_xlsx

    return {".md": summary_markdown, ".json": summary_json, ".xlsx": summary_xlsx}[form](comparison.summary)


def _review(comparison: Comparison) -> bytes:
    from ratebook.write.review import write_review

    pages = None
    if comparison.pdfs:
        from ratebook.write.side_by_side.images import page_images

        pages = page_images(*_spreads(comparison))
    return write_review(comparison.marked, comparison.summary, templates=comparison.templates, pages=pages)


def _spreads(comparison: Comparison) -> tuple[PdfVersion, PdfVersion, list[Spread]]:
    from ratebook.write.side_by_side.spreads import PdfVersion, spreads

    assert comparison.pdfs
    old, new = (
        PdfVersion(name, read_bytes(version.inputs[0]), version.document)
        for name, version in zip(
            (comparison.summary.old, comparison.summary.new), comparison.pdfs, strict=True
        )
    )
    return old, new, spreads(old, new, comparison.marked, comparison.summary)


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
    if comparison.printed:
        from ratebook.write.tracked.pdf import cut_and_closed

        closing = write_pdf(Document(summary_blocks(summary)), warn=warn) if with_summary else b""
        return cut_and_closed(comparison.printed, changed_only=changed == "pages", closing=closing)
    if comparison.restyled and not (with_summary or changed):
        return comparison.restyled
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


def _check_request(paths: list[Path], summary: bool, changed: Cut | None, side_by_side: bool) -> None:
    for path in paths:
        if path.suffix.lower() not in FORMS:
            raise InputError(f"{path} does not end in one of {', '.join(FORMS)}, which choose its form.")
    if changed not in (None, "pages", "schedules"):
        raise InputError(f"A PDF can be cut to changed `pages` or `schedules`, not `{changed}`.")
    if side_by_side and changed == "schedules":
        raise InputError("--side-by-side can be cut to changed `pages`, not `schedules`.")
    options = {"--summary": summary, "--changed": changed, "--side-by-side": side_by_side}
    option = next((option for option, given in options.items() if given), None)
    if option and paths and not any(path.suffix.lower() == ".pdf" for path in paths):
        raise InputError(f"{option} shapes the PDF, and no output is one.")


def _default_paths(old: Version, new: Version) -> list[Path]:
    stems = [version.name if version.book else Path(version.name).stem for version in (old, new)]
    name = re.sub(r"[^\w.@-]+", "-", "-to-".join(stems))
    return [Path("build", "redline", name + form) for form in _DEFAULT_FORMS]
