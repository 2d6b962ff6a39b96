"""Reading tables: rows by key or by band, their cells, and tiers."""

from dataclasses import replace
from fractions import Fraction
from functools import reduce

from ratebook.calc.terms import Kind, Term
from ratebook.calc.values import Column, Row, Table, Value
from ratebook.write.workpapers import excel
from ratebook.write.workpapers.context import Context, Form, Item, Items, Rows, Rule
from ratebook.write.workpapers.excel import (
    BLANK,
    FALSE,
    ONE,
    Expr,
    NoFormError,
    call,
    choice,
    constant,
    infix,
)
from ratebook.write.workpapers.layout import band_columns, is_blank


def _value(term: Term, context: Context) -> Expr:
    return context.layout.cell_of(term.target)


def table_of(term: Term, context: Context) -> Table:
    table = context.form(term)
    if not isinstance(table, Table):
        raise NoFormError(
            f"`{term.node.text}` is a filter, and this function is laid out only for a whole table"
        )
    return table


def cell_in(row: Form, name: str, context: Context) -> Expr:
    if isinstance(row, Row):
        return context.layout.cell_of(row.cells[name])
    assert isinstance(row, Rows)
    cells = context.layout.column_of(row.table, row.table.columns[name], row.positions)
    if row.index is None:
        return replace(cells, array=True)
    return replace(call("INDEX", cells, row.index, scale=cells.scale), typed=cells.typed)


def _cell(term: Term, context: Context) -> Expr:
    row = context.form(term.parts[0])
    if term.target:
        return cell_in(row, term.target.name, context)
    model, chosen = term.parts[0].type.table, term.parts[1]
    assert model
    name = context.named(chosen)
    columns = [model.column(each) for each in chosen.type.choices] or [
        column
        for column in model.columns.values()
        if column.name not in model.key and column.type.fits(term.type)
    ]
    found = excel.NOT_AVAILABLE
    for column in reversed(columns):
        found = choice(infix(name, "=", constant(column.name)), cell_in(row, column.name, context), found)
    return found


def _row(term: Term, context: Context) -> Row | Rows:
    if isinstance(term.target, Row):
        return term.target
    table, keys = table_of(term.parts[0], context), term.parts[1:]
    everywhere = range(len(table.rows))
    if not table.key:
        return Rows(table, everywhere, context.expr(keys[0]).to(ONE))
    pairs = [
        _comparable(
            table.columns[name],
            context.layout.column_of(table, table.columns[name], everywhere),
            key,
            context,
        )
        for name, key in zip(table.key, keys, strict=True)
    ]
    # MATCH takes these three characters in a key for wildcards.
    if (
        len(pairs) == 1
        and not pairs[0][0].array
        and not any(set(row.label) & set("*?~") for row in table.rows)
    ):
        return Rows(table, everywhere, call("MATCH", pairs[0][1], pairs[0][0], 0))
    found = reduce(lambda a, b: choice(a, b, FALSE), (infix(cells, "=", key) for cells, key in pairs))
    return Rows(table, everywhere, replace(call("MATCH", excel.TRUE, found, 0), array=True))


def _comparable(column: Column, cells: Expr, key: Term, context: Context) -> tuple[Expr, Expr]:
    """The keys and the one looked for, as one kind of thing: the number 2014 finds the text `2014`."""
    wanted, kind = context.expr(key), column.type.kind
    if kind is not key.type.kind:
        text = _as_text(cells, kind)
        return replace(text, array=text is not cells), _as_text(wanted, key.type.kind)
    return cells, excel.settled(wanted.to(cells.scale)) if kind is Kind.NUMBER else wanted


def _as_text(expr: Expr, kind: Kind) -> Expr:
    if kind is Kind.NUMBER:
        return infix(expr.to(ONE), "&", BLANK)
    if kind is Kind.FLAG:
        return choice(infix(expr, "=", excel.TRUE), constant("yes"), constant("no"))
    return call("TEXT", expr, constant("yyyy-mm-dd")) if kind is Kind.DATE else expr


def _ends(cell: Value, context: Context) -> tuple[Expr | None, Expr | None]:
    assert cell.row and cell.column
    table, scale = cell.row.table, excel.scale_of(cell.type.unit)
    sheet, first = context.layout.sheet_of(table), band_columns(table)[cell.column.name]
    low, high = (sheet.at(cell.row.position + 1, first + side, scale, typed=True) for side in (0, 1))
    return None if cell.stated.low is None else low, None if cell.stated.high is None else high


def _listed(source: Term, context: Context) -> dict[Row, Item]:
    """The rows of a table or of a filter, each with the condition on which it is among them."""
    form = context.form(source)
    if isinstance(form, Table):
        return {row: Item(row.label, row, row) for row in form.body}
    assert isinstance(form, Items)
    rows = {item.form: item for item in form.members if isinstance(item.form, Row)}
    if not rows or len(rows) < len(form.members):
        raise NoFormError("its bands are rows that are themselves looked up")
    return rows


def _band(term: Term, context: Context) -> Rows:
    bands, wanted = term.parts
    listed, figure, datum = _listed(bands.parts[0], context), context.named(wanted), context.datum(wanted)
    table, lines = next(iter(listed)).table, []
    for row in table.rows:
        cell, item, tests, holds = row.cells[bands.target.name], listed.get(row), [FALSE], False
        if item and not is_blank(cell):
            low, high = _ends(cell, context)
            tests = [item.when] if item.when else []
            tests += [excel.compared(figure, ">=" if cell.stated.holds_low else ">", low)] if low else []
            tests += [excel.compared(figure, "<=" if cell.stated.holds_high else "<", high)] if high else []
            holds = item.datum is not None and datum is not None and datum in cell.stated
        lines.append(
            (f"whether {wanted.node.text} is in {cell.name}", context.cell(excel.every(tests), holds))
        )
    return Rows(table, range(len(table.rows)), call("MATCH", excel.TRUE, context.block(lines), 0))


def _tiers(term: Term, context: Context) -> Expr:
    bands, wanted, rates = term.parts
    figure, datum = context.named(wanted), context.datum(wanted)
    lines = []
    for row, item in _listed(bands.parts[0], context).items():
        band, rate = row.cells[bands.target.name], row.cells[rates.target.name]
        low, high = _ends(band, context)
        part = excel.added(_clamped(figure, low, high), "-", _clamped(excel.number(0), low, high))
        size: Fraction | None = None
        if context.frame and item.datum is not None:
            size = band.stated.portion(datum) * rate.read(context.frame)
        charge = infix(part, "*", context.layout.cell_of(rate)).to(excel.scale_of(term.type.unit))
        charge = choice(item.when, charge, BLANK) if item.when else charge
        lines.append(
            (f"{wanted.node.text} in {band.name}, at its rate", context.cell(charge, size, term.type.unit))
        )
    return excel.combined("SUM", context.block(lines))


def _clamped(figure: Expr, low: Expr | None, high: Expr | None) -> Expr:
    figure = excel.combined("MAX", figure, low) if low else figure
    return excel.combined("MIN", figure, high) if high else figure


RULES: dict[str, Rule] = {
    **dict.fromkeys(("table", "calendar"), lambda term, context: term.target),
    "value": _value,
    "row": _row,
    "cell": _cell,
    "band()": _band,
    "tiers()": _tiers,
}
