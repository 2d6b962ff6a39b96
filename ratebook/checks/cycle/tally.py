"""Count what was checked, and what nothing checks."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ratebook.calc.formulas import Assertion, Example
from ratebook.calc.values import Value
from ratebook.calc.verdicts import Outcome
from ratebook.checks.cycle.ledger import Ledger
from ratebook.document import Origin

_Key = tuple[str, str, Origin]  # a figure's cycle, name and place


class Tally(NamedTuple):
    counts: Counter[str]
    # A figure that none of these cycles reads may be read by one that is checked apart from them.
    unchecked: set[_Key]
    read_elsewhere: set[_Key]


def count(ledger: Ledger) -> Tally:
    judged = {c.subject: c.verdict.outcome for c in ledger.checks if isinstance(c.subject, Value)}
    tally = Tally(Counter(), set(), set())
    for book in ledger.books:
        for value in (value for value in book.values() if value.amount):
            kind = (
                judged[value].value
                if value in judged
                else "inputs"
                if value in ledger.readers
                else "unchecked"
            )
            tally.counts[kind] += 1
            tally.counts["figures"] += 1
            if kind == "unchecked":
                tally.unchecked.add((book.name, value.name, value.origin))
    for used in {used for book in ledger.books for used in book.with_used()} - set(ledger.books):
        tally.read_elsewhere.update(
            (used.name, v.name, v.origin) for v in used.values() if v in ledger.readers
        )
    for key, subject in (("examples", Example), ("assertions", Assertion)):
        tally.counts[key] = sum(isinstance(check.subject, subject) for check in ledger.checks)
    return tally


def summarize(tallies: Sequence[Tally], names: Sequence[str]) -> tuple[dict[str, object], tuple[str, ...]]:
    """The counts for JSON, and the same in sentences."""
    counts = sum((tally.counts for tally in tallies), Counter())
    read = {key for tally in tallies for key in tally.read_elsewhere}
    also_read = sum(len(tally.unchecked & read) for tally in tallies)
    counts.update(inputs=also_read, unchecked=-also_read)
    keys = (
        "figures",
        *(outcome.value for outcome in Outcome),
        "inputs",
        "unchecked",
        "examples",
        "assertions",
    )
    summary: dict[str, object] = {"cycles": len(names), **{key: counts[key] for key in keys}}
    subject = names[0] if len(names) == 1 else _count(len(names), "cycle")
    return summary, (
        f"Checked {subject}: {_count(counts['figures'], 'stated figure')}, "
        f"{_count(counts['examples'], 'worked example')} and {_count(counts['assertions'], 'assertion')}.",
        f"Against their formulas: {counts['equal']:,} equal, {counts['consistent']:,} consistent within "
        f"rounding, {_count(counts['departs'], 'recorded departure')}, {counts['wrong']:,} wrong.",
        f"Without a formula: {counts['inputs']:,} that those checks read, "
        f"{counts['unchecked']:,} that nothing checks.",
    )


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
