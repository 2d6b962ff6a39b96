"""Tables of typical bills: one bill over a range of usage, under both cycles."""

import re
from collections.abc import Iterator, Mapping

from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.typeset import datum_text
from ratebook.errors import InputError
from ratebook.impact.bills import Bill, Pairing
from ratebook.impact.columns import find_bill
from ratebook.impact.model import Change, TypicalBills
from ratebook.impact.rows import fault_text
from ratebook.sources.bills import Typed, typical_rows, typical_tables


def stated_tables(pairing: Pairing) -> Iterator[TypicalBills]:
    """Those of the new cycle's bills, or else of the old one's."""
    for bill in pairing.bills.values():
        new, old = (list(typical_tables(side.rates.book, side.formula)) for side in (bill.new, bill.old))
        for title, typed in new or old:
            try:
                yield _table(bill, f"{bill.label}: {title.text}", typed)
            except CalcError as error:
                raise InputError(fault_text(error.at(title.origin), "")) from None


def asked_table(pairing: Pairing, asked: Mapping[str, str], name: str | None) -> TypicalBills:
    """From inputs as a command gives them: `500 kWh`, `500 kWh, 750 kWh` or `0 to 2,000 kWh by 250`."""
    typed = {key: [Snippet(part) for part in re.split(r", +|; *", text)] for key, text in asked.items()}
    try:
        if name:
            bill = find_bill(name, pairing.bills, lambda each: each.required <= typed.keys())
        else:
            bill = _bill_for(set(typed), pairing.bills)
        return _table(bill, bill.label, typed)
    except CalcError as error:
        raise InputError(fault_text(error, "--typical")) from None


def _bill_for(names: set[str], bills: Mapping[str, Bill]) -> Bill:
    taking = [bill for bill in bills.values() if names <= bill.inputs.keys()] or list(bills.values())
    found = [bill for bill in taking if bill.required <= names] or taking
    if len(found) > 1:
        hint = f"give --bill, with one of {', '.join(bill.name for bill in found)}"
        raise CalcError("missing-input", "the inputs do not tell which bill is meant", help=hint)
    return found[0]


def _table(bill: Bill, title: str, typed: Typed) -> TypicalBills:
    bill.require_same_inputs()
    rows = typical_rows(typed, bill.inputs, bill.new.formula.scope)
    shown = {name: [datum_text(row[name], bill.inputs[name].type, None) for row in rows] for name in typed}
    heads = {name: bill.inputs[name].naming.printed for name in typed}
    varying = [name for name in typed if len(set(shown[name])) > 1] or list(typed)
    totals = [Change.sum_of("", list(bill.changes(bill.amounts(row)))) for row in rows]
    bill.new.rates.usage.bills.add(bill.name)
    return TypicalBills(
        title,
        "; ".join(f"{heads[name]}: {shown[name][0]}" for name in typed if name not in varying),
        tuple(heads[name] for name in varying),
        tuple((tuple(shown[name][at] for name in varying), total) for at, total in enumerate(totals)),
    )
