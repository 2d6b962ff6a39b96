"""The `proof_of_revenue` of cycle.yaml: the billing determinants, the revenue requirement and the limit."""

import re
import unicodedata
from dataclasses import dataclass

from ratebook.calc.amounts import Amount, parse_amount
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.scope import Scope
from ratebook.calc.units import DOLLARS, PERCENT
from ratebook.calc.values import Value
from ratebook.document import Origin
from ratebook.errors import did_you_mean
from ratebook.sources.cycle import Cycle
from ratebook.sources.definitions import read_value
from ratebook.sources.log import Log
from ratebook.sources.table_files import HEADER_ROWS, Grid, csv_grid, sheet_with_headings
from ratebook.sources.table_grids import named_file
from ratebook.sources.workbooks import WHOLE_SHEET, cells_of, is_workbook, locate, open_workbook, sheet_named
from ratebook.sources.yaml_tree import Fields, Node, long_form

KEY = "proof_of_revenue"

_HEADINGS = {
    "class": ("class", "rateclass", "customerclass"),
    "charge": ("charge", "description"),
    "quantity": ("quantity", "determinant", "determinants", "billingdeterminant", "billingdeterminants"),
    "rate": ("rate", "proposedrate"),
    "unit": ("unit", "units"),
    "present rate": ("presentrate", "currentrate"),
}
_OPTIONAL = ("unit", "present rate")
_COLUMNS = {spelling: column for column, spellings in _HEADINGS.items() for spelling in spellings}


@dataclass(frozen=True)
class Determinant:
    rate_class: str
    charge: str
    quantity: Snippet
    unit: Snippet
    rate: Snippet  # an expression
    present_rate: Snippet  # likewise, in the superseded cycle


@dataclass(frozen=True)
class RevenueCase:
    title: str
    determinants: tuple[Determinant, ...]
    requirement: Value | None  # without it, the sum of the classes'
    by_class: dict[str, Value]
    limit: Amount  # in dollars, or in percent of a requirement
    origin: Origin


def read_revenue_case(cycle: Cycle, scope: Scope, log: Log) -> RevenueCase | None:
    if KEY not in cycle.fields:
        return None
    fields, origin = cycle.fields.fields(KEY), cycle.fields.key_origins[KEY]
    with log.catching(origin):
        rows = _determinants(_grid(cycle, long_form(fields["determinants"], "file"), log))
        classes = {class_key(row.rate_class): row.rate_class for row in rows}
        by_class, stated = {}, fields.fields("by_class")
        for name, place in stated.key_origins.items():
            if class_key(name) not in classes:
                hint = did_you_mean(name, classes.values())
                raise CalcError("unknown-name", f"the determinants have no class `{name}`", place, help=hint)
            by_class[classes[class_key(name)]] = _requirement(cycle, log, stated[name], place, scope)
        whole = None
        if "requirement" in fields:
            whole = _requirement(cycle, log, fields["requirement"], fields.key_origins["requirement"], scope)
        elif len(by_class) < len(classes):
            raise CalcError(
                "malformed-file", "this needs `requirement`, or one for every class in `by_class`"
            )
        limit = fields.parsed("limit", lambda text: _limit(text, scope))
        assert limit
        return RevenueCase(fields.text("title"), rows, whole, by_class, limit, origin)
    return None


def class_key(name: str) -> str:
    """One spelling of a class's name, so that `RESIDENTIAL` does not get a subtotal of its own."""
    return unicodedata.normalize("NFKC", name).casefold().rstrip(".:")


def _requirement(cycle: Cycle, log: Log, node: Node, origin: Origin, scope: Scope) -> Value:
    is_name = isinstance(node, Snippet) and node.text[:1].isalpha()
    return read_value(
        cycle, log, "requirement", origin, long_form(node, "formula") if is_name else node, scope
    )


def _limit(text: str, scope: Scope) -> Amount:
    limit = parse_amount(text, scope.setting.units)
    if limit.number < 0 or (limit.unit != PERCENT and limit.unit.dimensions != DOLLARS.dimensions):
        raise CalcError("unit-mismatch", "the limit is in dollars or in percent, such as `$500` or `0.05 %`")
    return limit


