"""Work out a cycle's sheets by replaying every filing, from the first cycle that had sheets."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

from ratebook.errors import InputError
from ratebook.findings import Finding, Severity
from ratebook.sources import Book
from ratebook.sources.log import Log
from ratebook.tariff_sheets.model import Tariff
from ratebook.tariff_sheets.settings import has_sheets, read_settings


@dataclass(frozen=True)
class _Outcome:
    tariff: Tariff | None  # none if there are errors
    findings: tuple[Finding, ...]
    serials: frozenset[int] = frozenset()  # all that have been used


_OUTCOMES: WeakKeyDictionary[Book, _Outcome] = WeakKeyDictionary()


def tariff_of(book: Book) -> Tariff:
    outcome = _outcome(book)
    if outcome.tariff is None:
        raise InputError(f"The sheets of {book.name} cannot be numbered: run `ratebook check {book.name}`.")
    return outcome.tariff


def sheet_findings(book: Book) -> tuple[Finding, ...]:
    return book.explained(_outcome(book).findings) if has_sheets(book) else ()


def marked_tariff(old: Book, new: Book) -> Tariff | None:
    """The sheets of `new`, if `old` reads as the cycle that they revise, so that they can be marked."""
    revised = new.superseded
    tariff = (
        _outcome(new).tariff if has_sheets(new) and revised and revised.document == old.document else None
    )
    return tariff if tariff and tariff.marked_cover else None


def earlier_filings(book: Book) -> list[Book]:
    """The cycles with sheets that lead up to this one, the latest first."""
    chain = [book]
    while (earlier := chain[-1].superseded) and has_sheets(earlier) and earlier not in chain:
        chain.append(earlier)
    return chain[1:]


def _outcome(book: Book) -> _Outcome:
    chain = [book, *earlier_filings(book)]
    if chain[-1].superseded in chain:
        origin = book.cycle.fields["supersedes"].origin
        return _Outcome(None, (Finding("sheet-numbering", "these cycles supersede each other", origin),))
    outcome = None
    for each in reversed(chain):
        outcome = _OUTCOMES[each] = _OUTCOMES.get(each) or _filed(each, outcome)
    return _OUTCOMES[book]


def _filed(book: Book, earlier: _Outcome | None) -> _Outcome:
    from ratebook.tariff_sheets.revising import Filing  # loads the comparison, which only sheets need

    if book.findings:
        return _Outcome(None, ())
    log = Log()
    settings = read_settings(book, log)
    if earlier and not earlier.tariff:
        message = f"the sheets follow from those of {book.cycle.supersedes}, which has errors"
        log.error("sheet-numbering", message, book.cycle.fields["supersedes"].origin)
        return _Outcome(None, tuple(log.findings))
    filing = Filing(
        settings, earlier.tariff if earlier else None, set(earlier.serials if earlier else ()), log
    )
    tariff = filing.tariff(book.document)
    sound = all(finding.severity is not Severity.ERROR for finding in log.findings)
    return _Outcome(tariff if sound else None, tuple(log.findings), frozenset(filing.serials))
