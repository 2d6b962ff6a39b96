"""The impact on the cycles' own worked examples."""

from ratebook.calc.formulas import Example
from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Datum
from ratebook.calc.working import arguments_of, formula_of
from ratebook.impact.accounts import Account, Accounts, Sums
from ratebook.impact.bills import Pairing, bills_of
from ratebook.impact.model import Customer, Note
from ratebook.sources import Book
from ratebook.write.workpapers.wording import Wording

BASIS = "The worked examples of the schedules, each billed once. They are not a forecast of revenue."


def bill_examples(pairing: Pairing, old: Book, new: Book) -> tuple[tuple[Customer, ...], list[Note]]:
    """An example that both cycles have takes the new one's inputs."""
    bills, own_bills = pairing.bills, {*bills_of(old).values(), *bills_of(new).values()}
    before, after = ({example.name: example for example in book.examples()} for book in (old, new))
    customers: list[Customer] = []
    notes = _unpaired(old, new, "present") + _unpaired(new, old, "proposed")
    for name in after | before:
        book, example = (new, after[name]) if name in after else (old, before[name])
        title = Wording(book).words(example.title) or name.rpartition(".")[2].replace("_", " ").capitalize()
        try:
            formula = formula_of(example)
            if (bill := bills.get(formula.name)) is None or formula not in own_bills:
                continue
            bill.require_same_inputs()
            # The old example supplies the inputs that only the old bill has.
            earlier = _given(before[name]) if name in before else {}
            own = {each.name for each in formula.inputs}
            given = {key: datum for key, datum in earlier.items() if key not in own} | _given(example)
            account = Account(f"{bill.label}: {title}" if len(bills) > 1 else title, "", bill.name)
            customers += Accounts({account: Sums.of([bill.amounts(given)])}).customers(bills)
            pairing.new.usage.bills.add(bill.name)
        except CalcError as error:
            titled = f"The example “{title}” cannot be billed at both sets of rates, and is left out."
            notes.append(Note(f"The example {name} is left out: {error}.", titled))
    return tuple(customers), notes


def _given(example: Example) -> dict[str, Datum]:
    """Without the defaults, which are each cycle's own."""
    return {name: datum for name, datum in arguments_of(example).items() if name in example.given}


def _unpaired(book: Book, other: Book, which: str) -> list[Note]:
    alone = {name: formula for name, formula in bills_of(book).items() if name not in bills_of(other)}
    titles = (
        f"{book.chapters[name.rpartition('.')[0]].cite} {f.naming.printed}" for name, f in alone.items()
    )
    named = f"Only {book.name} has these bills, which are left out: {', '.join(alone)}."
    titled = f"Only the {which} rates have these bills, which are left out: {'; '.join(titles)}."
    return [Note(named, titled)] if alone else []
