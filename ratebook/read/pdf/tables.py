"""Join the parts of a table across pages, and put its cells into columns."""

from collections.abc import Callable
from itertools import pairwise, takewhile

from ratebook.document import Block, Cell, Row, RowRole, Style, Table
from ratebook.notation.cells import read_cell
from ratebook.read.pdf.geometry import union
from ratebook.read.pdf.segments import is_figure
from ratebook.read.pdf.shapes import MARKS, Item, Line, RawCell, RawTable, words_of
from ratebook.read.pdf.table_paint_order import as_lines
from ratebook.read.pdf.table_tolerances import ALIGNED, BRUSHING

Column = tuple[float, float]


def join_tables(items: list[Item]) -> list[Item]:
    joined: list[Item] = []
    for item in items:
        last = joined[-1] if joined else None
        if isinstance(last, RawTable) and isinstance(item, RawTable) and _continues(last, item):
            _extend(last, item)
        elif isinstance(last, RawTable) and isinstance(item, Line) and _ends_stub(last, item):
            last.rows[-1][0].lines.append(item)
        else:
            joined.append(item)
    result: list[Item] = []
    for item in joined:
        result += as_lines(item) if isinstance(item, RawTable) and _is_no_table(item) else [item]
    return result


def make_table(table: RawTable, set_cell: Callable[[RawCell], tuple[Block, ...]]) -> Table:
    columns = _ruled_columns(table) if table.ruled else _unruled_columns(table)
    rows = []
    head = _head_rows(table)
    for index, raw in enumerate(table.rows):
        lines = [line for cell in raw for line in cell.lines]
        if not lines and table.ruled and index in (0, len(table.rows) - 1):
            continue
        for word in words_of(lines) if index >= head else ():
            word.style |= Style.HIGHLIGHT if word.tinted else Style.PLAIN
        cells = tuple(
            Cell(set_cell(cell) if cell else (), columns=span)
            for cell, span in _placed(raw, columns, table.ruled)
        )
        same_page = [line.box for line in lines if line.page is lines[0].page]
        origin = lines[0].page.origin(union(same_page)) if lines else table.page.origin()
        rows.append(Row(cells, RowRole.HEAD if index < head else RowRole.BODY, origin=origin))
    return Table(tuple(rows), origin=rows[0].origin if rows else table.page.origin())


def first_columns(table: RawTable) -> dict[RawCell, int]:
    """The column in which each cell of an unruled table starts."""
    columns = _unruled_columns(table)
    starts = {}
    for row in table.rows:
        column = 0
        for cell, span in _placed(row, columns, ruled=False):
            if cell:
                starts[cell] = column
            column += span
    return starts


def _is_no_table(table: RawTable) -> bool:
    return not table.ruled and sum(len(row) > 1 for row in table.rows) < 2


def _continues(table: RawTable, more: RawTable) -> bool:
    if more.page.place != table.page.place + 1 or more.ruled != table.ruled:
        return False
    if _repeats(table, more):
        return True
    if table.page.column or table.box.bottom < 0.6 * table.page.paper.height:
        return False
    above, below = max(table.rows[-8:], key=len), max(more.rows[:8], key=len)
    if table.ruled:
        walls = [cell.left for row in table.rows[-40:] for cell in row]
        widths = (above[-1].right - above[0].left, below[-1].right - below[0].left)
        aligned = all(any(abs(cell.left - wall) < 8 for wall in walls) for cell in below[1:])
        return aligned or (len(above) == len(below) and abs(widths[0] - widths[1]) < 8)
    pairs = zip(above, below, strict=False)
    return len(above) == len(below) and all(a.left < b.right and b.left < a.right for a, b in pairs)


def _signature(row: list[RawCell]) -> list[list[tuple[str, object]]]:
    return [[(word.text, word.style & MARKS) for word in words_of(cell.lines)] for cell in row]


def _repeats(table: RawTable, more: RawTable) -> int:
    """How many rows at the top of a new page say again, marks and all, what the table's first rows say."""
    pairs = zip(table.rows[:6], more.rows, strict=False)
    same = [row for row, _ in takewhile(lambda pair: _signature(pair[0]) == _signature(pair[1]), pairs)]
    return min(len(same), max(_head_rows(table), 1)) if same and _is_head(same[0]) else 0


def _is_head(row: list[RawCell]) -> bool:
    """Heads are words, years and other whole numbers."""
    lines = [line for cell in row for line in cell.lines]
    amounts = [line for line in lines if is_figure(line) and not line.text.isdigit()]
    return bool(lines) and (not amounts or all(line.bold for line in lines))


def _head_rows(table: RawTable) -> int:
    def has_figures(row: list[RawCell]) -> bool:
        return any(len(cell.lines) == 1 and is_figure(cell.lines[0]) for cell in row[1:])

    def stands_out(row: list[RawCell]) -> bool:
        lines = [line for cell in row[1:] for line in cell.lines if not line.text.isdigit() or line.bold]
        prices = (figure for line in lines if (figure := read_cell(line.text)))
        if any(figure.unit.money not in ("", "%") or figure.printed.places > 1 for figure in prices):
            return False
        return bool(lines) and all(line.bold or line.words[0].shaded for line in lines)

    rows = table.rows[:7]
    plain = len(list(takewhile(lambda row: not has_figures(row), rows)))
    bold = len(list(takewhile(stands_out, rows)))
    if 0 < bold < len(rows):
        return bold
    return plain if plain < min(len(rows), 5) else int(_is_head(rows[0]) and len(rows) > 1)


