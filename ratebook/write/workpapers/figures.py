"""Named figures and tables, written into their places."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from ratebook.calc.amounts import Amount
from ratebook.calc.problems import EmptyCell
from ratebook.calc.terms import Frame, Kind
from ratebook.calc.values import Column, Table, Value
from ratebook.calc.verdicts import Outcome, judge_value
from ratebook.document import RowRole
from ratebook.sources.workbooks import CellOrigin
from ratebook.write import spreadsheet
from ratebook.write.workpapers import excel, ledger, sheets
from ratebook.write.workpapers.context import Form
from ratebook.write.workpapers.excel import Expr, NoFormError
from ratebook.write.workpapers.formulas import IN_A_CELL, context_for, finished
from ratebook.write.workpapers.layout import Layout, band_columns, column_unit, is_blank, unit_of
from ratebook.write.workpapers.ledger import Accepted, Entry
from ratebook.write.workpapers.sheets import BOLD, HEADING, INPUT, RECORD, Cell
from ratebook.write.workpapers.wording import Wording

_NARROWEST, _WIDEST = 18, 60


def made_live(cell: Cell, translate: Callable[[], Form], name: str, entry: Entry, layout: Layout) -> Cell:
    """The cell with its formula; or else as a constant, marked as one here and on the first sheet."""
    try:
        formula = translate()
        if not isinstance(formula, Expr):
            raise NoFormError("it is a table, a row or a list, which a cell cannot hold")
        sheets.require_fit(formula := formula.to(excel.scale_of(cell.unit)))
        return replace(cell, formula=formula)
    except NoFormError as error:
        layout.not_live.append((name, str(error)))
        entry.put(ledger.OUTCOME, Cell(ledger.NOT_LIVE, look=sheets.NOT_LIVE))
        entry.put(ledger.NOTE, f"This is ratebook's result, typed in: {error}.")
        return replace(cell, look=sheets.NOT_LIVE)


def write_figure(value: Value, layout: Layout, wording: Wording) -> None:
    entry = Entry(layout.figures, layout.rows[value])
    _describe(value, entry, wording)
    if value.is_computed:
        entry.compare(_plain(value, RECORD), _computed(value, entry, layout))
    elif value.formula:
        _cross_check(value, _plain(value, INPUT), entry, layout)
    else:
        entry.put(ledger.PUBLISHED, _plain(value, INPUT))


def write_table(table: Table, layout: Layout, wording: Wording) -> None:
    sheet = layout.tables[table]
    sheet.about = wording.about(table)
    for column in table.columns.values():
        longest = max(len(wording.cell(row.cells[column.name])) for row in table.rows)
        width = min(max(longest + 3, _NARROWEST), _WIDEST)
        sheet.columns.append(spreadsheet.Column(_heading(column, wording), width))
    for row in table.rows:
        emphasis = {RowRole.TOTAL: BOLD, RowRole.GROUP: HEADING}.get(row.role, {})
        for place, value in enumerate(row.cells.values()):
            cell = _table_cell(value, layout, wording)
            differs = value.column and cell.unit != column_unit(value.column)
            sheet.put(
                row.position + 1, place, replace(cell, look=emphasis | cell.look, shows_unit=bool(differs))
            )
    for name, first in band_columns(table).items():
        heading = _heading(table.columns[name], wording)
        sheet.columns += [spreadsheet.Column(f"{heading}: {end}", _NARROWEST) for end in ("from", "to")]
        for band in table.columns[name].cells:
            if band.row and band.stated:
                for place, end in enumerate((band.stated.low, band.stated.high), start=first):
                    sheet.put(band.row.position + 1, place, Cell(end, band.type.unit, look=INPUT))


def _heading(column: Column, wording: Wording) -> str:
    heading, unit = wording.heading(column), str(column_unit(column) or "")
    return f"{heading} ({unit})" if unit and unit not in heading else heading


def _table_cell(value: Value, layout: Layout, wording: Wording) -> Cell:
    if is_blank(value):
        return Cell(None)
    is_words = value.type.kind in (Kind.TEXT, Kind.BAND) and not value.is_computed
    cell = Cell(wording.cell(value)) if is_words else _plain(value, {} if value.is_computed else INPUT)
    if value.formula is None or not _can_be_checked(value):
        return cell
    entry = Entry(layout.cells, layout.cells.new_row())
    _describe(value, entry, wording)
    link = replace(cell, formula=layout.cell_of(value), look={})
    if not value.is_computed:
        _cross_check(value, link, entry, layout)
        return cell
    computed = _computed(value, entry, layout)
    entry.compare(replace(cell, look=RECORD), link if computed.formula else computed)
    return computed


def _can_be_checked(value: Value) -> bool:
    try:
        value.compute()
    except EmptyCell:
        return False
    return True


def _describe(value: Value, entry: Entry, wording: Wording) -> None:
    source = value.formula.text if value.formula else ""
    entry.describe(wording.name(value), wording.section(value), unit_of(value), source)
    notes = ["Rounded from a longer figure."] * value.rounded
    if isinstance(value.origin, CellOrigin) and not value.is_computed:
        notes.append(f"From {value.origin.file.rpartition('/')[2]}, {value.origin.address}.")
    if notes:
        entry.put(ledger.NOTE, " ".join(notes))


def _plain(value: Value, look: sheets.Look) -> Cell:
    datum, unit = value.read(Frame()), unit_of(value)
    if not isinstance(datum, Fraction):
        return Cell(datum if value.type.kind in IN_A_CELL else value.type.kind.value, look=look)
    amount = value.as_amount()
    places = amount.places if amount.unit == unit else Amount.of(datum, unit).places
    return Cell(datum, unit, places, look=look)


def _computed(value: Value, entry: Entry, layout: Layout) -> Cell:
    def translate() -> Form:
        form = context_for(layout, value.name, value.scope).form(value.term)
        return finished(form, value.type, value.precision)

    return made_live(_plain(value, {}), translate, value.name, entry, layout)


def _cross_check(value: Value, published: Cell, entry: Entry, layout: Layout) -> None:
    def translate() -> Form:
        form = context_for(layout, value.name, value.scope).form(value.term)
        if not value.amount or not isinstance(form, Expr):
            return form
        return excel.rounded(
            form.to(excel.scale_of(published.unit)), excel.number(value.step), value.precision.rounding
        )

    verdict, accepted = judge_value(value), None
    if value.departure:
        accepted = Accepted(value.departure.by.base, ledger.DEPARTS, value.departure.because)
    elif verdict.outcome is Outcome.CONSISTENT:
        accepted = Accepted(value.stated - verdict.computed, ledger.CONSISTENT, ledger.WITHIN_ROUNDING)
    computed = Cell(verdict.computed, published.unit, published.places)
    entry.compare(published, made_live(computed, translate, value.name, entry, layout), accepted)
