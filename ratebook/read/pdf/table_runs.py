"""Find the runs of lines whose figures stand over one another, with the heads above them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ratebook.document import Style
from ratebook.read.pdf.table_columns import (
    Column,
    covered,
    cut_at_figures,
    find_columns,
    with_ruled_columns,
    without_shared,
)
from ratebook.read.pdf.table_heads import head_walls
from ratebook.read.pdf.table_pieces import CutLine, Piece, overlap
from ratebook.read.pdf.table_rows import body_rows, has_figures, is_painted_between
from ratebook.read.pdf.table_tolerances import ALIGNED, BESIDE, HEAD_GAP, PADDED_ROW_GAP, ROW_GAP, WRAPPED
from ratebook.read.structure.labels import starts_with_label

FRAME = re.compile(
    r"\b(?:sheet no|leaf\b|(?:revised|original) (?:sheet|page)\b|cancel+(?:s|ing)\b)", re.IGNORECASE
)
_MOST_BETWEEN = 4  # lines without figures between two rows
_MOST_HEAD_LINES = 8
_LARGER, _LARGER_IN_LONG_TABLE = 1.1, 1.3  # times the size of the rows: such a line is a heading
_LONGEST_HEAD = 9  # words


@dataclass(slots=True)
class Run:
    start: int  # indexes of lines
    body: int
    stop: int
    columns: list[Column]


def find_runs(cut: Sequence[CutLine]) -> Iterator[Run]:
    floor = index = 0
    while index < len(cut):
        if not _is_row(cut[index]):
            index += 1
            continue
        stop = _last_row(cut, index) + 1
        if _has_strikes(cut[index:stop]):
            index = stop
            continue
        columns = find_columns([line for line in cut[index:stop] if line.prices])
        for line in cut[max(index - 1, floor) : stop + 1]:
            if not line.prices and len(line.pieces) > 1:
                cut_at_figures(line, columns)
        last = cut[stop - 1]
        while stop < len(cut) and (
            _goes_on(cut[stop - 1], cut[stop], columns) or _is_rest(cut[stop - 1], cut[stop], last)
        ):
            stop += 1
        start, body = _top(cut, floor, index, columns)
        if sum(len(line.pieces) > 1 for line in cut[start:stop]) > 1 and not _has_strikes(cut[start:stop]):
            if start < body:
                columns = with_ruled_columns(columns, head_walls(cut[body - 1].line))
            yield Run(start, body, stop, without_shared(columns, cut[start:stop]))
            floor = stop
        index = stop


def _has_strikes(lines: Sequence[CutLine]) -> bool:
    """An old figure beside a new one would be taken for a column."""
    return any(word.style & Style.STRIKE for line in lines for word in line.line.words)


def _is_row(line: CutLine) -> bool:
    """A line with a price that stands apart. A numbered clause with one price stays a paragraph."""
    prices = line.prices
    if not prices or (len(prices) == 1 and _is_numbered(line)):
        return False
    return len(line.pieces) > 1 or line.line.left > 0.4 * line.line.page.paper.width


def _is_numbered(line: CutLine) -> bool:
    first = line.pieces[0]
    if first.figure:  # `3.1`, then the clause
        return first.is_price and not first.figure.unit.money and len(line.pieces) > 1
    return starts_with_label(first.line.text) and first.line.text[0] not in "*-–•"


def _last_row(cut: Sequence[CutLine], first: int) -> int:
    last, prices = first, list(cut[first].prices)
    for index in range(first + 1, len(cut)):
        line = cut[index]
        is_padded = len(line.prices) > 1 and _fits(line, prices, adjacent=False)
        widest = PADDED_ROW_GAP if is_padded else ROW_GAP
        if index - last > _MOST_BETWEEN + 1 or _gap(cut[index - 1], line) > widest:
            break
        if _is_row(line):
            is_other_list = _is_led(line) != _is_led(cut[last]) and len(line.prices) != len(cut[last].prices)
            if is_other_list or not _fits(line, prices, adjacent=index == last + 1):
                break
            last = index
            prices += line.prices
        elif len(line.pieces) > 1 and any(piece.is_blank or piece.figure for piece in line.pieces[1:]):
            is_row = not line.pieces[0].figure or all(piece.is_blank for piece in line.pieces[1:])
            if line.prices or not is_row or not _fits(line, prices, adjacent=True):
                break
            last = index
        elif not _may_stand_inside(line, cut[last], prices):
            break
    return last


def _is_led(line: CutLine) -> bool:
    return any(piece.led for piece in line.pieces)


def _fits(line: CutLine, prices: Sequence[Piece], *, adjacent: bool) -> bool:
    """Whether a line's figures stand under those above, and its words clear of them."""
    under = [any(overlap(price.extent, own.extent) > 0 for price in prices) for own in line.prices]
    label = line.pieces[0]
    if not label.figure and not label.is_blank and all(overlap(label.extent, p.extent) > 0 for p in prices):
        return False
    return adjacent or 2 * sum(under) > len(under)