def _extend(table: RawTable, more: RawTable) -> None:
    repeated = _repeats(table, more)
    for row in more.rows[:repeated]:
        more.page.set_aside("repeated-head", " ".join(cell.text for cell in row))
    if repeated and (table.page.column or more.page.column):
        _shift(more, table.rows[0][0].left - more.rows[0][0].left)
    rows = more.rows[repeated:]
    model, own = max(table.rows[:40], key=len), max(more.rows, key=len)
    if table.ruled and len(model) == len(own):  # columns may be sized anew on each page
        moved = {b.left: a.left for a, b in zip(model, own, strict=True)} | {own[-1].right: model[-1].right}
        for cell in (cell for row in rows for cell in row):
            cell.left, cell.right = moved.get(cell.left, cell.left), moved.get(cell.right, cell.right)
    table.page, table.box = more.page, more.box
    if rows and _is_split(table.rows[-1], rows[0]):
        for cell in rows.pop(0):
            middle = (cell.left + cell.right) / 2
            min(table.rows[-1], key=lambda c: abs((c.left + c.right) / 2 - middle)).lines += cell.lines
    while rows and len(rows[0]) == 1 and rows[0][0].lines and _ends_stub(table, rows[0][0].lines[0]):
        table.rows[-1][0].lines += rows.pop(0)[0].lines
    table.rows += rows


def _ends_stub(table: RawTable, line: Line) -> bool:
    """Whether a line under the repeated head is the rest of the first cell of the last row overleaf."""
    stub, *others = table.rows[-1]
    overleaf = bool(stub.lines and others) and line.page is table.page is not stub.lines[0].page
    return overleaf and not table.ruled and line.text[0].islower() and line.right < others[0].left


def _shift(table: RawTable, by: float) -> None:
    for cell in (cell for row in table.rows for cell in row):
        cell.left, cell.right = cell.left + by, cell.right + by


def _is_split(upper: list[RawCell], lower: list[RawCell]) -> bool:
    """Did the page break fall inside a row?"""
    pairs = [(a.lines, b.lines) for a, b in zip(upper, lower, strict=False) if b.lines]
    if len(upper) != len(lower) or not pairs or any(not a or is_figure(b[0]) for a, b in pairs):
        return False
    runs_on = [b[0].text[0].islower() and not a[-1].text.endswith(".") for a, b in pairs]
    cells = list(zip(upper, lower, strict=True))
    finished = any(a.lines and not b.lines for a, b in cells)
    if finished and all(_is_full(a, b.lines[0]) for a, b in cells if b.lines):
        return True
    return runs_on[0] or (not lower[0].lines and (any(runs_on) or all(len(a) > 1 for a, _ in pairs)))


def _is_full(cell: RawCell, following: Line) -> bool:
    """Whether a ruled cell's last line had no room for the next word."""
    last, word = cell.lines[-1], following.words[0]
    room = (cell.right - cell.left) - (last.right - last.left)
    return 2 < room < word.right - word.left + last.size and last.bold == following.bold


def _ruled_columns(table: RawTable) -> list[Column]:
    walls: list[float] = []
    for x in sorted({x for row in table.rows for cell in row for x in (cell.left, cell.right)}):
        if not walls or x - walls[-1] > ALIGNED:
            walls.append(x)
    return list(pairwise(walls))


def _unruled_columns(table: RawTable) -> list[Column]:
    """The fullest rows set the columns; the cells of other rows widen them, span them or add to them."""
    columns: list[Column] = []
    for row in sorted(table.rows, key=len)[::-1]:
        full = len(row) == len(columns)
        for cell in row:
            met = _met(cell, columns, _slack(cell))
            if not met and full and row is table.rows[0]:
                met = [row.index(cell)]  # a head that is aligned otherwise than its figures
            if not met:
                columns = sorted([*columns, (cell.left, cell.right)])
            elif len(met) == 1:
                left, right = columns[met[0]]
                columns[met[0]] = (min(left, cell.left), max(right, cell.right))
    return columns


def _slack(cell: RawCell) -> float:
    """A figure that only brushes a column is not in it."""
    is_price = len(cell.lines) == 1 and (figure := read_cell(cell.text)) and figure.is_price
    return BRUSHING * (cell.right - cell.left) if is_price else 0


def _met(cell: RawCell, columns: list[Column], slack: float = 0) -> list[int]:
    return [
        n
        for n, (left, right) in enumerate(columns)
        if cell.left + slack < right and left < cell.right - slack
    ]


def _placed(row: list[RawCell], columns: list[Column], ruled: bool) -> list[tuple[RawCell | None, int]]:
    """Each cell with the number of columns that it spans, and None for each gap."""
    placed: list[tuple[RawCell | None, int]] = []
    column = 0
    for index, cell in enumerate(row):
        met = _met(cell, columns, ALIGNED if ruled else _slack(cell)) or [column]
        room = len(columns) - (len(row) - index - 1)  # the cells to its right need a column each
        start = max(min(met[0], room - 1), column)
        stop = max(min(met[-1] + 1, room), start + 1)
        if not ruled and row[index + 1 :]:
            stop = max(min(stop, *_met(row[index + 1], columns, _slack(row[index + 1]))[:1], stop), start + 1)
        placed += [(None, 1)] * (start - column) + [(cell, stop - start)]
        column = stop
    return placed + [(None, 1)] * (len(columns) - column)
