"""Make the rows of a table of figures: one for each line of figures, with the label that wraps around it."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.shapes import Line, RawCell
from ratebook.read.pdf.table_columns import Column, covered, place, straddled
from ratebook.read.pdf.table_heads import Placed, cut_at_gutters
from ratebook.read.pdf.table_pieces import CutLine
from ratebook.read.pdf.table_tolerances import BESIDE, LOOSELY_WRAPPED, WRAPPED
from ratebook.read.structure.labels import starts_with_label

_MOST_PAINTED_BETWEEN = 3  # objects, such as spaces
_UNFINISHED = re.compile(r"(?:[,&]|\s(?:an?|and|at|by|for|from|in|of|on|or|per|the|to|under|with))$")


def placed_line(line: CutLine, columns: Sequence[Column]) -> list[Placed]:
    pieces = line.pieces
    if not line.prices and len(pieces) > 1:
        pieces = [part for piece in pieces for part in cut_at_gutters(piece, columns)]
    cells: list[Placed] = []
    starts = place(pieces, columns)
    for piece, start, limit in zip(pieces, starts, [*starts[1:], len(columns)], strict=True):
        stop = start + 1 if piece.figure else max(min(covered(piece.extent, columns).stop, limit), start + 1)
        if len(line.prices) == 1 and (both := straddled(piece, columns)):
            cells.append(Placed(both, [piece.line]))
        elif cells and cells[-1].columns.start == start:
            cells[-1] = Placed(
                range(start, stop), [line_of(cells[-1].lines[0].words + piece.line.words, line.line.page)]
            )
        else:
            cells.append(Placed(range(start, stop), [piece.line]))
    return cells


def body_rows(lines: Sequence[CutLine], columns: Sequence[Column]) -> list[list[Placed]]:
    """A line without figures joins the row whose label it begins or ends. Otherwise it heads a group."""
    rows = [placed_line(line, columns) for line in lines]
    priced = [has_figures(line, columns) for line in lines]
    kept = list(range(len(lines)))
    for index in reversed(kept[:-1]):
        after = kept[kept.index(index) + 1]
        if (
            not priced[index]
            and not _is_between(lines[max(index - 1, 0) : index + 2])
            and _begins(rows[index], rows[after], lines[after], priced=priced[after])
        ):
            rows[after] = _joined(rows[index], rows[after])
            kept.remove(index)
    for index in kept[1:]:
        before = kept[kept.index(index) - 1]
        nearer = priced[before] and _is_nearer_above(lines[max(index - 1, 0) : index + 2])
        if not priced[index] and _ends(rows[before], rows[index], lines[before], nearer=nearer):
            rows[before] = _joined(rows[before], rows[index])
            kept.remove(index)
    return [rows[index] for index in kept]


def has_figures(line: CutLine, columns: Sequence[Column]) -> bool:
    """Prices, or a label and the dashes or whole numbers that stand in their stead."""
    others = [piece for piece in line.pieces[1:] if piece.figure or piece.is_blank]
    return bool(line.prices) or any(columns[covered(piece.extent, columns)[0]].of_figures for piece in others)


def raw_row(row: Sequence[Placed], edges: Sequence[float]) -> list[RawCell]:
    """The row with a cell for every column. `edges` part the columns."""
    held = {cell.columns.start: cell for cell in row}
    cells: list[RawCell] = []
    column = 0
    while column < len(edges) - 1:
        cell = held.get(column, Placed(range(column, column + 1), []))
        stop = min([cell.columns.stop, *(start for start in held if start > column)])
        cells.append(RawCell(edges[column], edges[stop], cell.lines))
        column = stop
    return cells


def is_unfinished(text: str) -> bool:
    return _UNFINISHED.search(text) is not None


def _pairs(upper: Sequence[Placed], lower: Sequence[Placed]) -> list[tuple[Line, Line]]:
    """The last line of each upper cell, and the first line of the cell under it."""
    return [(a.lines[-1], b.lines[0]) for a in upper for b in lower if a.columns.start == b.columns.start]


def _begins(words: Sequence[Placed], row: Sequence[Placed], line: CutLine, *, priced: bool) -> bool:
    last = words[0].lines[-1]
    pairs = _pairs(words, row)
    if priced and line.line.baseline - last.baseline < BESIDE * last.size:
        return not any(piece.line is below for piece in line.prices for _, below in pairs)
    if len(words) > 1 or not _is_next_line(last, pairs[0][1] if pairs else line.line):
        return False
    if not pairs:  # a label, and its figures on the line below
        return priced and words[0].columns.stop <= row[0].columns.start and line.pieces[0].is_price
    text, following = last.text, pairs[0][1].text
    runs_on = following[0].islower() and not re.match(r"\w+[A-Z]|[a-z][.)]|per\b", following)
    is_label = not (priced and line.pieces[0].is_price)
    return (
        is_label
        and not text.endswith(":")
        and last.bold == pairs[0][1].bold
        and (runs_on or is_unfinished(text))
    )


def _ends(row: Sequence[Placed], words: Sequence[Placed], line: CutLine, *, nearer: bool) -> bool:
    pairs = _pairs(row, words)
    first = words[0].lines[0]
    if any(piece.line is above for piece in line.prices for above, _ in pairs):
        return False
    if first.baseline - line.line.baseline < BESIDE * first.size:
        return True
    # A producer that paints cell by cell has finished the label before it starts on the figures.
    is_painted_with = bool(pairs) and is_painted_between(pairs[0][0], first, line)
    leading = LOOSELY_WRAPPED if is_painted_with else WRAPPED
    if len(pairs) < len(words) or not all(_is_next_line(*pair, leading) for pair in pairs):
        return False
    if is_painted_with:
        return not first.text.endswith(":")
    above = pairs[0][0].text
    goes_on = (
        first.text[0].islower() or (first.text[0] == "(" and first.text[-1] == ")") or is_unfinished(above)
    )
    hangs = starts_with_label(above) and first.left > pairs[0][0].left + first.size
    return (goes_on or nearer or hangs) and not first.text.endswith(":")


def is_painted_between(upper: Line, lower: Line, row: CutLine) -> bool:
    """Whether a line was painted directly after the one above it, and before the row's figures."""
    order = lower.words[0].order
    follows = 0 <= order - upper.words[-1].order <= _MOST_PAINTED_BETWEEN
    return follows and bool(row.prices) and order < row.prices[-1].line.words[0].order


