"""Pair the bills of two cycles, and run both on the same determinants."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from functools import cached_property

from ratebook.calc.dates import RatePeriod, day_of
from ratebook.calc.formulas import Formula, Input
from ratebook.calc.numbers import ZERO
from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Datum, Kind, Trace
from ratebook.calc.units import DOLLARS
from ratebook.calc.values import Value
from ratebook.impact.model import Change, exact_sum
from ratebook.impact.years import CycleCopy, NamedYears, lies_in, own_years, years_into
from ratebook.sources import Book
from ratebook.sources.bills import period_of

_ROUNDING = "Rounding"


@dataclass
class Usage:
    """What the bills that were run under one cycle have used of it."""

    bills: set[str] = field(default_factory=set)
    figures: set[tuple[str, str]] = field(default_factory=set)  # each by its file and name
    other_dates: bool = False  # than those of its rate period
    moved_years: bool = False

    def add(self, other: Usage) -> None:
        self.bills |= other.bills
        self.figures |= other.figures
        self.other_dates |= other.other_dates
        self.moved_years |= other.moved_years


class Rates:
    """One cycle, as it is billed."""

    def __init__(self, copy: CycleCopy) -> None:
        self.copy, self.book = copy, copy.open()
        self.period = RatePeriod(**vars(self.book.cycle.period))
        self.usage = Usage()
        self._files = {file.name for file in self.book.cycle.files.values()}
        self.reads: dict[Value, None] = {}  # since `tally`

    def tally(self) -> Usage:
        """The usage, with the figures that have been read."""
        own = (value for value in self.reads if value.origin.file in self._files)
        self.usage.figures |= {(value.origin.file, value.name) for value in own}
        self.reads.clear()
        return self.usage


@dataclass(eq=False)
class Side:
    """A bill in one cycle."""

    rates: Rates
    formula: Formula
    other_rates: Rates
    other_formula: Formula
    _moved: dict[int, Formula] = field(default_factory=dict)  # by the years that its own are moved

    @cached_property
    def _names(self) -> list[str]:
        return [each.name for each in self.formula.inputs]

    @cached_property
    def _charges(self) -> list[str]:
        return [charge.naming.name for charge in self.formula.charges]

    @cached_property
    def _dated(self) -> list[Input]:
        """The first says when the bill is."""
        dated = (each for each in self.formula.inputs if each.type.kind is Kind.DATE or each.is_fiscal_year)
        return sorted(dated, key=lambda each: each.history)

    @cached_property
    def _own_years(self) -> NamedYears:
        return own_years(self.formula, self.other_formula)

    @cached_property
    def _is_plain_sum(self) -> bool:
        """Whether the charges are rounded so that their sum never needs it."""
        places = self.formula.precision.places
        return self.formula.body.type.unit == DOLLARS and all(
            charge.declared and charge.declared.unit == DOLLARS and charge.precision.places == places
            for charge in self.formula.charges
        )

    def amounts(self, given: Mapping[str, Datum]) -> list[Fraction]:
        """Each charge, and then what rounding the bill adds to them."""
        formula = self.formula
        try:
            arguments = formula.defaults | {name: given[name] for name in self._names if name in given}
            if len(arguments) < len(self._names):
                missing = ", ".join(f"`{name}`" for name in self._names if name not in arguments)
                raise CalcError("missing-input", f"`{formula.name}` needs {missing}")
            if self._dated:
                formula = self._for_dates(arguments)
            frame = formula.frame(arguments, Trace(reads=self.rates.reads))
            charges = [frame.variables[name] for name in self._charges]
            return [*charges, ZERO if self._is_plain_sum else formula.result(frame) - exact_sum(charges)]
        except CalcError as error:
            message = f"under {self.rates.book.name}, {error}"
            raise CalcError(error.finding.code, message, help=error.finding.help) from None

    def _for_dates(self, arguments: Mapping[str, Datum]) -> Formula:
        own, other = self.rates.period, self.other_rates.period
        for each in self._dated:
            _refuse_later(arguments[each.name], own, other)
        first = self._dated[0]
        if first.history or lies_in(own, arguments[first.name]):
            return self.formula
        self.rates.usage.other_dates = True
        years = years_into(own, other, arguments[first.name])
        if years not in self._moved:
            self._moved[years] = self.formula
            if years and self._own_years:
                self.rates.usage.moved_years = True
                self._moved[years] = bills_of(self.rates.copy.open(self._own_years, -years))[
                    self.formula.name
                ]
        return self._moved[years]


def _refuse_later(when: date | Fraction, own: RatePeriod, other: RatePeriod) -> None:
    """A test year may lie before both cycles. A date after both is taken for a mistake."""
    if not (own.expires and other.expires):
        return
    last = max(own.expires, other.expires)
    if isinstance(when, date) and day_of(when) > last:
        own.require(when)
    elif not isinstance(when, date) and when > own.fiscal_year(last):
        own.require_fiscal_year(int(when))


@dataclass(eq=False)
class Bill:
    name: str  # `ptp.monthly_bill`
    document: str  # as the book cites it: `PTP-14`
    old: Side
    new: Side

    def __post_init__(self) -> None:
        self.label = self.document  # with the bill's own title, where that is needed to tell it apart

    @cached_property
    def inputs(self) -> dict[str, Input]:
        """Those of either cycle."""
        return {each.name: each for side in (self.old, self.new) for each in side.formula.inputs}

    @cached_property
    def required(self) -> set[str]:
        """The inputs that have no default, but for a month that the meter's readings give."""
        inputs = (each for side in (self.old, self.new) for each in side.formula.inputs)
        return {each.name for each in inputs if not each.default} - {self.month and self.month.name}

    @cached_property
    def meter(self) -> Input | None:
        """The input that takes a table of readings, if there is just one."""
        found = [each for each in self.inputs.values() if each.type.table and each.type.table.readings]
        return found[0] if len(found) == 1 else None

    @cached_property
    def month(self) -> Input | None:
        """The input that says which month of those readings is billed, if just one can."""
        found = [i for i in self.inputs.values() if i.type.kind in (Kind.DATE, Kind.MONTH) and not i.default]
        return found[0] if self.meter and len(found) == 1 and self.period in ("month", "") else None

    @cached_property
    def period(self) -> str:
        """What one bill covers, such as `month`; empty if that is not known."""
        return period_of(*((side.rates.book, side.formula) for side in (self.new, self.old)))

    def amounts(self, given: Mapping[str, Datum]) -> list[Fraction]:
        return self.old.amounts(given) + self.new.amounts(given)

    def require_same_inputs(self) -> None:
        for each in self.old.formula.inputs:
            if not each.type.fits(wanted := self.inputs[each.name].type):
                before = f"`{each.name}` is {each.type} in {self.old.rates.book.name}"
                raise CalcError("unit-mismatch", f"{before}, but {wanted} in {self.new.rates.book.name}")

    @cached_property
    def _lines(self) -> list[tuple[str, int | None, int | None]]:
        """Each charge's label, and its place among the amounts under the old and the new cycle."""
        old, new = (
            {c.naming.name: c.naming.printed for c in s.formula.charges} for s in (self.old, self.new)
        )
        before = {name: place for place, name in enumerate(old)}
        after = {name: place for place, name in enumerate(new, len(old) + 1)}
        return [((old | new)[name], before.get(name), after.get(name)) for name in new | old]

    def changes(self, amounts: Sequence[Fraction]) -> Iterator[Change]:
        """By charge, from what `amounts` gave or from sums of that."""
        for label, old, new in self._lines:
            yield Change(
                label,
                ZERO if old is None else amounts[old],
                ZERO if new is None else amounts[new],
                self.label,
            )
        if any(rests := (amounts[len(self.old.formula.charges)], amounts[-1])):
            yield Change(_ROUNDING, *rests, self.label)


