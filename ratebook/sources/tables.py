"""A table, from its YAML description and the cells of its file."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from ratebook.calc.bands import unit_in_words
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.readings import Readings
from ratebook.calc.scope import Scope
from ratebook.calc.terms import DATE, TEXT, Kind, Type
from ratebook.calc.units import PLAIN, Unit
from ratebook.calc.values import Column, Row, Table, Value, key_text
from ratebook.document import Origin, RowRole
from ratebook.errors import did_you_mean
from ratebook.memory import collector_paused
from ratebook.sources.cycle import Cycle
from ratebook.sources.definitions import NAMED_TYPES, declared_type, departure_of, naming_of, precision_of
from ratebook.sources.hours import read_dates, read_hours
from ratebook.sources.log import Log
from ratebook.sources.table_cells import ColumnReader, Findings, band_text
from ratebook.sources.table_files import Grid
from ratebook.sources.table_grids import Rows, described_rows, unseen_cells
from ratebook.sources.table_heads import MOST_LEVELS, Header, Headings
from ratebook.sources.table_lines import Line, join_days, label_key, lines_of, series_in
from ratebook.sources.workbooks import Cell
from ratebook.sources.yaml_tree import Fields, Node, long_form

_NOTHING = Fields()
_MOST_ALIKE = 10  # findings of one code in one column; in a long table of hours, one


@dataclass(eq=False)
class DescribedTable(Table):
    """Keeps its description, by which a user's own file can be read like it."""

    fields: Fields = field(default_factory=Fields)
    scope: Scope | None = None


def read_table(cycle: Cycle, log: Log, name: str, origin: Origin, node: Node, scope: Scope) -> Table:
    assert isinstance(node, Fields)
    reader = TableReader(DescribedTable(name, naming_of(name, node), origin, fields=node, scope=scope), log)
    table = reader.read(described_rows(cycle, node, reader.headings, log.warnings.append))
    reader.require_known_rows()
    return table


def _column_spec(node: Node) -> Fields:
    """`rate: $/kW` is short for `rate: {unit: $/kW}`."""
    if isinstance(node, Snippet) and not node.text:
        return Fields(node.origin)
    return long_form(node, "type" if isinstance(node, Snippet) and node.text in ("hour", "band") else "unit")


def is_of_hours(spec: Fields) -> bool:
    return spec.text("type").lower() == "hour"


