"""Find the columns of a table of figures.

One reading groups the figures that stand over one another. Where that leaves a fault, pdfplumber's table
finder gives a second, and the evidence chooses: figures kept apart, decimal points in line, sums that hold.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from statistics import median_high, median_low

from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.table_pieces import CutLine, Extent, Piece, figure_of, overlap, piece_of, tokens
from ratebook.read.pdf.table_tolerances import ALIGNED, BRUSHING, DOUBLE_RULE, FIGURES_APART

_MOST_ASTRAY = 2  # figures out of line that a reading may have without a second being tried


@dataclass(slots=True, eq=False)
class Column:
    left: float
    right: float
    of_figures: bool = False

    @property
    def extent(self) -> Extent:
        return self.left, self.right

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


def find_columns(rows: Sequence[CutLine]) -> list[Column]:
    """The columns of these lines, which all have prices. A figure that a label ran into is cut from it."""
    figures = _figure_columns(rows)
    for row in rows:
        cut_at_figures(row, figures)
    if _evidence(rows, figures)[:2] < (0, -_MOST_ASTRAY):
        figures = max(figures, _pdfplumber_columns(rows), key=lambda columns: _evidence(rows, columns))
    return _with_text_columns(rows, figures)


def with_ruled_columns(columns: Sequence[Column], walls: Sequence[float]) -> list[Column]:
    """Add the ruled columns in which no line of prices has anything."""
    spans = (span for span in pairwise(walls) if span[1] - span[0] > DOUBLE_RULE)
    empty = [span for span in spans if not any(overlap(span, column.extent) > 0 for column in columns)]
    return sorted([*columns, *(Column(left + 1, right - 1) for left, right in empty)], key=lambda c: c.left)


def without_shared(columns: Sequence[Column], lines: Sequence[CutLine]) -> list[Column]:
    """A figure set between two columns, under no head and in no line that fills them, holds for both."""
    kept = list(columns)
    for left, middle, right in zip(columns, columns[1:], columns[2:], strict=False):
        if left in kept and left.of_figures and middle.of_figures and right.of_figures:
            filled = [
                {c for c in (left, middle, right) if any(_is_in(p, c) for p in n.pieces[1:])} for n in lines
            ]
            alone = all(
                len(held) == 1 and line.prices
                for held, line in zip(filled, lines, strict=True)
                if middle in held
            )
            if alone and {left, right} in filled:
                kept.remove(middle)
    return kept


def straddled(piece: Piece, columns: Sequence[Column]) -> range | None:
    """The two columns of figures between which a price stands."""
    if piece.is_price and not piece.walls and not any(_is_in(piece, column) for column in columns):
        for index, (left, right) in enumerate(pairwise(columns)):
            if left.of_figures and right.of_figures and left.middle < piece.middle < right.middle:
                return range(index, index + 2)
    return None


def cut_at_figures(row: CutLine, columns: Sequence[Column]) -> None:
    """Part a label from the price that ends it, if that price is in line with a column of them."""
    pieces: list[Piece] = []
    for piece in row.pieces:
        groups = tokens(piece.line.words) if not piece.figure else []
        for start in range(1, len(groups)) if len(groups) < 30 else ():
            label, rest = ([w for group in part for w in group] for part in (groups[:start], groups[start:]))
            figure = figure_of(rest)
            if figure and figure.is_price:
                price = piece_of(line_of(rest, piece.line.page), piece.walls)
                if any(column.of_figures and _is_aligned(price.extent, column) for column in columns):
                    pieces += [piece_of(line_of(label, piece.line.page), piece.walls), price]
                    break
        else:
            pieces.append(piece)
    row.pieces = pieces


def covered(extent: Extent, columns: Sequence[Column]) -> range:
    """The columns that the extent reaches into, or else the nearest."""
    met = [index for index, column in enumerate(columns) if overlap(extent, column.extent) > 0]
    if met:
        return range(met[0], met[-1] + 1)
    nearest = _nearest(extent, columns)
    return range(nearest, nearest + 1)


def place(pieces: Sequence[Piece], columns: Sequence[Column]) -> list[int]:
    """The column in which each piece of a line starts. Two figures never get the same one."""
    starts: list[int] = []
    for index, piece in enumerate(pieces):
        inside = [n for n, c in enumerate(columns) if not piece.walls or overlap(piece.walls, c.extent) > 0]
        own = [columns[n] for n in inside] or columns
        start = _nearest(piece.extent, own) if piece.figure else covered(piece.extent, own)[0]
        start += inside[0] if inside else 0
        if starts:
            both = piece.is_blank or (
                piece.figure and (pieces[index - 1].figure or pieces[index - 1].is_blank)
            )
            start = min(max(start, starts[-1] + bool(both)), len(columns) - 1)
        starts.append(start)
    return starts


def _nearest(extent: Extent, columns: Sequence[Column]) -> int:
    return max(range(len(columns)), key=lambda index: overlap(extent, columns[index].extent))


def _is_aligned(extent: Extent, column: Column) -> bool:
    edges = zip((*extent, sum(extent) / 2), (*column.extent, column.middle), strict=True)
    return any(abs(own - other) < ALIGNED for own, other in edges)


def _figure_columns(rows: Sequence[CutLine]) -> list[Column]:
    columns: list[Column] = []
    for row in sorted(rows, key=lambda row: -len(row.prices)):
        _add(columns, row.prices, of_figures=True)
    return _merged(sorted(columns, key=lambda column: column.left), rows)


def _add(columns: list[Column], pieces: Sequence[Piece], *, of_figures: bool) -> None:
    """A piece widens the one column that it meets, or starts a new one."""
    met = [[column for column in columns if _is_in(piece, column)] for piece in pieces]
    for piece, own in zip(pieces, met, strict=True):
        if not own:
            columns.append(Column(*piece.extent, of_figures))
        elif len(own) == 1 and met.count(own) == 1 and own[0].of_figures == of_figures:
            own[0].left, own[0].right = min(own[0].left, piece.extent[0]), max(own[0].right, piece.extent[1])


def _is_in(piece: Piece, column: Column) -> bool:
    narrower = min(piece.extent[1] - piece.extent[0], column.right - column.left)
    return overlap(piece.extent, column.extent) > (BRUSHING * narrower if piece.is_price else 0)


def _with_text_columns(rows: Sequence[CutLine], figures: list[Column]) -> list[Column]:
    columns = list(figures)
    for row in sorted(rows, key=lambda row: -len(row.pieces)):
        _add(columns, [piece for piece in row.pieces if not piece.is_price], of_figures=False)
    for piece in (piece for row in rows for piece in row.pieces[:1] if not piece.figure):
        first = min(columns, key=lambda column: column.left)
        if first.of_figures and piece.extent[0] < first.left - piece.line.size and not piece.is_blank:
            columns.append(Column(piece.extent[0], first.left - 1))  # every label runs on under a figure
    return _merged(sorted(columns, key=lambda column: column.left), rows)


def _merged(columns: list[Column], rows: Sequence[CutLine]) -> list[Column]:
    """Neighbours that no line has both of are one ragged column, unless they are figures set well apart."""
    merged = columns[:1]
    for column in columns[1:]:
        last = merged[-1]
        held = [
            [{piece for piece in row.pieces if _is_in(piece, side)} for row in rows]
            for side in (last, column)
        ]
        both = any(a and b and len(a | b) > 1 for a, b in zip(*held, strict=True))
        walls = [{piece.walls for pieces in side for piece in pieces} for side in held]
        apart = column.of_figures and column.middle - last.middle > FIGURES_APART * rows[0].line.size
        if both or apart or last.of_figures != column.of_figures or not walls[0] & walls[1]:
            merged.append(column)
        else:
            last.right = max(last.right, column.right)
    return merged


def _pdfplumber_columns(rows: Sequence[CutLine]) -> list[Column]:
    """The columns that pdfplumber's text strategy finds among the digits around the decimal points."""
    from pdfplumber.table import words_to_edges_v

    points = {piece: _decimal_point(piece) for row in rows for piece in row.prices}
    size = rows[0].line.size
    words = [
        {"x0": x - size / 2, "x1": x + size / 2, "top": piece.line.box.top, "bottom": piece.line.box.bottom}
        for piece, x in points.items()
    ]
    edges = sorted(edge["x0"] for edge in words_to_edges_v(words, word_threshold=1))
    columns = []
    for left, right in pairwise(edges):
        if inside := [piece.extent for piece, x in points.items() if left <= x < right]:
            lefts, rights = zip(*inside, strict=True)
            columns.append(Column(median_high(lefts), median_low(rights), of_figures=True))
    return columns


