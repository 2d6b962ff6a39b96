"""Lines of fields, which is what a table's rows and lines set with tabs or dot leaders have in common."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ratebook.document import Block, Cell, Paragraph, RowRole, Table
from ratebook.document.walk import block_text
from ratebook.notation.cells import LEADER, CellFigure, is_nothing, read_cell
from ratebook.rates.wording import plain_text, tidy

_GAP = re.compile(rf"(?<![$\s])\s*\t\s*|\s*{LEADER}\s*|(?<=[\d)¢%]) +(?=\(?\$)|(?<![$\s]) {{4,}}")
_MAY_HAVE_GAP = re.compile(r"\t|\. ?\.|…|    ")
# A file converted from a PDF may run the next line on after a price.
_RUN_ON = re.compile(r"\t\(?\$[\d,.]+\)? (?=(?!Per\b|Each\b|Month|Daily|Annual)[A-Z][a-z]+ [A-Z])")
_SIGN = re.compile(r"\(?[$€£]")


@dataclass(slots=True, eq=False)
class Field:
    """A cell, or what stands between two tabs."""

    text: str
    columns: range
    paragraph: Paragraph | None = None  # the first
    offset: int = 0  # of the text in that paragraph
    cell: int | None = None
    blocks: Sequence[Block] = ()  # of a whole cell; a field without them is a part of its paragraph
    figure: CellFigure | None = field(init=False)
    words: str = field(init=False)

    def __post_init__(self) -> None:
        self.figure = read_cell(self.text) if self.paragraph else None
        self.words = (
            " ".join(self.text.split())
            if self.figure
            else ""
            if is_nothing(self.text.strip())
            else tidy(self.text)
        )

    @property
    def page(self) -> int:
        return self.paragraph.origin.page if self.paragraph else 0

    @property
    def is_price(self) -> bool:
        return self.figure is not None and self.figure.is_price


@dataclass(slots=True, eq=False)
class Line:
    fields: list[Field]  # those that hold anything
    row: int | None = None
    role: RowRole = RowRole.BODY
    block: int | None = None  # of a line that is no row of a table


def table_lines(table: Table) -> list[Line]:
    lines = []
    for number, row in enumerate(table.rows):
        spans, column = [], 0
        for cell in row.cells:
            spans.append(range(column, column + cell.columns))
            column += cell.columns
        stacks = [
            _stacked(cell, span, index)
            for index, (cell, span) in enumerate(zip(row.cells, spans, strict=True))
        ]
        height = max((len(stack) for stack in stacks if sum(each.is_price for each in stack) > 1), default=1)
        levels: list[list[Field]] = [[] for _ in range(height)]
        for index, stack in enumerate(stacks):
            if height > 1 and (len(stack) == height or any(each.is_price for each in stack)):
                for level, each in zip(levels, stack, strict=False):
                    level.append(each)
            elif stack:
                levels[0].append(_whole(row.cells[index], stack))
        lines += [Line(_with_signs(level), number, row.role) for level in levels]
    return lines


def tabbed_lines(paragraph: Paragraph) -> list[Line]:
    """The paragraph's lines, if tabs, leaders or runs of spaces part any of them into fields."""
    text = _RUN_ON.sub(lambda match: match[0][:-1] + "\n", plain_text(paragraph))
    lines = []
    for start, line in _lines_of(text) if _MAY_HAVE_GAP.search(text) else ():
        edges = [0, *(edge for gap in _GAP.finditer(line) for edge in gap.span()), len(line)]
        parts = [(a, line[a:b]) for a, b in zip(edges[::2], edges[1::2], strict=True) if line[a:b].strip()]
        fields = [Field(part, range(n, n + 1), paragraph, start + a) for n, (a, part) in enumerate(parts)]
        lines += [Line(_with_signs(fields))] if fields else []
    return lines if any(len(line.fields) > 1 for line in lines) else []


def line_up(lines: Sequence[Line]) -> None:
    """Give the fields of such lines their columns: by their tabs, or else counting back from the last."""
    tabs = [[_tabs_before(each) for each in line.fields] for line in lines if len(line.fields) > 1]
    width = max(len(line.fields) for line in lines)
    stops = sorted({count for counts in tabs for count in counts})
    for line in lines:
        for index, each in enumerate(line.fields):
            if (
                len(stops) == width
                and len(line.fields) > 1
                and len({*map(_tabs_before, line.fields)}) == len(line.fields)
            ):
                column = stops.index(_tabs_before(each))
            else:
                is_name = (
                    index == 0
                    and not each.is_price
                    and (len(line.fields) == 1 or any(f.figure for f in line.fields[1:]))
                )
                column = 0 if is_name else width - len(line.fields) + index
            each.columns = range(column, column + 1)


def _tabs_before(field: Field) -> int:
    before = plain_text(field.paragraph)[: field.offset] if field.paragraph else ""
    return before.rpartition("\n")[2].count("\t")


def _lines_of(text: str) -> Iterator[tuple[int, str]]:
    start = 0
    for line in text.split("\n"):
        yield start, line
        start += len(line) + 1


def _stacked(cell: Cell, columns: range, index: int) -> list[Field]:
    """A field for each line of the cell."""
    stack: list[Field] = []
    for block in cell.blocks:
        if isinstance(block, Table):
            stack.append(Field(block_text(block), columns, cell=index, blocks=(block,)))
        else:
            lines = list(_lines_of(plain_text(block)))
            stack += [Field(line, columns, block, start, index) for start, line in lines]
    while stack and not stack[-1].text.strip():
        stack.pop()
    return stack


def _whole(cell: Cell, stack: Sequence[Field]) -> Field:
    first = next(each for each in stack if each.text.strip())
    text = " ".join(each.text for each in stack[stack.index(first) :])
    return Field(text, first.columns, first.paragraph, first.offset, first.cell, cell.blocks)


def _with_signs(fields: list[Field]) -> list[Field]:
    """A `$` in a column of its own belongs to the figure after it."""
    for sign, after in pairwise(fields):
        if _SIGN.fullmatch(sign.text.strip()) and (figure := read_cell(sign.text.strip() + after.text)):
            after.figure = figure._replace(start=0, stop=figure.stop - len(sign.text.strip()))
            after.columns = range(sign.columns.start, after.columns.stop)
    return [each for each in fields if each.text.strip() and not _SIGN.fullmatch(each.text.strip())]
