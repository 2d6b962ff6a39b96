"""What the same billing determinants cost under two cycles."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from ratebook.notation.figures import decimal_text
from ratebook.write.exhibits import dollars, percent_change, percent_of_change, signed_dollars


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
        return percent_of_change(self.old, self.new)

    def printed(self) -> tuple[str, str, str, str]:
        return (
            dollars(self.old),
            dollars(self.new),
            signed_dollars(self.change),
            percent_change(self.old, self.new),
        )


def count_text(count: Fraction | int) -> str:
    """Of customers, who may be averaged over the months."""
    return decimal_text(Fraction(count), 0 if count == int(count) else 1, grouped=True)


@dataclass(frozen=True, slots=True)
class Customer:
    total: Change  # under the customer's name; like the charges, for all whom it stands for
    charges: tuple[Change, ...]
    weight: Fraction = Fraction(1)  # how many customers it stands for, on the average of its bills
    rate_class: str = ""
    period: str = ""  # that each of its bills covers


@dataclass(frozen=True)
class Group:
    """Customers whose bills may be added: those for one period, or one class of them."""

    name: str
    customers: tuple[Customer, ...]

    @cached_property
    def total(self) -> Change:
        return Change.sum_of("Total", [customer.total for customer in self.customers])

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
    def classes(self) -> tuple[Group, ...]:
        """None, where no customer has a class."""
        if not any(customer.rate_class for customer in self.customers):
            return ()
        return _grouped(self.customers, lambda customer: customer.rate_class)

    @cached_property
    def count(self) -> Fraction:
        return exact_sum([customer.weight for customer in self.customers])

    @cached_property
    def rising(self) -> Fraction:
        return exact_sum([each.weight for each in self.customers if each.total.new > each.total.old])

    @cached_property
    def falling(self) -> Fraction:
        return exact_sum([each.weight for each in self.customers if each.total.new < each.total.old])

    def extremes(self, count: int) -> tuple[Customer, ...]:
        """Those at each end of the changes in dollars, from the greatest increase down."""
        ranked = sorted(self.customers, key=lambda customer: float(customer.total.change), reverse=True)
        return tuple(ranked if len(ranked) <= 2 * count else ranked[:count] + ranked[-count:])


def _grouped(customers: Iterable[Customer], name_of: Callable[[Customer], str]) -> tuple[Group, ...]:
    groups: dict[str, list[Customer]] = defaultdict(list)
    for customer in customers:
        groups[name_of(customer)].append(customer)
    return tuple(Group(name, tuple(members)) for name, members in groups.items())


def period_title(period: str) -> str:
    if not period:
        return "Bills that state no period"
    return f"Bills for {'an' if period == 'hour' else 'a'} {period}"


@dataclass(frozen=True)
class TypicalBills:
    """One bill over a range of usage."""

    title: str
    fixed: str  # the inputs that all its rows share, in words
    heads: tuple[str, ...]  # of the inputs that vary
    rows: tuple[tuple[tuple[str, ...], Change], ...]


@dataclass(frozen=True)
class Note:
    named: str  # for the analyst, with the names that the sources use
    titled: str = ""  # for the exhibits, which print titles; they leave out a note that has none


@dataclass(frozen=True)
class Impact:
    old: str
    new: str
    old_title: str
    title: str  # of the new cycle
    basis: str  # what was billed, in a sentence
    subject: str  # `Customer`, or `Example`
    customers: tuple[Customer, ...]
    typical: tuple[TypicalBills, ...] = ()
    remarks: tuple[Note, ...] = ()
    files: tuple[Path, ...] = ()  # that were written

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(note.named for note in self.remarks)

    @property
    def exhibit_notes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(note.titled for note in self.remarks if note.titled))

    @cached_property
    def periods(self) -> tuple[Group, ...]:
        """The customers by the period of their bills, the largest group first."""
        groups = _grouped(self.customers, lambda customer: customer.period)
        return tuple(sorted(groups, key=lambda group: -len(group.customers)))

    @cached_property
    def is_weighted(self) -> bool:
        return any(customer.weight != 1 for customer in self.customers)

    @property
    def charges(self) -> tuple[Change, ...]:
        return tuple(charge for group in self.periods for charge in group.charges)

    @property
    def total(self) -> Change | None:
        """None where the bills are for different periods: each of `periods` has its own."""
        return self.periods[0].total if len(self.periods) == 1 else None
