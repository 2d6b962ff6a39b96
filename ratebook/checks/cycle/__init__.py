"""Checks of cycles: their arithmetic, their formulas and their words."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ratebook.checks.cycle.band_words import check_band_words
from ratebook.checks.cycle.bands import check_bands
from ratebook.checks.cycle.cases import check_cases
from ratebook.checks.cycle.labels import check_labels
from ratebook.checks.cycle.ledger import Ledger
from ratebook.checks.cycle.may_change import check_may_change
from ratebook.checks.cycle.mismatches import mismatches
from ratebook.checks.cycle.omissions import check_omissions
from ratebook.checks.cycle.revenue import check_revenue
from ratebook.checks.cycle.stale import check_suffixes, check_years
from ratebook.checks.cycle.tally import Tally, count, summarize
from ratebook.checks.cycle.terms import check_defined_once, check_still_defined
from ratebook.checks.cycle.typed_rates import check_typed_rates
from ratebook.checks.cycle.typed_references import check_typed_references
from ratebook.checks.cycle.typical_bills import check_typical_bills
from ratebook.checks.cycle.words import Words
from ratebook.checks.restatements import check_restatements
from ratebook.findings import Finding, Report
from ratebook.sources import Book

__all__ = ["Checked", "check_together", "report_of"]

_RULES = (
    check_bands,
    check_band_words,
    check_omissions,
    check_cases,
    check_labels,
    check_defined_once,
    check_may_change,
    check_typical_bills,
    check_revenue,
)
_WORD_RULES = (check_still_defined, check_suffixes, check_years, check_typed_rates, check_typed_references)


class Checked(NamedTuple):
    """What was found in some cycles. It is plain data, which a worker can send."""

    findings: Sequence[tuple[str, Sequence[Finding]]]  # each cycle's name, and what was found in it
    tally: Tally
    has_failures: bool  # of arithmetic
    of_filings: Sequence[tuple[str, Sequence[Finding]]] = ()  # in their sheets and locks


def check_together(books: Sequence[Book]) -> Checked:
    """Books are checked together, so that a typo in one that another reads is still one finding."""
    found: dict[Book, list[Finding]] = {book: [*book.findings, *book.warnings] for book in books}
    ledger = Ledger(books)
    for book, finding in (*ledger.errors, *mismatches(ledger)):
        found[book].append(finding)
    for book in books:
        words = Words(book)
        found[book] += [finding for rule in _RULES for finding in rule(book)]
        found[book] += check_restatements(book.document.blocks)
        found[book] += [finding for word_rule in _WORD_RULES for finding in word_rule(book, words)]
    explained = [(book.name, book.explained(findings)) for book, findings in found.items()]
    has_failures = bool(ledger.errors) or any(check.failed for check in ledger.checks)
    return Checked(explained, count(ledger), has_failures)


def report_of(results: Sequence[Checked], names: Sequence[str]) -> Report:
    """One report, with the cycles in the order of `names`."""

    def in_order(by_cycle: Iterable[tuple[str, Sequence[Finding]]]) -> list[Finding]:
        ordered = sorted(by_cycle, key=lambda entry: names.index(entry[0]))
        return [finding for _, findings in ordered for finding in findings]

    # Cycles share files through `based_on`, and with them their faults.
    distinct: dict[object, Finding] = {}
    for finding in in_order(entry for result in results for entry in result.findings):
        distinct.setdefault((finding.origin, finding.code, finding.message), finding)
    of_filings = in_order(entry for result in results for entry in result.of_filings)
    return Report((*distinct.values(), *of_filings), *summarize([result.tally for result in results], names))
