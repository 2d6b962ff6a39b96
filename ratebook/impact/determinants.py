"""The impact on customers, from a file with a row for each bill or from their meters' files."""

from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing
from itertools import chain, groupby, islice
from pathlib import Path

from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.terms import Kind
from ratebook.document import Origin
from ratebook.errors import InputError
from ratebook.files import read_bytes
from ratebook.impact.accounts import Accounts
from ratebook.impact.bills import Bill, Pairing
from ratebook.impact.columns import Columns, Headings, find_bill, order_of_dates
from ratebook.impact.meters import Meter, meters_among, meters_in
from ratebook.impact.model import Customer, Note, count_text, exact_sum
from ratebook.impact.rows import MOST_FAULTS, Billed, Biller, MeterBiller, Record, fault_text
from ratebook.memory import collector_paused
from ratebook.notation.time_stamps import read_clock, read_stamp
from ratebook.notation.typed_figures import unsettled
from ratebook.sources.storage import SourceFile
from ratebook.sources.table_files import HEADER_ROWS, has_semicolons, records
from ratebook.sources.workbooks import is_workbook
from ratebook.workers import in_parallel

Progress = Callable[[int, int], None]

_ROWS_A_BATCH = 1500
_ROWS_LOOKED_AT = 2000  # to see whether they are readings, and how their dates are written
_MOST_NOTES = 10
_BYTES_A_WORKBOOK_ROW = 35  # about, for the progress bar


@collector_paused()
def bill_customers(
    pairing: Pairing, file: Path, *, bill: str | None = None, progress: Progress | None = None
) -> tuple[tuple[Customer, ...], str, list[Note]]:
    """The customers, what was billed in a sentence, and notes. `bill` is for the rows that name none.

    A bad row is an error: a total without it would mislead.
    """
    run = _Run(pairing, progress or (lambda done, total: None))
    try:
        if file.is_dir():
            run.bill_meters(meters_in(file), bill)
        else:
            run.bill_file(file, bill)
    except CalcError as error:
        raise InputError(fault_text(error, file)) from None
    sums, customers = run.accounts.sums, tuple(run.accounts.customers(pairing.bills))
    pairing.new.usage.bills |= {account.bill for account in sums}
    weights = {(each.total.name, each.rate_class): each.weight for each in customers}
    count = sum(each.bills for each in sums.values())
    size = f"{_counted(count, 'bill')} of {_counted(len(weights), 'customer')}"
    if any(weight != 1 for weight in weights.values()):
        size += f", weighted to stand for {count_text(exact_sum(list(weights.values())))}"
    notes = [Note(text) for text in islice(run.notes, _MOST_NOTES)]
    return customers, f"The billing determinants in {file.name}: {size}.", notes


class _Run:
    def __init__(self, pairing: Pairing, progress: Progress) -> None:
        self.pairing, self.progress = pairing, progress
        self.accounts = Accounts()
        self.notes: dict[str, None] = {}

    def bill_file(self, file: Path, name: str | None) -> None:
        """A row for each bill; or the readings of one meter, or of many."""
        bills = self.pairing.bills
        source = SourceFile(str(file), read_bytes(file))
        header, rows, about = _read(source, headings := Headings(bills.values()))
        first = list(islice(rows, _ROWS_LOOKED_AT))
        rows = chain(first, rows)
        if any(bill.meter for bill in bills.values()) and _are_readings(first, header, headings):
            customer = headings.customer_in(header)
            meters = (
                [Meter(file.stem, file)] if customer is None else meters_among(file, header, customer, rows)
            )
            self.bill_meters(meters, name)
            return
        columns, usual = Columns(header, headings), ""
        if name or columns.bill is None:
            usual = (find_bill(name, bills, columns.serve) if name else _only_bill(columns, bills)).name
        figures = {*columns.of_kind(bills.values(), Kind.NUMBER), columns.weight}
        if (doubtful := _doubtful_point(first, figures)) and has_semicolons(source, headings.knows):
            hint = "If it groups thousands, save the file without thousands separators."
            self.notes[f"The point in {doubtful} is read as a decimal point. {hint}"] = None
        dated = columns.of_kind(bills.values(), Kind.DATE, Kind.MONTH)
        order = order_of_dates(cells[at] for _, cells in first for at in dated if at < len(cells))
        batches = _batches(rows, columns.of_kind(bills.values(), Kind.TABLE))
        self.add_up(in_parallel(Biller(self.pairing, file, header, usual, order), batches), about)
        billed = [bills[each] for each in dict.fromkeys(account.bill for account in self.accounts.sums)]
        if unused := columns.unused(billed):
            self.notes = {
                f"No bill reads these columns: {', '.join(c.text for c in unused)}.": None
            } | self.notes

    def bill_meters(self, meters: list[Meter], name: str | None) -> None:
        bill = _metered_bill(self.pairing.bills, name)
        bill.require_same_inputs()
        self.add_up(in_parallel(MeterBiller(self.pairing, bill.name), meters), len(meters))

    def add_up(self, batches: Generator[Billed, None, None], about: int) -> None:
        done, faults = 0, dict[str, None]()
        with closing(batches):
            for batch in batches:
                self.progress(done := done + batch.rows, max(about, done))
                faults |= dict.fromkeys(batch.faults)
                if len(faults) >= MOST_FAULTS:
                    stopped = f"Stopped after {MOST_FAULTS} faults."
                    raise InputError("\n".join([*islice(faults, MOST_FAULTS), stopped]))
                self.notes |= batch.notes
                for account, sums in batch.sums:
                    self.accounts.add(account, sums)
                for rates, usage in zip((self.pairing.old, self.pairing.new), batch.usage, strict=True):
                    rates.usage.add(usage)
        if faults:
            raise InputError("\n".join(faults))
        self.progress(done, done)


