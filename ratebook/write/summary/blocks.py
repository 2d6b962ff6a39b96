"""The summary as blocks that close a redline. Readers know it by its title, and set it aside."""

from collections.abc import Sequence

from ratebook.document import Block, Cell, Paragraph, Role, Row, RowRole, Span, Table
from ratebook.redline import Summary
from ratebook.write.summary.tables import listings

SUMMARY_TITLE = "Summary of changes (not part of the filed text)"


def summary_blocks(summary: Summary) -> tuple[Block, ...]:
    blocks: list[Block] = [_line(SUMMARY_TITLE, Role.TITLE), _line(summary.headline)]
    blocks += [_line(f"Warning: {warning}") for warning in summary.warnings]
    blocks += [_line(f"Note: {note}") for note in summary.notes]
    for listing in listings(summary):
        rows = (_row(listing.heads, RowRole.HEAD), *map(_row, listing.rows))
        blocks += [_line(listing.title, Role.CAPTION), Table(rows)]
    return tuple(blocks)


def _line(text: str, role: Role = Role.BODY) -> Paragraph:
    return Paragraph((Span(text),), role)


def _row(texts: Sequence[str], role: RowRole = RowRole.BODY) -> Row:
    return Row(tuple(Cell((_line(text),)) for text in texts), role)
