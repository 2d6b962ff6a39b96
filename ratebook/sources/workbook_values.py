"""A named figure that is taken from a cell of a workbook."""

from datetime import date

from ratebook.calc.amounts import Amount
from ratebook.calc.dates import parse_date
from ratebook.calc.problems import CalcError
from ratebook.calc.results import Precision
from ratebook.calc.units import Unit, Units
from ratebook.findings import Finding, Severity
from ratebook.notation.typed_figures import holds_no_figure
from ratebook.sources.cell_figures import NEVER_CALCULATED, Warn, full_figure, shown_figure, typed_figure
from ratebook.sources.cycle import Cycle
from ratebook.sources.table_grids import named_file
from ratebook.sources.workbooks import Cell, cell_at, is_workbook, locate, open_workbook
from ratebook.sources.yaml_tree import Fields


def named_cell(cycle: Cycle, fields: Fields, warn: Warn) -> Cell:
    """The cell that `file` and `cell` name. It holds something."""
    path, reference = fields.snippet("file"), fields.snippet("cell")
    if not path or not reference or "value" in fields:
        message = "a figure from a workbook has `file` and `cell`, and no `value`"
        raise CalcError("malformed-file", message, fields.origin)
    if not is_workbook(file := named_file(cycle, path)):
        hint = "a CSV file can be a table, whose cells formulas read"
        raise CalcError("malformed-file", f"`{path.text}` is not a workbook", path.origin, help=hint)
    book = open_workbook(file)
    sheet, area = locate(book, reference)
    if (area.top, area.left) != (area.bottom, area.right) and area not in sheet.merged:
        hint = "name one cell; a table takes a `range`"
        raise CalcError(
            "malformed-value", f"`{reference.text}` is several cells", reference.origin, help=hint
        )
    cell = cell_at(book, sheet, area.top, area.left)
    cell.require_result()
    if cell.is_placeholder:
        raise CalcError("uncalculated-workbook", NEVER_CALCULATED[0], cell.origin, help=NEVER_CALCULATED[1])
    if cell.number is None and holds_no_figure(cell.text):
        message = f"this cell {f'says {cell.text}' if cell.text else 'is empty'}, where a figure is expected"
        hint = f"{reference.origin.file}:{reference.origin.line} names it; have its rows moved?"
        raise CalcError("malformed-figure", message, cell.origin, help=hint)
    if area.top in sheet.hidden_rows or area.left in sheet.hidden_columns:
        hint = "see that it is the one that you mean"
        warn(
            Finding(
                "hidden-cells", "this cell is hidden in the workbook", cell.origin, Severity.NOTE, help=hint
            )
        )
    return cell


def figure_in(
    cell: Cell, unit: Unit, units: Units, precision: Precision, warn: Warn, *, rounded: bool
) -> Amount | date:
    """With declared places, the cell's full value is rounded; without, the figure is as shown."""
    try:
        if cell.shown and precision.places is not None:
            return full_figure(cell, unit, units, precision, warn)[0]
        if cell.shown:
            return shown_figure(cell, unit, units, warn, rounded=rounded)[0]
        if cell.stored.kind in ("n", "d"):
            return parse_date(cell.text)
        return typed_figure(cell, unit, units, warn, strict=True)[0]
    except CalcError as error:
        raise error.at(cell.origin) from None
