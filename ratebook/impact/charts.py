"""Bar charts, as lengths for a template to draw."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ratebook.calc.numbers import last_place
from ratebook.impact.model import Change, Impact
from ratebook.notation.figures import decimal_text, exact_places

MOST_BARS = 24
_MOST_BANDS = 14
_TAIL = 100  # one customer in this many, at each end, may fall in an open band


@dataclass(frozen=True)
class Bar:
    label: str
    figure: str
    start: float  # in percent of the chart's width
    length: float
    falls: bool


@dataclass(frozen=True)
class Chart:
    title: str
    zero: float
    bars: tuple[Bar, ...]


def _chart(title: str, bars: Sequence[tuple[str, Fraction, str, bool]]) -> Chart:
    sizes = [Fraction(0), *(bar[1] for bar in bars)]
    low, high = min(sizes), max(sizes)

    def width(size: Fraction | int) -> float:
        return round(float(100 * size / ((high - low) or 1)), 2)

    drawn = (
        Bar(label, figure, width(min(size, Fraction(0)) - low), width(abs(size)), falls)
        for label, size, figure, falls in bars
    )
    return Chart(title, width(-low), tuple(drawn))


def chart_of(impact: Impact) -> Chart:
    """A bar for each customer; or, for many, how their changes are spread."""
    totals = [customer.total for customer in impact.customers]
    if len(totals) > MOST_BARS:
        return _spread(totals)
    bars = [(each.name, each.percent or Fraction(0), each.printed()[3], each.change < 0) for each in totals]
    return _chart("Change in each bill, in percent", bars)


def _spread(totals: Sequence[Change]) -> Chart:
    percents = sorted(percent for each in totals if (percent := each.percent) is not None)
    bars = _bands(percents) if percents else []
    if unbilled := len(totals) - len(percents):
        bars.append(("No bill before", Fraction(unbilled), f"{unbilled:,}", False))
    return _chart("Customers, by the change in their bills", bars)


def _bands(percents: Sequence[Fraction]) -> list[tuple[str, Fraction, str, bool]]:
    tail = len(percents) // _TAIL
    low, high = percents[tail], percents[-1 - tail]
    steps = (size * last_place(places) for places in range(2, -300, -1) for size in (1, 2, 5))
    step = next(step for step in steps if (high - low) / step < _MOST_BANDS)
    first, last = math.floor(low / step), math.floor(high / step)
    counts = Counter(min(max(math.floor(percent / step), first - 1), last + 1) for percent in percents)

    def edge(index: int) -> str:
        return decimal_text(index * step, exact_places(step) or 0, grouped=True).replace("-", "−") + "%"

    labels = {index: f"{edge(index)} to under {edge(index + 1)}" for index in range(first, last + 1)}
    labels = {first - 1: f"Under {edge(first)}", **labels, last + 1: f"{edge(last + 1)} or more"}
    return [
        (label, Fraction(counts[index]), f"{counts[index]:,}", index < 0)
        for index, label in labels.items()
        if counts[index] or first <= index <= last
    ]
