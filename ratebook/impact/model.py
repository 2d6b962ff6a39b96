"""What the same billing determinants cost under two cycles."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ratebook.notation.figures import decimal_text


def exact_sum(amounts: Sequence[Fraction]) -> Fraction:
    """Several times faster than `sum`, which reduces the fraction at every step."""
    ratios = [amount.as_integer_ratio() for amount in amounts]
    common = math.lcm(*{below for _, below in ratios})
    return Fraction(sum(above * (common // below) for above, below in ratios), common)


@dataclass(frozen=True, slots=True)
class Change:
    """In dollars. A charge that a cycle does not have is zero there."""

    name: str
    old: Fraction
    new: Fraction
    bill: str = ""  # for a charge, the bill that it is on

    @classmethod
    def sum_of(cls, name: str, changes: Sequence[Change], bill: str = "") -> Change:
        return cls(name, exact_sum([c.old for c in changes]), exact_sum([c.new for c in changes]), bill)

    @property
    def change(self) -> Fraction:
        return self.new - self.old

    @property
    def percent(self) -> Fraction | None:
        """Signed as the change is, so that a larger credit is a reduction. None where there was no charge."""
        return 100 * self.change / abs(self.old) if self.old else None

    def printed(self) -> tuple[str, str, str, str]:
        if self.percent is None:
            percent = "new" if self.new else "—"
        else:
            percent = signed(self.percent, decimal_text(abs(self.percent), 2, grouped=True) + "%")
        return dollars(self.old), dollars(self.new), signed(self.change, dollars(abs(self.change))), percent


def dollars(amount: Fraction) -> str:
    return ("−$" if amount < 0 else "$") + decimal_text(abs(amount), 2, grouped=True)


def signed(number: Fraction, size: str) -> str:
    return ("+" if number > 0 else "−" if number < 0 else "") + size


@dataclass(frozen=True)
class Customer:
    total: Change  # under the customer's name
    charges: tuple[Change, ...]


@dataclass(frozen=True)
class Impact:
    old: str
    new: str
    title: str  # of the new cycle
    basis: str  # what was billed, in a sentence
    subject: str  # `Customer`, or `Example`
    customers: tuple[Customer, ...]
    notes: tuple[str, ...] = ()

    @cached_property
    def charges(self) -> tuple[Change, ...]:
        """Each charge of each bill, over all customers."""
        bills: dict[str, dict[str, list[Change]]] = defaultdict(lambda: defaultdict(list))
        for customer in self.customers:
            for charge in customer.charges:
                bills[charge.bill][charge.name].append(charge)
        return tuple(
            Change.sum_of(name, each, bill)
            for bill, charges in bills.items()
            for name, each in charges.items()
        )

    @cached_property
    def total(self) -> Change:
        return Change.sum_of("Total", [customer.total for customer in self.customers])

    def extremes(self, count: int) -> tuple[Customer, ...]:
        """Those at each end of the changes in dollars, from the greatest increase down."""
        ranked = sorted(self.customers, key=lambda customer: customer.total.change, reverse=True)
        return tuple(ranked if len(ranked) <= 2 * count else ranked[:count] + ranked[-count:])
