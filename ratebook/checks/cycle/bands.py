"""The bands of a table must cover their range once: no gap, no overlap."""

from collections.abc import Iterator
from fractions import Fraction

from ratebook.calc.amounts import Amount
from ratebook.calc.bands import Band
from ratebook.calc.values import Value
from ratebook.findings import Finding
from ratebook.sources import Book


def check_bands(book: Book) -> Iterator[Finding]:
    columns = (column for table in book.tables() for column in table.columns.values())
    for column, series in ((each, series) for each in columns for series in each.series):
        cells = [cell for cell in series if isinstance(cell.stated, Band) and cell in column.cells]
        # A band that could not be read has its own finding, and would show here as a gap.
        if not cells or any(cell.broken for cell in column.cells):
            continue
        furthest, *rest = sorted(cells, key=lambda cell: _start(cell.stated))
        for cell in rest:
            yield from _between(furthest, cell)
            furthest = max(furthest, cell, key=lambda each: _end(each.stated))


def _start(band: Band) -> tuple[bool, Fraction, bool]:
    return band.low is not None, band.low or Fraction(0), not band.holds_low


def _end(band: Band) -> tuple[bool, Fraction, bool]:
    return band.high is None, band.high or Fraction(0), band.holds_high


def _between(lower: Value, upper: Value) -> Iterator[Finding]:
    def text(number: Fraction) -> str:
        return Amount.of(number, upper.type.unit).text()

    end, start = lower.stated.high, upper.stated.low
    notes: tuple[str, ...] = (f"the other band is on line {lower.origin.line}",)
    if lower.stated.is_block:
        notes = (f"the blocks before it add up to {text(end)}",)
    hint = "make exactly one side of the boundary inclusive" if end == start else ""
    if end is None or start is None or start < end:
        ends = [band.high for band in (lower.stated, upper.stated) if band.high is not None]
        limits = [f"from {text(start)}"] if start is not None else []
        limits += [f"up to {text(min(ends))}"] if ends else []
        yield Finding(
            "band-overlap", f"values {' '.join(limits)} are in two bands", upper.origin, notes=notes
        )
    elif start > end:
        message = f"values between {text(end)} and {text(start)} are in no band"
        yield Finding("band-gap", message, upper.origin, notes=notes)
    elif lower.stated.holds_high and upper.stated.holds_low:
        yield Finding("band-overlap", f"{text(end)} is in two bands", upper.origin, notes=notes, help=hint)
    elif not lower.stated.holds_high and not upper.stated.holds_low:
        yield Finding("band-gap", f"{text(end)} is in no band", upper.origin, notes=notes, help=hint)
