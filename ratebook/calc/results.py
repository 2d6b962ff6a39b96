"""The result of a formula: its type, its rounding and the limit on its size."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from ratebook.calc.conversions import as_declared, convert
from ratebook.calc.numbers import Interval, Number, Rounding, last_place, through
from ratebook.calc.problems import Snippet
from ratebook.calc.scope import Scope
from ratebook.calc.terms import Datum, Kind, Term, Type, quantity
from ratebook.calc.units import Unit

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
        step = self.step(unit)
        return number if step is None else self.to_step(number, step)

    def step(self, unit: Unit) -> Fraction | None:
        """The size of the last digit, in base units."""
        return None if self.places is None else _step(self.places, *unit.scale.as_integer_ratio())

    def to_step(self, number: Number, step: Fraction) -> Number:
        if type(number) is Fraction:
            return self.rounding.to_multiple(number, step)
        return through(lambda value: self.rounding.to_multiple(value, step), number)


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
    if type(number) is Fraction:
        above, below = number.as_integer_ratio()
        if above.bit_length() + below.bit_length() > _MOST_BITS:
            raise term.node.error("limit-exceeded", "the result has too many digits to be a real figure")
    return datum
