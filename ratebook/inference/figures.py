"""Printed figures as the intervals that they were rounded from."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from ratebook.notation.cells import MARK, read_cell
from ratebook.notation.figures import Printed, decimal_text, parse_figure


@dataclass(frozen=True, slots=True)
class Interval:
    low: Fraction
    high: Fraction

    @classmethod
    def about(cls, middle: Fraction, slack: Fraction) -> "Interval":
        return cls(middle - slack, middle + slack)

    @property
    def middle(self) -> Fraction:
        return (self.low + self.high) / 2

    def __contains__(self, value: Fraction) -> bool:
        return self.low <= value <= self.high

    def first_of(self, values: Iterable[Fraction]) -> Fraction | None:
        return next((value for value in values if value in self), None)

    def meets(self, other: "Interval") -> bool:
        return self.low <= other.high and other.low <= self.high


def cell_figure(text: str) -> Printed | None:
    """The figure in a table's cell. A dash alone is zero."""
    text = text.strip()[:300]
    if re.fullmatch(rf"[-–—]{{1,2}}(?:\s*{MARK})*", text):
        return Printed(Fraction(0), 0)
    # Swapped digits can put a zero first, `022,892`, and the figure must not drop out of its sum for that.
    text = re.sub(r"(?<![\d,.])0[0,]*(?=\d[\d,]*,\d{3}\b)|(?<![\d,.])0+,(?=\d{3}\b)", "", text)
    return cell.printed if (cell := read_cell(text)) else parse_figure(text)


def slack(figure: Printed) -> Fraction:
    """How far the true value may lie from the printed one. A zero without decimals is taken as nothing."""
    return Fraction(1, 2 * 10**figure.places) if figure.value or figure.places else Fraction(0)


def swaps(figure: Printed, text: str) -> Iterator[Fraction]:
    """What the figure, printed as `text`, would be with two of its digits exchanged: neighbours first."""
    written = re.search(r"[0-9][0-9,]*(?:\.[0-9]+)?", text)
    digits = re.sub(r"[^0-9]", "", written[0])[:20] if written else ""
    for distance in range(1, len(digits)):
        for first in range(len(digits) - distance):
            swapped, second = list(digits), first + distance
            swapped[first], swapped[second] = digits[second], digits[first]
            if digits[first] != digits[second]:
                yield Fraction(int("".join(swapped)), 10**figure.places) * (-1 if figure.value < 0 else 1)


def printed_like(value: Fraction, model: Printed) -> str:
    digits = decimal_text(abs(value), model.places, grouped=model.grouped or model.symbol == "$")
    text = digits + model.symbol if model.symbol in ("%", "¢") else model.symbol + digits
    if value >= 0:
        return text
    return f"({text})" if model.bracketed else f"-{text}"
