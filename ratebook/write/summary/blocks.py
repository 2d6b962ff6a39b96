"""The summary as blocks that close a redline. Readers know it by its title, and set it aside."""

from collections.abc import Iterable, Iterator, Sequence

from ratebook.document import Block, Cell, Paragraph, Role, Row, RowRole, Span, Style, Table
from ratebook.redline import Entry, Kind, Summary
from ratebook.write.summary.tables import named_subject, section_text, shortened

SUMMARY_TITLE = "Summary of changes (not part of the filed text)"

_LONGEST_TEXT = 160


def summary_blocks(summary: Summary) -> tuple[Block, ...]:
    """Fewer columns than the other forms have, so that it fits upright pages. Nothing in it is marked."""
    blocks: list[Block] = [_line(SUMMARY_TITLE, Role.TITLE), _line(summary.headline)]
    blocks += [_line(f"Warning: {warning}") for warning in summary.warnings]
    blocks += [_line(f"Note: {note}") for note in summary.notes]
    figures = [e for e in summary.entries if e.change.figure and e.change.kind is not Kind.EXAMPLE]
    others = [e for e in summary.entries if not e.change.figure or e.change.kind is Kind.EXAMPLE]
    blocks += _table(
        "Figures", ("No.", "Item", "Old", "New", "Unit", "Difference", "Percent"), map(_figure, figures)
    )
    blocks += _table("Other changes", ("No.", "Section", "Kind", "Change"), map(_other, others))
    return tuple(blocks)


def _figure(entry: Entry) -> Row:
    change, figure = entry.change, entry.change.figure
    assert figure
    remark = "; ".join(filter(None, (change.kind.caption, entry.remark)))
    item = _cell(": ".join(filter(None, (section_text(entry), named_subject(change)))), remark)
    numbers = (change.old, change.new, figure.unit_text, figure.difference_text, figure.percent_text)
    return Row((_cell(str(entry.number)), item, *map(_cell, numbers)))


def _other(entry: Entry) -> Row:
    change = entry.change
    texts = [
        f"“{shortened(text, _LONGEST_TEXT)}”" for text in dict.fromkeys((change.old, change.new)) if text
    ]
    words = " to ".join(texts)
    if change.kind in (Kind.WORDING, Kind.FORMULA) and len(texts) == 1:
        words += " added" if change.new else " removed"
    remark = "; ".join(filter(None, (change.where, entry.remark)))
    facts = (str(entry.number), section_text(entry), change.kind.caption)
    return Row((*map(_cell, facts), _cell(words, remark)))


def _table(title: str, heads: Sequence[str], rows: Iterable[Row]) -> Iterator[Block]:
    if body := tuple(rows):
        yield _line(title, Role.CAPTION)
        yield Table((Row(tuple(map(_cell, heads)), RowRole.HEAD), *body))


def _line(text: str, role: Role = Role.BODY) -> Paragraph:
    return Paragraph((Span(text),), role)


def _cell(text: str, remark: str = "") -> Cell:
    aside = [Span(" " * bool(text) + f"({remark})", Style.ITALIC)] if remark else []
    return Cell((Paragraph((Span(text), *aside)),))
