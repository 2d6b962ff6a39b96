"""Set the lines above a table's figures as heads: each over its own columns, on one level or several."""

import re
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.shapes import Line
from ratebook.read.pdf.table_columns import Column, covered
from ratebook.read.pdf.table_pieces import CutLine, Extent, Piece, overlap, piece_of, tokens
from ratebook.read.pdf.table_tolerances import COLUMN_GAP, OFF_CENTRE, RULE_BELOW, WIDE_SPACE, WRAPPED

_FEWEST_WALLS = 5  # fewer may be a frame around the page


@dataclass(slots=True, eq=False)
class Placed:
    """The lines of a cell, and its columns."""

    columns: range
    lines: list[Line]


def head_rows(lines: Sequence[CutLine], columns: Sequence[Column]) -> list[list[Placed]]:
    """The heads, outermost first."""
    levels: list[list[Placed]] = []
    for line in reversed(lines):
        below = [head for level in levels for head in level]
        pieces = [part for piece in _walled(line) for part in cut_at_gutters(piece, columns, below)]
        spans = _apart([_own_columns(piece, columns) for piece in pieces], pieces, columns)
        level: list[Placed] = []
        for index, piece in enumerate(pieces):
            free = range(
                max(level[-1].columns.stop if level else 0, 0),
                spans[index + 1].start if spans[index + 1 :] else len(columns),
            )
            span = _widened(piece, spans[index], free, columns, below)
            if level and span.start < level[-1].columns.stop:
                level[-1].lines[0] = line_of(level[-1].lines[0].words + piece.line.words, piece.line.page)
            else:
                level.append(Placed(span, [piece.line]))
        levels.insert(0, level)
    return _stacked(levels)


def _walled(line: CutLine) -> list[Piece]:
    """Heads may stand in ruled boxes over figures that have none."""
    walls = head_walls(line.line)
    if not walls or line.pieces[0].walls:
        return line.pieces
    pieces = []
    for piece in line.pieces:
        for box, words in groupby(piece.line.words, key=lambda word: bisect(walls, word.box.centre[0])):
            around = (walls[box - 1], walls[box]) if 0 < box < len(walls) else None
            pieces.append(piece_of(line_of(list(words), piece.line.page), around))
    return pieces


def head_walls(line: Line) -> list[float]:
    """The walls of the boxes in which a line of heads stands, if it does."""
    walls = _walls(line)
    return walls if len(walls) >= _FEWEST_WALLS else []


def _walls(line: Line) -> list[float]:
    """The upright rules that cross the line."""
    y = line.baseline - line.size / 3
    return sorted({round(rule.left) for rule in line.page.down if rule.top < y < rule.bottom})


def cut_at_gutters(piece: Piece, columns: Sequence[Column], below: Sequence[Placed] = ()) -> list[Piece]:
    """Part the heads of neighbouring columns that stand as near one another as words do."""
    span = covered(piece.extent, columns)
    groups = tokens(piece.line.words)
    if len(span) < 2 or len(groups) < 2 or not columns[span[-1]].of_figures:
        return [piece]
    gaps = {n: (groups[n - 1][-1].right, groups[n][0].left) for n in range(1, len(groups))}
    cuts: list[int] = []
    for left, right in pairwise(columns[span.start : span.stop]):
        between = [n for n, gap in gaps.items() if left.middle < sum(gap) / 2 < right.middle]
        gutter = (left.right + right.left) / 2
        if between:
            cuts.append(
                max(between, key=lambda n: (_is_wide(gaps[n], piece), -abs(sum(gaps[n]) / 2 - gutter)))
            )
    is_lowest = not any(set(head.columns) & set(span) for head in below)
    plain = is_lowest and len(cuts) == len(span) - 1 and columns[span[0]].of_figures
    parts = _parts(piece, cuts) if plain else []
    # Two dates, or two ranges, are two heads wherever they stand.
    shapes = {re.sub(r"\d+", "0", re.sub(r"[^\W\d]+", "a", part.line.text)) for part in parts}
    are_twins = len(shapes) == 1 and "0" in min(shapes)
    if not are_twins and (not parts or not all(map(_heads_column, parts, columns[span.start : span.stop]))):
        parts = _parts(piece, [cut for cut in cuts if _is_wide(gaps[cut], piece)])
    return parts


def _heads_column(part: Piece, column: Column) -> bool:
    """Heads that run together fill their columns. The words of one head over several columns do not."""
    offsets = (part.middle - column.middle, part.extent[1] - column.right, part.extent[0] - column.left)
    return not part.line.text[0].islower() and min(map(abs, offsets)) < COLUMN_GAP * part.line.size


def _is_wide(gap: Extent, piece: Piece) -> bool:
    spaces = [after[0].left - token[-1].right for token, after in pairwise(tokens(piece.line.words))]
    widths = {round(b - a, 1) for word in piece.line.words for a, b in pairwise(word.edges)}
    typewritten = 1.5 * max(widths) if max(widths) - min(widths) < 0.3 else 0
    return gap[1] - gap[0] > max(min(WIDE_SPACE * piece.line.size, 1.5 * min(spaces)), typewritten)


