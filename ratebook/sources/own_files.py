"""A user's own file, such as a meter's export, read in the place of one of the cycle's tables."""

from dataclasses import replace
from functools import cached_property

from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.terms import Kind
from ratebook.calc.units import Unit
from ratebook.calc.values import Row, Table, Value, key_text
from ratebook.document import Origin
from ratebook.files import decode_text
from ratebook.findings import Finding
from ratebook.memory import collector_paused
from ratebook.notation.typed_figures import PLAIN_DECIMAL
from ratebook.sources.log import Log
from ratebook.sources.meter_exports import recognise
from ratebook.sources.storage import SourceFile
from ratebook.sources.table_files import csv_grid
from ratebook.sources.table_grids import Rows, workbook_rows
from ratebook.sources.table_heads import Headings
from ratebook.sources.table_lines import Line
from ratebook.sources.tables import DescribedTable, TableReader
from ratebook.sources.workbooks import Cell, is_workbook, open_workbook
from ratebook.sources.yaml_tree import Fields


@collector_paused()
def read_like(model: Table, file: SourceFile, *, any_dates: bool = False) -> tuple[Table, list[Finding]]:
    """The file as a table with the model's columns, and notes on what was ignored or assumed.

    Raises its first fault. `any_dates` lets its dates lie outside the cycle.
    """
    assert isinstance(model, DescribedTable)
    log, start = Log(), Origin(file.name)
    fields = _without(model.fields, "cells", "range", "sheet", "title")
    table = DescribedTable(
        model.name, replace(model.naming, symbol=""), start, fields=fields, scope=model.scope
    )
    reader = _OwnFileReader(table, log, own_file=True, any_dates=any_dates)
    try:
        rows = _rows(file, fields, reader.headings, log)
        if model.readings:
            stamped = recognise(
                rows.grid, model, reader.headings, reader.scope.setting.units, log.warnings.append
            )
            if stamped:
                spec = reader.specs[model.readings.column] = _without(reader.specs[model.readings.column])
                spec["stamped"] = Snippet(stamped)
        reader.read(rows)
    except CalcError as error:
        raise error.at(start) from None
    if log.findings:
        raise CalcError.of(min(log.findings, key=lambda finding: finding.origin.line))
    _require_readings(table, model)
    return table, log.warnings


class _LazyRow(Row):
    """Its cells are made when a formula first asks for one."""

    def __init__(self, reader: TableReader, line: Line, position: int) -> None:
        self.table, self.label, self.role, self.position = reader.table, line.label, line.role, position
        self.origin, self._reader, self._line = line.cells[0].origin, reader, line

    @cached_property
    def cells(self) -> dict[str, Value]:  # type: ignore[override]
        columns = self.table.columns.items()
        return {name: self._reader.cell(self, column, self._line, Fields()) for name, column in columns}


class _OwnFileReader(TableReader):
    def add_rows(self, lines: list[Line]) -> None:
        """A year of sound readings is taken a column at a time, in a third of the time that cells take."""
        table = self.table
        if not self.are_sound_readings(lines):
            super().add_rows(lines)
            return
        assert table.readings
        table.rows = table.body = [_LazyRow(self, line, position) for position, line in enumerate(lines)]
        hours = self.readers[table.readings.column].settled
        table.by_key = {(key_text(hours[r.position]) if table.key else r.label,): r for r in table.rows}
        for name, column in table.columns.items():
            column.cells = [table.rows[0].cells[name]]  # which shows the type of a computed column
        for name, reader in self.readers.items():
            if reader.declared.kind is Kind.NUMBER:
                table.columns[name].wholes = _wholes(self.texts(name, lines), reader.bare_unit)

    def are_sound_readings(self, lines: list[Line]) -> bool:
        """Whether no cell can have a fault: every hour is read, and every figure is a plain decimal."""
        readings = self.table.readings
        if readings is None or readings.fault or None in readings.starts or any(line.fault for line in lines):
            return False
        hours, *others = sorted(self.readers.values(), key=lambda each: each.column.name != readings.column)
        try:
            for start, _ in (readings.in_order[0], readings.in_order[-1]):
                if hours.admit:
                    hours.admit(readings.moment(start))
        except CalcError:
            return False
        return (
            self.table.key in ((), (readings.column,))
            and not self.row_units
            and all(
                each.declared.kind is Kind.NUMBER
                and all(map(PLAIN_DECIMAL.fullmatch, self.texts(each.column.name, lines)))
                for each in others
            )
        )

    def texts(self, name: str, lines: list[Line]) -> list[str]:
        place = self.positions[name]
        return [_plain_text(line.cells[place]) for line in lines]


def _plain_text(cell: Snippet) -> str:
    """Nothing for a workbook's formula, or for a format that may give a figure a unit or a scale."""
    if not isinstance(cell, Cell):
        return cell.text
    is_plain = not cell.stored.is_formula and cell.stored.number_format.strip("#0.") in ("", ",", "General")
    return cell.in_full if is_plain and not cell.stored.number_format.endswith(",") else ""


def _wholes(decimals: list[str], unit: Unit) -> tuple[list[int], int]:
    parts = [text.partition(".") for text in decimals]
    places, (above, below) = max(len(after) for _, _, after in parts), unit.scale.as_integer_ratio()
    return [above * int(before + after.ljust(places, "0")) for before, _, after in parts], below * 10**places


def _rows(file: SourceFile, fields: Fields, headings: Headings, log: Log) -> Rows:
    def may_be_of_figures(heading: str) -> bool:
        return not headings.knows(heading) or headings.is_of_figures(heading)

    if is_workbook(file):
        return workbook_rows(open_workbook(file), fields, headings, log.warnings.append)
    lines = decode_text(file.data, file.name).split("\n")
    return Rows.of(csv_grid(lines, file.name, headings.knows, may_be_of_figures, log.warnings.append))


def _without(fields: Fields, *keys: str) -> Fields:
    kept = Fields(fields.origin)
    kept.update({key: node for key, node in fields.items() if key not in keys})
    kept.key_origins = fields.key_origins
    return kept


def _require_readings(table: Table, model: Table) -> None:
    """An empty cell in a meter's file is a gap, which a sum would count as no use."""
    if table.readings is None or table.readings.allows_gaps:
        return
    for name, column in model.columns.items():
        empty = [cell for cell in table.columns[name].cells if cell.is_empty]
        is_needed = column.type.kind in (Kind.NUMBER, Kind.DATE) and not any(c.is_empty for c in column.cells)
        if empty and is_needed:
            rows = "1 row" if len(empty) == 1 else f"{len(empty):,} rows, of which this is the first"
            hint = "add the missing readings; or, if nothing was used then, give the hours `gaps: yes`"
            raise CalcError("missing-interval", f"`{name}` is empty in {rows}", empty[0].origin, help=hint)
