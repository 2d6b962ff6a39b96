"""A named figure or table cell: stated, computed, or stated and checked against its formula."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING

from ratebook.calc.amounts import Amount
from ratebook.calc.conversions import as_declared, convert
from ratebook.calc.numbers import Interval, Number, Rounding, face_value, last_place, through
from ratebook.calc.problems import CalcError, EmptyCell, Snippet
from ratebook.calc.scope import Once, Scope
from ratebook.calc.terms import Datum, Frame, Kind, Naming, Term, Trace, Type, quantity
from ratebook.calc.units import Unit
from ratebook.document import Origin

if TYPE_CHECKING:
    from ratebook.calc.tables import Column, Row

_MOST_BITS = 10_000


@cache
def _step(places: int, above: int, below: int) -> Fraction:
    return last_place(places) * Fraction(above, below)


@dataclass(frozen=True, slots=True)
class Precision:
    """How a result is rounded. Without `places` it is left exact."""

    places: int | None = None
    rounding: Rounding = Rounding.HALF_UP

    def apply(self, number: Number, unit: Unit) -> Number:
        if self.places is None:
            return number
        step = _step(self.places, *unit.scale.as_integer_ratio())
        if type(number) is Fraction:
            return self.rounding.to_multiple(number, step)
        return through(lambda value: self.rounding.to_multiple(value, step), number)


@dataclass(frozen=True, slots=True)
class Departure:
    by: Amount  # stated minus computed
    because: str
    origin: Origin


def compile_result(source: Snippet, scope: Scope, declared: Type | None, name: str) -> tuple[Term, Type]:
    """A formula and the type of its result: the declared one, or else what the operands give."""
    term = scope.compile(source)
    if declared:
        return as_declared(term, declared, f"`{name}`"), declared
    if term.type.kind is not Kind.NUMBER or term.type.any_unit:
        return term, term.type
    unit = term.type.unit.tidy()
    return convert(term, unit), quantity(unit)


def within_size(datum: Datum, term: Term) -> Datum:
    number = datum.high if type(datum) is Interval else datum
    if (
        type(number) is Fraction
        and number.numerator.bit_length() + number.denominator.bit_length() > _MOST_BITS
    ):
        raise term.node.error("limit-exceeded", "the result has too many digits to be a real figure")
    return datum


@dataclass(eq=False)
class Value:
    name: str  # in full: `ptp.long_term`, `pf.melded[January].hlh`
    naming: Naming
    origin: Origin  # of the stated figure, or else of the formula
    scope: Scope
    declared: Type | None = None
    stated: Datum = None  # in base units
    amount: Amount | None = None  # the stated figure as typed
    typed: Snippet | None = None  # a cell's text
    formula: Snippet | None = None
    precision: Precision = field(default_factory=Precision)
    rounded: bool = False
    departure: Departure | None = None
    row: Row | None = None
    column: Column | None = None
    broken: CalcError | None = None  # what was typed could not be read

    def __post_init__(self) -> None:
        self._compiled = Once(self.name, self.origin, self._compile)
        self._computed = Once(self.name, self.origin, self.compute)

    @property
    def is_empty(self) -> bool:
        return self.stated is None and self.formula is None and self.broken is None

    @property
    def is_computed(self) -> bool:
        return self.stated is None and self.formula is not None

    @property
    def term(self) -> Term:
        return self._compiled.get()[0]

    @property
    def type(self) -> Type:
        if self.broken:
            raise self.broken.with_traceback(None)
        return self.declared or self._compiled.get()[1]

    @property
    def step(self) -> Fraction:
        """The size of the stated figure's last digit, in base units."""
        assert self.amount
        places = self.precision.places
        # A spreadsheet drops trailing zeros, so declared places count even where they are not typed.
        if places is None or self.amount.places > max(places, 0):
            places = self.amount.places
        return last_place(places) * self.amount.unit.scale

    def read(self, frame: Frame) -> Datum:
        trace = frame.trace
        if self.stated is not None:
            if self.amount:
                trace.reads[self] = None
                if self.rounded and trace.intervals and type(self.stated) is Fraction:
                    return Interval.around(self.stated, self.step)
            return self.stated
        if self.broken:
            raise self.broken.with_traceback(None)
        if self.formula is None:
            raise EmptyCell(self.name, self.origin)
        datum, inner = self._computed.get()
        trace.reads.update(inner.reads)
        return datum if trace.intervals else face_value(datum)

    def compute(self) -> tuple[Datum, Trace]:
        """What the formula gives; rounded to the declared places unless a stated figure is to be compared."""
        frame = Frame(trace=Trace(intervals=True))
        datum = within_size(self.term.run(frame), self.term)
        if self.stated is None and self.type.kind is Kind.NUMBER:
            datum = self.precision.apply(datum, self.type.unit)
        return datum, frame.trace

    def forget(self) -> None:
        """Compute again on the next read, because a stated figure is being tried with another value."""
        self._computed.forget()

    def as_amount(self) -> Amount:
        return self.amount or Amount.of(self.read(Frame()), self.type.unit, self.precision.places)

    def _compile(self) -> tuple[Term, Type]:
        assert self.formula
        scope = self.scope
        if self.row:
            scope = Scope(scope.setting, (self.row.cells, {"this": self.row}, *scope.layers), self)
        return compile_result(self.formula, scope, self.declared, self.naming.name)
