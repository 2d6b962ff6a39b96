"""A table's head rows as the sources have them: each column's heading, and a head over several."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ratebook.document import Row, RowRole, Span, Style, Table
from ratebook.document.walk import paragraphs
from ratebook.inference.tables import Sheet

_MOST_HEAD_ROWS = 5


class Head(NamedTuple):
    over: str
    own: str


def head_count(sheet: Sheet) -> int:
    """As the checks count it, but a table of words has a head only if its first row looks like one."""
    count = sheet.head_count if sheet.columns else 0
    for row in () if sheet.columns else sheet.source:
        spans = [p for line in paragraphs([Table((row,))]) for p in line.content if isinstance(p, Span)]
        styled = all(span.style & (Style.BOLD | Style.ITALIC) for span in spans if span.text.strip())
        goes_on = not sheet.rows[count][0].text if count else len(sheet.rows[0]) > 2
        if row.role is not RowRole.HEAD and not styled and not goes_on:
            break
        count += 1
    return count if count < len(sheet.rows) and count <= _MOST_HEAD_ROWS else int(len(sheet.rows) > 1)


def column_heads(rows: Sequence[Row], stacks: Sequence[Sequence[str]]) -> list[Head]:
    """`stacks` has each column's words in each of the head `rows`; a merged cell's are in its first."""
    heads = [Head("", _joined(stack)) for stack in stacks]
    spans = _merged(rows[0]) if len(rows) > 1 else []
    if len(rows) > 1 and not any(map(_merged, rows[:-1])):
        spans = _implied(stacks)
    for span in spans:
        # The levels that hold one text for all the span's columns stand over them.
        depth = 1
        while depth < len(rows) - 1 and not any(stacks[column][depth] for column in span[1:]):
            depth += 1
        over = _joined(stacks[span.start][:depth])
        # Two equal heads side by side would print as one.
        if over and not (span.start and heads[span.start - 1].over == over):
            heads[span.start : span.stop] = (Head(over, _joined(stacks[column][depth:])) for column in span)
    return heads


def _joined(levels: Sequence[str]) -> str:
    return "<br>".join(filter(None, levels))


def _merged(row: Row) -> list[range]:
    starts = accumulate((cell.columns for cell in row.cells), initial=0)
    return [
        range(start, start + cell.columns)
        for start, cell in zip(starts, row.cells, strict=False)
        if cell.columns > 1
    ]


def _implied(stacks: Sequence[Sequence[str]]) -> list[range]:
    """A text file cannot merge cells, so there a head also covers the empty cells to its right."""
    spans: list[range] = []
    for column, (*upper, own) in enumerate(stacks):
        if any(upper) and own:
            spans.append(range(column, column + 1))
        elif own and spans and spans[-1].stop == column:
            spans[-1] = range(spans[-1].start, column + 1)
    return [span for span in spans if len(span) > 1]
