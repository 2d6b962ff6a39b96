"""Ranges with open and closed ends, as band and tier tables have them."""

import re
from dataclasses import dataclass
from fractions import Fraction

from ratebook.calc.amounts import parse_amount
from ratebook.calc.problems import CalcError
from ratebook.calc.units import Unit, Units


@dataclass(frozen=True, slots=True)
class Band:
    low: Fraction | None = None
    high: Fraction | None = None
    holds_low: bool = False
    holds_high: bool = False

    def __contains__(self, value: Fraction) -> bool:
        above = self.low is None or value > self.low or (self.holds_low and value == self.low)
        return above and (self.high is None or value < self.high or (self.holds_high and value == self.high))

    def portion(self, value: Fraction) -> Fraction:
        """How much of the way from zero to `value` lies in this band."""

        def clamp(end: Fraction) -> Fraction:
            end = end if self.low is None else max(end, self.low)
            return end if self.high is None else min(end, self.high)

        return clamp(value) - clamp(Fraction(0))


def parse_band(text: str, units: Units, unit: Unit) -> Band:
    """`28.0 < x <= 31.5` or `x > 35`, with any name in place of x."""
    malformed = CalcError(
        "malformed-value", f"`{text}` is not a band", help="write 28.0 < x <= 31.5, or x > 35"
    )
    pieces = [piece.strip() for piece in re.split(r"([<>]=?|[≤≥])", text)]
    sides, signs = pieces[::2], pieces[1::2]
    names = [index for index, side in enumerate(sides) if side[:1].isalpha()]
    if len(names) != 1 or (len(sides), names[0]) not in ((2, 0), (2, 1), (3, 1)):
        raise malformed
    ends: dict[bool, tuple[Fraction, bool]] = {}
    for index, sign in enumerate(signs):
        bound_first = index < names[0]
        amount = parse_amount(sides[index if bound_first else index + 1], units, unit)
        if amount.unit.dimensions != unit.dimensions:
            raise CalcError(
                "unit-mismatch", f"this band is in {amount.unit}, but its column is in {unit.describe()}"
            )
        ends[(sign[0] in "<≤") == bound_first] = (amount.base, sign not in "<>")
    (low, holds_low), (high, holds_high) = ends.get(True, (None, False)), ends.get(False, (None, False))
    if len(ends) < len(signs) or (low is not None and high is not None and low > high):
        raise malformed
    return Band(low, high, holds_low, holds_high)
