"""Ruled tables: cells bounded by lines."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from ratebook.document import Style
from ratebook.notation.figures import parse_figure
from ratebook.read.pdf.geometry import Box, union
from ratebook.read.pdf.lines import line_of, make_lines
from ratebook.read.pdf.segments import is_figure
from ratebook.read.pdf.shapes import MARKS, Line, Page, RawCell, RawTable, Word

_TOUCH = 2.0  # rules this near one another meet
_NARROWEST = 4.0  # rules nearer than this are one double rule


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
        near = range(bisect_right(tops, rule.top - 2 * _TOUCH), bisect_right(tops, rule.bottom + _TOUCH))
        met = [
            n for n in near if across[n].left - _TOUCH < rule.right and rule.left < across[n].right + _TOUCH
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
        if not kept or place - kept[-1] > _NARROWEST:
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
    if len(outside) == len(words):
        return None
    # A few words beside a table, such as line numbers, are an unruled column. More are another text.
    if len(outside) <= 2 * len(beside):
        xs = _distinct(
            [*xs, *([min(w.left for w in outside) - 2 * _NARROWEST] if _left(outside, xs) else [])]
        )
        xs += [max(w.right for w in outside) + 2 * _NARROWEST] if outside and _right(outside, xs) else []
        outside = []
    rows = [_row(grid, box, xs, (top + bottom) / 2) for top, bottom in pairwise(ys)]
    strays = [line for line in page.strays if box.holds(*line.box.centre)]
    left_out = set(outside)
    _fill(page, rows, ys, [word for word in words if word not in left_out], strays)
    _raise_merged_cells(grid, box, rows, ys)
    taken = set(beside)
    page.lines = [line for line in page.lines if line not in taken] + make_lines(outside, page)
    page.lines.sort(key=lambda line: line.baseline)
    page.strays = [line for line in page.strays if line not in strays]
    return RawTable([part for row in rows for part in _split_stack(row)], box, page, ruled=True)


def _left(words: list[Word], xs: list[float]) -> bool:
    return any(word.box.centre[0] <= xs[0] for word in words)


def _right(words: list[Word], xs: list[float]) -> bool:
    return any(word.box.centre[0] >= xs[-1] for word in words)


def _row(grid: _Grid, box: Box, xs: list[float], y: float) -> list[RawCell]:
    walls = [box.left, box.right, *(rule.centre[0] for rule in grid.down if rule.top < y < rule.bottom)]
    inner = [x for x in xs[1:-1] if any(abs(x - wall) <= _NARROWEST for wall in walls)]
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
        rules = [rule for rule in grid.across if abs(rule.centre[1] - y) <= _NARROWEST]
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
