"""Where each figure stands in the workbook. One of another book gets a place when it is first read."""

from __future__ import annotations

import re
from collections import deque
from dataclasses import dataclass, field

from ratebook.calc.calendars import Calendar
from ratebook.calc.problems import CalcError, EmptyCell
from ratebook.calc.terms import Frame, Kind
from ratebook.calc.units import PLAIN, Unit
from ratebook.calc.values import Column, Table, Value
from ratebook.write.workpapers.excel import Expr, scale_of
from ratebook.write.workpapers.ledger import COMPUTED, PUBLISHED, new_ledger
from ratebook.write.workpapers.sheets import Sheet
from ratebook.write.workpapers.workings import Workings

_LONGEST_NAME = 31


@dataclass(eq=False)
class Layout:
    figures: Sheet = field(default_factory=lambda: new_ledger("Figures", "Every named figure"))
    cells: Sheet = field(
        default_factory=lambda: new_ledger("Table checks", "Table cells that have a formula")
    )
    examples: Sheet = field(default_factory=lambda: new_ledger("Examples", "Worked examples, step by step"))
    assertions: Sheet = field(default_factory=lambda: new_ledger("Assertions", "Conditions that must hold"))
    workings: Workings = field(default_factory=Workings)
    tables: dict[Table, Sheet] = field(default_factory=dict)
    calendars: dict[Calendar, Sheet] = field(default_factory=dict)
    years_listed: set[tuple[Calendar, int]] = field(default_factory=set)
    rows: dict[Value, int] = field(default_factory=dict)  # on the sheet of figures
    unwritten: deque[Value | Table] = field(default_factory=deque)
    not_live: list[tuple[str, str]] = field(default_factory=list)  # names, with the reason

    @property
    def ledgers(self) -> list[Sheet]:
        return [sheet for sheet in (self.figures, self.cells, self.examples, self.assertions) if sheet.rows]

    @property
    def sheets(self) -> list[Sheet]:
        others = (*self.tables.values(), *self.calendars.values(), self.workings.sheet)
        return [*self.ledgers, *(sheet for sheet in others if sheet.columns and sheet.rows)]

    def cell_of(self, value: Value) -> Expr:
        """The cell that other formulas read: the published figure where there is one."""
        scale, typed = scale_of(unit_of(value)), not value.is_computed
        if value.row and value.column:
            table = value.row.table
            return self.sheet_of(table).at(
                value.row.position + 1, place_of(table, value.column), scale, typed=typed
            )
        if value not in self.rows:
            self.rows[value] = self.figures.new_row()
            self.unwritten.append(value)
        return self.figures.at(self.rows[value], PUBLISHED if typed else COMPUTED, scale, typed=typed)

    def column_of(self, table: Table, column: Column, positions: range) -> Expr:
        typed = not any(cell.is_computed for cell in column.cells)
        scale = scale_of(column_unit(column) or PLAIN)
        ends = positions.start + 1, positions.stop
        return self.sheet_of(table).span(*ends, place_of(table, column), scale, typed=typed)

    def sheet_of(self, table: Table) -> Sheet:
        if table not in self.tables:
            self.tables[table] = Sheet(self.free_name(table.name), "", [], rows=len(table.rows))
            self.unwritten.append(table)
        return self.tables[table]

    def free_name(self, wanted: str) -> str:
        """Every name has a dot in it, or is cut short, so none is that of a fixed sheet."""
        taken = {sheet.name.casefold() for sheet in (*self.tables.values(), *self.calendars.values())}
        name = wanted = re.sub(r"[^\w.]", "_", wanted)[:_LONGEST_NAME]
        count = 1
        while name.casefold() in taken:
            count += 1
            name = f"{wanted[: _LONGEST_NAME - 1 - len(str(count))]} {count}"
        return name


def place_of(table: Table, column: Column) -> int:
    return list(table.columns).index(column.name)


def band_columns(table: Table) -> dict[str, int]:
    """Each column of bands has two more at the right, for the ends of its bands. This gives the first."""
    names = [name for name, c in table.columns.items() if c.declared and c.declared.kind is Kind.BAND]
    return {name: len(table.columns) + 2 * index for index, name in enumerate(names)}


def column_unit(column: Column) -> Unit | None:
    """None for a column that mixes units."""
    try:
        return column.type.unit
    except CalcError:
        return None


def unit_of(value: Value) -> Unit:
    """The unit in which its cell holds it. A column is kept in one unit, so that it can be summed."""
    if value.is_empty:
        return (value.column and column_unit(value.column)) or PLAIN
    own = value.type.unit
    shared = column_unit(value.column) if value.column else None
    return shared if shared and shared.dimensions == own.dimensions else own


def is_blank(value: Value) -> bool:
    """Empty, or computed from an empty cell."""
    try:
        value.read(Frame())
    except EmptyCell:
        return True
    return False


def body_positions(table: Table) -> range | None:
    """None if totals or headings stand between the rows."""
    positions = range(table.body[0].position, table.body[-1].position + 1) if table.body else range(0)
    return positions if positions and len(positions) == len(table.body) else None
