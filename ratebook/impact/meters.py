"""Bill customers from their meters' interval files, a month at a time."""

import csv
import io
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ratebook.calc.dates import Month, add_months
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.terms import Datum, Kind
from ratebook.calc.values import Table
from ratebook.errors import InputError
from ratebook.files import read_bytes
from ratebook.impact.bills import Bill
from ratebook.sources.own_files import read_like
from ratebook.sources.storage import SourceFile

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")


@dataclass(frozen=True)
class Meter:
    """A customer's file; or its rows of a file that holds many meters."""

    customer: str
    path: Path
    rows: Sequence[tuple[int, Sequence[str]]] = ()  # the header first, each with its line

    def read(self, model: Table, notes: dict[str, None]) -> Table:
        """What was assumed in reading it is added to `notes`."""
        try:
            table, findings = read_like(model, SourceFile(str(self.path), self._data()), any_dates=True)
        except InputError as error:
            raise CalcError("missing-file", str(error).removesuffix(".")) from None
        except CalcError as error:
            origin = error.finding.origin
            if self.rows and origin.line:
                error.finding = replace(
                    error.finding, origin=replace(origin, line=self.rows[origin.line - 1][0])
                )
            raise
        notes |= dict.fromkeys(f"In the customers' own files, {finding.message}." for finding in findings)
        return table

    def _data(self) -> bytes:
        if not self.rows:
            return read_bytes(self.path)
        csv.writer(text := io.StringIO()).writerows(cells for _, cells in self.rows)
        return text.getvalue().encode()


def meters_in(folder: Path) -> list[Meter]:
    """Each file is a customer's, and named for it."""
    # Excel keeps a `~$` file beside a workbook that is open.
    paths = (path for path in sorted(folder.iterdir()) if not path.name.startswith((".", "~$")))
    meters = [Meter(path.stem, path) for path in paths if path.suffix.lower() in SUFFIXES]
    if not meters:
        raise InputError(f"{folder} holds no meter's file: none ends in {', '.join(SUFFIXES)}.")
    if len({meter.customer for meter in meters}) < len(meters):
        twice = next(m.customer for m in meters if sum(m.customer == other.customer for other in meters) > 1)
        raise InputError(f"{folder} holds two files for {twice}, who would be billed twice: remove one.")
    return meters


def meters_among(
    file: Path, header: Sequence[Snippet], customer: int, records: Iterable[tuple[int, list[str]]]
) -> list[Meter]:
    """From one file with every customer's readings, whose column `customer` says whose each is."""

    def others(cells: Sequence[str]) -> list[str]:
        return [*cells[:customer], *cells[customer + 1 :]]

    head = header[0].origin.line, others([cell.text for cell in header])
    rows: dict[str, list[tuple[int, Sequence[str]]]] = defaultdict(lambda: [head])
    for line, cells in records:
        if customer >= len(cells) or not cells[customer]:
            raise InputError(f"{file}:{line}: this row names no customer.")
        rows[cells[customer]].append((line, others(cells)))
    return [Meter(name, file, own) for name, own in rows.items()]


def each_month(
    bill: Bill, given: Mapping[str, Datum], notes: dict[str, None]
) -> Iterator[Mapping[str, Datum]]:
    """The inputs as they are; or, if they have readings and no month, once for each whole month of those."""
    if bill.meter is None or bill.month is None or bill.month.name in given:
        yield given
        return
    readings = given[bill.meter.name].readings if bill.meter.name in given else None
    if readings is None or not (months := readings.months()):
        raise CalcError(
            "missing-interval", "the readings cover no whole month", help=f"give `{bill.month.name}`"
        )
    if len(readings.between(months[0], add_months(months[-1], 1))) < len(readings.in_order):
        notes[
            "Readings before the first whole month of a meter's file, or after the last, are not billed."
        ] = None
    for month in months:
        yield {**given, bill.month.name: Month(month.month) if bill.month.type.kind is Kind.MONTH else month}
