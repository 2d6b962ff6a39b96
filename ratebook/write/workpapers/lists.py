"""Columns and filters, as lists whose members each have a condition."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby

from ratebook.calc.problems import EmptyCell
from ratebook.calc.terms import Frame, Kind, Term
from ratebook.calc.units import Unit
from ratebook.calc.values import Row, Table, Value
from ratebook.write.workpapers import excel
from ratebook.write.workpapers.context import Context, Item, Items, Rows, Rule
from ratebook.write.workpapers.excel import BLANK, FALSE, Expr, call, choice
from ratebook.write.workpapers.layout import body_positions, is_blank, place_of
from ratebook.write.workpapers.lookups import cell_in
from ratebook.write.workpapers.operators import branch, related

_ELEMENTWISE = {"+", "-", "*", "/", "negate", "group", "convert", "compare", "and", "or", "not", "if", "cell"}
_ELEMENTWISE_CALLS = {"abs", "year_of", "fiscal_year_of", "months_between"}
_SINGLE = {"value", "number", "text", "flag", "constant", "variable"}
_MOST_RANGES = 30


def items_of(term: Term, context: Context) -> Items:
    form = context.form(term)
    if isinstance(form, Table):
        return Items([Item(row.label, row, row) for row in form.body])
    assert isinstance(form, Items)
    return form


def fixed_row(item: Item) -> Row:
    if not isinstance(item.form, Row):
        raise excel.NoFormError("it orders rows that are themselves looked up")
    return item.form


def _list(term: Term, context: Context) -> Items:
    return Items([Item(part.node.text, context.form(part), context.datum(part)) for part in term.parts])


def _cells(cells: Sequence[Value], context: Context) -> Items:
    filled = (cell for cell in cells if not is_blank(cell))
    return Items([Item(cell.name, context.layout.cell_of(cell), cell.read(Frame())) for cell in filled])


def _column(term: Term, context: Context) -> Items:
    name, members = term.target.name, []
    for item in items_of(term.parts[0], context).members:
        row = item.form if isinstance(item.form, Row) else item.datum
        if row is None or not is_blank(row.cells[name]):
            datum = item.datum and item.datum.cells[name].read(Frame())
            members.append(Item(item.label, cell_in(item.form, name, context), datum, item.when))
    return Items(members)


def _each(term: Term, context: Context) -> Items:
    return Items([result for _, result in filtered(term, context)])


def filtered(term: Term, context: Context) -> list[tuple[Item, Item]]:
    """Each member of a filter's source, with what the filter makes of it."""
    result, source, *conditions = term.parts
    pairs = []
    for item in items_of(source, context).members:
        inner, when = context.having(term.node.word, item.form, item.datum), item.when
        if when:
            inner = inner.where(when, item.datum is not None, f"{item.label} is in {source.node.text}")
        try:
            for condition in conditions:
                test = inner.expr(condition)
                inner, when = (
                    branch(inner, condition, test, True),
                    choice(when, test, FALSE) if when else test,
                )
            datum = inner.datum(result)
            pairs.append((item, Item(item.label, inner.form(result), datum, when)))
        except EmptyCell:
            continue
    return pairs


def as_array(term: Term, context: Context, each: Callable[[Expr], Expr] = lambda same: same) -> Expr | None:
    """A filter as one array, with blanks for the rows left out; None if it must go row by row."""
    if term.op != "each" or term.parts[0].type.kind not in (Kind.NUMBER, Kind.FLAG):
        return None
    result, source, *conditions = term.parts
    parts = [part for whole in (result, *conditions) for part in whole.walk()]
    if not all(map(_is_elementwise, parts)) or not _reads_row(result, term.node.word):
        return None
    rows, tests = _whole(source, context)
    read = {part.target.name for part in parts if part.op == "cell"} & set(rows.table.columns if rows else ())
    if rows is None or any(is_blank(cell) for name in read for cell in rows.table.columns[name].cells):
        return None
    inner = replace(context.having(term.node.word, rows, None), arrays=True)
    array = each(inner.expr(result))
    for test in reversed([*tests, *map(inner.expr, conditions)]):
        array = choice(test, array, BLANK)
    return array