def _is_between(lines: Sequence[CutLine]) -> bool:
    """Whether the second of three lines is a label set beside both the others, and so the first one's."""
    steps = [
        (lower.line.baseline - upper.line.baseline) / lower.line.size for upper, lower in pairwise(lines)
    ]
    return len(steps) == 2 and max(steps) < BESIDE and bool(lines[0].prices and lines[2].prices)


def _is_nearer_above(lines: Sequence[CutLine]) -> bool:
    """Whether the second of three lines is set off from the third, and not from the first."""
    steps = [lower.line.baseline - upper.line.baseline for upper, lower in pairwise(lines)]
    return len(steps) == 2 and steps[1] > 1.5 * steps[0]


def _is_next_line(upper: Line, lower: Line, leading: float = WRAPPED) -> bool:
    x = upper.box.centre[0]
    rules = upper.page.across
    ruled = any(upper.baseline < rule.top < lower.baseline and rule.left < x < rule.right for rule in rules)
    return lower.baseline - upper.baseline < leading * upper.size and not ruled


def _joined(upper: Sequence[Placed], lower: Sequence[Placed]) -> list[Placed]:
    cells = {cell.columns.start: cell for cell in upper}
    for cell in lower:
        above = cells.get(cell.columns.start)
        cells[cell.columns.start] = Placed(cell.columns, above.lines + cell.lines) if above else cell
    return sorted(cells.values(), key=lambda cell: cell.columns.start)


def column_edges(
    columns: Sequence[Column], left: float, right: float, walls: Sequence[float] = ()
) -> list[float]:
    """What parts the columns: a wall where one stands between them, and else the middle of the gutter."""
    inner = [
        next((wall for wall in walls if a.middle < wall < b.middle), (a.right + b.left) / 2)
        for a, b in pairwise(columns)
    ]
    return [left, *inner, right]