def bills_of(book: Book) -> dict[str, Formula]:
    return {formula.name: formula for formula in book.formulas() if formula.charges}


class Pairing:
    """Two cycles, and the bills that both have. A worker that is sent one opens the cycles again."""

    def __init__(self, old: CycleCopy, new: CycleCopy) -> None:
        self.old, self.new = Rates(old), Rates(new)
        before = bills_of(self.old.book)
        after = {name: formula for name, formula in bills_of(self.new.book).items() if name in before}
        self.bills = {
            name: Bill(
                name,
                new.cites[name.rpartition(".")[0]],
                Side(self.old, before[name], self.new, after[name]),
                Side(self.new, after[name], self.old, before[name]),
            )
            for name in after
        }
        alike = Counter((bill.document, bill.period) for bill in self.bills.values())
        usual = {bill.document: bill.period for bill in reversed(self.bills.values())}
        for bill in self.bills.values():
            if alike[bill.document, bill.period] > 1 or bill.period != usual[bill.document]:
                bill.label += f" {bill.new.formula.naming.printed}"

    @classmethod
    def of(cls, old: Book, new: Book) -> Pairing:
        return cls(CycleCopy(old), CycleCopy(new))

    def __reduce__(self) -> tuple[type[Pairing], tuple[CycleCopy, CycleCopy]]:
        return Pairing, (self.old.copy, self.new.copy)
