"""List the rates of a cycle or of a file."""

import codecs
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ratebook.document import Document, Unread
from ratebook.errors import InputError
from ratebook.files import refuse_overwriting, write_files
from ratebook.inference.frame import Frame
from ratebook.inference.prepare import is_redline, one_side
from ratebook.rates import Listing, find_rates
from ratebook.rates.struck import struck_amounts
from ratebook.versions import open_version
from ratebook.write.rates import rates_csv, rates_json, rates_text

if TYPE_CHECKING:
    from ratebook.sources import Book

_SUFFIXES = (".xlsx", ".csv", ".json", ".txt")


def rates(
    version: str | Path, *, outputs: Iterable[str | Path] | str | Path = (), sources: str | Path = "sources"
) -> Listing:
    """Every rate and charge of a cycle, or of a PDF, Word or text file. A redline gives its new version's."""
    paths = [Path(path) for path in ([outputs] if isinstance(outputs, str | Path) else outputs)]
    for path in paths:
        if path.suffix.lower() not in _SUFFIXES:
            raise InputError(f"{path} must end in {', '.join(_SUFFIXES[:-1])} or {_SUFFIXES[-1]}.")
    opened = open_version(version, Path(sources))
    refuse_overwriting(paths, opened.inputs)
    listing = _of_redline(opened.document) if is_redline(opened.document) else find_rates(opened.document)
    if opened.book:
        listing = _of_cycle(listing, opened.book)
    write_files({path: _file(listing, path, opened.name) for path in paths}, inputs=opened.inputs)
    return listing


def _of_redline(document: Document) -> Listing:
    listing = find_rates(one_side(document, new=True))
    return replace(listing, unlisted=(*listing.unlisted, *struck_amounts(document)))


def _of_cycle(listing: Listing, book: "Book") -> Listing:
    """The settings say whose the rates are and from when. An error in the sources may have cost a rate."""
    settings = Frame(book.cycle.fields.text("publisher") or "", effective=book.cycle.period.effective)
    rates = tuple(replace(rate, frame=settings.filled_from(rate.frame)) for rate in listing.rates)
    faults = (Unread(f"{f.origin.file}:{f.origin.line}: {f.message}", f.origin) for f in book.findings)
    return replace(listing, rates=rates, unread=tuple(faults))


def _file(listing: Listing, path: Path, name: str) -> bytes:
    suffix = path.suffix.lower()
    if suffix == ".xlsx":
        from ratebook.write.rates_workbook import rates_xlsx

        return rates_xlsx(listing, name)
    if suffix == ".csv":  # without the mark, Excel takes the file for Windows-1252
        return codecs.BOM_UTF8 + rates_csv(listing).encode()
    return (rates_json if suffix == ".json" else rates_text)(listing).encode()
