"""Check cycles, then publish them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from ratebook.errors import InputError, did_you_mean
from ratebook.files import refuse_overwriting, write_files
from ratebook.findings import Finding, Report
from ratebook.write.pdf import LayoutPool, MissingPangoError, write_pdf

if TYPE_CHECKING:
    from ratebook.sources import Book

CACHE_FOLDER = ".ratebook-cache"


@dataclass(frozen=True)
class Built:
    report: Report
    files: tuple[Path, ...]  # none if the report has errors


@dataclass(frozen=True)
class _Shared:
    """What the writers of one run share."""

    cache: Path
    pool: LayoutPool
    progress: Callable[[int, int], None] | None
    warnings: list[Finding] = field(default_factory=list)


def _pdf(book: Book, shared: _Shared) -> bytes:
    from ratebook.tariff_sheets import has_sheets, tariff_of
    from ratebook.tariff_sheets.pdf import write_sheets

    if has_sheets(book):
        return write_sheets(
            tariff_of(book),
            templates=book.templates,
            cache=shared.cache,
            progress=shared.progress,
            pool=shared.pool,
            warn=shared.warnings.append,
        )
    return write_pdf(
        book.document,
        templates=book.templates,
        cache=shared.cache,
        progress=shared.progress,
        pool=shared.pool,
        warn=shared.warnings.append,
    )


def _sheet_list(book: Book, shared: _Shared) -> bytes:
    from ratebook.tariff_sheets import tariff_of
    from ratebook.tariff_sheets.listing import sheet_list

    return write_pdf(
        sheet_list(tariff_of(book)),
        templates=book.templates,
        cache=shared.cache,
        pool=shared.pool,
        warn=shared.warnings.append,
    )


def _html(book: Book, shared: _Shared) -> bytes:
    from ratebook.write.html import write_html

    return write_html(book.document, templates=book.templates, root=book.root)


def _docx(book: Book, shared: _Shared) -> bytes:
    from ratebook.write.docx import write_docx

    return write_docx(book.document)


def _xlsx(book: Book, shared: _Shared) -> bytes:
    from ratebook.write.workpapers import write_workpapers

    return write_workpapers(book)


# By file extension.
WRITERS: dict[str, Callable[[Book, _Shared], bytes]] = {
    "pdf": _pdf,
    "html": _html,
    "docx": _docx,
    "xlsx": _xlsx,
}


def build(
    cycles: Iterable[str | Path] | str | Path = (),
    *,
    to: Iterable[str] | str = ("pdf", "html"),
    out: str | Path = "build",
    sources: str | Path = "sources",
    progress: Callable[[int, int], None] | None = None,
) -> Built:
    """Check the cycles (all by default) and, if none has an error, write `out/CYCLE/CYCLE.EXT` for each.

    Without Pango the other formats are written before `InputError` is raised.
    """
    formats = _formats(to)
    wanted = [cycles] if isinstance(cycles, str | Path) else list(cycles)
    with LayoutPool() as pool:
        if "pdf" in formats:
            pool.warm_up()
        books, report = _checked(wanted, Path(sources))
        if not report.passed():
            return Built(report, ())

        places = {
            Path(out, b.name, f"{b.name}.{form}"): (b, WRITERS[form]) for b in books for form in formats
        }
        as_sheets = [book for book in books if "pdf" in formats and "sheets" in book.cycle.fields]
        places |= {Path(out, b.name, f"{b.name}-sheet-list.pdf"): (b, _sheet_list) for b in as_sheets}
        shared = _Shared(Path(out, CACHE_FOLDER), pool, progress)
        inputs = [Path(sources), *(path for b in books for path in (*b.folders, b.templates) if path)]
        refuse_overwriting([*places, shared.cache], inputs)
        outputs: dict[Path, bytes] = {}
        no_pango = None
        for path, (book, write) in places.items():
            try:
                outputs[path] = write(book, shared)
            except MissingPangoError as error:
                no_pango = error
    write_files(outputs, inputs=inputs)
    if no_pango:
        written = f" Written: {', '.join(map(str, outputs))}." if outputs else ""
        raise MissingPangoError(f"{no_pango}{written}")
    return Built(
        replace(report, findings=(*report.findings, *dict.fromkeys(shared.warnings))), tuple(outputs)
    )


def _formats(to: Iterable[str] | str) -> list[str]:
    names = [
        name.strip().lower().lstrip(".") for name in (to if isinstance(to, str) else ",".join(to)).split(",")
    ]
    formats = list(dict.fromkeys(filter(None, names)))
    for name in formats or [""]:
        if name not in WRITERS:
            hint = did_you_mean(name, WRITERS) or f"choose from {', '.join(WRITERS)}."
            raise InputError(f"`{name}` is not a format that can be built: {hint}")
    return formats


def _checked(cycles: list[str | Path], sources: Path) -> tuple[list[Book], Report]:
    from ratebook.commands.check import check_books
    from ratebook.sources import Project

    project = Project(sources)
    books = list(dict.fromkeys(map(project.open, cycles or project.cycles())))
    for name, count in Counter(book.name for book in books).items():
        if count > 1:
            raise InputError(f"Two cycles have the same name, `{name}`: build each with its own --out.")
    return books, check_books(books)
