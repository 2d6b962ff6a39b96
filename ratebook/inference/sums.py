"""A sum that a table is taken to state, and how much its fitting proves."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import gcd, prod

from ratebook.inference.figures import Interval
from ratebook.inference.tables import Entry

IMPLIES_A_TOTAL = re.compile(
    r"\b(?:net|sum|combined|overall|all-in|bundled"
    r"|(?:billing|billed|effective|tariff) rate|price to compare)\b",
    re.IGNORECASE,
)

_FEWEST_DIGITS = 3  # significant ones, of which one may be wrong

Signed = tuple[int, int]  # 1 or -1, and a row or column


@dataclass(eq=False)
class Sum:
    """`result` is the sum of `terms`, each with its sign."""

    result: Entry
    terms: list[tuple[int, Entry]]
    reason: str = ""  # why the table is taken to say so
    doubted: bool = False  # it fails, but more likely because the table does not claim it

    @cached_property
    def computed(self) -> Fraction:
        return sum((entry.value if sign > 0 else -entry.value for sign, entry in self.terms), Fraction(0))

    @cached_property
    def slack(self) -> Fraction:
        return sum((entry.slack for _, entry in self.terms), self.result.slack)

    @cached_property
    def holds(self) -> bool:
        return abs(self.result.value - self.computed) <= self.slack

    @property
    def entries(self) -> list[Entry]:
        return [self.result, *(entry for _, entry in self.terms if entry.figure)]

    def needs(self, entry: Entry) -> Interval:
        """What the entry would have to be for the sum to hold, were all the others right."""
        sign = -1 if entry is self.result else next(sign for sign, term in self.terms if term is entry)
        return Interval.about(entry.value + sign * (self.result.value - self.computed), self.slack)

    def mended_by_a_swap(self) -> bool:
        return any(self.needs(entry).first_of(entry.swaps) is not None for entry in self.entries)

    def mended_by_a_slip(self) -> bool:
        """Would it hold but for two swapped digits, or one wrong digit among several?"""
        return self.mended_by_a_swap() or any(map(self._has_one_wrong_digit, self.entries))

    def _has_one_wrong_digit(self, entry: Entry) -> bool:
        printed, needed = (str(abs(value) / self._step) for value in (entry.value, self.needs(entry).middle))
        is_long = len(printed.rstrip("0")) >= _FEWEST_DIGITS and len(printed) == len(needed)
        return is_long and sum(a != b for a, b in zip(printed, needed, strict=True)) == 1

    @cached_property
    def chance(self) -> float:
        """Roughly, how often unrelated figures of these sizes would fit as well."""
        sizes = sorted(abs(entry.value) for _, entry in self.terms)
        if len(sizes) < 2 or not sizes[-2] or not self.result.value:
            return 1.0
        # Round figures fit more easily than their decimals suggest: $5.00 + $10.00 = $15.00.
        grain = self._step * gcd(*(int(entry.value / self._step) for entry in self.entries))
        window = max(grain, 2 * abs(self.result.value - self.computed) + self._step if self.holds else 0)
        return min(float((window if self.holds else self._window_of_swaps(grain)) / sizes[-2]), 1.0)

    @cached_property
    def _step(self) -> Fraction:
        return Fraction(1, 10 ** max(entry.figure.places for entry in self.entries if entry.figure))

    def _window_of_swaps(self, grain: Fraction) -> Fraction | float:
        """How wide a range of results a swap would have mended as well as it mends this one."""
        if not self.mended_by_a_swap():
            return float("inf")
        count = sum(len(entry.swaps) for entry in self.entries)
        exact = any(self.needs(entry).middle in entry.swaps for entry in self.entries)
        # Only the swaps in the leading digits reach far, and they are about a third of all.
        return count * (grain if exact else max(grain, 2 * self.slack)) / 3


def chance(sums: Iterable[Sum], *, with_typos: bool = False) -> float:
    """Of all those that hold, and `with_typos` those that a swap would mend. A copy adds nothing."""
    distinct = {tuple(entry.value for entry in one.entries): one for one in sums}
    return prod(one.chance for one in distinct.values() if one.holds or with_typos)
