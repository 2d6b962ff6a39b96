"""Checks of a document that was not written in ratebook. All its structure is inferred, so they warn."""

from collections.abc import Iterator

from ratebook.checks.outside.arithmetic import check_arithmetic
from ratebook.checks.outside.bands import check_bands
from ratebook.checks.outside.contents import check_contents
from ratebook.checks.outside.labels import check_labels
from ratebook.checks.outside.loose_totals import check_loose_totals
from ratebook.checks.outside.patterns import check_patterns
from ratebook.checks.outside.products import check_products
from ratebook.checks.outside.reading import check_reading, with_ocr_caution
from ratebook.checks.outside.references import check_references
from ratebook.checks.outside.repeated_rates import check_repeated_rates
from ratebook.checks.outside.shares import check_shares
from ratebook.checks.outside.totals import check_totals
from ratebook.checks.restatements import check_restatements
from ratebook.document import Document
from ratebook.findings import Finding, Report
from ratebook.inference.continued import joined_sections
from ratebook.inference.layout import laid_out
from ratebook.inference.prepare import is_redline, mended, one_side
from ratebook.inference.recognition import Recognition
from ratebook.inference.subject import Subject
from ratebook.rates import find_rates

__all__ = ["check_document", "check_reading"]

_COUNTED = {
    "sums": "sums in tables",
    "products": "quantities times rates",
    "pattern_cells": "cells that follow a pattern",
    "band_columns": "columns of bands",
    "equations": "calculations in prose",
    "references": "references",
    "labels": "labels",
    "contents_entries": "contents entries",
}


def check_document(document: Document) -> Report:
    """Check the arithmetic, references and numbering of a document that was read from a file."""
    redline = is_redline(document)
    current = one_side(document, new=True) if redline else document
    subject = Subject(mended(joined_sections(laid_out(current))))
    recognition = Recognition(document)
    findings = list(check_reading(document))
    findings += [with_ocr_caution(finding, recognition) for finding in _faults(subject)]
    keys = (*_COUNTED, "references_elsewhere", "tables_with_sums")
    summary = {"tables": len(subject.sheets), **{key: subject.tally[key] for key in keys}}
    return Report(subject.in_order(findings), summary, _remarks(subject, redline))


def _faults(subject: Subject) -> Iterator[Finding]:
    """Totals come first: they are the surest about which cell is wrong, and later rules leave it alone."""
    rates = find_rates(subject.document).rates
    yield from check_totals(subject)
    yield from check_loose_totals(subject, rates)
    yield from check_products(subject)
    yield from check_shares(subject)
    yield from check_patterns(subject)
    yield from check_repeated_rates(subject, rates)
    for rule in (check_bands, check_arithmetic, check_references, check_labels, check_contents):
        yield from rule(subject)
    yield from check_restatements(subject.blocks)


def _remarks(subject: Subject, redline: bool) -> tuple[str, ...]:
    tally = subject.tally
    counts = [f"{words}: {tally[key]:,}" for key, words in _COUNTED.items() if tally[key]]
    remarks = ["This is a redline: it was checked with its changes accepted."] if redline else []
    remarks.append(f"Checked {'; '.join(counts)}." if counts else "Found nothing that could be checked.")
    if without := len(subject.sheets) - tally["tables_with_sums"]:
        remarks.append(f"Tables in which no sum was found to check: {without} of {len(subject.sheets)}.")
    if unclear := tally["labels_unclear"]:
        remarks.append(f"Labels whose list is not clear, not checked: {unclear}.")
    if elsewhere := tally["references_elsewhere"]:
        remarks.append(f"References to other documents, not checked: {elsewhere}.")
    return tuple(remarks)
