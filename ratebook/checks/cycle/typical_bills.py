"""Every row of a table of typical bills can be billed."""

from collections.abc import Iterator

from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Trace
from ratebook.findings import Finding
from ratebook.sources import Book
from ratebook.sources.bills import typical_rows, typical_tables


def check_typical_bills(book: Book) -> Iterator[Finding]:
    for bill in book.formulas():
        for title, typed in typical_tables(book, bill):
            # A table may also give the inputs that only the superseded cycle's bill has.
            earlier = (
                [f for f in book.superseded.formulas() if f.name == bill.name] if book.superseded else []
            )
            inputs = {each.name: each for version in (*earlier, bill) for each in version.inputs}
            try:
                if not bill.charges:
                    raise CalcError("malformed-file", "only a formula with `charges` has typical bills")
                for row in typical_rows(typed, inputs, bill.scope):
                    given = bill.defaults | row
                    if missing := [f"`{each.name}`" for each in bill.inputs if each.name not in given]:
                        raise CalcError("missing-input", f"`{bill.name}` needs {', '.join(missing)}")
                    bill.apply({each.name: given[each.name] for each in bill.inputs}, Trace())
            except CalcError as error:
                yield error.at(title.origin).finding
