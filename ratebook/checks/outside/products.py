"""An amount that is not its row's quantity times its rate, in a sample bill or a proof of revenue."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from ratebook.checks.outside.wrong_cell import SWAPPED, wrong_cell
from ratebook.findings import Finding
from ratebook.inference.figures import Interval, printed_like, slack, swaps
from ratebook.inference.subject import Subject
from ratebook.inference.tables import Entry, Sheet
from ratebook.notation.figures import Printed
from ratebook.notation.running_text import find_figures

_SCALES = (Fraction(1), Fraction(1, 100), Fraction(1, 1000))  # for rates in cents, and amounts in thousands
_FARTHEST = 4  # columns between a rate and its amount, or its quantity
_FEWEST_HOLDING = 2
_FEWEST_STEPS = 100  # an amount of fewer units of its last digit fits by accident


class _Product(NamedTuple):
    quantity: Entry
    billed: Printed  # the figure in that cell, which may have words too
    rate: Entry
    amount: Entry
    scale: Fraction

    @property
    def exact(self) -> Fraction:
        return self.billed.value * self.rate.value * self.scale

    @property
    def allowed(self) -> Interval:
        """A rate is charged as it is printed, but a quantity may be rounded."""
        return Interval.about(
            self.exact, self.amount.slack + abs(slack(self.billed) * self.rate.value * self.scale)
        )

    @property
    def is_telling(self) -> bool:
        return abs(self.billed.value) > 1 and abs(self.amount.value) > _FEWEST_STEPS * (
            self.allowed.high - self.exact
        )

    def mended(self) -> tuple[Entry, Fraction] | None:
        """The cell in which a swap of two digits would mend the product, and what it would then hold."""
        if (amount := self.allowed.first_of(self.amount.swaps)) is not None:
            return self.amount, amount
        target = Interval.about(self.amount.value, self.amount.slack)
        rates = (
            (self.rate, rate) for rate in self.rate.swaps if rate * self.billed.value * self.scale in target
        )
        counts = swaps(self.billed, self.quantity.text)
        quantities = ((self.quantity, n) for n in counts if n * self.rate.value * self.scale in target)
        return next(rates, None) or next(quantities, None)


def check_products(subject: Subject) -> Iterator[Finding]:
    for sheet in subject.sheets:
        for products in _relations(sheet):
            subject.tally["products"] += len(products)
            failing = [one for one in products if one.amount.value not in one.allowed]
            for one in failing:
                mended = one.mended()
                if mended and not {one.quantity, one.rate, one.amount} & subject.suspect_cells:
                    subject.suspect_cells.add(mended[0])
                    yield _finding(subject, sheet, one, *mended, holding=len(products) - len(failing))


def _relations(sheet: Sheet) -> Iterator[list[_Product]]:
    rows = [sheet.rows[row] for row in range(len(sheet.rows)) if sheet.has_figures(row)]
    counts = {entry: count for row in rows for entry in row if (count := _count(entry))}
    for rate, amount in combinations(sheet.columns, 2):
        priced = [row for row in rows if row[rate].value and row[amount].value]
        is_rate = any(row[rate].figure and row[rate].slack < row[amount].slack for row in priced)
        for quantity in range(amount) if is_rate and amount - rate <= _FARTHEST else ():
            for scale in _SCALES if quantity != rate else ():
                products = [
                    _Product(row[quantity], counts[row[quantity]], row[rate], row[amount], scale)
                    for row in priced
                    if row[quantity] in counts
                ]
                holding = [one for one in products if one.amount.value in one.allowed]
                telling = {one.amount.value for one in holding if one.is_telling}
                if len(telling) >= _FEWEST_HOLDING and 3 * len(holding) >= 2 * len(products):
                    yield products


def _count(entry: Entry) -> Printed | None:
    """The one figure of `800`, `30,000 kWh` or `Delivery, 422 therms at`."""
    figures = [entry.figure] if entry.figure else [found.printed for found in find_figures(entry.text[:100])]
    return figures[0] if len(figures) == 1 and not figures[0].symbol else None


def _finding(
    subject: Subject, sheet: Sheet, one: _Product, cell: Entry, value: Fraction, *, holding: int
) -> Finding:
    assert one.amount.figure is not None
    expected = printed_like(value, cell.figure or one.billed)
    product = f"{printed_like(one.billed.value, one.billed)} × {one.rate.text}"
    return wrong_cell(
        "arithmetic-mismatch",
        subject,
        sheet,
        cell,
        but="the row would multiply out if it were",
        expected=expected,
        notes=(
            f"{product} = {printed_like(one.exact, one.amount.figure)}, but the row has {one.amount.text}",
            f"the same columns multiply out in {holding} other rows",
        ),
        help=SWAPPED,
    )
