"""A proof of revenue as a workbook. Only determinants, rates, requirements and the limit are typed in it."""

from fractions import Fraction
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from ratebook.calc.numbers import Rounding, last_place
from ratebook.notation.figures import decimal_text
from ratebook.sources import Book
from ratebook.sources.revenue import Priced, Proof, Revenue
from ratebook.write.exhibits import CHANGE_FORMAT, DOLLAR_FORMAT, write_change
from ratebook.write.revenue.exhibit import about
from ratebook.write.spreadsheet import Column, Workbook, number_format, write_workbook

_DETAIL = "By charge"
_QUANTITY, _PRESENT, _PROPOSED, _CHANGE = (
    2,
    4,
    7,
    10,
)  # where each begins on that sheet; a side has three columns
_TYPED = "#0000FF"  # the custom of financial models: inputs are blue


def proof_xlsx(proof: Proof, book: Book, notes: tuple[str, ...] = ()) -> bytes:
    def fill(workbook: Workbook) -> None:
        _summary(workbook, proof)
        _detail(workbook, proof)
        key = ("Colours", "Blue figures are typed. All others are formulas.")
        workbook.about_sheet([*about(proof, book), *(("Note", note) for note in notes), key])

    return write_workbook(f"Proof of revenue: {book.cycle.title}", fill)


def _figures(*titles: str) -> list[Column]:
    return [Column(title, 19, of_figures=True) for title in titles]


def _detail(workbook: Workbook, proof: Proof) -> None:
    columns = [Column("Class", 24), Column("Charge", 32), *_figures("Determinant"), Column("Unit", 10)]
    for side in ("Present", "Proposed"):
        columns += [*_figures(f"{side} rate"), Column("Unit", 12), *_figures(f"{side} revenue")]
    sheet = workbook.table_sheet(_DETAIL, [*columns, *_figures("Change", "Percent")], len(proof.total.lines))
    lines = ((each.name, line) for each in proof.classes for line in each.lines)
    for row, (name, line) in enumerate(lines, start=1):
        for column, text in ((0, name), (1, line.charge), (_QUANTITY + 1, line.unit)):
            workbook.text(sheet, row, column, text)
        _typed(workbook, sheet, row, _QUANTITY, line.quantity, number_format(line.places))
        _priced(workbook, sheet, row, _PRESENT, line.present)
        _priced(workbook, sheet, row, _PROPOSED, line.proposed)
        columns_of = (_PRESENT + 2, _PROPOSED + 2, _CHANGE)
        write_change(workbook, sheet, row, columns_of, line.present.revenue, line.proposed.revenue)
    if not proof.has_present:
        for first, last in ((_PRESENT, _PRESENT + 2), (_CHANGE, _CHANGE + 1)):
            sheet.set_column(first, last, None, None, {"hidden": True})


def _typed(workbook: Workbook, sheet: Any, row: int, column: int, number: Fraction, shown_as: str) -> None:
    sheet.write_number(row, column, float(number), workbook.format(num_format=shown_as, font_color=_TYPED))


def _priced(workbook: Workbook, sheet: Any, row: int, first: int, priced: Priced) -> None:
    if rate := priced.rate:
        _typed(workbook, sheet, row, first, rate.number, number_format(rate.places))
        workbook.text(sheet, row, first + 1, str(rate.unit))
    above, below = priced.factor.as_integer_ratio()
    product = f"{xl_rowcol_to_cell(row, _QUANTITY)}*{xl_rowcol_to_cell(row, first)}"
    product += f"*{above}" * (above != 1) + f"/{below}" * (below != 1)
    style = workbook.format(num_format=DOLLAR_FORMAT)
    sheet.write_formula(row, first + 2, f"=ROUND({product},2)", style, float(priced.revenue))


def _summary(workbook: Workbook, proof: Proof) -> None:
    titles = (
        "Present revenue",
        "Proposed revenue",
        "Change",
        "Percent",
        "Requirement",
        "Difference",
        "Limit",
    )
    count, last = len(proof.classes), len(proof.total.lines)
    sheet = workbook.table_sheet("Summary", [Column("Class", 28), *_figures(*titles, "Within it")], count)

    def of_class(row: int, column: int) -> str:
        names, cells = (
            f"'{_DETAIL}'!{xl_rowcol_to_cell(1, at, True, True)}:{xl_rowcol_to_cell(last, at, True, True)}"
            for at in (0, column)
        )
        return f"=SUMPRODUCT(EXACT({names},A{row + 1})*{cells})"

    for row, each in enumerate(proof.classes, start=1):
        _revenue(workbook, sheet, row, each, [of_class(row, first + 2) for first in (_PRESENT, _PROPOSED)])
    sums = [f"=SUM({letter}2:{letter}{count + 1})" for letter in "BCF"]
    _revenue(workbook, sheet, count + 2, proof.total, sums[:2], bold=True, top=1)
    if (required := proof.total.requirement) == sum(each.requirement or 0 for each in proof.classes):
        style = workbook.format(num_format=DOLLAR_FORMAT, bold=True, top=1)
        sheet.write_formula(count + 2, 5, sums[2], style, float(required or 0))
    if not proof.has_present:
        for first, last_column in ((1, 1), (3, 4)):
            sheet.set_column(first, last_column, None, None, {"hidden": True})


def _revenue(
    workbook: Workbook, sheet: Any, row: int, revenue: Revenue, sums: list[str], **look: object
) -> None:
    dollars, typed = (
        workbook.format(num_format=DOLLAR_FORMAT, **look, **c) for c in ({}, {"font_color": _TYPED})
    )
    workbook.text(sheet, row, 0, revenue.name, **look)
    sheet.write_formula(row, 1, sums[0], dollars, float(revenue.present))
    sheet.write_formula(row, 2, sums[1], dollars, float(revenue.proposed))
    write_change(workbook, sheet, row, (1, 2, 3), revenue.present, revenue.proposed, **look)
    if revenue.requirement is None:
        return
    at, signed = row + 1, workbook.format(num_format=CHANGE_FORMAT, **look)
    sheet.write_number(row, 5, float(revenue.requirement), typed)
    difference = Rounding.HALF_UP.to_multiple(revenue.difference, last_place(2))
    sheet.write_formula(row, 6, f"=ROUND(C{at}-F{at},2)", signed, float(difference))
    if revenue.limit.unit.dimensions:
        sheet.write_number(row, 7, float(revenue.allowed), typed)
    else:
        formula = f"=ABS(F{at})*{decimal_text(revenue.limit.number, revenue.limit.places)}/100"
        sheet.write_formula(row, 7, formula, dollars, float(revenue.allowed))
    verdict, style = "yes" if revenue.is_within_limit else "NO", workbook.format(align="right", **look)
    sheet.write_formula(row, 8, f'=IF(ABS(G{at})<=H{at},"yes","NO")', style, verdict)