def _batches(rows: Iterator[Record], of_tables: list[int]) -> Iterator[list[Record]]:
    """A meter's file is work enough for a batch, so the rows that name one stay together and alone."""
    runs = groupby(rows, lambda row: [row[1][place : place + 1] for place in of_tables])
    for run in (alike for _, alike in runs) if of_tables else [rows]:
        while batch := list(islice(run, _ROWS_A_BATCH)):
            yield batch


def _doubtful_point(rows: list[Record], places: set[int | None]) -> str:
    """A figure such as `2.300` with its line, if no other in these columns shows what its point is."""
    figures = [(line, text) for line, cells in rows for at, text in enumerate(cells) if at in places]
    doubtful = {text for text in unsettled(text for _, text in figures) if "." in text}
    return next((f"{text}, on line {line}," for line, text in figures if text in doubtful), "")


def _are_readings(rows: list[Record], header: list[Snippet], headings: Headings) -> bool:
    """Whether a column that is no bill's input holds times of day, and not the same one throughout."""
    inputs = {at for at, cell in enumerate(header) if headings.split(cell.text)[0] in headings.of_inputs}
    others = ((at, text) for _, cells in rows for at, text in enumerate(cells) if at not in inputs)
    times = {(at, text) for at, text in others if ":" in text and (read_stamp(text) or read_clock(text))}
    return len(times) > len({at for at, _ in times})


def _metered_bill(bills: Mapping[str, Bill], name: str | None) -> Bill:
    def needs_only_readings(bill: Bill) -> bool:
        return bill.meter is not None and bill.required <= {bill.meter.name}

    found = [find_bill(name, bills, needs_only_readings)] if name else [b for b in bills.values() if b.meter]
    found = list(filter(needs_only_readings, found)) or found
    if len(found) > 1:
        hint = f"give --bill, with one of {', '.join(bill.name for bill in found)}"
        raise CalcError("missing-input", "several bills take a meter's readings", help=hint)
    if not found or not found[0].meter:
        message = f"`{found[0].name}` takes no" if found else "no bill of both cycles takes a"
        raise CalcError("missing-input", f"{message} table of meter readings")
    if others := sorted(found[0].required - {found[0].meter.name}):
        hint = f"give a row for each customer, with a column `{found[0].meter.name}` for its meter's file"
        raise CalcError("missing-input", f"`{found[0].name}` also needs `{'`, `'.join(others)}`", help=hint)
    return found[0]


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _read(source: SourceFile, headings: Headings) -> tuple[list[Snippet], Iterator[Record], int]:
    """The header, the rows below it, and about how many those are."""
    name = source.name
    rows = (row for row in records(source, headings.knows) if any(row[1]))
    first = list(islice(rows, HEADER_ROWS + 1))
    if not first:
        raise CalcError("malformed-file", "the file is empty")
    start = max(range(min(len(first), HEADER_ROWS)), key=lambda at: sum(map(headings.knows, first[at][1])))
    line, cells = first[start]
    header = [Snippet(text, Origin(name, line, column)) for column, text in enumerate(cells, 1)]
    if start + 1 == len(first):
        raise CalcError("malformed-file", "the file has a header but no rows", header[0].origin)
    body = chain(first[start + 1 :], rows)
    if is_workbook(source):  # where a row ends at its last filled cell
        padded = ((line, cells + [""] * (len(header) - len(cells))) for line, cells in body)
        return header, padded, len(source.data) // _BYTES_A_WORKBOOK_ROW
    return header, body, source.data.count(b"\n")


def _only_bill(columns: Columns, bills: Mapping[str, Bill]) -> Bill:
    """The bill that these columns are for. If none is complete, the nearest, so that its needs are named."""
    read = {bill: columns.read_by(bill) for bill in bills.values()}
    complete = [bill for bill in read if columns.serve(bill)]
    widest = [bill for bill in read if not any(read[bill] < other for other in read.values())]
    found = [bill for bill in widest if bill in complete] or widest
    if len(found) > 1:
        hint = f"add a column `bill`, or give --bill, with one of {', '.join(bill.name for bill in found)}"
        message = "the columns do not tell which bill is meant"
        raise CalcError("missing-input", message, columns.header[0].origin, help=hint)
    return found[0]
