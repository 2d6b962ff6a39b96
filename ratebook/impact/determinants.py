"""The impact on customers, from a CSV or XLSX file with a row for each bill."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from itertools import chain, islice
from pathlib import Path

from ratebook.calc.problems import CalcError, Snippet
from ratebook.document import Origin
from ratebook.errors import InputError
from ratebook.files import read_bytes
from ratebook.impact.accounts import Accounts
from ratebook.impact.bills import Bill, Pairing
from ratebook.impact.columns import Columns, Headings, find_bill
from ratebook.impact.model import Customer, Note, count_text, exact_sum
from ratebook.impact.rows import MOST_FAULTS, Biller, Record, fault_text
from ratebook.memory import collector_paused
from ratebook.sources.storage import SourceFile
from ratebook.sources.table_files import HEADER_ROWS, records
from ratebook.sources.workbooks import is_workbook
from ratebook.workers import in_parallel

Progress = Callable[[int, int], None]

_ROWS_A_BATCH = 1500
_BYTES_A_WORKBOOK_ROW = 35  # about, for the progress bar


@collector_paused()
def bill_customers(
    pairing: Pairing, file: Path, *, bill: str | None = None, progress: Progress | None = None
) -> tuple[tuple[Customer, ...], str, list[Note]]:
    """The customers, what was billed in a sentence, and notes. `bill` is for the rows that name none.

    A bad row is an error: a total without it would mislead.
    """
    bills = pairing.bills
    try:
        header, rows, about = _read(file, Headings(bills.values()))
        biller = Biller(pairing, file, header)
        if bill or biller.columns.bill is None:
            biller.usual = (
                find_bill(bill, bills, biller.columns.serve) if bill else _only_bill(biller.columns, bills)
            ).name
        accounts = _accounts(biller, rows, lambda done: progress and progress(done, max(about, done)))
        billed = [bills[name] for name in dict.fromkeys(account.bill for account in accounts.sums)]
        unused = biller.columns.unused(billed)
    except CalcError as error:
        raise InputError(fault_text(error, file)) from None
    pairing.new.usage.bills |= {each.name for each in billed}
    count, customers = sum(sums.bills for sums in accounts.sums.values()), tuple(accounts.customers(bills))
    if progress:
        progress(count, count)
    weights = {(each.total.name, each.rate_class): each.weight for each in customers}
    size = f"{_counted(count, 'bill')} of {_counted(len(weights), 'customer')}"
    if biller.columns.weight is not None:
        size += f", weighted to stand for {count_text(exact_sum(list(weights.values())))}"
    notes = (
        [Note(f"No bill reads these columns: {', '.join(cell.text for cell in unused)}.")] if unused else []
    )
    return customers, f"The billing determinants in {file.name}: {size}.", notes


def _accounts(biller: Biller, rows: Iterator[Record], tick: Callable[[int], object]) -> Accounts:
    accounts, done = Accounts(), 0
    faults: dict[str, None] = {}
    with closing(in_parallel(biller, iter(lambda: list(islice(rows, _ROWS_A_BATCH)), []))) as batches:
        for batch in batches:
            tick(done := done + batch.rows)
            faults |= dict.fromkeys(batch.faults)
            if len(faults) >= MOST_FAULTS:
                raise InputError(
                    "\n".join([*list(faults)[:MOST_FAULTS], f"Stopped after {MOST_FAULTS} faults."])
                )
            for account, sums in batch.sums:
                accounts.add(account, sums)
            for rates, usage in zip((biller.pairing.old, biller.pairing.new), batch.usage, strict=True):
                rates.usage.add(usage)
    if faults:
        raise InputError("\n".join(faults))
    return accounts


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _read(file: Path, headings: Headings) -> tuple[list[Snippet], Iterator[Record], int]:
    """The header, the rows below it, and about how many those are."""
    source, name = SourceFile(str(file), read_bytes(file)), str(file)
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
