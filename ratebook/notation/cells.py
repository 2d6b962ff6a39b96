"""A figure as a table's cell prints it: `$ 0.0935`, `0.00186 (I)`, `($0.03)/kW-Mo`, `9 cents per therm*`."""

import re
from functools import lru_cache
from typing import NamedTuple

from ratebook.notation.figures import DIGITS, Printed, parse_figure
from ratebook.notation.rate_units import RateUnit, money_of, unit_after

# A tariff's change symbol, or the call of a note.
MARK = r"(?:\([A-Z]{1,2}\)|\[[A-Z]\]|[CDILMNRT](?!\w)|\*+|[†‡#|]|\(\d\)|\d/(?!\w)|_+|[¹²³⁴⁵⁶⁷⁸⁹])"
LEADER = r"(?:(?:\. ?){3,}\.|[.…]*…[.…]+)"

_FIGURE = re.compile(rf"[-+−–(\s$€£]*{DIGITS}(?:\s?[%¢])?(?:\s?\)[%¢]?)?")
_MARKS = re.compile(rf"(?:[\s,/]*{MARK})*[\s.;]*")
_CREDIT = re.compile(r"\s?(?:CR|Cr|\(CR\))(?!\w)\.?")
_REMARK = re.compile(r"[\s,*]*(?:(?:of|for|in|or)\s[^\d$¢%]{1,50}|\(?[A-Za-z .-]{1,24}\)?)\**")
_NOTHING = re.compile(r"[$€£]?\s*(?:[-–—]+|N/?A|n/a)")
_IN_WORDS = re.compile(
    r"(?:see|refer to|per (?:rate|schedule|rider|contract)|as (?:per|set|stated|shown|determined)"
    r"|no (?:charge|rate)|none|included|varies|variable$|negotiated|actual cost|at cost|by contract"
    r"|market[- ](?:based|price)|waived|free$|not (?:applicable|available))\b",
    re.IGNORECASE,
)
OPERATORS = ("+", "=", "x", "×", "@")
_LONGEST = 100


class CellFigure(NamedTuple):
    printed: Printed
    unit: RateUnit
    start: int  # of the figure, with its signs and brackets
    stop: int

    @property
    def is_price(self) -> bool:
        """Whether it looks like one. A whole number may as well be a year, a size or a line's number."""
        return bool(self.unit.money or self.printed.places)


@lru_cache(maxsize=16384)
def read_cell(text: str) -> CellFigure | None:
    """The figure that the text is, with any unit and marks after it. `13.8 kV` is none."""
    match = _FIGURE.match(text) if len(text) <= _LONGEST else None
    figure = match[0].strip() if match else ""
    if not match or not (printed := parse_figure(figure)):
        return None
    stop = match.end()
    if credit := _CREDIT.match(text, stop):
        printed, stop = parse_figure("-" + figure) or printed, credit.end()
    marks = _MARKS.match(text, stop)
    unit, end = unit_after(text, marks.end() if marks and marks[0].strip() else stop)
    remarked = unit.per and _REMARK.fullmatch(text, end)
    if not remarked and not _MARKS.fullmatch(text, end) and text[end:].strip() != "each":
        return None
    money = money_of(printed.symbol) or unit.money
    return CellFigure(printed, RateUnit(money, unit.per), text.index(figure), stop)


def is_nothing(text: str) -> bool:
    """A dash or `N/A`, where a figure would stand."""
    match = _NOTHING.match(text)
    return match is not None and unit_after(text, match.end())[1] == len(text)


def is_price_in_words(text: str) -> bool:
    """`No charge` or `See Rider 2`, where a figure would stand."""
    return _IN_WORDS.match(text) is not None
