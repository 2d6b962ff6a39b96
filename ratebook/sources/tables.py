"""A table, from its YAML description and the cells of its file."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import lru_cache

from ratebook.calc.amounts import parse_amount
from ratebook.calc.arguments import parse_flag
from ratebook.calc.bands import parse_band
from ratebook.calc.dates import find_month, parse_date, parse_hour, parse_month, year_first
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.scope import Scope
from ratebook.calc.terms import DATE, TEXT, Datum, Kind, Type, quantity
from ratebook.calc.units import PLAIN
from ratebook.calc.values import Column, Row, Table, Value, key_text
from ratebook.document import Origin, RowRole
from ratebook.errors import did_you_mean
from ratebook.sources.cycle import Cycle
from ratebook.sources.definitions import NAMED_TYPES, declared_type, departure_of, naming_of, precision_of
from ratebook.sources.log import Log
from ratebook.sources.table_files import HEADER_ROWS, Grid, csv_grid, xlsx_grid
from ratebook.sources.yaml_tree import Fields, Items, Node, long_form

_NO_FIGURE = ("", "n/a", "na", "n.a.", "-", "–", "—", "--")
_NOTHING = Fields()


def read_table(cycle: Cycle, log: Log, name: str, origin: Origin, node: Node, scope: Scope) -> Table:
    assert isinstance(node, Fields)
    return _TableReader(cycle, log, node, scope, Table(name, naming_of(name, node), origin)).read()


@lru_cache(maxsize=4096)
def _loosely(heading: str) -> str:
    return re.sub(r"[\W_]+", "", heading).casefold()


@lru_cache(maxsize=4096)
def _label_key(label: str) -> str:
    month = find_month(label)
    return key_text(month or label)


class _TableReader:
    def __init__(self, cycle: Cycle, log: Log, fields: Fields, scope: Scope, table: Table) -> None:
        self.cycle, self.log, self.fields, self.scope, self.table = cycle, log, fields, scope, table
        declared = fields.fields("columns")
        self.specs = {name: self.spec(declared[name]) for name in declared}
        self.rounding = {name: (precision_of(s), s.flag("rounded")) for name, s in self.specs.items()}
        self.by_heading = {_loosely(spec.text("heading")): name for name, spec in self.specs.items()}
        self.by_heading |= {_loosely(name): name for name in self.specs}
        self.by_heading.pop("", None)
        totals, cells = fields.fields("totals"), fields.fields("cells")
        self.totals = {_label_key(key): long_form(totals[key], "formula") for key in totals}
        self.own = {_label_key(key): cells.fields(key) for key in cells}
        self.groups = {_label_key(group.text) for group in fields.snippets("groups")}
        self.positions: dict[str, int] = {}
        self.dates: dict[str, dict[str, str]] = {}  # by column, those that Excel has respelt
        self.last_hour: dict[str, datetime] = {}

    @staticmethod
    def spec(node: Node) -> Fields:
        """`rate: $/kW` is short for `rate: {unit: $/kW}`."""
        if isinstance(node, Snippet) and not node.text:
            return Fields(node.origin)
        return long_form(
            node, "type" if isinstance(node, Snippet) and node.text in ("hour", "band") else "unit"
        )

    def read(self) -> Table:
        table = self.table
        table.title, table.defines = self.fields.snippet("title"), self.fields.text("defines")
        grid = [row for row in self.grid() if any(cell.text for cell in row)]
        if not grid:
            raise CalcError("malformed-file", "the table has no header and no rows")
        header = max(
            grid[:HEADER_ROWS], key=lambda row: sum(_loosely(c.text) in self.by_heading for c in row)
        )
        self.read_header(header)
        table.key = tuple(self.column_named(key) for key in self.fields.snippets("key"))
        self.require_known_columns()
        body = grid[grid.index(header) + 1 :]
        for name, at in self.positions.items():
            if table.columns[name].declared == DATE:
                self.dates[name] = year_first(cells[at].text for cells in body if at < len(cells))
        for cells in body:
            self.add_row(cells, len(header))
        if not table.rows:
            raise CalcError("malformed-file", "the table has a header but no rows", header[0].origin)
        self.require_known_rows()
        return table

    def grid(self) -> Grid:
        path = self.fields.snippet("file")
        if bool(path) == ("rows" in self.fields):
            raise CalcError("malformed-file", "a table needs either `file` or `rows`")
        if path is None:
            rows = (row for row in self.fields.nodes("rows") if isinstance(row, Items))
            return [[cell for cell in row if isinstance(cell, Snippet)] for row in rows]
        file = self.cycle.read(path.text)
        if file is None:
            known = [name for cycle in self.cycle.lineage for name in self.cycle.shelf.listing(cycle)]
            message = f"there is no file `{path.text}`"
            raise CalcError("missing-file", message, path.origin, help=did_you_mean(path.text, known))
        if file.data.startswith(b"PK\x03\x04") or path.text.lower().endswith(".xlsx"):
            return xlsx_grid(file, self.fields.snippet("sheet"))
        return csv_grid(
            self.cycle.text_lines(file), file.name, lambda text: _loosely(text) in self.by_heading
        )

    def read_header(self, header: list[Snippet]) -> None:
        for position, cell in enumerate(header):
            name = self.by_heading.get(_loosely(cell.text))
            if cell.text and name is None:
                hint = (
                    did_you_mean(cell.text, self.specs) or "declare it under `columns`, `hidden` if need be"
                )
                message = f"`{self.table.name}` declares no column `{cell.text}`"
                raise CalcError("unknown-name", message, cell.origin, help=hint)
            if name in self.positions:
                raise CalcError("duplicate-name", f"the column `{name}` stands twice", cell.origin)
            if name:
                self.positions[name] = position
        for name in dict.fromkeys([*self.positions, *self.specs]):
            spec = self.specs[name]
            if name not in self.positions and "formula" not in spec:
                raise CalcError("malformed-file", f"the header lacks the column `{name}`", header[0].origin)
            naming = naming_of(name, spec)
            heading = spec.snippet("heading") or Snippet(replace(naming, symbol="").printed)
            type = self.column_type(spec) or (TEXT if name in self.positions else None)
            self.table.columns[name] = Column(
                naming, heading, type, spec.snippet("over"), spec.flag("hidden")
            )

    def column_type(self, spec: Fields) -> Type | None:
        with_unit, named = declared_type(spec, self.scope), spec.text("type").lower()
        if named == "band":
            return Type(Kind.BAND, with_unit.unit if with_unit else PLAIN)
        if named == "hour" and self.scope.setting.period.zone is None:
            hint = "add `time_zone` to cycle.yaml"
            raise CalcError(
                "malformed-file", "hours need the cycle's time zone", spec["type"].origin, help=hint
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
        labels = [row.label for row in self.table.rows]
        known = set(map(_label_key, labels))
        named = [(group.text, group.origin) for group in self.fields.snippets("groups")]
        named += [
            *self.fields.fields("totals").key_origins.items(),
            *self.fields.fields("cells").key_origins.items(),
        ]
        for label, origin in named:
            if _label_key(label) not in known:
                message = f"`{self.table.name}` has no row for {label}"
                self.log.error("unknown-key", message, origin, help=did_you_mean(label, labels))

    def add_row(self, cells: list[Snippet], width: int) -> None:
        table, start = self.table, cells[0].origin
        padded = cells + [Snippet("", start)] * (width - len(cells))
        typed = {name: padded[position] for name, position in self.positions.items()}
        label = (
            ", ".join(filter(None, (typed[name].text for name in table.key)))
            if table.key
            else str(len(table.rows) + 1)
        )
        known_as = _label_key(label)
        role = (
            RowRole.TOTAL
            if known_as in self.totals
            else RowRole.GROUP
            if known_as in self.groups
            else RowRole.BODY
        )
        broken = None
        stray = next((c for at, c in enumerate(cells) if c.text and at not in self.positions.values()), None)
        if stray:
            hint = "put a figure or text that holds a comma in quotes"
            broken = self.log.error(
                "malformed-file", "this cell is under no heading", stray.origin, help=hint
            )
        elif len(cells) <= max(self.positions.values(), default=0) and role is RowRole.BODY:
            message = f"this row has {len(cells)} of the header's {width} cells"
            broken = self.log.error("malformed-file", message, start)
        row = Row(table, label, len(table.rows), role, start)
        for name, column in table.columns.items():
            row.cells[name] = self.cell(row, column, typed.get(name), None if name in table.key else broken)
            if role is RowRole.BODY:
                column.cells.append(row.cells[name])
        self.index(row)

    def index(self, row: Row) -> None:
        table = self.table
        table.rows.append(row)
        if row.role is RowRole.BODY:
            table.body.append(row)
        if not row.label:
            return
        keys = [row.cells[name] for name in table.key]
        as_typed = tuple(key_text(cell.typed.text if cell.typed else "") for cell in keys) or (row.label,)
        meant = (
            tuple(key_text(cell.stated) for cell in keys)
            if keys and all(c.stated is not None for c in keys)
            else as_typed
        )
        if other := table.by_key.get(meant):
            message = f"the key `{row.label}` already stands on line {other.origin.line}"
            self.log.error("duplicate-name", message, row.origin)
        for spelling in (meant, as_typed):
            table.by_key.setdefault(spelling, row)

    def cell(self, row: Row, column: Column, typed: Snippet | None, broken: CalcError | None) -> Value:
        spec, own = self.specs[column.name], self.own.get(_label_key(row.label), _NOTHING).get(column.name)
        own = own if isinstance(own, Fields) else _NOTHING
        name = f"{self.table.name}[{row.label or row.position + 1}].{column.name}"
        origin = typed.origin if typed else row.origin
        value = Value(
            name, column.naming, origin, self.scope, column.declared, typed=typed, row=row, column=column
        )
        value.precision, value.rounded = self.rounding[column.name]
        if own:
            value.precision = precision_of(own, value.precision)
            value.rounded = own.flag("rounded") if "rounded" in own else value.rounded
        value.broken = broken
        try:
            if typed and not broken:
                self.read_typed(value, typed.text, spec)
            value.formula = own.snippet("formula") or self.formula(value, spec)
            value.departure = None if broken else departure_of(own, value)
        except CalcError as error:
            value.broken = self.log.add(error.at(origin))
        return value

    def formula(self, value: Value, spec: Fields) -> Snippet | None:
        assert value.row and value.column
        blank = value.typed is not None and value.stated is None
        if value.row.role is RowRole.BODY:
            return None if blank else spec.snippet("formula")
        total = self.totals.get(_label_key(value.row.label))
        if total is None or value.column.name in self.table.key:
            return None
        if chosen := [name.text for name in total.snippets("columns")]:
            return total.snippet("formula") if value.column.name in chosen else None
        of_figures = value.declared is not None and value.declared.kind is Kind.NUMBER
        return total.snippet("formula") if of_figures and not blank else None

    def read_typed(self, value: Value, text: str, spec: Fields) -> None:
        assert value.declared and value.row and value.column
        kind, is_label = (
            value.declared.kind,
            value.row.role is not RowRole.BODY and value.column.name in self.table.key,
        )
        if kind is Kind.TEXT or is_label:
            value.stated, value.declared = text or None, TEXT
        elif text.casefold() in _NO_FIGURE:
            return
        elif kind is Kind.NUMBER:
            self.read_figure(value, text, may_differ=spec.text("unit") in ("", "number"))
        else:
            value.stated = self.parser(value.column, spec)(
                self.dates.get(value.column.name, {}).get(text, text)
            )
            if kind is Kind.DATE:
                self.scope.setting.period.require(value.stated, history=self.fields.flag("history"))

    def read_figure(self, value: Value, text: str, *, may_differ: bool) -> None:
        assert value.declared
        unit = value.declared.unit
        amount = parse_amount(text, self.scope.setting.units, unit)
        if amount.unit.dimensions != unit.dimensions and not may_differ:
            hint = "a column of `type: number` may mix units"
            raise CalcError("unit-mismatch", f"this is {amount.unit}, but its column is in {unit}", help=hint)
        value.amount, value.stated, value.declared = amount, amount.base, quantity(amount.unit)

    def parser(self, column: Column, spec: Fields) -> Callable[[str], Datum]:
        assert column.declared
        setting, unit = self.scope.setting, column.declared.unit

        def hour(text: str) -> datetime:
            assert setting.period.zone
            self.last_hour[column.name] = parse_hour(
                text, setting.period.zone, self.last_hour.get(column.name)
            )
            return self.last_hour[column.name]

        parsers: dict[Kind, Callable[[str], Datum]] = {
            Kind.MONTH: parse_month,
            Kind.FLAG: parse_flag,
            Kind.DATE: hour if spec.text("type").lower() == "hour" else parse_date,
            Kind.BAND: lambda text: parse_band(text, setting.units, unit),
        }
        return parsers[column.declared.kind]