class TableReader:
    """A user's own file is never printed: it has every digit, in the units that its headings name."""

    def __init__(
        self, table: DescribedTable, log: Log, *, own_file: bool = False, any_dates: bool = False
    ) -> None:
        assert table.scope
        self.table, self.fields, self.scope, self.log = table, table.fields, table.scope, log
        self.own_file, period = own_file, self.scope.setting.period
        if any_dates or self.fields.flag("history"):
            period = replace(period, effective=None, expires=None if any_dates else period.expires)
        self.period = period  # in which its dates must lie
        declared, totals, cells, row_units = map(
            self.fields.fields, ("columns", "totals", "cells", "row_units")
        )
        self.specs = {name: _column_spec(declared[name]) for name in declared}
        self.headings = Headings(table.name, self.specs)
        self.rounding = {name: (precision_of(s), s.flag("rounded")) for name, s in self.specs.items()}
        self.totals = {label_key(key): long_form(totals[key], "formula") for key in totals}
        self.own = {label_key(key): cells.fields(key) for key in cells}
        self.roles = {label_key(group.text): RowRole.GROUP for group in self.fields.snippets("groups")}
        self.roles |= dict.fromkeys(self.totals, RowRole.TOTAL)
        self.row_units = {label_key(key): row_units.required(key) for key in row_units}
        self.findings = Findings(log, _MOST_ALIKE)  # of whole rows
        self.positions: dict[str, int] = {}
        self.readers: dict[str, ColumnReader] = {}
        self.blank: set[str] = set()  # columns that are in the file, but left to their formulas
        self.unit_row: dict[str, Snippet] = {}
        self.reports_repeats = True

    @collector_paused()
    def read(self, rows: Rows) -> Table:
        table, header = self.table, self.headings.find(rows.grid)
        table.title, table.defines = self.fields.snippet("title"), self.fields.text("defines")
        self.positions = header.positions
        for name in dict.fromkeys([*self.positions, *self.specs]):
            table.columns[name] = self.column(name)
        table.key = tuple(self.column_named(key) for key in self.fields.snippets("key"))
        self.require_known_columns()
        lines = self.lines(rows.grid[header.row + 1 :], header)
        if not lines:
            raise CalcError("malformed-file", "the table has a header but no rows", header.cells[0].origin)
        self.blank = {name for name in self.positions if self.is_left_blank(name, lines)}
        # The hours come first, since their interval may be part of another column's unit.
        for name, at in sorted(self.positions.items(), key=lambda each: not is_of_hours(self.specs[each[0]])):
            if name in self.blank and not any(line.cells[at].text for line in lines):
                table.columns[name].declared = self.column_type(self.specs[name])
            else:
                self.readers[name] = self.reader(table.columns[name], header, lines)
        self.add_rows(lines)
        self.log.warnings += unseen_cells(rows, header, self.headings)
        for findings in (self.findings, *(reader.findings for reader in self.readers.values())):
            findings.close()
        return table

    def column(self, name: str) -> Column:
        spec = self.specs[name]
        naming, overs = naming_of(name, spec), tuple(spec.snippets("over"))
        if len(overs) >= MOST_LEVELS:
            raise CalcError("malformed-file", f"a head has at most {MOST_LEVELS} levels", overs[-1].origin)
        heading = spec.snippet("heading") or Snippet(replace(naming, symbol="").printed)
        type = self.column_type(spec) or (TEXT if name in self.positions else None)
        return Column(naming, heading, type, overs, spec.flag("hidden"), spec.snippet("formula"))

    def column_type(self, spec: Fields) -> Type | None:
        with_unit, named = declared_type(spec, self.scope), spec.text("type").lower()
        if named == "band":
            return Type(Kind.BAND, with_unit.unit if with_unit else PLAIN)
        if named == "hour" and self.scope.setting.period.zone is None:
            hint = "add `time_zone` to cycle.yaml"
            raise CalcError(
                "malformed-file", "hours need the cycle's time zone", spec["type"].origin, help=hint
            )
        if named != "hour" and (
            key := next((k for k in ("stamped", "interval", "gaps", "time_zone") if k in spec), "")
        ):
            raise CalcError(
                "malformed-file", f"only a column of `type: hour` has `{key}`", spec.key_origins[key]
            )
        return DATE if named == "hour" else with_unit or NAMED_TYPES.get(named)

    def column_named(self, name: Snippet) -> str:
        try:
            return self.table.column(name.text).name
        except CalcError as error:
            raise error.at(name.origin) from None

    def require_known_columns(self) -> None:
        named = [
            *self.fields.snippets("defines"),
            *(c for t in self.totals.values() for c in t.snippets("columns")),
        ]
        named += [Snippet(name, own.key_origins[name]) for own in self.own.values() for name in own]
        for name in named:
            if name.text not in self.table.columns:
                message = f"`{self.table.name}` has no column `{name.text}`"
                raise CalcError(
                    "unknown-name", message, name.origin, help=did_you_mean(name.text, self.specs)
                )
        if computed := next((name for name in self.table.key if name not in self.positions), None):
            raise CalcError(
                "malformed-file", f"the key `{computed}` must be in the file", self.fields["key"].origin
            )

    def require_known_rows(self) -> None:
        named = [(group.text, group.origin) for group in self.fields.snippets("groups")]
        named += [
            item
            for key in ("totals", "cells", "row_units")
            for item in self.fields.fields(key).key_origins.items()
        ]
        labels = [row.label for row in self.table.rows] if named else []
        known = set(map(label_key, labels))
        for label, origin in named:
            if label_key(label) not in known:
                message = f"`{self.table.name}` has no row for {label}"
                self.log.error("unknown-key", message, origin, help=did_you_mean(label, labels))

    def lines(self, body: Grid, header: Header) -> list[Line]:
        if body and (units := self.units_in(body[0])):
            self.unit_row, body = units, body[1:]
        for name, at in self.positions.items():
            if is_of_hours(self.specs[name]):
                join_days(body, at, header)
                self.findings.most = 1 if len(body) > _MOST_ALIKE else _MOST_ALIKE
        lines = lines_of(body, header, self.table.key, self.roles)
        return [
            line._replace(fault=self.findings.error(line.fault)) if line.fault else line for line in lines
        ]

    def units_in(self, cells: list[Snippet]) -> dict[str, Snippet]:
        """By column, if the row gives the units of the columns of figures, and has no figure itself."""
        units = {
            name: replace(cells[at], text=cells[at].text.strip("()[]"))
            for name, at in self.positions.items()
            if at < len(cells) and cells[at].text and self.headings.is_of_figures(name)
        }
        others = (
            cells[at].text for name, at in self.positions.items() if at < len(cells) and name not in units
        )
        if any(text.strip("():").casefold() not in ("", "unit", "units") for text in others):
            return {}
        try:
            for cell in units.values():
                self.scope.setting.units.parse_heading(cell.text)
        except CalcError:
            return {}
        return units

    def is_left_blank(self, name: str, lines: list[Line]) -> bool:
        is_text = self.table.columns[name].declared == TEXT  # so that a total typed in it is no figure
        cells = (line.cells[self.positions[name]] for line in lines if line.role is RowRole.BODY or is_text)
        is_filled = any(cell.text or (isinstance(cell, Cell) and cell.stored.is_formula) for cell in cells)
        return "formula" in self.specs[name] and name not in self.table.key and not is_filled

    def series(self, name: str, lines: list[Line]) -> list[dict[int, Snippet]]:
        keys = [self.positions[key] for key in self.table.key]
        return series_in(lines, self.positions[name], keys, by_groups=not is_of_hours(self.specs[name]))

    def reader(self, column: Column, header: Header, lines: list[Line]) -> ColumnReader:
        assert column.declared
        spec, setting, kind = self.specs[column.name], self.scope.setting, column.declared.kind
        series = self.series(column.name, lines) if kind in (Kind.BAND, Kind.DATE) else []
        if kind is Kind.BAND and "unit" not in spec:
            column.declared = Type(
                Kind.BAND, self.unit_of_bands([c for cells in series for c in cells.values()])
            )
        findings = Findings(self.log, self.findings.most)
        reader = ColumnReader(
            column, spec, setting, findings, in_full=self.own_file, rounds="range" in self.fields
        )
        if kind is Kind.NUMBER:
            heading = header.cells[self.positions[column.name]]
            named = self.unit_row.get(column.name) or replace(
                heading, text=self.headings.unit_in(heading.text)
            )
            reader.bare_unit = (
                self.named_unit(named, column.declared.unit) if named.text else column.declared.unit
            )
        elif kind is Kind.BAND:
            reader.settle_bands(series, self.scope)
        elif is_of_hours(spec):
            self.settle_hours(reader, [_in_full(cells) for cells in series], lines)
        elif kind is Kind.DATE:
            dated = [at for name, at in self.positions.items() if self.table.columns[name].declared == DATE]
            beside = (line.cells[at].text for line in lines for at in dated)
            own = {at: cell for cells in series for at, cell in cells.items()}
            reader.settled = read_dates(own, spec, self.period, beside)
        if kind is Kind.DATE:
            reader.admit = self.period.require
        return reader

    def unit_of_bands(self, cells: list[Snippet]) -> Unit:
        for cell in cells:
            with suppress(CalcError):  # which the band reports when it is read
                if (unit := unit_in_words(band_text(cell, self.scope), self.scope.setting.units)) != PLAIN:
                    return unit
        return PLAIN

    def named_unit(self, heading: Snippet, declared: Unit) -> Unit:
        """That which the file gives a column."""
        try:
            unit = self.scope.setting.units.parse_heading(heading.text)
        except CalcError as error:
            raise error.at(heading.origin) from None
        if self.own_file and (readings := self.table.readings):
            unit = next(
                (each for each in readings.forms_of(unit) if each.dimensions == declared.dimensions), unit
            )
        if unit.dimensions != declared.dimensions or (unit.scale != declared.scale and not self.own_file):
            message = f"this column is in {unit}, but `{self.table.name}` declares {declared.describe()}"
            raise CalcError("unit-mismatch", message, heading.origin)
        return unit

    def settle_hours(self, reader: ColumnReader, series: list[dict[int, Snippet]], lines: list[Line]) -> None:
        name, period = reader.column.name, self.period
        assert period.zone
        hours = read_hours(series, self.specs[name], period, is_meter=self.own_file)
        reader.settled = hours.read
        for finding in hours.findings:
            repeats_key = finding.code == "repeated-interval" and name in self.table.key
            self.reports_repeats &= not repeats_key
            if repeats_key or self.own_file:
                reader.findings.error(CalcError.of(finding))
            else:
                reader.findings.warn(finding)
        if self.table.readings is None or name in self.table.key:
            starts = [
                hours.starts.get(at) if line.role is RowRole.BODY else None for at, line in enumerate(lines)
            ]
            gaps, place = self.specs[name].flag("gaps"), self.positions[name]
            blank = (
                line for at, line in enumerate(lines) if line.role is RowRole.BODY and starts[at] is None
            )
            if not hours.fault and (line := next(blank, None)):
                hours.fault = CalcError("malformed-value", "this row has no hour", line.cells[place].origin)
            self.table.readings = Readings(name, starts, hours.seconds, period.zone, gaps, hours.fault)

    def add_rows(self, lines: list[Line]) -> None:
        for line in lines:
            self.add_row(line)
        for name, reader in self.readers.items():
            if reader.declared.kind is Kind.BAND:
                series = self.series(name, lines)
                reader.column.series = [[self.table.rows[at].cells[name] for at in each] for each in series]

    def add_row(self, line: Line) -> None:
        table = self.table
        row = Row(table, line.label, len(table.rows), line.role, line.cells[0].origin)
        own = self.own.get(label_key(row.label), _NOTHING) if self.own else _NOTHING
        for name, column in table.columns.items():
            row.cells[name] = self.cell(row, column, line, own.fields(name) if own else _NOTHING)
            if row.role is RowRole.BODY:
                column.cells.append(row.cells[name])
        table.rows.append(row)
        if row.role is RowRole.BODY:
            table.body.append(row)
        if row.label:
            self.index(row)

    def index(self, row: Row) -> None:
        table = self.table
        if not table.key:
            table.by_key[(row.label,)] = row
            return
        keys = [row.cells[name] for name in table.key]
        as_typed = tuple(key_text(cell.typed.text if cell.typed else "") for cell in keys)
        meant = (
            tuple(key_text(c.stated) for c in keys) if all(c.stated is not None for c in keys) else as_typed
        )
        if (other := table.by_key.get(meant)) and self.reports_repeats:
            message = f"the key `{row.label}` already stands on line {other.origin.line}"
            self.findings.error(CalcError("duplicate-name", message, row.origin))
        for spelling in (meant, as_typed):
            table.by_key.setdefault(spelling, row)

    def cell(self, row: Row, column: Column, line: Line, own: Fields) -> Value:
        name, is_key = column.name, column.name in self.table.key
        typed = line.cells[self.positions[name]] if name in self.positions else None
        origin, reader = typed.origin if typed else row.origin, self.readers.get(name)
        if reader is None or (name in self.blank and typed and not typed.text):
            typed = None
        precision, rounded = self.rounding[name]
        if own:
            precision = precision_of(own, precision)
            rounded = own.flag("rounded") if "rounded" in own else rounded
        full_name = f"{self.table.name}[{row.label or row.position + 1}].{name}"
        value = Value(full_name, column.naming, origin, self.scope, column.declared, precision=precision)
        value.typed, value.rounded, value.row, value.column = typed, rounded, row, column
        value.broken = None if is_key else line.fault
        try:
            own_type = self.own_type(row, column, own) if own or self.row_units else None
            is_words = own_type == TEXT  # in a column of figures, where it counts as holding none
            value.declared = own_type if own_type and not is_words else column.declared
            if typed and is_key and row.role is not RowRole.BODY:
                value.stated, value.declared = typed.text or None, TEXT
            elif typed and reader and not value.broken and not is_words:
                reader.read(value, typed, row.position)
            value.formula = own.snippet("formula") or self.formula(value) if own else self.formula(value)
            value.departure = departure_of(own, value) if own and not value.broken else None
        except CalcError as error:
            value.broken = (reader.findings if reader else self.findings).error(error.at(origin))
        return value

    def own_type(self, row: Row, column: Column, own: Fields) -> Type | None:
        """A cell's own unit; or, in a column of money, its row's."""
        unit, declared = own.snippet("unit"), column.declared
        if declared and declared.kind is not Kind.NUMBER:
            if unit:
                raise CalcError("unit-mismatch", f"`{column.name}` is not a column of figures", unit.origin)
            return None
        of_row = self.row_units.get(label_key(row.label)) if declared else None
        if of_row and declared and (of_row.text == "text" or "$" in dict(declared.unit.dimensions)):
            unit = unit or of_row
        found = declared_type(long_form(unit, "unit"), self.scope) if unit else None
        if unit and found and found.kind not in (Kind.NUMBER, Kind.TEXT):
            raise CalcError("unit-mismatch", "a cell among figures has a unit, or is `text`", unit.origin)
        return found

    def formula(self, value: Value) -> Snippet | None:
        assert value.row and value.column
        blank = value.typed is not None and value.stated is None
        if value.row.role is RowRole.BODY:
            return None if blank else value.column.formula
        total = self.totals.get(label_key(value.row.label))
        if total is None or value.column.name in self.table.key:
            return None
        if chosen := [name.text for name in total.snippets("columns")]:
            return total.snippet("formula") if value.column.name in chosen else None
        of_figures = value.declared is not None and value.declared.kind is Kind.NUMBER
        return total.snippet("formula") if of_figures and not blank else None


def _in_full(cells: Mapping[int, Snippet]) -> dict[int, Snippet]:
    """An hour counts even where the cell's format shows only its day."""
    return {at: Snippet(c.in_full, c.origin) if isinstance(c, Cell) else c for at, c in cells.items()}
