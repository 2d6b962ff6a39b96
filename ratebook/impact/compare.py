"""Put an impact together: the customers or the worked examples, the typical bills, and the notes."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from ratebook.impact.bills import Pairing
from ratebook.impact.determinants import Progress, bill_customers
from ratebook.impact.examples import BASIS, bill_examples
from ratebook.impact.model import Customer, Impact, Note
from ratebook.impact.typical import asked_table, stated_tables
from ratebook.impact.unread import unread_notes
from ratebook.sources import Book
from ratebook.write.exhibits import cycle_titles


def compare_bills(
    old: Book,
    new: Book,
    *,
    customers: Path | None = None,
    bill: str | None = None,
    typical: Mapping[str, str] | None = None,
    progress: Progress | None = None,
) -> Impact | None:
    """None if there is nothing to bill. `typical` asks for one table, in place of those in the sources."""
    pairing = Pairing.of(old, new)
    if not pairing.bills:
        return None
    billed: tuple[Customer, ...] = ()
    notes: list[Note] = []
    if customers:
        billed, basis, notes = bill_customers(pairing, customers, bill=bill, progress=progress)
    elif not typical:
        billed, notes = bill_examples(pairing, old, new)
        basis = BASIS
    tables = (asked_table(pairing, typical, bill),) if typical else tuple(stated_tables(pairing))
    if not billed:
        basis = "Typical bills. They are not a forecast of revenue."
    notes += [*_date_notes(pairing), *_period_notes(billed)]
    notes += unread_notes(old, new, pairing.new.tally(), whole_book=not (customers or typical))
    subject = "Customer" if customers else "Example"
    found = Impact(old.name, new.name, *cycle_titles(old, new), basis, subject, billed, tables, tuple(notes))
    return found if billed or tables else None


def _date_notes(pairing: Pairing) -> Iterator[Note]:
    for rates, which in ((pairing.old, "present"), (pairing.new, "proposed")):
        if rates.usage.other_dates:
            text = "Under {}, dates outside the rate period were billed as they are"
            if rates.usage.moved_years:
                text += ", at the rates of the corresponding year of that period"
            yield Note(text.format(rates.book.name) + ".", text.format(f"the {which} rates") + ".")


def _period_notes(customers: Sequence[Customer]) -> Iterator[Note]:
    unknown = {charge.bill: None for each in customers if not each.period for charge in each.charges}
    if unknown and any(each.period for each in customers):
        yield Note(f"These bills are totalled apart until they state their `period`: {', '.join(unknown)}.")
