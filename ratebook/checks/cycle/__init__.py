"""Checks of cycles: their arithmetic, their formulas and their words."""

from collections.abc import Sequence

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
from ratebook.checks.cycle.tally import summarize
from ratebook.checks.cycle.terms import check_defined_once, check_still_defined
from ratebook.checks.cycle.typed_rates import check_typed_rates
from ratebook.checks.cycle.typed_references import check_typed_references
from ratebook.checks.cycle.typical_bills import check_typical_bills
from ratebook.checks.cycle.words import Words
from ratebook.checks.restatements import check_restatements
from ratebook.findings import Finding, Report
from ratebook.sources import Book

__all__ = ["check_cycles"]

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


def check_cycles(books: Sequence[Book]) -> Report:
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
    # Cycles share files through `based_on`, and with them their faults.
    distinct: dict[object, Finding] = {}
    for book, findings in found.items():
        for finding in book.explained(findings):
            distinct.setdefault((finding.origin, finding.code, finding.message), finding)
    return Report(tuple(distinct.values()), *summarize(ledger))
