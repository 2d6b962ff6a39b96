"""A figure with its unit, as typed and as printed."""

import re
from enum import Enum
from fractions import Fraction
from functools import lru_cache

from ratebook.calc.numbers import ZERO, last_place
from ratebook.calc.problems import CalcError
from ratebook.calc.units import DOLLARS, PERCENT, PLAIN, Unit, Units
from ratebook.immutable import immutable
from ratebook.notation.figures import decimal_text, exact_places, parse_figure
from ratebook.notation.typed_figures import PLAIN_DECIMAL, says_no_charge, without_exponent

_FIGURE_THEN_UNIT = re.compile(
    r"(\$\s*[-–—]+$|[-−–+($\s]*[\d,.]*\d(?:\s*%?\s*\)\s*%?|\s*%(?![*/]))?)\s*(.*)", re.DOTALL
)
_MAGNITUDES = {"$k": " thousand", "$M": " million", "$B": " billion"}
_INEXACT_PLACES = 6


class Wording(Enum):
    WORDS = "words"  # $1.298 per kilowatt per month
    SHORT = "short"  # $1.298/kW/mo
    NUMBER = "number"  # $1.298
    DIGITS = "digits"  # 1.298


@immutable
class Amount:
    number: Fraction  # in `unit`
    unit: Unit
    places: int
    digits: str = ""  # as typed, without sign or symbol
    bracketed: bool = False
    words: str = ""  # `No charge`, where that was typed for zero

    @classmethod
    def of(cls, base: Fraction, unit: Unit, places: int | None = None) -> "Amount":
        """A result, to `places` or else to as many as it needs."""
        number = base if unit.is_base else base / unit.scale
        if places is None:
            places = exact_places(number, 10)
            if places is None:
                places = _INEXACT_PLACES + (3 if abs(number) < Fraction(1, 1000) else 0)
            elif places == 1 and unit == DOLLARS:
                places = 2
        return cls(number, unit, max(places, 0))

    @property
    def base(self) -> Fraction:
        return self.number if self.unit.is_base else self.number * self.unit.scale

    @property
    def is_exact(self) -> bool:
        """Whether the printed places hold all of the number."""
        return last_place(self.places).denominator % self.number.denominator == 0

    def __str__(self) -> str:
        """As it would be typed in the sources."""
        return f"{decimal_text(self.number, self.places)} {self.unit}".strip()

    def pieces(self, wording: Wording) -> tuple[str, str]:
        """The figure with its sign and symbol, and the rest of the unit."""
        if self.words:
            return self.words, ""
        above, below = list(self.unit.above), self.unit.below
        money = above.pop(0) if above and above[0].symbol.startswith("$") else None
        percent = self.unit == PERCENT and wording is not Wording.WORDS
        figure = self._digits()
        if wording is not Wording.DIGITS:
            figure = ("$" if money else "") + figure + ("%" if percent else "")
        if self.number.numerator < 0:
            figure = f"({figure})" if self.bracketed else "−" + figure
        if wording in (Wording.NUMBER, Wording.DIGITS) or percent:
            return figure, ""
        rest = _MAGNITUDES.get(money.symbol, "") if money else ""
        one = self.number == 1 and not self.places
        if wording is Wording.WORDS:
            names = [atom.singular for atom in above[:-1]] + [
                a.singular if one else a.plural for a in above[-1:]
            ]
            per = [f" per {atom.singular}" for atom in below]
        else:
            names = [a.plural if a.symbol == a.singular and not one else a.symbol for a in above]
            per = [f"/{atom.symbol}" for atom in below]
        return figure, rest + (" " + "-".join(names) if names else "") + "".join(per)

    def text(self, wording: Wording = Wording.SHORT) -> str:
        return "".join(self.pieces(wording))

    def _digits(self) -> str:
        whole = abs(self.number.numerator) // self.number.denominator
        long = whole >= (10_000 if self.digits else 1000) and self.unit != PLAIN
        if self.digits and not long:
            return self.digits
        return decimal_text(abs(self.number), self.places, grouped=long or whole >= 10_000)


@lru_cache(maxsize=8192)
def parse_amount(text: str, units: Units, default: Unit = PLAIN) -> Amount:
    """Read `1.298 $/kW/mo`, `$300 million` or `($1,568)`. A bare figure is in the unit `default`."""
    if plain := PLAIN_DECIMAL.fullmatch(text):  # as a year of readings is
        decimals = plain[2] or ""
        return Amount(
            Fraction(int(plain[1] + decimals), 10 ** len(decimals)), default, len(decimals), text.lstrip("-")
        )
    if says_no_charge(text.strip()):
        return Amount(ZERO, default, 0, words=text.strip())
    match = _FIGURE_THEN_UNIT.fullmatch(without_exponent(text.strip()))
    printed = parse_figure(match.group(1)) if match else None
    if match is None or printed is None:
        hint = "write it as 1,234.56, with a point for decimals" if re.search(r"\d,\d", text) else ""
        raise CalcError("malformed-figure", f"`{text}` is not a figure", help=hint)
    rest = match.group(2)
    if rest[:1].isdigit() or re.fullmatch(r"[eE][-+]?\d+|-", rest):
        hint = "write it out in full, with any sign in front and without spaces"
        raise CalcError("malformed-figure", f"`{text}` is not a figure", help=hint)
    if printed.symbol == "$" and rest:
        unit = units.parse(rest if re.match("thousand|million|billion", rest) else "$" + rest)
    elif printed.symbol == "$":
        unit = default if str(default).startswith("$") else DOLLARS
    elif rest == "¢" and str(default).startswith(("$/", "cents/", "mills/")):
        unit = units.parse("cents/" + str(default).partition("/")[2])
    elif printed.symbol or rest:
        unit = units.parse(printed.symbol + rest)
    else:
        unit = default
    digits = re.search(r"[\d,.]*\d", match.group(1))
    return Amount(printed.value, unit, printed.places, digits.group() if digits else "", printed.bracketed)
