"""Tables as grids of figures, with the parts of one that runs over several pages joined."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from ratebook.document import Block, Origin, Paragraph, Role, Row, RowRole, Span, Style, Table
from ratebook.document.walk import block_text, paragraphs, text_of
from ratebook.inference.figures import cell_figure, slack, swaps
from ratebook.inference.places import locate
from ratebook.notation.figures import Printed

TOTAL = re.compile(r"\b(?:sub-? ?)?totals?\b|^sum\b", re.IGNORECASE)
_CONTINUED = re.compile(r"\bcont(?:inued|[’']?d)\b", re.IGNORECASE)
_KEY_HEAD = re.compile(
    r"\b(?:line|no|id|year|fy|exhibit|item|account|code|tier|sheet)\b\.?$|#", re.IGNORECASE
)
_MOST_BETWEEN_PARTS = 4


@dataclass(eq=False)
class Entry:
    """A cell."""

    text: str
    figure: Printed | None
    origin: Origin
    row: int
    column: int

    @property
    def value(self) -> Fraction:
        return self.figure.value if self.figure else Fraction(0)

    @cached_property
    def slack(self) -> Fraction:
        return slack(self.figure) if self.figure else Fraction(0)

    @cached_property
    def swaps(self) -> list[Fraction]:
        return list(swaps(self.figure, self.text)) if self.figure else []


@dataclass(eq=False)
class Sheet:
    """One table. Every row has an entry for every column; a merged cell's text is in its first."""

    blocks: list[int]  # the indexes of its parts
    caption: str
    source: list[Row] = field(default_factory=list)

    @cached_property
    def rows(self) -> list[list[Entry]]:
        width = max(map(_width, self.source))
        return [_entries(row, number, width) for number, row in enumerate(self.source)]

    def unstacked(self) -> list[Sheet]:
        """The tables that stand one above the other in this grid, each under its own head."""
        body = range(self.head_count + 1, len(self.rows) - 1)
        heads = [row for row in body if self.is_inner_head(row) and self.has_figures(row - 1)]
        heads = [row for row in heads if all(self.rows[row][column].text for column in self.columns[:1])]
        if not heads or any(map(self.is_total, range(heads[0], len(self.rows)))):
            return [self]
        cuts = pairwise([0, *heads, len(self.rows)])
        return [Sheet(self.blocks, self.caption, self.source[start:stop]) for start, stop in cuts]

    @cached_property
    def head_count(self) -> int:
        """The rows above the first that has an amount. Years in a head are no amounts."""
        if not any(entry.figure for row in self.rows for entry in row):
            return max(sum(row.role is RowRole.HEAD for row in self.source), 1)
        count = 0
        for row, source in zip(self.rows, self.source, strict=True):
            is_group = count and not any(e.text for e in row[2:]) and (row[0].text or len(row) > 3)
            numbered = count and row[0].text.isdigit()
            if any(map(_is_price, row[1:])):
                break
            if source.role is not RowRole.HEAD and (is_group or numbered or any(map(_is_amount, row[1:]))):
                break
            count += 1
        # What looked like a group spans the columns, if a row with a word over each amount comes next.
        for head, first in pairwise(self.rows[count + 1 : count + 3]):
            amounts = [entry.column for entry in first[1:] if _is_amount(entry)]
            is_head = len(amounts) > 1 and all(head[c].text and not _is_amount(head[c]) for c in amounts)
            if is_head and not any(map(_is_amount, self.rows[count][1:])):
                return count + 2
        return count if count < len(self.rows) else min(count, 1)

    @cached_property
    def columns(self) -> list[int]:
        """The columns of amounts: not those of names, line numbers, years or account numbers."""
        columns = []
        for column in range(len(self.rows[0])):
            filled = [row[column] for row in self.rows[self.head_count :] if row[column].text]
            figures = [entry for entry in filled if entry.figure]
            counts = all(entry.text.isdigit() for entry in figures)
            is_key = counts and (column == 0 or _KEY_HEAD.search(self.heading(column)) or _count_up(figures))
            if figures and 2 * len(figures) >= len(filled) and not is_key:
                columns.append(column)
        return columns

    def heading(self, column: int) -> str:
        return " ".join(filter(None, (row[column].text for row in self.rows[: self.head_count])))

    def label(self, row: int) -> str:
        """The row's words, or its key if it has none."""
        others = [e for e in self.rows[row] if e.text and e.column not in self.columns]
        return " ".join(e.text.rstrip(" .") for e in [e for e in others if not e.figure] or others[:1])

    def row_name(self, row: int) -> str:
        first, label = self.rows[row][0].text, self.label(row)
        if first.isdigit() and len(first) < 4 and 0 not in self.columns and label != first:
            return f"line {first} ({label})"
        return label or f"row {row + 1}"

    def name(self, entry: Entry) -> str:
        """`line 8 (Sub-Total) under FY 2014 forecast`."""
        above = (self.rows[row][entry.column] for row in reversed(range(self.head_count, entry.row)))
        inner = next((e.text for e in above if self.is_inner_head(e.row)), "")
        heading = inner or self.heading(entry.column) or f"column {entry.column + 1}"
        return f"{self.row_name(entry.row)} under “{heading}”"

    def is_inner_head(self, row: int) -> bool:
        """Does the row give the columns new heads, as where several tables are stacked in one grid?"""
        entries = [self.rows[row][column] for column in self.columns]
        worded = [entry.text for entry in entries if len(entry.text) > 3 and not entry.figure]
        if len(worded) < 2 or any(map(_is_amount, entries)):
            return False
        # A named row may hold dates or references in place of figures: `Last changed`, `See Rider 4`.
        is_dates = 2 * sum(not any(map(str.isalpha, text)) for text in worded) > len(worded)
        repeats = len(worded) > 2 * len(set(worded))
        return self.source[row].role is RowRole.HEAD or not (self.label(row) and (is_dates or repeats))

    def has_figures(self, row: int) -> bool:
        entries = [self.rows[row][column] for column in self.columns if self.rows[row][column].figure]
        if len(entries) == 1 and len(self.columns) > 2 and not _is_amount(entries[0]):
            return False  # a year over the columns
        return row >= self.head_count and bool(entries) and not self.is_inner_head(row)

    def is_total(self, row: int) -> bool:
        return self.source[row].role is RowRole.TOTAL or TOTAL.search(self.label(row)) is not None


