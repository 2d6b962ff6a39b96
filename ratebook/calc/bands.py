"""Ranges with open and closed ends, as band and tier tables have them."""

import re
from dataclasses import dataclass, field, replace
from fractions import Fraction

from ratebook.calc.amounts import Amount, parse_amount
from ratebook.calc.numbers import ZERO, last_place
from ratebook.calc.problems import CalcError
from ratebook.calc.units import MONTHS, PLAIN, Unit, Units
from ratebook.notation.bands import BandWords, Begins, read_band


@dataclass(frozen=True, slots=True)
class Band:
    low: Fraction | None = None
    high: Fraction | None = None
    holds_low: bool = False
    holds_high: bool = False
    is_block: bool = field(default=False, compare=False, repr=False)  # given by its size: `Next 1,000 kWh`

    def __contains__(self, value: Fraction) -> bool:
        above = self.low is None or value > self.low or (self.holds_low and value == self.low)
        return above and (self.high is None or value < self.high or (self.holds_high and value == self.high))

    def portion(self, value: Fraction) -> Fraction:
        """How much of the way from zero to `value` lies in this band."""

        def clamp(end: Fraction) -> Fraction:
            end = end if self.low is None else max(end, self.low)
            return end if self.high is None else min(end, self.high)

        return clamp(value) - clamp(Fraction(0))


def parse_band(text: str, units: Units, unit: Unit, previous: Band | None = None) -> Band:
    """`28.0 < x <= 31.5`, with any name in place of x; or words, which may go on from the `previous` band."""
    if inequality := _inequality(text):
        band = _between_signs(*inequality, units, unit)
    else:
        words = read_band(text)
        band = band_in_words(words, units, unit, previous) if words else None
    if band is None or (band.low is not None and band.high is not None and band.low > band.high):
        hint = "write it as First 500 kWh, Next 1,000 kWh, Over 1,500 kWh, 51 to 200, or 28.0 < x <= 31.5"
        raise CalcError("malformed-value", f"`{text}` is not a band", help=hint)
    return band


def _inequality(text: str) -> tuple[list[str], list[str], int] | None:
    """The sides and signs of `28.0 < x <= 31.5`, and which side is the name."""
    pieces = [piece.strip() for piece in re.split(r"([<>]=?|[≤≥])", text)]
    sides, signs = pieces[::2], pieces[1::2]
    names = [index for index, side in enumerate(sides) if side[:1].isalpha()]
    is_one = len(names) == 1 and (len(sides), names[0]) in ((2, 0), (2, 1), (3, 1))
    return (sides, signs, names[0]) if is_one else None


def unit_in_words(text: str, units: Units) -> Unit:
    """The unit that a band's words name, for a column that declares none."""
    words = None if _inequality(text) else read_band(text)
    amounts = [words.size, *(end.amount for end in (words.high, words.low) if end)] if words else []
    return next((_amount(each, units, PLAIN).unit for each in amounts if each), PLAIN)


def band_in_words(words: BandWords, units: Units, unit: Unit, previous: Band | None) -> Band:
    before = previous if previous and previous.high is not None else None
    high, holds_high = (
        (_end(words.high.amount, units, unit).base, words.high.inclusive) if words.high else (None, False)
    )
    low: Fraction | None = None
    holds_low = False
    if words.begins is Begins.AT_ZERO:
        low, holds_low = ZERO, True
    elif words.low:
        low, holds_low = _start(_end(words.low.amount, units, unit), words, before)
    elif before and before.high is not None and (high is None or before.high < high):
        low, holds_low = before.high, not before.holds_high
    elif words.needs_previous:
        hint = "put a band with an end before it, such as First 500 kWh"
        raise CalcError(
            "malformed-value", "this band goes on from the one before, and none ends there", help=hint
        )
    if words.size and low is not None:
        return Band(low, low + _end(words.size, units, unit).base, holds_low, True, is_block=True)
    return Band(low, high, holds_low, holds_high)


def _start(low: Amount, words: BandWords, before: Band | None) -> tuple[Fraction, bool]:
    """`51 to 200` counts from the 51st unit, which begins where `0 to 50` ends."""
    assert words.low
    counted_from = low.base - last_place(low.places) * low.unit.scale
    if words.low.inclusive and before and before.holds_high and before.high is not None:
        if before.high == counted_from or (before.high == low.base and words.is_range):
            return before.high, False
    elif words.is_range and before is None and counted_from == 0:
        return ZERO, True
    return low.base, words.low.inclusive


def _amount(text: str, units: Units, unit: Unit) -> Amount:
    figure, _, words = text.partition(" ")
    try:
        return parse_amount(text, units, unit)
    except CalcError:
        if not words:
            raise
        return parse_amount(figure, units, units.parse_heading(words))  # such as `KWH`


def _end(text: str, units: Units, unit: Unit) -> Amount:
    amount = _amount(text, units, unit)
    if amount.unit.dimensions == (unit * MONTHS).dimensions:  # the words may leave `per month` unsaid
        amount = replace(amount, unit=amount.unit / MONTHS)
    if amount.unit.dimensions != unit.dimensions:
        raise CalcError(
            "unit-mismatch", f"this band is in {amount.unit}, but its column is in {unit.describe()}"
        )
    return amount


def _between_signs(sides: list[str], signs: list[str], name: int, units: Units, unit: Unit) -> Band | None:
    ends: dict[bool, tuple[Fraction, bool]] = {}
    for index, sign in enumerate(signs):
        bound_first = index < name
        amount = _end(sides[index if bound_first else index + 1], units, unit)
        ends[(sign[0] in "<≤") == bound_first] = (amount.base, sign not in "<>")
    (low, holds_low), (high, holds_high) = ends.get(True, (None, False)), ends.get(False, (None, False))
    return Band(low, high, holds_low, holds_high) if len(ends) == len(signs) else None
