"""Bill a batch of rows of determinants, or one meter's file, in this process or in a worker."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.terms import Datum
from ratebook.calc.values import Table
from ratebook.document import Origin
from ratebook.impact.accounts import Account, Sums
from ratebook.impact.bills import Bill, Pairing, Usage
from ratebook.impact.columns import Columns, Headings, find_bill, loosely, read_weight
from ratebook.impact.meters import Meter, each_month
from ratebook.memory import collector_paused

MOST_FAULTS = 20
_TOTALS = ("total", "totals", "grandtotal", "subtotal")
_LONGEST_TOTAL = len("Grand total:")

Record = tuple[int, list[str]]  # a row's line and its cells


@dataclass
class Billed:
    """What came of a batch."""

    rows: int
    sums: list[tuple[Account, Sums]] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    notes: dict[str, None] = field(default_factory=dict)
    usage: tuple[Usage, ...] = ()  # of the old cycle and the new


@dataclass
class Biller:
    pairing: Pairing
    file: Path
    header: Sequence[Snippet]
    usual: str = ""  # the bill for rows that name none
    date_order: int | None = None

    def __reduce__(self) -> tuple[type[Biller], tuple[object, ...]]:
        return Biller, (self.pairing, self.file, self.header, self.usual, self.date_order)

    @cached_property
    def columns(self) -> Columns:
        return Columns(self.header, Headings(self.pairing.bills.values()), self.date_order)

    @cached_property
    def _named(self) -> dict[str, Bill]:
        return {"": self.pairing.bills[self.usual]} if self.usual else {}

    @cached_property
    def _tables(self) -> dict[tuple[Path, Table], Table]:
        """The files that this batch has read, by path and model."""
        return {}

    @cached_property
    def _unheaded(self) -> list[int]:
        return [place for place, cell in enumerate(self.header) if not cell.text]

    @collector_paused()
    def __call__(self, batch: Sequence[Record]) -> Billed:
        billed = Billed(len(batch))
        self._tables.clear()
        amounts: dict[tuple[str, str, str, Fraction | int], list[list[Fraction]]] = defaultdict(list)
        columns = self.columns
        for line, typed in batch:
            try:
                cells = self._fitted(typed)
                customer, bill = _customer(cells[columns.customer]), self._bill(cells)
                weight = 1 if columns.weight is None else read_weight(cells[columns.weight])
                rate_class = "" if columns.rate_class is None else cells[columns.rate_class]
                for given in each_month(bill, self._inputs(bill, cells, billed.notes), billed.notes):
                    amounts[customer, rate_class, bill.name, weight].append(bill.amounts(given))
            except CalcError as error:
                billed.faults.append(fault_text(error.at(Origin(str(self.file), line)), self.file))
                if len(set(billed.faults)) == MOST_FAULTS:
                    break
        if not billed.faults:
            billed.sums = [(Account(*key[:3]), Sums.of(rows, key[3])) for key, rows in amounts.items()]
        billed.usage = (self.pairing.old.tally(), self.pairing.new.tally())
        return billed

    def _fitted(self, cells: list[str]) -> list[str]:
        """The row, as wide as the header."""
        width = len(self.header)
        if len(cells) == width and not self._unheaded:
            return cells
        if len(cells) < width and self.header[len(cells)].text:
            raise CalcError("malformed-file", f"this row has {len(cells)} of the header's {width} cells")
        cells = cells + [""] * (width - len(cells))
        if any(cells[width:]) or any(cells[place] for place in self._unheaded):
            hint = "put a figure or name that holds a comma in quotes"
            raise CalcError("malformed-file", "this cell is under no heading", help=hint)
        return cells

    def _bill(self, cells: list[str]) -> Bill:
        name = "" if self.columns.bill is None else cells[self.columns.bill]
        if name not in self._named:
            if not name:
                raise CalcError("missing-input", "this row names no bill")
            self._named[name] = find_bill(name, self.pairing.bills, self.columns.serve)
        return self._named[name]

    def _inputs(self, bill: Bill, cells: list[str], notes: dict[str, None]) -> dict[str, Datum]:
        given = {}
        for name, place, read in self.columns.readers(bill):
            try:
                if (datum := read(cells[place])) is not None:
                    given[name] = datum
                elif name in bill.required:
                    raise CalcError("missing-input", f"`{self.header[place].text}` is empty")
            except CalcError as error:  # its place is this row, even where the cell named a figure
                raise CalcError(error.finding.code, str(error), help=error.finding.help) from None
            if isinstance(datum, Path):
                if (key := (datum, bill.inputs[name].type.table)) not in self._tables:
                    self._tables[key] = Meter("", self.file.parent / datum).read(key[1], notes)
                given[name] = self._tables[key]
        return given


@dataclass
class MeterBiller:
    """For a bill that needs nothing but a meter's readings."""

    pairing: Pairing
    bill: str

    @collector_paused()
    def __call__(self, meter: Meter) -> Billed:
        bill, billed = self.pairing.bills[self.bill], Billed(1)
        assert bill.meter
        try:
            given = {bill.meter.name: meter.read(bill.meter.type.table, billed.notes)}
            amounts = [bill.amounts(each) for each in each_month(bill, given, billed.notes)]
            billed.sums = [(Account(meter.customer, "", bill.name), Sums.of(amounts))]
        except CalcError as error:
            whose = f"{meter.path}, {meter.customer}" if meter.rows else meter.path
            billed.faults.append(fault_text(error, whose))
        billed.usage = (self.pairing.old.tally(), self.pairing.new.tally())
        return billed


def _customer(name: str) -> str:
    if not name:
        raise CalcError("malformed-file", "this row names no customer")
    if len(name) <= _LONGEST_TOTAL and loosely(name) in _TOTALS:
        raise CalcError("malformed-file", "this row is a total, and would be billed again", help="delete it")
    return name


def fault_text(error: CalcError, file: Path | str) -> str:
    origin, hint = error.finding.origin, error.finding.help
    place = f"{origin.file}:{origin.line}" if origin.line else str(file)
    text = f"{place}: {error}" + (f"; {hint}" if hint else "")
    return text if text.endswith("?") else f"{text}."
