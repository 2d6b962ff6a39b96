"""Count what was checked, and what nothing checks."""

from collections import Counter

from ratebook.calc.formulas import Assertion, Example
from ratebook.calc.values import Value
from ratebook.calc.verdicts import Outcome
from ratebook.checks.cycle.ledger import Ledger


def summarize(ledger: Ledger) -> tuple[dict[str, object], tuple[str, ...]]:
    """The counts for JSON, and the same in sentences."""
    judged = {c.subject: c.verdict.outcome for c in ledger.checks if isinstance(c.subject, Value)}
    figures = [value for book in ledger.books for value in book.values() if value.amount]
    counts = Counter(
        judged[value].value if value in judged else "inputs" if value in ledger.readers else "unchecked"
        for value in figures
    )
    examples, assertions = (
        sum(isinstance(check.subject, kind) for check in ledger.checks) for kind in (Example, Assertion)
    )
    summary: dict[str, object] = {"cycles": len(ledger.books), "figures": len(figures)}
    summary |= {key: counts[key] for key in (*(outcome.value for outcome in Outcome), "inputs", "unchecked")}
    summary |= {"examples": examples, "assertions": assertions}
    subject = ledger.books[0].name if len(ledger.books) == 1 else _count(len(ledger.books), "cycle")
    return summary, (
        f"Checked {subject}: {_count(len(figures), 'stated figure')}, "
        f"{_count(examples, 'worked example')} and {_count(assertions, 'assertion')}.",
        f"Against their formulas: {counts['equal']:,} equal, {counts['consistent']:,} consistent within "
        f"rounding, {_count(counts['departs'], 'recorded departure')}, {counts['wrong']:,} wrong.",
        f"Without a formula: {counts['inputs']:,} that those checks read, "
        f"{counts['unchecked']:,} that nothing checks.",
    )


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
