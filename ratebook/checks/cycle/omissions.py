"""Sums that would count something missing as zero, or a total twice, without a word."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ratebook.calc.problems import CalcError, EmptyCell
from ratebook.calc.terms import Frame, Kind, Term
from ratebook.calc.values import Column, Value
from ratebook.calc.verdicts import condition_of
from ratebook.errors import did_you_mean
from ratebook.findings import Finding, Severity
from ratebook.sources import Book

_TOTALS = ("total", "totals", "subtotal", "grand total")


def check_omissions(book: Book) -> Iterator[Finding]:
    summed: dict[Column, None] = {}
    # A column's formula is compiled for every row, and looked at once.
    parts = (part for whole in _terms(book) for part in whole.walk() if part.op in ("compare", "call"))
    for term in {(part.node.source, part.node.start, part.op): part for part in parts}.values():
        if term.op == "compare" and term.node.word == "==":
            yield from _unmatched_text(term)
        elif term.op == "call" and term.target in ("sum", "mean") and len(term.parts) == 1:
            summed |= dict.fromkeys(columns := _columns_in(term.parts[0]))
            yield from _partly_blank(columns)
    for column in summed:
        yield from _left_out(column)
        yield from _counted_twice(column)


def _terms(book: Book) -> Iterator[Term]:
    """Every compiled formula. Those that cannot be compiled have their own findings."""
    for value in book.values():
        with suppress(CalcError):
            yield from [value.term] if value.formula else []
    for formula in book.formulas():
        with suppress(CalcError):
            yield from formula.body.terms()
    for assertion in book.assertions():
        with suppress(CalcError):
            yield condition_of(assertion)


def _columns_in(items: Term) -> list[Column]:
    if items.op == "rows":
        return [cell.column for cell in items.target[:1]]
    parts = items.parts[0].walk() if items.op == "each" else [items]
    return [
        p.target
        for p in parts
        if p.op in ("cell", "column") and p.target and p.target.type.kind is Kind.NUMBER
    ]


def _is_blank(cell: Value) -> bool:
    """`N/A` and a dash say that the author meant no figure."""
    return cell.is_empty and cell.typed is not None and not cell.typed.text


def _left_out(column: Column) -> Iterator[Finding]:
    found = [(cell, why) for cell in column.cells if (why := _why_left_out(cell, column))]
    if column.cells and all(map(_is_blank, column.cells)):
        found = [(column.cells[0], f"the column `{column.name}` is empty")]
    return _first_of(found)


def _why_left_out(cell: Value, column: Column) -> str:
    """Where the row has figures for the column's formula, all or some, and yet the cell has none."""
    if not cell.row or not column.formula or not (_is_blank(cell) or cell.is_computed):
        return ""
    trial = replace(cell, formula=cell.formula or column.formula)
    try:
        if trial.read(Frame()) and cell.is_empty:
            return f"`{cell.name}` is blank, though its formula gives {trial.as_amount().text()}"
    except EmptyCell:
        with suppress(CalcError):
            operands = [t.target for t in trial.term.walk() if t.op == "value" and t.target.row is cell.row]
            blank = next(filter(_is_blank, operands), None)
            if blank and any(each.amount and each.stated for each in operands):
                return f"`{cell.name}` cannot be computed while `{blank.column.name}` is blank"
    except CalcError:
        pass
    return ""


def _partly_blank(columns: list[Column]) -> Iterator[Finding]:
    """`sum(r.use * r.rate for r in t)` leaves out a row that has a use and no rate."""
    cells = [cell for column in dict.fromkeys(columns) for cell in column.cells]
    filled = {cell.row for cell in cells if cell.stated}
    blank = [cell for cell in cells if cell.row in filled and _is_blank(cell)]
    yield from _first_of([(cell, f"`{cell.name}` is blank") for cell in blank])


def _first_of(found: list[tuple[Value, str]]) -> Iterator[Finding]:
    for cell, why in found[:1]:
        message = f"{why}, so a sum counts its row as zero"
        message += f" (and {len(found) - 1:,} more like it)" * (len(found) > 1)
        hint = "fill it in, or type N/A where no figure is meant"
        yield Finding("counted-as-zero", message, cell.origin, Severity.WARNING, help=hint)


def _counted_twice(column: Column) -> Iterator[Finding]:
    for cell in column.cells[1:]:
        assert cell.row
        label = next((each.stated for each in cell.row.cells.values() if isinstance(each.stated, str)), "")
        if cell.stated and label.strip("*: ").casefold() in _TOTALS:
            message = f"the row `{label}` is summed with the rows above it"
            hint = "list it under the table's `totals`"
            yield Finding("total-counted-twice", message, cell.row.origin, Severity.WARNING, help=hint)


def _unmatched_text(comparison: Term) -> Iterator[Finding]:
    """A filter on a misspelt word passes no row, and its sum is zero."""
    cell, text = sorted(comparison.parts, key=lambda part: part.op == "text")
    if text.op != "text" or cell.op != "cell" or not cell.target or cell.parts[0].op != "variable":
        return
    with suppress(CalcError):
        words = {str(each.read(Frame())) for each in cell.target.cells if not each.is_empty}
        if text.target.casefold() not in map(str.casefold, words) and (
            hint := did_you_mean(text.target, words)
        ):
            message = f"no row has `{text.target}` in the column `{cell.target.name}`, so this passes none"
            yield Finding("counted-as-zero", message, text.node.origin, Severity.WARNING, help=hint)
