"""Pair the bills of two cycles, and run both on the same determinants."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from functools import cached_property

from ratebook.calc.dates import RatePeriod
from ratebook.calc.formulas import Formula, Input
from ratebook.calc.numbers import ZERO
from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Datum, Kind, Trace
from ratebook.impact.model import Change, Customer, exact_sum
from ratebook.sources import Book

_ROUNDING = "Rounding"
_FARTHEST_YEARS = 100


@dataclass(eq=False)
class Side:
    """A bill in one cycle."""

    book: Book
    formula: Formula
    moved_dates: bool = False

    @cached_property
    def dated(self) -> list[Input]:
        return [each for each in self.formula.inputs if each.type.kind is Kind.DATE or each.is_fiscal_year]

    def amounts(self, given: Mapping[str, Datum], other: RatePeriod) -> list[Fraction]:
        """Each charge, and then the bill."""
        formula = self.formula
        arguments = formula.defaults | {
            each.name: given[each.name] for each in formula.inputs if each.name in given
        }
        try:
            if len(arguments) < len(formula.inputs):
                missing = ", ".join(f"`{each.name}`" for each in formula.inputs if each.name not in arguments)
                raise CalcError("missing-input", f"`{formula.name}` needs {missing}")
            for each in self.dated:
                arguments[each.name] = self._in_period(each, arguments[each.name], other)
            frame = formula.frame(arguments, Trace())
            return [
                *(frame.variables[charge.naming.name] for charge in formula.charges),
                formula.result(frame),
            ]
        except CalcError as error:
            raise CalcError(
                error.finding.code, f"under {self.book.name}, {error}", help=error.finding.help
            ) from None

    def _in_period(self, parameter: Input, datum: Datum, other: RatePeriod) -> Datum:
        """No date lies in both cycles, so one of the other cycle stands for the same day in this."""
        own = self.formula.scope.setting.period
        if _lies_in(own, parameter, datum) or not _lies_in(other, parameter, datum):
            return datum
        apart = own.effective.year - other.effective.year if own.effective and other.effective else 0
        for years in sorted(range(-_FARTHEST_YEARS, _FARTHEST_YEARS), key=lambda years: abs(years - apart)):
            if _lies_in(own, parameter, moved := _years_on(datum, years)):
                self.moved_dates = True
                return moved
        return datum


def _years_on(datum: Datum, years: int) -> Datum:
    if not isinstance(datum, date):
        return datum + years
    day = 28 if (datum.month, datum.day) == (2, 29) else datum.day
    return datum.replace(year=min(max(datum.year + years, date.min.year), date.max.year), day=day)


def _lies_in(period: RatePeriod, parameter: Input, datum: Datum) -> bool:
    with suppress(CalcError):
        if isinstance(datum, date):
            period.require(datum, history=parameter.history)
        else:
            period.require_fiscal_year(int(datum))
        return True
    return False


@dataclass(eq=False)
class Bill:
    name: str  # `ptp.monthly_bill`
    label: str
    old: Side
    new: Side

    @cached_property
    def inputs(self) -> dict[str, Input]:
        """Those of either cycle."""
        return {each.name: each for side in (self.old, self.new) for each in side.formula.inputs}

    @cached_property
    def required(self) -> set[str]:
        return {
            each.name for side in (self.old, self.new) for each in side.formula.inputs if not each.default
        }

    def amounts(self, given: Mapping[str, Datum]) -> list[Fraction]:
        old, new = (side.formula.scope.setting.period for side in (self.old, self.new))
        return [*self.old.amounts(given, new), *self.new.amounts(given, old)]

    def require_same_inputs(self) -> None:
        for each in self.old.formula.inputs:
            if not each.type.fits(wanted := self.inputs[each.name].type):
                before = f"`{each.name}` is {each.type} in {self.old.book.name}"
                raise CalcError("unit-mismatch", f"{before}, but {wanted} in {self.new.book.name}")

    def changes(self, amounts: list[Fraction]) -> Iterator[Change]:
        """By charge, from what `amounts` gave or from sums of that."""
        split = len(self.old.formula.charges) + 1
        sides = []
        for side, (*charges, total) in ((self.old, amounts[:split]), (self.new, amounts[split:])):
            sides.append(
                {step.naming.name: each for step, each in zip(side.formula.charges, charges, strict=True)}
            )
            if rest := total - exact_sum(charges):
                sides[-1][""] = rest
        old, new = sides
        labels = {
            step.naming.name: step.naming.printed
            for side in (self.old, self.new)
            for step in side.formula.charges
        }
        for name in new | old:
            yield Change(labels.get(name, _ROUNDING), old.get(name, ZERO), new.get(name, ZERO), self.label)


def bills_of(book: Book) -> dict[str, Formula]:
    return {formula.name: formula for formula in book.formulas() if formula.charges}


def paired_bills(old: Book, new: Book) -> dict[str, Bill]:
    """The bills that both cycles have, by name."""
    before = bills_of(old)
    after = {name: formula for name, formula in bills_of(new).items() if name in before}
    chapters = {name: new.chapters[name.partition(".")[0]] for name in after}
    shared = Counter(chapters.values())
    return {
        name: Bill(
            name,
            chapter.cite + (f" {after[name].naming.printed}" if shared[chapter] > 1 else ""),
            Side(old, before[name]),
            Side(new, after[name]),
        )
        for name, chapter in chapters.items()
    }


def date_notes(bills: Mapping[str, Bill]) -> list[str]:
    moved = {
        side.book.name: None for bill in bills.values() for side in (bill.old, bill.new) if side.moved_dates
    }
    return [
        f"Under {name}, dates of the other cycle were moved by whole years into its rate period."
        for name in moved
    ]


@dataclass
class Account:
    """One customer's bills."""

    amounts: dict[Bill, list[list[Fraction]]] = field(default_factory=dict)

    def add(self, bill: Bill, amounts: list[Fraction]) -> None:
        self.amounts.setdefault(bill, []).append(amounts)

    def closed(self, name: str) -> Customer:
        charges = tuple(
            change
            for bill, rows in self.amounts.items()
            for change in bill.changes([exact_sum(column) for column in zip(*rows, strict=True)])
        )
        return Customer(Change.sum_of(name, charges), charges)
