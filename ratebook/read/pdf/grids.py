"""Ruled tables: cells bounded by lines."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from ratebook.read.pdf.geometry import Box, union
from ratebook.read.pdf.lines import line_of, make_lines
from ratebook.read.pdf.segments import is_figure
from ratebook.read.pdf.shapes import Line, Page, RawCell, RawTable, Word
from ratebook.read.pdf.table_partly_ruled import is_page_frame, with_figures_apart
from ratebook.read.pdf.table_pieces import cut_line
from ratebook.read.pdf.table_tolerances import DOUBLE_RULE, PADDED_ROW_GAP, TOUCHING

_MOST_HEAD_LINES = 8


@dataclass(slots=True)
class _Grid:
    across: list[Box]
    down: list[Box]


def take_ruled_tables(page: Page) -> list[RawTable]:
    """The page's ruled tables. Their words leave `page.lines`."""
    tables = []
    for grid in sorted(_grids(page), key=lambda grid: -union(grid.across + grid.down).area):
        if table := _table(page, grid):
            tables.append(table)
    return tables


def _grids(page: Page) -> list[_Grid]:
    """Groups of rules that touch."""
    across = sorted(page.across, key=lambda box: box.top)
    tops = [box.top for box in across]
    parents = list(range(len(across)))

    def root(index: int) -> int:
        while parents[index] != index:
            parents[index] = index = parents[parents[index]]
        return index

    attached: list[tuple[Box, int]] = []
    for rule in _joined_uprights(page.down):
        near = range(bisect_right(tops, rule.top - 2 * TOUCHING), bisect_right(tops, rule.bottom + TOUCHING))
        met = [
            n
            for n in near
            if across[n].left - TOUCHING < rule.right and rule.left < across[n].right + TOUCHING
        ]
        for index in met:
            parents[root(index)] = root(met[0])
        attached += [(rule, met[0])] if met else []
    grids: defaultdict[int, _Grid] = defaultdict(lambda: _Grid([], []))
    for rule, index in attached:
        grids[root(index)].down.append(rule)
    for index, rule in enumerate(across):
        if root(index) in grids:
            grids[root(index)].across.append(rule)
    return list(grids.values())


def _joined_uprights(rules: list[Box]) -> list[Box]:
    joined: list[Box] = []
    for rule in sorted(rules, key=lambda box: (round(box.centre[0]), box.top)):
        last = joined[-1] if joined else None
        if last and abs(last.centre[0] - rule.centre[0]) < 1 and last.top <= rule.top < last.bottom + 1.5:
            joined[-1] = union([last, rule])
        else:
            joined.append(rule)
    return joined


def _distinct(places: Iterable[float]) -> list[float]:
    kept: list[float] = []
    for place in sorted(places):
        if not kept or place - kept[-1] > DOUBLE_RULE:
            kept.append(place)
    return kept


def _table(page: Page, grid: _Grid) -> RawTable | None:
    box = union(grid.across + grid.down)
    xs = _distinct([box.left, box.right, *(rule.centre[0] for rule in grid.down)])
    ys = _distinct([box.top, box.bottom, *(rule.centre[1] for rule in grid.across)])
    if len(xs) < 3 or len(ys) < 2:
        return None
    beside = [line for line in page.lines if ys[0] < line.baseline - 0.3 * line.size < ys[-1]]
    words = [word for line in beside for word in line.words]
    outside = [word for word in words if not xs[0] < word.box.centre[0] < xs[-1]]
    if len(outside) == len(words) or _is_only_a_head(page, box, beside):
        return None
    if len(outside) > 2 * len(beside) and _lacks_labels(beside, box):
        return None  # the figures' own alignment reads it better
    # A few words beside a table, such as line numbers, are an unruled column. More are another text.
    if len(outside) <= 2 * len(beside):
        xs = _distinct(
            [*xs, *([min(w.left for w in outside) - 2 * DOUBLE_RULE] if _left(outside, xs) else [])]
        )
        xs += [max(w.right for w in outside) + 2 * DOUBLE_RULE] if outside and _right(outside, xs) else []
        outside = []
    rows = [_row(grid, box, xs, (top + bottom) / 2) for top, bottom in pairwise(ys)]
    strays = [line for line in page.strays if box.holds(*line.box.centre)]
    left_out = set(outside)
    _fill(page, rows, ys, [word for word in words if word not in left_out], strays)
    if any(is_page_frame(cell) for row in rows for cell in row):
        return None
    _raise_merged_cells(grid, box, rows, ys)
    taken = set(beside)
    page.lines = [line for line in page.lines if line not in taken] + make_lines(outside, page)
    page.lines.sort(key=lambda line: line.baseline)
    page.strays = [line for line in page.strays if line not in strays]
    return RawTable(with_figures_apart(rows), box, page, ruled=True)


