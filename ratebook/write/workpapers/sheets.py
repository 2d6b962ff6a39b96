"""Sheets under construction. Cells are gathered first, as a formula may call for another sheet."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from datetime import date, datetime
from fractions import Fraction
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from ratebook.calc.amounts import Amount
from ratebook.calc.dates import Month
from ratebook.calc.terms import Datum
from ratebook.calc.units import PERCENT, PLAIN, Unit
from ratebook.write.spreadsheet import Column, Workbook, number_format
from ratebook.write.workpapers.excel import ONE, Expr, NoFormError, scale_of

Look = dict[str, object]

INPUT: Look = {"font_color": "#0033CC"}
RECORD: Look = {"font_color": "#666666"}
NOT_LIVE: Look = {"bg_color": "#FFE699"}
HEADING: Look = {"bold": True, "bg_color": "#F3F4F6"}
BOLD: Look = {"bold": True}

_LONGEST_FORMULA = 8192
_DEEPEST_FORMULA = 64
_DAY_ZERO = datetime(1899, 12, 30)
_QUOTED = r'"[^"]*"'


@dataclass(frozen=True, slots=True)
class Cell:
    """A constant; or a formula, with the engine's result to store beside it."""

    datum: Datum
    unit: Unit = PLAIN
    places: int | None = None
    formula: Expr | None = None
    look: Look = field(default_factory=dict)
    shows_unit: bool = False


@dataclass(eq=False)
class Sheet:
    name: str
    about: str
    columns: list[Column]
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    rows: int = 0  # below the head row, which is row 0
    frozen_columns: int = 1

    @property
    def prefix(self) -> str:
        return f"'{self.name}'!"

    def new_row(self) -> int:
        self.rows += 1
        return self.rows

    def put(self, row: int, column: int, cell: Cell | str) -> Expr:
        cell = Cell(cell) if isinstance(cell, str) else cell
        if cell.formula:
            require_fit(cell.formula)
        self.cells[row, column] = cell
        return self.at(row, column, scale_of(cell.unit), typed=cell.formula is None)

    def at(self, row: int, column: int, scale: Fraction = ONE, *, typed: bool = False) -> Expr:
        return Expr(self.prefix + xl_rowcol_to_cell(row, column), scale, typed=typed)

    def span(self, first: int, last: int, column: int, scale: Fraction = ONE, *, typed: bool = False) -> Expr:
        ends = (xl_rowcol_to_cell(row, column, True, True) for row in (first, last))
        return Expr(self.prefix + ":".join(ends), scale, typed=typed)

    def whole(self, column: int) -> Expr:
        letters = xl_rowcol_to_cell(0, column).removesuffix("1")
        return Expr(f"{self.prefix}${letters}:${letters}")

    def write(self, workbook: Workbook) -> Any:
        figures = {place for (_, place), cell in self.cells.items() if isinstance(cell.datum, Fraction)}
        columns = [column._replace(of_figures=n in figures) for n, column in enumerate(self.columns)]
        sheet = workbook.table_sheet(self.name, columns, self.rows)
        sheet.freeze_panes(1, self.frozen_columns)
        sheet.set_header("&L&A&RPage &P")
        own = re.compile(f"({_QUOTED})|{re.escape(self.prefix)}")
        for (row, column), cell in self.cells.items():
            value = _stored(cell)
            if cell.formula is None and isinstance(value, str):
                workbook.text(sheet, row, column, value, **cell.look)
                continue
            style = workbook.format(num_format=_shown_as(cell), **cell.look)
            if cell.formula is None:
                sheet.write(row, column, value, style)
                continue
            text = "=" + own.sub(lambda found: found[1] or "", cell.formula.text)
            if cell.formula.array:  # XlsxWriter cannot store TRUE as an array's result
                value = int(value) if isinstance(value, bool) else value
                sheet.write_array_formula(row, column, row, column, "{" + text + "}", style, value)
            else:
                sheet.write_formula(row, column, text, style, value)
        return sheet


def require_fit(formula: Expr) -> None:
    depth = deepest = 0
    for bracket in re.findall(f"{_QUOTED}|[()]", formula.text):
        depth += (bracket == "(") - (bracket == ")")
        deepest = max(deepest, depth)
    if len(formula.text) >= _LONGEST_FORMULA or deepest > _DEEPEST_FORMULA:
        raise NoFormError("its formula is longer or deeper than a cell can hold")


def _stored(cell: Cell) -> str | float | bool:
    datum = cell.datum
    if isinstance(datum, Fraction):
        size = datum / scale_of(cell.unit)
        return float(size) if abs(size) < 10**300 else "too large for a spreadsheet"
    if isinstance(datum, datetime):
        # A spreadsheet has no time zones, so the hour that daylight saving repeats is a second later.
        return ((datum.replace(tzinfo=None) - _DAY_ZERO).total_seconds() + datum.fold) / 86_400
    if isinstance(datum, date):
        return (datum - _DAY_ZERO.date()).days
    if isinstance(datum, bool):
        return datum
    return datum.name if isinstance(datum, Month) else "" if datum is None else str(datum)


def _shown_as(cell: Cell) -> str:
    datum = cell.datum
    if isinstance(datum, date):
        return "yyyy-mm-dd hh:mm" if isinstance(datum, datetime) else "yyyy-mm-dd"
    if isinstance(datum, bool):
        return '"TRUE";;"FALSE"' if cell.formula and cell.formula.array else "General"
    if not isinstance(datum, Fraction):
        return "General"
    digits = number_format(Amount.of(datum, cell.unit, cell.places).places)
    if cell.unit == PERCENT:
        return digits + "%"
    if cell.unit == PLAIN:
        return digits if abs(datum) >= 10_000 else digits.removeprefix("#,##")  # a year has no comma
    return f'{digits}" {cell.unit}"' if cell.shows_unit else digits