def _may_stand_inside(line: CutLine, row: CutLine, prices: Sequence[Piece]) -> bool:
    """A sub-head or a part of a label; not a heading, prose, or the heads of the next table."""
    if line.line.size > (
        _LARGER_IN_LONG_TABLE if len(prices) > 8 else _LARGER
    ) * row.line.size or _is_numbered(line):
        return False
    left = min(piece.extent[0] for piece in prices)
    over = [piece for piece in line.pieces if piece.extent[1] > left + line.line.size]
    if not over:
        return True
    if len(line.pieces) > 1:
        return _gap(row, line) < WRAPPED and all(
            piece.line.text[0] == "(" or piece.line.text[0].islower() for piece in over
        )
    return line.line.left < left and line.line.text.endswith(":") and line.line.text[0].isupper()


def _goes_on(last: CutLine, line: CutLine, columns: Sequence[Column]) -> bool:
    """Whether a line under the last row is a row with no price of its own, or the end of that row's label."""
    if _gap(last, line) > WRAPPED or _is_numbered(line) or line.line.size > _LARGER * last.line.size:
        return False
    if len(line.pieces) > 1 and has_figures(line, columns):
        return True
    first = next(column for column in columns if column.of_figures)
    text = line.line.text
    inside = line.line.right < first.left and line.line.left > columns[0].left - line.line.size
    return inside and (text[0].islower() or (text[0] == "(" and text[-1] == ")") or _gap(last, line) < BESIDE)


def _is_rest(above: CutLine, line: CutLine, row: CutLine) -> bool:
    """Whether the order of painting shows a line to be a part of the last row's label."""
    return (
        len(line.pieces) == 1 and not line.prices and is_painted_between(above.pieces[0].line, line.line, row)
    )


def _top(cut: Sequence[CutLine], floor: int, first: int, columns: Sequence[Column]) -> tuple[int, int]:
    """Where the heads start, and where the body does. `first` is the first line of prices."""
    body = _body_start(cut, floor, first, columns)
    start = _head_start(cut, floor, body, columns)
    # Across several sub-heads, only a line that heads several columns is surely the table's.
    is_sure = first - body < 2 or (len(cut[first].prices) > 1 and len(cut[body - 1].pieces) > 1)
    if start < body and is_sure:
        return start, body
    body = _first_row_start(cut, body, first, columns)
    return body, body


def _body_start(cut: Sequence[CutLine], floor: int, first: int, columns: Sequence[Column]) -> int:
    """Above the first prices there may be sub-heads, and rows with dashes alone."""
    prices = [piece for line in cut[first : first + _MOST_HEAD_LINES] for piece in line.prices]
    body = first
    while body > max(floor, first - _MOST_BETWEEN) and _gap(cut[body - 1], cut[body]) < ROW_GAP:
        line = cut[body - 1]
        is_sub_head = (
            not line.prices and _may_stand_inside(line, cut[first], prices) and not _is_head(line, columns)
        )
        if not is_sub_head and not _is_blank_row(line):
            break
        body -= 1
    return body


def _head_start(cut: Sequence[CutLine], floor: int, body: int, columns: Sequence[Column]) -> int:
    start = body
    while start > max(floor, body - _MOST_HEAD_LINES) and _is_head(cut[start - 1], columns):
        over_body = PADDED_ROW_GAP if len(cut[start - 1].pieces) > 2 else ROW_GAP
        if _gap(cut[start - 1], cut[start]) > (over_body if start == body else HEAD_GAP):
            break
        start -= 1
    if floor < start < body and len(cut[start].pieces) == 1:  # it may be the end of the text above
        start += _gap(cut[start - 1], cut[start]) < WRAPPED < _gap(cut[start], cut[start + 1])
    return start


def _first_row_start(cut: Sequence[CutLine], body: int, first: int, columns: Sequence[Column]) -> int:
    """Without heads, the lines above the first prices are the table's only if they are, or begin, a row."""
    row = body_rows(cut[body : first + 1], columns)[-1]
    top = min(line.baseline for cell in row for line in cell.lines)
    rows = (n for n in range(body, first) if cut[n].line.baseline >= top - ALIGNED or _is_blank_row(cut[n]))
    return next(rows, first)


def _is_blank_row(line: CutLine) -> bool:
    return any(piece.is_blank for piece in line.pieces[1:])


def _is_head(line: CutLine, columns: Sequence[Column]) -> bool:
    figures = [column for column in columns if column.of_figures]
    if any(piece.figure and piece.figure.unit.money for piece in line.pieces) or _is_numbered(line):
        return False
    if _is_blank_row(line) or FRAME.search(line.line.text):
        return False
    if any(
        len(piece.line.words) > _LONGEST_HEAD * len(covered(piece.extent, columns)) for piece in line.pieces
    ):
        return False
    stub = max((column.right for column in columns if column.right < figures[0].left), default=0)
    reach = (figures[0].left - 2 * line.line.size, figures[-1].right + 2 * line.line.size)
    over = [piece for piece in line.pieces if overlap(piece.extent, reach) > 0]
    if len(line.pieces) > 1:
        return bool(over) and not line.line.text.endswith((",", ";"))
    starts_clear = line.line.left > min(stub, figures[0].left - 4 * line.line.size)
    return bool(over) and starts_clear and not line.line.text.endswith((".", ":", ",", ";"))


def _gap(upper: CutLine, lower: CutLine) -> float:
    return (lower.line.baseline - upper.line.baseline) / max(upper.line.size, lower.line.size)