def _is_only_a_head(page: Page, box: Box, lines: list[Line]) -> bool:
    """Whether the rules enclose the heads of a table, and its figures stand unruled under them."""
    if len(lines) > _MOST_HEAD_LINES:
        return False
    below = [
        line for line in page.lines if box.bottom < line.baseline < box.bottom + PADDED_ROW_GAP * line.size
    ]
    under = ([p for p in cut_line(line).prices if box.left < p.middle < box.right] for line in below)
    if not any(len(prices) > 1 for prices in under) or any(cut_line(line).prices for line in lines):
        return False
    return not any(
        box.left <= r.left <= box.right and r.top < below[-1].baseline < r.bottom for r in page.down
    )


def _lacks_labels(lines: list[Line], box: Box) -> bool:
    """Whether the rules enclose figures alone, whose labels stand to the left of them."""
    inside = ([word for word in line.words if word.left > box.left] for line in lines)
    rows = [cut_line(line_of(words, lines[0].page)) for words in inside if words]
    priced = [row for row in rows if row.prices]
    return len(priced) > 1 and 4 * sum(
        bool(row.pieces[0].figure or row.pieces[0].is_blank) for row in priced
    ) > 3 * len(priced)


def _left(words: list[Word], xs: list[float]) -> bool:
    return any(word.box.centre[0] <= xs[0] for word in words)


def _right(words: list[Word], xs: list[float]) -> bool:
    return any(word.box.centre[0] >= xs[-1] for word in words)


def _row(grid: _Grid, box: Box, xs: list[float], y: float) -> list[RawCell]:
    walls = [box.left, box.right, *(rule.centre[0] for rule in grid.down if rule.top < y < rule.bottom)]
    inner = [x for x in xs[1:-1] if any(abs(x - wall) <= DOUBLE_RULE for wall in walls)]
    return [RawCell(left, right) for left, right in pairwise([xs[0], *inner, xs[-1]])]


def _fill(
    page: Page, rows: list[list[RawCell]], ys: list[float], words: list[Word], strays: list[Line]
) -> None:
    def cell_at(x: float, y: float) -> RawCell:
        row = rows[min(max(bisect_right(ys, y) - 1, 0), len(rows) - 1)]
        return next((cell for cell in row if x < cell.right), row[-1])

    contents: defaultdict[RawCell, list[Word]] = defaultdict(list)
    for word in words:
        contents[cell_at((word.left + word.right) / 2, word.baseline - 0.3 * word.size)].append(word)
    for cell, held in contents.items():
        level = all(word.baseline == held[0].baseline for word in held)
        cell.lines = [line_of(held, page)] if level else make_lines(held, page)
    for line in strays:
        cell_at(*line.box.centre).lines.append(line)


def _raise_merged_cells(grid: _Grid, box: Box, rows: list[list[RawCell]], ys: list[float]) -> None:
    """The text of a cell that spans rows belongs to the first of them, as in Word."""
    open_cells: dict[tuple[float, float], RawCell] = {}
    for row, y in zip(rows, ys, strict=False):
        rules = [rule for rule in grid.across if abs(rule.centre[1] - y) <= DOUBLE_RULE]
        above, open_cells = open_cells, {}
        for cell in row:
            x, place = (cell.left + cell.right) / 2, (cell.left, cell.right)
            top = above.get(place)
            walled = not box.left < x < box.right or any(rule.left < x < rule.right for rule in rules)
            if top is None or walled or (top.lines and _reads_apart(top.lines, cell.lines)):
                open_cells[place] = cell
            else:
                top.lines, cell.lines = top.lines + cell.lines, []
                open_cells[place] = top


def _reads_apart(upper: list[Line], lower: list[Line]) -> bool:
    return bool(lower) and (
        is_figure(lower[0]) or lower[0].baseline - upper[-1].baseline > 1.3 * lower[0].size
    )
