"""Exact numbers, rounding, and the intervals that rounded figures stand for."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from enum import Enum
from fractions import Fraction
from functools import cache

from ratebook.immutable import immutable

ZERO = Fraction(0)
_MANY = 20  # addends, from which a common denominator pays
# The ends of an interval are not in it: 2.5 would have been printed as 3, not 2.
_NEARLY_HALF = Fraction(1, 2) - Fraction(1, 10**40)


class Rounding(Enum):
    HALF_UP = "half up"
    HALF_EVEN = "half even"
    DOWN = "down"
    UP = "up"

    def to_multiple(self, value: Fraction, step: Fraction) -> Fraction:
        # Whole-number arithmetic: bills round several charges for each of many customers.
        (above, below), (step_above, step_below) = value.as_integer_ratio(), step.as_integer_ratio()
        numerator, denominator = above * step_below, below * step_above
        whole, rest = divmod(abs(numerator), denominator)
        if not rest:
            return value
        if self is _HALF_UP:
            whole += 2 * rest >= denominator
        elif self is Rounding.HALF_EVEN:
            whole += 2 * rest > denominator or (2 * rest == denominator and whole % 2 == 1)
        elif self is Rounding.UP:
            whole += rest > 0
        return Fraction((whole if numerator >= 0 else -whole) * step_above, step_below)


_HALF_UP = Rounding.HALF_UP  # an enum is slow to look a member up


@immutable
class Interval:
    """A result from rounded figures: `printed` takes them at face value; the truth lies between the ends."""

    printed: Fraction
    low: Fraction
    high: Fraction

    @classmethod
    def around(cls, printed: Fraction, step: Fraction) -> Interval:
        reach = step * _NEARLY_HALF
        return cls(printed, printed - reach, printed + reach)

    def __neg__(self) -> Interval:
        return Interval(-self.printed, -self.high, -self.low)

    def __abs__(self) -> Interval:
        return Interval(abs(self.printed), max(self.low, -self.high, ZERO), max(-self.low, self.high))

    def __add__(self, other: Number) -> Interval:
        other = widen(other)
        return Interval(self.printed + other.printed, self.low + other.low, self.high + other.high)

    def __sub__(self, other: Number) -> Interval:
        return self + -other

    def __rsub__(self, other: Number) -> Interval:
        return -self + other

    def __mul__(self, other: Number) -> Interval:
        other = widen(other)
        if self.low.numerator >= 0 and other.low.numerator >= 0:
            return Interval(self.printed * other.printed, self.low * other.low, self.high * other.high)
        corners = [a * b for a in (self.low, self.high) for b in {other.low, other.high}]
        return Interval(self.printed * other.printed, min(corners), max(corners))

    def __truediv__(self, other: Number) -> Interval:
        other = widen(other)
        if other.low <= 0 <= other.high:
            raise ZeroDivisionError
        return self * Interval(1 / other.printed, 1 / other.high, 1 / other.low)

    def __rtruediv__(self, other: Number) -> Interval:
        return widen(other) / self

    def __pow__(self, exponent: int) -> Interval:
        if exponent < 0:
            return Fraction(1) / self**-exponent
        base = abs(self) if exponent % 2 == 0 else self
        return Interval(base.printed**exponent, base.low**exponent, base.high**exponent)

    __radd__ = __add__
    __rmul__ = __mul__


Number = Fraction | Interval


def widen(number: Number) -> Interval:
    return number if isinstance(number, Interval) else Interval(number, number, number)


def face_value(number: Number) -> Fraction:
    return number.printed if isinstance(number, Interval) else number


def is_below(one: Fraction, other: Fraction) -> bool:
    """Several times faster than `<`, which first asks what kind of number the other is."""
    (above, below), (other_above, other_below) = one.as_integer_ratio(), other.as_integer_ratio()
    return above * other_below < other_above * below


def through(rising: Callable[[Fraction], Fraction], number: Number) -> Number:
    """Apply a function that never falls."""
    if isinstance(number, Interval):
        return Interval(rising(number.printed), rising(number.low), rising(number.high))
    return rising(number)


def extreme(pick: Callable[[Iterable[Fraction]], Fraction], numbers: list[Number]) -> Number:
    """`min` or `max` of numbers of which some may be intervals."""
    exact = [number for number in numbers if type(number) is Fraction]
    if len(exact) == len(numbers):
        return pick(exact)
    wide = [widen(number) for number in numbers]
    return Interval(pick(n.printed for n in wide), pick(n.low for n in wide), pick(n.high for n in wide))


def total(numbers: list[Number]) -> Number:
    if len(numbers) < _MANY or not all(type(number) is Fraction for number in numbers):
        return sum(numbers, ZERO)
    wholes, denominator = over_one_denominator(numbers)
    return Fraction(sum(wholes), denominator)


def over_one_denominator(numbers: list[Number]) -> tuple[list[int], int]:
    """Their face values as whole numbers, which add and compare many times as fast as fractions."""
    ratios = [face_value(n).as_integer_ratio() for n in numbers]
    common = math.lcm(*{below for _, below in ratios})
    return [above * (common // below) for above, below in ratios], common


def square_root(value: Fraction) -> Fraction:
    """Exact where the root is a fraction, and otherwise cut at 30 places."""
    value = max(value, ZERO)
    root = Fraction(math.isqrt(value.numerator), math.isqrt(value.denominator))
    return root if root * root == value else Fraction(math.isqrt(int(value * 10**60)), 10**30)


@cache
def last_place(places: int) -> Fraction:
    """The size of the last printed digit: 1/100 for two places, 1,000 for minus three."""
    return Fraction(1, 10**places) if places >= 0 else Fraction(10**-places)