def _count_up(entries: list[Entry]) -> bool:
    """Are they line numbers? A row that was not read as one may leave a gap."""
    steps = [below.value - above.value for above, below in pairwise(entries)]
    return len(steps) > 1 and min(steps) > 0 and 4 * steps.count(Fraction(1)) >= 3 * len(steps)


def _is_price(entry: Entry) -> bool:
    """No head holds one, whatever its row looks like."""
    figure = entry.figure
    return figure is not None and figure.places > 1 and (figure.places > 2 or figure.symbol in ("$", "¢"))


def _is_amount(entry: Entry) -> bool:
    return entry.figure is not None and not re.fullmatch(r"(19|20)\d\d", entry.text)


def find_sheets(blocks: Sequence[Block], *, seamless: bool = False) -> list[Sheet]:
    """With `seamless`, parts are joined only where nothing but a repeated title stands between them."""
    sheets: list[Sheet] = []
    for index, block in enumerate(blocks):
        if not isinstance(block, Table) or not block.rows:
            continue
        repeated = _repeated_rows(sheets[-1], blocks, index, seamless) if sheets else None
        if repeated is None:
            sheets.append(Sheet([], _caption(blocks, index)))
        sheets[-1].blocks.append(index)
        sheets[-1].source += block.rows[repeated or 0 :]
    return [sheet for sheet in sheets if sheet.rows[0]]


def _repeated_rows(sheet: Sheet, blocks: Sequence[Block], index: int, seamless: bool) -> int | None:
    """If the table at `index` goes on from the sheet, how many of its rows repeat the head."""
    table = blocks[index]
    between = blocks[sheet.blocks[-1] + 1 : index]
    assert isinstance(table, Table)
    if len(between) > _MOST_BETWEEN_PARTS or _width(table.rows[0]) != _width(sheet.source[0]):
        return None
    earlier = {block_text(block) for block in blocks[max(sheet.blocks[0] - 3, 0) : sheet.blocks[0]]}
    words = [block_text(block) for block in between]
    announced = any(_CONTINUED.search(text) and len(text) < 150 for text in words)
    announced = announced or _lines_go_on(sheet.source[-1], table.rows[0])
    if not announced and not all(text in earlier or re.fullmatch(r"(Page )?\d{1,3}", text) for text in words):
        return None
    if seamless and not _words(_CONTINUED.sub("", " ".join(words))) <= _words(" ".join(earlier)):
        return None
    repeated = 0
    for first, again in zip(sheet.source, table.rows, strict=False):
        if _texts(first) != _texts(again):
            break
        repeated += 1
    if repeated == len(table.rows):
        return None
    if any(_name(row) == _name(table.rows[repeated]) for row in sheet.source[repeated : repeated + 1]):
        return None  # the same rows again make another table
    goes_on = any(cell_figure(text) for text in _texts(table.rows[0])[1:])
    return repeated if repeated or goes_on else None


def _lines_go_on(last: Row, first: Row) -> bool:
    """Does the one's line number follow the other's?"""
    above, below = _texts(last)[0], _texts(first)[0]
    return above.isdecimal() and below.isdecimal() and len(above) < 4 and int(below) == int(above) + 1


def _name(row: Row) -> list[str]:
    return [text for place, text in enumerate(_texts(row)) if not place or not cell_figure(text)]


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text))


def _caption(blocks: Sequence[Block], index: int) -> str:
    for block in reversed(blocks[max(index - 3, 0) : index]):
        if isinstance(block, Paragraph) and block.role is Role.CAPTION:
            return block_text(block).partition("\n")[0].strip()
    return ""


def _width(row: Row) -> int:
    return sum(cell.columns for cell in row.cells)


def _texts(row: Row) -> list[str]:
    return [" ".join(" ".join(map(_without_calls, paragraphs(cell.blocks))).split()) for cell in row.cells]


def _without_calls(paragraph: Paragraph) -> str:
    """A raised figure that ends a word or an amount calls a note: `Total⁸`, `$25¹`."""
    spans = (piece for piece in paragraph.content if isinstance(piece, Span))
    words = "".join(span.text for span in spans if not is_raised_figure(span))
    return f"{text_of(paragraph.label)} {words}"


def is_raised_figure(span: Span) -> bool:
    return Style.SUPERSCRIPT in span.style and any(map(str.isdigit, span.text))


def _entries(row: Row, number: int, width: int) -> list[Entry]:
    entries: list[Entry] = []
    for cell, text in zip(row.cells, _texts(row), strict=True):
        origins = [locate(paragraph) for paragraph in paragraphs(cell.blocks)]
        origin = next((o for o in origins if o.line or o.page), row.origin)
        entries.append(Entry(text, cell_figure(text), origin, number, len(entries)))
        entries += [Entry("", None, origin, number, len(entries) + n) for n in range(cell.columns - 1)]
    return entries + [Entry("", None, row.origin, number, column) for column in range(len(entries), width)]
