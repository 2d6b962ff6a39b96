"""The impact on customers, from a CSV or XLSX file with a row for each bill."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path

from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.terms import Datum
from ratebook.errors import InputError
from ratebook.files import decode_text, read_bytes
from ratebook.impact.bills import Account, Bill, date_notes, paired_bills
from ratebook.impact.columns import Columns, Headings, find_bill, loosely
from ratebook.impact.model import Impact
from ratebook.memory import collector_paused
from ratebook.sources import Book
from ratebook.sources.storage import SourceFile
from ratebook.sources.table_files import HEADER_ROWS, Grid, csv_grid, xlsx_grid

_MOST_FAULTS = 20
_ROWS_A_TICK = 500
_TOTALS = ("total", "totals", "grandtotal", "subtotal")


@collector_paused()
def customer_impact(
    old: Book,
    new: Book,
    file: Path,
    *,
    bill: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Impact:
    """`bill` is for the rows that name none. A bad row is an error: a total without it would mislead."""
    bills = paired_bills(old, new)
    faults: dict[str, None] = {}
    accounts: dict[str, Account] = defaultdict(Account)
    try:
        columns, rows = _read(file, Headings(bills.values()))
        named = cache(partial(find_bill, bills=bills))
        usual = named(bill) if bill else None if columns.bill is not None else _only_bill(columns, bills)
        for done, row in enumerate(rows):
            if progress and done % _ROWS_A_TICK == 0:
                progress(done, len(rows))
            try:
                customer, chosen, given = _parsed(row, columns, named, usual)
                accounts[customer].add(chosen, chosen.amounts(given))
            except CalcError as error:
                faults[_message(error.at(row[0].origin), file)] = None
                if len(faults) == _MOST_FAULTS:
                    faults[f"Stopped after {_MOST_FAULTS} faults."] = None
                    break
        unused = [] if faults else columns.unused()
    except CalcError as error:
        raise InputError(_message(error, file)) from None
    if faults:
        raise InputError("\n".join(faults))
    if progress:
        progress(len(rows), len(rows))
    notes = date_notes(bills)
    if unused:
        notes.append(f"No bill reads these columns: {', '.join(cell.text for cell in unused)}.")
    size = f"{_counted(len(rows), 'bill')} of {_counted(len(accounts), 'customer')}"
    basis = f"The billing determinants in {file.name}: {size}."
    customers = tuple(account.closed(name) for name, account in accounts.items())
    return Impact(old.name, new.name, new.document.title, basis, "Customer", customers, tuple(notes))


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _read(file: Path, headings: Headings) -> tuple[Columns, Grid]:
    data, name = read_bytes(file), str(file)
    if data.startswith(b"PK\x03\x04") or file.suffix.lower() == ".xlsx":
        grid = xlsx_grid(SourceFile(name, data), None, in_full=True)
    else:
        grid = csv_grid(decode_text(data, name).split("\n"), name, headings.knows)
    grid = [row for row in grid if any(cell.text for cell in row)]
    if not grid:
        raise CalcError("malformed-file", "the file is empty")
    start = max(
        range(min(len(grid), HEADER_ROWS)), key=lambda at: sum(headings.knows(c.text) for c in grid[at])
    )
    columns = Columns(grid[start], headings)
    if start + 1 == len(grid):
        raise CalcError("malformed-file", "the file has a header but no rows", grid[start][0].origin)
    return columns, grid[start + 1 :]


def _only_bill(columns: Columns, bills: Mapping[str, Bill]) -> Bill:
    """The bill that these columns are for. If none is complete, the nearest, so that its needs are named."""
    read = {bill: columns.read_by(bill) for bill in bills.values()}
    complete = [bill for bill in read if not columns.lacking(bill)]
    widest = [bill for bill in read if not any(read[bill] < other for other in read.values())]
    found = [bill for bill in widest if bill in complete] or widest
    if len(found) > 1:
        hint = f"add a column `bill`, or give --bill, with one of {', '.join(bill.name for bill in found)}"
        raise CalcError(
            "missing-input",
            "the columns do not tell which bill is meant",
            columns.header[0].origin,
            help=hint,
        )
    return found[0]


def _parsed(
    row: Sequence[Snippet], columns: Columns, named: Callable[[str], Bill], usual: Bill | None
) -> tuple[str, Bill, dict[str, Datum]]:
    header = columns.header
    if len(row) < len(header) and header[len(row)].text:
        raise CalcError("malformed-file", f"this row has {len(row)} of the header's {len(header)} cells")
    for place, cell in enumerate(row):
        if cell.text and (place >= len(header) or not header[place].text):
            hint = "put a figure or name that holds a comma in quotes"
            raise CalcError("malformed-file", "this cell is under no heading", cell.origin, help=hint)
    row = [*row, *[Snippet("", row[0].origin)] * (len(header) - len(row))]
    customer = row[columns.customer].text
    if not customer:
        raise CalcError("malformed-file", "this row names no customer")
    if len(customer) < 12 and loosely(customer) in _TOTALS:
        raise CalcError("malformed-file", "this row is a total, and would be billed again", help="delete it")
    bill = named(row[columns.bill].text) if columns.bill is not None and row[columns.bill].text else usual
    if bill is None:
        raise CalcError("missing-input", "this row names no bill")
    given = {}
    for name, place, read in columns.readers(bill):
        try:
            if (datum := read(row[place].text)) is not None:
                given[name] = datum
            elif name in bill.required:
                raise CalcError("missing-input", f"`{header[place].text}` is empty")
        except CalcError as error:
            raise CalcError(
                error.finding.code, str(error), row[place].origin, help=error.finding.help
            ) from None
    return customer, bill, given


def _message(error: CalcError, file: Path) -> str:
    origin, hint = error.finding.origin, error.finding.help
    place = f"{origin.file}:{origin.line}" if origin.line else str(file)
    text = f"{place}: {error}" + (f"; {hint}" if hint else "")
    return text if text.endswith("?") else f"{text}."
