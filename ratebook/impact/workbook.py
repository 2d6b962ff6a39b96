"""An impact as a workbook, with changes, percentages and totals as formulas."""

from collections.abc import Sequence
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from ratebook.errors import InputError
from ratebook.impact.model import Change, Impact
from ratebook.write.spreadsheet import Column, Workbook, write_workbook

_DOLLARS, _CHANGE, _PERCENT = (
    '"$"#,##0.00;-"$"#,##0.00',
    '+"$"#,##0.00;-"$"#,##0.00;"$"0.00',
    "+0.00%;-0.00%;0.00%",
)
_MOST_ROWS = 1_048_573  # of a sheet, less its head and total

Line = tuple[tuple[str, ...], Change]


def impact_xlsx(impact: Impact) -> bytes:
    subject, bill, charge = Column(impact.subject, 56), Column("Bill", 24), Column("Charge", 28)
    totals: list[Line] = [((each.total.name,), each.total) for each in impact.customers]
    charges: list[Line] = [((each.bill, each.name), each) for each in impact.charges]
    detail: list[Line] = [
        ((customer.total.name, each.bill, each.name), each)
        for customer in impact.customers
        for each in customer.charges
    ]
    if len(detail) > _MOST_ROWS:
        raise InputError(f"{len(detail):,} charges are more than a worksheet holds: divide the customers.")

    def fill(workbook: Workbook) -> None:
        _sheet(workbook, impact, f"By {impact.subject.lower()}", [subject], totals)
        _sheet(workbook, impact, "By charge", [bill, charge], charges)
        _sheet(workbook, impact, "Detail", [subject, bill, charge], detail)
        facts = [
            ("Title", impact.title),
            ("Old cycle", impact.old),
            ("New cycle", impact.new),
            ("Basis", impact.basis),
        ]
        workbook.about_sheet([*facts, *(("Note", note) for note in impact.notes)])

    return write_workbook(f"Bill impacts: {impact.title}", fill)


def _sheet(
    workbook: Workbook, impact: Impact, name: str, labels: list[Column], lines: Sequence[Line]
) -> None:
    titles = (f"Old: {impact.old}", f"New: {impact.new}", "Change", "Percent")
    figures = [Column(title, 24, of_figures=True) for title in titles]
    sheet, first = workbook.table_sheet(name, [*labels, *figures], len(lines)), len(labels)
    styles = [workbook.format(num_format=form, align="right") for form in (_DOLLARS, _CHANGE, _PERCENT)]
    for row, (texts, change) in enumerate(lines, start=1):
        for column, text in enumerate(texts):
            workbook.text(sheet, row, column, text)
        sheet.write_number(row, first, float(change.old), styles[0])
        sheet.write_number(row, first + 1, float(change.new), styles[0])
        _differences(sheet, row, first, change, styles)
    row = len(lines) + 2  # apart from the rows, so that sorting leaves it alone
    styles = [
        workbook.format(num_format=form, align="right", bold=True, top=1)
        for form in (_DOLLARS, _CHANGE, _PERCENT)
    ]
    workbook.text(sheet, row, 0, "Total", bold=True)
    for column, amount in enumerate((impact.total.old, impact.total.new), start=first):
        letter = xl_col_to_name(column)
        sheet.write_formula(
            row, column, f"=SUM({letter}2:{letter}{len(lines) + 1})", styles[0], float(amount)
        )
    _differences(sheet, row, first, impact.total, styles)


def _differences(sheet: Any, row: int, first: int, change: Change, styles: list[Any]) -> None:
    old, new, difference = (f"{xl_col_to_name(first + step)}{row + 1}" for step in range(3))
    sheet.write_formula(row, first + 2, f"={new}-{old}", styles[1], float(change.change))
    percent = change.percent
    stored = float(percent) / 100 if percent is not None else "new" if change.new else "—"
    formula = f'=IF({old}=0,IF({new}=0,"—","new"),{difference}/ABS({old}))'
    sheet.write_formula(row, first + 3, formula, styles[2], stored)
