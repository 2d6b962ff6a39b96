"""Seeded typos in the sample cycles' figures, and whether `check` notices each."""

import random
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from ratebook.calc.values import Value
from ratebook.checks.cycle.ledger import Ledger
from ratebook.sources import Project
from tests.support import SOURCES


@dataclass(frozen=True)
class Typo:
    value: Value
    kind: str
    typed: str

    @property
    def size(self):
        """In units of the figure's last digit."""
        return abs(Fraction(self.typed) * self.value.amount.unit.scale - self.value.stated) / self.value.step


def sample_ledger():
    project = Project(SOURCES)
    return Ledger([project.open(name) for name in project.cycles()])


def typos(value, chance):
    """Swapped digits, a dropped digit and a wrong sign, as far as each changes the figure."""
    sign, text = "-" * (value.amount.number < 0), value.amount.digits.replace(",", "") or "0"
    places = [at for at, character in enumerate(text) if character.isdigit()]
    swaps = [f"{text[:a]}{text[b]}{text[a + 1 : b]}{text[a]}{text[b + 1 :]}" for a, b in pairwise(places)]
    drops = [text[:at] + text[at + 1 :] for at in places if len(places) > 1]
    kinds = {
        "swapped digits": [sign + each for each in swaps],
        "a dropped digit": [sign + each for each in drops],
        "a wrong sign": [text if sign else "-" + text],
    }
    for kind, texts in kinds.items():
        if changed := [each for each in texts if Fraction(each) != value.amount.number]:
            yield Typo(value, kind, chance.choice(changed))


def is_noticed(ledger, typo):
    with ledger.supposing({typo.value: Fraction(typo.typed) * typo.value.amount.unit.scale}):
        return not all(check.passes_now() for check in ledger.readers[typo.value])


def rounding_allowance(ledger, value):
    """A bound from arithmetic alone: a last digit for the figure and for each rounded one in its check."""
    [own] = (check for check in ledger.readers[value] if check.subject is value)
    rounded = [other for other in own.verdict.reads if other.rounded and other is not value]
    is_sum = all(term.op not in "*/" for term in value.term.walk())
    slack = sum(
        o.step if is_sum else abs(value.stated * o.step / o.stated) for o in rounded if is_sum or o.stated
    )
    return (slack + value.step) / value.step if rounded else 0


def survey(ledger, figures, seed=0):
    """The typos that went unnoticed, and how many of each kind were tried."""
    chance = random.Random(seed)
    tried = [typo for value in figures for typo in typos(value, chance)]
    return [typo for typo in tried if not is_noticed(ledger, typo)], Counter(typo.kind for typo in tried)


def checked_figures(ledger):
    return [check.subject for check in ledger.checks if getattr(check.subject, "amount", None)]


if __name__ == "__main__":
    ledger = sample_ledger()
    stated = [value for book in ledger.books for value in book.values() if value.amount]
    checked = dict.fromkeys(checked_figures(ledger))
    read = [value for value in stated if value in ledger.readers and value not in checked]
    for name, figures in (("have a formula", checked), ("are only read by a check", read)):
        missed, tried = survey(ledger, figures)
        print(
            f"{len(figures):,} of {len(stated):,} stated figures {name} ({len(figures) / len(stated):.0%})."
        )
        print(f"  Typos tried: {tried.total():,}; noticed: {tried.total() - len(missed):,}.")
        if figures is checked:
            beyond = [typo for typo in missed if typo.size > rounding_allowance(ledger, typo.value)]
            print(f"  Unnoticed within rounding: {len(missed) - len(beyond)}; beyond it: {len(beyond)}.")
