"""Terms that read tables: rows by key, cells, columns, and the rows that a total covers."""

from collections.abc import Callable, Iterable, Sequence
from itertools import takewhile

from ratebook.calc.numbers import ZERO
from ratebook.calc.problems import CalcError, EmptyCell
from ratebook.calc.syntax import Node
from ratebook.calc.terms import NUMBER, Datum, Frame, Kind, Term, Type, list_of
from ratebook.calc.values import Column, Row, Table, Value
from ratebook.document import RowRole

_FIXED = ("number", "text", "flag", "constant")
_KEYS = (Kind.NUMBER, Kind.TEXT, Kind.MONTH, Kind.DATE, Kind.FLAG)


def placed(node: Node, run: Callable[[Frame], Datum]) -> Callable[[Frame], Datum]:
    """`run`, with errors that have no place of their own put at `node`."""

    def guarded(frame: Frame) -> Datum:
        try:
            return run(frame)
        except CalcError as error:
            raise error.at(node.origin) from None

    return guarded


def value_term(node: Node, value: Value, parts: tuple[Term, ...] = ()) -> Term:
    # Where each cell of a column brings its own unit, an empty one has none to check.
    column = value.column if value.is_empty and value.declared == NUMBER else None
    if column and any(cell.declared != NUMBER for cell in column.cells):
        raise EmptyCell(value.name, value.origin)
    return Term("value", node, value.type, value.read, parts, value, value.naming)


def read_filled(cells: Iterable[Value], frame: Frame) -> list[Datum]:
    found = []
    for cell in cells:
        try:
            found.append(cell.read(frame))
        except EmptyCell:
            continue
    frame.trace.spend(len(found))
    return found


def row_term(node: Node, table: Term, keys: Sequence[Term]) -> Term:
    model = table.type.table
    assert model
    if len(keys) != max(len(model.key), 1):
        raise node.error(
            "unknown-key", f"a row of `{model.name}` is found by {', '.join(model.key) or 'its number'}"
        )
    for key, name in zip(keys, model.key or ("",), strict=True):
        key.require(*_KEYS)
        wanted = model.columns[name].declared if name else None
        if wanted and Kind.TEXT not in (key.type.kind, wanted.kind) and not key.type.fits(wanted):
            raise key.node.error("unit-mismatch", f"the key `{name}` is {wanted}, but this is {key.type}")
    type = Type(Kind.ROW, table=model)
    run = placed(node, lambda frame: table.run(frame).find([key.run(frame) for key in keys]))
    if isinstance(table.target, Table) and all(map(_is_fixed, keys)):
        row = run(Frame())
        return Term("row", node, type, lambda frame: row, (table, *keys), row)
    return Term("row", node, type, run, (table, *keys))


def member_term(node: Node, owner: Term, name: str) -> Term:
    """A row's cell, or a column of a table or of a list of rows."""
    model = (owner.type.item or owner.type).table
    if model is None:
        raise node.error(
            "unknown-name", f"`{owner.node.text}` is {owner.type.kind.value}, which has no `{name}`"
        )
    column = model.column(name)
    name = column.name
    if isinstance(owner.target, Row):
        return value_term(node, owner.target.cells[name], (owner,))
    if owner.type.kind is Kind.ROW:
        return Term(
            "cell",
            node,
            column.type,
            lambda f: owner.run(f).cells[name].read(f),
            (owner,),
            column,
            column.naming,
        )

    def run(frame: Frame) -> list[Datum]:
        return read_filled((row.cells[name] for row in rows_of(owner.run(frame))), frame)

    return Term("column", node, list_of(column.type), run, (owner,), column, column.naming)


def chosen_cell_term(node: Node, row: Term, name: Term) -> Term:
    """`rates[month][period]`: the column is named by text."""
    if _is_fixed(name.require(Kind.TEXT)):
        return member_term(node, row, name.run(Frame()))
    model = row.type.table
    assert model
    columns = [model.column(choice) for choice in name.type.choices] or _figure_columns(model)
    if not columns or any(not column.type.fits(columns[0].type) for column in columns):
        hint = "declare the input as a list of the columns that it may name"
        raise node.error("unit-mismatch", f"the columns of `{model.name}` are not all in one unit", help=hint)

    def run(frame: Frame) -> Datum:
        column = model.column(name.run(frame))
        if column not in columns:
            raise CalcError("unit-mismatch", f"the column `{column.name}` does not hold {columns[0].type}")
        return row.run(frame).cells[column.name].read(frame)

    return Term("cell", node, columns[0].type, placed(node, run), (row, name))


def rows_of(source: Table | list[Row]) -> list[Row]:
    return source.body if isinstance(source, Table) else source


def sibling_term(node: Node, cell: Value, keys: Sequence[Term]) -> Term:
    """`row[92]` in a total: the same column's cell in that row."""
    assert cell.row and cell.column
    other = _fixed_row(cell.row.table, keys).cells[cell.column.name]
    if other.is_empty:
        return Term(
            "value", node, Type(Kind.NUMBER, any_unit=True), lambda frame: ZERO, (), other, other.naming
        )
    return value_term(node, other)


def range_term(node: Node, cell: Value, ends: Sequence[Term] | None) -> Term:
    """`rows`, `rows(87, 91)` or `above` in a total: the same column's cells in those rows."""
    assert cell.row and cell.column
    table = cell.row.table
    rows = table.body
    if ends is not None:
        if len(ends) != 2:
            raise node.error("malformed-expression", "`rows` takes the keys of the first and the last row")
        first, last = (_fixed_row(table, [end]).position for end in ends)
        rows = [row for row in rows if first <= row.position <= last]
    elif node.word == "above":
        upwards = reversed(table.rows[: cell.row.position])
        rows = list(takewhile(lambda row: row.role is RowRole.BODY, upwards))[::-1]
    cells = [row.cells[cell.column.name] for row in rows if row is not cell.row]
    if not cells:
        raise node.error("malformed-expression", f"`{node.text}` covers no rows")
    filled = [other for other in cells if not other.is_empty]
    type = filled[0].type if filled else Type(Kind.NUMBER, any_unit=True)
    if odd := next((other for other in filled if not other.type.fits(type)), None):
        raise node.error("unit-mismatch", f"`{odd.name}` is {odd.type}, but the rows before it are {type}")
    return Term(
        "rows", node, list_of(type), lambda frame: read_filled(filled, frame), (), filled, cell.naming
    )


def _fixed_row(table: Table, keys: Sequence[Term]) -> Row:
    if not keys or not all(map(_is_fixed, keys)):
        raise CalcError("malformed-expression", "a total names its rows by fixed keys")
    return table.find([key.run(Frame()) for key in keys])


def _is_fixed(term: Term) -> bool:
    """A literal, or a row's own key: either way the lookup can be settled now."""
    return term.op in _FIXED or (
        term.op == "value" and term.target.stated is not None and _is_key(term.target)
    )


def _is_key(value: Value) -> bool:
    return value.amount is None or bool(
        value.row and value.column and value.column.name in value.row.table.key
    )


def _figure_columns(table: Table) -> list[Column]:
    return [c for c in table.columns.values() if c.name not in table.key and c.type.kind is Kind.NUMBER]
