"""Words that are printed beside a hidden column of bands must say what the bands do."""

import re
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from ratebook.calc.amounts import Amount
from ratebook.calc.bands import Band, band_in_words
from ratebook.calc.problems import CalcError
from ratebook.calc.units import Unit
from ratebook.calc.values import Value
from ratebook.document.walk import text_of
from ratebook.findings import Finding, Severity
from ratebook.notation.bands import BandWords, read_band
from ratebook.sources import Book
from ratebook.sources.inline import Composer, Record

_MOST_WORDS = 12  # of a band, before those that say what it is for


def check_band_words(book: Book) -> Iterator[Finding]:
    for table in book.tables():
        hidden = [column for column in table.columns.values() if column.hidden and column.series]
        for printed in table.columns.values() if hidden else ():
            if printed.hidden:
                continue
            # With several hidden columns, the words need agree with only one.
            found = [
                [f for series in c.series for f in _disagreements(book, series, printed.name)] for c in hidden
            ]
            yield from min(found, key=len)


def _disagreements(book: Book, series: list[Value], printed: str) -> Iterator[Finding]:
    previous = None
    for cell in series:
        assert cell.row
        band, beside = cell.stated, cell.row.cells[printed]
        if not isinstance(band, Band):
            return
        text = _printed_text(book, beside)
        said = _band_said(book, text, cell.type.unit, previous)
        if said and _ends(said) != _ends(band):
            unit = cell.type.unit
            yield Finding(
                "band-wording",
                f"`{text}` is printed, but bills use {_described(band, unit)}",
                beside.origin,
                Severity.WARNING,
                expected=_described(band, unit),
                found=_described(said, unit),
                help="make them agree; or make these words the `band` column, and delete the hidden one",
            )
        previous = band


def _printed_text(book: Book, cell: Value) -> str:
    if not cell.typed or not isinstance(cell.stated, str | Band):
        return ""
    composer = Composer(book, next(iter(book.chapters.values())), Record(), book.figures)
    return text_of(composer.words(cell.typed))


def _band_said(book: Book, text: str, unit: Unit, previous: Band | None) -> Band | None:
    """The band in a label such as `Tier 1: first 400 kWh, per kWh`."""
    pieces = (text, *re.split(r"[:;()]|,\s|\s[-–—]\s(?=[A-Za-z])|\sat\s|\s(?=(?i:first|next|over)\s)", text))
    spaced = [piece.split()[:_MOST_WORDS] for piece in pieces]
    beginnings = (" ".join(each[:count]) for each in spaced for count in range(len(each), 1, -1))
    for words in filter(None, map(read_band, (*pieces, *beginnings))):
        with suppress(CalcError):
            if _has_figure(words):
                return band_in_words(words, book.scope.setting.units, unit, previous)
    return None


def _has_figure(words: BandWords) -> bool:
    return bool(words.low or words.high or words.size)


def _ends(band: Band) -> tuple[Fraction, Fraction | None]:
    return band.low or Fraction(0), band.high


def _described(band: Band, unit: Unit) -> str:
    low, high = (
        None if end is None else Amount.of(end, unit).text() for end in (band.low or None, band.high)
    )
    return (
        f"{low} to {high}" if low and high else f"over {low}" if low else f"up to {high}" if high else "all"
    )
