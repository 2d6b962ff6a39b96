"""Spreadsheet formulas as text that knows its binding and its unit."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date, datetime
from enum import IntEnum
from fractions import Fraction

from ratebook.calc.dates import Month
from ratebook.calc.numbers import Rounding, last_place
from ratebook.calc.terms import Datum
from ratebook.calc.units import PERCENT, Unit
from ratebook.notation.figures import decimal_text, exact_places

ONE = Fraction(1)
# A spreadsheet holds 1.725 as 1.72499…, so a figure is first settled this many places further on.
_GUARD_PLACES = 7
_COMPARED_PLACES = 9
_LONGEST_TEXT = 255  # inside a formula
_ROUNDERS = {Rounding.HALF_UP: "ROUND", Rounding.DOWN: "ROUNDDOWN", Rounding.UP: "ROUNDUP"}


class NoFormError(Exception):
    """A calculation has no spreadsheet form. The message says why, for the workbook's reader."""


class Binding(IntEnum):
    COMPARE = 1
    JOIN = 2
    ADD = 3
    MULTIPLY = 4
    ATOM = 5


_BINDINGS = {
    "&": Binding.JOIN,
    "+": Binding.ADD,
    "-": Binding.ADD,
    "*": Binding.MULTIPLY,
    "/": Binding.MULTIPLY,
}


@dataclass(frozen=True, slots=True)
class Expr:
    text: str
    scale: Fraction = ONE  # the size of its unit in base units: 1,000 for a figure in MW
    binding: Binding = Binding.ATOM
    typed: bool = False  # a constant or an input cell, which carries no error of binary arithmetic
    literal: Fraction | None = None
    array: bool = False  # must be entered as an array formula

    def to(self, scale: Fraction) -> Expr:
        """The same quantity in a unit of another size."""
        ratio = self.scale / scale
        if ratio == 1:
            return self
        if self.literal is not None:
            return number(self.literal * ratio, scale)
        converted = self if ratio.numerator == 1 else infix(self, "*", number(ratio.numerator))
        converted = converted if ratio.denominator == 1 else infix(converted, "/", number(ratio.denominator))
        return replace(converted, scale=scale)

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


BLANK, TRUE, FALSE, NOT_AVAILABLE = Expr('""'), Expr("TRUE"), Expr("FALSE"), Expr("NA()")
MONTH_NAMES = Expr("{" + ",".join(f'"{month.name}"' for month in Month) + "}")


def scale_of(unit: Unit) -> Fraction:
    """A cell holds 5% as 0.05, and anything else in its own unit."""
    return ONE if unit == PERCENT else unit.scale


def number(value: Fraction | int, scale: Fraction = ONE) -> Expr:
    value = Fraction(value)
    if (places := exact_places(value, 20)) is None:
        return Expr(f"{value.numerator}/{value.denominator}", scale, Binding.MULTIPLY, literal=value)
    binding = Binding.ADD if value < 0 else Binding.ATOM
    return Expr(decimal_text(value, places), scale, binding, typed=True, literal=value)


def constant(datum: Datum, scale: Fraction = ONE) -> Expr:
    if isinstance(datum, bool):
        return TRUE if datum else FALSE
    if isinstance(datum, Fraction):
        return number(datum / scale, scale)
    if isinstance(datum, date):
        day = call("DATE", datum.year, datum.month, datum.day)
        if isinstance(datum, datetime):
            return infix(day, "+", call("TIME", datum.hour, datum.minute, datum.fold))
        return day
    text = datum.name if isinstance(datum, Month) else str(datum)
    if len(text) > _LONGEST_TEXT:
        raise NoFormError(f"a spreadsheet's formula holds no text of more than {_LONGEST_TEXT} characters")
    return Expr('"' + text.replace('"', '""') + '"', typed=True)


def call(name: str, *arguments: Expr | int, scale: Fraction = ONE) -> Expr:
    given = [number(each) if isinstance(each, int) else each for each in arguments]
    return Expr(f"{name}({','.join(each.text for each in given)})", scale, array=any(e.array for e in given))


def infix(left: Expr, sign: str, right: Expr | int) -> Expr:
    """Units are the caller's business, except that products and quotients work theirs out."""
    right = number(right) if isinstance(right, int) else right
    binding = _BINDINGS.get(sign, Binding.COMPARE)
    scale = left.scale if binding is Binding.ADD else ONE
    if binding is Binding.MULTIPLY:
        scale = left.scale * right.scale if sign == "*" else left.scale / right.scale
    if binding is Binding.MULTIPLY and right.literal == 1:
        return replace(left, scale=scale)
    text = left.within(max(binding, Binding.JOIN)) + sign + right.within(binding + 1)
    return Expr(text, scale, binding, array=left.array or right.array)


def alike(*figures: Expr) -> list[Expr]:
    """All in one unit: that of the first that is not a constant."""
    leader = min(figures, key=lambda each: (each.literal is not None, each.literal == 0))
    return [each.to(leader.scale) for each in figures]


def combined(name: str, *figures: Expr) -> Expr:
    same = alike(*figures)
    return call(name, *same, scale=same[0].scale)


def added(left: Expr, sign: str, right: Expr) -> Expr:
    left, right = alike(left, right)
    return infix(left, sign, right)


def choice(condition: Expr, yes: Expr, no: Expr) -> Expr:
    if no not in (BLANK, NOT_AVAILABLE):
        yes, no = alike(yes, no)
    return call("IF", condition, yes, no, scale=yes.scale)


def settled(figure: Expr, places: int = _COMPARED_PLACES) -> Expr:
    return figure if figure.typed else call("ROUND", figure, places, scale=figure.scale)


def compared(left: Expr, sign: str, right: Expr) -> Expr:
    left, right = map(settled, alike(left, right))
    return infix(left, sign, right)


def every(conditions: list[Expr]) -> Expr:
    return call("AND", *conditions) if len(conditions) > 1 else next(iter(conditions), TRUE)


def rounded(figure: Expr, step: Expr, rounding: Rounding) -> Expr:
    """To a multiple of `step`, in the figure's unit."""
    step = step.to(figure.scale)
    places = next((count for count in range(-15, 16) if last_place(count) == step.literal), None)
    if places is not None and rounding in _ROUNDERS:
        return call(_ROUNDERS[rounding], settled(figure, places + _GUARD_PLACES), places, scale=figure.scale)
    steps = settled(infix(figure, "/", step), _GUARD_PLACES)
    if rounding in _ROUNDERS:
        return infix(call(_ROUNDERS[rounding], steps, 0), "*", step)
    is_tie = infix(call("MOD", steps, 1), "=", number(ONE / 2))
    even = infix(call("ROUND", infix(steps, "/", 2), 0), "*", 2)
    return infix(call("IF", is_tie, even, call("ROUND", steps, 0)), "*", step)
