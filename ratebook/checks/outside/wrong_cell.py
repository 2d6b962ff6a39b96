"""The finding for a cell whose figure should be another, as the rules on tables report it."""

from ratebook.findings import Finding, Severity
from ratebook.inference.subject import Subject
from ratebook.inference.tables import Entry, Sheet

SWAPPED = "two digits may be swapped"


def wrong_cell(
    code: str,
    subject: Subject,
    sheet: Sheet,
    cell: Entry,
    *,
    but: str,
    expected: str,
    notes: tuple[str, ...],
    help: str = "",
) -> Finding:
    """`but` holds the words that lead from the cell's figure to the expected one."""
    return Finding(
        code,
        f"{sheet.name(cell)} is {cell.text}, but {but} {expected}",
        cell.origin,
        Severity.WARNING,
        subject.section(sheet.blocks[0]),
        expected=expected,
        found=cell.text,
        notes=notes,
        help=help,
    )