def _evidence(rows: Sequence[CutLine], columns: Sequence[Column]) -> tuple[int, int, int]:
    """Greater is better: minus the figures that share a cell, minus those out of line, the sums that hold."""
    if not columns:
        return -sum(len(row.prices) for row in rows), 0, 0
    stacks: defaultdict[int, list[Piece]] = defaultdict(list)
    shared = 0
    for row in rows:
        homes = [_nearest(piece.extent, columns) for piece in row.prices]
        shared += len(homes) - len(set(homes))
        for home, piece in zip(homes, row.prices, strict=True):
            stacks[home].append(piece)
    astray = sum(
        overlap(piece.extent, columns[home].extent) <= 0 or (len(stack) > 1 and not _has_peer(piece, stack))
        for home, stack in stacks.items()
        for piece in stack
    )
    return -shared, -astray, sum(map(_sums, stacks.values()))


def _has_peer(piece: Piece, stack: Sequence[Piece]) -> bool:
    """Whether another figure of the column stands over or under its decimal point."""
    point = _decimal_point(piece)
    return any(other is not piece and other.extent[0] <= point <= other.extent[1] for other in stack)


def _decimal_point(piece: Piece) -> float:
    word = next((word for word in piece.line.words if "." in word.text), None)
    return word.edges[word.text.index(".")] if word else piece.middle


def _sums(stack: Sequence[Piece]) -> int:
    """How many of the figures are the sum of all those above them, back to the last such sum."""
    count, parts = 0, list[Fraction]()
    for value in (piece.figure.printed.value for piece in stack if piece.figure):
        if len(parts) > 1 and value == sum(parts):
            count, parts = count + 1, []
        else:
            parts.append(value)
    return count