def _parts(piece: Piece, cuts: Sequence[int]) -> list[Piece]:
    groups = tokens(piece.line.words)
    return [
        piece_of(
            line_of([word for group in groups[start:stop] for word in group], piece.line.page), piece.walls
        )
        for start, stop in pairwise([0, *sorted(set(cuts)), len(groups)])
    ]


def _own_columns(piece: Piece, columns: Sequence[Column]) -> range:
    inside = covered(piece.walls, columns) if piece.walls else range(len(columns))
    span = covered((piece.line.left, piece.line.right), columns[inside.start : inside.stop])
    return range(span.start + inside.start, span.stop + inside.start)


def _apart(spans: list[range], pieces: Sequence[Piece], columns: Sequence[Column]) -> list[range]:
    """Where two heads claim a column, it goes to the one that leaves the other some."""
    figures = [index for index, column in enumerate(columns) if column.of_figures]
    over = [n for n, piece in enumerate(pieces) if figures and spans[n][-1] >= figures[0]]
    if len(over) == len(figures) > 1 and len({spans[n] for n in over}) < len(over) and not pieces[0].walls:
        for n, column in zip(over, figures, strict=True):  # a head for each, though not aligned as they are
            spans[n] = range(column, column + 1)
    for index, (first, second) in enumerate(pairwise(list(spans))):
        if second.start < first.stop:
            if len(second) > 1 and first.stop < second.stop:
                spans[index + 1] = range(first.stop, second.stop)
            elif spans[index].start < second.start:
                spans[index] = range(spans[index].start, second.start)
    return spans


def _widened(
    piece: Piece, span: range, free: range, columns: Sequence[Column], below: Sequence[Placed]
) -> range:
    """A head may be narrower than the columns that it covers. Walls, a rule or its centring show them."""
    line = piece.line
    if span.start < free.start or span.stop > free.stop:
        return span
    under = [head for head in below if head.columns == span]
    wraps = any(head.lines[0].baseline - line.baseline < WRAPPED * line.size for head in under)
    walls = piece.walls or _walls_around(line)
    bounds = walls or _rule_under(line)
    reach = covered(bounds, columns) if bounds else free
    is_walled = piece.walls or (walls and len(reach) < len(columns))
    if is_walled and free.start <= reach.start and reach.stop <= free.stop and not wraps:
        return reach
    if not columns[span[-1]].of_figures:
        return span
    figures = [n for n in free if columns[n].of_figures and n in reach]
    runs = [range(a, b + 1) for a in figures for b in figures if a <= span.start and span[-1] <= b]
    edges = {edge for head in below for edge in (head.columns.start, head.columns.stop)}
    runs = [run for run in runs if not below or {run.start, run.stop} <= edges]

    def off_centre(run: range) -> float:
        return abs((columns[run[0]].left + columns[run[-1]].right) / 2 - (line.left + line.right) / 2)

    centred = [run for run in runs if off_centre(run) < OFF_CENTRE * line.size]
    in_gutter = all(overlap((line.left, line.right), columns[n].extent) <= 0 for n in span)
    if not piece.walls and bounds and below and len(reach) < len(columns) and reach in runs:
        return reach
    if not centred or (len(span) == 1 and not in_gutter and (wraps or not below)):
        return span
    return max(centred, key=len)


def _walls_around(line: Line) -> Extent | None:
    walls = _walls(line)
    left, right = [x for x in walls if x < line.left + 1], [x for x in walls if x > line.right - 1]
    return (max(left), min(right)) if left and right else None


def _rule_under(line: Line) -> Extent | None:
    for rule in line.page.across:
        near = 0 < rule.top - line.baseline < RULE_BELOW * line.size
        if near and rule.left < (line.left + line.right) / 2 < rule.right:
            return rule.left, rule.right
    return None


def _stacked(levels: Sequence[Sequence[Placed]]) -> list[list[Placed]]:
    """Join the lines of each head, and put it on the level under the heads that span it."""
    rows: list[list[Placed]] = []
    for head in (head for level in levels for head in level):
        above = [
            (depth, other)
            for depth, row in enumerate(rows)
            for other in row
            if set(other.columns) & set(head.columns)
        ]
        depth, nearest = above[-1] if above else (-1, None)
        if nearest and nearest.columns == head.columns:
            nearest.lines += head.lines
        elif depth + 1 < len(rows):
            rows[depth + 1].append(head)
        else:
            rows.append([head])
    if len(rows) > 1:  # a head with none above or under it stands on the level where it is printed
        spanning = [head for head in rows[0] if any(other.columns.start in head.columns for other in rows[1])]
        lowest = max(head.lines[-1].baseline for head in spanning or rows[0])
        low = [head for head in rows[0] if head not in spanning and head.lines[0].baseline > lowest + 1]
        rows[0], rows[1] = [head for head in rows[0] if head not in low], rows[1] + low
    return [sorted(row, key=lambda head: head.columns.start) for row in rows]
