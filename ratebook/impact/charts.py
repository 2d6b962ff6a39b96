"""Bar charts, as lengths for a template to draw."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ratebook.calc.numbers import last_place
from ratebook.impact.model import Customer, Group, count_text, exact_sum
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


def chart_of(group: Group) -> Chart:
    """A bar for each customer; or, for many, how their changes are spread."""
    if len(group.customers) > MOST_BARS:
        return _spread(group.customers)
    totals = [customer.total for customer in group.customers]
    bars = [(each.name, each.percent or Fraction(0), each.printed()[3], each.change < 0) for each in totals]
    return _chart("Change in each bill, in percent", bars)


def _spread(customers: Sequence[Customer]) -> Chart:
    percents = [(percent, each.weight) for each in customers if (percent := each.total.percent) is not None]
    bars = _bands(sorted(percents, key=lambda pair: float(pair[0]))) if percents else []
    if unbilled := exact_sum([each.weight for each in customers if not each.total.old]):
        bars.append(("No bill before", unbilled, count_text(unbilled), False))
    return _chart("Customers, by the change in their bills", bars)


def _bands(percents: Sequence[tuple[Fraction, Fraction]]) -> list[tuple[str, Fraction, str, bool]]:
    """From each change in percent, rising, with the number of customers who have it."""
    tail = len(percents) // _TAIL
    low, high = percents[tail][0], percents[-1 - tail][0]
    steps = (size * last_place(places) for places in range(2, -300, -1) for size in (1, 2, 5))
    step = next(step for step in steps if (high - low) / step < _MOST_BANDS)
    first, last = math.floor(low / step), math.floor(high / step)
    counts: dict[int, Fraction] = defaultdict(Fraction)
    for percent, weight in percents:
        counts[min(max(percent // step, first - 1), last + 1)] += weight

    def edge(index: int) -> str:
        return decimal_text(index * step, exact_places(step) or 0, grouped=True).replace("-", "−") + "%"

    labels = {index: f"{edge(index)} to under {edge(index + 1)}" for index in range(first, last + 1)}
    labels = {first - 1: f"Under {edge(first)}", **labels, last + 1: f"{edge(last + 1)} or more"}
    return [
        (label, counts[index], count_text(counts[index]), index < 0)
        for index, label in labels.items()
        if counts[index] or first <= index <= last
    ]
