"""Tables whose rules enclose groups of figures: part the figures that share a ruled cell."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise, takewhile

from ratebook.document import Style
from ratebook.notation.dates import NUMERIC_DATE
from ratebook.notation.figures import parse_figure
from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.segments import is_figure
from ratebook.read.pdf.shapes import MARKS, Line, RawCell, words_of
from ratebook.read.pdf.table_columns import Column, covered, find_columns, place, with_ruled_columns
from ratebook.read.pdf.table_heads import Placed, head_rows
from ratebook.read.pdf.table_pieces import CutLine, Piece, cut_line, figure_of, piece_of
from ratebook.read.pdf.table_rows import body_rows, column_edges, has_figures, placed_line, raw_row
from ratebook.read.pdf.table_tolerances import SAME_LINE, WRAPPED

_FEWEST_FRAMED = 10  # lines
_LIGHT = 230  # of each primary colour: such type stands on a dark ground
_DATE = re.compile(NUMERIC_DATE)


def with_figures_apart(rows: list[list[RawCell]]) -> list[list[RawCell]]:
    """The same rows, if no price shares its cell with another, or with a label that stands apart from it."""
    top = next((number for number, row in enumerate(rows) if any(cell.lines for cell in row)), 0)
    rows = [*rows[:top], *_split_head(rows[top]), *rows[top + 1 :]]
    crowded = [any(map(_is_crowded, row)) for row in rows]
    is_redline = any(
        word.style & Style.STRIKE for row in rows for cell in row for word in words_of(cell.lines)
    )
    if is_redline or not any(crowded):
        return [part for row in rows for part in _split_stack(row)]
    bands = [_lines(row) for row in rows]
    walls = sorted({x for row in rows for cell in row for x in (cell.left, cell.right)})
    columns = with_ruled_columns(
        find_columns([line for band in bands for line in band if line.prices]), walls
    )
    heads = _head_lines(bands, crowded, columns)
    placed = head_rows(heads, columns)
    for row, band, is_crowded in zip(rows, bands, crowded, strict=True):
        body = [line for line in band if line not in heads]
        if is_crowded or len(body) < len(band):
            placed += _band_rows(body, columns)
        elif body:
            placed += _ruled_row(row, body, columns)
    return [raw_row(row, column_edges(columns, walls[0], walls[-1], walls)) for row in placed]


def _head_lines(
    bands: Sequence[list[CutLine]], crowded: Sequence[bool], columns: Sequence[Column]
) -> list[CutLine]:
    """The lines above the first price, down to the last that stands over the figures."""
    first = next(number for number, band in enumerate(bands) if any(line.prices for line in band))
    lines = [line for band in bands[: first + crowded[first]] for line in band]
    heads = list(takewhile(lambda line: not line.prices, lines))
    while heads and not any(
        columns[covered(piece.extent, columns)[-1]].of_figures for piece in heads[-1].pieces
    ):
        heads.pop()
    return heads


def _split_head(row: list[RawCell]) -> list[list[RawCell]]:
    """A head may be set off from the first row by its colours or its weight alone."""
    heads = [_leading_head(cell.lines) for cell in row]
    bodies = [cell.lines[len(head) :] for cell, head in zip(row, heads, strict=True)]
    upper, lower = ([line for lines in part for line in lines] for part in (heads, bodies))
    if min(sum(map(bool, heads)), sum(map(bool, bodies))) < 2:
        return [row]
    is_apart = max(line.baseline for line in upper) < min(line.baseline for line in lower)
    is_shaded = all(line.words[0].shaded for line in upper)
    if not is_apart or not (is_shaded or any(figure_of(line.words) for line in lower)):
        return [row]
    return [
        [RawCell(c.left, c.right, lines) for c, lines in zip(row, part, strict=True)]
        for part in (heads, bodies)
    ]


def _leading_head(lines: Sequence[Line]) -> list[Line]:
    """The lines at the top of a cell that stand out, all in one way."""
    looks = [(line.bold, line.words[0].shaded, min(line.words[0].colour) > _LIGHT) for line in lines]
    return list(lines[: len(list(takewhile(lambda look: any(look) and look == looks[0], looks)))])


def is_page_frame(cell: RawCell) -> bool:
    """Whether the cell is a box around prose and tables of prices, which are then better read without it."""
    if len(cell.lines) < _FEWEST_FRAMED or cell.right - cell.left < 0.6 * cell.lines[0].page.paper.width:
        return False
    lines = [cut_line(line) for line in cell.lines]
    prose = sum(len(line.pieces) == 1 and len(line.line.words) > 9 for line in lines)
    return prose > 2 and sum(bool(line.prices and line.pieces[1:]) for line in lines) > 1


def _is_crowded(cell: RawCell) -> bool:
    if len(cell.lines) == 1 and (len(cell.lines[0].words) == 1 or figure_of(cell.lines[0].words)):
        return False
    lines = [
        cut_line(line)
        for line in cell.lines
        if any(w.text[-1] in "0123456789)¢%" or w.text[0] in "$(" for w in line.words)
    ]
    prices = sum(len(line.prices) for line in lines)
    is_dated = prices and any(_DATE.fullmatch(line.text) for line in cell.lines)
    return prices > 1 or bool(is_dated) or any(line.prices and line.pieces[1:] for line in lines)


def _lines(row: Sequence[RawCell]) -> list[CutLine]:
    """The lines that run across a ruled row."""
    pieces = [piece for cell in row for line in cell.lines for piece in _pieces(line, cell)]
    levels: list[list[Piece]] = []
    for piece in sorted(pieces, key=lambda piece: piece.line.baseline):
        if levels and piece.line.baseline - levels[-1][0].line.baseline < SAME_LINE * piece.line.size:
            levels[-1].append(piece)
        else:
            levels.append([piece])
    ordered = [sorted(level, key=lambda piece: piece.extent) for level in levels]
    return [CutLine(line_of(words_of(p.line for p in level), level[0].line.page), level) for level in ordered]


def _pieces(line: Line, cell: RawCell) -> list[Piece]:
    walls = (cell.left, cell.right)
    return (
        cut_line(line, walls).pieces if len(line.words) > 1 or "." in line.text else [piece_of(line, walls)]
    )


def _ruled_row(
    row: Sequence[RawCell], lines: Sequence[CutLine], columns: Sequence[Column]
) -> list[list[Placed]]:
    """A row whose rules part its figures well enough. Its words may be a note, a sub-head or new heads."""
    if len(lines) == 1 and has_figures(lines[0], columns):
        return [placed_line(lines[0], columns)]
    if not any(line.prices for line in lines) and any(
        len({p.walls for p in n.pieces}) < len(n.pieces) > 2 for n in lines
    ):
        return head_rows(lines, columns)
    cells = []
    for cell in (cell for cell in row if cell.lines):
        span = covered((cell.left, cell.right), columns)
        if len(cell.lines) == 1 and figure_of(cell.lines[0].words):
            start = place([piece_of(cell.lines[0], (cell.left, cell.right))], columns)[0]
            span = range(start, start + 1)
        cells.append(Placed(span, cell.lines))
    return [cells]


def _band_rows(lines: Sequence[CutLine], columns: Sequence[Column]) -> list[list[Placed]]:
    """The rows between two rules. A label that stands beside several of them goes to the first."""
    priced = [line for line in lines if has_figures(line, columns)]
    if not priced:
        return [placed_line(line, columns) for line in lines]
    named = _naming_column(priced, columns)
    labels: list[list[Piece]] = []
    for walls in sorted({p.walls for n in lines for p in n.pieces if p.walls and p.walls[1] <= named}):
        own = [piece for line in lines for piece in line.pieces if piece.walls == walls]
        if any(piece.is_price for piece in own) or _is_one_to_a_row(own, priced):
            continue
        for before, piece in pairwise([None, *own]):
            assert piece is not None
            if before is None or not _goes_on(before.line, piece.line):
                labels.append([])
            labels[-1].append(piece)
    taken = {piece for label in labels for piece in label}
    rest = [
        CutLine(line.line, kept) for line in lines if (kept := [p for p in line.pieces if p not in taken])
    ]
    rows = body_rows(rest, columns)
    for label in labels:
        _add_label(
            rows, label, columns, is_only=sum(other[0].walls == label[0].walls for other in labels) == 1
        )
    return rows


def _goes_on(upper: Line, lower: Line) -> bool:
    looks = [line.words[0].style & (Style.BOLD | Style.ITALIC) for line in (upper, lower)]
    return lower.baseline - upper.baseline < WRAPPED * lower.size and looks[0] == looks[1]


def _naming_column(priced: Sequence[CutLine], columns: Sequence[Column]) -> float:
    """The left wall of the cell whose lines name the rows one by one, or else of the first figures."""
    first = min(column.left for column in columns if column.of_figures)
    walls = [
        piece.walls for line in priced for piece in line.pieces if piece.walls and piece.walls[0] < first
    ]
    full = [
        left for left, right in set(walls) if 2 * walls.count((left, right)) > len(priced) and right < first
    ]
    return max(full or [left for left, _ in walls] or [first])


def _is_one_to_a_row(pieces: Sequence[Piece], priced: Sequence[CutLine]) -> bool:
    level = [piece for line in priced for piece in line.pieces if piece in pieces]
    return len(priced) > 1 and len(level) == len(priced) == len(pieces)


def _add_label(
    rows: list[list[Placed]], label: Sequence[Piece], columns: Sequence[Column], *, is_only: bool
) -> None:
    """Lines above the row that they are level with head a group."""
    assert label[0].walls is not None
    span = covered(label[0].walls, columns)
    lines = [piece.line for piece in label]
    slack = SAME_LINE * lines[0].size
    tops = [min(line.baseline for cell in row for line in cell.lines) for row in rows]
    level = next(
        (n for n, top in enumerate(tops) if any(abs(top - line.baseline) < slack for line in lines)), None
    )
    priced = [
        n
        for n, row in enumerate(rows)
        if any(figure_of(cell.lines[0].words) and columns[cell.columns.start].of_figures for cell in row)
    ]
    if is_only and priced and (level is None or level <= priced[-1]):
        level = priced[0]
    elif level is None:
        level = sum(top < lines[0].baseline for top in tops)
        rows.insert(level, [])
    elif above := [line for line in lines if line.baseline < tops[level] - slack]:
        rows.insert(level, [Placed(span, above)])
        level, lines = level + 1, lines[len(above) :]
    rows[level] = sorted([*rows[level], Placed(span, lines)], key=lambda cell: cell.columns.start)


def _split_stack(row: list[RawCell]) -> list[list[RawCell]]:
    """A table may rule its columns but not its rows: then figures stand stacked, level with their labels."""
    stacks = [cell.lines for cell in row if len(cell.lines) > 1 and all(map(is_figure, cell.lines))]
    # A redline's old and new figure may wrap in one cell.
    stacks = [lines for lines in stacks if not _is_one_change(lines) and not _is_wrapped(lines, row)]
    tallest = max(stacks, key=len, default=[])
    filled = [cell for cell in row if cell.lines]
    if len(filled) < 2 or len(filled[0].lines) < len(tallest) or not tallest:
        return [row]
    starts = [line.baseline - 0.5 * line.size for line in tallest[1:]]
    parts = [[RawCell(cell.left, cell.right) for cell in row] for _ in tallest]
    for column, cell in enumerate(row):
        for line in cell.lines:
            parts[bisect_right(starts, line.baseline)][column].lines.append(line)
    return parts


def _is_one_change(lines: list[Line]) -> bool:
    """One struck and one inserted figure at most, of which each line has a part."""
    whole = [
        line for line in lines if all(map(line.reading, MARKS)) and parse_figure(line.reading(Style.STRIKE))
    ]
    marked = all(any(word.style & MARKS for word in line.words) for line in lines)
    return len(lines) < 4 and marked and len(whole) < len(lines)


def _is_wrapped(lines: list[Line], row: list[RawCell]) -> bool:
    """One long figure, broken where it filled its cell."""
    cell = next(cell for cell in row if cell.lines is lines)
    full = lines[0].right - lines[0].left > cell.right - cell.left - 2 * lines[0].size
    return len(lines) == 2 and full and len(lines[1].text) < len(lines[0].text)
