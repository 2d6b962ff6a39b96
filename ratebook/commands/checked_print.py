"""Verify LibreOffice's print of a redline: it can hide, clip or fail to mark what the Word file tracks."""

from collections.abc import Callable
from dataclasses import replace

from ratebook.commands.comparing import Comparison
from ratebook.findings import Finding, Severity
from ratebook.read import read_data
from ratebook.verify import Subject, verify_documents
from ratebook.versions import Version


def with_checked_print(
    comparison: Comparison, old: Version, new: Version, restyle: Callable[[Comparison], bytes]
) -> Comparison:
    """Without its print, if that fails and the PDF that `restyle` makes in ratebook's style does not."""
    versions = [Subject(version.name, version.document) for version in (old, new)]

    def first_error(pdf: bytes) -> Finding | None:
        redline = Subject("the PDF", read_data(pdf, "redline.pdf", read_pictures=False))
        findings = verify_documents(redline, *versions).findings
        return next((finding for finding in findings if finding.severity is Severity.ERROR), None)

    error = first_error(comparison.printed)
    if error is None:
        return comparison
    fault = f"on its page {error.origin.page}, {error.message}" if error.origin.page else error.message
    unprinted = replace(comparison, printed=b"")
    restyled = restyle(unprinted)
    if first_error(restyled):
        warning = f"The PDF does not pass `ratebook verify`: {fault}."
    else:
        comparison = replace(unprinted, restyled=restyled)
        warning = (
            f"The PDF is set in ratebook's style, because LibreOffice's print did not verify: {fault}. "
            "For the file's own look, print the DOCX from Word and verify that."
        )
    summary = comparison.summary
    return replace(comparison, summary=replace(summary, warnings=(*summary.warnings, warning)))
