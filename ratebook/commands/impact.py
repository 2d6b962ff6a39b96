"""Run the same bills under two cycles."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ratebook.errors import InputError
from ratebook.files import refuse_overwriting, write_files

if TYPE_CHECKING:
    from ratebook.impact import Impact
    from ratebook.sources import Book

_SUFFIXES = (".xlsx", ".pdf", ".html")


def impact(
    old: str | Path,
    new: str | Path,
    *,
    customers: str | Path | None = None,
    bill: str | None = None,
    typical: Mapping[str, str] | None = None,
    outputs: Iterable[str | Path] | str | Path = (),
    sources: str | Path = "sources",
    progress: Callable[[int, int], None] | None = None,
) -> Impact:
    """Bill the worked examples, or the rows of the CSV or XLSX file `customers`, under both cycles.

    `bill` names the formula for rows that name none. `typical` gives the inputs of a table of typical bills,
    such as `{"usage": "0 to 2000 kWh by 250"}`. Each output's extension picks its form.
    """
    from ratebook.impact import compare_bills, impact_html, impact_pdf, impact_xlsx
    from ratebook.impact.bills import bills_of
    from ratebook.impact.model import Note
    from ratebook.sources import Project
    from ratebook.write.exhibits import DRAFT

    paths = exhibit_paths(outputs)
    if bill and customers is None and not typical:
        raise InputError(
            "--bill is for the rows of a file or for typical bills: give --customers or --typical."
        )
    project = Project(sources)
    before, after = project.open(old), project.open(new)
    inputs = [*before.folders, *after.folders, *(Path(path) for path in (customers, after.templates) if path)]
    refuse_overwriting(paths, inputs)
    drafts = [
        Note(f"{book.name} fails `ratebook check`, so these figures are a draft.", DRAFT)
        for book in dict.fromkeys((before, after))
        if not passes_check(book)
    ]
    if bills_of(before).keys().isdisjoint(bills_of(after)):
        raise InputError(
            f"{before.name} and {after.name} share no bill: a formula with `charges`, of one name in both."
        )
    file = None if customers is None else Path(customers)
    found = compare_bills(before, after, customers=file, bill=bill, typical=typical, progress=progress)
    if found is None:
        raise InputError("no worked example of a bill runs under both cycles: add one, or give --customers.")
    found = replace(found, remarks=(*drafts, *found.remarks))
    writers: dict[str, Callable[[], bytes]] = {
        ".xlsx": lambda: impact_xlsx(found),
        ".pdf": lambda: impact_pdf(found, after),
        ".html": lambda: impact_html(found, after.templates),
    }
    write_files({path: writers[path.suffix.lower()]() for path in paths}, inputs=inputs)
    return replace(found, files=tuple(paths))


def exhibit_paths(outputs: Iterable[str | Path] | str | Path) -> list[Path]:
    paths = [Path(path) for path in ([outputs] if isinstance(outputs, str | Path) else outputs)]
    if odd := next((path for path in paths if path.suffix.lower() not in _SUFFIXES), None):
        raise InputError(f"{odd} is not a form that an exhibit takes: use {', '.join(_SUFFIXES)}.")
    return paths


def passes_check(book: Book) -> bool:
    """A rate that is only being tried fails the worked examples, so failed checks do not stop an impact."""
    from ratebook.commands.check import check_books

    if broken := next((finding for finding in book.findings if finding.severity == "error"), None):
        place = f"{broken.origin.file}:{broken.origin.line}"
        raise InputError(f"{place}: {broken.message}; `ratebook check {book.name}` shows all its errors.")
    return check_books([book]).passed()
