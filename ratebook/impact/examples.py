"""The impact on the cycles' own worked examples."""

from ratebook.calc.formulas import Example
from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Datum
from ratebook.calc.working import arguments_of, formula_of
from ratebook.impact.bills import Account, bills_of, date_notes, paired_bills
from ratebook.impact.model import Impact
from ratebook.sources import Book
from ratebook.write.workpapers.wording import Wording


def example_impact(old: Book, new: Book) -> Impact | None:
    """None if no example of a bill runs under both. One that both cycles have takes the new one's inputs."""
    bills = paired_bills(old, new)
    before, after = ({example.name: example for example in book.examples()} for book in (old, new))
    customers, notes = [], _unpaired(old, new) + _unpaired(new, old)
    for name in after | before:
        book, example = (new, after[name]) if name in after else (old, before[name])
        try:
            if (bill := bills.get(formula_of(example).name)) is None or formula_of(example) not in (
                bill.old.formula,
                bill.new.formula,
            ):
                continue
            bill.require_same_inputs()
            # The old example supplies the inputs that only the old bill has.
            earlier = _given(before[name]) if name in before else {}
            own = {each.name for each in formula_of(example).inputs}
            given = {key: datum for key, datum in earlier.items() if key not in own} | _given(example)
            (account := Account()).add(bill, bill.amounts(given))
        except CalcError as error:
            notes.append(f"The example {name} is left out: {error}.")
            continue
        title = Wording(book).words(example.title) or name.rpartition(".")[2].replace("_", " ")
        customers.append(account.closed(f"{bill.label}: {title}" if len(bills) > 1 else title))
    if not customers:
        return None
    basis = "The worked examples of the schedules, each billed once. They are not a forecast of revenue."
    return Impact(
        old.name,
        new.name,
        new.document.title,
        basis,
        "Example",
        tuple(customers),
        (*notes, *date_notes(bills)),
    )


def _given(example: Example) -> dict[str, Datum]:
    """Without the defaults, which are each cycle's own."""
    return {name: datum for name, datum in arguments_of(example).items() if name in example.given}


def _unpaired(book: Book, other: Book) -> list[str]:
    names = [name for name in bills_of(book) if name not in bills_of(other)]
    return [f"Only {book.name} has these bills, which are left out: {', '.join(names)}."] if names else []