def _is_elementwise(term: Term) -> bool:
    if term.op == "cell":
        return term.target is not None
    if term.op in ("+", "-") and any(part.type.kind is Kind.DATE for part in term.parts):
        return False
    return term.op in _ELEMENTWISE | _SINGLE or (term.op == "call" and term.target in _ELEMENTWISE_CALLS)


def _reads_row(term: Term, variable: str) -> bool:
    return any(part.op == "variable" and part.target.naming.name == variable for part in term.walk())


def _whole(source: Term, context: Context) -> tuple[Rows | None, list[Expr]]:
    form = context.form(source)
    if isinstance(form, Table) and (positions := body_positions(form)):
        return Rows(form, positions), []
    return (form.array[0], [form.array[1]]) if isinstance(form, Items) and form.array else (None, [])


def spread(term: Term, context: Context) -> list[Expr]:
    """A list as arguments for SUM and its like, which pass over the blanks that stand for rows left out."""
    if array := as_array(term, context):
        return [array]
    if (cells := _fixed_cells(term, context)) and len(found := _ranges(cells, context)) <= _MOST_RANGES:
        return found
    assert term.type.item
    members = items_of(term, context).members
    return [laid_out(members, term.node.text, term.type.item.unit, context)] if members else []


def laid_out(members: Sequence[Item], label: str, unit: Unit, context: Context) -> Expr:
    lines = []
    for item in members:
        assert isinstance(item.form, Expr)
        formula = item.form if item.form is BLANK else item.form.to(excel.scale_of(unit))
        formula = choice(item.when, formula, BLANK) if item.when else formula
        lines.append((f"{label}: {item.label}", context.cell(formula, item.datum, unit)))
    return context.block(lines)


def _fixed_cells(term: Term, context: Context) -> list[Value]:
    if term.op == "rows":
        return list(term.target)
    if term.op == "column" and isinstance(table := context.form(term.parts[0]), Table):
        return table.columns[term.target.name].cells
    return []


def _ranges(cells: Sequence[Value], context: Context) -> list[Expr]:
    """Neighbouring cells of one column as ranges, unless their units differ in size."""
    first = cells[0]
    assert first.row and first.column
    table, layout = first.row.table, context.layout
    scales = {layout.cell_of(cell).scale for cell in cells if not cell.is_empty} or {excel.ONE}
    if len(scales) > 1:
        return [layout.cell_of(cell) for cell in cells if not is_blank(cell)]
    positions = [cell.row.position + 1 for cell in cells if cell.row]
    runs = ([at for _, at in run] for _, run in groupby(enumerate(positions), lambda pair: pair[1] - pair[0]))
    sheet, column, scale = layout.sheet_of(table), place_of(table, first.column), scales.pop()
    return [sheet.span(run[0], run[-1], column, scale) for run in runs]


def _among(term: Term, context: Context) -> Expr:
    wanted, kind = context.named(term.parts[0]), term.parts[0].type.kind
    tests = []
    for item in items_of(term.parts[1], context).members:
        if not isinstance(item.form, Expr):
            raise excel.NoFormError("it looks for a row among rows")
        test = related(wanted, "=", item.form, kind)
        tests.append(choice(item.when, test, FALSE) if item.when else test)
    groups = [call("OR", *tests[at : at + _MOST_RANGES]) for at in range(0, len(tests), _MOST_RANGES)] or [
        FALSE
    ]
    found = groups[0] if len(groups) == 1 else call("OR", *groups)
    return found if term.op == "in" else call("NOT", found)


RULES: dict[str, Rule] = {
    "list": _list,
    "rows": lambda term, context: _cells(term.target, context),
    "column": _column,
    "each": _each,
    "in": _among,
    "not in": _among,
}
