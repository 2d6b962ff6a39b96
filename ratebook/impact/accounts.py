"""Add up each customer's bills."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ratebook.impact.bills import Bill
from ratebook.impact.model import Change, Customer, exact_sum
from ratebook.sources.determinants import class_key


class Account(NamedTuple):
    customer: str
    rate_class: str
    bill: str


class Sums(NamedTuple):
    """Of some bills of one account, each taken as many times as its weight."""

    bills: int
    weight: Fraction
    amounts: Sequence[Fraction]

    @classmethod
    def of(cls, rows: Sequence[Sequence[Fraction]], weight: Fraction | int = 1) -> Sums:
        amounts = [exact_sum(column) for column in zip(*rows, strict=True)]
        weighted = amounts if weight == 1 else [weight * amount for amount in amounts]
        return cls(len(rows), Fraction(weight * len(rows)), weighted)

    def plus(self, other: Sums) -> Sums:
        amounts = [ours + theirs for ours, theirs in zip(self.amounts, other.amounts, strict=True)]
        return Sums(self.bills + other.bills, self.weight + other.weight, amounts)


@dataclass
class Accounts:
    sums: dict[Account, Sums] = field(default_factory=dict)

    def add(self, account: Account, sums: Sums) -> None:
        self.sums[account] = self.sums[account].plus(sums) if account in self.sums else sums

    def customers(self, bills: Mapping[str, Bill]) -> Iterator[Customer]:
        """A customer with bills for several periods, or in several classes, stands once for each."""
        grouped: dict[tuple[str, str, str], list[tuple[Bill, Sums]]] = defaultdict(list)
        spellings: dict[str, str] = {}
        for (name, typed_class, bill), sums in self.sums.items():
            rate_class = spellings.setdefault(class_key(typed_class), typed_class)
            grouped[name, rate_class, bills[bill].period].append((bills[bill], sums))
        for (name, rate_class, period), own in grouped.items():
            charges = tuple(change for bill, sums in own for change in bill.changes(sums.amounts))
            weight = exact_sum([sums.weight for _, sums in own]) / sum(sums.bills for _, sums in own)
            yield Customer(Change.sum_of(name, charges), charges, weight, rate_class, period)
