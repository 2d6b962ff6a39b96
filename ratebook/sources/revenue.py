"""The proof of revenue: determinants times present and proposed rates, against the revenue requirement."""

from __future__ import annotations

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from ratebook.calc.amounts import Amount, parse_amount
from ratebook.calc.numbers import ZERO, Rounding, last_place
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.terms import Frame, Kind
from ratebook.calc.units import DOLLARS, MONTHS, PLAIN, Unit, Units
from ratebook.calc.values import Value
from ratebook.document import Origin
from ratebook.sources.book import Book
from ratebook.sources.determinants import Determinant
from ratebook.sources.log import Log

_CENT = last_place(2)
_NO_RATE = ("none", "n/a", "-", "–", "—")
_BILLS = re.compile(r"(monthly )?bills?|\w+[- ]months?", re.IGNORECASE)  # as in `customer-months`
_MOST_PLACES = 3  # at which a quantity prints


@dataclass(frozen=True)
class Priced:
    rate: Amount | None  # None where a cycle has no such charge
    factor: Fraction = Fraction(1)  # quantity times rate times this is dollars
    revenue: Fraction = ZERO


@dataclass(frozen=True)
class Line:
    charge: str
    quantity: Fraction
    unit: str
    present: Priced
    proposed: Priced

    @property
    def places(self) -> int:
        return min(Amount.of(self.quantity, PLAIN).places, _MOST_PLACES)


@dataclass(frozen=True)
class Revenue:
    """Of one class, or of all."""

    name: str
    lines: tuple[Line, ...]
    requirement: Fraction | None
    limit: Amount
    origin: Origin  # of the requirement

    @property
    def present(self) -> Fraction:
        return sum((line.present.revenue for line in self.lines), ZERO)

    @property
    def proposed(self) -> Fraction:
        return sum((line.proposed.revenue for line in self.lines), ZERO)

    @property
    def difference(self) -> Fraction:
        return ZERO if self.requirement is None else self.proposed - self.requirement

    @property
    def allowed(self) -> Fraction:
        return self.limit.base * (1 if self.limit.unit.dimensions else abs(self.requirement or ZERO))

    @property
    def is_within_limit(self) -> bool:
        return abs(self.difference) <= self.allowed

    @property
    def most_from_rounding(self) -> Fraction:
        """If every proposed rate were off by half of its last digit."""
        priced = ((line.quantity, line.proposed) for line in self.lines)
        return sum((abs(q) * p.factor * last_place(p.rate.places) / 2 for q, p in priced if p.rate), ZERO)


@dataclass(frozen=True)
class Proof:
    title: str
    classes: tuple[Revenue, ...]
    total: Revenue
    has_present: bool  # a cycle that supersedes none has no present rates


def prove(book: Book, log: Log) -> Proof | None:
    """None if the cycle has no proof, or if it has faults, which go to `log`."""
    if (case := book.revenue_case) is None:
        return None
    old, faults = book.superseded, len(log.findings)
    lines: dict[str, list[Line]] = defaultdict(list)
    for row in case.determinants:
        with log.catching(row.rate.origin):
            lines[row.rate_class].append(_line(row, old, book))
    dollars: dict[Value | None, Fraction] = {}
    for value in filter(None, (case.requirement, *case.by_class.values())):
        with log.catching(value.origin):
            dollars[value] = _dollars(value)
    if len(log.findings) > faults:
        return None

    def revenue(name: str, own: list[Line], stated: Value | None, otherwise: Fraction | None) -> Revenue:
        origin = stated.origin if stated else case.origin
        return Revenue(name, tuple(own), dollars.get(stated, otherwise), case.limit, origin)

    classes = tuple(revenue(name, own, case.by_class.get(name), None) for name, own in lines.items())
    every = [line for own in lines.values() for line in own]
    total = revenue("Total", every, case.requirement, sum(dollars.values(), ZERO))
    return Proof(case.title, classes, total, old is not None)


def _dollars(value: Value) -> Fraction:
    if value.type.kind is not Kind.NUMBER or value.type.unit.dimensions != DOLLARS.dimensions:
        raise CalcError("unit-mismatch", f"a revenue requirement is in dollars, not {value.type}")
    amount: Fraction = value.read(Frame())
    return amount


def _line(row: Determinant, old: Book | None, new: Book) -> Line:
    proposed, present = _rate(row.rate, new), None
    try:
        present = _rate(row.present_rate, old) if old else None
    except CalcError as error:
        hint = "name it in a column `present rate`, or write `none` there for a new charge"
        message = f"this has no present rate in {new.cycle.supersedes}: {error}"
        raise CalcError(error.finding.code, message, row.present_rate.origin, help=hint) from None
    try:
        quantity, unit, label = _quantity(row, proposed or present, new.cycle.setting.units)
        return Line(row.charge, quantity, label, *(_priced(quantity, unit, r) for r in (present, proposed)))
    except CalcError as error:
        raise error.at(row.quantity.origin) from None


def _rate(source: Snippet, book: Book) -> Amount | None:
    if source.text.casefold() in _NO_RATE:
        return None
    term = book.scope.compile(source).require(Kind.NUMBER)
    if term.type.any_unit:
        return None
    if term.op == "value":
        stated: Value = term.target
        return stated.as_amount()
    return term.node.amount or Amount.of(term.run(Frame()), term.type.unit.tidy())


def _quantity(row: Determinant, rate: Amount | None, units: Units) -> tuple[Fraction, Unit, str]:
    """The figure, its unit and how that prints. Without a unit, it is what the rate is charged on."""
    amount, label = parse_amount(row.quantity.text, units), row.unit.text
    charged_on = Unit(tuple((atom, -power) for atom, power in rate.unit.powers if power < 0) if rate else ())
    if not label:
        unit = charged_on if amount.unit == PLAIN else amount.unit
        return amount.number, unit, "bills" if unit == MONTHS else str(unit).replace("*", "-")
    unit = _named_unit(row.unit, charged_on, units)
    if amount.unit not in (PLAIN, unit):
        raise CalcError("unit-mismatch", f"this is in {amount.unit}, but its row says {label}")
    return amount.number, unit, label


def _named_unit(label: Snippet, charged_on: Unit, units: Units) -> Unit:
    with suppress(CalcError):
        return units.parse_heading(label.text)
    if _BILLS.fullmatch(label.text):
        return MONTHS
    if charged_on == PLAIN:  # a count of things, such as reconnections
        return PLAIN
    wanted = "`bills`, the monthly bills of the year" if charged_on == MONTHS else charged_on
    hint = f"the rate is charged on {wanted}"
    raise CalcError("unknown-unit", f"`{label.text}` is not a unit", label.origin, help=hint)


def _priced(quantity: Fraction, unit: Unit, rate: Amount | None) -> Priced:
    if rate is None:
        return Priced(None)
    # Billing demand is given in kW, as the sum over the monthly bills; and a bill may pay a flat amount.
    ways = [unit, *([PLAIN] if unit == MONTHS else [unit * MONTHS] if unit != PLAIN else [])]
    counted = next((way for way in ways if (way * rate.unit).dimensions == DOLLARS.dimensions), None)
    if counted is None:
        message = f"{unit.describe()} times a rate in {rate.unit.describe()} does not give dollars"
        raise CalcError("unit-mismatch", message)
    factor = counted.scale * rate.unit.scale
    return Priced(rate, factor, Rounding.HALF_UP.to_multiple(quantity * rate.number * factor, _CENT))
