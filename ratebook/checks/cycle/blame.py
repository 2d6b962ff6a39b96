"""Find the one figure that explains several failed checks, by trying the value that would mend them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ratebook.calc.numbers import Rounding, last_place
from ratebook.calc.values import Value
from ratebook.checks.cycle.ledger import Check, Ledger
from ratebook.checks.cycle.typos import slip_between, undo_slips

# Bounds on the search, for a book in which hundreds of checks fail.
_MOST_SUSPECTS = 60
_MOST_WITNESSES = 4
_MOST_OPERANDS = 300


@dataclass(frozen=True)
class Culprit:
    value: Value
    mended: Fraction  # in base units
    checks: tuple[Check, ...]  # those that fail because of it

    @property
    def slip(self) -> str:
        assert self.value.amount
        return slip_between(self.value.amount, self.mended / self.value.amount.unit.scale)

    @property
    def own_check(self) -> Check | None:
        return next((check for check in self.checks if check.subject is self.value), None)


def find_culprits(ledger: Ledger) -> list[Culprit]:
    """Figures with which two or more checks fail, and none would if the figure had another value."""
    suspicion = Counter(value for check in ledger.checks if check.failed for value in check.verdict.reads)
    suspects = [value for value, count in suspicion.most_common(_MOST_SUSPECTS) if count > 1]
    possible = [culprit for value in suspects if (culprit := _try(ledger, value))]
    possible.sort(key=lambda culprit: (-len(culprit.checks), not culprit.slip, not culprit.own_check))
    culprits: list[Culprit] = []
    explained: set[Check] = set()
    for culprit in possible:
        if explained.isdisjoint(culprit.checks):
            culprits.append(culprit)
            explained.update(culprit.checks)
    return culprits


def consequences(ledger: Ledger, failed: Sequence[Check]) -> set[Check]:
    """The checks that fail only because they read wrong figures, as a total over two wrong rows does."""
    wrong = {c.subject: c for c in failed if isinstance(c.subject, Value) and c.subject.amount}
    followers = {c for c in failed if any(v in wrong and v is not c.subject for v in c.verdict.reads)}
    mended = {
        value: check.verdict.computed + (value.departure.by.base if value.departure else 0)
        for value, check in wrong.items()
        if check not in followers
    }
    if not followers or not mended:
        return set()
    with ledger.supposing(mended):
        return {check for check in followers if check.passes_now()}


def slipped_operands(ledger: Ledger, check: Check) -> list[Culprit]:
    """For a check that fails alone: the figures in which one slip of the fingers would explain it."""
    operands = [value for value in check.verdict.reads if value is not check.subject]
    return [
        Culprit(value, number, (check,))
        for value in (operands if len(operands) <= _MOST_OPERANDS else ())
        if len(ledger.readers[value]) == 1
        for number in _unslipped(value)
        if _mends(ledger, value, number)
    ]


def _unslipped(value: Value) -> list[Fraction]:
    assert value.amount
    return [number * value.amount.unit.scale for number in undo_slips(value.amount)]


def _try(ledger: Ledger, value: Value) -> Culprit | None:
    failed = tuple(check for check in ledger.readers[value] if check.failed)
    # Where rounding lets several values fit, one that a slip explains is the likeliest.
    guesses = dict.fromkeys([*_unslipped(value), *_solutions(ledger, value, failed)])
    fitting = [Culprit(value, number, failed) for number in guesses if _mends(ledger, value, number)]
    return min(fitting, key=lambda culprit: not culprit.slip, default=None)


def _solutions(ledger: Ledger, value: Value, failed: Sequence[Check]) -> Iterator[Fraction]:
    """Where each check's excess would be zero, if it is linear in the figure."""
    assert value.amount
    nudge = value.stated / 16 or value.step
    for check in failed[:_MOST_WITNESSES]:
        with ledger.supposing({value: value.stated + nudge}):
            moved = check.again()
        before, after = check.verdict.excess, moved.excess if moved else None
        if before is not None and after is not None and before != after:
            root = value.stated + nudge * before / (before - after)
            # A dropped digit may have been the last place.
            for step in (value.step, last_place(value.amount.places + 1) * value.amount.unit.scale):
                yield Rounding.HALF_UP.to_multiple(root, step)


def _mends(ledger: Ledger, value: Value, number: Fraction) -> bool:
    checks = sorted(ledger.readers[value], key=lambda check: not check.failed)
    with ledger.supposing({value: number}):
        return all(check.passes_now() for check in checks)