def _column(heading: str) -> str:
    return _COLUMNS.get(re.sub(r"[\W_]+", "", heading).casefold(), "")


def _is_heading(text: str) -> bool:
    return bool(_column(text))


def _grid(cycle: Cycle, source: Fields, log: Log) -> Grid:
    file = named_file(cycle, source.required("file"))
    if not is_workbook(file):
        return csv_grid(
            cycle.text_lines(file),
            file.name,
            _is_heading,
            lambda text: _column(text) == "quantity",
            log.warnings.append,
        )
    book, area = open_workbook(file), WHOLE_SHEET
    if reference := source.snippet("range"):
        sheet, area = locate(book, reference, source.text("sheet"))
    elif named := source.snippet("sheet"):
        sheet = sheet_named(book, named.text, named.origin)
    else:
        sheet = book.sheet(sheet_with_headings(book, _is_heading))
    rows = cells_of(book, sheet, area)
    for cell in (cell for row in rows for cell in row):
        cell.require_result()
    return [[Snippet(cell.in_full, cell.origin) for cell in row] for row in rows]


def _determinants(grid: Grid) -> tuple[Determinant, ...]:
    grid = [row for row in grid if any(cell.text for cell in row)]
    if not grid:
        raise CalcError("malformed-file", "the file of determinants is empty")
    start = max(range(min(len(grid), HEADER_ROWS)), key=lambda at: sum(_is_heading(c.text) for c in grid[at]))
    header, places = grid[start], _places(grid[start])
    rows: dict[tuple[str, str], Determinant] = {}
    classes: dict[str, str] = {}  # as first spelt
    rate_class = ""
    for row in grid[start + 1 :]:
        cells = _cells(row, header, places)
        # A class may be named once, above its charges or beside the first.
        rate_class = classes.setdefault(class_key(cells["class"].text), cells["class"].text) or rate_class
        if not any(cell.text for name, cell in cells.items() if name != "class"):
            continue
        if empty := next((name for name in ("charge", "quantity", "rate") if not cells[name].text), None):
            hint = "a row of totals does not belong here" if empty != "quantity" else ""
            raise CalcError("malformed-file", f"this row has no {empty}", cells[empty].origin, help=hint)
        if not rate_class:
            raise CalcError("malformed-file", "this row has no class", row[0].origin)
        charge = cells["charge"]
        if (key := (rate_class, charge.text.casefold())) in rows:
            message = (
                f"{rate_class} already has a row for `{charge.text}`, on line {rows[key].rate.origin.line}"
            )
            raise CalcError("duplicate-name", message, charge.origin)
        present = cells["present rate"] if cells["present rate"].text else cells["rate"]
        rows[key] = Determinant(
            rate_class, charge.text, cells["quantity"], cells["unit"], cells["rate"], present
        )
    if not rows:
        raise CalcError("malformed-file", "the file has a header but no rows", header[0].origin)
    return tuple(rows.values())


def _places(header: list[Snippet]) -> dict[str, int]:
    places: dict[str, int] = {}
    for place, cell in enumerate(header):
        if (column := _column(cell.text)) in places:
            raise CalcError("duplicate-name", f"the column `{column}` stands twice", cell.origin)
        if column:
            places[column] = place
    if lacking := next((name for name in _HEADINGS if name not in (*places, *_OPTIONAL)), None):
        hint = f"the columns are: {', '.join(_HEADINGS)}; the last two may be left out"
        raise CalcError(
            "malformed-file", f"the header lacks the column `{lacking}`", header[0].origin, help=hint
        )
    return places


def _cells(row: list[Snippet], header: list[Snippet], places: dict[str, int]) -> dict[str, Snippet]:
    unheaded = (c for at, c in enumerate(row) if c.text and (at >= len(header) or not header[at].text))
    if stray := next(unheaded, None):
        hint = "put a figure or text that holds a comma in quotes"
        raise CalcError("malformed-file", "this cell is under no heading", stray.origin, help=hint)
    empty = Snippet("", row[0].origin)
    return {name: row[at] if (at := places.get(name, len(row))) < len(row) else empty for name in _HEADINGS}
