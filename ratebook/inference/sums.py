"""A sum that a table is taken to state, and how much its fitting proves."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ratebook.inference.figures import Interval
from ratebook.inference.tables import Entry

Signed = tuple[int, int]  # 1 or -1, and a row or column


@dataclass(eq=False)
class Sum:
    """`result` is the sum of `terms`, each with its sign."""

    result: Entry
    terms: list[tuple[int, Entry]]
    reason: str = ""  # why the table is taken to say so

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


def chance(sums: Iterable[Sum]) -> float:
    """Roughly, how often unrelated figures of these sizes would fit as well as the sums that hold."""
    likelihood = 1.0
    for total in sums:
        sizes = sorted(abs(entry.value) for _, entry in total.terms)
        if total.holds and len(sizes) > 1 and sizes[-2] and total.result.value:
            likelihood *= min(float(2 * total.slack / sizes[-2]), 1.0)
    return likelihood
