"""The rows that a table's description names: its own `rows`, a CSV file, or a workbook's sheet or range."""

from collections.abc import Iterator
from dataclasses import dataclass

from ratebook.calc.problems import CalcError, Snippet
from ratebook.document import Origin
from ratebook.errors import did_you_mean
from ratebook.findings import Finding, Severity
from ratebook.sources.cell_figures import Warn
from ratebook.sources.cycle import Cycle
from ratebook.sources.storage import SourceFile
from ratebook.sources.table_files import Grid, csv_grid, headings_shown
from ratebook.sources.table_heads import Header, Headings
from ratebook.sources.workbooks import (
    WHOLE_SHEET,
    CellOrigin,
    cells_of,
    is_workbook,
    locate,
    open_workbook,
    sheet_named,
)
from ratebook.sources.xlsx import Sheet, Workbook, column_letters
from ratebook.sources.yaml_tree import Fields, Items

_MOST_LISTED = 8


@dataclass(frozen=True)
class Rows:
    grid: Grid  # without its empty rows
    sheet: Sheet | None = None

    @classmethod
    def of(cls, grid: Grid, sheet: Sheet | None = None) -> "Rows":
        filled = [row for row in grid if sheet or any(cell.text for cell in row)]
        if not filled:
            raise CalcError("malformed-file", "the table has no header and no rows")
        return cls(filled, sheet)


def named_file(cycle: Cycle, path: Snippet) -> SourceFile:
    file = cycle.read(path.text)
    if file is None:
        known = [name for each in cycle.lineage for name in cycle.storage.listing(each)]
        message = f"there is no file `{path.text}`"
        raise CalcError("missing-file", message, path.origin, help=did_you_mean(path.text, known))
    return file


def described_rows(cycle: Cycle, fields: Fields, headings: Headings, warn: Warn) -> Rows:
    path = fields.snippet("file")
    if bool(path) == ("rows" in fields):
        raise CalcError("malformed-file", "a table needs either `file` or `rows`")
    file = named_file(cycle, path) if path else None
    if file and is_workbook(file):
        return workbook_rows(open_workbook(file), fields, headings, warn)
    if "range" in fields:
        raise CalcError("malformed-file", "only a workbook has a `range`", fields.key_origins["range"])
    if file:
        return Rows.of(
            csv_grid(cycle.text_lines(file), file.name, headings.knows, headings.is_of_figures, warn)
        )
    rows = (row for row in fields.nodes("rows") if isinstance(row, Items))
    return Rows.of([[cell for cell in row if isinstance(cell, Snippet)] for row in rows])


def workbook_rows(book: Workbook, fields: Fields, headings: Headings, warn: Warn) -> Rows:
    area = WHOLE_SHEET
    if reference := fields.snippet("range"):
        sheet, area = locate(book, reference, fields.text("sheet"))
    elif named := fields.snippet("sheet"):
        sheet = sheet_named(book, named.text, named.origin)
    else:
        sheet = _likeliest_sheet(book, headings, warn)
    rows = cells_of(book, sheet, area)
    return Rows.of([[*row] for row in rows if any(c.text or c.stored.value is None for c in row)], sheet)


def _likeliest_sheet(book: Workbook, headings: Headings, warn: Warn) -> Sheet:
    """The first, if it has the table's columns; or else the one sheet that has."""
    first, *others = book.sheet_names
    needed = sum("formula" not in spec for spec in headings.specs.values())
    best = [first]
    if others and (most := headings_shown(book, first, headings.knows)) < max(needed, 1):
        shown = {name: headings_shown(book, name, headings.knows) for name in others}
        best = [name for name in others if shown[name] == max(shown.values()) > most] or best
        best = [name for name in best if not book.is_hidden(name)] or best
    if len(best) > 1:
        message = f"the sheets {' and '.join(f'`{name}`' for name in best)} could each be the table"
        raise CalcError("malformed-file", message, help="say which, with `sheet`")
    origin, hint = CellOrigin(book.name, 1, 1, sheet=best[0]), "say which sheet is meant, with `sheet`"
    if book.is_hidden(best[0]):
        message = f"`{headings.table}` is read from the sheet `{best[0]}`, which is hidden"
        warn(Finding("hidden-cells", message, origin, Severity.WARNING, help=hint))
    elif best != [first]:
        message = f"`{headings.table}` is read from the sheet `{best[0]}`, since the first lacks its columns"
        warn(Finding("assumed-reading", message, origin, Severity.NOTE, help=hint))
    return book.sheet(best[0])


def unseen_cells(rows: Rows, header: Header, headings: Headings) -> Iterator[Finding]:
    """What is read otherwise than the author sees it: ignored columns, and hidden or merged cells."""
    if ignored := [cell for at, cell in header.ignored.items() if at not in header.joined]:
        names = _listed([f"`{cell.text}`" for cell in ignored])
        message = f"`{headings.table}` ignores the column{'s' * (len(ignored) > 1)} {names}"
        hint = "to print a column, declare it under `columns`"
        yield Finding("ignored-column", message, ignored[0].origin, Severity.NOTE, help=hint)
    if rows.sheet is None:
        return
    body = rows.grid[header.row + 1 :]
    read = ([row[at] for at in header.positions.values() if row[at].text] for row in body)
    if hidden := [
        cells[0].origin for cells in read if cells and cells[0].origin.line in rows.sheet.hidden_rows
    ]:
        numbers = _listed([str(origin.line) for origin in hidden])
        which = f"rows {numbers} are" if len(hidden) > 1 else f"row {numbers} is"
        hint = "unhide what belongs in the table and delete the rest, or name a `range` without it"
        yield _hidden(f"{which} hidden in the workbook, but printed and counted here", hidden[0], hint)
    for name, at in header.positions.items():
        origin = header.cells[at].origin
        if origin.column in rows.sheet.hidden_columns and not headings.specs[name].flag("hidden"):
            message = (
                f"column {column_letters(origin.column)} is hidden in the workbook, but `{name}` is printed"
            )
            yield _hidden(message, origin, "unhide it, or give the column `hidden: yes`")
    of_figures = [at for at in header.positions.values() if headings.is_of_figures(header.cells[at].text)]
    yield from _covered(rows.sheet, [row[at] for row in body for at in of_figures])


def _covered(sheet: Sheet, cells: list[Snippet]) -> Iterator[Finding]:
    """A merged cell shows its first cell's figure, whatever the others hold."""
    by_row: dict[int, list[Snippet]] = {}
    for cell in cells if sheet.merged else ():
        by_row.setdefault(cell.origin.line, []).append(cell)
    for top, left, bottom, right in sheet.merged:
        first = sheet.rows.get(top, {}).get(left)
        inside = (
            c
            for row in by_row
            if top <= row <= bottom
            for c in by_row[row]
            if left <= c.origin.column <= right
        )
        for cell in inside:
            if (cell.origin.line, cell.origin.column) != (top, left) and (
                cell.text or (first and first.kind == "n")
            ):
                address, read = f"{column_letters(left)}{top}", cell.text or "empty"
                message = f"this cell is merged with {address}, but is read as {read}"
                yield _hidden(message, cell.origin, "unmerge the cells, and give each its figure")
                break


def _hidden(message: str, origin: Origin, hint: str) -> Finding:
    return Finding("hidden-cells", message, origin, Severity.WARNING, help=hint)


def _listed(names: list[str]) -> str:
    *others, last = (
        names
        if len(names) <= _MOST_LISTED
        else [*names[:_MOST_LISTED], f"{len(names) - _MOST_LISTED:,} more"]
    )
    return f"{', '.join(others)} and {last}" if others else last
